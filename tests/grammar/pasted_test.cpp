// Notations as their own specifications and tools read them, and as they come out of documents.
#include "support/catch.hpp"
#include "support/generate.hpp"

#include <nearmatch/nearmatch.hpp>

namespace nm = nearmatch;

namespace {

template <class Pattern>
bool has_member(const Pattern& pattern, std::string_view text) {
    return nm::distance(pattern, text, 0).has_value();
}

} // namespace

TEST_CASE("ABNF folds ASCII alone, and passes over comments and page breaks") {
    const auto kilos = nm::grammar::from_abnf("unit ; of mass\n  = \"ks\" / \"é\"\n");
    CHECK(has_member(kilos, "KS"));
    for (const char* other : {"\u212As", "k\u017F", "É"}) {
        CHECK_FALSE(has_member(kilos, other));
        CHECK(nm::distance(kilos, std::vector<std::string>{other}) == 1);
    }
    CHECK(nm::distance(kilos, std::vector<std::string>{"Ks"}) == 0);
    for (const std::string feed : {"\f\n", "\f", "\n"}) {
        const auto pair = nm::grammar::from_abnf(
            "   pair = key\n\nDoe & Roe      Informational     [Page 12]\n" + feed +
            "RFC 1234        Pairs; a \"format\"      May 2001\n\n          \"=\" key\n   key = "
            "ALPHA\n");
        CHECK(has_member(pair, "a=b"));
    }
}

TEST_CASE("EBNF tells notes and rule numbers from classes") {
    const auto member_of = [](std::string_view source, std::string_view text) {
        CAPTURE(source);
        CHECK(has_member(nm::grammar::from_ebnf(source), text));
    };
    member_of("[1] tag ::= 'a' [NSC: Prefix Declared] [ XYZ: Another one ] [wfc:Legal Character]",
              "a");
    member_of("tag ::= [AB: ] [ab:]", " :");
    member_of("[1]\ntag ::= name\n[2a]\n\nname /* a word */ ::= 'a'", "a");
    member_of("[1] tag ::= name [2] name ::= 'a'", "a");
    member_of("tag ::= name\n  [12]\nname ::= 'a'", "a2");
    member_of("[1] tag ::=\n  [12]\nname ::= 'a'", "2");
    member_of("[1]\u00A0tag\u00A0\u00A0::=\u00A0'a'\u00A0'\u00A0'", "a\u00A0");
}

TEST_CASE("a difference of regular parts has the members of the first that the second lacks") {
    support::generator random(95);
    const std::array<std::string, 9> parts{"any*",
                                           "(any* 'ab' any*)",
                                           "'a'+",
                                           "('ab' | 'b')*",
                                           "(any any?)",
                                           "(word - 'aa')",
                                           "([ab]* - word)",
                                           "''",
                                           "(any* ('aba' | 'cc') any*)"};
    const auto with = [](const std::string& body) {
        return nm::grammar::from_ebnf("all ::= " + body + "\nany ::= [abc]\nword ::= 'a' any*");
    };
    for (int round = 0; round < 30; ++round) {
        const std::string& first = parts[random.below(parts.size())];
        const std::string& second = parts[random.below(parts.size())];
        const std::array grammars{with(first), with(second),
                                  with(std::string(first).append(" - ").append(second))};
        for (int texts = 0; texts < 30; ++texts) {
            const std::string text = random.text(random.below(6), "abc");
            CAPTURE(first, second, text);
            REQUIRE(has_member(grammars[2], text) ==
                    (has_member(grammars[0], text) && !has_member(grammars[1], text)));
        }
    }
    support::check_throws<nm::grammar_error>("limit", [] {
        std::string far = "all ::= [ab]* - ([ab]* 'a'";
        for (int k = 0; k < 20; ++k) {
            far += " [ab]";
        }
        return nm::grammar::from_ebnf(far + ")");
    });
}

TEST_CASE("NLTK's symbols may lack rules, and its literals may have spaces") {
    const char* const source = "S -> Unknown 'x' | 'San Marino'";
    using words = std::vector<std::string>;
    CHECK(nm::distance(nm::grammar::from_nltk(source), words{"San Marino"}) == 0);
    CHECK(nm::distance(nm::grammar::from_nltk(source), words{"x"}) == 1);
    CHECK(nm::distance(nm::grammar::from_nltk(source, {.split_literals = true}),
                       words{"San", "Marino"}) == 0);
}

TEST_CASE("the columns of AT&T text are the same in all lines, and a state's last line counts") {
    for (const char* source : {"0 1 120 0\n1 2 121 121\n2\n", "0 1 120 120\n1 2 121\n2\n"}) {
        support::check_throws<nm::syntax_error>("acceptors", [&] { return nm::from_att(source); });
    }
    CHECK(has_member(nm::from_att("0 1 120 120\n1 2 0 0\n2\n"), "x"));
    CHECK(has_member(nm::from_att("0 1 120 0\n1 2 0 0\n2\n"), "x"));
    CHECK_FALSE(has_member(nm::from_att("0 1 120\n1\n1 Infinity\n"), "x"));
    CHECK(has_member(nm::from_att("0 1 120\n1 Infinity\n1\n"), "x"));
}

TEST_CASE("PROSITE's B and Z stand for two residues each, and X for all") {
    const auto residues_of = [](const char* source) {
        std::string all;
        for (const char each : std::string_view("ABDENQXZ")) {
            all.append(has_member(nm::regex::from_prosite(source), std::string(1, each)) ? 1 : 0,
                       each);
        }
        return all;
    };
    CHECK(residues_of("B") == "BDN");
    CHECK(residues_of("[AZ]") == "AEQZ");
    CHECK(residues_of("D") == "BD");
    CHECK(residues_of("{B}") == "AEQXZ");
    CHECK(residues_of("[AX]") == "ABDENQXZ");
}

TEST_CASE("a label of DOT is short, and has only characters of XML") {
    const auto drawn = [](const std::string& text) {
        return nm::to_dot(nm::align(nm::grammar::from_gbnf("root ::= .*"), text));
    };
    CHECK(drawn(std::string(20000, 'a')).size() < 1000);
    CHECK(drawn("\xEF\xBF\xBE").find("\xEF\xBF\xBE") == std::string::npos);
}
