// The entry points of the engines for regular patterns. They know neither the caller's elements nor
// the policies, so the compiled form holds them ready for every model.
#pragma once

#include <nearmatch/automata/compile/compiled_pattern.hpp>
#include <nearmatch/automata/myers_miller/best_path.hpp>
#include <nearmatch/automata/myers_miller/text_sweep.hpp>
#include <nearmatch/automata/search/regular_scanner.hpp>
#include <nearmatch/search/symbol_text.hpp>

namespace nearmatch::detail {

/// The prices that a prepared call keeps between texts.
template <class Number>
struct kept_prices {
    workspace* work;
    slot<price_table<Number>> table = {};
    /// The table serves gaps of up to so many symbols.
    std::size_t longest = 0;
};

template <class Number>
struct regular_call {
    /// The prices of the symbols in [from, to): those that are `kept`, or else new ones in `own`.
    price_table<Number>& prices(slot<price_table<Number>>& own, std::size_t from, std::size_t to,
                                bool by_line) const {
        const std::size_t size = to - from;
        if (kept != nullptr && (!kept->table || kept->table->by_line() != by_line ||
                                (kept->table->insertions.function && size > kept->longest))) {
            kept->table.emplace(*pattern, *source, kept->longest = size, by_line, *kept->work);
        }
        price_table<Number>& table =
            kept != nullptr ? *kept->table : own.emplace(*pattern, *source, size, by_line, *work);
        table.close(text, from, to);
        table.require_exact(size);
        return table;
    }

    const compiled_pattern* pattern;
    const class_source<Number>* source;
    symbol_text text;
    Number limit;
    workspace* work;
    kept_prices<Number>* kept = nullptr;
};

/// These throw `inexact_sums` if they need wider numbers. Beyond the limit, a cost is infinite.
template <class Number>
struct regular_engines {
    static Number distance(const regular_call<Number>& call);
    /// Aligns the part of a match, or without one the best that the mode allows.
    static traced_path<Number> align(const regular_call<Number>& call,
                                     const std::optional<candidate<Number>>& part);
    /// Starts a search. The call's text is the first chunk, or the `whole` text.
    static owner<search_driver<match<Number>>> search(const regular_call<Number>& call, bool whole,
                                                      search_request request);
};

template <class Number>
Number regular_engines<Number>::distance(const regular_call<Number>& call) {
    const allowed_ends allowed =
        allowed_ends::of(free_ends::of(call.work->settings()), *call.pattern);
    slot<price_table<Number>> own;
    price_table<Number>& prices = call.prices(own, 0, call.text.end(), false);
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
    slot<price_table<Number>> own;
    price_table<Number>& prices = call.prices(own, best.begin, best.end, part && settings.by_line);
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
auto regular_engines<Number>::search(const regular_call<Number>& call, bool whole,
                                     search_request request)
    -> owner<search_driver<match<Number>>> {
    workspace& work = *call.work;
    return make_metered<search_driver<match<Number>>>(
        work,
        make_metered<window_scanner<match<Number>>, regular_scanner<Number>>(
            work, *call.pattern, *call.source, call.limit, request, call.text, whole, work),
        request.goal, work);
}

} // namespace nearmatch::detail
