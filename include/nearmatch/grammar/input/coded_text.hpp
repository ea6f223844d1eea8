#pragma once

#include <nearmatch/automata/search/symbol_text.hpp>
#include <nearmatch/core/workspace.hpp>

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

    /// As "line 2, column 7", both from 1.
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
        return "line " + std::to_string(line) + ", column " +
               std::to_string(offset - line_begin + 1);
    }

    scratch_vector<std::uint32_t> rows;
    scratch_vector<distinct_symbol> symbols;
};

template <class>
coded_text::coded_text(const symbol_text& text, workspace& work) : rows(&work), symbols(&work) {
    constexpr std::uint32_t unseen = 0xFFFFFFFF;
    std::array<std::uint32_t, 256> small{};
    small.fill(unseen);
    hash_map<char32_t, std::uint32_t> large(&work);
    rows.reserve(text.end() - text.begin());
    for (std::size_t at = text.begin(); at < text.end();) {
        const auto [symbol, width] = text.at(at);
        std::uint32_t& row =
            symbol < small.size() ? small[symbol] : large.add(symbol, unseen).value;
        if (row == unseen) {
            row = static_cast<std::uint32_t>(symbols.size());
            symbols.push_back({symbol, at});
        }
        rows.push_back(row);
        at += width;
    }
}

} // namespace nearmatch::detail
