#include "support/catch.hpp"
#include "support/expressions.hpp"
#include "support/grammar_checks.hpp"

namespace nm = nearmatch;
using namespace support;

TEST_CASE("no member of a small grammar is nearer than the one that is found") {
    generator random(61);
    engine_counts served;
    for (int round = 0; round < 900; ++round) {
        CAPTURE(round);
        const auto model = any_grammar_subject(random);
        const grammar_case tried(random_grammar(random), 6);
        const std::string text = random.one_in(2) ? random.text(random.below(6), grammar_letters)
                                                  : near_member(tried.rules, 5, 4, random);
        check_pair(*model, tried, text, all_modes[random.one_in(2) ? 0 : random.below(4)],
                   std::nullopt, served);
    }
    CHECK(served[nm::engine::table] > 60);
    CHECK(served[nm::engine::sweep] > 500);
    CHECK(served[nm::engine::cubic] == 900);
}

TEST_CASE("a linear grammar is as far as its automaton, also where that is unbounded below") {
    generator random(62);
    engine_counts served;
    int unbounded = 0;
    for (int round = 0; round < 400; ++round) {
        const auto model = any_grammar_subject(random);
        const reference::machine machine = random_machine(random, 2 + random.below(4), "ab ");
        const std::string text = random.text(random.below(7), grammar_letters);
        const nm::mode kind = all_modes[random.below(4)];
        const double wanted =
            reference::distance(machine, text, model->definition, to_reference(kind));
        CAPTURE(round, wanted);
        unbounded += wanted == -reference::never ? 1 : 0;
        check_pair(*model, {linear_grammar(machine, random.one_in(2)), 0}, text, kind, wanted,
                   served);
    }
    CHECK(unbounded > 0);
}

TEST_CASE("the engines agree on longer texts, in their costs and their ties") {
    generator random(63);
    engine_counts served;
    for (int round = 0; round < 120; ++round) {
        CAPTURE(round);
        const auto model = any_grammar_subject(random);
        const grammar_case tried(random_grammar(random), 0);
        const bool plain = model->definition.deletion.lines.size() == 1;
        check_pair(*model, tried, near_member(tried.rules, plain ? 45 : 18, 15, random),
                   all_modes[random.one_in(2) ? 0 : random.below(4)], std::nullopt, served);
    }
    CHECK(served[nm::engine::sweep] > 50);
}

TEST_CASE("a list of repairs has the nearest members, each once") {
    generator random(64);
    int made = 0;
    for (int round = 0; round < 400; ++round) {
        CAPTURE(round);
        const auto model = any_grammar_subject(random);
        const grammar_case tried(random_grammar(random), 6);
        made += check_repairs(*model, tried, near_member(tried.rules, 4, 4, random),
                              2 + random.below(7))
                    ? 1
                    : 0;
    }
    CHECK(made > 200);
}

TEST_CASE("a search for a grammar follows the definition") {
    generator random(65);
    engine_counts served;
    for (int round = 0; round < 300; ++round) {
        CAPTURE(round);
        const auto model = any_grammar_subject(random);
        const grammar_case tried(random_grammar(random), 0);
        const bool by_line = random.one_in(3);
        std::string text = near_member(tried.rules, 4, 5, random);
        text += random.text(random.below(4), by_line ? "ab \n\n" : grammar_letters);
        text += near_member(tried.rules, 4, 5, random);
        check_search(*model, tried, text, {.mode = all_modes[random.below(4)], .by_line = by_line},
                     random.pick({0, 1, 2, 4, 9}), served);
    }
    CHECK(served[nm::engine::sweep] > 150);
}
