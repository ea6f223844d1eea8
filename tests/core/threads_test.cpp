// Small enough to run under ThreadSanitizer, and large enough that each thread gets work.
#include "support/catch.hpp"
#include "support/generate.hpp"

#include <nearmatch/nearmatch.hpp>

#include <array>
#include <atomic>
#include <future>
#include <tuple>

namespace nm = nearmatch;
using namespace support;

TEST_CASE("a call on several threads gives what one gives") {
    generator random(81);
    const std::string primer = random.text(16, "ACGT");
    std::vector<std::string> reads;
    std::string genome;
    while (reads.size() < 1200) {
        reads.push_back(random.mutate(primer, 9, "ACGT"));
        genome += reads.back() + random.text(2000, "ACGT") + '\n';
    }
    const nm::affine_cost dna{nm::substitution{4}, nm::gap_open{6}, nm::gap_extend{2}};
    const nm::regex looped{primer + "N*"};
    const nm::grammar rules = nm::grammar::from_gbnf("root ::= \"" + primer + '"');
    const std::vector few(reads.begin(), reads.begin() + 40);
    const auto answers = [&](const nm::options& how) {
        return std::tuple(nm::distances(primer, reads, how), nm::distances(primer, reads, dna, how),
                          nm::nearest(primer, reads, 5, how), nm::distances(looped, few, how),
                          nm::distances(rules, few, how), nm::search(primer, genome, 1, how),
                          nm::search(looped, genome, 1, how));
    };
    const auto wanted = answers({});
    CHECK(std::get<5>(wanted).size() > 100);
    CHECK((answers({.threads = 3}) == wanted));
}

TEST_CASE("threads share patterns, even at their first use") {
    const nm::regex words{R"(\w+(, \w+)*)", {.ignore_case = true}};
    const nm::grammar json = nm::grammar::json();
    const nm::pushdown_automaton machine(json);
    const auto answers = [&] {
        return std::vector{nm::distance(words, "a,b"),
                           nm::distance(json, "[[1"),
                           nm::distance(json, "[[[", {.engine = nm::engine::lanes}),
                           nm::distance(json, std::vector<std::string>{"[", "true"}),
                           nm::distance(machine, "[1"),
                           nm::distance(words, json)};
    };
    std::array<std::future<std::vector<std::int64_t>>, 3> calls;
    for (auto& each : calls) {
        each = std::async(std::launch::async, answers);
    }
    for (auto& each : calls) {
        CHECK(each.get() == std::vector<std::int64_t>{1, 2, 2, 1, 1, 0});
    }
}

TEST_CASE("threads share a prepared call, even at its first use") {
    generator random(82);
    const std::string primer = random.text(16, "ACGT");
    const auto ready = nm::prepare(primer, 2, {.mode = nm::mode::infix});
    std::vector<std::string> reads;
    while (reads.size() < 300) {
        reads.push_back(random.text(60, "ACGT") + random.mutate(primer, 9, "ACGTN"));
    }
    const auto answers = [&](const auto& pattern, const auto&... terms) {
        std::vector<std::pair<std::size_t, std::optional<std::int64_t>>> all;
        all.reserve(reads.size());
        for (const std::string& read : reads) {
            all.emplace_back(nm::search(pattern, read, terms...).size(),
                             nm::distance(pattern, read, terms...));
        }
        return all;
    };
    const auto wanted = answers(primer, 2, nm::options{.mode = nm::mode::infix});
    std::array<std::future<bool>, 3> calls;
    for (auto& each : calls) {
        each = std::async(std::launch::async, [&] { return answers(ready) == wanted; });
    }
    for (auto& each : calls) {
        CHECK(each.get());
    }
}

TEST_CASE("a call is cancelled while its own thread waits for the others") {
    const nm::options settings{.threads = 2, .progress = [](double) { return false; }};
    nm::detail::workspace work(settings);
    const auto caller = std::this_thread::get_id();
    std::atomic<bool> helped = false;
    check_throws<nm::cancelled_error>("cancelled", [&] {
        nm::detail::run_tasks(2, work, [&](std::size_t /*task*/, nm::detail::workspace& own) {
            // The other thread works until it is told to stop.
            while (std::this_thread::get_id() != caller) {
                helped = true;
                own.report(1000, 0, 1);
            }
            while (!helped) {
                std::this_thread::yield();
            }
        });
        return 0;
    });
}
