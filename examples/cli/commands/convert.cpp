#include "cli/commands/commands.hpp"
#include "cli/patterns/languages.hpp"

#include <iostream>

namespace cli {

exit_status convert(const request& asked) {
    const language_source source(asked, 0);
    const automaton_flags& flags = asked.automata;
    if (!source.is_context_free()) {
        const nm::automaton finite = source.to_automaton(false);
        std::cout << (flags.to == machine_format::dot
                          ? nm::to_dot(finite)
                          : nm::to_att(finite, flags.alphabet ? nm::symbol_set::of(
                                                                    nm::to_symbols(*flags.alphabet))
                                                              : nm::symbol_set::all()));
        return found;
    }
    if (flags.to != machine_format::dot) {
        throw failure("AT&T text holds finite automata only; give --to dot");
    }
    const language made = source.compile(false);
    const auto* rules = std::get_if<nm::grammar>(&made);
    std::cout << nm::to_dot(rules != nullptr ? nm::pushdown_automaton(*rules)
                                             : std::get<nm::pushdown_automaton>(made));
    return found;
}

} // namespace cli
