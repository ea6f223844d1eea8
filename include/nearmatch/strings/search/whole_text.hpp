// The search of a text that is at hand as a whole, by the engines for pairs. It serves where no
// filter could skip much: under many edits, and where the pattern's ends are free. The sweep would
// take ten to a thousand times as long there. begin_picker.hpp picks the occurrences.
#pragma once

#include <nearmatch/search/begin_picker.hpp>
#include <nearmatch/strings/bit_vector/myers_stripes.hpp>
#include <nearmatch/strings/run/coded_pair.hpp>
#include <nearmatch/strings/striped/farrar.hpp>

namespace nearmatch::detail {

/// An `Engine` of begin_picker.hpp. `pass(pattern, text, ends, limit, list)` lists the columns from
/// 1 in which an alignment within the limit ends.
class passes_over_text {
public:
    using pass = callback<void, code_view, code_view, free_ends, std::int64_t,
                          scratch_vector<costed_place>&>;

    /// Both strings are narrow, and no substring within the limit has more than `longest` symbols.
    passes_over_text(const coded_pair& pair, std::size_t longest, const pass& run)
        : pair_(&pair), longest_(longest), run_(&run),
          reversed_(pair.pattern.size() + pair.text.size(), *pair.work) {
        reverse_bytes(pair.pattern.bytes(), pair.pattern.size(), reversed_.data());
        reverse_bytes(pair.text.bytes(), pair.text.size(), reversed_.data() + pair.pattern.size());
    }

    void begins(std::size_t from, std::size_t to, std::int64_t limit,
                scratch_vector<costed_place>& list) const {
        const std::size_t m = pair_->pattern.size();
        free_ends ends = within(from, to);
        std::swap(ends.pattern_begin, ends.pattern_end);
        (*run_)({reversed_.data(), m}, {reversed_.data() + m + pair_->text.size() - to, to - from},
                ends, limit, list);
        for (costed_place& each : list) {
            each.place = to - each.place;
        }
    }

    void ends(std::size_t from, std::size_t to, std::int64_t limit, bool anchored,
              scratch_vector<costed_place>& list) const {
        to = anchored ? std::min(to, from + longest_) : to;
        free_ends ends = within(from, to);
        if (anchored) {
            ends.text_begin = false;
            ends.any_end = std::exchange(ends.interior, false);
        }
        (*run_)(pair_->pattern, pair_->text.slice(from, to), ends, limit, list);
        for (costed_place& each : list) {
            each.place += from;
        }
    }

private:
    /// The pattern may hang over an end of a stretch only where that is an end of the text.
    [[nodiscard]] free_ends within(std::size_t from, std::size_t to) const {
        free_ends ends = pair_->ends;
        ends.pattern_begin = ends.interior || (ends.pattern_begin && from == 0);
        ends.pattern_end = ends.interior || (ends.pattern_end && to == pair_->text.size());
        return ends;
    }

    const coded_pair* pair_;
    std::size_t longest_;
    const pass* run_;
    scratch_array<std::uint8_t> reversed_;
};

/// Reports the occurrences, or with `all_ends` each end, under unit costs. The limit is below the
/// size of the pattern.
template <class = lazy>
void search_by_stripes(const coded_pair& pair, std::int64_t limit, bool all_ends,
                       const match_sink<std::int64_t>& report) {
    const auto run = [&](code_view pattern, code_view text, free_ends ends, std::int64_t most,
                         scratch_vector<costed_place>& list) {
        using rows_type = myers_stripes<edit_set::standard>;
        rows_type rows(pattern, text, ends.text_begin, *pair.work);
        const band_goal<rows_type::value> goal{
            {pattern.size(), text.size()}, {0, 0, 1, 1}, most, rows_type::ceiling};
        for (rows.start(goal); rows.row().index < pattern.size() && rows.row().width() > 0;
             rows.advance(goal)) {
            pair.work->report(8 * rows.row().width(), rows.row().index, pattern.size());
        }
        for (std::size_t j = rows.row().low; j < rows.row().high; ++j) {
            if (rows.array(0)[j] <= most) {
                list.push_back({j, rows.array(0)[j]});
            }
        }
    };
    const passes_over_text::pass pass = run;
    const auto edits = static_cast<std::size_t>(limit);
    passes_over_text engine(pair, pair.pattern.size() + edits, pass);
    pick_by_begins(engine, pair.text.size(), pair.pattern.size() - edits, limit, all_ends, report,
                   *pair.work);
}

/// Gives an empty table the pairs of another, with the two sides exchanged.
template <class Table>
const Table& transpose(const Table& costs, Table& turned) {
    turned.scale = costs.scale;
    turned.pairs.least = costs.pairs.least;
    turned.pairs.rows = costs.pairs.columns;
    turned.pairs.columns = costs.pairs.rows;
    for (code b = 0; b < costs.pairs.columns; ++b) {
        for (code a = 0; a < costs.pairs.rows; ++a) {
            turned.pairs.entries.push_back(costs.pairs(a, b));
        }
    }
    return turned;
}

/// The same by Farrar's columns, with costs in units of 1 / scale. The empty substring lies beyond
/// the limit, and each end of the text is free.
template <class = lazy>
void search_by_columns(const gotoh_table& costs, const constant_gaps& gaps, const coded_pair& pair,
                       std::size_t longest, double limit, bool all_ends,
                       const match_sink<std::int64_t>& report) {
    const constant_gaps turned_gaps{gaps.lines, gaps.deletion, gaps.insertion};
    slot<gotoh_table> turned;
    const auto run = [&](code_view pattern, code_view text, free_ends ends, std::int64_t most,
                         scratch_vector<costed_place>& list) {
        const auto keep = [&](std::size_t j, std::int64_t cost) { list.push_back({j, cost}); };
        const double bound = static_cast<double>(most) / costs.scale;
        if (string_planner::puts_text_in_rows(costs, pattern.size(), text.size(), ends)) {
            const gotoh_table& by_text = costs.pairs.uniform ? costs
                                         : turned            ? *turned
                                                  : transpose(costs, turned.emplace(*pair.work));
            const free_ends exchanged{ends.text_begin, ends.pattern_begin, true, ends.pattern_end};
            if (const farrar_range range(by_text, turned_gaps, text.size(), pattern.size(),
                                         exchanged);
                range.narrow()) {
                return farrar<std::int16_t>(by_text, turned_gaps, range, text, pattern, exchanged,
                                            *pair.work)
                    .each_end_by_row(bound, keep);
            }
        }
        const farrar_range range(costs, gaps, pattern.size(), text.size(), ends);
        range.narrow() ? farrar<std::int16_t>(costs, gaps, range, pattern, text, ends, *pair.work)
                             .each_end(bound, keep)
                       : farrar<std::int32_t>(costs, gaps, range, pattern, text, ends, *pair.work)
                             .each_end(bound, keep);
    };
    const passes_over_text::pass pass = run;
    passes_over_text engine(pair, longest, pass);
    pick_by_begins(engine, pair.text.size(), 1,
                   static_cast<std::int64_t>(std::floor(std::max(limit * costs.scale, -0x1p40))),
                   all_ends, report, *pair.work);
}

/// Runs whichever of those suits the call, or returns false.
template <class = lazy>
bool search_whole_text(const gotoh_table& costs, const coded_pair& pair, double limit,
                       bool all_ends, const match_sink<double>& sink) {
    const std::size_t m = pair.pattern.size();
    const std::size_t n = pair.text.size();
    const std::optional<constant_gaps> gaps = constant_gaps_of(costs);
    if (!gaps || costs.pairs.swaps() ||
        !pair.planner.searches_whole_text(pair.pattern, pair.text, pair.ends) ||
        limit >= (pair.ends.infix() ? cheapest_gap(gaps->deletion, static_cast<double>(m)) : 0)) {
        return false;
    }
    double unit = 1 / costs.scale;
    const auto report = [&](const match<std::int64_t>& found) {
        sink({found.begin, found.end, static_cast<double>(found.cost) * unit});
    };
    const double price = gaps->insertion[0].extend;
    if (gaps->linear() && gaps->deletion[0].extend == price && pair.ends.infix() && price > 0 &&
        limit >= 64 * price) {
        const match_classes classes(costs.pairs, pair.pattern, pair.text, *pair.work);
        if (classes.found() && classes.match() == 0 && classes.mismatch() == price &&
            classes.text().narrow()) {
            unit = price;
            pair.work->note(stage::whole_text);
            search_by_stripes(
                pair.with(classes.pattern(), classes.text()),
                static_cast<std::int64_t>(std::floor(limit * costs.scale) / (price * costs.scale)),
                all_ends, report);
            return true;
        }
    }
    // A match can insert only what its rewards and the limit pay for.
    const double budget =
        std::max(limit - std::min(costs.pairs.least, 0.0) * static_cast<double>(m), 0.0);
    const double extend = std::min(price, gaps->insertion[1].extend);
    const std::size_t longest = budget < extend * static_cast<double>(n)
                                    ? m + static_cast<std::size_t>(budget / extend) + 1
                                    : n;
    if (!string_planner::searches_by_columns(m, n, std::min(longest, n), pair.ends,
                                             limit > 0 || costs.pairs.least < 0) ||
        farrar_range(costs, *gaps, m, std::min(longest, n), {}).magnitude > 0x1p30) {
        return false;
    }
    pair.work->note(stage::whole_text);
    search_by_columns(costs, *gaps, pair, longest, limit, all_ends, report);
    return true;
}

} // namespace nearmatch::detail
