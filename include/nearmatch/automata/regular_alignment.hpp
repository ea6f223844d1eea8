#pragma once

#include <nearmatch/core/alignment.hpp>
#include <nearmatch/core/sequence.hpp>

namespace nearmatch {

/// What a group of a regular expression, or a motif of a chain, is aligned with. Text symbols that
/// are inserted at its borders lie outside.
struct capture {
    std::size_t text_begin = 0;    ///< Its start in the whole text.
    std::size_t text_end = 0;      ///< Its end there.
    std::size_t pattern_begin = 0; ///< Its start in the nearest member.
    std::size_t pattern_end = 0;   ///< Its end there.

    /// Compares all fields.
    friend bool operator==(const capture&, const capture&) = default;
};

/// The result of `align` for a regular pattern. `pattern_string` is the nearest member, and the
/// pattern's offsets count its elements.
template <class Cost, class PatternString = std::string, class TextString = PatternString>
struct regular_alignment : alignment<Cost, PatternString, TextString> {
    /// The whole alignment, and then the groups in the order in which they open. One that is not
    /// passed is empty; one in a loop holds its last round.
    std::vector<std::optional<capture>> groups;
    /// The name of each of `groups`, or an empty string for a group without one.
    std::vector<std::string> group_names;

    /// The group with this number. Throws `argument_error` if there is none.
    [[nodiscard]] std::optional<capture> group(std::size_t number) const {
        if (number >= groups.size()) {
            throw argument_error(detail::join_text("the pattern has no group ", number));
        }
        return groups[number];
    }

    /// The group with this name. Throws `argument_error` if there is none.
    [[nodiscard]] std::optional<capture> group(std::string_view name) const {
        const auto found = std::find(group_names.begin(), group_names.end(), name);
        if (name.empty() || found == group_names.end()) {
            throw argument_error(
                detail::join_text("the pattern has no group named '", detail::describe(name), "'"));
        }
        return groups[static_cast<std::size_t>(found - group_names.begin())];
    }

    /// Compares all fields.
    friend bool operator==(const regular_alignment&, const regular_alignment&) = default;
};

} // namespace nearmatch
