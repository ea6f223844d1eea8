#pragma once

#include <nearmatch/blocks/block_matching.hpp>
#include <nearmatch/blocks/run/match_blocks.hpp>
#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/core/symbol_offsets.hpp>
#include <nearmatch/strings/run/prepared_string.hpp>
#include <nearmatch/verbs/arguments.hpp>

namespace nearmatch::detail {

/// Prices the blocks of two sequences, and turns the engines' pairs into the caller's.
template <class P, class T>
class block_call {
public:
    block_call(span<const P> pattern, span<const T> text, const options& settings)
        : pattern_(pattern), text_(text), in_pattern_(pattern), in_text_(text), work_(settings) {
        if (!is_global(settings)) {
            throw argument_error("blocks are compared in the mode global only");
        }
    }

    template <class Charge, class Costs>
    auto run(const block_cost<Charge, Costs>& dist, const block_options& rules) {
        refuse_transpositions(dist.costs, "blocks");
        using symbol = common_symbol<P, T>;
        static_assert(std::is_arithmetic_v<cost_t<Costs, symbol>>,
                      "nearmatch: the costs of blocks must be built-in numbers.");
        using cost = widened<std::common_type_t<cost_t<Costs, symbol>, Charge>>;
        const double charge = checked<cost>(dist.charge);
        if (!is_finite(charge)) {
            throw cost_error("the charge for a pair of blocks must be finite");
        }
        encoder<symbol, Costs> input(dist.costs, work_);
        input.set_pair(pattern_, text_);
        check_pair_size(input.pattern().size(), input.text().size());
        const coded_pair pair{
            input.pattern(), input.text(), {}, string_planner(work_.settings()).unforced(), &work_};
        block_answer found{span_matching(work_), 0};
        price_units units;
        units.admit(charge);
        try {
            const auto solve = [&](const auto& table) {
                units = table.units();
                return match_by_table(table, pair, units.of(charge), rules);
            };
            found = with_table_of<double>(input, pair, pair.text.size(), solve, units);
        } catch (const inexact_sums&) {
            refuse_block_sums();
        }
        return to_matching<cost>(found, units, dist.costs,
                                 [&](const span_pair& /*blocks*/, cost edits) {
                                     return decimal_sum(keeping_decimals<cost>(dist.charge), edits);
                                 });
    }

    template <block_function Function>
    auto run(const Function& function, const block_options& rules) {
        using cost =
            widened<number_of_t<std::invoke_result_t<const Function&, block_span, block_span>>>;
        static_assert(std::is_arithmetic_v<cost>,
                      "nearmatch: the costs of blocks must be built-in numbers.");
        // The engines find out by themselves whether the prices are whole.
        price_units first;
        first.admit_reals();
        return with_coarsest_units<cost, true>(first,
                                               [&](auto /*number*/, const price_units& units) {
                                                   return by_function<cost>(function, units, rules);
                                               });
    }

private:
    template <class Cost, class Function>
    auto by_function(const Function& function, const price_units& units,
                     const block_options& rules) {
        const auto forward = [&](const span_pair& pair) {
            const double price =
                checked<Cost>(std::invoke(function, pattern_span(pair), text_span(pair)));
            return std::integral<Cost> ? price : fitting(units, price);
        };
        const std::size_t m = in_pattern_.symbols();
        const std::size_t n = in_text_.symbols();
        block_answer found = match_blocks(
            function_prices(m, n, forward, work_),
            function_prices(
                n, m, [&](const span_pair& pair) { return forward(pair.mirrored()); }, work_),
            rules);
        return to_matching<Cost>(found, units, unit_cost{},
                                 [&](const span_pair& pair, Cost /*edits*/) {
                                     return units.cost_of<Cost>(number_for<Cost>(pair.cost));
                                 });
    }

    template <class Cost, class Price>
    [[nodiscard]] double checked(const Price& given) const {
        return checked_block_price(price_as<Cost, double>(given, "a pair of blocks"),
                                   in_pattern_.symbols() + in_text_.symbols(), std::integral<Cost>);
    }

    [[nodiscard]] block_span pattern_span(const span_pair& pair) const {
        return {in_pattern_.offset(pair.i), in_pattern_.offset(pair.j)};
    }
    [[nodiscard]] block_span text_span(const span_pair& pair) const {
        return {in_text_.offset(pair.k), in_text_.offset(pair.l)};
    }

    template <class Cost, class Costs>
    [[nodiscard]] auto aligned(block_span a, block_span b, const Costs& costs) const {
        options settings = work_.settings();
        settings.engine = engine::automatic;
        workspace work(settings);
        const prepared<span<const P>, T, Costs> block(pattern_.subspan(a.begin, a.end - a.begin),
                                                      {std::nullopt, &costs, &settings});
        auto found = answer<no_bound>(block.align(text_.subspan(b.begin, b.end - b.begin), work));
        shift_offsets(found, a.begin, b.begin);
        return alignment<Cost, string_of<P>, string_of<T>>{keeping_decimals<Cost>(found.cost),
                                                           a.begin,
                                                           a.end,
                                                           b.begin,
                                                           b.end,
                                                           std::move(found.pattern_string),
                                                           std::move(found.text_string),
                                                           std::move(found.runs)};
    }

    template <class Cost, class Costs, class Price>
    auto to_matching(block_answer& found, const price_units& units, const Costs& costs,
                     Price cost_of_block) {
        block_matching<Cost, string_of<P>, string_of<T>> out;
        std::sort(found.best.pairs.begin(), found.best.pairs.end());
        double bytes = 0;
        for (const span_pair& pair : found.best.pairs) {
            bytes += static_cast<double>(512 + (pair.j - pair.i) * sizeof(P) +
                                         (pair.l - pair.k) * sizeof(T));
        }
        work_.require(bytes);
        if (std::integral<Cost> && std::abs(found.lower) + std::abs(found.best.cost) > 0x1p62) {
            refuse_block_sums();
        }
        for (const span_pair& pair : found.best.pairs) {
            auto edits = aligned<Cost>(pattern_span(pair), text_span(pair), costs);
            const Cost cost = cost_of_block(pair, edits.cost);
            out.blocks.push_back({pattern_span(pair), text_span(pair), cost, std::move(edits)});
            out.cost = decimal_sum(out.cost, cost);
            work_.report(4096, out.blocks.size(), found.best.pairs.size());
        }
        out.optimal = found.lower >= found.best.cost;
        out.lower_bound =
            out.optimal
                ? out.cost
                : std::min(out.cost,
                           static_cast<Cost>(std::integral<Cost>
                                                 ? std::ceil(found.lower)
                                                 : quotient(found.lower, units.per_cost())));
        return out;
    }

    span<const P> pattern_;
    span<const T> text_;
    symbol_offsets in_pattern_;
    symbol_offsets in_text_;
    workspace work_;
};

} // namespace nearmatch::detail
