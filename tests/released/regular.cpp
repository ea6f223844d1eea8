// The regular expressions, automata and motif chains of 0.1.0.
#include <nearmatch/nearmatch.hpp>

#include "expect.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace released {
namespace {

namespace nm = nearmatch;

static_assert(nm::regular_pattern<nm::regex> && nm::regular_pattern<const nm::automaton&> &&
              nm::regular_pattern<nm::motif_chain> && !nm::regular_pattern<nm::grammar>);
static_assert(nm::default_state_limit >= 100'000);

bool accepts(const nm::automaton& language, const std::string& word) {
    return nm::distance(language, word, 0).has_value();
}

void expressions() {
    const nm::regex_options flags{.ignore_case = true,
                                  .dot_matches_newline = true,
                                  .multiline = false,
                                  .extended = true,
                                  .whole_words = true,
                                  .size_limit = 100};
    expect(nm::distance(nm::regex{"a . b", flags}, "A\nB") == 0);
    expect(throws<nm::limit_error>([] { return nm::regex{"a{9}", {.size_limit = 3}}; }));
    expect(throws<nm::pattern_error>([] { return nm::regex{"(a"}; }));
    expect(accepts(nm::regex::from_prosite("C-x(2)-[ST]."), "CAAT"));
    expect(throws<nm::limit_error>([] { return nm::regex::from_prosite("x(9)", 3); }));
    const auto escape = &nm::regex::escape;
    expect(accepts(nm::regex{escape("a+(")}, "a+("));

    const nm::regex date{"(?<month>June|July) (x)?19"};
    const std::string text = "in Ju1y 19";
    const nm::match<std::int64_t> only{3, 10, 1};
    expect(date.group_names() == std::vector<std::string>{"month", ""});
    expect(nm::search(date, text, 1) == std::vector{only});
    const nm::regular_alignment<std::int64_t> found =
        nm::align_match(date, text, only, {.threads = 1});
    const nm::capture month{.text_begin = 3, .text_end = 7, .pattern_begin = 0, .pattern_end = 4};
    expect(found.pattern_string == "July 19" && found.group("month") == month);
    expect(found.group(1) == month && found.groups.at(2) == std::nullopt);
    expect(found.group_names.at(1) == "month");
    expect(found == nm::align(date, text, {.mode = nm::mode::infix}));
    const nm::alignment<std::int64_t>& plain = found;
    expect(found == nm::regular_alignment<std::int64_t>{plain, found.groups, found.group_names});

    std::size_t end = 0;
    const auto keep = [&](const nm::match<std::int64_t>& next) { end = next.end; };
    nm::search_stream<char, nm::unit_cost, false, nm::regex> stream =
        nm::stream_search(date, 1, nm::unit_cost{}, {.by_line = true});
    stream.feed(text, keep);
    stream.finish(keep);
    expect(end == 10);
}

void chains() {
    const nm::spacer far{.least = 3, .most = nm::spacer::any};
    const nm::motif_chain first{nm::regex{"ab"}, 0};
    expect(nm::distance(first.then({1, 2}, nm::regex{"cd"}, 1), "ab--cx") == 1);
    expect(nm::distance(first.then(far, nm::automaton::from_string("cd"), 0), "ab----cd") == 0);
    expect(nm::spacer{4}.most == 4);
}

void automata() {
    nm::automaton_builder builder;
    const std::size_t last = builder.add_state();
    const std::size_t first = builder.add_state();
    builder.set_start(first).set_final(last).add_transition(first, last, U'a');
    const nm::automaton plus = builder.add_epsilon(last, first).build();
    expect(plus.state_count() == 2 && plus.start() == 1 && plus.is_final(0) && !plus.is_final(1));
    expect(plus.transitions().at(0) ==
           nm::transition{.from = 1, .to = 0, .symbols = U'a', .assertion = ""});
    expect(accepts(plus, "aaa") && nm::to_dot(plus).starts_with("digraph"));
    expect(throws<nm::no_answer_error>([] { return nm::distance(nm::automaton(), "a"); }));

    const auto unite = &nm::unite;
    const nm::automaton ab = unite(nm::regex{"a"}, nm::automaton::from_string("b"));
    expect(accepts(ab, "b") && accepts(nm::unite(nm::regex{"a"}, nm::regex{"c"}), "c"));
    const auto concatenate = &nm::concatenate;
    const auto star = &nm::star;
    expect(accepts(concatenate(ab, nm::regex{"c"}), "bc") && accepts(star(ab), "abba"));
    expect(accepts(nm::intersect(ab, plus), "a") && !accepts(nm::intersect(ab, plus, 99), "b"));
    expect(accepts(nm::determinize(ab), "b"));
    expect(throws<nm::limit_error>([&] { return nm::determinize(ab, 1); }));
    expect(accepts(nm::complement(ab), "c") && !accepts(nm::complement(ab, U'a', 99), "c"));
    expect(accepts(nm::ending_in("ab"), "xab"));
    expect(!accepts(nm::ending_in("ab", nm::symbol_set::of("ab")), "xab"));
    expect(accepts(nm::automaton::from_words({"cat", "dog"}), "dog"));
    expect(!accepts(nm::automaton::from_words(std::vector<std::string>{"cat"}), "dog"));
}

void att_text() {
    const auto read = &nm::from_att;
    const auto write = &nm::to_att;
    expect(accepts(nm::from_att("0 1 97\n1\n"), "a"));
    expect(accepts(read("0 1 a\n1\n", nm::att_labels::guess), "a"));
    expect(accepts(read("0 1 9\n1\n", nm::att_labels::numbers), "\t"));
    expect(accepts(read("0 1 9\n1\n", nm::att_labels::characters), "9"));
    expect(accepts(nm::from_att(nm::to_att(nm::regex{"ab+"})), "abb"));
    expect(!accepts(nm::from_att(write(nm::regex{"[ab]"}, U'a')), "b"));
}

} // namespace

void check_regular() {
    expressions();
    chains();
    automata();
    att_text();
}

} // namespace released
