#pragma once

#include <nearmatch/automata/compile/graph.hpp>
#include <nearmatch/core/workspace.hpp>
#include <nearmatch/simd/target.hpp>

namespace nearmatch::detail {

/// The work list of states whose values have changed. They come out in sweeps: in rising order, and
/// then from the start again.
class state_queue {
public:
    state_queue(std::size_t states, workspace& work) : words_(states / 64 + 1, &work) {}

    [[nodiscard]] bool empty() const { return count_ == 0; }

    void rewind() { cursor_ = 0; }

    NEARMATCH_INLINE void add(state_id state) {
        std::uint64_t& word = words_[state / 64];
        const std::uint64_t bit = std::uint64_t{1} << state % 64;
        count_ += (word & bit) == 0 ? 1 : 0;
        word |= bit;
    }

    /// Takes the next state of the sweep. The queue must not be empty.
    NEARMATCH_INLINE state_id pop() {
        std::size_t index = cursor_ / 64;
        std::uint64_t ahead = words_[index] & ~std::uint64_t{0} << cursor_ % 64;
        while (ahead == 0) {
            index = index + 1 == words_.size() ? 0 : index + 1;
            ahead = words_[index];
        }
        words_[index] ^= ahead & (0 - ahead);
        const auto state =
            static_cast<state_id>(64 * index) + static_cast<state_id>(std::countr_zero(ahead));
        cursor_ = state;
        --count_;
        return state;
    }

private:
    scratch_vector<std::uint64_t> words_;
    std::size_t count_ = 0;
    state_id cursor_ = 0;
};

} // namespace nearmatch::detail
