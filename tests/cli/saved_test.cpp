// The same file, saved in each way that editors and pipelines save it.
#include "cli/folder.hpp"

using support::folder;

namespace {

/// Each is a filter for the shell.
using filters = std::vector<std::string>;

const filters encodings{
    R"(awk '{ printf "%s\r\n", $0 }')",
    R"({ printf '\357\273\277'; cat; })",
    R"({ printf '\377\376'; iconv -f UTF-8 -t UTF-16LE; })",
    R"({ printf '\376\377'; awk '{ printf "%s\r\n", $0 }' | iconv -f UTF-8 -t UTF-16BE; })",
    R"sh(printf %s "$(cat)")sh",
    "gzip"};
const filters layouts{"{ echo; sed G; echo; }", "sed 's/$/  /'"};

void check_same(const std::string& content, const std::string& command, const std::string& wanted,
                std::initializer_list<filters> ways) {
    const folder here;
    here.write("clean", content);
    CHECK(here.out("cp clean file; nearmatch " + command) == wanted);
    for (const filters& some : ways) {
        for (const std::string& filter : some) {
            CAPTURE(filter);
            static_cast<void>(here.out("cat clean | " + filter + " >file; ! cmp -s clean file"));
            CHECK(here.out("nearmatch " + command) == wanted);
        }
    }
}

} // namespace

TEST_CASE("sequences read alike however they were saved") {
    const filters lower{"tr ACGT acgt"};
    const filters unwrapped{"sed '2{N;s/\\n//;}'"};
    const std::string wanted = "one\t0\ntwo\t3\n";
    check_same(">one first\nACGT\nAC\n>two\nGTA\n", "distance -s ACGTAC file | cut -f 2,3", wanted,
               {encodings, layouts, lower, unwrapped});
    check_same("@one\nACGTAC\n+\n@IIIII\n@two\nGTA\n+\nIII\n",
               "distance -s ACGTAC file | cut -f 2,3", wanted, {encodings, layouts, lower});
    check_same(">one\nTTACG\nTACTT\n", "search -s CGTA -k 0 file | cut -f 1-4", "one\t3\t7\t0\n",
               {encodings, layouts, lower, unwrapped});
}

TEST_CASE("grammars read alike however they were saved") {
    for (const char* source :
         {"list = item *(\",\" item) ; a note\nitem = %xE9\n  / \"x\"\n",
          "root ::= item (\",\" item)* # a note\nitem ::= [éx]\n",
          "[1] list ::= item (',' item)* /* a note */\n[2] item ::= 'é'\n  | 'x'\n",
          "list -> item | item ',' list\nitem -> 'é' | 'x'\n"}) {
        CAPTURE(source);
        check_same(source, "distance -g file -s é,xx,é", "1\n", {encodings, layouts});
    }
}

TEST_CASE("matrices and automata read alike however they were saved") {
    check_same("# a note\n  a  b\na  2 -1\nb -1  3\n", "distance -s ab -s ab --matrix file", "-5\n",
               {encodings, layouts});
    check_same("0 1 é\n1 1 b\n1\n", "distance -a file -s ébbc", "1\n", {encodings, layouts});
    check_same(
        "<structure>\n<type>fa</type>\n<automaton>\n<state id=\"0\"><initial/><final/></state>\n"
        "<transition><from>0</from><to>0</to><read>é</read></transition>\n</automaton>\n</"
        "structure>\n",
        "distance -a file -s ééc", "1\n", {encodings, layouts});
    check_same("kitten\nsitting\n", "distance --inner file", "3\n", {encodings, layouts});
}

TEST_CASE("search finds the same lines however they were saved") {
    check_same("café\nthé\nun cafe\n", "search -n 'café$' file", "1:café\n3:un cafe\n",
               {encodings});
}

TEST_CASE("every command names a file that is cut off, missing or a directory, and a full disk") {
    const folder here;
    here.write("cut.fq", "@r\nACGT\n+\nIIII\n@s\nAC");
    here.write("text", "abab\n");
    static_cast<void>(
        here.out("gzip -c \"$DATA/pylori_g27.fa\" | head -c 900 >cut.gz; mkdir folder"));
    for (const std::string command :
         {"distance -s a ", "align -s a ", "search -s a ", "repair -g json ", "blocks -s a ",
          "dotplot -s a ", "repeats ", "convert "}) {
        here.check_error("nearmatch " + command + "cut.gz",
                         "cut.gz: the gzip data is cut off after");
        here.check_error("nearmatch " + command + "cut.fq", "cut.fq, line 6");
        here.check_error("nearmatch " + command + "missing", "missing: No such file");
        here.check_error("nearmatch " + command + "folder", "folder: Is a directory");
        if (std::filesystem::exists("/dev/full")) {
            here.check_error("nearmatch " + command + "text >/dev/full", "No space left");
        }
    }
}
