// The letters of a set of strings, and their prices.
#pragma once

#include <nearmatch/pricing/policy_prices.hpp>
#include <nearmatch/sets/filter/edit_terms.hpp>
#include <nearmatch/strings/input/encoder.hpp>

namespace nearmatch::detail {

/// Each kind of pattern specialises it. `spell` lists the probes. `with_prices(costs, encode, work,
/// use)` calls `encode(encoder)`, which adds the text, and then `use(letter_prices, codes)`.
template <class Pattern>
class set_letters {
    using element = element_t<Pattern>;
    using own_symbol = element_symbol_t<element>;

public:
    void spell(const std::vector<Pattern>& patterns, probe_list& out) {
        const options unlimited{.memory_limit = ~std::size_t{0}};
        workspace work(unlimited);
        alphabet<own_symbol> numbers(work);
        for (const Pattern& each : patterns) {
            out.patterns.push_back({.first_probe = out.probes.size(), .whole = true});
            const auto held = elements(each);
            for_each_symbol<element>(held, [&](const own_symbol& symbol, std::size_t /*at*/) {
                const code known = numbers.find(symbol);
                out.spelling.push_back(
                    known != numbers.absent ? known : numbers.add(symbols_.push_back(symbol)));
            });
            out.end_probe();
            out.patterns.back().longest = out.probes.back().size;
        }
        out.letters = symbols_.size();
    }

    template <class Element, class Costs, class Encode, class Use>
    void with_prices(const Costs& costs, const Encode& encode, workspace& work,
                     const Use& use) const {
        using coder = symbol_encoder<common_symbol<element, Element>, Costs>;
        coder input(costs, work);
        input.set_pattern(span<const own_symbol>(symbols_));
        encode(input);
        const policy_prices<double, Costs, coder> source(
            costs, input, lasting_units<cost_t<Costs, typename coder::symbol_type>>(costs));
        const code_view codes = input.pattern();
        const auto pair = [&](letter_id a, code b) { return source.pair(codes[a], b); };
        const auto equal = [&](letter_id a, code b) { return source.equal(codes[a], b); };
        const auto extend = [&](gap_side side, std::size_t line, code symbol) {
            // A constant price is asked for even if the set has no letter.
            const bool is_letter = side == gap_side::deletion && source.terms(side).per_symbol;
            return source.extend(side, line, is_letter ? codes[symbol] : symbol);
        };
        use(letter_prices{&source, pair, equal, extend,
                          uniform_model<Costs> ? input.pattern_alphabet() + 1
                                               : input.text_alphabet(),
                          uniform_model<Costs> ? &codes : nullptr},
            input.text());
    }

private:
    heap_vector<own_symbol> symbols_;
};

} // namespace nearmatch::detail
