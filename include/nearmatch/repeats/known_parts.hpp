// An assembly has runs of N where its bases are not known. Those repeat nothing.
#pragma once

#include <nearmatch/core/sequence.hpp>

namespace nearmatch::detail {

template <class Element>
bool is_one_of(const Element& element, std::string_view letters) {
    return std::any_of(letters.begin(), letters.end(),
                       [&](char letter) { return element == static_cast<Element>(letter); });
}

/// Calls `visit(part, offset)` for what lies between the runs of two or more N.
template <class Element, class Visit>
void for_each_known_part(span<const Element> text, Visit visit) {
    const auto unknown = [](Element each) {
        return each == static_cast<Element>('N') || each == static_cast<Element>('n');
    };
    for (const Element* first = text.begin(); first != text.end();) {
        const Element* const last = std::adjacent_find(
            first, text.end(), [&](Element a, Element b) { return unknown(a) && unknown(b); });
        const auto begin = static_cast<std::size_t>(first - text.begin());
        visit(text.subspan(begin, static_cast<std::size_t>(last - first)), begin);
        first = std::find_if_not(last, text.end(), unknown);
    }
}

/// Whether the text has an N, and three in four of its elements are bases or N. In other texts, N
/// is a letter like the rest.
template <class Element>
bool has_unknown_bases(span<const Element> text) {
    if constexpr (std::same_as<Element, char>) {
        const std::string_view bytes(text.data(), text.size());
        if (bytes.find('N') == std::string_view::npos &&
            bytes.find('n') == std::string_view::npos) {
            return false;
        }
    }
    // The share in a long text shows in a sample of it.
    const std::size_t step = text.size() / 4099 + 1;
    std::size_t seen = 0;
    std::size_t bases = 0;
    for (std::size_t at = 0; at < text.size(); at += step, ++seen) {
        bases += is_one_of(text[at], "ACGTNUacgtnu") ? 1U : 0U;
    }
    return 4 * bases >= 3 * seen;
}

} // namespace nearmatch::detail
