#include "fuzz/targets.hpp"
#include "support/checks.hpp"
#include "support/expressions.hpp"
#include "support/grammar_checks.hpp"
#include "support/regular_checks.hpp"

#include <functional>
#include <string>

namespace {

std::string spelled(std::string_view bytes, std::string_view letters) {
    std::string out;
    for (const char byte : bytes) {
        out += letters[static_cast<unsigned char>(byte) % letters.size()];
    }
    return out;
}

} // namespace

void fuzz::engines(std::string_view input) {
    using namespace support;
    constexpr std::size_t seed_size = 4;
    if (input.size() < seed_size) {
        return;
    }
    generator random(std::hash<std::string_view>{}(input.substr(0, seed_size)));
    const std::string_view rest = input.substr(seed_size);
    const std::size_t cut = random.below(rest.size() / 2 + 1);
    const std::string pattern = spelled(rest.substr(0, cut), "ACGT");
    const std::string text = spelled(rest.substr(cut), "ACGT");
    const scope any_mode = random.one_in(2)   ? scope::numbered(random.below(16))
                           : random.one_in(7) ? nearmatch::mode::extend
                                              : all_modes[random.below(6)];
    const nearmatch::mode text_mode = all_modes[random.below(4)];
    engine_counts served;
    switch (random.below(5)) {
    case 0:
        return check_pair(*(random.one_in(2) ? unit_subject() : line_subject(random)), pattern,
                          text, any_mode, served);
    case 1:
        return check_pair(*any_subject(random), pattern.substr(0, 20), text.substr(0, 20), any_mode,
                          served);
    case 2: {
        const auto model = random.one_in(2) ? unit_subject() : uniform_subject(random);
        return check_search(*model, pattern.substr(0, 9), text.substr(0, 45), any_mode,
                            random.between(0, 4), served);
    }
    case 3: {
        const auto model = random.one_in(3) ? concave_subject(random) : filterable_subject(random);
        return check_pair(*model, random_expression(random, 1 + random.below(8), {}),
                          spelled(rest.substr(0, 10), "abc "), text_mode, served);
    }
    default: {
        const auto model = any_grammar_subject(random);
        return check_pair(*model, {random_grammar(random), 6},
                          spelled(rest.substr(0, 5), grammar_letters), text_mode, std::nullopt,
                          served);
    }
    }
}
