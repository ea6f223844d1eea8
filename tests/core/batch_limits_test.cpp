// The memory limit and the progress callback, on the paths for threads and for lists.
#include "support/catch.hpp"
#include "support/generate.hpp"

#include <nearmatch/core/ordered_tasks.hpp>
#include <nearmatch/regex.hpp>

#include <atomic>

namespace nm = nearmatch;

TEST_CASE("results that wait for their turn stay within the memory limit") {
    const nm::options settings{.threads = 2, .memory_limit = 1U << 16U};
    nm::detail::workspace work(settings);
    constexpr std::size_t each = 50000;
    std::atomic<std::size_t> made_early = 0;
    std::size_t taken = 0;
    const auto produce = [&](std::size_t k, const auto& take, nm::detail::workspace& /*own*/) {
        for (std::size_t item = k * each; item < (k + 1) * each; ++item) {
            made_early += taken == 0 ? 1 : 0;
            take(item);
        }
    };
    nm::detail::run_in_order<std::size_t>(
        8, work, produce, [&](std::size_t item) { taken += item == taken ? 1 : 0; });
    CHECK(taken == 8 * each);
    CHECK(made_early * sizeof(std::size_t) < settings.memory_limit);
}

TEST_CASE("a search with many matches keeps a low memory limit on any number of threads") {
    std::string text;
    while (text.size() < 700000) {
        text += "ab ab ab\n";
    }
    const auto check = [&](const auto& pattern, bool by_line) {
        for (const std::size_t threads : std::array<std::size_t, 2>{1, 3}) {
            std::size_t count = 0;
            nm::search(pattern, text, 0,
                       {.by_line = by_line, .threads = threads, .memory_limit = 4U << 20U},
                       [&](const auto& found) { count += found.begin == 3 * count ? 1 : 0; });
            CHECK(count == text.size() / 3);
        }
    };
    check(std::string("ab"), false);
    check(nm::regex{"a[bc]"}, false);
    check(nm::pattern_set{"ab", "xy"}, true);
}

TEST_CASE("a list that one thread can compare within the memory limit is compared by several") {
    support::generator random(232);
    const std::string pattern = random.text(20, "ACGT");
    const std::vector<std::string> texts(8, random.text(50000, "ACGT"));
    const auto costs_under = [&](std::size_t threads, std::size_t limit) {
        return nm::distances(pattern, texts, nm::indel,
                             {.mode = nm::mode::infix, .threads = threads, .memory_limit = limit});
    };
    std::size_t least = 1024;
    while (support::message_of<nm::limit_error>([&] {
               return costs_under(1, least);
           }).starts_with("the work")) {
        least *= 2;
    }
    CHECK(least > 50000);
    CHECK(costs_under(8, least) == costs_under(1, least));

    std::vector<std::string> words(5000, "word");
    words[4321] = "ward";
    CHECK(nm::nearest("ward", words, 2, {.memory_limit = 1U << 16U}) ==
          std::vector<nm::neighbour<std::int64_t>>{{4321, 0}, {0, 1}});
}

TEST_CASE("a matrix of short calls reports its progress from start to end") {
    support::generator random(233);
    std::vector<std::string> words;
    while (words.size() < 700) {
        words.push_back(random.text(30, "ACGT"));
    }
    const auto check = [&](const auto& queries, const auto& costs) {
        std::vector<double> parts;
        const auto record = [&](double part) { return parts.push_back(part), true; };
        static_cast<void>(nm::distance_matrix(queries, words, costs, {.progress = record}));
        REQUIRE(parts.size() >= 2);
        CHECK(std::is_sorted(parts.begin(), parts.end()));
        CHECK((parts.front() < 0.6 && parts.back() > 0.6 && parts.back() <= 1));
        CHECK_THROWS_AS(
            nm::distance_matrix(queries, words, costs,
                                {.threads = 2, .progress = [](double) { return false; }}),
            nm::cancelled_error);
    };
    check(words, nm::affine_cost{nm::substitution{4}, nm::gap_open{6}, nm::gap_extend{2}});
    check(words, nm::weighted_cost{nm::substitution{3}, nm::insertion{2}, nm::deletion{1}});
    check(std::vector(12, nm::regex{"ACGT+"}), nm::unit_cost{});
}
