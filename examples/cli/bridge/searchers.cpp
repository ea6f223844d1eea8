#include "cli/bridge/searchers.hpp"

#include "cli/input/line_blocks.hpp"
#include "cli/output/output.hpp"
#include "cli/patterns/normal_expression.hpp"

#include <nearmatch/regex.hpp>

#include <algorithm>
#include <utility>

namespace nm = nearmatch;

namespace cli {
namespace {

std::vector<nm::regex> listed_expressions(const request& asked, bool sequences) {
    std::vector<nm::regex> all;
    normaliser normal = normaliser_for(asked, sequences);
    const char thymine = thymine_in(asked.operands[0].value, asked, sequences);
    for (const listed_pattern& each : asked.patterns) {
        try {
            all.push_back(normal_expression(each.value, normal,
                                            expression_options(asked, sequences), thymine));
        } catch (const nm::syntax_error& fault) {
            throw source_fault(each.place, fault);
        }
    }
    return all;
}

std::vector<std::string> listed_strings(const request& asked, speller& spell, bool sequences) {
    std::vector<std::string> all;
    for (const listed_pattern& each : asked.patterns) {
        // Among sequences, the blanks around a pattern do not count.
        const auto words = sequences ? words_of(each.value) : std::vector<std::string_view>();
        all.emplace_back(spell(words.size() == 1 ? words[0] : each.value).spelling());
    }
    return all;
}

/// -x for a pattern that is no expression: a line matches if its distance is within the bound.
class whole_line_searcher final : public searcher {
public:
    explicit whole_line_searcher(std::shared_ptr<const matcher> verbs) : verbs_(std::move(verbs)) {}

    [[nodiscard]] std::vector<occurrence> search(std::string_view lines, listing wanted,
                                                 number cap) const override {
        std::vector<std::string_view> each;
        for_each_line(lines, [&](std::string_view line) { each.push_back(line); });
        const std::vector<std::optional<number>> costs = verbs_->distances(each);
        std::vector<occurrence> all;
        for (std::size_t k = 0; k < each.size(); ++k) {
            const auto begin = static_cast<std::size_t>(each[k].data() - lines.data());
            const std::size_t end = begin + each[k].size();
            if (costs[k] && *costs[k] <= cap && (wanted != listing::occurrences || begin < end)) {
                all.push_back({wanted == listing::occurrences ? begin : end, end, *costs[k], 0});
            }
        }
        return all;
    }

    [[nodiscard]] nm::alignment<number>
    align_match(std::string_view line, const occurrence& /*found*/, bool reverse) const override {
        return verbs_->align(line, reverse).at(0).aligned;
    }

    [[nodiscard]] std::optional<number> empty_cost(std::string_view /*line*/) const override {
        return std::nullopt;
    }

private:
    std::shared_ptr<const matcher> verbs_;
};

} // namespace

std::shared_ptr<const searcher> searcher_of(const request& asked,
                                            const matcher_factory& make_matcher, speller& spell,
                                            bool sequences) {
    const operand& pattern = asked.operands[0];
    if (!asked.patterns.empty()) {
        return pattern.is_language()
                   ? regular_set_searcher(asked, listed_expressions(asked, sequences), sequences)
                   : string_set_searcher(asked, listed_strings(asked, spell, sequences), sequences);
    }
    std::shared_ptr<const matcher> verbs = make_matcher(
        pattern.is_language() ? pattern.value : spell(pattern.value).spelling(), sequences);
    if (asked.search.whole_lines && pattern.kind != operand::form::regex) {
        return std::make_shared<whole_line_searcher>(std::move(verbs));
    }
    return verbs;
}

} // namespace cli
