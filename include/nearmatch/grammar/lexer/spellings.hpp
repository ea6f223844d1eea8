// How a repair writes a token that the text lacks, and which tokens look alike.
#pragma once

#include <nearmatch/grammar/input/token_layer.hpp>
#include <nearmatch/grammar/lexer/scanner.hpp>
#include <nearmatch/verbs/distance.hpp>

namespace nearmatch::detail {

template <class = lazy>
class token_spellings {
public:
    token_spellings(const lexer_rules& lexer, const lexer_network<>& network, workspace& work)
        : separators_(network.modes) {
        lexer_dfa<> automaton(network, work);
        for (const lexer_rule& rule : lexer.rules) {
            if (rule.literal() != nullptr) {
                add_literal(automaton, rule, several_commands_.size());
            }
            const auto commands =
                std::count_if(rule.steps.begin(), rule.steps.end(), [](const written_step& each) {
                    return each.kind == written_step::form::command;
                });
            if (!rule.fragment) {
                several_commands_.push_back(commands > 1);
            }
        }
        std::u32string signs;
        for (const auto& [type, text] : by_type_.entries()) {
            signs.append(std::none_of(text.begin(), text.end(), is_word_character<>) ? 1 : 0, type);
        }
        words = letters_and_digits() |
                (symbol_set::range(token_types<>::stray + 1, last_symbol) - symbol_set::of(signs));
        keywords_.erase_if([&](const keyword& each) {
            return each.folded.size() < 3 || !words.contains(each.type);
        });
        for (std::uint32_t mode = 0; mode < network.modes; ++mode) {
            find_shortest(automaton, mode, work);
        }
        std::u32string marks(1, token_types<>::stray);
        for (const auto& [type, text] : by_type_.entries()) {
            const bool mark = text == U"::" || (text.size() == 1 &&
                                                std::u32string_view(U",;:.()[]{}").find(text[0]) !=
                                                    std::u32string_view::npos);
            marks.append(mark ? 1 : 0, type);
        }
        weighty = ~symbol_set::of(marks);
    }

    /// The literal of a type, or else one of its shortest texts, or null if none is known.
    [[nodiscard]] const std::u32string* of(char32_t type) const { return by_type_.find(type); }
    /// What the parser does not see in this mode, a space if it can be; empty if there is nothing.
    [[nodiscard]] const std::u32string& separator(std::size_t mode) const {
        return separators_[mode];
    }

    /// Appends the keywords that are a typing error away from a token, or two if they are long.
    void add_look_alikes(std::string_view token, char32_t type, std::uint32_t row,
                         scratch_vector<look_alike>& out) const {
        const std::string folded = fold_case(token);
        for (const keyword& each : keywords_) {
            const auto errors = nearmatch::distance(
                each.folded, folded, each.folded.size() < 6 ? 1 : 2, transposition_cost{});
            if (errors && each.type != type) {
                out.push_back({row, each.type, *errors});
            }
        }
    }

    /// All types but the signs.
    symbol_set words;
    /// The types that count as letters in the rules for ties: all but separators, brackets and
    /// strays.
    symbol_set weighty;

private:
    struct keyword {
        std::string folded;
        char32_t type;
    };

    /// The literal spells its token unless an earlier rule always takes it. `token` is the place of
    /// the rule in `lexer_network::tokens`.
    void add_literal(lexer_dfa<>& automaton, const lexer_rule& rule, std::size_t token) {
        const std::u32string text = to_symbols(rule.literal()->text);
        lexer_dfa<>::state state = automaton.start(rule.mode);
        for (const char32_t symbol : text) {
            state = automaton.step(state, symbol);
        }
        for (const lexer_dfa<>::verdict& found : automaton.verdicts_of(state)) {
            if (found.token == token && !found.hidden &&
                (found.command == nullptr || !found.command->more)) {
                by_type_.add(found.type, text);
                keywords_.push_back({fold_case(rule.literal()->text), found.type});
            }
        }
    }

    /// A breadth-first search of the automaton. It leaves the states whose rules have all been
    /// spelled, of which a recursive rule has no end.
    void find_shortest(lexer_dfa<>& automaton, std::uint32_t mode, workspace& work) {
        constexpr std::size_t most_states = 20000;
        constexpr std::size_t most_threads = 1000000;
        constexpr std::size_t longest = 64;
        shared_stacks<> modes(work);
        heap_vector<bool> unspelled(several_commands_.size(), true);
        hash_map<lexer_dfa<>::state, std::u32string> texts;
        texts.add(lexer_dfa<>::dead, {});
        texts.add(automaton.start(mode), {});
        const std::size_t most_work = automaton.threads() + most_threads;
        for (std::size_t k = 1;
             k < std::min(texts.size(), most_states) && automaton.threads() < most_work; ++k) {
            const auto [state, text] = texts.entries()[k];
            const lexer_dfa<>::verdict found = automaton.verdict_of(state);
            if (found.accepts && !text.empty() && !several_commands_[found.token]) {
                unspelled[found.token] = false;
            }
            const bool moves = found.command != nullptr && !found.command->changes.empty();
            if (found.accepts && found.command != nullptr && found.command->more) {
                const std::uint32_t after = change_modes(found.command, modes, modes.push(0, mode));
                texts.add(automaton.start(modes.top(after)), text);
            } else if (found.accepts && !found.hidden && !text.empty()) {
                by_type_.add(found.type, text);
            } else if (found.accepts && !moves && (separators_[mode].empty() || text == U" ")) {
                separators_[mode] = text;
            }
            // The first text of a state is kept, so a space goes before other white space.
            for (const char32_t symbol : text.size() < longest && automaton.serves(state, unspelled)
                                             ? (k == 1 && is_blank(automaton, state) ? U" " : U"") +
                                                   automaton.samples(state)
                                             : U"") {
                texts.add(automaton.step(state, symbol), text + symbol);
            }
        }
    }

    static bool is_blank(lexer_dfa<>& automaton, lexer_dfa<>::state start) {
        return automaton.verdict_of(automaton.step(start, U' ')).hidden;
    }

    hash_map<char32_t, std::u32string> by_type_;
    heap_vector<std::u32string> separators_;
    heap_vector<keyword> keywords_;
    /// For each rule of `lexer_network::tokens`, whether its alternatives may give different types.
    heap_vector<bool> several_commands_;
};

} // namespace nearmatch::detail
