// A policy of one's own: a slip to a neighbouring key costs less than any other substitution.
#include <nearmatch/nearmatch.hpp>

#include <iostream>
#include <string>
#include <string_view>
#include <vector>

namespace nm = nearmatch;

struct keyboard {
    int operator()(char32_t a, char32_t b) const {
        constexpr std::u32string_view rows = U"qwertyuiop asdfghjkl zxcvbnm";
        const auto follows = [&](char32_t x, char32_t y) {
            return rows.find(std::u32string{x, y}) != std::u32string_view::npos;
        };
        return a == b ? 0 : follows(a, b) || follows(b, a) ? 1 : 3;
    }

    [[nodiscard]] static nm::cost_properties properties() {
        return {.non_negative = true, .symmetric = true};
    }
};

int main() {
    const nm::weighted_cost typing{keyboard{}, nm::insertion{2}, nm::deletion{2}};
    for (const std::string& fault : nm::check_costs(typing, "abcdefghijklmnopqrstuvwxyz")) {
        std::cout << fault << '\n';
    }
    const std::vector<std::string> words{"cast", "cost", "coast", "cyst"};
    for (const auto& found : nm::nearest("cpst", words, 2, typing)) {
        std::cout << words[found.index] << ' ' << found.cost << '\n';
    }
}
