#pragma once

#include "cli/input/files.hpp"
#include "cli/input/records.hpp"

namespace cli {

/// Reads an operand, and says its doubts. A long sequence file comes in batches of records, so that
/// memory follows the longest record. All else comes whole.
class source_reader {
public:
    /// With `limited`, it stops reading once a text has more symbols than a call takes.
    source_reader(const operand& from, const reading& how, bool limited);
    /// For `search`, which has read the start of the file.
    source_reader(input file, std::string start, std::string path, const reading& how);

    [[nodiscard]] bool done() const { return done_; }
    /// The next batch, which may be empty.
    source next();

private:
    void fill(std::size_t size);
    /// Sets `parser_`, unless the file is to be read whole.
    void choose_parser(source& first);

    operand from_;
    bool limited_ = false;
    reading how_;
    std::optional<input> file_;
    std::string bytes_;
    std::optional<record_parser> parser_;
    bool ended_ = false;
    bool done_ = false;
};

} // namespace cli
