#pragma once

#include <nearmatch/core/decimal.hpp>
#include <nearmatch/cost/matrix.hpp>

namespace nearmatch {
namespace detail {

/// A word of a matrix file, and where it stands.
struct matrix_field {
    std::string_view text;
    std::size_t line;
    std::size_t column;

    [[noreturn]] void refuse(const std::string& cause) const {
        throw syntax_error(cause, line, column);
    }

    [[nodiscard]] std::string quoted() const {
        return join_text("'", describe(text.substr(0, 20)), text.size() > 20 ? "...'" : "'");
    }

    [[nodiscard]] char32_t letter() const {
        const decoded first = decode(span<const char>(text), 0);
        if (first.width != text.size()) {
            refuse(join_text("expected one letter of the matrix, found ", quoted()));
        }
        return first.symbol;
    }

    template <class Score>
    [[nodiscard]] Score score() const {
        const long double value = read_decimal(text).value_or(std::nanl(""));
        if (std::isnan(value)) {
            refuse(join_text("expected a score, found ", quoted()));
        }
        if (std::integral<Score> && value != std::floor(value)) {
            refuse(join_text("the score ", quoted(), " is not whole; use read_matrix<double>"));
        }
        if (std::abs(value) > static_cast<long double>(std::numeric_limits<Score>::max())) {
            refuse(join_text("the score ", quoted(), " overflows its type"));
        }
        return static_cast<Score>(value);
    }
};

/// The words of each line that has any outside a comment.
template <class = lazy>
std::vector<std::vector<matrix_field>> matrix_lines(std::string_view source, bool comments = true) {
    if (source.starts_with("\xEF\xBB\xBF")) {
        source.remove_prefix(3);
    }
    std::vector<std::vector<matrix_field>> lines;
    for (std::size_t number = 1; !source.empty(); ++number) {
        const std::size_t end = std::min(source.find_first_of("\r\n"), source.size());
        const std::string_view line =
            source.substr(0, comments ? std::min(end, source.substr(0, end).find('#')) : end);
        source.remove_prefix(
            std::min(source.size(), end + (source.substr(end, 2) == "\r\n" ? 2 : 1)));

        std::vector<matrix_field> fields;
        std::size_t column = 0;
        std::size_t field_end = 0;
        for_each_symbol(span<const char>(line), [&](char32_t symbol, std::size_t at) {
            ++column;
            if (at >= field_end && symbol != U' ' && symbol != U'\t') {
                field_end = std::min(line.find_first_of(" \t", at), line.size());
                fields.push_back({line.substr(at, field_end - at), number, column});
            }
        });
        if (!fields.empty()) {
            lines.push_back(std::move(fields));
        }
    }
    return lines;
}

} // namespace detail

/// Reads a matrix in NCBI's format: a line of letters, then for each letter, in any order, a line
/// with that letter and its scores. `#` starts a comment. Throws `syntax_error`.
template <class Score = int>
score_matrix<Score> read_matrix(std::string_view source) {
    const auto lines = detail::matrix_lines(source);
    if (lines.empty()) {
        throw syntax_error("the matrix is empty: expected a line of letters", 1, 1);
    }
    std::u32string letters;
    for (const detail::matrix_field& field : lines.front()) {
        if (letters.find(field.letter()) != std::u32string::npos) {
            field.refuse(detail::join_text("the matrix has two columns for ", field.quoted()));
        }
        letters += field.letter();
    }

    const std::size_t size = letters.size();
    std::vector<std::vector<Score>> rows(size);
    for (const auto& fields : detail::span(lines).subspan(1)) {
        const detail::matrix_field& name = fields.front();
        const std::size_t row = letters.find(name.letter());
        if (row == std::u32string::npos) {
            name.refuse(
                detail::join_text("the matrix has a row but no column for ", name.quoted()));
        }
        if (!rows[row].empty()) {
            name.refuse(detail::join_text("the matrix has two rows for ", name.quoted()));
        }
        if (fields.size() != size + 1) {
            fields[std::min(size + 1, fields.size() - 1)].refuse(
                detail::join_text("the row ", name.quoted(), " has ", fields.size() - 1,
                                  " scores, but the matrix has ", size, " columns"));
        }
        for (const detail::matrix_field& field : detail::span(fields).subspan(1)) {
            rows[row].push_back(field.score<Score>());
        }
    }

    std::vector<Score> scores;
    for (std::size_t row = 0; row < size; ++row) {
        if (rows[row].empty()) {
            const detail::matrix_field& name = lines.front()[row];
            name.refuse(
                detail::join_text("the matrix has a column but no row for ", name.quoted()));
        }
        scores.insert(scores.end(), rows[row].begin(), rows[row].end());
    }
    return {std::move(letters), std::move(scores)};
}

} // namespace nearmatch
