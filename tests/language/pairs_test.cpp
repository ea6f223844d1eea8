#include "reference/strings.hpp"
#include "support/catch.hpp"
#include "support/expressions.hpp"
#include "support/faults.hpp"
#include "support/grammar_checks.hpp"

#include <nearmatch/nearmatch.hpp>

namespace nm = nearmatch;
using namespace support;

namespace {

constexpr std::size_t longest_listed = 4;

struct listed_language {
    language pattern;
    std::set<std::string> members;

    [[nodiscard]] bool has(const std::string& word) const {
        return word.size() <= longest_listed
                   ? members.contains(word)
                   : std::visit(
                         [&](const auto& all) { return nm::distance(all, word, 0).has_value(); },
                         pattern);
    }
};

listed_language random_language(generator& random, bool regular) {
    if (regular) {
        const reference::machine machine =
            random_machine(random, 2 + random.below(5), random.pick({"ab ", "ab", "b "}));
        return {to_automaton(machine), reference::members(machine, longest_listed)};
    }
    const grammar_case made(random_grammar(random), longest_listed);
    return {made.pattern, made.members};
}

/// The witness shows that the cost can be reached, and the listed members that none is nearer.
/// Returns whether the costs were served.
bool check_nearest(const grammar_subject& model, const listed_language& first,
                   const listed_language& second, bool inner) {
    const auto other = inner ? std::nullopt : std::optional(second.pattern);
    std::optional<nm::alignment<double>> found;
    try {
        found = model.nearest_pair(first.pattern, other, reference::never);
    } catch (const nm::cost_error&) {
        return false;
    }
    double least = reference::never;
    for (const std::string& x : first.members) {
        for (const std::string& y : second.members) {
            if (!inner || x != y) {
                least = std::min(
                    least, reference::distance(x, y, model.definition, reference::mode::global));
            }
        }
    }
    CAPTURE(model.name, least);
    if (!found) {
        REQUIRE(least == reference::never);
        return true;
    }
    CAPTURE(found->cost, found->pattern_string, found->text_string, found->cigar());
    REQUIRE((found->cost <= least || close(found->cost, least)));
    REQUIRE(first.has(found->pattern_string));
    REQUIRE(second.has(found->text_string));
    REQUIRE((!inner || found->pattern_string != found->text_string));
    REQUIRE(replay_fault(*found, found->pattern_string, found->text_string, model.definition,
                         nm::mode::global)
                .empty());
    if (model.grain == 1) {
        REQUIRE(model.nearest_pair(first.pattern, other, found->cost));
        REQUIRE_FALSE(model.nearest_pair(first.pattern, other, found->cost - 1));
    }
    return true;
}

} // namespace

TEST_CASE("no two members of small languages are nearer than the pair that is found") {
    generator random(71);
    int served = 0;
    for (int round = 0; round < 3000; ++round) {
        CAPTURE(round);
        const auto model = any_grammar_subject(random);
        const listed_language first = random_language(random, round % 3 != 0);
        served +=
            check_nearest(*model, first, random_language(random, round % 3 != 1), false) ? 1 : 0;
    }
    CHECK(served > 1800);
}

TEST_CASE("no two members of one language are nearer than its inner distance") {
    generator random(72);
    int served = 0;
    for (int round = 0; round < 1500; ++round) {
        CAPTURE(round);
        const auto model = any_grammar_subject(random);
        listed_language tried = random_language(random, true);
        if (random.one_in(2)) {
            tried.members.clear();
            for (int k = 0; k < 4; ++k) {
                tried.members.insert(
                    random.text(random.below(longest_listed + 1), grammar_letters));
            }
            tried.pattern = nm::automaton::from_words(tried.members);
        }
        served += check_nearest(*model, tried, tried, true) ? 1 : 0;
    }
    CHECK(served > 100);
}

TEST_CASE("an automaton of one word is as far as that word") {
    generator random(73);
    int served = 0;
    for (int round = 0; round < 600; ++round) {
        const auto model = any_grammar_subject(random);
        const grammar_case rules(random_grammar(random), 0);
        const reference::machine machine = random_machine(random, 2 + random.below(6), "ab ");
        const std::string word = random.text(random.below(16), grammar_letters);
        const std::string text =
            random.mutate(near_member(rules.rules, 14, 6, random), 8, grammar_letters);
        CAPTURE(round, model->name, word, text);
        const auto cost = [&](const language& first) {
            const auto found =
                model->nearest_pair(first, nm::automaton::from_string(text), reference::never);
            return found ? found->cost : reference::never;
        };
        const auto global = reference::mode::global;
        try {
            const std::array costs{cost(nm::automaton::from_string(word)),
                                   cost(to_automaton(machine)), cost(rules.pattern)};
            REQUIRE(close(costs[0], reference::distance(word, text, model->definition, global)));
            REQUIRE(close(costs[1], reference::distance(machine, text, model->definition, global)));
            REQUIRE(close(costs[2], model->distance(rules.pattern, text, reference::never, {})));
            ++served;
        } catch (const nm::cost_error& fault) {
            REQUIRE(std::string_view(fault.what()).starts_with("negative costs"));
        }
    }
    CHECK(served > 350);
}
