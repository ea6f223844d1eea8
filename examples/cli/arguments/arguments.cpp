#include "cli/arguments/flag_adder.hpp"
#include "cli/arguments/hints.hpp"
#include "cli/arguments/operands.hpp"
#include "cli/arguments/refusals.hpp"
#include "cli/arguments/request.hpp"

#include <nearmatch/strings.hpp>

#include <CLI/CLI.hpp>

#include <algorithm>
#include <array>
#include <memory>
#include <string>
#include <vector>

namespace cli {
namespace {

/// Shows of a flag only its value. What it excludes would bury its description, and an error says
/// that anyway.
class brief_formatter final : public CLI::Formatter {
public:
    std::string make_option_opts(const CLI::Option* option) const override {
        return option->get_items_expected_min() > 0 && !option->get_positional()
                   ? ' ' + option->get_type_name()
                   : "";
    }

    /// CLI11 writes a value that may be left out as `--color{auto}`.
    std::string make_option_name(const CLI::Option* option, bool positional) const override {
        const std::string names = CLI::Formatter::make_option_name(option, positional);
        const std::size_t brace = names.find('{');
        return brace == std::string::npos ? names : names.substr(0, brace) + "[=VALUE]";
    }
};

} // namespace

std::variant<request, int> parse_arguments(int argc, char** argv) {
    constexpr std::array kernels{"baseline", "AVX2", "AVX-512"};
    CLI::App app(
        "Approximate matching: how far a text is from a pattern, by which edits, and where.",
        "nearmatch");
    app.formatter(std::make_shared<brief_formatter>());
    app.set_version_flag("--version",
                         "nearmatch " + std::string(nm::version) + ", " +
                             kernels.at(static_cast<std::size_t>(nm::best_instruction_set())) +
                             " kernels");
    app.footer("An operand is a file (text, FASTA, FASTQ, GenBank or EMBL, compressed or not; - is "
               "standard input),\n"
               "-s STRING, or a language: -e REGEX, -p PROSITE, -g GRAMMAR or -a AUTOMATON.\n"
               "Exit status: 0 found, 1 nothing within the bound, 2 an error.");
    app.require_subcommand(0, 1);

    const std::array commands{
        app.add_subcommand("distance", "Print the least cost of turning the pattern into the text")
            ->footer("Examples:\n  nearmatch distance -s kitten -s sitting\n"
                     "  nearmatch distance -e '[0-9]+(,[0-9]+)+' -g json\n"
                     "  nearmatch distance query.fa proteins.fa.gz --matrix blosum62 --gap-open 11 "
                     "--mode local"),
        app.add_subcommand("align", "Print a cheapest alignment")
            ->footer("Examples:\n  nearmatch align -s kitten -s sitting\n"
                     "  nearmatch align read.fq genome.fa --mode infix --mismatch 4 --gap-open 6 "
                     "--gap-extend 2"),
        app.add_subcommand("search",
                           "Print the lines or records in which the pattern nearly occurs")
            ->footer(
                "Examples:\n  nearmatch search -n -k 2 'Shakes?peare?' essay.txt\n"
                "  nearmatch search -s AGAGTTTGATCMTGGCTCAG --iupac-pattern -k 3 --both-strands "
                "genome.fa.gz"),
        app.add_subcommand("repair", "Print the nearest member, and the changes on standard error")
            ->footer("Examples:\n  nearmatch repair -g json broken.json > fixed.json\n"
                     "  nearmatch repair -g uri.abnf -s 'http://a b/' --alternatives 3"),
        app.add_subcommand("convert", "Print a language, or the lines of a file, as an automaton")
            ->footer("Examples:\n  nearmatch convert -e '(ab)+' | fstcompile --acceptor\n"
                     "  nearmatch convert -a machine.jff --to dot | dot -Tsvg"),
        app.add_subcommand("blocks", "Print the cheapest matching of blocks, which may have moved")
            ->footer("Examples:\n  nearmatch blocks -s 'hello world' -s 'world hello'\n"
                     "  nearmatch blocks a.fa b.fa --block-cost 30 --svg trace.svg"),
        app.add_subcommand("dotplot", "Draw where two texts are alike, as SVG")
            ->footer("Example:\n  nearmatch dotplot a.fa b.fa --overlay alignment > plot.svg"),
        app.add_subcommand("repeats", "Print the approximate tandem repeats")
            ->footer("Example:\n  nearmatch repeats genome.fa --kind edit -k 2 --min-length 24")};
    request out;
    std::vector<flag_adder> adders;
    for (CLI::App* each : commands) {
        const auto verb = static_cast<command>(adders.size());
        adders.emplace_back(*each, verb, out);
        // Adding the flags of every command would take longer than most searches.
        if (std::any_of(argv + 1, argv + argc,
                        [&](const char* word) { return each->get_name() == word; })) {
            adders.back().add_all();
        }
    }

    const command_words words(app, {argv + 1, argv + argc});
    try {
        app.parse(words.for_parser());
    } catch (const CLI::Success& done) {
        return app.exit(done);
    } catch (const CLI::ParseError& fault) {
        if (const std::vector<std::string> left = app.remaining();
            app.get_subcommands().empty() && !left.empty()) {
            throw failure("'" + left.front() + "' is not a command; see --help");
        }
        if (const std::vector<std::string> left = app.remaining(true);
            !left.empty() && !left.front().starts_with('-')) {
            throw failure("the operand '" + words.operand(left.front()) +
                          "' is one too many; see --help");
        }
        throw failure(std::string(fault.what()) + "; see --help");
    }
    for (std::size_t k = 0; k < commands.size(); ++k) {
        if (commands.at(k)->parsed()) {
            out.verb = static_cast<command>(k);
            adders[k].collect_operands(words);
            refuse_unsound_flags(out);
            hint_at_mistakes(out);
            settle_operands(out);
            refuse_empty_alignments(out);
            return out;
        }
    }
    throw failure("expected a command, such as distance, align, search or repair; see --help");
}

} // namespace cli
