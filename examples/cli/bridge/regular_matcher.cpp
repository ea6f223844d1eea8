#include "cli/bridge/matcher_for.hpp"
#include "cli/patterns/languages.hpp"

namespace cli {

matcher_factory regular_matchers(const request& asked, const language_source& source,
                                 bool folds_prices) {
    return with_cost_model(asked, folds_prices, [&]<class Costs>(const Costs& costs) {
        return matcher_factory([=, &asked](std::string_view /*pattern*/, bool sequences) {
            const auto make =
                [&]<class Pattern>(const Pattern& pattern) -> std::shared_ptr<const matcher> {
                if (asked.symbols == symbol_kind::bytes) {
                    return std::make_shared<matcher_for<Pattern, unsigned char, Costs>>(
                        pattern, costs, asked);
                }
                return std::make_shared<matcher_for<Pattern, char, Costs>>(pattern, costs, asked);
            };
            const language pattern = source.compile(sequences);
            const auto* expression = std::get_if<nm::regex>(&pattern);
            return expression != nullptr ? make(*expression)
                                         : make(std::get<nm::automaton>(pattern));
        });
    });
}

std::shared_ptr<const searcher> regular_set_searcher(const request& asked,
                                                     const std::vector<nm::regex>& patterns,
                                                     bool folds_prices) {
    if (asked.symbols != symbol_kind::characters) {
        throw failure("with --bytes or --tokens, the patterns of -f are strings: they need -F, and "
                      "exclude -w and -x");
    }
    return with_cost_model(
        asked, folds_prices,
        [&]<class Costs>(const Costs& costs) -> std::shared_ptr<const searcher> {
            return std::make_shared<searcher_for<nm::pattern_set<nm::regex>, char, Costs>>(
                nm::pattern_set{patterns}, costs, asked);
        });
}

} // namespace cli
