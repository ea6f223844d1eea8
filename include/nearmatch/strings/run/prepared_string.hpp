// `distance` and `align` for two strings.
#pragma once

#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/core/number.hpp>
#include <nearmatch/core/options.hpp>
#include <nearmatch/core/sequence.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/cost/models.hpp>
#include <nearmatch/cost/policy.hpp>
#include <nearmatch/pricing/tabulate.hpp>
#include <nearmatch/strings/bit_vector/myers_words.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/input/codes.hpp>
#include <nearmatch/strings/input/encoder.hpp>
#include <nearmatch/strings/run/to_alignment.hpp>
#include <nearmatch/strings/run/unit_pair.hpp>
#include <nearmatch/strings/run/weighted_pair.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <type_traits>

namespace nearmatch::detail {

template <class Costs>
concept with_transpositions = std::same_as<Costs, transposition_cost>;

/// Known to be unit at compile time, so that no table and no other engine is built.
template <class Costs>
concept unit_model = std::same_as<Costs, unit_cost> || with_transpositions<Costs>;

template <class Symbol, class Costs, class PathPointer>
std::optional<cost_t<Costs, Symbol>> solve(const encoder<Symbol, Costs>& input,
                                           const std::optional<cost_t<Costs, Symbol>>& bound,
                                           PathPointer out, workspace& work) {
    const auto ends = free_ends::of(work.settings().mode);
    if constexpr (unit_model<Costs>) {
        return unit_distance<with_transpositions<Costs>>(
            input.pattern(), input.text(), ends,
            bound.value_or(std::numeric_limits<std::int64_t>::max()), out, work);
    } else {
        check_pair_size(input.pattern().size(), input.text().size());
        return with_table(input, input.text().size(), work, [&]<class Table>(const Table& table) {
            const auto limit = to_limit<typename Table::number>(bound);
            return within(solve_pair(table, input.pattern(), input.text(), ends, limit, out, work),
                          bound);
        });
    }
}

template <class P, class T, class Costs, class Cost>
std::optional<Cost> encoded_distance(std::span<const P> pattern, std::span<const T> text,
                                     const std::optional<Cost>& bound, const Costs& costs,
                                     workspace& work) {
    check_pair_size(fewest_symbols(pattern), fewest_symbols(text));
    encoder<common_symbol<P, T>, Costs> input(costs, work);
    input.set_pair(pattern, text);
    return solve(input, bound, nullptr, work);
}

template <class P, class T, class Costs, class Cost>
std::optional<Cost> string_distance(std::span<const P> pattern, std::span<const T> text,
                                    const std::optional<Cost>& bound, const Costs& costs,
                                    workspace& work) {
    if constexpr (unit_model<Costs> && byte_pair<P, T>) {
        // For two words, setting up would take longer than the answer.
        if (pattern.size() - 1 < word_bits && text.size() <= word_bits &&
            work.settings().mode == mode::global && work.forces(engine::automatic) &&
            bytes_are_symbols(pattern) && bytes_are_symbols(text)) {
            const auto cost = static_cast<Cost>(one_word_distance<with_transpositions<Costs>>(
                bytes_of(pattern), pattern.size(), bytes_of(text), text.size(), {}));
            return bound && cost > *bound ? std::nullopt : std::optional(cost);
        }
    }
    return encoded_distance(pattern, text, bound, costs, work);
}

template <class P, class T, class Costs, class Cost>
auto string_alignment(std::span<const P> pattern, std::span<const T> text,
                      const std::optional<Cost>& bound, const Costs& costs,
                      const options& settings) {
    workspace work(settings);
    check_pair_size(fewest_symbols(pattern), fewest_symbols(text));
    encoder<common_symbol<P, T>, Costs> input(costs, work);
    input.set_pair(pattern, text);
    path steps(work);
    const std::optional<Cost> cost = solve(input, bound, &steps, work);
    return cost ? std::optional(to_alignment(pattern, text, input, steps, *cost)) : std::nullopt;
}

} // namespace nearmatch::detail
