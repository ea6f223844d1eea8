#include "files.hpp"
#include "matcher_for.hpp"
#include "records.hpp"
#include "symbols.hpp"

#include <filesystem>
#include <map>

namespace cli {
namespace {

/// By the file's name, or else by the first sign between a rule's name and its body.
notation guess_notation(const std::string& path, std::string_view source) {
    const std::map<std::string, notation> by_extension{{".abnf", notation::abnf},
                                                       {".gbnf", notation::gbnf},
                                                       {".ebnf", notation::ebnf},
                                                       {".cfg", notation::nltk}};
    const auto known =
        by_extension.find(nm::fold_case(std::filesystem::path(path).extension().string()));
    if (known != by_extension.end()) {
        return known->second;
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

nm::grammar read_grammar(const request& asked, const std::string& source, bool sequences) {
    const std::string& path = asked.operands[0].value;
    const nm::grammar_options flags{.start = asked.grammar.start,
                                    .ignore_case = asked.costs.ignore_case || sequences};
    if (path == "json") {
        return nm::grammar::json(flags);
    }

    const notation given = asked.grammar.written_in;
    switch (given == notation::guess ? guess_notation(path, source) : given) {
    case notation::abnf:
        return nm::grammar::from_abnf(source, flags);
    case notation::gbnf:
        return nm::grammar::from_gbnf(source, flags);
    case notation::ebnf:
        return nm::grammar::from_ebnf(source, flags);
    default:
        return nm::grammar::from_nltk(source, flags);
    }
}

} // namespace

matcher_factory grammar_matchers(const request& asked) {
    const std::string& path = asked.operands[0].value;
    const std::string source =
        path == "json" ? "" : decode_text(read_file(path), display_name(path));
    return with_cost_model(asked, [&]<class Costs>(const Costs& costs, number scale) {
        return matcher_factory([=, &asked](std::string_view /*path*/,
                                           bool sequences) -> std::shared_ptr<const matcher> {
            const nm::grammar pattern = read_grammar(asked, source, sequences);
            const auto make =
                [&]<class Element>(Element /*kind*/) -> std::shared_ptr<const matcher> {
                return std::make_shared<matcher_for<nm::grammar, Element, Costs>>(pattern, costs,
                                                                                  scale, asked);
            };
            return asked.symbols == symbol_kind::tokens  ? make(std::string_view())
                   : asked.symbols == symbol_kind::bytes ? make(std::uint8_t())
                                                         : make(char());
        });
    });
}

} // namespace cli
