// How often a repair is the one that was meant.
#include "../data.hpp"
#include "damage.hpp"
#include "repairers.hpp"
#include "tables.hpp"

#include <nearmatch/grammar.hpp>

#include <filesystem>
#include <iostream>

namespace nm = nearmatch;

namespace bench {
namespace {

std::string without_spaces(std::string text) {
    std::erase(text, ' ');
    return text;
}

void print_slips_in(const std::string& name, const nm::grammar& rules, const std::string& member) {
    std::size_t tried = 0;
    std::size_t restored = 0;
    for (std::size_t at = 0; (at = member.find_first_of("{}[]\",:=", at)) != std::string::npos;
         ++at) {
        for (const std::size_t copies : {0U, 2U}) {
            const std::string slipped = std::string(member).replace(at, 1, copies, member[at]);
            const std::string repaired = nm::align(rules, slipped).pattern_string;
            ++tried;
            if (without_spaces(repaired) == without_spaces(member)) {
                ++restored;
            } else {
                std::clog << "missed: " << repaired << '\n';
            }
        }
    }
    std::cout << "| " << name << " | " << tried << " | " << percent(restored, tried) << "% |\n";
}

struct tally {
    std::size_t tried = 0;
    std::size_t strict = 0;
    std::size_t lenient = 0;
    std::size_t peer = 0;

    void print(const std::string& name) const {
        std::cout << "| " << name << " | " << tried << " | " << percent(strict, tried) << "% | "
                  << percent(lenient, tried) << "% | " << percent(peer, tried) << "% |\n";
    }
};

} // namespace

void print_slips(const std::vector<std::string>& grammars_and_members) {
    std::cout << "| grammar | slips | as intended |\n|---|---|---|\n";
    print_slips_in(
        "json", nm::grammar::json(),
        R"({"name": "lamp", "on": true, "size": [12, 30], "tags": ["red", "old"], "room": {"floor": 2, "id": "b7"}, "note": null})");
    for (std::size_t k = 0; k + 1 < grammars_and_members.size(); k += 2) {
        print_slips_in(std::filesystem::path(grammars_and_members[k]).filename().string(),
                       nm::grammar::from_abnf(text_file(grammars_and_members[k])),
                       text_file(grammars_and_members[k + 1]));
    }
}

void print_mistakes(std::uint64_t seed, const std::string& jsonrepair,
                    const std::vector<std::string>& folders) {
    std::mt19937_64 random(seed);
    const std::vector<json> documents = documents_in(folders, 60, random);
    const nm::grammar lenient = nm::grammar::lenient_json();
    const nm::grammar strict = nm::grammar::json();
    repair_of(lenient, "[");
    std::vector<double> times;
    tally all;
    std::cout
        << "| damage | documents | `json` | `lenient_json` | jsonrepair |\n|---|---|---|---|---|\n";
    for (std::size_t kind = 0; kind < damage_names.size(); ++kind) {
        tally own;
        for (std::size_t k = 0; k < documents.size(); ++k) {
            const bool everywhere = k % 2 == 0;
            const std::optional<damaged> made =
                with_damage(documents[k], static_cast<damage>(kind), everywhere, random);
            if (!made) {
                continue;
            }
            std::string repaired;
            const double time = milliseconds([&] { repaired = repair_of(lenient, made->text); });
            if (everywhere) {
                times.push_back(time);
            }
            if (!made->is_restored_by(repaired) || time > 100) {
                std::clog << "missed or slow: " << damage_names.at(kind) << ", " << time << " ms\n"
                          << made->text << "\nbecame\n"
                          << repaired << '\n';
            }
            // A small limit keeps the strict grammar from minutes of work on damage everywhere.
            const bool by_strict =
                made->is_restored_by(repair_of(strict, made->text, {.memory_limit = 16U << 20U}));
            const bool by_peer =
                !jsonrepair.empty() && made->is_restored_by(by_command(jsonrepair, made->text));
            for (tally* each : {&own, &all}) {
                ++each->tried;
                each->strict += by_strict ? 1U : 0U;
                each->lenient += made->is_restored_by(repaired) ? 1U : 0U;
                each->peer += by_peer ? 1U : 0U;
            }
        }
        own.print(damage_names.at(kind));
    }
    all.print("all");
    std::sort(times.begin(), times.end());
    std::cout << "\nWith damage everywhere: a median of " << times.at(times.size() / 2)
              << " ms, and at most " << times.back() << " ms.\n";
}

} // namespace bench
