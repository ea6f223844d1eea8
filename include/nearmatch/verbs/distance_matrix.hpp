#pragma once

#include <nearmatch/strings/batch/word_matrix.hpp>
#include <nearmatch/verbs/distances.hpp>

namespace nearmatch {
namespace detail {

/// Fills the matrix with packed_words.hpp, or returns false if that does not suit the call.
/// `query(k)` and `target(k)` are spans.
template <class Bound, class Costs, class Matrix, class Query, class Target>
bool fill_by_packed_words(Matrix& matrix, std::size_t targets, Query query, Target target,
                          const call_terms<Costs, char32_t>& call, workspace& work) {
    using symbol = common_symbol<element_t<decltype(query(0))>, element_t<decltype(target(0))>>;
    const auto prices = plain_prices_of(*call.costs);
    const bool indels = prices && prices->counts_indels();
    const auto total = [](std::size_t count, auto each) {
        std::size_t sum = 0;
        for (std::size_t k = 0; k < count; ++k) {
            sum += each(k).size();
        }
        return sum;
    };
    const std::size_t elements = total(targets, target);
    if (!prices || !(prices->alike() || indels) ||
        !string_planner(*call.settings)
             .packs_words(matrix.size(), total(matrix.size(), query), targets, elements)) {
        return false;
    }

    scratch_vector<symbol> all_queries(&work);
    scratch_vector<std::size_t> query_starts(1, &work);
    for (std::size_t k = 0; k < matrix.size(); ++k) {
        for_each_symbol(
            query(k), [&](const symbol& each, std::size_t /*at*/) { all_queries.push_back(each); });
        query_starts.push_back(all_queries.size());
    }
    encoder<symbol, Costs> input(*call.costs, work);
    input.set_pattern(span<const symbol>(all_queries));
    if (!input.pattern().narrow()) {
        return false;
    }
    input.reserve_text(elements);
    scratch_vector<std::size_t> target_starts(1, &work);
    for (std::size_t k = 0; k < targets; ++k) {
        input.add_text(target(k));
        target_starts.push_back(input.text().size());
    }
    if (!input.text().narrow()) {
        return false;
    }
    std::size_t codes = 0;
    for (const code_view all : {input.pattern(), input.text()}) {
        for (std::size_t i = 0; i < all.size(); ++i) {
            codes = std::max(codes, all.bytes()[i] + std::size_t{1});
        }
    }

    for (auto& row : matrix) {
        row.resize(targets);
    }
    const std::int64_t limit = prices->limit(call.bound);
    const auto take = [&, terms = *prices](std::size_t row, std::size_t first,
                                           span<const std::int64_t> edits) {
        auto* entry = matrix[row].data() + first;
        const std::int64_t price = terms.insertion;
        for (const std::int64_t each : edits) {
            if constexpr (std::same_as<Bound, no_bound>) {
                *entry = terms.cost(each * price);
            } else if (each * price <= limit) {
                *entry = terms.cost(each * price, call.bound);
            }
            ++entry;
        }
    };
    const std::int64_t most = std::clamp<std::int64_t>(limit / prices->insertion, 0, longest_pair);
    const coded_list down{input.pattern(), query_starts};
    const coded_list across{input.text(), target_starts};
    if constexpr (unit_model<Costs>) {
        word_matrix<edits_of<Costs>>(down, across, codes, most, take, work);
    } else {
        (indels ? word_matrix<edit_set::indels>
                : word_matrix<edit_set::standard>)(down, across, codes, most, take, work);
    }
    return true;
}

struct distance_matrix_verb : optional_bound {
    template <class Queries, class Targets>
    static constexpr bool accepts = requires {
        requires pattern_and_list<std::ranges::range_reference_t<Queries>, Targets>;
    };

    template <class Queries, class Targets, class Bound, class Costs>
    static auto run(Queries& queries, Targets& targets, const Bound& max_cost, const Costs& costs,
                    const options& settings) {
        using query_type = std::ranges::range_reference_t<Queries&>;
        list_of<list_answer<Bound, list_cost_t<query_type, Targets, Costs>>> matrix;
        workspace work(settings);
        with_random_access<!language_pattern<query_type>>(
            targets, work, [&](std::size_t count, auto target) {
                if constexpr (language_pattern<query_type>) {
                    for (auto&& pattern : queries) {
                        if constexpr (std::ranges::sized_range<Queries&> &&
                                      std::ranges::forward_range<Queries&>) {
                            work.begin_stage(matrix.size(), matrix.size() + 1,
                                             static_cast<std::size_t>(std::ranges::size(queries)));
                        }
                        matrix.push_back(
                            distances_to<Bound>(pattern, count, target, max_cost, costs, work));
                    }
                } else {
                    with_random_access<true>(queries, work, [&](std::size_t rows, auto query) {
                        matrix.resize(rows);
                        fill(matrix, count, query, target, max_cost, costs, work);
                    });
                }
            });
        return matrix;
    }

private:
    template <class Matrix, class Query, class Target, class Bound, class Costs>
    static void fill(Matrix& matrix, std::size_t targets, Query query, Target target,
                     const Bound& max_cost, const Costs& costs, workspace& work) {
        if constexpr (plain_model<Costs>) {
            if (fill_by_packed_words<Bound>(
                    matrix, targets, query, target,
                    make_terms<call_terms<Costs, char32_t>>(max_cost, costs, work.settings()),
                    work)) {
                return;
            }
        }
        const auto fill_row = [&](std::size_t k, workspace& own) {
            const auto pattern = query(k);
            matrix[k] = distances_to<Bound>(pattern, targets, target, max_cost, costs, own);
        };
        // Threads take whole rows if there are enough, and otherwise share each row.
        if (matrix.size() / 4 >= work.settings().threads) {
            return run_tasks(matrix.size(), work, fill_row);
        }
        for (std::size_t k = 0; k < matrix.size(); ++k) {
            run_task(fill_row, k, matrix.size(), work);
        }
    }
};

} // namespace detail

/// `distance_matrix(queries, targets, [max_cost], [costs], [options])`: the `distances` from each
/// of a range of patterns, as a `std::vector` of those, so that `[i][j]` is from query i to target
/// j. Short strings share their tables, so this is faster than a loop over `distances`.
inline constexpr detail::verb<detail::distance_matrix_verb> distance_matrix{};

} // namespace nearmatch
