#include "reference/repeats.hpp"
#include "support/catch.hpp"
#include "support/generate.hpp"

#include <nearmatch/repeats.hpp>

namespace nm = nearmatch;
using namespace support;

namespace {

using repeat_list = std::vector<nm::tandem_repeat>;

std::size_t check_repeats(const std::string& text, const nm::repeat_options& wanted) {
    std::vector<reference::repeat> all;
    for (std::size_t p = wanted.min_period; p <= wanted.max_period; ++p) {
        for (const auto& each :
             reference::maximal_repeats(text, static_cast<reference::repeat_kind>(wanted.kind), p,
                                        static_cast<std::size_t>(wanted.errors))) {
            if (each[2] - each[0] >= wanted.min_length) {
                all.push_back(each);
            }
        }
    }
    std::sort(all.begin(), all.end());
    std::vector<reference::repeat> found;
    for (const auto& [begin, end, period, errors] : nm::tandem_repeats(text, wanted)) {
        found.push_back({begin, period, end, errors}); // NOLINT(*-inefficient-vector-operation)
    }
    CAPTURE(text, wanted.kind, wanted.errors, wanted.min_length);
    REQUIRE(found == all);
    return all.size();
}

std::string satellite(const std::string& unit, std::size_t size) {
    std::string text;
    while (text.size() < size) {
        text += unit[text.size() % unit.size()];
    }
    return text;
}

nm::repeat_kind any_repeat_kind(generator& random) {
    return random.pick({nm::repeat_kind::repetition, nm::repeat_kind::run, nm::repeat_kind::edit,
                        nm::repeat_kind::edit});
}

} // namespace

TEST_CASE("the examples of Kucherov and Sokol hold") {
    const auto of_period = [](const char* text, nm::repeat_kind kind, int errors,
                              std::size_t period) {
        return nm::tandem_repeats(text, {kind, errors, period, period});
    };
    const auto kind = nm::repeat_kind::repetition;
    CHECK(of_period("ataaattacttact", kind, 2, 4) == repeat_list{{0, 14, 4, 2}});
    CHECK(of_period("atcatcatcatgatgatgatgatg", kind, 1, 3) == repeat_list{{0, 24, 3, 1}});
    CHECK(of_period("atcatcatcattatcatcatcatt", kind, 1, 3) ==
          repeat_list{{0, 14, 3, 1}, {9, 23, 3, 1}, {12, 24, 3, 1}});
    CHECK(of_period("atcatcatcattatcatcatcatt", nm::repeat_kind::run, 1, 3) ==
          repeat_list{{0, 24, 3, 3}});
}

TEST_CASE("the repeats of short random texts are those of the definitions") {
    generator random(81);
    std::size_t count = 0;
    for (int round = 0; round < 2500; ++round) {
        const std::string text =
            random.text(random.below(28), random.pick({"ab", "ab", "abc", "acgt"}));
        const nm::repeat_kind kind = any_repeat_kind(random);
        const int errors = random.between(0, 4);
        count += check_repeats(text, {kind, errors, 1, 9, random.one_in(3) ? random.below(16) : 0});
    }
    CHECK(count > 20000);
}

TEST_CASE("so are those of long satellites, exact or worn") {
    generator random(82);
    std::size_t count = 0;
    for (int round = 0; round < 60; ++round) {
        std::string text = random.text(random.below(12), "abc");
        const std::string array =
            satellite(random.text(1 + random.below(9), "abc"), 200 + random.below(350));
        text += random.mutate(array, random.pick<std::size_t>({12, 60, 400, 100000}), "abc");
        text += random.text(random.below(12), "abc");
        const std::size_t period = 1 + random.below(9);
        const nm::repeat_kind kind = any_repeat_kind(random);
        const int errors = random.between(1, 3);
        count += check_repeats(
            text, {kind, errors, period, period + 1, random.pick<std::size_t>({0, 0, 24, 90})});
    }
    CHECK(count > 500);
}

TEST_CASE("a long satellite is one repeat of each multiple, or just of its unit") {
    const std::string text = satellite("GATTC", 200000);
    for (const auto kind :
         {nm::repeat_kind::repetition, nm::repeat_kind::run, nm::repeat_kind::edit}) {
        CHECK(nm::tandem_repeats(text, {kind, 1, 10, 10}) == repeat_list{{0, 200000, 10, 0}});
    }
    CHECK(nm::tandem_repeats(text, {.min_period = 2, .max_period = 50}).size() == 10);
    CHECK(nm::tandem_repeats(text, {.min_period = 2, .drop_multiples = true}) ==
          repeat_list{{0, 200000, 5, 0}});
    CHECK(nm::tandem_repeats("aabaabxx", {.drop_multiples = true}) ==
          repeat_list{{0, 2, 1, 0}, {0, 6, 3, 0}, {3, 5, 1, 0}, {6, 8, 1, 0}});
}

TEST_CASE("repeats are found in any symbols, with offsets in elements") {
    CHECK(nm::tandem_repeats("aéÉxéÉx", {.min_period = 3}) == repeat_list{{1, 11, 3, 0}});
    CHECK(nm::tandem_repeats("aéÉ", {.ignore_case = true}) == repeat_list{{1, 5, 1, 0}});
    std::vector<int> numbers(700);
    for (std::size_t k = 0; k < numbers.size(); ++k) {
        numbers[k] = static_cast<int>(k % 300);
    }
    numbers.erase(numbers.begin() + 650);
    CHECK(nm::tandem_repeats(numbers, {nm::repeat_kind::edit, 1, 300, 300}) ==
          repeat_list{{0, 699, 300, 1}});
    CHECK(nm::tandem_repeats("").empty());
}

TEST_CASE("an impossible search for repeats is refused") {
    check_throws<nm::argument_error>("negative",
                                     [] { return nm::tandem_repeats("aa", {.errors = -1}); });
    check_throws<nm::argument_error>("at least 1",
                                     [] { return nm::tandem_repeats("aa", {.min_period = 0}); });
    check_throws<nm::argument_error>("above the greatest", [] {
        return nm::tandem_repeats("aa", {.min_period = 4, .max_period = 3});
    });
    const std::string text = generator(83).text(100000, "ab");
    check_throws<nm::limit_error>(
        "memory limit", [&] { return nm::tandem_repeats(text, {}, {.memory_limit = 100000}); });
    check_throws<nm::cancelled_error>("cancelled", [&] {
        return nm::tandem_repeats(text, {}, {.progress = [](double) { return false; }});
    });
}

TEST_CASE(
    "a run of N among bases is no repeat, and a period below the range explains its multiples") {
    const std::string bases = "CACACA" + std::string(30, 'N') + "nnCACA";
    CHECK(nm::tandem_repeats(bases) == repeat_list{{0, 6, 2, 0}, {38, 42, 2, 0}});
    CHECK(nm::tandem_repeats(bases, {.errors = 1, .min_length = 7}).empty());
    CHECK(nm::tandem_repeats("GNNG", {.skip_n = false}) == repeat_list{{1, 3, 1, 0}});
    CHECK(nm::tandem_repeats("funnel") == repeat_list{{2, 4, 1, 0}});
    CHECK(nm::tandem_repeats("AAAAAAAAACGTCGTC", {.min_period = 3, .drop_multiples = true}) ==
          repeat_list{{9, 16, 3, 0}});
    for (const auto kind : {nm::repeat_kind::run, nm::repeat_kind::edit}) {
        const nm::repeat_options wanted{kind, 1, 2, 2, 12, true};
        CHECK(nm::tandem_repeats("TATATATATATATA", wanted) == repeat_list{{0, 14, 2, 0}});
        CHECK(nm::tandem_repeats("TTTTTTTTTTTTTT", wanted).empty());
    }
}
