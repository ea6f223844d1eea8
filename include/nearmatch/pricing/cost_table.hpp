// A cost model as the string engines see it: prices by code, in the number that they are added in.
#pragma once

#include <nearmatch/pricing/price_source.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

/// The prices of pairs, held in one of three ways.
template <class Number>
struct pair_table {
    explicit pair_table(workspace& work) : entries(&work) {}

    /// One price for equal codes and one for the others.
    bool uniform = false;
    Number match{};
    Number mismatch{};

    /// Else a row per pattern code and a column per text code,
    std::size_t rows = 0;
    std::size_t columns = 0;
    scratch_vector<Number> entries;
    /// or, where that would be too large, the policy itself, perhaps with its sides exchanged.
    const price_source<Number>* source = nullptr;
    bool mirrored = false;
    /// The units of all prices in the `cost_table`. The source's are not yet in them.
    price_units units;

    Number least = infinity<Number>();
    /// The price of a swap, which stands for two pairs.
    Number swap = infinity<Number>();

    [[nodiscard]] bool swaps() const { return is_finite(swap); }
    /// Whether the pair may be one half of a swap. Ask only if the table `swaps`.
    [[nodiscard]] bool equal(code a, code b) const {
        return uniform ? a == b : source->equal(a, b);
    }

    /// Whether some pairs are free, and the others have this price. With swaps, the free ones must
    /// be those that are `equal`.
    [[nodiscard]] bool two_prices(const Number& price) const requires std::floating_point<Number> {
        if (uniform) {
            return match == 0 && mismatch == price;
        }
        for (std::size_t k = 0; k < entries.size(); ++k) {
            const bool free =
                swaps() ? equal(static_cast<code>(k / columns), static_cast<code>(k % columns))
                        : entries[k] == 0;
            if (entries[k] != (free ? 0 : price)) {
                return false;
            }
        }
        return !entries.empty();
    }

    Number operator()(code a, code b) const {
        if (uniform) {
            return a == b ? match : mismatch;
        }
        if (entries.empty()) {
            return mirrored ? ask(b, a) : ask(a, b);
        }
        return entries[a * columns + b];
    }

private:
    [[nodiscard]] NEARMATCH_NOINLINE Number ask(code a, code b) const {
        return units.of(source->pair(a, b));
    }
};

/// The gaps of one side as lines. Lines that forbid every gap are left out.
template <class Number>
struct line_table {
    explicit line_table(workspace& work) : opens(&work), extensions(&work) {}

    scratch_vector<Number> opens;
    /// The extension prices by code and then line; just one row if all symbols cost the same.
    scratch_vector<Number> extensions;
    bool per_symbol = false;
    /// No gap is negative, and none gets cheaper as it grows.
    bool monotone = true;

    [[nodiscard]] std::size_t size() const { return opens.size(); }
    /// The prices of one symbol on each line.
    [[nodiscard]] const Number* extend(code symbol) const {
        return extensions.data() + (per_symbol ? symbol * size() : 0);
    }
};

/// What each symbol of a gap adds at least. A negative opening price may fall on one symbol.
inline double least_per_symbol(const line_table<double>& gaps) {
    auto least = infinity<double>();
    for (std::size_t at = 0; at < gaps.extensions.size(); ++at) {
        least = std::min(least, gaps.extensions[at] + std::min(gaps.opens[at % gaps.size()], 0.0));
    }
    return least;
}

template <class Number>
struct length_table {
    explicit length_table(workspace& work) : by_length(&work) {}

    scratch_vector<Number> by_length;
    gap_shape shape = gap_shape::arbitrary;
    /// No gap is negative, and none gets cheaper as it grows.
    bool monotone = true;
};

/// Without SSE4.1, `std::floor` is slow.
template <std::floating_point Number>
bool is_whole(Number value) {
    return std::abs(value) < 0x1p62 ? static_cast<Number>(static_cast<std::int64_t>(value)) == value
                                    : std::floor(value) == value;
}

template <class Number, template <class> class Insertions, template <class> class Deletions>
struct cost_table {
    using number = Number;
    static constexpr bool of_lines = std::same_as<Insertions<Number>, line_table<Number>> &&
                                     std::same_as<Deletions<Number>, line_table<Number>>;

    explicit cost_table(workspace& work) : pairs(work), insertions(work), deletions(work) {}

    pair_table<Number> pairs;
    Insertions<Number> insertions;
    Deletions<Number> deletions;

    /// The largest magnitude of a finite price, if `Number` is a floating-point type.
    Number largest{};
    /// A power of two that makes every finite price whole, or 0. It takes costs such as 9.5 and
    /// 0.5 to the integer kernels.
    double scale = 1;

    [[nodiscard]] bool monotone() const { return insertions.monotone && deletions.monotone; }

    void note(const Number& value) {
        if constexpr (std::floating_point<Number>) {
            if (is_finite(value)) {
                largest = std::max(largest, std::abs(value));
                while (scale > 0 && !is_whole(value * scale)) {
                    scale = scale < 1024 ? 2 * scale : 0;
                }
                if (scale != 1) {
                    pairs.units.admit(value);
                }
            }
        }
    }

    /// The units of the prices, and so of the engines' limits and sums.
    [[nodiscard]] const price_units& units() const { return pairs.units; }

    /// A limit that also admits sums which rounding has pushed just past it.
    [[nodiscard]] Number tolerant(const Number& limit, std::size_t terms) const {
        if constexpr (std::floating_point<Number>) {
            if (scale == 0) {
                return limit + rounding(limit, terms);
            }
        }
        return limit;
    }

    /// How far rounding can move a sum of `terms` prices that ends at `sum`.
    [[nodiscard]] Number rounding(const Number& sum, std::size_t terms) const {
        const auto count = static_cast<Number>(terms + 4);
        const Number peak = std::abs(sum) + (pairs.least < 0 || !monotone() ? count * largest : 0);
        return 4 * count * peak * std::numeric_limits<Number>::epsilon();
    }
};

/// The table of the models that the vector kernels serve.
using gotoh_table = cost_table<double, line_table, line_table>;

} // namespace nearmatch::detail
