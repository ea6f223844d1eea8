#include "support/catch.hpp"
#include "support/generate.hpp"

#include <nearmatch/nearmatch.hpp>

namespace nm = nearmatch;
using namespace support;

TEST_CASE("two words that change places are two blocks") {
    const auto found = nm::block_edit("hello world", "world hello", nm::block_cost{2});
    CHECK((found.cost == 5 && found.optimal && found.lower_bound == 5));
    REQUIRE(found.blocks.size() == 2);
    CHECK(found.blocks[0].alignment.text_string.ends_with("hello"));
    CHECK(found.blocks[1].text == nm::block_span{0, 5});
    CHECK(nm::block_edit("hello world", "world hello").cost == 3);
    CHECK(nm::block_edit("éa", "aé", nm::block_cost{0.25}).blocks.at(0).text ==
          nm::block_span{1, 3});
    const std::vector<std::string> words{"to", "be", "or"};
    CHECK(nm::block_edit(words, std::vector<std::string>{"or", "to", "be"}).cost == 2);
}

TEST_CASE("a cover takes a negative block that lies inside a longer one") {
    const auto dist = [](nm::block_span a, nm::block_span /*b*/) {
        return a == nm::block_span{0, 3} ? 1 : a == nm::block_span{1, 2} ? -1 : 10;
    };
    CHECK(nm::block_edit("xyz", "t", dist, {nm::block_kind::cover}).cost == 0);
}

TEST_CASE("blocks name what they cannot do") {
    CHECK(nm::block_edit("", "abc").blocks.empty());
    check_throws<nm::no_answer_error>("no answer", [] { return nm::block_edit("abc", ""); });
    check_throws<nm::overflow_error>("overflow", [] {
        return nm::block_edit("a", "b", nm::block_cost{std::int64_t{1} << 60U});
    });
    check_throws<nm::cost_error>(
        "NaN", [] { return nm::block_edit("a", "b", nm::block_cost{std::nan("")}); });
    const std::string text(20000, 'a');
    check_throws<nm::limit_error>("memory limit", [&] {
        return nm::block_edit(text, text, {}, {}, {.memory_limit = 100000});
    });
    check_throws<nm::cancelled_error>("cancelled", [&] {
        return nm::block_edit(text, text, {}, {}, {.progress = [](double) { return false; }});
    });
}

TEST_CASE("a cell of a dot plot has the most matches of the windows in it") {
    generator random(95);
    for (int round = 0; round < 45; ++round) {
        std::u32string a = nm::to_symbols(random.text(random.below(90), "ab"));
        const std::u32string b = nm::to_symbols(random.text(random.below(140), "abc"));
        for (char32_t rare = 1000; round % 15 == 0 && rare < 1260; ++rare) {
            a += rare;
        }
        const std::size_t window = 1 + random.below(9);
        const std::size_t least = 1 + random.below(window);
        const nm::dot_plot plot(a, b, {window, least, random.pick<std::size_t>({7, 50, 400})},
                                {.instructions = static_cast<nm::instruction_set>(round % 3)});
        std::vector<std::size_t> wanted(plot.rows() * plot.columns());
        for (std::size_t i = 0; i + window <= a.size(); ++i) {
            for (std::size_t j = 0; j + window <= b.size(); ++j) {
                std::size_t matches = 0;
                for (std::size_t k = 0; k < window; ++k) {
                    matches += a[i + k] == b[j + k] ? 1U : 0U;
                }
                std::size_t& cell = wanted[(i + window / 2) / plot.cell_size() * plot.columns() +
                                           (j + window / 2) / plot.cell_size()];
                cell = std::max(cell, matches < least ? 0 : matches);
            }
        }
        std::vector<std::size_t> found(wanted.size());
        for (std::size_t k = 0; k < found.size(); ++k) {
            found[k] = plot.at(k / plot.columns(), k % plot.columns());
        }
        CAPTURE(round);
        REQUIRE(found == wanted);
    }
    check_throws<nm::argument_error>("limit of 255", [] { return nm::dot_plot("a", "b", {256}); });
    check_throws<nm::argument_error>("more matches", [] { return nm::dot_plot("a", "b", {3, 4}); });
}

TEST_CASE("the window that a dot plot chooses shows a copy and hardly any noise") {
    generator random(96);
    const std::string a = random.text(2000, "acgt");
    const nm::dot_plot plot(a, a.substr(1000) + random.text(1000, "acgt"), {.resolution = 100});
    std::size_t dots = 0;
    for (std::size_t k = 0; k < 10000; ++k) {
        dots += plot.at(k / 100, k % 100) > 0 ? 1U : 0U;
    }
    CHECK(plot.at(75, 25) == plot.window());
    CHECK(dots < 150);
}

TEST_CASE("users' text stays text in a picture") {
    const std::vector<std::string> a{"<script>", "a&b", "\x1B\xFF"};
    const std::vector<std::string> b{"a&b", "<script>"};
    const auto found = nm::block_edit(a, b);
    const nm::svg_names names{"</svg>", "]]>\n"};
    for (const std::string& svg :
         {nm::to_svg(found, a, b, names), nm::to_svg(nm::dot_plot(a, b).draw(found), names)}) {
        for (const char* shown :
             {"&lt;script&gt;", "a&amp;b", "\\x1B\\xFF", "&lt;/svg&gt;", "]]&gt;\\x0A"}) {
            CHECK(svg.find(shown) != std::string::npos);
        }
        CHECK(svg.find("<script") == std::string::npos);
    }
}
