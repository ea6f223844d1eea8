// Brings the literal symbols of an expression into a normal form, and leaves its syntax as it is.
#include "normal_expression.hpp"

#include <algorithm>
#include <charconv>
#include <string>

namespace nm = nearmatch;

namespace cli {
namespace {

/// The size of the escape \xHH, \uHHHH or \x{H...} that begins the source, and its code point. The
/// size is 0 if there is none.
std::pair<std::size_t, char32_t> numeric_escape(std::string_view source) {
    const bool braces = source.starts_with("\\x{");
    const std::size_t digits = braces                      ? source.find('}') - 3
                               : source.starts_with("\\x") ? 2
                               : source.starts_with("\\u") ? 4
                                                           : 0;
    const std::size_t first = braces ? 3 : 2;
    if (digits == 0 || digits > source.size() - first) {
        return {};
    }
    const char* const end = &source[first] + digits;
    std::uint32_t value = 0;
    return {std::from_chars(&source[first], end, value, 16).ptr == end
                ? first + digits + (braces ? 1 : 0)
                : 0,
            value};
}

/// No escape takes up a mark that follows it. Where accents are to go, escapes for the letters
/// that have one are spelled out.
std::string composed(std::string_view source, bool spells_accents) {
    normaliser compose(normal_form::composed);
    std::string out;
    while (!source.empty()) {
        const std::size_t literal = std::min(source.find('\\'), source.size());
        out += compose(source.substr(0, literal));
        source.remove_prefix(literal);
        auto [size, value] = numeric_escape(source);
        if (size > 0 && spells_accents && nm::base_letter(value) != value) {
            nm::append_utf8(out, value);
        } else if (source.starts_with("\\Q")) {
            size = std::min(source.find("\\E"), source.size());
            out += compose(source.substr(2, size - 2)).insert(0, "\\Q");
        } else if (size > 0 || source.size() < 2 || (source[1] & 0x80) == 0) {
            size = std::min(std::max<std::size_t>(size, 2), source.size());
            out += source.substr(0, size);
        } else {
            // Before a symbol beyond ASCII, a backslash means nothing.
            size = 1;
        }
        source.remove_prefix(size);
    }
    return out;
}

/// The ends of a range keep their accents, and the base letters of its members join the class.
void add_range(char32_t first, char32_t last, std::string& out) {
    nm::append_utf8(out, first);
    nm::append_utf8(out += '-', last);
    for (char32_t member = first; member <= last; ++member) {
        if (nm::base_letter(member) != member) {
            nm::append_utf8(out, nm::base_letter(member));
        }
    }
}

std::string unaccented(std::u32string_view symbols) {
    constexpr std::u32string_view syntax = U"[]().|?*+{}^$";
    std::string out;
    bool in_class = false;
    bool quoted = false;
    // Whether the last symbol stands for itself, so that an accent is a part of it.
    bool after_letter = false;
    for (std::size_t k = 0; k < symbols.size(); ++k) {
        const auto ahead = [&](std::size_t count) {
            return k + count < symbols.size() ? symbols[k + count] : 0;
        };
        const char32_t first = ahead(0);
        if (first == '\\' && ahead(1) != 0 && (!quoted || ahead(1) == 'E')) {
            quoted = ahead(1) == 'Q';
            after_letter = false;
            nm::append_utf8(out += '\\', symbols[++k]);
        } else if (in_class && !quoted && ahead(1) == '-' &&
                   ahead(2) >= std::max<char32_t>(first, 0x80) && ahead(2) <= 0x10FFFF) {
            add_range(first, ahead(2), out);
            k += 2;
        } else if (nm::is_accent(first) && !in_class) {
            // An empty group takes the repeat that may follow.
            out += after_letter || quoted ? "" : "(?:)";
        } else {
            nm::append_utf8(out, nm::base_letter(first));
            after_letter = syntax.find(first) == std::u32string_view::npos;
            in_class = quoted
                           ? in_class
                           : first == '[' || (in_class && (first != ']' || symbols[k - 1] == ':'));
        }
    }
    return out;
}

} // namespace

nm::regex normal_expression(std::string_view source, normal_form form,
                            const nm::regex_options& flags) {
    const bool strips = form == normal_form::unaccented;
    std::string normal = form == normal_form::none ? std::string(source) : composed(source, strips);
    normal = strips ? unaccented(nm::to_symbols(normal)) : normal;
    try {
        return nm::regex(normal, flags);
    } catch (const nm::syntax_error&) {
        static_cast<void>(nm::regex(source, flags));
        throw;
    }
}

} // namespace cli
