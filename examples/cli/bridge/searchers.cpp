#include "cli/bridge/cost_models.hpp"
#include "cli/bridge/matcher.hpp"
#include "cli/input/line_blocks.hpp"
#include "cli/patterns/languages.hpp"

namespace cli {
namespace {

std::vector<nm::regex> listed_expressions(const pattern_flags& asked, bool sequences) {
    std::vector<nm::regex> all;
    const auto compile = expression_compiler(asked, sequences, asked.operands[0].value);
    for (const listed_pattern& each : asked.patterns) {
        try {
            all.push_back(compile(each.value));
        } catch (const nm::syntax_error& fault) {
            throw source_fault(each.place, fault);
        }
    }
    return all;
}

std::vector<std::string> listed_strings(const pattern_flags& asked, speller& spell,
                                        bool sequences) {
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
        return verbs_->align(line, reverse).found.at(0).aligned;
    }

    [[nodiscard]] std::optional<number> empty_cost(std::string_view /*line*/) const override {
        return std::nullopt;
    }

private:
    std::shared_ptr<const matcher> verbs_;
};

} // namespace

std::shared_ptr<const searcher> searcher_of(const pattern_flags& asked,
                                            const language_operands& languages, speller& spell,
                                            bool sequences) {
    const operand& pattern = asked.operands[0];
    const cost_model model(asked, sequences);
    if (!asked.patterns.empty()) {
        return pattern.is_language() ? set_searcher(listed_expressions(asked, sequences), model)
                                     : set_searcher(listed_strings(asked, spell, sequences), model);
    }
    std::shared_ptr<const matcher> verbs =
        languages.first ? language_matcher(*languages.first, asked, sequences)
                        : string_matcher(spell(pattern.value).spelling(), model);
    if (asked.whole_lines && pattern.kind != operand::form::regex) {
        return std::make_shared<whole_line_searcher>(std::move(verbs));
    }
    return verbs;
}

} // namespace cli
