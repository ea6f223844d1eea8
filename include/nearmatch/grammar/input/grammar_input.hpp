// The two ways in which a grammar reads a text: as characters or numbers, and as tokens.
#pragma once

#include <nearmatch/automata/search/symbol_text.hpp>
#include <nearmatch/core/character_classes.hpp>
#include <nearmatch/core/error.hpp>
#include <nearmatch/core/pattern_kinds.hpp>
#include <nearmatch/core/sequence.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/grammar/compile/compiled_grammar.hpp>
#include <nearmatch/grammar/input/coded_text.hpp>
#include <nearmatch/grammar/input/token_numbers.hpp>
#include <nearmatch/grammar/run/grammar_solver.hpp>
#include <nearmatch/pricing/token_costs.hpp>

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace nearmatch::detail {

inline void check_text_size(std::size_t symbols) {
    if (symbols >= endless_gap) {
        throw limit_error("a grammar has a limit of 2^30 symbols in a text");
    }
}

template <class Element>
std::span<const Element> within_limit(std::span<const Element> text) {
    check_text_size(fewest_symbols(text));
    return text;
}

/// The arguments must outlive it. `costs` prices the symbols of `text`.
template <class Element, class Costs>
struct reading {
    using member = member_string<Element>;

    reading(const compiled_grammar& pattern, std::span<const Element> whole, const Costs& model,
            workspace& work)
        : elements(within_limit(whole)), costs(model),
          text(symbol_text(whole), work), problem{
                                              &pattern.for_characters(), &text,
                                              [](std::vector<symbol_class> all) { return all; }} {}
    reading(const reading&) = delete;
    reading& operator=(const reading&) = delete;
    ~reading() = default;

    static const symbol_set& letters() { return letters_and_digits(); }
    static void append(member& out, char32_t symbol) { append_symbol(out, symbol); }

    std::span<const Element> elements;
    const Costs& costs;
    coded_text text;
    grammar_problem problem;
};

template <token_element Element, class Costs>
struct reading<Element, Costs> {
    using member = std::vector<std::string>;

    reading(const compiled_grammar& pattern, std::span<const Element> whole, const Costs& model,
            workspace& work)
        : numbers(pattern.for_tokens().network().words), elements(within_limit(whole)),
          costs(model, numbers), text(symbol_text(std::span<const char32_t>(numbered(work))), work),
          problem{&pattern.for_tokens(), &text,
                  [this](std::vector<symbol_class> all) { return numbers.adapt(std::move(all)); }},
          letters_(numbers.letters()) {}
    reading(const reading&) = delete;
    reading& operator=(const reading&) = delete;
    ~reading() = default;

    [[nodiscard]] const symbol_set& letters() const { return letters_; }
    void append(member& out, char32_t symbol) const { out.push_back(numbers.token(symbol)); }

    token_numbers numbers;
    std::span<const Element> elements;
    token_costs<Costs, element_symbol_t<Element>> costs;
    coded_text text;
    grammar_problem problem;

private:
    scratch_vector<char32_t> numbered(workspace& work) {
        scratch_vector<char32_t> all(&work);
        for (const std::string_view token : elements) {
            const char32_t number = numbers.number(token);
            if (!costs.substitution.accepts(number)) {
                throw symbol_error("the substitution costs have no token '" + describe(token) +
                                       "', which stands at offset " + std::to_string(all.size()) +
                                       " of the text",
                                   all.size());
            }
            all.push_back(number);
        }
        return all;
    }

    symbol_set letters_;
};

} // namespace nearmatch::detail
