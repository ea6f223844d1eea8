// Picks, among all the cheapest paths that a `stack_table` has found, the one that wins the ties.
//
// It goes back through the text from the accepting label, and so meets only labels that lie on a
// cheapest path. Mostly there is one, which has one origin, and a symbol takes two look-ups.
#pragma once

#include <nearmatch/core/backpointers.hpp>
#include <nearmatch/grammar/table/stack_table.hpp>

namespace nearmatch::detail {

template <class = lazy>
class best_repair {
public:
    /// `taken` has the transition over each symbol, and then that over the end of the text.
    best_repair(stack_table<>& table, const coded_text& text,
                const stack_table<>::transition* taken, workspace& work)
        : table_(&table), text_(&text), taken_(taken), work_(&work), links_(65536, work),
          live_(&work), before_(&work), places_(&work) {}

    scratch_vector<repair_step> steps() {
        live_.push_back({});
        for (std::size_t left = text_->size() + 1; left > 0;) {
            const std::size_t stop = excess(left, 65536);
            while (left > stop) {
                left = live_.size() == 1 ? follow_one(left, stop) : follow_all(left, stop);
                if (left > stop) {
                    weigh_origins(--left);
                }
            }
            work_->report(std::size_t{1} << 17U, text_->size() + 1 - left, text_->size() + 1);
        }
        scratch_vector<repair_step> all(work_);
        links_.walk_back(live_[0].rest, [&](const link& each) {
            const std::size_t first = all.size();
            const move_graph<>& graph = table_->graph;
            for (std::uint32_t k = each.last_step; k != 0; k = graph.step_at(k).before) {
                const move_graph<>::linked_step& step = graph.step_at(k);
                all.push_back({each.offset, step.member, step.kind, step.of_mistake});
            }
            std::reverse(all.begin() + first, all.end());
        });
        return all;
    }

private:
    /// The steps of one move. `before` leads to the next move that has any.
    struct link {
        std::uint32_t offset;
        std::uint32_t last_step;
        std::uint32_t before;
    };

    /// The best way from a label to the end of the text.
    struct ending {
        std::uint32_t place = 0;
        tie_counts ties = {};
        /// The ordinary edits before the end of the text, as in `stack_label`.
        std::uint32_t inner_edits = 0;
        std::uint32_t rest = 0;
        /// The first move of this way, and the number of steps in that move.
        std::uint32_t move = 0;
        std::uint32_t steps = 0;
    };

    std::uint32_t traced(std::size_t offset) { return table_->traced(taken_[offset]); }

    /// The `follow` functions pass the symbols at which nothing happens, and return how many
    /// symbols are left.
    std::size_t follow_one(std::size_t left, std::size_t stop) {
        std::size_t place = live_[0].place;
        for (; left > stop; --left) {
            const stack_table<>::way_back& way = table_->ways(traced(left - 1))[place];
            if (way.flags == stack_table<>::eventful) {
                break;
            }
            place = way.from;
        }
        live_[0] = {.place = static_cast<std::uint32_t>(place), .rest = live_[0].rest};
        return left;
    }

    std::size_t follow_all(std::size_t left, std::size_t stop) {
        for (; left > stop; --left) {
            const stack_table<>::way_back* const ways = table_->ways(traced(left - 1));
            for (const ending& each : live_) {
                if (ways[each.place].flags != 0) {
                    return left;
                }
            }
            for (ending& each : live_) {
                each.ties.content += ways[each.place].caught ? tie::caught : 0;
                each.place = ways[each.place].from;
            }
        }
        return left;
    }

    [[nodiscard]] ending by_move(const ending& after, stack_table<>::origin way,
                                 std::size_t offset) const {
        const move_graph<>& graph = table_->graph;
        const move_graph<>::move& move = graph.move_at(way.move);
        ending longer{way.from, after.ties + move.ties, after.inner_edits, after.rest, way.move};
        for (std::uint32_t k = move.last_step; k != 0; k = graph.step_at(k).before) {
            const move_graph<>::linked_step& step = graph.step_at(k);
            ++longer.steps;
            longer.inner_edits += step.of_mistake || offset == text_->size() ? 0U : 1U;
            if (step.kind == operation::insertion && !step.of_mistake) {
                const tie_counts usual = graph.rules.removed((*text_)[offset]);
                longer.ties.tie -= graph.rules.doubles_sign(text_->rows, offset, usual.content)
                                       ? usual.tie - tie::doubled
                                       : 0;
            }
        }
        return longer;
    }

    /// What the rules for ties leave open goes to the earlier steps, and then to the earlier move.
    static bool wins(const ending& a, const ending& b) {
        return a.ties != b.ties ? a.ties < b.ties
                                : std::array{a.inner_edits, b.steps, a.move} <
                                      std::array{b.inner_edits, a.steps, b.move};
    }

    void weigh_origins(std::size_t offset) {
        const std::uint32_t first = traced(offset);
        before_.clear();
        for (const ending& after : live_) {
            for (const stack_table<>::origin way : table_->origins(first + after.place)) {
                if (way.from >= places_.size()) {
                    places_.resize(2 * way.from + 16);
                }
                const ending longer = by_move(after, way, offset);
                std::uint32_t& known = places_[way.from];
                if (known >= before_.size() || before_[known].place != way.from) {
                    known = static_cast<std::uint32_t>(before_.size());
                    before_.push_back(longer);
                } else if (wins(longer, before_[known])) {
                    before_[known] = longer;
                }
            }
        }
        live_.swap(before_);
        for (ending& each : live_) {
            if (const std::uint32_t step = table_->graph.move_at(each.move).last_step; step != 0) {
                each.rest = links_.add({static_cast<std::uint32_t>(offset), step, each.rest});
            }
        }
        links_.collect([this](const auto& visit) {
            for (ending& each : live_) {
                visit(each.rest);
            }
        });
    }

    stack_table<>* table_;
    const coded_text* text_;
    const stack_table<>::transition* taken_;
    workspace* work_;
    backpointers<link> links_;
    scratch_vector<ending> live_;
    scratch_vector<ending> before_;
    /// The place of each label in `before_`. An entry may be out of date.
    scratch_vector<std::uint32_t> places_;
};

} // namespace nearmatch::detail
