// What a search for a grammar reports.
//
// The occurrences are found cost by cost: all of the least cost in a stretch, and then those in
// the stretches between them. So the stack search never has an edit to spare, which is where its
// time would go.
#pragma once

#include <nearmatch/grammar/run/grammar_solver.hpp>
#include <nearmatch/search/picker.hpp>

namespace nearmatch::detail {

/// Appends the occurrences in this part of the text to `out`, in text order.
template <class Number>
void find_occurrences(grammar_solver<Number>& solver, const text_part& whole, const Number& limit,
                      candidates<Number>& out, workspace& work) {

    const auto ends_in = [&](std::size_t from, std::size_t to, const Number& most, bool only_best) {
        return from < to && (whole.free_begin || from == whole.from) &&
                       (whole.free_end || to == whole.to)
                   ? solver.ends(
                         {{from, to, whole.free_begin, whole.free_end}, most, false, only_best})
                   : candidates<Number>(&work);
    };
    const auto split = [&](std::size_t begin, std::size_t end, candidates<Number>& agenda) {
        const candidates<Number> best = ends_in(begin, end, limit, true);
        if (best.empty()) {
            return;
        }
        // All these candidates have the same cost, so the picker gets 0 for each.
        picker<int> choice(1, false, work);
        for (const candidate<Number>& each : best) {
            choice.add({each.begin, each.end, 0});
        }

        std::size_t done = begin;
        choice.settle(
            end,
            [&](std::size_t from, std::size_t to, const match_sink<int>& sink) {
                for (const candidate<Number>& each : ends_in(from, to, best[0].cost, false)) {
                    sink({each.begin, each.end, 0});
                }
            },
            [&](const match<int>& picked) {
                agenda.push_back({std::exchange(done, picked.end), picked.begin});
                agenda.push_back({picked.begin, picked.end, best[0].cost});
            });
        agenda.push_back({done, end});
    };
    candidates<Number> agenda(&work);
    pick_by_cost<Number>(whole.from, whole.to, agenda, split,
                         [&](const candidate<Number>& found) { out.push_back(found); });
}

/// Searches the text, or each line: for every end's cost with `all_ends`, else for matches.
template <class Number>
candidates<Number> search_parts(grammar_solver<Number>& solver, const coded_text& text,
                                text_part part, const Number& limit, bool all_ends,
                                workspace& work) {
    candidates<Number> found(&work);
    for (part.from = 0; part.from < text.size(); part.from = part.to + 1) {
        part.to = work.settings().by_line ? part.from : text.size();
        while (part.to < text.size() && text[part.to] != U'\n') {
            ++part.to;
        }
        if (!all_ends && !work.settings().overlapping) {
            find_occurrences(solver, part, limit, found, work);
            continue;
        }
        for (const candidate<Number>& each : solver.ends({part, limit, all_ends, false})) {
            if (each.end > part.from) {
                found.push_back(each);
            }
        }
    }
    return found;
}

} // namespace nearmatch::detail
