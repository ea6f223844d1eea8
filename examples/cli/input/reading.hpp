// What is read, and how.
#pragma once

#include "cli/text/symbols.hpp"

namespace cli {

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

/// `flat_file` is GenBank or EMBL.
enum class file_format : std::uint8_t { guess, text, fasta, fastq, flat_file };

struct kept_parts {
    bool qualities = false;
    bool as_read = false;
    /// `as_read` also has what lies between the records, so that together they are the file.
    bool between = false;
};

struct reading {
    file_format format = file_format::guess;
    /// A text of bytes is not decoded, and keeps its byte-order mark.
    symbol_kind symbols = symbol_kind::characters;
    /// As for `guess_format`.
    bool as_list = false;
    kept_parts keep = {};
};

} // namespace cli
