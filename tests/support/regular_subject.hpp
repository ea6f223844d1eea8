// The verbs for regular patterns under a model of the reference, behind virtual functions.
#pragma once

#include "support/subject.hpp"

#include <nearmatch/regex.hpp>

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

namespace support {

using regular = std::variant<nearmatch::regex, nearmatch::automaton, nearmatch::motif_chain>;
using regular_alignment = nearmatch::regular_alignment<double>;

/// The members are those of `subject`.
class regular_subject {
public:
    regular_subject() = default;
    regular_subject(const regular_subject&) = delete;
    regular_subject& operator=(const regular_subject&) = delete;
    virtual ~regular_subject() = default;

    std::string name;
    reference::costs definition;
    double grain = 1;

    [[nodiscard]] virtual double distance(const regular& pattern, std::string_view text,
                                          double bound,
                                          const nearmatch::options& settings) const = 0;
    [[nodiscard]] virtual std::optional<regular_alignment>
    align(const regular& pattern, std::string_view text, double bound,
          const nearmatch::options& settings) const = 0;
    [[nodiscard]] virtual regular_alignment
    align_match(const regular& pattern, std::string_view text, const reference::occurrence& found,
                const nearmatch::options& settings) const = 0;
    [[nodiscard]] virtual occurrences search(const regular& pattern, std::string_view text,
                                             double bound, bool all_ends, std::size_t chunk,
                                             const nearmatch::options& settings) const = 0;
    [[nodiscard]] virtual std::vector<occurrences>
    search_set(const nearmatch::pattern_set<nearmatch::regex>& patterns, std::string_view text,
               double bound, bool all_ends, const nearmatch::options& settings) const = 0;
};

using regular_pointer = std::unique_ptr<regular_subject>;

/// The only one that can price wide classes as the reference does.
regular_pointer regular_unit_subject();
/// The same under `transposition_cost`.
regular_pointer regular_typing_subject();
/// Small non-negative integers, as the filters take them: linear gaps, or now and then affine.
regular_pointer filterable_subject(generator& random, double swap = reference::never);
/// The same model as a subject whose gaps are lines.
regular_pointer regular_twin(const subject& model, generator& random);
/// Concave functions, rising or falling, on one side or both.
regular_pointer concave_subject(generator& random);

} // namespace support
