// The operands that stand for many strings.
#pragma once

#include "grammar_file.hpp"
#include "jflap.hpp"
#include "request.hpp"

#include <nearmatch/grammar.hpp>
#include <nearmatch/regex.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace cli {

using language = std::variant<nearmatch::regex, nearmatch::automaton, nearmatch::pushdown_automaton,
                              nearmatch::grammar>;

/// A file is read once, since it may be a pipe. Beside a sequence file, case is ignored.
class language_source {
public:
    language_source(const request& asked, std::size_t position);

    [[nodiscard]] bool is_context_free() const;
    [[nodiscard]] language compile(bool sequences, number scale = 1) const;
    /// Of one that is not context-free.
    [[nodiscard]] nearmatch::automaton to_automaton(bool sequences) const;
    /// Of one that is. Its known mistakes count in units of 1 / scale.
    [[nodiscard]] nearmatch::grammar to_grammar(bool sequences, number scale = 1) const;
    [[nodiscard]] std::vector<double> mistake_costs() const;

private:
    void read();
    [[nodiscard]] language from_text(bool ignore_case, number scale) const;

    const request* asked_;
    const operand* operand_;
    std::string name_;
    std::string text_;
    /// In place of the text, if that is a grammar.
    std::optional<grammar_file> grammar_;
    /// In place of the text.
    std::optional<machine> machine_;
};

} // namespace cli
