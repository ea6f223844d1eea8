// A short pass through every kernel. It is built without optimisation, where a vector that crosses
// a real call shows, and over plain arrays.
#include "support/catch.hpp"
#include "support/checks.hpp"

namespace nm = nearmatch;
using namespace support;

TEST_CASE("every kernel is exact in this build") {
    generator random(31);
    engine_counts served;
    for (std::size_t round = 0; round < 72; ++round) {
        CAPTURE(round);
        const bool unit = round % 3 == 0;
        const auto model = unit ? unit_subject() : line_subject(random);
        const auto letters = random.pick<std::string_view>({"ACGT", "abcdefghijklmnopqrstuvwxyz"});
        const nm::mode kind = all_modes[random.below(6)];
        const std::string pattern = random.text(unit ? 530 : 40, letters);
        check_pair(*model, pattern, random.mutate(pattern, 8, letters), kind, served);

        const std::string motif = pattern.substr(0, 11);
        std::vector<std::string> texts;
        std::string joined;
        while (texts.size() < 66) {
            joined += texts.emplace_back(random.mutate(motif, 6, letters));
        }
        check_batch(*model, motif, texts, kind, served);
        check_search(*model, motif, joined.substr(0, 100), nm::mode::infix, 3, served);
    }
    CHECK(served[nm::engine::band] > 0);
    CHECK(served[nm::engine::bit_vector] > 0);
    CHECK(served[nm::engine::lanes] > 0);
}
