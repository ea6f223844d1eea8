// The search of a short text under unit costs, by kernels that need no set-up: those of
// text_kernels.hpp, and myers_diagonals.hpp where the pattern is nearly as long as the text.
#pragma once

#include <nearmatch/search/begin_picker.hpp>
#include <nearmatch/simd/dispatch.hpp>
#include <nearmatch/strings/diagonal/myers_diagonals.hpp>
#include <nearmatch/strings/input/codes.hpp>
#include <nearmatch/strings/search/text_kernels.hpp>

namespace nearmatch::detail {

/// An `Engine` of begin_picker.hpp, for a pattern and a text that are narrow.
template <edit_set Edits>
class text_bits {
public:
    text_bits(code_view pattern, code_view text, workspace& work)
        : pattern_(pattern.bytes()), m_(pattern.size()), n_(text.size()),
          vector_bytes_(simd::vector_bytes(work.settings())), work_(&work),
          bytes_(2 * (m_ + n_) + 2 * room, work), backwards_(&bytes_[2 * m_ + room]),
          forwards_(backwards_ + n_) {
        std::memset(&bytes_[2 * m_], 0, room);
        std::memset(forwards_ + n_, 0, room);
        reverse_bytes(pattern_, m_, &bytes_[m_]);
        reverse_bytes(text.bytes(), n_, backwards_);
        copy_bytes(forwards_, text.bytes(), n_);
    }

    void begins(std::size_t from, std::size_t to, std::int64_t limit,
                scratch_vector<costed_place>& list) const {
        scan(&bytes_[m_], backwards_ + n_ - to, to - from, limit, false, list);
        for (costed_place& each : list) {
            each.place = to - each.place;
        }
    }

    void ends(std::size_t from, std::size_t to, std::int64_t limit, bool anchored,
              scratch_vector<costed_place>& list) const {
        const std::size_t size =
            anchored ? std::min(to - from, m_ + static_cast<std::size_t>(limit)) : to - from;
        scan(pattern_, forwards_ + from, size, limit, anchored, list);
        for (costed_place& each : list) {
            each.place += from;
        }
    }

private:
    /// What a band of diagonals reads beside the text.
    static constexpr std::size_t room = 2 * word_bits;

    /// As `scan`. Returns false, and lists nothing, unless a band holds all matches and is narrower
    /// than the text.
    bool scan_diagonals(const std::uint8_t* pattern, const std::uint8_t* text, std::size_t size,
                        std::int64_t limit, bool anchored,
                        scratch_vector<costed_place>& list) const {
        const free_ends ends = free_ends::of(anchored ? mode::prefix : mode::infix);
        const diagonal_band narrow({m_, size}, ends, word_bits);
        const diagonal_band band =
            narrow.exit_cost() > limit ? narrow : diagonal_band({m_, size}, ends, room);
        if (size <= band.width() || band.exit_cost() <= limit) {
            return false;
        }
        myers_diagonals<Edits> rows(pattern, text, band, *work_);
        rows.advance_to(m_);
        rows.each_end(size, limit, [&](std::size_t end, std::int64_t cost) {
            if (end > 0) {
                list.push_back({end, cost});
            }
        });
        return true;
    }

    /// As `scan`, with a free begin and matches of up to `longest_lane_match` symbols.
    void scan_lanes(const std::uint8_t* pattern, const std::uint8_t* text, std::size_t size,
                    std::int64_t limit, scratch_vector<costed_place>& list) const {
        const std::size_t stride = word_bits + 1 - m_ - static_cast<std::size_t>(limit);
        text_lanes_kernel<Edits> kernel; // NOLINT(*-member-init)
        kernel.pattern = pattern;
        kernel.m = m_;
        for (std::size_t first = 0, done = 0; done < size;) {
            for (std::size_t word = 0; word < text_lanes_kernel<Edits>::words; ++word) {
                kernel.texts[word] = text + std::min(first + word * stride, size);
            }
            simd::dispatch(vector_bytes_, kernel);
            for (std::size_t word = 0; word < text_lanes_kernel<Edits>::words && done < size;
                 ++word, first += stride) {
                if (kernel.falls_by(word, m_ - static_cast<std::size_t>(limit))) {
                    each_within({kernel.column.plus[word], kernel.column.minus[word]},
                                std::min(word_bits, size - first), static_cast<std::int64_t>(m_),
                                limit, [&](std::size_t place, std::int64_t cost) {
                                    if (first + place > done) {
                                        list.push_back({first + place, cost});
                                    }
                                });
                }
                done = first + word_bits;
            }
            work_->report(4 * m_, first, size);
        }
    }

    /// Lists the ends from 1 that are within the limit.
    void scan(const std::uint8_t* pattern, const std::uint8_t* text, std::size_t size,
              std::int64_t limit, bool anchored, scratch_vector<costed_place>& list) const {
        if (!anchored && size > word_bits &&
            m_ + static_cast<std::size_t>(limit) <= longest_lane_match) {
            return scan_lanes(pattern, text, size, limit, list);
        }
        if (m_ > 32 && scan_diagonals(pattern, text, size, limit, anchored, list)) {
            return;
        }
        std::memset(bytes_.data(), 1, m_);
        auto cost = static_cast<std::int64_t>(m_);
        for (std::size_t first = 0; first < size; first += word_bits) {
            text_word_kernel<Edits> kernel{
                pattern, m_, text + first, bytes_.data(), {anchored ? ~std::uint64_t{0} : 0, 0}};
            simd::dispatch(vector_bytes_, kernel);
            if (cost + kernel.lowest <= limit) {
                each_within(kernel.column, std::min(word_bits, size - first), cost, limit,
                            [&](std::size_t place, std::int64_t here) {
                                list.push_back({first + place, here});
                            });
            }
            cost += kernel.last;
            work_->report(3 * m_, first, size);
        }
    }

    const std::uint8_t* pattern_;
    std::size_t m_;
    std::size_t n_;
    std::size_t vector_bytes_;
    workspace* work_;
    /// The carries and the pattern backwards. Then, between two `room`s, the text backwards and
    /// forwards.
    scratch_array<std::uint8_t> bytes_;
    std::uint8_t* backwards_;
    std::uint8_t* forwards_;
};

/// Reports what a search of all of the text would, with offsets in symbols.
template <edit_set Edits>
void search_text_bits(code_view pattern, code_view text, std::int64_t limit, bool all_ends,
                      const match_sink<std::int64_t>& report, workspace& work) {
    const auto most = static_cast<std::size_t>(std::min<std::int64_t>(limit, std::ssize(pattern)));
    if (text.size() + most < pattern.size()) {
        return;
    }
    work.note(stage::text_bits);
    text_bits<Edits> engine(pattern, text, work);
    pick_by_begins(engine, text.size(), std::max<std::size_t>(pattern.size() - most, 1),
                   static_cast<std::int64_t>(most), all_ends, report, work);
}

} // namespace nearmatch::detail
