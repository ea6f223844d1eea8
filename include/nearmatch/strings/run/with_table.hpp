#pragma once

#include <nearmatch/pricing/policy_prices.hpp>
#include <nearmatch/strings/input/encoder.hpp>
#include <nearmatch/strings/run/coded_pair.hpp>
#include <nearmatch/strings/run/table_engines.hpp>

namespace nearmatch::detail {

/// Returns `solve(table)`, with the prices of the encoded symbols for texts of up to `longest`. The
/// table's units are at least as fine as `units`.
template <class Number, class Encoder, class Solve>
auto with_table_of(const Encoder& input, const coded_pair& pair, std::size_t longest,
                   const Solve& solve, price_units units = {}) {
    using costs = std::remove_cvref_t<decltype(input.costs())>;
    const policy_prices<Number, costs, Encoder> source(input.costs(), input);
    table_for<Number, costs> table(*pair.work);
    table.pairs.units = units;
    table_engines<decltype(table)>::fill(table, source,
                                         {uniform_model<costs>, input.pattern_alphabet(),
                                          input.text_alphabet(), pair.pattern.size(), longest},
                                         pair);
    return solve(std::as_const(table));
}

/// Like `with_table_of`, in a number type in which every sum is exact.
template <class Encoder, class Solve>
auto with_table(const Encoder& input, const coded_pair& pair, std::size_t longest,
                const Solve& solve) {
    return with_exact_sums<
        cost_t<std::remove_cvref_t<decltype(input.costs())>, typename Encoder::symbol_type>>(
        [&]<class Number>(std::type_identity<Number> /*number*/) {
            return with_table_of<Number>(input, pair, longest, solve);
        });
}

} // namespace nearmatch::detail
