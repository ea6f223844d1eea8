// The one loop of every search, for a string, an automaton or a set. It takes a text whole or in
// chunks, has the scanner go through it window by window, and passes the candidates to picker.hpp.
//
// A window fits the cache, and can end wherever a chunk happens to. On threads, each part of the
// text gets a scanner of its own, which begins far enough before it to miss no match.
#pragma once

#include <nearmatch/core/ordered_tasks.hpp>
#include <nearmatch/search/picker.hpp>
#include <nearmatch/search/plan.hpp>
#include <nearmatch/search/window_scanner.hpp>

namespace nearmatch::detail {

template <class Item>
class search_driver : public metered {
    using cost = decltype(Item::cost);
    using sink = callback<void, const Item&>;
    static constexpr bool of_one_pattern = std::same_as<Item, match<cost>>;

public:
    search_driver(owner<window_scanner<Item>> scan, search_goal goal, workspace& work);
    ~search_driver() override;

    /// See `window_scanner`. After the last chunk of a text, the driver is ready for another.
    bool serves(const symbol_text& text) { return scanner_->serves(text); }
    bool search_short(const symbol_text& text, const sink& report) {
        return scanner_->search_short(text, report);
    }

    /// Takes the text from some offset on, which is all the rest of it if `last`. Returns the
    /// offset from which the next call needs it again.
    std::size_t advance(const symbol_text& text, bool last, const sink& report);

private:
    /// A window ends at `offset`, and the matches that end later begin at `from` or later.
    struct cut {
        std::size_t offset;
        std::size_t from;
    };

    void take(const symbol_text& text, const Item& found, std::optional<std::size_t> horizon,
              const sink& report) {
        stopped_ = goal_ == search_goal::any;
        if constexpr (of_one_pattern) {
            if (picks_) {
                picker_.add(found);
                // Otherwise the picker would hold the candidates of a whole round of windows.
                if (++taken_ % 1024 == 0) {
                    settle(text, horizon ? *horizon : scanner_->horizon(text, found.end), report);
                }
                return;
            }
        }
        report(found);
    }

    void settle([[maybe_unused]] const symbol_text& text, [[maybe_unused]] std::size_t horizon,
                [[maybe_unused]] const sink& report) {
        if constexpr (of_one_pattern) {
            // The picker counts elements, so it may ask for half a symbol.
            const auto rescan = [&](std::size_t from, std::size_t to, const sink& fresh) {
                scanner_->rescan(text, text.boundary(from), text.boundary(to), fresh);
            };
            picker_.settle(horizon, rescan, report);
        }
    }

    /// Scans one window. Returns false if more text must come first.
    bool scan_window(const symbol_text& text, std::size_t end, bool last, const sink& report) {
        const std::size_t size =
            goal_ == search_goal::any
                ? std::min(3 * position_ + search_planner::first_window, scanner_->window)
                : scanner_->window;
        // A last window that is short is not worth its set-up.
        const std::size_t wanted = end - position_ <= size + size / 4 ? end : position_ + size;
        const std::size_t to = scanner_->window_end(text, position_, wanted, end, last);
        if (to == position_) {
            return false;
        }
        if (const std::optional<std::size_t> from = std::exchange(behind_, std::nullopt)) {
            scanner_->start(text, *from, position_, false);
        }
        work_->begin_stage(position_ - text.begin(), to - text.begin(), end - text.begin());
        const stage_frame frame(*work_);
        scanner_->scan(text, to, last && to == end,
                       [&](const Item& found) { take(text, found, std::nullopt, report); });
        position_ = to;
        return true;
    }

    /// Scans some parts of the text on threads. Returns false if it has no two parts.
    bool scan_parts(const symbol_text& text, std::size_t end, bool last, const sink& report) {
        const search_planner planner(work_->settings());
        const std::size_t part = planner.part(end - position_, scanner_->window);
        scratch_vector<cut> cuts(work_);
        for (std::size_t at = position_; cuts.size() <= planner.parts_at_once();) {
            const auto from = at == 0 || (last && at == end) ? at : scanner_->context(text, at);
            if (!from || (!cuts.empty() && at == cuts.back().offset)) {
                break;
            }
            cuts.push_back({at, *from});
            at = at == end ? at
                           : scanner_->window_end(text, at, std::min(at + part, end), end, last);
        }
        if (cuts.size() < 3) {
            return false;
        }
        const auto scan_part = [&](std::size_t k, const sink& found, workspace& own) {
            const owner<window_scanner<Item>> twin = scanner_->twin(text, own);
            const std::size_t first = cuts[k].offset;
            const std::size_t stop = cuts[k + 1].offset;
            twin->start(text, cuts[k].from, first, false);
            for (std::size_t at = first; at < stop;) {
                const std::size_t from = std::exchange(
                    at, twin->window_end(text, at, std::min(at + twin->window, stop), stop, true));
                own.begin_stage(from - first, at - first, stop - first);
                const stage_frame frame(own);
                twin->scan(text, at, at == stop && (last || stop < text.end()), found);
            }
        };
        work_->begin_stage(position_ - text.begin(), cuts.back().offset - text.begin(),
                           end - text.begin());
        const cut* current = cuts.begin();
        run_in_order<Item>(cuts.size() - 1, *work_, scan_part, [&](const Item& found) {
            while (found.end > current[1].offset) {
                ++current;
            }
            const std::size_t from =
                scanner_->bounded ? scanner_->horizon(text, found.end) : current->from;
            take(text, found, from, report);
        });
        position_ = cuts.back().offset;
        behind_ = cuts.back().from;
        return true;
    }

    owner<window_scanner<Item>> scanner_;
    search_goal goal_;
    bool picks_;
    workspace* work_;
    picker<cost> picker_;
    /// Every end up to here has had its candidate.
    std::size_t position_ = 0;
    /// If the scanner is not at that position, the `from` with which it must start there.
    std::optional<std::size_t> behind_ = 0;
    std::size_t taken_ = 0;
    bool stopped_ = false;
};

template <class Item>
search_driver<Item>::search_driver(owner<window_scanner<Item>> scan, search_goal goal,
                                   workspace& work)
    : scanner_(std::move(scan)), goal_(goal),
      picks_(goal == search_goal::occurrences && !work.settings().overlapping), work_(&work),
      picker_(scanner_->shortest, scanner_->rescans_backwards, work) {}

template <class Item>
search_driver<Item>::~search_driver() = default;

template <class Item>
std::size_t search_driver<Item>::advance(const symbol_text& text, bool last, const sink& report) {
    // The last elements of a chunk may be the start of a symbol.
    const std::size_t held_back = text.widest() - (scanner_->looks_around ? 0 : 1);
    const std::size_t end =
        last ? text.end() : text.boundary(std::max(excess(text.end(), held_back), position_));
    if (position_ == 0 && behind_ && (last || end > 0)) {
        behind_.reset();
        scanner_->start(text, 0, 0, last);
    }
    if (const auto from =
            last || position_ == end ? std::nullopt : scanner_->pass_quiet(text, position_, end)) {
        position_ = end;
        behind_ = std::max(*from, behind_.value_or(text.begin()));
    }
    const auto horizon = [&] { return behind_ ? *behind_ : scanner_->horizon(text, position_); };
    const bool threaded = work_->settings().threads > 1;
    while (position_ < end && !stopped_ &&
           ((threaded && end - position_ > scanner_->window &&
             (goal_ != search_goal::any || position_ > scanner_->window) &&
             scan_parts(text, end, last, report)) ||
            scan_window(text, end, last, report))) {
        if (!picker_.empty() && position_ < end) {
            settle(text, horizon(), report);
        }
    }
    if (last) {
        settle(text, end, report);
        position_ = 0;
        behind_ = 0;
        stopped_ = false;
        return end;
    }
    const std::size_t from = horizon();
    if (!picker_.empty()) {
        settle(text, from, report);
    }
    // One more symbol is kept, which tells whether a line or a word begins after it.
    return text.boundary(std::max(text.begin(), excess(picker_.needed_from(from), text.widest())));
}

} // namespace nearmatch::detail
