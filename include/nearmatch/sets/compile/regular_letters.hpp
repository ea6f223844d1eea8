// The letters of a set of regular patterns, and their prices.
#pragma once

#include <nearmatch/automata/filter/counter_problem.hpp>
#include <nearmatch/automata/search/symbol_text.hpp>
#include <nearmatch/sets/compile/string_letters.hpp>

namespace nearmatch::detail {

/// Lists the starts of a pattern's members, as long as they are few. `letter_of` numbers its
/// classes.
template <class = lazy>
void add_probes(const compiled_pattern& pattern, span<const letter_id> letter_of, probe_list& out) {
    constexpr std::size_t most_paths = 16;
    constexpr std::size_t most_letters = 64;
    const nfa& automaton = pattern.forward;
    // A path is its letters, and then the state that it has reached.
    heap_vector<std::u32string> paths{std::u32string(1, 0)};
    for (std::size_t depth = 0;
         depth < std::min(automaton.shortest(), most_letters) && automaton.size() < 4096; ++depth) {
        heap_vector<std::u32string> longer;
        bool spacer = false;
        for (const std::u32string& path : paths) {
            for_each_next_symbol(automaton, path.back(), *std::pmr::new_delete_resource(),
                                 [&](const arc& next) {
                                     spacer = spacer || next.kind == move::skip;
                                     longer.push_back(path).back() =
                                         next.kind == move::skip ? 0 : letter_of[next.label];
                                     longer.back() += static_cast<char32_t>(next.to);
                                 });
        }
        std::sort(longer.begin(), longer.end());
        longer.truncate(std::unique(longer.begin(), longer.end()));
        if (spacer || longer.empty() || longer.size() > most_paths) {
            break;
        }
        paths = std::move(longer);
    }
    const bool plain =
        !automaton.has_assertions() && (pattern.begins & pattern.ends) == assertion::always;
    const std::size_t size = paths[0].size() - 1;
    out.patterns.push_back(
        {out.probes.size(), 0,
         plain ? automaton.longest().value_or(probe_list::unbounded) : probe_list::unbounded});
    for (const std::u32string& path : paths) {
        if (&path == paths.begin() || path.compare(0, size, (&path)[-1], 0, size) != 0) {
            std::for_each(path.begin(), path.end() - 1,
                          [&](letter_id each) { out.spelling.push_back(each); });
            out.end_probe();
        }
    }
    probe_list::pattern& added = out.patterns.back();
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
