#include "cli/bridge/cost_models.hpp"
#include "cli/bridge/matcher.hpp"

namespace cli {

block_trace match_blocks(std::string_view pattern, std::string_view text, const cost_model& model,
                         const nm::block_options& rules) {
    const number block = model.asked().costs.block;
    nm::options settings = model.asked().settings;
    settings.mode = nm::mode::global;
    return model.visit<true>([&]<class Costs>(const Costs& costs) {
        const nm::block_cost dist{to_price<nm::cost_t<Costs>>(block).value(), costs};
        auto found = nm::block_edit(pattern, text, dist, rules, settings);
        block_trace trace{static_cast<number>(found.cost),
                          static_cast<number>(found.lower_bound),
                          found.optimal,
                          {}};
        for (auto& [a, b, cost, aligned] : found.blocks) {
            trace.blocks.push_back({a,
                                    b,
                                    static_cast<number>(cost),
                                    {static_cast<number>(aligned.cost), a.begin, a.end, b.begin,
                                     b.end, "", "", std::move(aligned.runs)}});
        }
        return trace;
    });
}

} // namespace cli
