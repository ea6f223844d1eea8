#pragma once

#include <nearmatch/core/bounded.hpp>

namespace nearmatch {

template <class Entry>
class bounded_list;

namespace detail {

/// Maps `bounded` to `std::optional`, and `bounded_list` to `std::vector`.
template <class T>
struct standard_form {};
template <class Cost>
struct standard_form<bounded<Cost>> {
    using type = std::optional<Cost>;
};
template <class Entry>
struct standard_form<bounded_list<Entry>> {
    using type = std::vector<typename standard_form<Entry>::type>;
};

/// The list in which a verb returns results of this type.
template <class Entry>
using list_of = std::conditional_t < requires {
    typename standard_form<Entry>::type;
}
, bounded_list<Entry>, std::vector < Entry >> ;

} // namespace detail

/// A `std::vector` of `bounded` costs, or of such lists. As each cost is a `std::optional`, so the
/// list converts to a `std::vector` of those, and compares equal with it.
template <class Entry>
class bounded_list : public std::vector<Entry> {
    using standard = typename detail::standard_form<bounded_list>::type;

public:
    using std::vector<Entry>::vector;

    /// A copy, whose empty entries compare as those of `std::optional` do.
    operator standard() const { // NOLINT(*-explicit-*): it stands for that vector
        standard copy;
        copy.reserve(this->size());
        for (const Entry& each : *this) {
            const typename standard::value_type entry = each;
            copy.push_back(entry);
        }
        return copy;
    }

    /// Compares all entries.
    template <std::same_as<standard> Other>
    friend bool operator==(const bounded_list& list, const Other& other) {
        return std::equal(list.begin(), list.end(), other.begin(), other.end());
    }
};

} // namespace nearmatch
