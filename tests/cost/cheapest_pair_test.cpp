#include "support/catch.hpp"
#include "support/generate.hpp"

#include <nearmatch/nearmatch.hpp>

#include <algorithm>
#include <cstdint>

namespace nm = nearmatch;

namespace {

constexpr std::u32string_view pool = U"ACNRWXaknr*1σςΣЖ\u212A";

std::u32string some_symbols(support::generator& random) {
    std::u32string symbols(1 + random.below(4), 0);
    std::generate(symbols.begin(), symbols.end(), [&] { return pool[random.below(pool.size())]; });
    return symbols;
}

template <class Policy>
void check_cheapest_pairs(const Policy& policy) {
    support::generator random(71);
    const auto price = [&](char32_t a, char32_t b) {
        return std::optional<std::int64_t>(policy(a, b)).value_or(999);
    };
    for (int round = 0; round < 300; ++round) {
        const std::u32string from = some_symbols(random);
        const std::u32string to = some_symbols(random);
        std::int64_t least = 999;
        for (const char32_t a : from) {
            for (const char32_t b : to) {
                least = std::min(least, price(a, b));
            }
        }
        const auto [a, b] = policy.cheapest_pair(nm::symbol_set::of(from), nm::symbol_set::of(to));
        const bool right = from.find(a) != std::u32string::npos &&
                           to.find(b) != std::u32string::npos && price(a, b) == least;
        CAPTURE(round);
        REQUIRE(right);
    }
}

} // namespace

TEST_CASE("each of our policies finds a cheapest pair from two classes") {
    check_cheapest_pairs(nm::substitution{2});
    check_cheapest_pairs(nm::substitution{-1, nm::match_cost{3}});
    check_cheapest_pairs(nm::substitution{nm::forbidden});
    check_cheapest_pairs(nm::iupac{4, nm::match_cost{-2}});
    check_cheapest_pairs(nm::iupac{0, nm::match_cost{1}});
    check_cheapest_pairs(nm::blosum62);
    check_cheapest_pairs(nm::nuc44);
    check_cheapest_pairs(nm::case_blind{});
    check_cheapest_pairs(nm::case_blind{nm::substitution{0, nm::match_cost{1}}});
    check_cheapest_pairs(nm::case_blind{nm::pam30});
}

TEST_CASE("sets of symbols unite, intersect and complement member by member") {
    support::generator random(72);
    const auto draw = [&] {
        const auto first = random.between<char32_t>(0, 9);
        return nm::symbol_set::range(first, first + random.between<char32_t>(0, 3)) |
               random.between<char32_t>(0, 12);
    };
    for (int round = 0; round < 100; ++round) {
        const nm::symbol_set a = draw();
        const nm::symbol_set b = random.one_in(2) ? draw() : ~draw();
        for (const char32_t s : {0U, 1U, 4U, 5U, 8U, 12U, 13U, 0xFFFFFFFFU}) {
            REQUIRE((a | b).contains(s) == (a.contains(s) || b.contains(s)));
            REQUIRE((a - b).contains(s) == (a.contains(s) && !b.contains(s)));
        }
        REQUIRE(~(a & b) == (~a | ~b));
        REQUIRE(b.size() + (~b).size() == nm::symbol_set::all().size());
    }
}
