// Sends one case through every engine, instruction set and form of a call.
#pragma once

#include "support/subject.hpp"

#include <nearmatch/strings.hpp>

#include <array>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace support {

inline constexpr std::array all_modes{nearmatch::mode::global,  nearmatch::mode::infix,
                                      nearmatch::mode::prefix,  nearmatch::mode::suffix,
                                      nearmatch::mode::overlap, nearmatch::mode::local};

/// A mode, and the ends that are free besides.
struct scope {
    scope(nearmatch::mode given, nearmatch::end_set free = {}) // NOLINT(*-explicit-*)
        : mode(given), ends(free) {}

    /// The low four bits of the number free an end each.
    static scope numbered(std::size_t bits, nearmatch::mode given = nearmatch::mode::global) {
        return {given, {(bits & 1U) != 0, (bits & 2U) != 0, (bits & 4U) != 0, (bits & 8U) != 0}};
    }

    [[nodiscard]] nearmatch::options settings() const { return {.mode = mode, .free_ends = ends}; }
    [[nodiscard]] std::string name() const;

    nearmatch::mode mode;
    nearmatch::end_set ends;
};

reference::mode to_reference(scope kind);

/// Those that this processor has.
inline std::vector<nearmatch::instruction_set> instruction_sets() {
    std::vector all{nearmatch::instruction_set::baseline, nearmatch::instruction_set::avx2,
                    nearmatch::instruction_set::avx512};
    std::erase_if(all, [](nearmatch::instruction_set each) {
        return each > nearmatch::best_instruction_set();
    });
    return all;
}

/// How often each forced engine served, so that a test can show that it reached them.
using engine_counts = std::map<nearmatch::engine, std::size_t>;

/// What is wrong with the alignment, priced by the definition; empty if nothing is.
std::string replay_fault(const nearmatch::alignment<double>& found, std::string_view pattern,
                         std::string_view text, const reference::costs& model, scope kind);

/// `distance` and `align`, without a bound and with bounds just below, at and above the cost. A
/// failure shows the smallest pair that it can find by dropping symbols.
void check_pair(const subject& model, std::string pattern, std::string text, scope kind,
                engine_counts& served);

/// All three reports, whole and in chunks. The reference tries substrings of up to `longest`
/// symbols.
void check_search(const subject& model, std::string pattern, std::string text, scope kind,
                  double bound, engine_counts& served, std::size_t longest = std::string::npos);

/// One search for all patterns gives the matches of a search for each, under each filter.
void check_set(const subject& model, const std::vector<std::string>& patterns, std::string text,
               const nearmatch::options& how, double bound);

void check_batch(const subject& model, const std::string& pattern,
                 const std::vector<std::string>& texts, scope kind, engine_counts& served);

} // namespace support
