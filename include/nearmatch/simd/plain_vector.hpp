#pragma once

#include <nearmatch/core/config.hpp>

namespace nearmatch::detail::simd {

/// Stands in for the compiler's vector type where there is none.
template <class T, std::size_t Count>
struct plain_vector {
    std::array<T, Count> items;

    T& operator[](std::size_t i) { return items[i]; }
    T operator[](std::size_t i) const { return items[i]; }

    template <class Operation>
    [[nodiscard]] plain_vector with(const plain_vector& other, Operation operation) const {
        // Integers wrap around.
        using bits = typename std::conditional_t<std::is_integral_v<T>, std::make_unsigned<T>,
                                                 std::type_identity<T>>::type;
        plain_vector out{};
        for (std::size_t i = 0; i < Count; ++i) {
            out[i] =
                static_cast<T>(operation(static_cast<bits>(items[i]), static_cast<bits>(other[i])));
        }
        return out;
    }

    plain_vector operator+(const plain_vector& other) const { return with(other, std::plus{}); }
    plain_vector operator-(const plain_vector& other) const { return with(other, std::minus{}); }
    plain_vector operator&(const plain_vector& other) const { return with(other, std::bit_and{}); }
    plain_vector operator|(const plain_vector& other) const { return with(other, std::bit_or{}); }
    plain_vector operator^(const plain_vector& other) const { return with(other, std::bit_xor{}); }
    plain_vector operator~() const {
        return with(*this, [](auto item, auto /*same*/) { return ~item; });
    }
    plain_vector operator>>(unsigned count) const {
        return with(*this,
                    [count](auto item, auto /*same*/) { return static_cast<T>(item) >> count; });
    }
};

} // namespace nearmatch::detail::simd
