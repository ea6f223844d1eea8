#pragma once

#include <nearmatch/cost/cheapest_pair.hpp>
#include <nearmatch/grammar/input/token_numbers.hpp>

namespace nearmatch::detail {

/// The `Symbols` of `policy_classes` for a text of tokens, which the policies take as `Symbol`.
template <class Symbol>
class token_symbols {
public:
    using symbol_type = Symbol;
    static constexpr bool equal_by_code = false;

    /// A `Symbol` may be a view, so this keeps its characters alive.
    struct token {
        std::string text;
        Symbol symbol = Symbol(std::move(text));

        operator const Symbol&() const { return symbol; } // NOLINT(*-explicit-*): it stands for it
    };

    explicit token_symbols(const token_numbers<>& numbers) : numbers_(&numbers) {}

    [[nodiscard]] token in_pattern(char32_t number) const { return {numbers_->token(number)}; }
    [[nodiscard]] token in_text(char32_t number) const { return in_pattern(number); }

    /// The policy's own `cheapest_pair` is for characters. A policy that has one tells longer
    /// tokens apart only by their being equal or not, so a few of them stand for all.
    template <class_policy Policy>
    [[nodiscard]] symbol_pair cheapest_pair(const Policy& policy, const symbol_set& from,
                                            const symbol_set& to) const {
        return cheapest_pair_among(by_number<Policy>{&policy, this}, from, to,
                                   in_all_cases(to) | symbol_set::range(first_word, last_symbol));
    }

private:
    template <class Policy>
    struct by_number {
        const Policy* policy;
        const token_symbols* tokens;

        auto operator()(char32_t a, char32_t b) const {
            return std::invoke(*policy, tokens->in_pattern(a).symbol, tokens->in_text(b).symbol);
        }
        [[nodiscard]] bool accepts(char32_t number) const {
            return detail::accepts(*policy, tokens->in_text(number).symbol);
        }
    };

    const token_numbers<>* numbers_;
};

} // namespace nearmatch::detail
