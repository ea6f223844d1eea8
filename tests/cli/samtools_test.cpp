#include "cli/reads.hpp"
#include "support/generate.hpp"

#include <nearmatch/strings.hpp>

using namespace support;

TEST_CASE("samtools reads the SAM, and finds each NM right", "[samtools]") {
    const folder here;
    generator random(183);
    const std::string genome = random.text(3000, "ACGTACGTACGTACGTacgtN");
    std::string reads;
    for (int k = 0; k < 60; ++k) {
        std::string read = random.text(random.below(8), "ACGT");
        read += random.mutate(genome.substr(random.below(2900), 100), 25, "ACGTR");
        reads += fastq_of('r' + std::to_string(k),
                          k % 2 == 0 ? read : nearmatch::reverse_complement(read));
    }
    here.write("genome.fa",
               ">first\n" + genome.substr(0, 1500) + "\n>second\n" + genome.substr(1500) + '\n');
    here.write("reads.fq", reads);
    for (const std::string command :
         {"align reads.fq genome.fa --mode local --match=-1 --mismatch 4 --gap-open 6 --iupac",
          "align reads.fq genome.fa --mode infix -k 20", "search -f reads.fq genome.fa -k 15"}) {
        CAPTURE(command);
        const std::string ours =
            cut_rows(here, "nearmatch " + command + " --both-strands --sam", "1-12");
        const outcome checked =
            here.run("samtools calmd rows genome.fa | grep -v '^@' | cut -f 1-12 | tr '\\t' ' '");
        CHECK(checked.errors.empty());
        CHECK(nearmatch::fold_case(checked.out) == nearmatch::fold_case(ours));
        CHECK(std::stoi(here.out("samtools view -c -F 260 -f 16 rows")) > 15);
        CHECK(here.out("samtools view -c -q 30 -f 256 rows") == "0\n");
    }
}
