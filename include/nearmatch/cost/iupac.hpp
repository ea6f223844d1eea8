#pragma once

#include <nearmatch/core/case_folding.hpp>
#include <nearmatch/cost/substitution.hpp>

namespace nearmatch {
namespace detail {

/// The bases that a nucleotide code stands for, as the bits A = 1, C = 2, G = 4, T = 8; 0 for any
/// other symbol.
constexpr std::size_t nucleotide_bases(char32_t symbol) {
    constexpr std::u32string_view codes_by_bases = U"acmgrsvtwyhkdbn";
    const char32_t lower = symbol < 0x80 ? fold_case(symbol) : symbol;
    return codes_by_bases.find(lower == U'u' ? U't' : lower) + 1;
}

} // namespace detail

/// Prices nucleotides by their IUPAC codes, in either case and with U as T. Two codes are equal if
/// they share a base, so R equals A, G, S and N. Any other symbol equals only itself. The
/// arguments are those of a constant `substitution`: `nm::iupac{4, nm::match_cost{-2}}`.
template <price Mismatch = int, price Match = int>
class iupac : public detail::two_prices<Mismatch, Match> {
public:
    using detail::two_prices<Mismatch, Match>::two_prices;

    /// An unequal pair costs 1.
    constexpr iupac() : detail::two_prices<Mismatch, Match>(1) {}

    /// Whether the two codes share a base.
    [[nodiscard]] static constexpr bool equal(char32_t a, char32_t b) {
        return a == b || (detail::nucleotide_bases(a) & detail::nucleotide_bases(b)) != 0;
    }

    /// The price of turning `a` into `b`.
    auto operator()(char32_t a, char32_t b) const { return this->choose(equal(a, b)); }

    /// The codes.
    [[nodiscard]] static const symbol_set& special() {
        static const symbol_set codes = symbol_set::of(U"ACMGRSVTUWYHKDBNacmgrsvtuwyhkdbn");
        return codes;
    }

    /// A cheapest pair from two classes.
    [[nodiscard]] symbol_pair cheapest_pair(const symbol_set& from, const symbol_set& to) const {
        return cheapest_pair_among(*this, from, to, special());
    }
};

template <price Mismatch>
iupac(Mismatch) -> iupac<Mismatch>;
template <price Mismatch, price Match>
iupac(Mismatch, match_cost<Match>) -> iupac<Mismatch, Match>;

} // namespace nearmatch
