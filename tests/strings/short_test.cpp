// The ways that short calls take round the general engines.
#include "reference/strings.hpp"
#include "support/catch.hpp"
#include "support/checks.hpp"
#include "support/generate.hpp"
#include "support/subject_of.hpp"

#include <nearmatch/regex.hpp>

namespace nm = nearmatch;
using namespace support;

namespace {

using maybe_price = std::optional<int>;
using plain_costs = nm::weighted_cost<nm::substitution<maybe_price, int>, maybe_price, maybe_price>;

/// Unit, indel and Hamming costs, their multiples, and other weights.
plain_costs draw_plain(generator& random) {
    using triple = std::array<maybe_price, 3>;
    const maybe_price no = nm::forbidden;
    const auto [mismatch, insertion, deletion] = random.pick<triple>({{1, 1, 1},
                                                                      {3, 3, 3},
                                                                      {no, 1, 1},
                                                                      {no, 1, 1},
                                                                      {4, 2, 2},
                                                                      {no, 3, 1},
                                                                      {3, 2, 1},
                                                                      {1, no, no},
                                                                      {5, no, no},
                                                                      {2, 2, 1},
                                                                      {3, 2, 2},
                                                                      {1, 2, no},
                                                                      {0, 1, 1}});
    return {nm::substitution{mismatch}, nm::insertion{insertion}, nm::deletion{deletion}};
}

subject_pointer plain_subject(const plain_costs& costs) {
    const auto real = [](maybe_price price) { return price ? *price : reference::never; };
    const double mismatch = real(costs.substitution.mismatch);
    const auto side = [](double price) {
        return reference::gap{{{0, [price](char) { return price; }}}};
    };
    return make_subject(costs,
                        {[=](char a, char b) { return a == b ? 0 : mismatch; },
                         side(real(costs.insertion.extend)), side(real(costs.deletion.extend))},
                        "plain " + std::to_string(mismatch) + " " +
                            std::to_string(real(costs.insertion.extend)) + " " +
                            std::to_string(real(costs.deletion.extend)));
}

std::size_t size_near_a_border(generator& random) {
    return random.pick<std::size_t>({1, 4, 8, 8, 16, 16, 32, 64, 128, 256}) + random.below(4) - 1;
}

std::string neighbour_of(const std::string& pattern, std::string_view letters, generator& random) {
    std::string text = random.one_in(4)
                           ? random.text(size_near_a_border(random), letters)
                           : random.mutate(pattern, random.pick<std::size_t>({3, 12, 60}), letters);
    if (random.one_in(3)) {
        text.resize(pattern.size(), letters[0]);
    }
    return text;
}

/// Spellings of the letters a to h: in one block, in several, of every width, and malformed.
constexpr std::array<std::array<std::string_view, 8>, 5> spellings{
    {{"а", "б", "р", "Я", "ё", " ", "0", "p"},
     {"a", "b", "é", "c", "d", "e", "è", "i"},
     {"ó", "ą", "s", "ѳ", "\u0373", "t", "ś", "Û"},
     {"語", "誤", "😀", "😁", "x", "ж", "\u0800", "\U00010000"},
     {"\xD0", "\xD0\xB0", "\xE8\xAA", "\xFF", "語", "\xC0", "y", "\xF0\x9F"}}};

std::string spelled(std::string_view letters, std::size_t way) {
    std::string out;
    for (const char each : letters) {
        out += spellings[way][static_cast<std::size_t>(each - 'a')];
    }
    return out;
}

/// The same symbols as single letters, for the reference.
std::string as_letters(const std::string& text, std::u32string& known) {
    std::string out;
    for (const char32_t symbol : nm::to_symbols(text)) {
        known.append(known.find(symbol) == std::u32string::npos ? 1 : 0, symbol);
        out += static_cast<char>('0' + known.find(symbol));
    }
    return out;
}

std::u16string as_utf16(const std::string& text) {
    std::u16string out;
    for (const char32_t symbol : nm::to_symbols(text)) {
        nm::detail::append_symbol(out, symbol);
    }
    return out;
}

template <class Text, class Costs>
void require_distance(const Text& a, const Text& b, const Costs& costs, double wanted) {
    for (const double bound : {0.0, 1.0, 2.0, 5.0, 9.0, wanted - 1, wanted, reference::never}) {
        CAPTURE(bound, wanted);
        const auto found = nm::distance(a, b, bound, costs);
        REQUIRE(found.has_value() == (wanted <= bound && wanted < reference::never));
        REQUIRE((!found || static_cast<double>(*found) == wanted));
    }
}

} // namespace

TEST_CASE("one price for each kind of edit gives the cost of the definition at every border") {
    generator random(81);
    engine_counts served;
    for (int round = 0; round < 500; ++round) {
        CAPTURE(round);
        const auto model = plain_subject(draw_plain(random));
        const auto letters = random.pick<std::string_view>({"ab", "abcd", "abcdefghijklmnop"});
        const std::string pattern =
            random.text(round % 50 == 0 ? 700 : size_near_a_border(random), letters);
        const nm::mode kind = random.one_in(8) ? all_modes[random.below(6)] : nm::mode::global;
        check_pair(*model, pattern, neighbour_of(pattern, letters, random), kind, served);
        if (round % 5 == 0 && pattern.size() < 100) {
            std::vector<std::string> texts;
            while (texts.size() < 12) {
                texts.push_back(neighbour_of(pattern, letters, random));
            }
            check_batch(*model, pattern, texts, kind, served);
            check_search(*model, pattern.substr(0, 9), texts[0].substr(0, 80), nm::mode::infix,
                         random.between(0, 6), served);
        }
    }
    CHECK(served[nm::engine::bit_vector] > 100);
}

TEST_CASE("a distance counts symbols however they are spelled") {
    generator random(82);
    for (int round = 0; round < 4000; ++round) {
        const auto letters = random.pick<std::string_view>({"ab", "abc", "abcdefgh"});
        const std::size_t way = random.below(spellings.size());
        const std::string plain =
            random.text(round % 8 == 0 ? size_near_a_border(random) : random.below(20), letters);
        std::string a = spelled(plain, way);
        std::string b = spelled(neighbour_of(plain, letters, random),
                                random.one_in(10) ? random.below(spellings.size()) : way);
        // A cut can leave stray bytes at either end.
        const bool cut = random.one_in(5) && !a.empty() && !b.empty();
        a = cut ? a.substr(1) : a;
        b = cut ? b.substr(random.below(2), b.size() - 1) : b;
        std::u32string known;
        const std::string x = as_letters(a, known);
        const std::string y = as_letters(b, known);
        CAPTURE(round, a, b, generator::shift());

        const plain_costs costs = draw_plain(random);
        const auto model = plain_subject(costs);
        CAPTURE(model->name);
        const double wanted = reference::distance(x, y, model->definition, reference::mode::global);
        require_distance(a, b, costs, wanted);
        require_distance(nm::to_symbols(a), nm::to_symbols(b), costs, wanted);
        if (way < 4 && !cut && b.find_first_of("\xC0\xFF") == std::string::npos &&
            nm::to_symbols(as_utf16(b)) == nm::to_symbols(b)) {
            require_distance(as_utf16(a), as_utf16(b), costs, wanted);
        }
        require_distance(a, b, nm::transposition_cost{},
                         reference::distance_with_transpositions(x, y, reference::mode::global));
        const auto aligned = nm::align(a, b);
        REQUIRE(aligned.cigar() == nm::align(x, y).cigar());
        REQUIRE((aligned.pattern_string == a && aligned.text_string == b));
        for (const nm::edit& run : aligned.runs) {
            const auto part =
                nm::to_symbols(b.substr(run.text_begin, run.text_end - run.text_begin));
            REQUIRE(part.size() == (run.operation == nm::operation::deletion ? 0 : run.length));
        }
        const auto found = nm::search(a.substr(0, 7), b, 2);
        REQUIRE(found == nm::search(a.substr(0, 7), b, 2, {.engine = nm::engine::sweep}));
    }
}

TEST_CASE("a matrix holds the distance of each query to each target") {
    generator random(83);
    for (int round = 0; round < 60; ++round) {
        const std::size_t way = random.below(spellings.size() + 1);
        const auto list = [&](std::size_t count) {
            std::vector<std::string> all;
            while (all.size() < count) {
                const std::string plain = random.text(
                    random.one_in(6) ? size_near_a_border(random) : random.below(12), "abcdefgh");
                all.push_back(way < spellings.size() ? spelled(plain, way) : plain);
            }
            return all;
        };
        const auto queries = list(random.pick<std::size_t>({0, 1, 9, 9, 9, 520}));
        const auto targets =
            list(queries.size() > 9 ? 9 : random.pick<std::size_t>({0, 3, 40, 40, 530}));
        const plain_costs costs = draw_plain(random);
        const nm::options how{.threads = random.between<std::size_t>(1, 2),
                              .instructions =
                                  instruction_sets()[random.below(instruction_sets().size())]};
        const auto priced = nm::distance_matrix(queries, targets, 9, costs, how);
        const auto swapped = nm::distance_matrix(queries, targets, nm::transposition_cost{}, how);
        const auto unit = nm::distance_matrix(queries, targets, how);
        CAPTURE(round, generator::shift());
        REQUIRE((priced.size() == queries.size() && unit.size() == queries.size()));
        for (std::size_t i = 0; i < queries.size(); ++i) {
            std::vector<std::optional<std::int64_t>> within;
            std::array<std::vector<std::int64_t>, 2> plain;
            for (const std::string& target : targets) {
                within.push_back(nm::distance(queries[i], target, 9, costs));
                plain[0].push_back(nm::distance(queries[i], target, nm::transposition_cost{}));
                plain[1].push_back(nm::distance(queries[i], target));
            }
            REQUIRE(priced[i] == within);
            REQUIRE(swapped[i] == plain[0]);
            REQUIRE(unit[i] == plain[1]);
            REQUIRE(nm::distances(queries[i], targets, 9, costs, how) == within);
        }
    }
}

TEST_CASE("striped columns trace long gaps across their blocks, in lanes of both widths") {
    generator random(84);
    for (int round = 0; round < 12; ++round) {
        const double factor = round % 2 == 0 ? 1 : 100;
        const auto line = [factor](double open, double extend) {
            return reference::line{factor * open, [=](char) { return factor * extend; }};
        };
        const reference::gap gap{{line(4, 2), line(24, 1)}};
        const reference::costs model{[=](char a, char b) { return factor * (a == b ? -2 : 4); },
                                     gap, gap};
        const nm::concave_cost costs{
            nm::substitution{4 * factor, nm::match_cost{-2 * factor}},
            nm::piecewise_gap<double>{{4 * factor, 2 * factor}, {24 * factor, factor}}};
        std::string pattern = random.text(1700, "ACGT");
        std::string text = random.mutate(pattern, 20, "ACGT");
        text.insert(random.below(text.size()), random.text(300, "ACGT"));
        pattern.insert(random.below(pattern.size()), random.text(200, "ACGT"));
        const nm::mode kind = all_modes[static_cast<std::size_t>(round / 2)];
        CAPTURE(round, generator::shift());
        const double wanted =
            nm::distance(pattern, text, costs, {.mode = kind, .engine = nm::engine::band});
        for (const nm::instruction_set each : instruction_sets()) {
            const auto found =
                nm::align(pattern, text, costs,
                          {.mode = kind, .engine = nm::engine::lanes, .instructions = each});
            REQUIRE(found.cost == wanted);
            REQUIRE(replay_fault(found, pattern, text, model, kind).empty());
        }
    }
}

TEST_CASE("sets of positions find what the sweep finds under any weights") {
    generator random(85);
    const std::array<nm::regex, 10> patterns{nm::regex{"ab[cd]{2}e"},
                                             nm::regex{"(ab|cde)+f?gh"},
                                             nm::regex{"a(b|c*d)*[^a]ж"},
                                             nm::regex{"[a-h]{30}a(bc){16}"},
                                             nm::regex{"[a-h]{31}a(bc){16}"},
                                             nm::regex{"a?b*"},
                                             nm::regex{"^ab[cd]+e$"},
                                             nm::regex{R"(\b[ab]{3}\B.c\b)"},
                                             nm::regex{R"((\Aab|c$\s^d)ef?(g\z|h))"},
                                             nm::regex{R"(\<ab\>\b ?cd)"}};
    std::size_t matches = 0;
    for (int round = 0; round < 2000; ++round) {
        const nm::regex& pattern = patterns[random.below(patterns.size())];
        const std::string text =
            random.text(random.below(60), random.pick<std::string_view>({"abcdefgh", "abcde \n"})) +
            random.pick<const char*>({"", "ж", "abcbcbcbcbcbcbcbcbcbcbcbcbcbcbcbc"}) +
            random.text(random.below(9), "abcde");
        const plain_costs costs = random.one_in(3) ? plain_costs{nm::substitution{maybe_price{1}},
                                                                 nm::insertion{maybe_price{1}},
                                                                 nm::deletion{maybe_price{1}}}
                                                   : draw_plain(random);
        const int bound = random.between(0, random.pick({2, 6}));
        const nm::mode kind = all_modes[random.one_in(2) ? 0 : random.below(4)];
        const nm::options plain{.mode = kind, .engine = nm::engine::sweep};
        CAPTURE(round, text, bound, kind, generator::shift());
        const auto found = nm::search(pattern, text, bound, costs, {.mode = kind});
        REQUIRE(found == nm::search(pattern, text, bound, costs, plain));
        REQUIRE(nm::search_ends(pattern, text, bound, costs, {.mode = kind}) ==
                nm::search_ends(pattern, text, bound, costs, plain));
        matches += found.size();
    }
    CHECK(matches > 1000);
}

TEST_CASE("words of the text, side by side or on diagonals, find what the sweep finds") {
    generator random(87);
    std::size_t matches = 0;
    for (int round = 0; round < 600; ++round) {
        const auto letters = random.pick<std::string_view>({"ab", "ACGT", "abcdefghijklmnop"});
        const std::string pattern = random.text(
            random.pick<std::size_t>({1, 10, 25, 40, 70, 130}) + random.below(12), letters);
        std::string text;
        for (int copies = random.between(1, 3); copies > 0; --copies) {
            text += random.text(random.below(random.pick<std::size_t>({5, 50, 200})), letters);
            text += random.mutate(pattern, random.pick<std::size_t>({8, 99}), letters);
        }
        const int bound = random.between(0, random.pick({3, 14, 35}));
        const nm::options fast{.instructions =
                                   instruction_sets()[random.below(instruction_sets().size())]};
        const nm::options plain{.engine = nm::engine::sweep};
        CAPTURE(round, pattern, text, bound, generator::shift());
        const auto found = nm::search(pattern, text, bound, fast);
        REQUIRE(found == nm::search(pattern, text, bound, plain));
        REQUIRE(nm::search_ends(pattern, text, bound, fast) ==
                nm::search_ends(pattern, text, bound, plain));
        matches += found.size();
    }
    CHECK(matches > 1000);
}

TEST_CASE("near prefixes lead to every match where exact pieces are crowded") {
    generator random(88);
    const std::array<std::pair<const char*, const char*>, 4> cases{
        {{"(abcde|fgh|bch)efg(a|dcb|hcad)", "fghefgdcb"},
         {"abc?def?[gh]+[a-c][d-f]+ha", "abdefggaddha"},
         {R"(\bжabcжd(ef)*ghabc)", " жabcжdefghabc"},
         {"[a-d]{2}efghabcdefgh", "caefghabcdefgh"}}};
    for (const auto& [source, member] : cases) {
        std::string text = member;
        while (text.size() < 400000) {
            text += random.text(random.below(4000), "abcdefghijk ") +
                    random.mutate(member, 8, "abcdefgh");
        }
        const nm::regex pattern{source};
        const nm::options lanes{.engine = nm::engine::lanes};
        const nm::weighted_cost weights{nm::substitution{3}, nm::insertion{2}, nm::deletion{2}};
        for (const int edits : {1, 2, 3}) {
            CAPTURE(source, edits, generator::shift());
            const auto found = nm::search_ends(pattern, text, edits);
            REQUIRE(found.size() > 50);
            REQUIRE(found == nm::search_ends(pattern, text, edits, lanes));
            REQUIRE(nm::search(pattern, text, 2 * edits + 1, weights) ==
                    nm::search(pattern, text, 2 * edits + 1, weights, lanes));
        }
    }
}

TEST_CASE("a search under many edits or with free ends finds what the sweep finds") {
    generator random(86);
    const nm::affine_cost rewards{nm::substitution{4, nm::match_cost{-2}}, nm::gap_open{4},
                                  nm::gap_extend{2}};
    std::size_t matches = 0;
    for (int round = 0; round < 24; ++round) {
        const std::string pattern = random.text(random.pick<std::size_t>({200, 530}), "ACGT");
        std::string text = pattern.substr(150);
        for (int copies = 0; copies < 3; ++copies) {
            text += random.text(random.below(200), "ACGT") + random.pick({"", "", "\n"});
            text += random.mutate(pattern, random.pick<std::size_t>({6, 40}), "ACGT")
                        .substr(0, random.pick<std::size_t>({180, 999}));
        }
        const auto compare = [&](int bound, const auto& costs, nm::mode kind) {
            const nm::options fast{.mode = kind, .by_line = true};
            const nm::options plain{.mode = kind, .by_line = true, .engine = nm::engine::sweep};
            CAPTURE(round, kind, bound, generator::shift());
            const auto found = nm::search(pattern, text, bound, costs, fast);
            REQUIRE(found == nm::search(pattern, text, bound, costs, plain));
            REQUIRE(nm::search_ends(pattern, text, bound, costs, fast) ==
                    nm::search_ends(pattern, text, bound, costs, plain));
            matches += found.size();
        };
        round % 3 == 0 ? compare(random.between(64, 110), nm::unit_cost{}, nm::mode::infix)
                       : compare(-random.between(16, 80), rewards,
                                 round % 3 == 1 ? nm::mode::local : nm::mode::overlap);
    }
    CHECK(matches > 40);
}

TEST_CASE("the mode prefix reads only as much of the text as the bound can reach") {
    // The matrix has no score for the last symbol.
    const std::string text = "ACGTTT" + std::string(500, 'A') + "?";
    const nm::affine_cost costs{
        nm::score_matrix<int>{U"ACGT",
                              {1, -1, -1, -1, -1, 1, -1, -1, -1, -1, 1, -1, -1, -1, -1, 1}},
        nm::gap_open{2}, nm::gap_extend{1}};
    CHECK_THROWS_AS(nm::distance("ACGT", text, costs, nm::options{.mode = nm::mode::prefix}),
                    nm::symbol_error);
    CHECK(nm::distance("ACGT", text, 3, costs, {.mode = nm::mode::prefix}) == -4);
    CHECK(nm::search("ACGT", text, 3, costs, {.mode = nm::mode::prefix}).at(0).end == 4);
    CHECK(nm::align("жжж", "жxжжжжжжжжжжжжжжжжжж", 1, {.mode = nm::mode::prefix})->cost == 1);
}

TEST_CASE("a match behind another does not end inside a symbol") {
    const std::vector<nm::match<std::int64_t>> wanted{{0, 2, 0}, {2, 5, 1}};
    CHECK(nm::search("aa", "aaaж", 1) == wanted);
    CHECK(nm::search("aa", "aaaж", 1, {.engine = nm::engine::sweep}) == wanted);
}
