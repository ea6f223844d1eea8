// The verbs that are built on `search`, against all substrings of small texts.
#include "reference/strings.hpp"
#include "support/catch.hpp"
#include "support/generate.hpp"

#include <nearmatch/nearmatch.hpp>

#include <algorithm>
#include <tuple>

namespace nm = nearmatch;

namespace {

using strand_hit = nm::strand_match<std::int64_t>;

std::string turned_by_hand(std::string_view bases) {
    std::string other;
    for (const char base : bases) {
        other.insert(other.begin(), "TGCA"[std::string_view("ACGT").find(base)]);
    }
    return other;
}

/// A gap symbol costs `gap`, an unequal pair 1, and an equal pair `equal`.
std::vector<reference::occurrence> occurrences_by_hand(std::string_view pattern,
                                                       std::string_view text, double bound,
                                                       reference::mode kind, double gap = 1,
                                                       double equal = 0) {
    const reference::gap side{{{0, [gap](char /*symbol*/) { return gap; }}}};
    const reference::costs model{[equal](char a, char b) { return a == b ? equal : 1; }, side,
                                 side};
    return reference::pick_occurrences(
        reference::substrings_within(pattern, text, model, kind, bound, text.size()));
}

/// Appends the matches on both strands of a line that begins at `start`.
void add_strands_by_hand(const std::vector<std::string>& patterns, const std::string& line,
                         std::size_t start, int bound, reference::mode kind,
                         std::vector<strand_hit>& all) {
    for (std::size_t k = 0; k < patterns.size(); ++k) {
        for (const auto& [begin, end, cost] : occurrences_by_hand(patterns[k], line, bound, kind)) {
            all.push_back({start + begin, start + end, static_cast<std::int64_t>(cost), false, k});
        }
        for (const auto& [begin, end, cost] :
             occurrences_by_hand(patterns[k], turned_by_hand(line), bound, kind)) {
            all.push_back({start + line.size() - end, start + line.size() - begin,
                           static_cast<std::int64_t>(cost), true, k});
        }
    }
}

/// The verb leaves open the order of a set's matches that have one begin and one strand.
void check_strands(const std::vector<strand_hit>& found, const std::vector<strand_hit>& wanted) {
    CHECK(std::is_permutation(found.begin(), found.end(), wanted.begin(), wanted.end()));
    CHECK(std::is_sorted(found.begin(), found.end(), [](const auto& a, const auto& b) {
        return std::tie(a.begin, a.reverse) < std::tie(b.begin, b.reverse);
    }));
}

template <class Match>
void check_best(const std::vector<Match>& found, std::vector<reference::occurrence> all) {
    double least = reference::never;
    for (const reference::occurrence& each : all) {
        least = std::min(least, each.cost);
    }
    std::erase_if(all, [&](const reference::occurrence& each) { return each.cost > least; });
    CHECK(std::equal(
        found.begin(), found.end(), all.begin(), all.end(),
        [](const Match& a, const reference::occurrence& b) {
            return reference::occurrence{a.begin, a.end, static_cast<double>(a.cost)} == b;
        }));
}

} // namespace

TEST_CASE("both strands are searched as each reads, with offsets on the given one") {
    support::generator random(2501);
    for (int round = 0; round < 150; ++round) {
        const std::vector patterns{random.text(3 + random.below(4), "ACGT"),
                                   random.text(3 + random.below(4), "ACGT")};
        const int bound = random.between(0, 2);
        const bool prefix = random.one_in(3);
        const nm::options settings{.mode = prefix ? nm::mode::prefix : nm::mode::infix,
                                   .by_line = random.one_in(2)};
        const reference::mode kind = prefix ? reference::mode::prefix : reference::mode::infix;
        std::string text;
        std::vector<strand_hit> of_first;
        std::vector<strand_hit> of_both;
        for (int lines = settings.by_line ? 3 : 1; lines-- > 0;) {
            const std::string line = random.text(random.below(16), "ACGT");
            add_strands_by_hand({patterns[0]}, line, text.size(), bound, kind, of_first);
            add_strands_by_hand(patterns, line, text.size(), bound, kind, of_both);
            text += lines > 0 || (settings.by_line && random.one_in(2)) ? line + '\n' : line;
        }
        CAPTURE(round, patterns, text, bound, prefix);
        check_strands(nm::search_both_strands(patterns[0], text, bound, settings), of_first);
        check_strands(nm::search_both_strands(nm::regex(patterns[0]), text, bound, settings),
                      of_first);
        check_strands(
            nm::search_both_strands(nm::prepare(nm::pattern_set{patterns}, bound, settings), text),
            of_both);
    }
}

TEST_CASE("a palindrome is found on each strand, and the other strand of RNA is RNA") {
    CHECK(nm::search_both_strands("GGAT", "TTATCCA", 0) ==
          std::vector<strand_hit>{{2, 6, 0, true}});
    CHECK(nm::search_both_strands("GAATTC", "AGAATTCAA", 0) ==
          std::vector<strand_hit>{{1, 7, 0, false}, {1, 7, 0, true}});
    CHECK(nm::search_both_strands("GUUU", "CU\nAAAC\n", 0, {.by_line = true}) ==
          std::vector<strand_hit>{{3, 7, 0, true}});
    const nm::weighted_cost codes{nm::iupac_pattern{}, nm::insertion{1}, nm::deletion{1}};
    CHECK(nm::search_both_strands("GGRT", "ttaccca", 0, codes) ==
          std::vector<strand_hit>{{2, 6, 0, true}});
}

TEST_CASE("the best matches are the cheapest occurrences, whatever bound admits them") {
    support::generator random(2502);
    const nm::weighted_cost halves{nm::substitution{1.0}, nm::insertion{0.5}, nm::deletion{0.5}};
    const nm::weighted_cost rewards{nm::substitution{1, nm::match_cost{-1}}, nm::insertion{2},
                                    nm::deletion{2}};
    for (int round = 0; round < 150; ++round) {
        const std::string pattern = random.text(1 + random.below(14), "ACGT");
        const std::string text = random.text(random.below(18), random.pick({"ACGT", "AC", "N"}));
        const int bound = random.between(-2, 8);
        CAPTURE(round, pattern, text, bound);
        const auto by_hand = [&](double most, double gap, double equal) {
            return occurrences_by_hand(pattern, text, most, reference::mode::infix, gap, equal);
        };
        check_best(nm::search_best(pattern, text), by_hand(100, 1, 0));
        check_best(nm::search_best(nm::prepare(nm::regex(pattern)), text), by_hand(100, 1, 0));
        check_best(nm::search_best(pattern, text, bound), by_hand(bound, 1, 0));
        check_best(nm::search_best(pattern, text, halves), by_hand(100, 0.5, 0));
        check_best(nm::search_best(pattern, text, bound, rewards), by_hand(bound, 2, -1));
    }
}

TEST_CASE("the best matches need no bound, and those of a set are of its nearest patterns") {
    CHECK(nm::search_best("GATTACA", "CCGATCACAGG") ==
          std::vector<nm::match<std::int64_t>>{{2, 9, 1}});
    const nm::pattern_set words{"applicant", "appliance", "zebra"};
    CHECK(nm::search_best(words, "a supplicant's applianse, an aplicant") ==
          std::vector<nm::set_match<std::int64_t>>{{3, 12, 1, 0}, {15, 24, 1, 1}, {29, 37, 1, 0}});
}

TEST_CASE("the best match may be very dear, and there is none if each needs a forbidden edit") {
    const nm::weighted_cost dear{nm::substitution{5000000}, nm::insertion{nm::forbidden},
                                 nm::deletion{nm::forbidden}};
    CHECK(nm::search_best("abc", "xxabdx", dear) ==
          std::vector<nm::match<std::int64_t>>{{2, 5, 5000000}});
    CHECK(nm::search_best("abc", "ab", dear).empty());
}
