// K-repetitions and K-runs of one period p (Kolpakov and Kucherov, 2003), in O(n) time.
//
// Call i a mismatch if t[i] differs from t[i + p]. A maximal K-repetition is a longest stretch of
// offsets with at most K mismatches, and p symbols more. It needs at least p offsets. A window of
// that many is read from its right end, and as soon as K + 1 mismatches are seen it jumps past
// them. So most of an ordinary text is never read, and no offset is read twice.
//
// The squares of a K-run are such windows at consecutive offsets, so it is a chain of
// K-repetitions.
#pragma once

#include <nearmatch/repeats/tandem_repeat.hpp>
#include <nearmatch/strings/input/codes.hpp>

#include <deque>

namespace nearmatch::detail {

/// Calls `visit(repeat)` from left to right, for those of at least `length` >= 2p symbols.
template <class Visit>
void for_each_repetition(code_view t, std::size_t p, std::size_t most, std::size_t length,
                         workspace& work, Visit visit) {
    const std::size_t last = t.size() - p;
    // All mismatches from `begin` to `known`, and those of the window's new part, from the right.
    std::pmr::deque<std::size_t> inside(&work);
    scratch_array<std::size_t> fresh(std::min(most, length) + 2, work);
    for (std::size_t begin = 0, known = 0; begin + length <= t.size();) {
        const std::size_t window_end = std::max(begin + length - p, known);
        std::size_t count = 0;
        for (std::size_t i = window_end; i > known && count <= most;) {
            fresh[count] = --i;
            count += t[i] != t[i + p] ? 1U : 0U;
        }
        work.report(16, begin, last);
        known = window_end;
        if (count > most) {
            inside.clear();
        }
        while (count > 0) {
            inside.push_back(fresh[--count]);
        }
        while (inside.size() <= most) {
            known += common_prefix(t.slice(known, last), t.slice(known + p, t.size()));
            if (known == last || inside.size() == most) {
                visit(tandem_repeat{begin, known + p, p, inside.size()});
            }
            if (known == last) {
                return;
            }
            inside.push_back(known++);
        }
        for (; inside.size() > most; inside.pop_front()) {
            begin = inside.front() + 1;
        }
    }
}

template <class Visit>
void for_each_run(code_view t, std::size_t p, std::size_t most, std::size_t length, workspace& work,
                  Visit visit) {
    tandem_repeat run;
    const auto finish = [&] {
        if (run.end - run.begin >= length) {
            for (std::size_t i = run.begin; i + p < run.end; ++i) {
                run.errors += t[i] != t[i + p] ? 1U : 0U;
            }
            visit(run);
        }
    };
    for_each_repetition(t, p, most, 2 * p, work, [&](const tandem_repeat& next) {
        if (next.begin + 2 * p > run.end + 1) {
            finish();
            run = {next.begin, next.end, p, 0};
        }
        run.end = next.end;
    });
    finish();
}

} // namespace nearmatch::detail
