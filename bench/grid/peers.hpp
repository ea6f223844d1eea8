// The other libraries, each with its best exact settings. One that is missing, or cannot serve the
// call, adds no side.
#pragma once

#include "cell.hpp"

#include <nearmatch/core/options.hpp>

namespace grid {

/// `form` and `metric` are those of rapidfuzz_times.py. A negative bound is none.
void add_rapidfuzz(contest& to, const std::string& form, const std::string& metric, int bound,
                   const strings& queries, const strings& targets);

struct scoring {
    int reward;
    /// 0 stands for BLOSUM62.
    int mismatch;
    int open;
    int extend;
    /// A second line, unless these are 0.
    int long_open = 0;
    int long_extend = 0;
};

/// Adds edlib, WFA2, parasail and ksw2.
void add_aligners(contest& to, const std::vector<string_pair>& pairs, scoring prices,
                  nearmatch::mode kind, bool aligns);

/// These two find the cheapest occurrence, with its begin and end.
void add_edlib_search(contest& to, const std::vector<string_pair>& pairs, int bound);
void add_tre_search(contest& to, const std::vector<string_pair>& pairs, int bound);

} // namespace grid
