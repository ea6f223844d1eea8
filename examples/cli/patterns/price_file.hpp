#pragma once

#include "cli/arguments/request.hpp"

#include <string>
#include <vector>

namespace cli {

/// Appends the prices of a file.
void add_prices(const std::string& path, std::vector<nearmatch::listed_price>& prices);

/// The request's prices, for each symbol that stands for a listed one. Beside
/// a sequence file, case is ignored.
nearmatch::price_list<> listed_prices(const request& asked, bool sequences);

} // namespace cli
