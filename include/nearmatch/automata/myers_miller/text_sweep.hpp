// Moves a column along a text, forwards or backwards, and begins and ends alignments where the mode
// allows. It is the one engine that serves every call; the others only tell it where to look. The
// column is that of myers_miller.hpp or gap_labels.hpp.
#pragma once

#include <nearmatch/automata/compile/assertions.hpp>
#include <nearmatch/automata/myers_miller/column.hpp>
#include <nearmatch/automata/myers_miller/gap_labels.hpp>
#include <nearmatch/automata/myers_miller/myers_miller.hpp>
#include <nearmatch/automata/plan.hpp>
#include <nearmatch/automata/search/allowed_ends.hpp>
#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/core/occurrences.hpp>
#include <nearmatch/search/symbol_text.hpp>

namespace nearmatch::detail {

/// What a search, or one round of a distance, asks for.
template <class Number>
struct sweep_task {
    price_table<Number>* prices;
    Number limit;
    allowed_ends allowed;
    workspace* work;

    /// Whether alignments begin anywhere but at offset 0.
    [[nodiscard]] bool restarts() const {
        return (allowed.begins & ~assertion::text_begin) != 0 || prices->by_line();
    }
};

template <class Number>
owner<column<Number>> make_column(const nfa& automaton, const sweep_task<Number>& task,
                                  edit_steps* steps = nullptr) {
    price_table<Number>& prices = *task.prices;
    const Number cutoff = prices.monotone() ? task.limit : infinity<Number>();
    if constexpr (std::floating_point<Number>) {
        if (one_cost_per_state(prices, automaton)) {
            return make_metered<column<Number>, myers_miller<Number>>(*task.work, automaton, prices,
                                                                      cutoff, steps, *task.work);
        }
    }
    return make_metered<column<Number>, gap_labels<Number>>(*task.work, automaton, prices, cutoff,
                                                            steps, *task.work);
}

template <class Number>
class text_sweep {
public:
    enum class direction : bool { forwards, backwards };

    /// With `empty_counts`, the empty substring is a candidate too.
    text_sweep(const sweep_task<Number>& task, direction heading, bool empty_counts)
        : task_(task), backwards_(heading == direction::backwards), empty_counts_(empty_counts),
          automaton_(backwards_ ? &task.prices->pattern().backward
                                : &task.prices->pattern().forward),
          looks_around_(automaton_->has_assertions() || !task.allowed.anywhere()),
          column_(make_column(*automaton_, task)) {
        if (backwards_) {
            std::swap(task_.allowed.begins, task_.allowed.ends);
        }
    }

    [[nodiscard]] std::size_t position() const { return position_; }
    [[nodiscard]] std::size_t live() const { return column_->live(); }
    /// The number of live states, summed over all steps so far.
    [[nodiscard]] std::size_t visited() const { return visited_; }

    /// Forgets all alignments, and returns the empty candidate at this offset.
    candidate<Number> restart(const symbol_text& text, std::size_t offset) {
        clear(offset);
        return arrive(text, true);
    }

    /// Passes one symbol, and returns the best of the candidates that end there; or going
    /// backwards, of those that begin there.
    candidate<Number> step(const symbol_text& text) {
        pass(text);
        return arrive(text, true);
    }

    /// In a forward sweep, the offset before which no candidate to come begins.
    std::size_t oldest_begin() {
        std::size_t oldest = position_;
        column_->for_each_tag([&](std::size_t& tag) { oldest = std::min(oldest, tag); });
        return oldest;
    }

    /// The column of a sweep that has `one_cost_per_state`.
    auto& costs() requires std::floating_point<Number> {
        return static_cast<myers_miller<Number>&>(*column_);
    }

    /// Forgets all alignments, and moves to this offset.
    void clear(std::size_t offset) {
        column_->clear();
        position_ = offset;
    }

    /// Begins alignments at `offset` in the states for which `begins(state)` holds, and no others,
    /// and follows them towards `stop`. Returns the offset at which the last has passed the limit,
    /// or else `stop`.
    std::size_t reach(const symbol_text& text, std::size_t offset, std::size_t stop,
                      const callback<bool, state_id>& begins) {
        clear(offset);
        for (state_id state = 0; state < automaton_->size(); ++state) {
            if (begins(state)) {
                column_->start(state, 0);
            }
        }
        for (arrive(text, false); (backwards_ ? position_ > stop : position_ < stop) && live() > 0;
             arrive(text, false)) {
            pass(text);
        }
        return position_;
    }

private:
    void pass(const symbol_text& text) {
        const std::size_t offset = backwards_ ? text.previous(position_) : position_;
        const std::uint8_t* const byte = text.bytes(offset);
        const decoded next = byte != nullptr && *byte < 0x80 ? decoded{*byte, 1} : text.at(offset);
        price_table<Number>& prices = *task_.prices;
        column_->read(prices[prices.row_of(next.symbol, offset)], offset);
        position_ = backwards_ ? offset : offset + next.width;
    }

    candidate<Number> arrive(const symbol_text& text, bool starts) {
        const contexts here = looks_around_ ? text.context(position_, task_.prices->by_line()) : 1;
        const bool ends = starts && (here & task_.allowed.ends) != 0;
        outcome<Number> best;
        // An empty substring may be cheaper, so the others are read before it joins them.
        if (ends && !empty_counts_) {
            column_->close(here);
            best = column_->finished();
        }
        if (starts && (here & task_.allowed.begins) != 0) {
            // The least tag wins, and backwards that should be the furthest end.
            column_->start(0, backwards_ ? ~position_ : position_);
        }
        column_->close(here);
        if (ends && empty_counts_) {
            best = column_->finished();
        }
        const std::size_t alive = live();
        visited_ += alive;
        task_.work->report(8 * alive + 8, position_ - text.begin(), text.end() - text.begin());
        if (!is_finite(best.cost) || task_.limit < best.cost) {
            return {};
        }
        return {backwards_ ? position_ : best.tag, backwards_ ? ~best.tag : position_,
                std::move(best.cost)};
    }

    sweep_task<Number> task_;
    bool backwards_;
    bool empty_counts_;
    const nfa* automaton_;
    bool looks_around_;
    owner<column<Number>> column_;
    std::size_t position_ = 0;
    std::size_t visited_ = 0;
};

} // namespace nearmatch::detail
