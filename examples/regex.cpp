// Dates in text that a scanner has misread, and what each was meant to be.
#include <nearmatch/nearmatch.hpp>

#include <iostream>
#include <string>

namespace nm = nearmatch;

int main() {
    const nm::regex date{R"((?<day>[1-3]?\d) (?<month>January|June|July) (?<year>19\d\d))"};
    const std::string text = "born 14 Ju1y 1921, died 3 Janury 1987";

    for (const auto& m : nm::search(date, text, 2)) {
        const auto found = nm::align_match(date, text, m);
        const nm::capture month = *found.group("month");
        std::cout << found.pattern_string << ", cost " << m.cost << ", from "
                  << text.substr(month.text_begin, month.text_end - month.text_begin) << '\n';
    }

    const auto promoter =
        nm::motif_chain{nm::regex{"TTGACA"}, 1}.then({15, 19}, nm::regex{"TATAAT"}, 2);
    std::cout << nm::layout(
        nm::align(promoter, "GGCTTTACACTTTATGCTTCCGGCTCGTATGTTGTGT", {.mode = nm::mode::infix}));
}
