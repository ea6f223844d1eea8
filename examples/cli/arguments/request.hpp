// What the command line asks for. Only the commands see all of it. Each other folder declares the
// flags that it takes, and a request is the sum of those.
#pragma once

#include "cli/input/directory_walk.hpp"
#include "cli/output/print_flags.hpp"
#include "cli/patterns/pattern_flags.hpp"

namespace cli {

class flag_table;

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

enum class overlay : std::uint8_t { none, alignment, blocks };

struct repeat_flags : nm::repeat_options {
    bool keeps_multiples = false;
    bool loci = false;
    std::optional<std::int64_t> min_score;
    bool bed = false;
};

struct request : pattern_flags, print_flags {
    /// How the operands are read.
    [[nodiscard]] reading how_to_read() const {
        const bool rewrites = verb == command::repair && !json;
        return {format,
                symbols,
                paired || whole_lines,
                {mapping == mapping_format::sam || rewrites, search.records || rewrites, rewrites}};
    }

    command verb = command::distance;
    /// Without -f, the strings and expressions of `search` before they are joined.
    std::vector<listed_pattern> typed_patterns;
    std::vector<std::string> pattern_files;
    /// The patterns of `search` are strings, whatever signs they have.
    bool fixed = false;
    /// The bound is that of `search` without -k.
    bool default_bound = false;
    walk_flags files;
    nm::block_options blocks;
    std::optional<std::string> svg;
    nm::dot_options dots;
    overlay drawn = overlay::none;
    repeat_flags repeats;
    /// How many of the cheapest texts or matches are kept; 0 keeps all.
    std::size_t top = 0;
    bool paired = false;
};

/// The request, or nothing if the help or the version has been printed. It takes the steps below.
std::optional<request> parse_arguments(int argc, char** argv);

/// The flags of the request's command, which write into it.
flag_table flags_for(request& out);
/// Throws `failure` for flags that leave no sound answer, or would destroy an input.
void refuse_unsound_flags(const request& asked);
/// Points out what the user likely did not mean. The operands are as they were typed.
void hint_at_mistakes(const request& asked);
/// Checks the operands against the command, and fills in what they leave open.
void settle_operands(request& asked);
/// Throws `failure` for a mode in which nothing is cheaper than aligning nothing.
void refuse_empty_alignments(const request& asked);

} // namespace cli
