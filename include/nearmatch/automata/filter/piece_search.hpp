// Runs a scalar filter only around the pieces that piece_choice.hpp chose and teddy.hpp finds.
#pragma once

#include <nearmatch/automata/filter/counter_problem.hpp>
#include <nearmatch/strings/search/teddy.hpp>

namespace nearmatch::detail {

/// Returns false, and finds nothing, if the text has more than one piece to `spacing` symbols.
template <class = lazy>
bool search_by_pieces(const piece_tables& pieces, counter_scan& scan,
                      span<const std::uint8_t> codes, std::size_t spacing, hit_list& hits,
                      workspace& work) {
    scratch_vector<begin_range> found(&work);
    if (!find_pieces<teddy_kernel>(pieces, codes, spacing, found, work)) {
        return false;
    }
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
