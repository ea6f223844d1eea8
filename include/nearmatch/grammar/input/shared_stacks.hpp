#pragma once

#include <nearmatch/core/hash_map.hpp>
#include <nearmatch/core/workspace.hpp>

namespace nearmatch::detail {

/// Stacks of numbers that share their lower parts. A stack is itself a number, the same for equal
/// stacks. Stack 0 is empty; its top is 0, and below it lies itself.
template <class = lazy>
class shared_stacks {
public:
    explicit shared_stacks(std::pmr::memory_resource& memory) : frames_(&memory) {}

    /// New stacks are numbered from 1 on.
    std::uint32_t push(std::uint32_t stack, std::uint32_t value) {
        return frames_.number(std::uint64_t{stack} << 32U | value).value + 1;
    }
    [[nodiscard]] std::uint32_t top(std::uint32_t stack) const {
        return static_cast<std::uint32_t>(frame(stack));
    }
    [[nodiscard]] std::uint32_t below(std::uint32_t stack) const {
        return static_cast<std::uint32_t>(frame(stack) >> 32U);
    }

private:
    [[nodiscard]] std::uint64_t frame(std::uint32_t stack) const {
        return stack == 0 ? 0 : frames_.entries()[stack - 1].key;
    }

    hash_map<std::uint64_t, std::uint32_t> frames_;
};

} // namespace nearmatch::detail
