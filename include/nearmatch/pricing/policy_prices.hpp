// The one place where the engines' questions reach the caller's policies.
#pragma once

#include <nearmatch/pricing/model_units.hpp>

namespace nearmatch::detail {

/// The `Symbols` of a text of characters or numbers, which stand for themselves.
struct code_points {
    using symbol_type = char32_t;
    static constexpr bool equal_by_code = false;

    static char32_t in_pattern(char32_t symbol) { return symbol; }
    static char32_t in_text(char32_t symbol) { return symbol; }
    template <class_policy Policy>
    static symbol_pair cheapest_pair(const Policy& policy, const symbol_set& from,
                                     const symbol_set& to) {
        return policy.cheapest_pair(from, to);
    }
};

inline constexpr code_points as_code_points;

/// `Symbols` turns the engines' numbers back into the `symbol_type` that the policies take, with
/// `in_pattern` and `in_text`. If it sets `equal_by_code`, the model is a `uniform_model` and equal
/// symbols have equal numbers. The costs and the symbols must outlive this.
template <class Number, class Costs, class Symbols, class Source = price_source<Number>>
class policy_prices : public Source {
protected:
    using symbol = typename Symbols::symbol_type;
    using cost = cost_t<Costs, symbol>;
    static constexpr bool ignores = ignoring_policy<substitution_of<Costs>, symbol>;

public:
    policy_prices(const Costs& costs, const Symbols& symbols,
                  [[maybe_unused]] price_units given = {},
                  [[maybe_unused]] unit_choice use = unit_choice::fixed)
        : costs_(&costs), symbols_(&symbols) {
        if constexpr (std::floating_point<cost>) {
            this->units = given;
            this->choice = use;
            this->rounded =
                use == unit_choice::fixed || !given.all_whole() || !std::same_as<Number, double>;
        }
        set_terms(this->insertions, costs.insertion);
        set_terms(this->deletions, costs.deletion);
        this->non_negative = properties_of(costs.substitution).non_negative;
        this->unit = unit_model<Costs>;
        this->epsilon = epsilon_of<cost, Number>();
        if constexpr (ignores) {
            free_ignored_symbols(gap_side::insertion, this->insertions);
            free_ignored_symbols(gap_side::deletion, this->deletions);
        }
        if constexpr (swapping_model<Costs>) {
            this->swap = read(swap_price(costs), "a transposition");
            if (this->swap < Number{}) {
                throw cost_error("the cost of a transposition is negative");
            }
        }
    }

    [[nodiscard]] bool equal(char32_t a, char32_t b) const final {
        if constexpr (!Symbols::equal_by_code &&
                      (swapping_model<Costs> || !std::same_as<Source, price_source<Number>>)) {
            return holds_equal(pairs(), plain(symbols_->in_pattern(a)),
                               plain(symbols_->in_text(b)));
        } else {
            return a == b;
        }
    }

    [[nodiscard]] Number pair(char32_t a, char32_t b) const final {
        // Otherwise a class such as `.` could take a symbol that is to be ignored.
        if constexpr (ignores && !std::same_as<Source, price_source<Number>>) {
            if (is_ignored(gap_side::insertion, b)) {
                return infinity<Number>();
            }
        }
        if constexpr (Symbols::equal_by_code) {
            const auto& prices = by_equality<substitution_of<Costs>>::prices(costs_->substitution);
            return a == b ? read(prices.match, "a match") : read(prices.mismatch, "a substitution");
        } else {
            return read(std::invoke(costs_->substitution, plain(symbols_->in_pattern(a)),
                                    plain(symbols_->in_text(b))),
                        "a substitution");
        }
    }

    void pair_row([[maybe_unused]] char32_t a, [[maybe_unused]] span<Number> row) const final {
        if constexpr (std::same_as<Source, price_source<Number>> && !Symbols::equal_by_code) {
            for (char32_t b = 0; b < row.size(); ++b) {
                row[b] = pair(a, b);
            }
        }
    }

    [[nodiscard]] Number open(gap_side side, std::size_t line) const final {
        return is_added(side, line)
                   ? Number{}
                   : on_line(side, line, [](const auto& found) { return found.open; });
    }

    [[nodiscard]] Number extend(gap_side side, std::size_t line, char32_t number) const final {
        if constexpr (ignores) {
            if (const bool free = is_ignored(side, number); free || is_added(side, line)) {
                return free ? Number{} : infinity<Number>();
            }
        }
        return on_line(side, line, [&]<class Line>(const Line& found) {
            if constexpr (price<decltype(Line::extend)>) {
                return found.extend;
            } else {
                const lazily<Line, Symbols>& known = *symbols_;
                return side == gap_side::insertion
                           ? extension(found, plain(known.in_text(number)))
                           : extension(found, plain(known.in_pattern(number)));
            }
        });
    }

    [[nodiscard]] Number gap(gap_side side, std::size_t length) const final {
        return on_side(side, [&]<class Policy>([[maybe_unused]] const Policy& policy,
                                               [[maybe_unused]] const char* edit) {
            if constexpr (length_gap_policy<Policy>) {
                return this->read(std::invoke(policy, length), edit);
            } else {
                return Number{};
            }
        });
    }

protected:
    /// Converts what `Symbols` returns. The result lives until the end of the caller's statement.
    static const symbol& plain(const symbol& given) { return given; }

    [[nodiscard]] const auto& pairs() const { return costs_->substitution; }
    [[nodiscard]] const Costs& model() const { return *costs_; }
    [[nodiscard]] const Symbols& symbols() const { return *symbols_; }

private:
    template <class Price>
    [[nodiscard]] Number read(const Price& value, const char* edit) const {
        if constexpr (std::floating_point<cost> && std::floating_point<Number>) {
            return this->in_units(price_as<cost, Number>(value, edit));
        } else {
            return price_as<cost, Number>(value, edit);
        }
    }

    [[nodiscard]] bool is_ignored(gap_side side, char32_t number) const requires ignores {
        return side == gap_side::insertion ? pairs().ignores(plain(symbols_->in_text(number)))
                                           : pairs().ignores(plain(symbols_->in_pattern(number)));
    }

    [[nodiscard]] bool is_added(gap_side side, std::size_t line) const {
        return ignores && this->terms(side).added_line && line + 1 == this->terms(side).lines;
    }

    void free_ignored_symbols(gap_side side, gap_terms& terms) const {
        if (terms.by_length) {
            throw cost_error(
                "a policy that ignores symbols, such as accent_blind, needs gaps that are lines");
        }
        terms.per_symbol = true;
        terms.added_line = terms.lines == 0 || Number{} < policy_prices::open(side, 0);
        terms.lines += terms.added_line ? 1 : 0;
    }

    template <class Policy>
    static void set_terms(gap_terms& terms, const Policy& policy) {
        terms.by_length = length_gap_policy<Policy>;
        terms.per_symbol = per_symbol_gap<Policy>;
        terms.declared = properties_of(policy);
        if constexpr (line_gap_policy<Policy>) {
            for ([[maybe_unused]] const auto& line : policy.lines()) {
                ++terms.lines;
            }
        }
    }

    template <class Ask>
    [[nodiscard]] Number on_side(gap_side side, Ask ask) const {
        return side == gap_side::insertion ? ask(costs_->insertion, "an insertion")
                                           : ask(costs_->deletion, "a deletion");
    }

    template <class Ask>
    [[nodiscard]] Number on_line(gap_side side, std::size_t line, Ask ask) const {
        return on_side(side, [&]<class Policy>([[maybe_unused]] const Policy& policy,
                                               [[maybe_unused]] const char* edit) {
            if constexpr (line_gap_policy<Policy>) {
                auto&& lines = policy.lines();
                auto found = std::ranges::begin(lines);
                std::ranges::advance(found,
                                     static_cast<std::iter_difference_t<decltype(found)>>(line));
                return this->read(ask(*found), edit);
            } else {
                return Number{};
            }
        });
    }

    const Costs* costs_;
    const Symbols* symbols_;
};

/// Adds what patterns with classes ask. `Symbols` also has `cheapest_pair(policy, from, to)`.
template <class Number, class Costs, class Symbols = code_points>
class policy_classes final : public policy_prices<Number, Costs, Symbols, class_source<Number>> {
    using base = policy_prices<Number, Costs, Symbols, class_source<Number>>;
    using base::pairs;
    using base::plain;
    using base::symbols;

public:
    /// Counts in `lasting_units`.
    explicit policy_classes(const Costs& costs)
        : policy_classes(costs, as_code_points, lasting_units<typename base::cost>(costs),
                         unit_choice::fixed) {}

    /// For `with_coarsest_units`.
    policy_classes(const Costs& costs, const Symbols& known, price_units given,
                   unit_choice use = unit_choice::open)
        : base(costs, known, given, use) {
        this->non_negative = this->non_negative || declared_floor(pairs()) >= 0;
        this->knows_classes = class_policy<substitution_of<Costs>>;
    }

    [[nodiscard]] bool accepts(char32_t number) const override {
        return detail::accepts(pairs(), plain(symbols().in_text(number)));
    }
    [[nodiscard]] symbol_set special() const override { return special_symbols(pairs()); }
    [[nodiscard]] symbol_set special_in_gaps(gap_side side) const override {
        const auto of = []<class Policy>([[maybe_unused]] const Policy& gaps) {
            symbol_set all;
            if constexpr (per_symbol_gap<Policy>) {
                for (const auto& line : gaps.lines()) {
                    all = all | special_symbols(line.extend);
                }
            }
            return all;
        };
        return side == gap_side::insertion ? of(this->model().insertion)
                                           : of(this->model().deletion);
    }
    [[nodiscard]] symbol_pair cheapest_pair([[maybe_unused]] const symbol_set& from,
                                            [[maybe_unused]] const symbol_set& to) const override {
        if constexpr (class_policy<substitution_of<Costs>>) {
            return symbols().cheapest_pair(pairs(), from, to);
        } else {
            return {};
        }
    }
};

} // namespace nearmatch::detail
