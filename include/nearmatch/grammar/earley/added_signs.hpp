// The ties between signs that a repair could add. The weights of pricing/weight.hpp put separators
// and brackets before operators and words, but know neither the place nor the rule.
#pragma once

#include <nearmatch/core/symbol_class.hpp>
#include <nearmatch/grammar/input/token_layer.hpp>

namespace nearmatch::detail {

/// What the addition of a member of a terminal counts more in `weight::content`. It is negative for
/// those signs, since to add one loses nothing of the text.
template <class = lazy>
std::int64_t added_sign_tie(const symbol_class& terminal, char32_t member, const token_gap& gap) {
    // Signs in one string are equally likely.
    constexpr std::array<std::u32string_view, 5> likeliest_first{U",()[]{}", U";", U".", U"<>",
                                                                 U":"};
    std::size_t place = 0;
    while (place < likeliest_first.size() &&
           likeliest_first[place].find(member) == std::u32string_view::npos) {
        ++place;
    }
    // A rule that takes no other sign in the place of `<` or `>` uses it as a bracket.
    const bool angle = member == U'<' || member == U'>';
    if (place == likeliest_first.size() || (angle && terminal.members.size() > 1)) {
        return 0;
    }
    const std::int64_t rank = gap.ends_line && member == U';' ? -2
                              : member == gap.usual           ? -1
                                                              : static_cast<std::int64_t>(place);
    return rank - std::ssize(likeliest_first) - (angle ? tie::letter : 0);
}

} // namespace nearmatch::detail
