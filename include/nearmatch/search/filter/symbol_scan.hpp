#pragma once

#include <nearmatch/search/filter/relaxed_prices.hpp>

namespace nearmatch::detail {

/// A finder that reads one symbol after another, and so can skip the text between begins.
class symbol_scan : public end_finder {
public:
    void find(span<const std::uint8_t> codes, hit_list& hits) final {
        clear();
        read(codes.data(), 0, codes.size(), true, hits);
    }

    void find_from(span<const begin_range> begins, span<const std::uint8_t> codes,
                   hit_list& hits) final {
        clear();
        std::size_t at = 0;
        for (const auto& [first, last] : begins) {
            if (at <= last) {
                read(codes.data(), at, first, false, hits);
                read(codes.data(), std::max(at, first), last, true, hits);
                at = last;
            }
        }
        read(codes.data(), at, codes.size(), false, hits);
    }

private:
    virtual void clear() = 0;
    /// Reads the codes from `from` to `to`. If `starting`, matches begin before each of them and
    /// after the last. If not, it stops once nothing is within the bound.
    virtual void read(const std::uint8_t* codes, std::size_t from, std::size_t to, bool starting,
                      hit_list& hits) = 0;
};

} // namespace nearmatch::detail
