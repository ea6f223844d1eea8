#include "cli/input/line_reader.hpp"
#include "cli/input/residues.hpp"
#include "cli/patterns/grammar_file.hpp"

#include <cctype>
#include <set>

namespace cli {
namespace {

/// The names and literals of a grammar, roughly: it is enough for hints, and finds no faults.
struct grammar_sketch {
    std::string first;
    std::set<std::string> defined;
    std::set<std::string> used;
    std::set<std::string> used_by_first;
    std::vector<std::string_view> literals;

    grammar_sketch(std::string_view source, notation written_in)
        : abnf_(written_in == notation::abnf) {
        line_reader lines(source);
        while (const auto line = lines.next()) {
            read(*line);
        }
    }

private:
    static bool in_name(char c) {
        return std::isalnum(static_cast<unsigned char>(c)) != 0 || (c & 0x80) != 0 || c == '_' ||
               c == '-';
    }

    void read(std::string_view rest) {
        while (!rest.empty() && rest[0] != (abnf_ ? ';' : '#') && (abnf_ || rest[0] != '%')) {
            std::size_t size = 1;
            if (rest[0] == '"' || (rest[0] == '\'' && !abnf_)) {
                size = std::min(rest.find(rest[0], 1), rest.size() - 1) + 1;
                literals.push_back(rest.substr(1, std::max<std::size_t>(size, 2) - 2));
            } else if (in_name(rest[0]) && rest[0] != '-' && (!abnf_ || rest[0] > '9')) {
                while (
                    size < rest.size() && !rest.substr(size).starts_with("->") &&
                    (in_name(rest[size]) || (!abnf_ && std::string_view("/^<>").find(rest[size]) !=
                                                           std::string_view::npos))) {
                    ++size;
                }
                const std::string_view after =
                    rest.substr(std::min(rest.find_first_not_of(" \t", size), rest.size()));
                add_name(rest.substr(0, size), after.starts_with(abnf_ ? "=" : "->"));
            }
            rest.remove_prefix(size);
        }
    }

    void add_name(std::string_view written, bool defines) {
        const std::string name = abnf_ ? nm::fold_case(written) : std::string(written);
        if (defines) {
            first = defined.empty() ? name : first;
            in_first_ = name == first;
            defined.insert(name);
        } else {
            (in_first_ ? used_by_first : used).insert(name);
        }
    }

    bool abnf_;
    bool in_first_ = false;
};

/// An RFC often begins with the parts, and ends with the whole.
void hint_at_start(const std::string& name, const grammar_sketch& rules) {
    if (rules.used.contains(rules.first) &&
        std::none_of(rules.used_by_first.begin(), rules.used_by_first.end(),
                     [&](const std::string& each) { return rules.defined.contains(each); })) {
        hint(name + ": the start is the first rule, '" + rules.first +
             "', which is only a part of others; choose one with --start");
    }
}

void hint_at_nltk(symbol_kind symbols, const std::string& name, const grammar_sketch& rules) {
    for (const std::set<std::string>* names : {&rules.used_by_first, &rules.used}) {
        const auto missing =
            std::find_if(names->begin(), names->end(),
                         [&](const std::string& each) { return !rules.defined.contains(each); });
        if (missing != names->end()) {
            hint(name + ": '" + *missing + "' has no rules, so nothing matches it");
            break;
        }
    }
    const auto is_word = [](std::string_view literal) {
        return literal.size() > 2 && std::all_of(literal.begin(), literal.end(), is_letter);
    };
    const auto has_blank = [](std::string_view literal) {
        return literal.starts_with(' ') || literal.ends_with(' ');
    };
    if (symbols != symbol_kind::tokens &&
        std::any_of(rules.literals.begin(), rules.literals.end(), is_word) &&
        std::none_of(rules.literals.begin(), rules.literals.end(), has_blank)) {
        hint(name + ": the grammar has words but no blanks; give --tokens to match word by word");
    }
}

} // namespace

void hint_at_grammar(const grammar_flags& flags, symbol_kind symbols, const std::string& name,
                     std::string_view source, notation written_in) {
    const auto has = [&](std::string_view part) {
        return source.find(part) != std::string_view::npos;
    };
    if (written_in == notation::ebnf && flags.written_in == notation::guess &&
        (has("\\n") || has("\\t") || has("\\r"))) {
        hint(name + ": in EBNF a backslash stands for itself, and #xA for a newline; give "
                    "--notation gbnf for escapes, or else --notation ebnf");
    } else if (written_in == notation::ebnf && !flags.lexer &&
               (has("@terminals") || has("@pass"))) {
        hint(name + ": no white space is implied between symbols; give --lexer to read its "
                    "terminals as tokens");
    } else if (written_in == notation::abnf && flags.start.empty()) {
        hint_at_start(name, {source, written_in});
    } else if (written_in == notation::nltk) {
        hint_at_nltk(symbols, name, {source, written_in});
    }
}

} // namespace cli
