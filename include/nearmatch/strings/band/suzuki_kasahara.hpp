// Takes a row of gotoh_rows.hpp down by a stripe of rows, through suzuki_kasahara_kernel.hpp.
//
// A live cell lies at most `height` columns to the right of the live cells `height` rows above it:
// were it further, the same insertion in that row would have been live too. Where a cost is unknown
// or too high for a byte, it takes one that is dearer than some real alignment. So no cell gets
// less than its true cost, and those of a cheapest alignment get just that.
#pragma once

#include <nearmatch/pricing/uniform.hpp>
#include <nearmatch/simd/dispatch.hpp>
#include <nearmatch/strings/band/suzuki_kasahara_kernel.hpp>
#include <nearmatch/strings/band/ukkonen_band.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

template <class = lazy>
class suzuki_kasahara {
public:
    static constexpr std::size_t height = suzuki_kasahara_kernel::height;

    /// The gaps must be one line that opens alike, and the prices times `scale` whole.
    suzuki_kasahara(const match_classes& pair, const constant_gaps& gaps, double scale,
                    workspace& work)
        : pattern_(pair.pattern()), text_(pair.text()), reversed_(0, work), differences_(0, work),
          vector_bytes_(simd::vector_bytes(work.settings())) {
        const double open = gaps.insertion[0].open;
        const double insertion = gaps.insertion[0].extend;
        const double deletion = gaps.deletion[0].extend;
        const double match = scale * (pair.match() - insertion - deletion);
        // Dearer than the two gaps that can replace it, a mismatch is never used.
        const double mismatch =
            std::min(scale * (pair.mismatch() - insertion - deletion), 2 * scale * open + 3);
        // No difference within a stripe is larger than twice this.
        const double steepest =
            2 * (scale * open + 1) + std::max(std::abs(match), std::abs(mismatch));
        if (!pattern_.narrow() || !text_.narrow() || steepest > 63) {
            return;
        }
        steepest_ = static_cast<std::int32_t>(steepest);
        insertion_ = static_cast<std::int32_t>(scale * insertion);
        deletion_ = static_cast<std::int32_t>(scale * deletion);
        kernel_.match = static_cast<std::int8_t>(match);
        kernel_.mismatch = static_cast<std::int8_t>(mismatch);
        kernel_.open = static_cast<std::int8_t>(scale * open);
        reversed_.reserve(text_.size() + 2 * rim);
        std::fill_n(reversed_.data(), text_.size() + 2 * rim, 0);
        reverse_bytes(text_.bytes(), text_.size(), &reversed_[rim]);
    }

    [[nodiscard]] bool usable() const { return steepest_ > 0; }

    /// Moves the row, which must not be empty, down by `height`; `h` and `x` are indexed by column.
    /// Returns false, and changes nothing, if their differences do not fit the kernel's bytes.
    bool advance(band_row& row, std::int32_t* h, std::int32_t* x, std::size_t last_column) {
        const std::size_t width = std::min(row.high - 1 + height, last_column) - row.low;
        differences_.reserve(2 * (width + 2 * rim));
        std::fill_n(differences_.data(), 2 * (width + 2 * rim), 0);
        kernel_.u = &differences_[rim + width - 1];
        kernel_.x = kernel_.u + width + 2 * rim;
        kernel_.width = width;
        kernel_.pattern = pattern_.bytes() + row.index;
        kernel_.text = &reversed_[rim + text_.size() - 1 - row.low];
        if (width == 0 || !take_differences(h + row.low, x + row.low, row.width())) {
            return false;
        }
        simd::dispatch(vector_bytes_, kernel_);

        std::int32_t cost =
            h[row.low] + kernel_.first_v + static_cast<std::int32_t>(height) * deletion_;
        h[row.low] = x[row.low] = cost;
        const std::int8_t* u = kernel_.u;
        const std::int8_t* deleted = kernel_.x;
        const std::int32_t insertion = insertion_;
        row = {row.index + height, row.low, row.low + width + 1};
        for (std::size_t j = row.low + 1; j < row.high; ++j) {
            x[j] = cost + insertion + *deleted--;
            h[j] = cost += insertion + *u--;
        }
        return true;
    }

private:
    static constexpr std::size_t rim = simd::widest_vector + 1;

    /// Beyond the known columns, the row goes on with one insertion.
    bool take_differences(const std::int32_t* h, const std::int32_t* x, std::size_t known) {
        const suzuki_kasahara_kernel job = kernel_;
        const std::int32_t dear = job.open + 1;
        const std::int32_t insertion = insertion_;
        const std::int32_t steepest = steepest_;
        kernel_.first_v = static_cast<std::int8_t>(std::min(x[0] - h[0], dear));
        for (std::size_t c = 1; c <= job.width; ++c) {
            const std::int32_t u = c < known    ? h[c] - h[c - 1] - insertion
                                   : c == known ? job.open
                                                : 0;
            if (u > job.open || u < -steepest) {
                return false;
            }
            *(job.u + 1 - c) = static_cast<std::int8_t>(u);
            *(job.x + 1 - c) =
                static_cast<std::int8_t>(u + (c < known ? std::min(x[c] - h[c], dear) : dear));
        }
        return true;
    }

    code_view pattern_;
    code_view text_;
    scratch_array<std::uint8_t> reversed_;
    scratch_array<std::int8_t> differences_;
    std::size_t vector_bytes_;
    suzuki_kasahara_kernel kernel_{};
    std::int32_t steepest_ = 0;
    std::int32_t insertion_ = 0;
    std::int32_t deletion_ = 0;
};

} // namespace nearmatch::detail
