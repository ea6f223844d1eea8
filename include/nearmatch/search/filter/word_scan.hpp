// Myers's bit-vectors along a text of bytes, in either direction, for a pattern of up to 64
// symbols. Each of those may match any set of bytes.
#pragma once

#include <nearmatch/search/begin_picker.hpp>
#include <nearmatch/strings/bit_vector/myers_words.hpp>

namespace nearmatch::detail {

template <class = lazy>
class word_scan final : public cost_scan {
public:
    /// The text has no byte from `bytes` on.
    // NOLINTNEXTLINE(*-member-init): only the rows of those bytes are read
    word_scan(std::size_t size, std::size_t bytes, bool swaps) : size_(size), swaps_(swaps) {
        std::memset(rows_.data(), 0, bytes * sizeof rows_[0]);
    }

    [[nodiscard]] std::size_t size() const { return size_; }

    void allow(std::size_t place, std::size_t byte) {
        rows_[byte][0] |= std::uint64_t{1} << place;
        rows_[byte][1] |= std::uint64_t{1} << (size_ - 1 - place);
    }

    void pass(const std::uint8_t* codes, std::size_t from, std::size_t to, std::int64_t limit,
              bool anchored, costed_places& list) override {
        const std::size_t longest = size_ + static_cast<std::size_t>(limit);
        if (anchored) {
            to = std::clamp(to, excess(from, longest), from + longest);
        }
        swaps_ ? run<edit_set::swaps>(codes, from, to, limit, anchored, list)
               : run<edit_set::standard>(codes, from, to, limit, anchored, list);
    }

private:
    template <edit_set Edits>
    void run(const std::uint8_t* codes, std::size_t at, std::size_t to, std::int64_t limit,
             bool anchored, costed_places& list) const {
        const std::size_t back = to < at ? 1 : 0;
        const std::size_t step = 1 - 2 * back;
        const std::size_t last = size_ - 1;
        moving_column<Edits, std::uint64_t> column;
        for (auto cost = static_cast<std::int64_t>(size_); at != to;) {
            const auto across = column.advance(rows_[codes[at - back]][back], anchored ? 1 : 0);
            at += step;
            cost += static_cast<std::int64_t>(across.plus >> last & 1U) -
                    static_cast<std::int64_t>(across.minus >> last & 1U);
            if (cost <= limit) [[unlikely]] {
                list.push_back({at, cost});
            }
        }
    }

    std::size_t size_;
    bool swaps_;
    /// For each byte, the rows that it matches: of the pattern, and of its reverse.
    std::array<std::array<std::uint64_t, 2>, 256> rows_;
};

} // namespace nearmatch::detail
