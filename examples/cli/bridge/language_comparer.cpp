#include "cli/bridge/cost_models.hpp"
#include "cli/bridge/matcher.hpp"
#include "cli/patterns/languages.hpp"

#include <variant>

namespace cli {
namespace {

using any_side = std::variant<nm::automaton, nm::grammar>;

any_side side_for(const language_source& source, bool sequences) {
    return source.is_context_free() ? any_side(source.to_grammar(sequences))
                                    : source.to_automaton(sequences);
}

/// Without a second side, it compares the first with itself.
template <class Costs>
class language_comparer final : public comparer {
public:
    language_comparer(any_side first, std::optional<any_side> second, Costs costs,
                      const call_flags& asked)
        : first_(std::move(first)), second_(std::move(second)), costs_(std::move(costs)),
          bound_(bound_of<nm::cost_t<Costs>>(asked)), settings_(asked.settings) {}

    [[nodiscard]] std::vector<std::optional<number>>
    distances(const std::vector<std::string_view>& /*texts*/) const override {
        const auto found = nearest();
        return {found ? std::optional(static_cast<number>(found->cost)) : std::nullopt};
    }

    [[nodiscard]] repair_list align(std::string_view /*text*/, bool /*reverse*/) const override {
        const auto found = nearest();
        if (!found) {
            return {};
        }
        const auto a = found->expand();
        return {{repaired{{static_cast<number>(a.cost), 0, a.pattern_end, 0, a.text_end,
                           a.pattern_string, a.text_string, a.runs}}}};
    }

private:
    [[nodiscard]] auto nearest() const {
        const auto between = [&](const auto& a, const auto& b) {
            return nm::align(a, b, bound_, costs_, settings_);
        };
        if (!second_) {
            return nm::inner_align(std::get<nm::automaton>(first_), bound_, costs_, settings_);
        }
        if (const auto* rules = std::get_if<nm::grammar>(&first_)) {
            return between(*rules, std::get<nm::automaton>(*second_));
        }
        return std::visit(
            [&](const auto& b) { return between(std::get<nm::automaton>(first_), b); }, *second_);
    }

    any_side first_;
    std::optional<any_side> second_;
    Costs costs_;
    number bound_;
    nm::options settings_;
};

} // namespace

comparer_factory language_comparers(const call_flags& asked, const language_operands& languages,
                                    bool sequences) {
    const std::optional<language_source>& first = languages.first;
    const std::optional<language_source>& second = languages.second;
    if (first && first->is_context_free() && (!second || second->is_context_free())) {
        throw failure(
            second ? "the edit distance between two context-free languages is undecidable; one "
                     "operand must be a text, a regular expression or a finite automaton"
                   : "--inner needs a regular language, not a context-free one");
    }
    // An automaton has a word once, however often it is listed. Two copies are the nearest pair.
    const std::string* const duplicate =
        !second && first->words() != nullptr ? first->words()->first_duplicate() : nullptr;
    const auto other = second ? std::optional(side_for(*second, sequences))
                       : duplicate != nullptr
                           ? std::optional<any_side>(nm::automaton::from_string(*duplicate))
                           : std::nullopt;
    return [=, model = cost_model(asked, sequences)](std::string_view word) {
        const any_side one = duplicate != nullptr ? *other
                             : first              ? side_for(*first, sequences)
                                                  : nm::automaton::from_string(word);
        return std::shared_ptr<const comparer>(
            model.visit<false>([&]<class Costs>(const Costs& costs) -> const comparer* {
                return new language_comparer<Costs>(one, other, costs, model.asked());
            }));
    };
}

} // namespace cli
