// What the letters of a record mean, and the requests on records that have no sound answer.
#include "cli/reads.hpp"

using namespace support;

TEST_CASE("a word that is listed twice is the nearest pair, and align names both") {
    const folder here;
    here.write("list", "ACGTACGT\nTTGGCCAA\n\nACGTACGT \n");
    CHECK(here.out("nearmatch distance --inner list") == "0\n");
    here.check_json("nearmatch align --inner list",
                    R"([{"cost": 0, "pattern_line": 1, "line": 4}])");
    CHECK(here.out("nearmatch align --inner list")
              .starts_with("pattern   list:1 [0, 8)\ntext      list:4 "));
    here.write("codes.fa", ">a\nACGT\n>b\nTTGG\n>c\nuugg\n");
    here.check_json("nearmatch align --inner codes.fa",
                    R"([{"cost": 0, "pattern_record": "b", "record": "c"}])");
    here.write("codes.fa", ">a\nCCCC\n>b\nTTGG\n>c\nTTGA\n");
    CHECK(here.out("nearmatch align --inner codes.fa | head -n 2 | cut -c 11 | sort") == "b\nc\n");
}

TEST_CASE("U is T in nucleotides under every kind of pattern, and not in proteins") {
    const folder here;
    here.write("both.fa", ">dna\nGATTCT\n>rna\ngauucu\n");
    here.write("rna.gbnf", R"(root ::= "GA" "U"+ "CU")");
    here.write("dna.gbnf", R"(root ::= "GA" "T"+ "CT")");
    here.write("rna.att", "0 1 G\n1 2 A\n2 2 U\n2 2 C\n2\n");
    for (const std::string pattern :
         {"-s GAUUCU", "-s GATTCT", "-s GAUUCU --bytes", "-e 'GAU+CU'", "-e 'GAT+C[T]'",
          "-e 'GAT+CU'", "-p 'G-A-U(2)-C-U'", "-g rna.gbnf", "-g dna.gbnf", "-a rna.att"}) {
        CAPTURE(pattern);
        CHECK(cut_rows(here, "nearmatch distance " + pattern + " both.fa", "3") == "0\n0\n");
        CHECK(here.out("nearmatch search -k0 -c " + pattern + " both.fa") == "2\n");
    }
    CHECK(cut_rows(here, "nearmatch distance both.fa both.fa", "3") == "0\n0\n0\n0\n");
    CHECK(here.run("nearmatch search -k0 'GA[^U]' both.fa").status == 1);
    here.write("mixed.fa", ">m\nGCATCAUCATCAUGG\n");
    here.check_json("nearmatch repeats mixed.fa --min-length 12", R"([{"begin": 1, "end": 13}])");
    here.write("p.fa", ">sec\nMLPECUGKF\n>thr\nMLPECTGKF\n");
    for (const std::string pattern : {"-s CUG", "CUG", "-p C-U-G"}) {
        CHECK(cut_rows(here, "nearmatch search -k0 " + pattern + " p.fa", "1") == "sec\n");
    }
    CHECK(cut_rows(here, "nearmatch distance p.fa p.fa", "3") == "0\n1\n1\n0\n");
}

TEST_CASE("gaps are no residues, and a negated class excludes its bases") {
    const folder here;
    here.write("a.fa", ">a\n--ACGT--\nAC..GTAC\n");
    CHECK(here.out("nearmatch search -k0 GTACGT a.fa") == "a\t2\t8\t0\tGTACGT\n");
    CHECK(here.out("nearmatch distance -s ACGTACGTAC a.fa") == "0\n");
    here.write("b.fa", ">A\nCCATT\n>C\nCCCTT\n>G\nccgtt\n>T\nCCUTT\n>N\nCCNTT\n>Y\nCCYTT\n");
    const auto found = [&](const std::string& rest) {
        return here.out("nearmatch search -k0 b.fa " + rest + " | cut -f 1 | tr -d '\\n'");
    };
    CHECK(found("--iupac-pattern -e 'CC[^G]TT'") == "ACTY");
    CHECK(found("--iupac -e 'CC[^G]TT'") == "ACTNY");
    CHECK(found("--iupac-pattern -e 'CC[^R]TT'") == "CTY");
    CHECK(found("--iupac-pattern -e 'CC[^AC]TT'") == "GT");
    CHECK(found("--iupac-pattern -e 'CC[^N]TT'") == "ACGTY");
    CHECK(found("--iupac -p 'C-C-{G}-T-T'") == "ACTNY");
}

TEST_CASE("a run of N is no repeat, and AAA is no unit") {
    const folder here;
    here.write("g.fa",
               ">c\nGCT" + std::string(40, 'A') + std::string(40, 'n') + "CGTCATCATCATCATCGG\n");
    const std::string command = "nearmatch repeats g.fa --max-period 6 --min-length 12 ";
    CHECK(cut_rows(here, command + "--bed", "2-") ==
          "3 43 period=1,errors=0\n85 99 period=3,errors=0\n");
    here.check_json(command + "--min-period 3", R"([{"begin": 85}])");
    CHECK(here.out(command + "--keep-multiples --bed | grep -c .") == "8\n");
    CHECK(here.run(command + "--min-period 3 --loci").status == 1);
}

TEST_CASE("requests without a sound answer are refused") {
    const folder here;
    here.write("r.fa", ">r\nACGTACGTTTGA\n");
    here.write("p.fa", ">p\nMKVLAAGIW\n");
    here.write("codes", "ACGTACGT-1\n");
    here.write("two", "ACGTACGT\nTTGGCCAA\n");
    for (const auto& [command, words] : std::vector<std::pair<std::string, std::string>>{
             {"search ACGT-1 r.fa", "no '-' in it"},
             {"search -s \"5'-ACG TAC-3'\" r.fa", "no '5' in it"},
             {"search -e ACGT -e 'AC GT' r.fa", "no blank"},
             {"search 'AC[GT]-1' r.fa", "no residue"},
             {"search -f codes r.fa", "codes, line 1"},
             {"search -w -f codes r.fa", "no '-' in it"},
             {"search -r ACGT-1 .", "no residue"},
             {"align -s ACGT-1 r.fa", "no residue"},
             {"distance r.fa -e 'A+ C'", "no residue"},
             {"blocks codes r.fa", "no residue"},
             {"distance two r.fa", "FASTA header"},
             {"search ACGT p.fa --both-strands", "p.fa, record p"},
             {"search MKVLEE r.fa --both-strands", "no other strand"},
             {"distance p.fa p.fa --both-strands", "no other strand"},
             {"align p.fa p.fa --sam", "--paf takes proteins"},
             {"search -f p.fa p.fa --sam", "--paf takes proteins"},
             {"align r.fa r.fa --mode local", "--match"},
             {"distance r.fa r.fa --mode overlap", "--match"},
             {"search ACGT r.fa --free-ends text-begin,text-end,pattern-end", "--match"},
             {"align r.fa r.fa --match 2 --mismatch=-3", "are costs"},
             {"align p.fa p.fa --matrix blosum62 --gap-open=-11", "are costs"},
             {"blocks r.fa r.fa --gap-extend=-2", "are costs"},
             {"repeats r.fa --loci -k 2", "--min-score"},
             {"repeats r.fa --loci --kind edit", "--min-score"}}) {
        here.check_error("nearmatch " + command, words);
    }
    for (const std::string command :
         {"search -k0 'AC-*GT' r.fa", "search -r 'two words' r.fa", "align p.fa p.fa --paf",
          "search GTRYAC r.fa --iupac-pattern", "search MKVL p.fa"}) {
        const outcome result = here.run("nearmatch " + command);
        CAPTURE(command, result.errors);
        CHECK((result.status < 2 && result.errors.empty()));
    }
    for (const std::string command : {"search GTRYAC r.fa", "align -s ACGTNGG r.fa"}) {
        CHECK(here.run("nearmatch " + command).errors.find("--iupac-pattern") != std::string::npos);
    }
}

TEST_CASE("a bare sequence, GenBank and EMBL are read as residues") {
    const folder here;
    const std::string start(54, 'c');
    const std::string groups = "cccccccccc cccccccccc cccccccccc cccccccccc cccccccccc ccccgattac";
    const std::string genbank =
        "LOCUS       x   66 bp    DNA\nDEFINITION  gattacaggc\nORIGIN\n        1 " + groups +
        "\n       61 aggctt\n//\n";
    const std::string embl = "ID   x; SV 1; linear; 66 BP.\nXX\nSQ   Sequence 66 BP;\n     " +
                             groups + " 60\n     aggctt 66\n//\n";
    const std::vector<std::string> contents{start + "gattac\naggctt\n",
                                            " 1 " + groups + "\n61 aggctt\n", genbank, embl,
                                            "LOCUS\u00A0x" + genbank.substr(genbank.find('\n'))};
    for (const std::string& content : contents) {
        CAPTURE(content);
        here.write("x", content);
        CHECK(here.out("nearmatch search -k0 GATTACAGGC x 2>&1") == "x\t54\t64\t0\tgattacaggc\n");
        CHECK(here.out("nearmatch distance x -s " + start + "GATTACAGGCTT") == "0\n");
    }
    here.write("x", genbank + genbank);
    CHECK(here.out("nearmatch search -k0 --records GATTACAGGC x") == genbank + genbank);
    here.check_error("nearmatch repair -s A x", "convert the file to FASTA");
    here.check_error("head -n 9 x | nearmatch search A", "cut off");
    here.write("list", "ACGTACGTAC\nTTGGCCAATT\n");
    CHECK(here.out("nearmatch search -k0 -n GGCC list 2>&1") == "2:TTGGCCAATT\n");
}

TEST_CASE("the mapping quality is 0 on a tie, and a query has one name") {
    const folder here;
    const std::string site = "GATTACAGGCAT";
    here.write("q.fa", ">q\n" + site + '\n');
    const auto primary = [&](const std::string& genome, const std::string& flags) {
        here.write("g.fa", genome);
        return here.out("{ nearmatch search -f q.fa g.fa --sam " + flags +
                        "; nearmatch align q.fa g.fa --mode infix --sam " + flags +
                        "; } | awk '!/^@/ && $2 < 256 { printf \"%s \", $5 }'");
    };
    const std::string first = ">a\nCC" + site + "CC";
    const std::vector<std::string> ties{first + "\n>b\nTT" + site + '\n', first + site + "CC\n",
                                        first + "ATGCCTGTAATCCC\n"};
    for (const std::string flags : {"--both-strands", "--both-strands --top 1"}) {
        CAPTURE(flags);
        CHECK(primary(first + "\n>b\nCCGATTACTGGCATCC\n", flags) == "255 255 ");
        for (const std::string& genome : ties) {
            CHECK(primary(genome, flags) == "0 0 ");
        }
    }
    CHECK(cut_rows(here, "nearmatch search -f q.fa g.fa --paf --both-strands", "12") == "0\n0\n");
    here.write("q.fa", ">q 1\nGATTAC\n>q 2\nCAGGCA\n");
    here.check_error("nearmatch search -f q.fa g.fa --sam", "two are named 'q'");
    here.check_error("nearmatch align q.fa g.fa --sam", "two are named 'q'");
}

TEST_CASE("a repair keeps the headers, qualities and layout of records") {
    const folder here;
    here.write("r.fq", "@a lane "
                       "1\r\nacgTTac\r\n+a\r\nABCDEFG\r\n@b\r\nACGAC\r\n+\r\nABCDE\r\n@"
                       "c\r\nACGCAC\r\n+\r\n@+CDEF\r\n");
    CHECK(here.out("nearmatch repair -s ACGTAC r.fq") ==
          "@a lane "
          "1\r\nacgTac\r\n+a\r\nABCEFG\r\n@b\r\nACGTAC\r\n+\r\nABC!DE\r\n@c\r\nACGTAC\r\n+\r\n@+C!"
          "EF\r\n");
    here.write("r.fa", "; note\n>a one\nacgu\nacga\ncgu\n\n>b two\nAC--GT\n;A\nACGG-\n>c\n");
    CHECK(here.out("nearmatch repair -e '(ACGT)+' r.fa") ==
          "; note\n>a one\nacgu\nacgU\nacgu\n\n>b two\nAC--GT\n;A\nACGT-\n>c\nACGT\n");
    const outcome bounded = here.run("nearmatch repair -k 1 -e '(ACGT)+' r.fa");
    CHECK(bounded.status == 1);
    CHECK(bounded.out.ends_with("ACGT-\n>c\n"));
    CHECK(bounded.errors.find("c: it has no repair") != std::string::npos);
}
