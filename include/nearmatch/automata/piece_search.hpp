// Scans for the pieces of piece_plan.hpp, and reads only the text around them.
//
// Two table lookups, by the halves of a code, give the buckets that allow it in one place of a
// piece. The AND over the places leaves the buckets with a piece that may begin there, as in
// Hyperscan's Teddy.
#pragma once

#include <nearmatch/automata/counter_problem.hpp>
#include <nearmatch/automata/piece_plan.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/simd/dispatch.hpp>
#include <nearmatch/simd/lanes.hpp>
#include <nearmatch/simd/native.hpp>
#include <nearmatch/simd/target.hpp>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

namespace nearmatch::detail {

struct piece_kernel {
    /// The first and the last place where a match may begin.
    using stretch = std::pair<std::size_t, std::size_t>;

    const piece_plan* plan;
    const std::uint8_t* codes;
    std::size_t size;
    scratch_vector<stretch>* found;
    /// It gives up beyond so many.
    std::size_t most;

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() const {
        std::size_t at = 0;
        if constexpr (Bytes > 16) {
            at = plan->width() <= 3   ? scan<Bytes, 3>()
                 : plan->width() == 4 ? scan<Bytes, 4>()
                 : plan->width() <= 6 ? scan<Bytes, 6>()
                                      : scan<Bytes, 8>();
        }
        for (; at < size && found->size() <= most; ++at) {
            confirm(at);
        }
    }

private:
    /// Returns how far it came.
    template <std::size_t Bytes, std::size_t Width>
    [[nodiscard]] NEARMATCH_INLINE std::size_t scan() const {
        using vector = simd::bytes<Bytes>;
        using native = simd::native<Bytes>;
        const vector half = simd::splat<Bytes, std::uint8_t>(15);
        const std::uint8_t* const text = codes;
        const std::size_t end = excess(size, Bytes + Width);
        std::array<vector, 2 * Width> tables;
        NEARMATCH_UNROLL
        for (std::size_t k = 0; k < 2 * Width; ++k) {
            tables[k] = native::table(plan->by_halves(k / 2) + k % 2 * 16);
        }
        std::size_t at = 0;
        for (; at < end; at += Bytes) {
            vector buckets = simd::splat<Bytes, std::uint8_t>(255);
            NEARMATCH_UNROLL
            for (std::size_t place = 0; place < Width; ++place) {
                const vector symbols = vector::load(text + at + place);
                const auto pairs = simd::lanes<std::uint16_t, Bytes>::load(text + at + place) >> 4;
                buckets = buckets & native::lookup(tables[2 * place], symbols & half) &
                          native::lookup(tables[2 * place + 1], vector::load(&pairs) & half);
            }
            std::uint64_t places = simd::at_most(simd::splat<Bytes, std::uint8_t>(1), buckets);
            if (places != 0) [[unlikely]] {
                for (; places != 0; places &= places - 1) {
                    confirm(at + static_cast<std::size_t>(std::countr_zero(places)));
                }
                if (found->size() > most) {
                    break;
                }
            }
        }
        return at;
    }

    void confirm(std::size_t at) const {
        unsigned buckets = 0xFF;
        for (std::size_t place = 0; place < plan->width() && at + place < size; ++place) {
            buckets &= plan->allowed(place, codes[at + place]);
        }
        for (; buckets != 0; buckets &= buckets - 1) {
            const auto lead = plan->lead_of(static_cast<std::size_t>(std::countr_zero(buckets)));
            if (lead.least <= at) {
                found->emplace_back(excess(at, lead.most), at - lead.least);
            }
        }
    }
};

/// Returns false, and finds nothing, if the text has more than `most` pieces.
template <class Kernel = piece_kernel>
bool search_by_pieces(const piece_plan& plan, counter_scan& scan,
                      std::span<const std::uint8_t> codes, std::size_t most, hit_list& hits,
                      workspace& work) {
    scratch_vector<piece_kernel::stretch> found(&work);
    Kernel kernel{&plan, codes.data(), codes.size(), &found, most};
    simd::dispatch(simd::vector_bytes(work.settings()), kernel);
    if (found.size() > most) {
        return false;
    }
    std::sort(found.begin(), found.end());
    std::size_t at = 0;
    for (const auto& [first, last] : found) {
        if (at <= last) {
            scan.read(codes.data(), at, first, false, hits);
            scan.read(codes.data(), std::max(at, first), last, true, hits);
            at = last;
        }
    }
    scan.read(codes.data(), at, codes.size(), false, hits);
    return true;
}

} // namespace nearmatch::detail
