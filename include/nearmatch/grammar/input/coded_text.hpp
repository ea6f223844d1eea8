#pragma once

#include <nearmatch/core/workspace.hpp>
#include <nearmatch/search/symbol_text.hpp>

namespace nearmatch::detail {

/// A text whose distinct symbols are numbered in order of appearance, as rows of prices.
struct coded_text {
    struct distinct_symbol {
        char32_t symbol;
        /// Where the symbol first stands, in elements.
        std::size_t first_offset;
    };

    template <class = lazy>
    coded_text(const symbol_text& text, workspace& work);

    [[nodiscard]] std::size_t size() const { return rows.size(); }
    [[nodiscard]] char32_t operator[](std::size_t k) const { return symbols[rows[k]].symbol; }

    /// Names the place of a symbol as "line 2, column 7", both counted from 1.
    template <class = lazy>
    [[nodiscard]] std::string place_of(std::size_t offset) const {
        std::size_t line = 1;
        std::size_t line_begin = 0;
        for (std::size_t k = 0; k < offset; ++k) {
            if ((*this)[k] == U'\n' ||
                ((*this)[k] == U'\r' && (k + 1 == size() || (*this)[k + 1] != U'\n'))) {
                ++line;
                line_begin = k + 1;
            }
        }
        return join_text("line ", line, ", column ", offset - line_begin + 1);
    }

    scratch_vector<std::uint32_t> rows;
    scratch_vector<distinct_symbol> symbols;

private:
    static constexpr std::uint32_t unseen = 0xFFFFFFFF;

    /// Returns how many bytes in a row have a row in the table.
    NEARMATCH_NOINLINE static std::size_t copy_known_rows(const std::uint8_t* bytes,
                                                          std::size_t size,
                                                          const std::uint32_t* table,
                                                          std::uint32_t* out) {
        std::size_t k = 0;
        while (k < size && (out[k] = table[bytes[k]]) != unseen) {
            ++k;
        }
        return k;
    }
};

template <class>
coded_text::coded_text(const symbol_text& text, workspace& work) : rows(&work), symbols(&work) {
    std::array<std::uint32_t, 256> ascii{};
    ascii.fill(unseen);
    // Each symbol tries the row of the last one with its low bits before it asks the hash table.
    std::array<std::uint32_t, 512> recent{};
    hash_map<char32_t, std::uint32_t> others(&work);
    const std::size_t size = text.end() - text.begin();
    rows.resize(size);
    std::uint32_t* out = rows.data();
    const std::uint8_t* const bytes = text.bytes(text.begin());
    for (std::size_t at = 0;;) {
        if (bytes != nullptr) {
            const std::size_t known = copy_known_rows(bytes + at, size - at, ascii.data(), out);
            at += known;
            out += known;
        }
        if (at == size) {
            break;
        }
        const auto [symbol, width] = text.at(text.begin() + at);
        const auto fresh = static_cast<std::uint32_t>(symbols.size());
        std::uint32_t& row = symbol < 0x80 ? ascii[symbol] : recent[symbol % recent.size()];
        if (row >= fresh || symbols[row].symbol != symbol) {
            row = symbol < 0x80 ? fresh : others.add(symbol, fresh).value;
        }
        if (row == fresh) {
            symbols.push_back({symbol, text.begin() + at});
        }
        *out++ = row;
        at += width;
    }
    rows.truncate(out);
}

} // namespace nearmatch::detail
