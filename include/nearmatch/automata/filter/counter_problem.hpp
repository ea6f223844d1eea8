// A search as the filters take it: small non-negative counters, and gaps that are the sum of their
// symbols. Any model without rewards is brought to that form without raising a price, and
// assertions are taken to hold, so no match is lost. Where nothing had to be lowered, the filters'
// costs are the true ones.
//
// A swap's first pair pays for it. So the filters take a pair to be free if its arc matches the
// symbol before, and an arc that can come before matches its own symbol.
#pragma once

#include <nearmatch/automata/compile/compiled_pattern.hpp>
#include <nearmatch/automata/filter/coded_window.hpp>

#include <numeric>

namespace nearmatch::detail {

/// An end that a filter found, counted in symbols from the start of its window.
struct hit {
    std::uint32_t end;
    std::uint8_t cost;
};
using hit_list = scratch_vector<hit>;

/// Calls `visit(arc)` for the arcs that take a symbol, from a state and from all that its other
/// arcs lead to. Returns whether the final state is among those.
template <class Visit>
bool for_each_next_symbol(const nfa& automaton, state_id state, std::pmr::memory_resource& memory,
                          Visit visit) {
    scratch_vector<state_id> reached(1, state, &memory);
    bool final = false;
    for (std::size_t k = 0; k < reached.size(); ++k) {
        final = final || reached[k] == automaton.final();
        for (const arc& each : automaton.from(reached[k])) {
            if (consumes(each.kind)) {
                visit(each);
            } else if (std::find(reached.begin(), reached.end(), each.to) == reached.end()) {
                reached.push_back(each.to);
            }
        }
    }
    return final;
}

template <class = lazy>
class counter_problem {
public:
    /// The highest bound under which two counters and a price fit a byte.
    static constexpr int highest_bound = 126;
    using code_prices = std::array<std::uint8_t, 256>;

    /// The prices must be monotone, and the limit finite and not negative.
    counter_problem(price_table<double>& prices, const code_book<>& book, double limit,
                    workspace& work)
        : automaton_(&prices.pattern().forward), labels_(prices.pattern().classes.size() + 1),
          codes_(code_book<>::first + book.columns().size()), prices_(labels_ + 1, &work),
          deletions_(&work), swaps_(prices.source().swap <= limit) {
        // A column holds a code's prices by label, and last that of its insertion.
        scratch_vector<scratch_vector<double>> columns(code_book<>::first,
                                                       scratch_vector<double>(&work), &work);
        for (std::uint8_t symbol_code = 0; symbol_code < code_book<>::first; ++symbol_code) {
            if (prices.known_row(symbol_code) != price_table<double>::no_row) {
                columns[symbol_code] = book.prices_of(prices.known_row(symbol_code));
            }
        }
        columns.append(book.columns());
        const double slope = prices.insertions.least_slope(limit);
        for (auto& column : columns) {
            if (!column.empty()) {
                column.back() += slope;
            }
        }
        scratch_vector<double>& deletions =
            columns.emplace_back(labels_, infinity<double>(), &work);
        for (std::size_t label = 0; label + 1 < labels_; ++label) {
            deletions[label] = prices.least_deletion(label);
        }
        const double deletion_slope = prices.deletions.least_slope(limit);
        for (double& price : deletions) {
            price += deletion_slope;
        }

        exact_ = choose_unit(columns, limit) && !prices.swaps() && !book.overflowed() &&
                 prices.insertions.linear() && prices.deletions.linear() &&
                 !automaton_->has_assertions() && !automaton_->has_zones();
        for (const double price : deletions) {
            deletions_.push_back(count(price, limit));
        }
        fill(span(columns).first(codes_), limit);
        if (swaps_) {
            price_predecessors(work);
        }
        if (automaton_->has_assertions() &&
            std::min(least_insertion(), least_deletion()) > bound_) {
            last_contexts_ = automaton_->last_contexts();
        }
    }

    [[nodiscard]] const nfa& automaton() const { return *automaton_; }
    [[nodiscard]] int bound() const { return bound_; }
    /// The count that stands for all beyond the bound. No price is higher.
    [[nodiscard]] std::uint8_t beyond() const { return static_cast<std::uint8_t>(bound_ + 1); }
    [[nodiscard]] bool exact() const { return exact_; }
    [[nodiscard]] bool swaps() const { return swaps_; }
    /// The contexts in which a match can end. Without gaps, its last assertions hold right there.
    [[nodiscard]] contexts last_contexts() const { return last_contexts_; }
    /// The cost that a count of 1 stands for.
    [[nodiscard]] double unit() const { return unit_; }
    /// All codes of the text are below this number.
    [[nodiscard]] std::size_t codes() const { return codes_; }

    /// The classes of the pattern, and one for spacers. The label after them is for insertions.
    [[nodiscard]] std::size_t labels() const { return labels_; }
    [[nodiscard]] std::size_t label_of(const arc& taken) const {
        return taken.kind == move::skip ? labels_ - 1 : taken.label;
    }
    /// With swaps: a further label, which has the least prices of those that can come before this
    /// one.
    [[nodiscard]] std::size_t before(std::size_t label) const { return labels_ + 1 + label; }
    [[nodiscard]] std::size_t all_labels() const { return prices_.size(); }
    [[nodiscard]] const code_prices& prices(std::size_t label) const { return prices_[label]; }
    [[nodiscard]] const code_prices& insertions() const { return prices_[labels_]; }
    /// The price of taking the arc without a text symbol.
    [[nodiscard]] std::uint8_t deletion(const arc& taken) const {
        return consumes(taken.kind) ? deletions_[label_of(taken)] : 0;
    }

    [[nodiscard]] int least_insertion() const {
        return *std::min_element(insertions().begin(), insertions().begin() + codes_);
    }
    [[nodiscard]] int least_deletion() const {
        return *std::min_element(deletions_.begin(), deletions_.end());
    }

    [[nodiscard]] int cheapest_edit() const {
        int cheapest = std::min(least_insertion(), least_deletion());
        for (std::size_t label = 0; label < labels(); ++label) {
            for (const int price : prices_[label]) {
                cheapest = price > 0 ? std::min(cheapest, price) : cheapest;
            }
        }
        return cheapest;
    }

    /// The most symbols in a match, if there is such a number.
    [[nodiscard]] std::optional<std::size_t> longest() const {
        if (!automaton_->longest() || least_insertion() == 0) {
            return std::nullopt;
        }
        return *automaton_->longest() + static_cast<std::size_t>(bound_ / least_insertion());
    }

    /// What reaching each state costs before any text is read.
    [[nodiscard]] scratch_vector<std::uint8_t> first_column(workspace& work) const {
        scratch_vector<std::uint8_t> costs(automaton_->size(), beyond(), &work);
        costs[0] = 0;
        for (bool again = true; std::exchange(again, false);) {
            for (const arc& each : automaton_->arcs()) {
                if (const int cost = costs[each.from] + deletion(each); cost < costs[each.to]) {
                    costs[each.to] = static_cast<std::uint8_t>(cost);
                    again = again || each.to < each.from;
                }
            }
        }
        return costs;
    }

private:
    /// Sets `unit_` and `bound_`. Returns whether each price within the limit is whole in units.
    bool choose_unit(span<const scratch_vector<double>> columns, double limit) {
        constexpr double grain = 1024;
        std::int64_t common = 0;
        bool whole = limit * grain < 0x1p52;
        for (const auto& column : columns) {
            for (const double price : column) {
                if (whole && price <= limit) {
                    const auto grains = static_cast<std::int64_t>(price * grain);
                    whole = static_cast<double>(grains) == price * grain;
                    common =
                        common != 0 && grains % common == 0 ? common : std::gcd(common, grains);
                }
            }
        }
        unit_ = common == 0 ? 2 * limit + 1 : static_cast<double>(common) / grain;
        if (whole && limit / unit_ < highest_bound + 1) {
            bound_ = static_cast<int>(limit / unit_);
            return true;
        }
        // The half unit to spare covers any rounding.
        bound_ = highest_bound;
        unit_ = limit / (highest_bound + 0.5);
        return false;
    }

    [[nodiscard]] std::uint8_t count(double price, double limit) const {
        return price > limit ? beyond() : static_cast<std::uint8_t>(price > 0 ? price / unit_ : 0);
    }

    /// A code that the text lacks takes the prices of one that it has, and so disturbs nothing.
    void fill(span<const scratch_vector<double>> columns, double limit) {
        const auto* source = &*std::find_if(columns.begin(), columns.end(),
                                            [](const auto& column) { return !column.empty(); });
        for (std::size_t symbol_code = 0; symbol_code < codes_; ++symbol_code) {
            const bool repeats = symbol_code > 0 && columns[symbol_code].empty();
            source = columns[symbol_code].empty() ? source : &columns[symbol_code];
            for (std::size_t label = 0; label <= labels_; ++label) {
                prices_[label][symbol_code] =
                    repeats ? prices_[label][symbol_code - 1] : count((*source)[label], limit);
            }
        }
    }

    void price_predecessors(workspace& work) {
        // In a large automaton, any label is taken to come before any other.
        const bool small = automaton_->arcs().size() <= 4096;
        code_prices none{};
        none.fill(small ? beyond() : 0);
        prices_.resize(2 * labels_ + 1, none);
        for (const arc& first : automaton_->arcs()) {
            if (small && first.kind == move::symbol) {
                for_each_next_symbol(*automaton_, first.to, work, [&](const arc& next) {
                    code_prices& least = prices_[before(label_of(next))];
                    std::transform(least.begin(), least.begin() + codes_,
                                   prices_[first.label].begin(), least.begin(),
                                   [](std::uint8_t a, std::uint8_t b) { return std::min(a, b); });
                });
            }
        }
    }

    const nfa* automaton_;
    std::size_t labels_;
    std::size_t codes_;
    scratch_vector<code_prices> prices_;
    scratch_vector<std::uint8_t> deletions_;
    bool swaps_;
    int bound_ = 0;
    double unit_ = 1;
    bool exact_ = false;
    contexts last_contexts_ = assertion::always;
};

/// A filter that reads one symbol after another.
class counter_scan : public interface_base {
public:
    virtual void clear() = 0;
    /// Reads the codes from `from` to `to`. If `starting`, matches begin before each of them and
    /// after the last. If not, it stops once nothing is within the bound.
    virtual void read(const std::uint8_t* codes, std::size_t from, std::size_t to, bool starting,
                      hit_list& hits) = 0;
};

} // namespace nearmatch::detail
