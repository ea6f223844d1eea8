// Readings and their conditions: the notation, and both engines against the definition.
#include "support/catch.hpp"
#include "support/generate.hpp"

#include <nearmatch/nearmatch.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace nm = nearmatch;
using namespace support;

namespace {

/// A random grammar whose readings turn texts of a and b into strings of a, b and c. A member ends
/// in c, so no such text is one.
class random_readings {
public:
    static constexpr std::int64_t none = 1000000;
    static constexpr std::size_t rules = 3;

    explicit random_readings(generator& random) {
        std::vector<nm::production> all{
            {"all",
             nm::phrase::one_of(nm::symbol_set::of("abc")).star() + nm::phrase::literal("c")},
            {"all", nm::phrase::rule("0") + nm::phrase::mistake({}, {"c", 0}), true}};
        for (std::size_t k = 0; k < rules + 4; ++k) {
            bodies_.emplace_back(1 + random.below(3));
            nm::phrase body;
            for (item& each : bodies_.back()) {
                each = {random.pick({'l', 'l', 'r', 'r', 'm', 'm', '&', '!'}),
                        random.text(random.below(3), "ab"), random.below(rules), random.one_in(3)};
                body = body + to_phrase(each);
            }
            all.push_back({std::to_string(k % rules), body, true});
        }
        pattern.emplace(all);
    }

    /// The least of 1000 times the cost plus the doubt, by Bellman and Ford's algorithm.
    [[nodiscard]] std::int64_t least(const std::string& text) const {
        const std::size_t size = text.size() + 1;
        std::vector<std::int64_t> spans(rules * size * size, none);
        for (bool changed = true; std::exchange(changed, false);) {
            for (std::size_t k = 0; k < bodies_.size() * size; ++k) {
                std::vector<std::int64_t> ends(size, none);
                ends[k % size] = 0;
                for (const item& each : bodies_[k / size]) {
                    ends = after(each, ends, text, spans);
                }
                for (std::size_t end = 0; end < size; ++end) {
                    std::int64_t& known = spans[(k / size % rules * size + k % size) * size + end];
                    changed = changed || ends[end] < known;
                    known = std::min(known, ends[end]);
                }
            }
        }
        return spans[text.size()];
    }

    std::optional<nm::grammar> pattern;

private:
    /// A literal, a rule, a mistake or a condition. `number` is the rule, or the cost. With `flag`
    /// a mistake has doubt, and a condition looks past any b's for the text and then the end.
    struct item {
        char kind = 0;
        std::string text;
        std::size_t number = 0;
        bool flag = false;
    };

    static nm::phrase to_phrase(const item& each) {
        const nm::phrase text = nm::phrase::literal(each.text);
        const nm::phrase sought = each.flag ? nm::phrase::literal("b").star() + text +
                                                  nm::phrase::mark(nm::text_mark::end)
                                            : text;
        const nm::known_mistake slip{"c", static_cast<double>(each.number),
                                     each.flag ? "doubted" : "plain", each.flag ? 1U : 0U};
        return each.kind == 'l'   ? text
               : each.kind == 'r' ? nm::phrase::rule(std::to_string(each.number))
               : each.kind == 'm' ? nm::phrase::mistake(text, slip)
               : each.kind == '&' ? nm::phrase::before(sought)
                                  : nm::phrase::not_before(sought);
    }

    static std::int64_t price(const item& each, const std::string& rest, std::size_t length) {
        if (each.kind == '&' || each.kind == '!') {
            const bool sees = each.flag ? rest.ends_with(each.text) &&
                                              rest.find('a') >= rest.size() - each.text.size()
                                        : rest.starts_with(each.text);
            return length == 0 && sees == (each.kind == '&') ? 0 : none;
        }
        const auto own = static_cast<std::int64_t>(1000 * each.number + (each.flag ? 1 : 0));
        return rest.substr(0, length) != each.text ? none : each.kind == 'm' ? own : 0;
    }

    static std::vector<std::int64_t> after(const item& each,
                                           const std::vector<std::int64_t>& begins,
                                           const std::string& text,
                                           const std::vector<std::int64_t>& spans) {
        const std::size_t size = begins.size();
        std::vector<std::int64_t> ends(size, none);
        for (std::size_t i = 0; i < size; ++i) {
            for (std::size_t j = i; j < size && begins[i] < none; ++j) {
                ends[j] =
                    std::min(ends[j], begins[i] + (each.kind == 'r'
                                                       ? spans[(each.number * size + i) * size + j]
                                                       : price(each, text.substr(i), j - i)));
            }
        }
        return ends;
    }

    std::vector<std::vector<item>> bodies_;
};

/// As `random_readings::least`, or -1 if the engine gives up.
std::int64_t cost_and_doubt(const nm::grammar& rules, const std::string& text, nm::engine engine) {
    try {
        const auto found = nm::align(rules, text, 6, {.memory_limit = 1U << 20U, .engine = engine});
        return !found ? random_readings::none
                      : 1000 * found->cost + std::ranges::count(found->mistakes, "doubted",
                                                                &nm::found_mistake::name);
    } catch (const nm::argument_error&) {
        return -1;
    } catch (const nm::limit_error&) {
        return -1;
    }
}

} // namespace

TEST_CASE("a text costs the least that its readings allow, with the least doubt") {
    generator random(151);
    std::array<int, 2> served{};
    for (int round = 0; round < 1200; ++round) {
        const random_readings made(random);
        const std::string text = random.text(random.below(6), "ab");
        const std::int64_t least = made.least(text);
        for (const std::size_t k : {0U, 1U}) {
            CAPTURE(round, text, k);
            const std::int64_t found =
                cost_and_doubt(*made.pattern, text, k == 0 ? nm::engine::table : nm::engine::sweep);
            REQUIRE((found == -1 || found == (least < 7000 ? least : random_readings::none)));
            served.at(k) += found >= 0 && found < random_readings::none ? 1 : 0;
        }
    }
    CHECK(served[0] > 150);
    CHECK(served[1] > 150);
}

TEST_CASE("conditions see the indentation of the lines that are not blank") {
    const auto rules = nm::grammar::from_gbnf(R"(
        root ::= [<>=a-z]*
        @readings
        root ::= ([a-z] | ([\r\t ] => "" cost=0) | feed)*
        feed ::= &@indent ("\n" => ">" cost=0) | &@outdents ("\n" => "<<" cost=0) |
                 &@outdent !@outdents ("\n" => "<" cost=0) | !(@indent | @outdent) ("\n" => "=" cost=0))");
    for (const nm::engine engine : {nm::engine::table, nm::engine::sweep}) {
        CHECK(nm::align(rules, "a\n b\r\n b\n\tc\n  \n   d\n    e\nf\n ", {.engine = engine})
                  .pattern_string == "a>b=b>c<<d>e<<f=");
    }
}

TEST_CASE("readings make no other edit, and leave the members as they are") {
    const auto rules = nm::grammar::from_gbnf(R"(
        root ::= word ("," word)*
        word ::= [a-z]+
        @readings
        root ::= word (("," | (" " => ",") !"and") word)*)");
    CHECK(nm::align(rules, "a b,c").pattern_string == "a,b,c");
    CHECK(nm::align(rules, "a,and").tree.children(0).size() == 2);
    check_throws<nm::no_answer_error>("line 1, column 5",
                                      [&] { return nm::align(rules, "a b,;c"); });
    CHECK(!nm::distance(rules, "a and", 99));
    CHECK(nm::search(rules, "a b and\nc", 1, {.by_line = true}).size() == 4);
    check_throws<nm::argument_error>(
        "no list of words", [&] { return nm::distance(rules, std::vector<std::string>{"a"}); });
    check_throws<nm::argument_error>(
        "forced engine", [&] { return nm::distance(rules, "a b", {.engine = nm::engine::lanes}); });

    const auto loose = nm::grammar::from_gbnf("root ::= \"a\"\n@readings\nroot ::= [ab]");
    check_throws<nm::grammar_error>("no member",
                                    [&] { return nm::align(loose, "b", {.trees = false}); });
}

TEST_CASE("a faulty condition is refused at its place") {
    for (const auto& [rule, words] : std::vector<std::pair<std::string, std::string>>{
             {R"(root ::= !"b" "a")",
              "line 2, column 10: in rule 'root': a condition stands only after"},
             {"@readings\nroot ::= !(&\"b\") \"a\"", "holds no other"},
             {"@readings\nroot ::= !b \"a\"\nb ::= (\"b\" => \"\")",
              "line 3, column 10: a condition holds no mistake"},
             {"@readings\nroot ::= !b \"a\"\nb ::= \"b\" b?", "'b', which is recursive"},
             {"@readings\nroot ::= &@start \"a\"", "the marks are"},
             {"@readings\nroot ::= &", "expected a name"},
             {"@readings\n@readings", "expected the name of a rule"}}) {
        check_throws<nm::grammar_error>(
            words, [source = "root ::= \"a\"\n" + rule] { return nm::grammar::from_gbnf(source); });
    }
    check_throws<nm::argument_error>("outside a condition", [] {
        return nm::grammar::from_gbnf("root ::= \"a\"\n@readings\nroot ::= \"a\" @end");
    });
    check_throws<nm::argument_error>("is no reading", [] {
        return nm::grammar({{"root", nm::phrase::before({})}});
    });
}
