// Puts prices into a `cyk_table`, in the narrowest cells that will do, and takes edits out of it.
#pragma once

#include <nearmatch/grammar/compile/normal_form.hpp>
#include <nearmatch/grammar/cyk/closure.hpp>
#include <nearmatch/grammar/cyk/cyk_table.hpp>
#include <nearmatch/pricing/chords.hpp>
#include <nearmatch/pricing/price_table.hpp>
#include <nearmatch/pricing/terminal_prices.hpp>

namespace nearmatch::detail {

enum class cell_kind : std::uint8_t {
    narrow, ///< Whole costs in 16 bits, without ties.
    real,   ///< Costs in a `double`, without ties.
    packed, ///< Whole costs and the counts of their ties as the digits of a `double`.
    exact,  ///< A `weight`, which no vector holds.
};

template <class Number>
class cyk_chart {
public:
    struct task {
        std::size_t from;
        std::size_t to;
        heap_vector<gap_chord<Number>> lines;
        /// The kind of cell to try. A wider kind is taken if it cannot hold the prices.
        cell_kind cells;
        /// Cells of one length share vector lanes, where their kind allows.
        bool on_lanes;
        /// Pairs and insertions that are not forbidden cost nothing.
        bool only_deletions = false;
    };

    cyk_chart(const rule_network& network, const terminal_prices<Number>& prices, task asked,
              workspace& work)
        : task_(std::move(asked)), prices_(&prices), work_(&work),
          form_(network, task_.lines.size(), is_layered(task_.lines), work),
          erased_(form_.symbols, weight<Number>::never(), &work),
          erasure_(form_.rules, form_.symbols, price_deletions(), weight<Number>::never(), work),
          most_missing_(std::floor(static_cast<double>(task_.to - task_.from) / 2) + 64),
          radix_(static_cast<double>(task_.to - task_.from + 1) + most_missing_),
          caught_radix_(prices.costs().catches_all ? radix_ : 1),
          lost_radix_(prices.costs().catches_all ? 2 * radix_ : radix_) {
        erasure_.settle(erased_);
        for (const weight<Number>& each : erased_) {
            largest_ = std::max(largest_, magnitude_of(each.cost));
        }
        task_.cells = usable(task_.cells);
        if constexpr (std::same_as<Number, double>) {
            if (task_.cells != cell_kind::exact) {
                fill([this](const weight<double>& given) { return pack(given); });
                return;
            }
        }
        fill([](const weight<Number>& given) { return given; });
    }

    [[nodiscard]] bool covers(const text_part& part) const {
        return task_.from <= part.from && part.to <= task_.to;
    }
    [[nodiscard]] bool has_ties() const { return task_.cells >= cell_kind::packed; }
    /// The greatest magnitude of a gap's cost, if `Number` is a floating-point type.
    [[nodiscard]] double largest() const { return largest_; }

    /// The least cost of this part of the text. The weight has no counts for ties, but it can be
    /// `unbounded()`.
    [[nodiscard]] weight<Number> cost(std::size_t begin, std::size_t end) const {
        const std::size_t i = begin - task_.from;
        const std::size_t j = end - task_.from;
        if constexpr (std::same_as<Number, double>) {
            if (narrow_) {
                return {narrow_->cost(i, j)};
            }
            if (real_) {
                return {has_ties() ? std::floor(real_->cost(i, j) / cost_unit())
                                   : real_->cost(i, j)};
            }
        }
        const weight<Number> found = exact_->cost(i, j); // NOLINT(*-unchecked-optional-access)
        return found.unbounded() ? found : weight<Number>{found.cost};
    }

    /// Whether the cells tell this cost from every other, and hold the ties of all up to it.
    [[nodiscard]] bool holds([[maybe_unused]] const Number& found) const {
        if constexpr (std::same_as<Number, double>) {
            if (task_.cells == cell_kind::packed && is_finite(found)) {
                return (found + 1) * cost_unit() < 0x1p51 &&
                       found / least_deletion_ < most_missing_;
            }
            return task_.cells != cell_kind::narrow || found < narrow_cap;
        }
        return true;
    }

    /// The edits for this part of the text, whose cost must be finite and held by the cells.
    scratch_vector<repair_step> trace(std::size_t begin, std::size_t end) {
        scratch_vector<repair_step> steps(work_);
        for (const auto [symbol, i, j] : leaves(begin - task_.from, end - task_.from)) {
            const std::size_t last = task_.from + j - (i < j && symbol < form_.gap ? 1 : 0);
            for (std::size_t at = task_.from + i; at < last; ++at) {
                steps.push_back({at, 0, operation::insertion});
            }
            if (i == j) {
                erase(symbol, last, steps);
            } else if (symbol < form_.gap) {
                const auto& paired = prices_->pairs(prices_->text().rows[last])[symbol];
                if (paired.price.tie != 0) {
                    steps.push_back(
                        {last, paired.member,
                         paired.of_mistake ? operation::insertion : operation::substitution,
                         paired.of_mistake});
                }
            }
        }
        return steps;
    }

private:
    [[nodiscard]] const priced_member<Number>& deleted(std::uint32_t symbol) const {
        if (symbol >= form_.first_marker) {
            return prices_->marker(symbol - form_.first_marker);
        }
        const normal_form<>::deleted_terminal leaf = form_.deleted(symbol);
        return prices_->deleted(leaf.terminal, task_.lines[leaf.line].source);
    }

    /// Sets G (see cyk_table.hpp) of the leaves. Returns whether any is negative.
    bool price_deletions() {
        for (const std::uint32_t symbol : form_.nullable) {
            erased_[symbol] = {};
        }
        for (std::uint32_t symbol = form_.first_marker; symbol < form_.symbols; ++symbol) {
            erased_[symbol] = task_.only_deletions ? weight<Number>{} : deleted(symbol).price;
        }
        for (std::uint32_t symbol = form_.spanning + 1; symbol < form_.first_marker; ++symbol) {
            const normal_form<>::deleted_terminal leaf = form_.deleted(symbol);
            const gap_chord<Number>& line = task_.lines[leaf.line];
            erased_[symbol] = deleted(symbol).price +
                              weight<Number>{leaf.opens ? line.open + line.slope : line.slope};
            least_deletion_ = std::min(least_deletion_, erased_[symbol].cost);
        }
        return least_deletion_ < Number{};
    }

    [[nodiscard]] cell_kind usable(cell_kind wanted) const {
        const bool whole = !prices_->costs().source().rounded && !prices_->negative();
        if (!std::same_as<Number, double> || least_deletion_ < Number{} ||
            (wanted == cell_kind::packed &&
             !(whole && Number{} < least_deletion_ && prices_->costs().edit_content == 0))) {
            return cell_kind::exact;
        }
        return wanted == cell_kind::narrow && !whole ? cell_kind::real : wanted;
    }

    /// What a cost of 1 counts in a packed cell.
    [[nodiscard]] double cost_unit() const {
        return radix_ * caught_radix_ * lost_radix_ * radix_ * tie::longer;
    }

    [[nodiscard]] double pack(const weight<double>& given) const {
        if (task_.cells != cell_kind::packed) {
            return given.cost;
        }
        // The count `tie::longer` can be negative, so it is biased before the digits are split.
        const std::int64_t lost = (given.tie + tie::lost / 2) / tie::lost;
        const std::int64_t letters = given.content / tie::letter;
        double packed = given.cost * radix_ + static_cast<double>(letters);
        packed = packed * caught_radix_ + static_cast<double>(given.content % tie::letter);
        packed = packed * lost_radix_ + static_cast<double>(lost);
        return packed * radix_ * tie::longer + static_cast<double>(given.tie - lost * tie::lost);
    }

    /// `convert` turns a weight into the value of a cell.
    template <class Convert>
    void fill(Convert convert) {
        using value = decltype(convert(erased_[0]));
        const std::uint32_t* const rows = prices_->text().rows.data() + task_.from;
        const auto leaf = [&](const weight<Number>& given) {
            return convert(task_.only_deletions && is_finite(given.cost) ? weight<Number>{}
                                                                         : given);
        };
        gap_prices<Number>& gaps = prices_->costs().insertions;
        const std::size_t lines = line_count(gaps);
        scratch_vector<weight<Number>> sums((task_.to - task_.from) * lines, work_);
        const auto pair = [&](std::size_t terminal, std::size_t offset) {
            return leaf(prices_->pairs(rows[offset])[terminal].price);
        };
        const auto gap = [&](std::size_t begin, std::size_t length) {
            auto least = weight<Number>::never();
            for (std::size_t line = 0; line < lines; ++line) {
                weight<Number>& sum = sums[begin * lines + line];
                sum = sum + prices_->inserted_at(task_.from + begin + length - 1, line);
                least = std::min(least, sum + weight<Number>{gaps.function ? gaps.owed(length)
                                                                           : gaps.opens[line]});
            }
            largest_ = std::max(largest_, magnitude_of(least.cost));
            return leaf(least);
        };
        cyk_prices<value> given{convert(weight<Number>::never()), scratch_vector<value>(work_),
                                least_deletion_ < Number{}, pair, gap};
        for (const weight<Number>& each : erased_) {
            given.erased.push_back(convert(each));
        }
        const auto make = [&](auto& table) {
            table.emplace(form_, given, task_.to - task_.from, task_.on_lanes, *work_);
        };
        if constexpr (std::same_as<value, double>) {
            task_.cells == cell_kind::narrow ? make(narrow_) : make(real_);
        } else {
            make(exact_);
        }
    }

    scratch_vector<spanned_symbol> leaves(std::size_t i, std::size_t j) {
        if constexpr (std::same_as<Number, double>) {
            if (narrow_) {
                return narrow_->trace(i, j);
            }
            if (real_) {
                return real_->trace(i, j);
            }
        }
        return exact_->trace(i, j); // NOLINT(*-unchecked-optional-access)
    }

    void erase(std::uint32_t whole, std::size_t offset, scratch_vector<repair_step>& steps) const {
        check_missing(erased_[whole]);
        for (scratch_vector<std::uint32_t> open({whole}, work_); !open.empty();) {
            const std::uint32_t symbol = open.back();
            open.pop_back();
            if (symbol > form_.spanning) {
                steps.push_back({offset, deleted(symbol).member, operation::deletion,
                                 deleted(symbol).of_mistake});
            } else if (erased_[symbol].tie != 0) {
                open.push_back(erasure_.reason(symbol)->right);
                open.push_back(erasure_.reason(symbol)->left);
            }
        }
    }

    task task_;
    const terminal_prices<Number>* prices_;
    workspace* work_;
    normal_form<> form_;
    /// G of cyk_table.hpp, by symbol: the least cost of deleting a string that it derives.
    scratch_vector<weight<Number>> erased_;
    Number least_deletion_ = infinity<Number>();
    closure<weight<Number>> erasure_;
    /// Packed cells hold the ties of a repair with fewer deletions than this. Each count is then
    /// below its radix.
    double most_missing_;
    double radix_;
    double caught_radix_;
    double lost_radix_;
    double largest_ = 0;
    slot<cyk_table<std::int16_t>> narrow_;
    slot<cyk_table<double>> real_;
    slot<cyk_table<weight<Number>>> exact_;
};

} // namespace nearmatch::detail
