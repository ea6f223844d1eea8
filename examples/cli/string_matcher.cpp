#include "matcher_for.hpp"

namespace cli {

matcher_factory string_matchers(const request& asked, bool folds_prices) {
    return with_cost_model(asked, folds_prices, [&]<class Costs>(const Costs& costs, number scale) {
        return matcher_factory([=, &asked](std::string_view pattern, bool /*sequences*/) {
            return std::make_shared<matcher_for<std::string_view, char, Costs>>(pattern, costs,
                                                                                scale, asked);
        });
    });
}

} // namespace cli
