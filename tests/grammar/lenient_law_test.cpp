// The law of `grammar::lenient_json`: a repair has the words and numbers of the text, in order.
#include "support/catch.hpp"
#include "support/json_texts.hpp"

#include <nearmatch/nearmatch.hpp>

#include <cctype>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace nm = nearmatch;
using namespace support;

namespace {

/// Objects and arrays have a member, each on a line of its own if `margin` begins with a newline.
std::string worded_json(generator& random, std::size_t depth, const std::string& margin) {
    const auto words = [&] {
        return random.pick<std::string>({"Rome", "b7", "two words", "12:30", "x, y", "[ok] go"});
    };
    if (depth == 0) {
        return random.one_in(2) ? '"' + words() + '"' : random.pick({"345", "-67", "8.25", "true"});
    }
    const bool object = !random.one_in(3);
    const std::string inner = margin.empty() ? "" : margin + "  ";
    std::string text = object ? "{" : "[";
    for (std::size_t k = 0, count = 1 + random.below(3); k < count; ++k) {
        text += (k == 0 ? "" : margin.empty() ? ", " : ",") + inner;
        text += object ? "\"key" + std::to_string(k) + "\": " : "";
        text += worded_json(random, random.one_in(2) ? depth - 1 : 0, inner);
    }
    return text + margin + (object ? '}' : ']');
}

/// The runs of letters and digits, with the signs of numbers. A missing value's `null` is none, and
/// neither is an escaped newline.
std::vector<std::string> words_of(std::string_view text) {
    const auto digit = [&](std::size_t at) {
        return at < text.size() && std::isdigit(text[at]) != 0;
    };
    std::vector<std::string> all{""};
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (std::isalnum(text[at]) != 0 || (text[at] == '-' && digit(at + 1)) ||
            (text[at] == '.' && digit(at - 1) && digit(at + 1))) {
            all.back() += text[at];
        } else {
            all.emplace_back();
            at += text.substr(at, 2) == "\\n" ? 1U : 0U;
        }
    }
    std::erase_if(all, [](const std::string& word) { return word.empty() || word == "null"; });
    return all;
}

std::optional<nm::grammar_alignment<std::int64_t>> repair_within_three(const std::string& text) {
    auto found = nm::align(lenient_json(), text, 3, {.trees = false});
    return found ? std::optional(*std::move(found)) : std::nullopt;
}

} // namespace

TEST_CASE("a lenient repair keeps every word and number, whatever the damage") {
    generator random(131);
    const nm::grammar strict = nm::grammar::json();
    constexpr int rounds = 400;
    int whole = 0;
    for (int round = 0; round < rounds; ++round) {
        std::string text = worded_json(random, 2, random.pick({"", "\n"}));
        for (std::size_t k = random.below(2); k < 2; ++k) {
            text.replace(random.below(text.size()), random.below(2),
                         random.text(random.below(2), "{}[]\",:' =();z9"));
        }
        CAPTURE(text);
        const auto found = repair_within_three(text);
        if (!found) {
            continue;
        }
        CAPTURE(found->pattern_string);
        REQUIRE(nm::distance(strict, found->pattern_string) == 0);
        // A word that is cut off is completed, and prose may go if it holds no member.
        std::string data = text;
        bool exempt = false;
        for (const nm::found_mistake& each : found->mistakes) {
            const std::size_t size = each.text_end - each.text_begin;
            if (each.name == "prose") {
                const std::string dropped = text.substr(each.text_begin, size);
                REQUIRE(dropped.find("\":", dropped.find('{')) == std::string::npos);
                data.replace(each.text_begin, size, size, ' ');
            }
            exempt = exempt || (size > 0 && each.name == "cut-off") || each.name == "other-number";
        }
        REQUIRE((exempt || words_of(found->pattern_string) == words_of(data)));
        whole += data == text && !exempt ? 1 : 0;
    }
    CHECK(whole > rounds * 9 / 10);
}

TEST_CASE("a lost quote, or a lost closing bracket of indented text, comes back in its place") {
    generator random(132);
    constexpr int rounds = 300;
    int restored = 0;
    for (int round = 0; round < rounds; ++round) {
        const bool quote = round % 2 == 0;
        const std::string valid = "{\n  \"all\": " + worded_json(random, 3, "\n  ") + "\n}";
        std::string text = valid;
        std::size_t at = 0;
        do {
            at = 1 + random.below(text.size() - 1);
        } while (quote ? text[at] != '"'
                       : (text[at] != ']' && text[at] != '}') || std::isspace(text[at - 1]) == 0);
        text.erase(at, 1);
        CAPTURE(text);
        const std::string found = nm::align(lenient_json(), text, {.trees = false}).pattern_string;
        REQUIRE(words_of(found) == words_of(valid));
        REQUIRE((quote || compact_json(found) == compact_json(valid)));
        restored += compact_json(found) == compact_json(valid) ? 1 : 0;
    }
    // In an array, x, y" may well be two values.
    CHECK(restored > rounds * 95 / 100);
}
