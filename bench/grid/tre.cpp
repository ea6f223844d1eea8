#include "peers.hpp"

#ifdef NEARMATCH_HAVE_TRE
#include <tre/tre.h>
#endif

#include <memory>
#include <stdexcept>

void grid::add_tre_search([[maybe_unused]] contest& to,
                          [[maybe_unused]] const std::vector<string_pair>& pairs,
                          [[maybe_unused]] int bound) {
#ifdef NEARMATCH_HAVE_TRE
    const auto room = std::make_shared<regex_t>();
    if (tre_regcomp(room.get(), pairs[0].first.c_str(), REG_EXTENDED) != REG_OK) {
        throw std::runtime_error("TRE cannot compile " + pairs[0].first);
    }
    const std::shared_ptr<regex_t> compiled(room.get(), [room](regex_t* old) { tre_regfree(old); });
    regaparams_t costs{};
    tre_regaparams_default(&costs);
    costs.max_cost = bound;
    to.peers.push_back(
        each_pair("TRE", pairs, [=](const std::string& /*source*/, const std::string& text) {
            regmatch_t place{};
            regamatch_t found{};
            found.nmatch = 1;
            found.pmatch = &place;
            return tre_reganexec(compiled.get(), text.data(), text.size(), &found, costs, 0) ==
                           REG_OK
                       ? found.cost
                       : bound + 1;
        }));
#endif
}
