#include <nearmatch/nearmatch.hpp>

#include <iostream>

namespace nm = nearmatch;

int main() {
    const nm::grammar json = nm::grammar::json();
    const std::string broken = R"({"a": [1, 2})";
    const auto fix = nm::align(json, broken);
    std::cout << fix.pattern_string << '\n' << nm::edit_report(fix, broken, "a.json");

    const auto sums = nm::grammar::from_gbnf(R"gbnf(
        root ::= root "+" term | term
        term ::= [a-z] | "(" root ")" )gbnf");
    std::cout << nm::outline(nm::align(sums, "x+(y"));
    for (const auto& each : nm::repairs(sums, "x+(y", 2)) {
        std::cout << each.cost << ' ' << each.pattern_string << '\n';
    }

    // Quotes are dear and commas cheap, so a list gets its commas back.
    const auto missing = [](char32_t symbol) { return symbol == U',' ? 1 : 4; };
    const nm::edit_cost steered{nm::substitution{4}, nm::gap_line{0, 4}, nm::gap_line{0, missing}};
    std::cout << nm::align(json, "[1 2 3 4]").pattern_string << ' '
              << nm::align(json, "[1 2 3 4]", steered).pattern_string << '\n';
}
