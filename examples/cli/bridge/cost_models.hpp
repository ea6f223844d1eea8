// Turns the cost flags into one of six cost models. The engines behind them are shared.
#pragma once

#include "cli/arguments/request.hpp"
#include "cli/patterns/price_file.hpp"

#include <nearmatch/strings.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

namespace nm = nearmatch;

using matrix = nm::score_matrix<number>;

matrix load_matrix(const std::string& name);

/// Whether all prices are whole numbers or infinite. They then count as integers, which stay exact
/// beyond what a `double` holds.
bool all_whole(const cost_flags& flags, const std::optional<matrix>& scores,
               const std::vector<double>& further);

template <class Cost>
std::optional<Cost> to_price(number value) {
    if (std::isinf(value)) {
        return value > 0 ? nm::forbidden : throw failure("a cost cannot be minus infinity");
    }
    if (std::integral<Cost> && std::abs(value) >= 0x1p63L) {
        throw failure("a cost overflows a 64-bit integer");
    }
    return static_cast<Cost>(value);
}

/// It is infinite if there is none. Under real costs it is rounded as they are, so that the two
/// compare as their decimals do.
template <class Cost>
number bound_of(const request& asked) {
    const number bound = asked.bound.value_or(std::numeric_limits<number>::infinity());
    return std::integral<Cost> ? bound : static_cast<double>(bound);
}

/// Words are folded as they are numbered, and a language folds its own classes.
inline bool folds_in_costs(const request& asked) {
    return asked.costs.ignore_case && asked.symbols != symbol_kind::tokens &&
           !asked.operands[0].is_language() && !asked.operands.back().is_language();
}

/// Whatever the flags say of a pair.
template <class Cost>
class pair_flags {
public:
    pair_flags(const request& asked, std::optional<matrix> scores)
        : flags_(asked.costs), scores_(std::move(scores)),
          bytes_(asked.symbols == symbol_kind::bytes), folds_(folds_in_costs(asked)) {}

    std::optional<Cost> operator()(char32_t a, char32_t b) const {
        return to_price<Cost>(scores_       ? (*scores_)(plain(a), plain(b))
                              : equal(a, b) ? flags_.match
                                            : flags_.mismatch);
    }

    /// Only a grammar sees words.
    std::optional<Cost> operator()(std::string_view a, std::string_view b) const {
        return to_price<Cost>(a == b ? flags_.match : flags_.mismatch);
    }

    [[nodiscard]] bool equal(char32_t a, char32_t b) const {
        return scores_ ? scores_->equal(plain(a), plain(b))
               : flags_.iupac == nucleotide_codes::both_sides
                   ? nm::iupac<>::equal(plain(a), plain(b))
               : flags_.iupac == nucleotide_codes::pattern_only
                   ? nm::iupac_pattern<>::equal(plain(a), plain(b))
                   : plain(a) == plain(b);
    }

    [[nodiscard]] bool accepts(char32_t symbol) const {
        return !scores_ || scores_->accepts(plain(symbol));
    }

    [[nodiscard]] number least() const {
        return scores_ ? scores_->least() : std::min(flags_.match, flags_.mismatch);
    }

    [[nodiscard]] nm::symbol_set special() const {
        return scores_                                     ? scores_->special()
               : flags_.iupac != nucleotide_codes::literal ? nm::iupac<>::special()
                                                           : nm::symbol_set();
    }

    /// Only languages ask, so nothing is folded.
    [[nodiscard]] nm::symbol_pair cheapest_pair(const nm::symbol_set& from,
                                                const nm::symbol_set& to) const {
        if (scores_ && !bytes_) {
            return scores_->cheapest_pair(from, to);
        }
        if (flags_.iupac != nucleotide_codes::literal && !bytes_) {
            return flags_.iupac == nucleotide_codes::both_sides
                       ? nm::iupac<>().cheapest_pair(from, to)
                       : nm::iupac_pattern<>().cheapest_pair(from, to);
        }
        const nm::symbol_set listed = nm::symbol_set::range(0, bytes_ ? 0xFF : 0x7F);
        const nm::symbol_set tried = bytes_ && !(from & listed).empty() ? from & listed : from;
        return nm::cheapest_pair_among(*this, tried, to, listed);
    }

private:
    [[nodiscard]] char32_t plain(char32_t symbol) const {
        if (bytes_) {
            const auto byte = static_cast<unsigned char>(symbol); // of a stand-in too
            symbol = byte < 0x80 ? byte : nm::invalid_byte(byte);
        }
        return folds_ ? nm::fold_case(symbol) : symbol;
    }

    cost_flags flags_;
    std::optional<matrix> scores_;
    bool bytes_;
    bool folds_;
};

/// --gap-log or --gap-power.
class gap_function {
public:
    explicit gap_function(const cost_flags& flags) : logarithmic_(flags.gap_function.size() == 2) {
        const auto value = [&](std::size_t k) {
            return static_cast<double>(flags.gap_function[k]);
        };
        log_ = {static_cast<double>(flags.gap_function[0] + flags.open), value(1)};
        power_ = {log_.open, log_.scale, logarithmic_ ? 0 : value(2)};
    }

    double operator()(std::size_t h) const { return logarithmic_ ? log_(h) : power_(h); }
    [[nodiscard]] nm::cost_properties properties() const {
        return logarithmic_ ? log_.properties() : power_.properties();
    }

private:
    bool logarithmic_;
    nm::log_gap log_;
    nm::power_gap power_;
};

template <class Cost, class Substitution>
auto with_lines(Substitution pairs, const request& asked) {
    const cost_flags& flags = asked.costs;
    const auto side = [&](number extend) {
        std::vector<nm::gap_line<std::optional<Cost>>> lines{
            {to_price<Cost>(flags.open), to_price<Cost>(extend)}};
        for (const cost_flags::line& piece : flags.pieces) {
            lines.push_back({to_price<Cost>(piece.open), to_price<Cost>(piece.extend)});
        }
        return nm::piecewise_gap<std::optional<Cost>>(lines);
    };
    return nm::edit_cost{std::move(pairs), side(flags.insertion), side(flags.deletion)};
}

inline auto with_listed_prices(const request& asked, const nm::price_list<>& list,
                               const std::optional<matrix>& scores) {
    const cost_flags& flags = asked.costs;
    const auto side = [&](bool inserts, number extend) {
        using line = nm::gap_line<std::optional<double>, nm::listed_gap<>>;
        std::vector<line> lines{
            {to_price<double>(flags.open), {list, inserts, to_price<double>(extend)}}};
        for (const cost_flags::line& piece : flags.pieces) {
            lines.push_back(
                {to_price<double>(piece.open), {list, inserts, to_price<double>(piece.extend)}});
        }
        return nm::piecewise_gap<std::optional<double>, nm::listed_gap<>>(lines);
    };
    return nm::edit_cost{nm::listed_pairs{list, pair_flags<double>(asked, scores)},
                         side(true, flags.insertion), side(false, flags.deletion)};
}

template <class Cost, class Use>
auto with_plain_lines(const request& asked, const std::optional<matrix>& scores, Use use) {
    const cost_flags& flags = asked.costs;
    if (scores || flags.iupac != nucleotide_codes::literal || folds_in_costs(asked)) {
        return use(with_lines<Cost>(pair_flags<Cost>(asked, scores), asked));
    }
    const nm::substitution pairs{to_price<Cost>(flags.mismatch),
                                 nm::match_cost{to_price<Cost>(flags.match)}};
    return use(with_lines<Cost>(pairs, asked));
}

/// Returns `use(costs)`. `mistakes` are the costs of a grammar's.
template <class Use>
auto with_cost_model(const request& asked, bool sequences, Use use,
                     const std::vector<double>& mistakes = {}) {
    const cost_flags& flags = asked.costs;
    const std::optional<matrix> scores =
        flags.matrix ? std::optional(load_matrix(*flags.matrix)) : std::nullopt;
    const auto with_swaps = [&]<class Model>(const Model& model) {
        return use(nm::with_transposition{
            model, nm::transposition{to_price<nm::cost_t<Model>>(flags.swap)}});
    };
    if (!flags.gap_function.empty()) {
        return with_swaps(nm::general_cost{
            nm::listed_pairs{listed_prices(asked, sequences), pair_flags<double>(asked, scores)},
            gap_function(flags)});
    }
    if (!flags.prices.empty()) {
        return with_swaps(with_listed_prices(asked, listed_prices(asked, sequences), scores));
    }
    return all_whole(flags, scores, mistakes)
               ? with_plain_lines<std::int64_t>(asked, scores, with_swaps)
               : with_plain_lines<double>(asked, scores, with_swaps);
}

} // namespace cli
