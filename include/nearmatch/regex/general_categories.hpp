// The general categories of Unicode by their names, for `\p{...}`.
#pragma once

#include <nearmatch/core/case_folding.hpp>
#include <nearmatch/core/character_classes.hpp>

namespace nearmatch::detail {

/// The name of a property in lower case, and without blanks, `_` and `-`, which do not count in it.
template <class = lazy>
std::string loose_name(std::u32string_view written) {
    std::string name;
    for (const char32_t each : written) {
        if (each != U' ' && each != U'_' && each != U'-') {
            append_utf8(name, each < 0x80 ? fold_case(each) : each);
        }
    }
    return name;
}

/// The members of a category, by its long name or its short one.
template <class Lazy = lazy>
std::optional<symbol_set> general_category(std::u32string_view written) {
    std::string name = loose_name(written);
    for (const std::string_view property : {"gc=", "generalcategory="}) {
        name.erase(0, name.starts_with(property) ? property.size() : 0);
    }
    const std::string_view names = category_names;
    if (const std::size_t at = names.find(' ' + name + '='); at != std::string_view::npos) {
        const std::size_t first = at + name.size() + 2;
        name = names.substr(first, names.find(' ', first) - first);
    }
    const bool cased = name == "lc";
    symbol_set members = in_categories<Lazy>([&](std::string_view own) {
        return cased ? own == "Lu" || own == "Ll" || own == "Lt"
                     : (own[0] | ' ') == name[0] &&
                           (name.size() == 1 || own.substr(1) == std::string_view(name).substr(1));
    });
    return members.empty() ? std::nullopt : std::optional(std::move(members));
}

} // namespace nearmatch::detail
