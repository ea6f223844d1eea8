#include "fuzz/targets.hpp"
#include "support/checks.hpp"
#include "support/expressions.hpp"
#include "support/grammar_checks.hpp"
#include "support/regular_checks.hpp"

#include <nearmatch/regex.hpp>

#include <functional>
#include <stdexcept>
#include <string>

namespace {

std::string spelled(std::string_view bytes, std::string_view letters) {
    std::string out;
    for (const char byte : bytes) {
        out += letters[static_cast<unsigned char>(byte) % letters.size()];
    }
    return out;
}

/// Texts that are too long for the reference reach the filters, the windows and the streams. The
/// plain sweep judges them.
template <class Pattern, class Costs>
void check_long_search(const Pattern& pattern, const std::string& text, int bound,
                       const Costs& costs, support::generator& random) {
    nearmatch::options how{.by_line = random.one_in(3), .overlapping = random.one_in(5)};
    const auto ready = nearmatch::prepare(pattern, bound, costs, how);
    auto stream = nearmatch::stream_search(pattern, bound, costs, how);
    how.engine = nearmatch::engine::sweep;
    const auto wanted = nearmatch::search(pattern, text, bound, costs, how);
    const std::string_view start = std::string_view(text).substr(0, random.below(200));
    std::remove_const_t<decltype(wanted)> streamed;
    const auto keep = [&](const auto& each) { streamed.push_back(each); };
    for (std::size_t at = 0, chunk = 1 + random.below(300); at < text.size(); at += chunk) {
        stream.feed(std::string_view(text).substr(at, chunk), keep);
    }
    stream.finish(keep);
    if (nearmatch::search(ready, start) != nearmatch::search(pattern, start, bound, costs, how) ||
        nearmatch::search(ready, text) != wanted || streamed != wanted) {
        throw std::logic_error("a prepared call or a stream differs from the sweep");
    }
}

void check_long_searches(const std::string& word, std::string_view bytes,
                         support::generator& random) {
    const auto letters = random.pick<std::string_view>({"ACGT", "ACGTNacgt \n", "ACGT\n\xC3\xA9"});
    std::string text;
    for (std::size_t copies = random.below(8); copies > 0; --copies) {
        text += random.text(random.below(900), letters) + random.mutate(word, 12, letters) +
                spelled(bytes.substr(random.below(bytes.size() + 1)), letters);
    }
    const int bound = random.between(0, 1 + static_cast<int>(word.size() / 5));
    const auto check = [&](const auto& pattern) {
        const nearmatch::affine_cost gapped{nearmatch::substitution{random.between(1, 4)},
                                            nearmatch::gap_open{random.between(0, 4)},
                                            nearmatch::gap_extend{random.between(1, 2)}};
        random.one_in(2) ? check_long_search(pattern, text, bound, nearmatch::unit_cost{}, random)
                         : check_long_search(pattern, text, 2 * bound, gapped, random);
    };
    const auto addition = random.pick<std::string>({"[AC]", "(G|TT)?", "A+", "\\b", "."});
    random.one_in(2) ? check(word)
                     : check(nearmatch::regex{
                           std::string(word).insert(random.below(word.size() + 1), addition)});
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
    switch (random.below(6)) {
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
    case 4:
        return check_long_searches(pattern.substr(0, 80), rest, random);
    default: {
        const auto model = any_grammar_subject(random);
        return check_pair(*model, {random_grammar(random), 6},
                          spelled(rest.substr(0, 5), grammar_letters), text_mode, std::nullopt,
                          served);
    }
    }
}
