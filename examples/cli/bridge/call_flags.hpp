// The flags that become the bound, the costs and the options of a call of the library.
#pragma once

#include "cli/text/symbols.hpp"

#include <nearmatch/nearmatch.hpp>

namespace cli {

/// Wide enough for every 64-bit integer on most platforms. Infinity forbids an edit.
using number = long double;

enum class nucleotide_codes : std::uint8_t { literal, both_sides, pattern_only };

struct cost_flags {
    struct line {
        number open;
        number extend;
    };

    number match = 0;
    number mismatch = 1;
    std::optional<nm::score_matrix<number>> matrix;
    std::vector<nm::listed_price> prices;
    /// The paths from which those two have been read.
    std::vector<std::string> files;
    number insertion = 1;
    number deletion = 1;
    number open = 0;
    number block = 1;
    number swap = std::numeric_limits<number>::infinity();
    std::vector<line> pieces;
    /// A and B, or A, B and P; empty where gaps are lines.
    std::vector<number> gap_function;
    bool ignore_case = false;
    bool ignore_accents = false;
    nucleotide_codes iupac = nucleotide_codes::literal;
};

/// Takes a built-in matrix, or else that of a file.
void set_matrix(const std::string& name, cost_flags& to);
/// Appends the prices of a file.
void add_prices(const std::string& path, cost_flags& to);

enum class tree_form : std::uint8_t { none, outline, dot };

struct call_flags {
    cost_flags costs;
    std::optional<number> bound;
    nm::options settings;
    symbol_kind symbols = symbol_kind::characters;
    /// Whether any operand is a language.
    bool has_language = false;
    /// These two apply to a repair by a grammar.
    tree_form tree = tree_form::none;
    std::size_t alternatives = 1;
};

/// Whether a part of the pattern may be left out.
inline bool frees_pattern(const nm::options& settings) {
    return settings.mode >= nm::mode::overlap || settings.free_ends.pattern_begin ||
           settings.free_ends.pattern_end;
}

} // namespace cli
