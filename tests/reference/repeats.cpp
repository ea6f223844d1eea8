#include "reference/repeats.hpp"

#include <algorithm>
#include <numeric>

namespace reference {
namespace {

constexpr std::size_t no_repeat = 1000000;

using count_table = std::vector<std::vector<std::size_t>>;

/// From each prefix of `a` to all of `b`.
std::vector<std::size_t> edits_by_prefix(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(a.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char symbol : b) {
        std::size_t diagonal = row[0]++;
        for (std::size_t i = 1; i <= a.size(); ++i) {
            const std::size_t paired = diagonal + (a[i - 1] == symbol ? 0 : 1);
            diagonal = row[i];
            row[i] = std::min({paired, row[i] + 1, row[i - 1] + 1});
        }
    }
    return row;
}

/// By begin and end. No word is longer than p + K, since an edit adds one symbol at most.
count_table edit_errors(std::string_view t, std::size_t p, std::size_t most) {
    const std::size_t n = t.size();
    const std::size_t longest = p + most;
    // For a word and an end, the edits after it: if it may be the last word, and if it is the
    // first.
    std::vector<count_table> rest(n + 1, count_table(longest + 1, std::vector(n + 1, no_repeat)));
    count_table errors(n + 1, std::vector(n + 1, no_repeat));
    for (std::size_t x = n; x-- > 0;) {
        for (std::size_t size = 1; size <= longest && x + size <= n; ++size) {
            std::vector<std::size_t>& by_end = rest[x][size];
            std::vector ending(n + 1, no_repeat);
            for (std::size_t next = 0; next <= longest && x + size + next <= n; ++next) {
                const auto edits = edits_by_prefix(t.substr(x, size), t.substr(x + size, next));
                ending[x + size + next] = *std::min_element(edits.begin(), edits.end());
                for (std::size_t e = 0; e <= n; ++e) {
                    by_end[e] = std::min(by_end[e], edits.back() + rest[x + size][next][e]);
                }
            }
            for (std::size_t b = x - std::min(x, longest); size == p && b <= x; ++b) {
                std::size_t before = no_repeat;
                for (std::size_t cut = 0; cut <= p; ++cut) {
                    before = std::min(
                        before,
                        edits_by_prefix(t.substr(x + cut, p - cut), t.substr(b, x - b)).back());
                }
                for (std::size_t e = b + 2 * p; e <= n; ++e) {
                    errors[b][e] = std::min(
                        errors[b][e], before + by_end[e] <= most ? before + by_end[e] : no_repeat);
                }
            }
            std::transform(by_end.begin(), by_end.end(), ending.begin(), by_end.begin(),
                           [](std::size_t a, std::size_t b) { return std::min(a, b); });
        }
    }
    return errors;
}

count_table hamming_errors(std::string_view t, std::size_t p, std::size_t most, bool run) {
    std::vector<std::size_t> mismatches{0};
    for (std::size_t i = 0; i + p < t.size(); ++i) {
        mismatches.push_back(mismatches.back() + (t[i] == t[i + p] ? 0 : 1));
    }
    count_table errors(t.size() + 1, std::vector(t.size() + 1, no_repeat));
    for (std::size_t b = 0; b < t.size(); ++b) {
        for (std::size_t e = b + 2 * p;
             e <= t.size() && mismatches[e - p] - mismatches[run ? e - 2 * p : b] <= most; ++e) {
            errors[b][e] = mismatches[e - p] - mismatches[b];
        }
    }
    return errors;
}

} // namespace

std::vector<repeat> maximal_repeats(std::string_view text, repeat_kind kind, std::size_t period,
                                    std::size_t most) {
    const count_table errors = kind == repeat_kind::edit
                                   ? edit_errors(text, period, most)
                                   : hamming_errors(text, period, most, kind == repeat_kind::run);
    std::vector<repeat> all;
    for (std::size_t b = 0; b <= text.size(); ++b) {
        for (std::size_t e = b; e <= text.size(); ++e) {
            if (errors[b][e] != no_repeat && (b == 0 || errors[b - 1][e] == no_repeat) &&
                (e == text.size() || errors[b][e + 1] == no_repeat)) {
                all.push_back({b, period, e, errors[b][e]});
            }
        }
    }
    return all;
}

} // namespace reference
