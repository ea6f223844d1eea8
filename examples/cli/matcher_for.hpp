#pragma once

#include "cost_models.hpp"
#include "matcher.hpp"

#include <nearmatch/nearmatch.hpp>

#include <cmath>
#include <concepts>
#include <limits>
#include <span>
#include <utility>

namespace cli {

/// A spelling as the library's text, with the offsets of each in the other.
template <class Element>
struct text_view {
    explicit text_view(std::string_view text)
        : elements(static_cast<const Element*>(static_cast<const void*>(text.data())),
                   text.size()) {}

    static std::size_t in_spelling(std::size_t offset) { return offset; }
    static std::size_t in_elements(std::size_t offset) { return offset; }

    std::span<const Element> elements;
};

/// Each word has a space after it, and a newline is a word.
template <>
struct text_view<std::string_view> {
    explicit text_view(std::string_view text) {
        while (starts.back() < text.size()) {
            const std::size_t at = starts.back();
            elements.push_back(text.substr(at, text[at] == '\n' ? 1 : text.find(' ', at) - at));
            starts.push_back(at + elements.back().size() + (text[at] == '\n' ? 0 : 1));
        }
    }

    [[nodiscard]] std::size_t in_spelling(std::size_t offset) const { return starts[offset]; }
    [[nodiscard]] std::size_t in_elements(std::size_t offset) const {
        return static_cast<std::size_t>(std::lower_bound(starts.begin(), starts.end(), offset) -
                                        starts.begin());
    }

    std::vector<std::string_view> elements;
    std::vector<std::size_t> starts{0};
};

/// It reads texts as `Element`s.
template <class Pattern, class Element, class Costs>
class matcher_for final : public matcher {
    using cost = nm::cost_t<Costs>;
    using alignment = nm::alignment<number>;
    using view = text_view<Element>;
    static constexpr bool is_grammar = std::same_as<Pattern, nm::grammar>;
    static constexpr number unbounded = std::numeric_limits<number>::infinity();

public:
    matcher_for(const Pattern& pattern, const Costs& costs, number scale, const request& asked)
        : ready_(prepared(pattern, scaled_bound<cost>(asked, scale), costs, asked)), scale_(scale),
          flags_(asked.grammar) {}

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
                all.push_back(found ? std::optional(unscaled(*found)) : std::nullopt);
            }
        } catch (const nm::unbounded_error&) {
            for (const std::string_view text : texts) {
                all.push_back(texts.size() == 1 ? -unbounded : distances({text})[0]);
            }
        }
        return all;
    }

    [[nodiscard]] std::vector<repaired> align(std::string_view text) const override {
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
                    each.cost /= static_cast<double>(scale_);
                    each.text_begin = seen.in_spelling(each.text_begin);
                    each.text_end = seen.in_spelling(each.text_end);
                }
            }
        } else if (const auto found = nm::align(ready_, seen.elements)) {
            all.push_back({plain(*found, seen)});
        }
        return all;
    }

    [[nodiscard]] std::optional<alignment> align_part(std::string_view line, std::size_t begin,
                                                      std::size_t end) const override {
        if (ready_.settings().mode == nm::mode::overlap ||
            ready_.settings().mode == nm::mode::local) {
            return std::nullopt;
        }
        try {
            const view seen(line);
            const nm::match<number> part{seen.in_elements(begin), seen.in_elements(end),
                                         std::max<number>(ready_.max_cost(), 0)};
            const auto found = nm::align_match(ready_, seen.elements, part);
            return static_cast<number>(found.cost) <= ready_.max_cost()
                       ? std::optional(plain(found, seen))
                       : std::nullopt;
        } catch (const nm::no_answer_error&) {
            return std::nullopt;
        }
    }

    [[nodiscard]] std::vector<nm::match<number>> search(std::string_view lines, listing wanted,
                                                        number cap) const override {
        const view seen(lines);
        // The cap has been divided by the scale, which may have rounded it.
        const number bound =
            std::min(ready_.max_cost(), cap * scale_ + std::abs(cap * scale_) * 1e-17L);
        std::vector<nm::match<number>> all;
        // A line's occurrences hold its cheapest end, and a grammar finds them with less work.
        if (wanted == listing::occurrences || (is_grammar && wanted != listing::all_ends)) {
            nm::search(ready_.pattern(), seen.elements, bound, ready_.costs(), ready_.settings(),
                       [&](const nm::match<cost>& found) {
                           all.push_back({seen.in_spelling(found.begin),
                                          seen.in_spelling(found.end), unscaled(found.cost)});
                       });
            return all;
        }
        // After it has left a line early, it goes on in pieces, so that leaving another wastes
        // little.
        for (std::size_t from = list_ends(lines, seen, 0, wanted, bound, all);
             from < lines.size();) {
            const std::size_t end = std::min(lines.find('\n', from + 65536), lines.size() - 1) + 1;
            from = list_ends(lines.substr(0, end), seen, from, wanted, bound, all);
        }
        return all;
    }

private:
    /// Ends a search whose line needs no further look.
    struct line_done {};

    static auto prepared(const Pattern& pattern, number bound, const Costs& costs,
                         const request& asked) {
        nm::options settings = asked.settings;
        settings.by_line = true;
        settings.trees = asked.grammar.tree != tree_form::none;
        return nm::prepare(pattern, bound, costs, settings);
    }

    /// Appends the ends in the lines from this offset. Returns where to go on, which is before
    /// their
    /// end only if it has left a long line early.
    std::size_t list_ends(std::string_view lines, const view& seen, std::size_t from,
                          listing wanted, number bound, std::vector<nm::match<number>>& all) const {
        const std::size_t first = seen.in_elements(from);
        std::size_t line_end = 0;
        std::size_t in_line = 0;
        cost least{};
        const auto take = [&](const nm::match_end<cost>& found) {
            const std::size_t end = seen.in_spelling(first + found.end);
            if (end > line_end) {
                line_end = wanted == listing::all_ends
                               ? end
                               : std::min(lines.find('\n', end), lines.size());
                in_line = 0;
                all.emplace_back();
            }
            if (++in_line == 1 || found.cost < least) {
                least = found.cost;
                all.back() = {end, end, unscaled(least)};
            }
            // Starting again takes as long as reading a megabyte without ends, or some hundred
            // ends.
            if (wanted == listing::any_end_per_line &&
                line_end - end > (in_line > 256 ? 4096 : 1U << 20U)) {
                throw line_done();
            }
        };
        try {
            nm::search_ends(
                ready_.pattern(),
                std::span(seen.elements).subspan(first, seen.in_elements(lines.size()) - first),
                bound, ready_.costs(), ready_.settings(), take);
            return lines.size();
        } catch (const line_done&) {
            return line_end + 1;
        }
    }

    [[nodiscard]] number unscaled(cost value) const { return static_cast<number>(value) / scale_; }

    template <class Found>
    [[nodiscard]] alignment plain(const Found& found, const view& seen) const {
        std::string member;
        if constexpr (std::same_as<Element, std::string_view>) {
            for (const std::string& word : found.pattern_string) {
                member.append(member.empty() ? "" : " ").append(word);
            }
        } else if constexpr (is_grammar || nm::regular_pattern<Pattern>) {
            member.reserve(found.pattern_string.size());
            for (const auto unit : found.pattern_string) {
                if (std::cmp_greater(+unit, 0xFF)) {
                    throw failure("the nearest member has a symbol that is no byte; drop --bytes");
                }
                member += static_cast<char>(unit);
            }
        }
        std::vector<nm::edit> runs = found.runs;
        for (nm::edit& run : runs) {
            run.text_begin = seen.in_spelling(run.text_begin);
            run.text_end = seen.in_spelling(run.text_end);
        }
        return {unscaled(found.cost),
                found.pattern_begin,
                found.pattern_end,
                seen.in_spelling(found.text_begin),
                seen.in_spelling(found.text_end),
                std::move(member),
                "",
                std::move(runs)};
    }

    decltype(nm::prepare(std::declval<const Pattern&>(), number(), std::declval<Costs>())) ready_;
    number scale_;
    grammar_flags flags_;
};

} // namespace cli
