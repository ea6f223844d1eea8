// Searches a text for a string, window by window and line by line.
//
// The cost model bounds how long a match can be. Each window is scanned with that much of the text
// before it, so windows are independent: they fit the cache, run on any thread, and can be cut
// wherever a chunk happens to end. Where the model gives no bound, the whole text is one window.
#pragma once

#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/core/ordered_tasks.hpp>
#include <nearmatch/core/rescan_picker.hpp>
#include <nearmatch/core/sequence.hpp>
#include <nearmatch/strings/plan.hpp>
#include <nearmatch/strings/search/match_lengths.hpp>

namespace nearmatch::detail {

/// With `all_ends` it reports every end's candidate, and otherwise the occurrences among them. It
/// knows neither the pattern nor the policies, which are left to `scan_stretch`.
template <class T, class Cost>
class window_search {
public:
    window_search(match_lengths lengths, bool all_ends, workspace& work);
    window_search(const window_search&) = delete;
    window_search& operator=(const window_search&) = delete;
    virtual ~window_search();

    std::size_t advance(span<const T> text, std::size_t base, bool last,
                        const match_sink<Cost>& report);

private:
    /// The candidate of each end beyond `after`, among the substrings of this stretch of the text,
    /// which stands at `base`. If that is a `whole` line or text, it may be just the occurrences.
    virtual void scan_stretch(span<const T> stretch, std::size_t base, std::size_t after,
                              free_ends ends, bool whole, const match_sink<Cost>& sink,
                              workspace& work) const = 0;
    /// Whether the policy has a price for a newline.
    [[nodiscard]] virtual bool prices_newline() const = 0;

    struct view {
        span<const T> text;
        std::size_t base;

        [[nodiscard]] std::size_t boundary(std::size_t offset) const {
            return base + symbol_start(text, excess(offset, base));
        }
    };

    /// The ends in (after, to] of the substrings from `from` on.
    struct part {
        std::size_t from;
        std::size_t after;
        std::size_t to;
        bool begins_text;
        bool ends_text;
    };

    /// The offset before which no match begins that ends after `offset`.
    [[nodiscard]] std::size_t context(const view& whole, std::size_t offset) const {
        return whole.boundary(
            lengths_.longest ? excess(offset, *lengths_.longest * widest_symbol<T>) : 0);
    }

    /// Scans one window, or on threads a round of them.
    void scan_windows(const view& whole, std::size_t end, const match_sink<Cost>& take) {
        const std::size_t threads = work_->settings().threads;
        const std::size_t size =
            lengths_.longest ? std::clamp<std::size_t>(*lengths_.longest, 512, 1U << 20U) * 512
                             : end;
        heap_vector<std::size_t> cuts{scanned_};
        while (cuts.back() < end &&
               (cuts.size() == 1 || (threads > 1 && cuts.size() / 32 < threads))) {
            cuts.push_back(end - cuts.back() <= size ? end : whole.boundary(cuts.back() + size));
        }
        work_->begin_stage(cuts[0] - whole.base, cuts.back() - whole.base, end - whole.base);
        const auto scan_window = [&](std::size_t k, const match_sink<Cost>& sink, workspace& work) {
            scan(whole, context(whole, cuts[k]), cuts[k], cuts[k + 1], true, sink, work);
        };
        run_in_order<match<Cost>>(cuts.size() - 1, *work_, scan_window, take);
        scanned_ = cuts.back();
    }

    /// The candidates of the ends in (after, to], among the substrings from `from` on.
    void scan(const view& whole, std::size_t from, std::size_t after, std::size_t to,
              bool to_text_end, const match_sink<Cost>& sink, workspace& work) const {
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
    void scan_lines(const view& whole, const part& all, const match_sink<Cost>& sink,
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
        if (lengths_.longest && prices_newline()) {
            std::size_t looked_to = 0;
            const auto take = [&](const match<Cost>& found) {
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
                // The next ends are likely to need a second look too.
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
            if (to > std::max(from, all.after) && (all_ends_ || to - from >= lengths_.shortest)) {
                scan_part(whole, {from, all.after, to, from == 0 || follows_newline(from), ends},
                          sink, work);
            }
        }
    }

    void scan_part(const view& whole, const part& piece, const match_sink<Cost>& sink,
                   workspace& work) const {
        // An edge of a part counts as an end of the text only where it is one.
        free_ends ends = free_ends::of_search(work.settings());
        if ((!piece.begins_text && !ends.text_begin) || (!piece.ends_text && !ends.text_end)) {
            return;
        }
        ends.pattern_begin = ends.interior || (ends.pattern_begin && piece.begins_text);
        ends.pattern_end = ends.any_end || (ends.pattern_end && piece.ends_text);
        scan_stretch(whole.text.subspan(piece.from - whole.base, piece.to - piece.from), piece.from,
                     piece.after, ends,
                     !lengths_.longest && piece.begins_text && piece.ends_text &&
                         piece.after <= piece.from && !rescans_,
                     sink, work);
    }

    bool all_ends_;
    workspace* work_;
    match_lengths lengths_;
    rescan_picker<Cost> picker_;
    /// Every end up to here has had its candidate.
    std::size_t scanned_ = 0;
    bool rescans_ = false;
};

template <class T, class Cost>
window_search<T, Cost>::window_search(match_lengths lengths, bool all_ends, workspace& work)
    : all_ends_(all_ends), work_(&work), lengths_(lengths), picker_(lengths.shortest, work) {}

template <class T, class Cost>
window_search<T, Cost>::~window_search() = default;

template <class T, class Cost>
std::size_t window_search<T, Cost>::advance(span<const T> text, std::size_t base, bool last,
                                            const match_sink<Cost>& report) {
    if (last && scanned_ == 0 && lengths_.longest &&
        string_planner(work_->settings())
            .takes_lines_whole(lengths_.shortest, *lengths_.longest, text.size())) {
        lengths_.longest.reset();
    }
    if (!last && !lengths_.longest) {
        return base;
    }
    // The last elements of a chunk may be the start of a symbol.
    const std::size_t end =
        base + (last ? text.size() : symbol_start(text, excess(text.size(), widest_symbol<T> - 1)));
    const view whole{text, base};
    const auto settle = [&](std::size_t horizon) {
        picker_.settle(
            horizon,
            [&](std::size_t from, std::size_t to, const match_sink<Cost>& sink) {
                // The picker counts elements, so it may ask for half a symbol.
                to = whole.boundary(to);
                rescans_ = true;
                scan(whole, from, from, to, to == end, sink, *work_);
                rescans_ = false;
            },
            report);
    };
    std::size_t taken = 0;
    const auto take = [&](const match<Cost>& found) {
        all_ends_ ? report(found) : picker_.add(found);
        // Otherwise the picker would hold the candidates of a whole round of windows.
        if (!all_ends_ && lengths_.longest && ++taken % 1024 == 0) {
            settle(context(whole, found.end));
        }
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

} // namespace nearmatch::detail
