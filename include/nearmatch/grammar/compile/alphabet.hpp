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

    /// Like `in`, for the class of a condition, which may also hold marks.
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
    const symbol_partition parts(sets);
    const heap_vector<char32_t>& firsts = parts.firsts;
    grammar_alphabet made{firsts, {}, {}, heap_vector<char32_t>(grammar_alphabet::marks, U'\n')};
    for (std::size_t k = 0; k < firsts.size(); ++k) {
        if (made.kinds.push_back(grammar_alphabet::marks + parts.blocks[k]) == made.size()) {
            made.samples.push_back(firsts[k]);
        }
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
    for (std::size_t k = 0; network.has_conditions() && k < spaces.size(); ++k) {
        sets.push_back(&spaces[k]);
    }
    grammar_alphabet made = alphabet_for(sets);
    made.sees_layout = sees_layout;
    return made;
}

} // namespace nearmatch::detail
