// A cost model for tokens, as one for their numbers.
#pragma once

#include <nearmatch/core/case_folding.hpp>
#include <nearmatch/core/symbol_set.hpp>
#include <nearmatch/cost/cheapest_pair.hpp>
#include <nearmatch/cost/gap.hpp>
#include <nearmatch/cost/policy.hpp>
#include <nearmatch/grammar/input/token_numbers.hpp>

#include <functional>
#include <type_traits>
#include <vector>

namespace nearmatch::detail {

template <class Policy, class Symbol>
struct token_pairs {
    const Policy* policy;
    const token_numbers* numbers;

    auto operator()(char32_t a, char32_t b) const {
        return std::invoke(*policy, Symbol(numbers->token(a)), Symbol(numbers->token(b)));
    }
    [[nodiscard]] bool equal(char32_t a, char32_t b) const {
        return holds_equal(*policy, Symbol(numbers->token(a)), Symbol(numbers->token(b)));
    }
    [[nodiscard]] bool accepts(char32_t symbol) const {
        return detail::accepts(*policy, Symbol(numbers->token(symbol)));
    }
    /// The policy's own is for characters. To those that have one, tokens are equal or not.
    [[nodiscard]] symbol_pair
    cheapest_pair(const symbol_set& from,
                  const symbol_set& to) const requires class_policy<Policy> {
        return cheapest_pair_among(*this, from, to,
                                   in_all_cases(to) | symbol_set::range(first_word, last_symbol));
    }
    [[nodiscard]] double least() const { return declared_floor(*policy); }
    [[nodiscard]] cost_properties properties() const { return properties_of(*policy); }
};

/// For gaps whose prices depend on their tokens.
template <class Policy, class Symbol>
class token_gap {
public:
    struct extender {
        line_of<Policy> line;
        const token_numbers* numbers;

        auto operator()(char32_t symbol) const {
            return extension(line, Symbol(numbers->token(symbol)));
        }
    };

    token_gap(const Policy& policy, const token_numbers& numbers) : policy_(&policy) {
        for (const auto& line : policy.lines()) {
            lines_.push_back({line.open, {line, &numbers}});
        }
    }

    [[nodiscard]] const auto& lines() const { return lines_; }
    [[nodiscard]] cost_properties properties() const { return properties_of(*policy_); }

private:
    const Policy* policy_;
    std::vector<gap_line<decltype(line_of<Policy>::open), extender>> lines_;
};

/// The costs and the numbers must outlive it.
template <cost_model Costs, class Symbol>
struct token_costs {
    template <class Policy>
    using gap =
        std::conditional_t<per_symbol_gap<Policy>, token_gap<Policy, Symbol>, const Policy&>;

    template <class Policy>
    static gap<Policy> wrapped(const Policy& policy,
                               [[maybe_unused]] const token_numbers& numbers) {
        if constexpr (per_symbol_gap<Policy>) {
            return {policy, numbers};
        } else {
            return policy;
        }
    }

    token_costs(const Costs& costs, const token_numbers& numbers)
        : substitution{&costs.substitution, &numbers}, insertion(wrapped(costs.insertion, numbers)),
          deletion(wrapped(costs.deletion, numbers)) {}

    token_pairs<substitution_of<Costs>, Symbol> substitution;
    gap<insertion_of<Costs>> insertion;
    gap<deletion_of<Costs>> deletion;
};

} // namespace nearmatch::detail
