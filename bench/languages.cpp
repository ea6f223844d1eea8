// Distances between two languages, each with its witness.
#include "languages.hpp"

#include "comparison.hpp"
#include "data.hpp"

#include <nearmatch/nearmatch.hpp>

#include <cstdlib>
#include <random>

namespace nm = nearmatch;

namespace bench {
namespace {

/// A chain that spells the text, with seeded variants, skips and loops.
acceptor variants_of(const std::string& text, std::size_t seed) {
    std::mt19937_64 random(seed);
    acceptor made{text.size() + 1};
    for (std::size_t at = 0; at < text.size(); ++at) {
        made.arcs.push_back({at, at + 1, text[at]});
        if (random() % 4 == 0) {
            const std::size_t to =
                std::clamp<std::size_t>(at + random() % 8, 4, text.size() + 4) - 4;
            made.arcs.push_back({at, to, text[random() % text.size()]});
        }
    }
    return made;
}

nm::automaton to_automaton(const acceptor& given) {
    nm::automaton_builder builder;
    for (std::size_t k = 0; k < given.states; ++k) {
        builder.add_state();
    }
    for (const auto& [from, to, symbol] : given.arcs) {
        builder.add_transition(from, to, static_cast<char32_t>(symbol));
    }
    return builder.set_final(given.states - 1).build();
}

comparison two_automata(const std::string& name, const string_pair& texts) {
    const acceptor first = variants_of(texts.first.substr(0, 999), 1);
    const acceptor second = variants_of(texts.second.substr(0, 999), 2);
    std::vector<peer> peers;
    for (const auto& solver : openfst_peers(first, second)) {
        peers.push_back(
            {solver.first, [run = solver.second] { return static_cast<answer>(run()); }});
    }
    return {"two automata of 1,000 states, " + name, 10,
            [a = to_automaton(first), b = to_automaton(second)](const nm::options& settings) {
                return static_cast<answer>(nm::align(a, b, settings).cost);
            },
            peers};
}

} // namespace

void add_languages(comparisons& all) {
    all.push_back(two_automata("related DNA", reads(1, 1100, 0.05).front()));
    all.push_back(two_automata("unrelated DNA", {aureus(999).first, pylori(999).first}));
    all.push_back(two_automata(
        "English", {english().substr(megabyte, 999), english().substr(2 * megabyte, 999)}));
}

std::vector<target> language_targets() {
    const char* const path = std::getenv("NEARMATCH_TOML_ABNF"); // NOLINT(concurrency-mt-unsafe)
    const nm::grammar rules =
        path != nullptr ? nm::grammar::from_abnf(text_file(path)) : nm::grammar::json();
    const auto against = [&](std::size_t states) {
        const nm::automaton machine =
            to_automaton(variants_of(english().substr(megabyte, states - 1), 1));
        return peer{
            std::to_string(states) + " states against " + (path != nullptr ? "TOML" : "JSON"), [=] {
                return static_cast<answer>(
                    nm::align(machine, rules, {.memory_limit = 1000 * megabyte}).cost);
            }};
    };
    std::vector<target> all;
    for (const std::size_t states : {50U, 100U, 200U}) {
        const peer run = against(states);
        all.push_back({run.name, "within 1 GB", against(20), {run}});
    }
    return all;
}

} // namespace bench
