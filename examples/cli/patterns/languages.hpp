// The operands that stand for many strings.
#pragma once

#include "cli/patterns/grammar_file.hpp"
#include "cli/patterns/jflap.hpp"
#include "cli/patterns/pattern_flags.hpp"
#include "cli/patterns/word_list.hpp"

#include <variant>

namespace cli {

using language = std::variant<nm::regex, nm::automaton, nm::pushdown_automaton, nm::grammar>;

/// A file is read once, since it may be a pipe. Beside a sequence file, case is ignored.
class language_source {
public:
    language_source(const pattern_flags& asked, std::size_t position);

    [[nodiscard]] bool is_context_free() const;
    [[nodiscard]] language compile(bool sequences) const;
    /// Of one that is not context-free.
    [[nodiscard]] nm::automaton to_automaton(bool sequences) const;
    /// Of one that is.
    [[nodiscard]] nm::grammar to_grammar(bool sequences) const;
    [[nodiscard]] std::vector<double> mistake_costs() const;
    /// The letter that it has for both T and U, or 0 if it tells them apart.
    [[nodiscard]] char thymine() const;
    /// Null unless it is a file of words.
    [[nodiscard]] const word_list* words() const { return words_.get(); }

private:
    void read();
    [[nodiscard]] language from_text(bool sequences) const;

    const pattern_flags* asked_;
    const operand* operand_;
    std::string name_;
    std::string text_;
    /// In place of the text, if that is a grammar.
    std::optional<grammar_file> grammar_;
    /// In place of the text.
    std::optional<machine> machine_;
    std::shared_ptr<const word_list> words_;
};

/// Those of the first two operands that are languages. Under --inner there is no second, and the
/// patterns of -f are none.
class language_operands {
public:
    explicit language_operands(const pattern_flags& asked);

    /// The letter that stands for both T and U in the nucleotides that they meet, or 0.
    [[nodiscard]] char thymine() const;

    std::optional<language_source> first;
    std::optional<language_source> second;

private:
    const pattern_flags* asked_;
};

} // namespace cli
