// Prices for the A* heuristic: small whole numbers that are never above the true ones.
#pragma once

#include <nearmatch/grammar/stack_search/heuristic_kernel.hpp>
#include <nearmatch/pricing/terminal_prices.hpp>

namespace nearmatch::detail {

template <class = lazy>
struct heuristic_prices {
    /// Each gap costs at least what one of its side's lines says.
    struct line {
        /// The opening price, which is never negative.
        double open;
        /// Added to the price that each symbol has on the line `source` of the true gaps.
        double slope;
        std::size_t source;
    };

    /// Text symbols that the heuristic cannot tell apart.
    struct symbol_kind {
        /// The shift is subtracted from each price of the symbol, so that none is negative.
        double shift;
        /// The symbol's prices, in the layout that `heuristic_kernel` reads.
        heap_vector<std::int16_t> prices;

        [[nodiscard]] std::uint64_t hash() const {
            return hash_of(prices) + std::hash<double>{}(shift);
        }
        bool operator==(const symbol_kind& other) const {
            return shift == other.shift && prices == other.prices;
        }
    };

    /// No deletion may be negative, and no gap function may fall. A match with a `free_end` passes
    /// symbols for nothing, so that no shift may be positive.
    heuristic_prices(const terminal_prices<double>& exact, double longest_member, bool free_end)
        : edit(usual_edit(exact)) {
        grammar_costs<double>& costs = exact.costs();
        const bool whole = !costs.source().rounded && !costs.insertions.function &&
                           !costs.deletions.function && edit <= 1024;
        scale = whole ? 1 : std::exp2(std::floor(std::log2(256 / std::max(edit, 1e-290))));
        layered = !costs.insertions.linear() || !costs.deletions.linear();
        insertions = lines_below(costs.insertions, static_cast<double>(exact.text().size()));
        deletions = lines_below(costs.deletions, longest_member);
        for (const line& each : insertions) {
            opens.push_back(floor_of(each.open));
        }
        for (const line& each : deletions) {
            opens.push_back(floor_of(each.open));
            for (std::size_t terminal = 0; terminal < exact.terminals(); ++terminal) {
                deleted.push_back(
                    floor_of(exact.deleted(terminal, each.source).price.cost + each.slope));
            }
        }
        for (std::size_t terminal = 0; terminal < exact.terminals(); ++terminal) {
            markers.push_back(floor_of(exact.marker(terminal).price.cost));
        }
        hash_map<symbol_kind, std::uint32_t> numbers;
        for (std::size_t row = 0; row < exact.text().symbols.size(); ++row) {
            const auto [number, added] = numbers.number(kind_of(exact, row, free_end));
            if (added) {
                kinds.push_back(numbers.entries().back().key);
            }
            kind_of_row.push_back(number);
        }
    }

    [[nodiscard]] std::int16_t floor_of(double price) const {
        return static_cast<std::int16_t>(std::clamp<double>(price * scale, 0, heuristic_cap));
    }

    /// The typical cost of an edit, which is never 0.
    double edit;
    /// The whole numbers count in units of 1 / scale.
    double scale;
    bool layered;
    heap_vector<line> insertions;
    heap_vector<line> deletions;
    /// The prices of opening a gap, by line with the insertions first, and the prices of deletions,
    /// by line and terminal.
    heap_vector<std::int16_t> opens;
    heap_vector<std::int16_t> deleted;
    /// By terminal, the cost of the known mistake that it ends.
    heap_vector<std::int16_t> markers;
    heap_vector<symbol_kind> kinds;
    heap_vector<std::uint32_t> kind_of_row;

private:
    /// The median of the cheapest deletion, the cheapest insertion and the cheapest substitution.
    static double usual_edit(const terminal_prices<double>& exact) {
        grammar_costs<double>& costs = exact.costs();
        std::array<double, 3> least{infinity<double>(), infinity<double>(), infinity<double>()};
        const auto note = [&](std::size_t kind, double price) {
            least[kind] = price == 0 ? least[kind] : std::min(least[kind], std::abs(price));
        };
        for (std::size_t terminal = 0; terminal < exact.terminals(); ++terminal) {
            for (std::size_t k = 0; k < line_count(costs.deletions); ++k) {
                note(0, opening(costs.deletions, k) + exact.deleted(terminal, k).price.cost);
            }
        }
        for (std::size_t row = 0; row < exact.text().symbols.size(); ++row) {
            for (std::size_t k = 0; k < line_count(costs.insertions); ++k) {
                note(1, opening(costs.insertions, k) + exact.inserted(row, k).cost);
            }
            for (std::size_t terminal = 0; terminal < exact.terminals(); ++terminal) {
                const weight<double>& price = exact.pairs(row)[terminal].price;
                note(2, price.tie == 0 ? 0 : price.cost);
            }
        }
        std::sort(least.begin(), least.end());
        return is_finite(least[1]) ? least[1] : is_finite(least[0]) ? least[0] : 1;
    }

    /// Lines below all gaps. For a function: chords between ever further lengths, then a flat one.
    [[nodiscard]] heap_vector<line> lines_below(gap_prices<double>& gaps, double longest) const {
        heap_vector<line> lines;
        const auto add = [&](double open, double slope, std::size_t source) {
            lines.push_back({std::max(open, 0.0), slope + std::min(open, 0.0), source});
        };
        for (std::size_t k = 0; k < gaps.opens.size(); ++k) {
            add(gaps.opens[k], 0, k);
        }
        const auto last = static_cast<std::size_t>(std::clamp(longest, 1.0, 256.0));
        auto before = infinity<double>();
        for (std::size_t h = 1; gaps.function && before > 0;) {
            const std::size_t far = std::min(h < 16 ? 2 * h : 4 * h, last);
            const double rise = gaps.owed(far) - gaps.owed(h);
            const double slope =
                far == h ? 0 : std::floor(scale * rise / static_cast<double>(far - h)) / scale;
            if (slope < before) {
                add(gaps.owed(h) - static_cast<double>(h) * slope, slope, 0);
            }
            before = slope;
            h = far;
        }
        return lines;
    }

    [[nodiscard]] symbol_kind kind_of(const terminal_prices<double>& exact, std::size_t row,
                                      bool free_end) const {
        heap_vector<double> prices;
        for (std::size_t terminal = 0; terminal < exact.terminals(); ++terminal) {
            prices.push_back(exact.pairs(row)[terminal].price.cost);
        }
        for (const line& each : insertions) {
            prices.push_back(exact.inserted(row, each.source).cost + each.slope);
        }
        symbol_kind kind{free_end ? 0 : infinity<double>(), {}};
        for (const double price : prices) {
            kind.shift = std::min(kind.shift, price);
        }
        kind.shift = is_finite(kind.shift) ? kind.shift : 0;
        for (const double price : prices) {
            kind.prices.push_back(floor_of(price - kind.shift));
        }
        return kind;
    }
};

} // namespace nearmatch::detail
