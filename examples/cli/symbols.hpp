// Every kind of symbol reaches the library as UTF-8, so that each engine is built once.
#pragma once

#include "request.hpp"

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace cli {

/// A byte or a word becomes the code point this far after its number, which takes four bytes.
inline constexpr char32_t first_stand_in = 0x10000;

/// A text, and its form for the library. The text must outlive it.
class spelled_text {
public:
    [[nodiscard]] std::string_view original() const { return original_; }
    [[nodiscard]] std::string_view spelling() const { return respelled_ ? spelling_ : original_; }

    /// An offset in the spelling as users count it: in bytes, or in words.
    [[nodiscard]] std::size_t offset(std::size_t in_spelling) const { return in_spelling / width_; }

    /// What stands between two users' offsets; words come one space apart.
    [[nodiscard]] std::string part(std::size_t begin, std::size_t end) const;
    [[nodiscard]] std::vector<std::string_view> words(std::size_t begin, std::size_t end) const;

private:
    friend class speller;

    std::string_view original_;
    std::string spelling_;
    std::vector<std::string_view> words_;
    std::size_t width_ = 1;
    bool respelled_ = false;
};

class speller {
public:
    /// With `sequences`, letters are put in upper case. A regular pattern reads bytes by itself.
    speller(const request& asked, bool sequences)
        : kind_(asked.operands[0].is_regular() ? symbol_kind::characters : asked.symbols),
          ignore_case_(asked.costs.ignore_case), sequences_(sequences) {}

    /// Whether every text is its own spelling.
    [[nodiscard]] bool keeps_text() const {
        return kind_ == symbol_kind::characters && !sequences_;
    }

    spelled_text operator()(std::string_view text);

private:
    char32_t stand_in(std::string_view word);

    symbol_kind kind_;
    bool ignore_case_;
    bool sequences_;
    std::unordered_map<std::string, char32_t> words_;
};

} // namespace cli
