// How the best local score of two random sequences grows with their length. If a global alignment
// gains on average, it grows linearly; if it loses, like the logarithm.
//
// Prints the mean scores, and plots them in the SVG file that is named.
#include <nearmatch/strings.hpp>

#include <array>
#include <cmath>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <random>
#include <vector>

namespace nm = nearmatch;

namespace {

constexpr std::array<std::size_t, 6> lengths{32, 64, 128, 256, 512, 1024};

/// A match gains 1, and a mismatch or a gap symbol loses the penalty.
double mean_score(std::size_t length, double penalty, nm::mode mode) {
    constexpr int samples = 8;
    std::mt19937_64 random(length);
    const auto dna = [&] {
        std::string bases(length, ' ');
        for (char& base : bases) {
            base = "ACGT"[random() % 4];
        }
        return bases;
    };
    const nm::weighted_cost costs{nm::substitution{penalty, nm::match_cost{-1.0}},
                                  nm::insertion{penalty}, nm::deletion{penalty}};
    double sum = 0;
    for (int k = 0; k < samples; ++k) {
        const std::string first = dna();
        sum -= nm::distance(first, dna(), costs, {.mode = mode});
    }
    return sum / samples;
}

// Both axes are logarithmic, so linear growth is a straight line.
double x_of(std::size_t length) {
    return 60 + 80 * std::log2(static_cast<double>(length) / lengths.front());
}
double y_of(double score) {
    return 380 - 40 * std::log2(score / 2);
}

void draw_axes(std::ostream& svg) {
    svg << "<svg xmlns='http://www.w3.org/2000/svg' width='680' height='430' "
           "font-family='sans-serif' font-size='13'>\n"
           "<rect width='680' height='430' fill='white'/>\n<path d='M60 20V380H460' fill='none' "
           "stroke='gray'/>\n"
           "<text x='240' y='420'>length</text>\n<text x='70' y='24'>mean local score</text>\n";
    for (const std::size_t length : lengths) {
        svg << "<text text-anchor='middle' y='398' x='" << x_of(length) << "'>" << length
            << "</text>\n";
    }
    for (int score = 2; score <= 512; score *= 4) {
        svg << "<text text-anchor='end' x='54' y='" << y_of(score) + 4 << "'>" << score
            << "</text>\n";
    }
}

} // namespace

int main(int argc, char** argv) {
    if (argc != 2) {
        std::cerr << "usage: example_phase_transition PLOT.svg\n";
        return 2;
    }
    std::ofstream svg(argv[1]);
    draw_axes(svg);
    std::cout << "penalty  global/n  local scores for n = 32 to 1024\n"
              << std::fixed << std::setprecision(2);
    // The first gives the longest common subsequence, and the last the longest common substring.
    for (const double penalty : {0.0, 0.5, 1.0, 2.0, HUGE_VAL}) {
        const double gain =
            std::isinf(penalty)
                ? -penalty
                : mean_score(lengths.back(), penalty, nm::mode::global) / lengths.back();
        std::cout << std::setw(7) << penalty << std::setw(10) << gain;
        std::vector<double> scores;
        svg << "<polyline fill='none' stroke-width='2' stroke='"
            << (gain > 0 ? "#D55E00" : "#0072B2") << "' points='";
        for (const std::size_t length : lengths) {
            scores.push_back(mean_score(length, penalty, nm::mode::local));
            std::cout << std::setw(8) << scores.back();
            svg << x_of(length) << ',' << y_of(scores.back()) << ' ';
        }
        // Eight times the length gives eight times the score, or about half as much again.
        const double factor = scores[5] / scores[2];
        const char* const growth = factor > 6   ? "linear"
                                   : factor < 2 ? "logarithmic"
                                                : "in transition";
        std::cout << "  " << growth << '\n';
        svg << "'/>\n<text x='468' y='" << y_of(scores.back()) + (std::isinf(penalty) ? 12 : 0)
            << "'>penalty " << penalty << ": " << growth << "</text>\n";
    }
    svg << "</svg>\n";
    svg.close();
    if (svg.fail()) {
        std::cerr << argv[1] << ": cannot be written\n";
        return 2;
    }
}
