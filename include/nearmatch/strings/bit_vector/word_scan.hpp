// Myers's bit-vectors along a text of bytes, in either direction, for a pattern of up to 64
// symbols. Each of those may match any set of bytes.
#pragma once

#include <nearmatch/strings/bit_vector/myers_words.hpp>

namespace nearmatch::detail {

class word_scan {
public:
    /// The text has no byte from `bytes` on.
    // NOLINTNEXTLINE(*-member-init): only the rows of those bytes are read
    word_scan(std::size_t size, std::size_t bytes, bool swaps) : size_(size), swaps_(swaps) {
        std::memset(rows_.data(), 0, bytes * sizeof rows_[0]);
    }

    [[nodiscard]] std::size_t size() const { return size_; }

    void allow(std::size_t place, std::uint8_t byte) {
        rows_[byte][0] |= std::uint64_t{1} << place;
        rows_[byte][1] |= std::uint64_t{1} << (size_ - 1 - place);
    }

    /// Reads `count` bytes from `text` on, or backwards those before it. Calls `visit(read, cost)`
    /// wherever a match within the limit stops after so many. If `anchored`, it starts at `text`.
    template <bool Backwards, class Visit>
    void run(const std::uint8_t* text, std::size_t count, std::int64_t limit, bool anchored,
             Visit visit) const {
        moving_column<edit_set::swaps, std::uint64_t> column;
        const std::size_t last = size_ - 1;
        const bool swaps = swaps_;
        auto cost = static_cast<std::int64_t>(size_);
        for (std::size_t read = 1; read <= count; ++read) {
            const std::uint64_t equal = rows_[Backwards ? *--text : *text++][Backwards ? 1 : 0];
            const std::uint64_t first_row = anchored ? 1 : 0;
            const auto across =
                swaps ? column.advance(equal, first_row)
                      : advance_column<edit_set::standard>(column.deltas, equal, {first_row, 0})
                            .horizontal;
            cost += static_cast<std::int64_t>(across.plus >> last & 1U) -
                    static_cast<std::int64_t>(across.minus >> last & 1U);
            if (cost <= limit) {
                visit(read, cost);
            }
        }
    }

private:
    std::size_t size_;
    bool swaps_;
    /// For each byte, the rows that it matches: of the pattern, and of its reverse.
    std::array<std::array<std::uint64_t, 2>, 256> rows_;
};

} // namespace nearmatch::detail
