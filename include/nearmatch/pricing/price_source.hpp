// A cost model without its types. It is all that the tables of every kind of pattern know of the
// caller's policies, so the tables and the engines are compiled once for all models.
#pragma once

#include <nearmatch/core/price_units.hpp>
#include <nearmatch/cost/cheapest_pair.hpp>

namespace nearmatch::detail {

enum class gap_side : std::uint8_t { insertion, deletion };

/// What is known of a gap policy without asking it for a price.
struct gap_terms {
    /// Whether the policy is a function of the gap's length. Otherwise it has `lines` lines.
    bool by_length = false;
    std::size_t lines = 0;
    /// The price of extending a gap depends on the symbol.
    bool per_symbol = false;
    /// The last line is not the policy's. It is free, and takes only symbols that are ignored.
    bool added_line = false;
    cost_properties declared;
};

/// Whole costs are added in a `double` first, which is fastest. An engine throws this when its sums
/// could lose a unit there, and `with_exact_sums` then runs it again in 128 bits.
class inexact_sums : public overflow_error {
public:
    inexact_sums() : overflow_error("sums of these costs are too large to be exact") {}
};

/// A price does not suit the units in which an engine counts, so `with_coarsest_units` runs it
/// again.
class unfit_units : public error {
public:
    explicit unfit_units(price_units units)
        : error("a price needs finer units than those before it"), finer(units) {}

    price_units finer;
};

/// The price in these units. Throws `unfit_units` if admitting it would change them.
template <std::floating_point Number>
Number fitting(const price_units& units, Number price) {
    price_units finer = units;
    finer.admit(price);
    return finer == units ? units.of(price) : throw unfit_units(finer);
}

/// Whether a source may ask for other units than it was given.
enum class unit_choice : bool { fixed, open };

/// What is known of a model without asking it for the price of a symbol.
template <class Number>
struct source_terms {
    gap_terms insertions;
    gap_terms deletions;
    /// The price of a swap, in which both crossed pairs are `equal`. It is not negative.
    Number swap = infinity<Number>();
    /// The substitution policy declares that no pair is negative.
    bool non_negative = false;
    /// The model is `unit_cost`, so no sum passes the sizes of the input.
    bool unit = false;
    /// Prices need not be whole, so sums may be rounded.
    bool rounded = false;
    /// The relative precision of the cost type; 0 for integers.
    Number epsilon{};
    price_units units;
    /// It is open only if the costs are reals.
    unit_choice choice = unit_choice::fixed;
};

/// Prices as a `Number` of `units`, with infinity for a forbidden edit. A symbol is a code point,
/// the number of a token, or a code of the string engines.
template <class Number>
class price_source : public interface_base, public source_terms<Number> {
public:
    [[nodiscard]] virtual Number pair(char32_t pattern, char32_t text) const = 0;
    /// The same for the text codes from 0, in one call. Only the string engines may ask.
    virtual void pair_row(char32_t pattern, span<Number> row) const = 0;
    /// The string engines may ask only where swaps are allowed.
    [[nodiscard]] virtual bool equal(char32_t pattern, char32_t text) const = 0;
    /// These two apply to gaps that are lines.
    [[nodiscard]] virtual Number open(gap_side side, std::size_t line) const = 0;
    [[nodiscard]] virtual Number extend(gap_side side, std::size_t line, char32_t symbol) const = 0;
    /// This applies to a gap function.
    [[nodiscard]] virtual Number gap(gap_side side, std::size_t length) const = 0;

    [[nodiscard]] const gap_terms& terms(gap_side side) const {
        return side == gap_side::insertion ? this->insertions : this->deletions;
    }

    /// A price in the `units`. It may throw `unfit_units` if their choice is open.
    [[nodiscard]] Number in_units(Number price) const requires std::floating_point<Number> {
        return this->choice == unit_choice::open ? fitting(this->units, price)
                                                 : this->units.of(price);
    }

    /// Throws `inexact_sums` unless sums of a magnitude up to `largest` are exact.
    void require_exact(double largest) const {
        if (std::same_as<Number, double> && !this->rounded && largest >= exact_in_double) {
            throw inexact_sums();
        }
    }
};

/// What the patterns with classes of symbols ask besides. See `substitution_policy`.
template <class Number>
class class_source : public price_source<Number> {
public:
    [[nodiscard]] virtual bool accepts(char32_t symbol) const = 0;

    [[nodiscard]] virtual symbol_set special() const = 0;
    /// All other symbols add the same to a gap of this side.
    [[nodiscard]] virtual symbol_set special_in_gaps(gap_side side) const = 0;
    /// Call this only if `knows_classes` is set.
    [[nodiscard]] virtual symbol_pair cheapest_pair(const symbol_set& from,
                                                    const symbol_set& to) const = 0;

    bool knows_classes = false;
};

/// Returns `solve(std::type_identity<Number>())`, for a `Number` in which its sums are exact. A
/// caller whose sums are always small spares the compiler the second set of engines.
template <class Cost, bool SmallSums = false, class Solve>
auto with_exact_sums(Solve solve) {
    if constexpr (std::integral<Cost> && !SmallSums) {
        try {
            return solve(std::type_identity<double>());
        } catch (const inexact_sums&) {
            return solve(std::type_identity<wide_number>());
        }
    } else {
        return solve(std::type_identity<number_for<Cost>>());
    }
}

} // namespace nearmatch::detail
