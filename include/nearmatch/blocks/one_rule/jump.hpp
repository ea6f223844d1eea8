// Disjoint blocks of A against any of B in one alignment table, where a pair of blocks costs a
// charge c plus its edit distance. It answers the first open question of Lopresti and Tomkins for
// this case, by the jumps of CDER (Leusch, Ueffing and Ney, 2006).
//
// Let S(i) be the best for the first i symbols of A. A block may begin anywhere in B, and what it
// pays before its first pair of symbols is one gap on each side, which do not depend on each other:
//
//     D(i)     = min over i' < i of S(i') + c + deletion(i', i)
//     entry(i) = min( S(i) + c, D(i) )
//     lead(j)  = min( 0, min over j' < j of insertion(j', j) )
//     S(i)     = min( min over j of H(i, j),  D(i) + the cheapest insertion )
//
// jump_rows.hpp has H, which holds a pair, so no block is empty. If A need not be covered, S(i - 1)
// competes too. That takes O(mn) time for lines, and O(m + n) space: only each block's end is kept,
// and its beginning is found by running the same rows backwards from there.
#pragma once

#include <nearmatch/blocks/one_rule/jump_rows.hpp>
#include <nearmatch/blocks/run/span_prices.hpp>

namespace nearmatch::detail {

template <class Table, class Rows>
class jump_recurrence {
public:
    /// B must not be empty.
    jump_recurrence(const Table& costs, code_view a, code_view b, double charge, double scale,
                    workspace& work)
        : costs_(&costs), a_(a), b_(b), charge_(charge), scale_(scale), work_(&work), s_(&work),
          last_(&work) {}

    span_matching solve(bool covered) {
        fill(covered);
        span_matching found(*work_, is_finite(s_.back()) ? 0 : infinity<double>());
        for (std::size_t i = is_finite(s_.back()) ? a_.size() : 0; last_[i].j > 0;) {
            const span_pair pair = is_finite(last_[i].cost) ? last_[i] : whole_block(last_[i]);
            found.add(pair);
            i = pair.i;
        }
        return found;
    }

private:
    template <class Gaps>
    using tracks = gap_tracks<Gaps, placed_cost>;

    /// For each offset, the cheapest gap that ends there, and where it begins.
    template <class Gaps>
    [[nodiscard]] scratch_vector<placed_cost> gaps_up_to(const Gaps& gaps, code_view symbols,
                                                         bool anywhere) const {
        tracks<Gaps> track(gaps, 1, symbols.size(), *work_);
        scratch_vector<placed_cost> ends(1, work_);
        for (std::size_t j = 0; j < symbols.size(); ++j) {
            if (anywhere || j == 0) {
                track.open(0, j, {0, j});
            }
            ends.push_back(track.close(0, j + 1, symbols[j]));
        }
        return ends;
    }

    void fill(bool covered) {
        const auto inserted = gaps_up_to(costs_->insertions, b_, true);
        const auto cheapest = std::min_element(inserted.begin(), inserted.end());
        scratch_vector<double> lead(work_);
        for (const placed_cost& each : inserted) {
            lead.push_back(std::min(each.cost, 0.0));
        }
        Rows rows({costs_, b_, lead, a_.size(), scale_}, *work_);
        tracks<decltype(Table::deletions)> deletions(costs_->deletions, 1, a_.size(), *work_);
        s_.assign(1, 0);
        last_.assign(1, {});
        placed_cost deleted;
        for (std::size_t i = 1; i <= a_.size(); ++i) {
            const placed_cost paired =
                rows.advance(a_[i - 1], std::min(s_.back() + charge_, deleted.cost));
            deletions.open(0, i - 1, {s_.back() + charge_, i - 1});
            deleted = deletions.close(0, i, a_[i - 1]);
            const double unpaired = deleted.cost + cheapest->cost;
            const double least = std::min(paired.cost, unpaired);
            if (!covered && s_.back() <= least) {
                last_.push_back(last_.back());
            } else if (paired.cost <= unpaired) {
                last_.push_back({0, i, 0, paired.tag});
            } else {
                last_.push_back({deleted.tag, i, cheapest->tag,
                                 static_cast<std::size_t>(cheapest - inserted.begin()),
                                 unpaired - s_[deleted.tag]});
            }
            s_.push_back(covered ? least : std::min(least, s_.back()));
            work_->report(b_.size(), i, a_.size());
        }
    }

    [[nodiscard]] scratch_vector<code> reversed(code_view symbols, std::size_t end,
                                                std::size_t most) const {
        scratch_vector<code> backwards(std::min(end, most), work_);
        for (code& each : backwards) {
            each = symbols[--end];
        }
        return backwards;
    }

    /// Looks back from the block's end, in ever larger windows, for a beginning that gives S.
    span_pair whole_block(const span_pair& end) {
        const double wanted =
            s_[end.j] + (scale_ > 0 ? 0 : 1e-12 * (std::abs(s_[end.j]) + costs_->largest));
        span_pair best = end;
        auto least = infinity<double>();
        for (std::size_t reach = 16;; reach *= 4) {
            const scratch_vector<code> up = reversed(a_, end.j, reach);
            const scratch_vector<code> back = reversed(b_, end.l, 2 * reach);
            const code_view left(up.data(), up.size());
            const code_view right(back.data(), back.size());
            const auto deleted = gaps_up_to(costs_->deletions, left, false);
            scratch_vector<double> lead(work_);
            for (const placed_cost& each : gaps_up_to(costs_->insertions, right, false)) {
                lead.push_back(lead.empty() ? 0 : each.cost);
            }
            Rows rows({costs_, right, lead, left.size(), scale_}, *work_);
            for (std::size_t r = 1; r <= left.size() && least > wanted; ++r) {
                const placed_cost inside =
                    rows.advance(left[r - 1], r == 1 ? 0 : deleted[r - 1].cost);
                if (const double total = s_[end.j - r] + charge_ + inside.cost; total < least) {
                    least = total;
                    best = {end.j - r, end.j, end.l - inside.tag, end.l, charge_ + inside.cost};
                }
                work_->report(lead.size(), a_.size() - end.j + r, a_.size());
            }
            if (least <= wanted || (reach >= end.j && 2 * reach >= end.l)) {
                return best;
            }
        }
    }

    const Table* costs_;
    code_view a_;
    code_view b_;
    double charge_;
    double scale_;
    workspace* work_;
    scratch_vector<double> s_;
    /// The last block for each S. One with a pair of symbols has only its end, and no cost yet.
    scratch_vector<span_pair> last_;
};

} // namespace nearmatch::detail
