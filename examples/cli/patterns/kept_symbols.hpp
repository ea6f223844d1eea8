// Composing a text must not hide from a pattern what it asks for. NFC turns the Kelvin sign into K,
// which `[^\x00-\x7F]` would miss, and it takes an accent into its letter, where `\p{Mn}` would
// miss that. So a symbol stays as it is if the request tells it from its composed form.
#pragma once

#include "cli/arguments/request.hpp"
#include "cli/text/normaliser.hpp"

namespace cli {

/// Brings the texts and the literals of a request into the form in which they are compared.
/// Sequences are compared as they are. The request must outlive it.
normaliser normaliser_for(const request& asked, bool sequences);

} // namespace cli
