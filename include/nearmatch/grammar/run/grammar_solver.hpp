// Runs grammar/plan.hpp's plan: the stack search while its budget lasts, and then CYK.
#pragma once

#include <nearmatch/grammar/compile/compiled_grammar.hpp>
#include <nearmatch/grammar/cyk/cyk_search.hpp>
#include <nearmatch/grammar/input/grammar_problem.hpp>
#include <nearmatch/grammar/plan.hpp>
#include <nearmatch/grammar/stack_search/stack_search.hpp>
#include <nearmatch/grammar/tree/lookahead.hpp>
#include <nearmatch/grammar/tree/tree_parser.hpp>

namespace nearmatch::detail {

template <class Number>
class grammar_solver {
public:
    /// With `by_line`, no alignment passes a newline.
    grammar_solver(const grammar_problem& problem, const class_source<Number>& source, bool by_line,
                   workspace& work)
        : problem_(&problem), network_(&problem.form->network()),
          costs_(source, *network_, *problem.letters, problem.text->size(), work),
          plan_(plan_grammar(work.settings())), work_(&work) {
        costs_.by_line = by_line;
        if (problem.tokens != nullptr) {
            costs_.look_alikes = problem.tokens->look_alikes();
            costs_.edit_content = look_alike::unlike * tie::letter;
        }
        // The cells of CYK do not know where an empty string stands, so they decide no condition.
        plan_.cyk = plan_.cyk && !network_->has_conditions();
        if (problem.tokens == nullptr || !plan_.earley) {
            prepare_stack_search();
        }
        if (!stack_ && !plan_.cyk) {
            refuse_unserved();
        } else if (!stack_) {
            cyk();
        }
    }

    candidates<Number> ends(const ends_task<Number>& asked) {
        candidates<Number> found(work_);
        if constexpr (std::same_as<Number, double>) {
            if (asked.empty_too && by_earley(asked.part)) {
                if (const auto best = earley(asked.part, asked.limit)) {
                    found.push_back({asked.part.from, asked.part.to, best->cost});
                }
                return noted(std::move(found));
            }
            if (search({asked.part, 0, asked.empty_too}, asked.limit, asked.only_best)) {
                for (const stack_sweep<>::solution& each : stack_->solutions()) {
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
        return noted(by_cyk([&] { return cyk().ends(asked); }));
    }

    /// The best repairs of the whole part, for up to `count` distinct members, cheapest first.
    scratch_vector<repair<Number>> repairs(const text_part& part, std::size_t count,
                                           const Number& limit) {
        scratch_vector<repair<Number>> found(work_);
        if constexpr (std::same_as<Number, double>) {
            if (count == 1 && by_earley(part)) {
                if (auto best = earley(part, limit)) {
                    found.push_back(std::move(*best));
                }
                return noted(std::move(found));
            }
            if (search({part, count}, limit, true)) {
                for (const stack_sweep<>::solution& each : stack_->solutions()) {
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
        } else if (auto best = by_cyk([&] { return cyk().best_repair(part, limit); })) {
            found.push_back(std::move(*best));
        }
        return noted(std::move(found));
    }

    /// Whether the part is a member that nothing can beat, under a grammar without known mistakes.
    bool holds(const text_part& part) {
        if constexpr (std::same_as<Number, double>) {
            if (stack_) {
                return !stack_prices_->negative() && stack_->is_free(part, budget(part, true));
            }
        }
        return parses(part);
    }

    /// Under readings, the furthest offset that any reading reached in the last search that found
    /// nothing.
    [[nodiscard]] std::optional<std::size_t> furthest_break() const {
        return network_->readings && stack_ ? stack_->first_break() : std::nullopt;
    }

    /// Throws `inexact_sums` unless all answers so far are exact. Without negative prices, no sum
    /// that matters is above the answer.
    void require_exact() const {
        const terminal_prices<Number>& prices = stack_ ? *stack_prices_ : *cyk_prices_;
        const double term = std::max(prices.largest(), cyk_ ? cyk_->largest() : 0);
        const double on_the_way =
            prices.negative() ? 4 * term * static_cast<double>(prices.text().size() + 1) : 0;
        costs_.source().require_exact(weight_headroom * std::max(largest_answer_, on_the_way));
    }

private:
    [[noreturn]] void refuse_unserved() const {
        if (!plan_.forced) {
            throw argument_error("a grammar with conditions needs costs that fit a double, except "
                                 "for the nearest member of a whole text");
        }
        refuse_engine();
    }

    [[nodiscard]] owner<terminal_prices<Number>>
    prices_for(const heap_vector<symbol_class>& terminals) {
        return make_owner<terminal_prices<Number>>(costs_, problem_->adapt(terminals),
                                                   *problem_->text, *work_);
    }

    void prepare_stack_search() {
        if constexpr (std::same_as<Number, double>) {
            if (std::exchange(plan_.stack_search, false) &&
                problem_->form->machine(work_->settings())) {
                const stack_machine& machine = *problem_->form->machine(work_->settings());
                stack_prices_ = prices_for(machine.terminals);
                if (network_->has_conditions()) {
                    conditions_.emplace(*network_, problem_->form->alphabet(work_->settings()),
                                        *problem_->text, costs_.by_line, *work_);
                }
                if (stack_search<>::suits(*stack_prices_)) {
                    stack_ =
                        make_owner<stack_search<>>(machine, *stack_prices_, network_->longest,
                                                   conditions_ ? &*conditions_ : nullptr, *work_);
                }
            }
        }
    }

    [[nodiscard]] bool by_earley(const text_part& part) const {
        return plan_.earley && problem_->tokens != nullptr && !part.free_begin && !part.free_end &&
               part.to - part.from == problem_->text->size() && costs_.insertions.linear() &&
               costs_.deletions.linear() && !cyk_prices_->negative();
    }

    /// A bracket that could open in many places takes Earley's algorithm quadratic time, and the
    /// stack search does not. Only a short text is worth the time of CYK.
    std::optional<repair<double>> earley(const text_part& part,
                                         double limit) requires std::same_as<Number, double> {
        work_->note(stage::earley);
        try {
            return problem_->tokens->repair_by_earley(*cyk_prices_, limit,
                                                      earley_budget(part.to, work_->settings()));
        } catch (const limit_error&) {
            if (search({part, 1}, limit, true)) {
                const auto found = stack_->solutions();
                return found.empty() ? std::nullopt
                                     : std::optional(repair<double>{found[0].spent.cost,
                                                                    stack_->edits_of(found[0])});
            }
            if (part.to > most_tokens_for_cyk) {
                throw;
            }
            return cyk().best_repair(part, limit);
        }
    }

    cyk_search<Number>& cyk() {
        if (!cyk_) {
            cyk_prices_ = prices_for(network_->terminals);
            cyk_ =
                make_owner<cyk_search<Number>>(*network_, *cyk_prices_, plan_.cyk_on_lanes, *work_);
        }
        return *cyk_;
    }

    /// If CYK fails too, the limit to name first is that of the search before it.
    template <class Work>
    auto by_cyk(Work run) {
        work_->note(stage::cyk);
        try {
            return run();
        } catch (const limit_error& second) {
            throw steps_passed_ > 0
                ? limit_error(join_text(
                      out_of_steps(),
                      ", and the slower method that is left fails too: ", second.what(), advice()))
                : second;
        }
    }

    [[nodiscard]] std::string out_of_steps() const {
        return join_text("the search for repairs passes its limit of ", steps_passed_, " steps");
    }

    [[nodiscard]] std::string advice() const {
        const std::optional<std::size_t> offset = stack_ ? stack_->first_break() : std::nullopt;
        return offset ? advice_for(problem_->place_of(*offset)) : "";
    }

    template <class Results>
    Results noted(Results all) {
        for (const auto& each : all) {
            largest_answer_ = std::max(largest_answer_, magnitude_of(each.cost));
        }
        return all;
    }

    [[nodiscard]] std::int64_t budget(const text_part& part, bool alone) const {
        return network_->has_conditions()
                   ? condition_budget(part.to - part.from, !part.free_begin && !part.free_end)
                   : stack_budget(part.to - part.from, network_->states.size(), costs_.deletions,
                                  alone, work_->settings());
    }

    /// Runs the stack search if it applies. Returns whether it has the answer.
    bool search(stack_search<>::task asked, double limit, bool only_best) {
        prepare_stack_search();
        const bool alone = asked.members > 1 || !plan_.cyk;
        if (!stack_ || (!alone && cyk_ && cyk_->covers(asked.part))) {
            return false;
        }
        work_->note(stage::stack_search);
        asked.limit = limit;
        const std::int64_t labels = budget(asked.part, alone);
        try {
            if (only_best ? stack_->find_best(asked, labels) : stack_->find_all(asked, labels)) {
                return true;
            }
        } catch (const limit_error& fault) {
            throw limit_error(join_text(fault.what(), advice()));
        }
        steps_passed_ = labels;
        if (alone) {
            throw limit_error(join_text(
                out_of_steps(),
                network_->has_conditions() ? ": the errors are too many"
                                           : "; raise the memory limit or give a bound on the cost",
                advice()));
        }
        return false;
    }

    /// Whether the part is a member that nothing can beat. This spares CYK a long and valid text.
    bool is_member(const text_part& part) {
        return plan_.parses_first && !cyk().covers(part) && parses(part);
    }

    bool parses(const text_part& part) {
        cyk();
        if (cyk_prices_->negative()) {
            return false;
        }
        const lookahead<> ahead(
            *network_, problem_->text->symbols.size(),
            [this](std::size_t row, std::size_t terminal) {
                return !(weight<Number>{} < cyk_prices_->pairs(row)[terminal].price);
            },
            *work_);
        const auto rows = span(problem_->text->rows).subspan(part.from, part.to - part.from);
        return tree_parser<>(*network_, ahead, rows, *work_)
            .parse(static_cast<std::size_t>(budget(part, false)));
    }

    const grammar_problem* problem_;
    const rule_network* network_;
    grammar_costs<Number> costs_;
    /// The budget at which the stack search last gave up, or 0.
    std::int64_t steps_passed_ = 0;
    grammar_plan plan_;
    workspace* work_;
    owner<terminal_prices<Number>> stack_prices_;
    slot<text_conditions<>> conditions_;
    owner<stack_search<>> stack_;
    owner<terminal_prices<Number>> cyk_prices_;
    owner<cyk_search<Number>> cyk_;
    double largest_answer_ = 0;
};

} // namespace nearmatch::detail
