// Turns the cost flags into one of five cost models. The engines behind them are shared.
#pragma once

#include "price_file.hpp"
#include "request.hpp"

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

/// The least factor, up to a million, that makes all prices whole. Counting in such units keeps
/// decimals exact, so that three edits of 0.1 are within 0.3, and takes them to the integer
/// kernels.
std::optional<number> whole_scale(const cost_flags& flags, const std::optional<matrix>& scores,
                                  const std::vector<double>& further);

template <class Cost>
std::optional<Cost> to_price(number value, number scale) {
    if (std::isinf(value)) {
        return value > 0 ? nm::forbidden : throw failure("a cost cannot be minus infinity");
    }
    value = std::integral<Cost> || scale != 1 ? std::round(value * scale) : value;
    if (std::integral<Cost> && std::abs(value) >= 0x1p63L) {
        throw failure("a cost overflows a 64-bit integer");
    }
    return static_cast<Cost>(value);
}

/// In the units of the costs; infinity if there is none.
template <class Cost>
number scaled_bound(const request& asked, number scale) {
    const number bound = asked.bound.value_or(std::numeric_limits<number>::infinity()) * scale;
    // A decimal such as 0.3 may be stored just below itself.
    return (std::integral<Cost> || scale != 1) && std::abs(bound - std::round(bound)) < 1e-9L
               ? std::round(bound)
               : bound;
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
    pair_flags(const request& asked, std::optional<matrix> scores, number scale)
        : flags_(asked.costs), scores_(std::move(scores)), scale_(scale),
          bytes_(asked.symbols == symbol_kind::bytes), folds_(folds_in_costs(asked)) {}

    std::optional<Cost> operator()(char32_t a, char32_t b) const {
        return to_price<Cost>(scores_       ? (*scores_)(plain(a), plain(b))
                              : equal(a, b) ? flags_.match
                                            : flags_.mismatch,
                              scale_);
    }

    /// Only a grammar sees words.
    std::optional<Cost> operator()(std::string_view a, std::string_view b) const {
        return to_price<Cost>(a == b ? flags_.match : flags_.mismatch, scale_);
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
        return scale_ * (scores_ ? scores_->least() : std::min(flags_.match, flags_.mismatch));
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
    number scale_;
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
        log_ = {value(0) + static_cast<double>(flags.open), value(1)};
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
auto with_lines(Substitution pairs, number scale, const request& asked) {
    const cost_flags& flags = asked.costs;
    const auto side = [&](number extend) {
        std::vector<nm::gap_line<std::optional<Cost>>> lines{
            {to_price<Cost>(flags.open, scale), to_price<Cost>(extend, scale)}};
        for (const cost_flags::line& piece : flags.pieces) {
            lines.push_back(
                {to_price<Cost>(piece.open, scale), to_price<Cost>(piece.extend, scale)});
        }
        return nm::piecewise_gap<std::optional<Cost>>(lines);
    };
    return nm::edit_cost{std::move(pairs), side(flags.insertion), side(flags.deletion)};
}

/// Whole numbers in a `double` keep decimals exact here too.
inline auto with_listed_prices(const request& asked, const nm::price_list<>& list,
                               const std::optional<matrix>& scores, number scale) {
    const cost_flags& flags = asked.costs;
    const auto side = [&](bool inserts, number extend) {
        using line = nm::gap_line<std::optional<double>, nm::listed_gap<>>;
        std::vector<line> lines{{to_price<double>(flags.open, scale),
                                 {list, inserts, to_price<double>(extend, scale)}}};
        for (const cost_flags::line& piece : flags.pieces) {
            lines.push_back({to_price<double>(piece.open, scale),
                             {list, inserts, to_price<double>(piece.extend, scale)}});
        }
        return nm::piecewise_gap<std::optional<double>, nm::listed_gap<>>(lines);
    };
    return nm::edit_cost{nm::listed_pairs{list, pair_flags<double>(asked, scores, scale)},
                         side(true, flags.insertion), side(false, flags.deletion)};
}

/// Returns `use(costs, scale)`, where the costs count in units of 1 / scale. `mistakes` are the
/// costs of a grammar's.
template <class Use>
auto with_cost_model(const request& asked, bool sequences, Use use,
                     const std::vector<double>& mistakes = {}) {
    const cost_flags& flags = asked.costs;
    const std::optional<matrix> scores =
        flags.matrix ? std::optional(load_matrix(*flags.matrix)) : std::nullopt;
    const auto with_swaps = [&]<class Model>(const Model& model, number scale) {
        return use(nm::with_transposition{model, nm::transposition{to_price<nm::cost_t<Model>>(
                                                     flags.swap, scale)}},
                   scale);
    };
    if (!flags.gap_function.empty()) {
        return with_swaps(nm::general_cost{nm::listed_pairs{listed_prices(asked, sequences, 1),
                                                            pair_flags<double>(asked, scores, 1)},
                                           gap_function(flags)},
                          1);
    }
    const std::optional<number> scale = whole_scale(flags, scores, mistakes);
    if (!flags.prices.empty()) {
        return with_swaps(with_listed_prices(asked,
                                             listed_prices(asked, sequences, scale.value_or(1)),
                                             scores, scale.value_or(1)),
                          scale.value_or(1));
    }
    if (!scale) {
        return with_swaps(with_lines<double>(pair_flags<double>(asked, scores, 1), 1, asked), 1);
    }
    using whole = std::int64_t;
    if (scores || flags.iupac != nucleotide_codes::literal || folds_in_costs(asked)) {
        return with_swaps(
            with_lines<whole>(pair_flags<whole>(asked, scores, *scale), *scale, asked), *scale);
    }
    const nm::substitution pairs{to_price<whole>(flags.mismatch, *scale),
                                 nm::match_cost{to_price<whole>(flags.match, *scale)}};
    return with_swaps(with_lines<whole>(pairs, *scale, asked), *scale);
}

} // namespace cli
