// Narrows the work of slice_kernel.hpp down to the text around exact pieces of the pattern.
//
// A match has at most e edits, so it holds one of any e + 1 pieces that do not overlap. The blocks
// around those are laid end to end. A joint can add a hit, which the exact pass drops, but it
// cannot hide one. A swap across two pieces counts against the first, so the second may begin with
// the symbol before it.
#pragma once

#include <nearmatch/strings/input/codes.hpp>
#include <nearmatch/strings/search/slice_kernel.hpp>
#include <nearmatch/strings/search/teddy.hpp>

namespace nearmatch::detail {

/// Returns false if the pieces would have fewer than `shortest` symbols.
template <class = lazy>
bool cut_into_pieces(const slice_problem& job, std::size_t shortest, piece_tables& pieces) {
    int deletion = 255;
    for (const slice_problem::row row : job.rows) {
        deletion = std::min<int>(deletion, row.deletion);
    }
    int cheapest = std::min<int>(deletion, job.insertion);
    for (std::size_t k = 0; k < (job.chunks == 0 ? 2 : job.prices.size()); ++k) {
        const int price = job.chunks > 0 ? job.prices[k] : k == 0 ? job.match : job.mismatch;
        cheapest = price > 0 ? std::min(cheapest, price) : cheapest;
    }
    if (cheapest == 0) {
        return false;
    }
    const auto most = [&](int price) { return static_cast<std::size_t>(job.bound / price); };
    const std::size_t count = most(cheapest) + 1;
    const std::size_t stride = job.rows.size() / count;
    if (stride < shortest || count > 4 * piece_tables::buckets) {
        return false;
    }
    const auto matches = [&](std::size_t row, std::size_t b) {
        const std::size_t a = job.rows[row].symbol;
        return (job.chunks > 0       ? job.prices[16 * job.chunks * a + b]
                : job.prices[a] == b ? job.match
                                     : job.mismatch) == 0;
    };
    for (std::size_t begin = 0; pieces.count < count; begin += stride) {
        const bool touches = job.swaps && begin > 0 && stride <= piece_tables::widest;
        pieces.add(std::min(stride, piece_tables::widest),
                   {excess(begin, most(deletion)), begin + most(job.insertion)},
                   job.chunks == 0 ? 256 : 16 * job.chunks, [&](std::size_t place, std::size_t b) {
                       return matches(begin + place, b) ||
                              (touches && place == 0 && matches(begin - 1, b));
                   });
    }
    return true;
}

/// Sets the flags as `mark(text, flags)` does, but shows it only a part of the text. Returns false,
/// and sets none, if that would not be the faster way, unless it is `required`.
template <class Mark>
bool mark_around_pieces(const slice_problem& job, code_view text, char* flags, bool required,
                        workspace& work, Mark mark) {
    constexpr std::size_t block = simd::tile_columns;
    piece_tables pieces;
    scratch_vector<begin_range> found(&work);
    if (!cut_into_pieces(job, required ? 1 : 3, pieces) ||
        !find_pieces(pieces, text.byte_span(), required ? 0 : 2 * job.longest + 96, found, work)) {
        return false;
    }
    scratch_vector<std::size_t> blocks(&work);
    for (const auto& [first, last] : found) {
        const std::size_t end = std::min(last + job.longest, text.size());
        for (std::size_t at = std::max(first / block, blocks.empty() ? 0 : blocks.back() + 1);
             at * block < end; ++at) {
            blocks.push_back(at);
        }
    }
    scratch_vector<std::uint8_t> joined(blocks.size() * block, &work);
    for (std::size_t k = 0; k < blocks.size(); ++k) {
        const std::size_t at = blocks[k] * block;
        simd::copy_piece(&joined[k * block], text.bytes() + at, std::min(block, text.size() - at));
    }
    scratch_vector<char> hits(blocks.size(), &work);
    if (!blocks.empty()) {
        mark(code_view(joined.data(), joined.size()), hits.data());
    }
    for (std::size_t k = 0; k < blocks.size(); ++k) {
        flags[blocks[k]] = hits[k];
    }
    work.report(text.size() / 8, 1, 1);
    return true;
}

} // namespace nearmatch::detail
