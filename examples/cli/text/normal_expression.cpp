#include "cli/text/normaliser.hpp"

namespace cli {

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
                // Only what UTF-8 can spell has another form.
                const bool spelled =
                    std::all_of(literals.begin(), literals.end(), [](char32_t each) {
                        return each < 0xD800 || (each >= 0xE000 && each <= 0x10FFFF);
                    });
                std::u32string symbols =
                    spelled ? nm::to_symbols(normal(to_utf8(literals))) : std::u32string(literals);
                for (char32_t& each : symbols) {
                    // T and U differ in their last bit, in either case.
                    each ^= (each | 0x20U) == other ? 1U : 0U;
                }
                return symbols;
            }};
}

} // namespace cli
