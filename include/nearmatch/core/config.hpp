// How the library is built, and the standard headers that most of its files need. Every other
// header includes this one first, directly or not.
//
// - NEARMATCH_COMPILED declares the instances that compiled/*.inc list `extern`, and
//   implementation.hpp defines them. The templates are the same in both forms, so the files of one
//   program may differ in the macro.
// - NEARMATCH_PLAIN_LANES runs the vector kernels over plain arrays. That changes their bodies, so
//   the whole library then lives in a namespace of its own. Files that differ in the macro share no
//   function, and one that passes a library type to another fails to link.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <limits>
#include <memory>
#include <memory_resource>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

// NOLINTBEGIN(*-macro-usage): attributes have no other portable spelling
#ifdef __GNUC__
#define NEARMATCH_NOINLINE __attribute__((noinline))
#define NEARMATCH_ABI_TAG [[gnu::abi_tag]]
#else
#define NEARMATCH_NOINLINE
#define NEARMATCH_ABI_TAG
#endif
// NOLINTEND(*-macro-usage)

#ifdef NEARMATCH_PLAIN_LANES
// The tag also marks the functions that only return a type of the library.
// clang-format off
inline namespace NEARMATCH_ABI_TAG nearmatch_plain_lanes { namespace nearmatch {} }
// clang-format on
#endif

namespace nearmatch::detail {

/// `template <class = lazy>` marks code that needs no type parameter. A compiler instantiates the
/// containers of every plain function that it reads, called or not, but those of a template only
/// when it is used. The mark also lets the compiled form declare the code `extern`.
///
/// A public function must stay one whose address can be taken. So a heavy member function lives in
/// a base class template, and a heavy free function is defined as a friend in a class template. The
/// body of such a friend is one call: GCC 12 rejects local variables there.
struct lazy;

/// `T`, as a type that depends on a parameter. Otherwise even a template instantiates it at once.
template <class Parameter, class T>
using lazily = std::conditional_t<std::is_void_v<Parameter>, void, T>;

/// The base of an interface whose objects stay where they are.
struct interface_base {
    interface_base() = default;
    interface_base(const interface_base&) = delete;
    interface_base& operator=(const interface_base&) = delete;
    virtual ~interface_base() = default;
};

} // namespace nearmatch::detail
