// What is kept from one text to the next changes no result. Each call here is compared with the
// plain sweep on a fresh call, which other tests compare with the definition.
#include "reference/strings.hpp"
#include "support/catch.hpp"
#include "support/generate.hpp"

#include <nearmatch/nearmatch.hpp>

#include <list>

namespace nm = nearmatch;

namespace {

/// Texts of many sizes that hold near copies. Later ones bring symbols that the earlier lack.
std::vector<std::string> texts_around(const std::string& word, support::generator& random) {
    std::vector<std::string> samples{""};
    for (const std::string_view letters : {"ac", "acgt", "acgt\n", "acgtxyz "}) {
        for (std::size_t k = 0; k < 3; ++k) {
            samples.push_back(
                random.text(random.pick<std::size_t>({0, 5, 40, 300, 1500}), letters) +
                random.mutate(word, 6, letters) +
                random.pick<std::string>({"", "é", "\u0301", "\xC3"}) +
                random.mutate(word, 12, letters) + random.text(random.below(9), letters));
        }
    }
    return samples;
}

template <class Pattern, class Costs>
void check_kept_searches(const Pattern& pattern, const std::vector<std::string>& samples,
                         double bound, const Costs& costs, const nm::options& how) {
    nm::options plain = how;
    plain.engine = nm::engine::sweep;
    const auto ready = nm::prepare(pattern, bound, costs, how);
    decltype(nm::search_each(ready, samples)) all;
    for (std::size_t k = 0; k < samples.size(); ++k) {
        CAPTURE(samples[k], bound, static_cast<int>(how.mode), how.by_line, how.overlapping);
        const auto wanted = nm::search(pattern, samples[k], bound, costs, plain);
        REQUIRE(nm::search(ready, samples[k]) == wanted);
        REQUIRE(nm::search_ends(ready, samples[k]) ==
                nm::search_ends(pattern, samples[k], bound, costs, plain));
        REQUIRE(nm::contains(ready, samples[k]) == !wanted.empty());
        for (const auto& each : wanted) {
            all.push_back({each, k});
        }
    }
    REQUIRE(nm::search_each(ready, samples) == all);
}

template <class Pattern, class Costs>
void check_kept_pairs(const Pattern& pattern, const std::vector<std::string>& samples,
                      const Costs& costs, nm::mode kind) {
    const auto ready = nm::prepare(pattern, 1000, costs, {.mode = kind});
    for (const std::string& whole : samples) {
        const std::string text =
            whole.substr(whole.size() - std::min<std::size_t>(whole.size(), 60));
        CAPTURE(text, static_cast<int>(kind));
        REQUIRE(nm::distance(ready, text) ==
                nm::distance(pattern, text, 1000, costs, {.mode = kind}));
        REQUIRE(nm::align(ready, text) == nm::align(pattern, text, 1000, costs, {.mode = kind}));
    }
}

template <class Costs>
void check_kept(const Costs& costs, double most, support::generator& random) {
    const std::string word = random.text(4 + random.below(14), "acgt");
    const auto source = random.pick<std::string>(
        {word, "[ac]" + word, word + "(a|cc)?g", "t+" + word, "\\b" + word});
    const std::vector<std::string> samples = texts_around(word, random);
    const nm::options how{.mode = random.pick({nm::mode::infix, nm::mode::infix, nm::mode::infix,
                                               nm::mode::prefix, nm::mode::suffix}),
                          .by_line = random.one_in(3),
                          .overlapping = random.one_in(5)};
    const double bound = most * random.between(0, 4) / 4;
    CAPTURE(word, source, support::generator::shift());
    check_kept_searches(word, samples, bound, costs, how);
    check_kept_searches(nm::regex{source}, samples, bound, costs, how);
    check_kept_pairs(word, samples, costs,
                     random.pick({nm::mode::global, nm::mode::infix, nm::mode::local}));
    check_kept_pairs(nm::regex{source}, samples, costs, how.mode);
}

/// It has no price for any letter but those of DNA.
struct bases_only {
    int operator()(char32_t a, char32_t b) const { return a == b ? -5 : 4; }
    static bool accepts(char32_t symbol) { return std::u32string_view(U"ACGT").find(symbol) < 4; }
};

/// A policy that promises nothing, and counts how often it is asked.
struct counting_pairs {
    std::size_t* asked;
    int match;

    int operator()(char32_t a, char32_t b) const {
        ++*asked;
        return a == b ? match : 1 + static_cast<int>((a + b) % 3);
    }
};

} // namespace

TEST_CASE("a prepared call gives the results of a fresh one, whatever texts came before") {
    support::generator random(253);
    std::size_t asked = 0;
    for (std::size_t round = 0; round < 12; ++round) {
        CAPTURE(round);
        const nm::gap_open open{random.pick({0, 1, 3, 6})};
        const nm::gap_extend extend{random.pick({1, 2})};
        const int match = random.pick({0, 0, -1});
        check_kept(nm::unit_cost{}, 4, random);
        check_kept(nm::with_transposition{nm::affine_cost{nm::substitution{random.pick({1, 4}),
                                                                           nm::match_cost{match}},
                                                          open, extend},
                                          nm::transposition{random.pick({1, 99, 99})}},
                   8, random);
        check_kept(nm::affine_cost{counting_pairs{&asked, match}, open, extend}, 8, random);
        check_kept(nm::weighted_cost{nm::accent_blind{}, nm::insertion{1}, nm::deletion{1}}, 4,
                   random);
    }
}

TEST_CASE("a repeated call asks the policy nothing") {
    support::generator random(254);
    std::size_t asked = 0;
    const std::string word = random.text(20, "acgt");
    const std::string text = random.text(3000, "acgt") + random.mutate(word, 30, "acgt") + word;
    std::vector<std::string> list{word};
    while (list.size() < 20) {
        list.push_back(random.text(20, "acgt"));
    }
    const auto check = [&](const auto& call) {
        const std::size_t before = asked;
        call();
        const std::size_t after = asked;
        call();
        CHECK(before < after);
        CHECK(asked == after);
    };
    const nm::affine_cost costs{counting_pairs{&asked, 0}, nm::gap_open{3}, nm::gap_extend{1}};
    const auto of_string = nm::prepare(word, 6, costs, {.mode = nm::mode::infix});
    const auto of_expression =
        nm::prepare(nm::regex{word + "[ac]?"}, 6, costs, {.mode = nm::mode::infix});
    const auto of_set = nm::prepare(nm::pattern_set{list}, 6, costs);
    for (const std::string_view part : {std::string_view(text).substr(2900)}) {
        check([&] {
            CHECK(!nm::search(of_string, part).empty());
            CHECK(!nm::search(of_string, text).empty());
        });
        check([&] {
            CHECK(!nm::search(of_expression, part).empty());
            CHECK(!nm::search(of_expression, text).empty());
        });
        check([&] { CHECK(!nm::search(of_set, text).empty()); });
        check([&] { CHECK(nm::align(of_string, part)->cost == nm::distance(of_string, part)); });
        check([&] {
            CHECK(nm::align(of_expression, part)->cost == nm::distance(of_expression, part));
        });
    }
    const auto logarithm = [&](std::size_t length) {
        ++asked;
        return 2 + std::log(static_cast<double>(length));
    };
    const auto by_length = nm::prepare(word, 6, nm::concave_cost{nm::substitution{1.0}, logarithm});
    check([&] { CHECK(nm::distance(by_length, word + "ac") > 2); });
}

TEST_CASE("the local scores of a prepared call are exact, also beyond a byte") {
    support::generator random(255);
    const std::string_view residues = "ARNDCQEGHILKMFPSTWYV";
    for (std::size_t round = 0; round < 40; ++round) {
        const int open = random.pick({0, 3, 11});
        const int extend = random.pick({1, 1, 4});
        const std::string query =
            random.text(random.pick<std::size_t>({1, 31, 33, 100, 300, 1100}), residues);
        nm::stage_log log;
        const auto ready = nm::prepare(
            query, nm::affine_cost{nm::blosum62, nm::gap_open{open}, nm::gap_extend{extend}},
            {.mode = nm::mode::local, .log = &log});
        const reference::gap gaps{{{static_cast<double>(open), [=](char) { return extend; }}}};
        const reference::costs model{[](char a, char b) {
                                         return nm::blosum62(static_cast<char32_t>(a),
                                                             static_cast<char32_t>(b));
                                     },
                                     gaps, gaps};
        const std::size_t from = random.below(query.size());
        // The second text leaves out a stretch of the query, which crosses lanes.
        for (const std::string& text :
             {random.text(random.below(30), residues),
              query.substr(from, 9) +
                  query.substr(std::min(from + 9 + random.below(30), query.size()), 9),
              query.substr(from, 40), query.substr(from, 1)}) {
            CAPTURE(query, text, open, extend);
            REQUIRE(static_cast<double>(nm::distance(ready, text)) ==
                    reference::distance(query, text, model, reference::mode::local));
        }
        CHECK(log.ran().contains(nm::stage::byte_profile) ==
              (nm::best_instruction_set() > nm::instruction_set::baseline));
    }
}

TEST_CASE(
    "a prepared call serves on after an error, a cancelled call and a call from its callback") {
    const nm::affine_cost bases{bases_only{}, nm::gap_open{11}, nm::gap_extend{1}};
    bool goes_on = true;
    const auto ready =
        nm::prepare("GACCAGGACA", -30, bases, {.progress = [&](double) { return goes_on; }});
    const std::string text = "TTTTTTGACCAGGACATTTTT";
    const auto found = nm::search(ready, text);
    REQUIRE(found.size() == 1);
    support::check_throws<nm::symbol_error>("offset 4",
                                            [&] { return nm::search(ready, "GACC?GGACA"); });
    goes_on = false;
    std::string endless;
    endless.resize(40000000, 'A');
    CHECK_THROWS_AS(nm::search(ready, endless), nm::cancelled_error);
    goes_on = true;
    nm::search(ready, text,
               [&](const auto& /*outer*/) { CHECK(nm::search(ready, text) == found); });
    CHECK(nm::search(ready, text) == found);
}

TEST_CASE("contains stops soon after the first match") {
    const std::string text = "xx colour " + std::string(3000000, 'x') + '?';
    std::size_t asked = 0;
    const auto picky = [&](char32_t a, char32_t b) {
        asked += b == U'?' ? 1 : 0;
        return a == b ? 0 : 1;
    };
    const nm::weighted_cost costs{picky, nm::insertion{1}, nm::deletion{1}};
    CHECK(nm::contains("color", text, 1, costs));
    CHECK(asked == 0);
    CHECK(!nm::contains("colder", text, 1, costs));
    CHECK(asked > 0);
    CHECK(nm::contains(nm::regex{"colou?r"}, text, 0));
    CHECK(nm::contains(nm::pattern_set{"tint", "color"}, text, 1));
    CHECK(nm::contains(nm::grammar::from_gbnf(R"x(root ::= "(" root? ")")x"), "a(()b", 0));
    // The empty substring is no match.
    CHECK(!nm::contains(nm::regex{"a*"}, "bbb", 0));
}

TEST_CASE("search_each takes any range of texts, and names the one that has an error") {
    const std::list<std::string> samples{"a colour", "", "col\nour", "color"};
    const auto found = nm::search_each("colour", samples, 1);
    REQUIRE(found.size() == 3);
    CHECK(found[1] == nm::listed<nm::match<std::int64_t>>{{0, 7, 1}, 2});
    CHECK(nm::search_each(nm::pattern_set{"xyz", "color"}, samples, 0).at(0).pattern == 1);
    CHECK(nm::search_each(std::vector{1.5, 2.5},
                          std::vector{std::vector{0.5}, std::vector{0.5, 1.5, 2.5}}, 0)
              .at(0)
              .index == 1);
    const nm::affine_cost bases{bases_only{}, nm::gap_open{11}, nm::gap_extend{1}};
    support::check_throws<nm::symbol_error>("at index 1", [&] {
        return nm::search_each("GACC", std::array{"GACC", "GA?C"}, 0, bases);
    });
}
