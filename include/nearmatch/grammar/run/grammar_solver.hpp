// Chooses between the two engines for grammars. It knows neither the policies nor the elements.
//
// The stack search goes first, with about as much time as the cubic engine would take. Where that
// cannot run within the memory limit, the budget follows the limit instead.
#pragma once

#include <nearmatch/automata/compile/graph.hpp>
#include <nearmatch/core/error.hpp>
#include <nearmatch/core/number.hpp>
#include <nearmatch/core/options.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/grammar/compile/compiled_grammar.hpp>
#include <nearmatch/grammar/cyk/cyk_search.hpp>
#include <nearmatch/grammar/input/coded_text.hpp>
#include <nearmatch/grammar/stack_search/stack_search.hpp>
#include <nearmatch/grammar/tree/lookahead.hpp>
#include <nearmatch/grammar/tree/tree_parser.hpp>
#include <nearmatch/pricing/terminal_prices.hpp>
#include <nearmatch/pricing/weight.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace nearmatch::detail {

/// A grammar and a text, as numbers.
struct grammar_problem {
    const grammar_form* form;
    const coded_text* text;
    /// Gives a list of the grammar's terminals the symbols that only this text has.
    std::function<std::vector<symbol_class>(std::vector<symbol_class>)> adapt;
};

template <class Number>
class grammar_solver {
public:
    grammar_solver(const grammar_problem& problem, grammar_costs<Number>& costs, workspace& work)
        : problem_(&problem), network_(&problem.form->network()), costs_(&costs), work_(&work) {
        if (!work.allows(engine::sweep) && !work.forces(engine::cubic) &&
            !work.forces(engine::lanes)) {
            workspace::refuse_engine();
        }
        if constexpr (std::same_as<Number, double>) {
            if (work.allows(engine::sweep) && problem.form->machine()) {
                const stack_machine& machine = *problem.form->machine();
                stack_prices_ = prices_for(machine.terminals);
                if (stack_search::suits(*stack_prices_)) {
                    stack_ = std::make_unique<stack_search>(machine, *stack_prices_,
                                                            network_->longest, work);
                }
            }
        }
        if (!stack_ && work.forces(engine::sweep)) {
            workspace::refuse_engine();
        } else if (!stack_) {
            cubic();
        }
    }

    candidates<Number> ends(const ends_task<Number>& asked) {
        candidates<Number> found(work_);
        if constexpr (std::same_as<Number, double>) {
            if (search({asked.part, 0, asked.empty_too}, asked.limit, asked.only_best)) {
                for (const stack_sweep::arrival& each : stack_->arrivals()) {
                    found.push_back(
                        {static_cast<std::size_t>(each.spent.tie), each.end, each.spent.cost});
                }
                keep_wanted(found, asked);
                return noted(std::move(found));
            }
        }
        if (!asked.part.free_begin && !asked.part.free_end && asked.empty_too &&
            is_member(asked.part)) {
            found.push_back({asked.part.from, asked.part.to, Number{}});
            keep_wanted(found, asked);
            return found;
        }
        return noted(cubic().ends(asked));
    }

    /// Of the whole part: the best for up to `count` distinct members, in order.
    std::vector<repair<Number>> repairs(const text_part& part, std::size_t count,
                                        const Number& limit) {
        std::vector<repair<Number>> found;
        if constexpr (std::same_as<Number, double>) {
            if (search({part, count}, limit, true)) {
                for (const stack_sweep::arrival& each : stack_->arrivals()) {
                    found.push_back({each.spent.cost, stack_->edits_of(each)});
                }
                return noted(std::move(found));
            }
        }
        if (count > 1) {
            throw argument_error("several repairs can be listed only where no gap of deletions "
                                 "costs less than nothing, no gap function falls, costs fit a "
                                 "double, and the grammar is not too tangled");
        }
        if (is_member(part)) {
            found.push_back({Number{}, scratch_vector<repair_step>(work_)});
        } else if (auto best = cubic().best_repair(part, limit)) {
            found.push_back(std::move(*best));
        }
        return noted(std::move(found));
    }

    /// Whether a `double` has held whole costs exactly in all answers so far. Without negative
    /// prices no sum that matters is above the answer.
    [[nodiscard]] bool was_exact() const {
        const terminal_prices<Number>& prices = stack_ ? *stack_prices_ : *cubic_prices_;
        const double term = std::max(prices.largest(), cubic_ ? cubic_->largest() : 0);
        return largest_answer_ < safe_in_double &&
               (!prices.negative() ||
                4 * term * static_cast<double>(prices.text().size() + 1) < safe_in_double);
    }

private:
    [[nodiscard]] std::unique_ptr<terminal_prices<Number>>
    prices_for(const std::vector<symbol_class>& terminals) const {
        return std::make_unique<terminal_prices<Number>>(*costs_, problem_->adapt(terminals),
                                                         *problem_->text, *work_);
    }

    cubic_search<Number>& cubic() {
        if (!cubic_) {
            cubic_prices_ = prices_for(network_->terminals);
            cubic_ = std::make_unique<cubic_search<Number>>(*network_, *cubic_prices_, *work_);
        }
        return *cubic_;
    }

    template <class Results>
    Results noted(Results all) {
        for (const auto& each : all) {
            largest_answer_ = std::max(largest_answer_, magnitude_of(each.cost));
        }
        return all;
    }

    /// In labels, each of which takes as long as a few hundred steps of the cubic engine.
    [[nodiscard]] std::int64_t budget(const text_part& part, bool alone) const {
        const auto size = static_cast<double>(part.to - part.from);
        const double statuses = costs_->deletions.linear() ? 1
                                : costs_->deletions.function
                                    ? 4
                                    : 1 + static_cast<double>(costs_->deletions.opens.size());
        const double cells =
            static_cast<double>(network_->states.size()) * statuses * statuses * size * size / 2;
        const auto memory = static_cast<double>(work_->settings().memory_limit);
        const double most = std::min(memory, 0x1p40) / 256 + 256 * size;
        const double steps = cells * (statuses * size / 3 + 100);
        return static_cast<std::int64_t>(
            alone || 2 * cells > memory ? most : std::min(steps / 400 + 2000, most));
    }

    /// Returns whether the stack search has the answer.
    bool search(stack_search::task asked, double limit, bool only_best) {
        const bool alone = asked.members > 1 || work_->forces(engine::sweep);
        if (!stack_ || (!alone && cubic_ && cubic_->covers(asked.part))) {
            return false;
        }
        asked.limit = limit;
        const std::int64_t labels = budget(asked.part, alone);
        if (only_best ? stack_->find_best(asked, labels) : stack_->find_all(asked, labels)) {
            return true;
        }
        if (alone) {
            throw limit_error("the search for repairs passes its limit of " +
                              std::to_string(labels) +
                              " steps; raise the memory limit or give a bound on the cost");
        }
        return false;
    }

    /// Whether the part is a member that nothing can beat. This spares the cubic engine a long and
    /// valid text.
    bool is_member(const text_part& part) {
        if (!work_->forces(engine::automatic) || cubic().covers(part) ||
            cubic_prices_->negative()) {
            return false;
        }
        const lookahead ahead(
            *network_, problem_->text->symbols.size(),
            [this](std::size_t row, std::size_t terminal) {
                return !(weight<Number>{} < cubic_prices_->pairs(row)[terminal].price);
            },
            *work_);
        const auto rows = std::span(problem_->text->rows).subspan(part.from, part.to - part.from);
        return tree_parser(*network_, ahead, rows, *work_)
            .parse(static_cast<std::size_t>(budget(part, false)));
    }

    const grammar_problem* problem_;
    const rule_network* network_;
    grammar_costs<Number>* costs_;
    workspace* work_;
    std::unique_ptr<terminal_prices<Number>> stack_prices_;
    std::unique_ptr<stack_search> stack_;
    std::unique_ptr<terminal_prices<Number>> cubic_prices_;
    std::unique_ptr<cubic_search<Number>> cubic_;
    double largest_answer_ = 0;
};

} // namespace nearmatch::detail
