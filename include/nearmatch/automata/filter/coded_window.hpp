// Turns a part of any text into one byte per symbol, for the filters. ASCII stands for itself, so
// most text is not copied. Other symbols share a code from 128 if their prices are the same.
#pragma once

#include <nearmatch/automata/search/symbol_text.hpp>
#include <nearmatch/pricing/price_table.hpp>
#include <nearmatch/strings/search/teddy.hpp>

namespace nearmatch::detail {

template <class = lazy>
class code_book {
public:
    static constexpr std::size_t first = 128;

    code_book(price_table<double>& prices, workspace& work)
        : prices_(&prices), work_(&work), by_symbol_(&work), by_row_(&work), by_prices_(&work),
          columns_(&work) {}

    /// The prices of a symbol as the filters take them: by class, for a spacer, and for insertion.
    /// With swaps, no pair costs more than one, and an equal pair nothing.
    [[nodiscard]] scratch_vector<double> prices_of(price_table<double>::row_id id) const {
        const auto row = (*prices_)[id];
        scratch_vector<double> all(prices_->pattern().classes.size() + 2, work_);
        std::transform(row.pairs, row.pairs + (all.size() - 2), all.begin(),
                       [](const class_price<double>& pair) { return pair.cost; });
        for (std::size_t label = 0; row.equals != nullptr && !row.wall && label + 2 < all.size();
             ++label) {
            all[label] = row.equals[label] != price_table<double>::no_member
                             ? 0
                             : std::min(all[label], prices_->source().swap);
        }
        all[all.size() - 2] = row.wall ? infinity<double>() : 0;
        all.back() = prices_->least_insertion(row);
        return all;
    }

    /// The prices of each code from `first` on.
    [[nodiscard]] span<const scratch_vector<double>> columns() const { return columns_; }
    /// Whether the last code stands for symbols that differ, with the least of their prices.
    [[nodiscard]] bool overflowed() const { return by_prices_.size() > columns_.size(); }
    /// A number that grows whenever the columns change.
    [[nodiscard]] std::size_t version() const { return by_prices_.size(); }

    /// The code of a symbol beyond ASCII.
    std::uint8_t code_of(char32_t symbol, std::size_t offset) {
        if (symbol < by_symbol_.size() && by_symbol_[symbol] != 0) {
            return by_symbol_[symbol];
        }
        const auto id = prices_->row_of(symbol, offset);
        by_row_.resize(prices_->rows());
        by_row_[id] = by_row_[id] != 0 ? by_row_[id] : intern(prices_of(id));
        if (symbol < 0x10000) {
            by_symbol_.resize(std::max<std::size_t>(by_symbol_.size(), symbol + 1));
            by_symbol_[symbol] = by_row_[id];
        }
        return by_row_[id];
    }

private:
    std::uint8_t intern(const scratch_vector<double>& prices) {
        const auto [known, added] = by_prices_.add(
            prices, static_cast<std::uint8_t>(std::min<std::size_t>(first + columns_.size(), 255)));
        if (added && !overflowed_by_next()) {
            columns_.push_back(prices);
        } else if (added) {
            std::transform(prices.begin(), prices.end(), columns_.back().begin(),
                           columns_.back().begin(),
                           [](double a, double b) { return std::min(a, b); });
        }
        return known;
    }

    [[nodiscard]] bool overflowed_by_next() const { return first + columns_.size() == 256; }

    price_table<double>* prices_;
    workspace* work_;
    scratch_vector<std::uint8_t> by_symbol_;
    scratch_vector<std::uint8_t> by_row_;
    hash_map<scratch_vector<double>, std::uint8_t> by_prices_;
    scratch_vector<scratch_vector<double>> columns_;
};

template <class = lazy>
class coded_window {
public:
    /// Codes the elements in [from, to), which must be whole symbols. If they are not all ASCII,
    /// `narrow(bytes, stretches)` may name the only parts of them that matter. Those are laid end
    /// to end, so a filter may find more than there is.
    template <class Narrow>
    coded_window(const symbol_text& text, std::size_t from, std::size_t to, code_book<>& book,
                 Narrow narrow, workspace& work)
        : text_(text), from_(from), to_(to), copy_(0, work), marks_(&work), cursor_{0, from} {
        const std::uint8_t* const bytes = text.bytes(from);
        if (bytes != nullptr && is_ascii(bytes, std::min(block, to - from)) &&
            is_ascii(bytes, to - from)) {
            codes_ = {bytes, to - from};
            return;
        }
        copy_.reserve(to - from);
        scratch_vector<begin_range> stretches(&work);
        whole_ = !text.is_utf8() || !narrow(span(bytes, to - from), stretches);
        // A filter needs at least one symbol.
        std::size_t done = append(from, whole_ ? to : from + 1, book);
        for (std::size_t k = 0; !whole_ && k < stretches.size(); ++k) {
            done = append(std::max(done, text.boundary(from + stretches[k].first)),
                          from + stretches[k].second, book);
        }
        marks_.push_back({codes_.size(), done});
    }

    /// Whether every symbol has been coded.
    [[nodiscard]] bool whole() const { return whole_; }
    [[nodiscard]] std::size_t begin() const { return from_; }
    [[nodiscard]] std::size_t end() const { return to_; }
    [[nodiscard]] span<const std::uint8_t> codes() const { return codes_; }

    /// The offset in the text after this many symbols. They must be asked for in rising order.
    std::size_t offset_of(std::size_t symbols) {
        if (codes_.size() == to_ - from_) {
            return from_ + symbols;
        }
        for (; next_mark_ < marks_.size() && marks_[next_mark_].symbols <= symbols; ++next_mark_) {
            cursor_ = marks_[next_mark_];
        }
        if (next_mark_ < marks_.size() && marks_[next_mark_].symbols - cursor_.symbols ==
                                              marks_[next_mark_].offset - cursor_.offset) {
            return cursor_.offset + (symbols - cursor_.symbols);
        }
        for (; cursor_.symbols < symbols; ++cursor_.symbols) {
            cursor_.offset += text_.at(cursor_.offset).width;
        }
        return cursor_.offset;
    }

private:
    static constexpr std::size_t block = 128;

    struct mark {
        std::size_t symbols;
        std::size_t offset;
    };

    /// Codes the symbols that begin in [at, to), and returns where the last ends.
    std::size_t append(std::size_t at, std::size_t to, code_book<>& book) {
        std::size_t count = codes_.size();
        while (at < to) {
            marks_.push_back({count, at});
            const std::size_t size = std::min(block, to - at);
            if (const std::uint8_t* const bytes = text_.bytes(at);
                bytes != nullptr && is_ascii(bytes, size)) {
                std::memcpy(&copy_[count], bytes, size);
                count += size;
                at += size;
                continue;
            }
            for (const std::size_t stop = at + size; at < stop;) {
                const auto [symbol, width] = text_.at(at);
                copy_[count++] = symbol < code_book<>::first ? static_cast<std::uint8_t>(symbol)
                                                             : book.code_of(symbol, at);
                at += width;
            }
        }
        codes_ = {copy_.data(), count};
        return at;
    }

    symbol_text text_;
    bool whole_ = true;
    std::size_t from_;
    std::size_t to_;
    scratch_array<std::uint8_t> copy_;
    span<const std::uint8_t> codes_;
    scratch_vector<mark> marks_;
    std::size_t next_mark_ = 0;
    mark cursor_;
};

} // namespace nearmatch::detail
