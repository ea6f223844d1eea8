// Myers's bit-vectors for one probe, over the classes of a text.
#pragma once

#include <nearmatch/core/begin_picker.hpp>
#include <nearmatch/sets/filter/piece_index.hpp>
#include <nearmatch/strings/bit_vector/myers_words.hpp>

namespace nearmatch::detail {

/// An `Engine` of begin_picker.hpp, for the first 64 letters of a probe. Places count from `base`.
template <class Lazy = lazy>
class probe_word {
public:
    // NOLINTNEXTLINE(*-member-init): only the rows of the classes are read
    probe_word(span<const letter_id> probe, const lazily<Lazy, letter_classes<>>& classes,
               const classed_text& text)
        : size_(std::min(probe.size(), word_bits)), text_(text) {
        std::fill_n(forwards_.begin(), classes.size(), 0);
        std::fill_n(backwards_.begin(), classes.size(), 0);
        for (std::size_t i = 0; i < size_; ++i) {
            for (const std::uint8_t each : classes.of(probe[i])) {
                forwards_[each] |= std::uint64_t{1} << i;
                backwards_[each] |= std::uint64_t{1} << (size_ - 1 - i);
            }
        }
    }

    std::size_t base = 0;

    void begins(std::size_t from, std::size_t to, std::int64_t limit,
                scratch_vector<costed_place>& list) const {
        scan(backwards_, text_.backwards + (text_.size - base - to), to - from, limit, false, list);
        for (costed_place& each : list) {
            each.place = to - each.place;
        }
    }

    void ends(std::size_t from, std::size_t to, std::int64_t limit, bool anchored,
              scratch_vector<costed_place>& list) const {
        const std::size_t size =
            anchored ? std::min(to - from, size_ + static_cast<std::size_t>(limit)) : to - from;
        scan(forwards_, text_.forwards + base + from, size, limit, anchored, list);
        for (costed_place& each : list) {
            each.place += from;
        }
    }

private:
    using rows_by_class = std::array<std::uint64_t, 256>;

    void scan(const rows_by_class& rows, const std::uint8_t* text, std::size_t size,
              std::int64_t limit, bool anchored, scratch_vector<costed_place>& list) const {
        moving_column<edit_set::standard, std::uint64_t> column;
        const std::size_t last = size_ - 1;
        auto cost = static_cast<std::int64_t>(size_);
        for (std::size_t at = 0; at < size; ++at) {
            const auto across = column.advance(rows[text[at]], anchored ? 1 : 0);
            cost += static_cast<std::int64_t>(across.plus >> last & 1U) -
                    static_cast<std::int64_t>(across.minus >> last & 1U);
            if (cost <= limit) {
                list.push_back({at + 1, cost});
            }
        }
    }

    std::size_t size_;
    classed_text text_;
    rows_by_class forwards_;
    rows_by_class backwards_;
};

} // namespace nearmatch::detail
