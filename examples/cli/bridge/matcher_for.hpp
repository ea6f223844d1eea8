#pragma once

#include "cli/bridge/searcher_for.hpp"

namespace cli {

/// A repair by a grammar, with the offsets of the spelling.
template <class Found, class Element>
repaired with_tree(const Found& found, const text_view<Element>& seen, tree_form tree) {
    repaired out{in_spelling<true>(found, seen),
                 tree == tree_form::outline ? nm::outline(found)
                 : tree == tree_form::dot   ? nm::to_dot(found)
                                            : "",
                 found.mistakes};
    for (nm::found_mistake& each : out.mistakes) {
        each.text_begin = seen.in_spelling(each.text_begin);
        each.text_end = seen.in_spelling(each.text_end);
    }
    return out;
}

/// It reads texts as `Element`s.
template <class Pattern, class Element, class Costs>
class matcher_for final : public searcher_for<Pattern, Element, Costs, matcher> {
    using base = searcher_for<Pattern, Element, Costs, matcher>;
    using base::is_grammar;
    using base::is_language;
    using base::ready_;
    using view = text_view<Element>;
    static constexpr number unbounded = std::numeric_limits<number>::infinity();

public:
    matcher_for(const Pattern& pattern, const Costs& costs, const call_flags& asked)
        : base(pattern, costs, asked), asked_(&asked) {}

    [[nodiscard]] std::vector<std::optional<number>>
    distances(const std::vector<std::string_view>& texts) const override {
        std::vector<decltype(view::elements)> views;
        views.reserve(texts.size());
        for (const std::string_view text : texts) {
            views.push_back(view(text).elements);
        }
        std::vector<std::optional<number>> all;
        try {
            for (const auto& found : nm::distances(ready_, views)) {
                all.push_back(found ? std::optional(static_cast<number>(*found)) : std::nullopt);
            }
        } catch (const nm::unbounded_error&) {
            for (const std::string_view text : texts) {
                all.push_back(texts.size() == 1 ? -unbounded : distances({text})[0]);
            }
        }
        return all;
    }

    [[nodiscard]] repair_list align(std::string_view text,
                                    [[maybe_unused]] bool reverse) const override {
        const view seen(text);
        repair_list all;
        if constexpr (is_grammar) {
            if (asked_->bound || asked_->alternatives > 1) {
                for (const auto& found : nm::repairs(ready_, seen.elements, asked_->alternatives)) {
                    all.found.push_back(with_tree(found, seen, asked_->tree));
                }
            }
            // Only a call without a bound says where a text that has no repair breaks.
            if (!asked_->bound && all.found.empty()) {
                try {
                    all.found.push_back(with_tree(nm::align(ready_.pattern(), seen.elements,
                                                            ready_.costs(), ready_.settings()),
                                                  seen, asked_->tree));
                } catch (const nm::no_answer_error& fault) {
                    all.why_none = fault.what();
                    // A repair of tokens that cannot be written as text stays an error.
                    if (!all.why_none.starts_with("there is no answer")) {
                        throw;
                    }
                }
            }
        } else if (const auto found =
                       nm::align(ready_.pattern(), seen.elements, ready_.max_cost(), ready_.costs(),
                                 for_strand(ready_.settings(), reverse))) {
            all.found.push_back({in_spelling<is_language>(*found, seen)});
        }
        return all;
    }

    [[nodiscard]] bool occurs(std::string_view text, number cap) const override {
        return !this->search(text, listing::any_end_per_line, cap).empty();
    }

private:
    const call_flags* asked_;
};

template <class Element, class Pattern>
std::shared_ptr<const matcher> make_matcher(const Pattern& pattern, const cost_model& model) {
    const auto make = [&]<class Costs>(const Costs& costs) -> const matcher* {
        return new matcher_for<Pattern, Element, Costs>(pattern, costs, model.asked());
    };
    return std::shared_ptr<const matcher>(
        model.visit<std::same_as<Pattern, std::string_view>>(make));
}

} // namespace cli
