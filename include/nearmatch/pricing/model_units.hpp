// Chooses the `price_units` for an engine that asks for prices while it runs. The string engines
// need none of this, since their table has all prices before the first sum; see tabulate.hpp.
#pragma once

#include <nearmatch/pricing/model_kinds.hpp>
#include <nearmatch/pricing/price_source.hpp>

namespace nearmatch::detail {

/// The units that suit the prices which depend on no symbol and no length.
template <class Cost, class Costs>
price_units constant_units([[maybe_unused]] const Costs& costs) {
    price_units units;
    if constexpr (std::floating_point<Cost>) {
        const auto admit = [&]<class Price>([[maybe_unused]] const Price& value,
                                            [[maybe_unused]] const char* edit) {
            if constexpr (price<Price>) {
                units.admit(price_as<Cost, number_for<Cost>>(value, edit));
            }
        };
        const auto admit_gaps = [&]<class Policy>([[maybe_unused]] const Policy& gaps,
                                                  [[maybe_unused]] const char* edit) {
            if constexpr (line_gap_policy<Policy>) {
                for (const auto& line : gaps.lines()) {
                    admit(line.open, edit);
                    admit(line.extend, edit);
                }
            } else {
                units.admit_reals();
            }
        };
        admit(swap_price(costs), "a transposition");
        admit_gaps(costs.insertion, "an insertion");
        admit_gaps(costs.deletion, "a deletion");
        if constexpr (by_equality<substitution_of<Costs>>::applies) {
            const auto& pairs = by_equality<substitution_of<Costs>>::prices(costs.substitution);
            admit(pairs.match, "a match");
            admit(pairs.mismatch, "a substitution");
        }
    }
    return units;
}

/// Units that suit every price of the model. They serve a search, which cannot begin anew once it
/// has reported a match. Its filters divide the prices by their common factor, so units that are
/// too fine take no time.
template <class Cost, class Costs>
price_units lasting_units(const Costs& costs) {
    constexpr bool constant = uniform_model<Costs> && line_gap_policy<insertion_of<Costs>> &&
                              line_gap_policy<deletion_of<Costs>>;
    price_units units = constant || !std::floating_point<Cost> ? constant_units<Cost>(costs)
                                                               : price_units::finest();
    units.admit_reals();
    return units;
}

/// As `with_exact_sums`, but it returns `solve(number, units)` in the coarsest units that suit the
/// prices which `solve` asks for. It begins with `units`, and anew whenever `fitting` throws. That
/// happens at most twelve times, since a million has twelve prime factors.
template <class Cost, bool SmallSums = false, class Solve>
auto with_coarsest_units(price_units units, Solve solve) {
    if constexpr (std::floating_point<Cost>) {
        for (;;) {
            try {
                return solve(std::type_identity<number_for<Cost>>(), units);
            } catch (const unfit_units& fault) {
                units = fault.finer;
            } catch (const inexact_sums&) {
                if (!units.all_whole()) {
                    throw;
                }
                units.admit_reals();
            }
        }
    } else {
        return with_exact_sums<Cost, SmallSums>([&](auto number) { return solve(number, units); });
    }
}

} // namespace nearmatch::detail
