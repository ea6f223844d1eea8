// Searches a text for a string, window by window.
//
// The cost model bounds how long a match can be. Each window is scanned with that much of the text
// before it, so windows are independent: they fit the cache, run on any thread, and can be cut
// wherever a chunk happens to end. Where the model gives no bound, the whole text is one window.
#pragma once

#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/core/match.hpp>
#include <nearmatch/core/number.hpp>
#include <nearmatch/core/occurrences.hpp>
#include <nearmatch/core/options.hpp>
#include <nearmatch/core/parallel.hpp>
#include <nearmatch/core/rescan_picker.hpp>
#include <nearmatch/core/sequence.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/cost/policy.hpp>
#include <nearmatch/strings/input/encoder.hpp>
#include <nearmatch/strings/run/coded_pair.hpp>
#include <nearmatch/strings/run/table_engines.hpp>
#include <nearmatch/strings/run/with_table.hpp>
#include <nearmatch/verbs/prepared.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <type_traits>
#include <vector>

namespace nearmatch::detail {

/// What a symbol costs at least in a gap within the budget, by what a non-negative policy declares;
/// 0 promises nothing.
template <gap_policy Policy>
double declared_extension(const Policy& policy, [[maybe_unused]] double budget) {
    auto least = infinity<double>();
    if constexpr (per_symbol_gap<Policy>) {
        return 0;
    } else if constexpr (line_gap_policy<Policy>) {
        for (const auto& line : policy.lines()) {
            least = std::min(least, price_as<double, double>(line.extend, "a gap"));
        }
        return least;
    } else {
        // A concave function that stays above 0 never falls.
        for (std::size_t h = 1; h <= 4096 && properties_of(policy).shape == gap_shape::concave;
             ++h) {
            const auto price = price_as<double, double>(std::invoke(policy, h), "a gap");
            if (price > budget) {
                return is_finite(price) ? least : 0;
            }
            least = std::min(least, price / static_cast<double>(h));
        }
        return 0;
    }
}

/// The fewest and the most symbols in a match.
struct match_lengths {
    std::size_t shortest = 1;
    std::optional<std::size_t> longest;
};

template <class Costs, class Cost>
match_lengths lengths_within(const Costs& costs, std::size_t m, const Cost& bound) {
    match_lengths lengths;
    if constexpr (std::is_arithmetic_v<Cost>) {
        const auto size = static_cast<double>(m);
        const double reward = -std::min(declared_floor(costs.substitution), 0.0) * size;
        const double budget = std::max(static_cast<double>(bound) + reward, 0.0) +
                              1e-6 * (std::abs(static_cast<double>(bound)) + reward);
        if (properties_of(costs.insertion).non_negative &&
            properties_of(costs.deletion).non_negative) {
            if (const double more = budget / declared_extension(costs.insertion, budget);
                more < 0x1p26) {
                lengths.longest = m + static_cast<std::size_t>(more);
            }
            if (const double fewer = budget / declared_extension(costs.deletion, budget);
                fewer < size) {
                lengths.shortest = m - static_cast<std::size_t>(fewer);
            }
        }
    }
    return lengths;
}

/// With `all_ends` it reports every end's candidate, and otherwise the occurrences among them.
template <class P, class T, class Costs>
class string_search {
    using symbol = common_symbol<P, T>;

public:
    using cost = cost_t<Costs, symbol>;

    string_search(const prepared<std::span<const P>, T, Costs>& ready, bool all_ends,
                  workspace& work)
        : pattern_(ready.pattern), bound_(ready.call.bound), costs_(ready.call.costs),
          planner_(ready.planner), all_ends_(all_ends),
          ends_(free_ends::of(search_mode(work.settings()))), work_(&work), lengths_(measure()),
          picker_(lengths_.shortest, work) {}

    std::size_t advance(std::span<const T> text, std::size_t base, bool last,
                        const match_sink<cost>& report) {
        if (!last && !lengths_.longest) {
            return base;
        }
        // The last elements of a chunk may be the start of a symbol.
        const std::size_t end =
            base +
            (last ? text.size() : symbol_start(text, excess(text.size(), widest_symbol<T> - 1)));
        const view whole{text, base};
        const match_sink<cost> take = [&](const match<cost>& found) {
            all_ends_ ? report(found) : picker_.add(found);
        };
        const auto settle = [&](std::size_t horizon) {
            picker_.settle(
                horizon,
                [&](std::size_t from, std::size_t to, const match_sink<cost>& sink) {
                    scan(whole, from, from, to, to == end, sink, *work_);
                },
                report);
        };
        while (scanned_ < end) {
            scan_windows(whole, end, take);
            settle(scanned_ == end && last ? end : context(whole, scanned_));
        }
        if (last) {
            settle(end);
        }
        return picker_.needed_from(context(whole, scanned_));
    }

private:
    struct view {
        std::span<const T> text;
        std::size_t base;

        [[nodiscard]] std::size_t boundary(std::size_t offset) const {
            return base + symbol_start(text, excess(offset, base));
        }
    };

    struct part {
        std::size_t from;
        std::size_t after;
        std::size_t to;
        bool begins_text;
        bool ends_text;
    };

    [[nodiscard]] match_lengths measure() const {
        std::size_t m = 0;
        for_each_symbol(pattern_, [&](const auto&, std::size_t) { ++m; });
        return ends_.infix() ? lengths_within(*costs_, m, *bound_) : match_lengths{};
    }

    /// No match that ends after `offset` begins before this.
    [[nodiscard]] std::size_t context(const view& whole, std::size_t offset) const {
        return whole.boundary(
            lengths_.longest ? excess(offset, *lengths_.longest * widest_symbol<T>) : 0);
    }

    /// Scans one window, or on threads a round of them.
    void scan_windows(const view& whole, std::size_t end, const match_sink<cost>& take) {
        const std::size_t threads = work_->settings().threads;
        const std::size_t size =
            lengths_.longest ? std::clamp<std::size_t>(*lengths_.longest, 512, 1U << 20U) * 512
                             : end;
        std::vector<std::size_t> cuts{scanned_};
        while (cuts.back() < end &&
               (cuts.size() == 1 || (threads > 1 && cuts.size() / 32 < threads))) {
            cuts.push_back(end - cuts.back() <= size ? end : whole.boundary(cuts.back() + size));
        }
        if (cuts.size() == 2) {
            work_->begin_stage(cuts[0] - whole.base, cuts[1] - whole.base, end - whole.base);
            scan(whole, context(whole, cuts[0]), cuts[0], cuts[1], true, take, *work_);
        } else {
            std::vector<std::vector<match<cost>>> found(cuts.size() - 1);
            run_tasks(found.size(), *work_, [&](std::size_t k, workspace& work) {
                scan(
                    whole, context(whole, cuts[k]), cuts[k], cuts[k + 1], true,
                    [&](const match<cost>& next) { found[k].push_back(next); }, work);
            });
            for (const auto& window : found) {
                std::for_each(window.begin(), window.end(), take);
            }
        }
        scanned_ = cuts.back();
    }

    /// The candidates of the ends in (after, to], among the substrings from `from` on.
    void scan(const view& whole, std::size_t from, std::size_t after, std::size_t to,
              bool to_text_end, const match_sink<cost>& sink, workspace& work) const {
        if (!work.settings().by_line) {
            scan_part(whole, {from, after, to, from == 0, to_text_end}, sink, work);
        } else if constexpr (std::integral<T> || raw_byte<T>) {
            scan_lines(whole, {from, after, to, from == 0, to_text_end}, sink, work);
        } else {
            throw argument_error("a search by line needs a text of characters or bytes");
        }
    }

    /// The best candidate of an end is also the best within its line, unless it holds a newline.
    /// So where one pass over many lines is fast, only the others need a second look.
    void scan_lines(const view& whole, const part& all, const match_sink<cost>& sink,
                    workspace& work) const {
        const auto newline = static_cast<T>('\n');
        const auto follows_newline = [&](std::size_t offset) {
            return offset > whole.base && whole.text[offset - 1 - whole.base] == newline;
        };
        const auto line_end = [&](std::size_t at, std::size_t most) {
            while (at < most && !follows_newline(at + 1)) {
                ++at;
            }
            return at;
        };
        if (lengths_.longest && accepts(costs_->substitution, static_cast<symbol>(newline))) {
            std::size_t looked_to = 0;
            const auto take = [&](const match<cost>& found) {
                if (found.end <= looked_to || follows_newline(found.end)) {
                    return;
                }
                std::size_t line = found.end;
                while (line > found.begin && !follows_newline(line)) {
                    --line;
                }
                if (line == found.begin) {
                    return sink(found);
                }
                // The next ends are likely to need one too.
                looked_to = line_end(
                    found.end, whole.boundary(std::min(found.end + *lengths_.longest, all.to)));
                scan_part(whole, {line, found.end - 1, looked_to, false, false}, sink, work);
            };
            return scan_part(whole, all, take, work);
        }
        for (std::size_t from = all.from, to = from; from < all.to; from = ++to) {
            to = line_end(from, all.to);
            const bool ends =
                to - whole.base < whole.text.size() ? follows_newline(to + 1) : all.ends_text;
            if (to > std::max(from, all.after)) {
                scan_part(whole, {from, all.after, to, from == 0 || follows_newline(from), ends},
                          sink, work);
            }
        }
    }

    void scan_part(const view& whole, const part& piece, const match_sink<cost>& sink,
                   workspace& work) const {
        // A part of the text does not have the privileges of the text's own ends.
        free_ends ends = ends_;
        if ((!piece.begins_text && !ends.text_begin) || (!piece.ends_text && !ends.text_end)) {
            return;
        }
        ends.pattern_begin = ends.interior || (ends.pattern_begin && piece.begins_text);
        ends.pattern_end = ends.interior || (ends.pattern_end && piece.ends_text);

        const std::size_t from = piece.from;
        const auto text = whole.text.subspan(from - whole.base, piece.to - from);
        encoder<symbol, Costs> input(*costs_, work);
        input.set_pair(pattern_, text, from);
        offset_cursor<T> begin_offset(text, input.text().size());
        offset_cursor<T> end_offset(text, input.text().size());
        const coded_pair pair{input.pattern(), input.text(), ends, planner_, &work};
        with_table(input, pair, pair.text.size(), [&]<class Table>(const Table& table) {
            using number = typename Table::number;
            table_engines<Table>::scan(
                table, pair, to_limit<number>(bound_), all_ends_, [&](const match<number>& found) {
                    const std::size_t end = from + end_offset(found.end);
                    if (const auto price = within(found.cost, bound_); price && end > piece.after) {
                        sink({from + begin_offset(found.begin), end, *price});
                    }
                });
        });
    }

    std::span<const P> pattern_;
    std::optional<cost> bound_;
    const Costs* costs_;
    string_planner planner_;
    bool all_ends_;
    free_ends ends_;
    workspace* work_;
    match_lengths lengths_;
    rescan_picker<cost> picker_;
    /// Every end up to here has had its candidate.
    std::size_t scanned_ = 0;
};

} // namespace nearmatch::detail
