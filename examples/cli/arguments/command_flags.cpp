// Which flags each command has, and what each writes into the request.
#include "cli/arguments/flag_table.hpp"
#include "cli/arguments/request.hpp"

namespace cli {
namespace {

void add_operand_flag(flag_table& to, const std::string& names, const std::string& form,
                      const std::string& meaning, operand::form kind, pattern_flags& out) {
    to.text(names, form, meaning, [&out, kind](const std::string& value) {
        out.operands.push_back({kind, value});
    });
}

void add_languages(flag_table& to, pattern_flags& out) {
    using enum operand::form;
    add_operand_flag(to, "-e,--regex,--regexp", "REGEX", "A regular expression", regex, out);
    add_operand_flag(to, "-p,--prosite", "PROSITE", "A PROSITE pattern", prosite, out);
    add_operand_flag(to, "-g,--grammar", "FILE|json|lenient-json",
                     "A grammar in ABNF, GBNF, W3C EBNF, ANTLR 4 or NLTK's notation, a JFLAP file, "
                     "or one that is built in",
                     grammar, out);
    add_operand_flag(to, "-a,--automaton", "FILE", "An automaton in AT&T text, or a JFLAP file",
                     automaton, out);
    to.text("--start", "RULE", "The grammar's start (root in GBNF, else the first rule)",
            [&out](const std::string& rule) { out.grammar.start = rule; });
    to.choice("--notation", "abnf|gbnf|ebnf|nltk|antlr",
              "The notation of the grammar (default: guessed)", out.grammar.written_in,
              {notation::abnf, notation::gbnf, notation::ebnf, notation::nltk, notation::antlr});
    to.sets("--lexer", "The terminals of W3C EBNF are tokens, with @pass between them",
            out.grammar.lexer);
    to.sets("--ignore-actions", "Repair even if an ANTLR lexer depends on its actions",
            out.grammar.ignore_actions);
    to.choice("--accept", "final|empty",
              "How a pushdown automaton accepts (by final state if it has one)",
              out.automata.accept, {nm::acceptance::final_state, nm::acceptance::empty_stack});
    to.choice("--labels", "numbers|characters", "The labels of AT&T text (numbers if all are)",
              out.automata.labels, {nm::att_labels::numbers, nm::att_labels::characters});
}

void add_operands(flag_table& to, request& out) {
    to.group("Operands");
    add_operand_flag(to, "-s,--string", "STRING", "An operand given in place",
                     operand::form::string, out);
    if (out.verb <= command::convert) {
        add_languages(to, out);
    }
    if (out.verb == command::search) {
        to.text("-f,--file", "FILE", "Patterns, one to a line or to a FASTA record",
                [&out](const std::string& path) { out.pattern_files.push_back(path); });
    } else if (out.verb != command::convert && out.verb != command::repeats) {
        to.sets("--paired", "Compare records, or the lines of texts, first with first", out.paired)
            .excludes = {"--top"};
    }
    if (out.verb <= command::align) {
        to.sets("--inner",
                "Compare the different members of one regular language, or the lines or records "
                "of one file",
                out.inner)
            .excludes = {"--top", "--both-strands"};
    }
    using enum file_format;
    to.choice("--format", "text|fasta|fastq|genbank|embl",
              "The format of the files (default: guessed)", out.format,
              {text, fasta, fastq, flat_file, flat_file});
}

void add_costs(flag_table& to, command verb, cost_flags& out) {
    to.group("Costs (numbers may be fractions; inf forbids an edit)");
    to.price("--match", "M", "An equal pair (0; negative is a reward)", out.match);
    to.price("--mismatch", "X", "An unequal pair (1)", out.mismatch);
    to.text("--matrix", "NAME|FILE",
            "A similarity matrix instead: blosum45/50/62/80/90, pam30/70/250, nuc.4.4, or a file "
            "in NCBI format",
            [&out](const std::string& name) { set_matrix(name, out); })
        .excludes = {"--match", "--mismatch", "--tokens", "--iupac", "--iupac-pattern"};
    to.text("--prices", "FILE",
            "Lines of FROM TO COST for single edits; 'nothing' is a side of a gap",
            [&out](const std::string& path) { add_prices(path, out); })
        .excludes = {"--tokens"};
    to.numbers("--gap-extend", "E", "Each gap symbol (1)",
               [&out](const auto& v) { out.insertion = out.deletion = v[0]; });
    to.price("--insertion", "I", "Each text symbol that the pattern lacks", out.insertion)
        .overrides = true;
    to.price("--deletion", "D", "Each pattern symbol that the text lacks", out.deletion).overrides =
        true;
    to.numbers("--gap-piece", "O,E", "A further line; a gap pays the cheapest. May be repeated",
               [&out](const auto& v) {
                   out.pieces.push_back({v[0], v[1]});
               });
    to.price("--gap-open", "O", "Added once per gap (0)", out.open);
    if (verb <= command::search) {
        to.price("--transpose", "COST", "A swap of two neighbours (inf)", out.swap);
    }
    const auto function = [&out](const auto& v) { out.gap_function = v; };
    to.numbers("--gap-log", "A,B", "A gap of h costs A + B ln h", function).excludes = {
        "--gap-extend", "--insertion", "--deletion", "--gap-piece", "--gap-power"};
    to.numbers("--gap-power", "A,B,P", "A gap of h costs A + B h^P", function).excludes = {
        "--gap-extend", "--insertion", "--deletion", "--gap-piece"};
}

void add_symbols(flag_table& to, command verb, call_flags& out) {
    to.group("Symbols");
    to.sets("-i,--ignore-case", "Ignore case, as sequence files always do", out.costs.ignore_case);
    to.sets("--bytes", "Bytes as symbols, not UTF-8", out.symbols, symbol_kind::bytes).excludes = {
        "--tokens", "--ignore-accents"};
    to.sets("--tokens", "Words as symbols", out.symbols, symbol_kind::tokens);
    if (verb <= command::search) {
        to.sets("--ignore-accents", "A letter is the same with any accent or none",
                out.costs.ignore_accents);
    }
    if (verb != command::repeats) {
        to.sets("--iupac", "Nucleotide codes that share a base are equal", out.costs.iupac,
                nucleotide_codes::both_sides)
            .excludes = {"--tokens", "--iupac-pattern"};
        to.sets("--iupac-pattern", "Only the pattern's codes stand for a choice of bases",
                out.costs.iupac, nucleotide_codes::pattern_only)
            .excludes = {"--tokens"};
    }
}

void add_work(flag_table& to, request& out) {
    const bool searches = out.verb == command::search;
    to.group("Work and output");
    if (out.verb != command::repeats) {
        to.numbers("-k,--max-cost", "COST",
                   searches ? "The bound on the cost (1); -2 is -k 2" : "The bound on the cost",
                   [&out](const auto& v) { out.bound = v[0]; });
        to.count("--threads", "Threads to use (1)", 1, out.settings.threads);
    }
    if (out.verb != command::repeats && out.verb != command::blocks) {
        using enum nm::mode;
        to.choice("--mode", "global|infix|prefix|suffix|overlap|local|extend",
                  searches ? "Where a match may lie (infix: anywhere, as with global)"
                           : "The parts that are aligned (global)",
                  out.settings.mode, {global, infix, prefix, suffix, overlap, local, extend});
    }
    to.text("--memory-limit", "MIB", "The most working memory (4096)", [&out](const auto& value) {
        constexpr std::size_t most = std::numeric_limits<std::size_t>::max() >> 20U;
        out.settings.memory_limit = std::min(parse_count("--memory-limit", value, 1), most) << 20U;
    });
    if (out.verb != command::dotplot) {
        to.sets("--json", "One JSON object per line", out.json);
    }
    if (out.verb == command::align) {
        to.count("--width", "Symbols per row (60; 0 never wraps)", 0, out.width);
    }
    if (searches || out.verb == command::blocks) {
        to.choice("--color,--colour", "auto|always|never",
                  "Mark matches and edits (auto: on a terminal)", out.search.colour,
                  {when::automatic, when::always, when::never})
            .optional_values = {"auto", "always", "never"};
    }
}

void add_free_ends(const std::string& list, nm::end_set& ends) {
    for (const std::string& part : parts_of(list, ',')) {
        const std::string word = trimmed(part);
        bool* const end = word == "pattern-begin" ? &ends.pattern_begin
                          : word == "pattern-end" ? &ends.pattern_end
                          : word == "text-begin"  ? &ends.text_begin
                          : word == "text-end"    ? &ends.text_end
                                                  : nullptr;
        if (end == nullptr) {
            throw failure("--free-ends takes pattern-begin, pattern-end, text-begin and text-end, "
                          "with commas, not '" +
                          word + "'");
        }
        *end = true;
    }
}

void add_sequences(flag_table& to, request& out) {
    const bool searches = out.verb == command::search;
    to.group("Ends, strands and best hits");
    to.text("--free-ends", "LIST",
            "Of pattern-begin, pattern-end, text-begin and text-end, with commas",
            [&out](const std::string& list) { add_free_ends(list, out.settings.free_ends); });
    to.choice("--gaps", "left|right", "Where equally cheap gaps lie on the forward strand (left)",
              out.settings.gaps, {nm::gap_placement::left, nm::gap_placement::right});
    to.sets("--both-strands",
            searches ? "Search the reverse complement too" : "Take the better strand of each text",
            out.both_strands)
        .excludes = {"--bytes", "--tokens", "--ignore-accents"};
    to.count("--top",
             searches ? "Keep the N cheapest matches of each line or record"
                      : "Keep the N cheapest texts of each pattern",
             1, out.top);
    if (out.verb != command::distance) {
        std::vector<std::string> others = parts_of(
            "--json --bytes --tokens -v -c -l -L -o -w --all-ends --records -A -B -C", ' ');
        to.sets("--sam", "Print SAM; the pattern is the query", out.mapping, mapping_format::sam)
            .excludes = others;
        others.emplace_back("--sam");
        to.sets("--paf", "Print PAF; the pattern is the query", out.mapping, mapping_format::paf)
            .excludes = others;
    }
}

void add_matching(flag_table& to, request& out) {
    to.group("Matching");
    to.sets("-F,--fixed-strings", "The pattern is a string, as with -s", out.fixed);
    to.text("-E,--extended-regexp", "", "Changes nothing", [](const std::string&) {});
    to.sets("-w,--word-regexp", "No letter, digit or _ may touch a match", out.whole_words);
    to.sets("-x,--line-regexp", "A match is a whole line or record", out.whole_lines).excludes = {
        "--mode", "--free-ends"};
    to.sets("-v,--invert-match", "Select what has no match", out.search.invert).excludes = {
        "--top", "--best", "--all-ends", "--show-cost"};
    to.count("-m,--max-count", "Leave a file after N lines or records that are selected", 0,
             out.search.max_count);
    to.sets("--best", "Keep only the cheapest matches of all", out.search.best).excludes = {
        "-m", "-A", "-B", "-C"};
    to.sets("--overlapping", "Report the best match of every end", out.settings.overlapping);
}

void add_files(flag_table& to, walk_flags& out, binary_files& binary) {
    to.group("Files");
    to.sets("-r,--recursive", "Search the files under each directory", out.recursive);
    to.text("--include", "GLOB", "Search only the files with such a name",
            [&out](const auto& glob) {
                out.name_rules.push_back({glob, true});
            });
    to.text("--exclude", "GLOB", "Pass over the files with such a name", [&out](const auto& glob) {
        out.name_rules.push_back({glob, false});
    });
    to.text("--exclude-dir", "GLOB", "Pass over the directories with such a name",
            [&out](const std::string& glob) {
                out.excluded_directories.push_back(glob.substr(0, glob.find_last_not_of('/') + 1));
            });
    to.sets("-I", "Pass over binary files", binary, binary_files::skipped);
    to.sets("--text", "Print the lines of binary files too", binary, binary_files::shown);
}

void add_printing(flag_table& to, search_flags& out) {
    to.group("What is printed");
    to.sets("-o,--only-matching", "The matches alone", out.only_matches);
    to.sets("-c,--count", "How many lines or records match", out.count);
    to.sets("-l,--files-with-matches", "The names of the files that match", out.names,
            listed_files::matching);
    to.sets("-L,--files-without-match", "The names of the other files", out.names,
            listed_files::others);
    to.sets("-q,--quiet", "Nothing; the exit status tells", out.quiet);
    to.sets("--all-ends", "Every end within the bound", out.all_ends).excludes = {
        "-o", "--overlapping", "-A", "-B", "-C"};
    to.sets("--records", "The records that match, as they were read", out.records).excludes = {
        "--all-ends", "-o", "--json"};
    to.sets("--line-buffered", "Each file's lines before the next is opened", out.line_buffered);

    to.group("Before each line");
    to.sets("-H,--with-filename", "The file's name", out.file_names, when::always);
    to.sets("-h,--no-filename", "Never the file's name", out.file_names, when::never);
    to.sets("-Z,--null", "A NUL byte after a file's name", out.null_after_names).excludes = {
        "--json"};
    to.sets("-n,--line-number", "Its number", out.line_numbers);
    to.sets("-b,--byte-offset", "Its offset in the file, or with -o that of the match",
            out.byte_offsets);
    to.sets("--show-cost", "Its least cost, or with -o that of the match", out.show_cost);

    to.group("Context");
    to.text("-C,--context", "N", "Lines before and after each that is selected",
            [&out](const auto& value) { out.before = out.after = parse_count("-C", value, 0); })
        .excludes = {"--json"};
    for (flag* side : {&to.count("-B,--before-context", "Lines before it", 0, out.before),
                       &to.count("-A,--after-context", "Lines after it", 0, out.after)}) {
        side->excludes = {"--json"};
        side->overrides = true;
    }
}

void add_blocks(flag_table& to, request& out) {
    to.group("Blocks");
    using enum nm::block_kind;
    to.choice("--pattern-blocks", "any|cover|disjoint|partition",
              "The pattern's blocks (partition)", out.blocks.pattern,
              {any, cover, disjoint, partition});
    to.choice("--text-blocks", "any|cover|disjoint|partition", "The text's blocks (any)",
              out.blocks.text, {any, cover, disjoint, partition});
    to.price("--block-cost", "C", "Each pair of blocks, beside its edits (1)", out.costs.block);
    to.text("--budget", "MILLIONS", "The steps of the search, if neither kind is any (4000)",
            [&out](const std::string& value) {
                out.blocks.budget = std::uint64_t{1000000} * parse_count("--budget", value, 0);
            });
    if (out.verb == command::blocks) {
        to.text("--svg", "FILE", "Also draw the trace",
                [&out](const std::string& path) { out.svg = path; });
        return;
    }
    to.group("Dots");
    to.count("--window", "The symbols that are compared around each place (default: chosen)", 1,
             out.dots.window);
    to.count("--min-matches", "How many of them must be equal (default: chosen)", 1,
             out.dots.min_matches);
    to.count("--resolution", "The most cells along a side (400)", 1, out.dots.resolution);
    to.choice("--overlay", "alignment|blocks", "What is drawn over the dots", out.drawn,
              {overlay::alignment, overlay::blocks});
}

void add_repeats(flag_table& to, repeat_flags& out) {
    to.group("Repeats");
    to.choice("--kind", "repetition|run|edit",
              "K mismatches in all (the default), K in each square, or K edits in all", out.kind,
              {nm::repeat_kind::repetition, nm::repeat_kind::run, nm::repeat_kind::edit});
    to.count("-k,--errors", "K (0)", 0, out.errors);
    to.count("--min-period", "The least period (1)", 1, out.min_period);
    to.count("--max-period", "The greatest period (500)", 1, out.max_period);
    to.count("--min-length", "The least length (two periods)", 0, out.min_length);
    to.sets("--drop-multiples",
            "Drop a repeat that one of a dividing period explains, as sequence files do",
            out.drop_multiples);
    to.sets("--keep-multiples", "Keep those in sequence files too", out.keeps_multiples)
        .excludes = {"--drop-multiples"};
    to.sets("--loci", "Merge the repeats into one row for each locus, as suits genomes", out.loci)
        .excludes = {"--tokens", "--bytes", "--keep-multiples"};
    to.count("--min-score", "With --loci, the least score: 2 for a match, -7 for an error (50)", 0,
             out.min_score);
    to.sets("--bed", "BED instead of a table", out.bed).excludes = {"--json"};
}

} // namespace

flag_table flags_for(request& out) {
    flag_table table;
    table.group("Help");
    table.text(out.verb == command::search ? "--help" : "-h,--help", "", "Print this help", {});
    add_operands(table, out);
    if (out.verb == command::convert) {
        table.group("Output");
        table.choice("--to", "att|dot", "AT&T text for OpenFst (the default), or DOT for Graphviz",
                     out.automata.to, {machine_format::att, machine_format::dot});
        table.text("--alphabet", "CHARACTERS", "Narrow the classes of AT&T text to these",
                   [&out](const std::string& all) { out.automata.alphabet = all; });
        return table;
    }
    if (out.verb != command::repeats) {
        add_costs(table, out.verb, out.costs);
    }
    add_symbols(table, out.verb, out);
    add_work(table, out);
    if (out.verb <= command::search) {
        add_sequences(table, out);
    }
    if (out.verb == command::search) {
        add_matching(table, out);
        add_files(table, out.files, out.search.binary);
        add_printing(table, out.search);
    } else if (out.verb == command::repair) {
        table.group("Repairing by a grammar");
        table.count("--alternatives", "The N nearest members (1)", 1, out.alternatives);
        table
            .choice("--tree", "outline|dot", "Print the derivation instead of the text", out.tree,
                    {tree_form::outline, tree_form::dot})
            .optional_values = {"outline", "dot"};
    } else if (out.verb == command::repeats) {
        add_repeats(table, out.repeats);
    } else if (out.verb >= command::blocks) {
        add_blocks(table, out);
    }
    return table;
}

} // namespace cli
