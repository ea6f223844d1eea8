#pragma once

#include "cost_models.hpp"
#include "matcher.hpp"

#include <nearmatch/nearmatch.hpp>

#include <cmath>
#include <concepts>
#include <limits>
#include <span>

namespace cli {

/// It reads texts as `Element`s.
template <class Pattern, class Element, class Costs>
class matcher_for final : public matcher {
    using cost = nm::cost_t<Costs>;
    using alignment = nm::alignment<number>;
    static constexpr number unbounded = std::numeric_limits<number>::infinity();

public:
    matcher_for(Pattern pattern, Costs costs, number scale, const request& asked)
        : pattern_(std::move(pattern)), costs_(std::move(costs)), scale_(scale),
          settings_(asked.settings), bound_(asked.bound.value_or(unbounded) * scale) {
        settings_.by_line = true;
        // A decimal such as 0.3 may be stored just below itself.
        if (std::integral<cost> && std::abs(bound_ - std::round(bound_)) < 1e-9L) {
            bound_ = std::round(bound_);
        }
    }

    [[nodiscard]] std::vector<std::optional<number>>
    distances(const std::vector<std::string_view>& texts) const override {
        std::vector<std::span<const Element>> views(texts.size());
        std::transform(texts.begin(), texts.end(), views.begin(), view);
        std::vector<std::optional<number>> all;
        try {
            for (const auto& found : nm::distances(pattern_, views, bound_, costs_, settings_)) {
                all.push_back(found ? std::optional(unscaled(*found)) : std::nullopt);
            }
        } catch (const nm::unbounded_error&) {
            for (const std::string_view text : texts) {
                all.push_back(texts.size() == 1 ? -unbounded : distances({text})[0]);
            }
        }
        return all;
    }

    [[nodiscard]] std::optional<alignment> align(std::string_view text) const override {
        const auto found = nm::align(pattern_, view(text), bound_, costs_, settings_);
        return found ? std::optional(plain(*found)) : std::nullopt;
    }

    [[nodiscard]] std::optional<alignment> align_part(std::string_view line, std::size_t begin,
                                                      std::size_t end) const override {
        if (settings_.mode == nm::mode::overlap || settings_.mode == nm::mode::local) {
            return std::nullopt;
        }
        try {
            const nm::match<number> part{begin, end, std::max<number>(bound_, 0)};
            const auto found = nm::align_match(pattern_, view(line), part, costs_, settings_);
            return static_cast<number>(found.cost) <= bound_ ? std::optional(plain(found))
                                                             : std::nullopt;
        } catch (const nm::no_answer_error&) {
            return std::nullopt;
        }
    }

    [[nodiscard]] std::vector<nm::match<number>> search(std::string_view lines,
                                                        listing wanted) const override {
        std::vector<nm::match<number>> all;
        if (wanted == listing::occurrences) {
            nm::search(pattern_, view(lines), bound_, costs_, settings_,
                       [&](const nm::match<cost>& found) {
                           all.push_back({found.begin, found.end, unscaled(found.cost)});
                       });
            return all;
        }
        std::size_t line_end = 0;
        cost least{};
        nm::search_ends(pattern_, view(lines), bound_, costs_, settings_,
                        [&](const nm::match_end<cost>& found) {
                            if (found.end > line_end) {
                                line_end = wanted == listing::all_ends
                                               ? found.end
                                               : lines.find('\n', found.end);
                                all.emplace_back();
                            } else if (least <= found.cost) {
                                return;
                            }
                            least = found.cost;
                            all.back() = {found.end, found.end, unscaled(least)};
                        });
        return all;
    }

private:
    static std::span<const Element> view(std::string_view text) {
        return {static_cast<const Element*>(static_cast<const void*>(text.data())), text.size()};
    }

    [[nodiscard]] number unscaled(cost value) const { return static_cast<number>(value) / scale_; }

    template <class Found>
    [[nodiscard]] alignment plain(const Found& found) const {
        std::string member;
        if constexpr (nm::regular_pattern<Pattern>) {
            for (const auto unit : found.pattern_string) {
                member += static_cast<char>(unit);
            }
        }
        return {unscaled(found.cost),
                found.pattern_begin,
                found.pattern_end,
                found.text_begin,
                found.text_end,
                member,
                "",
                found.runs};
    }

    Pattern pattern_;
    Costs costs_;
    number scale_;
    nm::options settings_;
    number bound_;
};

} // namespace cli
