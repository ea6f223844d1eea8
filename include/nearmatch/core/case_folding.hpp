#pragma once

#include <nearmatch/core/symbol_set.hpp>
#include <nearmatch/unicode/folding_table.hpp>

namespace nearmatch {
namespace detail {

inline std::string fold_ascii(std::string text) {
    for (char& c : text) {
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    return text;
}

} // namespace detail

/// The symbol that stands for all cases of this one, by Unicode's simple case folding. It maps one
/// code point to one, so "ß" and "ss" stay different.
constexpr char32_t fold_case(char32_t symbol) {
    if (symbol < 0x80) {
        return symbol >= U'A' && symbol <= U'Z' ? symbol + (U'a' - U'A') : symbol;
    }
    const detail::span<const detail::folding_run> runs = detail::folding_runs;
    const auto* const run =
        std::partition_point(runs.begin(), runs.end(),
                             [symbol](const detail::folding_run& r) { return r.last < symbol; });
    const bool folds =
        run != runs.end() && run->first <= symbol && (symbol - run->first) % run->stride == 0;
    return folds ? run->target + (symbol - run->first) : symbol;
}

/// UTF-8 text with each symbol folded. Invalid bytes stay.
[[nodiscard]] inline std::string fold_case(std::string_view text) {
    std::string folded;
    for (const char32_t symbol : to_symbols(text)) {
        append_utf8(folded, fold_case(symbol));
    }
    return folded;
}

namespace detail {

/// Calls `visit(symbol, folded)` for each symbol that folds to another, of the runs of which the
/// set holds a symbol or a folded one.
template <class Visit>
void for_each_folding(const symbol_set& set, Visit visit) {
    const auto meets = [ranges = span(ranges_of(set))](char32_t first, char32_t width) {
        const symbol_range* found = range_from(ranges, first);
        return found != ranges.end() && found->first <= first + width;
    };
    const auto take = [&](const folding_run& run) {
        if (meets(run.first, run.last - run.first) || meets(run.target, run.last - run.first)) {
            for (char32_t at = run.first; at <= run.last; at += run.stride) {
                visit(at, run.target + (at - run.first));
            }
        }
    };
    take({U'A', U'Z', 1, U'a'});
    std::for_each(folding_runs.begin(), folding_runs.end(), take);
}

/// What the members fold to.
inline symbol_set folded_set(const symbol_set& set) {
    std::vector<symbol_range> gone;
    std::vector<symbol_range> added;
    for_each_folding(set, [&](char32_t symbol, char32_t folded) {
        if (set.contains(symbol)) {
            gone.push_back({symbol, symbol});
            added.push_back({folded, folded});
        }
    });
    return (set - symbol_set(std::move(gone))) | symbol_set(std::move(added));
}

} // namespace detail

/// The members in each of their cases.
[[nodiscard]] inline symbol_set in_all_cases(const symbol_set& set) {
    const symbol_set folded = detail::folded_set(set);
    std::vector<symbol_range> added;
    detail::for_each_folding(folded, [&](char32_t symbol, char32_t target) {
        if (folded.contains(target)) {
            added.push_back({symbol, symbol});
        }
    });
    return folded | symbol_set(std::move(added));
}

} // namespace nearmatch
