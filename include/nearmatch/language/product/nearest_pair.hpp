// Runs the search between two languages, reads its witness off, and runs it again while a gap
// function needs a chord at a further length.
#pragma once

#include <nearmatch/language/language_alignment.hpp>
#include <nearmatch/language/product/product_prices.hpp>
#include <nearmatch/language/product/product_search.hpp>

namespace nearmatch::detail {

/// The gap lengths at which chords meet the gap function: of deletions, and of insertions.
using gap_lengths = std::array<length_set, 2>;

/// Adds the lengths of the witness's gaps, on the sides that are wanted.
template <class = lazy>
void add_gap_lengths(const witness_rules& rules, std::array<bool, 2> wanted, gap_lengths& lengths) {
    // The gap symbols before the first pair and after the last. Without a pair they are the same.
    struct ends {
        bool paired = false;
        std::size_t leading = 0;
        std::size_t trailing = 0;
    };
    for (std::size_t side = 0; side < 2; ++side) {
        const auto leaf = [&](const alignment_column& each) {
            const bool own =
                each.operation == (side == 0 ? operation::deletion : operation::insertion);
            return ends{each.operation <= operation::substitution, own ? 1U : 0U, own ? 1U : 0U};
        };
        const auto join = [&](const ends& a, const ends& b) {
            const std::size_t middle = a.trailing + b.leading;
            if (middle < a.trailing) {
                throw overflow_error("a gap is too long to be passed to its function");
            }
            lengths[side].insert(a.paired && b.paired ? middle : 0);
            return ends{a.paired || b.paired, a.paired ? a.leading : middle,
                        b.paired ? b.trailing : middle};
        };
        if (wanted[side]) {
            const ends whole = fold_witness<ends>(rules, leaf, join);
            lengths[side].insert(whole.leading);
            lengths[side].insert(whole.trailing);
        }
    }
}

template <class Number>
struct nearest_pair {
    Number cost;
    witness_rules rules;
    /// The number of the start in which the alignment begins.
    std::size_t start;
};

template <class Number>
class pair_finder {
public:
    using start = std::pair<state_id, state_id>;

    pair_finder(const stack_machine& flat, const stack_machine& nested, bool flat_first,
                class_pricer<Number>& costs, workspace& work)
        : flat_(&flat), nested_(&nested), flat_first_(flat_first), costs_(&costs), work_(&work),
          pairs_(costs, flat.terminals, nested.terminals, flat_first, work) {}

    std::optional<nearest_pair<Number>> find(span<const start> starts, const Number& limit) {
        gap_lengths lengths;
        const auto gaps_of = [&](const stack_machine& machine, bool first) {
            return side_gaps<Number>(*costs_, first ? costs_->deletions : costs_->insertions,
                                     machine.terminals, lengths[first ? 0 : 1], *work_);
        };
        for (;;) {
            const side_gaps<Number> flat_gaps = gaps_of(*flat_, flat_first_);
            const side_gaps<Number> nested_gaps = gaps_of(*nested_, !flat_first_);
            product_search<Number> search(*flat_, *nested_, pairs_, flat_gaps, nested_gaps, *work_);
            for (std::uint32_t k = 0; k < starts.size(); ++k) {
                search.add_start(starts[k].first, starts[k].second, k);
            }
            const std::optional<std::uint32_t> goal = search.run(limit);
            if (!goal) {
                return std::nullopt;
            }
            nearest_pair<Number> found = read({&search, &flat_gaps, &nested_gaps}, *goal);
            const gap_lengths known = lengths;
            add_gap_lengths(found.rules, {costs_->deletions.function, costs_->insertions.function},
                            lengths);
            if (lengths == known) {
                return found;
            }
        }
    }

private:
    struct finished {
        const product_search<Number>* search;
        const side_gaps<Number>* flat_gaps;
        const side_gaps<Number>* nested_gaps;
    };

    /// The column of an item whose step reads a symbol on at least one side.
    alignment_column column_of(const finished& run, std::uint32_t id) {
        const auto [before, flat, nested] = run.search->step(id);
        if (flat != no_link && nested != no_link) {
            const auto [a, b] = pairs_.row(flat)[nested].members;
            return {costs_->source().equal(a, b) ? operation::equal : operation::substitution, a,
                    b};
        }
        const char32_t member = flat != no_link
                                    ? run.flat_gaps->at(flat, run.search->line(id)).member
                                    : run.nested_gaps->at(nested, run.search->line(id)).member;
        return (flat != no_link) == flat_first_ ? alignment_column{operation::deletion, member, 0}
                                                : alignment_column{operation::insertion, 0, member};
    }

    /// The last item of each call becomes a rule, once those of its own calls have.
    nearest_pair<Number> read(const finished& run, std::uint32_t goal) {
        struct unfinished {
            std::uint32_t last;
            std::uint32_t next;
            std::vector<witness_piece> pieces;
        };
        nearest_pair<Number> found{run.search->cost(goal), {}, 0};
        hash_map<std::uint32_t, std::size_t> rule_of;
        for (heap_vector<unfinished> open{{goal, goal, {}}}; !open.empty();) {
            unfinished& top = open.back();
            const product_step& step = run.search->step(top.next);
            if (step.before == no_link) {
                found.start = step.nested;
                rule_of[top.last] =
                    top.pieces.empty() ? witness_piece::no_rule : found.rules.size();
                if (!top.pieces.empty() || open.size() == 1) {
                    found.rules.emplace_back(top.pieces.rbegin(), top.pieces.rend());
                }
                open.pop_back();
            } else if (step.flat != product_step::returned) {
                if (step.flat != no_link || step.nested != no_link) {
                    top.pieces.push_back({column_of(run, top.next)});
                }
                top.next = step.before;
            } else if (const std::size_t* known = rule_of.find(step.nested)) {
                if (*known != witness_piece::no_rule) {
                    top.pieces.push_back({{}, *known});
                }
                top.next = step.before;
            } else {
                open.push_back({step.nested, step.nested, {}});
            }
        }
        return found;
    }

    const stack_machine* flat_;
    const stack_machine* nested_;
    bool flat_first_;
    class_pricer<Number>* costs_;
    workspace* work_;
    class_pair_table<Number> pairs_;
};

} // namespace nearmatch::detail
