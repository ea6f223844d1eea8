#pragma once

#include "cli/arguments/command_words.hpp"
#include "cli/arguments/option_adder.hpp"
#include "cli/arguments/search_flag_adder.hpp"
#include "cli/patterns/price_file.hpp"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <array>
#include <limits>
#include <map>
#include <sstream>

namespace cli {

namespace nm = nearmatch;

/// Adds the flags of one command, which write to a request.
class flag_adder : option_adder {
public:
    flag_adder(CLI::App& app, command verb, request& out) : option_adder(app, out), verb_(verb) {}

    void add_all() {
        operands();
        if (verb_ == command::convert) {
            return converting();
        }
        if (verb_ == command::repeats) {
            symbols();
            return repeating();
        }
        costs();
        symbols();
        work();
        if (verb_ <= command::search) {
            sequences();
        }
        if (verb_ == command::search) {
            search_flag_adder(*app_, *out_).add_all();
        } else if (verb_ == command::repair) {
            repairing();
        } else if (verb_ == command::blocks || verb_ == command::dotplot) {
            blocks();
        }
    }

    /// The operands in the order in which they were typed.
    void collect_operands(const command_words& words) const {
        std::map<const CLI::Option*, std::size_t> taken;
        for (const CLI::Option* option : app_->parse_order()) {
            if (forms_.contains(option) || option->get_positional()) {
                const std::string& value = option->results().at(taken[option]++);
                out_->operands.push_back(forms_.contains(option)
                                             ? operand{forms_.at(option), value}
                                             : operand{operand::form::file, words.operand(value)});
            }
        }
    }

private:
    void in_place(const std::string& name, const std::string& value, const std::string& meaning,
                  operand::form kind) {
        forms_[text(name, value, meaning, [](const std::string&) {})] = kind;
    }

    void languages() {
        in_place("-e,--regex,--regexp", "REGEX", "A regular expression", operand::form::regex);
        in_place("-p,--prosite", "PROSITE", "A PROSITE pattern", operand::form::prosite);
        in_place("-g,--grammar", "FILE|json|lenient-json",
                 "A grammar in ABNF, GBNF, W3C EBNF, ANTLR 4 or NLTK's notation, a JFLAP file, or "
                 "one that is built in",
                 operand::form::grammar);
        in_place("-a,--automaton", "FILE", "An automaton in AT&T text, or a JFLAP file",
                 operand::form::automaton);
        text("--start", "RULE", "The grammar's start (root in GBNF, else the first rule)",
             [out = out_](const std::string& rule) { out->grammar.start = rule; });
        choice<notation>("--notation", "The notation of the grammar (default: guessed)",
                         out_->grammar.written_in,
                         {{"abnf", notation::abnf},
                          {"gbnf", notation::gbnf},
                          {"ebnf", notation::ebnf},
                          {"nltk", notation::nltk},
                          {"antlr", notation::antlr}});
        flag("--lexer", out_->grammar.lexer,
             "The terminals of W3C EBNF are tokens, with @pass between them");
        flag("--ignore-actions", out_->grammar.ignore_actions,
             "Repair even if an ANTLR lexer depends on its actions");
        choice<std::optional<nm::acceptance>>(
            "--accept", "How a pushdown automaton accepts (by final state if it has one)",
            out_->automata.accept,
            {{"final", nm::acceptance::final_state}, {"empty", nm::acceptance::empty_stack}});
        choice<nm::att_labels>(
            "--labels", "The labels of AT&T text (numbers if all are)", out_->automata.labels,
            {{"numbers", nm::att_labels::numbers}, {"characters", nm::att_labels::characters}});
    }

    void operands() {
        group_ = "Operands";
        in_place("-s,--string", "STRING", "An operand given in place", operand::form::string);
        if (verb_ <= command::convert) {
            languages();
        }

        app_->add_option(verb_ == command::repeats ? "FILE" : "PATTERN")
            ->description(verb_ == command::search ? "A regular expression" : "The first operand");
        if (verb_ == command::search) {
            text("-f,--file", "FILE", "Patterns, one to a line or to a FASTA record",
                 [out = out_](const std::string& path) {
                     out->search.pattern_files.push_back(path);
                 });
            app_->add_option("FILE", "A file to search (default: standard input)");
            app_->add_option("MORE", "More files")->expected(0, -1)->allow_extra_args();
        } else if (verb_ != command::convert && verb_ != command::repeats) {
            app_->add_option("TEXT", "The second operand");
            flag("--paired", out_->paired,
                 "Compare records, or the lines of texts, first with first");
        }
        if (verb_ == command::distance || verb_ == command::align) {
            flag("--inner", out_->inner,
                 "Compare the different members of one regular language, or the lines or records "
                 "of one file");
        }
        choice<file_format>("--format", "The format of the files (default: guessed)", out_->format,
                            {{"text", file_format::text},
                             {"fasta", file_format::fasta},
                             {"fastq", file_format::fastq},
                             {"genbank", file_format::flat_file},
                             {"embl", file_format::flat_file}});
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
        prices_ = text("--prices", "FILE",
                       "Lines of FROM TO COST for single edits; 'nothing' is a side of a gap",
                       [&flags](const std::string& path) {
                           add_prices(path, flags.prices);
                           flags.price_files.push_back(path);
                       });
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
        if (verb_ <= command::search) {
            price("--transpose", "COST", "A swap of two neighbours (inf)", flags.swap);
        }
        const auto function = [&flags](const auto& v) { flags.gap_function = v; };
        auto* log = numbers("--gap-log", "A,B", "A gap of h costs A + B ln h", function);
        auto* power =
            numbers("--gap-power", "A,B,P", "A gap of h costs A + B h^P", function)->excludes(log);
        for (CLI::Option* each : linear) {
            each->excludes(log)->excludes(power);
        }
    }

    void symbols() {
        group_ = "Symbols";
        flag("-i,--ignore-case", out_->costs.ignore_case,
             "Ignore case, as sequence files always do");
        auto* bytes =
            setting("--bytes", out_->symbols, symbol_kind::bytes, "Bytes as symbols, not UTF-8");
        auto* tokens = setting("--tokens", out_->symbols, symbol_kind::tokens, "Words as symbols")
                           ->excludes(bytes);
        if (verb_ <= command::search) {
            flag("--ignore-accents", out_->costs.ignore_accents,
                 "A letter is the same with any accent or none")
                ->excludes(bytes);
        }
        if (matrix_ != nullptr) {
            tokens->excludes(matrix_)->excludes(prices_);
            nucleotide_codes& codes = out_->costs.iupac;
            exclude(setting("--iupac", codes, nucleotide_codes::both_sides,
                            "Nucleotide codes that share a base are equal"),
                    {"--matrix", "--tokens"});
            exclude(setting("--iupac-pattern", codes, nucleotide_codes::pattern_only,
                            "Only the pattern's codes stand for a choice of bases"),
                    {"--matrix", "--tokens", "--iupac"});
        }
    }

    void memory_and_json() {
        text("--memory-limit", "MIB", "The most working memory (4096)",
             [out = out_](const std::string& value) {
                 constexpr std::size_t most = std::numeric_limits<std::size_t>::max() >> 20U;
                 out->settings.memory_limit =
                     std::min(parse_count("--memory-limit", value, 1), most) << 20U;
             });
        if (verb_ != command::dotplot) {
            flag("--json", out_->json, "One JSON object per line");
        }
    }

    void work() {
        group_ = "Work and output";
        numbers("-k,--max-cost", "COST",
                verb_ == command::search ? "The bound on the cost (1); -2 is -k 2"
                                         : "The bound on the cost",
                [out = out_](const auto& v) { out->bound = v[0]; });
        if (verb_ != command::blocks) {
            choice<nm::mode>("--mode",
                             verb_ == command::search
                                 ? "Where a match may lie (infix: anywhere, as with global)"
                                 : "The parts that are aligned (global)",
                             out_->settings.mode,
                             {{"global", nm::mode::global},
                              {"infix", nm::mode::infix},
                              {"prefix", nm::mode::prefix},
                              {"suffix", nm::mode::suffix},
                              {"overlap", nm::mode::overlap},
                              {"local", nm::mode::local},
                              {"extend", nm::mode::extend}});
        }
        count("--threads", "Threads to use (1)", 1, out_->settings.threads);
        memory_and_json();
        if (verb_ == command::align) {
            count("--width", "Symbols per row (60; 0 never wraps)", 0, out_->width);
        }
    }

    void sequences() {
        group_ = "Ends, strands and best hits";
        text("--free-ends", "LIST",
             "Of pattern-begin, pattern-end, text-begin and text-end, with commas",
             [out = out_](const std::string& list) {
                 add_free_ends(list, out->settings.free_ends);
             });
        choice<nm::gap_placement>(
            "--gaps", "Where equally cheap gaps lie on the forward strand (left)",
            out_->settings.gaps,
            {{"left", nm::gap_placement::left}, {"right", nm::gap_placement::right}});
        auto* strands = flag("--both-strands", out_->both_strands,
                             verb_ == command::search ? "Search the reverse complement too"
                                                      : "Take the better strand of each text")
                            ->excludes("--bytes")
                            ->excludes("--tokens")
                            ->excludes("--ignore-accents");
        auto* top =
            count("--top",
                  verb_ == command::search ? "Keep the N cheapest matches of each line or record"
                                           : "Keep the N cheapest texts of each pattern",
                  1, out_->top);
        if (verb_ != command::search) {
            top->excludes("--paired")->excludes("--inner");
            strands->excludes("--inner");
        }
        if (verb_ != command::distance) {
            exclude(setting("--sam", out_->mapping, mapping_format::sam,
                            "Print SAM; the pattern is the query"),
                    {"--json", "--bytes", "--tokens"});
            exclude(setting("--paf", out_->mapping, mapping_format::paf,
                            "Print PAF; the pattern is the query"),
                    {"--json", "--bytes", "--tokens", "--sam"});
        }
    }

    static void add_free_ends(const std::string& list, nm::end_set& ends) {
        const std::map<std::string, bool*> names{{"pattern-begin", &ends.pattern_begin},
                                                 {"pattern-end", &ends.pattern_end},
                                                 {"text-begin", &ends.text_begin},
                                                 {"text-end", &ends.text_end}};
        std::istringstream words(list + ',');
        for (std::string word; std::getline(words >> std::ws, word, ',');) {
            if (!names.contains(word)) {
                throw failure("--free-ends takes pattern-begin, pattern-end, text-begin and "
                              "text-end, with commas, not '" +
                              word + "'");
            }
            *names.at(word) = true;
        }
    }

    void blocks() {
        group_ = "Blocks";
        const std::vector<std::pair<std::string, nm::block_kind>> kinds{
            {"any", nm::block_kind::any},
            {"cover", nm::block_kind::cover},
            {"disjoint", nm::block_kind::disjoint},
            {"partition", nm::block_kind::partition}};
        choice("--pattern-blocks", "The pattern's blocks (partition)", out_->blocks.pattern, kinds);
        choice("--text-blocks", "The text's blocks (any)", out_->blocks.text, kinds);
        price("--block-cost", "C", "Each pair of blocks, beside its edits (1)", out_->costs.block);
        text("--budget", "MILLIONS", "The steps of the search, if neither kind is any (4000)",
             [out = out_](const std::string& value) {
                 out->blocks.budget = std::uint64_t{1000000} * parse_count("--budget", value, 0);
             });
        if (verb_ == command::blocks) {
            text("--svg", "FILE", "Also draw the trace",
                 [out = out_](const std::string& path) { out->svg = path; });
            return colour();
        }
        group_ = "Dots";
        count("--window", "The symbols that are compared around each place (default: chosen)", 1,
              out_->dots.window);
        count("--min-matches", "How many of them must be equal (default: chosen)", 1,
              out_->dots.min_matches);
        count("--resolution", "The most cells along a side (400)", 1, out_->dots.resolution);
        choice<overlay>("--overlay", "What is drawn over the dots", out_->drawn,
                        {{"alignment", overlay::alignment}, {"blocks", overlay::blocks}});
    }

    void repeating() {
        group_ = "Repeats";
        nm::repeat_options& wanted = out_->repeats;
        choice<nm::repeat_kind>(
            "--kind", "K mismatches in all (the default), K in each square, or K edits in all",
            wanted.kind,
            {{"repetition", nm::repeat_kind::repetition},
             {"run", nm::repeat_kind::run},
             {"edit", nm::repeat_kind::edit}});
        count("-k,--errors", "K (0)", 0, wanted.errors);
        count("--min-period", "The least period (1)", 1, wanted.min_period);
        count("--max-period", "The greatest period (500)", 1, wanted.max_period);
        count("--min-length", "The least length (two periods)", 0, wanted.min_length);
        flag("--drop-multiples", wanted.drop_multiples,
             "Drop a repeat that one of a dividing period explains, as sequence files do");
        flag("--keep-multiples", out_->keeps_multiples, "Keep those in sequence files too")
            ->excludes("--drop-multiples");
        auto* loci = flag("--loci", out_->loci,
                          "Merge the repeats into one row for each locus, as suits genomes");
        exclude(loci, {"--tokens", "--bytes", "--keep-multiples"});
        count("--min-score", "With --loci, the least score: 2 for a match, -7 for an error (50)", 0,
              out_->min_score)
            ->needs(loci);
        memory_and_json();
        flag("--bed", out_->bed, "BED instead of a table")->excludes("--json");
    }

    void converting() {
        group_ = "Output";
        choice<machine_format>("--to", "AT&T text for OpenFst (the default), or DOT for Graphviz",
                               out_->automata.to,
                               {{"att", machine_format::att}, {"dot", machine_format::dot}});
        text("--alphabet", "CHARACTERS", "Narrow the classes of AT&T text to these",
             [out = out_](const std::string& all) { out->automata.alphabet = all; });
    }

    void repairing() {
        group_ = "Repairing by a grammar";
        grammar_flags& flags = out_->grammar;
        count("--alternatives", "The N nearest members (1)", 1, flags.alternatives);
        app_->add_flag("--tree{outline}")
            ->description("Print the derivation instead of the text: outline or dot")
            ->group(group_)
            ->each([&flags](const std::string& value) {
                if (value != "outline" && value != "dot") {
                    throw failure("--tree takes outline|dot, not '" + value + "'");
                }
                flags.tree = value == "dot" ? tree_form::dot : tree_form::outline;
            });
    }

    command verb_;
    std::map<const CLI::Option*, operand::form> forms_;
    CLI::Option* matrix_ = nullptr;
    CLI::Option* prices_ = nullptr;
};

} // namespace cli
