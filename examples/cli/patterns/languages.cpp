#include "cli/patterns/languages.hpp"

#include "cli/input/files.hpp"

namespace cli {
namespace {

/// Such labels were more likely meant as digits.
bool reads_only_controls(const nm::automaton& machine) {
    const std::vector<nm::transition> moves = machine.transitions();
    return !moves.empty() &&
           std::all_of(moves.begin(), moves.end(), [](const nm::transition& each) {
               return (each.symbols - nm::symbol_set::range(0, 9)).empty();
           });
}

template <class Builder, class Automaton>
Builder with_states_of(const Automaton& given) {
    Builder builder;
    for (std::size_t state = 0; state < given.state_count(); ++state) {
        builder.add_state();
        if (given.is_final(state)) {
            builder.set_final(state);
        }
    }
    return builder.set_start(given.start());
}

nm::automaton in_any_case(const nm::automaton& given) {
    auto builder = with_states_of<nm::automaton_builder>(given);
    for (const nm::transition& each : given.transitions()) {
        each.symbols.empty()
            ? builder.add_epsilon(each.from, each.to)
            : builder.add_transition(each.from, each.to, nm::in_all_cases(each.symbols));
    }
    return builder.build();
}

nm::pushdown_automaton in_any_case(const nm::pushdown_automaton& given) {
    auto builder = with_states_of<nm::pushdown_builder>(given);
    for (const auto& [from, to, symbols, pop, push] : given.transitions()) {
        symbols.empty() ? builder.add_epsilon(from, to, pop, push)
                        : builder.add_transition(from, to, nm::in_all_cases(symbols), pop, push);
    }
    return builder.set_initial_stack(given.initial_stack()).build(given.accepts_by());
}

} // namespace

language_source::language_source(const pattern_flags& asked, std::size_t position)
    : asked_(&asked), operand_(&asked.operands[position]),
      name_(operand_->is_file() ? display_name(operand_->value)
            : position == 0     ? "the pattern"
                                : "the second operand"),
      text_(operand_->value) {
    try {
        read();
    } catch (const nm::syntax_error& fault) {
        throw source_fault(name_, fault);
    }
}

void language_source::read() {
    const std::string& path = operand_->value;
    const bool grammar = operand_->kind == operand::form::grammar;
    if (operand_->kind == operand::form::words) {
        words_ = std::make_shared<const word_list>(*asked_, path);
        machine_ = nm::automaton::from_words(words_->words());
    } else if (grammar && grammar_file::is_built_in(path)) {
        grammar_.emplace(asked_->grammar, asked_->symbols, path, "");
    } else if (operand_->is_file()) {
        text_ = normaliser_for(*asked_, false)(decode_text(read_file(path), name_));
        if (asked_->symbols != symbol_kind::bytes) {
            check_utf8(name_, text_);
        }
        if (looks_like_jflap(text_) &&
            (!grammar || asked_->grammar.written_in == notation::guess)) {
            machine_ = read_jflap(text_, name_, asked_->automata.accept);
        } else if (!grammar) {
            machine_ = nm::from_att(text_, asked_->automata.labels);
            if (asked_->automata.labels == nm::att_labels::guess &&
                reads_only_controls(std::get<nm::automaton>(*machine_))) {
                hint(name_ + ": the labels are read as code points, with 0 for epsilon; for digits "
                             "give --labels characters, or else --labels numbers");
            }
            if (asked_->automata.labels == nm::att_labels::guess &&
                text_.find("ε") != std::string::npos) {
                hint(name_ + ": the label ε is read as a letter; write <eps> for epsilon, or else "
                             "give --labels characters");
            }
        } else {
            grammar_.emplace(asked_->grammar, asked_->symbols, path, std::move(text_));
        }
    }
}

bool language_source::is_context_free() const {
    return machine_ ? !std::holds_alternative<nm::automaton>(*machine_)
                    : operand_->kind == operand::form::grammar;
}

language language_source::from_text(bool sequences) const {
    const bool ignore_case = asked_->costs.ignore_case || sequences;
    if (grammar_) {
        return grammar_->compile({.start = asked_->grammar.start,
                                  .ignore_case = ignore_case,
                                  .split_literals = true,
                                  .progress = asked_->settings.progress});
    }
    if (operand_->kind == operand::form::prosite) {
        return nm::regex::from_prosite(text_);
    }
    return expression_compiler(*asked_, sequences, text_)(text_);
}

language language_source::compile(bool sequences) const {
    const bool ignore_case =
        (asked_->costs.ignore_case || sequences) && operand_->kind != operand::form::words;
    if (!machine_) {
        try {
            return from_text(sequences);
        } catch (const nm::syntax_error& fault) {
            throw source_fault(name_, fault);
        }
    }
    if (const auto* finite = std::get_if<nm::automaton>(&*machine_)) {
        return ignore_case ? in_any_case(*finite) : *finite;
    }
    if (const auto* pushdown = std::get_if<nm::pushdown_automaton>(&*machine_)) {
        return ignore_case ? in_any_case(*pushdown) : *pushdown;
    }
    return nm::grammar(std::get<std::vector<nm::production>>(*machine_),
                       {.start = asked_->grammar.start, .ignore_case = ignore_case});
}

nm::automaton language_source::to_automaton(bool sequences) const {
    const language made = compile(sequences);
    const auto* expression = std::get_if<nm::regex>(&made);
    return expression != nullptr ? nm::automaton(*expression) : std::get<nm::automaton>(made);
}

nm::grammar language_source::to_grammar(bool sequences) const {
    const language made = compile(sequences);
    const auto* pushdown = std::get_if<nm::pushdown_automaton>(&made);
    return pushdown != nullptr ? pushdown->to_grammar() : std::get<nm::grammar>(made);
}

std::vector<double> language_source::mistake_costs() const {
    std::vector<double> costs;
    if (grammar_ && grammar_->may_have_mistakes()) {
        for (const nm::known_mistake& each : to_grammar(false).mistakes()) {
            costs.push_back(each.cost);
        }
    }
    return costs;
}

char language_source::thymine() const {
    if (!operand_->is_file() || words_) {
        return written_thymine(*asked_);
    }
    bool thymine = false;
    bool uracil = false;
    const auto look_at = [&](const auto& made) {
        for (const auto& each : made.transitions()) {
            thymine = thymine || (each.symbols.contains(U'T') && !each.symbols.contains(U'U'));
            uracil = uracil || (each.symbols.contains(U'U') && !each.symbols.contains(U'T'));
        }
    };
    try {
        is_context_free() ? look_at(nm::pushdown_automaton(to_grammar(true)))
                          : look_at(to_automaton(true));
    } catch (const nm::argument_error&) {
        // A grammar with a lexer has no automaton.
        return 0;
    }
    return !uracil ? 'T' : thymine ? '\0' : 'U';
}

language_operands::language_operands(const pattern_flags& asked) : asked_(&asked) {
    if (asked.operands[0].is_language() && asked.patterns.empty()) {
        first.emplace(asked, 0);
    }
    if (asked.operands.size() > 1 && asked.operands[1].is_language() && !asked.inner) {
        second.emplace(asked, 1);
    }
}

char language_operands::thymine() const {
    return first ? first->thymine() : second ? second->thymine() : written_thymine(*asked_);
}

} // namespace cli
