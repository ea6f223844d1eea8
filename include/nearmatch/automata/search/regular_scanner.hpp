// The scanner of search/driver.hpp for a regular pattern. It owns the prices, and end_scan.hpp
// finds the candidates.
#pragma once

#include <nearmatch/automata/search/end_scan.hpp>
#include <nearmatch/search/driver.hpp>

namespace nearmatch::detail {

template <class Number>
class regular_scanner final : public window_scanner<match<Number>> {
    using sink = match_sink<Number>;

public:
    /// The text is the first chunk, or the `whole` text. Throws `inexact_sums` if it needs wider
    /// numbers. The pattern and the source must outlive the scanner.
    regular_scanner(const compiled_pattern& pattern, const class_source<Number>& source,
                    Number limit, search_request request, const symbol_text& text, bool whole,
                    workspace& work)
        : regular_scanner(pattern, source, std::move(limit), request,
                          whole ? text.end() : endless_gap, work) {
        admit(text, whole);
        set_up();
    }

    /// A twin, which leaves it to the other to look at all of the text.
    regular_scanner(const regular_scanner& other, workspace& work)
        : regular_scanner(other.prices_.pattern(), other.prices_.source(), other.task_.limit,
                          other.request_, other.longest_, work) {
        prices_.assume_monotone();
        set_up();
    }

    [[nodiscard]] owner<window_scanner<match<Number>>> twin(const symbol_text& /*text*/,
                                                            workspace& work) override {
        return make_metered<window_scanner<match<Number>>, regular_scanner>(work, *this, work);
    }

    bool serves(const symbol_text& text) override {
        if (text.end() > longest_ && prices_.insertions.function) {
            return false;
        }
        try {
            const bool monotone = prices_.monotone();
            admit(text, true);
            return prices_.monotone() == monotone;
        } catch (const inexact_sums&) {
            return false;
        }
    }

    bool search_short(const symbol_text& text, const sink& report) override {
        return scan_->search_short(text, report);
    }

    void start(const symbol_text& text, std::size_t from, std::size_t offset,
               bool /*whole*/) override {
        scan_->start(text, from, offset, [](const candidate<Number>& /*empty*/) {});
    }

    void scan(const symbol_text& text, std::size_t to, bool last, const sink& take) override {
        scan_->advance(text, to, last, [&](const candidate<Number>& found) {
            if (found.end > 0 && !(prices_.by_line() && text.is_newline(found.end - 1))) {
                take({found.begin, found.end, found.cost});
            }
        });
    }

    std::optional<std::size_t> pass_quiet(const symbol_text& text, std::size_t offset,
                                          std::size_t to) override {
        return scan_->pass_quiet(text, offset, to);
    }

    std::size_t horizon(const symbol_text& text, std::size_t offset) override {
        // The ends of later matches follow from the sweep's column, without the text. But the sweep
        // for a chain may have to start anew after `pass_quiet`.
        return request_.goal == search_goal::ends && !prices_.pattern().forward.is_chain()
                   ? offset
                   : scan_->horizon(text, offset);
    }

    std::optional<std::size_t> context(const symbol_text& text, std::size_t offset) override {
        constexpr std::size_t furthest = 4096;
        const std::size_t floor = text.back_from(offset, furthest, text.begin());
        if (!prices_.monotone() || !task_.restarts() ||
            (floor > 0 && floor < text.begin() + text.widest())) {
            return std::nullopt;
        }
        try {
            const std::size_t from = scan_->oldest_begin(text, offset, floor);
            return from > floor || floor == 0 ? std::optional(from) : std::nullopt;
        } catch (const symbol_error&) { // The scan will name the first such symbol.
            return std::nullopt;
        }
    }

    void rescan(const symbol_text& text, std::size_t from, std::size_t to,
                const sink& take) override {
        if (to - from < this->shortest) {
            return;
        }
        if (!backwards_) {
            backwards_.emplace(task_, text_sweep<Number>::direction::backwards, false);
        }
        for (backwards_->restart(text, to); backwards_->position() > from;) {
            if (const candidate<Number> found = backwards_->step(text)) {
                take({found.begin, found.end, found.cost});
            }
        }
    }

private:
    regular_scanner(const compiled_pattern& pattern, const class_source<Number>& source,
                    Number limit, search_request request, std::size_t longest, workspace& work)
        : request_(request), longest_(longest),
          prices_(pattern, source, longest, work.settings().by_line, work),
          task_{&prices_, std::move(limit),
                allowed_ends::of(free_ends::of_search(work.settings()), pattern), &work} {}

    /// Looks at a whole text where the policies promise too little.
    void admit(const symbol_text& text, bool whole) {
        // Unless they promise it, only the text itself can show that no price is negative.
        if (whole && (prices_.closed() || !prices_.monotone())) {
            prices_.close(text, 0, text.end());
        }
        if constexpr (std::same_as<Number, double>) {
            // Sums that only grow are dropped beyond the limit, so it does no harm if those are
            // rounded.
            const bool small = prices_.monotone() &&
                               2 * std::max(task_.limit, prices_.largest()) < exact_in_double;
            if (!small && !prices_.source().rounded && !prices_.source().unit) {
                if (!whole) {
                    throw inexact_sums();
                }
                prices_.close(text, 0, text.end());
                prices_.require_exact(text.end());
            }
        }
    }

    void set_up() {
        scan_.emplace(task_, request_.goal == search_goal::ends ? wanted::costs : wanted::spans,
                      request_.lasting);
        this->window = search_planner(task_.work->settings()).window();
        this->shortest = shortest_match();
        this->looks_around = true;
        this->rescans_backwards = true;
    }

    [[nodiscard]] std::size_t shortest_match() const {
        if constexpr (std::floating_point<Number>) {
            if (prices_.monotone() && !prices_.deletions.function) {
                const auto length = static_cast<Number>(prices_.pattern().forward.shortest());
                Number deleted = 0;
                for (std::size_t label = 0; label < prices_.pattern().classes.size(); ++label) {
                    const Number price = prices_.least_deletion(label);
                    deleted = std::max(deleted, price > 0 ? task_.limit / price : length);
                }
                const Number kept = length - deleted * static_cast<Number>(1 + 1e-9);
                return kept > 1 ? static_cast<std::size_t>(kept) : 1;
            }
        }
        return 1;
    }

    search_request request_;
    /// The prices serve gaps of up to so many symbols.
    std::size_t longest_;
    price_table<Number> prices_;
    sweep_task<Number> task_;
    slot<end_scan<Number>> scan_;
    slot<text_sweep<Number>> backwards_;
};

} // namespace nearmatch::detail
