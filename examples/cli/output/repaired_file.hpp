// Puts a repair back into its file, so that all that needs no repair stays as it was written.
#pragma once

#include "cli/bridge/matcher.hpp"
#include "cli/input/records.hpp"
#include "cli/text/symbols.hpp"

#include <span>
#include <string>

namespace cli {

/// Makes the member's matches what the text has there: its case, its form of an accent, its U.
/// `spelled` are the runs with the offsets of the spelling; those of the result are the users'.
/// `pattern` is null for a language.
void restore_unchanged_parts(const spelled_text* pattern, const spelled_text& text,
                             std::span<const nearmatch::edit> spelled, bool sequences,
                             repaired& result);

/// A record of FASTA or FASTQ as it was read, with the member for its residues. A new base has the
/// lowest quality.
std::string repaired_record(const record& entry, const nearmatch::alignment<number>& aligned);

/// A text with the words of the member, and its own white space. The runs count bytes, and no two
/// edits are neighbours.
std::string repaired_words(std::string_view text, const nearmatch::alignment<number>& aligned);

} // namespace cli
