// The calls whose pattern is a string.
#pragma once

#include <nearmatch/strings/bit_vector/myers_words.hpp>
#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/input/encoder.hpp>
#include <nearmatch/strings/plan.hpp>
#include <nearmatch/strings/run/coded_pair.hpp>
#include <nearmatch/strings/run/to_alignment.hpp>
#include <nearmatch/strings/run/unit_pair.hpp>
#include <nearmatch/strings/run/with_table.hpp>
#include <nearmatch/strings/search/string_search.hpp>

namespace nearmatch::detail {

template <class P, class T, class Costs>
class prepared<span<const P>, T, Costs> {
    using symbol = common_symbol<P, T>;

public:
    using terms = call_terms<Costs, symbol>;
    using cost = typename terms::cost;
    using result = alignment<cost, string_of<P>, string_of<T>>;
    using search = string_search<P, T, Costs>;

    prepared(span<const P> symbols, terms given)
        : pattern(symbols), call(std::move(given)), planner(*call.settings) {}

    [[nodiscard]] std::optional<cost> distance(span<const T> text, workspace& work) const {
        if constexpr (unit_model<Costs> && byte_pair<P, T>) {
            if (planner.fit_one_word(pattern.size(), text.size()) && bytes_are_symbols(pattern) &&
                bytes_are_symbols(text)) {
                const auto found = static_cast<cost>(one_word_distance<with_transpositions<Costs>>(
                    bytes_of(pattern), pattern.size(), bytes_of(text), text.size(), {}));
                return call.bound && found > *call.bound ? std::nullopt : std::optional(found);
            }
        }
        return encoded_distance(text, work);
    }

    [[nodiscard]] std::optional<result> align(span<const T> text, workspace& work) const {
        encoder<symbol, Costs> input(*call.costs, work);
        path steps(work);
        const std::optional<cost> found = solve(input, text, &steps, work);
        if (!found) {
            return std::nullopt;
        }
        return to_alignment(pattern, text, input.pattern(), input.text(), input.equality(), steps,
                            *found);
    }

    [[nodiscard]] std::optional<result> align_match(span<const T> text, const match<cost>& found,
                                                    workspace& work) const {
        std::optional<result> aligned =
            align(text.subspan(found.begin, found.end - found.begin), work);
        if (aligned) {
            shift_offsets(*aligned, 0, found.begin);
        }
        return aligned;
    }

    [[nodiscard]] coded_pair coded(code_view pattern_codes, code_view text_codes,
                                   workspace& work) const {
        return {pattern_codes, text_codes, free_ends::of(call.settings->mode), planner, &work};
    }

    [[nodiscard]] std::int64_t most_edits() const {
        return call.bound.value_or(std::numeric_limits<std::int64_t>::max());
    }

    span<const P> pattern;
    terms call;
    string_planner planner;

private:
    std::optional<cost> encoded_distance(span<const T> text, workspace& work) const;

    template <path_or_null Out>
    std::optional<cost> solve(encoder<symbol, Costs>& input, span<const T> text, Out out,
                              workspace& work) const {
        check_pair_size(fewest_symbols(pattern), fewest_symbols(text));
        input.set_pair(pattern, text);
        const coded_pair pair = coded(input.pattern(), input.text(), work);
        if constexpr (unit_model<Costs>) {
            return unit_distance<with_transpositions<Costs>>(pair, most_edits(), out);
        } else {
            check_pair_size(pair.pattern.size(), pair.text.size());
            return with_table(input, pair, pair.text.size(), [&]<class Table>(const Table& table) {
                const auto limit = to_limit<typename Table::number>(call.bound);
                if constexpr (traces<Out>) {
                    return within(table_engines<Table>::align(table, pair, limit, *out),
                                  call.bound);
                } else {
                    return within(table_engines<Table>::distance(table, pair, limit), call.bound);
                }
            });
        }
    }
};

/// @cond
template <class P, class T, class Costs>
auto prepared<span<const P>, T, Costs>::encoded_distance(span<const T> text, workspace& work) const
    -> std::optional<cost> {
    encoder<symbol, Costs> input(*call.costs, work);
    return solve(input, text, nullptr, work);
}
/// @endcond

} // namespace nearmatch::detail
