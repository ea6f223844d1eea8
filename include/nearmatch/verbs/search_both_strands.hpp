// A search of both strands is two searches: of the text, and of its reverse complement. Turning the
// text round, and not the pattern, serves every kind of pattern, mode and cost model.
#pragma once

#include <nearmatch/cost/iupac.hpp>
#include <nearmatch/verbs/search.hpp>

namespace nearmatch {

/// An occurrence that `search_both_strands` found. Offsets count along the strand that was given.
template <class Cost>
struct strand_match {
    std::size_t begin = 0;   ///< The start of the occurrence.
    std::size_t end = 0;     ///< Its end.
    Cost cost{};             ///< Its distance from the pattern.
    bool reverse = false;    ///< What matches is the `reverse_complement` of these bases.
    std::size_t pattern = 0; ///< For a `pattern_set`, the pattern's place in it.

    /// Compares all fields.
    friend bool operator==(const strand_match&, const strand_match&) = default;
};

namespace detail {

/// The reverse complement of the text, or `by_line` that of each line in the line's place. With
/// `rna`, the complement of A is U unless the line has a T.
template <class = lazy>
std::string other_strand(std::string_view text, bool by_line, bool rna) {
    std::string other;
    other.reserve(text.size());
    while (other.size() < text.size()) {
        const std::string_view rest = text.substr(other.size());
        const std::string_view line = by_line ? rest.substr(0, rest.find('\n')) : rest;
        std::string turned = reverse_complement(line);
        if (rna && line.find_first_of("Tt") == std::string_view::npos) {
            for (char& base : turned) {
                base = base == 'T' ? 'U' : base == 't' ? 'u' : base;
            }
        }
        other.append(turned).append(line.size() < rest.size() ? 1 : 0, '\n');
    }
    return other;
}

/// Turns offsets on one strand of the bases [first, last) into offsets on the other strand.
constexpr void to_other_strand(std::size_t first, std::size_t last, std::size_t& begin,
                               std::size_t& end) {
    const std::size_t length = end - begin;
    begin = first + (last - end);
    end = begin + length;
}

struct both_strands_verb : required_bound {
    template <class Pattern, class Text>
    static constexpr bool accepts = requires {
        requires searchable<Pattern, Text> && std::same_as < element_t<Text>,
        char > ;
    };

    template <class Pattern, class Text, class Bound, class Costs, class Options>
    static auto run(Pattern& pattern, Text& text, const Bound& max_cost, const Costs& costs,
                    const Options& settings) {
        const auto held = elements(text);
        const span<const element_t<Text>> bases = held;
        const std::string_view given(bases.data(), bases.size());
        const bool rna = given.find_first_of("Tt") == std::string_view::npos &&
                         given.find_first_of("Uu") != std::string_view::npos;
        const std::string other = other_strand(given, settings.by_line, rna);

        std::vector<strand_match<cost_for<Pattern, Text, Costs>>> all;
        for (const bool reverse : {false, true}) {
            // Matches come line after line, so the line [first, last) only moves forward.
            std::size_t first = 0;
            std::size_t last = end_of_line(given, first, settings);
            const std::string_view strand = reverse ? std::string_view(other) : given;
            for (auto& found :
                 search_verb<false>::run(pattern, strand, max_cost, costs, settings)) {
                while (last < found.end) {
                    first = last + 1;
                    last = end_of_line(given, first, settings);
                }
                if (reverse) {
                    to_other_strand(first, last, found.begin, found.end);
                }
                all.push_back({found.begin, found.end, std::move(found.cost), reverse});
                if constexpr (set_of_patterns<Pattern>) {
                    all.back().pattern = found.pattern;
                }
            }
        }
        std::stable_sort(all.begin(), all.end(),
                         [](const auto& a, const auto& b) { return a.begin < b.begin; });
        return all;
    }

private:
    static std::size_t end_of_line(std::string_view text, std::size_t at, const options& settings) {
        return settings.by_line ? std::min(text.find('\n', at), text.size()) : text.size();
    }
};

} // namespace detail

/// `search_both_strands(pattern, text, max_cost, [costs], [options])`: what `search` finds in a
/// text of `char` and in its `reverse_complement`, as a `std::vector` of `strand_match`. They come
/// in the order of their begins, and at one begin those of the given strand come first.
///
/// The mode and the free ends apply to each strand as it reads. Under `options::by_line` each line
/// is turned round by itself. Matches on different strands may overlap, so a palindrome is found
/// twice. It takes the time of two searches, and a copy of the text.
inline constexpr detail::verb<detail::both_strands_verb> search_both_strands{};

} // namespace nearmatch
