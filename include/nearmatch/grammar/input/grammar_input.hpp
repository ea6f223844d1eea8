// The two ways in which a grammar reads a text: as characters or numbers, and as tokens.
#pragma once

#include <nearmatch/grammar/compile/compiled_grammar.hpp>
#include <nearmatch/grammar/input/coded_text.hpp>
#include <nearmatch/grammar/input/grammar_problem.hpp>
#include <nearmatch/grammar/input/token_numbers.hpp>
#include <nearmatch/grammar/input/token_symbols.hpp>
#include <nearmatch/pricing/policy_prices.hpp>

namespace nearmatch::detail {

template <class Element>
span<const Element> within_limit(span<const Element> text) {
    check_text_size(fewest_symbols(text));
    return text;
}

/// A text of characters or numbers, coded for the engines. The arguments must outlive it.
template <class Element>
struct grammar_input {
    /// A member of the grammar, as the caller gets it.
    using member = member_string<Element>;

    template <class Policy>
    grammar_input(const compiled_grammar& pattern, span<const Element> whole,
                  const Policy& /*pairs*/, bool by_line, workspace& work)
        : elements(within_limit(whole)),
          text(symbol_text(whole), work), problem{&pattern.form({.mistakes = true}),
                                                  &pattern.form({}), &text, &letters_and_digits()} {
        if (pattern.lexer() != nullptr) {
            tokens = pattern.lexer()->cut(*problem.form, text, by_line, work);
            problem = tokens->problem();
        }
    }
    grammar_input(const grammar_input&) = delete;
    grammar_input& operator=(const grammar_input&) = delete;
    ~grammar_input() = default;

    static void append(member& out, char32_t symbol) { append_symbol(out, symbol); }

    code_points symbols;
    span<const Element> elements;
    coded_text text;
    owner<token_text> tokens;
    grammar_problem problem;
};

template <token_element Element>
struct grammar_input<Element> {
    using member = std::vector<std::string>;

    /// Throws `symbol_error` for a token that the substitution policy does not accept.
    template <class Policy>
    grammar_input(const compiled_grammar& pattern, span<const Element> whole, const Policy& pairs,
                  bool /*by_line*/, workspace& work)
        : numbers(pattern.form({.tokens = true}, work.settings()).network().words),
          symbols(numbers), elements(within_limit(whole)),
          text(symbol_text(span<const char32_t>(numbered(pairs, work))), work),
          letters(numbers.letters()),
          problem{&pattern.form({.tokens = true, .mistakes = true}, work.settings()),
                  &pattern.form({.tokens = true}, work.settings()), &text, &letters,
                  [this](heap_vector<symbol_class>& terminals) { numbers.add_to(terminals); }} {}
    grammar_input(const grammar_input&) = delete;
    grammar_input& operator=(const grammar_input&) = delete;
    ~grammar_input() = default;

    void append(member& out, char32_t symbol) const { out.push_back(numbers.token(symbol)); }

    token_numbers<> numbers;
    token_symbols<element_symbol_t<Element>> symbols;
    span<const Element> elements;
    coded_text text;
    symbol_set letters;
    grammar_problem problem;

private:
    template <class Policy>
    scratch_vector<char32_t> numbered(const Policy& pairs, workspace& work) {
        scratch_vector<char32_t> all(&work);
        for (const std::string_view token : elements) {
            const char32_t number = numbers.number(token);
            if (!accepts(pairs, symbols.in_text(number).symbol)) {
                throw symbol_error(join_text("the substitution costs have no token '",
                                             describe(token), "', which stands at offset ",
                                             all.size(), " of the text"),
                                   all.size());
            }
            all.push_back(number);
        }
        return all;
    }
};

} // namespace nearmatch::detail
