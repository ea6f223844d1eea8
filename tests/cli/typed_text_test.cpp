// Swaps, accents, and the flags of grep where edits are allowed.
#include "cli/folder.hpp"

using namespace std::literals;
using namespace support;

TEST_CASE("--transpose prices a swap for every command and kind of pattern that takes one") {
    const folder here;
    here.write("typed", "the bfufer is full\n");
    here.write("list", "buffer\nwindow\n");
    for (const std::string pattern :
         {"buffer", "-s buffer", "'bu(f|t)+er'", "-f list", "-w buffer"}) {
        here.check_json("nearmatch search -k 0.5 --transpose 0.5 " + pattern + " typed",
                        R"([{"begin": 4, "end": 10, "cost": 0.5, "cigar": "1=2X3="}])");
    }
    CHECK(here.out("nearmatch distance -s form -s from --transpose 1") == "1\n");
    CHECK(here.out("nearmatch distance -s form -s from --transpose inf") == "2\n");
    CHECK(here.out("nearmatch distance -s form -s FROM -i --transpose 1/3 --gap-log 2,1") ==
          "0.3333333333333333\n");
    CHECK(here.out("nearmatch distance -s 'a b c' -s 'b a c' --tokens --transpose 1") == "1\n");
    here.check_json("nearmatch align -e 'fo+rm' -s from --transpose 1", R"([{"cigar": "1=2X1="}])");
    here.check_error("nearmatch distance -g json -s '][' --transpose 1", "do not serve a grammar");
    here.check_error("nearmatch distance -s ab -s ba --transpose=-1", "negative");
}

TEST_CASE("canonically equivalent texts are alike in a search, which keeps the file's bytes") {
    const folder here;
    // Composed, decomposed, and in other ways: marks out of order, a singleton, and an exclusion.
    const std::vector<std::vector<std::string>> words{
        {"r\u00E9sum\u00E9", "re\u0301sume\u0301"},
        {"Vi\u1EC7t", "Vie\u0323\u0302t", "Vie\u0302\u0323t", "Vi\u00EA\u0323t"},
        {"\u00C5ngstr\u00F6m", "A\u030Angstro\u0308m", "\u212Bngstr\u00F6m"},
        {"\uD55C\uAE00", "\u1112\u1161\u11AB\u1100\u1173\u11AF", "\uD558\u11AB\uAE00"},
        {"\u043C\u043E\u0439", "\u043C\u043E\u0438\u0306"},
        {"\u304C\u304F", "\u304B\u3099\u304F"},
        {"\u0915\u093C\u0932", "\u0958\u0932"},
        {"\u0995\u09CB", "\u0995\u09C7\u09BE"},
        {"\u05D1\u05B0\u05BC", "\u05D1\u05BC\u05B0"},
        {"\u8C48\u4E00", "\uF900\u4E00"}};
    for (const std::vector<std::string>& forms : words) {
        // The words cross every border of the blocks that are screened.
        std::string text;
        json wanted;
        for (const std::string& form : forms) {
            for (std::size_t lead = 0; lead < 70; ++lead) {
                const std::string before = "\u4E2D\u044F" + std::string(lead, '.');
                text.append(before).append(form).append(70, '.') += '\n';
                wanted.push_back({{"begin", before.size()},
                                  {"end", before.size() + form.size()},
                                  {"text", form}});
            }
        }
        here.write("text", text);
        for (const std::string& form : forms) {
            here.check_json("nearmatch search -k0 text -e " + form, wanted.dump());
            CHECK(here.out("nearmatch search -k0 -F " + form + " text") == text);
        }
    }
}

TEST_CASE("a decomposed letter is one symbol, in every form of pattern and output") {
    const folder here;
    here.write("cv", "\xFF\u0301 e\u0301\r\n\u0301\r\nmy re\u0301sume\u0301 e\u0301\r\nend\r\n");
    here.write("list", "r\u00E9sum\u00E9\n");
    here.write("word.gbnf", "root ::= \"re\u0301sum\" [\u00E9]\n");
    for (const std::string pattern :
         {"'r.sum[\u00E0-\u00FC]'", "-f list", "-w r\u00E9sum\u00E9", "--tokens r\u00E9sum\u00E9",
          "-g word.gbnf", "-i R\u00C9SUM\u00C9"}) {
        CHECK(here.out("nearmatch search -k0 -nbo " + pattern + " cv") ==
              "3:16:re\u0301sume\u0301\n");
    }
    CHECK(here.out("nearmatch search -k0 -C2 sum cv") ==
          "\xFF\u0301 e\u0301\n\u0301\nmy re\u0301sume\u0301 e\u0301\nend\n");
    CHECK(here.out("nearmatch search --show-cost -o r\u00F4sum\u00E9 cv") ==
          "1:re\u0301sume\u0301\n");
    CHECK(here.out("nearmatch search -k1 --color=always 'r\u00E9sime\u0301' cv") ==
          "my \x1B[01;31mre\u0301s\x1B[m\x1B[01;31;07mu\x1B[m\x1B[01;31mme\u0301\x1B[m e\u0301\n");
    CHECK(here.run("nearmatch search -k0 --bytes r\u00E9sum\u00E9 cv").status == 1);
    CHECK(here.out("nearmatch distance -s \u00E9 -s e\u0301") == "0\n");
}

TEST_CASE("--ignore-accents passes over accents, composed or not") {
    const folder here;
    here.write("towns", "in S\u00E3o Gon\u00E7alo\nSa\u0303o Gonc\u0327alo\n\u0141\u00F3d\u017A\n");
    const std::string search = "nearmatch search -k0 --ignore-accents towns ";
    here.check_json(search + "-i -e 'sao goncalo'",
                    R"([{"begin": 3, "end": 16}, {"begin": 0, "end": 15}])");
    CHECK(here.out(search + "-x -e 'Lo\u0300dz'") == "\u0141\u00F3d\u017A\n");
    CHECK(here.out(search + "-c -e 'S[\u00E0-\u00E5]o G[^\u00E9]n'") == "2\n");
    CHECK(here.run(search + "-e '[\u00E0-\u00FF]{2}m|Gon[^c]|[\u00E0-\u00E7]l[\u00E8-\u00EB]'")
              .status == 1);
    CHECK(here.out("nearmatch distance --ignore-accents -s d\u00E9j\u00E0 -s de\u0301jo") == "1\n");
    here.check_json("nearmatch align --ignore-accents -s cafe -s 'le cafe\u0301 noir' --mode infix",
                    R"([{"cost": 0, "cigar": "4=", "text_begin": 3, "text_end": 9}])");
    CHECK(here.out("nearmatch align --ignore-accents -s resume -s re\u0301sum\u00E9")
              .ends_with("resume\n||||||\nr\u00E9sum\u00E9\n"));
    here.check_error(search + "--bytes -e a", "excludes");
    here.check_error(search + "-g json", "--ignore-accents serves");
}

TEST_CASE("-x counts the edits of the whole line") {
    const folder here;
    here.write("albums", "Blue Trane\nGiant Step\nGiant Steps live\n\nxGiant Steps\n[1\n");
    here.write("list", "Blue Train\nGiant Steps\n");
    for (const std::string pattern :
         {"'Giant Steps'", "-s 'Giant Steps'", "-s 'Giant Steps' --gap-log 1,1",
          "-F -e 'Blue Train' -e 'Giant Steps'", "-f list", "-e '\\QGiant Steps' -e 'Blue Train'",
          "-w 'Giant St[a-z]ps'"}) {
        CHECK(here.out("nearmatch search -xn --show-cost " + pattern + " albums") ==
              "2:1:Giant Step\n5:1:xGiant Steps\n");
        here.check_json(
            "nearmatch search -x " + pattern + " albums",
            R"([{"begin": 0, "end": 10, "cost": 1}, {"begin": 0, "end": 12, "cost": 1}])");
    }
    CHECK(here.out("nearmatch search -xn -g json albums") == "4:\n6:[1\n");
    CHECK(here.out("nearmatch search -xn -k0 --tokens 'Giant Step' albums") == "2:Giant Step\n");
    here.check_error("nearmatch search -x --mode prefix a albums", "excludes");
}

TEST_CASE("--show-cost gives the least cost of a line, or that of a match") {
    const folder here;
    here.write("text", "ramp and lamp\nlump\nnothing\n");
    CHECK(here.out("nearmatch search --show-cost lamp text") == "0:ramp and lamp\n1:lump\n");
    CHECK(here.out("nearmatch search --show-cost -Hno lamp text") ==
          "text:1:1:ramp\ntext:1:0:lamp\ntext:2:1:lump\n");
    CHECK(here.out("nearmatch search --show-cost -k9 --mismatch 0.5 lamp text") ==
          "0:ramp and lamp\n0.5:lump\n2:nothing\n");
    here.check_error("nearmatch search --show-cost -v lamp text", "excludes");
}

TEST_CASE("-b counts the bytes of the file, however its lines end") {
    const folder here;
    here.write("dos", "\xEF\xBB\xBFone\r\n\r\na lamp\r\n");
    CHECK(here.out("nearmatch search -b -B2 lamp dos dos -h") ==
          "3-one\n8-\n10:a lamp\n--\n3-one\n8-\n10:a lamp\n");
    CHECK(here.out("nearmatch search -bo lamp dos") == "12:lamp\n");
    CHECK(here.out("(yes 'no' | head -n 90000 | sed 's/$/\\r/'; echo a lamp) | nearmatch search "
                   "-bo lamp") == "360002:lamp\n");
}

TEST_CASE("-m and -L take records too, and a file with a NUL byte is only reported") {
    const folder here;
    here.write("dna.fa", ">one\nGGAATTCC\n>two\nGAATTC\n");
    here.write("binary", "a ramp\0\n"s);
    CHECK(here.out("nearmatch search -m1 GAATTC dna.fa") == "one\t1\t7\t0\tGAATTC\n");
    CHECK(here.out("nearmatch search -L lamp dna.fa binary") == "dna.fa\n");
    const outcome reported = here.run("nearmatch search lamp binary");
    CHECK(reported.status == 0);
    CHECK(reported.out + reported.errors == "nearmatch: binary: binary file matches\n");
    CHECK(here.out("nearmatch search --text lamp binary") == "a ramp\0\n"s);
    CHECK(here.run("nearmatch search -I lamp binary").status == 1);
    here.check_json("nearmatch search lamp binary", R"([{"text": "ramp"}])");
}

TEST_CASE("small files give what each gives alone") {
    const folder here;
    CHECK(here.out("mkdir d; for n in $(seq 100 399); do (seq $n 7 4000; printf 'e\\314\\201 "
                   "12%s\\r\\n' $n) >d/$n; done")
              .empty());
    for (const std::string flags :
         {"-nb", "-c", "-l", "-L -k0", "-vm2", "-m1 -A1", "--best -k2", "--json", "--bytes -o"}) {
        const std::string command = "nearmatch search -r 12345 d " + flags;
        CHECK(here.out(command) == here.out(command + " --line-buffered"));
    }
}

TEST_CASE("the help describes each flag without a list of those that it excludes") {
    const std::string help = folder().out("nearmatch search --help");
    CHECK(help.find("--exclude-dir GLOB") != std::string::npos);
    CHECK(help.find("Excludes:") == std::string::npos);
}

TEST_CASE("only the letters of an expression are normalised, not its syntax") {
    const folder here;
    here.write("words", "caf\u00E9\n\u0437\u0430\u0301\u043C\n\u0437\u043C\n");
    const std::string search = "nearmatch search -k0 -n words ";
    for (const std::string pattern :
         {R"('caf\x{e9}')", R"('caf\u00e9')", R"('caf[\xe0-\xff]')", "'\\Qcafe\u0301'"}) {
        for (const char* flag : {"-e ", "--ignore-accents -e "}) {
            CHECK(here.out((search + flag).append(pattern)) == "1:caf\u00E9\n");
        }
    }
    CHECK(here.out(search + "-o -e '\\w\u0301'") == "2:\u0430\u0301\n");
    CHECK(here.out(search + "-c --ignore-accents -e '\u0437[\u0430\u0435]\u0301?\u043C'") == "1\n");
    here.check_error(search + "--ignore-accents -e '[\u00E0-\u00FF]('", "column 6");
    CHECK(here.out("printf 'cafe\u0301' | nearmatch search --color=always caf\u00E9s") ==
          "\x1B[01;31mcaf\x1B[m\x1B[01;31;04me\u0301\x1B[m\n");
}

TEST_CASE("each of several patterns stands by itself") {
    const folder here;
    here.write("text", "x?y:z\n>NOTE two\n");
    here.write("list", ">NOTE\nHELLO\n");
    here.write("bad", "a\nb(\n");
    here.check_error("nearmatch search -e '[a' -e 'b]' text", "\n  [a\n");
    here.check_error("nearmatch search -f bad text", "bad, line 2, column 2");
    CHECK(here.out("nearmatch search -k0 -o -e '(?x)y : #c' -e two text") == "y:\ntwo\n");
    CHECK(here.out("nearmatch search -k0 -o --tokens -F -e two text") == "two\n");
    CHECK(here.run("nearmatch search -k0 -f list text").errors.find("--format text") !=
          std::string::npos);
    CHECK(here.out("nearmatch search -k0 -o -f list --format text text") == ">NOTE\n");
}

TEST_CASE("a search does not read its own output") {
    const folder here;
    here.check_error("mkdir d; seq 9 >d/a; nearmatch search -k0 -r 1 d >d/found",
                     "d/found: input file is also the output");
    CHECK(here.out("cat d/found") == "d/a:1\n");
}
