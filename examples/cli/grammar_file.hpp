#pragma once

#include "request.hpp"

#include <optional>
#include <string>

namespace cli {

/// The operand of -g, with its notation and any lexer that it names.
class grammar_file {
public:
    static bool is_built_in(const std::string& path) {
        return path == "json" || path == "lenient-json";
    }

    /// `source` is what the file holds. It gives the hints that the source calls for.
    grammar_file(const request& asked, std::string path, std::string source);

    /// Throws `source_fault` for a fault in either source.
    [[nodiscard]] nearmatch::grammar compile(const nearmatch::grammar_options& flags) const;
    [[nodiscard]] bool may_have_mistakes() const {
        return notation_ == notation::gbnf && source_.find("=>") != std::string::npos;
    }

private:
    void find_lexer();
    [[nodiscard]] nearmatch::grammar read(const nearmatch::grammar_options& flags) const;

    std::string path_;
    std::string source_;
    notation notation_;
    bool with_lexer_;
    std::string lexer_path_;
    std::optional<std::string> lexer_source_;
};

} // namespace cli
