// Finds where matches can end in a window, with the filters that automata/plan.hpp names:
// lane_search.hpp, or else wu_manber.hpp or four_russians.hpp. Those two may read only around the
// begins that teddy.hpp or prefix_filter.hpp finds.
#pragma once

#include <nearmatch/automata/filter/coded_window.hpp>
#include <nearmatch/automata/filter/counter_problem.hpp>
#include <nearmatch/automata/filter/four_russians.hpp>
#include <nearmatch/automata/filter/lane_layout.hpp>
#include <nearmatch/automata/filter/lane_search.hpp>
#include <nearmatch/automata/filter/piece_choice.hpp>
#include <nearmatch/automata/filter/prefix_filter.hpp>
#include <nearmatch/automata/filter/utf8_pieces.hpp>
#include <nearmatch/automata/filter/wu_manber.hpp>
#include <nearmatch/automata/plan.hpp>

namespace nearmatch::detail {

template <std::same_as<double> Number>
class end_filter {
public:
    /// The prices must be monotone, and the limit finite and not negative.
    end_filter(price_table<Number>& prices, Number limit, workspace& work)
        : prices_(&prices), limit_(limit), work_(&work), book_(prices, work) {}

    [[nodiscard]] owner<coded_window<>> code(const symbol_text& text, std::size_t from,
                                             std::size_t to) {
        const auto narrow = [&](span<const std::uint8_t> bytes,
                                scratch_vector<begin_range>& stretches) {
            if (pieces_ && !utf8_pieces_) {
                utf8_pieces_.emplace(*prices_, *problem_, *pieces_);
            }
            return utf8_pieces_ && utf8_pieces_->find(bytes, stretches, *work_);
        };
        return make_owner<coded_window<>>(text, from, to, book_, narrow, *work_);
    }

    /// Whether it has seen a window, and so knows its pieces.
    [[nodiscard]] bool prepared() const { return static_cast<bool>(problem_); }
    [[nodiscard]] const counter_problem<>& problem() const { return *problem_; }
    /// Null if the plan has no lanes.
    [[nodiscard]] const lane_layout<>* lanes() const { return lanes_ ? &*lanes_ : nullptr; }

    /// Call this after coding windows and before `find`, with the first window and the number of
    /// elements from its start to the text's end. Returns whether a filter can serve them.
    bool prepare(span<const std::uint8_t> sample, std::size_t ahead) {
        std::size_t version = book_.version();
        for (std::uint8_t symbol_code = 0; symbol_code < code_book<>::first; ++symbol_code) {
            version += prices_->known_row(symbol_code) == price_table<Number>::no_row ? 0U : 1U;
        }
        if (!problem_ || version != version_ || ahead > 4 * planned_for_) {
            version_ = version;
            planned_for_ = ahead;
            scan_.reset();
            lanes_.reset();
            pieces_.reset();
            prefixes_.reset();
            problem_.emplace(*prices_, book_, limit_, *work_);
            set_up(sample);
        }
        return lanes_ || scalar_ != scalar_filter::none;
    }

    /// Appends every end within the bound, of the matches that lie within the codes. Several
    /// threads may call it at once, each with a workspace of its own.
    void find(span<const std::uint8_t> codes, hit_list& hits, workspace& work) {
        owner<counter_scan> own;
        const auto scan = [&]() -> counter_scan& {
            owner<counter_scan>& kept = &work == work_ ? scan_ : own;
            if (!kept) {
                kept = make_scan(work);
            }
            kept->clear();
            return *kept;
        };
        // Each way gives up once reading around its begins would take longer than the next way.
        const auto spacing = [&](double saved) {
            return lanes_ ? static_cast<std::size_t>(plan_.begin_time / saved) : 0;
        };
        const double after_pieces = prefixes_ ? prefixes_->time() : plan_.lane_time;
        scratch_vector<begin_range> begins(&work);
        bool found =
            pieces_ && find_pieces(pieces_->tables(), codes, spacing(after_pieces), begins, work);
        if (!found && prefixes_) {
            begins.clear();
            found =
                prefixes_->find(codes, spacing(plan_.lane_time - prefixes_->time()), begins, work);
        }
        if (found) {
            read_from(begins, codes, scan(), hits);
            work.report(codes.size() / 8, 1, 1);
        } else if (lanes_) {
            search_on_lanes(*lanes_, codes, hits, work);
        } else {
            scan().read(codes.data(), 0, codes.size(), true, hits);
            work.report(8 * codes.size(), 1, 1);
        }
    }

private:
    static void read_from(span<const begin_range> begins, span<const std::uint8_t> codes,
                          counter_scan& scan, hit_list& hits) {
        std::size_t at = 0;
        for (const auto& [first, last] : begins) {
            if (at <= last) {
                scan.read(codes.data(), at, first, false, hits);
                scan.read(codes.data(), std::max(at, first), last, true, hits);
                at = last;
            }
        }
        scan.read(codes.data(), at, codes.size(), false, hits);
    }

    void set_up(span<const std::uint8_t> sample) {
        const filter_plan& plan = plan_ =
            plan_filter(*problem_, sample.size(), planned_for_, work_->settings());
        if (plan.lanes) {
            lanes_.emplace(*problem_, *work_);
        }
        if (plan.piece_time) {
            pieces_.emplace(*problem_, sample, *work_);
            if (!pieces_->found() || pieces_->time() > *plan.piece_time) {
                pieces_.reset();
            }
        }
        if (plan.prefixes) {
            prefixes_.emplace(*problem_, sample,
                              static_cast<std::size_t>(plan.begin_time / plan.lane_time), *work_);
            if (!prefixes_->found() || prefixes_->time() > 0.7 * plan.lane_time) {
                prefixes_.reset();
            }
        }
        scalar_ = pieces_ || plan.scalar_alone ? plan.scalar : scalar_filter::none;
    }

    owner<counter_scan> make_scan(workspace& work) const {
        if (scalar_ == scalar_filter::wu_manber) {
            return make_owner<counter_scan, wu_manber<>>(*problem_, work);
        }
        return make_owner<counter_scan, four_russians<>>(
            *problem_, planned_for_ / (pieces_ || prefixes_ ? 64 : 1), work);
    }

    price_table<Number>* prices_;
    Number limit_;
    workspace* work_;
    code_book<> book_;
    std::size_t version_ = 0;
    std::size_t planned_for_ = 0;
    slot<counter_problem<>> problem_;
    filter_plan plan_;
    scalar_filter scalar_ = scalar_filter::none;
    slot<lane_layout<>> lanes_;
    slot<piece_choice<>> pieces_;
    slot<utf8_pieces<>> utf8_pieces_;
    slot<prefix_filter<>> prefixes_;
    /// The scalar filter of the caller's thread. Other threads make their own in `find`.
    owner<counter_scan> scan_;
};

} // namespace nearmatch::detail
