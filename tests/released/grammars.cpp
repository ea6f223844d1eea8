// The grammars and pushdown automata of 0.1.0, and its distances between languages.
#include <nearmatch/nearmatch.hpp>

#include "expect.hpp"

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <string>
#include <vector>

namespace released {
namespace {

namespace nm = nearmatch;

using member_pair = nm::language_alignment<std::int64_t>;

static_assert(std::same_as<nm::column_reader::iterator::value_type, nm::alignment_column>);
static_assert(std::same_as<nm::column_reader::iterator::difference_type, std::ptrdiff_t>);
static_assert(member_pair::default_limit >= 10'000'000);

// A class that derives from a pattern is a pattern.
struct own_automaton : nm::pushdown_automaton {};
static_assert(std::invocable<decltype(nm::repairs), own_automaton, std::string, std::size_t>);

bool derives(const nm::grammar& rules, const std::string& word) {
    return nm::distance(rules, word, 0).has_value();
}

void making_grammars() {
    const auto from_abnf = &nm::grammar::from_abnf;
    const auto json = &nm::grammar::json;
    expect(derives(from_abnf("s = 2DIGIT\n", {}), "42"));
    expect(derives(json({.start = "number"}), "42") && !derives(nm::grammar::json(), "[42"));
    expect(derives(nm::grammar::from_ebnf("s ::= 'a'+"), "aa"));
    expect(derives(nm::grammar::from_nltk("S -> 'a' S | 'b'"), "ab"));
    const nm::grammar_options flags{.start = "s", .ignore_case = true, .size_limit = 100};
    expect(derives(nm::grammar::from_gbnf("s ::= [a-z]", flags), "Q"));
    expect(throws<nm::grammar_error>([] { return nm::grammar::from_gbnf("root ::= lost"); }));

    using nm::phrase;
    const nm::production item{.name = "item", .body = phrase::one_of(U'x').plus() | phrase()};
    const phrase tail = phrase::literal("a", true).repeat(2, 3) + phrase::literal("b").star();
    const nm::grammar built({{"top", phrase::rule("item") + tail.optional()}, item});
    expect(built.rule_names() == std::vector<std::string>{"top", "item"});
    expect(derives(built, "xxAabb") && derives(built, "") && !derives(built, "xab"));
}

void repairing() {
    const auto rules = nm::grammar::from_gbnf("root ::= \"(\" x \")\"\nx ::= \"x\"");
    const nm::grammar_alignment<std::int64_t> fix = nm::align(rules, "(x");
    const nm::derivation_node inner{.rule = 1,
                                    .depth = 1,
                                    .next = 2,
                                    .pattern_begin = 1,
                                    .pattern_end = 2,
                                    .text_begin = 1,
                                    .text_end = 2};
    const nm::derivation tree{.nodes = {fix.tree.nodes.at(0), inner}, .rule_names = {"root", "x"}};
    expect(fix.pattern_string == "(x)" && fix.tree == tree && fix.tree.name(1) == "x");
    expect(fix.tree.children(0) == std::vector<std::size_t>{1});
    expect(nm::outline(fix) == "root\n  \"(\"\n  x \"x\"\n  \")\"\n");
    expect(nm::to_dot(fix).starts_with("digraph"));
    expect(nm::edit_report(fix, "(x", "name").starts_with("name:1:3: insert ')'\n"));
    expect(nm::repairs(rules, "(x", 2) == std::vector{fix});
    expect(nm::repairs(rules, "(x", 2, 0).empty());
    expect(nm::search(rules, "-(x)", 0).at(0).begin == 1);
}

void pushdown_automata() {
    // The language has as many b as a.
    nm::pushdown_builder builder;
    const std::size_t down = builder.add_state();
    const std::size_t up = builder.add_state();
    builder.set_start(up).set_final(down).set_initial_stack(U"S");
    builder.add_transition(up, up, U'a', U"", U"x").add_epsilon(up, down);
    builder.add_transition(down, down, U'b', U"x").add_epsilon(down, down, U"S", U"");
    const nm::pushdown_automaton even = builder.build(nm::acceptance::empty_stack);
    expect(even.state_count() == 2 && even.start() == 1 && even.is_final(0) && !even.is_final(1));
    expect(even.initial_stack() == U"S" && even.accepts_by() == nm::acceptance::empty_stack);
    expect(builder.build().accepts_by() == nm::acceptance::final_state);
    expect(even.transitions().at(0) ==
           nm::pushdown_transition{.from = 1, .to = 1, .symbols = U'a', .pop = U"", .push = U"x"});
    expect(nm::distance(even, "aaabb") == 1 && nm::to_dot(even).starts_with("digraph"));
    expect(derives(even.to_grammar(), "aabb") && !derives(even.to_grammar(1000), "aab"));
    expect(nm::distance(nm::pushdown_automaton(nm::grammar::from_ebnf("s ::= 'ab'")), "b") == 1);

    const nm::edit_automaton edits = nm::alignment_pda(nm::regex{"c"}, even);
    const nm::edit_operation c_to_a{.pattern = U'c', .text = U'a'};
    expect(std::ranges::count(edits.operations, c_to_a) == 1);
    const nm::edit_automaton named{.machine = even, .operations = {c_to_a}};
    expect(edits.machine.state_count() > named.machine.state_count());
    expect(throws<nm::limit_error>([&] { return nm::alignment_pda(nm::regex{"c"}, even, 1); }));
}

void between_languages() {
    const member_pair pair = nm::align(nm::regex{"ab"}, nm::grammar::from_ebnf("s ::= 'abc'+"));
    expect(pair.cost == 1 && pair.length() == 3 && pair.length<double>() == 3);
    expect(pair.pattern_length() == 2 && pair.text_length() == 3);
    expect(pair.expand().cigar() == "2=1D" && pair.expand<char32_t>(3).text_string == U"abc");
    const nm::column_reader columns = pair.columns();
    nm::column_reader::iterator at = columns.begin();
    at++;
    expect(*at ==
           nm::alignment_column{.operation = nm::operation::equal, .pattern = U'b', .text = U'b'});
    expect((*++at).text == U'c' && ++at == nm::column_reader::end());

    const nm::regex code{"(000|111)+"};
    expect(nm::distance(code, nm::regex{"010"}) == 1);
    expect(nm::inner_distance(code) == 3 && nm::inner_distance(code, 2) == std::nullopt);
    expect(nm::inner_align(code, nm::unit_cost{}).cost == 3);
    expect(nm::inner_align(code, 3, nm::unit_cost{}, {.threads = 1}).value().cost == 3);
}

} // namespace

void check_grammars() {
    making_grammars();
    repairing();
    pushdown_automata();
    between_languages();
}

} // namespace released
