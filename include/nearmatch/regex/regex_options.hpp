#pragma once

#include <nearmatch/regex/syntax_tree.hpp>

namespace nearmatch {

/// How a regular expression is read. The first four can also be set within it.
struct regex_options {
    bool ignore_case = false;         ///< `(?i)`: by Unicode's simple case folding.
    bool dot_matches_newline = false; ///< `(?s)`.
    bool multiline = true;            ///< `(?m)`: `^` and `$` hold at the ends of every line.
    bool extended = false;            ///< `(?x)`: white space and `#` comments are left out.
    bool whole_words = false;         ///< No word character touches a match, as with `grep -w`.
    /// The most symbols, assertions and groups, with counted repeats written out.
    std::size_t size_limit = detail::default_size_limit;
    bool whole_lines = false; ///< A match is a whole line, as with `grep -x`.
    /// For `iupac` and `iupac_pattern`: a negated class also lacks each code that shares a base
    /// with one that it lists. So `[^G]` does not hold N or R, and `[^R]` holds neither A nor G.
    bool nucleotide_codes = false;
};

} // namespace nearmatch
