// The tables on texts that are long enough for their cuts, against the search over stacks.
#include "support/catch.hpp"
#include "support/json_texts.hpp"

#include <nearmatch/nearmatch.hpp>

#include <array>
#include <cctype>
#include <cstdint>
#include <string>

namespace nm = nearmatch;
using namespace support;

namespace {

const nm::options by_tables{.engine = nm::engine::table, .trees = false};

std::string list_of_records(generator& random, std::size_t count) {
    std::string text = "[";
    for (std::size_t k = 0; k < count; ++k) {
        text += (k > 0 ? ",\n " : "") + (R"({"id": )" + std::to_string(k)) + R"(, "é": )" +
                random_json(random, random.below(20)) + '}';
    }
    return text + ']';
}

/// The letters and digits that a repair touches, which the first rule for ties counts, and its
/// cost.
std::array<std::size_t, 2> letters_and_cost(const nm::grammar_alignment<std::int64_t>& found) {
    std::size_t letters = 0;
    for (const nm::edit& run : found.edits()) {
        for (std::size_t k = 0; k < run.length; ++k) {
            const auto letter = [k](const std::string& all, std::size_t begin, std::size_t end) {
                return begin < end && std::isalnum(static_cast<unsigned char>(all[begin + k])) != 0;
            };
            letters += letter(found.pattern_string, run.pattern_begin, run.pattern_end) ||
                               letter(found.text_string, run.text_begin, run.text_end)
                           ? 1U
                           : 0U;
        }
    }
    return {letters, static_cast<std::size_t>(found.cost)};
}

} // namespace

TEST_CASE("the tables repair scattered errors as the search over stacks does") {
    generator random(141);
    const nm::grammar json = nm::grammar::json();
    int served = 0;
    int cut = 0;
    for (int round = 0; round < 60; ++round) {
        std::string text = list_of_records(random, 30);
        for (std::size_t k = 1 + random.below(6); k > 0; --k) {
            text.replace(text.find_first_of(",:}]", random.below(text.size() - 9)), random.below(2),
                         random.text(random.below(2), ":x\"{"));
        }
        CAPTURE(text);
        const auto wanted = nm::align(json, text, {.engine = nm::engine::sweep});
        try {
            const auto found = nm::align(json, text, by_tables);
            CHECK(letters_and_cost(found) == letters_and_cost(wanted));
            CHECK(found.pattern_string.size() == wanted.pattern_string.size());
            CHECK(nm::distance(found.pattern_string, text) == found.cost);
            CHECK(nm::distance(json, found.pattern_string, {.engine = nm::engine::sweep}) == 0);
            CHECK(!nm::distance(json, text, found.cost - 1, by_tables));
            CHECK(nm::distance(json, text, found.cost, by_tables) == found.cost);
            // Neither what the tables already hold nor the tree changes the repair.
            CHECK(nm::align(nm::grammar::json(), text).runs == found.runs);
            ++served;
            cut += found.cost > 2 ? 1 : 0;
        } catch (const nm::argument_error&) {
            CHECK(wanted.cost > 2);
        }
    }
    CHECK(served > 40);
    CHECK(cut > 15);
}

TEST_CASE("the tables take many priced mistakes, weights and decimals") {
    generator random(142);
    const std::string valid = list_of_records(random, 200);
    std::string text = valid;
    std::int64_t lost = 0;
    for (std::size_t at = 0; (at = text.find("\"id\":", at + 200)) != std::string::npos; ++lost) {
        text.erase(at + 4, 1);
    }
    REQUIRE(lost > 20);
    const auto found = nm::align(lenient_json(), text, by_tables);
    CHECK(found.cost == lost);
    CHECK(found.pattern_string == valid);
    const nm::weighted_cost tenths{nm::substitution{0.5}, nm::insertion{0.4}, nm::deletion{0.3}};
    CHECK(nm::distance(nm::grammar::json(), text, tenths, by_tables) ==
          static_cast<double>(3 * lost) / 10);
}

TEST_CASE("a text whose stacks never repeat is left to the other engines") {
    const nm::grammar json = nm::grammar::json();
    const std::string deep = std::string(3000, '[') + std::string(3000, ']');
    nm::options small{.memory_limit = 2U << 20U, .trees = false};
    CHECK(nm::distance(json, deep, by_tables) == 0);
    CHECK(nm::distance(json, deep, small) == 0);
    small.engine = nm::engine::table;
    check_throws<nm::argument_error>("forced engine",
                                     [&] { return nm::distance(json, deep, small); });
}

TEST_CASE("a text that is cut off too deep for all single errors is still completed") {
    std::string text;
    std::string closers;
    for (int depth = 0; depth < 150; ++depth) {
        text += R"([{"a":)";
        closers += "}]";
    }
    const auto found = nm::align(lenient_json(), text + '1', {.memory_limit = 32U << 20U});
    CHECK(found.cost == 1);
    CHECK(found.pattern_string == text + '1' + closers);
}

TEST_CASE("a call that is cancelled leaves the tables sound") {
    const nm::grammar json = nm::grammar::json();
    std::string text = "[";
    while (text.size() < 3000000) {
        text += "[12345678, 9], ";
    }
    check_throws<nm::cancelled_error>("cancelled", [&] {
        return nm::distance(
            json, text, {.progress = [](double) { return false; }, .engine = nm::engine::table});
    });
    CHECK(nm::distance(json, "[[12345678, 9], 1", by_tables) == 1);
}
