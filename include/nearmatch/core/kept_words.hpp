#pragma once

#include <nearmatch/core/config.hpp>

namespace nearmatch::detail {

/// For a word that only points to its characters, `view` is a view of them.
template <class Word>
struct borrowed_word {};
template <class Unit, class Traits>
struct borrowed_word<std::basic_string_view<Unit, Traits>> {
    using view = std::basic_string_view<Unit, Traits>;
};
template <class Unit>
requires std::same_as<const Unit, const char> || std::same_as<const Unit, const wchar_t> ||
    std::same_as<const Unit, const char8_t> || std::same_as<const Unit, const char16_t> ||
    std::same_as<const Unit, const char32_t>
struct borrowed_word<Unit*> {
    using view = std::basic_string_view<std::remove_const_t<Unit>>;
};

template <class Word>
concept borrows_characters = requires {
    typename borrowed_word<Word>::view;
};

/// A `std::vector` of views or C strings, which point to a copy of their characters. Copies of the
/// vector share that.
template <borrows_characters Word>
class kept_words : public std::vector<Word> {
    using view = typename borrowed_word<Word>::view;
    using characters = std::basic_string<typename view::value_type>;

public:
    kept_words() = default;
    // NOLINTNEXTLINE(*-explicit-*): it stands for the vector
    kept_words(const std::vector<Word>& words) { assign(words.begin(), words.end()); }
    kept_words(std::initializer_list<Word> words) { assign(words.begin(), words.end()); }

    template <class Iterator>
    void assign(Iterator first, Iterator last) {
        std::vector<Word> words(first, last);
        auto kept = std::make_shared<characters>();
        for (const view word : words) {
            kept->append(word.data(), word.size()).push_back({});
        }
        auto* next = kept->data();
        for (Word& word : words) {
            const std::size_t size = view(word).size();
            if constexpr (std::is_pointer_v<Word>) {
                word = next;
            } else {
                word = Word(next, size);
            }
            next += size + 1;
        }
        this->swap(words);
        characters_ = std::move(kept);
    }

    /// The comparisons look at the characters, even of C strings.
    friend bool operator==(const kept_words& a, const std::vector<Word>& b) {
        return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                          [](view x, view y) { return x == y; });
    }
    friend bool operator==(const kept_words& a, const kept_words& b) {
        return a == static_cast<const std::vector<Word>&>(b);
    }

private:
    std::shared_ptr<const characters> characters_;
};

template <class String>
struct kept_form {
    using type = String;
};
template <borrows_characters Word>
struct kept_form<std::vector<Word>> {
    using type = kept_words<Word>;
};

/// The string, or for a vector of views one that keeps their characters.
template <class String>
using kept_string = typename kept_form<String>::type;

} // namespace nearmatch::detail
