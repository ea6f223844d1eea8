// The growing array of the engines.
//
// It does what they need of `std::pmr::vector`. They hold some eighty types of element, and
// instantiating the standard container for each would take most of the time to compile them.
#pragma once

#include <nearmatch/core/config.hpp>

#include <initializer_list>
#include <new>

namespace nearmatch::detail {

/// A build that checks the indices of the standard containers checks these too.
inline std::size_t checked_index(std::size_t i, [[maybe_unused]] std::size_t size) {
#ifdef _GLIBCXX_ASSERTIONS
    if (i >= size) {
        __builtin_trap();
    }
#endif
    return i;
}

inline void copy_bytes(void* to, const void* from, std::size_t size) {
    if (size > 0) {
        std::memcpy(to, from, size);
    }
}

/// Writes `count` copies of a value of `size` bytes, in blocks that double up to a page.
NEARMATCH_NOINLINE inline void repeat_bytes(void* to, const void* value, std::size_t size,
                                            std::size_t count) {
    for (std::size_t done = 0, block = 1; done < count; done += block) {
        block = std::min(count - done, done == 0 || block * size > 4096 ? block : done);
        std::memcpy(static_cast<char*>(to) + done * size, done == 0 ? value : to, block * size);
    }
}

NEARMATCH_NOINLINE inline void release_block(std::pmr::memory_resource& memory, void* block,
                                             std::size_t size, std::size_t alignment) noexcept {
    if (block != nullptr) {
        memory.deallocate(block, size, alignment);
    }
}

/// Construct it with `&work`, so that the memory limit counts it. A copy takes its memory from the
/// same source. The loops are written out, since each standard algorithm is five more templates.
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
        append(values.begin(), values.size());
    }
    scratch_vector(const scratch_vector& other) : scratch_vector(other.memory_) {
        append(other.begin_, other.size());
    }
    scratch_vector(scratch_vector&& other) noexcept
        : memory_(other.memory_), begin_(other.begin_), end_(other.end_), room_(other.room_) {
        other.begin_ = other.end_ = other.room_ = nullptr;
    }
    scratch_vector& operator=(const scratch_vector& other) {
        if (this != &other) {
            truncate(begin_);
            append(other.begin_, other.size());
        }
        return *this;
    }
    scratch_vector& operator=(scratch_vector&& other) noexcept {
        swap(other);
        other.truncate(other.begin_);
        return *this;
    }
    ~scratch_vector() {
        if constexpr (!trivial) {
            truncate(begin_);
        }
        release_block(*memory_, begin_, static_cast<std::size_t>(room_ - begin_) * element_size,
                      alignof(T));
    }

    [[nodiscard]] std::pmr::memory_resource* memory() const { return memory_; }
    [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(end_ - begin_); }
    [[nodiscard]] bool empty() const { return begin_ == end_; }

    T* data() { return begin_; }
    T* begin() { return begin_; }
    T* end() { return end_; }
    T& back() { return begin_[checked_index(size() - 1, size())]; }
    T& operator[](std::size_t i) { return begin_[checked_index(i, size())]; }
    [[nodiscard]] const T* data() const { return begin_; }
    [[nodiscard]] const T* begin() const { return begin_; }
    [[nodiscard]] const T* end() const { return end_; }
    [[nodiscard]] const T& back() const { return begin_[checked_index(size() - 1, size())]; }
    const T& operator[](std::size_t i) const { return begin_[checked_index(i, size())]; }

    void reserve(std::size_t count) {
        if (count > static_cast<std::size_t>(room_ - begin_)) {
            grow(count);
        }
    }

    /// The value may be an element of this vector.
    T& push_back(T value) {
        if (end_ == room_) {
            grow(size() + 1);
        }
        new (end_) T(static_cast<T&&>(value));
        return *end_++;
    }
    template <class... Arguments>
    T& emplace_back(Arguments&&... arguments) {
        return push_back(T(std::forward<Arguments>(arguments)...));
    }
    /// The elements lie outside this vector.
    void append(const T* first, std::size_t count) {
        reserve(size() + count);
        if constexpr (trivial) {
            copy_bytes(end_, first, count * element_size);
            end_ += count;
        } else {
            for (; count > 0; --count, ++end_) {
                new (end_) T(*first++);
            }
        }
    }
    template <class Range>
    void append(const Range& more) {
        append(std::data(more), more.size());
    }
    NEARMATCH_NOINLINE void resize(std::size_t count, const T value = T()) {
        reserve(count);
        T* const last = begin_ + count;
        if constexpr (trivial) {
            repeat_bytes(end_, &value, element_size, count - std::min(count, size()));
        } else {
            for (; end_ < last; ++end_) {
                new (end_) T(value);
            }
        }
        truncate(last);
    }
    void assign(std::size_t count, const T value) {
        truncate(begin_);
        resize(count, value);
    }

    void pop_back() { truncate(&back()); }
    void clear() { truncate(begin_); }
    /// Drops the elements from this one on.
    void truncate(T* first) {
        if constexpr (!trivial) {
            while (end_ != first) {
                (--end_)->~T();
            }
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
    static constexpr bool trivial = std::is_trivially_copyable_v<T>;
    // NOLINTNEXTLINE(bugprone-sizeof-expression): the elements may be pointers
    static constexpr std::size_t element_size = sizeof(T);

    NEARMATCH_NOINLINE void grow(std::size_t count) {
        const std::size_t used = size();
        // A size that would overflow asks for more than any memory limit grants.
        count = std::min(std::max(count, 2 * used), ~std::size_t{0} / element_size);
        T* const larger = static_cast<T*>(memory_->allocate(count * element_size, alignof(T)));
        if constexpr (trivial) {
            copy_bytes(larger, begin_, used * element_size);
        } else {
            for (std::size_t i = 0; i < used; ++i) {
                new (larger + i) T(static_cast<T&&>(begin_[i]));
            }
            truncate(begin_);
        }
        release_block(*memory_, begin_, static_cast<std::size_t>(room_ - begin_) * element_size,
                      alignof(T));
        begin_ = larger;
        end_ = larger + used;
        room_ = larger + count;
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
