#pragma once

#include <array>
#include <cstddef>
#include <string_view>
#include <vector>

namespace reference {

enum class repeat_kind { repetition, run, edit };

/// Begin, period, end and errors.
using repeat = std::array<std::size_t, 4>;

/// Tests every substring against the definition, and keeps those that no symbol extends.
std::vector<repeat> maximal_repeats(std::string_view text, repeat_kind kind, std::size_t period,
                                    std::size_t most);

} // namespace reference
