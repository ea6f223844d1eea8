#include "support/catch.hpp"

#include <nearmatch/nearmatch.hpp>

#include <initializer_list>
#include <string>

namespace nm = nearmatch;
using support::check_throws;

namespace {

void check_language(const nm::grammar& pattern, std::initializer_list<std::string_view> members,
                    std::initializer_list<std::string_view> others) {
    for (const std::string_view text : members) {
        CAPTURE(text);
        CHECK(nm::distance(pattern, text) == 0);
    }
    for (const std::string_view text : others) {
        CAPTURE(text);
        CHECK(nm::distance(pattern, text) > 0);
    }
}

using grammar_reader = nm::grammar (*)(std::string_view, const nm::grammar_options&);

void check_grammar_fault(grammar_reader read, std::string_view source, std::size_t line,
                         std::size_t column, const std::string& rule, std::string_view words) {
    CAPTURE(source);
    check_throws<nm::grammar_error>(words, [&] {
        try {
            return read(source, {});
        } catch (const nm::grammar_error& fault) {
            CHECK(fault.line() == line);
            CHECK(fault.column() == column);
            CHECK(fault.rule() == rule);
            throw;
        }
    });
}

} // namespace

TEST_CASE("ABNF has repeats, values, both kinds of literal, added alternatives and core rules") {
    const auto list = nm::grammar::from_abnf("   list = Item *2(\",\" [SP] item) ; a comment\r\n"
                                             "            0<never used>\r\n"
                                             "   item = \"no\" / %s\"Yes\" / 2HEXDIG\r\n"
                                             "   item =/ %x3B1-3B3 / %d45.45 / %b101011\r\n");
    check_language(list, {"NO", "Yes, no,fF", "β", "--,+"},
                   {"", "yes", "no,no,no,no", "f", "δ", "-", "no,  no"});
    check_language(nm::grammar::from_abnf("a = char CHAR\nchar = \"x\""), {"xX"}, {"xy"});
}

TEST_CASE("GBNF starts at root, and has classes, escapes and counted repeats") {
    const auto words = nm::grammar::from_gbnf(R"gbnf(# a comment
        word ::= [^\x00-` ]{2,3} | "\u00e9\n" |
        root ::= word ( # another
            "," word
        )* "!" .?)gbnf");
    check_language(words, {"!", "ab,,xyz!", "é\n!😀", "äö!"}, {"", "a!", "abcd!", "AB!", "!ab"});
    check_language(nm::grammar::from_gbnf("a ::= \"x\"\nb ::= \"y\"", {.start = "b"}), {"y"},
                   {"x"});
    check_language(nm::grammar::from_gbnf("root ::= \"x\" [a-c]", {.ignore_case = true}), {"XB"},
                   {"XD"});
}

TEST_CASE("W3C EBNF has numbered rules, code points and differences of sets") {
    const auto names = nm::grammar::from_ebnf("# a comment\n"
                                              "[1] Names ::= Name (#x20 Name)* /* more */\n"
                                              "@terminals\n"
                                              "[2a] Name ::= (Letter - ('q' | [x-z]))+\n"
                                              "        | \"'\"\n"
                                              "Letter ::= [a-z#xE9]\n");
    check_language(names, {"ab é", "'"}, {"", "aq", "y", "a  b"});
}

TEST_CASE("NLTK's notation has words for terminals") {
    const auto english =
        nm::grammar::from_nltk("% start S\nNP -> 'the' N | \"Kim\"\n"
                               "S -> NP 'runs' # a comment\nN -> 'dog'\nN -> 'cat'");
    using words = std::vector<std::string_view>;
    CHECK(nm::distance(english, words{"the", "cat", "runs"}) == 0);
    CHECK(nm::align(english, words{"Kim", "sleeps"}).pattern_string ==
          std::vector<std::string>{"Kim", "runs"});
    CHECK(english.rule_names() == std::vector<std::string>{"S", "NP", "N"});
}

TEST_CASE("a grammar reads alike however its lines end") {
    for (const std::string end : {"\n", "\r\n", "\r", " \t\n\n"}) {
        const auto lines = [&](std::string_view first, std::string_view second) {
            return std::string("\xEF\xBB\xBF").append(first).append(end).append(second);
        };
        for (const nm::grammar& each :
             {nm::grammar::from_abnf(lines("a = \"x\" b", "b = \"y\"")),
              nm::grammar::from_gbnf(lines("root ::= \"x\" b", "b ::= \"y\"")),
              nm::grammar::from_ebnf(lines("a ::= 'x' b", "b ::= 'y'")),
              nm::grammar::from_nltk(lines("a -> 'x' b", "b -> 'y'"))}) {
            check_language(each, {"xy"}, {"x"});
        }
    }
}

TEST_CASE("a fault in a grammar has a line, a column and a rule") {
    using nm::grammar;
    check_grammar_fault(grammar::from_abnf, "a = b\nb = \"x\" c", 2, 9, "b", "'c' is not defined");
    check_grammar_fault(grammar::from_abnf, "a = (\"x\"", 1, 5, "a", "not closed");
    check_grammar_fault(grammar::from_abnf, "a = <some prose>", 1, 5, "a", "prose");
    check_grammar_fault(grammar::from_abnf, "a = %x39-30", 1, 5, "a", "backwards");
    check_grammar_fault(grammar::from_abnf, "a = \"x\"\na = \"y\"", 2, 1, "a", "already defined");
    check_grammar_fault(grammar::from_gbnf, "root ::= \"é\" [a", 1, 14, "root", "not closed");
    check_grammar_fault(grammar::from_gbnf, "root ::= \"x\"{3,2}", 1, 13, "root", "upper count");
    check_grammar_fault(grammar::from_gbnf, "a ::= \"x\"", 1, 1, "", "start rule 'root'");
    check_grammar_fault(grammar::from_ebnf, "a ::= 'x' a? - 'if'", 1, 14, "a", "difference");
    check_grammar_fault(grammar::from_nltk, "S -> 'a' [0.5]", 1, 10, "S", "probabilities");
    check_grammar_fault(grammar::from_nltk, "# nothing", 1, 1, "", "no rules");
    check_language(grammar::from_abnf("a = \"x\"\nunused = undefined"), {"x"}, {""});
}

TEST_CASE("a grammar beyond a limit is refused") {
    check_throws<nm::limit_error>(
        "size limit", [] { return nm::grammar::from_abnf("a = 1000(1000(1000\"x\"))"); });
    check_throws<nm::grammar_error>(
        "nested", [] { return nm::grammar::from_gbnf("root ::= " + std::string(100000, '(')); });
}

TEST_CASE("the built-in JSON is that of RFC 8259") {
    check_language(nm::grammar::json(),
                   {"0", "-0.10E+01", " \t\r\n[ ] ", R"({ "" : [true,false , null],"a":{}})",
                    R"("\"\\\/\b\f\n\r\t\u09aF")", "\"\x7F\xF4\x8F\xBF\xBF\""},
                   {"", "01", "1.", ".5", "+1", "1e", "True", "[1,]", "{1:2}", "'a'", R"("\a")",
                    R"("\u123")", "\"\t\"", "\"\xFF\"", "\f1", "1 2", "\xEF\xBB\xBF{}"});
}
