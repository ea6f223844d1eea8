#pragma once

#include <nearmatch/pricing/policy_prices.hpp>
#include <nearmatch/strings/input/encoder.hpp>

namespace nearmatch::detail {

/// The symbols of a pattern, those that texts have shown so far, and their prices. Tables that
/// outlive a text are filled from these.
template <class Symbol, class Costs>
struct priced_symbols {
    template <class P>
    priced_symbols(span<const P> pattern, const Costs& costs, workspace& work)
        : input(costs, work), source(costs, input, lasting_units<cost_t<Costs, Symbol>>(costs)) {
        input.set_pattern(pattern);
    }

    symbol_encoder<Symbol, Costs> input;
    policy_prices<double, Costs, symbol_encoder<Symbol, Costs>> source;
};

} // namespace nearmatch::detail
