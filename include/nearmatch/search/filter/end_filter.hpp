// Carries out search/plan.hpp for one pattern. It codes a window, relaxes the prices of its
// symbols, and tries the filters in turn. All of that is kept for the next window, chunk or text,
// until one brings a new symbol.
//
// Where the relaxed prices are the true ones, it also finds the matches: a pass forwards gives each
// end its cost, and a pass backwards from there the leftmost begin that has it.
#pragma once

#include <nearmatch/search/filter/coded_window.hpp>
#include <nearmatch/search/filter/filter_tables.hpp>
#include <nearmatch/search/filter/utf8_pieces.hpp>

namespace nearmatch::detail {

template <class Lazy = lazy>
class end_filter : public metered {
public:
    /// Takes the matches that end in (after, to] and begin at `from` or later.
    using stretch_visitor =
        callback<void, std::size_t /*from*/, std::size_t /*after*/, std::size_t /*to*/>;

    /// The limit is finite. Every text has the elements of this one. With `lasting`, more will
    /// come.
    end_filter(owner<pattern_facts> facts, const symbol_text& text, bool lasting, workspace& work)
        : facts_(std::move(facts)), planner_(work.settings()), lasting_(lasting), work_(&work),
          book_(*facts_, text, work), hits_(&work), begins_(&work), places_(&work) {}

    /// Lists the hits of the matches within [from, to), which is not empty. Returns false if no
    /// filter serves.
    bool find(const symbol_text& text, std::size_t from, std::size_t to) {
        const std::size_t total = seen_ + text.end() - from;
        seen_ += to - from;
        price_ascii(lasting_ ? ~std::size_t{0} : total);
        if (!tables_ && book_.complete() && text.is_utf8() && planner_.samples_utf8(to - from) &&
            !book_.knows(text.bytes(from), to - from)) {
            // Beyond ASCII a byte takes so long to code that the pieces always repay their choice.
            prepare(text, from, text.boundary(from + search_planner::sample), 16 * total);
            if (plan_.has(stage::pieces)) {
                tables_->choose_pieces(window_->codes(), plan_);
            }
        }
        if (!prepare(text, from, to, total)) {
            return false;
        }
        return std::any_of(plan_.attempts().begin(), plan_.attempts().end(), [&](stage each) {
            hits_.clear();
            return attempt(each, window_->codes());
        });
    }

    /// These hold after a `find` that has succeeded.
    [[nodiscard]] coded_window<>& window() const { return *window_; }
    [[nodiscard]] span<const hit> hits() const { return hits_; }
    [[nodiscard]] const relaxed_prices<>& prices() const { return tables_->prices(); }
    /// Whether each hit is the end of a match, and has its true cost.
    [[nodiscard]] bool has_true_costs() const {
        return finder_exact_ && prices().exact() && window_->whole();
    }
    /// Null unless the plan has this finder.
    [[nodiscard]] end_finder* planned(stage which) {
        return plan_.has(which) ? &finder(which) : nullptr;
    }

    /// Joins hits that lie closer than a match is long. No match is longer than some number of
    /// symbols, if those that it inserts for free are left out.
    void for_each_stretch(const symbol_text& text, const stretch_visitor& visit) {
        if (!window_->whole()) {
            return for_each_part(visit);
        }
        const std::size_t floor = window_->begin();
        const std::size_t most = prices().longest()
                                     ? search_planner::longest_stretch + 16 * *prices().longest()
                                     : ~std::size_t{0};
        std::size_t from = 0;
        std::size_t after = 0;
        std::size_t to = 0;
        for (const hit each : hits_) {
            const std::size_t first = window_->offset_of(each.end - each.width);
            const bool ends = to == 0 || to - after > most;
            if (const std::size_t begin = earliest_begin(text, first, ends ? floor : to);
                ends || begin > to) {
                to > 0 ? visit(from, after, to) : void();
                from = begin;
                after = first;
            }
            to = window_->offset_of(each.end);
        }
        to > 0 ? visit(from, after, to) : void();
    }

    /// Hands `sink` the candidate of each end in (after, to], among the substrings from `from` on.
    /// Returns false, and hands it none, if that needs the sweep. The sink may call this again.
    bool scan_exactly(const symbol_text& text, std::size_t from, std::size_t after, std::size_t to,
                      const match_sink<double>& sink) {
        cost_scan* const scan =
            tables_ && prices().usable() && prices().longest() ? exact_scan() : nullptr;
        swept_ += scan == nullptr ? to - from : 0;
        if (scan == nullptr) {
            return false;
        }
        coded_window<> part(text, from, to, book_, *work_);
        if (!tables_->holds_for(book_)) {
            return false;
        }
        const std::uint8_t* const codes = part.codes().data();
        const std::size_t size = part.codes().size();
        for (std::size_t line = 0, line_end = 0; line < size; line = line_end + 1) {
            line_end = facts_->by_line ? symbol_text(part.codes()).line_end(line, size) : size;
            const std::size_t first = places_.size();
            scan->pass(codes, line, line_end, prices().bound(), false, places_);
            for (std::size_t k = first, count = places_.size(); k < count; ++k) {
                const auto [place, cost] = places_[k];
                if (const std::size_t end = part.offset_of(place); end > after) {
                    scan->pass(codes, place, line, cost, true, places_);
                    const std::size_t symbols = place - places_.back().place;
                    places_.truncate(places_.begin() + count);
                    work_->report(4 * symbols, end - text.begin(), text.end() - text.begin());
                    sink({text.back_from(end, symbols, from), end, prices().cost_of(cost)});
                }
            }
            places_.truncate(places_.begin() + first);
        }
        work_->report(2 * size, to - text.begin(), text.end() - text.begin());
        return true;
    }

    /// Reports the results in all of a short text, or returns false. With `all_ends` they have no
    /// begins.
    bool search_short(const symbol_text& text, bool all_ends, const match_sink<double>& report) {
        if (!planner_.takes_short_text(text.end(), lasting_)) {
            return false;
        }
        // What it takes from here lies on the stack.
        workspace local(work_->settings(), work_);
        price_ascii(~std::size_t{0});
        coded_window<> all(text, 0, text.end(), book_, local);
        cost_scan* const scan = refresh(text.end()) ? exact_scan() : nullptr;
        if (scan == nullptr) {
            return false;
        }
        coded_passes passes{scan, all.codes().data()};
        const auto take = [&](const match<std::int64_t>& found) {
            const std::size_t begin = all_ends ? 0 : all.offset_of(found.begin);
            report({begin, all.offset_of(found.end), prices().cost_of(found.cost)});
        };
        pick_by_begins(passes, all.codes().size(), prices().shortest(), prices().bound(), all_ends,
                       take, local);
        return true;
    }

    /// If no match ends in the short chunk (from, to], returns the offset before which none to come
    /// begins.
    std::optional<std::size_t> pass_quiet(const symbol_text& text, std::size_t from,
                                          std::size_t to) {
        stream_watch<>* const watch =
            tables_ && planner_.watches(to - from) && text.is_bytes() && tables_->holds_for(book_)
                ? tables_->watch()
                : nullptr;
        if (watch == nullptr) {
            return std::nullopt;
        }
        const std::size_t longest = prices().longest().value_or(0);
        const std::size_t unread =
            watch->stands_at(from) ? from : std::max(text.begin(), excess(from, longest));
        if (!book_.knows(text.bytes(unread), to - unread)) {
            return std::nullopt;
        }
        if ((seen_ += to - from) > search_planner::watched_before_pieces &&
            !tables_->has_chosen_pieces() && to >= text.begin() + longest) {
            plan_ = planner_.filter(prices(), tables_->able(),
                                    {search_planner::usual_window, seen_, true});
            if (plan_.has(stage::pieces)) {
                tables_->choose_pieces({text.bytes(to - longest), longest}, plan_);
            }
        }
        work_->note(stage::watch);
        work_->report(2 * (to - from), 0, 1);
        return watch->is_quiet(text, from, to, tables_->pieces())
                   ? std::optional(excess(to, longest))
                   : std::nullopt;
    }

private:
    void price_ascii(std::size_t total) {
        if (!book_.complete() && facts_->may_price_ascii(total)) {
            book_.learn_all_plain();
        }
    }

    /// Makes the tables anew if they lack a symbol. Returns whether they can serve.
    bool refresh(std::size_t size) {
        if (!tables_ || !tables_->holds_for(book_) || size > prices().holds_up_to()) {
            tables_.reset();
            tables_ = make_metered<filter_tables<Lazy>>(*work_, *facts_, book_, size, *work_);
        }
        return prices().usable();
    }

    /// Codes a window and plans for it.
    bool prepare(const symbol_text& text, std::size_t from, std::size_t to, std::size_t total) {
        const auto narrow = [&](span<const std::uint8_t> bytes,
                                scratch_vector<begin_range>& parts) {
            return utf8_pieces_ && utf8_pieces_->find(bytes, parts, *work_);
        };
        const coded_window<>::narrowing narrowing = narrow;
        if (!utf8_pieces_ && text.is_utf8() && planner_.narrows_utf8() && tables_ &&
            tables_->pieces() != nullptr && !book_.knows(text.bytes(from), to - from)) {
            utf8_pieces_ =
                make_metered<utf8_pieces<>>(*work_, *facts_, prices(), *tables_->pieces());
        }
        const std::size_t size =
            window_.emplace(text, from, to, book_, *work_, &narrowing).codes().size();
        total_ = total;
        const bool usable = refresh(size);
        plan_ = usable ? planner_.filter(prices(), tables_->able(), {size, total, lasting_})
                       : filter_plan();
        return usable;
    }

    end_finder& finder(stage which) {
        return tables_->finder(which, plan_.has(which) ? total_ : total_ / 64);
    }

    cost_scan* exact_scan() {
        const stage which = planner_.exact_scan(prices(), tables_->able(), lasting_, swept_);
        cost_scan* scan = which == stage::dfa ? tables_->dfa(lasting_) : nullptr;
        scan = which == stage::word_scan ? &tables_->word() : scan;
        scan != nullptr ? work_->note(which) : void();
        return scan;
    }

    bool attempt(stage which, span<const std::uint8_t> codes) {
        if (which == stage::dfa) {
            return find_by_dfa(codes);
        }
        const bool near = which == stage::pieces || which == stage::prefixes;
        if (near && !find_begins(which, codes)) {
            return false;
        }
        end_finder& chosen = finder(near ? plan_.near : which);
        near ? chosen.find_from(begins_, codes, hits_) : chosen.find(codes, hits_);
        finder_exact_ = chosen.exact();
        work_->note(which);
        work_->note(near ? plan_.near : which);
        work_->report(near ? codes.size() / 8 : codes.size(), 1, 1);
        return true;
    }

    /// Each scan gives up once reading on from its begins would take longer than the next attempt.
    bool find_begins(stage which, span<const std::uint8_t> codes) {
        const auto spacing = [&](double saved) {
            return static_cast<std::size_t>(plan_.begin_time / saved);
        };
        const prefix_filter<>* const next =
            plan_.has(stage::prefixes) ? tables_->prefixes(codes, plan_) : nullptr;
        begins_.clear();
        if (which == stage::prefixes) {
            return next != nullptr &&
                   next->find(codes, spacing(plan_.symbol_time - next->time()), begins_, *work_);
        }
        tables_->choose_pieces(codes, plan_);
        const piece_choice<>* const chosen = tables_->pieces();
        return chosen != nullptr &&
               find_pieces(chosen->tables(), codes,
                           spacing(next != nullptr ? next->time() : plan_.symbol_time), begins_,
                           *work_);
    }

    bool find_by_dfa(span<const std::uint8_t> codes) {
        constexpr std::size_t block = 2048;
        column_dfa<>* const automaton = tables_->dfa(lasting_);
        std::uint32_t state = automaton == nullptr ? 0 : automaton->first_state(false, false);
        for (std::size_t at = 0; at < codes.size(); at += block) {
            if (tables_->dfa(lasting_) == nullptr) {
                return false;
            }
            state = automaton->resume(state, codes.data(), at, std::min(at + block, codes.size()),
                                      prices().bound(), places_);
            for (const auto [end, cost] : places_) {
                hits_.push_back({static_cast<std::uint32_t>(end), static_cast<std::uint8_t>(cost)});
            }
            places_.clear();
            work_->report(2 * block, at, codes.size());
        }
        finder_exact_ = true;
        work_->note(stage::dfa);
        return true;
    }

    /// Where only parts of the window have been coded, each holds all of its matches.
    void for_each_part(const stretch_visitor& visit) const {
        const hit* next = hits_.begin();
        std::size_t before = 0;
        for (const auto& part : window_->parts()) {
            while (next != hits_.end() && next->end <= before) {
                ++next;
            }
            before = part.symbols;
            if (next != hits_.end() && next->end - next->width < part.symbols) {
                visit(part.from, part.from, part.to);
            }
        }
    }

    /// An offset from `floor` on before which no match begins that ends after `offset`.
    std::size_t earliest_begin(const symbol_text& text, std::size_t offset, std::size_t floor) {
        std::size_t left = *prices().automaton().longest() + prices().most_inserted();
        if (prices().longest()) {
            return text.back_from(offset, left, floor);
        }
        while (left > 0 && offset > floor) {
            offset = text.previous(offset);
            left -=
                prices().insertions()[book_.code_of(text.at(offset).symbol, offset)] > 0 ? 1U : 0U;
        }
        return offset;
    }

    owner<pattern_facts> facts_;
    search_planner planner_;
    bool lasting_;
    workspace* work_;
    lazily<Lazy, code_book<>> book_;
    owner<filter_tables<Lazy>> tables_;
    /// They hold for every symbol, so they outlive the tables.
    owner<lazily<Lazy, utf8_pieces<>>> utf8_pieces_;
    slot<lazily<Lazy, coded_window<>>> window_;
    filter_plan plan_;
    hit_list hits_;
    bool finder_exact_ = false;
    scratch_vector<begin_range> begins_;
    costed_places places_;
    /// The elements of all windows so far; those and the ones to come; and those left to the sweep.
    std::size_t seen_ = 0;
    std::size_t total_ = 0;
    std::size_t swept_ = 0;
};

} // namespace nearmatch::detail
