// The normaliser, with its shortcuts, against utf8proc on whole texts.
#include "support/catch.hpp"

#include "cli/text/normaliser.hpp"

#include <nearmatch/strings.hpp>

#include <utf8proc.h>

#include <cstdlib>
#include <memory>
#include <random>

namespace {

std::string composed_by_utf8proc(const std::string& text) {
    const std::unique_ptr<void, void (*)(void*)> result(
        utf8proc_NFC(static_cast<const utf8proc_uint8_t*>(static_cast<const void*>(text.c_str()))),
        std::free);
    return static_cast<const char*>(result.get());
}

} // namespace

TEST_CASE("each code point is composed as utf8proc does it, alone and after others") {
    cli::normaliser compose(cli::normal_form::composed);
    for (char32_t first = 0x80; first < 0x30000; first += first == 0xD780 ? 0x880 : 0x80) {
        std::string text;
        for (char32_t symbol = first; symbol < first + 0x80; ++symbol) {
            // The rest of its block is plain, so that nothing but the symbol can stop the screen.
            nearmatch::append_utf8(
                text.append(130 + symbol % 3, '.') += symbol % 2 == 0 ? "e" : "a\u0315", symbol);
            nearmatch::append_utf8(text.append(130, '.') += 'e', symbol);
        }
        CAPTURE(static_cast<unsigned>(first));
        REQUIRE((compose(text) == composed_by_utf8proc(text)));
    }
}

TEST_CASE(
    "random letters and marks are composed as utf8proc does it, and lines keep their places") {
    const std::u32string symbols = U"ae\n<"
                                   U"\u00E9\u00EA\u1EC7\u0301\u0302\u0323\u0338\u0344\u0315\u05B0"
                                   U"\u05BC\u0438\u0306\u4E2D\u3002\u2000"
                                   U"\u1112\u1161\u11AB\uD558\u09C7\u09BE\u0915\u093C\u094D\u0958"
                                   U"\u0F73\u0F71\u304B\u3099\U0001D15E\U0001F600";
    std::mt19937 random(15); // NOLINT(cert-msc32-c, cert-msc51-cpp)
    cli::normaliser compose(cli::normal_form::composed);
    for (int round = 0; round < 2000; ++round) {
        std::string text;
        for (int count = 0; count < 40; ++count) {
            text.append(random() % 8 == 0 ? random() % 300 : 0, 'e');
            nearmatch::append_utf8(text, symbols[random() % symbols.size()]);
        }
        text += '\n';
        std::string out;
        cli::offset_map changes;
        compose.rewrite(text, out, changes);
        out = changes.empty() ? text : out;
        CAPTURE(round, text);
        REQUIRE(out == composed_by_utf8proc(text));
        for (std::size_t at = 0, original = 0; at < out.size();) {
            at = out.find('\n', at) + 1;
            original = text.find('\n', original) + 1;
            REQUIRE(changes.original(at) == original);
        }
    }
}
