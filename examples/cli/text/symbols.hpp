// Every kind of symbol reaches the library as UTF-8, so that each engine is built once.
#pragma once

#include "cli/text/normaliser.hpp"

#include <unordered_map>

namespace cli {

/// A byte or a word becomes the code point this far after its number, which takes four bytes.
inline constexpr char32_t first_stand_in = 0x10000;

enum class symbol_kind : std::uint8_t { characters, bytes, tokens };

/// A text, and its form for the library. The text must outlive it.
class spelled_text {
public:
    /// A text that is its own spelling.
    explicit spelled_text(std::string_view text = {}) : original_(text) {}

    [[nodiscard]] std::string_view original() const { return original_; }
    [[nodiscard]] std::string_view spelling() const { return respelled_ ? spelling_ : original_; }

    [[nodiscard]] bool is_respelled() const { return respelled_; }

    /// An offset in the spelling as users count it: in bytes, or in words.
    [[nodiscard]] std::size_t offset(std::size_t in_spelling) const;

    /// A users' offset in bytes.
    [[nodiscard]] std::size_t byte_at(std::size_t offset) const;

    /// What stands between two users' offsets; words come one space apart.
    [[nodiscard]] std::string part(std::size_t begin, std::size_t end) const;
    /// What stands between two offsets in the spelling of characters or bytes, as it was written.
    /// Where they cut through a letter and its marks, that piece stays composed.
    [[nodiscard]] std::string as_written(std::size_t begin, std::size_t end) const;

private:
    friend class speller;

    std::string_view original_;
    std::string spelling_;
    std::vector<std::string_view> words_;
    /// Where each word stands in a spelling that holds the words themselves.
    std::vector<std::size_t> starts_;
    offset_map changes_;
    std::size_t width_ = 1;
    bool respelled_ = false;
};

/// What Unicode's white space separates.
std::vector<std::string_view> words_of(std::string_view text);

/// What a sign separates. Parts may be empty, and there is at least one.
std::vector<std::string> parts_of(std::string_view text, char sign);

/// The text without these signs at its ends.
std::string trimmed(std::string text, const char* signs = " \t\r\n");

/// A text as words, bytes or characters, for what needs no costs and so no spelling.
template <class Symbols>
Symbols as_symbols(std::string_view text) {
    if constexpr (std::same_as<Symbols, std::vector<std::string_view>>) {
        return words_of(text);
    } else {
        return Symbols(text.begin(), text.end());
    }
}

template <class Use>
auto with_symbols(symbol_kind kind, std::string_view text, Use use) {
    if (kind == symbol_kind::tokens) {
        return use(words_of(text));
    }
    return kind == symbol_kind::bytes ? use(as_symbols<std::vector<unsigned char>>(text))
                                      : use(text);
}

struct spelling_rules {
    symbol_kind kind;
    /// A language gets words as they are, each with a space after it.
    bool for_language;
    bool ignore_case;
    /// Letters are put in upper case.
    bool sequences;
    /// Unless it is 0, this letter stands for both T and U in all but proteins.
    char thymine;
};

class speller : spelling_rules {
public:
    speller(const spelling_rules& rules, normaliser normal)
        : spelling_rules(rules), normal_(std::move(normal)) {}

    /// The reverse complement of each line, with U for T if the spellings have that and the line
    /// has no T.
    [[nodiscard]] std::string other_strand(std::string_view bases, bool by_line = false) const {
        return nm::detail::other_strand(bases, by_line, thymine == 'U');
    }

    spelled_text operator()(std::string_view text);
    /// The characters of the text as they are compared, whatever the kind of symbol.
    spelled_text characters(std::string_view text);
    /// Lines that each end in LF, as their spellings do. Only the offsets at which lines begin lead
    /// back, and they count bytes.
    spelled_text lines(std::string_view text);

private:
    char32_t stand_in(std::string_view word);

    normaliser normal_;
    std::unordered_map<std::string, char32_t> words_;
};

} // namespace cli
