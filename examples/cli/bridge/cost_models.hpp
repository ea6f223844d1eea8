// Turns the cost flags into a cost model of the library. Each type of model is compiled once for
// each kind of pattern and symbol, so there are few: six for strings, and four for languages.
#pragma once

#include "cli/bridge/call_flags.hpp"

namespace cli {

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
number bound_of(const call_flags& asked) {
    const number bound = asked.bound.value_or(std::numeric_limits<number>::infinity());
    return std::integral<Cost> ? bound : static_cast<double>(bound);
}

/// Words are folded as they are numbered, and a language folds its own classes.
inline bool folds_in_costs(const call_flags& asked) {
    return asked.costs.ignore_case && asked.symbols != symbol_kind::tokens && !asked.has_language;
}

/// Whether there is one price for equal symbols and one for unequal ones, and gaps are lines.
inline bool has_two_pair_prices(const call_flags& asked) {
    const cost_flags& flags = asked.costs;
    return !flags.matrix && flags.iupac == nucleotide_codes::literal && !folds_in_costs(asked) &&
           flags.prices.empty() && flags.gap_function.empty();
}

/// Whatever the flags say of a pair. They must outlive it.
template <class Cost>
class pair_flags {
public:
    explicit pair_flags(const call_flags& asked)
        : flags_(&asked.costs), plain_(has_two_pair_prices(asked)),
          bytes_(asked.symbols == symbol_kind::bytes && !plain_), folds_(folds_in_costs(asked)) {}

    std::optional<Cost> operator()(char32_t a, char32_t b) const {
        return to_price<Cost>(flags_->matrix ? (*flags_->matrix)(compared(a), compared(b))
                              : equal(a, b)  ? flags_->match
                                             : flags_->mismatch);
    }

    /// Only a grammar sees words.
    std::optional<Cost> operator()(std::string_view a, std::string_view b) const {
        return to_price<Cost>(a == b ? flags_->match : flags_->mismatch);
    }

    [[nodiscard]] bool equal(char32_t a, char32_t b) const {
        return flags_->matrix ? flags_->matrix->equal(compared(a), compared(b))
               : flags_->iupac == nucleotide_codes::both_sides
                   ? nm::iupac<>::equal(compared(a), compared(b))
               : flags_->iupac == nucleotide_codes::pattern_only
                   ? nm::iupac_pattern<>::equal(compared(a), compared(b))
                   : compared(a) == compared(b);
    }

    [[nodiscard]] bool accepts(char32_t symbol) const {
        return !flags_->matrix || flags_->matrix->accepts(compared(symbol));
    }

    [[nodiscard]] number least() const {
        return flags_->matrix ? flags_->matrix->least() : std::min(flags_->match, flags_->mismatch);
    }

    [[nodiscard]] nm::symbol_set special() const {
        return flags_->matrix                               ? flags_->matrix->special()
               : flags_->iupac != nucleotide_codes::literal ? nm::iupac<>::special()
                                                            : nm::symbol_set();
    }

    /// Only languages ask, so nothing is folded.
    [[nodiscard]] nm::symbol_pair cheapest_pair(const nm::symbol_set& from,
                                                const nm::symbol_set& to) const {
        if (flags_->matrix && !bytes_) {
            return flags_->matrix->cheapest_pair(from, to);
        }
        if (flags_->iupac != nucleotide_codes::literal && !bytes_) {
            return flags_->iupac == nucleotide_codes::both_sides
                       ? nm::iupac<>().cheapest_pair(from, to)
                       : nm::iupac_pattern<>().cheapest_pair(from, to);
        }
        const nm::symbol_set listed =
            plain_ ? nm::symbol_set() : nm::symbol_set::range(0, bytes_ ? 0xFF : 0x7F);
        const nm::symbol_set tried = bytes_ && !(from & listed).empty() ? from & listed : from;
        return nm::cheapest_pair_among(*this, tried, to, listed);
    }

private:
    [[nodiscard]] char32_t compared(char32_t symbol) const {
        if (bytes_) {
            const auto byte = static_cast<unsigned char>(symbol); // of a stand-in too
            symbol = byte < 0x80 ? byte : nm::invalid_byte(byte);
        }
        return folds_ ? nm::fold_case(symbol) : symbol;
    }

    const cost_flags* flags_;
    bool plain_;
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

/// The model that the flags ask for. They must outlive it, and all that is made from it.
class cost_model {
    // Clang needs these before `visit`, to deduce their types.
    [[nodiscard]] nm::listed_pairs<pair_flags<double>> listed_pairs() const {
        return {list_, pair_flags<double>(*asked_)};
    }

    template <class Cost>
    [[nodiscard]] auto two_prices() const {
        return nm::substitution{to_price<Cost>(asked_->costs.mismatch),
                                nm::match_cost{to_price<Cost>(asked_->costs.match)}};
    }

    template <class Model>
    [[nodiscard]] auto with_swaps(const Model& model) const {
        return nm::with_transposition{
            model, nm::transposition{to_price<nm::cost_t<Model>>(asked_->costs.swap)}};
    }

    /// The gaps of one side. `Extend` is a price, or looks one up for each symbol.
    template <class Cost, class Extend>
    [[nodiscard]] auto gaps([[maybe_unused]] bool inserts, number extend) const {
        std::vector<nm::gap_line<std::optional<Cost>, Extend>> lines;
        const auto add = [&](const cost_flags::line& line) {
            if constexpr (nm::price<Extend>) {
                lines.push_back({to_price<Cost>(line.open), to_price<Cost>(line.extend)});
            } else {
                lines.push_back(
                    {to_price<Cost>(line.open), {list_, inserts, to_price<Cost>(line.extend)}});
            }
        };
        add({asked_->costs.open, extend});
        std::for_each(asked_->costs.pieces.begin(), asked_->costs.pieces.end(), add);
        return nm::piecewise_gap(std::move(lines));
    }

    template <class Cost, class Extend = std::optional<Cost>, class Pairs>
    [[nodiscard]] auto with_lines(Pairs pairs) const {
        return with_swaps(nm::edit_cost{std::move(pairs),
                                        gaps<Cost, Extend>(true, asked_->costs.insertion),
                                        gaps<Cost, Extend>(false, asked_->costs.deletion)});
    }

public:
    /// Beside `sequences`, the listed prices hold in any case. `mistakes` are the costs of a
    /// grammar's.
    cost_model(const call_flags& asked, bool sequences, const std::vector<double>& mistakes = {});

    [[nodiscard]] const call_flags& asked() const { return *asked_; }

    /// Returns `use(costs)`. Only the engines `ForStrings` gain from a type which says that all
    /// unequal pairs have one price.
    template <bool ForStrings, class Use>
    [[nodiscard]] auto visit(Use use) const {
        const cost_flags& flags = asked_->costs;
        if (!flags.gap_function.empty()) {
            return use(with_swaps(nm::general_cost{listed_pairs(), gap_function(flags)}));
        }
        if (!flags.prices.empty()) {
            return use(with_lines<double, nm::listed_gap<>>(listed_pairs()));
        }
        if constexpr (ForStrings) {
            if (has_two_pair_prices(*asked_)) {
                return whole_ ? use(with_lines<std::int64_t>(two_prices<std::int64_t>()))
                              : use(with_lines<double>(two_prices<double>()));
            }
        }
        return whole_ ? use(with_lines<std::int64_t>(pair_flags<std::int64_t>(*asked_)))
                      : use(with_lines<double>(pair_flags<double>(*asked_)));
    }

private:
    const call_flags* asked_;
    nm::price_list<> list_;
    /// Whole prices count as integers, which stay exact beyond what a `double` holds.
    bool whole_;
};

} // namespace cli
