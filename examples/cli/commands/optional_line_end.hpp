// An editor or `echo` ends a file with a line end, which `[0-9]+` does not expect and a grammar of
// lines needs. So against a language it counts only where the alignment matches it, and is cheaper
// with it or as cheap.
#pragma once

#include "cli/arguments/request.hpp"
#include "cli/bridge/matcher.hpp"

#include <functional>
#include <memory>
#include <string_view>

namespace cli {

/// Whether an edit leaves a line end at the end of the member, so that the file needs no second.
bool makes_own_line_end(const nearmatch::alignment<number>& aligned);

/// One operand is a language, and `file` is the spelling of the other, which ends in a line end and
/// must outlive the result. `make` returns the verbs for it, with or without that end.
std::shared_ptr<const comparer> with_optional_line_end(
    const request& asked, std::string_view file,
    const std::function<std::shared_ptr<const comparer>(std::string_view)>& make);

} // namespace cli
