// The letters of a set of regular patterns, and their prices.
#pragma once

#include <nearmatch/automata/compile/compiled_pattern.hpp>
#include <nearmatch/pricing/class_pricer.hpp>
#include <nearmatch/search/symbol_text.hpp>
#include <nearmatch/sets/compile/string_letters.hpp>

namespace nearmatch::detail {

/// How the members go on after they have left a state for the last time, as long as the ways are
/// few. A path is its labels, and then the state that it has reached. Every member must pass the
/// state.
template <class = lazy>
heap_vector<std::u32string> paths_from(const nfa& automaton, state_id first, bool skips_loops) {
    constexpr std::size_t most_paths = 16;
    constexpr std::size_t most_letters = 64;
    heap_vector<std::u32string> paths{std::u32string(1, first)};
    for (std::size_t depth = 0; depth < most_letters && automaton.size() < 4096; ++depth) {
        heap_vector<std::u32string> longer;
        bool stops = false;
        for (const std::u32string& path : paths) {
            const auto add = [&](const arc& next) {
                stops = stops || next.kind == move::skip;
                if (!skips_loops || next.to > first) {
                    longer.push_back(path).back() = next.label;
                    longer.back() += static_cast<char32_t>(next.to);
                }
            };
            stops = for_each_next_symbol(automaton, path.back(), *std::pmr::new_delete_resource(),
                                         add) ||
                    stops;
        }
        std::sort(longer.begin(), longer.end());
        longer.truncate(std::unique(longer.begin(), longer.end()));
        if (stops || longer.empty() || longer.size() > most_paths) {
            break;
        }
        paths = std::move(longer);
    }
    return paths;
}

/// A guess at how likely one of the paths stands at some place of a text.
template <class = lazy>
double chance_of_paths(span<const std::u32string> paths, span<const symbol_class> classes) {
    double sum = 0;
    for (const std::u32string& path : paths) {
        double chance = 1;
        for (std::size_t k = 0; k + 1 < path.size(); ++k) {
            chance *= std::min(static_cast<double>(classes[path[k]].members.size()) / 16, 1.0);
        }
        sum += chance;
    }
    return sum;
}

/// Lists the starts of a pattern's members. If it is matched against whole lines, any part of them
/// will do, and it takes the rarest: of `\w+ation`, the last five letters. `letter_of` numbers the
/// classes.
template <class = lazy>
void add_probes(const compiled_pattern& pattern, span<const letter_id> letter_of, probe_list& out) {
    const nfa& automaton = pattern.forward;
    const bool plain =
        !automaton.has_assertions() && (pattern.begins & pattern.ends) == assertion::always;
    probe_list::pattern& added = out.patterns.push_back(
        {out.probes.size(), 0,
         plain ? automaton.longest().value_or(probe_list::unbounded) : probe_list::unbounded});
    heap_vector<std::u32string> paths = paths_from(automaton, 0, false);
    // No arc from before such a state leads beyond it. Only one after a choice or a loop can be
    // better.
    state_id reached = 0;
    for (state_id state = 0; added.longest == probe_list::unbounded &&
                             state < std::min<std::size_t>(automaton.final(), 256);
         ++state) {
        const bool branches =
            automaton.from(state).size() > 1 || (state > 0 && automaton.from(state - 1).size() > 1);
        if (reached <= state && branches) {
            heap_vector<std::u32string> others = paths_from(automaton, state, true);
            if (chance_of_paths(others, pattern.classes) <
                chance_of_paths(paths, pattern.classes)) {
                paths = std::move(others);
                added.at_start = false;
            }
        }
        for (const arc& each : automaton.from(state)) {
            reached = std::max(reached, each.to);
        }
    }
    const std::size_t size = paths[0].size() - 1;
    for (const std::u32string& path : paths) {
        if (&path == paths.begin() || path.compare(0, size, (&path)[-1], 0, size) != 0) {
            std::for_each(path.begin(), path.end() - 1,
                          [&](char32_t label) { out.spelling.push_back(letter_of[label]); });
            out.end_probe();
        }
    }
    added.whole = added.probes == 1 && added.longest == size && !automaton.has_zones();
}

/// Makes a `symbol_encoder` give each symbol of the text a code of its own.
struct distinct_symbols {
    static constexpr std::equal_to<> substitution{};
};

template <regular_pattern Pattern>
class set_letters<Pattern> {
public:
    void spell(const std::vector<Pattern>& patterns, probe_list& out) {
        heap_vector<letter_id> letter_of;
        for (const Pattern& each : patterns) {
            letter_of.clear();
            for (const symbol_class& members : compiled(each).classes) {
                letter_of.push_back(classes_.add(members));
            }
            add_probes(compiled(each), letter_of, out);
        }
        out.letters = classes_.all().size();
    }

    template <class Element, class Costs, class Encode, class Use>
    void with_prices(const Costs& costs, const Encode& encode, workspace& work,
                     const Use& use) const {
        const distinct_symbols each_by_itself;
        symbol_encoder<element_symbol_t<Element>, distinct_symbols> input(each_by_itself, work);
        encode(input);
        const auto symbol = [&](code b) {
            return symbol_text(span<const element_symbol_t<Element>>(&input.in_text(b), 1))
                .at(0)
                .symbol;
        };
        const policy_classes<double, Costs> source(costs);
        class_pricer<double> pricer(source, input.text().size(), endless_gap, work);
        const auto pair = [&](letter_id a, code b) {
            pricer.require_known(symbol(b), 0);
            return pricer.pair(classes_.all()[a], symbol(b)).cost;
        };
        const auto equal = [&](letter_id a, code b) {
            const symbol_class& from = classes_.all()[a];
            return pricer.equal_member(from, pricer.pair(from, symbol(b)).member, symbol(b))
                .has_value();
        };
        const auto extend = [&](gap_side side, std::size_t line, code number) {
            if (side == gap_side::insertion || !pricer.deletions.per_symbol) {
                return source.extend(side, line,
                                     source.terms(side).per_symbol ? symbol(number) : 0);
            }
            // The pricer numbers its lines otherwise, so the cheapest stands for each.
            auto least = infinity<double>();
            for (std::size_t each = 0; each < pricer.deletions.opens.size(); ++each) {
                least = std::min(
                    least, pricer.extend(pricer.deletions, classes_.all()[number], each).cost);
            }
            return least;
        };
        use(letter_prices{&source, pair, equal, extend, input.text_alphabet(), nullptr},
            input.text());
    }

private:
    class_list classes_;
};

} // namespace nearmatch::detail
