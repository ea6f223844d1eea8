#include "cli/bridge/matcher_for.hpp"

namespace cli {

std::shared_ptr<const matcher> string_matcher(std::string_view pattern, const cost_model& model) {
    return make_matcher<char>(pattern, model);
}

std::shared_ptr<const searcher> set_searcher(const std::vector<std::string>& patterns,
                                             const cost_model& model) {
    return make_set_searcher(nm::pattern_set{patterns}, model);
}

} // namespace cli
