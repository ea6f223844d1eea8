// The flags that say what is compared with what, and the form in which the two sides meet.
#pragma once

#include "cli/bridge/call_flags.hpp"
#include "cli/input/reading.hpp"
#include "cli/patterns/pattern_file.hpp"

namespace cli {

enum class notation : std::uint8_t { guess, abnf, gbnf, ebnf, nltk, antlr };

struct grammar_flags {
    std::string start;
    notation written_in = notation::guess;
    bool lexer = false;
    bool ignore_actions = false;
};

enum class machine_format : std::uint8_t { att, dot };

struct automaton_flags {
    std::optional<nm::acceptance> accept;
    nm::att_labels labels = nm::att_labels::guess;
    machine_format to = machine_format::att;
    std::optional<std::string> alphabet;
};

struct pattern_flags : call_flags {
    /// The pattern comes first.
    std::vector<operand> operands;
    /// Under -f. The first operand then has their lines, and the kind that serves them all.
    std::vector<listed_pattern> patterns;
    file_format format = file_format::guess;
    grammar_flags grammar;
    automaton_flags automata;
    bool whole_words = false;
    bool whole_lines = false;
    bool both_strands = false;
    /// Both operands are then the one that was given.
    bool inner = false;
};

/// The letter that stands for both T and U among nucleotides: U if the expressions or prices have
/// only that, else T. It is 0 where they must stay apart.
char written_thymine(const pattern_flags& asked);

/// Brings texts and literals into the form in which they are compared. Sequences are compared as
/// they are. The flags must outlive it.
normaliser normaliser_for(const pattern_flags& asked, bool sequences);

/// `thymine` is as in `spelling_rules`.
speller speller_for(const pattern_flags& asked, bool sequences, char thymine);

/// Compiles expressions whose literals have the form of the texts. Beside a sequence file, case is
/// ignored. `letters` holds those of all the expressions, which tell whether they are nucleotides.
std::function<nm::regex(std::string_view)>
expression_compiler(const pattern_flags& asked, bool sequences, std::string_view letters);

} // namespace cli
