// One case for each row of docs/limits.md. Each input lies so far past its limit that only a
// refusal can end the test.
#include "support/catch.hpp"

#include <nearmatch/nearmatch.hpp>

#include <sys/mman.h>

#include <cstdint>
#include <span>

namespace nm = nearmatch;
using namespace support;

namespace {

/// Ends the program if any of it is read.
class unreadable {
public:
    unreadable() { REQUIRE(start_ != MAP_FAILED); } // NOLINT(performance-no-int-to-ptr)
    unreadable(const unreadable&) = delete;
    unreadable& operator=(const unreadable&) = delete;
    ~unreadable() { munmap(start_, size); }

    [[nodiscard]] std::string_view text() const { return {static_cast<const char*>(start_), size}; }

private:
    static constexpr std::size_t size = std::size_t{1} << 32U;
    void* start_ = mmap(nullptr, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
};

/// Its one member has 2^60 symbols.
nm::grammar vast_member() {
    std::vector<nm::production> rules;
    for (int k = 0; k < 60; ++k) {
        const nm::phrase half = nm::phrase::rule(std::to_string(k + 1));
        rules.push_back({std::to_string(k), half + half});
    }
    rules.push_back({"60", nm::phrase::literal("a")});
    return nm::grammar(rules);
}

template <class Call>
void check_limit(std::string_view words, Call call) {
    check_throws<nm::limit_error>(words, call);
}

} // namespace

TEST_CASE("a text that is far too long is refused unread") {
    const unreadable huge;
    check_limit("1073741823 symbols", [&] { return nm::distance("a", huge.text()); });
    check_limit("1073741823 symbols", [&] { return nm::align(huge.text(), "a"); });
    check_limit("2^30 symbols", [&] { return nm::distance(nm::grammar::json(), huge.text()); });
}

TEST_CASE("a table beyond the memory limit is refused before it is filled") {
    const std::string text(100000, '[');
    check_limit("memory limit", [&] {
        return nm::distance(nm::grammar::json(), text, {.engine = nm::engine::cubic});
    });
    check_limit("memory limit", [&] { return nm::dot_plot(text, text, {.resolution = 100000}); });
}

TEST_CASE("a pattern that is too deep or too large is refused before it is written out") {
    const std::string deep(1000000, '(');
    check_limit("nested more than 1000", [&] { return nm::regex(deep); });
    check_throws<nm::grammar_error>("nested more than 200",
                                    [&] { return nm::grammar::from_ebnf("a ::= " + deep); });
    check_limit("size limit", [] { return nm::regex("(((a{999}){999}){999}){999}"); });
    check_limit("size limit", [] { return nm::regex::from_prosite("x(999999999)"); });
    check_limit("size limit", [] { return nm::grammar::from_abnf("a = 999(999(999(999%x61)))"); });
    check_limit("spacer", [] {
        return nm::motif_chain{nm::regex{"A"}, 0}.then({0, 999999999}, nm::regex{"C"}, 0);
    });
}

TEST_CASE("a construction stops at its limit") {
    check_limit("state limit of 1000",
                [] { return nm::determinize(nm::regex{"[ab]*a[ab]{60}"}, 1000); });
    check_limit("state limit of 100000", [] {
        return nm::alignment_pda(nm::regex{"a{9000}"}, nm::pushdown_automaton(nm::grammar::json()));
    });
    check_limit("size limit of 10",
                [] { return nm::pushdown_automaton(nm::grammar::json()).to_grammar(10); });
    check_limit("1000000 lines", [] { return nm::to_att(nm::regex{".{1000}"}); });
}

TEST_CASE("an answer that is too long to spell is refused") {
    const nm::grammar vast = vast_member();
    check_limit("missing in a row", [&] { return nm::align(vast, "a"); });
    check_limit("limit of 10000000", [&] { return nm::align(vast, nm::regex{"b*"}).expand(); });
    const nm::concave_cost steep{nm::substitution{1},
                                 [](std::size_t h) { return static_cast<std::int64_t>(h) + 1; }};
    check_limit("2^24 symbols", [&] { return nm::distance(vast, nm::regex{""}, steep); });
}

TEST_CASE("a search stops at its budget") {
    const std::string noise = "[1" + std::string(300, '\0') + "]";
    check_limit("steps", [&] {
        return nm::distance(nm::grammar::json(), noise,
                            {.memory_limit = 1U << 26U, .engine = nm::engine::sweep});
    });
    check_throws<nm::overflow_error>(
        "2^50", [] { return nm::block_edit("a", "b", nm::block_cost{std::int64_t{1} << 60U}); });
}

TEST_CASE("a class is not tried member by member without end") {
    const nm::weighted_cost opaque{[](char32_t a, char32_t b) { return a == b ? 0 : 1; },
                                   nm::insertion{1}, nm::deletion{1}};
    check_limit("up to 4096", [&] { return nm::inner_distance(nm::regex{"."}, opaque); });
    check_limit("cheapest_pair",
                [&] { return nm::distance(nm::regex{"."}, nm::regex{"."}, opaque); });
}
