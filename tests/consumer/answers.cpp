// Calls every engine through the umbrella header, and lists the answers that are wrong.
#include <nearmatch/nearmatch.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

// Built twice, the file gives its function two names.
#ifndef WRONG_ANSWERS
#define WRONG_ANSWERS wrong_answers
#endif

namespace nm = nearmatch;

namespace {

struct exam {
    void expect(bool right, const std::string& what) { wrong += right ? "" : what + '\n'; }

    std::string wrong;
};

std::string bases(std::size_t size) {
    std::string out;
    for (std::uint32_t state = 1; out.size() < size;) {
        state = state * 1664525U + 1013904223U;
        out += "ACGT"[state >> 30U];
    }
    return out;
}

std::string named(const char* verb, nm::engine engine) {
    return verb + (" on engine " + std::to_string(static_cast<int>(engine)));
}

void ask_strings(exam& sat) {
    using nm::engine;
    const std::string pattern = bases(700);
    std::string text = pattern;
    text[100] = text[400] = 'N';
    text.insert(600, "NNN");
    const nm::affine_cost dna{nm::substitution{4}, nm::gap_open{6}, nm::gap_extend{2}};
    for (const engine each : {engine::automatic, engine::wavefront, engine::bit_vector}) {
        sat.expect(nm::align(pattern, text, {.engine = each}).cigar() == "100=1X299=1X199=3D100=",
                   named("align", each));
    }
    for (const engine each : {engine::sweep, engine::band, engine::wavefront}) {
        sat.expect(nm::distance(pattern, text, dna, {.engine = each}) == 20,
                   named("affine distance", each));
    }
    const nm::concave_cost flat{nm::substitution{4}, [](std::size_t) { return 7; }};
    sat.expect(nm::distance("abcdef", "af", flat) == 7, "concave distance");
    const std::vector<std::string> proteins(70, "AHGKKVLGAFSDGL");
    const nm::affine_cost protein{nm::blosum62, nm::gap_open{11}, nm::gap_extend{1}};
    sat.expect(nm::distances("HGKKVADALTNAV", proteins, protein, {.mode = nm::mode::local}) ==
                   std::vector<std::int64_t>(70, -33),
               "distances");
    sat.expect(nm::nearest("cpst", std::vector<std::string>{"coast", "cost"}, 1)[0].index == 1,
               "nearest");
    const std::vector<nm::match<std::int64_t>> once{{90, 114, 1}};
    const std::string primer = pattern.substr(90, 24);
    for (const engine each : {engine::automatic, engine::lanes}) {
        sat.expect(nm::search(primer, text, 2, {.engine = each}) == once, named("search", each));
    }
    for (const engine each : {engine::sweep, engine::bit_vector, engine::four_russians,
                              engine::lanes, engine::pieces}) {
        sat.expect(nm::search(nm::regex{primer + "x*"}, text, 1, {.engine = each}) == once,
                   named("regex search", each));
    }
}

void ask_languages(exam& sat) {
    const nm::grammar json = nm::grammar::json();
    for (const nm::engine each : {nm::engine::sweep, nm::engine::lanes, nm::engine::cubic}) {
        sat.expect(nm::align(json, "[1,2,]", {.engine = each}).pattern_string == "[1,2]",
                   named("repair", each));
    }
    sat.expect(nm::distance(nm::pushdown_automaton(json), "[[1]") == 1, "pushdown automaton");
    sat.expect(nm::distance(json, nm::regex{"a+b"}) == 2, "two languages");
    sat.expect(nm::inner_distance(nm::regex{"(000|111)+"}) == 3, "inner distance");
}

void ask_structure(exam& sat) {
    sat.expect(nm::block_edit("hello world", "world, hallo", nm::block_cost{2}).cost == 6,
               "blocks");
    sat.expect(nm::block_edit("abcd", "cdab", {}, {.text = nm::block_kind::partition}).cost == 2,
               "blocks on both sides");
    sat.expect(nm::dot_plot("abc", "cab").at(0, 1) == 1, "dot plot");
    sat.expect(nm::tandem_repeats("xabcabcy") == std::vector<nm::tandem_repeat>{{1, 7, 3, 0}},
               "tandem repeats");
}

} // namespace

std::string WRONG_ANSWERS() {
    exam sat;
    ask_strings(sat);
    ask_languages(sat);
    ask_structure(sat);
    return sat.wrong;
}
