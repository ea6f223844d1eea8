// What the grammar engines minimise: the cost, and among equal costs the rules for ties.
#pragma once

#include <nearmatch/core/alignment.hpp>
#include <nearmatch/core/workspace.hpp>

namespace nearmatch::detail {

/// The rules for ties are four counts, two in each of two numbers. No edit makes a number smaller.
namespace tie {

/// `weight::content` counts the letters and digits that are added, dropped or changed, and then the
/// symbols of the member that a catch-all class reads.
inline constexpr std::int64_t letter = std::int64_t{1} << 31U;
inline constexpr std::int64_t caught = 1;

/// `weight::tie` counts the text symbols that are lost, and then how much longer the member is than
/// the text. Every edit changes it, and nothing else does.
inline constexpr std::int64_t lost = std::int64_t{1} << 31U;
inline constexpr std::int64_t longer = 2;
/// Removing a sign that repeats the one before it counts only this much in `weight::tie`, so that
/// it wins ties. `tie_rules::doubles_sign` says where that applies.
inline constexpr std::int64_t doubled = 1;

inline constexpr std::int64_t most = (std::int64_t{1} << 62U) - 1;

} // namespace tie

/// `weight` holds costs equal that differ by less than a relative 1e-13. So whole costs need this
/// much more room than their size to stay apart in a `double`.
inline constexpr double weight_headroom = 8192;

template <class Number>
struct weight {
    Number cost{};
    /// Namespace `tie` says what this field counts. A negative value marks minus infinity, and then
    /// the cost is 0.
    std::int64_t tie = 0;
    /// Between equal costs, `content` decides before `tie`.
    std::int64_t content = 0;

    static weight never() { return {infinity<Number>(), 0}; }
    static weight minus_infinity() { return {Number{}, -1}; }

    [[nodiscard]] bool unbounded() const { return tie < 0; }
    [[nodiscard]] bool wins_tie(const weight& other) const {
        return content != other.content ? content < other.content : tie < other.tie;
    }

    friend weight operator+(const weight& a, const weight& b) {
        if (a.tie < 0 || b.tie < 0) {
            return is_finite(a.cost) && is_finite(b.cost) ? minus_infinity() : never();
        }
        return {bounded_sum(a.cost, b.cost), std::min(a.tie + b.tie, tie::most),
                std::min(a.content + b.content, tie::most)};
    }

    /// Real sums that differ only by the order of their terms are equal.
    friend bool operator<(const weight& a, const weight& b) {
        if (a.tie < 0 || b.tie < 0) {
            return b.tie >= 0;
        }
        if constexpr (std::floating_point<Number>) {
            const Number rounding =
                static_cast<Number>(1e-13) * std::min(std::abs(a.cost), std::abs(b.cost));
            return is_finite(a.cost) &&
                   (a.cost + rounding < b.cost || (a.wins_tie(b) && a.cost <= b.cost + rounding));
        } else {
            return a.cost < b.cost || (a.wins_tie(b) && is_finite(a.cost) && !(b.cost < a.cost));
        }
    }
};

/// A strict weak order, as heaps need. `operator<` of real weights is none: a and b may count as
/// equal, and b and c, while a and c do not.
template <class Value>
bool sorts_before(const Value& a, const Value& b) {
    return a < b;
}
template <std::floating_point Number>
bool sorts_before(const weight<Number>& a, const weight<Number>& b) {
    return a.unbounded() || b.unbounded()
               ? !b.unbounded()
               : a.cost < b.cost || (!(b.cost < a.cost) && a.wins_tie(b));
}

/// Call this before listing the deletions that have this weight. A few rules can derive a string
/// that no memory holds.
template <class Number>
void check_missing(const weight<Number>& deletions) {
    if (deletions.tie >= tie::longer << 20U) {
        throw limit_error("the nearest member lies beyond the limit of 1048575 symbols that are "
                          "missing in a row");
    }
}

/// An edit of one symbol. Offsets count symbols, and each text symbol without an edit is kept.
struct repair_step {
    /// For a deletion, the text symbol that it comes before.
    std::size_t offset;
    char32_t member;
    operation kind;
    /// A known mistake has an insertion for each symbol that it reads, and then one deletion, whose
    /// `member` is its place in `rule_network::mistakes`.
    bool of_mistake = false;
};

template <class Number>
struct repair {
    Number cost;
    /// The edits from left to right.
    scratch_vector<repair_step> steps;
    /// The result is known to be a member of the grammar without its mistakes.
    bool checked = false;
};

/// The symbols from `from` to `to`, of which an alignment may leave out some at a free end.
struct text_part {
    std::size_t from;
    std::size_t to;
    bool free_begin = false;
    bool free_end = false;
};

} // namespace nearmatch::detail
