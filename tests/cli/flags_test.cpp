// How the words of a command line become flags and operands.
#include "cli/folder.hpp"

using namespace support;

TEST_CASE("digits among short flags are a bound, as in agrep") {
    const folder here;
    const std::string pair = " -s '' -s abcdefghijkl";
    CHECK(here.out("nearmatch distance -12" + pair) == "12\n");
    CHECK(here.out("nearmatch distance -i12i" + pair) == "12\n");
    for (const char* lower : {"-11", "-1 -2", "-1i2", "-12 -k 11"}) {
        CHECK(here.run("nearmatch distance " + (lower + pair)).status == 1);
    }
}

TEST_CASE("a word that cannot be a flag is an operand, and so is every word after --") {
    const folder here;
    here.write("[id]", "a++\np->q\n-1.5\n-x\nalign\n");
    const auto found = [&](const std::string& pattern) {
        return here.out("nearmatch search -k0 -Fhn " + pattern + " /dev/null '[id]'");
    };
    CHECK(found("++") == "1:a++\n");
    CHECK(found("'->'") == "2:p->q\n");
    CHECK(found("-1.5") == "3:-1.5\n");
    CHECK(found("-- -x") == "4:-x\n");
    CHECK(found("-e -x") == "4:-x\n");
    CHECK(found("align") == "5:align\n");
    CHECK(here.out("nearmatch distance --string= -sab") == "2\n");
}

TEST_CASE("the word after --color is its value, unless it is needed as the pattern") {
    const folder here;
    const std::string search = "echo always | nearmatch search ";
    CHECK(here.out(search + "--color always") == "always\n");
    CHECK(here.out(search + "--color always always") == "\x1B[01;31malways\x1B[m\n");
    CHECK(here.out(search + "--color=always --colour never always") == "always\n");
}

TEST_CASE("a flag for one side overrides that for both, wherever it stands") {
    const folder here;
    CHECK(here.out("nearmatch distance -s a -s ab --insertion 3 --gap-extend 7") == "3\n");
    CHECK(here.out("seq 5 | nearmatch search -k0 -A0 -C1 3") == "2\n3\n");
}

TEST_CASE("a faulty flag is refused by its name") {
    const folder here;
    here.check_error("nearmatch search -nQ a", "-Q, in '-nQ', is no flag of search");
    here.check_error("nearmatch search --thread 2 a", "--thread is no flag of search");
    here.check_error("nearmatch search a --threads", "--threads needs a value");
    here.check_error("nearmatch search a --json=no", "--json takes no value");
    here.check_error("nearmatch search a -C1 --best", "--best excludes --context");
    here.check_error("nearmatch repeats -s aa --min-score 9", "--min-score requires --loci");
}
