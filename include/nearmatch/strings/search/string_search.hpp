// The search for a string: it encodes and prices each stretch that window_search.hpp asks for, and
// hands it to sellers.hpp.
#pragma once

#include <nearmatch/strings/input/encoder.hpp>
#include <nearmatch/strings/run/coded_pair.hpp>
#include <nearmatch/strings/run/table_engines.hpp>
#include <nearmatch/strings/run/with_table.hpp>
#include <nearmatch/strings/search/match_lengths.hpp>
#include <nearmatch/strings/search/window_search.hpp>
#include <nearmatch/verbs/prepared.hpp>

namespace nearmatch::detail {

template <class P, class T, class Costs>
class string_search final : public window_search<T, cost_t<Costs, common_symbol<P, T>>> {
    using symbol = common_symbol<P, T>;
    using cost = cost_t<Costs, symbol>;
    using prepared_string = prepared<span<const P>, T, Costs>;

public:
    string_search(const prepared_string& ready, bool all_ends, workspace& work)
        : window_search<T, cost>(measure(ready), all_ends, work), ready_(&ready),
          empty_counts_(all_ends) {}

private:
    static match_lengths measure(const prepared_string& ready) {
        if (!free_ends::of(search_mode(*ready.call.settings)).infix()) {
            return {};
        }
        std::size_t m = 0;
        for_each_symbol(ready.pattern, [&](const auto&, std::size_t) { ++m; });
        return lengths_within(*ready.call.costs, m, *ready.call.bound);
    }

    [[nodiscard]] bool prices_newline() const override {
        if constexpr (std::integral<T> || raw_byte<T>) {
            return accepts(ready_->call.costs->substitution,
                           static_cast<symbol>(static_cast<T>('\n')));
        } else {
            return false;
        }
    }

    void scan_stretch(span<const T> stretch, std::size_t base, std::size_t after, free_ends ends,
                      const match_sink<cost>& sink, workspace& work) const override {
        encoder<symbol, Costs> input(*ready_->call.costs, work);
        input.set_pair(ready_->pattern, stretch, base);
        const coded_pair pair{input.pattern(), input.text(), ends, ready_->planner, &work};
        offset_cursor<T> begin_offset(stretch, pair.text.size());
        offset_cursor<T> end_offset(stretch, pair.text.size());
        const std::optional<cost>& bound = ready_->call.bound;
        with_table(input, pair, pair.text.size(), [&]<class Table>(const Table& table) {
            using number = typename Table::number;
            table_engines<Table>::scan(
                table, pair, to_limit<number>(bound), empty_counts_,
                [&](const match<number>& found) {
                    const std::size_t end = base + end_offset(found.end);
                    if (const auto price = within(found.cost, bound); price && end > after) {
                        sink({base + begin_offset(found.begin), end, *price});
                    }
                });
        });
    }

    const prepared_string* ready_;
    bool empty_counts_;
};

} // namespace nearmatch::detail
