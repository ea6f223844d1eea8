#pragma once

#include <nearmatch/core/config.hpp>

namespace nearmatch {

/// How a grammar is compiled.
struct grammar_options {
    /// The start rule. By default it is `root` in GBNF, in ANTLR the rule that ends in `EOF` if
    /// there is just one, and otherwise the first rule.
    std::string start = {};
    /// Makes every literal and class match in any case.
    bool ignore_case = false;
    /// The most states of all rules together, with repeats written out.
    std::size_t size_limit = 1000000;
    /// Against tokens, a literal such as "New York" stands for its words, and not for one token.
    bool split_literals = false;
    /// Multiplies the cost of each known mistake, for a model whose edits cost so much.
    double mistake_scale = 1;
    /// A callback like `options::progress`, which is called while the grammar is made. What only a
    /// verb needs is made under that verb's options.
    std::function<bool(double)> progress = nullptr;
    /// Repairs a text even if the lexer of a grammar for ANTLR depends on actions, predicates or a
    /// superclass. Those cannot be run, so valid code may then be changed.
    bool ignore_actions = false;
    /// Returns the source of the grammar for ANTLR that another names in `import` or `tokenVocab`,
    /// or nothing if there is none.
    std::function<std::optional<std::string>(const std::string& name)> find_grammar = nullptr;
};

} // namespace nearmatch
