// Times each cell under nearmatch and its peers, checks that their answers agree, and prints the
// ratios. The sides take turns, and each keeps its best time, since a machine's speed drifts by
// more than most of the differences.
#include "cell.hpp"

#include <algorithm>
#include <cmath>
#include <exception>
#include <iomanip>
#include <iostream>
#include <map>
#include <regex>

namespace {

struct ratio {
    double value;
    std::string cell;
};

class grid_report {
public:
    void run(const std::string& group, const std::string& name, const grid::contest& sides) {
        grid::reading ours = sides.ours.run();
        const grid::side* fastest = nullptr;
        grid::reading peer{};
        std::string differing;
        for (const grid::side& each : sides.peers) {
            const grid::reading found = best_of(each, each.run(), 0.02);
            differing += found.answer == ours.answer ? "" : " (" + each.name + " DIFFERS)";
            if (fastest == nullptr || found.seconds < peer.seconds) {
                fastest = &each;
                peer = found;
            }
        }
        for (int round = 0; round < 4 && round * (ours.seconds + peer.seconds) < 0.1; ++round) {
            ours = best_of(sides.ours, ours, HUGE_VAL);
            peer = fastest != nullptr ? best_of(*fastest, peer, 0.1) : peer;
        }
        agree_ = agree_ && differing.empty();
        const double per_call = 1e9 / static_cast<double>(sides.calls);
        std::cout << "| " << group << ": " << name << differing << " | " << std::setprecision(1)
                  << ours.seconds * per_call << " | ";
        if (fastest != nullptr) {
            const double net = std::max(peer.seconds - peer.overhead, 0.0);
            ratios_[group].push_back({net / ours.seconds, name});
            std::cout << fastest->name << ", " << net * per_call << " | " << std::setprecision(2)
                      << net / ours.seconds;
        }
        std::cout << (fastest != nullptr ? " |" : "none | |")
                  << std::endl; // NOLINT(performance-avoid-endl)
    }

    /// Returns whether all answers agreed.
    bool summarise() {
        std::cout << "\n| group | cells | behind | geometric mean | worst cells "
                     "|\n|---|---|---|---|---|\n"
                  << std::setprecision(2);
        for (auto& [group, all] : ratios_) {
            std::sort(all.begin(), all.end(),
                      [](const ratio& a, const ratio& b) { return a.value < b.value; });
            double logs = 0;
            int behind = 0;
            for (const ratio& each : all) {
                // A peer whose time is lost in that of its wrapper counts as a hundred times as
                // fast.
                logs += std::log(std::max(each.value, 0.01));
                behind += each.value < 1 ? 1 : 0;
            }
            std::cout << "| " << group << " | " << all.size() << " | " << behind << " | "
                      << std::exp(logs / static_cast<double>(all.size())) << " |";
            for (std::size_t k = 0; k < std::min<std::size_t>(all.size(), 2); ++k) {
                std::cout << (k > 0 ? "; " : " ") << all[k].cell << ": " << all[k].value;
            }
            std::cout << " |\n";
        }
        return agree_;
    }

private:
    /// Runs the side once more, unless it has taken longer than `patience`.
    static grid::reading best_of(const grid::side& side, grid::reading best, double patience) {
        const grid::reading next = best.seconds < patience ? side.run() : best;
        return {std::min(best.seconds, next.seconds), next.answer,
                std::min(best.overhead, next.overhead)};
    }

    std::map<std::string, std::vector<ratio>> ratios_;
    bool agree_ = true;
};

} // namespace

int main(int argc, char** argv) {
    try {
        const std::regex wanted(argc > 1 ? argv[1] : "");
        grid_report report;
        const grid::runner cell = [&](const std::string& group, const std::string& name,
                                      const std::function<grid::contest()>& make) {
            if (std::regex_search(group + ": " + name, wanted)) {
                report.run(group, name, make());
            }
        };
        std::cout << std::fixed
                  << "| cell | ours, ns | fastest peer, ns | ratio |\n|---|---|---|---|\n";
        grid::text_cells(cell);
        grid::sequence_cells(cell);
        grid::search_cells(cell);
        return report.summarise() ? 0 : 1;
    } catch (const std::exception& failure) {
        std::cerr << "grid: " << failure.what() << '\n';
        return 2;
    }
}
