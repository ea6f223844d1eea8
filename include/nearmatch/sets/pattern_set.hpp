// Many patterns that are searched for in one pass. sets/run/set_scanner.hpp has the search.
#pragma once

#include <nearmatch/sets/compile/string_letters.hpp>
#include <nearmatch/sets/filter/filter_cache.hpp>
#include <nearmatch/verbs/prepared_call.hpp>

namespace nearmatch {

/// An occurrence of one of the patterns of a set.
template <class Cost>
struct set_match {
    std::size_t begin = 0;   ///< The start of the occurrence.
    std::size_t end = 0;     ///< Its end.
    Cost cost{};             ///< Its distance from the pattern.
    std::size_t pattern = 0; ///< The pattern's place in the set, from 0.

    /// Compares all fields.
    friend bool operator==(const set_match&, const set_match&) = default;
};

/// A place that `search_ends` found for one of the patterns of a set.
template <class Cost>
struct set_match_end {
    std::size_t end = 0;     ///< An offset in the text, from 1.
    Cost cost{};             ///< The least cost of a substring that ends there.
    std::size_t pattern = 0; ///< The pattern's place in the set, from 0.

    /// Compares all fields.
    friend bool operator==(const set_match_end&, const set_match_end&) = default;
};

namespace detail {

/// What the copies of a set share.
template <class Pattern>
struct compiled_set {
    template <class Patterns>
    explicit compiled_set(Patterns& all) {
        for (auto&& each : all) {
            if constexpr (regular_pattern<Pattern>) {
                patterns.push_back(each);
            } else {
                const auto held = entry_elements(each);
                const span<const element_t<Pattern>> symbols = held;
                patterns.emplace_back(symbols.begin(), symbols.end());
            }
        }
        letters.spell(patterns, probes);
        probes.note_shared_ends();
    }

    std::vector<Pattern> patterns;
    set_letters<Pattern> letters;
    probe_list probes;
    lazily<Pattern, filter_cache<>> filters;
};

} // namespace detail

/// A list of strings, or of regular patterns, for every search, `align_match` and
/// `prepare`: `nm::pattern_set barcodes{list}`. The matches are those of searching for each pattern
/// alone, and the work grows far more slowly than their number.
///
/// It owns copies of the patterns and never changes, so threads can share it. It keeps the indexes
/// of its last few searches, so make it once for many texts.
template <class Pattern = std::string>
requires sequence<Pattern> || regular_pattern<Pattern>
class pattern_set {
public:
    /// The type of each pattern.
    using pattern_type = Pattern;

    /// Takes a range of patterns.
    template <std::ranges::input_range Patterns>
    // NOLINTNEXTLINE(*-forwarding-reference-overload): a set is no range
    explicit pattern_set(Patterns&& patterns)
        : shared_(std::make_shared<const detail::compiled_set<Pattern>>(patterns)) {}

    /// Takes the patterns in braces.
    pattern_set(std::initializer_list<std::type_identity_t<Pattern>> patterns)
        : shared_(std::make_shared<const detail::compiled_set<Pattern>>(patterns)) {}

    /// The number of patterns.
    [[nodiscard]] std::size_t size() const { return compiled_set_of(*this).patterns.size(); }

    /// The pattern at this place. Throws `argument_error` if there is none.
    [[nodiscard]] const Pattern& operator[](std::size_t index) const {
        if (index >= size()) {
            throw argument_error("the set has no pattern " + std::to_string(index));
        }
        return shared_->patterns[index];
    }

private:
    friend const detail::compiled_set<Pattern>& compiled_set_of(const pattern_set& set) {
        return detail::unless_moved(set.shared_);
    }

    std::shared_ptr<const detail::compiled_set<Pattern>> shared_;
};

template <std::ranges::input_range Patterns>
pattern_set(Patterns&&)
    -> pattern_set<typename detail::kept_pattern<std::ranges::range_value_t<Patterns>>::type>;
pattern_set(std::initializer_list<const char*>)->pattern_set<std::string>;
pattern_set(std::initializer_list<std::string>)->pattern_set<std::string>;
template <regular_pattern Pattern>
pattern_set(std::initializer_list<Pattern>) -> pattern_set<Pattern>;

} // namespace nearmatch
