// Unit costs by wavefronts from both ends, which take half the steps of one (Myers, 1986).
//
// Costs never fall along a diagonal. So the distance is the least s + t for which the front of cost
// s from the start and that of cost t from the end overlap on some diagonal.
#pragma once

#include <nearmatch/strings/dp/path.hpp>
#include <nearmatch/strings/input/codes.hpp>
#include <nearmatch/strings/wavefront/wavefront.hpp>

namespace nearmatch::detail {

template <class = lazy>
class bidirectional_wavefront {
    using fronts = wavefront<0>;
    using index = std::int32_t;
    static constexpr reduced_prices unit{1, {{{0, 1, 1}, {0, 1, 1}}}};

public:
    /// Both strings must be narrow: their codes are bytes.
    bidirectional_wavefront(code_view pattern, code_view text, workspace& work)
        : pattern_(pattern), text_(text), m_(static_cast<index>(pattern.size())),
          n_(static_cast<index>(text.size())), work_(&work), reversed_(0, work),
          forwards_(pattern, text, unit, work) {}

    template <path_or_null Out>
    attempt solve(std::int64_t limit, wavefront_budget budget, Out out) {
        // A low cost does not pay for reversing the strings.
        const std::int64_t head_start = 16;
        if (const auto result = forwards_.solve(std::min(limit, head_start), budget, out);
            result.status != attempt::outcome::beyond_limit || limit <= head_start) {
            return result;
        }
        reversed_.reserve(pattern_.size() + text_.size());
        const code_view pattern = reversed(pattern_, reversed_.data());
        const code_view text = reversed(text_, reversed_.data() + pattern_.size());
        fronts backwards(pattern, text, unit, *work_);
        backwards.advance();
        for (index cost = forwards_.cost() + 1; cost <= limit; ++cost) {
            (backwards.cost() < forwards_.cost() ? backwards : forwards_).advance();
            if (const std::optional<index> k = overlap(backwards)) {
                if constexpr (traces<Out>) {
                    trace(backwards, *k, *out);
                }
                return {attempt::outcome::found, cost};
            }
            if (const std::size_t spent = forwards_.spent() + backwards.spent();
                budget.due(spent)) {
                const double growth =
                    (m_ + n_) / (1.0 + forwards_.furthest() + backwards.furthest());
                if (const auto guess = budget.review(spent, cost, growth, *work_)) {
                    return {attempt::outcome::gave_up, *guess};
                }
            }
        }
        return {attempt::outcome::beyond_limit, 0};
    }

private:
    static code_view reversed(code_view symbols, std::uint8_t* to) {
        reverse_bytes(symbols.bytes(), symbols.size(), to);
        return {to, symbols.size()};
    }

    [[nodiscard]] std::optional<index> overlap(const fronts& backwards) const {
        if (forwards_.horizon() + backwards.horizon() >= n_) {
            const auto& ahead = forwards_.front_at(forwards_.cost());
            const auto& behind = backwards.front_at(backwards.cost());
            const index last = n_ - m_;
            const index high = std::min(ahead.high, last - behind.low);
            for (index k = std::max(ahead.low, last - behind.high); k <= high; ++k) {
                if (ahead.columns[k] + behind.columns[last - k] >= n_) {
                    return k;
                }
            }
        }
        return std::nullopt;
    }

    /// Walks from a cell of the last front back to its origin, and calls `take(step, count)`.
    /// `equal_before(i, j)` counts the equal pairs that lead to a cell.
    template <class EqualBefore, class Take>
    static void walk(const fronts& from, index k, index j, EqualBefore equal_before, Take take) {
        for (index s = from.cost();; --s) {
            const std::size_t pairs = equal_before(j - k, j);
            take(step::match, pairs);
            j -= static_cast<index>(pairs);
            if (s == 0) {
                return;
            }
            const bool has_row = j - k > 0;
            const step kind = has_row && j > 0 && from.at(s - 1, k) >= j - 1 ? step::mismatch
                              : has_row && from.at(s - 1, k + 1) >= j        ? step::deletion
                                                                             : step::insertion;
            take(kind, 1);
            k += kind == step::deletion ? 1 : kind == step::insertion ? -1 : 0;
            j -= kind == step::deletion ? 0 : 1;
        }
    }

    void trace(const fronts& backwards, index k, path& out) const {
        // What precedes a cell in one direction follows it in the other.
        const auto equal_in = [&](const std::uint8_t* pattern, const std::uint8_t* text) {
            return [pattern_end = pattern + m_, text_end = text + n_](index i, index j) {
                return common_prefix(pattern_end - i, text_end - j,
                                     static_cast<std::size_t>(std::min(i, j)));
            };
        };
        const index j = forwards_.at(forwards_.cost(), k);
        scratch_vector<std::pair<step, std::size_t>> rest(work_);
        rest.reserve(2 * static_cast<std::size_t>(backwards.cost()) + 1);
        walk(backwards, n_ - m_ - k, n_ - j, equal_in(pattern_.bytes(), text_.bytes()),
             [&](step kind, std::size_t count) { rest.emplace_back(kind, count); });
        out.end_at({pattern_.size(), text_.size()});
        for (; !rest.empty(); rest.pop_back()) {
            out.prepend(rest.back().first, rest.back().second);
        }
        walk(forwards_, k, j, equal_in(reversed_.data(), reversed_.data() + m_),
             [&](step kind, std::size_t count) { out.prepend(kind, count); });
    }

    code_view pattern_;
    code_view text_;
    index m_;
    index n_;
    workspace* work_;
    /// The pattern and then the text, each backwards.
    scratch_array<std::uint8_t> reversed_;
    fronts forwards_;
};

} // namespace nearmatch::detail
