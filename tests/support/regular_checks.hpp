// Sends a case with a regular pattern through every engine, instruction set and form of a call.
#pragma once

#include "support/checks.hpp"
#include "support/expressions.hpp"
#include "support/regular_subject.hpp"

#include <string>

namespace support {

/// A pattern of the library beside the same for the reference.
struct regular_case {
    regular_case(const expression& given);         // NOLINT(*-explicit-*): tests pass either
    regular_case(const reference::machine& given); // NOLINT(*-explicit-*)

    std::string name;
    regular pattern;
    reference::machine machine;
};

/// `distance` and `align`, without a bound and with bounds just below, at and above the cost.
void check_pair(const regular_subject& model, const regular_case& pattern, std::string text,
                nearmatch::mode kind, engine_counts& served);

/// Both reports, whole and in chunks, and the alignment of each match.
void check_search(const regular_subject& model, const regular_case& pattern, std::string text,
                  const nearmatch::options& how, double bound, engine_counts& served);

/// For a long text: the ends against the reference, and the occurrences against the sweep's.
void check_long_search(const regular_subject& model, const regular_case& pattern, std::string text,
                       bool by_line, double bound, engine_counts& served);

/// What is wrong with the results of a search, given all its substrings; empty if nothing is.
std::string search_fault(const regular_subject& model, const regular& pattern,
                         std::string_view text, const nearmatch::options& how, double bound,
                         occurrences substrings, engine_counts& served);

/// Noise with edited members of the pattern in it.
std::string text_with_members(const reference::machine& machine, std::size_t size,
                              std::string_view letters, generator& random);

} // namespace support
