// Times each workload under nearmatch and its peers in one run, checks that their answers agree,
// and prints the table of ratios. Google Benchmark's flags apply, such as --benchmark_filter.
#include "comparison.hpp"

#include <nearmatch/strings.hpp>

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <exception>
#include <iomanip>
#include <iostream>
#include <map>
#include <numeric>
#include <set>
#include <sstream>

namespace nm = nearmatch;

namespace {

struct reading {
    double seconds = HUGE_VAL;
    bench::answer answer = 0;

    [[nodiscard]] bool taken() const { return seconds < HUGE_VAL; }
};

/// By the name of the benchmark.
using readings = std::map<std::string, reading>;

/// Keeps the fastest repetition of each benchmark, as the one least disturbed.
class fastest_reporter : public benchmark::ConsoleReporter {
public:
    explicit fastest_reporter(readings& all) : ConsoleReporter(OO_None), all_(&all) {
        SetOutputStream(&std::cerr);
    }

    void ReportRuns(const std::vector<Run>& runs) override {
        ConsoleReporter::ReportRuns(runs);
        for (const Run& run : runs) {
            if (run.run_type == Run::RT_Iteration) {
                double& seconds = (*all_)[run.run_name.function_name].seconds;
                seconds = std::min(seconds,
                                   run.real_accumulated_time / static_cast<double>(run.iterations));
            }
        }
    }

private:
    readings* all_;
};

std::vector<bench::peer> our_sides(const bench::comparison& row) {
    std::vector<bench::peer> sides;
    for (const auto& [name, instructions] : {std::pair{"AVX-512", nm::instruction_set::avx512},
                                             {"AVX2", nm::instruction_set::avx2},
                                             {"baseline", nm::instruction_set::baseline}}) {
        if (instructions <= nm::best_instruction_set()) {
            sides.push_back({name, [&row, chosen = instructions] {
                                 return row.ours({.instructions = chosen});
                             }});
        }
    }
    return sides;
}

std::string full_name(const bench::comparison& row, const bench::peer& side) {
    return row.name + "/" + side.name;
}

void enlist(const std::string& name, const bench::peer& side, readings& all) {
    const auto run = [side, &found = all[name]](benchmark::State& state) {
        side.prepare();
        for ([[maybe_unused]] const auto iteration : state) {
            if (side.run_timed) {
                state.SetIterationTime(side.run_timed());
            } else {
                found.answer = side.run();
            }
        }
    };
    auto* const added = benchmark::RegisterBenchmark(name.c_str(), run);
    added->Unit(benchmark::kMillisecond);
    if (side.run_timed) {
        added->UseManualTime();
    }
}

std::string three_digits(double value) {
    std::ostringstream out;
    out << std::fixed
        << std::setprecision(std::max(0, 2 - static_cast<int>(std::floor(std::log10(value)))))
        << value;
    return out.str();
}

std::string goal_of(const bench::comparison& row) {
    std::ostringstream out;
    out << row.goal << 'x';
    return out.str();
}

/// By family of rows, and then by our side.
using ratios = std::map<std::string, std::map<std::string, std::vector<double>>>;

/// Returns whether all sides that ran gave one answer.
bool print_row(const bench::comparison& row, readings& all, ratios& families) {
    std::vector<bench::answer> answers;
    std::string peer_name = "none";
    reading peer;
    for (const bench::peer& side : row.peers) {
        if (const reading found = all[full_name(row, side)]; found.taken()) {
            answers.push_back(found.answer);
            peer_name = found.seconds < peer.seconds
                            ? side.name + ", " + three_digits(1000 * found.seconds) + " ms"
                            : peer_name;
            peer.seconds = std::min(peer.seconds, found.seconds);
        }
    }
    std::string cells;
    for (const bench::peer& side : our_sides(row)) {
        if (const reading found = all[full_name(row, side)]; found.taken()) {
            answers.push_back(found.answer);
            if (peer.taken() && !row.family.empty()) {
                families[row.family][side.name].push_back(peer.seconds / found.seconds);
            }
            cells += peer.taken() ? " " + three_digits(peer.seconds / found.seconds) + "x"
                                  : " " + three_digits(1000 * found.seconds) + " ms";
        }
        cells += " |";
    }
    const bool agree =
        std::adjacent_find(answers.begin(), answers.end(), std::not_equal_to{}) == answers.end();
    if (!answers.empty()) {
        std::cout << "| " << row.name << (agree ? "" : " (THE ANSWERS DIFFER)") << " | "
                  << peer_name << " | " << (row.family.empty() ? goal_of(row) : "") << " |" << cells
                  << '\n';
    }
    return agree;
}

void print_mean(const bench::comparison& member, ratios& families) {
    std::cout << "| " << member.family << ", geometric mean | | " << goal_of(member) << " |";
    for (const bench::peer& side : our_sides(member)) {
        const std::vector<double>& each = families[member.family][side.name];
        const double product = std::accumulate(each.begin(), each.end(), 1.0, std::multiplies{});
        std::cout << (each.empty() ? ""
                                   : " " +
                                         three_digits(std::pow(
                                             product, 1 / static_cast<double>(each.size()))) +
                                         "x")
                  << " |";
    }
    std::cout << '\n';
    families.erase(member.family);
}

/// The speed of each engine. Returns whether all that ran gave one answer.
bool print_engines(const bench::comparisons& rows, readings& all) {
    std::string table;
    bool agree = true;
    for (const bench::comparison& row : rows) {
        std::set<bench::answer> answers;
        std::string cells;
        for (const bench::peer& side : row.peers) {
            if (const reading found = all[full_name(row, side)]; found.taken()) {
                answers.insert(found.answer);
                cells += " " + three_digits(1 / found.seconds);
            }
            cells += " |";
        }
        agree = agree && answers.size() <= 1;
        table += answers.empty()
                     ? ""
                     : "| " + row.name + (answers.size() > 1 ? " (THE ANSWERS DIFFER) |" : " |") +
                           cells + '\n';
    }
    if (!table.empty()) {
        std::string rule = "|---|";
        std::cout << "\n| MB/s |";
        for (const bench::peer& side : rows.front().peers) {
            std::cout << " `" << side.name << "` |";
            rule += "---|";
        }
        std::cout << '\n' << rule << '\n' << table;
    }
    return agree;
}

/// Returns whether the cases that do their yardstick's work gave its answer.
bool print_targets(const std::vector<bench::target>& rows, readings& all) {
    std::string table;
    bool agree = true;
    for (const bench::target& row : rows) {
        const reading yardstick = all["target/" + row.yardstick.name];
        std::vector<double> times;
        bool same = true;
        for (const bench::peer& each : row.cases) {
            if (const reading found = all["target/" + each.name];
                found.taken() && yardstick.taken()) {
                times.push_back(found.seconds / yardstick.seconds);
                same = same && (!row.faster || found.answer == yardstick.answer);
            }
        }
        if (times.empty()) {
            continue;
        }
        std::sort(times.begin(), times.end());
        agree = agree && same;
        table += "| " + row.name + (same ? "" : " (THE ANSWERS DIFFER)") + " | " +
                 row.yardstick.name + ", " + three_digits(1000 * yardstick.seconds) + " ms | " +
                 row.goal + " | " +
                 (times.size() > 1 ? "median " + three_digits(times[times.size() / 2]) + ", worst "
                                   : "") +
                 (row.faster ? three_digits(1 / times.back()) + "x as fast |\n"
                             : three_digits(times.back()) + "x the time |\n");
    }
    std::cout << (table.empty()
                      ? ""
                      : "\n| workload | yardstick | goal | measured |\n|---|---|---|---|\n")
              << table;
    return agree;
}

int run_all() {
    bench::comparisons rows;
    bench::add_unit_cost(rows);
    bench::add_weighted(rows);
    bench::add_regex(rows);
    bench::add_languages(rows);
    bench::comparisons engines;
    bench::add_regex_engines(engines);
    readings all;
    for (const bench::comparison& row : rows) {
        for (const auto& sides : {our_sides(row), row.peers}) {
            for (const bench::peer& side : sides) {
                enlist(full_name(row, side), side, all);
            }
        }
    }
    for (const bench::comparison& row : engines) {
        for (const bench::peer& side : row.peers) {
            if (side.run) {
                enlist(full_name(row, side), side, all);
            }
        }
    }
    std::vector<bench::target> targets = bench::grammar_targets();
    for (const auto& more :
         {bench::language_targets(), bench::structure_targets(), bench::scaling_targets(),
          bench::command_targets(), bench::cliff_targets(), bench::searcher_targets()}) {
        targets.insert(targets.end(), more.begin(), more.end());
    }
    for (const bench::target& row : targets) {
        std::vector sides = row.cases;
        sides.push_back(row.yardstick);
        for (const bench::peer& side : sides) {
            if ((side.run || side.run_timed) && !all.contains("target/" + side.name)) {
                enlist("target/" + side.name, side, all);
            }
        }
    }
    fastest_reporter reporter(all);
    benchmark::RunSpecifiedBenchmarks(&reporter);

    std::string rule = "|---|---|---|";
    std::cout << "| workload | fastest peer | goal |";
    for (const bench::peer& side : our_sides(rows.front())) {
        std::cout << ' ' << side.name << " |";
        rule += "---|";
    }
    std::cout << '\n' << rule << '\n';
    bool agree = true;
    ratios families;
    for (const bench::comparison& row : rows) {
        agree = print_row(row, all, families) && agree;
    }
    for (const bench::comparison& row : rows) {
        if (families.contains(row.family)) {
            print_mean(row, families);
        }
    }
    agree = print_engines(engines, all) && agree;
    return print_targets(targets, all) && agree ? 0 : 1;
}

} // namespace

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv)) {
        return 2;
    }
    try {
        return run_all();
    } catch (const std::exception& failure) {
        std::cerr << "bench: " << failure.what() << '\n';
        return 2;
    }
}
