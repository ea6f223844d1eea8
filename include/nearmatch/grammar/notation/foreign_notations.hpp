#pragma once

#include <nearmatch/grammar/notation/grammar_source.hpp>

namespace nearmatch::detail {

/// For a source that could not be read: throws a `grammar_error` that names its notation, if it has
/// the marks of one that no reader serves.
template <class = lazy>
void refuse_foreign_notation(const grammar_source& source) {
    struct mark {
        std::u32string_view begins_line;
        const char* notation;
    };
    constexpr std::array<mark, 10> marks{{{U"%%", "Yacc or Bison"},
                                          {U"%token", "Yacc or Bison"},
                                          {U"%import ", "Lark"},
                                          {U"%ignore ", "Lark"},
                                          {U"?start:", "Lark"},
                                          {U"start:", "Lark"},
                                          {U"module.exports = grammar", "tree-sitter"},
                                          {U"export default grammar", "tree-sitter"},
                                          {U"  \"rules\": {", "tree-sitter"},
                                          {U"grammar(", "tree-sitter"}}};
    const std::u32string lines = U'\n' + std::u32string(source.whole());
    // Only ANTLR has such a head, and its rules look like Lark's.
    if (lines.find(U"\ngrammar ") != std::u32string::npos ||
        lines.find(U"\nparser grammar ") != std::u32string::npos) {
        return;
    }
    for (const mark& each : marks) {
        if (const std::size_t at = lines.find(U'\n' + std::u32string(each.begins_line));
            at != std::u32string::npos) {
            source.fail(std::string("this is a grammar for ") + each.notation +
                            ", which is not supported; ANTLR 4, ABNF, GBNF, W3C EBNF and NLTK are",
                        at, "");
        }
    }
}

} // namespace nearmatch::detail
