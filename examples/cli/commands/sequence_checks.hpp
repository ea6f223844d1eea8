// Refuses the requests on sequences that have no sound answer. Each function throws `failure`.
#pragma once

#include "cli/arguments/request.hpp"
#include "cli/input/records.hpp"

namespace cli {

/// A sign that no record holds would silently cost an edit in every match.
void require_residues(const request& asked, const listed_pattern& pattern, const source& texts);

/// Gives a note if a pattern has codes such as R or N that the request takes for plain letters, and
/// returns whether it has.
bool hint_at_codes(const request& asked, const listed_pattern& pattern);

/// --both-strands and --sam are for DNA and RNA alone. `place` names the residues.
void require_nucleotides(const request& asked, const std::string& place, std::string_view residues);
void require_nucleotides(const request& asked, const source& from);

} // namespace cli
