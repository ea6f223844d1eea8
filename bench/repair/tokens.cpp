// One wrong token in each of some Java sources.
#include "../data.hpp"
#include "tables.hpp"

#include <nearmatch/grammar.hpp>

#include <array>
#include <filesystem>
#include <iostream>
#include <random>

namespace nm = nearmatch;

namespace bench {
namespace {

using java_tokens = std::vector<std::string_view>;

/// Java's tokens, found without the grammar that is being measured.
java_tokens tokens_in(std::string_view source) {
    constexpr std::array<std::string_view, 23> signs{
        ">>>=", "<<=", ">>=", "...", "->", "::", "==", "<=", ">=", "!=", "&&", "||",
        "++",   "--",  "+=",  "-=",  "*=", "/=", "&=", "|=", "^=", "%=", "@"};
    const auto in_word = [](char c) {
        return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '$';
    };
    java_tokens all;
    for (std::size_t size = 0; !source.empty();
         source.remove_prefix(std::min(size, source.size()))) {
        size = 1;
        if (source.starts_with("//") || source.starts_with("/*")) {
            size = source[1] == '/' ? source.find('\n')
                                    : std::min(source.find("*/", 2), source.size()) + 2;
            continue;
        }
        if (source[0] == '"' || source[0] == '\'') {
            while (size < source.size() && source[size] != source[0]) {
                size += source[size] == '\\' ? 2U : 1U;
            }
            ++size;
        }
        const bool number = std::isdigit(static_cast<unsigned char>(source[0])) != 0;
        while (in_word(source[0]) && size < source.size() &&
               (in_word(source[size]) || (number && source[size] == '.'))) {
            ++size;
        }
        for (const std::string_view sign : signs) {
            size = source.starts_with(sign) ? std::max(size, sign.size()) : size;
        }
        if (source[0] > ' ') {
            all.push_back(source.substr(0, size));
        }
    }
    return all;
}

struct token_tally {
    std::size_t tried = 0;
    std::size_t in_time = 0;
    std::size_t restored = 0;
    std::vector<double> times;
};

/// Deletes, doubles or replaces a token.
std::string with_slip(const std::string& source, const java_tokens& tokens, std::size_t kind,
                      std::mt19937_64& random) {
    const std::string_view old = tokens[random() % tokens.size()];
    const std::string fresh = kind == 0   ? ""
                              : kind == 1 ? std::string(old) + ' ' + std::string(old)
                                          : std::string(tokens[random() % tokens.size()]);
    return std::string(source).replace(static_cast<std::size_t>(old.data() - source.data()),
                                       old.size(), ' ' + fresh + ' ');
}

/// Deletes the closing quote of a string, if there is one.
std::string without_quote(const std::string& source, java_tokens tokens, std::mt19937_64& random) {
    std::erase_if(tokens, [](std::string_view token) { return token[0] != '"'; });
    return tokens.empty() ? source
                          : std::string(source).erase(
                                static_cast<std::size_t>(&tokens[random() % tokens.size()].back() -
                                                         source.data()),
                                1);
}

/// A slip that leaves a member does not count.
void try_slip(const nm::grammar& java, const std::string& slipped, const java_tokens& tokens,
              token_tally& count) {
    nm::grammar_alignment<std::int64_t> found;
    const double time = milliseconds([&] { found = nm::align(java, slipped); });
    if (found.cost == 0) {
        return;
    }
    const bool good =
        found.cost == 1 && time <= 500 && nm::distance(java, found.pattern_string) == 0;
    ++count.tried;
    count.in_time += good ? 1U : 0U;
    count.restored += tokens_in(found.pattern_string) == tokens ? 1U : 0U;
    count.times.push_back(time);
    if (!good) {
        std::clog << "missed: a slip among " << tokens.size() << " tokens, cost " << found.cost
                  << ", " << time << " ms\n";
    }
}

} // namespace

void print_tokens(std::uint64_t seed, const std::string& parser, const std::string& lexer,
                  const std::string& folder) {
    const nm::grammar java = nm::grammar::from_antlr(text_file(parser), text_file(lexer));
    std::vector<std::string> paths;
    for (const auto& file : std::filesystem::recursive_directory_iterator(folder)) {
        if (file.path().extension() == ".java") {
            paths.push_back(file.path().string());
        }
    }
    std::sort(paths.begin(), paths.end());
    std::mt19937_64 random(seed);
    std::mt19937_64 for_quotes(seed);
    std::size_t members = 0;
    std::array<token_tally, 4> counts;
    for (const std::string& path : paths) {
        const std::string source = text_file(path);
        if (!nm::distance(java, source, 0)) {
            std::clog << "no member: " << path << '\n';
            continue;
        }
        ++members;
        const java_tokens tokens = tokens_in(source);
        for (std::size_t kind = 0;
             kind < counts.size() && std::count(source.begin(), source.end(), '\n') <= 2000;
             ++kind) {
            try_slip(java,
                     kind < 3 ? with_slip(source, tokens, kind, random)
                              : without_quote(source, tokens, for_quotes),
                     tokens, counts.at(kind));
        }
    }
    std::cout << members << " of " << paths.size() << " sources are members.\n\n"
              << "| a token is | slips | at the least cost within 0.5 s | original tokens | "
                 "median, ms | worst, ms |\n|---|---|---|---|---|---|\n";
    for (std::size_t kind = 0; kind < counts.size(); ++kind) {
        auto& [tried, in_time, restored, times] = counts.at(kind);
        std::sort(times.begin(), times.end());
        std::cout << "| "
                  << std::array{"deleted", "doubled", "replaced", "an unclosed string"}.at(kind)
                  << " | " << tried << " | " << percent(in_time, tried) << "% | "
                  << percent(restored, tried) << "% | " << times.at(tried / 2) << " | "
                  << times.back() << " |\n";
    }
}

} // namespace bench
