#include "support/catch.hpp"
#include "support/expressions.hpp"

#include <nearmatch/nearmatch.hpp>

#include <set>
#include <tuple>

namespace nm = nearmatch;
using namespace support;

namespace {

/// Tries every run whose stack stays low.
bool runs_to_acceptance(const nm::pushdown_automaton& machine, const std::string& word) {
    using configuration = std::tuple<std::size_t, std::size_t, std::u32string>;
    std::vector<configuration> open{{machine.start(), 0, machine.initial_stack()}};
    std::set<configuration> seen;
    for (std::size_t k = 0; k < open.size(); ++k) {
        const auto [state, read, stack] = open[k];
        if (read == word.size() &&
            (machine.accepts_by() == nm::acceptance::final_state ? machine.is_final(state)
                                                                 : stack.empty())) {
            return true;
        }
        for (const nm::pushdown_transition& each : machine.transitions()) {
            const bool reads = !each.symbols.empty();
            if (each.from == state && stack.starts_with(each.pop) &&
                (!reads || (read < word.size() &&
                            each.symbols.contains(static_cast<char32_t>(word[read]))))) {
                const configuration next{each.to, read + (reads ? 1 : 0),
                                         each.push + stack.substr(each.pop.size())};
                if (std::get<2>(next).size() <= 10 && seen.insert(next).second) {
                    open.push_back(next);
                }
            }
        }
    }
    return false;
}

nm::pushdown_automaton random_pushdown(generator& random) {
    nm::pushdown_builder builder;
    const std::size_t states = 1 + random.below(3);
    for (std::size_t k = 0; k < states; ++k) {
        builder.add_state();
    }
    for (std::size_t k = 3 + random.below(5); k > 0; --k) {
        const std::size_t from = random.below(states);
        const std::size_t to = random.below(states);
        const std::u32string pop = random.pick({U"", U"Z", U"Z", U"x", U"x", U"xZ"});
        const std::u32string push = random.pick({U"", U"", U"Z", U"x", U"xZ", U"xxZ"});
        random.one_in(4) ? builder.add_epsilon(from, to, pop, push)
                         : builder.add_transition(from, to, random.pick({U'a', U'b'}), pop, push);
    }
    builder.set_start(random.below(states));
    builder.set_final(random.below(states));
    return builder.build(random.pick({nm::acceptance::final_state, nm::acceptance::empty_stack}));
}

/// a^n b^n for n from 1.
nm::pushdown_automaton counter() {
    nm::pushdown_builder builder;
    const std::size_t up = builder.add_state();
    const std::size_t down = builder.add_state();
    return builder.add_transition(up, up, U'a', U"", U"x")
        .add_transition(up, down, U'b', U"x")
        .add_transition(down, down, U'b', U"x")
        .add_epsilon(down, down, U"Z")
        .build(nm::acceptance::empty_stack);
}

} // namespace

TEST_CASE("a pushdown automaton keeps its language as a grammar, and back") {
    generator random(74);
    int members = 0;
    for (int round = 0; round < 80; ++round) {
        const nm::pushdown_automaton machine = random_pushdown(random);
        const nm::pushdown_automaton again(machine.to_grammar());
        for (const std::string& word : all_strings(3, "ab")) {
            CAPTURE(round, word);
            const bool wanted = runs_to_acceptance(machine, word);
            REQUIRE(nm::distance(machine, word, 0).has_value() == wanted);
            REQUIRE(nm::distance(word, again, 0).has_value() == wanted);
            members += wanted ? 1 : 0;
        }
    }
    CHECK(members > 80);
}

TEST_CASE("a pushdown automaton is a pattern for every verb") {
    CHECK(nm::distance(counter(), "aaabb") == 1);
    CHECK(nm::align(counter(), "aaxbbb").pattern_string == "aaabbb");
    CHECK(nm::repairs(counter(), "ab", 2).at(1).pattern_string == "aabb");
    CHECK(nm::search(counter(), "b aaabb ab", 0) ==
          std::vector<nm::match<std::int64_t>>{{3, 7, 0}, {8, 10, 0}});
    CHECK(nm::distance(nm::regex{"(ab){3,}"}, counter()) == 2);
    CHECK(nm::to_dot(counter()).find("0 -> 1 [label=\"b, x / ε\"]") != std::string::npos);
    check_throws<nm::argument_error>("no state 3",
                                     [] { return nm::pushdown_builder().set_final(3); });
    check_throws<nm::limit_error>("size limit of 4", [] { return counter().to_grammar(4); });
}

TEST_CASE("the cheapest word of the alignment PDA costs the distance") {
    generator random(75);
    int apart = 0;
    for (int round = 0; round < 40; ++round) {
        CAPTURE(round);
        const nm::automaton first =
            to_automaton(random_machine(random, 2 + random.below(2), "abc"));
        const nm::pushdown_automaton second = random_pushdown(random);
        const nm::edit_automaton edits = nm::alignment_pda(first, second);
        // Against the empty text, each symbol of the word is deleted.
        const auto cost_of_symbol = [&](char32_t symbol) {
            const auto& [from, to] = edits.operations.at(symbol);
            return from.empty() ? 2 : to.empty() ? 3 : (from & to).empty() ? 4 : 0;
        };
        const nm::edit_cost word{nm::substitution{1}, nm::gap_line{0, 1},
                                 nm::gap_line{0, cost_of_symbol}};
        const auto found =
            nm::distance(first, second, 1000,
                         nm::weighted_cost{nm::substitution{4}, nm::insertion{2}, nm::deletion{3}});
        REQUIRE(found == nm::distance(edits.machine, "", 1000, word));
        apart += found > 0 ? 1 : 0;
    }
    CHECK(apart > 2);
}
