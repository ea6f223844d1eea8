#include "cli/bridge/matcher_for.hpp"

namespace cli {

matcher_factory string_matchers(const request& asked, bool folds_prices) {
    return with_cost_model(asked, folds_prices, [&]<class Costs>(const Costs& costs) {
        return matcher_factory([=, &asked](std::string_view pattern, bool /*sequences*/) {
            return std::make_shared<matcher_for<std::string_view, char, Costs>>(pattern, costs,
                                                                                asked);
        });
    });
}

std::shared_ptr<const searcher> string_set_searcher(const request& asked,
                                                    const std::vector<std::string>& patterns,
                                                    bool folds_prices) {
    return with_cost_model(
        asked, folds_prices,
        [&]<class Costs>(const Costs& costs) -> std::shared_ptr<const searcher> {
            return std::make_shared<searcher_for<nm::pattern_set<>, char, Costs>>(
                nm::pattern_set{patterns}, costs, asked);
        });
}

} // namespace cli
