// The block edit distance, pictures and tandem repeats of 0.1.0.
#include <nearmatch/nearmatch.hpp>

#include "expect.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace released {
namespace {

namespace nm = nearmatch;

void block_distances() {
    using nm::block_kind;
    const nm::block_matching<std::int64_t> moved = nm::block_edit("abcxyz", "xyzabc");
    const nm::block_pair<std::int64_t>& front = moved.blocks.at(0);
    const nm::block_pair<std::int64_t> pair{.pattern = front.pattern,
                                            .text = front.text,
                                            .cost = front.cost,
                                            .alignment = front.alignment};
    const nm::block_matching<std::int64_t> copy{.cost = moved.cost,
                                                .lower_bound = moved.lower_bound,
                                                .optimal = moved.optimal,
                                                .blocks = {pair}};
    expect(copy.cost == 2 && copy.lower_bound == 2 && copy.optimal && moved.blocks.size() == 2);
    expect(pair.pattern == nm::block_span{.begin = 0, .end = 3} &&
           pair.text == nm::block_span{3, 6});
    expect(pair.cost == 1 && pair.alignment.text_string == "abc");

    const nm::block_cost<> two{.charge = 2, .costs = {}};
    const nm::block_options both{
        .pattern = block_kind::cover, .text = block_kind::partition, .budget = 1'000'000};
    expect(nm::block_edit("abcxyz", "xyzabc", nm::block_cost{2}).cost == 4);
    expect(nm::block_edit("abc", "abcabc", two, both, {.threads = 1}).cost == 4);
    expect(nm::block_edit("abc", "abc", nm::block_cost{2, nm::unit_cost{}},
                          {block_kind::disjoint, block_kind::any})
               .cost == 0);
    const auto flat = [](nm::block_span /*in_pattern*/, nm::block_span /*in_text*/) { return 7; };
    static_assert(nm::block_function<decltype(flat)> && !nm::block_function<int>);
    expect(nm::block_edit("abc", "xyz", flat).cost == 7);
}

void pictures() {
    const auto moved = nm::block_edit("abcxyz", "xyzabc");
    const nm::svg_names names{.pattern = "before", .text = "after"};
    expect(contains(nm::to_svg(moved, "abcxyz", "xyzabc"), "<svg"));
    expect(contains(nm::to_svg(moved, "abcxyz", "xyzabc", names), "before"));

    const nm::dot_options coarse{
        .window = 3, .min_matches = 2, .resolution = 3, .ignore_case = true};
    const nm::dot_plot small("abcx", "ABCXYZ", coarse, {.threads = 1});
    expect(small.window() == 3 && small.min_matches() == 2 && small.cell_size() == 2);
    expect(small.rows() == 2 && small.columns() == 3 && small.at(0, 0) == 3 && small.at(0, 2) == 0);
    nm::dot_plot plot("abcxyz", "xyzabc");
    const std::string bare = nm::to_svg(plot);
    const std::string with_path = nm::to_svg(plot.draw(moved.blocks.at(0).alignment));
    expect(with_path != bare && nm::to_svg(plot.draw(moved)) != with_path);
    expect(contains(nm::to_svg(plot, {"one", "another"}), "another"));
}

void repeats() {
    using list = std::vector<nm::tandem_repeat>;
    expect(nm::tandem_repeats("xababy") == list{{.begin = 1, .end = 5, .period = 2, .errors = 0}});
    for (const auto kind :
         {nm::repeat_kind::repetition, nm::repeat_kind::run, nm::repeat_kind::edit}) {
        const nm::repeat_options wanted{.kind = kind,
                                        .errors = 1,
                                        .min_period = 4,
                                        .max_period = 4,
                                        .min_length = 8,
                                        .drop_multiples = true,
                                        .ignore_case = true};
        expect(nm::tandem_repeats("abcdABxD", wanted, {.threads = 1}) == list{{0, 8, 4, 1}});
    }
}

} // namespace

void check_blocks() {
    block_distances();
    pictures();
    repeats();
}

} // namespace released
