// JSON for the tests of repairs.
#pragma once

#include "support/generate.hpp"

#include <nearmatch/grammar.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace support {

/// The tests share one, which takes long to make under the sanitizers.
inline const nearmatch::grammar& lenient_json() {
    static const nearmatch::grammar rules = nearmatch::grammar::lenient_json();
    return rules;
}

inline std::string random_json(generator& random, std::size_t size) {
    if (size < 12) {
        return random.one_in(2) ? '"' + random.text(size, "abtrue 019,:[}") + '"'
                                : random.pick({"true", "null", "-12.5", "0"});
    }
    const bool object = random.one_in(2);
    std::string text = object ? "{" : "[";
    while (text.size() < size) {
        text += text.size() > 1 ? ", " : "";
        text += object ? '"' + random.text(3, "key") + "\":" : "";
        text += random_json(random, random.below(size / 3));
    }
    return text + (object ? '}' : ']');
}

/// Valid JSON without the white space outside its strings.
inline std::string compact_json(std::string_view json) {
    std::string out;
    bool inside = false;
    for (std::size_t at = 0; at < json.size(); ++at) {
        inside = inside != (json[at] == '"');
        if (inside || std::string_view(" \t\r\n").find(json[at]) == std::string_view::npos) {
            out += json[at];
        }
        if (json[at] == '\\') {
            out += json[++at];
        }
    }
    return out;
}

} // namespace support
