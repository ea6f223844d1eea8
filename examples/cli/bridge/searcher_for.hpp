#pragma once

#include "cli/bridge/cost_models.hpp"
#include "cli/bridge/matcher.hpp"
#include "cli/bridge/text_view.hpp"

namespace cli {

template <class Pattern>
const Pattern& pattern_at(const Pattern& only, std::size_t /*index*/) {
    return only;
}

template <class Pattern>
const Pattern& pattern_at(const nm::pattern_set<Pattern>& all, std::size_t index) {
    return all[index];
}

/// The gaps of a `reverse` strand lie to the other side.
inline nm::options for_strand(nm::options settings, bool reverse) {
    const bool right = reverse == (settings.gaps == nm::gap_placement::left);
    settings.gaps = right ? nm::gap_placement::right : nm::gap_placement::left;
    return settings;
}

/// An alignment with the offsets of the spelling. Only a language `HasMember` for its
/// `pattern_string`.
template <bool HasMember, class Found, class Element>
nm::alignment<number> in_spelling(const Found& found, const text_view<Element>& seen) {
    std::string member;
    if constexpr (std::same_as<Element, std::string_view>) {
        for (const std::string& word : found.pattern_string) {
            member.append(member.empty() ? "" : " ").append(word);
        }
    } else if constexpr (HasMember) {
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
    return {static_cast<number>(found.cost),
            found.pattern_begin,
            found.pattern_end,
            seen.in_spelling(found.text_begin),
            seen.in_spelling(found.text_end),
            std::move(member),
            "",
            std::move(runs)};
}

/// It reads texts as `Element`s. The pattern may be a set.
template <class Pattern, class Element, class Costs, class Base = searcher>
class searcher_for : public Base {
    using cost = nm::cost_t<Costs>;
    using alignment = nm::alignment<number>;
    using view = text_view<Element>;
    using single = std::remove_cvref_t<decltype(pattern_at(std::declval<Pattern>(), 0))>;
    using call =
        decltype(nm::prepare(std::declval<const Pattern&>(), number(), std::declval<Costs>()));
    static constexpr bool is_set = !std::same_as<Pattern, single>;

public:
    searcher_for(const Pattern& pattern, const Costs& costs, const call_flags& asked)
        : ready_(prepared(pattern, bound_of<cost>(asked), costs, asked)) {}

    [[nodiscard]] std::vector<occurrence> search(std::string_view lines, listing wanted,
                                                 number cap) const override {
        // The tables of the usual bound are kept from block to block.
        const call ready = cap < ready_.max_cost() ? nm::prepare(ready_.pattern(), cap,
                                                                 ready_.costs(), ready_.settings())
                                                   : ready_;
        const view seen(lines);
        std::vector<occurrence> all;
        // A line's occurrences hold its cheapest end, and a grammar finds them with less work.
        if (wanted == listing::occurrences || (is_grammar && wanted != listing::all_ends)) {
            nm::search(ready, seen.elements, [&](const auto& found) -> void {
                all.push_back({seen.in_spelling(found.begin), seen.in_spelling(found.end),
                               static_cast<number>(found.cost), pattern_of(found)});
            });
        } else if (wanted == listing::any_end_per_line) {
            list_any_ends(ready, lines, all);
        } else {
            list_ends(ready, lines, 0, wanted == listing::all_ends, all);
        }
        return all;
    }

    [[nodiscard]] alignment align_match(std::string_view line, const occurrence& found,
                                        bool reverse) const override {
        const view seen(line);
        const nm::match<number> part{seen.in_elements(found.begin), seen.in_elements(found.end),
                                     found.cost};
        return in_spelling<is_language>(nm::align_match(pattern_at(ready_.pattern(), found.pattern),
                                                        seen.elements, part, ready_.costs(),
                                                        for_strand(ready_.settings(), reverse)),
                                        seen);
    }

    [[nodiscard]] std::optional<number> empty_cost(std::string_view line) const override {
        std::size_t patterns = frees_pattern(ready_.settings()) ? 0 : 1;
        if constexpr (is_set) {
            patterns *= ready_.pattern().size();
        }
        const view seen(line);
        std::optional<cost> least;
        for (std::size_t k = 0; k < patterns; ++k) {
            try {
                const cost found =
                    nm::align_match(pattern_at(ready_.pattern(), k), seen.elements,
                                    nm::match<number>{0, 0, std::max<number>(ready_.max_cost(), 0)},
                                    ready_.costs(), ready_.settings())
                        .cost;
                least = std::min(least.value_or(found), found);
            } catch (const nm::no_answer_error&) { // Then this pattern has no empty match.
            }
        }
        return least && static_cast<number>(*least) <= ready_.max_cost()
                   ? std::optional(static_cast<number>(*least))
                   : std::nullopt;
    }

protected:
    static constexpr bool is_language = !std::convertible_to<single, std::string_view>;
    static constexpr bool is_grammar = std::same_as<Pattern, nm::grammar>;

    call ready_;

private:
    static auto prepared(const Pattern& pattern, number bound, const Costs& costs,
                         const call_flags& asked) {
        nm::options settings = asked.settings;
        settings.by_line = true;
        settings.trees = asked.tree != tree_form::none;
        return nm::prepare(pattern, bound, costs, settings);
    }

    template <class Found>
    static std::size_t pattern_of([[maybe_unused]] const Found& found) {
        if constexpr (is_set) {
            return found.pattern;
        } else {
            return 0;
        }
    }

    /// Appends the ends in the lines from this offset on: all, or the cheapest of each line.
    static void list_ends(const call& ready, std::string_view lines, std::size_t from, bool each,
                          std::vector<occurrence>& all) {
        const view seen(lines.substr(from));
        std::size_t line_end = 0;
        nm::search_ends(ready, seen.elements, [&](const auto& found) -> void {
            const std::size_t end = from + seen.in_spelling(found.end);
            const occurrence next{end, end, static_cast<number>(found.cost), pattern_of(found)};
            if (each || end > line_end) {
                line_end = each ? end : std::min(lines.find('\n', end), lines.size());
                all.push_back(next);
            } else if (next.cost < all.back().cost) {
                all.back() = next;
            }
        });
    }

    /// Short lines are searched together, and a long one only up to its first match.
    static void list_any_ends(const call& ready, std::string_view lines,
                              std::vector<occurrence>& all) {
        constexpr std::size_t long_line = 4096;
        for (std::size_t from = 0, at = 0; from < lines.size(); from = at) {
            for (std::size_t newline = 0;
                 at < lines.size() &&
                 (newline = lines.substr(at, long_line).rfind('\n')) < long_line;) {
                at += newline + 1;
            }
            list_ends(ready, lines.substr(0, at), from, false, all);
            const std::size_t end = std::min(lines.find('\n', at), lines.size());
            if (at < end && nm::contains(ready, view(lines.substr(at, end - at)).elements)) {
                all.push_back({end, end, 0, 0});
            } else if (at < end && may_end_empty(ready)) {
                list_ends(ready, lines.substr(0, end), at, false, all);
            }
            at = end + 1;
        }
    }

    /// False if no empty match, which `contains` does not see, lies beside any two kinds of symbol.
    static bool may_end_empty(const call& ready) {
        std::vector<occurrence> found;
        try {
            list_ends(ready, "aa  a\n \n", 0, true, found);
        } catch (const nm::symbol_error&) {
            return true;
        }
        return !found.empty();
    }
};

template <class Pattern>
std::shared_ptr<const searcher> make_set_searcher(const nm::pattern_set<Pattern>& patterns,
                                                  const cost_model& model) {
    // A `make_shared` for each type of costs would take far longer to compile.
    const auto make = [&]<class Costs>(const Costs& costs) -> const searcher* {
        return new searcher_for<nm::pattern_set<Pattern>, char, Costs>(patterns, costs,
                                                                       model.asked());
    };
    return std::shared_ptr<const searcher>(model.visit<!std::same_as<Pattern, nm::regex>>(make));
}

} // namespace cli
