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

/// One of the patterns of -f.
struct listed_pattern {
    /// Its line, or the name of its record.
    std::string name;
    std::string value;
    /// For messages: its file and line, or its record.
    std::string place;
    bool is_expression = false;
    /// Those of a FASTQ record.
    std::string qualities{};
};

enum class nucleotide_codes : std::uint8_t { literal, both_sides, pattern_only };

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
    nucleotide_codes iupac = nucleotide_codes::literal;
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
    bool records = false;
    bool quiet = false;
    bool fixed = false;
    std::vector<std::string> pattern_files;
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

enum class mapping_format : std::uint8_t { none, sam, paf };

struct request {
    command verb = command::distance;
    /// The pattern comes first.
    std::vector<operand> operands;
    /// Under -f. The first operand then has their lines, and the kind that serves them all.
    std::vector<listed_pattern> patterns;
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
    bool loci = false;
    std::int64_t min_score = nearmatch::locus_options().min_score;
    bool bed = false;
    bool both_strands = false;
    /// How many of the cheapest texts or matches are kept; 0 keeps all.
    std::size_t top = 0;
    mapping_format mapping = mapping_format::none;
    /// Both operands are then the one that was given.
    bool inner = false;
    bool paired = false;
    bool json = false;
    std::size_t width = 60;
};

/// Whether a part of the pattern may be left out.
inline bool frees_pattern(const nearmatch::options& settings) {
    return settings.mode >= nearmatch::mode::overlap || settings.free_ends.pattern_begin ||
           settings.free_ends.pattern_end;
}

/// The request, or the exit status if help, the version or an error has been printed.
std::variant<request, int> parse_arguments(int argc, char** argv);

} // namespace cli
