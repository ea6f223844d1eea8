#pragma once

#include <nearmatch/core/kept_words.hpp>
#include <nearmatch/core/number.hpp>

#include <iterator>

namespace nearmatch {

/// What happens to a symbol on the way from the pattern to the text.
enum class operation : std::uint8_t {
    equal,        ///< A pair that the policy holds equal. CIGAR `=`.
    substitution, ///< Any other pair. CIGAR `X`.
    insertion,    ///< A text symbol that the pattern lacks. CIGAR `D`.
    deletion,     ///< A pattern symbol that the text lacks. CIGAR `I`.
};

/// A run of one operation. Offsets are in elements of the whole pattern and text.
struct edit {
    nearmatch::operation operation = nearmatch::operation::equal; ///< What happens.
    std::size_t length = 0;        ///< To how many symbols, or pairs of them.
    std::size_t pattern_begin = 0; ///< The start of the run in the pattern.
    std::size_t pattern_end = 0;   ///< Its end in the pattern.
    std::size_t text_begin = 0;    ///< The start of the run in the text.
    std::size_t text_end = 0;      ///< Its end in the text.

    /// Compares all fields.
    friend bool operator==(const edit&, const edit&) = default;
};

/// The result of `align`: a cheapest way from a part of the pattern to a part of the text. It owns
/// copies of both parts; words that are views point into those. Offsets are 0-based, half-open and
/// count elements.
template <class Cost, class PatternString = std::string, class TextString = PatternString>
struct alignment {
    Cost cost{};                   ///< The least cost.
    std::size_t pattern_begin = 0; ///< The start of the aligned part of the pattern.
    std::size_t pattern_end = 0;   ///< Its end.
    std::size_t text_begin = 0;    ///< The start of the aligned part of the text.
    std::size_t text_end = 0;      ///< Its end.
    /// The aligned part of the pattern, without gap marks.
    detail::kept_string<PatternString> pattern_string;
    /// The aligned part of the text, without gap marks.
    detail::kept_string<TextString> text_string;
    std::vector<edit> runs; ///< Every run from left to right, the equal ones too.

    /// Minus the cost: the similarity under a matrix such as BLOSUM62.
    [[nodiscard]] Cost score() const { return detail::negated(cost); }

    /// The runs that change something.
    [[nodiscard]] std::vector<edit> edits() const {
        std::vector<edit> changes;
        std::copy_if(runs.begin(), runs.end(), std::back_inserter(changes),
                     [](const edit& run) { return run.operation != operation::equal; });
        return changes;
    }

    /// The runs in SAM's notation, with the pattern as query and the text as reference.
    [[nodiscard]] std::string cigar() const {
        std::string out;
        for (const edit& run : runs) {
            out += std::to_string(run.length);
            out += "=XDI"[static_cast<std::size_t>(run.operation)];
        }
        return out;
    }

    /// The number of columns: pairs and gap symbols.
    [[nodiscard]] std::size_t length() const {
        std::size_t columns = 0;
        for (const edit& run : runs) {
            columns += run.length;
        }
        return columns;
    }

    /// The number of columns with this operation.
    [[nodiscard]] std::size_t count(operation kind) const {
        std::size_t columns = 0;
        for (const edit& run : runs) {
            columns += run.operation == kind ? run.length : 0;
        }
        return columns;
    }

    /// The share of columns that are equal pairs, as BLAST counts it; 1 without any column.
    [[nodiscard]] double identity() const {
        return runs.empty()
                   ? 1.0
                   : static_cast<double>(count(operation::equal)) / static_cast<double>(length());
    }

    /// Compares all fields.
    friend bool operator==(const alignment&, const alignment&) = default;
};

namespace detail {

/// Appends columns of one operation, which reach to these offsets. They join the last run if that
/// has the same operation.
template <class Alignment>
void append_columns(Alignment& out, operation kind, std::size_t count, std::size_t pattern_end,
                    std::size_t text_end) {
    if (out.runs.empty() || out.runs.back().operation != kind) {
        out.runs.push_back({kind, 0, out.pattern_end, 0, out.text_end, 0});
    }
    edit& run = out.runs.back();
    run.length += count;
    run.pattern_end = out.pattern_end = pattern_end;
    run.text_end = out.text_end = text_end;
}

/// Makes the offsets of an alignment of two parts count from the starts of the whole sequences.
template <class Alignment>
void shift_offsets(Alignment& aligned, std::size_t pattern_base, std::size_t text_base) {
    const auto shift = [&](auto& part) {
        part.pattern_begin += pattern_base;
        part.pattern_end += pattern_base;
        part.text_begin += text_base;
        part.text_end += text_base;
    };
    shift(aligned);
    for (edit& run : aligned.runs) {
        shift(run);
    }
}

} // namespace detail
} // namespace nearmatch
