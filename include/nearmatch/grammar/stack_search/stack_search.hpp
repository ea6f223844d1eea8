// The grammar engine whose work follows the number of errors: iterative-deepening A* over stacks.
//
// It first runs the stack machine (compile/stack_machine.hpp) without edits, which settles a valid
// text, and shows which stacks the text has. Then it reads the text backwards for a lower bound on
// the cost of each suffix (heuristic.hpp), and forwards with edits (stack_sweep.hpp), limited to
// the bound for the whole text. If that finds nothing, the stacks that it met make the bound
// tighter, and the limit is raised. Any limit at or above the distance gives the exact answer, so
// the bound decides only the time.
//
// The bound knows the height of every stack. So a bracket that is opened by an edit is charged at
// once for the edit that must close it, and a text that is cut off is charged for its open brackets
// from its first symbol on. Each unit by which the limit passes the bound multiplies the work,
// which has a budget: dense errors are for CYK.
//
// Many errors can also leave exponentially many stacks that are all as cheap. A beam then follows
// the lowest. Its repair is taken only if it costs no more than the bound, so only its ties may be
// second best.
//
// The bound cannot see the conditions of readings, and would be near 0. So under those the limit
// just rises from 0, unless rewards need the bound.
#pragma once

#include <nearmatch/grammar/compile/stack_machine.hpp>
#include <nearmatch/grammar/stack_search/heuristic.hpp>
#include <nearmatch/grammar/stack_search/heuristic_prices.hpp>
#include <nearmatch/grammar/stack_search/stack_pool.hpp>
#include <nearmatch/grammar/stack_search/stack_sweep.hpp>

namespace nearmatch::detail {

template <class = lazy>
class stack_search {
public:
    using task = stack_sweep<>::task;

    static bool suits(const terminal_prices<double>& prices) {
        return !prices.negative_deletions() &&
               (prices.costs().insertions.growing || prices.costs().readings);
    }

    stack_search(const stack_machine& machine, terminal_prices<double>& prices,
                 double longest_member, text_conditions<>* conditions, workspace& work)
        : machine_(&machine), prices_(&prices), longest_member_(longest_member), work_(&work),
          stacks_(machine, work), sweep_(machine, prices, stacks_, conditions, work) {}

    /// Whether the part is known to cost nothing without an edit.
    bool is_free(const text_part& part, std::int64_t budget) {
        return run_without_edits(part, 0, budget) && !solutions().empty() &&
               solutions()[0].spent.cost == 0;
    }

    /// Finds every solution within the task's limit. Returns false if the budget ran out.
    bool find_all(task asked, std::int64_t budget) {
        if (unguided()) {
            return run_unguided(asked, asked.limit, budget);
        }
        if (const double edits = asked.limit / floors_for(asked.part).edit + 2;
            static_cast<double>(ceiling_) < std::min<double>(edits, heuristic_cap)) {
            ceiling_ = static_cast<std::size_t>(std::min<double>(edits + 1, heuristic_cap));
            heuristic_.reset();
        }
        if (measure(asked, budget) > asked.limit + rounding(asked.limit)) {
            sweep_.solutions.clear();
            return true;
        }
        asked.limit += rounding(asked.limit);
        return sweep_.run(asked, budget);
    }

    /// Like `find_all`, but stops at the first lower limit that has enough solutions.
    bool find_best(task asked, std::int64_t budget) {
        const double most = asked.limit;
        const std::size_t wanted = std::max<std::size_t>(asked.members, 1);
        if (unguided()) {
            return deepen_unguided(asked, wanted, budget);
        }
        if (!asked.part.free_begin && !asked.part.free_end && !prices_->costs().readings) {
            if (!run_without_edits(asked.part, std::min<std::size_t>(asked.members, 1), budget)) {
                return false;
            }
            if (wanted == 1 && !solutions().empty() && beats_edits(solutions()[0].spent, most)) {
                return true;
            }
        }
        refine(0);
        double least = measure(asked, budget);
        double limit = least;
        double proven = least;
        for (std::size_t round = 0;; ++round) {
            if (round > 0 && round < refining_rounds && refine(round)) {
                least = measure(asked, budget);
            }
            if (least > most + rounding(most)) {
                sweep_.solutions.clear();
                return true;
            }
            // Rounding the prices down leaves the heuristic a little short.
            const double spare = floors_->scale == 1 ? 0 : floors_->edit / 8;
            limit = std::min(std::max(limit, least + spare), most);
            asked.limit = limit + rounding(limit);
            proven = std::max(proven, least);
            if (!run_with_beam(asked, proven, budget)) {
                return false;
            }
            proven = std::max(proven, sweep_.least_dropped);
            if (solutions().size() >= wanted || limit >= most || !is_finite(sweep_.least_dropped)) {
                return true;
            }
            const double stride =
                round < 2 * refining_rounds ? floors_->edit / 2 : (limit - least) / 2;
            limit = std::max(sweep_.least_dropped, limit + stride);
            budget -= 16;
        }
    }

    /// Where the last part without free ends first breaks: the offset of a symbol, or its end.
    [[nodiscard]] std::optional<std::size_t> first_break() const { return first_break_; }

    [[nodiscard]] span<const stack_sweep<>::solution> solutions() const { return sweep_.solutions; }
    [[nodiscard]] scratch_vector<repair_step> edits_of(const stack_sweep<>::solution& found) const {
        return sweep_.edits_of(found);
    }

private:
    /// The heuristic may be rebuilt, from the stacks met so far, in this many first rounds.
    static constexpr std::size_t refining_rounds = 6;

    [[nodiscard]] double rounding(double sum) const {
        return prices_->costs().source().rounded && is_finite(sum)
                   ? 1e-9 * (std::abs(sum) + prices_->largest())
                   : 0;
    }

    /// Known mistakes without any doubt win a tie against edits.
    [[nodiscard]] bool beats_edits(const weight<double>& spent, double most) const {
        const bool wins_ties = !prices_->costs().mistakes.empty() && spent.content < tie::letter;
        const double edit = prices_->cheapest_edit();
        return !prices_->negative() && spent.cost <= std::max(most, 0.0) &&
               (wins_ties ? spent.cost <= edit
                          : spent.cost < edit || (spent.tie == 0 && spent.cost == 0));
    }

    [[nodiscard]] bool unguided() const {
        return prices_->costs().readings && !prices_->negative();
    }

    bool run_unguided(task asked, double limit, std::int64_t& budget) {
        asked.limit = limit + rounding(limit);
        asked.ahead = look_ahead(asked.part);
        asked.all_mistakes = true;
        return sweep_.run(asked, budget);
    }

    bool deepen_unguided(const task& asked, std::size_t wanted, std::int64_t& budget) {
        double limit = std::min(asked.limit, 0.0);
        for (std::size_t round = 0; run_unguided(asked, limit, budget); ++round) {
            if (!asked.part.free_begin && (round == 0 || !is_finite(sweep_.least_dropped))) {
                first_break_ = std::min(sweep_.reached, asked.part.to);
            }
            if (solutions().size() >= wanted || limit >= asked.limit ||
                !is_finite(sweep_.least_dropped)) {
                return true;
            }
            limit =
                std::min(std::max(sweep_.least_dropped, round < 8 ? 0 : 1.5 * limit), asked.limit);
        }
        return false;
    }

    const lookahead<>* look_ahead(const text_part& part) {
        // The table takes about as long as the sweep for a few symbols of each kind.
        if (!ahead_ && part.to - part.from > 8 * prices_->text().symbols.size()) {
            ahead_.emplace(
                *machine_, prices_->text().symbols.size(),
                [this](std::size_t row, std::size_t terminal) {
                    const priced_member<double>& pair = prices_->pairs(row)[terminal];
                    return is_finite(pair.price.cost) && (pair.price.tie == 0 || pair.of_mistake);
                },
                *work_);
        }
        return ahead_ ? &*ahead_ : nullptr;
    }

    bool run_without_edits(const text_part& part, std::size_t members, std::int64_t& budget) {
        const bool done =
            sweep_.run({.part = part, .members = members, .ahead = look_ahead(part)}, budget);
        first_break_ = done && solutions().empty()
                           ? std::optional(std::min(sweep_.reached, part.to))
                           : std::nullopt;
        return done;
    }

    /// No solution costs less than `proven`.
    bool run_with_beam(task asked, double proven, std::int64_t& budget) {
        if (asked.members <= 1 && !asked.part.free_begin && !asked.part.free_end) {
            asked.narrows_at =
                budget - static_cast<std::int64_t>(4000000 + 8 * (asked.part.to - asked.part.from));
        }
        if (!sweep_.run(asked, budget)) {
            return false;
        }
        if (!sweep_.narrowed ||
            (!solutions().empty() && solutions()[0].spent.cost <= proven + rounding(proven))) {
            return true;
        }
        asked.narrows_at = -1;
        return sweep_.run(asked, budget);
    }

    bool refine(std::size_t round) {
        const std::size_t affordable =
            round_up(65536 / machine_->states.size() + 1, stack_pool<>::class_step);
        const bool changed = stacks_.refine_classes(
            std::min<std::size_t>(round == 0 ? 128 : 256, affordable), round == 0 ? 1 : 8);
        // A text that is cut off needs an edit for each stack entry, and a few more.
        const std::size_t wanted = (stacks_.highest() + 3) << std::min<std::size_t>(round, 2);
        if (!changed && wanted <= ceiling_) {
            return false;
        }
        ceiling_ = std::max(ceiling_, wanted);
        heuristic_.reset();
        return true;
    }

    const heuristic_prices<>& floors_for(const text_part& part) {
        if (!floors_ || free_end_ != part.free_end) {
            free_end_ = part.free_end;
            heuristic_.reset();
            floors_ = make_owner<heuristic_prices<>>(*prices_, longest_member_, free_end_);
        }
        return *floors_;
    }

    /// Gives the task its heuristic, and returns the estimate for the whole part.
    double measure(task& asked, std::int64_t& budget) {
        asked.floors = &floors_for(asked.part);
        if (!heuristic_) {
            heuristic_.emplace(*machine_, stacks_, *floors_,
                               floors_->edit * static_cast<double>(ceiling_), prices_->text(),
                               *work_);
        }

        asked.estimates = &*heuristic_;
        const std::uint64_t before = heuristic_->cells_made();
        const double least = heuristic_->measure(asked.part);
        budget -= static_cast<std::int64_t>((heuristic_->cells_made() - before) / 512);
        return least;
    }

    const stack_machine* machine_;
    terminal_prices<double>* prices_;
    double longest_member_;
    workspace* work_;
    stack_pool<> stacks_;
    stack_sweep<> sweep_;
    bool free_end_ = false;
    /// The heuristic keeps no value that lies more than this many edits above its least.
    std::size_t ceiling_ = 0;
    owner<heuristic_prices<>> floors_;
    slot<heuristic<>> heuristic_;
    slot<lookahead<>> ahead_;
    std::optional<std::size_t> first_break_;
};

} // namespace nearmatch::detail
