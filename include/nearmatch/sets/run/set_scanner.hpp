// The scanner of search/driver.hpp for a set of patterns. It encodes a window for set_scan.hpp, and
// searches for single patterns where that leaves it to.
//
// Its results are finished, so no match may cross the end of a window: that lies after a newline,
// or where no match ends within the length of the longest.
#pragma once

#include <nearmatch/core/offset_cursor.hpp>
#include <nearmatch/search/driver.hpp>
#include <nearmatch/sets/run/member_searches.hpp>
#include <nearmatch/sets/run/set_scan.hpp>
#include <nearmatch/strings/search/match_lengths.hpp>

namespace nearmatch::detail {

template <class Pattern, class Element, class Costs>
class set_scanner final
    : public window_scanner<set_match<typename member_searches<Pattern, Element, Costs>::cost>> {
    using members = member_searches<Pattern, Element, Costs>;
    using terms = typename members::terms;
    using cost = typename terms::cost;
    using item = set_match<cost>;
    using sink = callback<void, const item&>;

public:
    set_scanner(const compiled_set<Pattern>& set, const terms& call, search_request request,
                workspace& work)
        : set_(&set), call_(&call), request_(request), work_(&work),
          by_line_(work.settings().by_line),
          filters_(
              std::is_arithmetic_v<cost> &&
              set_planner(work.settings())
                  .filters(set.patterns.size(), free_ends::of_search(work.settings()), by_line_)),
          members_(set, call, request.lasting, filters_, work), found_(&work), by_byte_(work) {
        if (const std::size_t member = set.probes.longest();
            !by_line_ && member != probe_list::unbounded &&
            free_ends::of_search(work.settings()).infix()) {
            longest_ = lengths_within(*call.costs, member, *call.bound).longest;
        }
        this->window = std::max(set_planner::window(work.available()), 64 * longest_.value_or(0));
    }

    [[nodiscard]] owner<window_scanner<item>> twin(const symbol_text& /*text*/,
                                                   workspace& work) override {
        return make_metered<window_scanner<item>, set_scanner>(work, *set_, *call_, request_, work);
    }

    /// The patterns refuse a request that they cannot serve, even if the text is empty.
    bool search_short(const symbol_text& text, const sink& /*report*/) override {
        return text.end() == 0 && (search(text, 0, 0, request_.goal), true);
    }

    void start(const symbol_text& /*text*/, std::size_t /*from*/, std::size_t offset,
               bool /*whole*/) override {
        position_ = line_goes_to_ = offset;
    }

    std::size_t window_end(const symbol_text& text, std::size_t offset, std::size_t wanted,
                           std::size_t end, bool last) override {
        if (by_line_) {
            return end_of_lines(text, offset, wanted, end, last, line_goes_to_);
        }
        if (!longest_ || (last && wanted >= end)) {
            return last ? end : offset;
        }
        for (wanted = text.boundary(std::min(wanted, end));
             request_.goal == search_goal::occurrences;
             wanted = text.boundary(std::min(wanted + this->window, end))) {
            if (const std::size_t cut = quiet_place(text, offset, wanted);
                cut > offset || wanted == end) {
                return cut == offset && last ? end : cut;
            }
        }
        return wanted;
    }

    void scan(const symbol_text& text, std::size_t to, bool /*last*/, const sink& take) override {
        search(text, horizon(text, position_), to, request_.goal);
        std::sort(found_.begin(), found_.end(), [](const item& a, const item& b) {
            return a.begin != b.begin       ? a.begin < b.begin
                   : a.pattern != b.pattern ? a.pattern < b.pattern
                                            : a.end < b.end;
        });
        for (const item& each : found_) {
            each.end > position_ ? take(each) : void();
        }
        position_ = to;
    }

    std::size_t horizon(const symbol_text& text, std::size_t offset) override {
        return longest_ && request_.goal != search_goal::occurrences
                   ? text.boundary(
                         std::max(excess(offset, *longest_ * text.widest()), text.begin()))
                   : offset;
    }

private:
    /// The last place near `to` that no match crosses, or else `offset`, which is such a place.
    std::size_t quiet_place(const symbol_text& text, std::size_t offset, std::size_t to) {
        const std::size_t reach = *longest_ * text.widest();
        const std::size_t from = text.boundary(std::max(excess(to, 4096 + 8 * reach), offset));
        if (to <= offset + reach) {
            return offset;
        }
        try {
            search(text, from, to, search_goal::ends);
        } catch (const symbol_error&) { // The scan will name the first such symbol.
            return to;
        }
        std::sort(found_.begin(), found_.end(),
                  [](const item& a, const item& b) { return a.end < b.end; });
        std::size_t place = text.boundary(to - reach);
        for (; !found_.empty() && found_.back().end > place; found_.pop_back()) {
            place = text.boundary(std::max(excess(found_.back().end - 1, reach), from));
        }
        return from == offset || place >= from + reach ? place : offset;
    }

    /// Fills `found_`, as if [from, to) were all of the text. An end is a match that begins there.
    void search(const symbol_text& text, std::size_t from, std::size_t to, search_goal goal) {
        found_.clear();
        try {
            if constexpr (std::is_arithmetic_v<cost>) {
                if (filters_) {
                    return filter(text, from, to, goal);
                }
            }
            for (std::size_t pattern = 0; pattern < set_->patterns.size(); ++pattern) {
                search_alone(pattern, text, from, to, false, goal);
            }
        } catch (const symbol_error&) {
            // Its offset counts from some place in the window.
            for_each_symbol(
                text.elements<Element>(from, to), [&](const auto& symbol, std::size_t at) {
                    if (!(by_line_ && text.is_newline(from + at)) &&
                        !accepts(call_->costs->substitution,
                                 static_cast<typename members::single::symbol>(symbol))) {
                        refuse_symbol(describe(symbol), from + at, "text");
                    }
                });
            throw;
        }
    }

    void search_alone(std::size_t pattern, const symbol_text& text, std::size_t from,
                      std::size_t to, bool in_place, search_goal goal) {
        members_.run(pattern, text.elements<Element>(from, to), in_place, goal,
                     [&](const match<cost>& each) {
                         found_.push_back(
                             {from + (goal == search_goal::ends ? each.end : each.begin),
                              from + each.end, each.cost, pattern});
                     });
    }

    void filter(const symbol_text& text, std::size_t from, std::size_t to, search_goal goal) {
        // Where each line starts: in the elements, with its newline, and in the symbols, without.
        scratch_vector<std::size_t> offsets({from}, work_);
        while (offsets.back() <= to) {
            offsets.push_back((by_line_ ? text.line_end(offsets.back(), to) : to) + 1);
        }
        scratch_vector<std::size_t> starts(1, work_);
        std::size_t line = set_finding::all_lines;
        offset_cursor<Element> offset_of({}, 0);
        const auto line_at = [&](std::size_t k) {
            return text.elements<Element>(offsets[k], offsets[k + 1] - 1);
        };
        const auto take = [&](const set_finding& next) {
            if (next.line == set_finding::all_lines) {
                return search_alone(next.pattern, text, from, to, false, goal);
            }
            if (std::exchange(line, next.line) != next.line) {
                offset_of = {line_at(line), starts[line + 1] - starts[line]};
            }
            const std::size_t begin = offsets[line] + offset_of(next.begin);
            const std::size_t end = offsets[line] + offset_of(next.end);
            if (!next.cost) {
                search_alone(next.pattern, text, begin, end, true, goal);
            } else if (const auto price =
                           units_.within(number_for<cost>(*next.cost), call_->bound)) {
                found_.push_back(
                    {goal == search_goal::ends ? end : begin, end, *price, next.pattern});
            }
        };
        const auto limit = [&] {
            return static_cast<double>(units_.limit<number_for<cost>>(call_->bound));
        };
        const auto scan_codes = [&](const set_classes& classes, code_view codes) {
            scan_set({&set_->probes, &classes, limit(), codes, starts, goal == search_goal::ends},
                     take, *work_);
        };
        if (const std::optional<code_view> codes = by_byte_.encode(text, offsets, starts)) {
            return scan_codes(by_byte_.classes(), *codes);
        }
        const auto encode = [&](auto& input) {
            input.reserve_text(to - from);
            for (std::size_t k = 0; k + 1 < offsets.size(); ++k) {
                input.add_text(line_at(k));
                starts.push_back(input.text().size());
            }
        };
        set_->letters.template with_prices<Element>(
            *call_->costs, encode, *work_, [&](const letter_prices& prices, code_view codes) {
                units_ = prices.source->units;
                const set_classes classes = classify_for_set(set_->probes, set_->filters, prices,
                                                             limit(), codes.size(), *work_);
                if (request_.lasting || to < text.end()) {
                    by_byte_.learn(classes, text, offsets, starts, codes);
                }
                scan_codes(classes, codes);
            });
    }

    const compiled_set<Pattern>* set_;
    const terms* call_;
    search_request request_;
    workspace* work_;
    bool by_line_;
    bool filters_;
    members members_;
    scratch_vector<item> found_;
    byte_classes<lazily<Pattern, lazy>> by_byte_;
    price_units units_;
    /// Without lines, the most symbols in a match, if there is such a number.
    std::optional<std::size_t> longest_;
    std::size_t position_ = 0;
    /// No newline lies between that position and here.
    std::size_t line_goes_to_ = 0;
};

/// A set serves only searches.
template <class Pattern, class Element, class Costs>
class prepared<compiled_set<Pattern>, Element, Costs> {
public:
    using terms = typename member_searches<Pattern, Element, Costs>::terms;
    using cost = typename terms::cost;

    prepared(const compiled_set<Pattern>& set, terms given) : set_(&set), call_(std::move(given)) {}

    /// Reports the matches in the order of their begins, or the ends in theirs, and then in that of
    /// their patterns.
    class search {
    public:
        search(const prepared& ready, search_request request, workspace& work)
            : driver_(make_metered<window_scanner<set_match<cost>>,
                                   set_scanner<Pattern, Element, Costs>>(
                          work, *ready.set_, ready.call_, request, work),
                      request.goal, work) {
            require_lines<Element>(work.settings());
        }

        std::size_t advance(span<const Element> elements, std::size_t base, bool last,
                            const callback<void, const set_match<cost>&>& report) {
            const symbol_text text(elements, base);
            return last && driver_.search_short(text, report) ? 0
                                                              : driver_.advance(text, last, report);
        }

    private:
        search_driver<set_match<cost>> driver_;
    };

private:
    const compiled_set<Pattern>* set_;
    terms call_;
};

} // namespace nearmatch::detail
