// Refuses the requests that have no sound answer, or would destroy an input.
#include "cli/arguments/request.hpp"
#include "cli/input/files.hpp"

#include <filesystem>

namespace cli {
namespace {

/// Whether the mode allows an alignment of nothing with nothing.
bool admits_nothing(const nm::options& settings) {
    const nm::end_set ends = settings.free_ends;
    return settings.mode >= nm::mode::overlap || (ends.pattern_begin && ends.text_end) ||
           (ends.text_begin && ends.pattern_end);
}

bool has_reward(const cost_flags& costs) {
    return costs.matrix || std::min({costs.match, costs.insertion, costs.deletion}) < 0 ||
           std::any_of(costs.prices.begin(), costs.prices.end(),
                       [](const nm::listed_price& each) { return each.cost < 0; });
}

/// Whether gaps earn a reward on both sides. On one side alone that is no score by mistake.
bool rewards_gaps(const cost_flags& costs) {
    const auto rewards = [](cost_flags::line gap) {
        return gap.extend < 0 || gap.open + gap.extend < 0;
    };
    if (!costs.gap_function.empty()) {
        // A gap of one symbol costs A under --gap-log, and A + B under --gap-power.
        const bool power = costs.gap_function.size() > 2;
        return costs.open + costs.gap_function[0] + (power ? costs.gap_function[1] : 0) < 0;
    }
    return rewards({costs.open, std::max(costs.insertion, costs.deletion)}) ||
           std::any_of(costs.pieces.begin(), costs.pieces.end(), rewards);
}

void refuse_scores(const request& asked) {
    const cost_flags& costs = asked.costs;
    if (!costs.matrix && costs.mismatch < costs.match) {
        throw failure("--match and --mismatch are costs, and lower is better; for the scores 2 and "
                      "-3 give --match=-2 --mismatch=3");
    }
    if (rewards_gaps(costs)) {
        throw failure("the prices of gaps are costs, so these would reward a gap; give them "
                      "without the minus sign of a score");
    }
}

void refuse_overwriting(const request& asked, const std::string& picture) {
    std::vector<std::string> inputs = asked.costs.files;
    for (const operand& each : asked.operands) {
        inputs.push_back(each.is_file() ? each.value
                                        : ""); // NOLINT(*-inefficient-vector-operation)
    }
    for (const std::string& path : inputs) {
        if (std::error_code ignored;
            std::filesystem::is_regular_file(picture, ignored) &&
            std::filesystem::equivalent(path == "-" ? "/dev/stdin" : path, picture, ignored)) {
            throw failure("--svg " + picture + " would overwrite the input " + display_name(path));
        }
    }
}

} // namespace

void refuse_unsound_flags(const request& asked) {
    refuse_scores(asked);
    if (asked.repeats.loci &&
        (asked.repeats.kind != nm::repeat_kind::repetition || asked.repeats.errors > 0)) {
        throw failure("--loci excludes -k and --kind; it admits errors by --min-score");
    }
    if (asked.repeats.min_score && !asked.repeats.loci) {
        throw failure("--min-score requires --loci; see --help");
    }
    if (std::isinf(asked.costs.block) &&
        (asked.verb == command::blocks || asked.drawn == overlay::blocks)) {
        throw failure("--block-cost must be finite");
    }
    if (asked.svg) {
        refuse_overwriting(asked, *asked.svg);
    }
}

void refuse_empty_alignments(const request& asked) {
    // The library refuses such a mode for a language, with or without a reward.
    if (!asked.has_language && admits_nothing(asked.settings) && !has_reward(asked.costs)) {
        throw failure("without a reward, the cheapest alignment in this mode is always empty; give "
                      "a negative cost such as --match=-1, or --matrix");
    }
}

} // namespace cli
