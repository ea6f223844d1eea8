// Gives each symbol of a text one byte, for the filters, and keeps its prices. ASCII and raw bytes
// stand for themselves, so most text is not copied. Other symbols share a code from 128 if their
// prices are the same. The policy is asked about a symbol once, when it first occurs.
#pragma once

#include <nearmatch/search/filter/pattern_facts.hpp>
#include <nearmatch/search/symbol_text.hpp>

namespace nearmatch::detail {

template <class = lazy>
class code_book {
public:
    /// The prices of a symbol, as `pattern_facts::price` writes them.
    using column = scratch_vector<double>;

    code_book(pattern_facts& facts, const symbol_text& text, workspace& work)
        : facts_(&facts), work_(&work),
          plain_codes_(text.is_bytes() && !text.is_utf8() ? 256 : 128), codes_(plain_codes_),
          columns_(&work), by_prices_(&work), by_symbol_(&work), by_large_symbol_(&work) {
        missing_.fill(1);
    }

    /// All codes are below this number.
    [[nodiscard]] std::size_t codes() const { return codes_; }
    /// The distinct columns, and the number of that of a code which `has` one.
    [[nodiscard]] span<const column> columns() const { return columns_; }
    [[nodiscard]] bool has(std::size_t symbol_code) const {
        return symbol_code >= plain_codes_ || missing_[symbol_code] == 0;
    }
    [[nodiscard]] std::uint8_t column_of(std::size_t symbol_code) const {
        return column_of_[symbol_code];
    }
    /// Whether the column is that of a newline which no match may hold.
    [[nodiscard]] bool is_wall(std::size_t number) const {
        return facts_->by_line && has('\n') && column_of('\n') == number;
    }
    /// Whether the last code stands for symbols that differ, with the least of their prices.
    [[nodiscard]] bool overflowed() const { return overflowed_; }
    /// A number that grows whenever a code gets prices.
    [[nodiscard]] std::size_t version() const { return version_; }

    /// Whether each of these bytes is a code that has its prices.
    [[nodiscard]] bool knows(const std::uint8_t* bytes, std::size_t size) const {
        return complete_ ? plain_codes_ == 256 || is_ascii(bytes, size)
                         : known_prefix(bytes, size) == size;
    }

    /// Prices the bytes at this offset. Returns false, perhaps early, unless each is its own code.
    bool learn(const std::uint8_t* bytes, std::size_t size, std::size_t offset) {
        if (complete_) {
            return knows(bytes, std::min<std::size_t>(size, 128)) && knows(bytes, size);
        }
        for (std::size_t at = 0; (at += known_prefix(bytes + at, size - at)) < size;) {
            if (bytes[at] >= plain_codes_) {
                return false;
            }
            add_plain(bytes[at], offset + at);
        }
        return true;
    }

    /// Prices every code that stands for itself, so that texts need no look at each symbol.
    void learn_all_plain() {
        std::array<std::int16_t, 256> by_group{};
        for (char32_t symbol = 0; symbol < plain_codes_ && !complete_; ++symbol) {
            std::int16_t& known = by_group[facts_->group_of(symbol)];
            if (const bool wall = facts_->by_line && symbol == U'\n'; wall || known == 0) {
                code_of(symbol, 0);
                known = wall ? known : static_cast<std::int16_t>(column_of_[symbol] + 1);
            } else {
                column_of_[symbol] = static_cast<std::uint8_t>(known - 1);
                missing_[symbol] = 0;
                ++version_;
            }
        }
        complete_ = true;
    }
    [[nodiscard]] bool complete() const { return complete_; }

    std::uint8_t code_of(char32_t symbol, std::size_t offset) {
        if (symbol < plain_codes_) {
            return missing_[symbol] == 0 ? static_cast<std::uint8_t>(symbol)
                                         : add_plain(symbol, offset);
        }
        return symbol < by_symbol_.size() && by_symbol_[symbol] != 0 ? by_symbol_[symbol]
                                                                     : look_up(symbol, offset);
    }

private:
    struct numbers {
        std::uint8_t column;
        /// The code of the symbols beyond ASCII that have these prices, or 0.
        std::uint8_t code;
    };

    [[nodiscard]] std::size_t known_prefix(const std::uint8_t* bytes, std::size_t size) const {
        std::size_t at = 0;
        for (; at + 8 <= size; at += 8) {
            unsigned missing = 0;
            NEARMATCH_UNROLL
            for (std::size_t k = 0; k < 8; ++k) {
                missing |= missing_[bytes[at + k]];
            }
            if (missing != 0) {
                break;
            }
        }
        while (at < size && missing_[bytes[at]] == 0) {
            ++at;
        }
        return at;
    }

    [[nodiscard]] column prices_of(char32_t symbol, std::size_t offset) const {
        const std::size_t labels = facts_->deleted.size();
        column prices((is_finite(facts_->swap) ? 2 : 1) * labels + 1, infinity<double>(), work_);
        if (!facts_->by_line || symbol != U'\n') {
            facts_->price(symbol, offset, prices);
        }
        work_->report(16 * labels, 0, 1);
        return prices;
    }

    std::uint8_t add_column(const column& prices) {
        columns_.push_back(prices);
        return static_cast<std::uint8_t>(columns_.size() - 1);
    }

    numbers& intern(const column& prices) {
        const auto [known, added] = by_prices_.add(prices, {});
        known.column = added ? add_column(prices) : known.column;
        return known;
    }

    NEARMATCH_NOINLINE std::uint8_t add_plain(char32_t symbol, std::size_t offset) {
        const column prices = prices_of(symbol, offset);
        column_of_[symbol] =
            facts_->by_line && symbol == U'\n' ? add_column(prices) : intern(prices).column;
        missing_[symbol] = 0;
        ++version_;
        return static_cast<std::uint8_t>(symbol);
    }

    NEARMATCH_NOINLINE std::uint8_t look_up(char32_t symbol, std::size_t offset) {
        if (symbol < 0x10000) {
            by_symbol_.resize(std::max<std::size_t>(by_symbol_.size(), symbol + 1));
        }
        std::uint8_t& known = symbol < 0x10000 ? by_symbol_[symbol] : by_large_symbol_[symbol];
        known = known != 0 ? known : code_for(prices_of(symbol, offset));
        return known;
    }

    std::uint8_t code_for(const column& prices) {
        if (const numbers* const known = by_prices_.find(prices);
            known != nullptr && known->code != 0) {
            return known->code;
        }
        ++version_;
        if (codes_ < 255) {
            numbers& known = intern(prices);
            column_of_[codes_] = known.column;
            return known.code = static_cast<std::uint8_t>(codes_++);
        }
        if (!std::exchange(overflowed_, true)) {
            column_of_[codes_++] = add_column(prices);
        }
        column& least = columns_[column_of_[255]];
        for (std::size_t k = 0; k < least.size(); ++k) {
            least[k] = std::min(least[k], prices[k]);
        }
        return 255;
    }

    pattern_facts* facts_;
    workspace* work_;
    std::size_t plain_codes_;
    std::size_t codes_;
    /// By byte: 0 if it is a code that stands for itself and has its prices.
    std::array<std::uint8_t, 256> missing_{};
    std::array<std::uint8_t, 256> column_of_{};
    scratch_vector<column> columns_;
    hash_map<column, numbers> by_prices_;
    scratch_vector<std::uint8_t> by_symbol_;
    hash_map<char32_t, std::uint8_t> by_large_symbol_;
    std::size_t version_ = 0;
    bool complete_ = false;
    bool overflowed_ = false;
};

} // namespace nearmatch::detail
