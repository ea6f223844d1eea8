// Scans a text for exact pieces of a pattern, of which every match holds one.
//
// Two table lookups, by the nibbles of a code, give the buckets that allow it in one place of a
// piece. The AND over the places leaves the buckets with a piece that may begin there, as in
// Hyperscan's Teddy. The low nibbles alone rule out most vectors of the text.
#pragma once

#include <nearmatch/core/workspace.hpp>
#include <nearmatch/simd/dispatch.hpp>
#include <nearmatch/simd/native.hpp>

namespace nearmatch::detail {

/// Pieces share eight buckets, one bit each.
struct piece_tables {
    static constexpr std::size_t widest = 8;
    static constexpr std::size_t buckets = 8;

    /// A match begins at least `least` and at most `most` symbols before a piece.
    struct lead {
        std::size_t least = ~std::size_t{0};
        std::size_t most = 0;
    };

    /// Adds a piece. `allows(place, code)` says what it matches, for the codes below `codes`.
    template <class Allows>
    void add(std::size_t size, lead before, std::size_t codes, Allows allows) {
        const std::size_t bucket = count++ % buckets;
        const auto bit = static_cast<std::uint8_t>(1U << bucket);
        leads[bucket] = {std::min(leads[bucket].least, before.least),
                         std::max(leads[bucket].most, before.most)};
        width = std::max(width, size);
        for (std::size_t place = 0; place < widest; ++place) {
            for (std::size_t symbol_code = 0; symbol_code < codes; ++symbol_code) {
                if (place >= size || allows(place, symbol_code)) {
                    by_code[place][symbol_code] |= bit;
                    by_nibbles[place][symbol_code % 16] |= bit;
                    by_nibbles[place][16 + symbol_code / 16] |= bit;
                }
            }
        }
    }

    std::size_t count = 0;
    /// The symbols of the longest piece.
    std::size_t width = 0;
    /// By place, the buckets with a piece that allows a code.
    std::array<std::array<std::uint8_t, 256>, widest> by_code{};
    /// A superset of `by_code`, by the low and then the high nibble of the code.
    std::array<std::array<std::uint8_t, 32>, widest> by_nibbles{};
    std::array<lead, buckets> leads{};
};

/// The first and the last place where a match may begin.
using begin_range = std::pair<std::size_t, std::size_t>;

/// A search reads a window twice: to see that it is ASCII, and to scan it. While a scan computes,
/// it fetches the window that begins so many bytes on.
inline constexpr std::size_t next_window = std::size_t{1} << 18U;

/// Whether a scan that has come to `at` has found more than one range to `spacing` symbols. A
/// cluster near the start does not count.
constexpr bool are_crowded(std::size_t ranges, std::size_t spacing, std::size_t at,
                           std::size_t size) {
    return ranges * spacing > at + size / 16;
}

struct teddy_kernel {
    const piece_tables* pieces;
    const std::uint8_t* codes;
    std::size_t size;
    /// The scan gives up where pieces lie closer than this on average.
    std::size_t spacing;
    scratch_vector<begin_range>* found;
    /// No piece is looked for in so many last places.
    std::size_t left = 0;
    /// So many symbols of the text lie before the codes. The ranges count them.
    std::size_t before = 0;
    bool crowded = false;

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() {
        std::size_t at = 0;
        if constexpr (Bytes > 16) {
            at = pieces->width <= 3   ? scan<Bytes, 3>()
                 : pieces->width == 4 ? scan<Bytes, 4>()
                 : pieces->width <= 6 ? scan<Bytes, 6>()
                                      : scan<Bytes, 8>();
        }
        for (; at + left < size && !crowded; ++at) {
            confirm(at);
        }
    }

private:
    /// Scans whole vectors of the text, and returns the offset that it reached.
    template <std::size_t Bytes, std::size_t Width>
    [[nodiscard]] NEARMATCH_INLINE std::size_t scan() {
        using vector = simd::bytes<Bytes>;
        using native = simd::native<Bytes>;
        const vector nibble = simd::splat<Bytes, std::uint8_t>(15);
        const vector one = simd::splat<Bytes, std::uint8_t>(1);
        const std::uint8_t* const text = codes;
        const std::size_t end = excess(size, Bytes + Width);
        const vector zero = simd::splat<Bytes, std::uint8_t>(0);

        std::array<vector, Width> lows;
        NEARMATCH_UNROLL
        for (std::size_t place = 0; place < Width; ++place) {
            lows[place] = native::table(pieces->by_nibbles[place].data());
        }
        std::size_t at = 0;
        for (; at < end; at += Bytes) {
            simd::prefetch(text + at, next_window);
            vector buckets = native::lookup(lows[0], vector::load(text + at) & nibble);
            NEARMATCH_UNROLL
            for (std::size_t place = 1; place < Width; ++place) {
                buckets =
                    buckets & native::lookup(lows[place], vector::load(text + at + place) & nibble);
            }
            if (native::equal_bits(buckets, zero) == ~std::uint64_t{0} >> (64 - Bytes)) [[likely]] {
                continue;
            }
            NEARMATCH_UNROLL
            for (std::size_t place = 0; place < Width; ++place) {
                buckets =
                    buckets & simd::by_high_nibble(native::table(&pieces->by_nibbles[place][16]),
                                                   text + at + place);
            }
            for (auto places = simd::at_most(one, buckets); places != 0; places &= places - 1) {
                confirm(at + static_cast<std::size_t>(std::countr_zero(places)));
            }
            if (crowded) {
                break;
            }
        }
        return at;
    }

    void confirm(std::size_t at) {
        unsigned buckets = 0xFF;
        for (std::size_t place = 0; place < pieces->width && at + place < size; ++place) {
            buckets &= pieces->by_code[place][codes[at + place]];
        }
        for (; buckets != 0; buckets &= buckets - 1) {
            const auto lead = pieces->leads[static_cast<std::size_t>(std::countr_zero(buckets))];
            if (lead.least <= before + at) {
                found->emplace_back(excess(before + at, lead.most), before + at - lead.least);
            }
        }
        crowded = are_crowded(found->size(), spacing, at, size);
    }
};

/// Lists where matches may begin, in order. Returns false if there is more than one such range to
/// `spacing` symbols.
template <class = lazy>
bool find_pieces(const piece_tables& pieces, span<const std::uint8_t> codes, std::size_t spacing,
                 scratch_vector<begin_range>& found, const workspace& work) {
    teddy_kernel kernel{&pieces, codes.data(), codes.size(), spacing, &found};
    simd::dispatch(simd::vector_bytes(work.settings()), kernel);
    if (!kernel.crowded && !std::is_sorted(found.begin(), found.end())) {
        std::sort(found.begin(), found.end());
    }
    return !kernel.crowded;
}

/// Lists the parts of the text in which matches may lie, in order and apart, if each ends within
/// `reach` of its last possible begin. Otherwise it is `find_pieces`.
template <class = lazy>
bool find_stretches(const piece_tables& pieces, span<const std::uint8_t> codes, std::size_t spacing,
                    std::size_t reach, scratch_vector<begin_range>& found, const workspace& work) {
    if (!find_pieces(pieces, codes, spacing, found, work)) {
        return false;
    }
    begin_range* end = found.begin();
    for (const begin_range& each : found) {
        const auto [first, last] = each;
        if (end == found.begin() || end[-1].second < first) {
            *end++ = {first, first};
        }
        end[-1].second = std::max(end[-1].second, std::min(last + reach, codes.size()));
    }
    found.truncate(end);
    return true;
}

} // namespace nearmatch::detail
