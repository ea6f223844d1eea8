// The properties of Unicode that a class of ANTLR names in `\p{...}`.
#pragma once

#include <nearmatch/regex/general_categories.hpp>
#include <nearmatch/unicode/property_table.hpp>

namespace nearmatch::detail {

/// The members of the property that `property_runs` lists under just this name.
template <class Lazy = lazy>
std::optional<symbol_set> listed_property(const std::string& name) {
    const std::string_view all = property_runs<Lazy>;
    const std::size_t found = all.find(' ' + name + ' ');
    if (name.empty() || name.find(':') != std::string::npos || found == std::string_view::npos) {
        return std::nullopt;
    }
    std::size_t at = all.find(':', found) + 1;
    const auto next_length = [&] {
        char32_t length = 0;
        for (; all[at] <= '9'; ++at) {
            length = 10 * length + static_cast<char32_t>(all[at] - '0');
        }
        return 26 * length + static_cast<char32_t>(all[at++] - 'a');
    };
    std::vector<symbol_range> ranges;
    for (char32_t end = 0; all[at] != ' ';) {
        const char32_t first = end + next_length();
        end = first + next_length();
        ranges.push_back({first, end - 1});
    }
    return symbol_set(std::move(ranges));
}

/// The members of a general category or of a listed property. A script needs no `Script=`, and `In`
/// stands for `Block=`. Case, blanks, `_` and `-` do not count in the name.
template <class Lazy = lazy>
std::optional<symbol_set> antlr_property(std::u32string_view written) {
    if (std::optional<symbol_set> members = general_category<Lazy>(written)) {
        return members;
    }
    const std::string name = loose_name(written);
    using spelling = std::array<std::string_view, 2>;
    for (const auto& [given, listed] :
         {spelling{"", ""}, spelling{"", "sc="}, spelling{"script=", "sc="}, spelling{"in", "blk="},
          spelling{"block=", "blk="}, spelling{"graphemeclusterbreak=", "gcb="}}) {
        if (auto members =
                name.starts_with(given)
                    ? listed_property<Lazy>(std::string(listed) + name.substr(given.size()))
                    : std::nullopt) {
            return members;
        }
    }
    return std::nullopt;
}

} // namespace nearmatch::detail
