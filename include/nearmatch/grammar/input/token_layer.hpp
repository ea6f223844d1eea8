// What a grammar with a lexer puts between a text and the engines, which then see one symbol for
// each token. lexer/ implements it. The calls are virtual, so other grammars compile none of that.
#pragma once

#include <nearmatch/grammar/derivation.hpp>
#include <nearmatch/grammar/input/coded_text.hpp>
#include <nearmatch/pricing/weight.hpp>

namespace nearmatch::detail {

class grammar_form;
struct grammar_problem;
template <class Number>
class terminal_prices;

/// The tokens of a row look like a token of another type, or are likely strays.
struct look_alike {
    static constexpr char32_t nothing = 0xFFFFFFFF;
    /// What the edit of a sign counts in a tie, in letters. That of a word counts one more.
    static constexpr std::int64_t unlike = 3;

    std::uint32_t row;
    char32_t type;
    /// What this edit counts in a tie, which is at most `unlike`.
    std::int64_t letters;
};

/// The place between two tokens.
struct token_gap {
    bool ends_line;
    /// A sign that the text has elsewhere between the same two tokens, or `look_alike::nothing`.
    char32_t usual;
};

/// A repair of tokens as one of characters. The tree's offsets are as `derive` leaves them.
struct written_repair {
    text_part part;
    scratch_vector<repair_step> steps;
    derivation tree;
};

/// A text that is cut into tokens.
class token_text : public interface_base {
public:
    [[nodiscard]] virtual const grammar_problem& problem() const = 0;
    [[nodiscard]] virtual span<const look_alike> look_alikes() const = 0;
    /// Where a token begins among the characters, or for the end of the tokens where the last ends.
    [[nodiscard]] virtual std::size_t begin_of(std::size_t token) const = 0;
    [[nodiscard]] virtual std::size_t end_of(std::size_t token) const = 0;
    /// The token may be the end of the tokens.
    [[nodiscard]] virtual token_gap gap_before(std::size_t token) const = 0;
    /// Whether a type is that of a keyword, a name, a number or a string, rather than of a sign.
    [[nodiscard]] virtual bool is_word(char32_t type) const = 0;

    /// Throws `argument_error` if the text is no member, but may be valid since the lexer depends
    /// on code. The two functions below call it before they edit.
    virtual void require_trust() const = 0;
    /// The best repair of all tokens by earley/earley_search.hpp; nothing beyond the limit. Throws
    /// `limit_error` after `budget` steps.
    [[nodiscard]] virtual std::optional<repair<double>>
    repair_by_earley(const terminal_prices<double>& prices, double limit,
                     std::int64_t budget) const = 0;
    [[nodiscard]] virtual written_repair write_back(const text_part& part,
                                                    span<const repair_step> steps) const = 0;
};

class token_layer : public interface_base {
public:
    /// With `by_line`, each line is cut alone, and a token of type "\n" follows it. The arguments
    /// must outlive the result.
    [[nodiscard]] virtual owner<token_text> cut(const grammar_form& parser, const coded_text& text,
                                                bool by_line, workspace& work) const = 0;

    /// How many semantic predicates the grammar has.
    std::size_t predicates = 0;
};

} // namespace nearmatch::detail
