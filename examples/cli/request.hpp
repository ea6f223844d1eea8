// What the command line asks for.
#pragma once

#include <nearmatch/nearmatch.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

namespace cli {

/// A fault of the command line or of an input. The tool names it and ends with status 2.
class failure : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Those up to `convert` take languages.
enum class command : std::uint8_t {
    distance,
    align,
    search,
    repair,
    convert,
    blocks,
    dotplot,
    repeats
};
enum class file_format : std::uint8_t { guess, text, fasta, fastq };
enum class symbol_kind : std::uint8_t { characters, bytes, tokens };

/// Wide enough for every 64-bit integer on most platforms. Infinity forbids an edit.
using number = long double;

struct operand {
    /// `words` is a file whose lines or records are the members.
    enum class form : std::uint8_t { file, string, regex, prosite, grammar, automaton, words };

    /// Whether it stands for many strings.
    [[nodiscard]] bool is_language() const { return kind != form::file && kind != form::string; }

    [[nodiscard]] bool is_file() const {
        return kind != form::string && kind != form::regex && kind != form::prosite;
    }

    form kind = form::string;
    std::string value;
};

struct cost_flags {
    struct line {
        number open;
        number extend;
    };

    number match = 0;
    number mismatch = 1;
    std::optional<std::string> matrix;
    std::vector<nearmatch::listed_price> prices;
    number insertion = 1;
    number deletion = 1;
    number open = 0;
    number block = 1;
    std::vector<line> pieces;
    /// A and B, or A, B and P; empty where gaps are lines.
    std::vector<number> gap_function;
    bool ignore_case = false;
    bool iupac = false;
};

enum class when : std::uint8_t { automatic, always, never };

struct search_flags {
    bool all_ends = false;
    bool whole_words = false;
    bool line_numbers = false;
    bool count = false;
    bool list_files = false;
    bool only_matches = false;
    bool invert = false;
    bool recursive = false;
    bool best = false;
    bool both_strands = false;
    bool quiet = false;
    bool fixed = false;
    when file_names = when::automatic;
    when colour = when::automatic;
};

enum class notation : std::uint8_t { guess, abnf, gbnf, ebnf, nltk, antlr };
enum class tree_form : std::uint8_t { none, outline, dot };

struct grammar_flags {
    std::string start;
    notation written_in = notation::guess;
    tree_form tree = tree_form::none;
    std::size_t alternatives = 1;
    bool lexer = false;
};

enum class machine_format : std::uint8_t { att, dot };

struct automaton_flags {
    std::optional<nearmatch::acceptance> accept;
    nearmatch::att_labels labels = nearmatch::att_labels::guess;
    machine_format to = machine_format::att;
    std::optional<std::string> alphabet;
};

enum class overlay : std::uint8_t { none, alignment, blocks };

struct request {
    command verb = command::distance;
    /// The pattern comes first.
    std::vector<operand> operands;
    cost_flags costs;
    std::optional<number> bound;
    /// The bound is that of `search` without -k.
    bool default_bound = false;
    nearmatch::options settings;
    symbol_kind symbols = symbol_kind::characters;
    file_format format = file_format::guess;
    search_flags search;
    grammar_flags grammar;
    automaton_flags automata;
    nearmatch::block_options blocks;
    std::optional<std::string> svg;
    nearmatch::dot_options dots;
    overlay drawn = overlay::none;
    nearmatch::repeat_options repeats;
    bool bed = false;
    /// Both operands are then the one that was given.
    bool inner = false;
    bool paired = false;
    bool json = false;
    std::size_t width = 60;
};

/// The request, or the exit status if help, the version or an error has been printed.
std::variant<request, int> parse_arguments(int argc, char** argv);

} // namespace cli
