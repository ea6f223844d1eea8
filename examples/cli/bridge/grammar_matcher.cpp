#include "cli/bridge/matcher_for.hpp"
#include "cli/patterns/languages.hpp"

namespace cli {

matcher_factory grammar_matchers(const request& asked, const language_source& source,
                                 bool folds_prices) {
    return with_cost_model(
        asked, folds_prices,
        [&]<class Costs>(const Costs& costs) {
            return matcher_factory([=, &asked](std::string_view /*path*/,
                                               bool sequences) -> std::shared_ptr<const matcher> {
                const nm::grammar pattern = source.to_grammar(sequences);
                const auto make =
                    [&]<class Element>(Element /*kind*/) -> std::shared_ptr<const matcher> {
                    return std::make_shared<matcher_for<nm::grammar, Element, Costs>>(pattern,
                                                                                      costs, asked);
                };
                if (asked.symbols == symbol_kind::bytes) {
                    return make(std::uint8_t());
                }
                return asked.symbols == symbol_kind::tokens ? make(std::string_view())
                                                            : make(char());
            });
        },
        source.mistake_costs());
}

} // namespace cli
