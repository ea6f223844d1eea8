#include "support/catch.hpp"
#include "support/checks.hpp"

namespace nm = nearmatch;
using namespace support;

namespace {

std::vector<std::string> targets_for(const std::string& pattern, std::size_t count,
                                     std::string_view letters, generator& random) {
    std::vector<std::string> texts;
    const auto longest = random.pick<std::size_t>({5, 17, 33, 70, 140});
    while (texts.size() < count) {
        texts.push_back(random.one_in(3) ? random.mutate(pattern, 12, letters)
                                         : random.text(random.below(longest), letters));
    }
    return texts;
}

} // namespace

TEST_CASE("one against all short texts follows the definition") {
    generator random(21);
    engine_counts served;
    for (int round = 0; round < 20; ++round) {
        const auto model = round == 0 ? unit_subject() : any_subject(random);
        for (const std::string& pattern : all_strings(3, "AB")) {
            for (const nm::mode kind : all_modes) {
                check_batch(*model, pattern, all_strings(4, "AB"), kind, served);
            }
        }
    }
    CHECK(served[nm::engine::lanes] > 100);
}

TEST_CASE("one against many is exact at counts and lengths around each lane width") {
    generator random(22);
    engine_counts served;
    for (int round = 0; round < 330; ++round) {
        CAPTURE(round);
        const auto model = round % 3 == 0 ? unit_subject() : line_subject(random);
        const auto letters =
            random.pick<std::string_view>({"AB", "ACGT", "abcdefghijklmnopqrstuvwxyzABCDEFG !~"});
        const std::string pattern = random.text(
            random.pick<std::size_t>({2, 8, 8, 16, 16, 32, 64}) + random.below(3) - 1, letters);
        const std::size_t count =
            random.pick<std::size_t>({1, 8, 16, 32, 64}) + random.below(3) - 1;
        check_batch(*model, pattern, targets_for(pattern, count, letters, random),
                    all_modes[random.below(6)], served);
    }
    CHECK(served[nm::engine::lanes] > 100);
}

TEST_CASE("unit lanes are exact up to their longest pattern and past it") {
    generator random(23);
    engine_counts served;
    for (const std::size_t size : {255U, 256U, 257U, 1024U, 1025U}) {
        const std::string pattern = random.text(size, "ACGT");
        check_batch(*unit_subject(), pattern, targets_for(pattern, 20, "ACGT", random),
                    nm::mode::global, served);
        check_batch(*unit_subject(), pattern, targets_for(pattern, 20, "ACGT", random),
                    nm::mode::infix, served);
    }
    CHECK(served[nm::engine::lanes] >= 4);
}

TEST_CASE("threads change no distance") {
    generator random(24);
    for (int round = 0; round < 6; ++round) {
        const auto model = round == 0 ? unit_subject() : line_subject(random);
        const auto texts = targets_for("ACGTTGCA", 5000, "ACGT", random);
        CHECK(model->distances("ACGTTGCA", texts, 50, {.threads = 3}) ==
              model->distances("ACGTTGCA", texts, 50, {}));
    }
}
