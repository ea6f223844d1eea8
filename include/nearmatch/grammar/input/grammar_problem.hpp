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

/// A grammar and a text, as the engines see them.
struct grammar_problem {
    const grammar_form* form;
    /// The same without its known mistakes, which is `form` itself if there are none.
    const grammar_form* strict;
    const coded_text* text;
    /// The symbols that count as letters or digits in the rules for ties (pricing/weight.hpp).
    const symbol_set* letters;
    /// For a text of tokens: adds to each terminal the text's tokens that it matches.
    std::function<void(heap_vector<symbol_class>&)> add_tokens = nullptr;

    template <class = lazy>
    [[nodiscard]] heap_vector<symbol_class> adapt(heap_vector<symbol_class> terminals) const {
        if (add_tokens) {
            add_tokens(terminals);
        }
        return terminals;
    }
};

} // namespace nearmatch::detail
