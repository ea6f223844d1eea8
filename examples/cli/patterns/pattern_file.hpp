#pragma once

#include <string>
#include <vector>

namespace cli {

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

/// The patterns in a file of -f: its records, or else its lines that are not blank. There is at
/// least one. With `prefers_text`, only its name can make it a sequence file. Lines must be UTF-8,
/// unless `of_bytes`.
std::vector<listed_pattern> patterns_in(const std::string& path, std::string bytes,
                                        bool prefers_text = false, bool of_bytes = false);

} // namespace cli
