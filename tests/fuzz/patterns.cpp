#include "fuzz/targets.hpp"
#include "support/faults.hpp"

#include <nearmatch/nearmatch.hpp>

#include <optional>
#include <string>

namespace nm = nearmatch;

namespace {

// Small, so that the fuzzer's time goes to the parsers.
constexpr std::size_t size_limit = 500;
const nm::options frugal{.memory_limit = 1U << 24U};

/// The two verbs agree, and without assertions the nearest member is a member.
template <class Parse>
void check_parser(Parse parse, bool asserts = false) {
    try {
        const auto pattern = parse();
        const std::string_view text = "a b1";
        const auto found = nm::align(pattern, text, 12, frugal);
        const auto cost = found ? std::optional(found->cost) : std::nullopt;
        support::judge(nm::distance(pattern, text, 12, frugal) == cost ? "" : "the verbs disagree");
        // A class of code points may hold surrogates, which UTF-8 cannot spell.
        const auto wide = nm::align(pattern, U"a b1", 12, frugal);
        if (wide && !asserts && !nm::distance(pattern, wide->pattern_string, 0, frugal)) {
            support::judge("the nearest member is none");
        }
    } catch (const nm::syntax_error& fault) {
        support::judge(fault.line() > 0 && fault.column() > 0 ? "" : "a fault has no place");
    } catch (const nm::no_answer_error&) {
        // A lexer may be unable to write a repair.
        return;
    } catch (const nm::cost_error&) {
        // The cost of a known mistake may not be whole.
        return;
    } catch (const nm::limit_error&) {
        return;
    }
}

} // namespace

void fuzz::regex(std::string_view input) {
    check_parser([&] { return nm::regex(input, {.size_limit = size_limit}); },
                 input.find_first_of("^$\\") != std::string_view::npos);
}

void fuzz::prosite(std::string_view input) {
    check_parser([&] { return nm::regex::from_prosite(input, size_limit); },
                 input.find_first_of("<>") != std::string_view::npos);
}

void fuzz::abnf(std::string_view input) {
    check_parser([&] { return nm::grammar::from_abnf(input, {.size_limit = size_limit}); });
}

void fuzz::gbnf(std::string_view input) {
    check_parser([&] { return nm::grammar::from_gbnf(input, {.size_limit = size_limit}); });
}

void fuzz::ebnf(std::string_view input) {
    check_parser([&] { return nm::grammar::from_ebnf(input, {.size_limit = size_limit}); });
    check_parser(
        [&] { return nm::grammar::from_ebnf_with_lexer(input, {.size_limit = size_limit}); });
}

void fuzz::nltk(std::string_view input) {
    check_parser([&] { return nm::grammar::from_nltk(input, {.size_limit = size_limit}); });
}

void fuzz::antlr(std::string_view input) {
    // Form feeds part the grammar from the one that it may name, and that from a text.
    const auto next_part = [&input] {
        const std::string_view part = input.substr(0, input.find('\f'));
        input.remove_prefix(std::min(part.size() + 1, input.size()));
        return part;
    };
    const std::string_view source = next_part();
    const std::string other(next_part());
    const auto read = [&](bool ignore_actions) {
        return nm::grammar::from_antlr(source, {.size_limit = size_limit,
                                                .ignore_actions = ignore_actions,
                                                .find_grammar = [&](const std::string& name) {
                                                    return name == "H" ? std::optional(other)
                                                                       : std::nullopt;
                                                }});
    };
    check_parser([&] {
        nm::grammar rules = read(true);
        const auto found = nm::align(rules, input, 3, frugal);
        try {
            // By default, a text is repaired in the same way or refused.
            const auto cost = nm::distance(read(false), input, 3, frugal);
            support::judge(cost == (found ? std::optional(found->cost) : std::nullopt)
                               ? ""
                               : "ignore_actions changes a cost");
        } catch (const nm::argument_error& refusal) {
            support::judge(std::string_view(refusal.what()).find("ignore_actions") !=
                                   std::string::npos
                               ? ""
                               : refusal.what());
        }
        return rules;
    });
}

void fuzz::att(std::string_view input) {
    check_parser([&] {
        nm::automaton read = nm::from_att(input);
        // The alphabet below leaves out NUL, which cannot be written.
        if (input.find('\0') != std::string_view::npos) {
            return read;
        }
        const nm::automaton again =
            nm::from_att(nm::to_att(read, nm::symbol_set::range(1, 0x7FFFFFFF)));
        support::judge(nm::distance(read, U"ab", 12) == nm::distance(again, U"ab", 12)
                           ? ""
                           : "writing changes the language");
        return read;
    });
}
