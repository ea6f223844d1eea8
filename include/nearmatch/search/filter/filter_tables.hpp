// All that the filters of one pattern derive from its relaxed prices. Each part is made when a plan
// first names it, and holds until the code book learns a new symbol.
#pragma once

#include <nearmatch/search/filter/column_dfa.hpp>
#include <nearmatch/search/filter/prefix_filter.hpp>
#include <nearmatch/search/filter/stream_watch.hpp>
#include <nearmatch/search/filter/word_scan.hpp>
#include <nearmatch/search/plan.hpp>

namespace nearmatch::detail {

template <class Lazy = lazy>
class filter_tables : public metered {
public:
    /// The windows have up to `size` symbols.
    filter_tables(pattern_facts& facts, const code_book<>& book, std::size_t size, workspace& work)
        : facts_(&facts), work_(&work), planner_(work.settings()), prices_(facts, book, size, work),
          version_(book.version()) {
        if (prices_.usable()) {
            able_ = facts.finders(prices_);
            planner_.suits_dfa(prices_) ? able_.insert(stage::dfa) : void();
            watchable_ = prices_.automaton().is_chain() && prices_.most_edits() &&
                         prices_.holds_up_to() == ~std::size_t{0};
        }
    }

    [[nodiscard]] const relaxed_prices<>& prices() const { return prices_; }
    [[nodiscard]] bool holds_for(const code_book<>& book) const {
        return version_ == book.version();
    }
    /// The stages that can serve these prices.
    [[nodiscard]] stage_set able() const { return able_; }

    /// One of the stages from `slices` on. It expects to read `total` symbols.
    end_finder& finder(stage which, std::size_t total) {
        owner<end_finder>& kept =
            finders_.at(static_cast<std::size_t>(which) - static_cast<std::size_t>(stage::slices));
        if (!kept) {
            kept = facts_->make_finder(which, prices_, total);
        }
        return *kept;
    }

    /// Only the first call chooses, by its sample.
    void choose_pieces(span<const std::uint8_t> sample, const filter_plan& plan) {
        if (!pieces_) {
            // The scan gives up early where pieces are crowded, so a doubtful choice is worth a
            // try.
            pieces_ =
                make_metered<piece_choice<>>(*work_, prices_, sample, 4 * plan.symbol_time, *work_);
        }
    }
    [[nodiscard]] bool has_chosen_pieces() const { return static_cast<bool>(pieces_); }
    /// Null before that choice, or if no pieces were rare enough.
    [[nodiscard]] const piece_choice<>* pieces() const {
        return pieces_ && pieces_->found() ? &*pieces_ : nullptr;
    }

    /// Null if no prefix is rare enough, or its scan is no faster than the next attempt.
    const prefix_filter<>* prefixes(span<const std::uint8_t> sample, const filter_plan& plan) {
        if (!prefixes_) {
            prefixes_ = make_metered<prefix_filter<>>(*work_, prices_, sample, plan.begin_time,
                                                      plan.symbol_time, *work_);
        }
        return prefixes_->found() ? &*prefixes_ : nullptr;
    }

    /// Null once it has shown that it has too many states.
    column_dfa<>* dfa(bool lasting) {
        if (!dfa_) {
            dfa_ = make_metered<column_dfa<>>(*work_, prices_, *facts_, planner_.dfa_room(),
                                              search_planner::dfa_trial(lasting), *work_);
        }
        return dfa_->thrashing() ? nullptr : &*dfa_;
    }

    /// The pattern must be a chain that fits a word.
    word_scan<>& word() {
        if (!word_) {
            const span<const arc> arcs = prices_.automaton().arcs();
            word_ =
                make_metered<word_scan<>>(*work_, arcs.size(), prices_.codes(), prices_.swaps());
            for (const arc& each : arcs) {
                for (std::size_t k = 0; k < prices_.codes(); ++k) {
                    prices_.prices(each.label)[k] == 0 ? word_->allow(each.from, k) : void();
                }
            }
        }
        return *word_;
    }

    /// Null unless the pattern is a chain, and the prices limit its edits.
    stream_watch<>* watch() {
        if (watchable_ && !watch_) {
            watch_ = make_metered<stream_watch<>>(*work_, prices_, *work_);
        }
        return watch_ ? &*watch_ : nullptr;
    }

private:
    pattern_facts* facts_;
    workspace* work_;
    search_planner planner_;
    lazily<Lazy, relaxed_prices<>> prices_;
    std::size_t version_;
    stage_set able_;
    bool watchable_ = false;
    std::array<owner<end_finder>, 4> finders_;
    owner<lazily<Lazy, piece_choice<>>> pieces_;
    owner<lazily<Lazy, prefix_filter<>>> prefixes_;
    owner<lazily<Lazy, column_dfa<>>> dfa_;
    owner<lazily<Lazy, word_scan<>>> word_;
    owner<lazily<Lazy, stream_watch<>>> watch_;
};

} // namespace nearmatch::detail
