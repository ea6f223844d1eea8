// What `repair` prints without --json.
#pragma once

#include "cli/bridge/matcher.hpp"
#include "cli/input/records.hpp"
#include "cli/patterns/pattern_flags.hpp"

namespace cli {

/// Makes the member's matches what the text has there: its case, its form of an accent, its U.
/// `spelled` are the runs with the offsets of the spelling; those of the result are the users'.
/// `pattern` is null for a language.
void restore_unchanged_parts(const spelled_text* pattern, const spelled_text& text,
                             std::span<const nm::edit> spelled, bool sequences, repaired& result);

/// A record of FASTA or FASTQ as it was read, with the member for its residues. A new base has the
/// lowest quality.
std::string repaired_record(const record& entry, const nm::alignment<number>& aligned);

/// A text with the words of the member, and its own white space. The runs count bytes, and no two
/// edits are neighbours.
std::string repaired_words(std::string_view text, const nm::alignment<number>& aligned);

class repair_printer {
public:
    repair_printer(const pattern_flags& asked, const source& texts)
        : asked_(&asked), texts_(&texts) {}

    /// The alternative of this rank, from 0, for a record. Its offsets are those that users count.
    void print(std::size_t index, const repaired& result, std::size_t rank);
    /// One of several records has no repair. It is printed as it was, so that the file loses none.
    void print_unrepaired(std::size_t index);

    [[nodiscard]] bool left_some() const { return left_some_; }

private:
    /// With `as_saved` it has the file's encoding, unless it goes to a terminal.
    void write(std::string_view text, bool as_saved);

    const pattern_flags* asked_;
    const source* texts_;
    bool begun_ = false;
    bool line_is_open_ = false;
    bool left_some_ = false;
};

} // namespace cli
