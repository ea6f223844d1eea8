// The growing array of the engines.
//
// It does what they need of `std::pmr::vector`. They hold some eighty types of element, and
// instantiating the standard container for each would take most of the time to compile them.
#pragma once

#include <nearmatch/core/config.hpp>

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <memory_resource>
#include <new>
#include <span>
#include <type_traits>
#include <utility>

namespace nearmatch::detail {

/// Moves the first `used` bytes of a block of `size` bytes to a new one of `larger` bytes.
NEARMATCH_NOINLINE inline void* move_to_larger_block(std::pmr::memory_resource& memory, void* block,
                                                     std::size_t used, std::size_t size,
                                                     std::size_t larger, std::size_t alignment) {
    void* const moved = memory.allocate(larger, alignment);
    if (block != nullptr) {
        std::memcpy(moved, block, used);
        memory.deallocate(block, size, alignment);
    }
    return moved;
}

NEARMATCH_NOINLINE inline void release_block(std::pmr::memory_resource& memory, void* block,
                                             std::size_t size, std::size_t alignment) noexcept {
    if (block != nullptr) {
        memory.deallocate(block, size, alignment);
    }
}

/// Construct it with `&work`, so that the memory limit counts it. A copy takes its memory from the
/// same source.
template <class T>
class scratch_vector {
public:
    using value_type = T;

    explicit scratch_vector(std::pmr::memory_resource* memory) : memory_(memory) {}
    scratch_vector(std::size_t size, std::pmr::memory_resource* memory) : scratch_vector(memory) {
        resize(size);
    }
    scratch_vector(std::size_t size, const T& value, std::pmr::memory_resource* memory)
        : scratch_vector(memory) {
        resize(size, value);
    }
    scratch_vector(std::initializer_list<T> values, std::pmr::memory_resource* memory)
        : scratch_vector(memory) {
        append(values);
    }
    scratch_vector(const scratch_vector& other) : scratch_vector(other.memory_) { append(other); }
    scratch_vector(scratch_vector&& other) noexcept : memory_(other.memory_) { swap(other); }
    scratch_vector& operator=(const scratch_vector& other) {
        if (this != &other) {
            clear();
            append(other);
        }
        return *this;
    }
    scratch_vector& operator=(scratch_vector&& other) noexcept {
        swap(other);
        other.clear();
        return *this;
    }
    ~scratch_vector() {
        clear();
        release_block(*memory_, begin_, capacity() * element_size, alignof(T));
    }

    [[nodiscard]] std::pmr::memory_resource* memory() const { return memory_; }
    [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(end_ - begin_); }
    [[nodiscard]] std::size_t capacity() const { return static_cast<std::size_t>(room_ - begin_); }
    [[nodiscard]] bool empty() const { return begin_ == end_; }

    T* data() { return begin_; }
    T* begin() { return begin_; }
    T* end() { return end_; }
    T& front() { return (*this)[0]; }
    T& back() { return (*this)[size() - 1]; }
    T& operator[](std::size_t i) { return begin_[checked(i)]; }
    [[nodiscard]] const T* data() const { return begin_; }
    [[nodiscard]] const T* begin() const { return begin_; }
    [[nodiscard]] const T* end() const { return end_; }
    [[nodiscard]] const T& front() const { return (*this)[0]; }
    [[nodiscard]] const T& back() const { return (*this)[size() - 1]; }
    const T& operator[](std::size_t i) const { return begin_[checked(i)]; }

    void reserve(std::size_t count) {
        if (count > capacity()) {
            grow(count);
        }
    }

    /// The value may be an element of this vector.
    T& push_back(T value) {
        if (end_ == room_) {
            grow(size() + 1);
        }
        new (end_) T(std::move(value));
        return *end_++;
    }
    template <class... Arguments>
    T& emplace_back(Arguments&&... arguments) {
        return push_back(T(std::forward<Arguments>(arguments)...));
    }
    /// The range lies outside this vector.
    template <class Range>
    void append(const Range& more) {
        reserve(size() + std::size(more));
        end_ = std::uninitialized_copy_n(std::data(more), std::size(more), end_);
    }
    void resize(std::size_t count) { resize(count, T()); }
    NEARMATCH_NOINLINE void resize(std::size_t count, const T value) {
        reserve(count);
        if (count > size()) {
            end_ = std::uninitialized_fill_n(end_, count - size(), value);
        }
        truncate(begin_ + count);
    }
    void assign(std::size_t count, const T value) {
        clear();
        resize(count, value);
    }

    void pop_back() { truncate(&back()); }
    void clear() { truncate(begin_); }
    /// Drops the elements from this one on.
    void truncate(T* first) {
        if constexpr (!std::is_trivially_destructible_v<T>) {
            std::destroy(first, end_);
        }
        end_ = first;
    }
    /// Returns how many elements it has dropped.
    template <class Predicate>
    std::size_t erase_if(Predicate unwanted) {
        const std::size_t before = size();
        truncate(std::remove_if(begin_, end_, unwanted));
        return before - size();
    }
    /// Drops the first elements.
    void drop_front(std::size_t count) {
        if (count > 0) {
            truncate(std::move(begin_ + count, end_, begin_));
        }
    }

    void swap(scratch_vector& other) noexcept {
        std::swap(memory_, other.memory_);
        std::swap(begin_, other.begin_);
        std::swap(end_, other.end_);
        std::swap(room_, other.room_);
    }

    friend bool operator==(const scratch_vector& a, const scratch_vector& b) {
        return std::equal(a.begin_, a.end_, b.begin_, b.end_);
    }
    friend bool operator<(const scratch_vector& a, const scratch_vector& b) {
        return std::lexicographical_compare(a.begin_, a.end_, b.begin_, b.end_);
    }

private:
    // NOLINTNEXTLINE(bugprone-sizeof-expression): the elements may be pointers
    static constexpr std::size_t element_size = sizeof(T);

    /// A build that checks the indices of the standard containers checks these too.
    [[nodiscard]] std::size_t checked(std::size_t i) const {
#ifdef _GLIBCXX_ASSERTIONS
        if (i >= size()) {
            __builtin_trap();
        }
#endif
        return i;
    }

    NEARMATCH_NOINLINE void grow(std::size_t count) {
        const std::size_t used = size();
        // A size that would overflow asks for more than any memory limit grants.
        const std::size_t room =
            std::min(std::max(count, 2 * used), ~std::size_t{0} / element_size);
        if constexpr (std::is_trivially_copyable_v<T>) {
            begin_ = static_cast<T*>(move_to_larger_block(*memory_, begin_, used * element_size,
                                                          capacity() * element_size,
                                                          room * element_size, alignof(T)));
        } else {
            scratch_vector larger(memory_);
            larger.begin_ = static_cast<T*>(memory_->allocate(room * element_size, alignof(T)));
            larger.end_ = larger.begin_;
            larger.room_ = larger.begin_ + room;
            larger.end_ = std::uninitialized_move(begin_, end_, larger.begin_);
            swap(larger);
        }
        end_ = begin_ + used;
        room_ = begin_ + room;
    }

    std::pmr::memory_resource* memory_;
    T* begin_ = nullptr;
    T* end_ = nullptr;
    T* room_ = nullptr;
};

/// The same on the heap, for what outlives a call or follows the size of a pattern.
template <class T>
class heap_vector : public scratch_vector<T> {
public:
    heap_vector() : scratch_vector<T>(std::pmr::new_delete_resource()) {}
    explicit heap_vector(std::size_t size, const T& value = T()) : heap_vector() {
        this->resize(size, value);
    }
    heap_vector(std::initializer_list<T> values) : heap_vector() { this->append(values); }
    explicit heap_vector(std::span<const T> values) : heap_vector() { this->append(values); }
};

} // namespace nearmatch::detail
