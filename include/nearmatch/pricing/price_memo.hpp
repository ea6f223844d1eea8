// Remembers what a policy has answered for one pattern, so that later tables ask it nothing.
//
// Each call still fills a table of just its own symbols. So its choice of engine, and with that its
// ties, do not depend on the texts before it.
#pragma once

#include <nearmatch/pricing/tabulate.hpp>

namespace nearmatch::detail {

/// A file that prepares no call compiles only this.
class price_keeper : public interface_base {
public:
    /// Calls `use` with a source that gives the prices of `source`. The pattern has the same codes
    /// in each call, and `symbol_of` gives the number by which a code of the text is known for
    /// good.
    virtual void lend(const price_source<double>& source, const table_sizes& sizes,
                      const callback<char32_t, code>& symbol_of,
                      const callback<void, const price_source<double>&>& use) = 0;
};

template <class = lazy>
class price_memo final : public price_keeper {
public:
    explicit price_memo(workspace& work)
        : work_(&work), numbers_(&work), by_text_(&work),
          deletions_(&work), gaps_{scratch_vector<double>(&work), scratch_vector<double>(&work)},
          columns_(&work) {}

    void lend(const price_source<double>& source, const table_sizes& sizes,
              const callback<char32_t, code>& symbol_of,
              const callback<void, const price_source<double>&>& use) override {
        const std::size_t rows = sizes.uniform ? 0 : sizes.pattern_codes;
        const std::size_t codes = sizes.uniform ? 0 : sizes.text_codes;
        const std::size_t height = rows + source.insertions.lines;
        const std::size_t room = std::min(most_prices, work_->settings().memory_limit / 512);
        if (height * codes > room || sizes.pattern + sizes.text > room) {
            return use(source);
        }
        if (by_text_.size() + height * codes > 2 * room) {
            by_text_.clear();
            numbers_.clear();
            small_numbers_ = {};
        }
        columns_.resize(codes);
        for (code b = 0; b < codes; ++b) {
            const char32_t symbol = symbol_of(b);
            std::uint32_t& after =
                symbol < small_numbers_.size() ? small_numbers_[symbol] : numbers_[symbol];
            if (after == 0) {
                by_text_.resize(by_text_.size() + height, unknown);
                after = static_cast<std::uint32_t>(by_text_.size());
            }
            columns_[b] = after - static_cast<std::uint32_t>(height);
        }
        deletions_.resize(rows * source.deletions.lines, unknown);
        use(view(*this, source, rows));
    }

private:
    static constexpr std::size_t most_prices = std::size_t{1} << 19U;
    /// No price is NaN.
    static constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

    class view final : public price_source<double> {
    public:
        view(price_memo& memo, const price_source<double>& source, std::size_t rows)
            : memo_(&memo), source_(&source), rows_(rows) {
            static_cast<source_terms<double>&>(*this) =
                static_cast<const source_terms<double>&>(source);
        }

        [[nodiscard]] double pair(char32_t a, char32_t b) const override {
            return rows_ == 0 ? source_->pair(a, b)
                              : known(memo_->by_text_[memo_->columns_[b] + a],
                                      [&] { return source_->pair(a, b); });
        }
        void pair_row(char32_t a, span<double> row) const override {
            for (char32_t b = 0; b < row.size(); ++b) {
                row[b] = pair(a, b);
            }
        }
        [[nodiscard]] bool equal(char32_t a, char32_t b) const override {
            return source_->equal(a, b);
        }
        [[nodiscard]] double open(gap_side side, std::size_t line) const override {
            return source_->open(side, line);
        }
        [[nodiscard]] double extend(gap_side side, std::size_t line,
                                    char32_t symbol) const override {
            const auto ask = [&] { return source_->extend(side, line, symbol); };
            return !terms(side).per_symbol ? ask()
                   : side == gap_side::insertion
                       ? known(memo_->by_text_[memo_->columns_[symbol] + rows_ + line], ask)
                       : known(memo_->deletions_[symbol * deletions.lines + line], ask);
        }
        [[nodiscard]] double gap(gap_side side, std::size_t length) const override {
            scratch_vector<double>& by_length = memo_->gaps_[static_cast<std::size_t>(side)];
            if (length >= by_length.size()) {
                by_length.resize(length + 1, unknown);
            }
            return known(by_length[length], [&] { return source_->gap(side, length); });
        }

    private:
        template <class Ask>
        static double known(double& kept, Ask ask) {
            return kept = is_nan(kept) ? ask() : kept;
        }

        price_memo* memo_;
        const price_source<double>* source_;
        std::size_t rows_;
    };

    workspace* work_;
    /// By text symbol, the offset after its column of `by_text_`, or 0.
    std::array<std::uint32_t, 256> small_numbers_{};
    hash_map<char32_t, std::uint32_t> numbers_;
    /// A column has the prices against each pattern code, and then on each line of insertions.
    scratch_vector<double> by_text_;
    scratch_vector<double> deletions_;
    std::array<scratch_vector<double>, 2> gaps_;
    /// The column of each code of the current text.
    scratch_vector<std::uint32_t> columns_;
};

} // namespace nearmatch::detail
