#include "cli/folder.hpp"

using support::folder;

namespace {

std::string jflap(const std::string& type, const std::string& body) {
    return "<?xml version=\"1.0\"?>\n<structure><type>" + type + "</type>\n" + body +
           "</structure>";
}

std::string jflap_move(int from, int to, const std::string& read, const std::string& pop = "",
                       const std::string& push = "") {
    return "<transition><from>" + std::to_string(from) + "</from><to>" + std::to_string(to) +
           "</to><read>" + read + "</read><pop>" + pop + "</pop><push>" + push +
           "</push></transition>\n";
}

std::string jflap_machine(const std::string& type, const std::string& moves) {
    return jflap(type,
                 "<automaton><state id=\"0\"><initial/></state><state id=\"1\"><final/></state>\n" +
                     moves + "</automaton>");
}

} // namespace

TEST_CASE("distance and align take any two operands") {
    const folder here;
    CHECK(here.out("nearmatch distance -e 'a+b' -g json") == "2\n");
    CHECK(
        here.out("nearmatch distance -s '[1,' -g json --insertion 0.5 --mismatch 3 --deletion 3") ==
        "1\n");
    CHECK(here.out("nearmatch distance -s ABC -e 'abc+' -i") == "0\n");
    here.check_json(
        "nearmatch align -e 'abc|x{9}' -e 'bcd+'",
        R"([{"cost": 2, "cigar": "1I2=1D", "pattern_string": "abc", "text_string": "bcd"}])");
    here.write("two.fa", ">x\nacgt\n>y\nTTGT\n");
    here.check_json("nearmatch distance two.fa -e 'ac+gt'",
                    R"([{"pattern_record": "x", "cost": 0}, {"pattern_record": "y", "cost": 2}])");
    CHECK(here.run("nearmatch distance -e a -e bbb -k 2").status == 1);
    here.check_error("nearmatch distance -g json -g json", "undecidable");
    here.check_error("nearmatch distance -e a -e '('", "the second operand, line 1");
    here.check_error("nearmatch distance -e a -e a --match -1", "negative costs");
    here.check_error("nearmatch repair -e a -g json", "only the first operand");
}

TEST_CASE("the inner distance is that of a language or of a file's lines") {
    const folder here;
    here.write("words", "kitten\r\nsitting \r\n\r\nMitten\r\nmitten");
    CHECK(here.out("nearmatch distance --inner words") == "1\n");
    CHECK(here.out("nearmatch distance --inner -e '(abc)*'") == "3\n");
    CHECK(here.out("nearmatch convert words | nearmatch distance -a - -s sittin") == "1\n");
    here.check_error("nearmatch distance --inner -g json", "regular");
}

TEST_CASE("JFLAP's automata, pushdown automata and grammars are read") {
    const folder here;
    here.write("fa.jff", jflap_machine("fa", jflap_move(0, 1, "a b") + jflap_move(1, 1, "[0-9]") +
                                                 jflap_move(1, 0, "λ")));
    CHECK(here.out("nearmatch distance -a fa.jff -s 'a b42a b'") == "0\n");
    CHECK(here.out("iconv -t UTF-16 fa.jff | nearmatch repair -i -a - -s 'A B7!'")
              .starts_with("A B7"));
    here.write("pda.jff",
               jflap_machine("pda", jflap_move(0, 0, "a", "", "x") + jflap_move(0, 1, "") +
                                        jflap_move(1, 1, "b", "x") + jflap_move(1, 1, "", "z")));
    CHECK(here.out("nearmatch distance -a pda.jff -s aaab") == "0\n");
    CHECK(here.out("nearmatch repair -a pda.jff -s aaab --accept empty") == "aabb");
    here.write(
        "rules.jff",
        jflap("grammar",
              "<production><left>S</left><right>aS1</right></production><production><left>S</"
              "left><right>U</right></production><production><left>S</left><right/></production>"));
    CHECK(here.out("nearmatch distance -g rules.jff -s aa11") == "0\n");
    CHECK(here.out("nearmatch distance -a fa.jff -g rules.jff") == "2\n");
    CHECK(here.out("nearmatch convert -a pda.jff --to dot").find("b, x / ε") != std::string::npos);
    here.check_error("nearmatch distance -a pda.jff -g rules.jff", "undecidable");
    here.check_error("nearmatch convert -a pda.jff", "finite automata only");
}

TEST_CASE("a faulty automaton names its line") {
    const folder here;
    const auto check = [&](const std::string& source, const std::string& words) {
        here.write("bad", source);
        here.check_error("nearmatch distance -a bad -s x", words);
    };
    check(jflap_machine("fa", jflap_move(0, 5, "a")), "bad, line 4: the state '5' is not declared");
    check(jflap("fa", "<automaton><state id=\"0\"/></automaton>"),
          "line 3: there is no start state");
    check(jflap("fa", "<automaton>\n<state"), "line 4: the XML is malformed");
    check(jflap("turing", ""), "'turing'");
    check(jflap("grammar", "<production><left>aS</left></production>"), "not context-free");
    check("0 1 a\n1 two b\n", "bad, line 2, column 3");
}

TEST_CASE("AT&T text is read as foma and HFST write it") {
    const folder here;
    here.write("foma", "0\t1\ta\ta\n1\t2\t \t "
                       "\n2\t3\t@0@\t@0@\n3\t4\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n4\n");
    CHECK(here.out("nearmatch distance -a foma -s 'a x'") == "0\n");
    CHECK(here.out("nearmatch distance -a foma -s 'a a'") == "1\n");
    here.write("hfst", "0\t1\t@_SPACE_@\t@_SPACE_@\t0.000000\n1\t2\t@_EPSILON_SYMBOL_@\t@_EPSILON_"
                       "SYMBOL_@\t0.000000\n2\t0.000000\n");
    CHECK(here.out("nearmatch distance -a hfst -s ' '") == "0\n");
    here.write("transducer", "0\t1\ta\t@0@\n1\n");
    here.check_error("nearmatch distance -a transducer -s a", "acceptors");
}
