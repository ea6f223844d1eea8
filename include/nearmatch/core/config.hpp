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

#ifdef NEARMATCH_PLAIN_LANES
#ifdef __GNUC__
// The tag also marks functions that only return a library type.
inline namespace [[gnu::abi_tag]] nearmatch_plain_lanes {
namespace nearmatch {}
} // namespace gnu::abi_tag]]nearmatch_plain_lanes
#else
inline namespace nearmatch_plain_lanes {
namespace nearmatch {}
} // namespace nearmatch_plain_lanes
#endif
#endif

// NOLINTBEGIN(*-macro-usage): attributes have no other portable spelling
#ifdef __GNUC__
#define NEARMATCH_NOINLINE __attribute__((noinline))
#else
#define NEARMATCH_NOINLINE
#endif
// NOLINTEND(*-macro-usage)

namespace nearmatch::detail {

/// `template <class = lazy>` marks code that needs no type parameter. A compiler instantiates the
/// containers of every plain function that it reads, called or not, but those of a template only
/// when it is used. The mark also lets the compiled form declare the code `extern`.
///
/// A public function must stay one whose address can be taken. So a heavy member function lives in
/// a base class template, and a heavy free function is defined as a friend in a class template. The
/// body of such a friend is one call: GCC 12 rejects local variables there.
struct lazy;

} // namespace nearmatch::detail
