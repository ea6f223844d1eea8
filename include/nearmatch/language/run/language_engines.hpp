// The entry points of the engine for two languages. They do not know the caller's policies, so the
// compiled form holds them ready for every model.
#pragma once

#include <nearmatch/language/compile/side.hpp>
#include <nearmatch/language/plan.hpp>
#include <nearmatch/language/product/forks.hpp>
#include <nearmatch/language/product/nearest_pair.hpp>

namespace nearmatch::detail {

/// Each engine returns nothing beyond the limit, and throws `inexact_sums` if it needs wider
/// numbers.
template <class Number>
struct language_engines {
    using result = std::optional<nearest_pair<Number>>;

    /// Finds the nearest pair with a member of each language.
    static result between(const language_side& first, const language_side& second,
                          const class_source<Number>& source, const Number& limit, workspace& work);
    /// Finds the nearest pair of two different members of a regular language.
    static result within(const language_side& side, const class_source<Number>& source,
                         const Number& limit, workspace& work);
};

/// No price is negative, so no sum that matters is above twice the answer, or else the limit.
template <class Number>
void require_exact_pair(const std::optional<nearest_pair<Number>>& found, const Number& limit,
                        const class_source<Number>& source) {
    if constexpr (std::same_as<Number, double>) {
        source.require_exact(2 * (found ? found->cost : is_finite(limit) ? limit : 0));
    }
}

/// Throws `cost_error` unless the gaps are of the kind that forks.hpp relies on.
template <class Number>
void require_plain_gaps(gap_prices<Number>& gaps, std::size_t longest) {
    if (gaps.per_symbol ||
        std::any_of(gaps.opens.begin(), gaps.opens.end(),
                    [](const Number& open) { return open < Number{}; }) ||
        (gaps.function && longest > 1 && gaps.owed(1) + gaps.owed(1) < gaps.owed(2))) {
        throw cost_error(
            "an inner distance needs gaps whose prices do not depend on their symbols, "
            "and that cost no more whole than split");
    }
}

template <class Number>
auto language_engines<Number>::between(const language_side& first, const language_side& second,
                                       const class_source<Number>& source, const Number& limit,
                                       workspace& work) -> result {
    const bool flat_first = plan_languages(first, work.settings()).flat_first;
    class_pricer<Number> prices(source, second.longest, first.longest, work);
    const std::array<std::pair<state_id, state_id>, 1> start{};
    result found =
        pair_finder<Number>((flat_first ? first : second).machine,
                            (flat_first ? second : first).machine, flat_first, prices, work)
            .find(start, limit);
    require_exact_pair(found, limit, source);
    return found;
}

template <class Number>
auto language_engines<Number>::within(const language_side& side, const class_source<Number>& source,
                                      const Number& limit, workspace& work) -> result {
    const bool flat_first = plan_languages(side, work.settings()).flat_first;
    class_pricer<Number> prices(source, side.longest, side.longest, work);
    require_plain_gaps(prices.deletions, side.longest);
    require_plain_gaps(prices.insertions, side.longest);
    const fork_finder<> forks(side.machine, source.special(), work);
    pair_finder<Number> finder(forks.machine, forks.machine, flat_first, prices, work);
    for (const symbol_class& each : side.machine.terminals) {
        for (const char32_t member : forks.samples(each.members)) {
            const symbol_class one{member, member, each.offset};
            if (Number{} < prices.pair(one, one).cost) {
                throw cost_error("an inner distance needs the pair of '" + printable(member) +
                                 "' with itself to be free");
            }
        }
    }
    result found = finder.find(forks.starts, limit);
    require_exact_pair(found, limit, source);
    if (found) {
        const std::vector<witness_piece> prefix = forks.prefix(found->start);
        found->rules.back().insert(found->rules.back().begin(), prefix.begin(), prefix.end());
    }
    return found;
}

} // namespace nearmatch::detail
