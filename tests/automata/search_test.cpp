#include "support/catch.hpp"
#include "support/faults.hpp"
#include "support/regular_checks.hpp"

#include <algorithm>

namespace nm = nearmatch;
using namespace support;

namespace {

/// A bound at or a little above the cheapest substring's cost.
double telling_bound(const regular_subject& model, const reference::machine& machine,
                     std::string_view text, generator& random) {
    const double least =
        reference::distance(machine, text, model.definition, reference::mode::infix);
    return std::clamp(least, -1e9, 1e9) +
           std::max(model.grain, 0.5) * random.pick({0, 0, 1, 2, 4, -1});
}

void check_filters_served(engine_counts& served, std::size_t least) {
    for (const nm::engine each : {nm::engine::bit_vector, nm::engine::four_russians,
                                  nm::engine::lanes, nm::engine::pieces}) {
        CAPTURE(each);
        CHECK(served[each] > least);
    }
}

} // namespace

TEST_CASE("every small expression has the right matches in every short text") {
    generator random(51);
    engine_counts served;
    const auto unit = regular_unit_subject();
    for (std::size_t nodes = 1; nodes <= 4; ++nodes) {
        for (const expression& each : all_expressions(nodes)) {
            const regular_case pattern(each);
            for (const std::string& text : all_strings(nodes < 4 ? 4 : 3, "ab")) {
                check_search(*unit, pattern, text, {}, random.between(0, 1), served);
            }
        }
    }
    check_filters_served(served, 100);
}

TEST_CASE("search follows the definition in every mode under any model, also by line") {
    generator random(52);
    engine_counts served;
    for (int round = 0; round < 900; ++round) {
        CAPTURE(round);
        const auto model = round % 4 == 0   ? regular_unit_subject()
                           : round % 4 == 1 ? filterable_subject(random)
                           : round % 8 == 2 ? concave_subject(random)
                                            : regular_twin(*line_subject(random), random);
        const regular_case pattern =
            random.one_in(5) ? regular_case(random_machine(random, 2 + random.below(6), "abc"))
                             : regular_case(random_expression(random, 1 + random.below(8),
                                                              {"abc", true, round % 4 == 0}));
        const std::string text = text_with_members(
            pattern.machine, random.below(round % 8 == 2 ? 9 : 24), "aaabbbccc \n", random);
        const nm::options how{.mode = all_modes[random.one_in(2) ? 0 : random.below(4)],
                              .by_line = random.one_in(3)};
        check_search(*model, pattern, text, how,
                     telling_bound(*model, pattern.machine, text, random), served);
    }
    check_filters_served(served, 40);
}

TEST_CASE("no filter loses a match at the borders of lanes, tiles and chunks") {
    generator random(53);
    engine_counts served;
    for (int round = 0; round < 110; ++round) {
        CAPTURE(round);
        const bool unit = round % 2 == 0;
        const auto model = unit ? regular_unit_subject() : filterable_subject(random);
        const bool wide = unit && random.one_in(2);
        const std::string_view letters = wide ? "abc" : "abcdefgh";
        const regular_case pattern = round % 10 == 1
                                         ? regular_case(random_machine(random, 12, letters))
                                         : regular_case(random_expression(
                                               random, random.pick<std::size_t>({4, 7, 12, 20, 70}),
                                               {letters, random.one_in(4), wide}));
        const std::size_t size =
            pattern.machine.states > 200 ? 200 : random.pick<std::size_t>({256, 512, 1024, 2100});
        const std::string text =
            text_with_members(pattern.machine, size - 8 + random.below(17),
                              wide ? "aaabbbccc \n" : "abcdefghabcdefgh\n", random);
        check_long_search(*model, pattern, text, random.one_in(3),
                          model->grain * random.between(0, 4), served);
    }
    check_filters_served(served, 20);
}

TEST_CASE("a chain's matches are its motifs, each within its own bound, and spacers between them") {
    generator random(54);
    engine_counts served;
    for (int round = 0; round < 250; ++round) {
        const auto model =
            round % 2 == 0 ? regular_unit_subject() : regular_twin(*line_subject(random), random);
        std::vector<reference::motif> motifs;
        std::optional<nm::motif_chain> chain;
        std::string text;
        std::string name;
        for (std::size_t count = 1 + random.below(3); count > 0; --count) {
            const expression made = random_expression(random, 1 + random.below(4), {});
            const double most = random.between(0, 3) + 0.00123;
            const std::size_t least = chain ? random.below(3) : 0;
            const nm::spacer between{least, !chain             ? 0
                                            : random.one_in(5) ? nm::spacer::any
                                                               : least + random.below(3)};
            motifs.push_back({made.machine, most, between.least, between.most});
            chain = chain ? chain->then(between, nm::regex(made.source), most)
                          : nm::motif_chain(nm::regex(made.source), most);
            text += random.text(random.below(4), "abc ") +
                    random.mutate(random_walk(made.machine, random), 5, "abc").substr(0, 6);
            name +=
                say("{", between.least, ",", between.most, "} ", made.source, " <= ", most, "; ");
        }
        // A loop that gains without end can also bring a motif within its bound; others test that.
        const bool unbounded = std::any_of(motifs.begin(), motifs.end(), [&](const auto& each) {
            return reference::distance(each.pattern, text, model->definition,
                                       reference::mode::infix) == -reference::never;
        });
        const double bound = random.between(0, 5) + 0.00123;
        require_no_fault(
            {&text}, say("model ", model->name, "\nbound ", bound, "\nchain ", name), [&] {
                return unbounded
                           ? ""
                           : search_fault(*model, *chain, text, {}, bound,
                                          reference::substrings(motifs, text, model->definition),
                                          served);
            });
    }
    check_filters_served(served, 5);
}
