// Sorts the symbols of texts into classes, by the letters that they match for free. The filters of
// a set read one byte for each class.
#pragma once

#include <nearmatch/sets/filter/edit_terms.hpp>

namespace nearmatch::detail {

template <class = lazy>
class letter_classes {
public:
    /// Has the classes of `known`, which may be null, and those of these codes.
    letter_classes(const probe_list& set, const letter_classes* known, const free_letters& free)
        : by_letter_(set.letters) {
        if (known != nullptr) {
            numbers_ = known->numbers_;
        }
        for (const scratch_vector<letter_id>& letters : free) {
            numbers_.number(heap_vector<letter_id>(letters));
        }
        for (const auto& [letters, number] : numbers_.entries()) {
            for (const letter_id each : letters) {
                heap_vector<std::uint8_t>& classes = by_letter_[each];
                if (const auto byte = static_cast<std::uint8_t>(number);
                    std::find(classes.begin(), classes.end(), byte) == classes.end()) {
                    classes.push_back(byte);
                }
            }
        }
    }

    /// Beyond 256, classes share their bytes. That hides no match.
    [[nodiscard]] std::size_t size() const { return std::min<std::size_t>(numbers_.size(), 256); }
    [[nodiscard]] bool distinct() const { return numbers_.size() <= 256; }
    /// The classes that a letter matches.
    [[nodiscard]] span<const std::uint8_t> of(letter_id each) const { return by_letter_[each]; }

    /// Lists the class of each code, or returns false if one has none.
    bool classify(const free_letters& free, scratch_vector<std::uint8_t>& classes) const {
        classes.clear();
        classes.reserve(free.size());
        return std::all_of(free.begin(), free.end(), [&](const scratch_vector<letter_id>& letters) {
            const std::uint32_t* const number = numbers_.find(letters);
            classes.push_back(static_cast<std::uint8_t>(number == nullptr ? 0 : *number));
            return number != nullptr;
        });
    }

private:
    hash_map<scratch_vector<letter_id>, std::uint32_t> numbers_;
    heap_vector<heap_vector<std::uint8_t>> by_letter_;
};

/// A probe of this pattern may stand at `start` in the text, give or take its edits. `place` is a
/// symbol of the text that it would cover.
struct probe_hit {
    std::uint32_t pattern;
    std::int64_t start;
    std::size_t place;
};

} // namespace nearmatch::detail
