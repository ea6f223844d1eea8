// A cost model as the automaton engines see it: for each text symbol a row, with the price of its
// cheapest pair with each class of the pattern. Rows are filled when their symbols are first met.
#pragma once

#include <nearmatch/automata/compile/graph.hpp>
#include <nearmatch/automata/compile/nfa.hpp>
#include <nearmatch/automata/search/symbol_text.hpp>
#include <nearmatch/core/error.hpp>
#include <nearmatch/core/number.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/pricing/gap_prices.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <unordered_map>
#include <utility>

namespace nearmatch::detail {

/// The least price among the members of a class, and a member that has it.
template <class Number>
struct class_price {
    Number cost = infinity<Number>();
    char32_t member = 0;
};

/// What the table asks of the policies. Lines are numbered as in `gap_prices::opens`.
template <class Number>
struct price_questions {
    std::function<bool(char32_t)> accepts;
    std::function<class_price<Number>(const symbol_class&, char32_t)> pair;
    std::function<class_price<Number>(const symbol_class&, std::size_t line)> deletion;
    std::function<Number(char32_t, std::size_t line)> insertion;
    /// No symbol will bring a negative price, by what the policies declare.
    bool promised = false;
    /// The policies may be asked about symbols that the text lacks.
    bool total = false;
    /// The costs are reals, so sums are rounded.
    bool rounded = false;
};

[[noreturn]] inline void refuse_text_symbol(char32_t symbol, std::size_t offset) {
    throw symbol_error("the substitution costs have no symbol '" + printable(symbol) +
                           "', which stands at offset " + std::to_string(offset) + " of the text",
                       offset);
}

/// The size of a finite floating-point price, and 0 for any other.
template <class Number>
double magnitude_of([[maybe_unused]] const Number& price) {
    if constexpr (std::floating_point<Number>) {
        if (is_finite(price)) {
            const auto size = static_cast<double>(std::abs(price));
            return size <= 1e280
                       ? size
                       : throw overflow_error(
                             "sums of these costs could overflow their floating-point type");
        }
    }
    return 0;
}

template <class Number>
class price_table {
public:
    using row_id = std::uint32_t;
    static constexpr row_id no_row = 0xFFFFFFFF;

    struct row {
        /// By class.
        const class_price<Number>* pairs;
        /// By line.
        const Number* insertions;
        /// No alignment passes the symbol: it is a newline, in a search by line.
        bool wall;
    };

    price_table(const compiled_pattern& pattern, price_questions<Number> questions,
                gap_prices<Number> inserted, gap_prices<Number> deleted, bool by_line,
                workspace& work)
        : insertions(std::move(inserted)), deletions(std::move(deleted)), pattern_(&pattern),
          ask_(std::move(questions)), by_line_(by_line), work_(&work), deleted_(&work),
          pairs_(&work), inserted_(&work), large_rows_(&work) {
        small_rows_.fill(no_row);
        for (const symbol_class& members : pattern.classes) {
            for (std::size_t line = 0; line < deletions.opens.size(); ++line) {
                deleted_.push_back(ask_.deletion(members, line));
                note_gap(deletions.opens[line], deleted_.back().cost, negative_deletions_);
            }
        }
        note_function(deletions, negative_deletions_);
        note_function(insertions, negative_);
    }

    gap_prices<Number> insertions;
    gap_prices<Number> deletions;

    [[nodiscard]] const compiled_pattern& pattern() const { return *pattern_; }
    [[nodiscard]] bool by_line() const { return by_line_; }
    /// Sums near this one that differ by no more may be the same but for rounding.
    [[nodiscard]] Number rounding([[maybe_unused]] const Number& sum) const {
        if constexpr (std::floating_point<Number>) {
            if (ask_.rounded && is_finite(sum)) {
                const double scale = monotone() || !is_finite(largest_) ? 0 : largest_;
                return static_cast<Number>(1e-12) * (std::abs(sum) + static_cast<Number>(scale));
            }
        }
        return {};
    }
    [[nodiscard]] bool negative_deletions() const { return negative_deletions_; }
    /// No alignment gets cheaper as it grows, so a limit can cut it off.
    [[nodiscard]] bool monotone() const {
        return !negative_ && !negative_deletions_ && (ask_.promised || closed_);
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

    /// The same for inserting the symbol of a row.
    [[nodiscard]] Number least_insertion(const row& prices) const {
        auto least = insertions.function && !prices.wall ? Number{} : infinity<Number>();
        for (std::size_t line = 0; line < insertions.opens.size(); ++line) {
            least = std::min(least,
                             prices.insertions[line] + std::min(insertions.opens[line], Number{}));
        }
        return least;
    }

    [[nodiscard]] std::size_t rows() const { return rows_; }
    [[nodiscard]] row_id known_row(std::uint8_t symbol) const { return small_rows_[symbol]; }

    /// An error names the offset.
    row_id row_of(char32_t symbol, std::size_t offset) {
        row_id& id = symbol < small_rows_.size()
                         ? small_rows_[symbol]
                         : large_rows_.try_emplace(symbol, no_row).first->second;
        if (id == no_row) {
            id = add_row(symbol, offset);
        }
        return id;
    }

    /// Good until the next row is added.
    [[nodiscard]] row operator[](row_id id) const {
        return {pairs_.data() + id * pattern_->classes.size(),
                inserted_.data() + id * insertions.opens.size(),
                by_line_ && id == small_rows_['\n']};
    }

    /// Prices the symbols in [from, to), or for a long text all of ASCII if that is allowed.
    /// Afterwards a row is missing only for a symbol beyond ASCII.
    void prepare(const symbol_text& text, std::size_t from, std::size_t to) {
        if (!all_ascii_ && ask_.promised && ask_.total && to - from > 16384) {
            char32_t accepted = 0;
            while (accepted < 0x80 && ask_.accepts(accepted)) {
                ++accepted;
            }
            all_ascii_ = accepted == 0x80;
            for (char32_t symbol = 0; all_ascii_ && symbol < 0x80; ++symbol) {
                row_of(symbol, 0);
            }
        }
        if (!all_ascii_) {
            survey(text, from, to);
        }
    }

    /// Prices the symbols of a text that is all there is.
    void close(const symbol_text& text, std::size_t from, std::size_t to) {
        survey(text, from, to);
        closed_ = true;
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
        if (!wall && !ask_.accepts(symbol)) {
            refuse_text_symbol(symbol, offset);
        }
        for (const symbol_class& members : pattern_->classes) {
            pairs_.push_back(wall ? class_price<Number>{} : ask_.pair(members, symbol));
            negative_ = note(pairs_.back().cost) || negative_;
        }
        for (std::size_t line = 0; line < insertions.opens.size(); ++line) {
            inserted_.push_back(wall ? infinity<Number>() : ask_.insertion(symbol, line));
            note_gap(insertions.opens[line], inserted_.back(), negative_);
        }
        work_->report(16 * pattern_->classes.size(), 0, 1);
        return rows_++;
    }

    /// Returns whether the price is negative.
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
    price_questions<Number> ask_;
    bool by_line_;
    workspace* work_;
    scratch_vector<class_price<Number>> deleted_;
    scratch_vector<class_price<Number>> pairs_;
    scratch_vector<Number> inserted_;
    std::array<row_id, 256> small_rows_{};
    std::pmr::unordered_map<char32_t, row_id> large_rows_;
    row_id rows_ = 0;
    bool negative_ = false;
    bool negative_deletions_ = false;
    bool all_ascii_ = false;
    bool closed_ = false;
    double largest_ = 0;
    double smallest_ = infinity<double>();
};

} // namespace nearmatch::detail
