// Chooses the filter that finds where matches can end in a window. docs/performance.md has the
// measurements behind the choice.
#pragma once

#include <nearmatch/automata/filter/coded_window.hpp>
#include <nearmatch/automata/filter/counter_problem.hpp>
#include <nearmatch/automata/filter/four_russians.hpp>
#include <nearmatch/automata/filter/lane_layout.hpp>
#include <nearmatch/automata/filter/lane_search.hpp>
#include <nearmatch/automata/filter/piece_choice.hpp>
#include <nearmatch/automata/filter/piece_search.hpp>
#include <nearmatch/automata/filter/wu_manber.hpp>
#include <nearmatch/core/options.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/pricing/price_table.hpp>
#include <nearmatch/simd/dispatch.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>

namespace nearmatch::detail {

/// It is a template so that only files that search for an automaton compile the kernels.
template <std::same_as<double> Number>
class end_filter {
public:
    /// On a shorter window, setting up costs more than the sweep.
    static constexpr std::size_t shortest_window = 160;

    /// The prices are monotone, and the limit is finite and not negative.
    end_filter(price_table<Number>& prices, Number limit, workspace& work)
        : prices_(&prices), limit_(limit), work_(&work), book_(prices, work) {}

    [[nodiscard]] code_book& book() { return book_; }
    [[nodiscard]] const counter_problem& problem() const { return *problem_; }

    /// Due after coding windows, with the first of them and the elements from there to the end of
    /// the text. Returns whether there is a filter for them.
    bool prepare(std::span<const std::uint8_t> sample, std::size_t ahead) {
        std::size_t version = book_.version();
        for (std::uint8_t symbol_code = 0; symbol_code < code_book::first; ++symbol_code) {
            version += prices_->known_row(symbol_code) == price_table<Number>::no_row ? 0U : 1U;
        }
        if (!problem_ || version != version_ || ahead > 4 * planned_for_) {
            version_ = version;
            planned_for_ = ahead;
            scan_.reset();
            lanes_.reset();
            pieces_.reset();
            problem_.emplace(*prices_, book_, limit_, *work_);
            plan(sample);
        }
        return lanes_ || scalar_ != engine::sweep;
    }

    /// Every end within the bound, of the matches that lie within the codes. Threads may share it,
    /// each with a workspace of its own.
    void find(std::span<const std::uint8_t> codes, hit_list& hits, workspace& work) {
        std::unique_ptr<counter_scan> own;
        const auto scan = [&]() -> counter_scan& {
            std::unique_ptr<counter_scan>& kept = &work == work_ ? scan_ : own;
            kept = kept ? std::move(kept) : make_scan(work);
            kept->clear();
            return *kept;
        };
        // Reading around a piece takes as long as this many symbols take on lanes.
        const std::size_t spacing = lanes_ ? 4 * simd::vector_bytes(work.settings()) : 0;
        if (pieces_ && search_by_pieces(pieces_->tables(), scan(), codes, spacing, hits, work)) {
            work.report(codes.size() / 8, 1, 1);
        } else if (lanes_) {
            search_on_lanes(*lanes_, codes, hits, work);
        } else {
            scan().read(codes.data(), 0, codes.size(), true, hits);
            work.report(8 * codes.size(), 1, 1);
        }
    }

private:
    void plan(std::span<const std::uint8_t> sample) {
        const bool automatic = work_->forces(engine::automatic);
        const bool verifies = automatic || work_->forces(engine::pieces);
        const counter_problem& problem = *problem_;
        scalar_ =
            (verifies || work_->forces(engine::bit_vector)) && bit_levels::serves(problem)
                ? engine::bit_vector
            : (verifies || work_->forces(engine::four_russians)) && four_russians::serves(problem)
                ? engine::four_russians
                : engine::sweep;

        const bool scalar_wins = scalar_ == engine::bit_vector && sample.size() < 1024;
        if (work_->allows(engine::lanes) && !(automatic && scalar_wins) &&
            lane_memory(problem) < work_->settings().memory_limit / (4 * threads())) {
            lanes_.emplace(problem, *work_);
        }

        const std::size_t bytes = simd::vector_bytes(work_->settings());
        if (verifies && scalar_ != engine::sweep &&
            (!automatic || (bytes > 16 && planned_for_ >= 400000))) {
            pieces_.emplace(problem, sample, *work_);
            // The scan gives up early where pieces are crowded, so a doubtful plan is worth a try.
            const double lane_time = 24 / static_cast<double>(bytes);
            if (!pieces_->found() || (automatic && pieces_->time() > 6 * lane_time)) {
                pieces_.reset();
                scalar_ = automatic ? scalar_ : engine::sweep;
            }
        }
    }

    [[nodiscard]] std::size_t threads() const {
        return std::max<std::size_t>(work_->settings().threads, 1);
    }

    std::unique_ptr<counter_scan> make_scan(workspace& work) const {
        if (scalar_ == engine::bit_vector) {
            return std::make_unique<bit_levels>(*problem_, work);
        }
        return std::make_unique<four_russians>(*problem_, planned_for_ / (pieces_ ? 64 : 1), work);
    }

    price_table<Number>* prices_;
    Number limit_;
    workspace* work_;
    code_book book_;
    std::size_t version_ = 0;
    std::size_t planned_for_ = 0;
    std::optional<counter_problem> problem_;
    /// The filter that reads symbol by symbol, or `sweep` for none.
    engine scalar_ = engine::sweep;
    std::optional<lane_plan> lanes_;
    std::optional<piece_plan> pieces_;
    /// That of the caller's thread.
    std::unique_ptr<counter_scan> scan_;
};

} // namespace nearmatch::detail
