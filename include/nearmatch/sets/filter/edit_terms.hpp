// Any cost model as the filters of a set take it: which pairs are free, and how many other edits
// the bound admits. No price is raised, so no match is lost.
//
// Every letter of a string is paired or deleted exactly once. So its best reward can be added to
// both of those prices and to the bound, and then no price is negative.
#pragma once

#include <nearmatch/pricing/cost_table.hpp>
#include <nearmatch/pricing/gap_floor.hpp>
#include <nearmatch/sets/compile/probe_list.hpp>

namespace nearmatch::detail {

/// The prices of a set's letters against the codes of one text.
struct letter_prices {
    const price_source<double>* source;
    callback<double, letter_id, code> pair;
    /// Ask only if the source has swaps.
    callback<bool, letter_id, code> equal;
    /// Takes a line, and a code for an insertion or a letter for a deletion.
    callback<double, gap_side, std::size_t, code> extend;
    std::size_t codes;
    /// If the model has just two prices for pairs: the code that equals each letter.
    const code_view* equals;
};

/// For each code of a text, the letters that it matches for free.
using free_letters = scratch_vector<scratch_vector<letter_id>>;

template <class = lazy>
struct edit_terms {
    /// No line has more than `longest` symbols.
    edit_terms(const probe_list& set, const letter_prices& prices, double bound,
               std::size_t longest, free_letters& free, workspace& work)
        : limit(bound), rewards(set.letters), swaps(is_finite(prices.source->swap)) {
        free.resize(prices.codes, scratch_vector<letter_id>(free.memory()));
        for (letter_id a = 0; a < set.letters; ++a) {
            price_letter(a, prices, free);
        }
        const double reward =
            set.letters == 0 ? 0 : *std::max_element(rewards.begin(), rewards.end());
        price_gaps(prices, gap_side::insertion, prices.codes, longest,
                   reward > 0 ? infinity<double>() : limit, work);
        price_gaps(prices, gap_side::deletion, set.letters, set.spelling.size(),
                   reward > 0 ? infinity<double>() : limit, work);
        if (swaps) {
            mismatch = std::min(mismatch, prices.source->swap);
            dearest = std::max(dearest, prices.source->swap);
        }
        // A gap is the sum of its symbols, and such sums are exact.
        counts_edits = counts_edits && reward == 0 && open == 0 &&
                       dearest == std::min(mismatch, extend) && dearest > 0 && dearest < 0x1p40 &&
                       is_whole(dearest * 1024);
        dearest = counts_edits ? dearest : 0;
    }

    /// The most edits in a match of this probe's pattern, unless they could be all of the probe.
    [[nodiscard]] std::optional<std::size_t> most_edits(span<const letter_id> probe,
                                                        bool whole) const {
        double budget = limit;
        for (const letter_id each : probe) {
            budget += rewards[each];
        }
        const bool rewarded =
            !whole && std::any_of(rewards.begin(), rewards.end(), [](double r) { return r > 0; });
        // The margin covers the rounding of real costs.
        budget = std::max(budget, 0.0) +
                 (counts_edits ? 0 : 1e-6 * (std::abs(limit) + std::abs(budget)));
        const double edits =
            std::max(budget / mismatch,
                     budget < open + extend ? 0 : (budget - open) / std::min(extend, mismatch));
        return !rewarded && extend > 0 && edits < static_cast<double>(probe.size())
                   ? std::optional(static_cast<std::size_t>(edits))
                   : std::nullopt;
    }

    bool operator==(const edit_terms&) const = default;

    double limit;
    heap_vector<double> rewards;
    /// If so, equal pairs count as free.
    bool swaps;
    /// The least price of a swap or a pair that is not free, and a line that no gap costs less
    /// than.
    double mismatch = infinity<double>();
    double open = infinity<double>();
    double extend = infinity<double>();
    /// Whether every edit has one price, which is then `dearest`.
    bool counts_edits = true;
    double dearest = 0;

private:
    void price_letter(letter_id a, const letter_prices& prices, free_letters& free) {
        // Under two prices, the letter's own code and one other tell all.
        const code own = prices.equals != nullptr ? (*prices.equals)[a] : 0;
        const bool two = prices.equals != nullptr &&
                         prices.pair(a, own + 1) > std::max(prices.pair(a, own), 0.0);
        const code end = two ? own + 2 : static_cast<code>(prices.codes);
        scratch_vector<double> row(free.memory());
        for (code b = two ? own : 0; b < end; ++b) {
            rewards[a] = std::max(rewards[a], -row.push_back(prices.pair(a, b)));
        }
        for (code b = end; !row.empty(); row.pop_back()) {
            const double price = row.back() + rewards[a];
            --b;
            const bool equal = swaps && prices.equal(a, b);
            counts_edits = counts_edits && (!swaps || equal != (price > 0));
            if (price > 0 && !equal) {
                mismatch = std::min(mismatch, price);
                dearest = std::max(dearest, price);
            } else {
                free[b].push_back(a);
            }
        }
    }

    void price_gaps(const letter_prices& prices, gap_side side, std::size_t symbols,
                    std::size_t longest, double most, workspace& work) {
        const gap_floor<> floor(*prices.source, side, infinity<double>(), work);
        const double slope = floor.slope(std::max(most, 0.0) * (1 + 1e-6), longest, false).slope;
        counts_edits = counts_edits && floor.exact() && floor.open() == 0;
        open = std::min(open, floor.open());
        for (code symbol = 0; symbol < (prices.source->terms(side).per_symbol ? symbols : 1);
             ++symbol) {
            const double price = slope + floor.least([&](std::size_t k) {
                return prices.extend(side, floor.line_number(k), symbol);
            });
            extend = std::min(extend, price);
            dearest = std::max(dearest, price);
        }
    }
};

} // namespace nearmatch::detail
