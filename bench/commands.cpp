// Whole commands: the tool beside tre-agrep, and the compiler.
#include "command.hpp"

#include <filesystem>

namespace bench {
namespace {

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

/// Compiles a file of the project at -O2.
peer compiling(const std::string& compiler, const std::string& name, const std::string& file,
               const std::string& flags = "") {
    return command(name, "'" + compiler + "' -std=c++20 -O2 -I'" NEARMATCH_SOURCE_DIR "/include' " +
                             flags + " -x c++ -c '" NEARMATCH_SOURCE_DIR "/" + file +
                             "' -o /dev/null");
}

/// The goals are for GCC.
void add_compile_times(std::vector<target>& all, const std::string& label,
                       const std::string& compiler) {
    const std::string prefix = "compiling by " + label + ", ";
    const peer regex =
        compiling(compiler, prefix + "std::regex_search", "bench/compile/std_regex.in");
    const auto add = [&](const std::string& name, const char* goal, const std::string& file,
                         const std::string& flags) {
        const peer ours = compiling(compiler, prefix + name, file, flags);
        all.push_back({ours.name, label == "GCC" ? goal : "none", regex, {ours}});
    };
    const std::string compiled = "-DNEARMATCH_COMPILED";
    add("distance through strings.hpp", "0.8", "bench/compile/distance.in",
        "-include nearmatch/strings.hpp");
    add("distance through the umbrella", "1.25", "bench/compile/distance.in",
        "-include nearmatch/nearmatch.hpp");
    add("the README's example", "6", "examples/overview.cpp", "");
    add("the README's example, compiled form", "1", "examples/overview.cpp", compiled);
    add("a lambda's align and search, compiled form", "1.25", "bench/compile/own_lambda.in",
        compiled);
}

} // namespace

std::vector<target> command_targets() {
    std::vector<target> all;
    for (const auto& [label, compiler] :
         {std::pair<std::string, std::string>{"GCC", NEARMATCH_GCC}, {"Clang", NEARMATCH_CLANG}}) {
        if (std::filesystem::exists(compiler)) {
            add_compile_times(all, label, compiler);
        }
    }
    if (std::filesystem::exists(NEARMATCH_TOOL) && std::filesystem::exists(NEARMATCH_TRE_AGREP)) {
        all.push_back(beside_tre_agrep("a long word", "circumnavigation"));
        all.push_back(beside_tre_agrep("sciences", "(astro|geo|bio)log(y|ist|ical)"));
        all.push_back(beside_tre_agrep("a citation", "Shakes?peare?[ ,.]+[A-Z][a-z]+"));
    }
    return all;
}

} // namespace bench
