// Whole commands: the tool beside tre-agrep, and the compiler.
#include "comparison.hpp"

#include <cstdio>
#include <filesystem>
#include <stdexcept>

namespace bench {
namespace {

/// Its answer is a digest of what it prints.
answer run_command(const std::string& line) {
    FILE* const child = popen(line.c_str(), "r"); // NOLINT(cert-env33-c)
    answer all = 0;
    for (int byte = 0; child != nullptr && (byte = std::fgetc(child)) != EOF;) {
        all = digest(all, byte);
    }
    if (child == nullptr || pclose(child) != 0) {
        throw std::runtime_error("this command failed: " + line);
    }
    return all;
}

peer command(const std::string& name, const std::string& line) {
    return {name, [line] { return run_command(line); }};
}

target beside_tre_agrep(const std::string& name, const std::string& pattern) {
    const std::string rest = " '" + pattern + "' '" NEARMATCH_BENCH_DIR "/gcide.txt'";
    target row{"the command on 40 MB, " + name,
               "100",
               command("tre-agrep, " + name, "LC_ALL=C tre-agrep -E 4 -S 3 -I 2 -D 2" + rest),
               {command("the command, " + name,
                        "'" NEARMATCH_TOOL "' search -k 4 --mismatch 3 --gap-extend 2" + rest)},
               true};
    row.yardstick.prepare = row.cases[0].prepare = [] {
        run_command("zcat '" NEARMATCH_BENCH_DATA "/dictd/gcide.dict.dz' >'" NEARMATCH_BENCH_DIR
                    "/gcide.txt'");
    };
    return row;
}

peer compiling(const std::string& name, const std::string& header, const std::string& call) {
    return command(name,
                   "printf '#include <" + header +
                       ">\\nauto f(const std::string& a, const std::string& b) { return " + call +
                       "; }' | '" NEARMATCH_COMPILER "' -std=c++20 -O2 -I'" NEARMATCH_INCLUDE_DIR
                       "' -x c++ -c - -o /dev/null");
}

} // namespace

std::vector<target> command_targets() {
    const peer regex =
        compiling("compiling std::regex_search", "regex", "std::regex_search(a, std::regex(b))");
    std::vector<target> all;
    for (const std::string header : {"nearmatch.hpp", "strings.hpp"}) {
        const peer ours = compiling("compiling distance with " + header, "nearmatch/" + header,
                                    "nearmatch::distance(a, b)");
        all.push_back({ours.name, "1", regex, {ours}});
    }
    if (std::filesystem::exists(NEARMATCH_TOOL) && std::filesystem::exists(NEARMATCH_TRE_AGREP)) {
        all.push_back(beside_tre_agrep("a long word", "circumnavigation"));
        all.push_back(beside_tre_agrep("sciences", "(astro|geo|bio)log(y|ist|ical)"));
        all.push_back(beside_tre_agrep("a citation", "Shakes?peare?[ ,.]+[A-Z][a-z]+"));
    }
    return all;
}

} // namespace bench
