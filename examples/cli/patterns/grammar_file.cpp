#include "cli/patterns/grammar_file.hpp"

#include "cli/input/files.hpp"
#include "cli/input/line_reader.hpp"

#include <filesystem>
#include <map>

namespace cli {
namespace {

/// Whether a line is the head of a grammar for ANTLR, or a mark of those that its reader refuses by
/// name.
bool suggests_antlr(std::string_view line) {
    const std::vector<std::string_view> words = words_of(line);
    const std::size_t first =
        !words.empty() && (words[0] == "parser" || words[0] == "lexer") ? 1 : 0;
    return (words.size() > first + 1 && words[first] == "grammar" &&
            line.find(';') != std::string_view::npos && line.find('=') == std::string_view::npos) ||
           line.starts_with("%%") || line.starts_with("%token") || line.starts_with("?start:") ||
           (line.starts_with("start:") && !line.starts_with("start::")) ||
           line.starts_with("%import") || line.starts_with("module.exports = grammar") ||
           line.starts_with("export default grammar") || line.starts_with("  \"rules\": {");
}

/// By the file's name, or else by the first sign between a rule's name and its body.
notation guess_notation(const std::string& path, std::string_view source) {
    const std::map<std::string, notation> by_extension{
        {".abnf", notation::abnf}, {".gbnf", notation::gbnf}, {".ebnf", notation::ebnf},
        {".cfg", notation::nltk},  {".g4", notation::antlr},  {".lark", notation::antlr}};
    const auto known =
        by_extension.find(nm::fold_case(std::filesystem::path(path).extension().string()));
    if (known != by_extension.end()) {
        return known->second;
    }
    for (line_reader all(source); const auto line = all.next();) {
        if (suggests_antlr(*line)) {
            return notation::antlr;
        }
    }
    notation found = notation::guess;
    line_reader lines(source);
    while (const auto line = lines.next()) {
        const std::string_view head = line->substr(0, line->find_first_of("#;/*\"'"));
        const std::size_t sign = std::min(head.find('='), head.find("->"));
        if (sign == std::string_view::npos) {
            continue;
        }
        if (!head.substr(0, sign).ends_with("::")) {
            return found != notation::guess ? found
                   : head[sign] == '='      ? notation::abnf
                                            : notation::nltk;
        }
        // GBNF is told from EBNF by its start.
        if (words_of(head.substr(0, sign - 2)) == std::vector<std::string_view>{"root"}) {
            return notation::gbnf;
        }
        found = notation::ebnf;
    }
    return found != notation::guess
               ? found
               : throw failure(display_name(path) +
                               ": no rule of a grammar is found; give --notation");
}

} // namespace

grammar_file::grammar_file(const grammar_flags& flags, symbol_kind symbols, std::string path,
                           std::string source)
    : path_(std::move(path)), source_(std::move(source)), notation_(flags.written_in),
      with_lexer_(flags.lexer), ignore_actions_(flags.ignore_actions) {
    if (!is_built_in(path_)) {
        notation_ = notation_ == notation::guess ? guess_notation(path_, source_) : notation_;
        hint_at_grammar(flags, symbols, display_name(path_), source_, notation_);
    }
    if (with_lexer_ &&
        (is_built_in(path_) || (notation_ != notation::ebnf && notation_ != notation::antlr))) {
        throw failure("--lexer needs a grammar in W3C EBNF");
    }
    if (notation_ == notation::antlr && !is_built_in(path_)) {
        lexer_name_ = nm::grammar::antlr_lexer_name(source_);
    }
}

std::string grammar_file::path_beside(const std::string& name) const {
    return (std::filesystem::path(path_).parent_path() / (name + ".g4")).string();
}

/// The cause of a fault in another file begins by naming that.
std::string grammar_file::path_of(const nm::syntax_error& fault) const {
    constexpr std::string_view imported = "in the imported grammar '";
    std::string_view cause = fault.what();
    cause.remove_prefix(cause.find(": ") + 2);
    if (cause.starts_with(imported)) {
        cause.remove_prefix(imported.size());
        return path_beside(std::string(cause.substr(0, cause.find('\''))));
    }
    return cause.starts_with("in the lexer grammar") ? path_beside(lexer_name_) : path_;
}

nm::grammar grammar_file::read_antlr(nm::grammar_options flags) const {
    flags.ignore_actions = ignore_actions_;
    flags.find_grammar = [this](const std::string& name) {
        const std::string path = path_beside(name);
        if (std::error_code ignored; !std::filesystem::exists(path, ignored)) {
            throw failure(
                display_name(path_) +
                (name == lexer_name_ ? ": its lexer grammar" : ": a grammar that it imports") +
                " must lie beside it, as " + path);
        }
        return decode_text(read_file(path), path);
    };
    nm::grammar made = nm::grammar::from_antlr(source_, flags);
    if (made.ignored_predicates() > 0 && !noted_predicates_->exchange(true)) {
        hint(display_name(path_) +
             ": its predicates count as true, so it may accept more than its parser does");
    }
    return made;
}

nm::grammar grammar_file::read(const nm::grammar_options& flags) const {
    if (is_built_in(path_)) {
        return path_ == "json" ? nm::grammar::json(flags) : nm::grammar::lenient_json(flags);
    }
    switch (notation_) {
    case notation::abnf:
        return nm::grammar::from_abnf(source_, flags);
    case notation::gbnf:
        return nm::grammar::from_gbnf(source_, flags);
    case notation::ebnf:
        return with_lexer_ ? nm::grammar::from_ebnf_with_lexer(source_, flags)
                           : nm::grammar::from_ebnf(source_, flags);
    case notation::antlr:
        return read_antlr(flags);
    default:
        return nm::grammar::from_nltk(source_, flags);
    }
}

nm::grammar grammar_file::compile(const nm::grammar_options& flags) const {
    try {
        return read(flags);
    } catch (const nm::syntax_error& fault) {
        throw source_fault(display_name(path_of(fault)), fault);
    }
}

} // namespace cli
