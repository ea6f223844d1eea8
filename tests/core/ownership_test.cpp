// What results and streams own, and what is left of an object after a move.
#include "support/catch.hpp"

#include <nearmatch/nearmatch.hpp>

#include <list>

namespace nm = nearmatch;

TEMPLATE_TEST_CASE("words that are views are copied with their characters", "", std::string_view,
                   const char*) {
    std::array<std::string, 3> held{"one", "two", "three"};
    const std::vector<TestType> words{held[0].c_str(), held[1].c_str(), held[2].c_str()};
    const std::vector<TestType> others{"one", "two", "three"};
    const auto aligned = nm::align(words, words);
    const auto repaired = nm::align(nm::grammar::from_nltk("S -> 'one' 'two'"), words);
    auto stream = nm::stream_search(words, 0);
    std::size_t matches = 0;
    const auto count = [&](const auto& /*found*/) { ++matches; };
    stream.feed(std::span(words).first(2), count);
    for (std::string& each : held) {
        each[0] = '?';
    }
    stream.feed(std::span(others).last(1), count);
    stream.finish(count);
    CHECK(matches == 1);
    CHECK(std::string_view(aligned.pattern_string.at(1)) == "two");
    CHECK(std::string_view(repaired.text_string.at(2)) == "three");
    CHECK((aligned == nm::align(others, others)));
}

TEST_CASE("an object that has been moved from throws or stays whole") {
    const auto after_move = [](auto object, auto use) {
        const auto taker = std::move(object);
        // NOLINTNEXTLINE(*-use-after-move)
        support::check_throws<nm::argument_error>("moved from", [&] { return use(object); });
    };
    const nm::regex expression{"(a)b"};
    after_move(expression, [](const auto& each) { return each.group_names(); });
    after_move(nm::automaton(expression), [](const auto& each) { return each.state_count(); });
    after_move(nm::automaton(expression), [](const auto& each) { return each.transitions(); });
    after_move(nm::motif_chain(expression, 1),
               [&](const auto& each) { return each.then({}, expression, 1); });
    nm::score_matrix<int> matrix{U"ab", {1, 2, 3, 4}};
    std::optional<nm::score_matrix<int>>(std::move(matrix)).reset(); // NOLINT(*-move-const-arg)
    CHECK(matrix.score(U'b', U'a') == 3);                            // NOLINT(*-use-after-move)
}

TEST_CASE("a list is read where it lies, or copied a part at a time") {
    const std::list<std::string> texts(300, std::string(1000, 'a'));
    std::size_t read = 0;
    std::size_t read_at_first_price = 0;
    struct reader : std::list<std::string>::const_iterator {
        std::size_t* count = nullptr;

        reader& operator++() {
            ++*count;
            std::list<std::string>::const_iterator::operator++();
            return *this;
        }
        reader operator++(int) { return std::exchange(*this, ++reader(*this)); }
    };
    struct {
        reader first;
        reader last;

        [[nodiscard]] reader begin() const { return first; }
        [[nodiscard]] reader end() const { return last; }
    } const counted{{texts.begin(), &read}, {texts.end(), &read}};
    const nm::edit_cost costs{[&](char32_t a, char32_t b) {
                                  read_at_first_price =
                                      read_at_first_price > 0 ? read_at_first_price : read;
                                  return a == b ? 0 : 1;
                              },
                              nm::unit_cost::insertion, nm::unit_cost::deletion};
    CHECK(nm::distances(nm::regex{"a*b"}, counted, costs, {.memory_limit = 1U << 19U}) ==
          std::vector<std::int64_t>(300, 1));
    CHECK(read_at_first_price < 100);
}

TEST_CASE("a type derived from transposition_cost counts swaps") {
    struct typing : nm::transposition_cost {};
    CHECK(nm::distance("form", "from", typing{}) == 1);
}

TEST_CASE("the order of a heap of weights is transitive") {
    using weight = nm::detail::weight<double>;
    const std::array<weight, 3> close{{{1, 2}, {1 + 0.7e-13, 1}, {1 + 1.4e-13, 0}}};
    CHECK((close[2] < close[1] && close[1] < close[0] && close[0] < close[2]));
    CHECK((sorts_before(close[0], close[1]) && sorts_before(close[1], close[2]) &&
           sorts_before(close[0], close[2])));
}

TEST_CASE("a nucleotide matrix takes U for T") {
    CHECK(nm::nuc44.score(U'u', U'T') == 5);
    CHECK(nm::align("ACGU", "ACGT", nm::affine_cost{nm::nuc44, nm::gap_open{8}, nm::gap_extend{1}})
              .cigar() == "4=");
    CHECK(nm::score_matrix<int>(U"AU", {1, 0, 0, 2}).score(U'T', U't') == 2);
    CHECK(nm::blosum62.score(U'U', U'T') == nm::blosum62.score(U'X', U'T'));
}
