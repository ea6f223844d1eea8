// Which files are sequences, and what is in those that are compressed.
#include "cli/folder.hpp"

using support::folder;

TEST_CASE("text whose lines begin like headers stays text") {
    const folder here;
    for (const char* start :
         {"> Shall we meet?\nSure\n", ">>> print(name)\nAda\n", "> A quotation\n> goes on\n",
          "# Notes\n\n> Be brief.\n\nAgreed\n", ">how about lunch\nsounds good to me\n",
          "@ada\nhello\n+1\n", "@@ -1 +1 @@\n-cat\n+\n+dog\n",
          "> Which primer is it?\nCAT\n> Thanks, then\n"}) {
        CAPTURE(start);
        here.write("mail", std::string(start) + "> bring the lamp\n");
        CHECK(here.out("nearmatch search -k 0 lamp mail") == "> bring the lamp\n");
    }
    here.write("notes.md", ">a\nACGT\n");
    CHECK(here.out("nearmatch search -k 0 CG notes.md") == "ACGT\n");
    // The match comes while the writer is still there.
    CHECK(here.out(R"(yes '> bring the lamp' | nearmatch search lamp | head -n 1)") ==
          "> bring the lamp\n");
}

TEST_CASE("comments, numbers and groups in FASTA are no residues") {
    const folder here;
    for (const char* content :
         {"; a note\n>r\nCCGTAAGGCT\nTAGC\n", "# a note\n\n>r\nCCGTAAGGCT\n;more\nTAGC\n//\n",
          ">r\n  1 ccgtaaggct\n 11 tagc\n", ">r\nCCGTA AGGCT 10\nTAGC 14\n",
          ">r\n         10\nCCGTAAGGCT\n11TAGC\n", " >r\nCCGTA\u00A0AGGCT\nTAGC\n\x1A",
          ">q\nTT>r\nCCGTAAGGCTTAGC\n", ">q\nTT\n\xEF\xBB\xBF>r\nCCGTAAGGCTTAGC\n"}) {
        for (const std::string name : {"a.fa", "a.txt"}) {
            CAPTURE(content, name);
            here.write(name, content);
            if (name == "a.fa" || !std::string_view(content).starts_with(">q\nTT>")) {
                const support::outcome result = here.run("nearmatch search -k 0 GGCTTA " + name);
                CHECK(result.out.starts_with("r\t6\t12\t0\t"));
                CHECK(result.errors.empty());
            }
        }
    }
    here.write("bare.fa", "CCGTAAGGCT\nTAGC\n");
    CHECK(here.out("nearmatch distance -s CCGTAAGGCTTAGC bare.fa") == "0\n");
    here.write("prose.fa", "Dear all, see below.\n");
    here.check_error("nearmatch distance -s A prose.fa", "--format text");
    here.write("odd.fa", ">r\nAC?T\n");
    CHECK(here.run("nearmatch distance -s ACGT odd.fa").errors.find("odd.fa, line 2") !=
          std::string::npos);
    here.write("doubt", ">who\nme\n");
    CHECK(here.run("nearmatch search me doubt").errors.find("--format text") != std::string::npos);
    here.write("none.fastq", "");
    CHECK(here.run("nearmatch distance -s ACGT none.fastq").out.empty());
    CHECK(here.run("nearmatch align none.fastq -s ACGT").status == 1);
}

TEST_CASE("an odd line at the top of FASTA gets a note, and loses no other record") {
    const folder here;
    const std::string record = ">r\n" + std::string(57, 'A') + "GGA\nTCCAA\n";
    for (const char* start :
         {">q\nSequence unavailable\n", ">q\n5'-ACGT-3'\n", ">P1;Q\nA PROTEIN - duck.\nMKV*\n",
          ">a long header\ncontinued here\nACGT\n"}) {
        CAPTURE(start);
        here.write("a", start + record);
        const support::outcome result = here.run("nearmatch search -0 GGATCC a");
        CHECK(result.out.starts_with("r\t57\t63\t0\t"));
        CHECK(result.errors.find("a, line 2") != std::string::npos);
    }
    here.write("a", "From the lab\n" + record);
    CHECK(here.run("nearmatch search -0 GGATCC a").errors.find("may be FASTA") !=
          std::string::npos);
}

TEST_CASE("compressed files are read whole, or their fault is named") {
    const folder here;
    here.write("a", "one lamp\n");
    here.write("b", "two lamps\n");
    for (const std::string tool : {"gzip", "xz", "zstd", "bzip2"}) {
        CAPTURE(tool);
        if (here.run("tool=" + tool + "; $tool -c a >one && $tool -c b | cat one - >both").status !=
            0) {
            continue;
        }
#ifndef NEARMATCH_HAVE_LIBARCHIVE
        if (tool != "gzip") {
            here.check_error("nearmatch search lamp both", "compressed with " + tool);
            continue;
        }
#endif
        CHECK(here.out("nearmatch search lamp both") == "one lamp\ntwo lamps\n");
        CHECK(here.out("gzip -c both | nearmatch search lamp") == "one lamp\ntwo lamps\n");
        CHECK(here.out(tool + " </dev/null | nearmatch distance -s abc -") == "3\n");
        for (const std::string size : {"6", "8", "12", "20"}) {
            here.check_error("head -c " + size + " one | nearmatch search lamp",
                             "the " + tool + " data is");
        }
        here.check_error("{ cat one; printf x; tail -c +2 one; } | nearmatch search lamp",
                         "the " + tool + " data is");
    }
    CHECK(here.out("{ gzip -c a; head -c 512 /dev/zero; } | nearmatch search lamp") ==
          "one lamp\n");
    here.check_error(R"(printf 'BAM\1rest' | gzip | nearmatch search lamp)", "is BAM");
    here.check_error(R"(printf 'CRAM\3\0rest' | nearmatch distance -s a -)", "is CRAM");
    CHECK(here.out("echo CRAMPED | nearmatch search CRAMP") == "CRAMPED\n");

    // A member of BGZF is one of gzip with a field more. The reader needs no true size in it.
    const std::string block =
        R"(block() { printf '\37\213\10\4\0\0\0\0\0\377\6\0BC\2\0\0\0'; gzip | tail -c +11; }; )";
    CHECK(
        here.run(block + "{ block <a; block </dev/null; } | nearmatch search lamp").errors.empty());
    here.check_error(block + "block <a | nearmatch search lamp", "ends BGZF");
    here.check_error(block + "block <a | nearmatch distance -s lamp -", "ends BGZF");
}

TEST_CASE("an endless pipe is refused when it passes the limit") {
    folder().check_error("yes 'one line of many' | nearmatch distance -s a -",
                         "limit of 1073741823 symbols");
}

TEST_CASE("U is T in a nucleotide matrix and on both strands") {
    const folder here;
    CHECK(here.out("nearmatch distance -s ACGU -s ACGT --matrix nuc.4.4") == "-20\n");
    here.write("a.fa", ">dna\nCCTTGA\n>neither\nGCAAGG\n>rna\nUCAAGG\n");
    for (const std::string pattern : {"CCUUG", "CCTTG", "'CCU{2}G'", "-s ccuTg"}) {
        CAPTURE(pattern);
        CHECK(here.out("nearmatch search -k 0 --both-strands " + pattern + " a.fa | cut -f 1,6") ==
              "dna\t+\nneither\t-\nrna\t-\n");
    }
}

TEST_CASE("a tab in a name adds no column") {
    const folder here;
    here.write("a\tb.fa", ">r\nACGT\n");
    here.write("c\td", "ACGT");
    CHECK(here.out("nearmatch search -H -k 0 ACG a?b.fa") == "a\\x09b.fa\tr\t0\t3\t0\tACG\n");
    CHECK(here.out("cat a?b.fa a?b.fa | nearmatch distance c?d - | head -n 1") ==
          "c\\x09d\tr\t0\n");
}
