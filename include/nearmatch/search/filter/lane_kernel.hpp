// The recurrence of myers_miller.hpp on packed counters, with one slice of the text per lane.
//
// The table is filled in tiles of 16 columns, one row per state. A row is computed only if one that
// leads to it has a lane within the bound, and computed again if one that closes a loop has
// changed. A counter holds its cost plus 127 - k, so it is within the bound if its top bit is
// clear.
#pragma once

#include <nearmatch/automata/myers_miller/state_queue.hpp>
#include <nearmatch/search/filter/lane_layout.hpp>
#include <nearmatch/simd/dispatch.hpp>
#include <nearmatch/simd/tile.hpp>

namespace nearmatch::detail {

/// The memory of a tile. Column 0 of a row is the last column of the tile before.
struct lane_buffers {
    static constexpr std::size_t columns = simd::tile_columns;

    lane_buffers(const relaxed_prices<>& problem, std::size_t bytes, workspace& work)
        : rows((problem.automaton().size() + 3) * (columns + 1) * bytes, work, simd::widest_vector),
          profiles(problem.all_labels() * columns * bytes, work, simd::widest_vector),
          priced_in(problem.labels() + 1, &work), live_in(problem.automaton().size(), &work),
          live(problem.automaton().size(), work), queue(problem.automaton().size(), work) {}

    /// One row for each state, and three to work in.
    scratch_array<std::uint8_t> rows;
    /// By label, the prices of the tile's symbols.
    scratch_array<std::uint8_t> profiles;
    /// The number of the last tile in which a label was priced, or a state within the bound.
    scratch_vector<std::size_t> priced_in;
    scratch_vector<std::size_t> live_in;
    scratch_array<state_id> live;
    state_queue queue;
};

template <std::size_t Bytes>
class lane_tile {
    using vector = simd::bytes<Bytes>;
    static constexpr std::size_t columns = lane_buffers::columns;

public:
    static constexpr std::uint8_t beyond = 128;

    NEARMATCH_INLINE lane_tile(const lane_layout<>& layout, lane_buffers& buffers)
        : layout_(&layout), automaton_(&layout.problem().automaton()), buffers_(&buffers),
          rows_(buffers.rows.data()), states_(automaton_->size()) {
        std::memset(row(0), zero(), (columns + 1) * Bytes);
        std::memset(row(states_), beyond, (columns + 1) * Bytes);
    }

    simd::tile<Bytes> text;

    /// The counter of cost 0.
    [[nodiscard]] NEARMATCH_INLINE std::uint8_t zero() const {
        return static_cast<std::uint8_t>(127 - layout_->problem().bound());
    }

    [[nodiscard]] NEARMATCH_INLINE std::uint8_t* row(std::size_t state) const {
        return rows_ + state * (columns + 1) * Bytes;
    }

    /// Queues the live states. Call it after setting column 0 of the rows.
    NEARMATCH_INLINE void resume() {
        for (state_id state = 1; state < states_; ++state) {
            carry(state, vector::load(row(state)));
        }
    }

    /// Fills the tile, and returns the lanes that reach the final state in it, one bit each.
    NEARMATCH_INLINE std::uint64_t advance() {
        ++number_;
        count_ = 0;
        buffers_->live_in[0] = number_;
        queue_targets(0);
        for (buffers_->queue.rewind(); !buffers_->queue.empty();) {
            const state_id state = buffers_->queue.pop();
            // A row that is filled again, round a loop, queues its targets only if it changes.
            const bool again = buffers_->live_in[state] == number_;
            if (again) {
                std::memcpy(row(states_ + 1), row(state), (columns + 1) * Bytes);
            }
            const vector all = fill_row(state);
            if (again ? std::memcmp(row(states_ + 1), row(state), (columns + 1) * Bytes) != 0
                      : within_bound(all) != 0) {
                queue_targets(state);
                if (!again) {
                    buffers_->live_in[state] = number_;
                    buffers_->live[count_++] = state;
                }
            }
        }
        for (std::size_t k = 0; k < count_; ++k) {
            const state_id state = buffers_->live[k];
            carry(state, vector::load(row(state) + columns * Bytes));
        }
        if (buffers_->live_in[automaton_->final()] != number_) {
            return 0;
        }
        vector all = all_of(beyond);
        for (std::size_t c = 1; c <= columns; ++c) {
            all = all & vector::load(row(automaton_->final()) + c * Bytes);
        }
        return within_bound(all);
    }

    [[nodiscard]] std::size_t live_rows() const { return count_; }

private:
    NEARMATCH_INLINE static vector all_of(std::uint8_t value) { return simd::splat<Bytes>(value); }

    NEARMATCH_INLINE static std::uint64_t within_bound(const vector& counters) {
        return simd::at_most(counters, all_of(beyond - 1));
    }

    NEARMATCH_INLINE void carry(state_id state, const vector& counters) {
        counters.store(row(state));
        if (within_bound(counters) != 0) {
            buffers_->queue.add(state);
        }
    }

    NEARMATCH_INLINE void queue_targets(state_id state) {
        for (const arc& each : automaton_->from(state)) {
            if (each.to != state && each.to != 0) {
                buffers_->queue.add(each.to);
            }
        }
    }

    [[nodiscard]] NEARMATCH_INLINE std::uint8_t* profile(std::size_t label) const {
        return buffers_->profiles.data() + label * columns * Bytes;
    }

    /// Prices this tile for insertions and for the live arcs into the state. One loop serves both,
    /// since each call inlines the long `price`.
    NEARMATCH_INLINE void fill_profiles(state_id state) {
        const span<const lane_layout<>::source> in = layout_->sources(state);
        for (std::size_t k = 0; k <= in.size(); ++k) {
            const std::size_t label = k == in.size() ? layout_->problem().labels() : in[k].label;
            if (label != lane_layout<>::no_label && buffers_->priced_in[label] < number_ &&
                (k == in.size() || in[k].state == state ||
                 buffers_->live_in[in[k].state] == number_)) {
                const bool swaps = layout_->problem().swaps() && k < in.size();
                buffers_->priced_in[label] =
                    layout_->runs(label).empty() && !swaps ? ~std::size_t{0} : number_;
                for (std::size_t left = swaps ? 2 : 1; left > 0; --left) {
                    const std::size_t each = left == 2 ? layout_->problem().before(label) : label;
                    price(each, profile(each));
                }
                if (swaps) {
                    free_second_halves(profile(label), profile(layout_->problem().before(label)));
                }
            }
        }
    }

    /// The symbol before the tile is taken to match.
    NEARMATCH_INLINE static void free_second_halves(std::uint8_t* own, const std::uint8_t* before) {
        vector left = all_of(0);
        NEARMATCH_UNROLL
        for (std::size_t c = 0; c < columns; ++c) {
            const vector crossed = left | vector::load(before + c * Bytes);
            left = vector::load(own + c * Bytes);
            min(left, crossed).store(own + c * Bytes);
        }
    }

    NEARMATCH_INLINE void price(std::size_t label, std::uint8_t* to) const {
        const std::size_t chunks = round_up(layout_->problem().codes(), 16) / 16;
        if (layout_->runs(label).size() > chunks + 4) {
            for (std::size_t c = 0; c < columns; ++c) {
                const simd::table_index<Bytes> index(text.column(c), chunks);
                index.template fetch<std::uint8_t, std::uint8_t>(
                    layout_->problem().prices(label).data(), to + c * Bytes);
            }
            return;
        }
        std::array<vector, columns> prices;
        const vector usual = all_of(layout_->usual_price(label));
        NEARMATCH_UNROLL
        for (std::size_t c = 0; c < columns; ++c) {
            prices[c] = usual;
        }
        for (const lane_layout<>::price_run run : layout_->runs(label)) {
            const vector first = all_of(run.first);
            const vector more = all_of(run.more);
            const vector own = all_of(run.price);
            if (run.more == 0) {
                NEARMATCH_UNROLL
                for (std::size_t c = 0; c < columns; ++c) {
                    prices[c] =
                        simd::native<Bytes>::where_equal(text.column(c), first, own, prices[c]);
                }
                continue;
            }
            NEARMATCH_UNROLL
            for (std::size_t c = 0; c < columns; ++c) {
                const vector past = text.column(c) - first;
                prices[c] = simd::native<Bytes>::where_equal(min(past, more), past, own, prices[c]);
            }
        }
        NEARMATCH_UNROLL
        for (std::size_t c = 0; c < columns; ++c) {
            prices[c].store(to + c * Bytes);
        }
    }

    /// What the row `from` offers column c over an arc with these prices.
    NEARMATCH_INLINE static vector offer(const std::uint8_t* from, const std::uint8_t* prices,
                                         const vector& deletion, std::size_t c) {
        return min(vector::load(from + (c - 1) * Bytes) + vector::load(prices + (c - 1) * Bytes),
                   vector::load(from + c * Bytes) + deletion);
    }

    /// Takes all arcs into the row but one that has a label, whose offers are left to the pass
    /// along the row. Returns the AND of all columns.
    NEARMATCH_INLINE vector fill_row(state_id state) {
        fill_profiles(state);
        std::uint8_t* const out = row(state);
        const std::uint8_t* so_far = row(states_);
        const std::uint8_t* stays = profile(layout_->problem().labels());
        const lane_layout<>::source* last = nullptr;
        const std::uint8_t* last_prices = nullptr;
        for (const lane_layout<>::source& in : layout_->sources(state)) {
            const bool loop = in.state == state;
            if (loop ? in.label == lane_layout<>::no_label
                     : buffers_->live_in[in.state] != number_) {
                continue;
            }
            if (in.label == lane_layout<>::no_label) {
                lower(out + Bytes, so_far + Bytes, row(in.state) + Bytes);
                so_far = out;
                continue;
            }
            const std::uint8_t* const prices = profile(in.label);
            if (loop) {
                // A loop over one class is a cheaper insertion.
                lower(row(states_ + 2), stays, prices);
                stays = row(states_ + 2);
            } else if (last == nullptr) {
                last = &in;
                last_prices = prices;
            } else {
                const vector deletion = all_of(in.deletion);
                NEARMATCH_UNROLL
                for (std::size_t c = 1; c <= columns; ++c) {
                    min(vector::load(so_far + c * Bytes), offer(row(in.state), prices, deletion, c))
                        .store(out + c * Bytes);
                }
                so_far = out;
            }
        }
        const std::uint8_t* const from = row(last == nullptr ? states_ : last->state);
        const std::uint8_t* const prices = last == nullptr ? stays : last_prices;
        const vector deletion = all_of(last == nullptr ? 0 : last->deletion);
        vector cell = vector::load(out);
        vector all = cell;
        NEARMATCH_UNROLL
        for (std::size_t c = 1; c <= columns; ++c) {
            cell = min(min(vector::load(so_far + c * Bytes), offer(from, prices, deletion, c)),
                       cell + vector::load(stays + (c - 1) * Bytes));
            cell.store(out + c * Bytes);
            all = all & cell;
        }
        return all;
    }

    NEARMATCH_INLINE static void lower(std::uint8_t* to, const std::uint8_t* a,
                                       const std::uint8_t* b) {
        NEARMATCH_UNROLL
        for (std::size_t c = 0; c < columns; ++c) {
            min(vector::load(a + c * Bytes), vector::load(b + c * Bytes)).store(to + c * Bytes);
        }
    }

    const lane_layout<>* layout_;
    const nfa* automaton_;
    lane_buffers* buffers_;
    std::uint8_t* rows_;
    std::size_t states_;
    std::size_t number_ = 0;
    std::size_t count_ = 0;
};

} // namespace nearmatch::detail
