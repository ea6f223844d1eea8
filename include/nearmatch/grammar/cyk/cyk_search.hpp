// CYK, the grammar engine that serves every cost model and any number of errors.
//
// It makes a `cyk_chart`, and makes it again while the answer shows that the cells were too narrow,
// or that a gap function needs a chord (pricing/chords.hpp) at a further length.
#pragma once

#include <nearmatch/core/occurrences.hpp>
#include <nearmatch/grammar/cyk/cyk_chart.hpp>

namespace nearmatch::detail {

/// Which substrings are wanted: for each end, the cheapest and then leftmost within the limit.
template <class Number>
struct ends_task {
    text_part part;
    Number limit;
    bool empty_too;
    /// If set, only the ends that have the least cost are wanted.
    bool only_best;
};

template <class Number>
void keep_wanted(candidates<Number>& found, const ends_task<Number>& asked) {
    weight<Number> limit{asked.limit};
    for (const candidate<Number>& each : found) {
        limit = asked.only_best ? std::min(limit, {each.cost}) : limit;
    }
    found.erase_if(
        [&](const candidate<Number>& each) { return !each || limit < weight<Number>{each.cost}; });
}

template <class Number>
class cyk_search {
public:
    cyk_search(const rule_network& network, const terminal_prices<Number>& prices, bool on_lanes,
               workspace& work)
        : on_lanes_(on_lanes), network_(&network), prices_(&prices),
          gaps_(&prices.costs().deletions), work_(&work) {}

    [[nodiscard]] bool covers(const text_part& part) const {
        return chart_ && chart_->covers(part);
    }
    /// The greatest magnitude of a gap's cost in any chart so far, if the costs are real.
    [[nodiscard]] double largest() const { return largest_; }

    candidates<Number> ends(const ends_task<Number>& asked) {
        if (!covers(asked.part)) {
            bound_gaps(asked);
            make_chart(asked.part, cell_kind::narrow);
        }
        return refined(asked);
    }

    std::optional<repair<Number>> best_repair(const text_part& part, const Number& limit) {
        const ends_task<Number> asked{part, limit, true, true};
        // A first pass on narrow cells, which is quick, finds most of the chords.
        if (gaps_->function && ends(asked).empty()) {
            return std::nullopt;
        }
        if (!covers(part) || !chart_->has_ties()) {
            make_chart(part, cell_kind::packed);
        }
        const candidates<Number> found = refined(asked);
        if (found.empty()) {
            return std::nullopt;
        }
        return repair<Number>{found[0].cost, chart_->trace(part.from, part.to)};
    }

private:
    void make_chart(const text_part& part, cell_kind cells) {
        const typename cyk_chart<Number>::task asked{
            part.from, part.to, lines_of(*gaps_, lengths_, !prices_->costs().source().rounded),
            cells, on_lanes_};
        cells_ = cells;
        chart_.reset();
        chart_ = make_owner<cyk_chart<Number>>(*network_, *prices_, asked, *work_);
        largest_ = std::max(largest_, chart_->largest());
    }

    [[nodiscard]] candidates<Number> read(const cyk_chart<Number>& chart,
                                          const ends_task<Number>& asked) const {
        const text_part& part = asked.part;
        candidates<Number> found(work_);
        for (std::size_t end = part.free_end ? part.from : part.to; end <= part.to; ++end) {
            auto least = weight<Number>::never();
            found.push_back({part.from, end});
            for (std::size_t begin = part.from; begin <= (part.free_begin ? end : part.from);
                 ++begin) {
                if ((begin < end || asked.empty_too) && chart.cost(begin, end) < least) {
                    least = chart.cost(begin, end);
                    found.back() = {begin, end, least.cost};
                }
            }
            if (least.unbounded()) {
                throw unbounded_error("the cost is unbounded below: ever longer members of the "
                                      "grammar are ever cheaper");
            }
        }
        return found;
    }

    /// A concave function that falls does so without end, so its gaps need a greatest length. An
    /// endless language has one only if forbidden edits leave finitely many members.
    void bound_gaps(const ends_task<Number>& asked) {
        if (gaps_->growing) {
            return;
        }
        auto longest = network_->longest;
        if (!is_finite(longest)) {
            const auto minus_one = to_number<Number>(std::int64_t{-1});
            chart_.reset();
            const cyk_chart<Number> counts(*network_, *prices_,
                                           {asked.part.from,
                                            asked.part.to,
                                            {{Number{}, minus_one, 0}},
                                            cell_kind::exact,
                                            on_lanes_,
                                            true},
                                           *work_);
            std::size_t length = 1;
            for (const candidate<Number>& each : read(counts, asked)) {
                while (length <= endless_gap && each.cost < times(minus_one, length)) {
                    length *= 2;
                }
            }
            longest = static_cast<double>(length);
        }
        if (longest > endless_gap) {
            throw limit_error("a gap function that falls has a limit of 2^30 symbols in a member");
        }
        lengths_.insert(static_cast<std::size_t>(longest));
    }

    /// Adds the lengths of the alignment's deletion gaps. Returns whether any is new.
    bool add_chord_lengths(const candidate<Number>& found) {
        const std::size_t known = lengths_.size();
        std::size_t run = 0;
        std::size_t next = found.begin;
        const auto end_run = [&] { lengths_.insert(std::exchange(run, 0)); };
        for (const repair_step& step : chart_->trace(found.begin, found.end)) {
            if (step.offset != next || step.kind != operation::deletion) {
                end_run();
            }
            run += step.kind == operation::deletion && !step.of_mistake ? 1 : 0;
            next = step.offset;
        }
        end_run();
        return lengths_.size() > known;
    }

    candidates<Number> refined(const ends_task<Number>& asked) {
        for (;;) {
            candidates<Number> found = read(*chart_, asked);
            keep_wanted(found, asked);
            const auto held = [&](const candidate<Number>& each) {
                return chart_->holds(each.cost);
            };
            // Packed digits that overflow can hide a cost within the limit.
            if (!std::all_of(found.begin(), found.end(), held) ||
                (found.empty() && chart_->has_ties() && !chart_->holds(asked.limit))) {
                make_chart(asked.part, chart_->has_ties() ? cell_kind::exact : cell_kind::real);
                continue;
            }
            bool fresh = false;
            for (std::size_t k = 0; gaps_->function && k < found.size(); ++k) {
                fresh = add_chord_lengths(found[k]) || fresh;
            }
            if (!fresh) {
                return found;
            }
            make_chart(asked.part, cells_);
        }
    }

    bool on_lanes_;
    const rule_network* network_;
    const terminal_prices<Number>* prices_;
    gap_prices<Number>* gaps_;
    workspace* work_;
    /// The gap lengths at which the chords meet the gap function.
    length_set lengths_;
    cell_kind cells_ = cell_kind::narrow;
    owner<cyk_chart<Number>> chart_;
    double largest_ = 0;
};

} // namespace nearmatch::detail
