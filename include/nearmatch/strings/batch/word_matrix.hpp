// Many short strings against many under unit costs: shares blocks of both out among threads,
// and packs each block by the lengths in it.
#pragma once

#include <nearmatch/core/parallel.hpp>
#include <nearmatch/strings/batch/packed_words.hpp>
#include <nearmatch/strings/run/unit_pair.hpp>

namespace nearmatch::detail {

/// Strings as one run of narrow codes. String k is [starts[k], starts[k + 1]).
struct coded_list {
    code_view codes;
    span<const std::size_t> starts;

    [[nodiscard]] std::size_t size() const { return starts.size() - 1; }
    code_view operator[](std::size_t k) const { return codes.slice(starts[k], starts[k + 1]); }
};

/// Takes the costs from one query to a run of targets that begins with `first`.
using cost_row_sink =
    callback<void, std::size_t /*query*/, std::size_t /*first*/, span<const std::int64_t>>;

/// `codes` is a number above every code. A cost above `most` may be any such number. Blocks arrive
/// on any thread.
template <edit_set Edits>
void word_matrix(const coded_list& queries, const coded_list& targets, std::size_t codes,
                 std::int64_t most, const cost_row_sink& take, workspace& work) {
    constexpr std::size_t block = 512;
    const string_planner planner(work.settings());
    const std::size_t across = round_up(targets.size(), block) / block;
    work.note(stage::packed_words);
    run_tasks(
        across * (round_up(queries.size(), block) / block), work,
        [&](std::size_t task, workspace& own) {
            const std::size_t first = task % across * block;
            const std::size_t top = task / across * block;
            const std::size_t count = std::min(block, targets.size() - first);
            // Most blocks hold only short strings, and those stay in their places.
            std::size_t in_place = 0;
            std::array<scratch_vector<std::size_t>, 3> longer{scratch_vector<std::size_t>(&own),
                                                              scratch_vector<std::size_t>(&own),
                                                              scratch_vector<std::size_t>(&own)};
            for (std::size_t k = 0; k < count; ++k) {
                if (const std::size_t size = targets[first + k].size(); size <= 16) {
                    in_place = k + 1;
                } else {
                    longer[size <= 32 ? 0 : size <= 64 ? 1 : 2].push_back(k);
                }
            }
            const auto if_short = [&](std::size_t k) {
                return targets[first + k].size() <= 16 ? targets[first + k] : code_view();
            };
            packed_words<Edits, std::uint16_t> narrow(in_place, if_short, codes, own);
            packed_words<Edits, std::uint32_t> middle(
                longer[0].size(), [&](std::size_t k) { return targets[first + longer[0][k]]; },
                codes, own);
            packed_words<Edits, std::uint64_t> wide(
                longer[1].size(), [&](std::size_t k) { return targets[first + longer[1][k]]; },
                codes, own);
            const scratch_array<std::int64_t> row(count, own);
            std::int64_t* const costs = row.data();
            for (std::size_t q = top; q < std::min(top + block, queries.size()); ++q) {
                const code_view query = queries[q];
                narrow.each_cost(query, in_place,
                                 [costs](std::size_t k, std::int64_t cost) { costs[k] = cost; });
                middle.each_cost(query, longer[0].size(), [&](std::size_t k, std::int64_t cost) {
                    costs[longer[0][k]] = cost;
                });
                wide.each_cost(query, longer[1].size(), [&](std::size_t k, std::int64_t cost) {
                    costs[longer[1][k]] = cost;
                });
                for (const std::size_t k : longer[2]) {
                    check_pair_size(query.size(), targets[first + k].size());
                    const std::int64_t edits = unit_distance<Edits>(
                        {query, targets[first + k], {}, planner, &own}, most, nullptr);
                    costs[k] = edits == too_dear ? most + 1 : edits;
                }
                take(q, first, {costs, count});
                own.report(count * (query.size() + 8) / 8, q, queries.size());
            }
        });
}

} // namespace nearmatch::detail
