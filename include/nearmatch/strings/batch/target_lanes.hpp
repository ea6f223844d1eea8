// Runs target_kernel.hpp in the narrowest lanes that hold the costs: 8 bits, then 16. What fits
// neither goes back to the caller, whose engines have 32 bits or more.
#pragma once

#include <nearmatch/pricing/cost_table.hpp>
#include <nearmatch/simd/dispatch.hpp>
#include <nearmatch/strings/batch/target_groups.hpp>
#include <nearmatch/strings/batch/target_kernel.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

template <std::same_as<gotoh_table> Table>
class target_lanes {
public:
    /// A target's cost, or nothing if no lane can hold it.
    using sink = callback<void, const lane_target&, std::optional<double>>;

    /// The pattern's codes are numbered from 0 without holes, as a `symbol_encoder` gives them.
    target_lanes(const Table& costs, code_view pattern, free_ends ends, bool avoids_idle_lanes,
                 workspace& work)
        : problem_(work), scale_(costs.scale), bytes_(simd::vector_bytes(work.settings())),
          room_(0, work, simd::widest_vector), work_(&work), avoids_idle_lanes_(avoids_idle_lanes) {
        const line_table<double>& in = costs.insertions;
        const line_table<double>& del = costs.deletions;
        if (pattern.empty() || scale_ == 0 || in.size() != 1 || del.size() != 1 ||
            in.opens[0] != del.opens[0]) {
            return;
        }
        usable_ = true;
        problem_.ends = ends;
        problem_.open = gap_price(in.opens[0]);
        for (std::size_t i = 0; i < pattern.size() && usable_; ++i) {
            problem_.rows.push_back({pattern[i], gap_price(*del.extend(pattern[i]))});
            problem_.symbols = std::max<std::size_t>(problem_.symbols, pattern[i] + 1);
            all_deleted_ += problem_.rows.back().deletion;
        }
        fill_prices(costs);
        if (usable_ && !in.per_symbol && !del.per_symbol && in.extensions == del.extensions) {
            problem_.extend = problem_.rows[0].deletion;
        }
    }

    [[nodiscard]] bool usable() const { return usable_; }

    void run(span<lane_target> targets, const sink& report) {
        room_.reserve((2 * problem_.rows.size() + 4 * (problem_.symbols + 1)) * bytes_);
        scratch_vector<lane_target> wider(work_);
        const auto widen = [&](const lane_target& target) { wider.push_back(target); };
        if (problem_.ends.interior && bytes_ > 16) {
            run_lanes<std::int8_t>(targets, report, widen);
        } else {
            run_lanes<std::uint8_t>(targets, report, widen);
        }
        run_lanes<std::int16_t>(wider, report,
                                [&](const lane_target& target) { report(target, std::nullopt); });
    }

private:
    int small(double price) {
        usable_ = usable_ && std::abs(price * scale_) <= 127;
        return usable_ ? static_cast<int>(price * scale_) : 0;
    }

    int gap_price(double price) {
        usable_ = usable_ && price >= 0;
        dearest_gap_ = std::max(dearest_gap_, small(price));
        return small(price);
    }

    void fill_prices(const Table& costs) {
        const std::size_t codes = costs.pairs.uniform ? problem_.symbols + 1 : costs.pairs.columns;
        usable_ = usable_ && codes < 256;
        problem_.padding = static_cast<std::uint8_t>(codes);
        problem_.chunks = codes / 16 + 1;
        const std::size_t stride = 16 * problem_.chunks;
        problem_.prices.resize(usable_ ? (problem_.symbols + 1) * stride : 0);
        for (code b = 0; b < codes && usable_; ++b) {
            const double inserted = *costs.insertions.extend(b);
            dearest_insertion_ = std::max(dearest_insertion_, gap_price(inserted));
            problem_.prices[problem_.symbols * stride + b] =
                static_cast<std::uint8_t>(small(inserted));
            for (code a = 0; a < problem_.symbols; ++a) {
                // No pair need cost more than the two gaps that can replace it.
                const double replaced =
                    2 * costs.insertions.opens[0] + inserted + *costs.deletions.extend(a);
                const int price = small(std::min(costs.pairs(a, b), replaced));
                problem_.prices[a * stride + b] = static_cast<std::uint8_t>(price);
                best_reward_ = std::max(best_reward_, -price);
                dearest_pair_ = std::max(dearest_pair_, price);
            }
        }
    }

    /// How far above 0 a sum can come, with texts of up to n symbols.
    [[nodiscard]] std::int64_t highest(std::int64_t n) const {
        const free_ends ends = problem_.ends;
        const std::int64_t down = problem_.open + all_deleted_;
        const std::int64_t across = ends.text_begin ? 0 : problem_.open + n * dearest_insertion_;
        return (ends.interior ? 0 : down + across) +
               std::max(dearest_pair_, problem_.open + dearest_gap_);
    }

    template <class T, class Wider>
    void run_lanes(span<lane_target> targets, const sink& report, Wider wider) {
        const auto together = [&](span<const lane_target> group) {
            std::int64_t n = 0;
            for (const lane_target& target : group) {
                n = std::max<std::int64_t>(n, target.size);
            }
            constexpr bool saturates = target_kernel<T, true>::saturates;
            const std::int64_t zero = std::numeric_limits<T>::max() - (saturates ? 0 : highest(n));
            // A cost down to here has not wrapped, and no sum that was made from it has.
            const std::int64_t safe = std::numeric_limits<T>::min() - zero + best_reward_;
            const auto m = static_cast<std::int64_t>(problem_.rows.size());
            if (safe > (problem_.ends.interior ? -4 : -std::min(m, n)) * best_reward_) {
                std::for_each(group.begin(), group.end(), wider);
                return;
            }
            std::array<int, simd::widest_vector> costs{};
            if (problem_.ends.any_end) {
                run_kernel<T, true>(group, static_cast<int>(zero), costs);
            } else if constexpr (!saturates) {
                run_kernel<T, false>(group, static_cast<int>(zero), costs);
            }
            for (std::size_t lane = 0; lane < group.size(); ++lane) {
                costs[lane] < safe ? wider(group[lane]) : report(group[lane], costs[lane] / scale_);
            }
        };
        const std::size_t lanes = bytes_ / sizeof(T);
        group_targets(targets, lanes, avoids_idle_lanes_ ? lanes / 8 + 1 : 0, together, wider);
    }

    template <class T, bool Local>
    void run_kernel(span<const lane_target> group, int zero, span<int> costs) {
        target_kernel<T, Local> kernel{&problem_, group, zero, room_.data(), costs.data(), work_};
        simd::dispatch(bytes_, kernel);
    }

    target_problem problem_;
    double scale_;
    std::size_t bytes_;
    scratch_array<std::uint8_t> room_;
    workspace* work_;
    bool avoids_idle_lanes_;
    bool usable_ = false;
    std::int64_t all_deleted_ = 0;
    int dearest_gap_ = 0;
    int dearest_insertion_ = 0;
    int dearest_pair_ = 0;
    int best_reward_ = 0;
};

} // namespace nearmatch::detail
