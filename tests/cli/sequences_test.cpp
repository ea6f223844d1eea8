#include "cli/reads.hpp"
#include "support/generate.hpp"

#include <nearmatch/strings.hpp>

using namespace support;

TEST_CASE("the ends and the side of gaps are chosen by flags") {
    const folder here;
    here.check_json("nearmatch align -s GCTCAAAAGTCG -s GCTCAAAAAGTCG", R"([{"cigar": "4=1D8="}])");
    here.check_json("nearmatch align -s GCTCAAAAGTCG -s GCTCAAAAAGTCG --mode infix --gaps right",
                    R"([{"cigar": "8=1D4="}])");
    here.check_json("nearmatch search GCTCAAAAGTCG -s TTGCTCAAAAAGTCGTT",
                    R"([{"cigar": "4=1D8="}])");
    here.check_json("nearmatch align -s AATGCATGGCTACC -s CCTGCATGGCTAGG --mode extend --match=-2 "
                    "--mismatch 4 --gap-open 4 --gap-extend 2",
                    R"([{"cost": -12, "pattern_begin": 0, "text_begin": 0, "pattern_end": 12}])");
    const std::string adapter =
        " -s AGATCGGAAGAGC -s AGAGCTTTTTTTTTTTTTAGAT --free-ends 'text-begin, "
        "text-end,pattern-end' --match=-1 --mismatch 2 --gap-extend 3 -k -4";
    here.check_json("nearmatch align" + adapter,
                    R"([{"cost": -4, "text_begin": 18, "pattern_end": 4}])");
    here.check_json("nearmatch search" + adapter, R"([{"cost": -4, "begin": 18, "cigar": "4="}])");
    here.check_json("nearmatch search -e 'ab+' -s xabbab -k 0 --free-ends text-begin",
                    R"([{"begin": 4}])");
}

TEST_CASE("many reads give the matches that each gives alone, where the pattern may hang over") {
    const folder here;
    generator random(181);
    const std::string adapter = "AGATCGGAAGAGCACACG";
    const nearmatch::weighted_cost costs{nearmatch::substitution{2, nearmatch::match_cost{-1}},
                                         nearmatch::insertion{3}, nearmatch::deletion{3}};
    std::string reads;
    std::string wanted;
    for (int k = 0; k < 200; ++k) {
        std::string read = random.text(random.below(90), "ACGT");
        read = read.append(random.mutate(adapter, 20, "ACGT")).substr(0, 60);
        reads += fastq_of(std::to_string(k), read);
        for (const auto& m : nearmatch::search(
                 adapter, read, -5, costs,
                 {.engine = nearmatch::engine::sweep, .free_ends = {false, true, true, true}})) {
            wanted += std::to_string(k) + ' ' + std::to_string(m.begin) + ' ' +
                      std::to_string(m.end) + '\n';
        }
    }
    here.write("reads.fq", reads);
    CHECK(wanted.size() > 500);
    CHECK(cut_rows(here,
                   "nearmatch search -s " + adapter +
                       " reads.fq --free-ends text-begin,text-end,pattern-end --match=-1 "
                       "--mismatch 2 --gap-extend 3 -k -5",
                   "1-3") == wanted);
}

TEST_CASE("the better strand is taken, and a gap has one place on both") {
    const folder here;
    here.write("t.fa", ">t\nAAGCCTGTAATCCAA\n");
    here.check_json(
        "nearmatch align -s GGATTACAGG t.fa --mode infix --both-strands",
        R"([{"cost": 0, "text_begin": 3, "text_end": 13, "strand": "-", "text_string": "GGATTACAGG"}])");
    CHECK(here.out("nearmatch distance -s GGATTACAGG t.fa --mode infix --both-strands") ==
          "0\t-\n");
    CHECK(here.out("nearmatch distance -s CCTGTAATCC t.fa --mode infix --both-strands") ==
          "0\t+\n");
    here.write("genome.fa", ">chr\nTTGCTCGCAAAAAGTCGGATT\n");
    here.write("reads.fa", ">forward\nGCTCGCAAAAGTCGGA\n>reverse\nTCCGACTTTTGCGAGC\n");
    for (const std::string command :
         {"align reads.fa genome.fa --mode infix", "search -f reads.fa genome.fa"}) {
        CHECK(cut_rows(here, "nearmatch " + command + " --both-strands --sam", "1,2,4,6") ==
              "forward 0 3 6=1D10=\nreverse 16 3 6=1D10=\n");
    }
}

TEST_CASE("matches may overlap, and an unknown base need not match") {
    const folder here;
    here.write("t.fa", ">t\nTGCTGCTGCT\n");
    for (const std::string pattern : {"-s TGCT", "-e 'TG[CA]T'"}) {
        CHECK(cut_rows(here, "nearmatch search -k 0 --overlapping " + pattern + " t.fa", "2") ==
              "0\n3\n6\n");
    }
    here.write("n.fa", ">n\nNNNNNNNNNNNNNNNN\n>t\nTTGACTTGACATGCTT\n");
    here.check_json("nearmatch search -s GACTTGRCATGC n.fa --iupac-pattern",
                    R"([{"record": "t", "cost": 0}])");
    here.check_json("nearmatch search -s NNNNNNNNNNNNNNNN n.fa -k 0 --iupac-pattern",
                    R"([{"record": "n"}, {"record": "t"}])");
}

TEST_CASE("each match names its pattern of -f, and --top keeps the cheapest") {
    const folder here;
    here.write("codes.fa", ">left one\nACGTACGTAC\n>right\nttggcc\naatt\n>near\nTTGGCCAATA\n");
    here.write("r.fq", fastq_of("r1", "TTGGCAAATTGGGG") + fastq_of("r2", "ACGTACGTACCCCC"));
    const std::string search = "nearmatch search -f codes.fa r.fq --mode prefix -k 2";
    CHECK(cut_rows(here, search, "1,4,6") == "r1 1 right\nr1 2 near\nr2 0 left\n");
    here.check_json(
        search + " --top 1",
        R"([{"record": "r1", "pattern": "right", "cost": 1}, {"record": "r2", "pattern": "left", "cost": 0}])");
    here.write("list.txt", "\xEF\xBB\xBFwalnut\r\n\r\nchest?nut\r\n");
    here.write("t.txt", "a chesnut\nan oak\nwalnuts\n");
    here.check_json("nearmatch search -k 0 -f list.txt -e oak t.txt",
                    R"([{"pattern": "chest?nut"}, {"pattern": "oak"}, {"pattern": "walnut"}])");
    CHECK(here.out("nearmatch search -k 0 -F -f list.txt t.txt") == "walnuts\n");
    CHECK(here.out("nearmatch search -k 0 -w -f - t.txt <list.txt") == "a chesnut\n");

    here.write("db.fa", ">far\nTTTTTTTT\n>near\nACGTACGA\n>same\nACGTACGT\n>twin\nACGTACGA\n");
    CHECK(cut_rows(here, "nearmatch distance -s ACGTACGT db.fa --top 2", "2,3") ==
          "same 0\nnear 1\n");
    here.check_json("nearmatch align codes.fa db.fa --top 1 -k 3",
                    R"([{"pattern_record": "left", "record": "near"}])");
}

TEST_CASE("records are printed as they were read") {
    const folder here;
    here.write("r.fq", "@r1 lane 1\r\nttGATTACA\r\n+r1\r\nABCDEFGHI\r\n@r2\nTTTT\n+\nIIII");
    CHECK(here.out("nearmatch search -s GATTAC -k 0 --records r.fq") ==
          "@r1 lane 1\r\nttGATTACA\r\n+r1\r\nABCDEFGHI\r\n");
    CHECK(here.out("nearmatch search -s GATTAC -k 0 --records -v r.fq") == "@r2\nTTTT\n+\nIIII\n");
    here.write("r.fa", ">a b\nGAT\nTAC\n>c\nTT\n>d\nGATTAC\n");
    CHECK(here.out("nearmatch search -s GATTAC -k 0 --records r.fa") ==
          ">a b\nGAT\nTAC\n>d\nGATTAC\n");
}

TEST_CASE("SAM and PAF have strands, clips, qualities and tags") {
    const folder here;
    here.write("ref.fa", ">one\nTTTTTGATTACAGGCTTTTT\n>two\nCCCCCGATTNCAGGCCCCCC\n");
    here.write("reads.fq", fastq_of("read@1", "AAGCCTGTAATCG") + fastq_of("lost", "ACACAC"));
    const std::string align = "nearmatch align reads.fq ref.fa --mode local --match=-1 --mismatch "
                              "2 --gap-extend 4 -k -6 --both-strands";
    CHECK(here.out(align + " --sam") ==
          nearmatch::sam_header() + "@SQ\tSN:one\tLN:20\n@SQ\tSN:two\tLN:20\n"
                                    "read%401\t16\tone\t6\t255\t1S12=\t*"
                                    "\t0\t0\tCGATTACAGGCTT\tLKJIHGFEDCBA@\tNM:i:0\tAS:i:12\n"
                                    "read%401\t272\ttwo\t5\t0\t5=1X5=2S\t*"
                                    "\t0\t0\tCGATTACAGGCTT\tLKJIHGFEDCBA@\tNM:i:1\tAS:i:8\n"
                                    "lost\t4\t*\t0\t0\t*\t*\t0\t0\tACACAC\t@ABCDE\n");
    CHECK(here.out(align + " --paf --top 1") ==
          "read@1\t13\t0\t12\t-\tone\t20\t5\t17\t12\t12\t255\tNM:i:0\tAS:i:12\ttp:A:P\tcg:Z:12=\n");
    CHECK(cut_rows(here, "nearmatch search GATTTCAGGC ref.fa --sam --iupac", "1-4,6,12") ==
          "pattern 256 one 6 4=1X5= NM:i:1\npattern 0 two 6 4=1X5= NM:i:1\n");
}

TEST_CASE("long files come in batches, and give what their parts give") {
    const folder here;
    generator random(182);
    std::string part;
    for (int k = 0; k < 300; ++k) {
        part += fastq_of('r' + std::to_string(k), random.text(random.below(300), "ACGT") +
                                                      (k % 50 == 0 ? "GGATTACAGGCATT" : ""));
    }
    here.write("part.fq", part);
    const std::string many = "for k in $(seq 100); do ";
    static_cast<void>(here.out(many +
                               "cat part.fq; done >all.fq; printf "
                               "'@best\\nGGATTACAGGCATTC\\n+\\nIIIIIIIIIIIIIII\\n' >best.fq"));
    for (const std::string command :
         {"search -s GGATTACAGGCATT - --records",
          "align -s GGATTACAGGCATT - --mode infix -k 1 --paf | cut -f 1-12",
          "distance - -s GGATTACAGGCATT --free-ends pattern-begin,pattern-end -k 1"}) {
        const std::string once = here.out("cat part.fq | nearmatch " + command);
        std::string wanted;
        for (int k = 0; k < 100; ++k) {
            wanted += once;
        }
        CAPTURE(command);
        CHECK((here.out("cat all.fq | nearmatch " + command.substr(0, command.find(' ')) +
                        " --threads 2" + command.substr(command.find(' '))) == wanted));
    }
    CHECK(cut_rows(
              here,
              "cat all.fq best.fq | nearmatch distance -s GGATTACAGGCATTC - --mode infix --top 3",
              "2,3") == "best 0\nr0 1\nr50 1\n");
    CHECK(here.out("nearmatch distance all.fq all.fq --paired | grep -c '\t0$'") == "30000\n");
    here.check_error("cat all.fq best.fq | nearmatch distance - all.fq --paired",
                     "has 30001 and all.fq has 30000");
    here.check_error("(cat all.fq; echo stray) | nearmatch search -c -s ACGT",
                     "line 120001: expected a FASTQ header");
}

TEST_CASE("a locus is one row") {
    const folder here;
    here.write("t.fa", ">t\nCTCGTCATGCttagggTTAGGGTTAGGGTTCGGGTTAGGGTTAGGGTTAGGGCATCCTGCAC\n" +
                           std::string(90, 'N'));
    CHECK(here.out("nearmatch repeats --loci t.fa") ==
          "record\tbegin\tend\tperiod\tcopies\tidentity\tconsensus\nt\t10\t52\t6\t7\t0."
          "976\tTTAGGG\n");
    here.check_json(
        "nearmatch repeats --loci t.fa",
        R"([{"record": "t", "begin": 10, "end": 52, "period": 6, "copies": 7, "consensus": "TTAGGG"}])");
    CHECK(here.run("nearmatch repeats --loci t.fa --min-score 76").status == 1);
}

TEST_CASE("flags that contradict, bad lists of patterns and SAM for text are refused") {
    const folder here;
    here.write("t.fa", ">t\nACGT\n>t\nACGT\n");
    here.write("t.txt", "some text\n");
    here.write("blank.txt", "\n \n");
    here.write("hollow.fa", ">a\nACGT\n>b\n");
    here.write("anchored.fa", ">a\n^ACGT\n");
    here.write("named.txt", "left\tACGT\n");
    here.write("open.txt", "fine\n(open\n");
    for (const auto& [command, words] : std::vector<std::pair<std::string, std::string>>{
             {"align t.fa t.fa --free-ends text-end --mode infix", "--free-ends excludes --mode"},
             {"align t.fa t.fa --free-ends left", "not 'left'"},
             {"align t.fa t.fa --sam --paf", "excludes"},
             {"align t.fa t.fa --sam --json", "excludes"},
             {"align t.fa t.fa --top 1 --paired", "excludes"},
             {"align t.fa t.fa --top 0", "--top"},
             {"search A t.fa --iupac --iupac-pattern", "excludes"},
             {"search A t.fa --overlapping --all-ends", "excludes"},
             {"search A t.fa --sam -c", "excludes"},
             {"search -e 'A+' t.fa --free-ends pattern-end", "strings only"},
             {"search -f blank.txt t.fa", "blank.txt: the file has no pattern"},
             {"search -f hollow.fa t.fa", "record b: the pattern is empty"},
             {"search -f anchored.fa t.fa", "--mode prefix"},
             {"search -f named.txt t.fa",
              "named.txt, line 1: a pattern for sequences has no blank"},
             {"search -f open.txt t.txt", "open.txt, line 2"},
             {"search -f -", "cannot hold both"},
             {"search some t.txt --sam", "t.txt: SAM and PAF need sequences"},
             {"align t.txt t.fa --paf", "t.txt: SAM and PAF need sequences"},
             {"align -s kitten -s sitting --sam", "'kitten' is none"},
             {"search 'A+' t.fa --sam", "need sequences"},
             {"align -s ACGT t.fa --sam", "two are named 't'"}}) {
        here.check_error("nearmatch " + command, words);
    }
}
