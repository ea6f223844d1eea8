// A vector of integers, with the operations that the kernels are written in.
#pragma once

#include <nearmatch/simd/plain_vector.hpp>
#include <nearmatch/simd/target.hpp>

namespace nearmatch::detail::simd {

template <class T, std::size_t Bytes>
struct raw_vector {
#ifdef NEARMATCH_VECTOR_TYPES
    using type __attribute__((vector_size(Bytes))) = T;
#else
    using type = plain_vector<T, Bytes / sizeof(T)>;
#endif
};

/// The copy constructor is written out so that the type is never passed in registers. Functions
/// built for different instruction sets disagree on which registers those are, which gives wrong
/// results wherever a call is not inlined.
template <class T, std::size_t Bytes>
struct alignas(Bytes) lanes {
    using raw_type = typename raw_vector<T, Bytes>::type;
    static constexpr std::size_t count = Bytes / sizeof(T);

    raw_type raw;

    // NOLINTBEGIN(*-use-equals-default, *-member-init, *-self-assignment, *-oop54-cpp)
    lanes() = default;
    NEARMATCH_INLINE explicit lanes(const raw_type& from) : raw(from) {}
    NEARMATCH_INLINE lanes(const lanes& other) : raw(other.raw) {}
    NEARMATCH_INLINE lanes& operator=(const lanes& other) {
        raw = other.raw;
        return *this;
    }
    ~lanes() = default;
    // NOLINTEND(*-use-equals-default, *-member-init, *-self-assignment, *-oop54-cpp)

    NEARMATCH_INLINE static lanes load(const void* from) {
        raw_type loaded;
        std::memcpy(&loaded, from, Bytes);
        return lanes(loaded);
    }

    NEARMATCH_INLINE void store(void* to) const {
        const raw_type stored = raw;
        std::memcpy(to, &stored, Bytes);
    }

    /// Loads `count` integers that are no wider than `T`.
    template <class Narrow>
    NEARMATCH_INLINE static lanes widen(const Narrow* from) {
        const auto narrow = lanes<Narrow, count * sizeof(Narrow)>::load(from);
#ifdef NEARMATCH_VECTOR_TYPES
        return lanes(__builtin_convertvector(narrow.raw, raw_type));
#else
        raw_type wide{};
        for (std::size_t i = 0; i < count; ++i) {
            wide[i] = static_cast<T>(narrow.raw[i]); // NOLINT(*-signed-char-misuse, cert-str34-c)
        }
        return lanes(wide);
#endif
    }

    NEARMATCH_INLINE lanes operator+(const lanes& other) const {
        return lanes(raw + other.raw);
    }
    NEARMATCH_INLINE lanes operator-(const lanes& other) const {
        return lanes(raw - other.raw);
    }
    NEARMATCH_INLINE lanes operator&(const lanes& other) const {
        return lanes(raw & other.raw);
    }
    NEARMATCH_INLINE lanes operator|(const lanes& other) const {
        return lanes(raw | other.raw);
    }
    NEARMATCH_INLINE lanes operator^(const lanes& other) const {
        return lanes(raw ^ other.raw);
    }
    NEARMATCH_INLINE lanes operator~() const {
        return lanes(~raw);
    }
    NEARMATCH_INLINE lanes operator>>(unsigned bits) const {
        return lanes(raw >> bits);
    }
};

template <class T, std::size_t Bytes>
NEARMATCH_INLINE lanes<T, Bytes> min(const lanes<T, Bytes>& a, const lanes<T, Bytes>& b) {
    using raw_type = typename lanes<T, Bytes>::raw_type;
    const raw_type x = a.raw;
    raw_type y = b.raw;
#ifdef NEARMATCH_VECTOR_TYPES
    y = x < y ? x : y;
#else
    for (std::size_t i = 0; i < a.count; ++i) {
        y[i] = x[i] < y[i] ? x[i] : y[i];
    }
#endif
    return lanes<T, Bytes>(y);
}

template <class T, std::size_t Bytes>
NEARMATCH_INLINE lanes<T, Bytes> max(const lanes<T, Bytes>& a, const lanes<T, Bytes>& b) {
#ifdef NEARMATCH_VECTOR_TYPES
    const auto x = a.raw;
    const auto y = b.raw;
    return lanes<T, Bytes>(x < y ? y : x);
#else
    return a ^ b ^ min(a, b);
#endif
}

template <auto Source, class T, std::size_t Bytes, std::size_t... Lane>
NEARMATCH_INLINE lanes<T, Bytes> shuffle(const lanes<T, Bytes>& a, const lanes<T, Bytes>& b,
                                         std::index_sequence<Lane...> /*lanes*/) {
#ifdef NEARMATCH_VECTOR_TYPES
    return lanes<T, Bytes>(__builtin_shufflevector(a.raw, b.raw, Source(Lane, sizeof...(Lane))...));
#else
    constexpr std::size_t count = sizeof...(Lane);
    return lanes<T, Bytes>(plain_vector<T, count>{
        {(Source(Lane, count) < count ? a : b).raw[Source(Lane, count) % count]...}});
#endif
}

/// Lane i of the result is lane `Source(i, count)` of `a` and `b` laid end to end.
template <auto Source, class T, std::size_t Bytes>
NEARMATCH_INLINE lanes<T, Bytes> shuffle(const lanes<T, Bytes>& a, const lanes<T, Bytes>& b) {
    return shuffle<Source>(a, b, std::make_index_sequence<Bytes / sizeof(T)>{});
}

template <std::size_t First>
constexpr std::size_t from_lane(std::size_t lane, std::size_t /*count*/) {
    return First + lane;
}

/// The lanes of `low` and `high` laid end to end, from lane `First` on.
template <std::size_t First, class T, std::size_t Bytes>
NEARMATCH_INLINE lanes<T, Bytes> window(const lanes<T, Bytes>& low, const lanes<T, Bytes>& high) {
    return shuffle<from_lane<First>>(low, high);
}

constexpr std::size_t last_lane(std::size_t /*lane*/, std::size_t count) {
    return count - 1;
}

template <class T, std::size_t Bytes>
NEARMATCH_INLINE lanes<T, Bytes> splat_last(const lanes<T, Bytes>& a) {
    return shuffle<last_lane>(a, a);
}

} // namespace nearmatch::detail::simd
