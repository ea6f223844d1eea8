// Reads that are alike under `reduced_prices`, by gotoh_diagonals_kernel.hpp.
//
// The rows before and after the pattern match every symbol. That carries the free begins from the
// first anti-diagonal to row 0, and the costs of row m to the last anti-diagonal.
#pragma once

#include <nearmatch/simd/dispatch.hpp>
#include <nearmatch/strings/diagonal/diagonal_band.hpp>
#include <nearmatch/strings/diagonal/gotoh_diagonals_kernel.hpp>

namespace nearmatch::detail {

/// The costs below this are exact on the diagonals; 0 if those are of no use.
inline std::int64_t exact_below(const diagonal_band& band, const reduced_prices& prices) {
    using line = reduced_prices::line;
    return !band.fits
               ? 0
               : std::min<std::int64_t>(
                     255 - prices.dearest(),
                     band.exit_cost(
                         [&](std::int64_t length) { return prices.gap(&line::insertion, length); },
                         [&](std::int64_t length) { return prices.gap(&line::deletion, length); }));
}

template <class = lazy>
class gotoh_diagonals {
    static constexpr std::size_t cells = antidiagonal_cells;

public:
    static constexpr std::size_t width = 2 * cells;

    /// Both strings must be narrow, and the band must fit and have that `width`.
    gotoh_diagonals(code_view pattern, code_view text, const diagonal_band& band,
                    const reduced_prices& prices, workspace& work)
        : pattern_(pattern.bytes()), text_(text.bytes()), m_(pattern.size()),
          n_(static_cast<std::size_t>(std::min(band.last, band.high) + std::ssize(pattern))),
          band_(band), prices_(prices), work_(&work), rounds_((m_ + n_ + 1) / 2), kept_(0, work) {}

    template <path_or_null Out>
    attempt solve(std::size_t lines, std::int64_t limit, [[maybe_unused]] Out out) {
        // Many reads have no error at all.
        if (const std::size_t end = band_.ends.infix() && limit >= 0 ? end_of_copy() : 0; end > 0) {
            if constexpr (traces<Out>) {
                out->end_at({m_, end});
                out->prepend(step::match, m_);
            }
            return {attempt::outcome::found, 0};
        }
        const std::int64_t exact = exact_below(band_, prices_);
        const auto most = static_cast<std::size_t>(std::clamp<std::int64_t>(limit, 0, exact - 1));
        stride_ = traces<Out> ? width : 0;
        const auto [done, passed] = lines == 1 ? fill<1>(most) : fill<2>(most);
        auto cost = static_cast<std::int64_t>(passed + 1);
        std::size_t end = n_;
        if (done == rounds_) {
            cost = exact;
            const std::int64_t last = static_cast<std::int64_t>(n_) - static_cast<std::int64_t>(m_);
            const std::uint8_t* const costs = &kept_[rounds_ * stride_];
            for (std::int64_t k = band_.ends.text_end ? band_.low : last; k <= last; ++k) {
                const auto place = static_cast<std::size_t>(k - band_.low);
                const std::int64_t here = costs[(place % 2 == 0 ? cells : 0) + place / 2];
                end = here < cost ? m_ + static_cast<std::size_t>(k) : end;
                cost = std::min(cost, here);
            }
        }
        if (cost > limit) {
            return {attempt::outcome::beyond_limit};
        }
        if (done < rounds_ || cost == exact) {
            return {attempt::outcome::gave_up,
                    cost * static_cast<std::int64_t>(rounds_) / static_cast<std::int64_t>(done)};
        }
        if constexpr (traces<Out>) {
            out->end_at({m_, end});
            trace(cost, *out);
        }
        return {attempt::outcome::found, cost};
    }

private:
    /// The end of the first exact copy of the pattern, or 0.
    [[nodiscard]] std::size_t end_of_copy() const {
        for (std::size_t end = m_; end <= n_; ++end) {
            if (common_prefix(pattern_, text_ + end - m_, m_) == m_) {
                return end;
            }
        }
        return 0;
    }

    /// Returns the kernel's `rounds` and `passed`.
    template <std::size_t Lines>
    std::pair<std::size_t, std::size_t> fill(std::size_t most) {
        // The three arrays of the kernel, each with room on both sides.
        const std::size_t size = rounds_ + 2 * width;
        kept_.reserve(rounds_ * stride_ + width + 3 * size);
        std::uint8_t* const text = &kept_[rounds_ * stride_ + width + cells];
        std::uint8_t* const pattern_end = text + 2 * size - width;
        std::memset(text - cells, 0, 3 * size);
        std::memcpy(text, text_, n_);
        reverse_bytes(pattern_, m_, pattern_end - m_);
        std::memset(pattern_end + size - m_, prices_.mismatch, m_);

        const auto ceiling = static_cast<std::uint8_t>(255 - prices_.dearest());
        const auto origin = static_cast<std::size_t>(-band_.low / 2);
        std::memset(kept_.data(), ceiling, width);
        kept_[cells + origin] = 0;
        if (band_.ends.text_begin) {
            std::memset(&kept_[origin], 0, cells - origin);
            std::memset(&kept_[cells + origin], 0, cells - origin);
        }
        gotoh_diagonals_kernel<Lines> kernel{prices_,
                                             ceiling,
                                             pattern_end - origin,
                                             pattern_end + size - origin,
                                             text - origin,
                                             kept_.data(),
                                             stride_,
                                             rounds_,
                                             most,
                                             std::min<std::size_t>(most / 3 + 8, most),
                                             300 * most / rounds_};
        simd::dispatch(simd::vector_bytes(work_->settings()), kernel);
        work_->report(8 * kernel.rounds, 0, 1);
        return {kernel.rounds, kernel.passed};
    }

    /// H(i, j), or outside the band a number above every cost that is traced.
    [[nodiscard]] std::int64_t at(std::size_t i, std::size_t j) const {
        const std::size_t place = j - i - static_cast<std::size_t>(band_.low);
        return place < width ? kept_[(i + j + 1) * cells + place / 2] : 256;
    }

    /// The step into a cell is a pair if that gives its cost, and else the shortest gap that does,
    /// or on a tie the deletion.
    void trace(std::int64_t cost, path& out) const {
        using line = reduced_prices::line;
        for (;;) {
            out.prepend(step::match,
                        common_suffix(pattern_ + out.begin().row, text_ + out.begin().column,
                                      std::min(out.begin().row, out.begin().column)));
            const auto [i, j] = out.begin();
            if (i == 0 || j == 0) {
                out.prepend(step::deletion, i);
                return out.prepend(step::insertion, band_.ends.text_begin ? 0 : j);
            }
            if (at(i - 1, j - 1) + prices_.mismatch == cost) {
                cost -= prices_.mismatch;
                out.prepend(step::mismatch);
                continue;
            }
            for (std::size_t h = 1;; ++h) {
                const auto length = static_cast<std::int64_t>(h);
                if (h <= i && at(i - h, j) + prices_.gap(&line::deletion, length) == cost) {
                    cost = at(i - h, j);
                    out.prepend(step::deletion, h);
                    break;
                }
                if (h <= j && at(i, j - h) + prices_.gap(&line::insertion, length) == cost) {
                    cost = at(i, j - h);
                    out.prepend(step::insertion, h);
                    break;
                }
            }
        }
    }

    const std::uint8_t* pattern_;
    const std::uint8_t* text_;
    std::size_t m_;
    /// The part of the text that the band can reach.
    std::size_t n_;
    diagonal_band band_;
    reduced_prices prices_;
    workspace* work_;
    std::size_t rounds_;
    std::size_t stride_ = 0;
    /// The anti-diagonals from -1 on, and then the input of the kernel.
    scratch_array<std::uint8_t> kept_;
};

} // namespace nearmatch::detail
