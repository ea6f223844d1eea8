// Searches a text, whole or in chunks, for a regular pattern: end_scan.hpp finds the best candidate
// of each end, and clusters.hpp picks the occurrences among them.
#pragma once

#include <nearmatch/automata/search/clusters.hpp>
#include <nearmatch/automata/search/end_scan.hpp>
#include <nearmatch/automata/search/symbol_text.hpp>

namespace nearmatch::detail {

/// A search over chunks of text, as prepared_regular.hpp sees it.
template <class Number>
class chunk_search : public interface_base {
public:
    /// Scans up to `end`, which is that of the text if `last`. Returns the offset from which the
    /// next call needs the text again.
    virtual std::size_t advance(const symbol_text& text, std::size_t end, bool last,
                                const candidate_sink<Number>& report) = 0;
};

/// With `all_ends` it reports every end's cost. Otherwise it reports the occurrences, or under
/// `options::overlapping` every end's candidate.
template <class Number>
class regular_search final : public chunk_search<Number> {
public:
    regular_search(owner<price_table<Number>> prices, Number limit, bool all_ends, workspace& work)
        : prices_(std::move(prices)), task_{&*prices_, std::move(limit),
                                            allowed_ends::of(free_ends::of_search(work.settings()),
                                                             prices_->pattern()),
                                            &work},
          all_ends_(all_ends || work.settings().overlapping),
          scan_(task_, all_ends ? wanted::costs : wanted::spans), picker_(task_) {}

    std::size_t advance(const symbol_text& text, std::size_t end, bool last,
                        const candidate_sink<Number>& report) override {
        if (!prices_->closed()) {
            prices_->prepare(text, scan_.position(), end);
        }
        const auto take = [&](const candidate<Number>& found) {
            if (!all_ends_) {
                picker_.add(found);
                // Otherwise the picker would hold the clusters of a whole round of windows.
                if (++taken_ % 1024 == 0) {
                    picker_.settle(text, scan_.oldest_begin(), report);
                }
            } else if (found.end > 0 &&
                       !(prices_->by_line() && text.at(text.previous(found.end)).symbol == U'\n')) {
                report(found);
            }
        };
        if (!std::exchange(begun_, true)) {
            scan_.begin(text, take);
        }
        while (scan_.position() < end) {
            scan_.advance(text, end, last, take);
            needed_ =
                all_ends_
                    ? scan_.position()
                    : picker_.settle(text, last && scan_.position() == end ? end : scan_.horizon(),
                                     report);
        }
        if (last) {
            picker_.settle(text, end, report);
        }
        // One more symbol is kept, since an assertion looks at the symbol before its place.
        return needed_ == 0 ? 0 : text.previous(needed_);
    }

private:
    owner<price_table<Number>> prices_;
    sweep_task<Number> task_;
    bool all_ends_;
    end_scan<Number> scan_;
    cluster_picker<Number> picker_;
    bool begun_ = false;
    std::size_t needed_ = 0;
    std::size_t taken_ = 0;
};

} // namespace nearmatch::detail
