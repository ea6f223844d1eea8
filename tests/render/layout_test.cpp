#include "support/catch.hpp"

#include <nearmatch/strings.hpp>

namespace nm = nearmatch;

TEST_CASE("the layout wraps, and each row shows where it begins and ends") {
    const auto found = nm::align("kitten on a mat", "a sitten on mat!", {.mode = nm::mode::suffix});
    CHECK(nm::layout(found, {.width = 9}) == " 0 kitten on 9\n"
                                             "   .||||||||\n"
                                             " 2 sitten on 11\n"
                                             "\n"
                                             " 9  a mat- 15\n"
                                             "     ||||\n"
                                             "11 -- mat! 16\n");
    CHECK(nm::layout(nm::align("", "")).empty());
}

TEST_CASE("wide, combining and control characters keep the rows in line") {
    CHECK(nm::layout(nm::align("aサ\x1B\xFFz\u0301", "ab\x1Bxz"), {.offsets = false}) ==
          "aサ\\x1B\\xFFz\u25CC\u0301\n"
          "|..||||....|\n"
          "ab \\x1Bx   z-\n");
}

TEST_CASE("words stand a space apart") {
    CHECK(nm::layout(nm::align(std::vector{"the", "old", "fox"}, std::vector{"a", "old"})) ==
          "0 the old fox 3\n"
          "  ... |||\n"
          "0 a   old --- 2\n");
}

TEST_CASE("no control reaches a terminal") {
    const std::string reordering{'\xE2', '\x80', '\xAE'};
    CHECK(nm::escape_controls("é\n\x7F\xC2\x9B\x9B" + reordering) ==
          "é\\x0A\\x7F\\u{9B}\\x9B\\u{202E}");
}

TEST_CASE("a secondary or tied alignment has the mapping quality 0") {
    const auto aligned = nm::align("ACGT", "ACGT");
    const auto row = [&](nm::mapping_options how) {
        return nm::to_sam(aligned, {"q", "ACGT"}, {"t", "ACGT"}, how);
    };
    CHECK(row({}).starts_with("q\t0\tt\t1\t255\t"));
    CHECK(row({.tied = true}).starts_with("q\t0\tt\t1\t0\t"));
    CHECK(row({.secondary = true}).starts_with("q\t256\tt\t1\t0\t"));
    CHECK(nm::to_paf(aligned, {"q", "ACGT"}, {"t", "ACGT"}, {.tied = true}).find("\t4\t4\t0\tNM") !=
          std::string::npos);
}
