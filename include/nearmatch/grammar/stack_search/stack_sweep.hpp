// One pass of a stack machine over a text, with edits, within a limit on the cost.
//
// For each offset it holds the cheapest path to each configuration (label_set.hpp). A path is
// dropped as soon as what it has spent, plus the heuristic for the rest of the text, passes the
// limit. Where the heuristic is tight that leaves little more than the paths of a plain parser.
// Between two pairs the insertions come first, so no gap is split.
#pragma once

#include <nearmatch/core/backpointers.hpp>
#include <nearmatch/grammar/compile/stack_machine.hpp>
#include <nearmatch/grammar/input/conditions.hpp>
#include <nearmatch/grammar/stack_search/heuristic.hpp>
#include <nearmatch/grammar/stack_search/heuristic_prices.hpp>
#include <nearmatch/grammar/stack_search/label_set.hpp>
#include <nearmatch/grammar/stack_search/stack_pool.hpp>
#include <nearmatch/grammar/tree/lookahead.hpp>

namespace nearmatch::detail {

template <class = lazy>
class stack_sweep {
public:
    struct task {
        text_part part;
        /// How many distinct members are wanted with their edits. With 0, a path's `weight::tie`
        /// holds the offset where it began.
        std::size_t members = 0;
        bool empty_too = true;
        /// Without a heuristic no edit is made, and no mistakes that cost more than one. `floors`
        /// are the prices that it was built from.
        heuristic<>* estimates = nullptr;
        const heuristic_prices<>* floors = nullptr;
        double limit = infinity<double>();
        /// Without a heuristic, this may drop the paths that cannot read the next symbol.
        const lookahead<>* ahead = nullptr;
        /// Even without a heuristic, all mistakes within the limit are made.
        bool all_mistakes = false;
        /// Once the budget is below this, only a beam of the lowest stacks goes on.
        std::int64_t narrows_at = -1;
    };

    /// A path through the whole pattern.
    struct solution {
        std::size_t end;
        weight<double> spent;
        std::uint32_t last_edit;
    };

    /// `conditions` is null if the machine has none.
    stack_sweep(const stack_machine& machine, terminal_prices<double>& prices, stack_pool<>& stacks,
                text_conditions<>* conditions, workspace& work)
        : solutions(&work), edits_(65536, work), machine_(&machine), prices_(&prices),
          stacks_(&stacks), conditions_(conditions), work_(&work),
          insertions_(&prices.costs().insertions), deletions_(&prices.costs().deletions),
          layered_(!insertions_->linear() || !deletions_->linear()), here_(work), before_(work),
          queue_(&work) {}

    /// Takes one from the budget for each label, and returns false if that has run out.
    bool run(const task& asked, std::int64_t& budget) {
        task_ = asked;
        budget_ = &budget;
        tie_mask_ = asked.members > 0 ? -1 : 0;
        unit_ = asked.estimates != nullptr ? 1 / asked.floors->scale : 0;
        least_dropped = infinity<double>();
        narrowed = false;
        solutions.clear();
        edits_.clear();
        here_.clear();
        queue_.clear();
        const text_part& part = asked.part;
        reached = part.from;
        for (offset_ = part.from; offset_ <= part.to && budget >= 0; ++offset_) {
            const bool begins = part.free_begin || offset_ == part.from;
            if (!begins && here_.labels.empty()) {
                break;
            }
            if (asked.estimates != nullptr) {
                column_ = asked.estimates->at(offset_);
            }
            if (asked.ahead != nullptr) {
                next_ = offset_ < part.to ? asked.ahead->before(prices_->text().rows[offset_])
                                          : asked.ahead->at_end();
            }
            if (offset_ > part.from) {
                read_symbol();
            }
            if (begins && asked.empty_too) {
                begin_here();
            }
            close();
            if (part.free_end || offset_ == part.to) {
                note_solutions();
            }
            if (begins && !asked.empty_too) {
                begin_here();
                close();
            }
            reached = here_.labels.empty() ? reached : offset_ + (asked.ahead != nullptr ? 1 : 0);
            work_->report(32 * (here_.labels.size() + 1), offset_ - part.from, part.to - part.from);
        }
        return budget >= 0;
    }

    /// Sorted by end, and for one end the best first; those of one end are distinct members.
    scratch_vector<solution> solutions;

    /// No path that was dropped leads to a cost below this.
    double least_dropped = 0;
    /// The beam has dropped paths, of which `least_dropped` says nothing.
    bool narrowed = false;
    /// The offset of the first symbol that no path could read, or else the end.
    std::size_t reached = 0;

    /// The edits of a solution, from left to right.
    [[nodiscard]] scratch_vector<repair_step> edits_of(const solution& found) const {
        scratch_vector<repair_step> steps(work_);
        edits_.walk_back(found.last_edit, [&](const repair_link& link) {
            for (std::size_t at = misreads(link.step) ? steps.back().offset : 0;
                 at > link.step.offset + 1;) {
                steps.push_back({--at, 0, operation::insertion, true});
            }
            steps.push_back(link.step);
        });
        std::reverse(steps.begin(), steps.end());
        return steps;
    }

private:
    using entry = priced_member<double>;

    /// Of the symbols that a known mistake reads in a row, only the first has a backpointer.
    static bool misreads(const repair_step& step) {
        return step.of_mistake && step.kind == operation::insertion;
    }

    /// The estimate for a path inside a gap under a function; it has paid for the length so far.
    double estimate_in_gap(const std::int16_t* cell, gap_prices<double>& gaps,
                           const heap_vector<heuristic_prices<>::line>& lines,
                           std::int32_t length) const {
        auto least = infinity<double>();
        for (const heuristic_prices<>::line& each : lines) {
            least = std::min(least, each.open + length * each.slope + *cell * unit_);
            cell += task_.estimates->layer_size();
        }
        return least - gaps.owed(static_cast<std::size_t>(length));
    }

    double estimate(const configuration& at) {
        const std::int16_t* cell =
            column_.cells + at.state * stacks_->classes() + (*stacks_)[at.stack].stack_class;
        if (at.gap == 0) {
            return column_.base + *cell * unit_;
        }
        const bool inserts = at.gap > 0;
        const std::int32_t status = inserts ? at.gap : -at.gap;
        gap_prices<double>& gaps = inserts ? *insertions_ : *deletions_;
        const std::size_t layer = task_.estimates->layer_size();
        cell += layer * (inserts ? 1 : 1 + task_.floors->insertions.size());
        return column_.base +
               (gaps.function
                    ? estimate_in_gap(cell, gaps,
                                      inserts ? task_.floors->insertions : task_.floors->deletions,
                                      status)
                    : cell[layer * static_cast<std::size_t>(status - 1)] * unit_);
    }

    /// Whether the configuration may read the next symbol. Where many rules in a row could end, the
    /// answer is yes without a check.
    bool reads_on(state_id state, stack_pool<>::stack_id stack) {
        for (std::size_t left = 16;
             next_[state] == lookahead<>::ends && stack != stack_pool<>::empty;
             stack = (*stacks_)[stack].below) {
            if (left-- == 0) {
                return true;
            }
            state = (*stacks_)[stack].top;
        }
        return next_[state] == lookahead<>::ends ? offset_ == task_.part.to : next_[state] != 0;
    }

    bool within_limit(const configuration& at, double spent) {
        if (task_.ahead != nullptr && !reads_on(at.state, at.stack)) {
            return false;
        }
        const double whole = task_.estimates != nullptr ? spent + estimate(at) : spent;
        if (whole <= task_.limit && is_finite(whole)) {
            return true;
        }
        least_dropped = std::min(least_dropped, whole);
        return false;
    }

    /// Adds and queues the label if it is among the best of its configuration; else returns null.
    stack_label* keep(const stack_label& fresh) {
        const std::uint32_t place = here_.keep(fresh, std::max<std::size_t>(task_.members, 1));
        if (place == no_link) {
            return nullptr;
        }
        --*budget_;
        if (!std::exchange(here_.labels[place].queued, true)) {
            queue_.push_back(place);
        }
        return &here_.labels[place];
    }

    void move(const stack_label& from, const configuration& to) {
        if (within_limit(to, from.spent.cost)) {
            keep({to, from.last_edit, from.spent, from.member, from.inner_edits});
        }
    }

    /// Extends a path by a pair or a gap symbol. Returns false if that passes the limit.
    bool relax(const stack_label& from, const configuration& to, const entry& edit, double for_gap,
               operation kind) {
        const double cost = from.spent.cost + (edit.price.cost + for_gap);
        if (!within_limit(to, cost)) {
            return false;
        }
        std::uint64_t member = from.member;
        if (task_.members > 1 && kind != operation::insertion) {
            for (const char32_t symbol : edit.of_mistake
                                             ? prices_->costs().mistakes[edit.member].symbols
                                             : std::u32string_view(&edit.member, 1)) {
                member = (member + symbol + 1) * 0xD6E8FEB86659FD93U;
                member ^= member >> 32U;
            }
        }
        const std::int64_t tie = edit.price.tie & tie_mask_;
        const std::size_t offset = offset_ - (kind == operation::deletion ? 0 : 1);
        const bool inner = tie != 0 && offset < task_.part.to && from.inner_edits < 0xFFFF;
        stack_label* kept =
            keep({to,
                  from.last_edit,
                  {cost, std::min(from.spent.tie + tie, tie::most),
                   std::min(from.spent.content + (edit.price.content & tie_mask_), tie::most)},
                  member,
                  static_cast<std::uint16_t>(from.inner_edits + (inner ? 1 : 0))});
        if (const repair_step step{offset, edit.member, kind, edit.of_mistake};
            kept != nullptr && tie != 0 &&
            !(misreads(step) && misreads(edits_[from.last_edit].step))) {
            kept->last_edit = edits_.add({step, from.last_edit});
        }
        return true;
    }

    /// Calls `visit(line, price, status)` for each way to add a symbol to a gap of this status.
    template <class Visit>
    void extend(gap_prices<double>& gaps, std::int32_t status, Visit visit) const {
        const auto length = static_cast<std::size_t>(status);
        if (gaps.function) {
            visit(0, gaps.owed(length + 1) - gaps.owed(length), status + 1);
        } else if (status > 0) {
            visit(length - 1, 0, status);
        } else {
            for (std::size_t line = 0; line < gaps.opens.size(); ++line) {
                visit(line, gaps.opens[line], layered_ ? static_cast<std::int32_t>(line + 1) : 0);
            }
        }
    }

    void begin_here() {
        const auto tie = static_cast<std::int64_t>(task_.members > 0 ? 0 : offset_);
        const configuration start{0, stack_pool<>::empty, 0};
        move({start, 0, {0, tie}, 0}, start);
    }

    std::uint64_t rank_of(const stack_label& each) {
        return std::uint64_t{(*stacks_)[each.at.stack].height} << 32U |
               static_cast<std::uint64_t>(&each - before_.labels.data());
    }

    /// The rank of the last label of the offset before that the beam holds.
    std::uint64_t end_of_beam() {
        constexpr std::size_t width = 48;
        if (before_.labels.size() <= width) {
            return ~std::uint64_t{0};
        }
        narrowed = true;
        scratch_vector<std::uint64_t> ranks(work_);
        for (const stack_label& each : before_.labels) {
            ranks.push_back(rank_of(each));
        }
        std::nth_element(ranks.begin(), ranks.begin() + width, ranks.end());
        return ranks[width];
    }

    void read_symbol() {
        edits_.collect([&](const auto& visit) {
            for (stack_label& each : here_.labels) {
                visit(each.last_edit);
            }
        });
        here_.swap(before_);
        here_.clear();
        const std::uint32_t row = prices_->text().rows[offset_ - 1];
        const entry* const pairs = prices_->pairs(row);

        const std::uint64_t last_rank =
            *budget_ < task_.narrows_at ? end_of_beam() : ~std::uint64_t{0};
        for (const stack_label& from : before_.labels) {
            if (narrowed && rank_of(from) > last_rank) {
                continue;
            }
            ++(*stacks_)[from.at.stack].uses;
            const bool edits = task_.estimates != nullptr;
            for (const rule_arc each : machine_->states[from.at.state].arcs) {
                const entry& best = pairs[each.label];
                const configuration to{each.to, from.at.stack, 0};
                bool fits = is_finite(best.price.cost) &&
                            (edits || best.price.tie == 0 || best.of_mistake) &&
                            relax(from, to, best, 0,
                                  best.of_mistake ? operation::insertion : operation::substitution);
                for (std::size_t rank = 1; fits && rank < task_.members; ++rank) {
                    fits = relax(from, to, prices_->ranked_pair(row, each.label, rank), 0,
                                 operation::substitution);
                }
            }
            if (edits && from.at.gap >= 0) {
                extend(*insertions_, from.at.gap,
                       [&](std::size_t line, double price, std::int32_t gap) {
                           relax(from, {from.at.state, from.at.stack, gap},
                                 {prices_->inserted_at(offset_ - 1, line), 0}, price,
                                 operation::insertion);
                       });
            }
        }
    }

    void delete_from(const stack_label& from) {
        extend(*deletions_, std::max(-from.at.gap, 0),
               [&](std::size_t line, double price, std::int32_t gap) {
                   for (const rule_arc each : machine_->states[from.at.state].arcs) {
                       const configuration to{each.to, from.at.stack, -gap};
                       bool fits = relax(from, to, prices_->deleted(each.label, line), price,
                                         operation::deletion);
                       for (std::size_t rank = 1; fits && rank < task_.members; ++rank) {
                           fits = relax(from, to, prices_->ranked_deletion(each.label, line, rank),
                                        price, operation::deletion);
                       }
                   }
               });
    }

    void pass_marker(const stack_label& from, rule_arc marker) {
        const configuration to{marker.to, from.at.stack, from.at.gap};
        const std::uint32_t tag = machine_->terminals[marker.label].tag;
        const entry& mistake = prices_->marker(marker.label);
        if ((tag & terminal_tag::condition) != 0) {
            if (conditions_->holds(terminal_tag::number_in(tag), offset_, *budget_)) {
                move(from, to);
            }
        } else if (task_.estimates != nullptr || task_.all_mistakes || mistake.price.cost == 0 ||
                   from.spent.cost + mistake.price.cost <= prices_->cheapest_edit()) {
            relax(from, to, mistake, 0, operation::deletion);
        }
    }

    /// Follows the calls, returns, markers and deletions. A label that gets better is followed
    /// again.
    void close() {
        for (std::size_t k = 0; k < queue_.size() && *budget_ >= 0; ++k) {
            here_.labels[queue_[k]].queued = false;
            const stack_label from = here_.labels[queue_[k]];
            const auto [q, stack, gap] = from.at;
            const stack_machine::state& state = machine_->states[q];
            if (state.final && stack != stack_pool<>::empty) {
                move(from, {(*stacks_)[stack].top, (*stacks_)[stack].below, gap});
            }
            for (const auto [to, back] : state.calls) {
                move(from, {to, back == no_state ? stack : stacks_->push(stack, back), gap});
            }
            for (const rule_arc each : state.markers) {
                pass_marker(from, each);
            }
            if (task_.estimates != nullptr) {
                delete_from(from);
            }
            if (k % 4096 == 4095) {
                work_->report(std::size_t{1} << 17U, offset_ - task_.part.from,
                              task_.part.to - task_.part.from);
            }
        }
        queue_.clear();
    }

    void note_solutions() {
        before_.clear();
        for (const stack_label& each : here_.labels) {
            if (each.at.stack != stack_pool<>::empty || !machine_->states[each.at.state].final) {
                continue;
            }
            // Where the rest can cost less than nothing, a path may go on though it cannot end.
            if (each.spent.cost > task_.limit) {
                least_dropped = std::min(least_dropped, each.spent.cost);
            } else {
                before_.keep({{}, each.last_edit, each.spent, each.member, each.inner_edits},
                             std::max<std::size_t>(task_.members, 1));
            }
        }
        const std::size_t known = solutions.size();
        for (const stack_label& each : before_.labels) {
            // Insertion sort: `weight` allows for rounding, so it is no order for `std::sort`.
            solutions.push_back({offset_, each.spent, each.last_edit});
            for (std::size_t k = solutions.size() - 1;
                 k > known && solutions[k].spent < solutions[k - 1].spent; --k) {
                std::swap(solutions[k], solutions[k - 1]);
            }
        }
    }

    backpointers<repair_link> edits_;
    const stack_machine* machine_;
    terminal_prices<double>* prices_;
    stack_pool<>* stacks_;
    text_conditions<>* conditions_;
    workspace* work_;
    gap_prices<double>* insertions_;
    gap_prices<double>* deletions_;
    bool layered_;

    task task_{{0, 0}};
    std::int64_t* budget_ = nullptr;
    std::int64_t tie_mask_ = 0;
    double unit_ = 0;
    std::size_t offset_ = 0;
    heuristic<>::column column_{nullptr, 0};
    /// The flags of `task::ahead` for the next symbol.
    const std::uint8_t* next_ = nullptr;
    label_set<> here_;
    label_set<> before_;
    scratch_vector<std::uint32_t> queue_;
};

} // namespace nearmatch::detail
