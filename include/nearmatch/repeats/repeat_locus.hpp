// What `repeat_loci` takes and returns.
#pragma once

#include <nearmatch/core/config.hpp>

namespace nearmatch {

/// Which loci are wanted. The defaults suit genomes. Periods and lengths count symbols.
struct locus_options {
    std::size_t min_period = 1;   ///< The least period.
    std::size_t max_period = 500; ///< The greatest.
    std::size_t min_length = 0;   ///< The least length.
    /// The least score against the consensus: 2 for a match, and -7 for any other column.
    std::int64_t min_score = 50;
    bool ignore_case = true; ///< Lower case is masked sequence, and counts like upper case.
    bool skip_n = true;      ///< Leaves out runs of two or more N. Clear it for proteins.
};

/// A stretch of a text that repeats one unit, with errors. Offsets count elements.
template <class String = std::string>
struct repeat_locus {
    std::size_t begin = 0;  ///< Its first element.
    std::size_t end = 0;    ///< The one after its last.
    std::size_t period = 0; ///< The symbols of the consensus.
    double copies = 0;      ///< How many copies of the consensus it is aligned with.
    double identity = 0;    ///< The share of matches among the columns of that alignment.
    String consensus;       ///< The unit, as it stands at `begin`.

    /// Compares all fields.
    friend bool operator==(const repeat_locus&, const repeat_locus&) = default;
};

} // namespace nearmatch
