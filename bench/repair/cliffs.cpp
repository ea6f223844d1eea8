// Inputs that could take far longer than a valid file does.
#include "../data.hpp"
#include "../json_errors.hpp"
#include "tables.hpp"

#include <nearmatch/grammar.hpp>

#include <iostream>

namespace nm = nearmatch;

namespace bench {
namespace {

std::string unclosed_objects() {
    std::string text = "[";
    for (int k = 0; k < 120; ++k) {
        text += (k > 0 ? ", " : "") + (R"({"a":)" + std::to_string(k)) + R"(,"b":2)" +
                (k % 2 == 0 ? "" : "}");
    }
    return text + ']';
}

std::string chain_of_rules() {
    std::string source = "root ::= r0\nr1500 ::= \"a\"\n";
    for (int k = 0; k < 1500; ++k) {
        source += 'r' + std::to_string(k) + " ::= \"a\" r" + std::to_string(k + 1) + '\n';
    }
    return source;
}

} // namespace

void print_cliffs() {
    const std::string valid = text_file(NEARMATCH_BENCH_DATA "/iso-codes/json/iso_3166-2.json");
    const nm::grammar json = nm::grammar::json();
    const nm::grammar lenient = nm::grammar::lenient_json();
    const auto repair = [](const nm::grammar& rules, const std::string& text, bool trees = true) {
        std::clog << "cost "
                  << nm::align(rules, text, {.memory_limit = 500U << 20U, .trees = trees}).cost
                  << '\n';
    };
    const double unit = milliseconds([&] { repair(json, valid); }, 5);
    std::cout << "| input | goal | times 500 KB of valid JSON, " << unit
              << " ms |\n|---|---|---|\n";
    const auto row = [&](const std::string& name, double goal, int runs, const auto& work) {
        try {
            const double time = milliseconds(work, runs);
            std::cout << "| " << name << " | " << goal << " | " << time / unit << " |\n"
                      << std::flush;
        } catch (const nm::limit_error& fault) {
            std::cout << "| " << name << " | " << goal << " | " << fault.what() << " |\n"
                      << std::flush;
        }
    };
    row("the same under `lenient_json`", 1.5, 5, [&] { repair(lenient, valid); });
    std::string single = valid;
    outside_strings(valid,
                    [&](std::size_t at) { single[at] = valid[at] == '"' ? '\'' : valid[at]; });
    row("with every quote single", 10, 2, [&] { repair(lenient, single); });
    for (const std::size_t errors : {150U, 1000U}) {
        for (std::size_t seed = 1; seed <= 3; ++seed) {
            const std::string text = with_errors(valid, errors, valid.size(), seed);
            row(std::to_string(errors) + " scattered errors, seed " + std::to_string(seed),
                errors == 150 ? 20 : 50, 1, [&] { repair(json, text); });
        }
    }
    row("120 small objects, every other without its `}`", 10, 1,
        [&] { repair(json, unclosed_objects()); });
    std::string large = '[' + valid;
    for (int k = 1; k < 100; ++k) {
        large.append(",").append(valid);
    }
    large += ']';
    row("50 MB, valid, without a tree", 100, 1, [&] { repair(json, large, false); });
    row("a chain of 1,500 rules against two letters", 5, 1,
        [&] { repair(nm::grammar::from_gbnf(chain_of_rules()), "ab"); });
}

} // namespace bench
