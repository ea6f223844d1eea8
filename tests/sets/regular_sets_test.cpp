#include "support/catch.hpp"
#include "support/faults.hpp"
#include "support/regular_checks.hpp"

namespace nm = nearmatch;
using namespace support;

TEST_CASE("a set has the matches of its expressions under any model") {
    generator random(165);
    std::size_t matches = 0;
    for (int round = 0; round < 300; ++round) {
        CAPTURE(round);
        const auto model = round % 2 == 0   ? regular_unit_subject()
                           : round % 4 == 1 ? filterable_subject(random)
                                            : regular_twin(*line_subject(random), random);
        std::vector<std::string> sources;
        std::vector<nm::regex> patterns;
        std::string text;
        for (const auto count = random.pick<std::size_t>({2, 14}); sources.size() < count;) {
            const std::string start = random.text(random.below(9), "abcdefgh");
            const expression rest = random_expression(
                random, 1 + random.below(6), {"abcdefgh", random.one_in(3), round % 2 == 0});
            const bool literal = random.one_in(4);
            sources.push_back(literal ? start : start + '(' + rest.source + ')');
            patterns.emplace_back(
                sources.back(),
                nm::regex_options{.ignore_case = round % 6 == 0, .whole_words = random.one_in(8)});
            text += random.mutate(start + (literal ? "" : random_walk(rest.machine, random)), 9,
                                  "abcdefgh");
            text += random.text(random.below(4), "abc \n");
        }
        const nm::options how{.mode = all_modes[random.one_in(2) ? 0 : random.below(4)],
                              .by_line = random.one_in(2),
                              .overlapping = random.one_in(6)};
        const double bound = random.pick({0, 1, 1, 2, 4}) + (model->grain > 0 ? 0 : 0.00123);
        const nm::pattern_set all{patterns};
        try {
            require_no_fault({&text}, say("model ", model->name, "\nbound ", bound), [&] {
                return set_fault(
                    sources, how,
                    [&](std::size_t k, bool all_ends) {
                        occurrences found =
                            model->search(patterns[k], text, bound, all_ends, 0, how);
                        matches += found.size();
                        return found;
                    },
                    [&](bool all_ends, const nm::options& settings) {
                        return model->search_set(all, text, bound, all_ends, settings);
                    });
            });
        } catch (const nm::unbounded_error&) {
            CHECK_THROWS_AS(model->search_set(all, text, bound, true, how), nm::unbounded_error);
        }
    }
    CHECK(matches > 10000);
}
