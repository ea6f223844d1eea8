#include "cli/folder.hpp"

using support::folder;

TEST_CASE("blocks lists the pairs, and says whether they are the best") {
    const folder here;
    here.check_json("nearmatch blocks -s 'cd ab' -s 'ab Cd' -i --tokens --block-cost 0.1",
                    R"([{"cost": 0.2, "optimal": true, "lower_bound": 0.2, "blocks": [
        {"pattern_begin": 0, "pattern_end": 1, "text_begin": 1, "text_end": 2, "cost": 0.1, "cigar": "1="},
        {"pattern_begin": 1, "pattern_end": 2, "text_begin": 0, "text_end": 1, "cost": 0.1, "cigar": "1="}]}])");
    const std::string hard =
        "nearmatch blocks -s 'hello world' -s 'low held rollo' --text-blocks partition";
    here.check_json(hard, R"([{"cost": 9, "optimal": true}])");
    here.check_json(hard + " --budget 0", R"([{"optimal": false}])");
    CHECK(here.out(hard + " --budget 0").find("not proved") != std::string::npos);
    CHECK(here.run(hard + " -k 8").status == 1);
    here.check_error(hard + " --budget 0 -k 8.5", "raise --budget");
    CHECK(here.out("nearmatch blocks -s \"$(printf 'a\\033b')\" -s ab").find('\x1B') ==
          std::string::npos);
    CHECK(here.out("nearmatch blocks -s ab -s ba --svg trace.svg >/dev/null; cat trace.svg")
              .starts_with("<svg"));
    CHECK(here.run("nearmatch blocks -s a -s ''").errors.find("no answer") != std::string::npos);
    here.check_error("nearmatch blocks -s a -s b --svg none/trace.svg", "none/trace.svg");
    here.check_error("nearmatch blocks -s a -s b --text-blocks all",
                     "any|cover|disjoint|partition");
}

TEST_CASE("dotplot stays small for long sequences") {
    const folder here;
    const std::string svg = here.out(
        "nearmatch dotplot $DATA/pylori_g27.fa $DATA/pylori_sjm180.fa --overlay alignment");
    CHECK(svg.find("<polyline") != std::string::npos);
    CHECK(svg.size() < 100000);
    CHECK(here.out("nearmatch dotplot -s abc -s cab --window 2 --overlay blocks")
              .find("window of 2") != std::string::npos);
    here.check_error("nearmatch dotplot $DATA/globins.fa -s a", "one record");
}

TEST_CASE("repeats come as a table, JSON or BED") {
    const folder here;
    here.write("two.fa", ">x\nggACTactAC\nTACtg\n>y\nACGT\n");
    const std::string command = "nearmatch repeats two.fa --min-length 8 --drop-multiples";
    CHECK(here.out(command) == "record\tbegin\tend\tperiod\terrors\tunit\nx\t2\t14\t3\t0\tACT\n");
    CHECK(here.out(command + " --bed") == "x\t2\t14\tperiod=3,errors=0\n");
    here.check_json(
        "nearmatch repeats -s abcdabdabcd --kind edit -k 2 --min-period 4 --max-period 4",
        R"([{"begin": 0, "end": 11, "period": 4, "errors": 2}])");
    CHECK(here.run("nearmatch repeats -s abc").status == 1);
    here.check_error("nearmatch repeats two.fa -k -1", "-k takes a whole number from 0");
    here.check_error("nearmatch repeats two.fa --min-period 9 --max-period 2",
                     "above the greatest");
}
