// The entry points of the engines for regular patterns. They know neither the caller's elements nor
// the policies, so the compiled form holds them ready for every model.
#pragma once

#include <nearmatch/automata/compile/compiled_pattern.hpp>
#include <nearmatch/automata/myers_miller/best_path.hpp>
#include <nearmatch/automata/myers_miller/text_sweep.hpp>
#include <nearmatch/automata/search/regular_search.hpp>
#include <nearmatch/automata/search/symbol_text.hpp>

namespace nearmatch::detail {

template <class Number>
struct regular_call {
    const compiled_pattern* pattern;
    const class_source<Number>* source;
    symbol_text text;
    Number limit;
    workspace* work;
};

/// These throw `inexact_sums` if they need wider numbers. Beyond the limit, a cost is infinite.
template <class Number>
struct regular_engines {
    static Number distance(const regular_call<Number>& call);
    /// Aligns the part of a match, or without one the best that the mode allows.
    static traced_path<Number> align(const regular_call<Number>& call,
                                     const std::optional<candidate<Number>>& part);
    /// Starts a search/regular_search.hpp. The call's text is the first chunk, or the `whole` text.
    static owner<chunk_search<Number>> search(const regular_call<Number>& call, bool whole,
                                              bool all_ends);
};

template <class Number>
Number regular_engines<Number>::distance(const regular_call<Number>& call) {
    const allowed_ends allowed =
        allowed_ends::of(free_ends::of(call.work->settings()), *call.pattern);
    price_table<Number> prices(*call.pattern, *call.source, call.text.end(), false, *call.work);
    prices.close(call.text, 0, call.text.end());
    prices.require_exact(call.text.end());
    return best_candidate<Number>({&prices, call.limit, allowed, call.work}, call.text,
                                  wanted::costs)
        .cost;
}

template <class Number>
traced_path<Number> regular_engines<Number>::align(const regular_call<Number>& call,
                                                   const std::optional<candidate<Number>>& part) {
    const options& settings = call.work->settings();
    const allowed_ends allowed = allowed_ends::of(free_ends::of(settings), *call.pattern);
    candidate<Number> best = part.value_or(candidate<Number>{0, call.text.end()});
    price_table<Number> prices(*call.pattern, *call.source, best.end - best.begin,
                               part && settings.by_line, *call.work);
    prices.close(call.text, best.begin, best.end);
    prices.require_exact(best.end - best.begin);
    sweep_task<Number> task{&prices, call.limit, allowed, call.work};
    if (!part) {
        best = best_candidate(task, call.text, wanted::spans_and_empty);
    }
    if (!best) {
        return {best, scratch_vector<edit_step>(call.work)};
    }
    // The trace adds in another order, so it may round otherwise. And a caller's match may be
    // from another model.
    const Number slack = prices.rounding(best.cost);
    task.limit = best.cost + slack;
    traced_path<Number> path = trace(task, call.text, best.begin, best.end);
    if (!path.part || task.limit < path.part.cost) {
        task.limit = infinity<Number>();
        path = trace(task, call.text, best.begin, best.end);
    } else if (!(path.part.cost + slack < best.cost)) {
        path.part.cost = best.cost;
    }
    return path;
}

template <class Number>
owner<chunk_search<Number>> regular_engines<Number>::search(const regular_call<Number>& call,
                                                            bool whole, bool all_ends) {
    const std::size_t longest = whole ? call.text.end() : endless_gap;
    auto prices = make_owner<price_table<Number>>(*call.pattern, *call.source, longest,
                                                  call.work->settings().by_line, *call.work);
    // Unless the policies promise it, only the text itself can show that no price is negative.
    if (whole && !prices->monotone()) {
        prices->close(call.text, 0, call.text.end());
    }
    if constexpr (std::same_as<Number, double>) {
        // Sums that only grow are dropped beyond the limit, so it does no harm if those are
        // rounded.
        const bool small =
            prices->monotone() && 2 * std::max(call.limit, prices->largest()) < exact_in_double;
        if (!small && !call.source->rounded && !call.source->unit) {
            if (!whole) {
                throw inexact_sums();
            }
            prices->close(call.text, 0, call.text.end());
            prices->require_exact(call.text.end());
        }
    }
    return make_owner<chunk_search<Number>, regular_search<Number>>(std::move(prices), call.limit,
                                                                    all_ends, *call.work);
}

} // namespace nearmatch::detail
