// The growing array of the engines.
//
// It does what they need of `std::pmr::vector`. They hold some eighty types of element, and
// instantiating the standard container for each would take most of the time to compile them.
#pragma once

#include <nearmatch/core/span.hpp>

#include <initializer_list>
#include <new>

namespace nearmatch::detail {

inline void copy_bytes(void* to, const void* from, std::size_t size) {
    if (size > 0) {
        std::memcpy(to, from, size);
    }
}

NEARMATCH_NOINLINE inline void release_block(std::pmr::memory_resource& memory, void* block,
                                             std::size_t size, std::size_t alignment) noexcept {
    if (block != nullptr) {
        memory.deallocate(block, size, alignment);
    }
}

/// The memory of a `scratch_vector`, in bytes, so that all types of element share its code.
struct vector_block {
    std::pmr::memory_resource* source;
    std::size_t alignment;
    char* first = nullptr;
    char* last = nullptr;
    char* room = nullptr;

    [[nodiscard]] std::size_t used() const { return static_cast<std::size_t>(last - first); }
    NEARMATCH_NOINLINE void release() const noexcept {
        release_block(*source, first, static_cast<std::size_t>(room - first), alignment);
    }
    /// A null `relocate` copies the bytes of the elements.
    NEARMATCH_NOINLINE void grow(std::size_t wanted, void (*relocate)(char*, char*, char*)) {
        const std::size_t size = std::max(wanted, 2 * used());
        char* const larger = static_cast<char*>(source->allocate(size, alignment));
        relocate == nullptr ? copy_bytes(larger, first, used()) : relocate(first, last, larger);
        release();
        *this = {source, alignment, larger, larger + used(), larger + size};
    }
    /// Ends with `size` bytes. New elements copy the value, in blocks that double up to a page.
    NEARMATCH_NOINLINE void fill_to(std::size_t size, const void* value, std::size_t element_size) {
        if (size > static_cast<std::size_t>(room - first)) {
            grow(size, nullptr);
        }
        const std::size_t wanted = size - std::min(size, used());
        const char* const bytes = static_cast<const char*>(value);
        std::size_t alike = 1;
        while (alike < element_size && bytes[alike] == bytes[0]) {
            ++alike;
        }
        if (alike == element_size && wanted > 0) {
            std::memset(last, bytes[0], wanted);
        }
        for (std::size_t done = 0, block = element_size; alike < element_size && done < wanted;
             done += block) {
            block = std::min(wanted - done, done == 0 || block > 4096 ? block : done);
            std::memcpy(last + done, done == 0 ? value : last, block);
        }
        last = first + size;
    }
};

/// Construct it with `&work`, so that the memory limit counts it. A copy takes its memory from the
/// same source. The loops are written out, since each standard algorithm is five more templates.
template <class T>
class scratch_vector {
public:
    using value_type = T;

    explicit scratch_vector(std::pmr::memory_resource* memory) : block_{memory, alignof(T)} {}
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
    scratch_vector(const scratch_vector& other) : scratch_vector(other.memory()) { append(other); }
    scratch_vector(scratch_vector&& other) noexcept : scratch_vector(other.memory()) {
        swap(other);
    }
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
        if constexpr (!trivial) {
            clear();
        }
        block_.release();
    }

    [[nodiscard]] std::pmr::memory_resource* memory() const { return block_.source; }
    [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(end() - begin()); }
    [[nodiscard]] bool empty() const { return block_.first == block_.last; }

    T* data() { return begin(); }
    T* begin() { return static_cast<T*>(static_cast<void*>(block_.first)); }
    T* end() { return static_cast<T*>(static_cast<void*>(block_.last)); }
    T& back() { return begin()[checked_index(size() - 1, size())]; }
    T& operator[](std::size_t i) { return begin()[checked_index(i, size())]; }
    [[nodiscard]] const T* data() const { return begin(); }
    [[nodiscard]] const T* begin() const {
        return static_cast<T*>(static_cast<void*>(block_.first));
    }
    [[nodiscard]] const T* end() const { return static_cast<T*>(static_cast<void*>(block_.last)); }
    [[nodiscard]] const T& back() const { return begin()[checked_index(size() - 1, size())]; }
    const T& operator[](std::size_t i) const { return begin()[checked_index(i, size())]; }

    void reserve(std::size_t count) {
        if (count > static_cast<std::size_t>(block_.room - block_.first) / element_size) {
            if constexpr (trivial) {
                block_.grow(bytes_for(count), nullptr);
            } else {
                block_.grow(bytes_for(count), relocate);
            }
        }
    }

    /// The value may be an element of this vector.
    T& push_back(T value) {
        if (block_.last == block_.room) {
            reserve(size() + 1);
        }
        T* const place = end();
        block_.last += element_size;
        return *new (place) T(static_cast<T&&>(value));
    }
    template <class... Arguments>
    T& emplace_back(Arguments&&... arguments) {
        return push_back(T(std::forward<Arguments>(arguments)...));
    }
    /// The elements lie outside this vector.
    void append(const T* first, std::size_t count) {
        reserve(size() + count);
        if constexpr (trivial) {
            copy_bytes(block_.last, first, count * element_size);
            block_.last += count * element_size;
        } else {
            for (; count > 0; --count, block_.last += element_size) {
                new (block_.last) T(*first++);
            }
        }
    }
    template <class Range>
    void append(const Range& more) {
        append(std::data(more), more.size());
    }
    void resize(std::size_t count, const T value = T()) {
        if constexpr (trivial) {
            block_.fill_to(bytes_for(count), &value, element_size);
        } else {
            for (reserve(count); size() < count; block_.last += element_size) {
                new (block_.last) T(value);
            }
            truncate(begin() + count);
        }
    }
    void assign(std::size_t count, const T value) {
        clear();
        resize(count, value);
    }

    void pop_back() { truncate(&back()); }
    void clear() { truncate(begin()); }
    /// Drops the elements from this one on.
    void truncate(T* first) {
        if constexpr (!trivial) {
            for (T* each = first; each != end(); ++each) {
                each->~T();
            }
        }
        block_.last = static_cast<char*>(static_cast<void*>(first));
    }
    /// Returns how many elements it has dropped.
    template <class Predicate>
    std::size_t erase_if(Predicate unwanted) {
        const std::size_t before = size();
        truncate(std::remove_if(begin(), end(), unwanted));
        return before - size();
    }
    /// Drops the first elements.
    void drop_front(std::size_t count) {
        if (count > 0) {
            truncate(std::move(begin() + count, end(), begin()));
        }
    }

    void swap(scratch_vector& other) noexcept { std::swap(block_, other.block_); }

    friend bool operator==(const scratch_vector& a, const scratch_vector& b) {
        return std::equal(a.begin(), a.end(), b.begin(), b.end());
    }

private:
    static constexpr bool trivial = std::is_trivially_copyable_v<T>;
    // NOLINTNEXTLINE(bugprone-sizeof-expression): the elements may be pointers
    static constexpr std::size_t element_size = sizeof(T);

    /// A size that would overflow asks for more than any memory limit grants.
    static std::size_t bytes_for(std::size_t count) {
        return std::min(count, ~std::size_t{0} / element_size) * element_size;
    }

    // NOLINTNEXTLINE(readability-non-const-parameter): it constructs elements there
    static void relocate(char* from, char* last, char* to) {
        for (; from != last; from += element_size, to += element_size) {
            T* const old = static_cast<T*>(static_cast<void*>(from));
            new (to) T(static_cast<T&&>(*old));
            old->~T();
        }
    }

    vector_block block_;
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
    explicit heap_vector(span<const T> values) : heap_vector() { this->append(values); }
};

} // namespace nearmatch::detail
