#include "cli/patterns/normal_expression.hpp"

#include <algorithm>
#include <string>

namespace nm = nearmatch;

namespace cli {
namespace {

/// Only what UTF-8 can spell has another form.
std::u32string in_normal_form(std::u32string_view literals, normaliser& normal) {
    const char32_t highest =
        literals.empty() ? 0 : *std::max_element(literals.begin(), literals.end());
    const auto is_surrogate = [](char32_t each) { return each >= 0xD800 && each < 0xE000; };
    if (highest < 0x80 || highest > 0x10FFFF ||
        std::any_of(literals.begin(), literals.end(), is_surrogate)) {
        return std::u32string(literals);
    }
    std::string text;
    for (const char32_t each : literals) {
        nm::append_utf8(text, each);
    }
    return nm::to_symbols(normal(text));
}

} // namespace

nm::regex normal_expression(std::string_view source, normaliser& normal,
                            const nm::regex_options& flags, char thymine) {
    const char32_t other = thymine == 0 ? 0 : thymine == 'T' ? U'u' : U't';
    const auto may_change = [&](unsigned char c) {
        return c >= 0x80 || c == '\\' || (c | 0x20U) == other;
    };
    if (std::none_of(source.begin(), source.end(), may_change)) {
        return nm::regex(source, flags);
    }
    return {source, flags, [&](std::u32string_view literals) {
                std::u32string symbols = in_normal_form(literals, normal);
                for (char32_t& each : symbols) {
                    // T and U differ in their last bit, in either case.
                    each ^= (each | 0x20U) == other ? 1U : 0U;
                }
                return symbols;
            }};
}

} // namespace cli
