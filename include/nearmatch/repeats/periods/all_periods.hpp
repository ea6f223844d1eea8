// The repeats of a range of periods. Offsets count symbols.
#pragma once

#include <nearmatch/repeats/periods/edit_repeats.hpp>
#include <nearmatch/repeats/periods/kolpakov_kucherov.hpp>
#include <nearmatch/repeats/periods/self_matches.hpp>
#include <nearmatch/repeats/tandem_repeat.hpp>

#include <tuple>

namespace nearmatch::detail {

inline void check_repeat_options(const repeat_options& wanted) {
    if (wanted.errors < 0) {
        throw argument_error("the number of errors cannot be negative");
    }
    if (wanted.min_period == 0) {
        throw argument_error("the least period must be at least 1");
    }
    if (wanted.max_period < wanted.min_period) {
        throw argument_error("the least period, " + std::to_string(wanted.min_period) +
                             ", is above the greatest, " + std::to_string(wanted.max_period));
    }
}

/// Whether one of `others` covers all but less than a period of the repeat. They have one period,
/// and are in the order of their begins; `reach` has their furthest end so far.
template <class = lazy>
bool is_explained(const tandem_repeat& repeat, span<const tandem_repeat> others,
                  span<const std::size_t> reach) {
    auto k = static_cast<std::size_t>(std::partition_point(others.begin(), others.end(),
                                                           [&](const tandem_repeat& other) {
                                                               return other.begin <= repeat.begin;
                                                           }) -
                                      others.begin());
    if (k > 0 && excess(repeat.end, reach[k - 1]) < repeat.period) {
        return true;
    }
    for (; k < others.size() && others[k].begin < repeat.begin + repeat.period; ++k) {
        if (others[k].begin - repeat.begin + excess(repeat.end, others[k].end) < repeat.period) {
            return true;
        }
    }
    return false;
}

template <class = lazy>
std::vector<tandem_repeat> repeats_of(code_view text, const repeat_options& wanted,
                                      workspace& work) {
    const std::size_t n = text.size();
    const auto most =
        static_cast<std::size_t>(std::min(wanted.errors, static_cast<std::int64_t>(n)));
    const std::size_t last = wanted.min_length > n ? 0 : std::min(wanted.max_period, n / 2);
    self_matches<> matches(text, work);
    scratch_vector<tandem_repeat> found(&work);
    scratch_vector<std::size_t> reach(&work);
    // Where the repeats of each period begin.
    scratch_vector<std::size_t> firsts(&work);
    scratch_vector<std::size_t> divisors(&work);
    // A period below the range is searched only to explain its multiples within the range.
    const std::size_t first =
        wanted.drop_multiples && wanted.min_period <= last ? 1 : wanted.min_period;
    for (std::size_t p = first; p <= last; ++p) {
        firsts.push_back(found.size());
        if (last / p * p < wanted.min_period) {
            continue;
        }
        divisors.clear();
        for (std::size_t q = first; wanted.drop_multiples && 2 * q <= p; ++q) {
            if (p % q == 0) {
                divisors.push_back(q - first);
            }
        }
        const auto keep = [&](const tandem_repeat& repeat) {
            if (std::none_of(divisors.begin(), divisors.end(), [&](std::size_t q) {
                    return is_explained(repeat,
                                        span(found).subspan(firsts[q], firsts[q + 1] - firsts[q]),
                                        span(reach).subspan(firsts[q]));
                })) {
                reach.push_back(
                    std::max(found.size() > firsts.back() ? reach.back() : 0, repeat.end));
                found.push_back(repeat);
            }
        };
        const std::size_t length = std::max({wanted.min_length, 2 * p, 2 * wanted.min_period});
        work.begin_stage(p - 1, p, last);
        // Without errors the three kinds are one. Every text is a run of a period that is no more
        // than the errors, so below the range such a period explains only what it repeats exactly.
        if (wanted.kind == repeat_kind::repetition || most == 0) {
            for_each_repetition(text, p, most, length, work, keep);
        } else if (p < wanted.min_period && p <= most) {
            for_each_repetition(text, p, 0, length, work, keep);
        } else if (wanted.kind == repeat_kind::run) {
            for_each_run(text, p, most, length, work, keep);
        } else {
            matches.forget_below(excess(p, most));
            edit_repeat_finder<>(text, matches, p, most, length, work).run(keep);
        }
    }
    found.drop_front(first < wanted.min_period ? firsts[wanted.min_period - first] : 0);
    std::sort(found.begin(), found.end(), [](const tandem_repeat& a, const tandem_repeat& b) {
        return std::tie(a.begin, a.period, a.end) < std::tie(b.begin, b.period, b.end);
    });
    return {found.begin(), found.end()};
}

} // namespace nearmatch::detail
