#include <nearmatch/nearmatch.hpp>

#include <iostream>

namespace nm = nearmatch;

int main() {
    const nm::grammar json = nm::grammar::lenient_json();
    std::cout << nm::align(json, R"({name: 'Ann', "tags": [None,], "ag)").pattern_string << '\n';

    const auto switches = nm::grammar::from_gbnf(R"gbnf(
        root  ::= state ("," state)* ("," => "" cost=0 name="trailing comma")?
        state ::= "on" | "off" | ("yes" | "1" => "on" name="another word") )gbnf");
    const std::string text = "of,yes,";
    const auto fix = nm::align(switches, text);
    std::cout << fix.cost << ' ' << fix.pattern_string << '\n' << nm::edit_report(fix, text, "in");
}
