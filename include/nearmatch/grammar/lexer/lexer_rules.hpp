// The rules of a lexer as they were written, and the types of its tokens.
#pragma once

#include <nearmatch/grammar/compile/rule_network.hpp>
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
};

struct lexer_rule {
    std::string name;
    heap_vector<written_step> steps;
    std::uint32_t mode = 0;
    /// It is only a part of other rules.
    bool fragment = false;
    bool hidden = false;
    char32_t type = 0;

    /// The one literal that is all of the rule, if so.
    [[nodiscard]] const phrase_step* literal() const {
        const bool alone = steps.size() == 1 ||
                           (steps.size() == 3 && steps[1].kind == written_step::form::command);
        return alone && !fragment && steps[0].is(phrase_kind::literal) &&
                       !steps[0].step.text.empty()
                   ? &steps[0].step
                   : nullptr;
    }
};

struct lexer_rules {
    const grammar_source* source;
    /// Of two rules that match as much, the earlier wins.
    heap_vector<lexer_rule> rules = {};
    heap_vector<lexer_command> commands = {};
    std::vector<std::string> modes = {"DEFAULT_MODE"};
    /// Types without a rule.
    std::vector<std::string> declared = {};
    /// Each literal or class of the parser that is no rule yet becomes one.
    bool takes_literals = true;
    std::size_t predicates = 0;
};

/// Numbers the types of tokens, so that the engines and the policies can take them for characters.
/// A literal of one character is that character, and the other types are numbered from
/// `first_word`.
template <class = lazy>
class token_types {
public:
    /// The type of a character that begins no token.
    static constexpr char32_t stray = first_word;

    /// Completes the rules and the commands.
    explicit token_types(lexer_rules& lexer) {
        // A repair takes the lowest type where several would do, and a name says less than a
        // keyword.
        for (const bool literals : {false, true}) {
            for (lexer_rule& rule : lexer.rules) {
                if (!rule.fragment && (rule.literal() != nullptr) == literals) {
                    rule.type = add(rule.name, literals ? rule.literal()->text : "");
                }
            }
        }
        for (const std::string& name : lexer.declared) {
            add(name, "");
        }
        for (lexer_command& command : lexer.commands) {
            command.type = command.type_name.empty()
                               ? 0
                               : named(command.type_name, *lexer.source, command.position, "");
            for (lexer_command::mode_change& each : command.changes) {
                each.mode = static_cast<std::uint32_t>(
                    std::find(lexer.modes.begin(), lexer.modes.end(), each.name) -
                    lexer.modes.begin());
                if (each.kind != lexer_command::change::pop && each.mode == lexer.modes.size()) {
                    lexer.source->fail("the mode " + quoted_name(each.name) + " is not defined",
                                       command.position, "");
                }
            }
            visible_.append(command.type_name.empty() || command.hidden ? 0 : 1, command.type);
        }
        for (const lexer_rule& rule : lexer.rules) {
            const bool withheld =
                std::any_of(rule.steps.begin(), rule.steps.end(), [&](const written_step& each) {
                    const lexer_command* const command = each.kind == written_step::form::command
                                                             ? &lexer.commands[each.step.least]
                                                             : nullptr;
                    return command != nullptr &&
                           (command->hidden || command->more || !command->type_name.empty());
                });
            const bool has_choice = rule.steps.back().is(phrase_kind::choice);
            visible_.append(rule.fragment || rule.hidden || (withheld && !has_choice) ? 0 : 1,
                            rule.type);
        }
    }

    /// A literal's name is a quote and its text. Null if there is no such type.
    [[nodiscard]] const char32_t* find(const std::string& name) const {
        return by_name_.find(name);
    }

    [[nodiscard]] char32_t named(const std::string& name, const grammar_source& source,
                                 std::size_t position, const std::string& user) const {
        if (find(name) == nullptr) {
            source.fail(name[0] == '\'' ? "the lexer has no token for the literal " +
                                              quoted_name(name.substr(1))
                                        : "the token " + quoted_name(name) + " is not defined",
                        position, user);
        }
        return *find(name);
    }

    /// The types that the parser can get.
    [[nodiscard]] symbol_set all() const { return symbol_set::of(visible_); }

private:
    char32_t add(const std::string& name, const std::string& literal) {
        if (find(name) != nullptr) {
            return *find(name);
        }
        const std::u32string symbols = to_symbols(literal);
        const bool character = symbols.size() == 1 && find('\'' + literal) == nullptr;
        numbers_ += character ? symbols[0] : stray + 1 + static_cast<char32_t>(numbers_.size());
        by_name_.add(name, numbers_.back());
        if (!literal.empty()) {
            by_name_.add('\'' + literal, numbers_.back());
        }
        return numbers_.back();
    }

    hash_map<std::string, char32_t> by_name_;
    std::u32string numbers_;
    std::u32string visible_;
};

} // namespace nearmatch::detail
