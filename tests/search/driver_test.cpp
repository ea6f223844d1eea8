// Chunks, windows and threads change no result, for a string, an expression and a set alike.
#include "support/catch.hpp"
#include "support/generate.hpp"

#include <nearmatch/nearmatch.hpp>

namespace nm = nearmatch;

namespace {

std::string with_copies(const std::vector<std::string>& words, std::size_t size,
                        std::size_t spacing, std::string_view letters, support::generator& random) {
    std::string text;
    while (text.size() < size) {
        text += random.text(random.one_in(4) ? 0 : random.below(2 * spacing), letters) +
                (random.one_in(9) ? "é" : "");
        text += random.mutate(words[random.below(words.size())],
                              random.pick<std::size_t>({10, 40, 400}), letters);
    }
    return text;
}

/// Returns the most elements by which a match was reported after its end.
template <class Stream, class Result>
std::size_t check_stream(Stream stream, std::string_view text, std::size_t chunk,
                         const std::vector<Result>& wanted, support::generator& random) {
    std::vector<Result> found;
    std::size_t fed = 0;
    std::size_t delay = 0;
    const auto keep = [&](const Result& each) {
        found.push_back(each);
        delay = std::max(delay, fed - each.end);
    };
    while (fed < text.size()) {
        const std::string_view next = text.substr(fed, 1 + random.below(2 * chunk));
        fed += next.size();
        stream.feed(next, keep);
    }
    stream.finish(keep);
    REQUIRE(found == wanted);
    return delay;
}

template <class Pattern, class Costs>
std::size_t check_streams(const Pattern& pattern, std::string_view text, int bound,
                          const Costs& costs, const nm::options& how, std::size_t chunk,
                          support::generator& random) {
    check_stream(nm::stream_search_ends(pattern, bound, costs, how), text, chunk,
                 nm::search_ends(pattern, text, bound, costs, how), random);
    return check_stream(nm::stream_search(pattern, bound, costs, how), text, chunk,
                        nm::search(pattern, text, bound, costs, how), random);
}

/// The matches of each pattern alone, in the order of a set.
template <class Pattern, class Costs>
auto one_by_one(const std::vector<Pattern>& patterns, std::string_view text, int bound,
                const Costs& costs, const nm::options& how) {
    std::vector<nm::set_match<std::int64_t>> all;
    for (std::size_t k = 0; k < patterns.size(); ++k) {
        for (const auto& each : nm::search(patterns[k], text, bound, costs, how)) {
            all.push_back({each.begin, each.end, each.cost, k});
        }
    }
    std::stable_sort(all.begin(), all.end(),
                     [](const auto& a, const auto& b) { return a.begin < b.begin; });
    return all;
}

const nm::affine_cost streamed_gaps{nm::substitution{2}, nm::gap_open{2}, nm::gap_extend{1}};

} // namespace

TEST_CASE("a stream in short chunks misses no match of a long pattern, and holds none back") {
    support::generator random(256);
    for (std::size_t round = 0; round < 16; ++round) {
        const auto letters = random.pick<std::string_view>({"ACGT", "abcdefghijklmnopqrst\n"});
        const std::string word =
            random.text(random.pick<std::size_t>({12, 64, 100, 130}), letters.substr(0, 20));
        const std::string text = with_copies({word}, 70000, 5000, letters, random);
        const int bound = random.between(0, static_cast<int>(word.size() / 12));
        nm::stage_log log;
        const nm::options how{.by_line = random.one_in(3), .log = &log};
        CAPTURE(round, word, bound, how.by_line, support::generator::shift());
        const std::size_t delay =
            round % 4 == 0 ? check_streams(word, text, bound, nm::unit_cost{}, how, 40, random)
            : round % 4 == 1
                ? check_streams(word, text, bound, nm::transposition_cost{}, how, 40, random)
            : round % 4 == 2 ? check_streams(word, text, 2 * bound, streamed_gaps, how, 40, random)
                             : check_streams(nm::regex{"[Aa]" + word}, text, bound, nm::unit_cost{},
                                             how, 40, random);
        CHECK(delay < 8 * word.size() + 200);
        CHECK(log.ran().contains(nm::stage::watch));
    }
}

TEST_CASE("a set gives the matches of its patterns in chunks, in small windows and on threads") {
    support::generator random(257);
    for (std::size_t round = 0; round < 16; ++round) {
        const std::string_view letters = "abcdefgh\n";
        const auto start = random.pick<std::string>({"", "https://example.com/"});
        const auto end = random.pick<std::string>({"", "", "/index.html"});
        std::vector<std::string> words;
        std::vector<nm::regex> expressions;
        for (auto count = random.pick<std::size_t>({3, 20}); words.size() < count;) {
            words.emplace_back(start).append(random.text(5 + random.below(9), "abcdefgh")) += end;
            expressions.emplace_back(random.pick<std::string>({"", "[ab]", "\\w+", "(a|bc)*d?"})
                                         .substr(0, round % 2 == 0 ? 99 : 0) +
                                     words.back() + random.pick<std::string>({"", "", "h?"}));
        }
        const std::string text = with_copies(words, 20000, 150, letters, random);
        const int bound = random.between(0, 2);
        // The memory limit makes the windows small.
        const nm::options how{.by_line = random.one_in(2),
                              .threads = random.pick<std::size_t>({1, 3}),
                              .memory_limit = std::size_t{2} << 20U,
                              .overlapping = random.one_in(4)};
        CAPTURE(round, bound, how.by_line, how.threads, how.overlapping,
                support::generator::shift());
        const auto check = [&](const auto& patterns, const auto& costs) {
            const nm::pattern_set set{patterns};
            REQUIRE(nm::search(set, text, bound, costs, how) ==
                    one_by_one(patterns, text, bound, costs, how));
            return check_streams(set, text, bound, costs, how, 300, random);
        };
        CHECK((round % 3 == 0 ? check(words, streamed_gaps) : check(words, nm::unit_cost{})) <
              4000);
        check(expressions, nm::unit_cost{});
    }
}

TEST_CASE("threads and small windows change no match of one pattern") {
    support::generator random(258);
    const nm::weighted_cost blind{nm::accent_blind{}, nm::insertion{1}, nm::deletion{1}};
    for (std::size_t round = 0; round < 10; ++round) {
        const std::string word = random.text(9, "abcd");
        const std::string text = with_copies({word}, 150000, random.pick<std::size_t>({30, 3000}),
                                             "abcdabcdabcde\n", random);
        const bool by_line = random.one_in(2);
        const auto check = [&](const auto& pattern, const auto& costs) {
            CAPTURE(round, word, by_line, support::generator::shift());
            const nm::options shared{
                .by_line = by_line, .threads = 3, .memory_limit = std::size_t{2} << 20U};
            REQUIRE(nm::search(pattern, text, 1, costs, shared) ==
                    nm::search(pattern, text, 1, costs, {.by_line = by_line}));
            REQUIRE(nm::search_ends(pattern, text, 1, costs, shared) ==
                    nm::search_ends(pattern, text, 1, costs, {.by_line = by_line}));
        };
        round % 2 == 0 ? check(word, nm::unit_cost{}) : check(word, blind);
        check(nm::regex{random.pick<std::string>({"[a-d]+", "\\b", "e.*", ""}) + word},
              nm::unit_cost{});
    }
}

TEST_CASE("a set whose patterns share a long start, or begin with a loop, takes little memory") {
    std::vector<std::string> addresses;
    std::vector<nm::regex> endings;
    std::string log;
    for (std::size_t k = 0; k < 2000; ++k) {
        addresses.push_back("https://example.com/docs/page-" + std::to_string(k) + '.');
        log +=
            "GET https://example.com/docs/page-" + std::to_string(3 * k) + ". for a generation\n";
    }
    for (const char* ending : {"ation", "ement", "ously", "ility", "ative", "ology", "esque",
                               "hood", "ship", "ward", "wise", "ness"}) {
        endings.emplace_back(std::string("[a-z]*") + ending);
    }
    const nm::options how{.by_line = true, .memory_limit = std::size_t{1} << 20U};
    CHECK(nm::search(nm::pattern_set{addresses}, log, 0, how).size() == 667);
    CHECK(nm::search(nm::pattern_set{endings}, log, 0, how).size() == 2000);
}
