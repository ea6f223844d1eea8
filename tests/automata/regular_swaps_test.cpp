#include "support/catch.hpp"
#include "support/regular_checks.hpp"

#include <algorithm>

namespace nm = nearmatch;
using namespace support;

TEST_CASE("a swap crosses the border of a group") {
    const auto found = nm::align(nm::regex("(ab)(cd)"), "acbd", nm::transposition_cost{});
    CHECK(found.cost == 1);
    CHECK(found.cigar() == "1=2X1=");
    CHECK(found.pattern_string == "abcd");
    CHECK(found.groups.at(2).value_or(nm::capture{}).text_begin == 2);
}

TEST_CASE("regular patterns with swaps follow the definition") {
    generator random(184);
    engine_counts served;
    for (int round = 0; round < 700; ++round) {
        CAPTURE(round);
        const auto model = round % 3 == 0   ? regular_typing_subject()
                           : round % 3 == 1 ? filterable_subject(random, random.pick({1, 1, 2, 0}))
                                            : regular_twin(*swapping_subject(random), random);
        const regular_case pattern =
            random.one_in(5) ? regular_case(random_machine(random, 2 + random.below(6), "abc"))
                             : regular_case(random_expression(random, 3 + random.below(9),
                                                              {"abc", true, false}));
        const std::string text = random.with_swaps(
            text_with_members(pattern.machine, random.below(20), "aaabbbccc \n", random), 4);
        const nm::options how{.mode = all_modes[random.one_in(2) ? 0 : random.below(4)],
                              .by_line = random.one_in(3)};
        const double least =
            reference::distance(pattern.machine, text, model->definition, reference::mode::infix);
        check_pair(*model, pattern, text, how.mode, served);
        check_search(*model, pattern, text, how,
                     std::clamp(least, -1e9, 1e9) +
                         std::max(model->grain, 0.5) * random.between(0, 2),
                     served);
    }
}

TEST_CASE("no filter of a regular pattern loses a swap") {
    generator random(185);
    engine_counts served;
    constexpr std::string_view letters = "abcdefgh";
    for (int round = 0; round < 90; ++round) {
        CAPTURE(round);
        const auto model = round % 3 > 0 ? regular_typing_subject()
                                         : filterable_subject(random, random.pick({1, 2}));
        const regular_case pattern(random_expression(
            random, random.pick<std::size_t>({7, 12, 20, 30}), {letters, random.one_in(4), false}));
        const std::string text =
            random.with_swaps(text_with_members(pattern.machine, 500 + random.below(600),
                                                "abcdefghabcdefgh\n", random),
                              5);
        check_long_search(*model, pattern, text, random.one_in(3),
                          model->grain * random.between(1, 3), served);
    }
    for (const nm::engine each : {nm::engine::bit_vector, nm::engine::lanes, nm::engine::pieces}) {
        CHECK(served[each] > 10);
    }
}

TEST_CASE("in a long text, each swap of a word is found by whichever filter the plan picks") {
    generator random(186);
    for (const std::string word : {"cabbage", "abacdefghba", "feedbadcabbagehead"}) {
        for (const std::string_view letters : {"abcdefgh", "abcdefghijklmnopqrstuvwxyz"}) {
            std::string text;
            while (text.size() < 420000) {
                text += random.text(random.below(8000), letters) +
                        random.with_swaps(word, word.size() / 2);
            }
            for (const int bound : {1, 2}) {
                const nm::transposition_cost typos;
                const auto wanted =
                    nm::search(word, text, bound, typos, {.engine = nm::engine::sweep});
                CHECK(wanted.size() > 20);
                CHECK(nm::search(word, text, bound, typos) == wanted);
                CHECK(nm::search(nm::regex(word), text, bound, typos) == wanted);
            }
        }
    }
}
