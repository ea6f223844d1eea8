#pragma once

#include <nearmatch/grammar/compile/compiled_grammar.hpp>
#include <nearmatch/grammar/input/coded_text.hpp>
#include <nearmatch/pricing/gap_prices.hpp>

namespace nearmatch::detail {

inline void check_text_size(std::size_t symbols) {
    if (symbols >= endless_gap) {
        throw limit_error("a grammar has a limit of 2^30 symbols in a text");
    }
}

/// Ends the message of a search that has given up.
template <class = lazy>
std::string advice_for(const std::string& first_break) {
    return join_text(
        ". The text first breaks at ", first_break,
        ". Mend it there, repair it in parts, or give the grammar its errors as known mistakes");
}

/// A grammar and a text, as the engines see them.
struct grammar_problem {
    const grammar_form* form;
    /// The grammar without its known mistakes, which is `form` itself if there are none.
    const grammar_form* strict;
    const coded_text* text;
    /// The symbols that count as letters or digits in the rules for ties (pricing/weight.hpp).
    const symbol_set* letters;
    /// For a text of tokens: adds to each terminal the text's tokens that it matches.
    std::function<void(heap_vector<symbol_class>&)> add_tokens = nullptr;
    /// Under a lexer: the tokens that `text` stands for, and the characters that they were cut
    /// from.
    const token_text* tokens = nullptr;
    const coded_text* characters = nullptr;

    /// Where a symbol of `text` stands, for a message.
    template <class = lazy>
    [[nodiscard]] std::string place_of(std::size_t offset) const {
        return tokens != nullptr ? characters->place_of(tokens->begin_of(offset))
                                 : text->place_of(offset);
    }

    template <class = lazy>
    [[nodiscard]] heap_vector<symbol_class> adapt(heap_vector<symbol_class> terminals) const {
        if (add_tokens) {
            add_tokens(terminals);
        }
        return terminals;
    }
};

} // namespace nearmatch::detail
