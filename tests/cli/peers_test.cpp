// The tool beside other programs, on real data. They run only when asked for by their tag.
#include "cli/folder.hpp"

using namespace support;

TEST_CASE("the matching lines of a dictionary are tre-agrep's", "[.peers]") {
    const folder here;
    // Its entries from "geo" on.
    REQUIRE(here.out("zcat '" NEARMATCH_GCIDE
                     "' | tail -c +14800000 | head -c 300000 >text; wc -c <text") == "300000\n");
    for (const std::string pattern :
         {"Geometrical", "'(astro|geo|bio)log(y|ist|ical)'", "'Webste?r[] ,.]+'"}) {
        for (const std::string bound : {"1 ", "2 ", "3 "}) {
            const std::string rest = bound + pattern;
            CHECK(here.out("nearmatch search -n -k " + rest + " text") ==
                  here.out("LC_ALL=C tre-agrep -n -E " + rest + " text"));
        }
    }
}

TEST_CASE("PROSITE entries end where fuzzpro finds them to", "[.peers]") {
    const folder here;
    std::istringstream entries(
        here.out("seqret -auto '" NEARMATCH_EMBOSS_TEST
                 "/swiss/seq.dat' proteins.fa; sed -n 's/^PA  *//p' '" NEARMATCH_EMBOSS_TEST
                 "/data/prosite.dat' | tr -d '\\n' | tr . '\\n'; echo 'N-{P}-[ST]-{P}'; echo "
                 "'<M-x(2)-K'; echo '[KR]-x-A>'"));
    std::size_t with_matches = 0;
    for (std::string pattern; std::getline(entries, pattern);) {
        const std::string ours = here.out("nearmatch search -k0 --all-ends -p '" + pattern +
                                          ".' proteins.fa | cut -f1,2 | sort");
        CAPTURE(pattern);
        CHECK(ours == here.out("fuzzpro -auto -stdout -rformat excel proteins.fa -pattern '" +
                               pattern + "' | grep -v ^SeqName | cut -f1,3 | sort -u"));
        with_matches += ours.empty() ? 0U : 1U;
    }
    CHECK(with_matches >= 4);
}

TEST_CASE("OpenFst reads our AT&T text, and we read its", "[.peers]") {
    const folder here;
    CHECK(here.out("nearmatch convert -e '(ab|é)+.' --alphabet abéz | fstcompile --acceptor | "
                   "fstrmepsilon | "
                   "fstdeterminize | fstminimize >small; fstprint --acceptor small >one; fstprint "
                   "small >two; "
                   "for f in one two; do for s in abéz ab abx; do nearmatch distance -a $f -s $s; "
                   "done; done") == "0\n1\n1\n0\n1\n1\n");
}

TEST_CASE("two English words are one edit apart", "[.peers]") {
    CHECK(folder().out("nearmatch distance --inner '" NEARMATCH_WORDS "'") == "1\n");
}
