// Block edit distance and tandem repeats.
#include "comparison.hpp"
#include "data.hpp"

#include <nearmatch/nearmatch.hpp>

namespace nm = nearmatch;

namespace bench {
namespace {

/// Two strains, of which the second has its quarters in another order.
string_pair rearranged(std::size_t bases) {
    const auto [a, b] = pylori(bases);
    const std::size_t quarter = bases / 4;
    return {a, b.substr(2 * quarter, quarter) + b.substr(0, quarter) + b.substr(3 * quarter) +
                   b.substr(quarter, quarter)};
}

peer moving(const std::string& name, std::size_t bases, nm::engine engine) {
    return {name, [texts = rearranged(bases), engine] {
                return static_cast<answer>(
                    nm::block_edit(texts.first, texts.second, nm::block_cost{20}, {},
                                   {.memory_limit = 500 * megabyte, .engine = engine})
                        .cost);
            }};
}

void add_repeats(std::vector<target>& all, const std::string& name, const std::string& text) {
    for (const auto& [called, kind] : {std::pair{"repetitions", nm::repeat_kind::repetition},
                                       {"runs", nm::repeat_kind::run},
                                       {"edit repeats", nm::repeat_kind::edit}}) {
        const auto in = [&, wanted = nm::repeat_options{kind, 2, 1, 500, 24}](
                            const std::string& part, std::size_t size) {
            return peer{part, [symbols = text.substr(0, size), wanted] {
                            return static_cast<answer>(nm::tandem_repeats(symbols, wanted).size());
                        }};
        };
        const std::string row = called + (" in " + name);
        all.push_back({row, "12", in(row + ", a tenth", text.size() / 10), {in(row, text.size())}});
    }
}

} // namespace

std::vector<target> structure_targets() {
    const peer jumps = moving("blocks by jumps", 2000, nm::engine::automatic);
    std::vector<target> all{{"blocks, 400 by 400",
                             "40",
                             moving("blocks in O(m^2 n)", 400, nm::engine::cubic),
                             {moving("short blocks by jumps", 400, nm::engine::automatic)},
                             true},
                            {"blocks, 50 kb by 50 kb",
                             "within 500 MB",
                             jumps,
                             {moving("blocks of 50 kb", 50000, nm::engine::automatic)}}};
    add_repeats(all, "E. coli", genome("E.Coli", "MG1655-K12"));
    std::string satellite;
    while (satellite.size() < megabyte) {
        satellite += "GGAAT";
    }
    add_repeats(all, "a megabyte of GGAAT", satellite);
    return all;
}

} // namespace bench
