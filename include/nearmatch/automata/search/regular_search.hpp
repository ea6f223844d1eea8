// Searches a text, whole or in chunks, for a regular pattern.
#pragma once

#include <nearmatch/automata/run/prepared_regular.hpp>
#include <nearmatch/automata/search/clusters.hpp>
#include <nearmatch/automata/search/end_scan.hpp>
#include <nearmatch/automata/search/symbol_text.hpp>
#include <nearmatch/core/match.hpp>
#include <nearmatch/core/number.hpp>
#include <nearmatch/core/occurrences.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/pricing/class_pricer.hpp>

#include <concepts>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <type_traits>
#include <utility>

namespace nearmatch::detail {

/// A search in one kind of number. It knows neither the policies nor the elements.
template <class Number>
class priced_search {
public:
    priced_search(std::unique_ptr<price_table<Number>> prices, Number limit, bool all_ends,
                  workspace& work)
        : prices_(std::move(prices)), task_{prices_.get(), std::move(limit),
                                            allowed_ends::of(work.settings().mode == mode::global
                                                                 ? mode::infix
                                                                 : work.settings().mode,
                                                             prices_->pattern()),
                                            &work},
          all_ends_(all_ends), scan_(task_, all_ends ? wanted::costs : wanted::spans),
          picker_(task_) {}

    /// Scans up to `end`, which is that of the text if `last`. Returns the offset from which the
    /// next call needs the text again.
    std::size_t advance(const symbol_text& text, std::size_t end, bool last,
                        const candidate_sink<Number>& report) {
        if (!prices_->closed()) {
            prices_->prepare(text, scan_.position(), end);
        }
        const candidate_sink<Number> take = [&](const candidate<Number>& found) {
            if (!all_ends_) {
                picker_.add(found);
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
        // An assertion there looks at the symbol before.
        return needed_ == 0 ? 0 : text.previous(needed_);
    }

private:
    std::unique_ptr<price_table<Number>> prices_;
    sweep_task<Number> task_;
    bool all_ends_;
    end_scan<Number> scan_;
    cluster_picker<Number> picker_;
    bool begun_ = false;
    std::size_t needed_ = 0;
};

/// With `all_ends` it reports every end's cost, and otherwise the occurrences.
template <class Element, class Costs>
class regular_search {
public:
    using cost = cost_t<Costs>;

    /// The pattern, the costs and the workspace must outlive the search.
    regular_search(const compiled_pattern& pattern, cost bound, const Costs& costs, bool all_ends,
                   workspace& work)
        : pattern_(&pattern), bound_(std::move(bound)), costs_(&costs), all_ends_(all_ends),
          work_(&work) {}

    /// `elements` holds the text from offset `base`, and is all the rest of it if `last`. Returns
    /// the offset from which the next call needs the text again.
    std::size_t advance(std::span<const Element> elements, std::size_t base, bool last,
                        const match_sink<cost>& report) {
        // An assertion looks at the symbol after it, which a chunk may hold only a part of.
        constexpr std::size_t held_back = widest_symbol<Element>;
        if (!last && elements.size() < held_back) {
            return base;
        }
        const symbol_text text(elements, base);
        const std::size_t end = last ? text.end() : text.boundary(text.end() - held_back);
        if (!usual_ && !wide_) {
            start(text, last);
        }
        const auto run = [&]<class Number>(priced_search<Number>& search) {
            return search.advance(text, end, last, [&](const candidate<Number>& found) {
                if (const auto price = within(found.cost, bound_)) {
                    report({found.begin, found.end, *price});
                }
            });
        };
        if constexpr (std::integral<cost>) {
            if (wide_) {
                return run(*wide_);
            }
        }
        return run(*usual_);
    }

private:
    using number = number_for<cost>;

    template <class Number>
    [[nodiscard]] auto ask(const symbol_text& text, bool whole) const {
        auto prices = ask_policies<Number>(*pattern_, *costs_, whole ? text.end() : endless_gap,
                                           work_->settings().by_line, *work_);
        // Without a promise, only the text itself can show that no price is negative.
        if (whole && !prices->monotone()) {
            prices->close(text, 0, text.end());
        }
        return prices;
    }

    void start(const symbol_text& text, bool whole) {
        auto prices = ask<number>(text, whole);
        if constexpr (std::integral<cost>) {
            // Sums beyond the limit may be rounded, since they are dropped.
            if (!prices->monotone() || *bound_ >= cost{1} << 52U || prices->largest() >= 0x1p52) {
                if (whole) {
                    prices->close(text, 0, text.end());
                }
                if (!whole || !sums_fit(*prices, text.end())) {
                    wide_ = std::make_unique<priced_search<wide_number>>(
                        ask<wide_number>(text, whole), to_limit<wide_number>(bound_), all_ends_,
                        *work_);
                    return;
                }
            }
        }
        usual_ = std::make_unique<priced_search<number>>(
            std::move(prices), to_limit<number>(bound_), all_ends_, *work_);
    }

    const compiled_pattern* pattern_;
    std::optional<cost> bound_;
    const Costs* costs_;
    bool all_ends_;
    workspace* work_;
    std::unique_ptr<priced_search<number>> usual_;
    std::unique_ptr<priced_search<std::conditional_t<std::integral<cost>, wide_number, number>>>
        wide_;
};

} // namespace nearmatch::detail
