#include "support/catch.hpp"
#include "support/expressions.hpp"

#include <nearmatch/nearmatch.hpp>

#include <algorithm>
#include <set>

namespace nm = nearmatch;
using namespace support;

namespace {

using language = std::set<std::string>;
constexpr std::size_t longest_member = 4;

/// Read off the public transitions, by the reference.
language members_of(const nm::automaton& given) {
    reference::machine machine{given.state_count() + 2, {{0, given.start() + 2}}};
    for (const nm::transition& each : given.transitions()) {
        if (each.symbols.empty()) {
            machine.arcs.push_back({each.from + 2, each.to + 2});
        }
        for (const char letter : {'a', 'b', 'c'}) {
            if (each.symbols.contains(static_cast<char32_t>(letter))) {
                machine.arcs.push_back({each.from + 2, each.to + 2, {letter}});
            }
        }
    }
    for (std::size_t state = 0; state < given.state_count(); ++state) {
        if (given.is_final(state)) {
            machine.arcs.push_back({state + 2, 1});
        }
    }
    return reference::members(machine, longest_member);
}

template <class Belongs>
language all_that(Belongs belongs) {
    language found;
    for (const std::string& word : all_strings(longest_member, "abc")) {
        if (belongs(word)) {
            found.insert(word);
        }
    }
    return found;
}

bool splits(const std::string& word, const language& first, const language& second) {
    bool found = false;
    for (std::size_t cut = 0; cut <= word.size(); ++cut) {
        found = found || (first.contains(word.substr(0, cut)) && second.contains(word.substr(cut)));
    }
    return found;
}

bool is_deterministic(const nm::automaton& given) {
    std::vector<nm::symbol_set> taken(given.state_count());
    const auto all = given.transitions();
    return std::all_of(all.begin(), all.end(), [&](const nm::transition& each) {
        const bool fresh = !each.symbols.empty() && (taken[each.from] & each.symbols).empty();
        taken[each.from] = taken[each.from] | each.symbols;
        return fresh;
    });
}

} // namespace

TEST_CASE("the operations on automata give the languages that define them") {
    generator random(61);
    for (int round = 0; round < 60; ++round) {
        const expression x = random_expression(random, 1 + random.below(5), {"abc", false, true});
        const expression y = random_expression(random, 1 + random.below(5), {"abc", false, true});
        CAPTURE(x.source, y.source);
        const nm::automaton a{nm::regex(x.source)};
        const nm::automaton b{nm::regex(y.source)};
        const language in_x = reference::members(x.machine, longest_member);
        const language in_y = reference::members(y.machine, longest_member);
        const language in_a = all_that([&](const auto& w) { return in_x.contains(w); });
        language starred{""};
        for (std::size_t k = 0; k < longest_member; ++k) {
            starred =
                all_that([&](const auto& w) { return w.empty() || splits(w, in_a, starred); });
        }
        CHECK(members_of(a) == in_a);
        CHECK(members_of(unite(a, b)) ==
              all_that([&](const auto& w) { return in_a.contains(w) || in_y.contains(w); }));
        CHECK(members_of(intersect(a, b)) ==
              all_that([&](const auto& w) { return in_a.contains(w) && in_y.contains(w); }));
        CHECK(members_of(concatenate(a, b)) ==
              all_that([&](const auto& w) { return splits(w, in_a, in_y); }));
        CHECK(members_of(star(a)) == starred);
        CHECK(members_of(determinize(a)) == in_a);
        CHECK(is_deterministic(determinize(a)));
        CHECK(members_of(complement(a)) ==
              all_that([&](const auto& w) { return !in_a.contains(w); }));
        CHECK(members_of(complement(a, nm::symbol_set::of("ab"))) == all_that([&](const auto& w) {
                  return !in_a.contains(w) && w.find('c') == std::string::npos;
              }));
    }
}

TEST_CASE("a word list becomes its smallest deterministic automaton") {
    generator random(62);
    for (int round = 0; round < 40; ++round) {
        std::vector<std::string> words(random.below(30));
        std::generate(words.begin(), words.end(),
                      [&] { return random.text(random.below(5), "abc"); });
        const nm::automaton list = nm::automaton::from_words(words);
        CHECK(members_of(list) == language(words.begin(), words.end()));
        CHECK(is_deterministic(list));
        // Myhill and Nerode: one state for each different set of endings.
        std::map<std::string, language> endings{{"", {}}};
        for (const std::string& word : words) {
            for (std::size_t cut = 0; cut <= word.size(); ++cut) {
                endings[word.substr(0, cut)].insert(word.substr(cut));
            }
        }
        std::set<language> different;
        for (const auto& entry : endings) {
            different.insert(entry.second);
        }
        CHECK(list.state_count() == different.size());
    }
    CHECK(nm::align(nm::automaton::from_words({"tap", "café"}), "cafe").pattern_string == "café");
    CHECK(nm::distance(nm::automaton::from_string("kitten"), "sitting") == 3);
}

TEST_CASE("the automaton of all texts that end in a word follows its failure function") {
    // By state, where a and b lead.
    const std::vector<std::pair<std::size_t, std::size_t>> wanted{{1, 0}, {2, 0}, {2, 3}, {1, 4},
                                                                  {5, 0}, {6, 0}, {2, 7}, {1, 4}};
    const nm::automaton notes = nm::ending_in("aabbaab", nm::symbol_set::of("ab"));
    CHECK(notes.transitions().size() == 16);
    for (const nm::transition& each : notes.transitions()) {
        CHECK(each.to ==
              (each.symbols == U'a' ? wanted[each.from].first : wanted[each.from].second));
    }
    for (const std::string& word : all_strings(3, "ab")) {
        CHECK(is_deterministic(nm::ending_in(word)));
        CHECK(members_of(nm::ending_in(word)) ==
              all_that([&](const auto& w) { return w.ends_with(word); }));
    }
}

TEST_CASE("constructions stop at their state limit, and name what they cannot do") {
    const auto from = [](const char* source) { return nm::automaton(nm::regex(source)); };
    CHECK(determinize(from("[ab]*a[ab]{7}"), 256).state_count() == 256);
    check_throws<nm::limit_error>("state limit of 255",
                                  [&] { return determinize(from("[ab]*a[ab]{7}"), 255); });
    check_throws<nm::limit_error>("state limit of 900", [&] {
        return complement(from(".*a.{60}"), U'a' | nm::symbol_set(U'b'), 900);
    });
    check_throws<nm::limit_error>("state limit of 50",
                                  [&] { return intersect(from("(a{9})*"), from("(a{11})*"), 50); });
    CHECK(determinize(nm::regex("\\w*a\\w{10}")).state_count() == 2048);
    check_throws<nm::argument_error>("assertions", [&] { return complement(from("^a")); });
    check_throws<nm::argument_error>("no state 0",
                                     [] { return nm::automaton_builder().set_final(0).build(); });
    check_throws<nm::argument_error>("backwards", [] { return nm::symbol_set::range(U'b', U'a'); });
    CHECK(nm::search(intersect(from("\\b.."), from("a.\\b")), "ab abc cab ac", 0).size() == 2);
}

TEST_CASE("in DOT, the symbols of a pattern stay text") {
    nm::automaton_builder builder;
    const std::size_t first = builder.add_state();
    const std::size_t last = builder.add_state();
    for (const char32_t symbol : {U'"', U'\\', U'&', U'\x1B', U'ε'}) {
        builder.add_transition(last, first, symbol);
    }
    builder.add_transition(first, last, ~nm::symbol_set::of(U"abc]")).add_epsilon(first, first);
    CHECK(to_dot(builder.set_start(last).set_final(first).build()) == R"(digraph automaton {
  rankdir=LR;
  node [shape=circle];
  start [shape=point];
  start -> 1;
  0 [shape=doublecircle];
  1;
  1 -> 0 [label="\""];
  1 -> 0 [label="\\"];
  1 -> 0 [label="&amp;"];
  1 -> 0 [label="\\x1B"];
  1 -> 0 [label="[ε]"];
  0 -> 1 [label="[^\\]a-c]"];
  0 -> 0 [label="ε", style=dashed];
}
)");
    CHECK(to_dot(nm::automaton(nm::regex("\\b"))).find(R"(label="\\b")") != std::string::npos);
}
