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
    static constexpr bool is_set = !std::same_as<Pattern, single>;

public:
    searcher_for(const Pattern& pattern, const Costs& costs, const call_flags& asked)
        : ready_(prepared(pattern, bound_of<cost>(asked), costs, asked)) {}

    [[nodiscard]] std::vector<occurrence> search(std::string_view lines, listing wanted,
                                                 number cap) const override {
        const number bound = std::min(ready_.max_cost(), cap);
        std::vector<occurrence> all;
        if constexpr (std::same_as<Pattern, std::string_view>) {
            if (search_near_lines(lines, wanted, bound, all)) {
                return all;
            }
        }
        search_all(lines, wanted, bound, all);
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

    decltype(nm::prepare(std::declval<const Pattern&>(), number(), std::declval<Costs>())) ready_;

private:
    /// Ends a search whose line needs no further look.
    struct line_done {};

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

    /// Unless a match may lie anywhere, a search takes the lines one by one. Their distances share
    /// vector lanes, and so tell far sooner which have a match. Returns false if it does not apply.
    bool search_near_lines(std::string_view lines, listing wanted, number bound,
                           std::vector<occurrence>& all) const {
        const nm::options& settings = ready_.settings();
        if ((settings.mode <= nm::mode::infix && !frees_pattern(settings)) || std::isinf(bound)) {
            return false;
        }
        std::vector<std::span<const char>> each;
        for (std::string_view rest = lines; !rest.empty();
             rest.remove_prefix(std::min(each.back().size() + 1, rest.size()))) {
            each.emplace_back(rest.substr(0, rest.find('\n')));
            if (each.back().size() > 4096) {
                return false;
            }
        }
        if (each.size() < 32) {
            return false;
        }
        const auto costs = nm::distances(ready_.pattern(), each, bound, ready_.costs(), settings);
        for (std::size_t k = 0; k < each.size(); ++k) {
            const std::size_t known = all.size();
            if (costs[k]) {
                search_all({each[k].data(), each[k].size()}, wanted, bound, all);
            }
            for (const auto offset = static_cast<std::size_t>(each[k].data() - lines.data());
                 occurrence & found : std::span(all).subspan(known)) {
                found.begin += offset;
                found.end += offset;
            }
        }
        return true;
    }

    void search_all(std::string_view lines, listing wanted, number bound,
                    std::vector<occurrence>& all) const {
        const view seen(lines);
        // A line's occurrences hold its cheapest end, and a grammar finds them with less work.
        if (wanted == listing::occurrences || (is_grammar && wanted != listing::all_ends)) {
            nm::search(ready_.pattern(), seen.elements, bound, ready_.costs(), ready_.settings(),
                       [&](const auto& found) -> void {
                           all.push_back({seen.in_spelling(found.begin),
                                          seen.in_spelling(found.end),
                                          static_cast<number>(found.cost), pattern_of(found)});
                       });
            return;
        }
        // After it has left a line early, it goes on in pieces, so that leaving another wastes
        // little.
        for (std::size_t from = list_ends(lines, seen, 0, wanted, bound, all);
             from < lines.size();) {
            const std::size_t end = std::min(lines.find('\n', from + 65536), lines.size() - 1) + 1;
            from = list_ends(lines.substr(0, end), seen, from, wanted, bound, all);
        }
    }

    /// Appends the ends in the lines from this offset. Returns where to go on, which is before
    /// their end only if it has left a long line early.
    std::size_t list_ends(std::string_view lines, const view& seen, std::size_t from,
                          listing wanted, number bound, std::vector<occurrence>& all) const {
        const std::size_t first = seen.in_elements(from);
        std::size_t line_end = 0;
        std::size_t in_line = 0;
        cost least{};
        const auto take = [&](const auto& found) -> void {
            const std::size_t end = seen.in_spelling(first + found.end);
            if (end > line_end || wanted == listing::all_ends) {
                line_end = wanted == listing::all_ends
                               ? end
                               : std::min(lines.find('\n', end), lines.size());
                in_line = 0;
                all.emplace_back();
            }
            if (++in_line == 1 || found.cost < least) {
                least = found.cost;
                all.back() = {end, end, static_cast<number>(least), pattern_of(found)};
            }
            // Starting again takes as long as reading a megabyte without ends, or some hundred
            // ends. A set has read its text before it reports anything.
            if (!is_set && wanted == listing::any_end_per_line &&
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
