// What each step of a repair adds to the counts that break ties (weight.hpp), and what a known
// mistake costs. Every grammar engine takes both from here, so all prefer the same repairs.
#pragma once

#include <nearmatch/grammar/compile/rule_network.hpp>
#include <nearmatch/pricing/price_source.hpp>
#include <nearmatch/pricing/weight.hpp>

namespace nearmatch::detail {

/// The two numbers of a `weight` that are no cost.
struct tie_counts {
    std::int64_t tie = 0;
    std::int64_t content = 0;

    template <class Number>
    [[nodiscard]] weight<Number> at(Number cost) const {
        return {std::move(cost), tie, content};
    }

    friend tie_counts operator+(tie_counts a, tie_counts b) {
        return {std::min(a.tie + b.tie, tie::most), std::min(a.content + b.content, tie::most)};
    }
    friend bool operator==(const tie_counts&, const tie_counts&) = default;
    friend bool operator<(tie_counts a, tie_counts b) {
        return a.content != b.content ? a.content < b.content : a.tie < b.tie;
    }
};

struct tie_rules {
    tie_rules(const rule_network& network, const symbol_set& letter_set)
        : letters(&letter_set), edit_content(network.mistakes.empty() ? 0 : tie::letter) {
        for (const symbol_class& each : network.terminals) {
            catches_all = catches_all || (each.tag & terminal_tag::catch_all) != 0;
        }
    }

    /// What a terminal adds to any step in which it reads or supplies a symbol.
    static tie_counts read_by(const symbol_class& terminal) {
        return {0, (terminal.tag & terminal_tag::catch_all) != 0 ? tie::caught : 0};
    }

    static constexpr tie_counts misread{tie::lost - tie::longer};

    static tie_counts undone(const compiled_mistake& mistake) {
        return {tie::longer * static_cast<std::int64_t>(mistake.symbols.size() + 1),
                tie::letter * mistake.doubt};
    }

    [[nodiscard]] tie_counts replaced(char32_t member, char32_t symbol) const {
        return {tie::lost * (catches_all ? 2 : 1), std::max(content(member), content(symbol))};
    }
    [[nodiscard]] tie_counts supplied(char32_t member) const {
        return {tie::longer, content(member)};
    }
    [[nodiscard]] tie_counts removed(char32_t symbol) const {
        return {tie::lost - tie::longer, content(symbol)};
    }

    /// Whether to remove the symbol at this offset counts only `tie::doubled`. `removal` is the
    /// `content` of that edit.
    [[nodiscard]] bool doubles_sign(span<const std::uint32_t> rows, std::size_t offset,
                                    std::int64_t removal) const {
        return catches_all && offset > 0 && rows[offset - 1] == rows[offset] &&
               removal == edit_content;
    }

    /// The symbols that count as letters or digits.
    const symbol_set* letters;
    /// The grammar has a catch-all class, so that most stray signs could be built into something.
    /// Against that, a replaced symbol counts twice as lost, and a doubled sign that is removed not
    /// at all.
    bool catches_all = false;
    /// What each edit adds to `weight::content`, so that a known mistake or a look-alike goes
    /// before it.
    std::int64_t edit_content;

private:
    [[nodiscard]] std::int64_t content(char32_t symbol) const {
        return edit_content + (letters->contains(symbol) ? tie::letter : 0);
    }
};

/// The cost of a known mistake, in the units of the source.
template <class Number>
double mistake_price(const price_source<Number>& source, const compiled_mistake& mistake) {
    if constexpr (std::floating_point<Number>) {
        if (source.choice == unit_choice::open) {
            return static_cast<double>(source.in_units(to_number<Number>(mistake.cost)));
        }
    }
    // Scaling a decimal may leave it a rounding away from whole.
    const auto whole = std::round(mistake.cost);
    if (std::abs(mistake.cost - whole) > 1e-12 * whole) {
        throw cost_error("the cost of the mistake '" + describe(mistake.name) +
                         "' is not whole, as the other costs are");
    }
    return whole;
}

} // namespace nearmatch::detail
