// Long texts: windows, threads, encodings, memory, and work that stays linear.
#include "support/catch.hpp"
#include "support/faults.hpp"
#include "support/regular_checks.hpp"

#include <nearmatch/nearmatch.hpp>

#include <algorithm>

namespace nm = nearmatch;
using namespace support;

namespace {

/// The progress callback is called once for so much work, so its calls measure that.
std::size_t work_of(const std::string& source, const std::string& text, int bound) {
    std::size_t calls = 0;
    const auto count = [&](double) { return ++calls > 0; };
    CHECK_FALSE(nm::search(nm::regex(source), text, bound, {.progress = count}).empty());
    return calls;
}

/// The same text with other letters, of one to four bytes. The last is no UTF-8.
std::string respelled(std::string_view text) {
    std::string out;
    for (const char letter : text) {
        out += letter == 'b'   ? "ж"
               : letter == 'c' ? "中"
               : letter == 'd' ? "😀"
               : letter == 'e' ? "\xFF"
                               : std::string{letter};
    }
    return out;
}

} // namespace

TEST_CASE("windows and threads change no match, even one that spans them") {
    generator random(81);
    const auto unit = regular_unit_subject();
    const std::string noise = random.text(350000, "abcdefghijklmnop \n");
    const std::string text = noise.substr(0, 263160) + "nearmatch q" + noise +
                             "abcdefghihjk mnopbx\n" + "zz" + noise.substr(0, 999);
    for (const char* source : {"nearmatch", "ab[c-e]+fg(hi)*jk", "(?s)q.*zz", "\\bmnop[a-h]{2}$"}) {
        CAPTURE(source);
        const regular pattern = nm::regex(source);
        const double bound = source[0] == '(' ? 0 : 1;
        for (const bool all_ends : {true, false}) {
            const auto wanted =
                unit->search(pattern, text, bound, all_ends, 0, {.engine = nm::engine::sweep});
            CHECK_FALSE(wanted.empty());
            CHECK(same(unit->search(pattern, text, bound, all_ends, 0, {}), wanted));
            CHECK(same(unit->search(pattern, text, bound, all_ends, 0, {.threads = 3}), wanted));
            CHECK(same(unit->search(pattern, text, bound, all_ends, 70001, {}), wanted));
        }
    }
}

TEST_CASE("an alignment may stay in a loop for many windows") {
    generator random(84);
    const auto unit = regular_unit_subject();
    const auto noise = [&](std::size_t size) { return random.text(size, "abcdefgh"); };
    const std::string text =
        respelled(noise(300000) + "MOUSE" + noise(150000) + "CAT" + noise(20000) + "HORSE" +
                  noise(90000) + "CART" + noise(900) + "\n" + noise(150000) + "CART HORSECAT");
    for (const char* source : {"[HM]O.SE.*CART", "HORSE.*CART\\B"}) {
        CAPTURE(source);
        const regular pattern = nm::regex(source);
        for (const bool all_ends : {true, false}) {
            const auto wanted =
                unit->search(pattern, text, 1, all_ends, 0, {.engine = nm::engine::sweep});
            CHECK_FALSE(wanted.empty());
            CHECK(same(unit->search(pattern, text, 1, all_ends, 0, {}), wanted));
            CHECK(same(unit->search(pattern, text, 1, all_ends, 30011, {}), wanted));
        }
    }
}

TEST_CASE("every filter finds the same symbols in UTF-8, however it is cut") {
    generator random(82);
    engine_counts served;
    const auto unit = regular_unit_subject();
    for (int round = 0; round < 30; ++round) {
        const expression made = random_expression(random, 4 + random.below(9), {"abcde", false});
        const std::string text = text_with_members(made.machine, 300, "abcde", random) +
                                 std::string(200, 'a') +
                                 text_with_members(made.machine, 300, "abcde", random);
        const double bound = random.between(0, 2);
        const bool all_ends = random.one_in(2);
        occurrences wanted = unit->search(nm::regex(made.source), text, bound, all_ends, 0,
                                          {.engine = nm::engine::sweep});
        for (reference::occurrence& each : wanted) {
            each = {respelled(text.substr(0, each.begin)).size(),
                    respelled(text.substr(0, each.end)).size(), each.cost};
        }
        const regular pattern = nm::regex(respelled(made.source));
        const std::string fault =
            try_engines({nm::engine::automatic, nm::engine::bit_vector, nm::engine::four_russians,
                         nm::engine::lanes, nm::engine::pieces},
                        {}, served, [&](const nm::options& settings) {
                            const auto chunk = random.pick<std::size_t>({0, 0, 7, 333});
                            return same(unit->search(pattern, respelled(text), bound, all_ends,
                                                     chunk, settings),
                                        wanted)
                                       ? ""
                                       : say("chunk ", chunk);
                        });
        CAPTURE(round, made.source, fault);
        REQUIRE(fault.empty());
    }
    CHECK(served[nm::engine::pieces] > 10);
}

TEST_CASE("more kinds of symbol than there are codes lose no match") {
    generator random(83);
    std::u32string word;
    std::u32string text;
    for (char32_t symbol = 0x4E00; symbol < 0x4F00; ++symbol) {
        word += symbol % 4 == 3 ? std::u32string{symbol, U'|'} : std::u32string{symbol};
        text += std::u32string{symbol} + (random.one_in(9) ? std::u32string{symbol + 1} : U"");
    }
    word.pop_back();
    const nm::regex pattern(word);
    const auto wanted = nm::search_ends(pattern, text, 1, {.engine = nm::engine::sweep});
    CHECK(wanted.size() > 100);
    CHECK(nm::search_ends(pattern, text, 1, {.engine = nm::engine::lanes}) == wanted);
}

TEST_CASE("work stays linear when nearly every position matches") {
    const auto times = [](std::size_t count, const std::string& part) {
        std::string all;
        while (all.size() < count) {
            all += part;
        }
        return all + 'c';
    };
    // In the last, each occurrence cuts into a candidate that runs to the end of the text.
    for (const auto& [source, part, bound] :
         {std::tuple{"a+", "a", 0}, {".*x", "a", 1}, {"(a|aa)*c", "a", 1}, {"ab|b.*c", "ab", 0}}) {
        const std::size_t small = work_of(source, times(100000, part), bound);
        CAPTURE(source, small);
        CHECK(work_of(source, times(400000, part), bound) <= 4 * small + 5);
    }
}

TEST_CASE("a loop over any symbol leaves a long line to the filters") {
    const std::string line(3000000, 'x');
    std::size_t calls = 0;
    const auto ends_work = [&](const std::string& source, const std::string& text) {
        calls = 0;
        CHECK(nm::search_ends(nm::regex(source), text, 1,
                              {.progress = [&](double) { return ++calls > 0; }})
                  .size() == 2);
        return calls;
    };
    const std::size_t plain = ends_work("horsecart", line + "horsecart");
    CHECK(ends_work("horse.*cart", "horse" + line + "cart") <= 5 * plain + 5);
    CHECK(work_of("horse.*cart", line + "horsecart", 1) <= 5 * plain + 5);
}

TEST_CASE("a stream keeps no text for all ends, and only the undecided for occurrences") {
    const nm::options small{.memory_limit = 1U << 20U};
    const std::string chunk = "x" + std::string(9999, 'a');
    std::size_t found = 0;
    const auto feed = [&](auto stream) {
        found = 0;
        for (int round = 0; round < 120; ++round) {
            stream.feed(chunk, [&](const auto&) { ++found; });
        }
        stream.finish([&](const auto&) { ++found; });
        return found;
    };
    CHECK(feed(nm::stream_search_ends(nm::regex("x.*x"), 0, small)) == 119);
    CHECK(feed(nm::stream_search(nm::regex("xa+"), 0, small)) == 120);
    check_throws<nm::limit_error>(
        "memory limit", [&] { return feed(nm::stream_search(nm::regex("x.*x"), 0, small)); });
}

TEST_CASE("long work can be cancelled") {
    const std::string text(2000000, 'a');
    const nm::options impatient{.progress = [](double) { return false; }};
    check_throws<nm::cancelled_error>(
        "cancelled", [&] { return nm::distance(nm::regex("(ab?)+"), text, impatient); });
    check_throws<nm::cancelled_error>(
        "cancelled", [&] { return nm::search(nm::regex("a+"), text, 0, impatient); });
}

TEST_CASE("pieces as UTF-8 lose no match in a long text beyond ASCII") {
    generator random(187);
    // Of several widths. Under ignore_case, U+1C80 and the Kelvin sign are letters of other widths.
    const std::u32string letters =
        U"\u0430\u0431\u0432\u0433\u0434\u0435\u0436\u0437\u0438\u043B\u043C\u043D"
        U"\u043E\u043F\u0440\u0441\u4E2D\u6587\U0001F600k\u0412\u1C80\u212A\n";
    const auto spelled = [&](const std::string& numbers) {
        std::string text;
        for (const char each : numbers) {
            nm::append_utf8(text, letters.at(static_cast<std::size_t>(each - 'a')));
        }
        return text;
    };
    constexpr std::string_view common = "abcdefghijklmnopqrstx";
    for (int round = 0; round < 12; ++round) {
        const std::string word = "c" + random.text(7 + random.below(5), common.substr(0, 20));
        std::string text;
        while (text.size() < 600000) {
            std::string copy = random.with_swaps(random.mutate(word, 12, common), 12);
            std::replace(copy.begin(), copy.end(), 'c', random.pick({'c', 'u', 'v'}));
            std::replace(copy.begin(), copy.end(), 't', random.pick({'t', 'w'}));
            text += spelled(random.text(random.below(1500), common) + copy) +
                    (random.one_in(9) ? "\xD0" : "");
        }
        const nm::regex pattern(spelled(word), {.ignore_case = round % 2 == 0});
        const auto compare = [&](const auto& costs) {
            const bool by_line = round % 4 < 2;
            const nm::options sweep{.by_line = by_line, .engine = nm::engine::sweep};
            const int bound = round % 3;
            const auto wanted = nm::search(pattern, text, bound, costs, sweep);
            CAPTURE(round);
            CHECK(wanted.size() > 5);
            CHECK(nm::search(pattern, text, bound, costs, {.by_line = by_line}) == wanted);
            CHECK(nm::search_ends(pattern, text, bound, costs, {.by_line = by_line}) ==
                  nm::search_ends(pattern, text, bound, costs, sweep));
            if (round % 2 != 0) {
                CHECK(nm::search(spelled(word), text, bound, costs, {.by_line = by_line}) ==
                      wanted);
                CHECK(nm::search_ends(spelled(word), text, bound, costs, {.by_line = by_line}) ==
                      nm::search_ends(pattern, text, bound, costs, sweep));
            }
        };
        round < 6 ? compare(nm::unit_cost{}) : compare(nm::transposition_cost{});
    }
}
