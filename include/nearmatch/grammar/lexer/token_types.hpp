#pragma once

#include <nearmatch/grammar/compile/rule_network.hpp>
#include <nearmatch/grammar/lexer/lexer_rules.hpp>

namespace nearmatch::detail {

/// The types by which a language says its blocks with indentation; see off_side.hpp.
struct layout_types {
    char32_t newline;
    char32_t indent;
    char32_t dedent;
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
        // keyword. A literal names a token without a predicate if it can.
        for (const int round : {0, 1, 2}) {
            for (lexer_rule& rule : lexer.rules) {
                const phrase_step* const literal = rule.literal();
                if (!rule.fragment && round == (literal == nullptr                        ? 0
                                                : rule.has(written_step::form::predicate) ? 2
                                                                                          : 1)) {
                    rule.type = add(rule.name, literal != nullptr ? literal->text : "");
                }
            }
        }
        for (const std::string& name : lexer.declared) {
            add(name, "");
        }
        for (lexer_command& command : lexer.commands) {
            complete(command, lexer);
        }
        for (const lexer_rule& rule : lexer.rules) {
            const bool withheld = has_command(rule, lexer, [](const lexer_command& each) {
                return each.hidden || each.more || !each.type_name.empty();
            });
            const bool has_choice = rule.steps.back().is(phrase_kind::choice);
            visible_.append(rule.fragment || rule.hidden || (withheld && !has_choice) ? 0 : 1,
                            rule.type);
        }
        find_layout();
    }

    /// A literal's name is a quote and its text. Null if there is no such type.
    [[nodiscard]] const char32_t* find(const std::string& name) const {
        return by_name_.find(name);
    }

    [[nodiscard]] char32_t named(const std::string& name, const grammar_source& source,
                                 std::size_t position, const std::string& user) const {
        if (find(name) == nullptr) {
            source.fail(name[0] == '\''
                            ? join_text("the lexer has no token for the literal ",
                                        quoted_name(name.substr(1)))
                            : join_text("the token ", quoted_name(name), " is not defined"),
                        position, user);
        }
        return *find(name);
    }

    /// The types that the parser can get.
    [[nodiscard]] symbol_set all() const { return symbol_set::of(visible_); }

    /// Set if a rule makes NEWLINE, and none makes INDENT and DEDENT.
    std::optional<layout_types> layout;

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

    static bool has_command(const lexer_rule& rule, const lexer_rules& lexer,
                            const callback<bool, const lexer_command&>& wanted) {
        return std::any_of(rule.steps.begin(), rule.steps.end(), [&](const written_step& each) {
            return each.kind == written_step::form::command &&
                   wanted(lexer.commands[each.step.least]);
        });
    }

    /// The value of a command's argument that is a number.
    static std::optional<std::size_t> number_in(const std::string& argument) {
        source_cursor digits(to_symbols(argument));
        const std::optional<std::size_t> value = digits.count();
        return digits.done() ? value : std::nullopt;
    }

    /// The name that has this number in ANTLR. From 1 on, it counts the tokens that a lexer grammar
    /// declares, and then the rules that keep their type. Another number names a type of its own.
    static std::string name_by_number(std::size_t number, const lexer_rules& lexer) {
        hash_map<std::string, bool> names;
        for (std::size_t k = 0; k < lexer.numbered_first; ++k) {
            names.add(lexer.declared[k], true);
        }
        for (const lexer_rule& rule : lexer.rules) {
            if (!rule.fragment && !has_command(rule, lexer, [](const lexer_command& each) {
                    return each.more || each.ends_text || !each.type_name.empty();
                })) {
                names.add(rule.name, true);
            }
        }
        return number > 0 && number <= names.size() ? names.entries()[number - 1].key
                                                    : std::to_string(number);
    }

    void complete(lexer_command& command, const lexer_rules& lexer) {
        if (!command.type_name.empty()) {
            const std::optional<std::size_t> number = number_in(command.type_name);
            command.type = number ? add(name_by_number(*number, lexer), "")
                                  : named(command.type_name, *lexer.source, command.position, "");
            visible_.append(command.hidden ? 0 : 1, command.type);
        }
        for (lexer_command::mode_change& each : command.changes) {
            each.mode =
                static_cast<std::uint32_t>(number_in(each.name).value_or(static_cast<std::size_t>(
                    std::find(lexer.modes.begin(), lexer.modes.end(), each.name) -
                    lexer.modes.begin())));
            if (each.kind != lexer_command::change::pop && each.mode >= lexer.modes.size()) {
                lexer.source->fail(
                    join_text("the mode ", quoted_name(each.name), " is not defined"),
                    command.position, "");
            }
        }
    }

    void find_layout() {
        const auto is = [this](const char* name, bool made) {
            return find(name) != nullptr &&
                   (visible_.find(*find(name)) != std::u32string::npos) == made;
        };
        if (is("NEWLINE", true) && is("INDENT", false) && is("DEDENT", false)) {
            layout = {*find("NEWLINE"), *find("INDENT"), *find("DEDENT")};
            visible_ += {layout->indent, layout->dedent};
        }
    }

    hash_map<std::string, char32_t> by_name_;
    std::u32string numbers_;
    std::u32string visible_;
};

} // namespace nearmatch::detail
