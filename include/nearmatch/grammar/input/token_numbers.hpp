// Numbers the tokens of a text, so that the engines can take them for characters.
#pragma once

#include <nearmatch/core/case_folding.hpp>
#include <nearmatch/grammar/compile/rule_network.hpp>

namespace nearmatch::detail {

/// A token of one character is that character. The grammar's literals come next, and then the
/// text's other tokens.
template <class = lazy>
class token_numbers {
public:
    explicit token_numbers(span<const word_literal> literals) : literals_(literals) {
        for (const word_literal& each : literals) {
            numbers_.add(each.text, next());
            words_.push_back(each.text);
        }
    }

    char32_t number(std::string_view token) {
        if (!token.empty()) {
            if (const decoded first = decode(span(token), 0); first.width == token.size()) {
                return first.symbol;
            }
        }
        const auto [found, added] = numbers_.add(std::string(token), next());
        if (added) {
            words_.emplace_back(token);
        }
        return found;
    }

    [[nodiscard]] std::string token(char32_t number) const {
        if (number >= first_word) {
            return words_[number - first_word];
        }
        std::string one;
        append_utf8(one, number);
        return one;
    }

    /// The letters and digits, and the numbers of the tokens that contain one.
    [[nodiscard]] symbol_set letters() const {
        std::u32string found;
        for (std::size_t k = 0; k < words_.size(); ++k) {
            const std::u32string symbols = to_symbols(words_[k]);
            if (std::any_of(symbols.begin(), symbols.end(),
                            [](char32_t each) { return letters_and_digits().contains(each); })) {
                found += first_word + static_cast<char32_t>(k);
            }
        }
        return letters_and_digits() | symbol_set::of(found);
    }

    /// Adds to each terminal the numbers of all tokens that its literals match.
    void add_to(heap_vector<symbol_class>& terminals) const {
        hash_map<std::string, std::u32string> by_folding;
        for (const auto& [word, number] : numbers_.entries()) {
            by_folding[fold_case(word)] += number;
        }
        for (symbol_class& each : terminals) {
            std::u32string matched;
            for_each_member(each.members & symbol_set::range(first_word, last_symbol),
                            [&](char32_t number) {
                                const word_literal& literal = literals_[number - first_word];
                                for (const char32_t other : by_folding[fold_case(literal.text)]) {
                                    const std::string word = token(other);
                                    if (literal.cases == case_rule::any ||
                                        (literal.cases == case_rule::ascii
                                             ? fold_ascii(word) == fold_ascii(literal.text)
                                             : word == literal.text)) {
                                        matched += other;
                                    }
                                }
                            });
            each.members =
                (each.members & symbol_set::range(0, first_word - 1)) | symbol_set::of(matched);
            if (each.typical >= first_word) {
                each.typical = *numbers_.find(token(each.typical));
            }
        }
    }

private:
    [[nodiscard]] char32_t next() const {
        return first_word + static_cast<char32_t>(words_.size());
    }

    span<const word_literal> literals_;
    std::vector<std::string> words_;
    hash_map<std::string, char32_t> numbers_;
};

} // namespace nearmatch::detail
