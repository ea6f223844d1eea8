#include "cli/arguments/request.hpp"
#include "cli/input/files.hpp"

namespace cli {
namespace {

using form = operand::form;

constexpr std::string_view special = "\\^$.|?*+()[]{}";

std::string escaped(std::string_view text) {
    std::string source;
    for (const char c : text) {
        source += special.find(c) == std::string_view::npos ? "" : "\\";
        source += c;
    }
    return source;
}

bool skips_white_space(std::string_view source) {
    for (std::size_t at = 0; (at = source.find("(?", at)) != std::string_view::npos;) {
        at = source.find_first_not_of("ims", at + 2);
        if (at < source.size() && source[at] == 'x') {
            return true;
        }
    }
    return false;
}

/// As in grep, each line of a pattern is one more -e. An expression that skips white space keeps
/// its lines.
void split_lines(std::vector<operand>& all, bool fixed) {
    std::vector<operand> split;
    for (const operand& each : all) {
        std::string_view rest = each.value;
        const bool splits = each.kind == form::regex && (fixed || !skips_white_space(rest));
        for (std::size_t end = 0; splits && (end = rest.find('\n')) != std::string_view::npos;
             rest.remove_prefix(end + 1)) {
            split.push_back(
                {form::regex,
                 std::string(rest.substr(0, end > 0 && rest[end - 1] == '\r' ? end - 1 : end))});
        }
        split.push_back({each.kind, std::string(rest)});
    }
    all = std::move(split);
}

/// The source as a group, within which all that it opens ends: a quoted stretch or a comment too.
std::string grouped(const std::string& source) {
    try {
        static_cast<void>(nm::regex(source));
    } catch (const nm::syntax_error& fault) {
        throw source_fault("the pattern", fault);
    }
    const std::size_t quote = source.rfind("\\Q");
    const bool open = quote != std::string::npos && source.find("\\E", quote) == std::string::npos;
    return "(?:" + source + (open ? "\\E" : "") + (skips_white_space(source) ? "(?x)\n)" : ")");
}

/// Several -e are one choice.
void join_expressions(std::vector<operand>& all, bool fixed) {
    const auto end = std::stable_partition(
        all.begin(), all.end(), [](const operand& each) { return each.kind == form::regex; });
    std::string joined;
    for (auto each = all.begin(); each != end; ++each) {
        const std::string source = fixed ? escaped(each->value) : each->value;
        joined += end == all.begin() + 1 ? source : (joined.empty() ? "" : "|") + grouped(source);
    }
    all.erase(all.begin() + 1, end);
    all[0].value = joined;
}

/// A string has the same matches as its expression. Its engines serve more modes, gaps and
/// symbols, and are the faster ones for all but plain weights.
bool suits_strings(const request& asked) {
    const cost_flags& costs = asked.costs;
    return asked.symbols != symbol_kind::characters || frees_pattern(asked.settings) ||
           asked.json || asked.mapping != mapping_format::none || costs.matrix ||
           costs.match != 0 || costs.open != 0 || !costs.pieces.empty() ||
           !costs.gap_function.empty();
}

/// Under -f every operand is a text, and each -e is one more pattern.
void settle_pattern_list(request& asked) {
    std::vector<operand>& all = asked.operands;
    split_lines(all, asked.fixed);
    for (const operand& each : all) {
        if (each.kind == form::regex) {
            asked.patterns.push_back({each.value, each.value, "the pattern", true});
        } else if (each.is_language()) {
            throw failure("-f goes with -e, but not with -p, -g or -a");
        }
    }
    std::erase_if(all, [](const operand& each) { return each.is_language(); });
    for (const std::string& path : asked.pattern_files) {
        if (path == "-" && ((all.empty() && !asked.files.recursive) ||
                            std::any_of(all.begin(), all.end(), [](const operand& o) {
                                return o.is_file() && o.value == "-";
                            }))) {
            throw failure("standard input cannot hold both the patterns and the text");
        }
        const std::vector<listed_pattern> more =
            patterns_in(path, read_file(path), asked.format == file_format::text,
                        asked.symbols == symbol_kind::bytes);
        asked.patterns.insert(asked.patterns.end(), more.begin(), more.end());
    }
    bool expressions =
        asked.whole_lines || (asked.whole_words && asked.symbols != symbol_kind::tokens);
    for (listed_pattern& each : asked.patterns) {
        each.is_expression = each.is_expression && !asked.fixed &&
                             each.value.find_first_of(special) != std::string::npos;
        expressions = expressions || each.is_expression;
    }
    operand joined{expressions ? form::regex : form::string, ""};
    for (listed_pattern& each : asked.patterns) {
        each.value = expressions && !each.is_expression ? escaped(each.value) : each.value;
        joined.value += each.value + '\n';
    }
    all.insert(all.begin(), joined);
}

void note_typed_patterns(request& asked) {
    std::vector<operand> all = asked.operands;
    split_lines(all, asked.fixed);
    for (const operand& each : all) {
        if (each.kind == form::regex || (&each == all.data() && !each.is_language())) {
            const bool expression = each.kind != form::string && !asked.fixed &&
                                    each.value.find_first_of(special) != std::string::npos;
            asked.typed_patterns.push_back({each.value, each.value, "the pattern", expression});
        }
    }
}

void settle_pattern(request& asked) {
    if (asked.operands.empty()) {
        throw failure("search needs a pattern; see --help");
    }
    // As with grep, `search FILE -e REGEX` has its pattern behind the file.
    const auto named = std::find_if(asked.operands.begin(), asked.operands.end(),
                                    [](const operand& each) { return each.is_language(); });
    if (named != asked.operands.end() && asked.operands[0].kind == form::file) {
        std::rotate(asked.operands.begin(), named, named + 1);
    }
    std::vector<operand>& all = asked.operands;
    const bool tokens = asked.symbols == symbol_kind::tokens;
    if (!tokens && !all[0].is_language() && all[0].value.find('\n') != std::string::npos) {
        asked.fixed = asked.fixed || all[0].kind == form::string;
        all[0].kind = form::regex;
    }
    note_typed_patterns(asked);
    if (all[0].kind == form::file) {
        const bool literal = all[0].value.find_first_of(special) == std::string::npos;
        all[0].kind = asked.fixed || (literal && suits_strings(asked)) ? form::string : form::regex;
    } else if (all[0].kind == form::regex) {
        split_lines(all, asked.fixed);
        const bool alone = std::count_if(all.begin(), all.end(), [](const operand& each) {
                               return each.kind == form::regex;
                           }) == 1;
        if (tokens && alone && asked.fixed) {
            all[0].kind = form::string;
        } else {
            join_expressions(all, asked.fixed);
        }
    }
    operand& pattern = all.front();
    if (asked.whole_words && pattern.kind != form::regex && pattern.kind != form::string) {
        throw failure("-w does not apply to a PROSITE pattern, a grammar or an automaton");
    }
    // The filters for expressions also decode less of a text beyond ASCII.
    const bool beyond_ascii = std::any_of(pattern.value.begin(), pattern.value.end(),
                                          [](char c) { return (c & 0x80) != 0; });
    const bool as_expression =
        asked.whole_words ? !tokens : (asked.whole_lines || beyond_ascii) && !suits_strings(asked);
    if (pattern.kind == form::string && as_expression) {
        pattern = {form::regex, escaped(pattern.value)};
    }
}

void settle_search(request& asked) {
    asked.whole_words = asked.whole_words && !asked.whole_lines;
    asked.pattern_files.empty() ? settle_pattern(asked) : settle_pattern_list(asked);
    asked.default_bound = !asked.bound;
    asked.bound = asked.bound.value_or(1);
    asked.search.names = asked.search.quiet ? listed_files::matching : asked.search.names;
    if (asked.operands.size() == 1) {
        // An empty path is the current directory, whose files are named without "./".
        asked.operands.push_back({form::file, asked.files.recursive ? "" : "-"});
    }
}

/// For `convert` and --inner.
void settle_one_language(request& asked) {
    if (asked.operands.size() != 1 || asked.operands[0].kind == form::string) {
        throw failure(std::string(asked.inner ? "--inner" : "convert") +
                      " takes one operand: a language, or a file of words");
    }
    operand& only = asked.operands[0];
    only.kind = only.kind == form::file ? form::words : only.kind;
    if (asked.costs.ignore_case && only.kind != form::words) {
        throw failure("with --inner, -i applies only to a file of words");
    }
}

/// Free ends of the text alone are a mode.
void settle_ends(nm::options& settings) {
    nm::end_set& ends = settings.free_ends;
    if (ends != nm::end_set{} && settings.mode != nm::mode::global) {
        throw failure(
            "--free-ends excludes --mode, which has its own; list all the ends that are free");
    }
    if ((ends.text_begin || ends.text_end) && !frees_pattern(settings)) {
        settings.mode = !ends.text_begin ? nm::mode::prefix
                        : ends.text_end  ? nm::mode::infix
                                         : nm::mode::suffix;
        ends = {};
    }
}

void check_languages(const request& asked) {
    const std::vector<operand>& all = asked.operands;
    const bool compares = asked.verb == command::distance || asked.verb == command::align;
    if (std::any_of(all.begin() + 1, all.end(), [](const operand& o) { return o.is_language(); })) {
        if (!compares) {
            throw failure("only the first operand, the pattern, can be -e, -p, -g or -a; distance "
                          "and align take two languages");
        }
        if (asked.symbols != symbol_kind::characters) {
            throw failure("languages are compared by characters, not --bytes or --tokens");
        }
    }
    if (asked.mapping != mapping_format::none && (all[0].is_language() || all[1].is_language())) {
        throw failure("SAM and PAF need sequences, and an expression, a grammar or an automaton is "
                      "none; for degenerate bases give --iupac-pattern");
    }
    if (compares && all[1].is_language() && (asked.both_strands || asked.top > 0)) {
        throw failure("--both-strands and --top need texts, but the second operand is a language");
    }
    const grammar_flags& flags = asked.grammar;
    const auto has = [&](form kind) {
        return std::any_of(all.begin(), all.end(),
                           [&](const operand& o) { return o.kind == kind; });
    };
    if (asked.costs.ignore_accents &&
        (has(form::grammar) || has(form::automaton) || all[1].is_language())) {
        throw failure("--ignore-accents serves a string or an expression against a text, not -g, "
                      "-a or two languages");
    }
    if (!has(form::grammar) && !has(form::automaton) &&
        (!flags.start.empty() || flags.written_in != notation::guess ||
         asked.tree != tree_form::none || asked.alternatives > 1)) {
        throw failure(
            "--start, --notation, --tree and --alternatives need a grammar, given with -g");
    }
}

} // namespace

void settle_operands(request& asked) {
    std::vector<operand>& all = asked.operands;
    settle_ends(asked.settings);
    if (asked.verb == command::search) {
        settle_search(asked);
    } else if (asked.inner || asked.verb == command::convert) {
        settle_one_language(asked);
    } else if (asked.verb == command::repeats) {
        if (all.size() != 1) {
            throw failure("repeats takes one operand, but got " + std::to_string(all.size()));
        }
    } else if (all.size() != 2) {
        throw failure("expected two operands, a pattern and a text, but got " +
                      std::to_string(all.size()));
    }
    if (std::count_if(all.begin(), all.end(),
                      [](const operand& o) { return o.is_file() && o.value == "-"; }) > 1) {
        throw failure("standard input can be only one of the operands");
    }
    if (asked.inner) {
        all.resize(2, operand(all[0]));
    }
    asked.has_language = all[0].is_language() || all.back().is_language();
    check_languages(asked);
}

} // namespace cli
