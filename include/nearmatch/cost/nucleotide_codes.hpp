// What the IUPAC codes for nucleotides stand for, alone and in a negated class.
#pragma once

#include <nearmatch/core/symbol_set.hpp>

namespace nearmatch::detail {

inline constexpr std::u32string_view nucleotide_codes = U"ACMGRSVTUWYHKDBNacmgrsvtuwyhkdbn";

/// The bases that a nucleotide code stands for, as the bits A = 1, C = 2, G = 4, T = 8; 0 for any
/// other symbol.
constexpr std::size_t nucleotide_bases(char32_t symbol) {
    constexpr std::u32string_view codes_by_bases = U"acmgrsvtwyhkdbn";
    const char32_t lower = symbol >= U'A' && symbol <= U'Z' ? symbol | U' ' : symbol;
    return codes_by_bases.find(lower == U'u' ? U't' : lower) + 1;
}

/// A negated class without the codes that share a base with one that it excludes. So `[^G]` loses
/// g, R and N. `[^N]` asks for a known base, and loses only N. A class is taken to be negated if it
/// holds the last code point; others come back as they are.
template <class = lazy>
symbol_set without_excluded_bases(const symbol_set& members) {
    if (!members.contains(0x10FFFF)) {
        return members;
    }
    constexpr std::size_t all_bases = 15;
    std::size_t excluded = 0;
    std::u32string lost;
    for (const char32_t base : std::u32string_view(U"ACGTUacgtu")) {
        excluded |= members.contains(base) ? 0 : nucleotide_bases(base);
    }
    // A code that is absent for the sake of an absent base excludes no others. So a class that has
    // been through here stays as it is.
    const std::size_t by_name = excluded;
    for (const char32_t each : nucleotide_codes) {
        if (!members.contains(each)) {
            excluded |=
                (nucleotide_bases(each) & by_name) == 0 ? nucleotide_bases(each) % all_bases : 0;
            lost = U"Nn";
        }
    }
    for (const char32_t each : nucleotide_codes) {
        lost.append((nucleotide_bases(each) & excluded) != 0 ? 1 : 0, each);
    }
    return members - symbol_set::of(lost);
}

/// The member of a negated class that a nearest string shows where any would do. Its price counts
/// under every policy, so if the class excludes only codes, it is no code for an excluded base.
template <class = lazy>
char32_t typical_of_negation(const symbol_set& members, const symbol_set& listed) {
    if (listed.empty() || nucleotide_bases(ranges_of(listed)[0].first) == 0 ||
        !(listed - symbol_set::of(nucleotide_codes)).empty()) {
        return members.sample();
    }
    const symbol_set allowed = without_excluded_bases(members);
    const symbol_set bases = allowed & symbol_set::of(U"ACGT");
    const bool capitals = ranges_of(listed).back().last <= U'Z';
    return capitals && !bases.empty() ? bases.sample() : allowed.sample();
}

} // namespace nearmatch::detail
