#include "cli/bridge/matcher_for.hpp"
#include "cli/patterns/languages.hpp"

namespace cli {

std::shared_ptr<const matcher> language_matcher(const language_source& source,
                                                const call_flags& asked, bool sequences) {
    const cost_model model(asked, sequences, source.mistake_costs());
    const auto by_characters = [&](const auto& pattern) {
        return asked.symbols == symbol_kind::bytes ? make_matcher<unsigned char>(pattern, model)
                                                   : make_matcher<char>(pattern, model);
    };
    if (source.is_context_free()) {
        const nm::grammar rules = source.to_grammar(sequences);
        return asked.symbols == symbol_kind::tokens ? make_matcher<std::string_view>(rules, model)
                                                    : by_characters(rules);
    }
    if (asked.symbols == symbol_kind::tokens) {
        throw failure("a regular expression or an automaton matches characters, not --tokens; give "
                      "the pattern with -s");
    }
    if (asked.tree != tree_form::none || asked.alternatives > 1) {
        throw failure("--tree and --alternatives need a grammar or a pushdown automaton");
    }
    const language pattern = source.compile(sequences);
    const auto* expression = std::get_if<nm::regex>(&pattern);
    return expression != nullptr ? by_characters(*expression)
                                 : by_characters(std::get<nm::automaton>(pattern));
}

std::shared_ptr<const searcher> set_searcher(const std::vector<nm::regex>& patterns,
                                             const cost_model& model) {
    if (model.asked().symbols != symbol_kind::characters) {
        throw failure("with --bytes or --tokens, the patterns of -f are strings: they need -F, and "
                      "exclude -w and -x");
    }
    return make_set_searcher(nm::pattern_set{patterns}, model);
}

} // namespace cli
