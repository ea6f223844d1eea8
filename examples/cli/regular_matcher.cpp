#include "matcher_for.hpp"

namespace cli {
namespace {

nm::regex compile(const request& asked, std::string_view source, bool sequences) {
    if (asked.operands[0].kind == operand::form::prosite) {
        return nm::regex::from_prosite(source);
    }
    const nm::regex_options flags{.ignore_case = asked.costs.ignore_case || sequences,
                                  .whole_words = asked.search.whole_words};
    if (asked.symbols != symbol_kind::bytes) {
        return nm::regex(source, flags);
    }
    std::u32string bytes;
    for (const char byte : source) {
        bytes += static_cast<unsigned char>(byte);
    }
    return nm::regex(bytes, flags);
}

} // namespace

matcher_factory regular_matchers(const request& asked) {
    return with_cost_model(asked, [&]<class Costs>(const Costs& costs, number scale) {
        return matcher_factory(
            [=, &asked](std::string_view source, bool sequences) -> std::shared_ptr<const matcher> {
                const nm::regex pattern = compile(asked, source, sequences);
                if (asked.symbols == symbol_kind::bytes) {
                    return std::make_shared<matcher_for<nm::regex, unsigned char, Costs>>(
                        pattern, costs, scale, asked);
                }
                return std::make_shared<matcher_for<nm::regex, char, Costs>>(pattern, costs, scale,
                                                                             asked);
            });
    });
}

} // namespace cli
