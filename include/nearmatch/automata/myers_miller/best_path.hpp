// The cheapest alignment of an automaton with a text, and its steps.
#pragma once

#include <nearmatch/automata/myers_miller/edit_step.hpp>
#include <nearmatch/automata/myers_miller/text_sweep.hpp>
#include <nearmatch/automata/plan.hpp>
#include <nearmatch/automata/search/end_scan.hpp>
#include <nearmatch/search/symbol_text.hpp>

namespace nearmatch::detail {

/// The cheapest, then leftmost, then longest of the substrings that the mode allows.
///
/// A low limit leaves few states alive, so it is doubled until there is an answer, or until the
/// rounds have cost a good part of what one without a limit would.
template <class Number>
candidate<Number> best_candidate(const sweep_task<Number>& task, const symbol_text& text,
                                 wanted kind) {
    candidate<Number> best;
    std::size_t spent = 0;
    const std::size_t states = task.prices->pattern().forward.size();
    const auto round = [&](const Number& limit) {
        const auto keep = [&](const candidate<Number>& found) {
            best = preferred(found, best) ? found : best;
        };
        end_scan<Number> scan({task.prices, limit, task.allowed, task.work}, kind);
        for (scan.start(text, 0, 0, keep); scan.position() < text.end();) {
            const std::size_t to = text.boundary(std::min(
                scan.position() + search_planner(task.work->settings()).window(), text.end()));
            scan.advance(text, to, to == text.end(), keep);
        }
        spent += scan.visited() + (states + text.end()) / 16 + 256;
    };
    if constexpr (std::floating_point<Number>) {
        const double whole = static_cast<double>(states) * static_cast<double>(text.end() + 1);
        if (doubles_limit(*task.prices, whole, task.work->settings())) {
            for (auto limit = static_cast<Number>(task.prices->smallest());
                 !best && 2 * limit < task.limit && static_cast<double>(spent) < whole / 4;
                 limit *= 2) {
                round(limit);
            }
        }
    }
    if (!best) {
        round(task.limit);
    }
    return best;
}

template <class Number>
struct traced_path {
    /// The aligned substring. Its cost is infinite if there is no alignment within the limit.
    candidate<Number> part;
    scratch_vector<edit_step> steps;
};

/// Aligns just the elements in [begin, end). Assertions see the text around them.
///
/// It goes backwards, so that each state chooses among its next steps with their costs known.
/// Taking the first of the cheapest is what a backtracking matcher does, and gives Perl's groups.
template <class Number>
traced_path<Number> trace(const sweep_task<Number>& task, const symbol_text& text,
                          std::size_t begin, std::size_t end) {
    price_table<Number>& prices = *task.prices;
    edit_steps steps(4096, *task.work);
    const auto cells = make_column(prices.pattern().for_tracing(), task, &steps);
    cells->start(0, 0);
    cells->close(text.context(end, prices.by_line()));
    for (std::size_t at = end; at > begin;) {
        at = text.previous(at);
        steps.collect([&](const tag_visitor& visit) { cells->for_each_tag(visit); });
        cells->read(prices[prices.row_of(text.at(at).symbol, at)], at);
        cells->close(text.context(at, prices.by_line()));
        task.work->report(16 * cells->live() + 8, end - at, end - begin);
    }
    const outcome<Number> best = cells->finished();
    traced_path<Number> path{{begin, end, best.cost}, scratch_vector<edit_step>(task.work)};
    steps.walk_back(best.tag, [&](const edit_step& step) { path.steps.push_back(step); });

    return path;
}

} // namespace nearmatch::detail
