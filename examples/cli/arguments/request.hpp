// What the command line asks for.
#pragma once

#include <nearmatch/nearmatch.hpp>

#include <cstddef>
#include <cstdint>
#include <limits>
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

/// A file that holds neither text nor records, such as an archive. -I passes over it.
class unread_format : public failure {
public:
    using failure::failure;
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
/// `flat_file` is GenBank or EMBL.
enum class file_format : std::uint8_t { guess, text, fasta, fastq, flat_file };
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

/// One of the patterns of -f, or of the command line.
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
    std::vector<std::string> price_files;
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

enum class when : std::uint8_t { automatic, always, never };

/// What becomes of a file that has a NUL byte.
enum class binary_files : std::uint8_t { reported, skipped, shown };

enum class listed_files : std::uint8_t { none, matching, others };

/// A pattern of --include or --exclude.
struct name_rule {
    std::string glob;
    bool includes;
};

struct search_flags {
    /// Whether only the names of files are printed, or nothing.
    [[nodiscard]] bool names_only() const { return names != listed_files::none; }
    [[nodiscard]] bool has_context() const { return before || after; }

    bool all_ends = false;
    bool whole_words = false;
    bool whole_lines = false;
    bool line_numbers = false;
    bool byte_offsets = false;
    bool show_cost = false;
    bool count = false;
    listed_files names = listed_files::none;
    bool null_after_names = false;
    bool only_matches = false;
    bool invert = false;
    bool recursive = false;
    bool best = false;
    bool records = false;
    bool quiet = false;
    bool fixed = false;
    bool line_buffered = false;
    std::size_t max_count = std::numeric_limits<std::size_t>::max();
    /// Lines of context.
    std::optional<std::size_t> before;
    std::optional<std::size_t> after;
    binary_files binary = binary_files::reported;
    std::vector<name_rule> name_rules;
    std::vector<std::string> excluded_directories;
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
    bool ignore_actions = false;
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
    /// Without -f, the strings and expressions of `search` before they are joined.
    std::vector<listed_pattern> typed_patterns;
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
    bool keeps_multiples = false;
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

/// How the expressions of a request are compiled. Beside a sequence file, case is ignored.
inline nearmatch::regex_options expression_options(const request& asked, bool sequences) {
    return {.ignore_case = asked.costs.ignore_case || sequences,
            .whole_words = asked.search.whole_words,
            .whole_lines = asked.search.whole_lines,
            .nucleotide_codes = asked.costs.iupac != nucleotide_codes::literal};
}

/// The request, or the exit status if help, the version or an error has been printed.
std::variant<request, int> parse_arguments(int argc, char** argv);

} // namespace cli
