// The entry points of the string engines that read a table of prices. They know neither the
// caller's symbols nor the policies, so the compiled form holds them ready for every model.
#pragma once

#include <nearmatch/pricing/tabulate.hpp>
#include <nearmatch/strings/batch/weighted_batch.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/run/coded_pair.hpp>
#include <nearmatch/strings/run/weighted_pair.hpp>
#include <nearmatch/strings/search/sellers.hpp>
#include <nearmatch/strings/search/whole_text.hpp>
#include <nearmatch/strings/ties/left_alignment.hpp>

namespace nearmatch::detail {

/// A cost is exact if it is within the limit, and otherwise anything beyond it.
template <class Table>
struct table_engines {
    using number = typename Table::number;

    static void fill(Table& table, const price_source<number>& source, const table_sizes& sizes,
                     const coded_pair& pair);
    static number distance(const Table& table, const coded_pair& pair, const number& limit);
    static number align(const Table& table, const coded_pair& pair, const number& limit, path& out);
    /// Calls `report(k, cost)` for each text; see batch/weighted_batch.hpp.
    static void distances(const Table& table, const coded_pair& all, span<const std::size_t> starts,
                          const number& limit,
                          const callback<void, std::size_t, const number&>& report);
    /// Drops the `lines` whose texts, as above, are beyond the limit.
    static void keep_near(const Table& table, const coded_pair& all, span<const std::size_t> starts,
                          const number& limit,
                          scratch_vector<std::pair<std::size_t, std::size_t>>& lines);
    /// Hands `sink` the best candidate of each end; see search/sellers.hpp.
    static void scan(const Table& table, const coded_pair& pair, const number& limit,
                     bool empty_counts, const match_sink<number>& sink);
    /// If the plan is for search/whole_text.hpp, hands `sink` the occurrences in all of the text,
    /// or with `all_ends` each end without its begin. Returns whether it has.
    static bool search_whole(const Table& table, const coded_pair& pair, const number& limit,
                             bool all_ends, const match_sink<number>& sink);
};

template <class Table>
void table_engines<Table>::fill(Table& table, const price_source<number>& source,
                                const table_sizes& sizes, const coded_pair& pair) {
    tabulate(table, source, sizes, pair.planner.uses_shapes(), *pair.work);
}

template <class Table>
auto table_engines<Table>::distance(const Table& table, const coded_pair& pair, const number& limit)
    -> number {
    return solve_pair(table, pair, limit, nullptr);
}

template <class Table>
auto table_engines<Table>::align(const Table& table, const coded_pair& pair, const number& limit,
                                 path& out) -> number {
    number cost = solve_pair(table, pair, limit, &out);
    if (is_finite(cost) && !(limit < cost)) {
        settle_ties(table_steps(table), pair.pattern, pair.text, pair.ends, out);
    }
    return cost;
}

template <class Table>
void table_engines<Table>::distances(const Table& table, const coded_pair& all,
                                     span<const std::size_t> starts, const number& limit,
                                     const callback<void, std::size_t, const number&>& report) {
    solve_many(table, all, starts, limit, report);
}

template <class Table>
void table_engines<Table>::keep_near(const Table& table, const coded_pair& all,
                                     span<const std::size_t> starts, const number& limit,
                                     scratch_vector<std::pair<std::size_t, std::size_t>>& lines) {
    // A search may add in another order, and so round otherwise.
    const number most = table.tolerant(limit, all.pattern.size() + all.text.size());
    distances(table, all, starts, most, [&](std::size_t k, const number& cost) {
        lines[k].second = is_finite(cost) && !(most < cost) ? lines[k].second : 0;
    });
    lines.erase_if([](const auto& each) { return each.second == 0; });
}

template <class Table>
void table_engines<Table>::scan(const Table& table, const coded_pair& pair, const number& limit,
                                bool empty_counts, const match_sink<number>& sink) {
    sellers(table, pair, limit, empty_counts, sink);
}

template <class Table>
bool table_engines<Table>::search_whole([[maybe_unused]] const Table& table,
                                        [[maybe_unused]] const coded_pair& pair,
                                        [[maybe_unused]] const number& limit,
                                        [[maybe_unused]] bool all_ends,
                                        [[maybe_unused]] const match_sink<number>& sink) {
    if constexpr (std::same_as<Table, gotoh_table>) {
        return search_whole_text(table, pair, limit, all_ends, sink);
    } else {
        return false;
    }
}

} // namespace nearmatch::detail
