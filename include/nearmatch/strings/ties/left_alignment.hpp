// Settles the ties of a cheapest alignment, whichever engine has found it. This is the
// left-alignment of VCF (Tan, Abecasis and Kang, 2015), under any cost model.
//
// Three moves keep the cost, and are made until none applies:
//
// - Two neighbouring gaps become one. An insertion and a deletion cancel, as far as they can.
// - A gap moves to the leftmost of its places, across any number of pairs.
// - At a free end, the outermost gap shrinks or goes, and pairs take its place.
//
// Each lowers, in this order, the number of gap symbols, the number of gaps, or their distance from
// the start. So they come to an end. A round takes time in the length of the alignment, and most
// alignments need one or two. For gaps on the right, the alignment is mirrored.
#pragma once

#include <nearmatch/strings/ties/gap_list.hpp>
#include <nearmatch/strings/ties/mismatch_counts.hpp>
#include <nearmatch/strings/ties/step_prices.hpp>

namespace nearmatch::detail {

/// `Prices` is one of step_prices.hpp.
template <class Prices>
class left_alignment {
    using number = typename Prices::number;

public:
    left_alignment(const Prices& prices, gap_list& list)
        : prices_(&prices), list_(&list), counts_(prices.counts_mismatches() && list.narrow()),
          waiting_(list.gaps.memory()) {}

    /// Returns whether anything has moved.
    bool settle(bool has_free_ends) {
        bool moved = false;
        for (bool again = true; std::exchange(again, false);) {
            moved = shift_gaps() || moved;
            for (int side = 0; has_free_ends && side < 2; ++side, list_->mirror()) {
                again = pair_last_gap() || again;
            }
            moved = moved || again;
        }
        return moved;
    }

private:
    struct placement {
        number cost = Prices::never();
        /// The pairs before the gap.
        std::size_t pairs = 0;
    };

    [[nodiscard]] number pair_at(cell_index cell) const {
        return prices_->pair(list_->in_pattern(cell.row), list_->in_text(cell.column));
    }

    /// Makes `now` take the pair at this cell too, or with swaps `earlier` this and the one before.
    /// `earlier` then gets the old `now`.
    void add_pair(cell_index cell, placement& now, placement& earlier) const {
        placement next{now.cost + pair_at(cell), now.pairs};
        if (prices_->swaps()) {
            if (earlier.cost < Prices::never()) {
                const auto [i, j] = cell;
                earlier.cost =
                    earlier.cost + prices_->swap(list_->in_pattern(i - 1), list_->in_pattern(i),
                                                 list_->in_text(j - 1), list_->in_text(j));
                const bool wins = earlier.pairs < next.pairs ? !dearer(earlier.cost, next.cost)
                                                             : earlier.cost < next.cost;
                next = wins ? earlier : next;
            }
            earlier = now;
        }
        now = std::move(next);
    }

    /// Whether no more pairs can bring either sum down to `most`.
    [[nodiscard]] bool beyond(const placement& now, const placement& earlier,
                              const number& most) const {
        return prices_->non_negative() && dearer(std::min(now.cost, earlier.cost), most);
    }

    [[nodiscard]] number price_of(const placed_gap& gap) const {
        return prices_->gaps(list_->rows(gap.begin.row, gap.deleted),
                             list_->columns(gap.begin.column, gap.inserted));
    }

    [[nodiscard]] number price_of_pairs(cell_index from, std::size_t count) const {
        if constexpr (std::same_as<Prices, plain_steps>) {
            return prices_->pair(0, 1) * static_cast<number>(list_->mismatches(from, count));
        } else {
            placement sum{number{}};
            placement earlier;
            for (std::size_t k = 0; k < count; ++k) {
                add_pair(after_pairs(from, k), sum, earlier);
            }
            return sum.cost;
        }
    }

    [[nodiscard]] bool dearer(const number& a, const number& b) const {
        return b + prices_->tolerance() < a;
    }

    /// The leftmost of the cheapest places of a gap among so many pairs. They follow `before`,
    /// which may be empty, and whose price is included. A cost beyond `most` may be too high.
    /// `further` pairs follow in any case.
    [[nodiscard]] placement best_place(const placed_gap& before, std::size_t pairs,
                                       std::size_t deleted, std::size_t inserted,
                                       const number& most, std::size_t further = 0) const {
        const cell_index from = before.end();
        const cell_index shifted = placed_gap{from, deleted, inserted}.end();
        placement without{price_of(before)};
        placement with{
            price_of({before.begin, before.deleted + deleted, before.inserted + inserted}), 0};
        std::array<placement, 2> earlier;
        for (std::size_t k = 0; k < pairs; ++k) {
            if (beyond(without, earlier[0], most) && beyond(with, earlier[1], most)) {
                return {};
            }
            add_pair(after_pairs(from, k), without, earlier[0]);
            add_pair(after_pairs(shifted, k), with, earlier[1]);
            if (number here =
                    without.cost + price_of({after_pairs(from, k + 1), deleted, inserted});
                dearer(with.cost, here)) {
                with = {std::move(here), k + 1};
            }
        }
        for (std::size_t k = pairs; k < pairs + further; ++k) {
            add_pair(after_pairs(shifted, k), with, earlier[1]);
        }
        return with;
    }

    /// Where `counts_` holds, nearly every gap is seen here to stay as it is. `before` may be
    /// empty.
    [[nodiscard]] bool surely_stays(const placed_gap& before, const placed_gap& gap) const {
        if (!counts_ || (gap.deleted > 0 && gap.inserted > 0)) {
            return false;
        }
        const cell_index from = before.end();
        const std::size_t pairs = gap.begin.row - from.row;
        const std::size_t known = gap.mismatches_before != placed_gap::untold
                                      ? gap.mismatches_before
                                      : list_->mismatches(from, pairs);
        const mismatch_counts counts(*list_);
        if (counts.leftmost_place(gap, from, known, 0) < pairs) {
            return false;
        }
        const placed_gap both{before.begin, before.deleted + gap.deleted,
                              before.inserted + gap.inserted};
        const auto may_join = [&](std::size_t cancelled) {
            const placed_gap one{both.begin, both.deleted - cancelled, both.inserted - cancelled};
            const std::int64_t spare = prices_->spare_mismatches(
                price_of(before) + price_of(gap) - price_of(one), cancelled);
            return counts.may_fit(one, pairs + cancelled, static_cast<std::int64_t>(known) + spare);
        };
        return before.empty() || !(may_join(std::min(both.deleted, both.inserted)) ||
                                   (before.deleted > 0 && before.inserted > 0 && may_join(0)));
    }

    /// One gap that can stand for two neighbours at the same cost. It may be empty.
    [[nodiscard]] std::optional<placed_gap> joined(const placed_gap& first,
                                                   const placed_gap& second) const {
        const std::size_t pairs = second.begin.row - first.end().row;
        const number cost = price_of(first) + price_of_pairs(first.end(), pairs) + price_of(second);
        const std::size_t deleted = first.deleted + second.deleted;
        const std::size_t inserted = first.inserted + second.inserted;
        const auto try_with = [&](std::size_t cancelled) -> std::optional<placed_gap> {
            const placement found = best_place({first.begin}, pairs + cancelled,
                                               deleted - cancelled, inserted - cancelled, cost);
            if (dearer(found.cost, cost)) {
                return std::nullopt;
            }
            return placed_gap{after_pairs(first.begin, found.pairs), deleted - cancelled,
                              inserted - cancelled};
        };
        const auto cancelled =
            deleted > 0 && inserted > 0 ? try_with(std::min(deleted, inserted)) : std::nullopt;
        const bool alike = (first.deleted > 0 && second.deleted > 0) ||
                           (first.inserted > 0 && second.inserted > 0);
        return cancelled || !alike ? cancelled : try_with(0);
    }

    /// The pairs after a gap that is being settled, if a swap can close the place that it leaves.
    [[nodiscard]] std::size_t pairs_to_swap_with(const placed_gap& gap) const {
        if (!prices_->swaps()) {
            return 0;
        }
        const placed_gap* next = waiting_.end();
        while (next != waiting_.begin() && next[-1].empty()) {
            --next;
        }
        return (next == waiting_.begin() ? list_->end : next[-1].begin).row - gap.end().row;
    }

    /// Moves the gap, or one of its two sides, towards `before`. Puts what becomes of it on the
    /// waiting list, or returns false if it stays.
    bool shift(const placed_gap& before, const placed_gap& gap) {
        const cell_index from = before.end();
        const std::size_t pairs = gap.begin.row - from.row;
        const auto moves = [&](std::size_t deleted, std::size_t inserted) {
            // `joined` sees to a whole gap that would meet one of its own kind.
            const std::size_t place =
                counts_ && (gap.deleted == 0 || gap.inserted == 0)
                    ? mismatch_counts(*list_).leftmost_place(
                          gap, from, list_->mismatches(from, pairs),
                          (deleted > 0 ? before.deleted : before.inserted) == 0 ? 0 : 1)
                    : best_place(before, pairs, deleted, inserted, Prices::never(),
                                 deleted + inserted == gap.deleted + gap.inserted
                                     ? pairs_to_swap_with(gap)
                                     : 0)
                          .pairs;
            if (place < pairs) {
                waiting_.push_back({{gap.begin.row + deleted, gap.begin.column + inserted},
                                    gap.deleted - deleted,
                                    gap.inserted - inserted});
                waiting_.push_back({after_pairs(from, place), deleted, inserted});
            }
            return place < pairs;
        };
        return moves(gap.deleted, gap.inserted) ||
               (gap.deleted > 0 && gap.inserted > 0 &&
                (moves(gap.deleted, 0) || moves(0, gap.inserted)));
    }

    /// Joins and shifts the gaps from left to right. Returns whether any has moved.
    bool shift_gaps() {
        scratch_vector<placed_gap>& done = list_->gaps;
        placed_gap* doubtful = done.begin();
        for (placed_gap before{list_->begin};
             doubtful != done.end() && surely_stays(before, *doubtful);) {
            before = *doubtful++;
        }
        waiting_.reserve(doubtful == done.end() ? 0 : done.size() + 2);
        for (; done.end() != doubtful; done.pop_back()) {
            waiting_.push_back(done.back());
        }
        bool moved = false;
        while (!waiting_.empty()) {
            placed_gap next = waiting_.back();
            waiting_.pop_back();
            if (next.empty()) {
                continue;
            }
            if (!done.empty() && done.back().end().row == next.begin.row) {
                next = {done.back().begin, done.back().deleted + next.deleted,
                        done.back().inserted + next.inserted};
                done.pop_back();
            }
            if (surely_stays(done.empty() ? placed_gap{list_->begin} : done.back(), next)) {
                done.push_back(next);
                continue;
            }
            if (!waiting_.empty()) {
                waiting_.back().mismatches_before = placed_gap::untold;
            }
            if (const auto one = next.deleted > 0 && next.inserted > 0 ? joined(next, {next.end()})
                                                                       : std::nullopt) {
                waiting_.push_back(*one);
            } else if (const auto both = done.empty() ? std::nullopt : joined(done.back(), next)) {
                done.pop_back();
                waiting_.push_back(*both);
            } else if (!shift(done.empty() ? placed_gap{list_->begin} : done.back(), next)) {
                done.push_back(next);
                continue;
            }
            moved = true;
        }
        return moved;
    }

    /// Returns whether the last gap could shrink, with pairs after it up to some free end.
    bool pair_last_gap() {
        if (list_->gaps.empty()) {
            return false;
        }
        const placed_gap last = list_->gaps.back();
        const number cost =
            price_of(last) + price_of_pairs(last.end(), list_->end.row - last.end().row);
        const auto ends_with = [&](const placed_gap& smaller) {
            placement sum{price_of(smaller)};
            placement earlier;
            for (cell_index at = smaller.end();
                 list_->room_after(at) > 0 && !beyond(sum, earlier, cost);) {
                add_pair(at, sum, earlier);
                at = after_pairs(at, 1);
                if (list_->may_end(at) && !dearer(sum.cost, cost)) {
                    list_->gaps.pop_back();
                    list_->append(smaller);
                    list_->end = at;
                    return true;
                }
            }
            return false;
        };
        const auto [begin, deleted, inserted, mismatches] = last;
        return (deleted > 0 && ends_with({begin, 0, inserted})) ||
               (inserted > 0 && ends_with({begin, deleted, 0})) ||
               (deleted > 1 && ends_with({begin, deleted - 1, inserted})) ||
               (inserted > 1 && ends_with({begin, deleted, inserted - 1}));
    }

    const Prices* prices_;
    gap_list* list_;
    /// Whether mismatch_counts.hpp serves.
    bool counts_;
    /// The gaps to the right of those that are settled, the last first.
    scratch_vector<placed_gap> waiting_;
};

/// Rewrites a cheapest alignment so that its ties go as the options say.
template <class Prices>
void settle_ties(const Prices& prices, code_view pattern, code_view text, free_ends ends,
                 path& steps) {
    if (!steps.has_gaps()) {
        return;
    }
    gap_list list(steps, pattern, text, ends);
    const bool right = steps.work().settings().gaps == gap_placement::right;
    if (right) {
        list.mirror();
    }
    if (left_alignment<Prices>(prices, list).settle(!ends.none())) {
        if (right) {
            list.mirror();
        }
        list.write(steps, prices.counts_mismatches() && list.narrow());
    }
}

} // namespace nearmatch::detail
