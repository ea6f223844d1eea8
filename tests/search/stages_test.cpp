// Each stage is shown to run on a call of its kind, and that call to give the same without it.
#include "support/catch.hpp"
#include "support/generate.hpp"

#include <nearmatch/nearmatch.hpp>

namespace nm = nearmatch;

namespace {

/// `call(options)` returns what can be compared. The stage needs `least` of the instruction sets.
template <class Call>
void check_stage(nm::stage which, nm::options how, Call call,
                 nm::instruction_set least = nm::instruction_set::baseline) {
    CAPTURE(static_cast<int>(which));
    nm::stage_log with;
    how.log = &with;
    const auto found = call(how);
    CHECK(with.ran().contains(which) == (nm::best_instruction_set() >= least));

    nm::stage_log without;
    how.log = &without;
    how.skipped.insert(which);
    CHECK(call(how) == found);
    // The first stages serve whatever is left.
    CHECK(without.ran().contains(which) == (which <= nm::stage::earley));
}

const nm::affine_cost staged_gaps{nm::substitution{4}, nm::gap_open{6}, nm::gap_extend{2}};
const nm::affine_cost staged_rewards{nm::substitution{4, nm::match_cost{-2}}, nm::gap_open{6},
                                     nm::gap_extend{2}};

} // namespace

TEST_CASE("each stage for pairs of strings runs, and can be skipped") {
    using enum nm::stage;
    support::generator random(251);
    const std::string a = random.text(3000, "ACGT");
    const std::string near = random.mutate(a, 300, "ACGT");
    const std::string far = random.text(3000, "ACGT");
    const auto apart = [&](std::size_t size, const std::string& other, const auto& costs) {
        return [&, size, costs](const nm::options& how) {
            return nm::distance(a.substr(0, size), other.substr(0, size), costs, how);
        };
    };
    check_stage(shortcut, {}, apart(9, far, nm::unit_cost{}));
    check_stage(words, {.mode = nm::mode::infix}, apart(50, far, nm::unit_cost{}));
    check_stage(wavefronts, {}, apart(3000, near, nm::unit_cost{}));
    check_stage(diagonals, {.mode = nm::mode::prefix}, apart(200, near, nm::unit_cost{}));
    check_stage(stripes, {}, apart(3000, far, nm::unit_cost{}));
    check_stage(band, {}, apart(3000, far, staged_gaps));
    check_stage(columns, {.mode = nm::mode::local}, apart(300, far, staged_rewards));
    check_stage(sweep, {},
                apart(30, far, nm::concave_cost{nm::substitution{4.0}, nm::log_gap{6, 2}}));
    check_stage(swap_bound, {},
                apart(100, far, nm::with_transposition{staged_gaps, nm::transposition{3}}));
    check_stage(
        byte_profile, {.mode = nm::mode::local},
        [&](const nm::options& how) {
            return nm::distance(nm::prepare(a.substr(0, 99), staged_rewards, how), far);
        },
        nm::instruction_set::avx2);
    check_stage(literal, {}, [&](const nm::options& how) {
        return nm::distance(nm::regex{a.substr(0, 40)}, near.substr(0, 45), staged_gaps, how);
    });

    std::vector<std::string> list;
    while (list.size() < 40) {
        list.push_back(random.text(12, "ACGT"));
    }
    check_stage(target_lanes, {},
                [&](const nm::options& how) { return nm::distances(list[0], list, how); });
    check_stage(packed_words, {},
                [&](const nm::options& how) { return nm::distance_matrix(list, list, how); });
}

TEST_CASE("each stage of a search runs, and can be skipped") {
    using enum nm::stage;
    constexpr auto wide = nm::instruction_set::avx2;
    support::generator random(252);
    const std::string word = random.text(20, "ACGT");
    const nm::regex expression{word.substr(0, 9) + "(A|CC)" + word.substr(10)};
    std::string text;
    std::string lines;
    while (text.size() < 600000) {
        text += random.text(20000, "ACGT") + random.mutate(word, 15, "ACGT") + word;
        lines += random.mutate(word, 15, "ACGT") + '\n' + random.text(30, "ACGT") + '\n';
    }
    const auto within = [&](const auto& pattern, std::size_t size, int bound, const auto& costs) {
        return [&, pattern, size, bound, costs](const nm::options& how) {
            auto found = nm::search(pattern, text.substr(text.size() - size), bound, costs, how);
            CHECK(!found.empty());
            return found;
        };
    };
    const nm::unit_cost unit;
    check_stage(text_bits, {}, within(word, 150, 2, unit));
    check_stage(positions, {}, within(expression, 150, 2, unit));
    check_stage(whole_text, {.mode = nm::mode::local}, within(word, 500, -30, staged_rewards));
    check_stage(pieces, {}, within(word, 600000, 1, unit), wide);
    check_stage(pieces, {}, within(expression, 600000, 1, unit), wide);
    check_stage(prefixes, {.skipped = {pieces}}, within(expression, 600000, 2, unit), wide);
    check_stage(slices, {}, within(word, 5000, 12, staged_gaps));
    check_stage(lanes, {}, within(expression, 50000, 3, unit));
    check_stage(wu_manber, {.by_line = true}, within(expression, 500, 2, unit));
    check_stage(four_russians, {.skipped = {lanes}}, within(expression, 5000, 12, staged_gaps));
    check_stage(dfa, {}, within(expression, 50000, 12, staged_gaps));
    check_stage(word_scan, {.by_line = true}, within(word, 5000, 2, unit));
    check_stage(kmp, {}, within(text.substr(text.size() - 300), 5000, 0, staged_gaps));
    check_stage(literal, {}, within(nm::regex{word}, 5000, 12, staged_gaps));
    check_stage(
        line_lanes, {.mode = nm::mode::overlap, .by_line = true},
        [&](const nm::options& how) { return nm::search(word, lines, -20, staged_rewards, how); });
    check_stage(watch, {}, [&](const nm::options& how) {
        std::vector<nm::match<std::int64_t>> found;
        auto stream = nm::stream_search(word, 2, how);
        for (std::size_t at = 0; at < 50000; at += 50) {
            stream.feed(text.substr(at, 50), [&](const auto& each) { found.push_back(each); });
        }
        return found;
    });

    std::string greek;
    while (greek.size() < 200000) {
        nm::append_utf8(greek, U'α' + static_cast<char32_t>(random.below(24)));
    }
    check_stage(
        utf8_pieces, {},
        [&](const nm::options& how) {
            return nm::search(greek.substr(90000, 24), greek, 4, staged_gaps, how);
        },
        wide);

    std::vector<std::string> list{word};
    while (list.size() < 40) {
        list.push_back(random.text(20, "ACGT"));
    }
    check_stage(piece_index, {}, within(nm::pattern_set{list}, 5000, 1, unit));
    check_stage(probe_lanes, {}, within(nm::pattern_set{list}, 5000, 6, unit));
}

TEST_CASE("each stage for grammars runs, and those that are optional can be skipped") {
    using enum nm::stage;
    const auto repair = [](const nm::options& how) {
        return nm::distance(nm::grammar::json(), R"({"a": [1, 2}, "b"})", how);
    };
    check_stage(table, {}, repair);
    check_stage(stack_search, {.skipped = {table}}, repair);
    check_stage(cyk, {.engine = nm::engine::cubic}, repair);
    check_stage(earley, {}, [](const nm::options& how) {
        return nm::distance(nm::grammar::from_antlr("grammar g; s : N '+' N EOF ; N : [0-9]+ ;"),
                            "1+", how);
    });
}
