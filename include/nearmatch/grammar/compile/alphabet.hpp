// The kinds of symbol that a grammar can tell apart, which are the columns of its tables.
//
// Two symbols are of one kind if each terminal and each condition has both or neither, and both or
// neither is a letter, which the rules for ties ask. The first kinds are the marks of a text.
#pragma once

#include <nearmatch/core/character_classes.hpp>
#include <nearmatch/grammar/compile/stack_machine.hpp>

namespace nearmatch::detail {

using kind_id = std::uint32_t;

constexpr kind_id kind_of(text_mark mark) {
    return static_cast<kind_id>(mark);
}

struct grammar_alphabet {
    static constexpr kind_id marks = 4;

    [[nodiscard]] std::size_t size() const { return samples.size(); }

    [[nodiscard]] kind_id operator()(char32_t symbol) const {
        if (symbol < ascii.size()) {
            return ascii[symbol];
        }
        return kinds[static_cast<std::size_t>(
            std::upper_bound(firsts.begin(), firsts.end(), symbol) - firsts.begin() - 1)];
    }

    /// Whether the symbols of this kind are members. The end of the text is no symbol.
    [[nodiscard]] bool in(const symbol_set& members, kind_id kind) const {
        return kind != kind_of(text_mark::end) && members.contains(samples[kind]);
    }

    /// The same for a condition, which also sees the marks.
    [[nodiscard]] bool seen_in(const symbol_set& members, kind_id kind) const {
        const auto sees = [&](text_mark mark) { return members.contains(mark_symbol(mark)); };
        return in(members, kind) || (kind < marks && sees(static_cast<text_mark>(kind))) ||
               (kind == kind_of(text_mark::outdents) && sees(text_mark::outdent));
    }

    /// The symbols from `firsts[k]` up to the next are of the kind `kinds[k]`.
    heap_vector<char32_t> firsts;
    heap_vector<kind_id> kinds;
    std::array<kind_id, 128> ascii{};
    /// A symbol of each kind.
    heap_vector<char32_t> samples;
    /// Some condition looks at indentation.
    bool sees_layout = false;
};

/// The coarsest kinds that split none of the sets.
template <class = lazy>
grammar_alphabet alphabet_for(span<const symbol_set* const> sets) {
    grammar_alphabet made;
    heap_vector<char32_t>& firsts = made.firsts;
    firsts.push_back(0);
    for (const symbol_set* each : sets) {
        for (const symbol_range r : ranges_of(*each)) {
            firsts.append(std::array<char32_t, 2>{r.first, r.last + 1});
        }
    }
    std::sort(firsts.begin(), firsts.end());
    firsts.truncate(std::unique(firsts.begin(), firsts.end()));

    // Each set moves its part of a block to a new block.
    heap_vector<std::uint32_t> blocks(firsts.size());
    heap_vector<std::uint32_t> moved(1);
    for (const symbol_set* each : sets) {
        const std::size_t known = moved.size();
        for (const symbol_range r : ranges_of(*each)) {
            auto k = static_cast<std::size_t>(
                std::lower_bound(firsts.begin(), firsts.end(), r.first) - firsts.begin());
            for (; k < firsts.size() && firsts[k] <= r.last; ++k) {
                if (moved[blocks[k]] < known) {
                    moved[blocks[k]] = static_cast<std::uint32_t>(moved.size());
                    moved.push_back(0);
                }
                blocks[k] = moved[blocks[k]];
            }
        }
    }
    made.samples.assign(grammar_alphabet::marks, U'\n');
    heap_vector<kind_id> numbers(moved.size());
    for (std::size_t k = 0; k < firsts.size(); ++k) {
        if (numbers[blocks[k]] == 0) {
            numbers[blocks[k]] = static_cast<kind_id>(made.size());
            made.samples.push_back(firsts[k]);
        }
        made.kinds.push_back(numbers[blocks[k]]);
        for (std::size_t symbol = firsts[k]; symbol < made.ascii.size(); ++symbol) {
            made.ascii[symbol] = made.kinds.back();
        }
    }
    return made;
}

template <class = lazy>
grammar_alphabet alphabet_of(const stack_machine& machine, const rule_network& network) {
    heap_vector<const symbol_set*> sets;
    if (!network.readings) {
        sets.push_back(&letters_and_digits());
    }
    for (const symbol_class& each : machine.terminals) {
        sets.push_back(&each.members);
    }
    const symbol_set layout =
        symbol_set::range(mark_symbol(text_mark::outdents), mark_symbol(text_mark::indent));
    bool sees_layout = false;
    for (const compiled_condition& condition : network.conditions) {
        for (const symbol_class& each : condition.terminals) {
            sets.push_back(&each.members);
            sees_layout = sees_layout || !(each.members & layout).empty();
        }
    }
    const std::array<symbol_set, 4> spaces{U' ', U'\t', U'\r', U'\n'};
    for (std::size_t k = 0; !network.conditions.empty() && k < spaces.size(); ++k) {
        sets.push_back(&spaces[k]);
    }
    grammar_alphabet made = alphabet_for(sets);
    made.sees_layout = sees_layout;
    return made;
}

} // namespace nearmatch::detail
