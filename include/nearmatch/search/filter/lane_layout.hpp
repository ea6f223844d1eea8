#pragma once

#include <nearmatch/search/filter/relaxed_prices.hpp>

#include <numeric>

namespace nearmatch::detail {

/// Relaxed prices, laid out for lane_kernel.hpp.
template <class = lazy>
class lane_layout {
public:
    static constexpr std::uint32_t no_label = 0xFFFFFFFF;

    struct source {
        state_id state;
        std::uint32_t label;
        std::uint8_t deletion;
    };

    /// The codes from `first` to `first + more` have this price.
    struct price_run {
        std::uint8_t first;
        std::uint8_t more;
        std::uint8_t price;
    };

    lane_layout(const relaxed_prices<>& problem, workspace& work)
        : problem_(&problem), first_column_(problem.automaton().size(), problem.beyond(), &work),
          sources_(&work), first_source_(problem.automaton().size() + 2, &work), runs_(&work),
          first_run_(1, 0, &work), usual_(&work) {
        const auto arcs = problem.automaton().arcs();
        first_column_[0] = 0;
        for (bool again = true; std::exchange(again, false);) {
            for (const arc& each : arcs) {
                if (const int cost = first_column_[each.from] + problem.deletion(each);
                    cost < first_column_[each.to]) {
                    first_column_[each.to] = static_cast<std::uint8_t>(cost);
                    again = again || each.to < each.from;
                }
            }
        }
        for (const arc& each : arcs) {
            ++first_source_[each.to + 2];
        }
        std::partial_sum(first_source_.begin(), first_source_.end(), first_source_.begin());
        sources_.resize(arcs.size());
        for (const arc& each : arcs) {
            sources_[first_source_[each.to + 1]++] = {
                each.from,
                consumes(each.kind) ? static_cast<std::uint32_t>(problem.label_of(each)) : no_label,
                problem.deletion(each)};
        }
        for (std::size_t label = 0; label < problem.all_labels(); ++label) {
            add_runs(span(problem.prices(label)).first(problem.codes()));
        }
    }

    [[nodiscard]] const relaxed_prices<>& problem() const { return *problem_; }
    /// What reaching each state costs before any text is read.
    [[nodiscard]] span<const std::uint8_t> first_column() const { return first_column_; }

    [[nodiscard]] span<const source> sources(state_id state) const {
        return {sources_.data() + first_source_[state],
                first_source_[state + 1] - first_source_[state]};
    }

    /// A label has one price for most codes, and runs of others.
    [[nodiscard]] std::uint8_t usual_price(std::size_t label) const { return usual_[label]; }
    [[nodiscard]] span<const price_run> runs(std::size_t label) const {
        return {runs_.data() + first_run_[label], first_run_[label + 1] - first_run_[label]};
    }

private:
    void add_runs(span<const std::uint8_t> prices) {
        std::array<std::uint8_t, 128> runs_by_price{};
        for (std::size_t symbol_code = 0; symbol_code < prices.size(); ++symbol_code) {
            if (symbol_code == 0 || prices[symbol_code] != prices[symbol_code - 1]) {
                ++runs_by_price[prices[symbol_code]];
            }
        }
        usual_.push_back(static_cast<std::uint8_t>(
            std::max_element(runs_by_price.begin(), runs_by_price.end()) - runs_by_price.begin()));
        for (std::size_t symbol_code = 0; symbol_code < prices.size(); ++symbol_code) {
            if (prices[symbol_code] == usual_.back()) {
                continue;
            }
            if (symbol_code > 0 && prices[symbol_code] == prices[symbol_code - 1]) {
                ++runs_.back().more;
            } else {
                runs_.push_back({static_cast<std::uint8_t>(symbol_code), 0, prices[symbol_code]});
            }
        }
        first_run_.push_back(runs_.size());
    }

    const relaxed_prices<>* problem_;
    scratch_vector<std::uint8_t> first_column_;
    scratch_vector<source> sources_;
    scratch_vector<std::size_t> first_source_;
    scratch_vector<price_run> runs_;
    scratch_vector<std::size_t> first_run_;
    scratch_vector<std::uint8_t> usual_;
};

} // namespace nearmatch::detail
