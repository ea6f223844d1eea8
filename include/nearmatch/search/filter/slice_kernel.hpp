// Searches a long text with one slice of it per lane, by the plain recurrence:
//
//     I(i, j) = min( I(i, j-1), H(i, j-1) + open ) + insertion
//     D(i, j) = min( D(i-1, j), H(i-1, j) + open ) + deletion[i]
//     H(i, j) = min( H(i-1, j-1) + sub(p[i], t[j]), I(i, j), D(i, j) ),   H(0, j) = 0
//
// With swaps, a pair is free where p[i] matches t[j-1] and p[i-1] matches t[j]. The pair before it
// pays for the swap.
//
// Slices overlap by the longest match. The table is filled in tiles of 16 columns, each from the
// top down to its first row in which no lane is within the bound (Ukkonen, 1985).
//
// Within a tile, column c holds its cost plus (16 - c) insertions. Insertions then cost nothing
// more, and a row never rises, so clamping the last column alone keeps the lanes from wrapping.
#pragma once

#include <nearmatch/core/workspace.hpp>
#include <nearmatch/simd/tile.hpp>

namespace nearmatch::detail {

/// A search in small non-negative integers.
struct slice_problem {
    struct row {
        /// The pattern's distinct symbols are numbered in the order in which they first appear.
        std::uint32_t symbol;
        std::uint8_t deletion;
    };

    explicit slice_problem(workspace& work) : rows(&work), prices(&work) {}

    scratch_vector<row> rows;
    /// Per distinct symbol, `16 * chunks` prices by text code from `first_code` on. Without chunks,
    /// the two codes that it matches for free; all others cost `mismatch`.
    scratch_vector<std::uint8_t> prices;
    std::uint8_t first_code = 0;
    std::size_t chunks = 0;
    std::size_t symbols = 0;
    std::uint8_t mismatch = 0;
    std::uint8_t open = 0;
    std::uint8_t insertion = 0;
    bool swaps = false;
    int bound = 0;
    /// The most symbols in a match.
    std::size_t longest = 0;
};

/// `T` holds the bound, 16 insertions, two openings and any one other price.
template <class T, bool Affine>
struct slice_kernel {
    static constexpr std::size_t columns = simd::tile_columns;

    const slice_problem* problem;
    const std::uint8_t* text;
    std::size_t size;
    /// Room for two vectors per row, 17 per distinct symbol, and 17 more.
    std::uint8_t* room;
    /// One flag per 16 text symbols. It is set if a match may end with one of them.
    char* flags;
    workspace* work;

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() const {
        constexpr std::size_t lanes = Bytes / sizeof(T);
        const std::size_t overlap = round_up(problem->longest, columns);
        const std::size_t stride = round_up(excess(size, overlap) / lanes + 1, columns);
        const std::size_t padded = round_up(size, columns);
        const std::size_t width = std::min(stride + overlap, padded);
        // The last tile of the text is filled up with its last symbol.
        std::array<std::uint8_t, columns> last; // NOLINT(*-member-init)
        last.fill(text[size - 1]);
        std::memcpy(last.data(), text + padded - columns, size + columns - padded);
        std::array<std::size_t, lanes> starts{};
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            starts[lane] = std::min(lane * stride, padded - width);
        }

        state<Bytes> table(*problem, room);
        simd::tile<Bytes> tile;
        for (std::size_t at = 0; at < width; at += columns) {
            if (at + columns < width) {
                NEARMATCH_UNROLL
                for (std::size_t lane = 0; lane < lanes; ++lane) {
                    std::memcpy(tile.piece(lane), text + starts[lane] + at, columns);
                }
            } else {
                for (std::size_t lane = 0; lane < lanes; ++lane) {
                    const bool ends = starts[lane] + width == padded;
                    std::memcpy(tile.piece(lane), ends ? last.data() : text + starts[lane] + at,
                                columns);
                }
            }
            tile.transpose();
            for (std::uint64_t hits = table.advance(tile); hits != 0; hits &= hits - 1) {
                const auto lane = static_cast<std::size_t>(std::countr_zero(hits)) / sizeof(T);
                flags[(starts[lane] + at) / columns] = 1;
            }
            work->report(16 * table.live_rows() + 64, at, width);
        }
    }

private:
    template <std::size_t Bytes>
    class state;
};

template <class T, bool Affine>
template <std::size_t Bytes>
class slice_kernel<T, Affine>::state {
    using vector = simd::lanes<T, Bytes>;
    /// Before a symbol's prices for a tile stands its last of the tile before.
    static constexpr std::size_t stride = (columns + 1) * Bytes;

public:
    NEARMATCH_INLINE state(const slice_problem& job, std::uint8_t* memory)
        : job_(&job), edges_(memory), profiles_(memory + 2 * Bytes * job.rows.size()) {
        std::memset(profiles_, 0, job.swaps ? stride * job.symbols : 0);
        int cost = job.open;
        for (std::size_t i = 0; i < job.rows.size(); ++i) {
            cost = std::min(cost + job.rows[i].deletion, job.bound + 1);
            live_rows_ += cost <= job.bound ? 1 : 0;
            all(cost).store(edges_ + 2 * Bytes * i);
            all(job.bound + 1).store(edges_ + 2 * Bytes * i + Bytes);
        }
    }

    [[nodiscard]] std::size_t live_rows() const { return live_rows_; }

    /// The lanes whose last row comes within the bound in this tile, as by `at_most`.
    NEARMATCH_INLINE std::uint64_t advance(const simd::tile<Bytes>& tile) {
        const slice_problem::row* const rows = job_->rows.data();
        const std::size_t m = job_->rows.size();
        const vector bound = all(job_->bound);
        const vector beyond = all(job_->bound + 1);
        const vector open = all(job_->open);
        const vector insertion = all(job_->insertion);
        const vector lift = all(static_cast<int>(columns) * job_->insertion);

        std::array<vector, columns + 1> h;
        std::array<vector, Affine ? columns + 1 : 1> d;
        h[0] = lift;
        NEARMATCH_UNROLL
        for (std::size_t c = 1; c <= columns; ++c) {
            h[c] = h[c - 1] - insertion;
            d[Affine ? c : 0] = h[c] + open;
        }

        std::size_t priced = 0;
        std::uint64_t live = 0;
        for (std::size_t i = 0; i < m; ++i) {
            if (rows[i].symbol == priced) {
                price_symbol(tile, priced++);
            }
            const std::uint8_t* const profile =
                job_->swaps ? with_swaps(i) : profile_of(rows[i].symbol);
            std::uint8_t* const edge = edges_ + 2 * Bytes * i;
            const vector deletion = all(rows[i].deletion);
            vector pair = h[0] + vector::load(profile);
            vector inserted = vector::load(edge + Bytes) + lift;
            h[0] = vector::load(edge) + lift;
            NEARMATCH_UNROLL
            for (std::size_t c = 1; c <= columns; ++c) {
                const vector above = h[c];
                if constexpr (Affine) {
                    d[c] = min(d[c], above + open) + deletion;
                    inserted = min(inserted, h[c - 1] + open);
                    h[c] = min(min(pair, d[c]), inserted);
                } else {
                    h[c] = min(min(pair, above + deletion), h[c - 1]);
                }
                pair = above + vector::load(profile + Bytes * (c % columns));
            }
            min(h[columns], beyond).store(edge);
            if constexpr (Affine) {
                min(inserted, beyond).store(edge + Bytes);
            }

            if (i + 1 >= live_rows_) {
                // Each column lies one insertion lower than the one before it.
                vector least = h[0];
                NEARMATCH_UNROLL
                for (std::size_t c = 1; c <= columns; ++c) {
                    least = min(least - insertion, h[c]);
                }
                live = at_most(least, bound);
                if (live == 0) {
                    live_rows_ = i;
                    return 0;
                }
            }
        }
        live_rows_ = m;
        return live;
    }

private:
    NEARMATCH_INLINE static vector all(int value) {
        return simd::splat<Bytes>(static_cast<T>(value));
    }

    [[nodiscard]] NEARMATCH_INLINE std::uint8_t* profile_of(std::size_t symbol) const {
        return profiles_ + stride * symbol + Bytes;
    }

    /// What pairing this row with each column adds, if the second half of a swap is free.
    [[nodiscard]] NEARMATCH_INLINE const std::uint8_t* with_swaps(std::size_t row) const {
        const std::uint8_t* const own = profile_of(job_->rows[row].symbol);
        const std::uint8_t* const above = profile_of(job_->rows[excess(row, 1)].symbol);
        std::uint8_t* const out = profile_of(job_->symbols);
        const vector insertion = all(job_->insertion);
        vector left = vector::load(own - Bytes);
        NEARMATCH_UNROLL
        for (std::size_t c = 0; c < columns; ++c) {
            const vector crossed = left | vector::load(above + Bytes * c);
            left = vector::load(own + Bytes * c);
            (min(left, crossed) - insertion).store(out + Bytes * c);
        }
        return out;
    }

    /// What pairing the symbol with each column adds; with swaps, just its price.
    NEARMATCH_INLINE void price_symbol(const simd::tile<Bytes>& tile, std::size_t symbol) const {
        std::uint8_t* const profile = profile_of(symbol);
        const vector insertion = all(job_->swaps ? 0 : job_->insertion);
        if (job_->swaps) {
            std::memcpy(profile - Bytes, profile + (columns - 1) * Bytes, Bytes);
        }
        if (const std::size_t chunks = job_->chunks; chunks > 0) {
            const std::uint8_t* const prices = &job_->prices[16 * chunks * symbol];
            const auto first = simd::splat<Bytes>(job_->first_code);
            for (std::size_t c = 0; c < columns; ++c) {
                const simd::table_index<Bytes> index(tile.column(c) - first, chunks);
                index.template fetch<T, std::uint8_t>(prices, profile + Bytes * c);
            }
            for (std::size_t c = 0; c < columns; ++c) {
                (vector::load(profile + Bytes * c) - insertion).store(profile + Bytes * c);
            }
            return;
        }
        const vector own = all(job_->prices[2 * symbol]);
        const vector other = all(job_->prices[2 * symbol + 1]);
        const vector match = all(0) - insertion;
        const vector mismatch = all(job_->mismatch) - insertion;
        NEARMATCH_UNROLL
        for (std::size_t c = 0; c < columns; ++c) {
            const vector codes = tile.template column_as<T>(c);
            select(equal(codes, own) | equal(codes, other), match, mismatch)
                .store(profile + Bytes * c);
        }
    }

    const slice_problem* job_;
    /// Per row, H and I in the last column of the tile before.
    std::uint8_t* edges_;
    std::uint8_t* profiles_;
    /// No row beyond this many was within the bound in the tile before.
    std::size_t live_rows_ = 0;
};

} // namespace nearmatch::detail
