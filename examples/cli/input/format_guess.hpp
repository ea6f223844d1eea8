// Tells sequence files from text. Quoted mail, Markdown and transcripts of Python also have lines
// that begin with '>', so the lines between must look like residues and not like words.
#pragma once

#include "cli/input/reading.hpp"
#include "cli/input/residues.hpp"

namespace cli {

struct format_guess {
    /// `guess` if more lines are needed.
    file_format format = file_format::guess;
    /// The content could well be the other.
    bool doubtful = false;
    /// The lines hold residues, and there is no header.
    bool bare = false;

    [[nodiscard]] std::string doubt(const std::string& name) const;
};

/// From the file's name, or else its first lines. `whole` says that no more will follow. Where
/// the request takes each line by itself, `as_list` keeps lines of residues from being joined.
format_guess guess_format(std::string_view lines, std::string_view path, bool whole,
                          bool as_list = false);

/// Whether a line of a FASTA record looks as if it should.
bool looks_like_residues(std::string_view line);

/// Whether the text has such lines and no others.
bool is_bare_sequence(std::string_view text);

inline bool is_comment(std::string_view line) {
    return line.starts_with(';') || line.starts_with('#') || line == "//";
}

} // namespace cli
