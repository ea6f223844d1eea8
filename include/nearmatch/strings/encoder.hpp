// Turns a pattern and its texts into codes. With tabulate.hpp, it is all of the string engines
// that knows the caller's symbol and policy types.
#pragma once

#include <nearmatch/core/error.hpp>
#include <nearmatch/core/sequence.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/cost/case_blind.hpp>
#include <nearmatch/cost/policy.hpp>
#include <nearmatch/cost/substitution.hpp>
#include <nearmatch/strings/alphabet.hpp>
#include <nearmatch/strings/codes.hpp>

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <type_traits>
#include <utility>

namespace nearmatch::detail {

/// For policies that only ask whether two symbols, folded or not, are equal.
template <class Policy>
struct by_equality {
    static constexpr bool applies = false;
};

template <price Mismatch, price Match>
struct by_equality<substitution<Mismatch, Match>> {
    static constexpr bool applies = true;
    static constexpr bool folds = false;
    static const auto& prices(const substitution<Mismatch, Match>& policy) { return policy; }
};

template <price Mismatch, price Match>
struct by_equality<case_blind<substitution<Mismatch, Match>>> {
    static constexpr bool applies = true;
    static constexpr bool folds = true;
    static const auto& prices(const case_blind<substitution<Mismatch, Match>>& policy) {
        return policy.policy;
    }
};

/// A model under which it matters only which pattern symbols a text symbol equals.
template <class Costs>
concept uniform_model =
    by_equality<substitution_of<Costs>>::applies && !per_symbol_gap<insertion_of<Costs>> &&
    !per_symbol_gap<deletion_of<Costs>>;

template <class Costs>
concept folding_model = uniform_model<Costs> && by_equality<substitution_of<Costs>>::folds;

/// Under a uniform model, a text symbol takes the code of the pattern symbol that it equals, and
/// all others share one. Under any other, each side has an alphabet of its own, so that a policy
/// is asked only about the symbols that occur, each in its role.
template <class Symbol, class Costs>
class encoder {
    static decltype(auto) key(const Symbol& symbol) {
        if constexpr (folding_model<Costs>) {
            return folded(symbol);
        } else {
            return symbol;
        }
    }
    using key_type = std::remove_cvref_t<decltype(key(std::declval<const Symbol&>()))>;

public:
    encoder(const Costs& costs, workspace& work)
        : costs_(&costs), pattern_symbols_(work), text_symbols_(work), pattern_codes_(work),
          text_codes_(work) {}

    template <class Element>
    void set_pattern(std::span<const Element> pattern) {
        encode(pattern, pattern_symbols_, pattern_codes_, "pattern", 0);
        pattern_ = pattern_codes_.view();
    }

    void reserve_text(std::size_t symbols) {
        text_codes_.append(symbols, [](auto /*emit*/) {});
    }

    /// Appends to the text. An error adds `base` to the offset that it names.
    template <class Element>
    void add_text(std::span<const Element> text, std::size_t base = 0) {
        if constexpr (uniform_model<Costs>) {
            const auto other = static_cast<code>(pattern_symbols_.size());
            text_codes_.append(text.size(), [&](auto emit) {
                for_each_symbol(text, [&](const Symbol& symbol, std::size_t) {
                    emit(std::min(pattern_symbols_.find(key(symbol)), other));
                });
            });
        } else {
            encode(text, text_symbols_, text_codes_, "text", base);
        }
        text_ = text_codes_.view();
    }

    /// Takes a pattern and its only text. Where their bytes can serve as codes, nothing is copied.
    template <class PatternElement, class TextElement>
    void set_pair(std::span<const PatternElement> pattern, std::span<const TextElement> text,
                  std::size_t base = 0) {
        if constexpr (uniform_model<Costs> && !folding_model<Costs> &&
                      byte_pair<PatternElement, TextElement>) {
            if (bytes_are_symbols(pattern) && bytes_are_symbols(text)) {
                pattern_ = {bytes_of(pattern), pattern.size()};
                text_ = {bytes_of(text), text.size()};
                return;
            }
        }
        set_pattern(pattern);
        add_text(text, base);
    }

    [[nodiscard]] const Costs& costs() const { return *costs_; }
    [[nodiscard]] code_view pattern() const { return pattern_; }
    [[nodiscard]] code_view text() const { return text_; }
    [[nodiscard]] const alphabet<key_type>& pattern_symbols() const { return pattern_symbols_; }
    [[nodiscard]] const alphabet<key_type>& text_symbols() const { return text_symbols_; }

    /// Whether the policy holds the pair equal.
    [[nodiscard]] bool equal(code a, code b) const {
        if constexpr (uniform_model<Costs>) {
            return a == b;
        } else {
            return holds_equal(costs_->substitution, pattern_symbols_[a], text_symbols_[b]);
        }
    }

private:
    template <class Element>
    void encode(std::span<const Element> input, alphabet<key_type>& symbols, code_string& codes,
                const char* side, std::size_t base) const {
        codes.append(input.size(), [&](auto emit) {
            for_each_symbol(input, [&](const Symbol& symbol, std::size_t at) {
                const code known = symbols.find(key(symbol));
                emit(known != symbols.absent ? known : admit(symbol, symbols, side, base + at));
            });
        });
    }

    code admit(const Symbol& symbol, alphabet<key_type>& symbols, const char* side,
               std::size_t offset) const {
        if (!accepts(costs_->substitution, symbol)) {
            throw symbol_error("the substitution costs have no symbol '" + describe(symbol) +
                                   "', which stands at offset " + std::to_string(offset) +
                                   " of the " + side,
                               offset);
        }
        return symbols.add(key(symbol));
    }

    const Costs* costs_;
    alphabet<key_type> pattern_symbols_;
    alphabet<key_type> text_symbols_;
    code_string pattern_codes_;
    code_string text_codes_;
    code_view pattern_;
    code_view text_;
};

} // namespace nearmatch::detail
