#pragma once

#include <nearmatch/strings/input/encoder.hpp>

namespace nearmatch::detail {

/// Returns `use(a, b)` for the two sequences as codes. A code of the first equals another code just
/// where the symbols are equal.
template <class A, class B, class Use>
auto with_plain_codes(span<const A> a, span<const B> b, bool ignore_case, workspace& work,
                      Use use) {
    using symbol = common_symbol<A, B>;
    const auto encoded = [&]<class Costs>(const Costs& costs) {
        encoder<symbol, Costs> input(costs, work);
        input.set_pair(a, b);
        return use(input.pattern(), input.text());
    };
    if (!ignore_case) {
        return encoded(unit_cost{});
    }
    if constexpr (std::integral<symbol> || std::convertible_to<const symbol&, std::string_view>) {
        return encoded(edit_cost{case_blind<>{}, unit_cost::insertion, unit_cost::deletion});
    } else {
        throw argument_error("only characters, bytes and words have a case to ignore");
    }
}

} // namespace nearmatch::detail
