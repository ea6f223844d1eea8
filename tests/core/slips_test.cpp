// Which slip each verb finds. slip_messages.cmake checks what a compiler then prints.
#include "support/catch.hpp"

#include <nearmatch/nearmatch.hpp>

namespace nm = nearmatch;

namespace {

using nm::detail::slip;

template <class Rules, class... Arguments>
slip slip_of(const nm::detail::slips<Rules>& /*verb*/, Arguments&&... /*arguments*/) {
    return nm::detail::slip_in<Rules, Arguments...>();
}

/// `operands` are all that must come before the bound.
template <class Verb, class... Operands>
void check_terms(const Verb& verb, const Operands&... operands) {
    const nm::options how;
    CHECK(slip_of(verb, operands..., 2, nm::indel, how) == slip::none);
    CHECK(slip_of(verb, operands..., nm::indel, 2) == slip::late_bound);
    CHECK(slip_of(verb, operands..., how, 2) == slip::late_bound);
    CHECK(slip_of(verb, operands..., 2, how, nm::indel) == slip::late_costs);
    CHECK(slip_of(verb, operands..., 2, nm::blosum62, how) == slip::no_model);
    CHECK(slip_of(verb, operands..., 2, nm::case_blind{}, how) == slip::no_model);
    CHECK(slip_of(verb, operands..., 2, nm::mode::infix) == slip::bare_option);
    CHECK(slip_of(verb, operands..., 2, nm::indel, nm::mode::infix) == slip::bare_option);
}

} // namespace

TEST_CASE("every verb finds the slips among its bound, costs and options") {
    const std::string word;
    const std::vector<std::string> list;
    const nm::regex expression{"a"};
    check_terms(nm::distance, word, word);
    check_terms(nm::similarity, word, word);
    check_terms(nm::align, expression, word);
    check_terms(nm::search, word, word);
    check_terms(nm::search_ends, nm::pattern_set{list}, word);
    check_terms(nm::distances, word, list);
    check_terms(nm::distance_matrix, list, list);
    check_terms(nm::nearest, word, list, 1);
    check_terms(nm::repairs, nm::grammar::json(), word, 1);
    check_terms(nm::prepare, word);
    check_terms(nm::stream_search, word);
    check_terms(nm::stream_search_ends, expression);
    check_terms(nm::inner_distance, expression);
    check_terms(nm::inner_align, expression);
}

TEST_CASE("a verb finds what is missing or exchanged") {
    const std::vector<std::string> list;
    const nm::regex expression{"a"};
    const nm::match<std::int64_t> found;
    const auto callback = [](const auto& /*match*/) {};
    CHECK(slip_of(nm::search, "a", "b") == slip::no_max_cost);
    CHECK(slip_of(nm::search, "a", "b", nm::indel, callback) == slip::no_max_cost);
    CHECK(slip_of(nm::search, "a", "b", 1, callback) == slip::none);
    CHECK(slip_of(nm::search, nm::prepare("a"), "b") == slip::no_max_cost);
    CHECK(slip_of(nm::stream_search, "a") == slip::no_max_cost);
    CHECK(slip_of(nm::distance, nm::prepare("a"), "b", 2) == slip::beside_prepared);

    CHECK(slip_of(nm::search, "a", expression, 1) == slip::exchanged);
    CHECK(slip_of(nm::search, "a", nm::pattern_set{list}, 1) == slip::exchanged);
    CHECK(slip_of(nm::search, "a", nm::prepare("a", 1)) == slip::exchanged);
    CHECK(slip_of(nm::nearest, list, "a", 1) == slip::exchanged);
    CHECK(slip_of(nm::repairs, "a", nm::grammar::json(), 1) == slip::exchanged);
    CHECK(slip_of(nm::align_match, "a", expression, found) == slip::exchanged);
    CHECK(slip_of(nm::distances, "a", "b") == slip::operands);

    CHECK(slip_of(nm::nearest, "a", list) == slip::no_count);
    CHECK(slip_of(nm::nearest, "a", list, 0.8) == slip::no_count);
    CHECK(slip_of(nm::align_match, "a", "b") == slip::no_match);
    CHECK(slip_of(nm::align_match, "a", "b", found, 2) == slip::needless_bound);
    CHECK(slip_of(nm::align_match, nm::prepare("a", 2), "b", found) == slip::none);

    CHECK(slip_of(nm::similarity, "a", "b", 0.85) == slip::bare_similarity);
    CHECK(slip_of(nm::similarity, nm::prepare("a", 0.85F), "b") == slip::bare_similarity);
    CHECK(slip_of(nm::distance, "a", "b", nm::min_similarity{0.8}) == slip::misplaced_similarity);
}
