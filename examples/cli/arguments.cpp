#include "operands.hpp"
#include "request.hpp"

#include <nearmatch/core/version.hpp>
#include <nearmatch/simd/dispatch.hpp>

#include <CLI/CLI.hpp>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <cstdlib>
#include <functional>
#include <limits>
#include <map>

namespace nm = nearmatch;

namespace cli {
namespace {

/// A decimal, a ratio such as 1/3, or inf.
number parse_number(const std::string& flag, const std::string& text) {
    if (const std::size_t slash = text.find('/'); slash != std::string::npos) {
        const number below = parse_number(flag, text.substr(slash + 1));
        const number above = parse_number(flag, text.substr(0, slash));
        if (below == 0 || std::isinf(below)) {
            throw failure(flag + ": '" + text + "' is not a number");
        }
        return above / below;
    }
    char* end = nullptr;
    errno = 0;
    const number value = std::strtold(text.c_str(), &end);
    if (text.empty() || *end != '\0' || std::isnan(value)) {
        throw failure(flag + ": '" + text + "' is not a number");
    }
    if (errno == ERANGE ||
        (std::isfinite(value) && std::abs(value) > std::numeric_limits<double>::max())) {
        throw failure(flag + ": " + text + " overflows the range of costs");
    }
    return value;
}

std::vector<number> parse_numbers(const std::string& flag, const std::string& form,
                                  const std::string& text) {
    std::vector<number> values;
    for (std::size_t at = 0; at <= text.size();) {
        const std::size_t comma = std::min(text.find(',', at), text.size());
        values.push_back(parse_number(flag, text.substr(at, comma - at)));
        at = comma + 1;
    }
    if (values.size() != 1 + static_cast<std::size_t>(std::count(form.begin(), form.end(), ','))) {
        throw failure(flag + " takes " + form + ", not '" + text + "'");
    }
    return values;
}

std::size_t parse_count(const std::string& flag, const std::string& text, std::size_t least) {
    const number value = parse_number(flag, text);
    if (value < least || value > 1e9L || value != std::floor(value)) {
        throw failure(flag + " takes a whole number from " + std::to_string(least) +
                      " to 1000000000, not " + text);
    }
    return static_cast<std::size_t>(value);
}

/// Adds the flags of one command, which write to a request.
class flag_adder {
public:
    flag_adder(CLI::App& app, request& out) : app_(&app), out_(&out) {}

    void operands(const std::string& second, const std::string& description) {
        group_ = "Operands";
        const auto in_place = [&](const std::string& flag, const std::string& value,
                                  const std::string& meaning, operand::form kind) {
            forms_[text(flag, value, meaning, [](const std::string&) {})] = kind;
        };
        in_place("-s,--string", "STRING", "An operand given in place", operand::form::string);
        in_place("-e,--regex", "REGEX", "A regular expression as the pattern",
                 operand::form::regex);
        in_place("-p,--prosite", "PROSITE", "A PROSITE pattern", operand::form::prosite);
        in_place("-g,--grammar", "FILE|json",
                 "A grammar in ABNF, GBNF, W3C EBNF or NLTK's notation, or the built-in json",
                 operand::form::grammar);
        text("--start", "RULE", "The grammar's start (root in GBNF, else the first rule)",
             [out = out_](const std::string& rule) { out->grammar.start = rule; });
        choice<notation>("--notation", "The notation of the grammar (default: guessed)",
                         out_->grammar.written_in,
                         {{"abnf", notation::abnf},
                          {"gbnf", notation::gbnf},
                          {"ebnf", notation::ebnf},
                          {"nltk", notation::nltk}});
        // A list would read [a,b] as two values, and a pattern may look like that.
        app_->add_option("PATTERN")->description(
            app_->get_name() == "search" ? "A regular expression" : "The first operand");
        app_->add_option(second, description);
        if (app_->get_name() == "search") {
            app_->add_option("MORE", "More files")->expected(0, -1)->allow_extra_args();
        } else {
            app_->add_flag("--paired", out_->paired,
                           "Compare records first with first, not all against all")
                ->group(group_);
        }
        choice<file_format>("--format", "The format of the files (default: guessed)", out_->format,
                            {{"text", file_format::text},
                             {"fasta", file_format::fasta},
                             {"fastq", file_format::fastq}});
    }

    void costs() {
        group_ = "Costs (numbers may be fractions; inf forbids an edit)";
        cost_flags& flags = out_->costs;
        auto* match = price("--match", "M", "An equal pair (0; negative is a reward)", flags.match);
        auto* mismatch = price("--mismatch", "X", "An unequal pair (1)", flags.mismatch);
        matrix_ = text("--matrix", "NAME|FILE",
                       "A similarity matrix instead: blosum45/50/62/80/90, pam30/70/250, nuc.4.4, "
                       "or a file in NCBI format",
                       [&flags](const std::string& name) { flags.matrix = name; })
                      ->excludes(match)
                      ->excludes(mismatch);
        // Values are read in the order of definition, so the next two override this one.
        const std::array linear{
            numbers("--gap-extend", "E", "Each gap symbol (1)",
                    [&flags](const auto& v) { flags.insertion = flags.deletion = v[0]; }),
            price("--insertion", "I", "Each text symbol that the pattern lacks", flags.insertion),
            price("--deletion", "D", "Each pattern symbol that the text lacks", flags.deletion),
            numbers("--gap-piece", "O,E",
                    "A further line; a gap pays the cheapest. May be repeated",
                    [&flags](const auto& v) {
                        flags.pieces.push_back({v[0], v[1]});
                    })};
        price("--gap-open", "O", "Added once per gap (0)", flags.open);
        const auto function = [&flags](const auto& v) { flags.gap_function = v; };
        auto* log = numbers("--gap-log", "A,B", "A gap of h costs A + B ln h", function);
        auto* power =
            numbers("--gap-power", "A,B,P", "A gap of h costs A + B h^P", function)->excludes(log);
        for (CLI::Option* flag : linear) {
            flag->excludes(log)->excludes(power);
        }
    }

    void symbols() {
        group_ = "Symbols";
        app_->add_flag("-i,--ignore-case", out_->costs.ignore_case,
                       "Ignore case, as sequence files always do")
            ->group(group_);
        auto* iupac = app_->add_flag("--iupac", out_->costs.iupac,
                                     "Nucleotide codes that share a base are equal")
                          ->group(group_)
                          ->excludes(matrix_);
        auto* bytes = app_->add_flag_callback(
                              "--bytes", [out = out_] { out->symbols = symbol_kind::bytes; },
                              "Bytes as symbols, not UTF-8")
                          ->group(group_);
        app_->add_flag_callback(
                "--tokens", [out = out_] { out->symbols = symbol_kind::tokens; },
                "Words as symbols")
            ->group(group_)
            ->excludes(bytes)
            ->excludes(iupac)
            ->excludes(matrix_);
    }

    void work(const std::string& bound_default) {
        group_ = "Work and output";
        numbers("-k,--max-cost", "COST", "The bound on the cost" + bound_default,
                [out = out_](const auto& v) { out->bound = v[0]; });
        choice<nm::mode>("--mode", "The parts that are aligned (global)", out_->settings.mode,
                         {{"global", nm::mode::global},
                          {"infix", nm::mode::infix},
                          {"prefix", nm::mode::prefix},
                          {"suffix", nm::mode::suffix},
                          {"overlap", nm::mode::overlap},
                          {"local", nm::mode::local}});
        text("--threads", "N", "Threads to use (1)", [out = out_](const std::string& value) {
            out->settings.threads = parse_count("--threads", value, 1);
        });
        text("--memory-limit", "MIB", "The most working memory (4096)",
             [out = out_](const std::string& value) {
                 constexpr std::size_t most = std::numeric_limits<std::size_t>::max() >> 20U;
                 out->settings.memory_limit =
                     std::min(parse_count("--memory-limit", value, 1), most) << 20U;
             });
        app_->add_flag("--json", out_->json, "One JSON object per line")->group(group_);
        if (app_->get_name() == "align") {
            text("--width", "N", "Symbols per row (60; 0 never wraps)",
                 [out = out_](const std::string& value) {
                     out->width = parse_count("--width", value, 0);
                 });
        }
    }

    void repairing() {
        group_ = "Repairing by a grammar";
        grammar_flags& flags = out_->grammar;
        text("--alternatives", "N", "The N nearest members (1)",
             [&flags](const std::string& value) {
                 flags.alternatives = parse_count("--alternatives", value, 1);
             });
        app_->add_flag("--tree{outline}")
            ->description("Print the derivation instead of the text: =outline or =dot")
            ->group(group_)
            ->each([&flags](const std::string& value) {
                if (value != "outline" && value != "dot") {
                    throw failure("--tree takes outline|dot, not '" + value + "'");
                }
                flags.tree = value == "dot" ? tree_form::dot : tree_form::outline;
            });
    }

    void searching() {
        group_ = "Searching";
        app_->set_help_flag("--help", "Print this help message and exit");
        search_flags& flags = out_->search;
        const auto flag = [&](const std::string& name, bool& target, const std::string& meaning) {
            return app_->add_flag(name, target, meaning)->group(group_);
        };
        flag("-w,--word-regexp", flags.whole_words, "No letter, digit or _ may touch a match");
        flag("-n,--line-number", flags.line_numbers, "Put its number before each line");
        flag("-c,--count", flags.count, "Print how many lines or records match");
        flag("-l,--files-with-matches", flags.list_files,
             "Print the names of the files that match");
        auto* only = flag("-o,--only-matching", flags.only_matches, "Print the matches alone");
        auto* invert = flag("-v,--invert-match", flags.invert, "Select what has no match");
        flag("-q,--quiet", flags.quiet, "Print nothing; the exit status tells");
        flag("-F,--fixed-strings", flags.fixed, "The pattern is a string, as with -s");
        app_->add_flag("-E,--extended-regexp")->description("Changes nothing")->group(group_);
        flag("-r,--recursive", flags.recursive, "Search the files under each directory");
        flag("--best", flags.best, "Keep only the cheapest matches of all")->excludes(invert);
        flag("--both-strands", flags.both_strands, "Search the reverse complement too")
            ->excludes("--bytes")
            ->excludes("--tokens");
        flag("--all-ends", flags.all_ends, "Report every end within the bound")
            ->excludes(invert)
            ->excludes(only);
        app_->add_flag_callback(
                "-H,--with-filename", [&flags] { flags.file_names = when::always; },
                "Put the file's name before each line")
            ->group(group_);
        app_->add_flag_callback(
                "-h,--no-filename", [&flags] { flags.file_names = when::never; }, "Never do so")
            ->group(group_);
        app_->add_flag("--color{auto},--colour{auto}")
            ->description("Mark matches and edits: =auto (on a terminal), =always or =never")
            ->group(group_)
            ->each([&flags](const std::string& value) {
                if (value != "auto" && value != "always" && value != "never") {
                    throw failure("--color takes auto|always|never, not '" + value + "'");
                }
                flags.colour = value == "auto"     ? when::automatic
                               : value == "always" ? when::always
                                                   : when::never;
            });
    }

    /// The operands in the order in which they were typed.
    void collect_operands() const {
        std::map<const CLI::Option*, std::size_t> taken;
        for (const CLI::Option* option : app_->parse_order()) {
            if (forms_.contains(option) || option->get_positional()) {
                out_->operands.push_back(
                    {forms_.contains(option) ? forms_.at(option) : operand::form::file,
                     option->results().at(taken[option]++)});
            }
        }
    }

private:
    CLI::Option* text(const std::string& flag, const std::string& form,
                      const std::string& description,
                      const std::function<void(const std::string&)>& take) {
        const CLI::callback_t each = [take](const CLI::results_t& values) {
            std::for_each(values.begin(), values.end(), take);
            return true;
        };
        return app_->add_option(flag, each, description)
            ->type_name(form)
            ->take_all()
            ->group(group_);
    }

    CLI::Option* numbers(const std::string& flag, const std::string& form,
                         const std::string& description,
                         const std::function<void(const std::vector<number>&)>& take) {
        return text(flag, form, description, [=](const std::string& value) {
            take(parse_numbers(flag.substr(0, flag.find(',')), form, value));
        });
    }

    CLI::Option* price(const std::string& flag, const std::string& form,
                       const std::string& description, number& target) {
        return numbers(flag, form, description, [&target](const auto& v) { target = v[0]; });
    }

    template <class Enum>
    void choice(const std::string& flag, const std::string& description, Enum& target,
                const std::vector<std::pair<std::string, Enum>>& names) {
        std::string form;
        for (const auto& name : names) {
            form += (form.empty() ? "" : "|") + name.first;
        }
        text(flag, form, description, [=, &target](const std::string& value) {
            const auto found = std::find_if(names.begin(), names.end(),
                                            [&](const auto& name) { return name.first == value; });
            if (found == names.end()) {
                throw failure(flag + " takes " + form + ", not '" + value + "'");
            }
            target = found->second;
        });
    }

    CLI::App* app_;
    request* out_;
    std::string group_;
    std::map<const CLI::Option*, operand::form> forms_;
    CLI::Option* matrix_ = nullptr;
};

} // namespace

std::variant<request, int> parse_arguments(int argc, char** argv) {
    constexpr std::array kernels{"baseline", "AVX2", "AVX-512"};
    CLI::App app(
        "Approximate matching: how far a text is from a pattern, by which edits, and where.",
        "nearmatch");
    app.set_version_flag("--version",
                         "nearmatch " + std::string(nm::version) + ", " +
                             kernels.at(static_cast<std::size_t>(nm::best_instruction_set())) +
                             " kernels");
    app.footer("An operand is a file (text, FASTA or FASTQ, gzipped or not; - is standard input) "
               "or -s STRING.\nA pattern may also be -e REGEX, -p PROSITE or -g GRAMMAR.\n"
               "Exit status: 0 found, 1 nothing within the bound, 2 an error.");
    app.require_subcommand(0, 1);

    const std::array commands{
        app.add_subcommand("distance", "Print the least cost of turning the pattern into the text")
            ->footer("Examples:\n  nearmatch distance -s kitten -s sitting\n"
                     "  nearmatch distance query.fa proteins.fa.gz --matrix blosum62 --gap-open 11 "
                     "--mode local"),
        app.add_subcommand("align", "Print a cheapest alignment")
            ->footer("Examples:\n  nearmatch align -s kitten -s sitting\n"
                     "  nearmatch align read.fq genome.fa --mode infix --mismatch 4 --gap-open 6 "
                     "--gap-extend 2"),
        app.add_subcommand("search",
                           "Print the lines or records in which the pattern nearly occurs")
            ->footer("Examples:\n  nearmatch search -n -k 2 'Shakes?peare?' essay.txt\n"
                     "  nearmatch search -s AGAGTTTGATCMTGGCTCAG --iupac -k 3 --both-strands "
                     "genome.fa.gz"),
        app.add_subcommand("repair", "Print the nearest member, and the changes on standard error")
            ->footer("Examples:\n  nearmatch repair -g json broken.json > fixed.json\n"
                     "  nearmatch repair -g uri.abnf -s 'http://a b/' --alternatives 3")};
    request out;
    std::vector<flag_adder> adders;
    for (CLI::App* each : commands) {
        const bool searches = each->get_name() == "search";
        flag_adder& add = adders.emplace_back(*each, out);
        add.operands(searches ? "FILE" : "TEXT", searches
                                                     ? "A file to search (default: standard input)"
                                                     : "The second operand");
        add.costs();
        add.symbols();
        add.work(searches ? " (1)" : "");
        if (searches) {
            add.searching();
        } else if (each->get_name() == "repair") {
            add.repairing();
        }
    }

    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& done) {
        return app.exit(done);
    } catch (const CLI::ParseError& fault) {
        throw failure(std::string(fault.what()) + "; see --help");
    }
    for (std::size_t k = 0; k < commands.size(); ++k) {
        if (commands.at(k)->parsed()) {
            out.verb = static_cast<command>(k);
            adders[k].collect_operands();
            settle_operands(out);
            return out;
        }
    }
    throw failure("expected a command: distance, align, search or repair; see --help");
}

} // namespace cli
