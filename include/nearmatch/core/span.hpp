#pragma once

#include <nearmatch/core/config.hpp>

namespace nearmatch::detail {

/// A build that checks the indices of the standard containers checks these too.
constexpr std::size_t checked_index(std::size_t i, [[maybe_unused]] std::size_t size) {
#ifdef _GLIBCXX_ASSERTIONS
    if (i >= size) {
        __builtin_trap();
    }
#endif
    return i;
}

/// What the engines need of `std::span`, whose concepts take a compiler longer to check than most
/// engines take to read. Public functions use the standard one.
template <class T>
class span {
public:
    constexpr span() = default;
    constexpr span(T* first, std::size_t size) : data_(first), size_(size) {}
    template <class Array, class = decltype(static_cast<T*>(std::declval<Array&>().data()))>
    // NOLINTNEXTLINE(*-explicit-*, *-forwarding-reference-overload): it stands for the array
    constexpr span(Array&& whole) : data_(whole.data()), size_(whole.size()) {}

    [[nodiscard]] constexpr T* data() const { return data_; }
    [[nodiscard]] constexpr T* begin() const { return data_; }
    [[nodiscard]] constexpr T* end() const { return data_ + size_; }
    [[nodiscard]] constexpr std::size_t size() const { return size_; }
    [[nodiscard]] constexpr bool empty() const { return size_ == 0; }
    constexpr T& operator[](std::size_t i) const { return data_[checked_index(i, size_)]; }
    [[nodiscard]] constexpr T& front() const { return (*this)[0]; }
    [[nodiscard]] constexpr T& back() const { return (*this)[size_ - 1]; }
    [[nodiscard]] constexpr span first(std::size_t count) const { return subspan(0, count); }
    [[nodiscard]] constexpr span subspan(std::size_t from) const {
        return subspan(from, size_ - from);
    }
    [[nodiscard]] constexpr span subspan(std::size_t from, std::size_t count) const {
        return {data_ + checked_index(from, size_ + 1), checked_index(count, size_ - from + 1)};
    }

private:
    T* data_ = nullptr;
    std::size_t size_ = 0;
};

template <class Array>
span(Array&& whole) -> span<std::remove_pointer_t<decltype(whole.data())>>;

} // namespace nearmatch::detail
