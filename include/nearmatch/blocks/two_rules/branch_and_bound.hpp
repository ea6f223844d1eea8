// Block edit distance where both sides have a rule, which is NP-complete.
//
// All O(m^2 n^2) pairs are listed. A node of the search tightens the bound of
// lagrangian_relaxation.hpp, drops the pairs that cannot be in a matching within the cutoff, and
// branches on the symbol that the fewest pairs have. Few pairs survive a cutoff near the bound. So
// after one dive for a good matching, the cutoff starts at the bound and rises, and each search
// that finds nothing is a proof.
#pragma once

#include <nearmatch/blocks/block_matching.hpp>
#include <nearmatch/blocks/run/span_prices.hpp>
#include <nearmatch/blocks/two_rules/lagrangian_relaxation.hpp>

#include <iterator>
#include <numeric>

namespace nearmatch::detail {

template <class = lazy>
class branch_and_bound {
public:
    /// Whether the list of pairs leaves most of the budget.
    static bool affords(const span_prices& dist, std::uint64_t budget) {
        const auto m = static_cast<double>(dist.m);
        const auto n = static_cast<double>(dist.n);
        return std::max(m, n) < 0xFFFF &&
               64 * m * (m + 1) * n * (n + 1) <= static_cast<double>(budget);
    }

    /// The blocks of A must be disjoint if those of B are. The search improves `best` in place.
    branch_and_bound(const span_prices& dist, const block_options& rules, span_matching& best)
        : work_(dist.work), disjoint_{is_disjoint(rules.pattern), is_disjoint(rules.text)},
          relaxed_(dist.m, dist.n, disjoint_, *work_), root_(*work_), taken_(work_), best_(&best),
          budget_(rules.budget), allowed_(budget_) {
        root_.needed[0].assign(dist.m, covers(rules.pattern));
        root_.needed[1].assign(dist.n, covers(rules.text));
        root_.multipliers.resize(dist.n);
        for (std::size_t i = 0; i < dist.m; ++i) {
            for (std::size_t k = 0; k < dist.n; ++k) {
                dist.from_corner(i, k, [this](const span_pair& pair) { list(pair); });
            }
        }
        grain_ = whole_ ? static_cast<double>(divisor_) : 0;
        rounding_ = 1e-10 * largest_ * static_cast<double>(dist.m + dist.n);
    }

    /// Takes a lower bound, and returns a better one.
    double run(double lower) {
        target_ = infinity<double>();
        lower = std::max(lower, rounded_up(tighten(root_, 400)));
        search(true);
        lower = std::max(lower, rounded_up(tighten(root_, 200)));
        // A quarter of the budget is kept back, in case only a better matching can be had.
        allowed_ = budget_ / 4 * 3;
        for (double stride = 0; lower <= cutoff() && is_finite(best_->cost);
             stride = 2 * stride + (best_->cost - lower) / 16) {
            target_ = std::min(lower + stride, cutoff());
            if (!search(false)) {
                break;
            }
            lower = grain_ > 0 ? rounded_up(target_ + 3 * rounding_) : target_ + rounding_;
            lower = target_ >= cutoff() ? best_->cost : lower;
        }
        allowed_ = budget_;
        target_ = infinity<double>();
        return lower > cutoff() || search(false) ? best_->cost : lower;
    }

private:
    struct place {
        std::size_t side;
        std::size_t offset;

        [[nodiscard]] bool is_in(const short_pair& pair) const {
            return pair.begin[side] <= offset && offset < pair.end[side];
        }
    };

    void list(const span_pair& pair) {
        const auto narrow = [](std::size_t offset) { return static_cast<std::uint16_t>(offset); };
        const short_pair listed{
            pair.cost, {narrow(pair.i), narrow(pair.k)}, {narrow(pair.j), narrow(pair.l)}};
        largest_ = std::max(largest_, std::abs(pair.cost));
        whole_ =
            whole_ && std::abs(pair.cost) < exact_in_double && std::floor(pair.cost) == pair.cost;
        divisor_ = whole_ && divisor_ != 1
                       ? std::gcd(divisor_, static_cast<std::int64_t>(pair.cost))
                       : divisor_;
        if (!disjoint_[0] && pair.cost < 0) {
            take(root_, listed);
        } else if (pair.cost < 0 || root_.needed[0][0] || root_.needed[1][0] || !disjoint_[0]) {
            root_.pairs.push_back(listed);
        }
    }

    /// Rounds a bound up to a cost that a matching can have.
    [[nodiscard]] double rounded_up(double bound) const {
        return grain_ > 0 ? grain_ * std::ceil((bound - rounding_) / grain_) : bound - rounding_;
    }

    /// The most that a better matching can cost.
    [[nodiscard]] double cutoff() const {
        return best_->cost - (grain_ > 0 ? grain_ : 4 * rounding_ + 1e-300);
    }

    [[nodiscard]] bool is_hopeless(double bound) const {
        return !is_finite(bound) || bound - rounding_ > std::min(target_, cutoff());
    }

    void spend(std::size_t steps) {
        steps_ += steps;
        work_->report(2 * steps, static_cast<std::size_t>(steps_ >> 8U),
                      static_cast<std::size_t>(budget_ >> 8U));
    }

    void take(block_problem& problem, const short_pair& pair) {
        taken_.push_back(pair);
        problem.spent += pair.cost;
        for (std::size_t side = 0; side < 2; ++side) {
            std::fill(problem.needed[side].begin() + pair.begin[side],
                      problem.needed[side].begin() + pair.end[side], false);
        }
        std::fill(problem.multipliers.begin() + pair.begin[1],
                  problem.multipliers.begin() + pair.end[1], 0);
    }

    /// Keeps the taken pairs plus `rest`, which are a valid matching, if they beat the best one.
    void offer(const block_problem& problem, span<const short_pair> rest) {
        double cost = problem.spent;
        for (const short_pair& each : rest) {
            cost += each.cost;
        }
        if (cost < best_->cost) {
            *best_ = span_matching(*work_);
            for (const auto& part : {span<const short_pair>(taken_), rest}) {
                for (const short_pair& each : part) {
                    best_->add({each.begin[0], each.end[0], each.begin[1], each.end[1], each.cost});
                }
            }
        }
    }

    /// Raises the bound by subgradient steps, and returns it. The best multipliers are kept.
    double tighten(block_problem& problem, std::size_t rounds) {
        scratch_vector<double> best_multipliers = problem.multipliers;
        double highest = -infinity<double>();
        double step_factor = 1;
        relaxed_.forget_direction();
        for (std::size_t round = 0, idle = 0; round < rounds && (round == 0 || steps_ < allowed_);
             ++round) {
            const double bound = relax(problem);
            if (is_finite(bound) && relaxed_.is_valid(problem)) {
                offer(problem, relaxed_.chosen);
            }
            if (is_hopeless(bound)) {
                return std::min(std::max(bound, highest), best_->cost);
            }
            if (bound > highest) {
                highest = bound;
                best_multipliers = problem.multipliers;
                idle = 0;
            } else if (++idle > 3 + rounds / 25) {
                step_factor /= 2;
                idle = 0;
            }
            if (round % 8 == 7) {
                drop_hopeless(problem);
            }
            const double goal =
                std::min({target_ + grain_, best_->cost, highest + largest_}) + 8 * rounding_;
            if (!relaxed_.subgradient_step(problem, step_factor * (goal - bound))) {
                break;
            }
        }
        problem.multipliers = best_multipliers;
        highest = std::max(highest, relax(problem));
        drop_hopeless(problem);
        return std::min(highest, best_->cost);
    }

    double relax(const block_problem& problem) {
        const std::size_t m = problem.needed[0].size();
        spend(problem.pairs.size() + 8 * (m + problem.multipliers.size()) +
              (disjoint_[0] ? 0 : m * m / 2));
        return relaxed_.solve(problem);
    }

    void drop_hopeless(block_problem& problem) {
        spend(2 * problem.pairs.size());
        relaxed_.look_back(problem);
        problem.pairs.erase_if(
            [&](const short_pair& each) { return is_hopeless(relaxed_.bound_with(each)); });
    }

    /// The symbol to branch on: of those that must be covered if any are, the one in fewest pairs.
    [[nodiscard]] std::optional<place> scarcest(const block_problem& problem) const {
        std::optional<place> found;
        std::pair<bool, std::ptrdiff_t> fewest{true, std::ssize(problem.pairs) + 1};
        for (std::size_t side = 0; side < 2; ++side) {
            const scratch_vector<bool>& needed = problem.needed[side];
            scratch_vector<std::ptrdiff_t> counts(needed.size() + 1, work_);
            for (const short_pair& each : problem.pairs) {
                ++counts[each.begin[side]];
                --counts[each.end[side]];
            }
            std::partial_sum(counts.begin(), counts.end(), counts.begin());
            for (std::size_t at = 0; at < needed.size(); ++at) {
                const std::pair<bool, std::ptrdiff_t> rank{!needed[at], counts[at]};
                if ((needed[at] || (disjoint_[side] && counts[at] > 0)) && rank < fewest) {
                    fewest = rank;
                    found = {side, at};
                }
            }
        }
        return found;
    }

    template <class Keeps>
    block_problem narrowed(const block_problem& problem, Keeps keeps) {
        spend(problem.pairs.size() + 64);
        block_problem next(*work_);
        next.needed = problem.needed;
        next.multipliers = problem.multipliers;
        next.spent = problem.spent;
        std::copy_if(problem.pairs.begin(), problem.pairs.end(), std::back_inserter(next.pairs),
                     keeps);
        return next;
    }

    /// Returns whether it ended within the budget. A dive follows only each node's best branch.
    bool search(bool dives) {
        dives_ = dives;
        relax(root_);
        relaxed_.look_back(root_);
        explore(narrowed(root_, [&](const short_pair& each) {
            return !is_hopeless(relaxed_.bound_with(each));
        }));
        return steps_ < allowed_;
    }

    void explore(block_problem problem) {
        while (steps_ < allowed_ && !is_hopeless(tighten(problem, 24))) {
            const std::optional<place> at = scarcest(problem);
            if (!at || !problem.needed[at->side][at->offset]) {
                offer(problem, {});
            }
            if (!at) {
                return;
            }
            branch(problem, *at);
            if (dives_ || problem.needed[at->side][at->offset]) {
                return;
            }
            problem.pairs.erase_if([&](const short_pair& each) { return at->is_in(each); });
        }
    }

    /// Takes each pair that has the symbol, and then forbids it.
    void branch(block_problem& problem, place at) {
        scratch_vector<std::pair<double, std::size_t>> order(work_);
        for (std::size_t k = 0; k < problem.pairs.size(); ++k) {
            if (at.is_in(problem.pairs[k])) {
                order.emplace_back(relaxed_.bound_with(problem.pairs[k]), k);
            }
        }
        std::sort(order.begin(), order.end());
        for (const auto& [bound, k] : order) {
            if (is_hopeless(bound) || steps_ >= allowed_) {
                return;
            }
            const short_pair pair = problem.pairs[k];
            problem.pairs[k].cost = infinity<double>();
            block_problem next = narrowed(problem, [&](const short_pair& other) {
                const auto clashes = [&](std::size_t side) {
                    return disjoint_[side] && other.begin[side] < pair.end[side] &&
                           pair.begin[side] < other.end[side];
                };
                return is_finite(other.cost) && !clashes(0) && !clashes(1);
            });
            take(next, pair);
            explore(std::move(next));
            taken_.pop_back();
            if (dives_) {
                return;
            }
        }
    }

    workspace* work_;
    std::array<bool, 2> disjoint_;
    lagrangian_relaxation<> relaxed_;
    block_problem root_;
    scratch_vector<short_pair> taken_;
    span_matching* best_;

    std::uint64_t budget_;
    std::uint64_t allowed_;
    std::uint64_t steps_ = 0;
    /// The search looks only for matchings that cost at most this.
    double target_ = 0;
    bool dives_ = false;

    double largest_ = 0;
    bool whole_ = true;
    std::int64_t divisor_ = 0;
    /// Every cost is a multiple of this; 0 if no such number is known.
    double grain_ = 0;
    /// How far a bound may be off.
    double rounding_ = 0;
};

} // namespace nearmatch::detail
