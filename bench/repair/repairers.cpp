#include "repairers.hpp"

#include "../data.hpp"

#include <cstdlib>
#include <fstream>

namespace bench {

std::string repair_of(const nearmatch::grammar& rules, const std::string& text,
                      const nearmatch::options& settings) {
    try {
        return nearmatch::align(rules, text, settings).pattern_string;
    } catch (const nearmatch::limit_error&) {
        return "";
    } catch (const nearmatch::no_answer_error&) {
        return "";
    }
}

std::string by_command(const std::string& command, const std::string& text) {
    const std::string path = NEARMATCH_BENCH_DIR "/damaged.json";
    std::ofstream(path) << text;
    // On some texts jsonrepair does not end.
    const std::string line =
        "timeout 5 '" + command + "' <'" + path + "' >'" + path + ".out' 2>/dev/null";
    // NOLINTNEXTLINE(cert-env33-c, concurrency-mt-unsafe)
    return std::system(line.c_str()) == 0 ? text_file(path + ".out") : "";
}

} // namespace bench
