// Searches a text for a grammar. It begins only when it has the whole text.
#pragma once

#include <nearmatch/core/occurrences.hpp>
#include <nearmatch/core/options.hpp>
#include <nearmatch/core/sequence.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/grammar/input/grammar_input.hpp>
#include <nearmatch/grammar/run/grammar_occurrences.hpp>
#include <nearmatch/grammar/run/prepared_grammar.hpp>

#include <cstddef>
#include <optional>
#include <span>
#include <utility>

namespace nearmatch::detail {

/// As `regular_search`.
template <class Element, class Costs>
class grammar_search {
public:
    using cost = cost_t<Costs, language_symbol<Element>>;

    grammar_search(const compiled_grammar& pattern, cost bound, const Costs& costs, bool all_ends,
                   workspace& work)
        : pattern_(&pattern), bound_(std::move(bound)), costs_(&costs), all_ends_(all_ends),
          work_(&work) {}

    std::size_t advance(std::span<const Element> elements, std::size_t /*base*/, bool last,
                        const match_sink<cost>& report) {
        if (!last) {
            return 0;
        }
        const options& settings = work_->settings();
        const reading<Element, Costs> read(*pattern_, elements, *costs_, *work_);
        const text_part part =
            whole_text(read.text, settings.mode == mode::global ? mode::infix : settings.mode);
        solve_grammar(
            read, bound_, settings.by_line, *work_,
            [&](auto& solver, const auto& limit) {
                return search_parts(solver, read.text, part, limit, all_ends_, *work_);
            },
            [&](const auto& found) {
                offset_cursor<Element> offset_of(elements, read.text.size());
                for (const auto& each : found) {
                    if (const auto price = within(each.cost, bound_)) {
                        report({offset_of(all_ends_ ? each.end : each.begin), offset_of(each.end),
                                *price});
                    }
                }
            });
        return elements.size();
    }

private:
    const compiled_grammar* pattern_;
    std::optional<cost> bound_;
    const Costs* costs_;
    bool all_ends_;
    workspace* work_;
};

} // namespace nearmatch::detail
