// What `tandem_repeats` takes and returns.
#pragma once

#include <nearmatch/core/config.hpp>

namespace nearmatch {

/// How the copies of a unit may differ, given K errors.
enum class repeat_kind : std::uint8_t {
    repetition, ///< At most K symbols in all differ from the one a period later.
    run,        ///< Any two neighbouring stretches of one period differ in at most K places.
    edit,       ///< At most K edits in all turn each copy into the next.
};

/// Which repeats are wanted. Periods and lengths count symbols.
struct repeat_options {
    repeat_kind kind = repeat_kind::repetition; ///< The definition.
    std::int64_t errors = 0;                    ///< Its K.
    std::size_t min_period = 1;                 ///< The least period.
    std::size_t max_period = 500;               ///< The greatest.
    std::size_t min_length = 0;                 ///< No repeat is shorter than two periods either.
    /// Drops a repeat if one whose period divides its own covers all but less than a period of it.
    /// That period may lie below `min_period`, so AAA is then no unit.
    bool drop_multiples = false;
    bool ignore_case = false; ///< For characters, bytes and words.
    /// Leaves out runs of two or more N, if three in four symbols of the text are bases or N.
    bool skip_n = true;
};

/// A repeat that cannot be extended by a symbol at either end. Offsets count elements.
struct tandem_repeat {
    std::size_t begin = 0;  ///< Its first element.
    std::size_t end = 0;    ///< The one after its last.
    std::size_t period = 0; ///< In symbols. For `edit`, the length of the first whole copy.
    std::size_t errors = 0; ///< In all of it, so a run may have more than K.

    /// Compares all fields.
    friend bool operator==(const tandem_repeat&, const tandem_repeat&) = default;
};

} // namespace nearmatch
