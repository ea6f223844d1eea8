// The grammar engine for programming languages: iterative-deepening A* over Earley's items.
//
// It first reads the text backwards without edits. Where that fails, the symbols read are part of
// no member, and it begins again in any context (Richter, 1985). Each such piece needs an edit of
// its own, which bounds the cost of every suffix. A pass forwards (earley_chart.hpp) can then
// afford an edit only from the start of a piece to where the text breaks. For most errors those lie
// a few tokens apart, so the work is that of two parses.
#pragma once

#include <nearmatch/grammar/earley/earley_chart.hpp>
#include <nearmatch/grammar/input/grammar_problem.hpp>

namespace nearmatch::detail {

/// The network of the reversed language. Only what Earley's algorithm needs is set.
template <class = lazy>
rule_network reversed_network(const rule_network& network) {
    rule_network out;
    out.nullable = network.nullable;
    out.terminals = network.terminals;
    for (state_id rule = 0; rule < network.starts.size(); ++rule) {
        // Each rule gains a start that stands for its final states.
        const state_id start = network.starts[rule] + rule;
        out.starts.push_back(start);
        out.states.resize(network.end_of(rule) + rule + 1);
        out.states[start].final = network.states[network.starts[rule]].final;
        out.states[start + 1].final = true;
        for (state_id q = network.starts[rule]; q < network.end_of(rule); ++q) {
            for (const rule_arc each : network.states[q].arcs) {
                out.states[each.to + rule + 1].arcs.push_back({each.label, q + rule + 1});
                if (network.states[each.to].final) {
                    out.states[start].arcs.push_back({each.label, q + rule + 1});
                }
            }
        }
    }
    return out;
}

/// Gaps must be linear, and no price negative.
template <class = lazy>
class earley_search {
public:
    earley_search(const grammar_problem& problem, const rule_network& reversed,
                  const terminal_prices<double>& prices, std::int64_t budget, workspace& work)
        : problem_(&problem), reversed_(&reversed), prices_(&prices), size_(prices.text().size()),
          budget_(budget), work_(&work), rest_(size_ + 2, &work) {}

    /// A `limit_error` says where the text first breaks. A text that is known to be a member has no
    /// pieces to find.
    std::optional<repair<double>> best(double most, bool is_member) {
        try {
            if (!is_member) {
                bound_suffixes();
            }
            return deepen(most);
        } catch (const limit_error& fault) {
            earley_chart<> plain(problem_->form->network(), *prices_, false, *work_);
            std::size_t read = 0;
            for (plain.begin(); read < size_ && plain.steps <= budget_ && plain.advance();) {
                ++read;
            }
            throw limit_error(fault.what() +
                              (plain.steps <= budget_ ? advice_for(problem_->place_of(read)) : ""));
        }
    }

private:
    void bound_suffixes() {
        earley_chart<> backwards(*reversed_, *prices_, true, *work_);
        backwards.begin();
        for (std::size_t j = size_; j-- > 0;) {
            rest_[j] = rest_[j + 1];
            if (!backwards.advance()) {
                rest_[j] += prices_->cheapest_edit();
                backwards.begin_anywhere(size_ - j);
            }
            check_budget(backwards.steps);
        }
    }

    std::optional<repair<double>> deepen(double most) {
        earley_chart<> chart(problem_->form->network(), *prices_, false, *work_);
        chart.tokens = problem_->tokens;
        const double least = rest_[0];
        for (double limit = least; limit <= most + rounding(most) && is_finite(limit);) {
            chart.begin(rest_.data(), limit + rounding(limit));
            std::size_t read = 0;
            for (; read < size_ && chart.advance(); ++read) {
                check_budget(chart.steps);
            }
            if (std::optional<repair<double>> found = read == size_ ? chart.result() : std::nullopt;
                found || limit >= most) {
                return found;
            }
            // Each unit beyond the bound multiplies the work, until edits are tried everywhere.
            const double stride = (limit - least) / 4;
            limit = std::max(chart.least_dropped, std::min(limit + stride, most));
        }
        return std::nullopt;
    }
    [[nodiscard]] double rounding(double sum) const {
        return prices_->costs().source().rounded && is_finite(sum) ? 1e-9 * std::abs(sum) : 0;
    }

    void check_budget(std::int64_t steps) const {
        if (steps > budget_) {
            throw limit_error(
                join_text("the search for repairs passes its limit of ", budget_,
                          " steps; raise the memory limit or give a bound on the cost"));
        }
    }

    const grammar_problem* problem_;
    const rule_network* reversed_;
    const terminal_prices<double>* prices_;
    std::size_t size_;
    std::int64_t budget_;
    workspace* work_;
    /// For each offset, a lower bound on the cost of the rest of the text.
    scratch_vector<double> rest_;
};

} // namespace nearmatch::detail
