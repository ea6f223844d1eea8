// Decides the conditions of a grammar's readings, one symbol of the text at a time.
//
// A condition looks for a regular language. This is the subset construction on all of them, carried
// out only as far as texts lead.
#pragma once

#include <nearmatch/grammar/input/text_kinds.hpp>

namespace nearmatch::detail {

template <class = lazy>
class condition_automaton {
public:
    using state = std::uint32_t;
    /// Two states give the verdict. In every other state the condition is undecided, and reading
    /// `text_mark::end` always decides it.
    static constexpr state fails = 0;
    static constexpr state holds = 1;

    condition_automaton(span<const compiled_condition> conditions, const grammar_alphabet& alphabet,
                        std::pmr::memory_resource* memory)
        : conditions_(conditions), alphabet_(&alphabet), sets_(memory), starts_(memory),
          next_(memory) {
        for (char32_t each = 0; each < conditions.size(); ++each) {
            starts_.push_back(state_of(each, std::u32string(1, 0)));
        }
    }

    [[nodiscard]] state start(std::uint32_t condition) const { return starts_[condition]; }
    /// How many transitions it has room for.
    [[nodiscard]] std::size_t size() const { return next_.size(); }

    state after(state from, kind_id kind) {
        if (from <= holds) {
            return from;
        }
        const std::size_t place = (from - first_set) * alphabet_->size() + kind;
        if (next_[place] == unknown) {
            const state to = work_out(sets_.entries()[from - first_set].key, kind);
            next_[place] = to;
        }
        return next_[place];
    }

private:
    static constexpr state first_set = 2;
    static constexpr state unknown = 0xFFFFFFFF;

    state work_out(const std::u32string& from, kind_id kind) {
        const compiled_condition& condition = conditions_[from.back()];
        std::u32string to;
        for (std::size_t k = 0; k + 1 < from.size(); ++k) {
            for (const rule_arc each : condition.states[from[k]].arcs) {
                if (alphabet_->seen_in(condition.terminals[each.label].members, kind) &&
                    (kind != kind_of(text_mark::end) || condition.states[each.to].final)) {
                    to += static_cast<char32_t>(each.to);
                }
            }
        }
        sort_unique(to);
        return state_of(from.back(), std::move(to));
    }

    /// The set has states of the condition's automaton, in order. Its key ends in the condition's
    /// number.
    state state_of(char32_t asked, std::u32string set) {
        const compiled_condition& condition = conditions_[asked];
        const bool found = std::any_of(set.begin(), set.end(),
                                       [&](char32_t q) { return condition.states[q].final; });
        if (found || set.empty()) {
            return found == condition.negated ? fails : holds;
        }
        set.push_back(asked);
        const state number = sets_.number(std::move(set)).value;
        next_.resize(sets_.size() * alphabet_->size(), unknown);
        return first_set + number;
    }

    span<const compiled_condition> conditions_;
    const grammar_alphabet* alphabet_;
    hash_map<std::u32string, state> sets_;
    scratch_vector<state> starts_;
    scratch_vector<state> next_;
};

/// The conditions at the offsets of one text.
template <class = lazy>
class text_conditions {
public:
    /// With `by_line`, the text ends at each line feed.
    text_conditions(const rule_network& network, const grammar_alphabet& alphabet,
                    const coded_text& text, bool by_line, workspace& work)
        : automaton_(network.conditions, alphabet, &work), kinds_(text_kinds(alphabet, text, work)),
          last_(network.conditions.size(), &work) {
        for (std::size_t k = 0; by_line && k < text.size(); ++k) {
            kinds_[k] = text[k] == U'\n' ? kind_of(text_mark::end) : kinds_[k];
        }
    }

    /// Takes from the budget for a long look ahead.
    bool holds(std::uint32_t condition, std::size_t offset, std::int64_t& budget) {
        answer& known = last_[condition];
        if (known.offset != offset) {
            condition_automaton<>::state state = automaton_.start(condition);
            std::size_t at = offset;
            while (state > condition_automaton<>::holds) {
                state = automaton_.after(state, kinds_[at++]);
            }
            budget -= static_cast<std::int64_t>((at - offset) / 16);
            known = {offset, state == condition_automaton<>::holds};
        }
        return known.holds;
    }

private:
    struct answer {
        std::size_t offset = ~std::size_t{0};
        bool holds = false;
    };

    condition_automaton<> automaton_;
    scratch_array<kind_id> kinds_;
    scratch_vector<answer> last_;
};

} // namespace nearmatch::detail
