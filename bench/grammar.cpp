// Repairs of JSON files, each with its edits and its tree.
#include "comparison.hpp"
#include "data.hpp"
#include "json_errors.hpp"

#include <nearmatch/nearmatch.hpp>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <random>
#include <string_view>

namespace nm = nearmatch;

namespace bench {
namespace {

/// It is ambiguous as RFC 8259's is, with white space on both sides of each sign, and has a rule
/// for each character of a string.
constexpr std::string_view json_abnf = R"(
text   = ws value ws
value  = %s"true" / %s"false" / %s"null" / number / string / array / object
object = ws "{" ws [ member *( value-separator member ) ] ws "}" ws
array  = ws "[" ws [ value *( value-separator value ) ] ws "]" ws
member = string ws ":" ws value
value-separator = ws "," ws
ws     = *( SP / HTAB / CR / LF )
number = [ "-" ] ( "0" / %x31-39 *DIGIT ) [ "." 1*DIGIT ] [ "e" [ "+" / "-" ] 1*DIGIT ]
string = DQUOTE *symbol DQUOTE
symbol = plain / "\" ( DQUOTE / "\" / "/" / %s"b" / %s"f" / %s"n" / %s"r" / %s"t" / %s"u" 4HEXDIG )
plain  = %x20-21 / %x23-5B / %x5D-10FFFF
)";

std::string json_source() {
    const char* const path = std::getenv("NEARMATCH_JSON_ABNF"); // NOLINT(concurrency-mt-unsafe)
    return path != nullptr ? text_file(path) : std::string(json_abnf);
}

std::string right_recursive(std::string source) {
    for (const std::string item : {"member", "value"}) {
        const std::string loop = "*( value-separator " + item + " )";
        const std::string rest = "[ more-" + item + " ]";
        source.replace(source.find(loop), loop.size(), rest);
        source.append("\nmore-").append(item).append(" = value-separator ").append(item);
        source.append(" ").append(rest).append("\n");
    }
    return source;
}

template <class Costs = nm::unit_cost>
peer repairing(const std::string& name, const nm::grammar& pattern, const std::string& text,
               nm::engine engine = nm::engine::automatic, const Costs& costs = {}) {
    return {name, [=] {
                return static_cast<answer>(
                    nm::align(pattern, text, costs, {.engine = engine}).cost);
            }};
}

peer lark(const std::string& path) {
    const auto seconds = [path] {
        const std::string command = "'" NEARMATCH_LARK_SCRIPT "' '" + path + "'";
        // NOLINTNEXTLINE(cert-env33-c)
        const std::unique_ptr<FILE, int (*)(FILE*)> child(popen(command.c_str(), "r"), pclose);
        std::array<char, 64> line{};
        return child && std::fgets(line.data(), line.size(), child.get()) != nullptr
                   ? std::stod(line.data())
                   : 0;
    };
    return {"Lark's Earley parser", nullptr, [] {},
            seconds() > 0 ? std::function<double()>(seconds) : nullptr};
}

target cut_off(const std::string& name, const nm::grammar& json, const std::string& text,
               const std::string& goal) {
    target row{name + ", cut off at ten places", goal, repairing(name + " valid", json, text), {}};
    for (std::size_t k = 1; k <= 10; ++k) {
        row.cases.push_back(repairing(name + " cut " + std::to_string(k), json,
                                      text.substr(0, text.size() * k / 11)));
    }
    return row;
}

target scattered(const std::string& name, const nm::grammar& json, const std::string& text) {
    target row{name + ", 1 to 3 errors, 20 seeds",
               "median 5, worst 30",
               repairing(name + " valid", json, text),
               {}};
    for (std::size_t seed = 0; seed < 20; ++seed) {
        row.cases.push_back(repairing(name + " errors " + std::to_string(seed), json,
                                      with_errors(text, 1 + seed % 3, text.size(), seed)));
    }
    return row;
}

target hard(const std::string& name, const nm::grammar& json, const std::string& text) {
    target row = cut_off(name, json, text, "50");
    row.name = name + ", the hard ones";
    for (const std::size_t at :
         {text.find('{'), text.find('['), text.rfind(']'), text.rfind('}')}) {
        for (const std::size_t copies : {0U, 2U}) {
            row.cases.push_back(
                repairing(name + " bracket " + std::to_string(at) + " x" + std::to_string(copies),
                          json, std::string(text).replace(at, 1, copies, text[at])));
        }
    }
    for (std::size_t seed = 0; seed < 5; ++seed) {
        row.cases.push_back(repairing(name + " burst " + std::to_string(seed), json,
                                      with_errors(text, 6, 12, seed)));
    }
    return row;
}

void add_cubic(std::vector<target>& all, const nm::grammar& json, const std::string& file) {
    const std::string start = file.substr(0, file.find("},", 950) + 1) + "]}";
    const std::string broken = with_errors(start, 2, start.size(), 1);
    all.push_back({"1,000 symbols, 2 errors",
                   "1000",
                   repairing("CYK-Dijkstra on lanes", json, broken, nm::engine::lanes),
                   {repairing("1,000 symbols", json, broken)},
                   true});

    std::mt19937_64 random(1); // NOLINT(cert-msc*)
    std::string noise;
    while (noise.size() < 500) {
        noise += static_cast<char>(' ' + random() % 95);
    }
    const auto distance = [&](const std::string& name, nm::engine engine) {
        return peer{name, [=] {
                        return static_cast<answer>(nm::distance(json, noise, {.engine = engine}));
                    }};
    };
    all.push_back({"CYK-Dijkstra on lanes, 500 symbols of noise",
                   "8",
                   distance("its scalar form", nm::engine::cubic),
                   {distance("noise on lanes", nm::engine::lanes)},
                   true});
}

void add_gaps(std::vector<target>& all) {
    const auto sums = nm::grammar::from_gbnf(R"gbnf(
        root    ::= root [+-] product | product
        product ::= product [*/] factor | factor
        factor  ::= [a-z] | [0-9]+ | "(" root ")")gbnf");
    // It lacks an operand, and the end of three brackets, and has a stray word.
    const std::string text = "(a+b*(c-12))/(d*e+(f-g)*7)-(h+)*(i/j+k*(l-m))+n*stray(o-345)*(p+q/r)-"
                             "s*(t+u*(v-w/(x+y*z-6789+a*b-c/d";
    const nm::affine_cost affine{nm::substitution{4.0}, nm::gap_open{2.0}, nm::gap_extend{1.0}};
    const nm::concave_cost logarithmic{nm::substitution{4.0}, nm::log_gap{3, 1.5}};
    for (const nm::engine engine : {nm::engine::automatic, nm::engine::lanes}) {
        const std::string by = engine == nm::engine::lanes ? " by CYK-Dijkstra" : "";
        all.push_back({"logarithmic gaps, arithmetic, 100 symbols, 3 gaps" + by,
                       "200",
                       repairing("affine gaps" + by, sums, text, engine, affine),
                       {repairing("logarithmic gaps" + by, sums, text, engine, logarithmic)}});
    }
}

} // namespace

std::vector<target> grammar_targets() {
    const std::string folder = NEARMATCH_BENCH_DATA "/iso-codes/json/";
    const auto json = nm::grammar::from_abnf(json_source());
    const std::string small = text_file(folder + "iso_3166-1.json");
    const std::string large = text_file(folder + "iso_3166-2.json");
    const peer valid = repairing("43 KB valid", json, small);
    std::vector<target> all{
        {"43 KB, valid", "20", lark(folder + "iso_3166-1.json"), {valid}, true},
        {"500 KB, valid", "25", valid, {repairing("500 KB valid", json, large)}},
        {"500 KB, valid, right-recursive lists",
         "25",
         valid,
         {repairing("right recursion", nm::grammar::from_abnf(right_recursive(json_source())),
                    large)}},
        scattered("43 KB", json, small),
        scattered("500 KB", json, large),
        hard("43 KB", json, small),
        hard("500 KB", json, large),
        hard("43 KB minified", json, minified(small)),
        hard("500 KB minified", json, minified(large)),
        cut_off("CMake's schema", json,
                text_file(NEARMATCH_CMAKE_ROOT "/Help/manual/presets/schema.json"), "300")};
    add_cubic(all, json, small);
    add_gaps(all);
    return all;
}

} // namespace bench
