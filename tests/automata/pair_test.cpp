#include "support/catch.hpp"
#include "support/faults.hpp"
#include "support/regular_checks.hpp"

#include <algorithm>

namespace nm = nearmatch;
using namespace support;

TEST_CASE("the reference's shortest path is the least distance to any member") {
    generator random(41);
    for (int round = 0; round < 150; ++round) {
        const auto model = random.one_in(3) ? concave_subject(random) : filterable_subject(random);
        const expression made = random_expression(random, 1 + random.below(3), {"ab", false});
        const std::string text = random.text(random.below(4), "ab");
        const auto kind = to_reference(all_modes[random.below(4)]);
        double least = reference::never;
        for (const std::string& member : reference::members(made.machine, 8)) {
            least = std::min(least, reference::distance(member, text, model->definition, kind));
        }
        const double found = reference::distance(made.machine, text, model->definition, kind);
        CAPTURE(round, model->name, made.source, text, least, found);
        CHECK((close(found, least) || found == -reference::never));
    }
}

TEST_CASE("every small expression is at the right distance from every short text") {
    generator random(42);
    engine_counts served;
    const auto unit = regular_unit_subject();
    for (std::size_t nodes = 1; nodes <= 4; ++nodes) {
        for (const expression& each : all_expressions(nodes)) {
            const regular_case pattern(each);
            const auto other = regular_twin(*line_subject(random), random);
            for (const std::string& text : all_strings(3, "ab")) {
                check_pair(*unit, pattern, text, nm::mode::global, served);
                check_pair(*other, pattern, text, all_modes[random.below(4)], served);
            }
        }
    }
    for (const nm::engine each : {nm::engine::sweep, nm::engine::bit_vector, nm::engine::lanes,
                                  nm::engine::four_russians}) {
        CHECK(served[each] > 1000);
    }
}

TEST_CASE("distance and align follow the definition in every mode under any lines") {
    generator random(43);
    engine_counts served;
    for (int round = 0; round < 1200; ++round) {
        CAPTURE(round);
        const bool unit = round % 4 == 0;
        const auto model =
            unit ? regular_unit_subject() : regular_twin(*line_subject(random), random);
        const expression made = random_expression(random, 1 + random.below(8), {"abc", true, unit});
        const std::string text =
            text_with_members(made.machine, random.below(12), "aabbcc \n", random);
        check_pair(*model, made, text, all_modes[random.below(4)], served);
    }
    CHECK(served[nm::engine::sweep] >= 1200);
}

TEST_CASE("concave gaps are exact, also across assertions and round loops") {
    generator random(44);
    engine_counts served;
    for (int round = 0; round < 400; ++round) {
        CAPTURE(round);
        const auto model = concave_subject(random);
        const expression made = random_expression(random, 1 + random.below(7), {});
        const std::string text =
            text_with_members(made.machine, random.below(10), "aabbcc ", random);
        check_pair(*model, made, text, all_modes[random.below(4)], served);
    }
    CHECK(served[nm::engine::sweep] >= 400);
}

TEST_CASE("automata with any cycles and epsilon moves are exact") {
    generator random(45);
    engine_counts served;
    for (int round = 0; round < 700; ++round) {
        CAPTURE(round);
        const auto model = round % 3 == 0   ? filterable_subject(random)
                           : round % 7 == 0 ? concave_subject(random)
                                            : regular_twin(*line_subject(random), random);
        const reference::machine machine = random_machine(random, 2 + random.below(7), "abc");
        check_pair(*model, machine, random.text(random.below(8), "abc"), all_modes[random.below(4)],
                   served);
    }
    CHECK(served[nm::engine::lanes] > 100);
}

TEST_CASE("long texts, which take rounds of rising limits and a trail that is tidied, are exact") {
    generator random(46);
    engine_counts served;
    for (int round = 0; round < 12; ++round) {
        CAPTURE(round);
        const auto model = round % 2 == 0 ? regular_unit_subject() : filterable_subject(random);
        expression made = random_expression(random, 24, {"abcd", false});
        made.source = "(" + made.source + ")+";
        made.machine.arcs.push_back({1, 0});
        std::string text;
        while (text.size() < 400) {
            text += random.mutate(random_walk(made.machine, random) + "a", 12, "abcd");
        }
        check_pair(*model, made, text, all_modes[random.below(4)], served);
    }
    CHECK(served[nm::engine::automatic] > 0);
}
