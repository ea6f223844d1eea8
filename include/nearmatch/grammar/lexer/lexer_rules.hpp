// The rules of a lexer as they were written.
#pragma once

#include <nearmatch/grammar/notation/rule_book.hpp>

namespace nearmatch::detail {

/// What ANTLR's `-> ...` says.
struct lexer_command {
    enum class change : std::uint8_t { set, push, pop };
    struct mode_change {
        change kind;
        std::string name;
        std::uint32_t mode = 0;
    };

    std::size_t position = 0;
    /// The parser does not see the token.
    bool hidden = false;
    /// The text is the start of the next token.
    bool more = false;
    /// The name of the type that the token gets, and its number; empty for that of its rule.
    std::string type_name = {};
    char32_t type = 0;
    heap_vector<mode_change> changes = {};
    /// `type(EOF)`: the parser sees nothing of the rest of the text.
    bool ends_text = false;
};

struct lexer_rule {
    std::string name;
    heap_vector<written_step> steps;
    std::uint32_t mode = 0;
    /// A fragment makes no token, and is only a part of other rules.
    bool fragment = false;
    bool hidden = false;
    char32_t type = 0;

    [[nodiscard]] bool has(written_step::form wanted) const {
        return std::any_of(steps.begin(), steps.end(),
                           [wanted](const written_step& each) { return each.kind == wanted; });
    }

    /// The literal that the rule begins with, if only code and commands follow. The parser may then
    /// name the token by it.
    [[nodiscard]] const phrase_step* literal() const {
        using form = written_step::form;
        const bool alone =
            std::all_of(steps.begin() + 1, steps.end(), [](const written_step& each) {
                return each.kind == form::command || each.kind == form::action ||
                       each.kind == form::predicate || each.is(phrase_kind::sequence) ||
                       (each.is(phrase_kind::literal) && each.step.text.empty());
            });
        return alone && !fragment && steps[0].is(phrase_kind::literal) &&
                       !steps[0].step.text.empty()
                   ? &steps[0].step
                   : nullptr;
    }
};

struct lexer_rules {
    const grammar_source* source = nullptr;
    /// Of two rules that match as much, the earlier wins.
    heap_vector<lexer_rule> rules = {};
    heap_vector<lexer_command> commands = {};
    std::vector<std::string> modes = {"DEFAULT_MODE"};
    /// Types without a rule.
    std::vector<std::string> declared = {};
    /// How many of `declared` come from a lexer grammar. ANTLR gives them the first numbers.
    std::size_t numbered_first = 0;
    /// Each literal or class of the parser that is no rule yet becomes one.
    bool takes_literals = true;
    std::size_t predicates = 0;
    /// Names code outside the rules that may change the tokens; empty if there is none.
    std::string outer_code = {};

    /// The number of a mode, which is added if it is new.
    template <class = lazy>
    std::uint32_t mode_number(const std::string& name) {
        const auto number =
            static_cast<std::size_t>(std::find(modes.begin(), modes.end(), name) - modes.begin());
        modes.resize(std::max(modes.size(), number + 1), name);
        return static_cast<std::uint32_t>(number);
    }

    /// Names some code on which the tokens depend; empty if there is none.
    template <class = lazy>
    [[nodiscard]] std::string code() const {
        for (const lexer_rule& rule : rules) {
            if (const bool acts = rule.has(written_step::form::action);
                acts || rule.has(written_step::form::predicate)) {
                return (acts ? "an action in the rule " : "a predicate in the rule ") +
                       quoted_name(rule.name);
            }
        }
        return outer_code;
    }
};

} // namespace nearmatch::detail
