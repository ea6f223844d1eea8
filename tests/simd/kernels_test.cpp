// A short pass through every kernel. It is built without optimisation, over plain arrays, and for
// other platforms.
#include "support/catch.hpp"
#include "support/checks.hpp"
#include "support/regular_checks.hpp"

#include <nearmatch/strings.hpp>

namespace nm = nearmatch;
using namespace support;

#ifdef NEARMATCH_EMULATED_X86
TEST_CASE("the emulation reaches the kernels for AVX-512") {
    CHECK(instruction_sets().back() == nm::instruction_set::avx512);
}
#endif

TEST_CASE("every kernel for strings is exact in this build") {
    generator random(31);
    engine_counts served;
    for (std::size_t round = 0; round < 72; ++round) {
        CAPTURE(round);
        const bool unit = round % 3 == 0;
        const auto model = unit ? unit_subject() : line_subject(random);
        const auto letters = random.pick<std::string_view>({"ACGT", "abcdefghijklmnopqrstuvwxyz"});
        const nm::mode kind = all_modes[random.below(6)];
        const std::string pattern = random.text(unit ? 530 : 40, letters);
        check_pair(*model, pattern, random.mutate(pattern, 8, letters), kind, served);

        const std::string motif = pattern.substr(0, 11);
        std::vector<std::string> texts;
        std::string joined;
        while (texts.size() < 66) {
            joined += texts.emplace_back(random.mutate(motif, 6, letters));
        }
        check_batch(*model, motif, texts, kind, served);
        check_search(*model, motif, joined.substr(0, 100), nm::mode::infix, 3, served);
        if (round % 12 == 0) {
            texts.resize(34);
            texts.push_back(pattern.substr(0, 30));
            check_set(*model, texts, joined.substr(0, 60) + texts.back(), {}, 2);
        }
    }
    CHECK(served[nm::engine::band] > 0);
    CHECK(served[nm::engine::bit_vector] > 0);
    CHECK(served[nm::engine::lanes] > 0);
}

TEST_CASE("every kernel for automata is exact in this build") {
    generator random(32);
    engine_counts served;
    for (int round = 0; round < 10; ++round) {
        CAPTURE(round);
        const auto model = round % 2 == 0 ? regular_unit_subject() : filterable_subject(random);
        const expression made = random_expression(random, 8, {"abcdefgh", false});
        check_long_search(*model, made, text_with_members(made.machine, 200, "abcdefgh", random),
                          false, model->grain * random.between(0, 1), served);
    }
    CHECK(served[nm::engine::lanes] > 0);
    CHECK(served[nm::engine::pieces] > 0);
}

TEST_CASE("every kernel for grammars is exact in this build") {
    generator random(33);
    const auto sums =
        nm::grammar::from_gbnf(R"gbnf(root ::= root "+" root | "(" root ")" | "x")gbnf");
    const nm::weighted_cost costs{nm::substitution{1.5}, nm::insertion{1.0}, nm::deletion{1.25}};
    for (int round = 0; round < 4; ++round) {
        const std::string text = random.text(40, "((x+x+x))");
        CAPTURE(text);
        const auto wanted = nm::distance(sums, text, {.engine = nm::engine::cubic});
        const double weighted = nm::distance(sums, text, costs, {.engine = nm::engine::cubic});
        for (const nm::engine engine : {nm::engine::sweep, nm::engine::lanes}) {
            for (const nm::instruction_set each : instruction_sets()) {
                const nm::options how{.engine = engine, .instructions = each};
                CHECK(nm::distance(sums, text, how) == wanted);
                CHECK(nm::distance(sums, text, costs, how) == weighted);
            }
        }
    }
}
