// A cost model as the automaton engines see it: for each text symbol a row, with the price of its
// cheapest pair with each class of the pattern. Rows are filled when their symbols are first met.
#pragma once

#include <nearmatch/automata/compile/compiled_pattern.hpp>
#include <nearmatch/pricing/class_pricer.hpp>
#include <nearmatch/search/symbol_text.hpp>

namespace nearmatch::detail {

template <class Number>
class price_table : public class_pricer<Number> {
public:
    using row_id = std::uint32_t;
    static constexpr row_id no_row = 0xFFFFFFFF;
    /// Any 32 bits may be a symbol, so a member is kept in more.
    static constexpr std::int64_t no_member = -1;

    struct row {
        /// The symbol's cheapest pair with each class.
        const class_price<Number>* pairs;
        /// With swaps, a member of each class that equals the symbol, or `no_member`.
        const std::int64_t* equals;
        /// The price of inserting the symbol on each line.
        const Number* insertions;
        /// No alignment passes the symbol: it is a newline, in a search by line.
        bool wall;
    };

    using class_pricer<Number>::insertions;
    using class_pricer<Number>::deletions;

    /// Serves texts of up to `longest` symbols. The pattern and the source must outlive the table.
    price_table(const compiled_pattern& pattern, const class_source<Number>& source,
                std::size_t longest, bool by_line, workspace& work)
        : class_pricer<Number>(source, longest, pattern.forward.longest().value_or(endless_gap),
                               work),
          pattern_(&pattern), promised_(this->promises_non_negative()), by_line_(by_line),
          work_(&work), deleted_(&work), pairs_(&work), equals_(&work), inserted_(&work),
          large_rows_(&work) {
        small_rows_.fill(no_row);
        note(source.swap);
        for (const symbol_class& members : pattern.classes) {
            for (std::size_t line = 0; line < deletions.opens.size(); ++line) {
                deleted_.push_back(this->extend(deletions, members, line));
                note_gap(deletions.opens[line], deleted_.back().cost, negative_deletions_);
            }
        }
        note_function(deletions, negative_deletions_);
        note_function(insertions, negative_);
    }

    [[nodiscard]] const compiled_pattern& pattern() const { return *pattern_; }
    [[nodiscard]] bool by_line() const { return by_line_; }
    [[nodiscard]] bool swaps() const { return is_finite(this->source().swap); }
    /// Sums near this one that differ by no more may be the same but for rounding.
    [[nodiscard]] Number rounding([[maybe_unused]] const Number& sum) const {
        if constexpr (std::floating_point<Number>) {
            if (this->source().rounded && is_finite(sum)) {
                const double scale = monotone() || !is_finite(largest_) ? 0 : largest_;
                return static_cast<Number>(1e-12) * (std::abs(sum) + static_cast<Number>(scale));
            }
        }
        return {};
    }
    [[nodiscard]] bool negative_deletions() const { return negative_deletions_; }
    /// No alignment gets cheaper as it grows, so a limit can cut it off.
    [[nodiscard]] bool monotone() const {
        return !negative_ && !negative_deletions_ && (promised_ || closed_);
    }
    /// The largest and the smallest magnitude of the prices so far but 0, as far as `Number` is a
    /// floating-point type.
    [[nodiscard]] double largest() const { return largest_; }
    [[nodiscard]] double smallest() const { return smallest_; }

    [[nodiscard]] const class_price<Number>& deletion(std::size_t label, std::size_t line) const {
        return deleted_[label * deletions.opens.size() + line];
    }

    /// What deleting a member adds at least, on any line. A negative opening may fall on one
    /// symbol.
    [[nodiscard]] Number least_deletion(std::size_t label) const {
        auto least = deletions.function ? Number{} : infinity<Number>();
        for (std::size_t line = 0; line < deletions.opens.size(); ++line) {
            least = std::min(least, deletion(label, line).cost +
                                        std::min(deletions.opens[line], Number{}));
        }
        return least;
    }

    /// The symbol's row, which is filled if it is new. A `symbol_error` names the offset.
    row_id row_of(char32_t symbol, std::size_t offset) {
        row_id& id = symbol < small_rows_.size() ? small_rows_[symbol]
                                                 : large_rows_.add(symbol, no_row).value;
        if (id == no_row) {
            id = add_row(symbol, offset);
        }
        return id;
    }

    /// The row is valid until the next row is added.
    [[nodiscard]] row operator[](row_id id) const {
        return {pairs_.data() + id * pattern_->classes.size(),
                equals_.empty() ? nullptr : &equals_[id * pattern_->classes.size()],
                inserted_.data() + id * insertions.opens.size(),
                by_line_ && id == small_rows_['\n']};
    }

    /// Whether the policy may be asked about bytes that the text lacks. One that can compare whole
    /// classes does not mind those.
    [[nodiscard]] bool takes_any_symbol() {
        if (!takes_any_) {
            takes_any_ = this->promises_non_negative() && this->source().knows_classes &&
                         !insertions.per_symbol;
            for (char32_t symbol = 0; *takes_any_ && symbol < 0x100; ++symbol) {
                takes_any_ = this->source().accepts(symbol);
            }
        }
        return *takes_any_;
    }

    /// Throws `symbol_error` if a symbol in [from, to) has no price, though the sweep may not reach
    /// it.
    void check_symbols(const symbol_text& text, std::size_t from, std::size_t to) {
        if (!closed_ && (to - from <= 16384 || !takes_any_symbol())) {
            survey(text, from, to);
        }
    }

    /// Notes that another table has seen all of the text, and is `monotone`.
    void assume_monotone() { promised_ = true; }

    /// Prices the symbols in [from, to), and notes that each text will be shown whole like this.
    void close(const symbol_text& text, std::size_t from, std::size_t to) {
        survey(text, from, to);
        closed_ = true;
    }

    /// Throws `inexact_sums` if an alignment with so many symbols, all priced, needs wider numbers.
    void require_exact(std::size_t symbols) const {
        if (!this->source().unit) {
            this->source().require_exact(8 * largest_ * static_cast<double>(symbols + 2) *
                                         static_cast<double>(pattern_->forward.size() + 2));
        }
    }

    [[nodiscard]] bool closed() const { return closed_; }

private:
    void survey(const symbol_text& text, std::size_t from, std::size_t to) {
        while (from < to) {
            const std::uint8_t* byte = text.bytes(from);
            if (byte != nullptr && *byte < 0x80 && small_rows_[*byte] != no_row) {
                do {
                    ++byte;
                } while (++from < to && *byte < 0x80 && small_rows_[*byte] != no_row);
            } else {
                const decoded next = text.at(from);
                row_of(next.symbol, from);
                from += next.width;
            }
        }
    }

    row_id add_row(char32_t symbol, std::size_t offset) {
        const bool wall = by_line_ && symbol == U'\n';
        if (!wall) {
            this->require_known(symbol, offset);
        }
        for (const symbol_class& members : pattern_->classes) {
            pairs_.push_back(wall ? class_price<Number>{} : this->pair(members, symbol));
            negative_ = note(pairs_.back().cost) || negative_;
            if (swaps()) {
                const auto member =
                    wall ? std::nullopt : this->equal_member(members, pairs_.back().member, symbol);
                equals_.push_back(member ? std::int64_t{*member} : no_member);
            }
        }
        for (std::size_t line = 0; line < insertions.opens.size(); ++line) {
            inserted_.push_back(wall ? infinity<Number>() : insertions.extend(symbol, line));
            note_gap(insertions.opens[line], inserted_.back(), negative_);
        }
        work_->report(16 * pattern_->classes.size(), 0, 1);
        return rows_++;
    }

    /// Records the price's magnitude, and returns whether the price is negative.
    bool note(const Number& price) {
        if (const double size = magnitude_of(price); size > 0) {
            largest_ = std::max(largest_, size);
            smallest_ = std::min(smallest_, size);
        }
        return price < Number{};
    }

    void note_gap(const Number& open, const Number& extend, bool& negative) {
        note(open);
        negative = note(extend) || open + extend < Number{} || negative;
    }

    void note_function(gap_prices<Number>& gaps, bool& negative) {
        if (gaps.function) {
            negative = note(gaps.owed(1)) || !gaps.growing || negative;
            note(gaps.owed(2));
            if (!gaps.growing) {
                largest_ = infinity<double>();
            }
        }
    }

    const compiled_pattern* pattern_;
    bool promised_;
    bool by_line_;
    workspace* work_;
    scratch_vector<class_price<Number>> deleted_;
    scratch_vector<class_price<Number>> pairs_;
    scratch_vector<std::int64_t> equals_;
    scratch_vector<Number> inserted_;
    std::array<row_id, 256> small_rows_{};
    hash_map<char32_t, row_id> large_rows_;
    row_id rows_ = 0;
    bool negative_ = false;
    bool negative_deletions_ = false;
    std::optional<bool> takes_any_;
    bool closed_ = false;
    double largest_ = 0;
    double smallest_ = infinity<double>();
};

} // namespace nearmatch::detail
