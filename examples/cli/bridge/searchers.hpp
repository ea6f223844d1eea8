#pragma once

#include "cli/arguments/request.hpp"
#include "cli/bridge/matcher.hpp"
#include "cli/text/symbols.hpp"

#include <memory>

namespace cli {

/// For the pattern of `search`, or those of -f.
std::shared_ptr<const searcher> searcher_of(const request& asked,
                                            const matcher_factory& make_matcher, speller& spell,
                                            bool sequences);

} // namespace cli
