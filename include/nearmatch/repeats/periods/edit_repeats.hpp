// K-edit repeats of one period p (Sokol, Benson and Tojeira, 2007).
//
// The alignments of each copy with the next join into one path, above the main diagonal of the
// table of the text against itself. If the first whole copy is [x, x + p), the path passes through
// the anchor (x, x + p). Before it, it stays within that copy's columns; after it, it reaches at
// least row x + p. Waves from the anchor give the begins that k edits allow, and the ends for K -
// k. Each such box holds repeats only, and the maximal ones are the corners that no other box
// extends.
//
// Three things keep the time near O(K^2 n). An anchor just after a match has its boxes within those
// of the anchor before, but for the begin x itself. A long repeat crosses every row within a
// window, so one wave back from the window's end lets it jump, as in kolpakov_kucherov.hpp. And
// deep inside an exact satellite, which begins have a maximal repeat is periodic: if one period has
// none, none has.
#pragma once

#include <nearmatch/repeats/periods/landau_vishkin.hpp>
#include <nearmatch/repeats/periods/self_matches.hpp>
#include <nearmatch/repeats/tandem_repeat.hpp>

namespace nearmatch::detail {

template <class = lazy>
class edit_repeat_finder {
public:
    using offset = std::ptrdiff_t;

    /// Finds repeats of at least `length` >= 2p symbols. Neither that nor K may exceed the text.
    edit_repeat_finder(code_view text, self_matches<>& matches, std::size_t period,
                       std::size_t most, std::size_t length, workspace& work)
        : t_(text), matches_(&matches), work_(&work), n_(static_cast<offset>(text.size())),
          p_(static_cast<offset>(period)), most_(static_cast<offset>(most)),
          length_(static_cast<offset>(length)), reach_(p_ + most_),
          back_(matches, n_, p_, most_, work), ahead_(matches, n_, p_, most_, work), begins_(&work),
          boxes_(&work), own_(&work), corners_(&work) {}

    /// Calls `visit(repeat)` in the order of the begins.
    template <class Visit>
    void run(Visit visit) {
        const offset window = std::max(p_, length_ - reach_);
        const offset last = n_ - length_ + 1;
        for (offset from = 0; from < last;) {
            offset to = from;
            offset next = from;
            while (next == to && to < last && to - from < 8 * reach_ + 256) {
                next = std::max(to, earliest_begin(to + window));
                next = next == to ? (to += window) : next;
            }
            if (to > from) {
                find_corners(from, std::min(to, last));
                for (const auto& [begin, end] : corners_) {
                    visit(tandem_repeat{size(begin), size(end), size(p_),
                                        size(end - begin == n_ ? fewest_ : most_)});
                }
                next = corners_.empty() ? std::max(next, past_satellite(from, to)) : next;
            }
            from = next;
        }
    }

private:
    /// The repeats that begin from `begin` to `anchor`, and end from `first_end` to `end`.
    struct box {
        offset anchor;
        offset begin;
        offset first_end;
        offset end;

        [[nodiscard]] bool holds(offset b, offset e) const {
            return begin <= b && b <= anchor && first_end <= e && e <= end;
        }
    };

    static std::size_t size(offset value) { return static_cast<std::size_t>(value); }

    void report(offset at) {
        work_->report(
            size(8 * (most_ + 1) * (ahead_.high - ahead_.low + back_.high - back_.low + 2)),
            size(at), size(n_));
    }

    /// The earliest begin of the paths that cross the row.
    offset earliest_begin(offset row) {
        back_.start(row, p_ - most_, reach_);
        if (back_.low > back_.high) {
            return n_;
        }
        for (offset k = 0; k < most_; ++k) {
            back_.advance();
        }
        report(row);
        return back_.least_row();
    }

    [[nodiscard]] bool follows_match(offset x) const {
        return x > 0 && t_[size(x - 1)] == t_[size(x - 1 + p_)];
    }

    /// Adds the ends of the forward wave, whose stretches on neighbouring diagonals mostly join.
    void add_ends(offset x, offset begin, scratch_vector<box>& boxes) {
        const std::size_t known = boxes.size();
        for (offset d = ahead_.low; d <= ahead_.high; ++d) {
            if (ahead_.row(d) < x + p_) {
                continue;
            }
            if (boxes.size() == known || boxes.back().end + 1 < x + p_ + d) {
                boxes.push_back({x, begin, x + p_ + d, 0});
            }
            boxes.back().end = std::max(boxes.back().end, ahead_.row(d) + d);
        }
    }

    void add_boxes(offset x) {
        begins_.clear();
        ahead_.start(x, p_, p_);
        for (offset k = 0; k <= most_; ++k) {
            const std::size_t known = boxes_.size();
            add_ends(x, x, boxes_);
            if (boxes_.size() > known && begins_.empty()) {
                measure_begins(x, most_ - k);
            }
            for (box& each : span(boxes_).subspan(known)) {
                each.begin = begins_[size(most_ - k)];
                if (each.begin == 0 && each.end == n_) {
                    fewest_ = std::min(fewest_, k + (std::find(begins_.begin(), begins_.end(), 0) -
                                                     begins_.begin()));
                }
            }
            if (k < most_) {
                ahead_.advance();
            }
        }
        report(x);
    }

    void measure_begins(offset x, offset edits) {
        back_.start(x, p_, p_, x);
        begins_.push_back(back_.least_row());
        for (offset k = 0; k < edits; ++k) {
            back_.advance();
            begins_.push_back(back_.least_row());
        }
    }

    /// Whether the repeat is one with its first copy at its very beginning, after a match.
    bool begins_with_copy(offset b, offset e) {
        if (b < 0 || !follows_match(b)) {
            return false;
        }
        ahead_.start(b, p_, p_);
        for (offset k = 0; k < most_; ++k) {
            ahead_.advance();
        }
        own_.clear();
        add_ends(b, b, own_);
        return std::any_of(own_.begin(), own_.end(),
                           [&](const box& each) { return each.holds(b, e); });
    }

    /// Whether no box extends this one. The search goes outwards, since that is mostly a near one.
    bool is_maximal(std::size_t place) {
        const offset b = boxes_[place].begin;
        const offset e = boxes_[place].end;
        const auto extends = [&](const box& other) {
            return other.holds(b - 1, e) || other.holds(b, e + 1);
        };
        for (std::size_t step = 1;; ++step) {
            const bool left = step <= place && boxes_[place - step].anchor >= b - 1;
            const bool right =
                place + step < boxes_.size() && boxes_[place + step].anchor <= b + reach_;
            if ((left && extends(boxes_[place - step])) ||
                (right && extends(boxes_[place + step]))) {
                return false;
            }
            if (step == 1 && begins_with_copy(b - 1, e)) {
                return false;
            }
            if (!left && !right) {
                work_->report(4 * step, size(b), size(n_));
                return !begins_with_copy(b, e + 1);
            }
        }
    }

    /// Lists in `corners_` the maximal repeats that begin in [from, to).
    void find_corners(offset from, offset to) {
        boxes_.clear();
        corners_.clear();
        fewest_ = most_;
        for (offset x = std::max<offset>(from - 1, 0); x < std::min(to + reach_, n_ - p_); ++x) {
            if (!follows_match(x)) {
                add_boxes(x);
            }
        }
        for (std::size_t k = 0; k < boxes_.size(); ++k) {
            const std::pair corner(boxes_[k].begin, boxes_[k].end);
            if (corner.first >= from && corner.first < to &&
                corner.second - corner.first >= length_ &&
                (corners_.empty() || corners_.back() != corner) && is_maximal(k)) {
                corners_.push_back(corner);
            }
        }
        sort_unique(corners_);
    }

    /// Skips an exact satellite, if no repeat begins in [from, to). The margin leaves each path a
    /// whole period of matches on one diagonal, which can be added or cut out.
    offset past_satellite(offset from, offset to) {
        offset next = to;
        for (offset d = std::max<offset>(p_ - most_, 1);
             from > 0 && to - from >= reach_ && d <= reach_ && from + d < n_; ++d) {
            const auto end = static_cast<offset>(matches_->forward(size(from - 1), size(d)));
            next = std::max(next, end - (most_ + 6) * (reach_ + 1));
        }
        return next;
    }

    code_view t_;
    self_matches<>* matches_;
    workspace* work_;
    offset n_;
    offset p_;
    offset most_;
    offset length_;
    /// How far an anchor can be from a begin.
    offset reach_;
    /// The errors of the whole text, if that is a repeat. Any other that is maximal has K, since
    /// one more edit extends it.
    offset fewest_ = 0;

    landau_vishkin<false> back_;
    landau_vishkin<true> ahead_;
    /// The earliest begin for each number of edits.
    scratch_vector<offset> begins_;
    /// The boxes in the order of their anchors.
    scratch_vector<box> boxes_;
    scratch_vector<box> own_;
    scratch_vector<std::pair<offset, offset>> corners_;
};

} // namespace nearmatch::detail
