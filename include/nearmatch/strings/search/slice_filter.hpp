// Finds the stretches of a text where a match can end, so that the exact pass can skip the rest.
//
// The kernel takes small non-negative integers and one line for gaps. Any model is brought to that
// form without ever raising a price, so no match is lost; weighted and affine integers lose nothing
// at all. Rewards go first: every pattern symbol is paired or deleted exactly once, so its best
// reward can be added to both of those prices and to the bound. Where swaps are within reach, no
// pair costs more than one, and an equal pair nothing.
#pragma once

#include <nearmatch/strings/input/codes.hpp>
#include <nearmatch/strings/plan.hpp>
#include <nearmatch/strings/search/slice_kernel.hpp>
#include <nearmatch/strings/search/slice_pieces.hpp>

namespace nearmatch::detail {

/// A line that no gap within some budget costs less than.
struct floor_line {
    double open = 0;
    double extend = infinity<double>();
};

inline floor_line floor_of(const line_table<double>& gaps, double /*budget*/) {
    const double open =
        gaps.size() == 0 ? 0 : *std::min_element(gaps.opens.begin(), gaps.opens.end());
    return {std::max(open, 0.0), least_per_symbol(gaps)};
}

inline floor_line floor_of(const length_table<double>& gaps, double budget) {
    floor_line line;
    for (std::size_t h = 1; h < gaps.by_length.size() && gaps.by_length[h] <= budget; ++h) {
        line.extend = std::min(line.extend, gaps.by_length[h] / static_cast<double>(h));
    }
    return line;
}

template <class = lazy>
class slice_filter {
public:
    /// Gaps must be monotone, the pattern must not be empty, and all codes must be bytes.
    template <class Table>
    slice_filter(const Table& costs, code_view pattern, double limit, std::size_t size,
                 workspace& work)
        : problem_(work), rewards_(&work), codes_(&work), work_(&work) {
        const double budget =
            number_symbols(costs.pairs, pattern, costs.tolerant(limit, pattern.size() + size));
        // The margin covers the rounding of the rewards' sum and of the divisions.
        budget_ =
            std::max(budget, 0.0) + 1e-9 * (std::abs(limit) + std::abs(budget) + costs.largest);
        const floor_line insertion = floor_of(costs.insertions, budget_);
        const floor_line deletion = floor_of(costs.deletions, budget_);
        const double longest = static_cast<double>(pattern.size()) + budget_ / insertion.extend;
        if (longest < static_cast<double>(size)) {
            problem_.longest = static_cast<std::size_t>(longest);
            choose_scale(costs.scale, costs.largest, insertion, deletion);
            fill_prices(costs.pairs, insertion, deletion);
        }
    }

    /// The most symbols in a match; 0 if that is not less than the text's, and there is no filter.
    [[nodiscard]] std::size_t longest() const { return problem_.longest; }

    /// Calls `visit(from, to)`, in order, so that every match ends in one of the (from, to].
    template <class Visit>
    void run(code_view text, piece_use pieces, Visit visit) const {
        constexpr std::size_t block = simd::tile_columns;
        const std::size_t blocks = round_up(text.size(), block) / block;
        const scratch_array<char> flags(blocks, *work_);
        std::fill_n(flags.data(), blocks, 0);
        const auto mark_all = [&](code_view part, char* hits) {
            !narrow_             ? mark<std::int16_t, true>(part, hits)
            : problem_.open == 0 ? mark<std::uint8_t, false>(part, hits)
                                 : mark<std::uint8_t, true>(part, hits);
        };
        const bool required = pieces == piece_use::always;
        if (pieces == piece_use::never ||
            !mark_around_pieces(problem_, text, flags.data(), required, *work_, mark_all)) {
            if (required) {
                refuse_engine();
            }
            mark_all(text, flags.data());
        }
        // Stretches closer than a match is long are cheaper as one.
        std::size_t from = 0;
        std::size_t to = 0;
        const std::string_view marks(flags.data(), blocks);
        for (std::size_t at = marks.find('\1'); at != std::string_view::npos;
             at = marks.find('\1', at + 1)) {
            const std::size_t begin = at * block;
            if (to > 0 && begin > to + longest()) {
                visit(from, std::exchange(to, 0));
            }
            from = to == 0 ? begin : from;
            to = std::min(begin + block, text.size());
        }
        if (to > 0) {
            visit(from, to);
        }
    }

private:
    /// Numbers the pattern's distinct symbols. Returns the limit plus all rewards.
    double number_symbols(const pair_table<double>& pairs, code_view pattern, double limit) {
        constexpr std::uint32_t unseen = std::numeric_limits<std::uint32_t>::max();
        scratch_vector<std::uint32_t> numbers(pattern.code_limit(), unseen, work_);
        problem_.rows.reserve(pattern.size());
        for (std::size_t i = 0; i < pattern.size(); ++i) {
            std::uint32_t& number = numbers[pattern[i]];
            if (number == unseen) {
                number = static_cast<std::uint32_t>(codes_.size());
                codes_.push_back(pattern[i]);
                double least = pairs.uniform ? std::min(pairs.least, 0.0) : 0;
                for (code b = 0; b < pairs.columns; ++b) {
                    least = std::min(least, pairs(pattern[i], b));
                }
                rewards_.push_back(-least);
            }
            problem_.rows.push_back({number, 0});
            limit += rewards_[number];
        }
        problem_.symbols = codes_.size();
        return limit;
    }

    /// Picks bytes if they hold the prices exactly, else 16 bits and as fine a scale as fits.
    void choose_scale(double exact, double largest, floor_line insertion, floor_line deletion) {
        const double beyond = std::floor(budget_ * exact) + 1;
        const auto clamped = [&](double price) { return std::min(price * exact, beyond); };
        // Forbidden edits take what room is left, which is at least as much as any other needs.
        const double room = 255 - beyond - 16 * clamped(insertion.extend) -
                            2 * clamped(std::min(insertion.open, deletion.open));
        narrow_ = exact > 0 && room >= clamped(2 * largest);
        most_ = narrow_ ? std::min(beyond, room) : 255;
        scale_ = exact;
        if (!narrow_) {
            const double finest = std::min(255 / std::min(2 * largest, budget_), 16000 / budget_);
            scale_ = exact > 0 && exact <= finest ? exact : std::min(finest, 0x1p500);
        }
        problem_.bound = static_cast<int>(budget_ * scale_);
    }

    [[nodiscard]] std::uint8_t small(double price) const {
        return static_cast<std::uint8_t>(std::clamp(price * scale_, 0.0, most_));
    }

    void fill_prices(const pair_table<double>& pairs, floor_line insertion, floor_line deletion) {
        problem_.open = small(std::min(insertion.open, deletion.open));
        problem_.insertion = small(insertion.extend);
        for (slice_problem::row& row : problem_.rows) {
            row.deletion = small(deletion.extend + rewards_[row.symbol]);
        }
        problem_.swaps = pairs.swap <= budget_;
        const auto price = [&](code a, code b, double reward) {
            return small(!problem_.swaps     ? pairs(a, b) + reward
                         : pairs.equal(a, b) ? 0
                                             : std::min(pairs(a, b) + reward, pairs.swap));
        };
        if (pairs.uniform) {
            problem_.match = price(0, 0, rewards_[0]);
            problem_.mismatch = price(0, 1, rewards_[0]);
            for (const code symbol : codes_) {
                problem_.prices.push_back(static_cast<std::uint8_t>(symbol));
            }
            return;
        }
        problem_.chunks = round_up(pairs.columns, 16) / 16;
        problem_.prices.resize(16 * problem_.chunks * codes_.size());
        for (std::size_t symbol = 0; symbol < codes_.size(); ++symbol) {
            for (code b = 0; b < pairs.columns; ++b) {
                problem_.prices[16 * problem_.chunks * symbol + b] =
                    price(codes_[symbol], b, rewards_[symbol]);
            }
        }
    }

    template <class T, bool Affine>
    // NOLINTNEXTLINE(readability-non-const-parameter): the kernel writes them.
    void mark(code_view text, char* flags) const {
        const std::size_t bytes = simd::vector_bytes(work_->settings());
        const std::size_t vectors =
            2 * problem_.rows.size() + (simd::tile_columns + 1) * (problem_.symbols + 1);
        const scratch_array<std::uint8_t> room(vectors * bytes, *work_, simd::widest_vector);
        slice_kernel<T, Affine> kernel{&problem_,   text.bytes(), text.size(),
                                       room.data(), flags,        work_};
        simd::dispatch(bytes, kernel);
    }

    slice_problem problem_;
    /// The best reward and the code of each distinct pattern symbol.
    scratch_vector<double> rewards_;
    scratch_vector<code> codes_;
    workspace* work_;
    double budget_ = 0;
    double scale_ = 1;
    /// The highest price that the kernel is given.
    double most_ = 0;
    bool narrow_ = false;
};

} // namespace nearmatch::detail
