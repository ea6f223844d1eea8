// What the A* heuristic knows of the top of a stack that has no class of its own.
//
// With heights alone, such a stack may return to any state. Each error that another context would
// excuse is then free, and the bound falls short by as many as the text has. The suffixes are the
// states of an Aho-Corasick automaton that reads a stack from its bottom.
#pragma once

#include <nearmatch/core/hash_map.hpp>

namespace nearmatch::detail {

template <class = lazy>
class stack_suffixes {
public:
    /// Suffix 0 is empty.
    explicit stack_suffixes(std::pmr::memory_resource& memory) : numbers_(&memory) {
        numbers_.number({});
    }

    [[nodiscard]] std::size_t size() const { return numbers_.size(); }
    const std::u32string& operator[](std::size_t number) const {
        return numbers_.entries()[number].key;
    }

    /// Adds the suffix only if it is known without its top. So a push needs no more than what is
    /// known.
    void add(const std::u32string& suffix) {
        if (numbers_.find(suffix.substr(0, suffix.size() - 1)) != nullptr) {
            numbers_.number(suffix);
        }
    }

    /// The number of the longest suffix that these states end in.
    [[nodiscard]] std::size_t longest_in(std::u32string states) const {
        const std::uint32_t* number = nullptr;
        while ((number = numbers_.find(states)) == nullptr) {
            states.erase(0, 1);
        }
        return *number;
    }

private:
    hash_map<std::u32string, std::uint32_t> numbers_;
};

} // namespace nearmatch::detail
