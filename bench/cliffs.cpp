// Two ways to ask the tool for nearly the same thing, which should take nearly the same time.
#include "command.hpp"
#include "data.hpp"

#include <filesystem>
#include <fstream>

namespace bench {
namespace {

void write_records(const std::string& name, const std::vector<std::string>& sequences) {
    std::ofstream file(NEARMATCH_BENCH_DIR "/" + name);
    for (std::size_t k = 0; k < sequences.size(); ++k) {
        file << '>' << k << '\n' << sequences[k] << '\n';
    }
}

void write_inputs() {
    const std::string& coli = genome("E.Coli", "MG1655-K12");
    write_records("genome.fa", {coli});
    write_records("part.fa", {coli.substr(0, 300000)});
    write_records("unknown.fa", {std::string(megabyte, 'N')});
    std::vector<std::string> short_reads;
    for (std::size_t k = 0; k < 20000; ++k) {
        short_reads.push_back(coli.substr(150 * k, 150 - k % 30) +
                              std::string("AGATCGGAAGAGCACACGTCTGAACTCCAGTCA").substr(0, k % 30));
    }
    write_records("reads.fa", short_reads);
    write_records("proteins.fa", proteins("DB"));
    std::ofstream(NEARMATCH_BENCH_DIR "/english.txt") << english();
    std::ofstream(NEARMATCH_BENCH_DIR "/gene.txt") << coli.substr(200000, 1000);
    std::ofstream(NEARMATCH_BENCH_DIR "/read.txt") << reads(1, 10000, 0.1)[0].first;
    std::ofstream(NEARMATCH_BENCH_DIR "/protein.txt") << proteins("DB")[0].substr(0, 300);
}

target cliff(const std::string& name, const std::string& goal, const std::string& flags,
             const std::string& asked, const std::string& beside) {
    const auto tool = [&](const std::string& label, const std::string& arguments) {
        // Status 1 says that nothing was found.
        peer made = command("cliff, " + name + label,
                            "cd '" NEARMATCH_BENCH_DIR "' && { '" NEARMATCH_TOOL "' " + arguments +
                                " " + flags + " || [ $? = 1 ]; }");
        made.prepare = [] { [[maybe_unused]] static const bool written = (write_inputs(), true); };
        return made;
    };
    return {"cliff, " + name, goal, tool(", its yardstick", beside), {tool("", asked)}};
}

} // namespace

std::vector<target> cliff_targets() {
    if (!std::filesystem::exists(NEARMATCH_TOOL)) {
        return {};
    }
    const std::string rewards = "--match -2 --mismatch 4 --gap-open 4 --gap-extend 2 ";
    const std::string gene = " -s $(cat gene.txt) part.fa";
    const std::string adapter = " -s AGATCGGAAGAGCACACGTCTGAACTCCAGTCA reads.fa";
    const std::string protein = " -s $(cat protein.txt) proteins.fa";
    const std::string primer = " -s AGAGTTTGATCMTGGCTCAG ";
    const std::string read = " -s $(cat read.txt) genome.fa";
    return {cliff("a gene", "4", rewards + "--mode local -k -100", "search" + gene, "align" + gene),
            cliff("an adapter", "2", rewards + "--mode overlap -k -20", "search" + adapter,
                  "align" + adapter),
            cliff("a protein", "3", "--matrix blosum62 --gap-open 11 --mode local -k -300",
                  "align" + protein, "distance" + protein),
            cliff("the best", "5", "--best -s 'circumnavigatoooor' english.txt", "search -k inf",
                  "search -k 3"),
            cliff("unknown bases", "5", "-c --iupac -k 3", "search" + primer + "unknown.fa",
                  "search" + primer + "part.fa"),
            cliff("a long read", "3", "-k 1500", "search" + read, "align --mode infix" + read)};
}

} // namespace bench
