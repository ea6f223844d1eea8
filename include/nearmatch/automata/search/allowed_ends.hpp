#pragma once

#include <nearmatch/automata/compile/compiled_pattern.hpp>
#include <nearmatch/core/free_ends.hpp>

namespace nearmatch::detail {

/// Where in the text an alignment may begin and end.
struct allowed_ends {
    contexts begins = assertion::always;
    contexts ends = assertion::always;

    static allowed_ends of(free_ends free, const compiled_pattern& pattern) {
        require_whole_pattern(free, "a regular expression or an automaton");
        return {pattern.begins & (free.text_begin ? assertion::always : assertion::text_begin),
                pattern.ends & (free.text_end ? assertion::always : assertion::text_end)};
    }

    [[nodiscard]] bool anywhere() const { return (begins & ends) == assertion::always; }
};

} // namespace nearmatch::detail
