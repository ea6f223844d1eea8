#pragma once

#include <nearmatch/pricing/policy_prices.hpp>
#include <nearmatch/strings/input/encoder.hpp>
#include <nearmatch/strings/run/coded_pair.hpp>
#include <nearmatch/strings/run/table_engines.hpp>

namespace nearmatch::detail {

/// Returns `solve(table)`, with the prices of the encoded symbols for texts of up to `longest`.
template <class Number, class Symbol, class Costs, class Solve>
auto with_table_of(const encoder<Symbol, Costs>& input, const coded_pair& pair, std::size_t longest,
                   const Solve& solve) {
    const policy_prices<Number, Costs, encoder<Symbol, Costs>> source(input.costs(), input);
    table_for<Number, Costs> table(*pair.work);
    table_engines<decltype(table)>::fill(table, source,
                                         {uniform_model<Costs>, input.pattern_symbols().size(),
                                          input.text_symbols().size(), pair.pattern.size(),
                                          longest},
                                         pair);
    return solve(std::as_const(table));
}

/// Like `with_table_of`, in a number type in which every sum is exact.
template <class Symbol, class Costs, class Solve>
auto with_table(const encoder<Symbol, Costs>& input, const coded_pair& pair, std::size_t longest,
                const Solve& solve) {
    return with_exact_sums<cost_t<Costs, Symbol>>(
        [&]<class Number>(std::type_identity<Number> /*number*/) {
            return with_table_of<Number>(input, pair, longest, solve);
        });
}

} // namespace nearmatch::detail
