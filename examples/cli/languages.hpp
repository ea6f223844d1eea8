// The operands that stand for many strings.
#pragma once

#include "jflap.hpp"
#include "request.hpp"

#include <nearmatch/grammar.hpp>
#include <nearmatch/regex.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <variant>

namespace cli {

using language = std::variant<nearmatch::regex, nearmatch::automaton, nearmatch::pushdown_automaton,
                              nearmatch::grammar>;

/// A file is read once, since it may be a pipe. Beside a sequence file, case is ignored.
class language_source {
public:
    language_source(const request& asked, std::size_t position);

    [[nodiscard]] bool is_context_free() const;
    [[nodiscard]] language compile(bool sequences) const;
    /// Of one that is not context-free.
    [[nodiscard]] nearmatch::automaton to_automaton(bool sequences) const;
    /// Of one that is.
    [[nodiscard]] nearmatch::grammar to_grammar(bool sequences) const;

private:
    void read();
    [[nodiscard]] language from_text(bool ignore_case) const;

    const request* asked_;
    const operand* operand_;
    std::string name_;
    std::string text_;
    notation notation_ = notation::guess;
    /// In place of the text.
    std::optional<machine> machine_;
};

} // namespace cli
