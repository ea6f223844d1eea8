#pragma once

#include "cli/bridge/matcher.hpp"
#include "cli/output/report.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

namespace cli {

/// The matches in one strand of a block, to be taken line by line.
class strand_matches {
public:
    strand_matches() = default;
    strand_matches(const searcher& verbs, std::string_view lines, bool reverse,
                   std::optional<listing> ends, bool occurrences, number cap)
        : reverse_(reverse), shows_ends_(ends == listing::all_ends) {
        ends_ = ends ? verbs.search(lines, *ends, cap) : matches();
        occurrences_ = occurrences ? verbs.search(lines, listing::occurrences, cap) : matches();
    }

    [[nodiscard]] std::size_t next_end() const {
        return std::min(next_end_ < ends_.size() ? ends_[next_end_].end : std::string::npos,
                        next_occurrence_ < occurrences_.size() ? occurrences_[next_occurrence_].end
                                                               : std::string::npos);
    }

    /// Passes over the matches that end before this offset.
    void skip_to(std::size_t offset) {
        while (next_end_ < ends_.size() && ends_[next_end_].end < offset) {
            ++next_end_;
        }
        while (next_occurrence_ < occurrences_.size() &&
               occurrences_[next_occurrence_].end < offset) {
            ++next_occurrence_;
        }
    }

    /// Lowers `cost` by the matches of the line [begin, end), and adds those that may be shown.
    void take(std::size_t begin, std::size_t end, number& cost, std::vector<finding>& shown) {
        const auto drain = [&](const matches& all, std::size_t& next, bool show) {
            for (; next < all.size() && all[next].end <= end; ++next) {
                cost = std::min(cost, all[next].cost);
                if (show) {
                    shown.push_back({{all[next].begin - begin, all[next].end - begin,
                                      all[next].cost, all[next].pattern},
                                     reverse_});
                }
            }
        };
        drain(ends_, next_end_, shows_ends_);
        drain(occurrences_, next_occurrence_, true);
    }

private:
    using matches = std::vector<occurrence>;

    matches ends_;
    matches occurrences_;
    std::size_t next_end_ = 0;
    std::size_t next_occurrence_ = 0;
    bool reverse_ = false;
    bool shows_ends_ = false;
};

} // namespace cli
