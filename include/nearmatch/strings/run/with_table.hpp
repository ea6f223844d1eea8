#pragma once

#include <nearmatch/pricing/policy_prices.hpp>
#include <nearmatch/pricing/price_memo.hpp>
#include <nearmatch/strings/input/encoder.hpp>
#include <nearmatch/strings/run/coded_pair.hpp>
#include <nearmatch/strings/run/table_engines.hpp>

namespace nearmatch::detail {

/// Returns `solve(table)`, with the prices of the encoded symbols for texts of up to `longest`. The
/// table's units are at least as fine as `units`. Prices come from the `keeper` if there is one,
/// and the symbols are characters or small numbers.
template <class Number, class Encoder, class Solve>
auto with_table_of(const Encoder& input, const coded_pair& pair, std::size_t longest,
                   const Solve& solve, price_units units = {},
                   [[maybe_unused]] price_keeper* keeper = nullptr) {
    using costs = std::remove_cvref_t<decltype(input.costs())>;
    const policy_prices<Number, costs, Encoder> source(input.costs(), input);
    const table_sizes sizes{uniform_model<costs>, input.pattern_alphabet(), input.text_alphabet(),
                            pair.pattern.size(), longest};
    table_for<Number, costs> table(*pair.work);
    table.pairs.units = units;
    const auto fill = [&](const price_source<Number>& prices) {
        table_engines<decltype(table)>::fill(table, prices, sizes, pair);
    };
    // Constant prices need no memory.
    if constexpr (std::same_as<Number, double> &&
                  (uniform_model<costs> ? !decltype(table)::of_lines
                                        : numeric_element<typename Encoder::symbol_type>)) {
        const auto symbol_of = [&]([[maybe_unused]] code b) {
            if constexpr (uniform_model<costs>) {
                return char32_t{};
            } else {
                return static_cast<char32_t>(input.in_text(b));
            }
        };
        keeper != nullptr ? keeper->lend(source, sizes, symbol_of, fill) : fill(source);
        table.pairs.source = &source;
    } else {
        fill(source);
    }
    return solve(std::as_const(table));
}

/// Like `with_table_of`, in a number type in which every sum is exact.
template <class Encoder, class Solve>
auto with_table(const Encoder& input, const coded_pair& pair, std::size_t longest,
                const Solve& solve, price_keeper* keeper = nullptr) {
    return with_exact_sums<
        cost_t<std::remove_cvref_t<decltype(input.costs())>, typename Encoder::symbol_type>>(
        [&]<class Number>(std::type_identity<Number> /*number*/) {
            return with_table_of<Number>(input, pair, longest, solve, {}, keeper);
        });
}

} // namespace nearmatch::detail
