#include "cli/bridge/block_matcher.hpp"

#include "cli/bridge/cost_models.hpp"

#include <nearmatch/blocks.hpp>

namespace cli {

block_matcher block_matcher_for(const request& asked, bool sequences) {
    if (std::isinf(asked.costs.block)) {
        throw failure("--block-cost must be finite");
    }
    return with_cost_model(asked, sequences, [&]<class Costs>(const Costs& costs) {
        const nm::block_cost dist{to_price<nm::cost_t<Costs>>(asked.costs.block).value(), costs};
        return block_matcher([dist, &asked](std::string_view pattern, std::string_view text) {
            nm::options settings = asked.settings;
            settings.mode = nm::mode::global;
            auto found = nm::block_edit(pattern, text, dist, asked.blocks, settings);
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
    });
}

} // namespace cli
