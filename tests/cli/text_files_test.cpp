// All commands read a text file alike, and a repair leaves the rest of its file as it was.
#include "cli/folder.hpp"

using namespace std::literals;
using support::folder;

TEST_CASE("a mark, UTF-16 and decomposed accents make no difference to any command") {
    const folder here;
    const auto outputs = [&] {
        return here.out("nearmatch distance f clean; nearmatch distance --tokens clean f;"
                        "nearmatch distance -e '(caf\u00E9 ?)+' f; nearmatch align f clean | tail "
                        "-n 3 | tr -d ' 0-9';"
                        "nearmatch blocks f clean | grep ^cost; nearmatch dotplot clean f;"
                        "nearmatch repeats f | cut -f 4; nearmatch convert f;"
                        "nearmatch search -c -k0 -f f clean");
    };
    here.write("clean", "caf\u00E9 caf\u00E9\n");
    here.write("f", "caf\u00E9 caf\u00E9\n");
    const std::string wanted = outputs();
    CHECK(wanted.starts_with("0\n0\n0\n"));
    for (const std::string saved : {R"(printf '\357\273\277'; cat clean)",
                                    R"(printf '\376\377'; iconv -f UTF-8 -t UTF-16BE clean)",
                                    R"(printf 'cafe\314\201 cafe\314\201\n')"}) {
        CAPTURE(saved);
        CHECK(here.out("{ " + saved + "; } >f; nearmatch distance --bytes f clean") != "0\n");
        CHECK(outputs() == wanted);
    }
    here.write("marked", "\xEF\xBB\xBFone\n");
    CHECK(here.out("nearmatch search -k0 -b --bytes '^...one' marked") == "0:\xEF\xBB\xBFone\n");
    here.check_json("nearmatch repeats -s 'e\u0301\u00E9\u00E9'",
                    R"([{"begin": 0, "end": 7, "period": 1}])");
}

TEST_CASE("the last line end counts only against a file, or what takes it") {
    const folder here;
    here.write("note.gbnf", R"(root ::= [0-9]+ ("#" [a-z]* "\r"? "\n")?)");
    for (const std::string end : {"\n", "\r\n"}) {
        here.write("f", "12345" + end);
        for (const std::string operands :
             {"-s 12345 f", "f -s 12345", "-e '[0-9]+' f", "f -e '[0-9]+'", "-g note.gbnf f",
              "f -g note.gbnf", "-e '[0-9]+\\r?\\n' f", "-g json f",
              "-e '[0-9]{5}' f --mode suffix", "f f"}) {
            CAPTURE(operands);
            CHECK(here.out("nearmatch distance " + operands) == "0\n");
            here.check_json("nearmatch align " + operands, R"([{"cost": 0}])");
        }
        CHECK(here.out("nearmatch repair -e '[0-9]+' f") == "12345" + end);
        CHECK(here.out("nearmatch repair -e '[0-9]{6}' f") == "123450" + end);
        CHECK(here.out("nearmatch repair -s 1234 f") == "1234" + end);
        CHECK(here.out("nearmatch distance -e '[0-9]{6}' f --mismatch 0.5") == "1\n");
        CHECK(here.out("nearmatch distance --bytes -s 12345 f") ==
              std::to_string(end.size()) + '\n');
        here.write("cut", "[\"so" + end);
        CHECK(here.out("nearmatch repair -g lenient-json cut") == "[\"so\"]" + end);
    }
    here.write("f", "ab\n");
    here.write("bare", "ab");
    CHECK(here.out("nearmatch distance -s 'ab\n' f") == "0\n");
    CHECK(here.out("nearmatch distance bare f") == "1\n");
    CHECK(here.out("nearmatch repair -e 'ab;\\n' f") == "ab;\n");
    here.check_json("nearmatch blocks f -s ab", R"([{"cost": 1}])");
    CHECK(here.out("echo | cat f - | nearmatch repair -e 'ab\\n' -") == "ab\n\n");
    here.write("dos", "ab\r\n");
    CHECK(here.run("nearmatch distance f dos").errors.find("CRLF") != std::string::npos);
}

TEST_CASE("composing does not change what an expression means") {
    const folder here;
    here.write(
        "t",
        "1 K\n2 \u212A\n3 \u03A9\n4 \u2126\n5 \u0915\n6 \u0958\n7 \u0915\u093C\n8 ;\n9 \u037E\n"
        "a \u00C5\nb \u212B\nc \u00E9\nd e\u0301\ne e\nf \u0958\u0958\n");
    for (const auto& [pattern, lines] :
         std::vector<std::pair<std::string, std::string>>{{R"([^\x00-\x7F])", "2345679abcdf"},
                                                          {R"([^\x00-\xFF])", "2345679bf"},
                                                          {R"([ -~]$)", "18e"},
                                                          {"K", "12"},
                                                          {R"(\u037E)", "9"},
                                                          {R"(\u2126)", "34"},
                                                          {"[\u03A9]", "34"},
                                                          {R"([\u2100-\u214F])", "24b"},
                                                          {"[\u0958\u095B]", "67f"},
                                                          {"[\u0958-\u095F]$", "67"},
                                                          {"\u0958{2}", "f"},
                                                          {"\u0958?$", "67"},
                                                          {R"(e\u0301)", "cd"},
                                                          {R"(e\u0301?$)", "cde"},
                                                          {"e\u0301+", "cd"},
                                                          {R"(e\p{Mn})", "d"},
                                                          {"[A-Z\u00C5]", "1ab"}}) {
        CAPTURE(pattern);
        here.write("list", "^. " + pattern + "\nnothing\n");
        for (const std::string& given : {"-e '^. (" + pattern + ")'", "-f list"s}) {
            CHECK(here.out("nearmatch search -k0 t " + given + " | cut -c 1 | tr -d '\\n'") ==
                  lines);
        }
    }
    CHECK(here.out("nearmatch distance -e '[^\\x00-\\x7F]' -s \u212A") == "0\n");
    here.write("ohm.abnf", "a = %x2126\n");
    here.write("letters.gbnf", "root ::= [\u0958\u095B]\n");
    CHECK(here.out("nearmatch distance -g ohm.abnf -s \u2126") == "0\n");
    CHECK(here.out("nearmatch distance -g letters.gbnf -s \u0915") == "1\n");
    CHECK(here.out("nearmatch distance -g json -s '\"\\n\u0303\"'") == "0\n");
}

TEST_CASE("--tokens splits at Unicode's white space, and --paired pairs lines") {
    const folder here;
    CHECK(here.out("nearmatch distance --tokens -s 'a b c d e f g h\u200Bi' -s "
                   "'a\u00A0b\u3000c\u2009d\u2028e\xC2\x85"
                   "f\u1680g\u202Fh\u200Bi'") == "0\n");
    CHECK(here.out("nearmatch distance --tokens -s 'h i' -s 'h\u200Bi'") == "2\n");
    here.write("a", "go to bed\r\n\r\nnow\r\n");
    here.write("b", "go\nto bed\nnow");
    CHECK(here.out("nearmatch distance --paired a b") == "a:1\tb:1\t7\na:2\tb:2\t6\na:3\tb:3\t0\n");
    here.check_json("nearmatch align --paired --tokens a b -k 0", R"([{"line": 3}])");
    CHECK(here.out("nearmatch repair --paired b a") == "go\r\nto bed\r\nnow\r\n");
    CHECK(here.out("(cat b; echo; echo ' ') | nearmatch distance --paired b - | cut -f 3") ==
          "0\n0\n0\n");
    here.check_error("echo go | nearmatch distance --paired a -", "a has 3");
}

TEST_CASE("text that is not UTF-8 is refused where it would be lost, and else named") {
    const folder here;
    here.write("old", "[\n\"M\xFCnchen\"]\n");
    here.write("t", "M\u00FCnchen\n");
    here.check_error("echo '[1]' | iconv -t UTF-16LE | nearmatch repair -g json -",
                     "UTF-16 without");
    for (const std::string command : {"repair -g json old", "repair -g lenient-json old --json",
                                      "repair old t", "search -F -f old t"}) {
        here.check_error("nearmatch " + command, "old, line 2: the byte \\xFC is not UTF-8");
    }
    for (const std::string command :
         {"distance t old", "align old t", "blocks t old", "repeats old", "distance --inner old",
          "search M\u00FCnchen old", "search --ignore-accents Munchen old"}) {
        CAPTURE(command);
        CHECK(here.run("nearmatch " + command).errors.find("iconv") != std::string::npos);
    }
    for (const std::string command :
         {"search chen old", "distance --bytes t old", "search --bytes -F -f old old"}) {
        CAPTURE(command);
        CHECK(here.run("nearmatch " + command).errors.empty());
    }
}

TEST_CASE("a repair keeps the encoding, the accents, the case and the white space of its file") {
    const folder here;
    here.write("f", "\xEF\xBB\xBF[\"e\u0301\",]\r\n");
    CHECK(here.out("nearmatch repair -g json f") == "\xEF\xBB\xBF[\"e\u0301\"]\r\n");
    here.write("f", "\xFF\xFE[\0\"\0\x3D\xD8\x00\xDE\"\0\n\0"s);
    CHECK(here.out("nearmatch repair -g json f") == "\xFF\xFE[\0\"\0\x3D\xD8\x00\xDE\"\0]\0\n\0"s);
    here.write("f", "Cafe\u0301 \u2126 e\u0301\n");
    CHECK(here.out("nearmatch repair -i -e 'caf\u00E9, \u03A9 \u00E8' f") ==
          "Cafe\u0301, \u2126 \u00E8\n");
    CHECK(here.out("nearmatch repair -s x\u0915 -s x\u0958") == "x\u0915");
    CHECK(here.out("nearmatch repair -s x\u0958 -s x\u0915") == "x\u0915\u093C");
    here.write("toy.cfg", "S -> 'the' 'dog' 'runs' 'home'");
    here.write("f", " the  big dog\n\trun\n");
    CHECK(here.out("nearmatch repair -g toy.cfg --tokens f") == " the  dog\n\truns home\n");
    here.write("f", "dog\nruns\n");
    CHECK(here.out("nearmatch repair -g toy.cfg --tokens f") == "the dog\nruns home\n");
}

TEST_CASE("archives are refused by name, and -I passes over them") {
    const folder here;
    static_cast<void>(
        here.out("mkdir d; echo needle >d/a; tar cf d/b.tar d/a; gzip -c d/b.tar >d/c.tgz"));
    here.write("d/d.zip", "PK\3\4needle");
    here.write("d/e.Z", "\x1F\x9D\x90needle");
    here.write("d/f.bam", "BAM\1needle");
    here.write("d/g.bin", "\xFF\xFE\x90\0\1"s);
    for (const std::string command :
         {"search needle ", "distance -s needle ", "repair -g json ", "repeats "}) {
        here.check_error("nearmatch " + command + "d/b.tar", "d/b.tar: the file is tar");
        here.check_error("nearmatch " + command + "d/c.tgz", "d/c.tgz: the file is tar");
        here.check_error("tar cf old --format=v7 d/a; nearmatch " + command + "old",
                         "the file is tar");
        here.check_error("nearmatch " + command + "d/d.zip", "is zip");
        here.check_error("nearmatch " + command + "d/e.Z", "(.Z)");
    }
    CHECK(here.out("nearmatch search -rI needle d 2>&1") == "d/a:needle\n");
    CHECK(here.out("nearmatch search -Ic needle d/a d/b.tar") == "d/a:1\nd/b.tar:0\n");
}

TEST_CASE("no input is overwritten, and none is missed in silence") {
    const folder here;
    here.write("a", "keep");
    here.write("b", "keep it");
    here.write("p", "a b 1\n");
    static_cast<void>(here.out("ln -s b link"));
    for (const std::string rest :
         {"a b --svg ./a", "a b --svg link", "a - --svg b <b", "a b --prices p --svg p"}) {
        here.check_error("nearmatch blocks " + rest, "would overwrite");
    }
    CHECK(here.out("cat a b") == "keepkeep it");
    for (const std::string flags : {"--include='*.c'", "--exclude='*.txt'", "-r --include='*.c'"}) {
        here.check_error("nearmatch search word none.txt " + flags, "none.txt: No such file");
    }
}
