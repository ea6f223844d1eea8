// Brings many strings into lanes, one string per lane, and looks their symbols up in tables.
#pragma once

#include <nearmatch/simd/native.hpp>

namespace nearmatch::detail::simd {

inline constexpr std::size_t tile_columns = 16;

/// Sixteen bytes of each of `Bytes` strings. Fill each `piece`, call `transpose`, then read
/// columns.
template <std::size_t Bytes>
class tile {
public:
    /// The sixteen bytes of a lane.
    NEARMATCH_INLINE std::uint8_t* piece(std::size_t lane) {
        return &data_[lane % tile_columns * Bytes + lane / tile_columns * tile_columns];
    }

    /// Four rounds of interleaving transpose each 16 by 16 square.
    NEARMATCH_INLINE void transpose() {
        std::array<bytes<Bytes>, tile_columns> rows;
        NEARMATCH_UNROLL
        for (std::size_t r = 0; r < tile_columns; ++r) {
            rows[r] = column(r);
        }
        interleave(rows);
        interleave(rows);
        interleave(rows);
        interleave(rows);
        NEARMATCH_UNROLL
        for (std::size_t r = 0; r < tile_columns; ++r) {
            rows[r].store(&data_[r * Bytes]);
        }
    }

    /// Byte `index` of every lane.
    [[nodiscard]] NEARMATCH_INLINE bytes<Bytes> column(std::size_t index) const {
        return bytes<Bytes>::load(&data_[index * Bytes]);
    }

    /// Byte `index` of the first lanes, as many as a vector of `T` holds.
    template <class T>
    [[nodiscard]] NEARMATCH_INLINE lanes<T, Bytes> column_as(std::size_t index) const {
        return lanes<T, Bytes>::widen(&data_[index * Bytes]);
    }

private:
    template <std::size_t Half>
    static constexpr std::size_t zipped(std::size_t lane, std::size_t count) {
        return lane % 2 * count + lane / 16 * 16 + Half * 8 + lane % 16 / 2;
    }

    NEARMATCH_INLINE static void interleave(std::array<bytes<Bytes>, tile_columns>& rows) {
        std::array<bytes<Bytes>, tile_columns> next;
        NEARMATCH_UNROLL
        for (std::size_t r = 0; r < 8; ++r) {
            next[2 * r] = shuffle<zipped<0>>(rows[r], rows[r + 8]);
            next[2 * r + 1] = shuffle<zipped<1>>(rows[r], rows[r + 8]);
        }
        NEARMATCH_UNROLL
        for (std::size_t r = 0; r < tile_columns; ++r) {
            rows[r] = next[r];
        }
    }

    alignas(Bytes) std::array<std::uint8_t, tile_columns * Bytes> data_{};
};

/// Copies up to sixteen bytes and reads none beyond them. Lengths from 4 take the same path, so
/// that a list of words does not defeat branch prediction.
NEARMATCH_INLINE void copy_piece(std::uint8_t* to, const std::uint8_t* from, std::size_t size) {
    if (size >= 4) {
        NEARMATCH_UNROLL
        for (std::size_t quarter = 0; quarter < tile_columns; quarter += 4) {
            const std::size_t at = quarter < size - 4 ? quarter : size - 4;
            std::memcpy(to + at, from + at, 4);
        }
    } else if (size > 0) {
        to[0] = from[0];
        to[size / 2] = from[size / 2];
        to[size - 1] = from[size - 1];
    }
}

/// A column of codes, made ready to index tables of `16 * chunks` bytes.
template <std::size_t Bytes>
class table_index {
public:
    NEARMATCH_INLINE table_index(const bytes<Bytes>& codes, std::size_t chunks) : chunks_(chunks) {
        // Within its chunk a code becomes 112 to 127, and any other 128 or more.
        for (std::size_t c = 0; c == 0 || c < chunks; ++c) {
            const auto within = codes - splat<Bytes>(static_cast<std::uint8_t>(16 * c));
            indices_[c] =
                min(within, splat<Bytes, std::uint8_t>(16)) + splat<Bytes, std::uint8_t>(112);
        }
    }

    /// Stores the entries, which are bytes of type `Entry`, as one vector of `T`: those of the
    /// first lanes, as many as fit.
    template <class T, class Entry>
    NEARMATCH_INLINE void fetch(const std::uint8_t* table, std::uint8_t* to) const {
        using ops = native<Bytes>;
        bytes<Bytes> found = ops::lookup(ops::table(table), indices_[0]);
        for (std::size_t c = 1; c < chunks_; ++c) {
            found = found | ops::lookup(ops::table(table + 16 * c), indices_[c]);
        }
        std::array<Entry, Bytes> entries;
        found.store(entries.data());
        lanes<T, Bytes>::widen(entries.data()).store(to);
    }

private:
    std::size_t chunks_;
    std::array<bytes<Bytes>, 16> indices_;
};

/// Without a lookup instruction, lane by lane.
template <>
class table_index<16> {
public:
    table_index(const bytes<16>& codes, std::size_t /*chunks*/) {
        for (std::size_t lane = 0; lane < 16; ++lane) {
            codes_[lane] = codes.raw[lane];
        }
    }

    template <class T, class Entry>
    void fetch(const std::uint8_t* table, std::uint8_t* to) const {
        NEARMATCH_UNROLL
        for (std::size_t lane = 0; lane < 16 / sizeof(T); ++lane) {
            const auto entry = static_cast<T>(+static_cast<Entry>(table[codes_[lane]]));
            std::memcpy(to + lane * sizeof(T), &entry, sizeof(T));
        }
    }

private:
    std::array<std::size_t, 16> codes_{};
};

} // namespace nearmatch::detail::simd
