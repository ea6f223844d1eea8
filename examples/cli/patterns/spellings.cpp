// Composing a text must not hide from a pattern what it asks for. NFC turns the Kelvin sign into K,
// which `[^\x00-\x7F]` would miss, and it takes an accent into its letter, where `\p{Mn}` would
// miss that. So a symbol stays as it is if the flags tell it from its composed form.
#include "cli/input/residues.hpp"
#include "cli/patterns/grammar_file.hpp"
#include "cli/patterns/pattern_flags.hpp"

#include <set>

namespace cli {
namespace {

bool changes_alone(char32_t symbol, std::u32string_view normal) {
    return normal.size() != 1 || normal[0] != symbol;
}

/// An expression without a class or a numeric escape is like a string, and tells nothing apart.
bool names_code_points(std::string_view source) {
    const auto has = [&](std::string_view part) {
        return source.find(part) != std::string_view::npos;
    };
    return has("[") || has("\\x") || has("\\u") || has("\\p") || has("\\P");
}

/// The distinct classes of some expressions, in which a literal is a class of one.
class expression_classes {
public:
    explicit expression_classes(const pattern_flags& asked) {
        for (const listed_pattern& each : asked.patterns) {
            add(each.is_expression ? each.value : "");
        }
        for (const operand& each : asked.operands) {
            add(each.kind == operand::form::regex && asked.patterns.empty() ? each.value : "");
        }
    }

    [[nodiscard]] bool tell_apart(char32_t symbol, std::u32string_view normal) const {
        return std::any_of(all_.begin(), all_.end(), [&](const nm::symbol_set& members) {
            // A class of a few symbols is a choice of literals, which gain their normal forms. But
            // no symbol beyond ASCII is lost among those within it.
            const bool negated = members.contains(0x10FFFF);
            const bool wide = (negated ? ~members : members).size() > 16;
            const bool into_ascii = normal[0] < 0x80;
            const bool holds = members.contains(symbol);
            const bool holds_normal = std::all_of(normal.begin(), normal.end(), [&](char32_t part) {
                return members.contains(part);
            });
            return holds != holds_normal && (holds != negated ? wide || into_ascii || negated
                                                              : wide && (into_ascii || negated));
        });
    }

    /// Whether a class asks for the mark without a letter, and none for a letter that may have one.
    [[nodiscard]] bool ask_for(char32_t mark) const {
        static const nm::symbol_set letters = [] {
            nm::symbol_set all;
            for (const nm::transition& each : nm::automaton(nm::regex("\\p{L}")).transitions()) {
                all = all | each.symbols;
            }
            return all;
        }();
        bool asked = false;
        for (const nm::symbol_set& members : all_) {
            const nm::symbol_set held = members & letters;
            if (!(held - nm::symbol_set::range(0, 0x7F)).empty() && !held.contains(U'a')) {
                return false;
            }
            asked = asked || (held.empty() && members.contains(mark));
        }
        return asked;
    }

private:
    void add(std::string_view source) {
        if (!names_code_points(source)) {
            return;
        }
        try {
            for (nm::transition& each :
                 nm::automaton(normal_expression(source, marks_only_, {})).transitions()) {
                std::u32string key;
                for (const auto [first, last] : each.symbols.ranges()) {
                    key += {first, last};
                }
                if (known_.insert(std::move(key)).second) {
                    all_.push_back(std::move(each.symbols));
                }
            }
        } catch (const nm::syntax_error&) { // It is reported where the expression is compiled.
        }
    }

    normaliser marks_only_{normal_form::composed, changes_alone};
    std::set<std::u32string> known_;
    std::vector<nm::symbol_set> all_;
};

bool has_price(const pattern_flags& asked, char32_t symbol) {
    return std::any_of(
        asked.costs.prices.begin(), asked.costs.prices.end(),
        [&](const nm::listed_price& each) { return each.from == symbol || each.to == symbol; });
}

} // namespace

normaliser normaliser_for(const pattern_flags& asked, bool sequences) {
    bool from_file = false;
    bool json = false;
    for (const operand& each : asked.operands) {
        const bool grammar = each.kind == operand::form::grammar;
        from_file = from_file || grammar || each.kind == operand::form::automaton;
        // JSON takes accents in any form, and a mark after the escape \n must not turn that into ñ.
        json = json || (grammar && grammar_file::is_built_in(each.value));
    }
    if (sequences || json || asked.both_strands || asked.symbols == symbol_kind::bytes) {
        return normaliser(normal_form::none);
    }
    if (asked.costs.ignore_accents) {
        return normaliser(normal_form::unaccented);
    }
    // Most texts have no symbol in doubt, so the classes are listed when the first one comes.
    auto keeps = [&asked, from_file, classes = std::optional<expression_classes>()](
                     char32_t symbol, std::u32string_view normal) mutable {
        const bool changes = changes_alone(symbol, normal);
        if (has_price(asked, symbol) || (from_file && changes)) {
            return true;
        }
        if (!classes) {
            classes.emplace(asked);
        }
        return changes ? classes->tell_apart(symbol, normal) : classes->ask_for(symbol);
    };
    return normaliser(normal_form::composed, std::move(keeps));
}

char written_thymine(const pattern_flags& asked) {
    std::string letters;
    bool prosite = false;
    for (const operand& each : asked.operands) {
        // A string takes either letter. Its own suits what is shown of the other strand.
        const bool shown = asked.both_strands && &each == asked.operands.data();
        letters += !each.is_file() && (each.is_language() || shown) ? each.value : "";
        prosite = prosite || each.kind == operand::form::prosite;
    }
    for (const nm::listed_price& each : asked.costs.prices) {
        nm::append_utf8(letters, each.from.value_or(0));
        nm::append_utf8(letters, each.to.value_or(0));
    }
    if (count_letters(letters, "U") == 0) {
        return 'T';
    }
    return count_letters(letters, "T") == 0 ? 'U' : prosite ? '\0' : 'T';
}

speller speller_for(const pattern_flags& asked, bool sequences, char thymine) {
    const bool for_language = asked.operands[0].is_language();
    // A language reads bytes by itself.
    const symbol_kind kind = for_language && asked.symbols == symbol_kind::bytes
                                 ? symbol_kind::characters
                                 : asked.symbols;
    return {{kind, for_language, asked.costs.ignore_case, sequences, thymine},
            normaliser_for(asked, sequences)};
}

std::function<nm::regex(std::string_view)>
expression_compiler(const pattern_flags& asked, bool sequences, std::string_view letters) {
    const nm::regex_options flags{.ignore_case = asked.costs.ignore_case || sequences,
                                  .whole_words = asked.whole_words,
                                  .whole_lines = asked.whole_lines,
                                  .nucleotide_codes =
                                      asked.costs.iupac != nucleotide_codes::literal};
    if (asked.symbols == symbol_kind::bytes) {
        return [flags](std::string_view source) {
            const auto bytes = as_symbols<std::vector<unsigned char>>(source);
            return nm::regex(std::u32string(bytes.begin(), bytes.end()), flags);
        };
    }
    const bool nucleotides = (sequences || asked.both_strands) &&
                             letters.find_first_of("EFILPQ") == std::string_view::npos;
    return
        [flags, normal = normaliser_for(asked, sequences),
         thymine = nucleotides ? written_thymine(asked) : '\0'](std::string_view source) mutable {
            return normal_expression(source, normal, flags, thymine);
        };
}

} // namespace cli
