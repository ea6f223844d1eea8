// Myers's bit-vectors with one probe in each lane (Hyyrö, Fredriksson and Navarro, 2005): the
// filter for probes whose pieces are too short to be rare, such as barcodes.
//
// A probe lies in the top bits of its lane, so the top bit tells how its cost changes. The rows
// below it match every symbol and cost nothing.
#pragma once

#include <nearmatch/sets/filter/letter_classes.hpp>
#include <nearmatch/simd/dispatch.hpp>
#include <nearmatch/simd/native.hpp>
#include <nearmatch/strings/bit_vector/myers_column.hpp>

namespace nearmatch::detail {

template <class Word>
class probe_lanes {
public:
    /// Of a longer probe, only so many symbols are looked for.
    static constexpr std::size_t rows = 8 * sizeof(Word);

    probe_lanes(std::size_t classes, bool swaps)
        : group_size_((classes + 2) * lanes), swaps_(swaps) {}

    /// The probe has more symbols than edits, and so does a lane.
    void add(std::uint32_t pattern, span<const letter_id> probe, std::size_t edits,
             const letter_classes<>& classes) {
        const std::size_t size = std::min(probe.size(), rows);
        const std::size_t lane = owners_.size() % lanes;
        if (lane == 0) {
            // An idle lane has one row, which matches nothing.
            words_.resize(words_.size() + group_size_, static_cast<Word>(Word(~0U) >> 1U));
            std::fill_n(words_.end() - group_size_, lanes,
                        static_cast<Word>(Word{1} << (rows - 1)));
            std::fill_n(words_.end() - group_size_ + lanes, lanes, rows + 1);
        }
        owners_.push_back({pattern, size});
        Word* const own = words_.end() - group_size_ + lane;
        own[0] = static_cast<Word>(~std::uint64_t{0} << (rows - size));
        own[lanes] = static_cast<Word>(rows + size - edits);
        for (std::size_t at = 2 * lanes; at < group_size_; at += lanes) {
            own[at] = static_cast<Word>(~own[0]);
        }
        for (std::size_t i = 0; i < size; ++i) {
            for (const std::size_t each : classes.of(probe[i])) {
                own[(each + 2) * lanes] |= static_cast<Word>(Word{1} << (rows - size + i));
            }
        }
    }

    /// Appends the hits of the probes that lie within [from, to).
    void find(const std::uint8_t* text, std::size_t from, std::size_t to,
              scratch_vector<probe_hit>& hits, const options& settings) const {
        if (kernel job{this, text, from, to, &hits}; !owners_.empty()) {
            simd::dispatch(simd::vector_bytes(settings), job);
        }
    }

private:
    /// Probes come in groups that fill the widest vector.
    static constexpr std::size_t lanes = simd::widest_vector / sizeof(Word);

    struct owner_of_lane {
        std::uint32_t pattern;
        std::size_t size;
    };

    struct kernel {
        const probe_lanes* probes;
        const std::uint8_t* text;
        std::size_t from;
        std::size_t to;
        scratch_vector<probe_hit>* hits;

        template <std::size_t Bytes>
        NEARMATCH_INLINE void run() const {
            using vector = simd::lanes<Word, Bytes>;
            const vector zero = simd::splat<Bytes>(Word{0});
            const vector bound = simd::splat<Bytes>(static_cast<Word>(rows));
            for (std::size_t first = 0; first < probes->owners_.size(); first += vector::count) {
                const Word* const own =
                    &probes->words_[first / lanes * probes->group_size_ + first % lanes];
                bit_deltas<vector> column{vector::load(own), zero};
                vector counter = vector::load(own + lanes);
                const bool swaps = probes->swaps_;
                vector previous = zero;
                vector level = zero;
                for (std::size_t at = from, end = to; at < end; ++at) {
                    const vector equal = vector::load(own + (text[at] + 2U) * lanes);
                    vector free = equal;
                    if (swaps) {
                        free = free | swap_ends(equal, previous, level);
                    }
                    const auto next =
                        advance_column<edit_set::standard>(column, free, {zero, zero});
                    previous = equal;
                    level = next.level;
                    counter = counter + (next.horizontal.plus >> (rows - 1)) -
                              (next.horizontal.minus >> (rows - 1));
                    if (const std::uint64_t bytes = simd::at_most(counter, bound); bytes != 0) {
                        report(first, bytes, at);
                    }
                }
            }
        }

        NEARMATCH_NOINLINE void report(std::size_t first, std::uint64_t bytes,
                                       std::size_t at) const {
            for (bytes &= ~std::uint64_t{0} / ((1U << sizeof(Word)) - 1); bytes != 0;
                 bytes &= bytes - 1) {
                const auto [pattern, size] =
                    probes->owners_[first + static_cast<std::size_t>(std::countr_zero(bytes)) /
                                                sizeof(Word)];
                hits->push_back(
                    {pattern, static_cast<std::int64_t>(at + 1) - static_cast<std::int64_t>(size),
                     at});
            }
        }
    };

    /// A group holds a vector of first columns, one of first counters, and for each class one of
    /// the rows that it matches. A counter is the cost plus `rows`, less the edits.
    std::size_t group_size_;
    bool swaps_;
    heap_vector<Word> words_;
    heap_vector<owner_of_lane> owners_;
};

} // namespace nearmatch::detail
