// Tells a stream that no match ends in a short chunk, in time that follows the chunk alone. The
// other filters would read the longest match again before each chunk.
//
// A match of a chain with e edits begins with a copy of its first rows that has at most e. Myers's
// bit-vectors follow those rows from chunk to chunk. Where they are within e, the match would end
// the rest of the pattern later, give or take e. While no exact piece occurs, the rows are not
// read.
#pragma once

#include <nearmatch/search/filter/piece_choice.hpp>
#include <nearmatch/strings/bit_vector/myers_words.hpp>

namespace nearmatch::detail {

template <class = lazy>
class stream_watch : public metered {
public:
    /// The automaton is a chain, and no edit is free.
    stream_watch(const relaxed_prices<>& prices, workspace& work)
        : edits_(*prices.most_edits() * (prices.swaps() ? 2 : 1)), longest_(*prices.longest()),
          shortest_(prices.shortest()),
          // In DNA, unrelated text is within e edits of about 2e rows.
          rows_(std::min(prices.automaton().shortest(), round_up(3 * edits_ + 16, word_bits))),
          rest_(prices.automaton().shortest() - rows_), work_(&work),
          column_(round_up(rows_, word_bits) / word_bits, &work),
          equal_(prices.codes() * column_.size(), &work), begins_(&work) {
        for (std::size_t row = 0; row < rows_; ++row) {
            const auto& by_code = prices.prices(prices.automaton().arcs()[row].label);
            for (std::size_t k = 0; k < prices.codes(); ++k) {
                equal_[k * column_.size() + row / word_bits] |=
                    by_code[k] == 0 ? std::uint64_t{1} << row % word_bits : 0;
            }
        }
    }

    /// Whether it has followed the text up to here. If not, `is_quiet` reads the longest match
    /// first.
    [[nodiscard]] bool stands_at(std::size_t offset) const {
        return offset == watched_ && offset > 0;
    }

    /// Whether no match ends in (from, to]. The bytes of the text are its codes. `pieces` may be
    /// null.
    bool is_quiet(const symbol_text& text, std::size_t from, std::size_t to,
                  const piece_choice<>* pieces) {
        if (!stands_at(from)) {
            restart(std::max(text.begin(), excess(from, longest_)));
            needed_to_ = to + rows_ + 2 * edits_;
            due_ = {};
        }
        watched_ = to;
        if (pieces == nullptr || !look_for(*pieces, text, from, to)) {
            // A match may begin anywhere.
            resume(text, excess(from, longest_));
            needed_to_ = to + rows_ + 2 * edits_;
        }
        follow(text, std::min(to, needed_to_), from);
        return due_.second <= from || to < due_.first;
    }

private:
    /// Has the rows follow the text around each piece. Returns false if it cannot look.
    bool look_for(const piece_choice<>& pieces, const symbol_text& text, std::size_t from,
                  std::size_t to) {
        // The scan takes whole vectors, and stops before the last symbols. A piece that begins
        // among those is seen with the next chunk, before its match can end.
        constexpr std::size_t left = piece_tables::widest + 1;
        const std::size_t size = round_up(to - from, simd::widest_vector) + left;
        if (to < text.begin() + size || pieces.reach() + left + 2 * edits_ > shortest_) {
            return false;
        }
        begins_.clear();
        teddy_kernel kernel{&pieces.tables(), text.bytes(to - size), size, 0, &begins_, left};
        kernel.before = to - size;
        simd::dispatch(simd::vector_bytes(work_->settings()), kernel);
        if (!begins_.empty()) {
            resume(text, excess(to - size, pieces.reach() + edits_));
            needed_to_ = to + rows_ + 2 * edits_;
        }
        return true;
    }

    /// Makes the rows cover the matches that begin from this offset on.
    void resume(const symbol_text& text, std::size_t offset) {
        if (read_ < std::max(offset, text.begin())) {
            restart(std::max(offset, text.begin()));
        }
    }

    void restart(std::size_t offset) {
        std::fill(column_.begin(), column_.end(), bit_deltas<std::uint64_t>{~std::uint64_t{0}, 0});
        cost_ = rows_;
        read_ = offset;
    }

    /// Reads up to `to`. No end up to `settled` is of interest.
    void follow(const symbol_text& text, std::size_t to, std::size_t settled) {
        const std::size_t words = column_.size();
        const std::size_t last = (rows_ - 1) % word_bits;
        bit_deltas<std::uint64_t> first = column_[0];
        std::size_t cost = cost_;
        std::size_t at = read_;
        for (; at < to; ++at) {
            const std::uint64_t* const equal = &equal_[*text.bytes(at) * words];
            auto across = advance_column<edit_set::standard>(first, equal[0], {0, 0}).horizontal;
            for (std::size_t k = 1; k < words; ++k) {
                across = advance_column<edit_set::standard>(
                             column_[k], equal[k], {across.plus >> 63U, across.minus >> 63U})
                             .horizontal;
            }
            cost += (across.plus >> last & 1U) - (across.minus >> last & 1U);
            if (cost <= edits_) [[unlikely]] {
                const std::size_t slack = rest_ == 0 ? 0 : edits_ - cost;
                const std::size_t end = at + 1 + rest_;
                due_ = {std::min(due_.second > settled ? due_.first : end, excess(end, slack)),
                        std::max(due_.second, end + slack)};
            }
        }
        column_[0] = first;
        cost_ = cost;
        read_ = at;
    }

    std::size_t edits_;
    std::size_t longest_;
    std::size_t shortest_;
    std::size_t rows_;
    std::size_t rest_;
    workspace* work_;
    scratch_vector<bit_deltas<std::uint64_t>> column_;
    /// By code and then word, the rows that are free.
    scratch_vector<std::uint64_t> equal_;
    scratch_vector<begin_range> begins_;
    /// The cost in the last row, after the text up to `read_`. It is of interest up to
    /// `needed_to_`.
    std::size_t cost_ = 0;
    std::size_t read_ = 0;
    std::size_t needed_to_ = 0;
    std::size_t watched_ = 0;
    /// The first and the last offset at which a match may end.
    std::pair<std::size_t, std::size_t> due_;
};

} // namespace nearmatch::detail
