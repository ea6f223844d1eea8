// A lower bound for the hard pairs of constraints, by Lagrange's method.
//
// The rule for the blocks of B is dropped, and a multiplier y[k] is earned instead for each use of
// its symbol k. The rest is the recurrence of one_side.hpp. Every valid matching uses a symbol at
// least once if it must be covered, and at most once if blocks are disjoint. So with multipliers of
// the right signs,
//
//     sum of y  +  min over the matchings that suit A of ( cost - multipliers earned )
//
// is a lower bound. Subgradient steps raise the multipliers of unused symbols and lower those of
// symbols that are used twice. The same recurrence, run backwards too, bounds all matchings with a
// given pair.
#pragma once

#include <nearmatch/core/number.hpp>
#include <nearmatch/core/workspace.hpp>

#include <numeric>

namespace nearmatch::detail {

/// A `span_pair` in 16 bytes. Side 0 is A.
struct short_pair {
    double cost;
    std::array<std::uint16_t, 2> begin;
    std::array<std::uint16_t, 2> end;
};

/// What is left to decide once some pairs are taken.
struct block_problem {
    explicit block_problem(workspace& work)
        : pairs(&work), needed{scratch_vector<bool>(&work), scratch_vector<bool>(&work)},
          multipliers(&work) {}

    /// The pairs that are still allowed, in the order of their beginnings in A.
    scratch_vector<short_pair> pairs;
    /// The symbols that have yet to be covered.
    std::array<scratch_vector<bool>, 2> needed;
    scratch_vector<double> multipliers;
    double spent = 0;
};

template <class = lazy>
class lagrangian_relaxation {
public:
    lagrangian_relaxation(std::size_t m, std::size_t n, std::array<bool, 2> disjoint,
                          workspace& work)
        : chosen(&work), m_(m), disjoint_(disjoint), sums_(n + 1, &work), before_(&work),
          after_(&work), via_(&work), uses_(&work), direction_(n, &work) {}

    /// Returns the bound, and sets `chosen`.
    double solve(const block_problem& problem) {
        std::partial_sum(problem.multipliers.begin(), problem.multipliers.end(), sums_.begin() + 1);
        base_ = problem.spent + sums_.back();
        chosen.clear();
        before_.assign(m_ + 1, infinity<double>());
        via_.assign(m_ + 1, nullptr);
        before_[0] = 0;
        const short_pair* next = problem.pairs.begin();
        for (std::size_t i = 0; i <= m_; ++i) {
            for (std::size_t j = i + 1; !disjoint_[0] && j <= m_; ++j) {
                offer(i, before_[j], via_[j]);
            }
            if (i > 0 && !problem.needed[0][i - 1]) {
                offer(i, before_[i - 1], via_[i - 1]);
            }
            for (const double here = before_[i]; next != problem.pairs.end() && next->begin[0] == i;
                 ++next) {
                if (!disjoint_[0] && reduced(*next) < 0) {
                    base_ += reduced(*next);
                    chosen.push_back(*next);
                }
                offer(next->end[0], here + step(*next), &*next);
            }
        }
        for (const short_pair* last = via_[m_]; last != nullptr; last = via_[last->begin[0]]) {
            if (disjoint_[0] || reduced(*last) >= 0) {
                chosen.push_back(*last);
            }
        }
        uses_.assign(sums_.size(), 0);
        for (const short_pair& each : chosen) {
            ++uses_[each.begin[1]];
            --uses_[each.end[1]];
        }
        std::partial_sum(uses_.begin(), uses_.end(), uses_.begin());
        return base_ + before_[m_];
    }

    /// Whether `chosen` also obeys the rule for B.
    [[nodiscard]] bool is_valid(const block_problem& problem) const {
        for (std::size_t k = 0; k < direction_.size(); ++k) {
            if ((uses_[k] == 0 && problem.needed[1][k]) || (uses_[k] > 1 && disjoint_[1])) {
                return false;
            }
        }
        return true;
    }

    void forget_direction() { std::fill(direction_.begin(), direction_.end(), 0); }

    /// Moves the multipliers so that the bound would rise by `rise` if it were linear. Returns
    /// false if they are the best.
    bool subgradient_step(block_problem& problem, double rise) {
        double length = 0;
        for (std::size_t k = 0; k < direction_.size(); ++k) {
            // Keeping most of the last direction damps the zigzag.
            direction_[k] = 0.8 * direction_[k] + 1 - uses_[k];
            if (problem.multipliers[k] == 0 && allowed(problem, k, direction_[k]) == 0) {
                direction_[k] = 0;
            }
            length += direction_[k] * direction_[k];
        }
        for (std::size_t k = 0; length > 1e-6 && k < direction_.size(); ++k) {
            problem.multipliers[k] =
                allowed(problem, k, problem.multipliers[k] + rise / length * direction_[k]);
        }
        return length > 1e-6;
    }

    /// Prepares `bound_with`, after `solve`.
    void look_back(const block_problem& problem) {
        after_.assign(m_ + 1, infinity<double>());
        after_[m_] = 0;
        const short_pair* next = problem.pairs.end();
        for (std::size_t i = m_; i-- > 0;) {
            double least = problem.needed[0][i] ? infinity<double>() : after_[i + 1];
            while (next != problem.pairs.begin() && next[-1].begin[0] == i) {
                --next;
                least = std::min(least, step(*next) + after_[next->end[0]]);
            }
            for (std::size_t j = i; j <= (disjoint_[0] ? i : m_); ++j) {
                after_[j] = std::min(after_[j], least);
            }
        }
    }

    /// A lower bound for the matchings that have this pair. Where blocks overlap, one that lies on
    /// both sides of the pair makes a cover without it.
    [[nodiscard]] double bound_with(const short_pair& pair) const {
        const double others = before_[pair.begin[0]] + after_[pair.end[0]];
        return base_ + step(pair) + (disjoint_[0] ? others : std::min(others, before_[m_]));
    }

    scratch_vector<short_pair> chosen;

private:
    [[nodiscard]] double reduced(const short_pair& pair) const {
        return pair.cost - (sums_[pair.end[1]] - sums_[pair.begin[1]]);
    }

    /// Where blocks overlap, the negative pairs are in `base_`.
    [[nodiscard]] double step(const short_pair& pair) const {
        return disjoint_[0] ? reduced(pair) : std::max(reduced(pair), 0.0);
    }

    [[nodiscard]] double allowed(const block_problem& problem, std::size_t k,
                                 double multiplier) const {
        return (multiplier > 0 ? problem.needed[1][k] : disjoint_[1]) ? multiplier : 0;
    }

    void offer(std::size_t j, double cost, const short_pair* last) {
        if (cost < before_[j]) {
            before_[j] = cost;
            via_[j] = last;
        }
    }

    std::size_t m_;
    std::array<bool, 2> disjoint_;
    /// The prefix sums of the multipliers.
    scratch_vector<double> sums_;
    double base_ = 0;
    /// The best for the symbols of A before an offset, and for those from it on.
    scratch_vector<double> before_;
    scratch_vector<double> after_;
    scratch_vector<const short_pair*> via_;
    scratch_vector<int> uses_;
    scratch_vector<double> direction_;
};

} // namespace nearmatch::detail
