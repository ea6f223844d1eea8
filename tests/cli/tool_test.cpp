#include "cli/folder.hpp"

using namespace std::literals;
using namespace support;

TEST_CASE("the haemoglobins have EMBOSS's scores, and the H. pylori strains edlib's distance") {
    const folder here;
    const std::string globins =
        R"(nearmatch align "$DATA/hba_human.fa" "$DATA/hbb_human.fa" --matrix blosum62 --gap-open 9.5 --gap-extend 0.5)";
    here.check_json(globins + " --mode overlap", R"([{"cost": -290.5, "record": "HBB_HUMAN"}])");
    here.check_json(globins + " --mode local",
                    R"([{"cost": -293.5, "pattern_begin": 1, "text_end": 145}])");
    CHECK(here.out(R"(nearmatch distance "$DATA/pylori_g27.fa" "$DATA/pylori_sjm180.fa")") ==
          "1265\n");
}

TEST_CASE("the first operand on the command line is the pattern") {
    const folder here;
    here.write("text", "abc\n");
    CHECK(here.out("nearmatch distance -s ab text --insertion 5") == "5\n");
    CHECK(here.out("nearmatch distance text -s ab --insertion 5") == "1\n");
    CHECK(here.out("printf ab | nearmatch distance - -s '[a,b]'") == "3\n");
    here.check_json("nearmatch align -s '' -s dog",
                    R"([{"cost": 3, "cigar": "3D", "pattern_string": "", "text_string": "dog"}])");
}

TEST_CASE("each cost flag reaches the engines") {
    const folder here;
    const auto cost = [&](const std::string& rest) {
        return here.out("nearmatch distance " + rest);
    };
    CHECK(cost("-s AAGGGTT -s AATT --mismatch=5 --gap-open=-3 --gap-extend 4") == "8\n");
    CHECK(cost("-s G -s GTA --mode prefix --match -1") == "-1\n");
    CHECK(cost("-s ab -s aXXXXXXXXXb --gap-piece 5,0.5 --gap-piece 6,0 --deletion 9") == "6\n");
    CHECK(cost("-s ab -s aXXXb --gap-power 1,2,2 --mismatch inf") == "19\n");
    CHECK(cost("-s ab -s aXXb --gap-log 0,1").starts_with("0.693147"));
    CHECK(cost("-s abc -s xyz --mismatch 0.1 -k 0.3") == "0.3\n");
    CHECK(cost("-s abc -s xyz --mismatch 1/3") == "1\n");
    CHECK(cost("-s a -s b --mismatch 9007199254740993 --gap-extend inf") == "9007199254740993\n");
    CHECK(cost("-s ACRTN -s acgta --iupac") == "0\n");
    here.write("matrix", "  a b\r\na 0.5 -1\r\nb -1 2\r\n");
    CHECK(cost("-s ab -s ab --matrix matrix") == "-2.5\n");
}

TEST_CASE("symbols are characters, bytes or words") {
    const folder here;
    here.check_json("nearmatch align -s Élan -s élan -i", R"([{"cigar": "4=", "pattern_end": 5}])");
    here.check_json("nearmatch align -s Élan -s éLAN -i --bytes",
                    R"([{"cigar": "1=1X3=", "text_end": 5}])");
    here.check_json("nearmatch align -s 'Old  fox' -s 'the old\tfox' --tokens -i --mode infix",
                    R"([{"cigar": "2=", "pattern_string": "Old fox", "text_begin": 1}])");
    here.write("latin1", "caf\xE9 au lait\n");
    CHECK(here.out("nearmatch search cafe latin1") == "caf\xE9 au lait\n");
    here.check_json("nearmatch search cafe latin1", R"([{"end": 4, "text": "caf\ufffd"}])");
}

TEST_CASE("records are compared all against all, or in pairs, in any case") {
    const folder here;
    here.write("a.txt", ">one first\nAC\ngt\n>two\nACG\n");
    here.write("b.txt", "@x\nACGT\n+\n@III\n@y\nAG\n+y\n+I\n");
    const std::string all = "one\tx\t0\none\ty\t2\ntwo\tx\t1\ntwo\ty\t1\n";
    CHECK(here.out("nearmatch distance a.txt b.txt") == all);
    CHECK(here.out("gzip -c a.txt | nearmatch distance - b.txt --threads 2") == all);
    CHECK(here.out("nearmatch distance a.txt b.txt --paired --threads 2") ==
          "one\tx\t0\ntwo\ty\t1\n");
    here.check_json("nearmatch align a.txt b.txt -k 0",
                    R"([{"pattern_string": "ACgt", "cigar": "4="}])");
    CHECK(here.out("nearmatch search -s cg -k 0 a.txt") == "one\t1\t3\t0\tCg\ntwo\t1\t3\t0\tCG\n");
    CHECK(here.out("nearmatch distance -s '' a.txt --format text") == "25\n");
    here.check_error("nearmatch distance a.txt -s A --paired", "a.txt has 2");
}

TEST_CASE("text that begins like a sequence file is still text") {
    const folder here;
    for (const std::string& text :
         {"> a quote\nand a reply\n"s, "@name wrote:\nhello\n"s, "> one\n> two\nok\n"s}) {
        here.write("mail", text);
        CHECK(here.out("nearmatch distance -s '' mail") == std::to_string(text.size() - 1) + "\n");
    }
}

TEST_CASE("search works line by line, however the lines were saved") {
    const folder here;
    for (const std::string& text : {"la\nmp\na ramp\n"s, "\xEF\xBB\xBFla\r\nmp\r\na ramp"s,
                                    "\xFF\xFEl\0a\0\n\0m\0p\0\n\0a\0 \0r\0a\0m\0p\0"s}) {
        here.write("text", text);
        CHECK(here.out("nearmatch search lamp text") == "a ramp\n");
        here.check_json(
            "nearmatch search -s lamp text",
            R"([{"file": "text", "line": 3, "begin": 2, "end": 6, "cost": 1, "text": "ramp"}])");
    }
    CHECK(here.out("nearmatch search lamp text text") == "text:a ramp\ntext:a ramp\n");
    CHECK(here.out("echo GTCGGTCA | nearmatch search GTCA --all-ends") ==
          "1\t3\t1\n1\t4\t1\n1\t7\t1\n1\t8\t0\n");
}

TEST_CASE("nothing within the bound prints nothing and ends with 1") {
    const folder here;
    for (const char* command :
         {"distance -s TTGA -s '' -k 1", "align -s a -s b -k 0", "search -s needle -s hay"}) {
        const outcome result = here.run("nearmatch "s + command + " --json");
        CHECK(result.status == 1);
        CHECK((result.out + result.errors).empty());
    }
    CHECK(here.run("nearmatch distance -s a -s ab --gap-extend inf --json").out ==
          "{\"cost\":\"inf\"}\n");
}

TEST_CASE("an error names its cause and ends with 2") {
    const folder here;
    here.write("cut.fq", "@r\nACGT\n+\nII");
    here.write("bad", "A C\nA 1 x\n");
    here.write("two", "A C\nA 1 0\nC 0 1\n");
    here.check_error("nearmatch", "expected a command");
    here.check_error("nearmatch distnce a b", "'distnce' is not a command");
    here.check_error("nearmatch distance -s a -s b --mismatch 0,5", "a point for decimals");
    here.check_error("nearmatch distance -s a", "two operands");
    here.check_error("nearmatch distance -s a cut.fq",
                     "cut.fq, line 4: the FASTQ record 'r' has 4 bases but 2 qualities");
    here.check_error("nearmatch distance -s a -s b --mismatch nan",
                     "--mismatch: 'nan' is not a number");
    here.check_error("nearmatch distance -s a -s b --gap-log 1", "--gap-log takes A,B");
    here.check_error("nearmatch distance -s a -s b --mode best", "--mode takes global|");
    here.check_error("nearmatch distance -s a -s b --matrix bad", "bad, line 2, column 5");
    here.check_error("nearmatch distance -s a -s b --matrix blosum63",
                     "neither a built-in matrix nor a file");
    here.check_error("nearmatch distance -s AC -s AG --matrix two",
                     "'G', which stands at offset 1");
    here.check_error("nearmatch distance -s ab -s xy --mismatch 9e18 --gap-extend 9e18",
                     "overflows");
}

TEST_CASE("among many texts, align reports just those within the bound") {
    const folder here;
    std::string records;
    for (std::size_t k = 0; k < 20; ++k) {
        records += ">r" + std::to_string(k) + "\nACGT" + std::string(k, 'T') + "\n";
    }
    here.write("many.fa", records);
    here.write("two.fa", ">short\nACGT\n>long\nACGT" + std::string(19, 'T') + "\n");
    for (const char* threads : {"1", "2"}) {
        here.check_json("nearmatch align -k 1 --threads " + std::string(threads) +
                            " two.fa many.fa",
                        R"([{"cost": 0}, {"cost": 1}, {"cost": 1}, {"cost": 0}])");
    }
}
