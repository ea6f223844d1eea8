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

/// The memory of a `scratch_vector`, in bytes, so that all types of element share its code. Little
/// of that code is inline: a program has thousands of uses, and would compile it for each.
struct vector_block {
    /// Moves the elements in [first, last) to another place. Where this is null, their bytes are
    /// copied.
    using relocator = void (*)(char* first, char* last, char* to);

    std::pmr::memory_resource* source;
    std::size_t alignment;
    char* first;
    char* last;
    char* room;

    [[nodiscard]] std::size_t used() const { return static_cast<std::size_t>(last - first); }
    [[nodiscard]] void* begin() const { return first; }
    [[nodiscard]] void* end() const { return last; }

    /// Like `begin`, for a block that must hold the element with this index.
    [[nodiscard]] void* holding(std::size_t index, std::size_t element_size) const {
        checked_index(index * element_size, used());
        return first;
    }
    /// Like `end`, for a block that must not be empty.
    [[nodiscard]] void* end_of_elements() const {
        checked_index(0, used());
        return last;
    }
    NEARMATCH_NOINLINE void release() const noexcept {
        release_block(*source, first, static_cast<std::size_t>(room - first), alignment);
    }
    NEARMATCH_NOINLINE void swap(vector_block& other) noexcept { std::swap(*this, other); }

    /// Makes this new block the owner of the other's memory.
    NEARMATCH_NOINLINE void take(vector_block& other) noexcept {
        *this = other;
        other.first = other.last = other.room = nullptr;
    }

    NEARMATCH_NOINLINE void grow(std::size_t wanted, relocator relocate) {
        const std::size_t size = std::max(wanted, 2 * used());
        char* const larger = static_cast<char*>(source->allocate(size, alignment));
        relocate == nullptr ? copy_bytes(larger, first, used()) : relocate(first, last, larger);
        release();
        *this = {source, alignment, larger, larger + used(), larger + size};
    }

    NEARMATCH_NOINLINE void grow_by(std::size_t size, relocator relocate) {
        grow(used() + size, relocate);
    }

    /// Makes room for `count` elements in all, and returns their bytes. A size that would overflow
    /// asks for more than any memory limit grants.
    NEARMATCH_NOINLINE std::size_t reserve(std::size_t count, std::size_t element_size,
                                           relocator relocate) {
        const bool small = (count | element_size) >> 4 * sizeof(count) == 0;
        const std::size_t size =
            (small ? count : std::min(count, ~std::size_t{0} / element_size)) * element_size;
        if (size > static_cast<std::size_t>(room - first)) {
            grow(size, relocate);
        }
        return size;
    }

    NEARMATCH_NOINLINE void append(const void* bytes, std::size_t size) {
        if (size > static_cast<std::size_t>(room - last)) {
            grow_by(size, nullptr);
        }
        last += size;
        copy_bytes(last - size, bytes, size);
    }

    /// Ends with `count` elements. New ones copy the value, in blocks that double up to a page.
    NEARMATCH_NOINLINE void fill_to(std::size_t count, const void* value,
                                    std::size_t element_size) {
        const std::size_t size = reserve(count, element_size, nullptr);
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

    explicit scratch_vector(std::pmr::memory_resource* memory)
        : block_{memory, alignof(T), nullptr, nullptr, nullptr} {}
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
    NEARMATCH_NOINLINE scratch_vector(const scratch_vector& other)
        : scratch_vector(other.memory()) {
        append(other);
    }
    // NOLINTNEXTLINE(*-member-init): `take` sets the whole block
    scratch_vector(scratch_vector&& other) noexcept { block_.take(other.block_); }
    NEARMATCH_NOINLINE scratch_vector& operator=(const scratch_vector& other) {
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
        if constexpr (trivial) {
            block_.release();
        } else {
            destroy_all();
        }
    }

    [[nodiscard]] std::pmr::memory_resource* memory() const { return block_.source; }
    [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(end() - begin()); }
    [[nodiscard]] bool empty() const { return block_.first == block_.last; }

    T* data() { return static_cast<T*>(block_.begin()); }
    T* begin() { return static_cast<T*>(block_.begin()); }
    T* end() { return static_cast<T*>(block_.end()); }
    T& back() { return static_cast<T*>(block_.end_of_elements())[-1]; }
    T& operator[](std::size_t i) { return static_cast<T*>(block_.holding(i, element_size))[i]; }
    [[nodiscard]] const T* data() const { return static_cast<T*>(block_.begin()); }
    [[nodiscard]] const T* begin() const { return static_cast<T*>(block_.begin()); }
    [[nodiscard]] const T* end() const { return static_cast<T*>(block_.end()); }
    [[nodiscard]] const T& back() const { return static_cast<T*>(block_.end_of_elements())[-1]; }
    const T& operator[](std::size_t i) const {
        return static_cast<T*>(block_.holding(i, element_size))[i];
    }

    void reserve(std::size_t count) { block_.reserve(count, element_size, relocator()); }

    /// The value may be an element of this vector.
    T& push_back(T value) {
        if (block_.last == block_.room) {
            block_.grow_by(element_size, relocator());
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
        if constexpr (trivial) {
            block_.append(first, count * element_size);
        } else {
            append_copies(first, count, 1);
        }
    }

    template <class Range>
    void append(const Range& more) {
        append(std::data(more), more.size());
    }
    void resize(std::size_t count, const T value = T()) {
        if constexpr (trivial) {
            block_.fill_to(count, &value, element_size);
        } else {
            append_copies(&value, count - std::min(count, size()), 0);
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
            destroy_from(first);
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

    void swap(scratch_vector& other) noexcept { block_.swap(other.block_); }

    friend bool operator==(const scratch_vector& a, const scratch_vector& b) {
        return std::equal(a.begin(), a.end(), b.begin(), b.end());
    }

private:
    /// Unlike `std::is_trivially_copyable`, this holds for a `std::pair` of numbers.
    static constexpr bool trivial = std::is_trivially_copy_constructible_v<T>;
    // NOLINTNEXTLINE(bugprone-sizeof-expression): the elements may be pointers
    static constexpr std::size_t element_size = sizeof(T);

    static constexpr vector_block::relocator relocator() {
        if constexpr (trivial) {
            return nullptr;
        } else {
            return relocate;
        }
    }

    NEARMATCH_NOINLINE void append_copies(const T* from, std::size_t count, std::size_t stride) {
        for (reserve(size() + count); count > 0;
             --count, from += stride, block_.last += element_size) {
            new (block_.last) T(*from);
        }
    }

    NEARMATCH_NOINLINE void destroy_from(T* first) {
        for (; first != end(); ++first) {
            first->~T();
        }
    }

    NEARMATCH_NOINLINE void destroy_all() {
        destroy_from(begin());
        block_.release();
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

/// A `scratch_vector` on the heap, for what outlives a call or follows the size of a pattern.
template <class T>
class heap_vector : public scratch_vector<T> {
public:
    NEARMATCH_NOINLINE heap_vector() noexcept
        : scratch_vector<T>(std::pmr::new_delete_resource()) {}
    NEARMATCH_NOINLINE explicit heap_vector(std::size_t size, const T& value = T())
        : heap_vector() {
        this->resize(size, value);
    }
    heap_vector(std::initializer_list<T> values) : heap_vector() { this->append(values); }
    explicit heap_vector(span<const T> values) : heap_vector() { this->append(values); }
};

/// Sorts a vector or a string, and keeps one of each run of equal elements.
template <class List>
void sort_unique(List& list) {
    auto* const first = list.data();
    if (!std::is_sorted(first, first + list.size())) {
        std::sort(first, first + list.size());
    }
    list.resize(static_cast<std::size_t>(std::unique(first, first + list.size()) - first));
}

} // namespace nearmatch::detail
