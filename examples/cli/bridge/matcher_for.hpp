#pragma once

#include "cli/bridge/searcher_for.hpp"

namespace cli {

/// It reads texts as `Element`s.
template <class Pattern, class Element, class Costs>
class matcher_for final : public searcher_for<Pattern, Element, Costs, matcher> {
    using base = searcher_for<Pattern, Element, Costs, matcher>;
    using base::is_grammar;
    using base::plain;
    using base::ready_;
    using view = text_view<Element>;
    static constexpr number unbounded = std::numeric_limits<number>::infinity();

public:
    matcher_for(const Pattern& pattern, const Costs& costs, const request& asked)
        : base(pattern, costs, asked), flags_(asked.grammar) {}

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

    [[nodiscard]] std::vector<repaired> align(std::string_view text,
                                              [[maybe_unused]] bool reverse) const override {
        const view seen(text);
        std::vector<repaired> all;
        if constexpr (is_grammar) {
            for (const auto& found : nm::repairs(ready_, seen.elements, flags_.alternatives)) {
                all.push_back({plain(found, seen),
                               flags_.tree == tree_form::outline ? nm::outline(found)
                               : flags_.tree == tree_form::dot   ? nm::to_dot(found)
                                                                 : "",
                               found.mistakes});
                for (nm::found_mistake& each : all.back().mistakes) {
                    each.text_begin = seen.in_spelling(each.text_begin);
                    each.text_end = seen.in_spelling(each.text_end);
                }
            }
        } else if (const auto found = nm::align(ready_.pattern(), seen.elements, ready_.max_cost(),
                                                ready_.costs(), this->settings_for(reverse))) {
            all.push_back({plain(*found, seen)});
        }
        return all;
    }

    [[nodiscard]] bool occurs(std::string_view text, number cap) const override {
        return !this->search(text, listing::any_end_per_line, cap).empty();
    }

    [[nodiscard]] std::string why_no_answer([[maybe_unused]] std::string_view text) const override {
        if constexpr (is_grammar) {
            try {
                static_cast<void>(nm::align(ready_.pattern(), view(text).elements, ready_.costs(),
                                            ready_.settings()));
            } catch (const nm::no_answer_error& fault) {
                return fault.what();
            }
        }
        return "";
    }

private:
    grammar_flags flags_;
};

} // namespace cli
