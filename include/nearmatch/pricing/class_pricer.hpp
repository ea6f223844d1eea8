// Builds a price table from a cost model. It is all of the automaton engines that knows the
// caller's policy types.
#pragma once

#include <nearmatch/automata/compile/graph.hpp>
#include <nearmatch/automata/compile/nfa.hpp>
#include <nearmatch/core/error.hpp>
#include <nearmatch/core/number.hpp>
#include <nearmatch/core/symbol_set.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/cost/cheapest_pair.hpp>
#include <nearmatch/cost/policy.hpp>
#include <nearmatch/cost/shape.hpp>
#include <nearmatch/pricing/gap_prices.hpp>
#include <nearmatch/pricing/price_table.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace nearmatch::detail {

/// Tries the members of classes one by one, for policies that know no better way.
class member_trial {
public:
    explicit member_trial(workspace& work, std::uint64_t limit = std::uint64_t{1} << 28U)
        : work_(&work), limit_(limit) {}

    template <class Visit>
    void for_each(const symbol_set& members, Visit visit) {
        const symbol_set tried = tried_of(members);
        expect(members, 1);
        spent_ += tried.size();
        for_each_member(tried, visit);
        work_->report(static_cast<std::size_t>(tried.size()), 0, 1);
    }

    /// Throws if the limit does not allow so many rounds through the members.
    void expect(const symbol_set& members, std::uint64_t rounds) const {
        if (spent_ + rounds * tried_of(members).size() > limit_) {
            throw limit_error("pricing the pattern's classes takes more than the limit of " +
                              std::to_string(limit_) +
                              " tries; give the substitution policy a member cheapest_pair");
        }
    }

private:
    /// A class as wide as `.` is tried only as far as text has symbols.
    static symbol_set tried_of(const symbol_set& members) {
        return members.size() <= 2 * std::uint64_t{invalid_byte(0)}
                   ? members
                   : members & symbol_set::range(0, invalid_byte(0xFF));
    }

    workspace* work_;
    std::uint64_t limit_;
    std::uint64_t spent_ = 0;
};

template <class Number, class Cost, class Policy>
class_price<Number> cheapest_member(const Policy& policy, const symbol_class& from, char32_t b,
                                    bool non_negative, member_trial& trial) {
    class_price<Number> best{infinity<Number>(), from.typical};
    bool accepted = false;
    const auto consider = [&](char32_t a) {
        if (accepts(policy, a)) {
            accepted = true;
            auto price = price_as<Cost, Number>(std::invoke(policy, a, b), "a substitution");
            if (price < best.cost) {
                best = {std::move(price), a};
            }
        }
    };
    if (from.members.contains(b)) {
        consider(b);
    }
    consider(from.typical);
    if ((!non_negative || Number{} < best.cost) && from.members.size() > 1) {
        if constexpr (class_policy<Policy>) {
            consider(symbol_pair(policy.cheapest_pair(from.members, b)).first);
        } else {
            trial.for_each(from.members, consider);
        }
    }
    if (!accepted) {
        throw symbol_error("the substitution costs have no symbol '" + printable(from.typical) +
                               "', which stands at offset " + std::to_string(from.offset) +
                               " of the pattern",
                           from.offset);
    }
    if (non_negative && best.cost < Number{}) {
        throw cost_error("the substitution is declared non-negative but is negative");
    }
    return best;
}

/// Sets up one side's gaps, and returns what prices a symbol on one of its lines.
template <class Cost, class Number, line_gap_policy Policy>
auto read_gaps(const Policy& policy, gap_prices<Number>& gaps, std::size_t /*longest*/,
               const char* edit) {
    std::vector<line_of<Policy>> usable;
    for (const auto& line : policy.lines()) {
        if (const auto open = price_as<Cost, Number>(line.open, edit); is_finite(open)) {
            gaps.opens.push_back(open);
            usable.push_back(line);
        }
    }
    return [usable, edit](char32_t symbol, std::size_t line) {
        return price_as<Cost, Number>(extension(usable[line], symbol), edit);
    };
}

template <class Cost, class Number, length_gap_policy Policy>
auto read_gaps(const Policy& policy, gap_prices<Number>& gaps, std::size_t longest,
               const char* edit) {
    if (properties_of(policy).shape != gap_shape::concave) {
        throw cost_error(
            "a regular expression, an automaton or a grammar needs gaps that are lines or "
            "concave; other gap functions serve strings only");
    }
    gaps.function = [&policy, edit](std::size_t h) {
        auto price = price_as<Cost, Number>(std::invoke(policy, h), edit);
        return is_finite(price) ? price
                                : throw cost_error("the gap function is declared concave but "
                                                   "forbids the length " +
                                                   std::to_string(h));
    };
    gaps.check = [](std::span<const Number> g, std::size_t first) {
        if (const auto fault = shape_fault<Cost, Number>(g, gap_shape::concave, first)) {
            throw cost_error("the gap function " + *fault);
        }
    };
    gaps.probe(longest);
    return [](char32_t, std::size_t) { return Number{}; };
}

/// As `read_gaps`, but what it returns prices the cheapest member of a class.
template <class Cost, class Number, class Policy>
auto read_class_gaps(const Policy& policy, gap_prices<Number>& gaps, std::size_t longest,
                     const char* edit, const std::shared_ptr<member_trial>& trial) {
    return [extend = read_gaps<Cost>(policy, gaps, longest, edit), trial](const symbol_class& from,
                                                                          std::size_t line) {
        class_price<Number> best{extend(from.typical, line), from.typical};
        if constexpr (per_symbol_gap<Policy>) {
            trial->for_each(from.members, [&](char32_t member) {
                if (auto price = extend(member, line); price < best.cost) {
                    best = {std::move(price), member};
                }
            });
        }
        return best;
    };
}

/// Also sets up the gaps, for texts and members of up to so many symbols. The costs must outlive
/// the questions.
template <class Number, cost_model Costs>
price_questions<Number> questions_for(const Costs& costs, gap_prices<Number>& insertions,
                                      std::size_t longest_text, gap_prices<Number>& deletions,
                                      std::size_t longest_member, workspace& work) {
    using cost = cost_t<Costs>;
    const auto& pairs = costs.substitution;
    const bool non_negative = properties_of(pairs).non_negative || declared_floor(pairs) >= 0;
    const auto trial = std::make_shared<member_trial>(work);
    price_questions<Number> ask;

    ask.accepts = [&pairs](char32_t symbol) { return accepts(pairs, symbol); };
    ask.pair = [&pairs, non_negative, trial](const symbol_class& from, char32_t b) {
        return cheapest_member<Number, cost>(pairs, from, b, non_negative, *trial);
    };
    ask.insertion = read_gaps<cost>(costs.insertion, insertions, longest_text, "an insertion");
    ask.deletion =
        read_class_gaps<cost>(costs.deletion, deletions, longest_member, "a deletion", trial);

    constexpr bool per_symbol = per_symbol_gap<insertion_of<Costs>>;
    ask.promised = non_negative && (!per_symbol || properties_of(costs.insertion).non_negative);
    for (std::size_t line = 0; !per_symbol && line < insertions.opens.size(); ++line) {
        const Number extend = ask.insertion(0, line);
        ask.promised =
            ask.promised && !(extend < Number{}) && !(insertions.opens[line] + extend < Number{});
    }
    ask.total = class_policy<substitution_of<Costs>> && !per_symbol;
    ask.rounded = std::floating_point<cost>;
    return ask;
}

/// For texts of up to `longest` symbols. The pattern and the costs must outlive the table.
template <class Number, cost_model Costs>
std::unique_ptr<price_table<Number>> ask_policies(const compiled_pattern& pattern,
                                                  const Costs& costs, std::size_t longest,
                                                  bool by_line, workspace& work) {
    gap_prices<Number> insertions(work);
    gap_prices<Number> deletions(work);
    price_questions<Number> ask =
        questions_for(costs, insertions, longest, deletions,
                      pattern.forward.longest().value_or(endless_gap), work);
    return std::make_unique<price_table<Number>>(pattern, std::move(ask), std::move(insertions),
                                                 std::move(deletions), by_line, work);
}

} // namespace nearmatch::detail
