// Myers's CYK-Dijkstra algorithm (1994), in O(PN^2(N + log P)) for P rules and N symbols of text.
//
// C(A, i, j) is the least cost of aligning text[i, j) with a string that A derives, and G(A) that
// of deleting one. For a rule A = B D,
//
//     C(A, i, j) = min( C(B, i, k) + C(D, k, j)   for i < k < j,
//                       G(B) + C(D, i, j),
//                       C(B, i, j) + G(D) ).
//
// The first term needs only shorter substrings. The others make a graph on the symbols, in which
// the shortest paths are found for each (i, j). Nothing is kept for the traceback: it works the
// few cells on its way out again.
#pragma once

#include <nearmatch/grammar/compile/normal_form.hpp>
#include <nearmatch/grammar/compile/strong_components.hpp>
#include <nearmatch/grammar/cyk/closure.hpp>
#include <nearmatch/grammar/cyk/cyk_kernel.hpp>
#include <nearmatch/simd/dispatch.hpp>

namespace nearmatch::detail {

/// In a cell of 16 bits, the cap stands for every greater cost too. The sum of two cells fits.
inline constexpr std::int16_t narrow_cap = 0x3FFF;

/// A symbol of the normal form over a part of the text.
struct spanned_symbol {
    std::uint32_t symbol;
    std::size_t begin;
    std::size_t end;
};

template <class Value>
struct cyk_prices {
    Value never;
    /// The G of the recurrence above, for each symbol.
    scratch_vector<Value> erased;
    bool negative;
    callback<Value, std::size_t /*terminal*/, std::size_t /*offset*/> pair;
    /// The cost of inserting so many symbols. For each begin, lengths are asked for from 1 up.
    callback<Value, std::size_t /*begin*/, std::size_t /*length*/> gap;
};

/// The rules that have one part deleted whole, which stands as `spanning` plus its symbol. They are
/// sorted so that heads come after their tails, where possible.
template <class = lazy>
scratch_vector<binary_rule> unit_rules(const normal_form<>& form,
                                       const callback<bool, std::uint32_t>& erasable,
                                       workspace& work) {
    heap_vector<heap_vector<binary_rule>> by_head(form.spanning);
    adjacency tails(form.spanning);
    for (const auto [head, left, right] : form.rules) {
        if (right < form.spanning && erasable(left)) {
            by_head[head].push_back({head, form.spanning + left, right});
            tails[head].push_back(right);
        }
        if (left < form.spanning && erasable(right)) {
            by_head[head].push_back({head, left, form.spanning + right});
            tails[head].push_back(left);
        }
    }
    scratch_vector<binary_rule> units(&work);
    for (const heap_vector<std::uint32_t>& group : strong_components(tails)) {
        for (const std::uint32_t head : group) {
            units.append(by_head[head]);
        }
    }
    return units;
}

template <class Cell>
class cyk_table {
public:
    using value = std::conditional_t<std::integral<Cell>, double, Cell>;

    cyk_table(const normal_form<>& form, const cyk_prices<value>& prices, std::size_t size,
              bool on_lanes, workspace& work)
        : on_lanes_(on_lanes), form_(&form), size_(size), work_(&work),
          never_(to_cell(prices.never)), rows_(&work), cells_(&work), products_(&work),
          units_(unit_rules(
              form, [&](std::uint32_t symbol) { return prices.erased[symbol] < prices.never; },
              work)),
          values_(form.spanning, &work),
          closure_(units_, form.spanning, prices.negative, to_value(never_), work) {
        std::copy_if(form.rules.begin(), form.rules.end(), std::back_inserter(products_),
                     [&](const binary_rule& rule) {
                         return std::max(rule.left, rule.right) < form.spanning;
                     });
        for (const value& each : prices.erased) {
            values_.push_back(to_value(to_cell(each)));
        }
        lay_out();
        fill(prices);
    }

    /// The cost of the best alignment with a substring.
    [[nodiscard]] value cost(std::size_t begin, std::size_t end) const {
        return begin == end ? values_[form_->spanning + form_->top]
                            : to_value(row(form_->top, end - begin)[begin]);
    }

    /// The leaves of the best alignment with a substring, in order: paired terminals, the last gap,
    /// and symbols over no text.
    scratch_vector<spanned_symbol> trace(std::size_t begin, std::size_t end) {
        scratch_vector<spanned_symbol> leaves(work_);
        scratch_vector<spanned_symbol> open({{form_->top, begin, end}}, work_);
        while (!open.empty()) {
            const spanned_symbol next = open.back();
            open.pop_back();
            if (next.begin == next.end || next.symbol <= form_->gap) {
                leaves.push_back(next);
            } else {
                expand(next, open, leaves);
            }
        }
        return leaves;
    }

private:
    static constexpr bool fits_lanes = std::is_arithmetic_v<Cell>;

    static Cell to_cell(const value& given) {
        if constexpr (std::integral<Cell>) {
            return static_cast<Cell>(std::min<double>(given, narrow_cap));
        } else {
            return given;
        }
    }
    static value to_value(const Cell& cell) { return cell; }

    static void lower(Cell& cell, const Cell& a, const Cell& b) {
        const auto sum = static_cast<Cell>(a + b);
        cell = sum < cell ? sum : cell;
    }

    [[nodiscard]] const Cell* row(std::size_t symbol, std::size_t length) const {
        return cells_.data() + symbol * table_size_ + rows_[length];
    }
    Cell* row(std::size_t symbol, std::size_t length) {
        return cells_.data() + symbol * table_size_ + rows_[length];
    }

    /// Pads the rows, since the kernel reads a little past them and writes whole vectors.
    void lay_out() {
        constexpr std::size_t step = fits_lanes ? simd::widest_vector / sizeof(Cell) : 1;
        const double bytes = static_cast<double>(size_) * static_cast<double>(size_) / 2 *
                             form_->spanning * sizeof(Cell);
        work_->require(bytes);
        for (std::size_t length = 0; length <= round_up(size_ + 1, cyk_block); ++length) {
            rows_.push_back(table_size_);
            table_size_ += round_up(excess(size_ + 1, length / cyk_block * cyk_block), step);
        }
        table_size_ += 2 * step;
        cells_.assign(form_->spanning * table_size_ + step, never_);
        if constexpr (fits_lanes) {
            const auto address = reinterpret_cast<std::uintptr_t>(cells_.data()); // NOLINT(*-cast)
            for (std::size_t& begin : rows_) {
                begin += (0 - address) % simd::widest_vector / sizeof(Cell);
            }
        }
    }

    void fill(const cyk_prices<value>& prices) {
        scratch_vector<Cell> pairs(work_);
        for (std::size_t k = 0; k < form_->gap * size_; ++k) {
            pairs.push_back(to_cell(prices.pair(k / size_, k % size_)));
        }
        scratch_vector<unit_rule<Cell>> units(work_);
        for (const auto [head, left, right] : units_) {
            units.push_back({head, std::min(left, right), to_cell(values_[std::max(left, right)])});
        }
        std::fill_n(row(form_->gap, 0), size_ + 1, Cell{});
        for (std::size_t length = 1; length <= size_; ++length) {
            const std::size_t count = size_ + 1 - length;
            for (std::size_t i = 0; i < count; ++i) {
                row(form_->gap, length)[i] = to_cell(prices.gap(i, length));
            }
            for (std::size_t terminal = 0; terminal < form_->gap; ++terminal) {
                lower_row(row(terminal, length), row(form_->gap, length - 1),
                          pairs.data() + terminal * size_ + length - 1, count);
            }
            if (!fill_row(length, units)) {
                for (std::size_t i = 0; i < count; ++i) {
                    settle_cell(i, length);
                }
            }
            const double x = static_cast<double>(length) / static_cast<double>(size_);
            work_->report(products_.size() * length * count / 8 + units_.size() * count,
                          static_cast<std::size_t>(1000 * x * x * (3 - 2 * x)), 1000);
        }
    }

    static void lower_row(Cell* to, const Cell* a, const Cell* b, std::size_t count) {
        for (std::size_t i = 0; i < count; ++i) {
            lower(to[i], a[i], b[i]);
        }
    }

    /// Tries all splits. Returns whether the unit rules are done too.
    bool fill_row(std::size_t length, [[maybe_unused]] span<const unit_rule<Cell>> units) {
        const std::size_t count = size_ + 1 - length;
        if constexpr (fits_lanes) {
            if (on_lanes_) {
                // A logarithmic number of sweeps takes no longer than Dijkstra's algorithm.
                const std::size_t sweeps =
                    4 + 2 * static_cast<std::size_t>(std::bit_width(units.size()));
                cyk_kernel<Cell> kernel{cells_.data(), table_size_, rows_.data(), form_->spanning,
                                        products_,     units,       never_,       sweeps,
                                        length,        count};
                simd::dispatch(simd::vector_bytes(work_->settings()), kernel);
                return kernel.settled;
            }
        }
        for (const auto [head, left, right] : products_) {
            for (std::size_t k = 1; k < length; ++k) {
                lower_row(row(head, length), row(left, k), row(right, length - k) + k, count);
            }
        }
        return false;
    }

    void settle_cell(std::size_t begin, std::size_t length) {
        for (std::size_t symbol = 0; symbol < form_->spanning; ++symbol) {
            values_[symbol] = to_value(row(symbol, length)[begin]);
        }
        closure_.settle(values_);
        for (std::size_t symbol = 0; symbol < form_->spanning; ++symbol) {
            row(symbol, length)[begin] = to_cell(values_[symbol]);
        }
    }

    /// Follows unit rules down to a split or a leaf.
    void expand(const spanned_symbol& whole, scratch_vector<spanned_symbol>& open,
                scratch_vector<spanned_symbol>& leaves) {
        struct split {
            const binary_rule* rule;
            std::size_t at;
        };
        auto [symbol, i, j] = whole;
        scratch_vector<split> splits(form_->spanning, work_);
        for (std::size_t each = 0; each < form_->spanning; ++each) {
            values_[each] = to_value(each <= form_->gap ? row(each, j - i)[i] : never_);
        }
        for (const binary_rule& rule : products_) {
            for (std::size_t k = i + 1; k < j; ++k) {
                const value sum =
                    to_value(row(rule.left, k - i)[i]) + to_value(row(rule.right, j - k)[k]);
                if (sum < values_[rule.head]) {
                    values_[rule.head] = sum;
                    splits[rule.head] = {&rule, k};
                }
            }
        }
        closure_.settle(values_);
        for (const binary_rule* unit = nullptr; (unit = closure_.reason(symbol)) != nullptr;) {
            if (unit->left >= form_->spanning) {
                leaves.push_back({unit->left - form_->spanning, i, i});
            } else {
                open.push_back({unit->right - form_->spanning, j, j});
            }
            symbol = std::min(unit->left, unit->right);
        }
        if (symbol <= form_->gap) {
            leaves.push_back({symbol, i, j});
        } else {
            open.push_back({splits[symbol].rule->right, splits[symbol].at, j});
            open.push_back({splits[symbol].rule->left, i, splits[symbol].at});
        }
        work_->report(4 * products_.size() * (j - i), 1, 1);
    }

    bool on_lanes_;
    const normal_form<>* form_;
    std::size_t size_;
    workspace* work_;
    Cell never_;
    /// `cyk_kernel::cells` describes the layout of the table.
    std::size_t table_size_ = 0;
    scratch_vector<std::size_t> rows_;
    scratch_vector<Cell> cells_;
    scratch_vector<binary_rule> products_;
    scratch_vector<binary_rule> units_;
    /// The values of all symbols in one cell, and then G of all symbols.
    scratch_vector<value> values_;
    closure<value> closure_;
};

} // namespace nearmatch::detail
