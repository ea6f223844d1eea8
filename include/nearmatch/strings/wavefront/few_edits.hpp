// Unit costs for two strings that are a few edits apart, by the diagonal transitions of
// wavefront.hpp (Ukkonen, 1985). It reads the caller's elements and decodes only where they differ,
// so it has no set-up, and rejects unrelated strings in O(k^2) whatever their lengths.
#pragma once

#include <nearmatch/strings/edit_set.hpp>
#include <nearmatch/strings/input/common_ends.hpp>

namespace nearmatch::detail {

inline constexpr std::size_t most_few_edits = 31;

template <edit_set Edits, class Element>
class few_edits {
public:
    /// The strings must differ in their first symbols and in their last, or one be empty.
    few_edits(span<const Element> a, span<const Element> b) : a_(a), b_(b) {}

    /// The distance, or `most + 1` if it is larger. If `hopeful`, it also returns that as soon as
    /// its progress suggests it.
    [[nodiscard]] NEARMATCH_NOINLINE std::size_t solve(std::size_t most, bool hopeful) const {
        std::array<place, 2 * most_few_edits + 3> front; // NOLINT(*-member-init)
        place* const middle = &front[most_few_edits + 1];
        *middle = stop_at(0, 0);
        for (std::size_t edits = 1; edits <= most; ++edits) {
            const auto reach = static_cast<std::ptrdiff_t>(edits);
            middle[-reach] = middle[reach] = middle[reach + 1] = unreached;
            place left = unreached;
            std::int64_t furthest = 0;
            for (place* here = middle - reach; here <= middle + reach; ++here) {
                const auto [i, j] = entry(left, *here, here[1]);
                if (i == std::ssize(a_) && j == std::ssize(b_)) {
                    return edits;
                }
                left = std::exchange(*here, j < 0 || edits == most ? unreached : slide(i, j));
                furthest = std::max(furthest, here->j);
            }
            // The last edit must reach the end, which it does only from within two symbols of it.
            if (edits + 1 == most &&
                static_cast<std::size_t>(furthest) + 2 * widest_symbol<Element> < b_.size()) {
                break;
            }
            if (hopeful && edits > 1 &&
                4 * most * static_cast<std::size_t>(furthest) < (edits - 1) * b_.size()) {
                break;
            }
        }
        return most + 1;
    }

private:
    /// The furthest cell of a diagonal, as offsets, and the offsets after its two symbols. At the
    /// end of a string those are negative.
    struct place {
        std::int64_t i;
        std::int64_t j;
        std::int64_t next_i;
        std::int64_t next_j;
    };
    struct cell {
        std::int64_t i;
        std::int64_t j;
    };
    static constexpr place unreached{-1, -1, -1, -1};

    [[nodiscard]] place stop_at(std::int64_t i, std::int64_t j) const {
        const auto after = [](span<const Element> input, std::int64_t at) {
            return at == std::ssize(input) ? -1
                                           : at + static_cast<std::int64_t>(width_at(
                                                      input, static_cast<std::size_t>(at)));
        };
        return {i, j, after(a_, i), after(b_, j)};
    }

    [[nodiscard]] place slide(std::int64_t i, std::int64_t j) const {
        if (i < std::ssize(a_) && j < std::ssize(b_) && a_.data()[i] != b_.data()[j] &&
            stands_alone(a_.data()[i]) && stands_alone(b_.data()[j])) {
            return {i, j, i + 1, j + 1};
        }
        const auto equal = static_cast<std::int64_t>(equal_start(
            a_.subspan(static_cast<std::size_t>(i)), b_.subspan(static_cast<std::size_t>(j))));
        return stop_at(i + equal, j + equal);
    }

    /// The furthest cell that one more edit reaches from a diagonal or its neighbours.
    [[nodiscard]] cell entry(const place& left, const place& same, const place& right) const {
        cell best{left.i, left.next_j};
        if (right.next_i >= 0 && right.j > best.j) {
            best = {right.next_i, right.j};
        }
        if (Edits != edit_set::indels && same.next_i >= 0 && same.next_j >= 0) {
            best = same.next_j > best.j ? cell{same.next_i, same.next_j} : best;
            if constexpr (Edits == edit_set::swaps) {
                const place second = stop_at(same.next_i, same.next_j);
                if (second.next_i >= 0 && second.next_j > best.j &&
                    equal(same.i, same.next_i, second.j, second.next_j) &&
                    equal(second.i, second.next_i, same.j, same.next_j)) {
                    best = {second.next_i, second.next_j};
                }
            }
        }
        return best;
    }

    [[nodiscard]] bool equal(std::int64_t i, std::int64_t next_i, std::int64_t j,
                             std::int64_t next_j) const {
        return a_.data()[i] == b_.data()[j] &&
               std::equal(a_.data() + i, a_.data() + next_i, b_.data() + j, b_.data() + next_j);
    }

    span<const Element> a_;
    span<const Element> b_;
};

} // namespace nearmatch::detail
