// Runs the filters of a set over some lines, and looks closer at what they find. It knows neither
// the caller's symbols nor the policies.
//
// Each hit gives a window that holds all of its match. The windows of a pattern are joined where
// they overlap, so a window holds all the substrings that compete for an occurrence. Where all
// edits have one price, Myers's bit-vectors pick the occurrences there. Other windows go to the
// caller.
#pragma once

#include <nearmatch/core/parallel.hpp>
#include <nearmatch/search/filter/word_scan.hpp>
#include <nearmatch/sets/run/set_classes.hpp>

namespace nearmatch::detail {

/// A part of a line, in symbols from the start of that line.
struct set_finding {
    std::uint32_t pattern;
    /// The line's number, or `all_lines` for a pattern that no filter serves.
    std::size_t line;
    std::size_t begin;
    std::size_t end;
    /// The cost of a match. Without one, the pattern is yet to be searched for in this part.
    std::optional<double> cost;

    static constexpr std::size_t all_lines = ~std::size_t{0};
};

struct set_call {
    const probe_list* set;
    const set_classes* classes;
    double limit;
    /// Line k is [starts[k], starts[k + 1]) of the text.
    code_view text;
    span<const std::size_t> starts;
    bool all_ends;
};

template <class Lazy = lazy>
class set_scan {
public:
    set_scan(const set_call& call, workspace& work)
        : call_(&call), ends_(free_ends::of_search(work.settings())), work_(&work),
          filter_(call.classes->filter.get()),
          bytes_(2 * call.text.size() + 3 * classed_text::margin, work), windows_(&work),
          places_(&work) {
        classify_text(call.classes->by_code);
        for (const stage each : {stage::piece_index, stage::probe_lanes}) {
            filter_->stages.contains(each) ? work.note(each) : void();
        }
    }

    void run(const callback<void, const set_finding&>& report) {
        for (const std::uint32_t pattern : filter_->unfiltered) {
            report({pattern, set_finding::all_lines, 0, 0, {}});
        }
        if (filter_->unfiltered.size() < call_->set->patterns.size()) {
            ends_.infix() ? scan_slices() : scan_line_ends();
        }
        for (const window* next = windows_.begin(); next != windows_.end();) {
            const probe_list::pattern& pattern = call_->set->patterns[next->pattern];
            const auto probe = call_->set->letters_of(call_->set->probes[pattern.first_probe]);
            word_scan<Lazy> word(std::min(probe.size(), word_bits), filter_->classes.size(),
                                 filter_->terms.swaps);
            for (std::size_t i = 0; i < word.size(); ++i) {
                for (const std::uint8_t each : filter_->classes.of(probe[i])) {
                    word.allow(i, each);
                }
            }
            std::size_t line = 0;
            for (const std::uint32_t number = next->pattern;
                 next != windows_.end() && next->pattern == number; ++next) {
                const std::size_t* const starts = call_->starts.begin();
                line = std::max(
                    line, static_cast<std::size_t>(
                              std::upper_bound(starts, call_->starts.end(), next->from) - starts) -
                              1);
                for (; starts[line] < next->to; ++line) {
                    look_at(*next, line, word, report);
                }
                // The next window may lie in the same line, unless that has been searched whole.
                line -= pattern.longest == probe_list::unbounded ? 0 : 1;
                work_->report(200, static_cast<std::size_t>(next - windows_.begin()),
                              windows_.size());
            }
        }
    }

private:
    struct window {
        std::uint32_t pattern;
        std::size_t from;
        std::size_t to;
    };

    void classify_text(span<const std::uint8_t> classes) {
        constexpr std::size_t margin = classed_text::margin;
        const code_view codes = call_->text;
        const std::size_t size = codes.size();
        std::uint8_t* const forwards = &bytes_[margin];
        for (std::size_t k = 0; k < 3; ++k) {
            std::memset(&bytes_[k * (size + margin)], 0, margin);
        }
        const std::uint8_t* const class_of = classes.data();
        if (codes.narrow()) {
            std::transform(codes.bytes(), codes.bytes() + size, forwards,
                           [=](std::uint8_t each) { return class_of[each]; });
        } else {
            for (std::size_t at = 0; at < size; ++at) {
                forwards[at] = class_of[codes[at]];
            }
        }
        reverse_bytes(forwards, size, forwards + size + margin);
        text_ = {forwards, forwards + size + margin, size};
    }

    /// Sorts the windows, and joins those of one pattern that overlap.
    static void join(scratch_vector<window>& windows) {
        std::sort(windows.begin(), windows.end(), [](const window& a, const window& b) {
            return a.pattern != b.pattern ? a.pattern < b.pattern : a.from < b.from;
        });
        window* end = windows.begin();
        for (const window& each : windows) {
            if (end != windows.begin() && end[-1].pattern == each.pattern &&
                each.from < end[-1].to) {
                end[-1].to = std::max(end[-1].to, each.to);
            } else {
                *end++ = each;
            }
        }
        windows.truncate(end);
    }

    /// Appends the window of each hit, as far as it lies within [floor, ceiling).
    void add_windows(span<const probe_hit> hits, std::size_t floor, std::size_t ceiling,
                     scratch_vector<window>& windows) const {
        for (const auto [pattern, core, place] : hits) {
            const std::int64_t start = core - static_cast<std::int64_t>(filter_->leads[pattern]);
            const std::size_t longest = call_->set->patterns[pattern].longest;
            const auto edits = static_cast<std::int64_t>(filter_->edits[pattern]);
            const auto within = [&](std::int64_t at) {
                return std::clamp(static_cast<std::size_t>(std::max<std::int64_t>(at, 0)), floor,
                                  ceiling);
            };
            const window next =
                longest == probe_list::unbounded
                    ? window{pattern, place, place + 1}
                    : window{pattern, within(start - edits),
                             within(start + edits + static_cast<std::int64_t>(longest))};
            // One match gives several hits, mostly in a row.
            if (window* const last = windows.empty() ? nullptr : &windows.back();
                last != nullptr && last->pattern == pattern && next.from < last->to &&
                last->from < next.to) {
                *last = {pattern, std::min(last->from, next.from), std::max(last->to, next.to)};
            } else if (next.from < next.to) {
                windows.push_back(next);
            }
        }
    }

    void scan_slices() {
        constexpr std::size_t slice = 1U << 15U;
        const std::size_t size = text_.size;
        const std::size_t threads = std::clamp<std::size_t>(work_->settings().threads, 1, 1024);
        // A round is so short that the memory would hold a window for each of its symbols.
        const std::size_t round = std::clamp<std::size_t>(
            work_->available() / (4 * slice * sizeof(window)), 1, 16 * threads);
        for (std::size_t first = 0; first < size; first += round * slice) {
            const std::size_t count = std::min(round_up(size - first, slice) / slice, round);
            work_->begin_stage(first, first + count * slice, size);
            // A workspace serves one thread, so lists that others fill lie outside it.
            const scratch_vector<window> none(threads > 1 ? std::pmr::new_delete_resource()
                                                          : work_);
            scratch_vector<scratch_vector<window>> found(count > 1 ? count : 0, none, work_);
            run_tasks(count, *work_, [&](std::size_t k, workspace& own) {
                const std::size_t from = first + k * slice;
                scratch_vector<probe_hit> hits(&own);
                filter_->find(text_, 0, from, std::min(from + slice, size), hits, own.settings());
                add_windows(hits, 0, size, count > 1 ? found[k] : windows_);
                if (count > 1) {
                    join(found[k]);
                }
                own.report(8 * std::min(slice, size), 1, 1);
            });
            for (const scratch_vector<window>& each : found) {
                windows_.append(each);
            }
        }
        work_->begin_stage(0, 1, 1);
        join(windows_);
    }

    void scan_line_ends() {
        scratch_vector<probe_hit> hits(work_);
        for (std::size_t line = 0; line + 1 < call_->starts.size(); ++line) {
            const std::size_t begin = call_->starts[line];
            const std::size_t end = call_->starts[line + 1];
            const std::size_t from =
                ends_.text_begin ? std::max(begin, excess(end, filter_->tail)) : begin;
            hits.clear();
            filter_->find(text_, from, from,
                          ends_.text_begin ? end : begin + std::min(end - begin, filter_->head),
                          hits, work_->settings());
            add_windows(hits, begin, end, windows_);
            work_->report(200, line, call_->starts.size());
        }
        join(windows_);
    }

    /// Reports the matches in the part of a window that lies in this line, or else that part.
    void look_at(const window& whole, std::size_t line, cost_scan& first_letters,
                 const callback<void, const set_finding&>& report) {
        const probe_list::pattern& pattern = call_->set->patterns[whole.pattern];
        const std::size_t start = call_->starts[line];
        const std::size_t size = call_->starts[line + 1] - start;
        if (pattern.longest == probe_list::unbounded) {
            return report({whole.pattern, line, 0, size, {}});
        }
        const std::size_t begin = excess(whole.from, start);
        const std::size_t end = std::min(whole.to - start, size);
        const std::size_t edits = filter_->edits[whole.pattern];
        const std::size_t shortest = call_->set->probes[pattern.first_probe].size - edits;
        if (begin + shortest > end || (begin > 0 && !ends_.text_begin) ||
            (end < size && !ends_.text_end)) {
            return;
        }
        const auto limit = static_cast<std::int64_t>(edits);
        const auto found = [&](const match<std::int64_t>& each) {
            report({whole.pattern, line, begin + each.begin, begin + each.end,
                    static_cast<double>(each.cost) * filter_->terms.dearest});
        };
        const bool exact = pattern.whole && pattern.longest <= word_bits &&
                           filter_->terms.counts_edits && call_->limit >= 0 &&
                           filter_->classes.distinct() && ends_.text_end &&
                           !work_->settings().overlapping;
        const coded_passes word{&first_letters, text_.forwards + start + begin};
        places_.clear();
        if (exact && ends_.text_begin) {
            return pick_by_begins(word, end - begin, shortest, limit, call_->all_ends, found,
                                  *work_);
        }
        if (pattern.probes == 1 && edits < word_bits) {
            word.ends(0, end - begin, limit, !ends_.text_begin, places_);
            if (places_.empty()) {
                return;
            }
        }
        if (!exact) {
            return report({whole.pattern, line, begin, end, {}});
        }
        // All begin at the start, so the one occurrence is the last of the cheapest.
        costed_place best = places_[0];
        for (const costed_place each : places_) {
            best = each.cost <= best.cost ? each : best;
        }
        for (const costed_place each : call_->all_ends ? span<const costed_place>(places_)
                                                       : span<const costed_place>(&best, 1)) {
            found({0, each.place, each.cost});
        }
    }

    const set_call* call_;
    free_ends ends_;
    workspace* work_;
    const lazily<Lazy, set_filter<>>* filter_;
    scratch_array<std::uint8_t> bytes_;
    classed_text text_{};
    scratch_vector<window> windows_;
    scratch_vector<costed_place> places_;
};

/// The findings of one pattern come together.
template <class Lazy = lazy>
void scan_set(const set_call& call, const callback<void, const set_finding&>& report,
              workspace& work) {
    set_scan<Lazy>(call, work).run(report);
}

} // namespace nearmatch::detail
