// Every name that <nearmatch/strings.hpp> gave in 0.1.0. This file includes no other header of the
// library. Each cost model that reaches a verb compiles engines of its own, so most models are
// checked through their policies.
#include <nearmatch/strings.hpp>

#include "expect.hpp"

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory_resource>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace released {
namespace {

namespace nm = nearmatch;

using hit = nm::match<std::int64_t>;
using hit_end = nm::match_end<std::int64_t>;

template <class Base, class... Errors>
constexpr bool base_of_all = (std::derived_from<Errors, Base> && ...);

static_assert(nm::version >= "0.1.0" && std::ranges::count(nm::version, '.') == 2);
static_assert(nm::sequence<const char*> && nm::sequence<std::vector<int>> && !nm::sequence<int>);
static_assert(nm::cost_number<double> && !nm::cost_number<std::string>);
static_assert(nm::price<std::optional<int>> && !nm::price<std::string>);
static_assert(nm::substitution_policy<nm::iupac<>, char32_t> && !nm::substitution_policy<int, int>);
static_assert(nm::line_gap_policy<nm::gap_line<int>> && !nm::line_gap_policy<nm::log_gap>);
static_assert(nm::length_gap_policy<nm::log_gap> && !nm::length_gap_policy<nm::gap_line<int>>);
static_assert(nm::gap_policy<nm::piecewise_gap<int>> && !nm::gap_policy<int>);
static_assert(nm::cost_model<nm::transposition_cost> && !nm::cost_model<nm::log_gap>);
static_assert(!nm::regular_pattern<std::string>);
static_assert(std::same_as<nm::symbol_t<std::string, std::u16string>, char32_t>);
static_assert(std::same_as<nm::cost_t<nm::unit_cost>, std::int64_t>);
static_assert(base_of_all<std::runtime_error, nm::error>);
static_assert(base_of_all<nm::error, nm::no_answer_error, nm::unbounded_error, nm::cost_error,
                          nm::overflow_error, nm::limit_error, nm::cancelled_error,
                          nm::argument_error, nm::symbol_error, nm::syntax_error>);
static_assert(base_of_all<nm::syntax_error, nm::pattern_error, nm::grammar_error>);
static_assert(nm::instruction_set::baseline < nm::instruction_set::avx2 &&
              nm::instruction_set::avx2 < nm::instruction_set::avx512);

constexpr nm::weighted_cost weighted{nm::substitution{3}, nm::insertion{2}, nm::deletion{1}};

void distances_and_options() {
    expect(nm::distance("kitten", "sitting") == 3);
    expect(nm::distance("kitten", "sitting", 2) == std::nullopt);
    expect(nm::distance("kitten", "sitting", weighted) == 8);
    expect(nm::distance("ab", "abcde", 2, {.mode = nm::mode::prefix}) == 0);
    expect(nm::distance("ab", "abcde", weighted, {.mode = nm::mode::suffix}) == 2);
    expect(nm::distance("bc", "abcde", 1, weighted, {.mode = nm::mode::infix}) == 0);
    expect(nm::distance("abc", "bcd", {.mode = nm::mode::overlap}) == 0);
    expect(nm::distance("abc", "xbz", {.mode = nm::mode::local}) == 0);
    expect(nm::distance("ab", "ba", nm::transposition_cost{}) == 1);

    std::pmr::unsynchronized_pool_resource pool;
    const nm::options all{.mode = nm::mode::global,
                          .by_line = false,
                          .threads = 1,
                          .memory_limit = 1U << 26U,
                          .progress = [](double done) { return done <= 1; },
                          .scratch = &pool,
                          .engine = nm::engine::automatic,
                          .instructions = nm::best_instruction_set()};
    expect(nm::distance("kitten", "sitting", all) == 3);
    for (const nm::engine each : {nm::engine::sweep, nm::engine::band, nm::engine::wavefront}) {
        expect(nm::distance("kitten", "sitting", weighted, {.engine = each}) == 8);
    }
    expect(nm::distance("kitten", "sitting", {.engine = nm::engine::bit_vector}) == 3);
    for (const nm::engine each : {nm::engine::cubic, nm::engine::four_russians}) {
        expect(
            throws<nm::argument_error>([&] { return nm::distance("ab", "cd", {.engine = each}); }));
    }

    const std::vector<std::string> words{"coast", "cost", "dog"};
    using found = std::vector<nm::neighbour<std::int64_t>>;
    const found best{{.index = 1, .cost = 1}};
    expect(nm::distances("cast", words) == std::vector<std::int64_t>{1, 1, 4});
    expect(nm::distances("cast", words, 1).at(2) == std::nullopt);
    expect(nm::nearest("cyst", words, 1) == best);
    expect(nm::nearest("cyst", words, 3, 1, {.threads = 1}) == best);
    expect(nm::nearest("cyst", words, 2, nm::unit_cost{}) == found{{1, 1}, {0, 2}});
    expect(nm::nearest("cyst", words, 3, 1, nm::unit_cost{}, all) == best);
}

void alignments() {
    using nm::operation;
    const nm::edit changed{.operation = operation::substitution,
                           .length = 1,
                           .pattern_begin = 1,
                           .pattern_end = 2,
                           .text_begin = 2,
                           .text_end = 3};
    const nm::alignment<std::int64_t> wanted{
        .cost = 1,
        .pattern_begin = 0,
        .pattern_end = 4,
        .text_begin = 1,
        .text_end = 5,
        .pattern_string = "cast",
        .text_string = "cost",
        .runs = {{operation::equal, 1, 0, 1, 1, 2}, changed, {operation::equal, 2, 2, 4, 3, 5}}};
    const auto aligned = nm::align("cast", "-cost-", {.mode = nm::mode::infix});
    expect(aligned == wanted && aligned.edits() == std::vector{changed});
    expect(aligned.score() == -1 && aligned.cigar() == "1=1X2=" && aligned.length() == 4);
    expect(aligned.identity() == 0.75 && nm::layout(aligned).starts_with("0 cast 4\n"));
    expect(nm::layout(aligned, {.width = 0, .offsets = false}) == "cast\n|.||\ncost\n");
    expect(nm::layout_options{}.width == 60);
    expect(nm::align("cast", "-cost-", 1) == std::nullopt);
    expect(nm::align("cast", "-cost-").count(operation::insertion) == 2);
    expect(nm::align("cast", "cat").count(operation::deletion) == 1);
    expect(nm::align_match("cast", "-cost-", hit{1, 5, 1}) == wanted);
    expect(nm::align_match("cast", "-cost-", hit{1, 5, 1}, nm::unit_cost{}, {}) == wanted);
}

void searches() {
    const std::string_view text = "a color, a dolour";
    const std::vector<hit> hits{{.begin = 2, .end = 7, .cost = 1}, {11, 17, 1}};
    const std::vector<hit_end> ends{{.end = 7, .cost = 1}, {17, 1}};
    const nm::unit_cost unit;
    expect(nm::search("colour", text, 1) == hits);
    expect(nm::search("colour", text, 1, {.engine = nm::engine::lanes}) == hits);
    expect(nm::search("colour", text, 1, unit, {.engine = nm::engine::pieces}) == hits);
    expect(nm::search_ends("colour", text, 1, unit) == ends);
    expect(nm::search("a\nb", "a\nb", 0, {.by_line = true}).empty());
    expect(nm::failure_function("abab") == std::vector<std::size_t>{0, 0, 1, 2});

    std::vector<hit> seen;
    const auto keep = [&](const hit& next) { seen.push_back(next); };
    nm::search("colour", text, 1, keep);
    expect(std::exchange(seen, {}) == hits);
    nm::search("colour", text, 1, unit, keep);
    expect(std::exchange(seen, {}) == hits);
    nm::search("colour", text, 1, {.mode = nm::mode::suffix}, keep);
    expect(std::exchange(seen, {}) == std::vector{hits[1]});
    nm::search("colour", text, 1, unit, {.mode = nm::mode::suffix}, keep);
    expect(std::exchange(seen, {}) == std::vector{hits[1]});

    using stream = nm::search_stream<char, nm::unit_cost>;
    static_assert(std::same_as<stream::cost_type, std::int64_t>);
    static_assert(std::same_as<stream::result_type, hit>);
    stream by_verb = nm::stream_search("colour", 1);
    stream by_hand(std::string_view("colour"), 1, {}, {});
    for (stream* each : {&by_verb, &by_hand}) {
        each->feed(text.substr(0, 4), keep);
        each->feed(text.substr(4), keep);
        each->finish(keep);
        expect(std::exchange(seen, {}) == hits);
    }
    std::vector<hit_end> seen_ends;
    const auto keep_end = [&](const hit_end& next) { seen_ends.push_back(next); };
    nm::search_stream<char, nm::unit_cost, true> of_ends =
        nm::stream_search_ends("colour", 1, unit, {});
    of_ends.feed(text, keep_end);
    of_ends.finish(keep_end);
    expect(seen_ends == ends);
}

void symbols() {
    using set = nm::symbol_set;
    const set abc(std::vector<nm::symbol_range>{{.first = U'b', .last = U'c'}, {U'a', U'b'}});
    expect(abc == set::range(U'a', U'c') && abc == set::of("cab") && abc == set::of(U"bca"));
    expect(abc.ranges().size() == 1 && abc.ranges()[0] == nm::symbol_range{U'a', U'c'});
    expect(abc.size() == 3 && abc.contains(U'b') && !abc.empty() && set().empty());
    expect((abc | ~abc) == set::all() && (abc & U'b').sample() == U'b');
    expect(abc - U'b' == set::of("ac") && nm::in_all_cases(U'a') == set::of("aA"));
    expect(nm::to_symbols("é\xFF") == std::u32string{U'é', nm::invalid_byte(0xFF)});
    expect(nm::fold_case(U'É') == U'é' && nm::fold_case("ÉA") == "éa");
    std::string text = "caf";
    const auto append = &nm::append_utf8;
    const auto escape = &nm::escape_controls;
    append(text, U'é');
    expect(escape(text + '\x01') == "café\\x01");
}

void pair_policies() {
    using set = nm::symbol_set;
    const nm::substitution rewarded{4, nm::match_cost{-2}};
    expect(rewarded('a', 'a') == -2 && rewarded('a', 'b') == 4 && nm::match_cost{3}.value == 3);
    expect(rewarded.mismatch == 4 && rewarded.match == -2 && rewarded.least() == -2);
    expect(rewarded.properties().symmetric && !nm::properties_of(rewarded).non_negative);
    expect(rewarded.cheapest_pair(set::of("ab"), set::of("bc")) == nm::symbol_pair{U'b', U'b'});
    expect(nm::substitution<int>::special().empty());
    const nm::substitution apart{[](int a, int b) { return b - a; }};
    expect(apart(2, 7) == 5);

    const nm::case_blind blind{nm::substitution{4}};
    expect(blind(U'A', U'a') == 0 && blind.equal(U'A', U'a') && blind.accepts(U'A'));
    expect(blind.policy(U'A', U'a') == 4 && nm::case_blind<>{}(U'a', U'b') == 1);
    expect(blind.cheapest_pair(set::of("AB"), U'b') == nm::symbol_pair{U'B', U'b'});
    expect(blind.special().contains(U'É') && blind.least() == 0 && blind.properties().symmetric);

    const nm::iupac codes{4, nm::match_cost{-2}};
    expect(codes(U'R', U'A') == -2 && nm::iupac{3}(U'R', U'C') == 3 &&
           nm::iupac{}(U'A', U'C') == 1);
    expect(codes.mismatch == 4 && codes.match == -2 && codes.least() == -2);
    expect(nm::iupac<>::equal(U'U', U't') && nm::iupac<>::special().contains(U'N'));
    expect(codes.cheapest_pair(U'R', set::of("CG")) == nm::symbol_pair{U'R', U'G'});
    expect(nm::cheapest_pair_among(codes, U'Y', set::of("AC"), set::of("ACY")).second == U'C');
    expect(codes.properties().symmetric);
}

void matrices() {
    const nm::score_matrix<> own(U"AB", {2, -1, -1, 3});
    expect(own.letters() == U"AB" && own.scores()[3] == 3 && own.score(U'A', U'b') == -1);
    expect(own(U'A', U'A') == -2 && own.equal(U'a', U'A') && !own.accepts(U'C'));
    expect(own.least() == -3 && own.properties().symmetric && own.special().contains(U'B'));
    expect(own.cheapest_pair(U'A', nm::symbol_set::of("AB")) == nm::symbol_pair{U'A', U'A'});
    expect(throws<nm::cost_error>([&] { return own.score(U'A', U'C'); }));
    const auto ww = [](const nm::score_matrix<int>& matrix) { return matrix.score(U'W', U'W'); };
    expect(ww(nm::blosum45) == 15 && ww(nm::blosum50) == 15 && ww(nm::blosum62) == 11);
    expect(ww(nm::blosum80) == 11 && ww(nm::blosum90) == 11 && nm::nuc44.score(U'A', U'C') == -4);
    expect(ww(nm::pam30) == 13 && ww(nm::pam70) == 13 && ww(nm::pam250) == 17);
    const auto find = &nm::find_matrix;
    expect(ww(find("PAM250").value()) == 17 && !find("pam1"));
    expect(nm::read_matrix("A\nA 2").score(U'A', U'A') == 2);
    expect(nm::read_matrix<double>("A\nA 0.5").score(U'A', U'A') == 0.5);

    // Each letter pairs only with itself, twice as often as by chance: that is two half bits.
    expect(nm::blosum_builder().add({"AB", "AB"}).matrix().score(U'A', U'A') == 2);
    expect(nm::blosum_builder(0.7).add({"ABC", "ABD"}).rounded_matrix().score(U'A', U'A') == 3);
}

void gaps_and_models() {
    const nm::gap_line<int> line{.open = 6, .extend = 2};
    const nm::piecewise_gap two{line, nm::gap_line{24, 1}};
    const nm::log_gap slow{.open = 6, .scale = 2};
    const nm::power_gap steep{.open = 1, .scale = 2, .exponent = 3};
    const nm::shaped_gap<nm::log_gap> vague{.function = slow, .shape = nm::gap_shape::arbitrary};
    expect(line.lines()[0].open == 6 && line.properties().non_negative);
    expect(two.lines()[1].open == 24 && two.properties().shape == nm::gap_shape::concave);
    expect(nm::piecewise_gap<int>(std::vector{line}).lines().size() == 1);
    expect(std::abs(slow(2) - 7.386) < 0.001 && slow.properties().shape == nm::gap_shape::concave);
    expect(steep(2) == 17 && steep.properties().shape == nm::gap_shape::convex);
    expect(vague(1) == 6 && vague.properties().shape == nm::gap_shape::arbitrary);
    const nm::cost_properties promise{
        .non_negative = true, .symmetric = false, .shape = nm::gap_shape::convex};
    expect(nm::properties_of(steep).shape == promise.shape);

    const nm::substitution pairs{4};
    expect(nm::insertion{2}.value == 2 && nm::deletion{1}.value == 1);
    expect(nm::gap_open{6}.value == 6 && nm::gap_extend{2}.value == 2);
    const nm::affine_cost even{pairs, nm::gap_open{6}, nm::gap_extend{2}};
    const nm::affine_cost uneven{pairs, nm::gap_open{6}, nm::insertion{2}, nm::deletion{1}};
    expect(even.deletion.open == 6 && even.deletion.extend == 2 && even.substitution(1, 2) == 4);
    expect(uneven.insertion.extend == 2 && uneven.deletion.extend == 1);
    expect(nm::concave_cost{pairs, two}.deletion.lines().size() == 2);
    expect(nm::convex_cost{pairs, steep}.insertion(2) == 17);
    expect(nm::general_cost{pairs, steep}.deletion(1) == 3);
    const nm::edit_cost<nm::substitution<int>, nm::gap_line<int>> named{
        .substitution = pairs, .insertion = line, .deletion = {0, 1}};
    expect(nm::check_costs(named, "ab").empty());
    const nm::edit_cost lying{pairs, line, nm::shaped_gap{steep, nm::gap_shape::concave}};
    static_assert(std::same_as<nm::cost_t<decltype(lying), char32_t>, double>);
    expect(nm::check_costs(lying, "ab", 10).size() == 1);

    expect(nm::unit_cost::substitution(1, 2) == 1 && nm::unit_cost::insertion.extend == 1);
    expect(nm::unit_cost::deletion.open == 0 && std::optional<int>(nm::forbidden) == std::nullopt);
    expect(nm::indel.substitution(1, 2) == std::nullopt && nm::indel.insertion.extend == 1);
    expect(nm::common_substring.substitution(1, 1) == -1 && nm::hamming.substitution(1, 2) == 1);
}

template <class... Errors>
bool keep_their_message() {
    return (contains(Errors("cause").what(), "cause") && ...);
}

void errors() {
    const nm::syntax_error fault("cause", 2, 5, "excerpt");
    expect(fault.line() == 2 && fault.column() == 5 && contains(fault.what(), "excerpt"));
    expect(nm::pattern_error(fault, 7).offset() == 7 && nm::symbol_error("no", 3).offset() == 3);
    expect(nm::grammar_error({"cause", 1, 1}, "root").rule() == "root");
    expect(keep_their_message<nm::error, nm::no_answer_error, nm::unbounded_error, nm::cost_error,
                              nm::overflow_error, nm::limit_error, nm::cancelled_error,
                              nm::argument_error>());
    expect(throws<nm::syntax_error>([] { return nm::read_matrix(""); }));
    expect(throws<nm::overflow_error>([] { return nm::power_gap{0, 1, 2000}(2); }));
    const std::string a(20000, 'a');
    const std::string b(20000, 'b');
    const nm::options stop{.progress = [](double) { return false; }, .engine = nm::engine::sweep};
    expect(throws<nm::cancelled_error>([&] { return nm::distance(a, b, weighted, stop); }));
    expect(throws<nm::limit_error>([&] { return nm::distance(a, b, {.memory_limit = 1}); }));
}

} // namespace

void check_strings() {
    distances_and_options();
    alignments();
    searches();
    symbols();
    pair_policies();
    matrices();
    gaps_and_models();
    errors();
}

} // namespace released
