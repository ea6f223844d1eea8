// The scanner of search/driver.hpp for a string. It knows neither the symbols nor the policies,
// which are left to string_search.hpp.
//
// The cost model bounds how long a match can be, and each window is scanned with that much of the
// text before it. Where the model gives no bound, a window is whole lines, or all of the text. The
// filters say where in it to look, and sellers.hpp looks there unless they can find the matches
// too.
#pragma once

#include <nearmatch/search/driver.hpp>
#include <nearmatch/search/filter/end_filter.hpp>
#include <nearmatch/strings/plan.hpp>
#include <nearmatch/strings/search/match_lengths.hpp>

namespace nearmatch::detail {

template <class Cost>
class string_scanner : public window_scanner<match<Cost>> {
public:
    using sink = match_sink<Cost>;

    /// The pattern has `size` symbols.
    string_scanner(std::size_t size, match_lengths lengths, search_request request,
                   workspace& work);
    ~string_scanner() override;

    bool search_short(const symbol_text& text, const sink& report) override;
    void start(const symbol_text& text, std::size_t from, std::size_t offset, bool whole) override;
    std::size_t window_end(const symbol_text& text, std::size_t offset, std::size_t wanted,
                           std::size_t end, bool last) override;
    void scan(const symbol_text& text, std::size_t to, bool last, const sink& take) override;
    void rescan(const symbol_text& text, std::size_t from, std::size_t to,
                const sink& take) override;

    std::optional<std::size_t> pass_quiet(const symbol_text& text, std::size_t offset,
                                          std::size_t to) override;

    std::size_t horizon(const symbol_text& text, std::size_t offset) override {
        if (this->bounded) {
            return text.boundary(
                std::max(excess(offset, *lengths_.longest * text.widest()), text.begin()));
        }
        return !by_line_ ? 0 : offset == position_ ? offset : position_;
    }

    std::optional<std::size_t> context(const symbol_text& text, std::size_t offset) override {
        return this->bounded ? horizon(text, offset)
               : by_line_    ? std::optional(offset)
                             : std::nullopt;
    }

protected:
    /// The ends in (after, to] of the substrings from `from` on. If that is a `whole` line or text,
    /// just its occurrences will do.
    struct stretch {
        std::size_t from;
        std::size_t after;
        std::size_t to;
        free_ends ends;
        bool whole;
    };

    /// Gives a twin this one's way through the current text.
    void copy_way(string_scanner& twin) const {
        twin.bounded = this->bounded;
        twin.takes_lines_whole_ = takes_lines_whole_;
    }

    /// Members that touch the filter are defined outside the class. A file that uses the compiled
    /// form would otherwise instantiate all of the filters, in the hope of inlining them.
    void set_filter(owner<pattern_facts> facts, const symbol_text& text, bool lasting);
    void drop_filter();

    search_request request_;
    workspace* work_;
    owner<end_filter<lazily<Cost, lazy>>> filter_;
    /// The filter reads the text itself, and so serves every window.
    bool reads_text_ = false;

private:
    /// Makes `filter_` ready for [from, to), and returns that part as the filter reads it. It is
    /// empty if the model has no filter.
    virtual std::optional<symbol_text> open_filter(const symbol_text& text, std::size_t from,
                                                   std::size_t to) = 0;
    /// A cost of the filter, unless it is beyond the bound.
    [[nodiscard]] virtual std::optional<Cost> cost_of(double found) const = 0;
    /// Runs whole_text.hpp on a whole stretch if that suits it, and else sellers.hpp, unless
    /// `filtered()` has done the work.
    virtual void verify(const symbol_text& text, const stretch& part,
                        const callback<bool>& filtered, const sink& take) = 0;
    /// Drops the lines whose distance is beyond the bound.
    virtual void keep_near(const symbol_text& text, scratch_vector<begin_range>& lines) = 0;

    /// Takes the matches of the filter.
    [[nodiscard]] auto converter(const sink& take) const {
        return [this, &take](const match<double>& found) {
            if (std::optional<Cost> cost = cost_of(found.cost)) {
                take({found.begin, found.end, std::move(*cost)});
            }
        };
    }

    /// Returns false, and finds nothing, unless a filter serves.
    bool filter(const symbol_text& text, std::size_t from, std::size_t after, std::size_t to,
                const sink& take) {
        if (!(by_line_ ? ends_.whole_pattern() : ends_.infix()) ||
            !search_planner(work_->settings()).filters(to - from, request_.lasting, true)) {
            return false;
        }
        const std::optional<symbol_text> seen = open_filter(text, from, to);
        if (!seen || !filter_->find(*seen, from, to) ||
            (!ends_.infix() && planner_.prefers_line_lanes(filter_->hits().size(), to - from))) {
            return false;
        }
        filter_->for_each_stretch(*seen, [&](std::size_t begin, std::size_t first,
                                             std::size_t last) {
            first = std::max(first, after);
            if (first < last && !(ends_.infix() && filter_->scan_exactly(*seen, begin, first, last,
                                                                         converter(take)))) {
                scan_lines(text, {begin, first, last, ends_, false}, take);
            }
        });
        return true;
    }

    /// Without `by_line`, all of the stretch is one line. Its `whole` says whether lines may be.
    void scan_lines(const symbol_text& text, const stretch& all, const sink& take,
                    bool filters = false) {
        scratch_vector<begin_range> lines(work_);
        const auto scan_line = [&](std::size_t from, std::size_t to) {
            const bool begins =
                from == 0 || (by_line_ && from > text.begin() && text.is_newline(from - 1));
            const bool ends = to == text.end() ? ends_text_ : by_line_ && text.is_newline(to);
            // An edge of a stretch counts as an end of the text only where it is one.
            if ((begins || ends_.text_begin) && (ends || ends_.text_end)) {
                stretch part{from, all.after, to, ends_,
                             all.whole && begins && ends && all.after <= from};
                part.ends.pattern_begin = ends_.interior || (ends_.pattern_begin && begins);
                part.ends.pattern_end = ends_.any_end || (ends_.pattern_end && ends);
                verify(
                    text, part,
                    [&] {
                        return filters && filter(text, from, std::max(all.after, from), to, take);
                    },
                    take);
            }
        };
        const bool sorts_out = by_line_ && all.whole && !ends_.infix();
        for (std::size_t from = all.from, to = 0; from < all.to; from = to + 1) {
            to = by_line_ ? text.line_end(from, all.to) : all.to;
            if (to > std::max(from, all.after) &&
                (request_.goal == search_goal::ends || to - from >= this->shortest)) {
                sorts_out ? void(lines.emplace_back(from, to)) : scan_line(from, to);
            }
        }
        if (planner_.sorts_out_lines(lines.size(), all.to - all.from)) {
            work_->note(stage::line_lanes);
            keep_near(text, lines);
        }
        for (const auto& [from, to] : lines) {
            scan_line(from, to);
        }
    }

    std::size_t size_;
    match_lengths lengths_;
    string_planner planner_;
    free_ends ends_;
    bool by_line_;
    /// The matches of this text differ so much in length that windows would not pay.
    bool takes_lines_whole_ = false;
    /// Every end up to here has had its candidate.
    std::size_t position_ = 0;
    /// No newline lies between that position and here.
    std::size_t line_goes_to_ = 0;
    /// No text will follow that which is at hand.
    bool ends_text_ = false;
};

template <class Cost>
string_scanner<Cost>::string_scanner(std::size_t size, match_lengths lengths,
                                     search_request request, workspace& work)
    : request_(request), work_(&work), size_(size), lengths_(lengths), planner_(work.settings()),
      ends_(free_ends::of_search(work.settings())), by_line_(work.settings().by_line) {
    this->shortest = lengths.shortest;
    this->bounded = lengths.longest.has_value();
    this->window = lengths.longest || by_line_
                       ? search_planner(work.settings()).window(lengths.longest.value_or(0))
                       : ~std::size_t{0} / 32;
}

template <class Cost>
string_scanner<Cost>::~string_scanner() = default;

template <class Cost>
void string_scanner<Cost>::set_filter(owner<pattern_facts> facts, const symbol_text& text,
                                      bool lasting) {
    filter_ = make_metered<end_filter<lazily<Cost, lazy>>>(*work_, std::move(facts), text, lasting,
                                                           *work_);
}

template <class Cost>
void string_scanner<Cost>::drop_filter() {
    filter_.reset();
}

template <class Cost>
std::optional<std::size_t> string_scanner<Cost>::pass_quiet(const symbol_text& text,
                                                            std::size_t offset, std::size_t to) {
    return this->bounded && reads_text_ && filter_ ? filter_->pass_quiet(text, offset, to)
                                                   : std::nullopt;
}

template <class Cost>
bool string_scanner<Cost>::search_short(const symbol_text& text, const sink& report) {
    return ends_.infix() &&
           search_planner(work_->settings()).takes_short_text(text.end(), request_.lasting) &&
           reads_text_ && (filter_ || open_filter(text, 0, text.end())) &&
           filter_->search_short(text, request_.goal == search_goal::ends, converter(report));
}

template <class Cost>
void string_scanner<Cost>::start(const symbol_text& text, std::size_t /*from*/, std::size_t offset,
                                 bool whole) {
    position_ = line_goes_to_ = offset;
    ends_text_ = whole || (ends_text_ && offset > 0);
    if (whole && lengths_.longest) {
        takes_lines_whole_ =
            planner_.takes_lines_whole(lengths_.shortest, *lengths_.longest, text.end());
        this->bounded = !takes_lines_whole_;
    }
}

template <class Cost>
std::size_t string_scanner<Cost>::window_end(const symbol_text& text, std::size_t offset,
                                             std::size_t wanted, std::size_t end, bool last) {
    // A search for any match reads ever longer heads of the text.
    if (this->bounded || (last && !by_line_ && ends_.infix() && request_.goal == search_goal::any &&
                          !takes_lines_whole_)) {
        return wanted >= end ? end : text.boundary(wanted);
    }
    return by_line_ ? end_of_lines(text, offset, wanted, end, last, line_goes_to_)
           : last   ? end
                    : offset;
}

template <class Cost>
void string_scanner<Cost>::scan(const symbol_text& text, std::size_t to, bool last,
                                const sink& take) {
    const std::size_t from = horizon(text, position_);
    ends_text_ = ends_text_ || last;
    // Where whole_text.hpp may suit, it goes before the filters.
    const bool whole_first =
        !this->bounded &&
        (takes_lines_whole_ || (!by_line_ && planner_.tries_whole_text(size_, to - from)));
    if (whole_first || !filter(text, from, position_, to, take)) {
        if (!search_planner(work_->settings()).sweeps_all()) {
            refuse_engine();
        }
        scan_lines(text, {from, position_, to, ends_, !this->bounded}, take, whole_first);
    }
    position_ = to;
}

template <class Cost>
void string_scanner<Cost>::rescan(const symbol_text& text, std::size_t from, std::size_t to,
                                  const sink& take) {
    if (!(ends_.infix() && reads_text_ && filter_ &&
          filter_->scan_exactly(text, from, from, to, converter(take)))) {
        scan_lines(text, {from, from, to, ends_, false}, take);
    }
}

} // namespace nearmatch::detail
