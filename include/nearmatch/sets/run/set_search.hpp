// The search for a set of patterns. It cuts the text into chunks of lines, encodes each for
// set_scan.hpp, and searches for single patterns where that leaves it to.
#pragma once

#include <nearmatch/core/offset_cursor.hpp>
#include <nearmatch/core/ordered_tasks.hpp>
#include <nearmatch/sets/pattern_set.hpp>
#include <nearmatch/sets/run/set_scan.hpp>
#include <nearmatch/verbs/arguments.hpp>

namespace nearmatch::detail {

template <class Pattern, class Element, class Costs>
class set_search {
    using single = prepared_for<const Pattern, Element, Costs>;
    using terms = typename single::terms;
    using cost = typename terms::cost;
    using matches = scratch_vector<set_match<cost>>;
    using sink = callback<void, const set_match<cost>&>;

public:
    set_search(const compiled_set<Pattern>& set, terms call, bool all_ends)
        : set_(&set), call_(std::move(call)), all_ends_(all_ends) {}

    /// Reports the matches in the order of their begins, or with `all_ends` of their ends, and then
    /// of their patterns.
    void run(span<const Element> text, const sink& report) const {
        workspace work(*call_.settings);
        // A chunk's matches are sorted before they are reported, and a symbol may have several.
        const std::size_t chunk = std::clamp<std::size_t>(work.available() / 512, 1, 1U << 20U);
        std::size_t from = 0;
        do {
            scratch_vector<std::size_t> cuts({from}, &work);
            do {
                cuts.push_back(std::min(line_end(text, cuts.back() + chunk) + 1, text.size()));
            } while (cuts.back() < text.size() && cuts.size() / 4 < call_.settings->threads);
            work.begin_stage(from, cuts.back(), text.size());
            const auto search = [&](std::size_t k, const sink& take, workspace& own) {
                matches found(&own);
                search_chunk(text.first(cuts[k + 1]), cuts[k], found, own);
                std::for_each(found.begin(), found.end(), take);
            };
            run_in_order<set_match<cost>>(cuts.size() - 1, work, search, report);
            from = cuts.back();
        } while (from < text.size());
    }

private:
    static constexpr bool has_lines = std::integral<Element> || raw_byte<Element>;

    /// The end of the line that holds this offset. Unless the search is by line, there is just one.
    [[nodiscard]] std::size_t line_end(span<const Element> text, std::size_t at) const {
        if constexpr (has_lines) {
            if (call_.settings->by_line && at < text.size()) {
                const Element* end = nullptr;
                if constexpr (sizeof(Element) == 1) {
                    end =
                        static_cast<const Element*>(std::memchr(&text[at], '\n', text.size() - at));
                } else {
                    end = std::find(&text[at], text.end(), static_cast<Element>('\n'));
                }
                return end == nullptr ? text.size() : static_cast<std::size_t>(end - text.begin());
            }
        }
        return text.size();
    }

    /// Searches the text from `from` on.
    void search_chunk(span<const Element> text, std::size_t from, matches& found,
                      workspace& work) const {
        const options& settings = work.settings();
        bool filtered = false;
        if constexpr (std::is_arithmetic_v<cost>) {
            filtered =
                (has_lines || !settings.by_line) &&
                set_planner(settings).filters(set_->patterns.size(), free_ends::of_search(settings),
                                              settings.by_line) &&
                filter_chunk(text, from, found, work);
        }
        for (std::size_t k = 0; !filtered && k < set_->patterns.size(); ++k) {
            search_alone(k, text, from, found, work);
        }
        std::sort(found.begin(), found.end(),
                  [&](const set_match<cost>& a, const set_match<cost>& b) {
                      return a.begin != b.begin       ? a.begin < b.begin
                             : a.pattern != b.pattern ? a.pattern < b.pattern
                                                      : a.end < b.end;
                  });
    }

    void search_alone(std::size_t pattern, span<const Element> text, std::size_t from,
                      matches& found, workspace& work) const {
        const auto& form = engine_form(set_->patterns[pattern]);
        const single ready(form, {call_.bound, call_.costs, &work.settings()});
        try {
            typename single::search(ready, all_ends_, work)
                .advance(text.subspan(from), 0, true, [&](const match<cost>& each) {
                    found.push_back({from + (all_ends_ ? each.end : each.begin), from + each.end,
                                     each.cost, pattern});
                });
        } catch (const symbol_error&) {
            // The error of a search from the start has the right offset.
            if (from > 0) {
                search_alone(pattern, text, 0, found, work);
            }
            throw;
        }
    }

    /// Returns false if the policy lacks a symbol. The search for a single pattern then says where.
    bool filter_chunk(span<const Element> text, std::size_t from, matches& found,
                      workspace& work) const {
        // Where each line starts: in the elements, with its newline, and in the symbols, without.
        scratch_vector<std::size_t> offsets({from}, &work);
        scratch_vector<std::size_t> starts(1, &work);
        const auto encode = [&](auto& input) {
            input.reserve_text(text.size() - from);
            for (; offsets.back() <= text.size(); starts.push_back(input.text().size())) {
                const std::size_t end = line_end(text, offsets.back());
                input.add_text(text.subspan(offsets.back(), end - offsets.back()));
                offsets.push_back(end + 1);
            }
        };
        options for_lines = set_planner::after_filters(work.settings());
        options for_window = for_lines;
        for_window.by_line = false;
        for_window.threads = 1;
        // A search of the whole chunk can take much memory, so that counts in this workspace too.
        for_lines.scratch = &work;
        workspace in_window(for_window);
        std::size_t line = set_finding::all_lines;
        offset_cursor<Element> offset_of(text, 0);
        price_units units;
        const auto take = [&](const set_finding& next) {
            if (next.line == set_finding::all_lines) {
                workspace in_lines(for_lines);
                search_alone(next.pattern, text, from, found, in_lines);
                return work.report(in_lines.unreported(), 1, 1);
            }
            if (std::exchange(line, next.line) != next.line) {
                offset_of = {text.subspan(offsets[line], offsets[line + 1] - 1 - offsets[line]),
                             starts[line + 1] - starts[line]};
            }
            const std::size_t begin = offsets[line] + offset_of(next.begin);
            const std::size_t end = offsets[line] + offset_of(next.end);
            if (!next.cost) {
                search_alone(next.pattern, text.first(end), begin, found, in_window);
            } else if (const auto price = units.within(number_for<cost>(*next.cost), call_.bound)) {
                found.push_back({all_ends_ ? end : begin, end, *price, next.pattern});
            }
        };
        try {
            set_->letters.template with_prices<Element>(
                *call_.costs, encode, work, [&](const letter_prices& prices, code_view codes) {
                    units = prices.source->units;
                    scan_set({&set_->probes, &set_->filters, &prices,
                              static_cast<double>(units.limit<number_for<cost>>(call_.bound)),
                              codes, starts, all_ends_},
                             take, work);
                });
        } catch (const symbol_error&) {
            found.clear();
            return false;
        }
        return true;
    }

    const compiled_set<Pattern>* set_;
    terms call_;
    bool all_ends_;
};

} // namespace nearmatch::detail
