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
    static constexpr std::array<mark, 10> marks{{{U"%%", "Yacc or Bison"},
                                                 {U"%token", "Yacc or Bison"},
                                                 {U"%import ", "Lark"},
                                                 {U"%ignore ", "Lark"},
                                                 {U"?start:", "Lark"},
                                                 {U"start:", "Lark"},
                                                 {U"module.exports = grammar", "tree-sitter"},
                                                 {U"export default grammar", "tree-sitter"},
                                                 {U"  \"rules\": {", "tree-sitter"},
                                                 {U"grammar(", "tree-sitter"}}};
    constexpr std::size_t none = std::u32string_view::npos;
    const auto line_with = [all = source.whole()](std::u32string_view start) {
        std::size_t at = 0;
        while ((at = all.find(start, at)) != none && at > 0 && all[at - 1] != U'\n') {
            ++at;
        }
        return at;
    };
    // Only ANTLR has such a head, and its rules look like Lark's.
    if (line_with(U"grammar ") != none || line_with(U"parser grammar ") != none) {
        return;
    }
    for (const mark& each : marks) {
        if (const std::size_t at = line_with(each.begins_line); at != none) {
            source.fail(
                join_text("this is a grammar for ", each.notation,
                          ", which is not supported; ANTLR 4, ABNF, GBNF, W3C EBNF and NLTK are"),
                at, "");
        }
    }
}

} // namespace nearmatch::detail
