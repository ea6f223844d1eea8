#include "cli/folder.hpp"

using namespace std::literals;
using namespace support;

namespace {

const std::string poem = "The colour of\n\nwatercolor, COLOR\na dolor\nnothing";

} // namespace

TEST_CASE("search takes grep's flags") {
    const folder here;
    here.write("poem", poem);
    const auto found = [&](const std::string& flags) {
        return here.out("nearmatch search " + flags + " poem");
    };
    CHECK(found("'colou?r' -k 0") == "The colour of\nwatercolor, COLOR\n");
    CHECK(found("-no 'colou?r'") == "1:colour\n3:color\n4:dolor\n");
    CHECK(found("-iwo -k0 color") == "COLOR\n");
    CHECK(found("-wo -k0 -s 'of'") == "of\n");
    CHECK(found("-c color") == "3\n");
    CHECK(found("-q color").empty());
    CHECK(found("-q color missing").empty());
    CHECK(found("-Ehoi -k0 -e '(?-i)color' -e 'The' poem") == "The\ncolor\nThe\ncolor\n");
    CHECK(found("-Fc 'color.'") == "1\n");
    CHECK(found("-vn color") == "2:\n5:nothing\n");
    CHECK(found("-vc -H color") == "poem:2\n");
    CHECK(found("-l color - poem") == "poem\npoem\n");
    CHECK(here.out("nearmatch search -c -k0 thing - poem") == "(standard input):0\npoem:1\n");
    CHECK(here.out("nearmatch search poem -e '^no' -k0 --no-filename poem") ==
          "nothing\nnothing\n");
    CHECK(here.run("nearmatch search -c zebra poem").status == 1);
    here.check_json("nearmatch search -c color poem", R"([{"file": "poem", "count": 3}])");
    here.check_json("nearmatch search -e '^window$' -s windows",
                    R"([{"begin": 0, "end": 7, "cost": 1}])");
}

TEST_CASE("as with grep, an empty match selects its line") {
    const folder here;
    here.write("poem", poem + "\n");
    CHECK(here.out("nearmatch search -n -k0 '^$' poem") == "2:\n");
    CHECK(here.out("nearmatch search -c -k0 '^\\<' poem") == "4\n");
    CHECK(here.out("nearmatch search -c -k2 zz poem") == "5\n");
}

TEST_CASE("no match crosses a line, and blocks of a long file lose none") {
    const folder here;
    std::string text;
    for (int line = 0; line < 20000; ++line) {
        text += line % 5000 == 4999 ? "a ramp\r\n" : "mp or la\r\n";
    }
    here.write("long", text + std::string(200000, 'x') + "lamp");
    const std::string wanted = "5000:ramp\n10000:ramp\n15000:ramp\n20000:ramp\n20001:lamp\n";
    CHECK(here.out("nearmatch search -no 'lamp$' long") == wanted);
    CHECK(here.out(
              "(head -c 777 long | gzip; tail -c +778 long | gzip) | nearmatch search -no lamp") ==
          wanted);
    CHECK(here.out("printf 'la\\rlamp\\rmp' | nearmatch search -n 'la.*mp'") == "2:lamp\n");
}

TEST_CASE("a directory is searched in the order of its names, past files that fail") {
    const folder here;
    CHECK(here.out("mkdir -p d/e && echo lamp >d/e/x && echo ramp >d/a && ln -s . d/loop && "
                   "nearmatch search -r lamp d") == "d/a:ramp\nd/e/x:lamp\n");
    CHECK(here.out("(cd d && nearmatch search -rl lamp)") == "a\ne/x\n");
    const outcome result = here.run("nearmatch search lamp d missing d/a");
    CHECK(result.status == 2);
    CHECK(result.out == "d/a:ramp\n");
    CHECK(result.errors ==
          "nearmatch: d: Is a directory\nnearmatch: missing: No such file or directory\n");
}

TEST_CASE("--best keeps the cheapest matches of all files") {
    const folder here;
    here.write("one", "rump\nramp\n");
    here.write("two", "lump and damp, not dump\nbump\n");
    CHECK(here.out("nearmatch search --best -k2 -o lamp one two") ==
          "one:ramp\ntwo:lump\ntwo:damp\n");
    CHECK(here.out("nearmatch search --best -k2 -c bump one two") == "one:0\ntwo:1\n");
}

TEST_CASE("colours mark each kind of edit, and leave the text as it is") {
    const folder here;
    const auto in = [](const std::string& style, const std::string& text) {
        return "\x1B[01;" + style + "m" + text + "\x1B[m";
    };
    CHECK(here.out("echo 'x abédxefhij.' | nearmatch search --color=always -k3 'abcdefghi+j'") ==
          "x " + in("31", "ab") + in("31;07", "é") + in("31", "d") + in("33;07", "x") +
              in("31", "ef") + in("31;04", "h") + in("31", "ij") + ".\n");
    CHECK(here.out("echo lamp | nearmatch search --color lamp") == "lamp\n");
}

TEST_CASE("a closed pipe ends the search quietly") {
    const folder here;
    for (const char* signal : {"", "trap '' PIPE; "}) {
        const outcome result =
            here.run(signal + "yes lamp 2>/dev/null | nearmatch search lamp | head -n 1"s);
        CHECK(result.out + result.errors == "lamp\n");
    }
}

TEST_CASE("records are searched across their line breaks, on one strand or both") {
    const folder here;
    here.write("dna.fa", ">one\nttGAAT\nCCaa\n>two\nCGGATTCA\n>three\nGAA\n>rna\nGGAUUC\n");
    CHECK(here.out("nearmatch search -k0 'gaat+cc' dna.fa") == "one\t2\t8\t0\tGAATCC\n");
    CHECK(here.out("nearmatch search -k0 --both-strands --iupac GARTCC dna.fa") ==
          "one\t2\t8\t0\tGAATCC\t+\ntwo\t1\t7\t0\tGAATCC\t-\nrna\t0\t6\t0\tGAAUCC\t-\n");
    here.check_json("nearmatch search -k0 --both-strands 'TGAA(T)C{2}G' dna.fa",
                    R"([{"record": "two", "begin": 0, "end": 8, "strand": "-"}])");
    CHECK(here.out("nearmatch search -k0 -p '<G-A(2)>' dna.fa") == "three\t0\t3\t0\tGAA\n");
    CHECK(here.out("nearmatch search -k0 -v GGA dna.fa") == "one\nthree\n");
}

TEST_CASE("distance and align take a regular expression or a PROSITE pattern") {
    const folder here;
    CHECK(here.out("nearmatch distance -e 'begin.+finish' -s beginxxxxxnish") == "2\n");
    CHECK(here.out("nearmatch distance -e 'a.b' -s aéb --bytes") == "1\n");
    CHECK(here.out("nearmatch distance -e '[^A-V]' -s W --matrix blosum62") == "-11\n");
    CHECK(here.out("nearmatch distance -e '[^ж]' -s Ж -i") == "1\n");
    CHECK(here.out("nearmatch distance -e 'ab{4,}c' -s ac --gap-log 1,0") == "1\n");
    here.check_json("nearmatch distance -e 'a*' -s a --deletion=-1", R"([{"cost": "-inf"}])");
    here.check_json(
        "nearmatch align -p 'C-x(2)-[DE]-H.' -s AACKKEY --mode suffix",
        R"([{"cost": 1, "cigar": "4=1X", "pattern_string": "CKKEH", "text_begin": 2}])");
}

TEST_CASE("a fault of a regular pattern is named before any file is read") {
    const folder here;
    here.write("two", "A C\nA 1 0\nC 0 1\n");
    here.write("text", "AC\nACG\n");
    here.check_error("nearmatch search 'a(b' missing", "never closed (offset 1)\n  a(b\n   ^\n");
    here.check_error("nearmatch search '((a{1000}){1000}){1000}'", "size limit");
    here.check_error("nearmatch search 'a+' --mode local", "strings only");
    here.check_error("nearmatch distance -e 'a+' -s a --gap-power 1,1,2", "strings only");
    here.check_error("nearmatch align -e 'a*' -s a --deletion=-1", "unbounded below");
    here.check_error("nearmatch repair -s a -e a", "only the first operand");
    here.check_error("nearmatch search 'a+' --tokens", "--tokens");
    here.check_error("nearmatch search a --color=red", "--color takes");
    here.check_error(
        "nearmatch search 'A+' --matrix two text",
        "text, line 2: the substitution costs have no symbol 'G', which stands at offset 2");
}

TEST_CASE("counting leaves a long line at its first matches, and loses no later line") {
    const folder here;
    std::string crowded;
    while (crowded.size() < 20000) {
        crowded += "lamp ";
    }
    here.write("long",
               crowded + "\nnothing\na ramp " + std::string(1200000, 'x') + "\nlamb\n" + crowded);
    CHECK(here.out("nearmatch search -c lamp long") == "4\n");
    CHECK(here.out("nearmatch search -c -s lamp long") == "4\n");
    CHECK(here.out("nearmatch search -c -k0 '^l.*b$' long") == "1\n");
    CHECK(here.out("nearmatch search -vn lamp long") == "2:nothing\n");
}

TEST_CASE("the best matches are the same under any bound that admits them") {
    const folder here;
    here.write("far", "zzzzzz\nsupplicant\n\n");
    here.write("near", "zzzzzz\napplique\n\nan appliance or two\nappliancy\n");
    for (const char* bound : {"4", "10", "inf"}) {
        const std::string command = "nearmatch search --best -hn -k " + std::string(bound);
        CHECK(here.out(command + " applicance far near") == "4:an appliance or two\n");
        CHECK(here.out(command + " applicance far") == "2:supplicant\n");
        CHECK(here.out(command + " --mismatch 0.1 -s applicant far near") == "2:supplicant\n");
        CHECK(here.out(command + " -c qq far") == "3\n");
    }
}
