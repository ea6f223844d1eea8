// The verbs for grammars under a model of the reference, behind virtual functions.
#pragma once

#include "support/subject.hpp"

#include <nearmatch/grammar.hpp>
#include <nearmatch/regex.hpp>

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace support {

using language = std::variant<nearmatch::automaton, nearmatch::grammar>;
using grammar_alignment = nearmatch::grammar_alignment<double>;

/// The members are those of `subject`.
class grammar_subject {
public:
    grammar_subject() = default;
    grammar_subject(const grammar_subject&) = delete;
    grammar_subject& operator=(const grammar_subject&) = delete;
    virtual ~grammar_subject() = default;

    std::string name;
    reference::costs definition;
    double grain = 1;

    [[nodiscard]] virtual double distance(const nearmatch::grammar& pattern, std::string_view text,
                                          double bound,
                                          const nearmatch::options& settings) const = 0;
    [[nodiscard]] virtual std::vector<grammar_alignment>
    repairs(const nearmatch::grammar& pattern, std::string_view text, std::size_t count,
            double bound, const nearmatch::options& settings) const = 0;
    [[nodiscard]] virtual occurrences search(const nearmatch::grammar& pattern,
                                             std::string_view text, double bound, bool all_ends,
                                             std::size_t chunk,
                                             const nearmatch::options& settings) const = 0;
    /// Between two languages, or without a second within the first.
    [[nodiscard]] virtual std::optional<nearmatch::alignment<double>>
    nearest_pair(const language& first, const std::optional<language>& second,
                 double bound) const = 0;
};

using grammar_pointer = std::unique_ptr<grammar_subject>;

grammar_pointer grammar_twin(const reference::costs& model, const std::string& name, double grain);

/// Unit costs, small weights, any lines, or concave functions, whole or real.
grammar_pointer any_grammar_subject(generator& random);

} // namespace support
