// A concave gap function as a few lines, whose minimum is nowhere above it, and meets it at some
// chosen lengths. An alignment that is best under the lines, and has only gaps of those lengths, is
// best under the function.
#pragma once

#include <nearmatch/pricing/gap_prices.hpp>

#include <iterator>

namespace nearmatch::detail {

/// The chosen lengths, in order. The first is 1.
struct length_set : heap_vector<std::size_t> {
    length_set() { push_back(1); }

    void insert(std::size_t length) {
        if (length > 0 && std::find(begin(), end(), length) == end()) {
            for (std::size_t* last = &push_back(length); length < last[-1]; --last) {
                std::swap(last[0], last[-1]);
            }
        }
    }
};

template <class Number>
struct gap_chord {
    Number open;
    /// Added to what each symbol costs on the policy's line `source`.
    Number slope;
    std::size_t source;
};

template <class Number>
Number times(Number term, std::size_t count) {
    Number sum{};
    for (; count > 0; count /= 2) {
        sum = count % 2 != 0 ? sum + term : sum;
        term = count > 1 ? term + term : term;
    }
    return sum;
}

/// The lengths include 1. After the last, a growing function is taken as flat; one that falls has
/// no longer gap. With `whole` costs the lines are whole too.
template <class Number>
heap_vector<gap_chord<Number>> chords(gap_prices<Number>& gaps, const length_set& lengths,
                                      bool whole) {
    heap_vector<gap_chord<Number>> lines;
    const auto add = [&](std::size_t h, const Number& slope) {
        if (lines.empty() || slope < lines.back().slope) {
            lines.push_back({gaps.owed(h) - times(slope, h), slope, 0});
        }
    };
    if constexpr (std::floating_point<Number>) {
        for (const std::size_t* far = lengths.begin() + 1; far != lengths.end(); ++far) {
            const std::size_t near = far[-1];
            const Number slope =
                (gaps.owed(*far) - gaps.owed(near)) / static_cast<Number>(*far - near);
            // No concave function of whole numbers lies below both of these.
            add(near, whole ? std::ceil(slope) : slope);
            add(*far, whole ? std::floor(slope) : slope);
        }
    } else {
        // These numbers cannot be divided, so every length up to the last is met.
        if (lengths.back() > std::size_t{1} << 24U) {
            throw limit_error(
                "a gap function with such large costs has a limit of 2^24 symbols in a gap");
        }
        for (std::size_t h = 1; h < lengths.back(); ++h) {
            add(h, gaps.owed(h + 1) - gaps.owed(h));
        }
    }
    if (gaps.growing || lines.empty()) {
        add(lengths.back(), Number{});
    }
    return lines;
}

/// The policy's own lines, or the chords of its function.
template <class Number>
heap_vector<gap_chord<Number>> lines_of(gap_prices<Number>& gaps, const length_set& lengths,
                                        bool whole) {
    auto lines = gaps.function ? chords(gaps, lengths, whole) : heap_vector<gap_chord<Number>>();
    for (std::size_t line = 0; line < gaps.opens.size(); ++line) {
        lines.push_back({gaps.opens[line], Number{}, line});
    }
    return lines;
}

/// Whether gaps need layers of their own in a table. If not, a gap is the sum of its symbols.
template <class Number>
bool is_layered(const heap_vector<gap_chord<Number>>& lines) {
    return lines.size() > 1 ||
           (lines.size() == 1 && (lines[0].open < Number{} || Number{} < lines[0].open));
}

} // namespace nearmatch::detail
