// Two prices for pairs and constant gaps, as the small whole numbers with free matches that the
// engines for similar strings need.
//
// In a global alignment, twice the pairs plus the gap symbols make m + n. So taking the price of a
// match off each pair, and half of it off each gap symbol, changes all alignments alike (Eizenga
// and Paten, 2022). Where only the pattern is aligned whole, it comes off pairs and deletions.
#pragma once

#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/pricing/uniform.hpp>

#include <numeric>

namespace nearmatch::detail {

/// `open` may be 0; the others are positive. A single line of gaps is stored twice.
struct reduced_prices {
    struct line {
        std::int32_t open;
        std::int32_t insertion;
        std::int32_t deletion;
    };
    /// No edit of one symbol costs more.
    static constexpr std::int32_t most = 128;

    std::int32_t mismatch;
    std::array<line, 2> lines;

    /// The price of a gap of at least one symbol. `side` is `&line::insertion` or
    /// `&line::deletion`.
    [[nodiscard]] std::int64_t gap(std::int32_t line::*side, std::int64_t length) const {
        return std::min(lines[0].open + length * lines[0].*side,
                        lines[1].open + length * lines[1].*side);
    }

    /// The most by which one edit raises the cost.
    [[nodiscard]] std::int32_t dearest() const {
        return std::max(mismatch,
                        std::max(lines[0].open + std::max(lines[0].insertion, lines[0].deletion),
                                 lines[1].open + std::max(lines[1].insertion, lines[1].deletion)));
    }
};

/// A limit as a whole number that no engine's sums overflow.
inline std::int64_t whole_limit(double limit) {
    return limit < 0 ? -1 : static_cast<std::int64_t>(std::min(limit, 0x1p30));
}

class price_reduction {
public:
    /// `scale` makes all prices whole.
    price_reduction(const match_classes& pair, const constant_gaps& gaps, double scale,
                    free_ends ends)
        : twice_scale_(2 * scale) {
        const double match = scale * pair.match();
        const double off_insertion = ends.none() ? match : 0;
        const double off_deletion = 2 * match - off_insertion;
        // For each line: the opening, an inserted symbol and a deleted one. Then the mismatch.
        std::array<double, 7> real{};
        for (std::size_t k = 0; k < 2; ++k) {
            real[3 * k] = twice_scale_ * gaps.insertion[k].open;
            real[3 * k + 1] = twice_scale_ * gaps.insertion[k].extend - off_insertion;
            real[3 * k + 2] = twice_scale_ * gaps.deletion[k].extend - off_deletion;
        }
        // A mismatch is capped just above an insertion and a deletion, which would replace it.
        real[6] =
            std::min(twice_scale_ * pair.mismatch() - 2 * match, 2 * (real[0] + real[1]) + real[2]);
        if (!gaps.open_alike() || !ends.whole_pattern()) {
            return;
        }
        std::array<std::int32_t, 7> whole{};
        std::int32_t unit = 0;
        for (std::size_t k = real.size(); k-- > 0;) {
            if (!(real[k] < 0x1p28 && (real[k] > 0 || k == 0 || k == 3))) {
                return;
            }
            whole[k] = static_cast<std::int32_t>(real[k]);
            unit = unit > 0 && whole[k] % unit == 0 ? unit : std::gcd(unit, whole[k]);
        }
        prices = {whole[6] / unit,
                  {{{whole[0] / unit, whole[1] / unit, whole[2] / unit},
                    {whole[3] / unit, whole[4] / unit, whole[5] / unit}}}};
        unit_ = prices.dearest() <= reduced_prices::most ? unit : 0;
        shift_ = off_deletion * static_cast<double>(pair.pattern().size()) +
                 off_insertion * static_cast<double>(pair.text().size());
    }

    /// Whether the prices have such a form. If not, the rest means nothing.
    [[nodiscard]] bool found() const { return unit_ > 0; }

    [[nodiscard]] std::int64_t reduced(double limit) const {
        return whole_limit((twice_scale_ * limit - shift_) / unit_ + 0.5);
    }
    [[nodiscard]] double restored(std::int64_t cost) const {
        return (static_cast<double>(cost) * unit_ + shift_) / twice_scale_;
    }

    reduced_prices prices{};

private:
    double twice_scale_;
    double unit_ = 0;
    double shift_ = 0;
};

} // namespace nearmatch::detail
