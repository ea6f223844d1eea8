// The time of a repair, in times that of `nlohmann::json::accept` on the valid document.
#include "../data.hpp"
#include "../json_errors.hpp"
#include "damage.hpp"
#include "repairers.hpp"
#include "tables.hpp"

#include <iostream>

namespace nm = nearmatch;

namespace bench {
namespace {

constexpr std::size_t damaged_copies = 15;

double median_of(std::vector<double> all) {
    std::sort(all.begin(), all.end());
    return all.at(all.size() / 2);
}

double accept_time(const std::string& valid) {
    return milliseconds([&] { std::clog << (nlohmann::json::accept(valid) ? "" : "invalid\n"); },
                        9);
}

/// The median over the damaged copies, of the best of three runs.
template <class Damage>
double ratio(const nm::grammar& rules, const std::string& valid, Damage damage) {
    std::vector<double> all;
    for (std::size_t k = 1; k <= damaged_copies; ++k) {
        const std::string text = damage(k);
        const double time = milliseconds(
            [&] { std::clog << (repair_of(rules, text).empty() ? "no repair\n" : ""); }, 3);
        all.push_back(time / accept_time(valid));
    }
    return median_of(all);
}

void print_row(const std::string& name, const nm::grammar& rules, const std::string& valid,
               std::uint64_t seed) {
    std::cout << "| `" << name << "` | " << (valid.size() + 500) / 1000 << " KB | "
              << ratio(rules, valid, [&](std::size_t) { return valid; }) << " | "
              << ratio(rules, valid, [&](std::size_t k) {
                     return valid.substr(0, valid.find(' ', valid.size() - 40 - 11 * k));
                 });
    for (const std::size_t errors : {1U, 3U, 10U}) {
        std::cout << " | " << ratio(rules, valid, [&](std::size_t k) {
            return with_errors(valid, errors, valid.size(), 100 * seed + k);
        }) << std::flush;
    }
    std::cout << " |\n";
}

/// Each document is new to the grammar, and is repaired once.
void print_new_documents(const std::vector<json>& documents, std::uint64_t seed) {
    std::cout << "\n| errors in each new document | median | slowest | without a repair |\n"
                 "|---|---|---|---|\n";
    for (const std::size_t errors : {0U, 1U, 3U, 30U}) {
        const nm::grammar lenient = nm::grammar::lenient_json();
        std::vector<double> ratios;
        double slowest = 0;
        std::size_t refused = 0;
        for (std::size_t k = 0; k < documents.size() / (errors > 3 ? 10 : 1); ++k) {
            const std::string valid = documents[k].dump(2);
            const std::string text = with_errors(valid, errors, valid.size(), seed + k);
            const double time =
                milliseconds([&] { refused += repair_of(lenient, text).empty() ? 1U : 0U; });
            ratios.push_back(time / accept_time(valid));
            slowest = std::max(slowest, time);
        }
        std::cout << "| " << errors << " | " << median_of(ratios) << " | " << slowest << " ms | "
                  << refused << " of " << ratios.size() << " |\n";
    }
}

} // namespace

void print_speed(std::uint64_t seed, const std::vector<std::string>& folders) {
    const std::string folder = NEARMATCH_BENCH_DATA "/iso-codes/json/";
    std::cout << "| grammar | size | valid | cut off | 1 error | 3 errors | 10 errors |\n"
                 "|---|---|---|---|---|---|---|\n";
    for (const bool lenient : {true, false}) {
        const nm::grammar rules = lenient ? nm::grammar::lenient_json() : nm::grammar::json();
        for (const char* file : {"schema-3166-3.json", "iso_3166-1.json", "iso_3166-2.json"}) {
            print_row(lenient ? "lenient_json" : "json", rules, text_file(folder + file), seed);
        }
    }
    std::mt19937_64 random(seed);
    print_new_documents(documents_in(folders, 400, random), seed);
}

} // namespace bench
