// The entry points of the engines for grammars; each tries the tables, and then runs a
// `grammar_solver`. They know neither the caller's elements nor the policies, so the compiled form
// holds them ready for every model.
#pragma once

#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/grammar/input/grammar_problem.hpp>
#include <nearmatch/grammar/run/grammar_occurrences.hpp>
#include <nearmatch/grammar/run/grammar_solver.hpp>
#include <nearmatch/grammar/table/table_search.hpp>

namespace nearmatch::detail {

/// All of a text, with the ends that the mode leaves free.
inline text_part whole_text(const coded_text& text, free_ends free) {
    require_whole_pattern(free, "a grammar");
    check_text_size(text.size());
    return {0, text.size(), free.text_begin, free.text_end};
}

/// Like `whole_text`, for a repair, which a lexer refuses if its own code might make the text
/// valid.
inline text_part text_to_repair(const grammar_problem& problem, const options& settings) {
    const text_part whole = whole_text(*problem.text, free_ends::of(settings));
    if (problem.tokens != nullptr && !whole.free_begin && !whole.free_end) {
        problem.tokens->require_trust();
    }
    return whole;
}

template <class Number>
struct grammar_call {
    const grammar_problem* problem;
    const class_source<Number>* source;
    Number limit;
    workspace* work;
};

template <class Number>
struct part_repairs {
    text_part part;
    scratch_vector<repair<Number>> found;
    /// If there is no repair, this may be the offset from which none is possible.
    std::optional<std::size_t> breaks_at = {};
};

/// Each function throws `inexact_sums` if it needs wider numbers. Offsets count symbols.
template <class Number>
struct grammar_engines {
    /// Returns infinity if the distance is beyond the limit.
    static Number distance(const grammar_call<Number>& call);
    /// Up to `count` members; with free ends, for the cheapest, then leftmost, then longest part.
    static part_repairs<Number> repairs(const grammar_call<Number>& call, std::size_t count);
    /// Returns every end's cost with `all_ends`, and otherwise the occurrences.
    static candidates<Number> search(const grammar_call<Number>& call, bool all_ends);
};

/// Returns nothing if the tables do not serve the call, or the errors are too many for them.
template <class Number>
std::optional<table_answer> by_tables(const grammar_call<Number>& call, const text_part& whole,
                                      bool with_steps) {
    const grammar_problem& problem = *call.problem;
    const options& settings = call.work->settings();
    if (!plan_grammar(settings).tables || whole.free_begin || whole.free_end ||
        problem.tokens != nullptr || problem.add_tokens || !problem.strict->machine(settings)) {
        return std::nullopt;
    }
    const std::optional<repair_prices> prices =
        prices_for_tables(*call.source, problem.form->network(), *problem.text, *call.work);
    prices ? call.work->note(stage::table) : void();
    const auto within = [&](std::int64_t cost) { return !(call.limit < to_number<Number>(cost)); };
    return prices ? table_search<>(problem, *prices, *call.work).solve(within, with_steps)
                  : std::nullopt;
}

/// Whether a grammar with known mistakes has the part as a member without them. Such a text stays
/// as it is, and takes no longer than under that smaller grammar.
template <class Number>
bool needs_no_mistake(const grammar_call<Number>& call, const text_part& part) {
    if (call.problem->form == call.problem->strict || part.free_begin || part.free_end ||
        call.limit < Number{}) {
        return false;
    }
    grammar_problem strict = *call.problem;
    strict.form = strict.strict;
    return grammar_solver<Number>(strict, *call.source, false, *call.work).holds(part);
}

template <class Number>
Number grammar_engines<Number>::distance(const grammar_call<Number>& call) {
    const text_part whole = text_to_repair(*call.problem, call.work->settings());
    if (const std::optional<table_answer> found = by_tables(call, whole, false)) {
        return found->cost ? to_number<Number>(*found->cost) : infinity<Number>();
    }
    if (needs_no_mistake(call, whole)) {
        return {};
    }
    grammar_solver<Number> solver(*call.problem, *call.source, false, *call.work);
    const candidates<Number> best = solver.ends({whole, call.limit, true, true});
    solver.require_exact();
    return best.empty() ? infinity<Number>() : best[0].cost;
}

template <class Number>
part_repairs<Number> grammar_engines<Number>::repairs(const grammar_call<Number>& call,
                                                      std::size_t count) {
    const text_part whole = text_to_repair(*call.problem, call.work->settings());
    part_repairs<Number> out{whole, scratch_vector<repair<Number>>(call.work)};
    if (std::optional<table_answer> found =
            count == 1 ? by_tables(call, whole, true) : std::nullopt) {
        if (found->cost) {
            out.found.push_back(
                {to_number<Number>(*found->cost), std::move(found->steps), found->checked});
        }
        out.breaks_at = found->breaks_at;
        return out;
    }
    const auto unchanged = [&] {
        if (count == 1 && needs_no_mistake(call, out.part)) {
            out.found.push_back({Number{}, scratch_vector<repair_step>(call.work), true});
        }
        return !out.found.empty();
    };
    if (unchanged()) {
        return out;
    }
    grammar_solver<Number> solver(*call.problem, *call.source, false, *call.work);
    if (whole.free_begin || whole.free_end) {
        const candidates<Number> best = solver.ends({whole, call.limit, true, true});
        count = best.empty() ? 0 : count;
        for (const candidate<Number>& each : best) {
            if (&each == best.begin() || each.begin <= out.part.from) {
                out.part = {each.begin, each.end};
            }
        }
        count = unchanged() ? 0 : count;
    }
    if (count > 0) {
        out.found = solver.repairs(out.part, count, call.limit);
        out.breaks_at = out.found.empty() ? solver.furthest_break() : std::nullopt;
    }
    solver.require_exact();
    return out;
}

template <class Number>
candidates<Number> grammar_engines<Number>::search(const grammar_call<Number>& call,
                                                   bool all_ends) {
    const options& settings = call.work->settings();
    const text_part whole = whole_text(*call.problem->text, free_ends::of_search(settings));
    grammar_solver<Number> solver(*call.problem, *call.source, settings.by_line, *call.work);
    candidates<Number> found =
        search_parts(solver, *call.problem->text, whole, call.limit, all_ends, *call.work);
    solver.require_exact();
    return found;
}

} // namespace nearmatch::detail
