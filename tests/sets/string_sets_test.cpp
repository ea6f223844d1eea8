#include "support/catch.hpp"
#include "support/checks.hpp"

namespace nm = nearmatch;
using namespace support;

namespace {

std::vector<std::string> some_patterns(std::size_t count, std::size_t longest,
                                       std::string_view letters, generator& random) {
    std::vector<std::string> patterns;
    while (patterns.size() < count) {
        patterns.push_back(random.text(
            random.one_in(20) ? random.below(3) : random.between(longest / 2, longest), letters));
    }
    return patterns;
}

/// Lines with near copies of the patterns, at their ends too.
std::string lines_with(const std::vector<std::string>& patterns, std::size_t size,
                       std::string_view letters, generator& random) {
    std::string text;
    while (text.size() < size) {
        text += random.mutate(patterns[random.below(patterns.size())], 12, letters);
        text += random.one_in(3) ? "\n" : random.text(random.below(12), letters);
    }
    return text;
}

} // namespace

TEST_CASE("a set has the matches of its strings under any model") {
    generator random(161);
    for (int round = 0; round < 500; ++round) {
        CAPTURE(round);
        const auto model = round % 3 == 0 ? unit_subject() : any_subject(random);
        const auto letters =
            random.pick<std::string_view>({"AB", "ACGT", "abcdefghijklmnopqrstuvwxyz"});
        const auto patterns =
            some_patterns(random.pick<std::size_t>({1, 3, 13, 34}),
                          random.pick<std::size_t>({6, 10, 17, 34, 70}), letters, random);
        const nm::options how{
            .mode = all_modes[random.one_in(2) ? 0 : random.below(round % 10 == 0 ? 6 : 4)],
            .by_line = random.one_in(2),
            .overlapping = random.one_in(6)};
        const std::string text =
            lines_with(patterns, random.below(model->definition.insertion.by_length ? 40 : 160),
                       letters, random);
        const double least = reference::distance(patterns[0], patterns[0], model->definition,
                                                 reference::mode::global);
        check_set(*model, patterns, text, how,
                  std::min(least, 1e9) + random.pick({0, 1, 1, 2, 3, 5, -1}));
    }
}

TEST_CASE("a set loses no match at the borders of slices and chunks, on any number of threads") {
    generator random(162);
    const auto patterns = some_patterns(14, 40, "ACGT", random);
    std::vector<std::string> long_ones;
    std::copy_if(patterns.begin(), patterns.end(), std::back_inserter(long_ones),
                 [](const auto& each) { return each.size() > 3; });
    const std::string text = lines_with(long_ones, 70000, "ACGT", random);
    check_set(*unit_subject(), long_ones, text, {.threads = 2}, 3);

    const nm::pattern_set set{long_ones};
    const auto once = nm::search(set, text + '\n', 2, {.by_line = true});
    std::string many;
    while (many.size() < 2500000) {
        many += text + '\n';
    }
    const auto found = nm::search(set, many, 2, {.by_line = true, .threads = 2});
    REQUIRE(once.size() > 1000);
    REQUIRE(found.size() == once.size() * (many.size() / (text.size() + 1)));
    std::size_t wrong = 0;
    for (std::size_t k = 0; k < found.size(); ++k) {
        nm::set_match<std::int64_t> moved = once[k % once.size()];
        moved.begin += k / once.size() * (text.size() + 1);
        moved.end += k / once.size() * (text.size() + 1);
        wrong += found[k] == moved ? 0U : 1U;
    }
    CHECK(wrong == 0);
}

TEST_CASE("a set serves texts of other symbols with the index that it has kept") {
    generator random(163);
    const nm::weighted_cost codes{nm::iupac{1}, nm::insertion{1}, nm::deletion{1}};
    const auto patterns = some_patterns(20, 14, "ACGTACGTACGTRN", random);
    const nm::pattern_set set{patterns};
    for (int round = 0; round < 200; ++round) {
        const std::string text =
            lines_with(patterns, random.below(30),
                       random.pick<std::string_view>({"AC", "ACGT", "acgtNY", "xyz"}), random);
        const std::size_t bound = random.below(6) / 2;
        std::vector<nm::set_match<std::int64_t>> wanted;
        for (std::size_t k = 0; k < patterns.size(); ++k) {
            for (const auto& m : nm::search(patterns[k], text, bound, codes)) {
                wanted.push_back({m.begin, m.end, m.cost, k});
            }
        }
        std::stable_sort(wanted.begin(), wanted.end(),
                         [](const auto& a, const auto& b) { return a.begin < b.begin; });
        CAPTURE(text, bound);
        REQUIRE(nm::search(set, text, bound, codes) == wanted);
    }
}

TEST_CASE("a set may have more letters than a byte holds") {
    generator random(164);
    std::vector<std::string> patterns(150);
    std::string text;
    for (std::string& each : patterns) {
        std::string changed;
        for (int k = 0; k < 5; ++k) {
            const auto symbol = static_cast<char32_t>(0x4E00 + random.below(600));
            nm::append_utf8(each, symbol);
            nm::append_utf8(changed, random.one_in(4) ? symbol + 256 : symbol);
        }
        text += changed + (random.one_in(5) ? "\n" : "");
    }
    check_set(*unit_subject(), patterns, text, {.by_line = true}, 1);
}
