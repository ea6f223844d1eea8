// Finds the command that the first word names, and reads the other words as its flags and operands.
#include "cli/arguments/flag_table.hpp"
#include "cli/arguments/request.hpp"

#include <iostream>

namespace cli {
namespace {

struct command_help {
    std::string name;
    std::string operands;
    std::string summary;
    std::vector<std::string> examples;
};

/// In the order of `command`.
std::vector<command_help> all_commands() {
    return {{"distance",
             "PATTERN TEXT",
             "Print the least cost of turning the pattern into the text",
             {"-s kitten -s sitting", "-e '[0-9]+(,[0-9]+)+' -g json",
              "query.fa proteins.fa.gz --matrix blosum62 --gap-open 11 --mode local"}},
            {"align",
             "PATTERN TEXT",
             "Print a cheapest alignment",
             {"-s kitten -s sitting",
              "read.fq genome.fa --mode infix --mismatch 4 --gap-open 6 --gap-extend 2"}},
            {"search",
             "REGEX [FILE...]",
             "Print the lines or records in which the pattern nearly occurs",
             {"-n -k 2 'Shakes?peare?' essay.txt",
              "-s AGAGTTTGATCMTGGCTCAG --iupac-pattern -k 3 --both-strands genome.fa.gz"}},
            {"repair",
             "PATTERN TEXT",
             "Print the nearest member, and the changes on standard error",
             {"-g json broken.json > fixed.json", "-g uri.abnf -s 'http://a b/' --alternatives 3"}},
            {"convert",
             "PATTERN",
             "Print a language, or the lines of a file, as an automaton",
             {"-e '(ab)+' | fstcompile --acceptor", "-a machine.jff --to dot | dot -Tsvg"}},
            {"blocks",
             "PATTERN TEXT",
             "Print the cheapest matching of blocks, which may have moved",
             {"-s 'hello world' -s 'world hello'", "a.fa b.fa --block-cost 30 --svg trace.svg"}},
            {"dotplot",
             "PATTERN TEXT",
             "Draw where two texts are alike, as SVG",
             {"a.fa b.fa --overlay alignment > plot.svg"}},
            {"repeats",
             "FILE",
             "Print the approximate tandem repeats",
             {"genome.fa --kind edit -k 2 --min-length 24"}}};
}

void print_overview(const std::vector<command_help>& commands) {
    std::cout << "Approximate matching: how far a text is from a pattern, by which edits, and "
                 "where.\nUsage: nearmatch COMMAND [FLAGS] OPERANDS, nearmatch COMMAND --help, or "
                 "nearmatch --version\n\nCommands:\n";
    for (const command_help& each : commands) {
        std::cout << help_row(each.name, each.summary);
    }
    std::cout
        << "\nAn operand is a file (text, FASTA, FASTQ, GenBank or EMBL, compressed or not; - "
           "is standard input),\n"
           "-s STRING, or a language: -e REGEX, -p PROSITE, -g GRAMMAR or -a AUTOMATON.\n"
           "Exit status: 0 found, 1 nothing within the bound, 2 an error.\n";
}

} // namespace

std::optional<request> parse_arguments(int argc, char** argv) {
    if (argc < 2) {
        throw failure("expected a command, such as distance, align, search or repair; see --help");
    }
    const std::string first = argv[1];
    const std::vector<command_help> commands = all_commands();
    if (first == "--version") {
        constexpr std::array kernels{"baseline", "AVX2", "AVX-512"};
        std::cout << "nearmatch " << nm::version << ", "
                  << kernels.at(static_cast<std::size_t>(nm::best_instruction_set()))
                  << " kernels\n";
        return std::nullopt;
    }
    if (first == "--help" || first == "-h") {
        print_overview(commands);
        return std::nullopt;
    }
    const auto named = std::find_if(commands.begin(), commands.end(),
                                    [&](const command_help& each) { return each.name == first; });
    if (named == commands.end()) {
        throw failure("'" + first + "' is not a command; see --help");
    }
    request out;
    out.verb = static_cast<command>(named - commands.begin());
    const flag_table flags = flags_for(out);
    std::size_t room =
        out.verb == command::search ? std::string::npos : parts_of(named->operands, ' ').size();
    const auto take_operand = [&](const std::string& word) {
        if (room-- == 0) {
            throw failure("the operand '" + word + "' is one too many; see --help");
        }
        out.operands.push_back({operand::form::file, word});
    };
    if (!flags.read(argc - 1, argv + 1, take_operand)) {
        std::cout << named->summary << "\nUsage: nearmatch " << first << " [FLAGS] "
                  << named->operands << '\n'
                  << flags.help() << "\nExamples:\n";
        for (const std::string& each : named->examples) {
            std::cout << "  nearmatch " << first << ' ' << each << '\n';
        }
        return std::nullopt;
    }
    refuse_unsound_flags(out);
    hint_at_mistakes(out);
    settle_operands(out);
    refuse_empty_alignments(out);
    return out;
}

} // namespace cli
