// Gotoh's recurrence from one pattern to many texts, one text per lane (Rognes, 2011).
//
//     N(i, j)   = min( H(i-1, j-1) + sub(p[i], t[j]), D(i, j) ), and 0 if local
//     H(i, j)   = min( N(i, j), I(i, j) )
//     I(i, j+1) = min( I(i, j), N(i, j) + open ) + insertion(t[j+1])
//     D(i+1, j) = min( D(i, j), N(i, j) + open ) + deletion(p[i+1])
//
// Four columns go down the pattern together, so that each row is loaded and stored once for the
// four. A lane holds its cost plus `zero`, which the caller chooses so that no sum wraps upwards;
// in local mode the least cost shows whether one could have wrapped downwards. Signed bytes
// saturate instead, with `zero` at the top of their range, which gives the local 0 for nothing.
#pragma once

#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/simd/tile.hpp>
#include <nearmatch/strings/batch/target_groups.hpp>

namespace nearmatch::detail {

/// A pattern and its costs as small integers. No gap price is negative.
struct target_problem {
    struct row {
        std::uint32_t symbol;
        int deletion;
    };

    explicit target_problem(workspace& work) : rows(&work), prices(&work) {}

    scratch_vector<row> rows;
    /// Signed bytes by text code, `16 * chunks` for each pattern symbol and then for insertions.
    scratch_vector<std::uint8_t> prices;
    std::size_t chunks = 0;
    std::size_t symbols = 0;
    /// The code after a text's end. Pairs with it are free, which changes no result that is read.
    std::uint8_t padding = 0;
    int open = 0;
    /// The price of every gap symbol, if there is just one.
    std::optional<int> extend;
    free_ends ends;
};

/// With `Local`, an alignment may end in any cell.
template <class T, bool Local>
struct target_kernel {
    static constexpr std::size_t columns = 4;
    static constexpr bool saturates = std::same_as<T, std::int8_t>;

    const target_problem* problem;
    span<const lane_target> group;
    int zero;
    /// Room for two vectors per row and `columns` per row of prices.
    std::uint8_t* room;
    /// The output: the cost of each lane's text.
    int* costs;
    workspace* work;

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() const {
        if constexpr (Bytes > 16 || !saturates) {
            fill<Bytes>();
        }
    }

private:
    template <std::size_t Bytes>
    NEARMATCH_INLINE void fill() const {
        using vector = simd::lanes<T, Bytes>;
        const free_ends ends = problem->ends;
        const std::size_t longest = first_column<Bytes>();
        vector top = all<Bytes>(zero);
        vector top_gap = all<Bytes>(zero + problem->open);
        vector least = top;
        simd::tile<Bytes> tile;
        for (std::size_t at = 0; at < longest; at += columns) {
            if (at % simd::tile_columns == 0) {
                load(tile, at);
            }
            std::array<vector, columns> insertion;
            std::array<vector, columns + 1> h;
            h[0] = top;
            NEARMATCH_UNROLL
            for (std::size_t c = 0; c < columns; ++c) {
                insertion[c] = price_column(tile.column(at % simd::tile_columns + c), c);
                top_gap = top_gap + insertion[c];
                h[c + 1] = ends.text_begin ? top : top_gap;
            }
            top = h[columns];
            if (!Local || !problem->extend) {
                descend<false>(h, insertion, least);
            } else if constexpr (Local) {
                descend<true>(h, insertion, least);
            }
            if constexpr (!Local) {
                read_last_row(h, at);
            }
            work->report(8 * problem->rows.size(), at, longest);
        }
        least = Local ? least : top;
        for (std::size_t i = 0; !Local && ends.pattern_end && i < problem->rows.size(); ++i) {
            least = min(least, vector::load(room + 2 * Bytes * i));
        }
        for (std::size_t lane = 0; ends.pattern_end && lane < group.size(); ++lane) {
            costs[lane] = std::min(costs[lane], least.raw[lane] - zero);
        }
    }

    template <std::size_t Bytes>
    NEARMATCH_INLINE static simd::lanes<T, Bytes> all(int value) {
        return simd::splat<Bytes>(static_cast<T>(saturates ? std::min(value, 127) : value));
    }

    template <std::size_t Bytes>
    NEARMATCH_INLINE static simd::lanes<T, Bytes> plus(const simd::lanes<T, Bytes>& a,
                                                       const simd::lanes<T, Bytes>& b) {
        if constexpr (saturates) {
            return simd::native<Bytes>::add_saturated(a, b);
        } else {
            return a + b;
        }
    }

    /// Fills column 0 of the table, and returns the size of the longest text.
    template <std::size_t Bytes>
    [[nodiscard]] NEARMATCH_INLINE std::size_t first_column() const {
        int gap = problem->open;
        int cost = 0;
        for (std::size_t i = 0; i < problem->rows.size(); ++i) {
            gap += problem->rows[i].deletion;
            cost = problem->ends.pattern_begin ? 0 : gap;
            all<Bytes>(zero + cost).store(room + 2 * Bytes * i);
            all<Bytes>(zero + cost + problem->open).store(room + 2 * Bytes * i + Bytes);
        }
        std::size_t longest = 0;
        for (std::size_t lane = 0; lane < group.size(); ++lane) {
            costs[lane] = problem->ends.text_end || group[lane].size == 0
                              ? cost
                              : std::numeric_limits<int>::max();
            longest = std::max<std::size_t>(longest, group[lane].size);
        }
        return longest;
    }

    template <std::size_t Bytes>
    NEARMATCH_INLINE void load(simd::tile<Bytes>& tile, std::size_t at) const {
        for (std::size_t lane = 0; lane < Bytes / sizeof(T); ++lane) {
            const std::size_t left = lane < group.size() ? excess(group[lane].size, at) : 0;
            std::memset(tile.piece(lane), problem->padding, simd::tile_columns);
            if (left >= simd::tile_columns) {
                std::memcpy(tile.piece(lane), group[lane].bytes + at, simd::tile_columns);
            } else if (left > 0) {
                simd::copy_piece(tile.piece(lane), group[lane].bytes + at, left);
            }
        }
        tile.transpose();
    }

    /// Fills the column's profile and returns its insertion prices.
    template <std::size_t Bytes>
    [[nodiscard]] NEARMATCH_INLINE simd::lanes<T, Bytes>
    price_column(const simd::bytes<Bytes>& codes, std::size_t c) const {
        const simd::table_index<Bytes> index(codes, problem->chunks);
        const std::uint8_t* prices = problem->prices.data();
        const std::size_t stride = 16 * problem->chunks;
        std::uint8_t* profile = room + Bytes * (2 * problem->rows.size() + c);
        for (std::size_t left = problem->symbols; left > 0; --left) {
            index.template fetch<T, std::int8_t>(prices, profile);
            prices += stride;
            profile += Bytes * columns;
        }
        index.template fetch<T, std::int8_t>(prices, profile);
        return simd::lanes<T, Bytes>::load(profile);
    }

    /// Takes `h` from the first row to the last. With `OnePrice` for gap symbols, all that it needs
    /// fits sixteen registers.
    template <bool OnePrice, std::size_t Bytes>
    NEARMATCH_INLINE void descend(std::array<simd::lanes<T, Bytes>, columns + 1>& h,
                                  const std::array<simd::lanes<T, Bytes>, columns>& insertion,
                                  simd::lanes<T, Bytes>& least) const {
        using vector = simd::lanes<T, Bytes>;
        const vector open = all<Bytes>(problem->open);
        const vector start =
            all<Bytes>(problem->ends.interior ? zero : std::numeric_limits<T>::max());
        const vector extend = all<Bytes>(problem->extend.value_or(0));
        vector lowest = least;
        std::array<vector, columns> d;
        NEARMATCH_UNROLL
        for (std::size_t c = 0; c < columns; ++c) {
            d[c] = plus(h[c + 1], open);
        }
        std::uint8_t* edge = room;
        const std::uint8_t* const profiles = room + 2 * Bytes * problem->rows.size();
        for (const target_problem::row row : problem->rows) {
            const std::uint8_t* const profile = profiles + Bytes * columns * row.symbol;
            const vector deletion = OnePrice ? extend : all<Bytes>(row.deletion);
            vector pair = plus(h[0], vector::load(profile));
            vector inserted = vector::load(edge + Bytes);
            h[0] = vector::load(edge);
            NEARMATCH_UNROLL
            for (std::size_t c = 0; c < columns; ++c) {
                const vector deleted = plus(d[c], deletion);
                const vector n = min(Local && !saturates ? min(pair, start) : pair, deleted);
                inserted = plus(inserted, OnePrice ? extend : insertion[c]);
                pair = plus(h[c + 1], vector::load(profile + Bytes * ((c + 1) % columns)));
                h[c + 1] = min(n, inserted);
                if constexpr (Local) {
                    lowest = min(lowest, n);
                }
                const vector opened = plus(n, open);
                inserted = min(inserted, opened);
                d[c] = min(deleted, opened);
            }
            h[columns].store(edge);
            inserted.store(edge + Bytes);
            edge += 2 * Bytes;
        }
        least = lowest;
    }

    template <std::size_t Bytes>
    NEARMATCH_INLINE void read_last_row(const std::array<simd::lanes<T, Bytes>, columns + 1>& h,
                                        std::size_t at) const {
        const free_ends ends = problem->ends;
        std::array<std::array<T, Bytes / sizeof(T)>, columns> last;
        NEARMATCH_UNROLL
        for (std::size_t c = 0; c < columns; ++c) {
            h[c + 1].store(last[c].data());
        }
        for (std::size_t lane = 0; lane < group.size(); ++lane) {
            // Where the pattern's end is free, the padding carries the cells of a text's last
            // column down to the last row.
            const std::size_t left = excess(group[lane].size, at);
            const std::size_t stop = ends.pattern_end ? columns : std::min(left, columns);
            for (std::size_t c = ends.text_end ? 0 : excess(left, 1); c < stop; ++c) {
                costs[lane] = std::min(costs[lane], last[c][lane] - zero);
            }
        }
    }
};

} // namespace nearmatch::detail
