#pragma once

#include <nearmatch/core/config.hpp>

namespace nearmatch {

/// The library's version, as major.minor.patch.
inline constexpr std::string_view version = "0.2.0";

} // namespace nearmatch
