#pragma once

#include <nearmatch/core/sequence.hpp>

#include <cstdlib>
#include <initializer_list>

namespace nearmatch {

/// The symbols from `first` to `last`, both included.
struct symbol_range {
    char32_t first; ///< The lowest.
    char32_t last;  ///< The highest.

    /// Compares both fields.
    friend bool operator==(const symbol_range&, const symbol_range&) = default;
};

namespace detail {

inline constexpr char32_t last_symbol = 0xFFFFFFFF;

inline bool begins_lower(symbol_range a, symbol_range b) {
    return a.first < b.first;
}

/// The first of the sorted ranges that does not lie below the symbol.
inline auto range_from(span<const symbol_range> ranges, char32_t symbol) {
    return std::partition_point(ranges.begin(), ranges.end(),
                                [symbol](symbol_range r) { return r.last < symbol; });
}

inline bool contains(span<const symbol_range> ranges, char32_t symbol) {
    const symbol_range* found = range_from(ranges, symbol);
    return found != ranges.end() && found->first <= symbol;
}

} // namespace detail

/// The member `ranges` of `symbol_set`.
template <class Set>
struct symbol_ranges {
    /// The ranges of the set, in order, with a gap between any two.
    [[nodiscard]] std::span<const symbol_range> ranges() const {
        return ranges_of(static_cast<const Set&>(*this));
    }
};

/// A class of symbols, held as ranges.
class symbol_set : public symbol_ranges<symbol_set> {
public:
    /// The empty set.
    symbol_set() = default;

    /// The set of one symbol.
    NEARMATCH_NOINLINE symbol_set(char32_t symbol)
        : ranges_{{symbol, symbol}} {} // NOLINT(*-explicit-*)

    /// Ranges in any order, which may overlap. Throws `argument_error` for one that runs backwards.
    NEARMATCH_NOINLINE explicit symbol_set(std::vector<symbol_range> ranges)
        : ranges_(std::move(ranges)) {
        if (!std::is_sorted(ranges_.begin(), ranges_.end(), detail::begins_lower)) {
            // With `std::sort` in place of `qsort`, every file that includes this one would
            // instantiate it.
            std::qsort(ranges_.data(), ranges_.size(), sizeof(symbol_range),
                       [](const void* a, const void* b) {
                           const char32_t x = static_cast<const symbol_range*>(a)->first;
                           const char32_t y = static_cast<const symbol_range*>(b)->first;
                           return x < y ? -1 : static_cast<int>(x > y);
                       });
        }
        std::size_t kept = 0;
        for (const symbol_range next : ranges_) {
            if (next.last < next.first) {
                throw argument_error("a range of symbols runs backwards");
            }
            if (kept > 0 && next.first <= std::uint64_t{ranges_[kept - 1].last} + 1) {
                ranges_[kept - 1].last = std::max(ranges_[kept - 1].last, next.last);
            } else {
                ranges_[kept++] = next;
            }
        }
        ranges_.resize(kept);
    }

    /// The symbols from `first` to `last`, both included.
    [[nodiscard]] NEARMATCH_NOINLINE static symbol_set range(char32_t first, char32_t last) {
        return symbol_set(std::vector<symbol_range>{{first, last}});
    }

    /// The set of these symbols.
    [[nodiscard]] NEARMATCH_NOINLINE static symbol_set of(std::u32string_view symbols) {
        std::vector<symbol_range> each;
        for (const char32_t symbol : symbols) {
            each.push_back({symbol, symbol});
        }
        return symbol_set(std::move(each));
    }

    /// Each symbol of this UTF-8 text.
    [[nodiscard]] static symbol_set of(std::string_view text) { return of(to_symbols(text)); }

    /// Every symbol, the `invalid_byte`s too.
    [[nodiscard]] static symbol_set all() { return range(0, detail::last_symbol); }

    /// Whether it has no member.
    [[nodiscard]] bool empty() const { return ranges_.empty(); }
    /// Whether the symbol is a member, in O(log ranges).
    [[nodiscard]] bool contains(char32_t symbol) const { return detail::contains(ranges_, symbol); }

    /// The number of members.
    [[nodiscard]] std::uint64_t size() const {
        std::uint64_t count = 0;
        for (const symbol_range r : ranges_) {
            count += std::uint64_t{r.last - r.first} + 1;
        }
        return count;
    }

    /// A member that shows well: a letter or digit before any other character, and that before a
    /// control. Throws `argument_error` if the set is empty.
    [[nodiscard]] NEARMATCH_NOINLINE char32_t sample() const {
        // clang-format off
        static constexpr std::array<symbol_range, 9> preferred{{
            {'a', 'z'}, {'A', 'Z'}, {'0', '9'}, {' ', '~'}, {0xA1, 0xD7FF}, {0xE000, 0x10FFFF},
            {'\t', '\r'}, {1, 0xA0}, {0, detail::last_symbol}}};
        // clang-format on
        for (const symbol_range wanted : preferred) {
            const symbol_range* found = detail::range_from(ranges_, wanted.first);
            if (found != ranges_.data() + ranges_.size() && found->first <= wanted.last) {
                return std::max(found->first, wanted.first);
            }
        }
        throw argument_error("an empty set of symbols has no sample");
    }

    /// The union.
    NEARMATCH_NOINLINE friend symbol_set operator|(const symbol_set& a, const symbol_set& b) {
        std::vector<symbol_range> both(a.ranges_.size() + b.ranges_.size());
        std::merge(a.ranges_.begin(), a.ranges_.end(), b.ranges_.begin(), b.ranges_.end(),
                   both.begin(), detail::begins_lower);
        return symbol_set(std::move(both));
    }

    /// The intersection.
    NEARMATCH_NOINLINE friend symbol_set operator&(const symbol_set& a, const symbol_set& b) {
        const bool shorter = a.ranges_.size() < b.ranges_.size();
        const detail::span<const symbol_range> many = shorter ? b.ranges_ : a.ranges_;
        symbol_set common;
        for (const symbol_range r : shorter ? a.ranges_ : b.ranges_) {
            for (const symbol_range* other = detail::range_from(many, r.first);
                 other != many.end() && other->first <= r.last; ++other) {
                common.ranges_.push_back(
                    {std::max(r.first, other->first), std::min(r.last, other->last)});
            }
        }
        return common;
    }

    /// The complement.
    NEARMATCH_NOINLINE symbol_set operator~() const {
        symbol_set rest;
        std::uint64_t next = 0;
        for (const symbol_range r : ranges_) {
            if (next < r.first) {
                rest.ranges_.push_back({static_cast<char32_t>(next), r.first - 1});
            }
            next = std::uint64_t{r.last} + 1;
        }
        if (next <= detail::last_symbol) {
            rest.ranges_.push_back({static_cast<char32_t>(next), detail::last_symbol});
        }
        return rest;
    }

    /// The difference.
    NEARMATCH_NOINLINE friend symbol_set operator-(const symbol_set& a, const symbol_set& b) {
        return a & ~b;
    }

    /// Whether the members are the same.
    friend bool operator==(const symbol_set& a, const symbol_set& b) {
        return a.ranges_ == b.ranges_;
    }

private:
    friend const std::vector<symbol_range>& ranges_of(const symbol_set& set) { return set.ranges_; }

    std::vector<symbol_range> ranges_;
};

namespace detail {

/// Calls `visit(symbol)` for each member, in order.
template <class Visit>
void for_each_member(const symbol_set& set, Visit visit) {
    for (const symbol_range r : ranges_of(set)) {
        for (std::uint64_t symbol = r.first; symbol <= r.last; ++symbol) {
            visit(static_cast<char32_t>(symbol));
        }
    }
}

} // namespace detail
} // namespace nearmatch
