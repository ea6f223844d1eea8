// All cells of one length in the table of cyk_table.hpp, with one begin in each lane.
//
// The splits of eight lengths are tried together, as far as both their parts are known, so that
// the table is read once for all eight. Unit rules are swept until nothing changes.
#pragma once

#include <nearmatch/grammar/cyk/closure.hpp>
#include <nearmatch/simd/native.hpp>

namespace nearmatch::detail {

/// Rows come in blocks of this many, and the rows of a block have the same width.
inline constexpr std::size_t cyk_block = 8;

template <class Cell>
struct unit_rule {
    std::uint32_t head;
    std::uint32_t tail;
    Cell added;
};

template <class Cell>
struct cyk_kernel {
    /// The row of symbol A and length h begins at `cells[A * table_size + rows[h]]`.
    Cell* cells;
    std::size_t table_size;
    const std::size_t* rows;
    std::size_t tables;
    span<const binary_rule> products;
    span<const unit_rule<Cell>> units;
    Cell never;
    std::size_t most_sweeps;

    std::size_t length = 0;
    /// How many cells of the row stand for substrings. The others are kept at `never`.
    std::size_t count = 0;
    /// Set if the unit rules reached their fixed point within `most_sweeps`.
    bool settled = false;

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() {
        const std::size_t first = length / cyk_block * cyk_block;
        for (const binary_rule& rule : products) {
            if (first > cyk_block && length == first) {
                try_splits<Bytes, cyk_block>(rule, cyk_block, first);
            }
            try_splits<Bytes, 1>(rule, 1, first > cyk_block ? cyk_block : length);
            if (first > cyk_block) {
                try_splits<Bytes, 1>(rule, first, length);
            }
        }
        for (std::size_t table = 0; table < tables; ++table) {
            for (std::size_t i = rows[length] + count; i < rows[length + 1]; ++i) {
                cells[table * table_size + i] = never;
            }
        }
        settled = false;
        for (std::size_t sweep = 0; sweep < most_sweeps && !settled; ++sweep) {
            settled = !follow_units<Bytes>();
        }
    }

private:
    /// Tries the splits whose left part has a length in [from, to), for `Rows` rows at once.
    template <std::size_t Bytes, std::size_t Rows>
    NEARMATCH_INLINE void try_splits(const binary_rule& rule, std::size_t from,
                                     std::size_t to) const {
        using vector = simd::lanes<Cell, Bytes>;
        const std::size_t* const row = rows + length;
        for (std::size_t i = 0; i < count; i += vector::count) {
            Cell* const head = cells + rule.head * table_size + i;
            const Cell* const left = cells + rule.left * table_size + i;
            const Cell* const right = cells + rule.right * table_size + i;
            std::array<vector, Rows> least; // NOLINT(*-member-init): it is loaded next
            NEARMATCH_UNROLL
            for (std::size_t r = 0; r < Rows; ++r) {
                least[r] = vector::load(head + row[r]);
            }
            for (std::size_t k = from; k < to; ++k) {
                const vector part = vector::load(left + rows[k]);
                NEARMATCH_UNROLL
                for (std::size_t r = 0; r < Rows; ++r) {
                    least[r] = simd::min(least[r], part + vector::load(right + (row - k)[r] + k));
                }
            }
            NEARMATCH_UNROLL
            for (std::size_t r = 0; r < Rows; ++r) {
                least[r].store(head + row[r]);
            }
        }
    }

    /// Applies each unit rule once. Returns whether any cell has changed.
    template <std::size_t Bytes>
    [[nodiscard]] NEARMATCH_INLINE bool follow_units() const {
        using vector = simd::lanes<Cell, Bytes>;
        using bits = simd::lanes<std::uint8_t, Bytes>;
        bits changed = simd::splat<Bytes>(std::uint8_t{0});
        for (const unit_rule<Cell>& rule : units) {
            Cell* const head = cells + rule.head * table_size + rows[length];
            const Cell* const tail = cells + rule.tail * table_size + rows[length];
            std::array<Cell, vector::count> copies{};
            copies.fill(rule.added);
            const vector added = vector::load(copies.data());
            for (std::size_t i = 0; i < count; i += vector::count) {
                const bits before = bits::load(head + i);
                simd::min(vector::load(tail + i) + added, vector::load(head + i)).store(head + i);
                changed = changed | (before ^ bits::load(head + i));
            }
        }
        return simd::at_most(simd::splat<Bytes>(std::uint8_t{1}), changed) != 0;
    }
};

} // namespace nearmatch::detail
