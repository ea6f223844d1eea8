#pragma once

#include <nearmatch/core/case_folding.hpp>
#include <nearmatch/cost/nucleotide_codes.hpp>
#include <nearmatch/cost/substitution.hpp>

namespace nearmatch {
namespace detail {

/// What the two policies for nucleotide codes share. `Codes` has `equal(a, b)`.
template <class Codes, price Mismatch, price Match>
class nucleotide_prices : public two_prices<Mismatch, Match> {
public:
    using two_prices<Mismatch, Match>::two_prices;

    /// An unequal pair costs 1.
    constexpr nucleotide_prices() : two_prices<Mismatch, Match>(1) {}

    /// The price of turning `a` into `b`.
    auto operator()(char32_t a, char32_t b) const { return this->choose(Codes::equal(a, b)); }

    /// The codes.
    [[nodiscard]] static const symbol_set& special() {
        static const symbol_set codes = symbol_set::of(nucleotide_codes);
        return codes;
    }

    /// A cheapest pair from two classes. In a negated class such as `[^G]`, the codes for a base
    /// that it excludes do not count.
    [[nodiscard]] symbol_pair cheapest_pair(const symbol_set& from, const symbol_set& to) const {
        return cheapest_pair_among(*this, without_excluded_bases(from), without_excluded_bases(to),
                                   special());
    }
};

} // namespace detail

/// Prices nucleotides by their IUPAC codes, in either case and with U as T. Two codes are equal if
/// they share a base, so R equals A, G, S and N. Any other symbol equals only itself. The
/// arguments are those of a constant `substitution`: `nm::iupac{4, nm::match_cost{-2}}`.
template <price Mismatch = int, price Match = int>
class iupac : public detail::nucleotide_prices<iupac<Mismatch, Match>, Mismatch, Match> {
public:
    using iupac::nucleotide_prices::nucleotide_prices;

    /// Whether the two codes share a base.
    [[nodiscard]] static constexpr bool equal(char32_t a, char32_t b) {
        return a == b || (detail::nucleotide_bases(a) & detail::nucleotide_bases(b)) != 0;
    }
};

template <price Mismatch>
iupac(Mismatch) -> iupac<Mismatch>;
template <price Mismatch, price Match>
iupac(Mismatch, match_cost<Match>) -> iupac<Mismatch, Match>;

/// Like `iupac`, but only the pattern's codes stand for a choice. A symbol of the text is equal to
/// one if that allows every base that it may be. So an N in the text matches only an N.
template <price Mismatch = int, price Match = int>
class iupac_pattern
    : public detail::nucleotide_prices<iupac_pattern<Mismatch, Match>, Mismatch, Match> {
public:
    using iupac_pattern::nucleotide_prices::nucleotide_prices;

    /// Whether the pattern's code `a` allows all the bases of `b`.
    [[nodiscard]] static constexpr bool equal(char32_t a, char32_t b) {
        const std::size_t bases = detail::nucleotide_bases(b);
        return a == b || (bases != 0 && (bases & ~detail::nucleotide_bases(a)) == 0);
    }

    /// The order of a pair matters.
    [[nodiscard]] constexpr cost_properties properties() const {
        return {.non_negative = iupac_pattern::nucleotide_prices::properties().non_negative};
    }
};

template <price Mismatch>
iupac_pattern(Mismatch) -> iupac_pattern<Mismatch>;
template <price Mismatch, price Match>
iupac_pattern(Mismatch, match_cost<Match>) -> iupac_pattern<Mismatch, Match>;

/// The other strand of DNA or RNA, read in its own direction. Codes become their complements, and
/// keep their case; other bytes stay. The result is RNA if the input has U and no T.
[[nodiscard]] inline std::string reverse_complement(std::string_view bases) {
    const auto has = [&](char upper, char lower) {
        return bases.find(upper) != std::string_view::npos ||
               bases.find(lower) != std::string_view::npos;
    };
    static constexpr auto complements = [] {
        std::array<std::array<char, 256>, 2> tables{};
        for (std::size_t rna = 0; rna < 2; ++rna) {
            for (std::size_t byte = 0; byte < 256; ++byte) {
                tables[rna][byte] = static_cast<char>(byte);
            }
            const std::string_view from = "ACGTURYKMBVDH";
            const std::string_view to = rna == 1 ? "UGCAAYRMKVBHD" : "TGCAAYRMKVBHD";
            for (std::size_t k = 0; k < from.size(); ++k) {
                tables[rna][static_cast<std::size_t>(from[k])] = to[k];
                tables[rna][static_cast<std::size_t>(from[k] | ' ')] =
                    static_cast<char>(to[k] | ' ');
            }
        }
        return tables;
    }();
    const std::array<char, 256>& table = complements[!has('T', 't') && has('U', 'u') ? 1 : 0];
    std::string other(bases.size(), ' ');
    char* next = other.data() + other.size();
    for (const char base : bases) {
        *--next = table[static_cast<unsigned char>(base)];
    }
    return other;
}

} // namespace nearmatch
