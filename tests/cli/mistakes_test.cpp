// Command lines as users of grep and agrep type them, and the hints at what they likely did not
// mean.
#include "cli/folder.hpp"

using support::folder;

TEST_CASE("digits are bounds, and operands are taken as they stand") {
    const folder here;
    here.write("t", "a lamp\nminus -2\n");
    CHECK(here.run("nearmatch search -q -2 horses t").status == 1);
    CHECK(here.out("nearmatch search -2n LAmp t") == "1:a lamp\n");
    CHECK(here.out("nearmatch search -ic0 LAMP t") == "1\n");
    CHECK(here.out("nearmatch search -0 -- -2 t") == "minus -2\n");
    CHECK(here.out("nearmatch search -k0 -e -2 t") == "minus -2\n");
    CHECK(here.out("nearmatch distance -s ab -s ab --match -2") == "-4\n");
    CHECK(here.out("nearmatch search --color never lamp t") == "a lamp\n");
    CHECK(here.out("nearmatch search lamp t --colour always").find('\x1B') != std::string::npos);
    CHECK(here.out("nearmatch repair -g json -s 1 --tree dot").starts_with("digraph"));
    for (const std::string name : {"[id]", "[a,b]", "++", "align", "-n"}) {
        here.write(name, "lamps\n");
        CHECK(here.out("nearmatch search -c lamp t t -- '" + name + "'") ==
              "t:1\nt:1\n" + name + ":1\n");
        CHECK(here.out("nearmatch distance -s lamp -- '" + name + "'") == "1\n");
    }
    here.check_error("nearmatch distance t t extra", "'extra'");
    here.check_error("nearmatch search -nj lamp t", "-j");
    here.check_error("nearmatch distance kitten sitting", "put -s");
}

TEST_CASE("each line of a pattern is a choice") {
    const folder here;
    here.write("t", "a.b\naxb\nlamp\n");
    CHECK(here.out("nearmatch search -0 'a.b\nlamp' t") == "a.b\naxb\nlamp\n");
    for (const std::string flag : {"-F", "-s", "-F -e"}) {
        CHECK(here.out("nearmatch search -0 " + flag + " 'a.b\r\nlamp' t") == "a.b\nlamp\n");
    }
    CHECK(here.out("nearmatch search -0 '(?x) la\n mp' t") == "lamp\n");
}

TEST_CASE("likely mistakes get a hint, and right calls none") {
    const folder here;
    here.write("t", "a lamp\n");
    here.write("p.fa", ">p\nACGTACGT\n");
    here.write("bare", "ACGTACGT\n");
    here.write("digits.att", "0 1 1\n1 2 0\n2\n");
    here.write("greek.att", "0 1 ε\n1\n");
    here.write("escapes.ebnf", "blank ::= [ \\t\\n]+\n");
    here.write("words.cfg", "S -> NP VP # a note\nNP -> 'she'\nVP -> \"ran\"\n");
    here.write("slip.cfg", "S -> NP Vp | 'x'\nNP -> 'I'\nVP -> 'ran'\n");
    here.write("parts.abnf", "year = 4DIGIT ; as in date\ndate = Year \"-\" 2DIGIT\n");
    here.write("nested.abnf", "sum = 1*term\nterm = \"(\" sum \")\" / DIGIT\n");
    here.write("empty.fa", "");
    for (const auto& [command, words] : std::vector<std::pair<std::string, std::string>>{
             {"search p.fa t", "'p.fa' names a file"},
             {"distance -s p.fa t", "'p.fa' names a file"},
             {"search '(lamp){~2}' t", "{~2}"},
             {"search '(?:lamp){e<=1}' t", "{e<=1}"},
             {"search -e 'lamp{+1#2}' t", "{+1#2}"},
             {"align -s AC -s CA --insertion=-1", "costs"},
             {"search --best horse t", "-k inf"},
             {"distance bare p.fa", ""},
             {"distance -a digits.att -s 10", "--labels"},
             {"distance -a greek.att -s a", "<eps>"},
             {"distance -g escapes.ebnf -s tnt", "--notation gbnf"},
             {"distance -g words.cfg -s 'she ran'", "--tokens"},
             {"distance -g slip.cfg --tokens -s 'I ran'", "'Vp' has no rules"},
             {"distance -g parts.abnf -s 2020-01", "--start"},
             {"distance empty.fa p.fa", "no record"},
             {"distance -g escapes.ebnf --notation ebnf -s tnt", ""},
             {"distance -g words.cfg --tokens -s 'she ran'", ""},
             {"distance -g parts.abnf --start date -s 2020-01", ""},
             {"distance -g nested.abnf -s 1", ""},
             {"search 'la{1,2}mp' t", ""},
             {"search -F 'lamp{~2}' t", ""},
             {"search --best -k 1 horse t", ""},
             {"align -s AC -s CA --mode local --match=-1", ""},
             {"distance bare t", ""},
             {"distance -a digits.att -s 10 --labels characters", ""}}) {
        const support::outcome result = here.run("nearmatch " + command);
        CAPTURE(command, result.errors);
        CHECK(result.status < 2);
        CHECK((words.empty() ? result.errors.empty()
                             : result.errors.find(words) != std::string::npos));
    }
}

TEST_CASE("a literal of several words matches those tokens") {
    const folder here;
    here.write("g.cfg", "S -> 'San Marino' 'wins'\n");
    CHECK(here.out("nearmatch distance -g g.cfg --tokens -s 'San  Marino wins'") == "0\n");
    CHECK(here.out("nearmatch distance -g g.cfg --tokens -s 'Malta wins'") == "2\n");
}
