// Either side of a distance between languages, as a stack machine. A regular one never pushes.
#pragma once

#include <nearmatch/automata/compile/compiled_pattern.hpp>
#include <nearmatch/grammar/compile/compiled_grammar.hpp>
#include <nearmatch/pricing/gap_prices.hpp>

namespace nearmatch::detail {

struct language_side {
    stack_machine machine;
    bool regular;
    /// The length of the longest member, or `endless_gap`.
    std::size_t longest;
};

/// Makes the anchors of a pattern hold in its own members. A state also knows which kind of symbol
/// came last, and which kinds may come next.
template <class = lazy>
class anchor_resolver {
public:
    static stack_machine resolve(const compiled_pattern& pattern) {
        anchor_resolver out(pattern);
        out.number({0, neighbour_kind::none, assertion::always});
        for (state_id from = 0; from < out.places_.size(); ++from) {
            const auto [q, last, ahead] = out.places_[from];
            out.machine_.states[from].final = q == pattern.forward.final() &&
                                              (ahead & context_of(last, neighbour_kind::none)) != 0;
            for (const arc& each : pattern.forward.from(q)) {
                if (each.kind == move::symbol) {
                    out.add_symbols(from, each, context_of(last, neighbour_kind::newline) & ahead,
                                    context_of(last, neighbour_kind::other) & ahead);
                } else {
                    const state_id to = out.number({each.to, last, ahead & holding(each)});
                    out.machine_.states[from].calls.push_back({to, no_state});
                }
            }
        }
        out.machine_.terminals = out.classes_.all();
        return std::move(out.machine_);
    }

private:
    struct place {
        state_id state;
        neighbour_kind before;
        contexts allowed;
    };

    explicit anchor_resolver(const compiled_pattern& pattern) : pattern_(&pattern) {}

    static contexts holding(const arc& each) {
        using namespace assertion;
        if (each.kind != move::assertion) {
            return always;
        }
        for (const auto& [holds, spelling] : spellings) {
            if (holds == each.label && holds != line_begin && holds != line_end &&
                holds != text_begin && holds != text_end) {
                throw argument_error("the word boundary " + std::string(spelling) +
                                     " needs a text; a language can have only ^, $, \\A and \\z");
            }
        }
        return each.label;
    }

    state_id number(const place& wanted) {
        const auto [found, added] =
            numbers_.number(std::uint64_t{wanted.state} << 32U |
                            static_cast<std::uint64_t>(wanted.before) << 28U | wanted.allowed);
        if (added) {
            places_.push_back(wanted);
            machine_.states.emplace_back();
        }
        return found;
    }

    void add_symbols(state_id from, const arc& each, contexts newline, contexts other) {
        const symbol_class& all = pattern_->classes[each.label];
        const auto add = [&](const symbol_set& part, neighbour_kind kind) {
            if (!part.empty()) {
                const state_id to = number({each.to, kind, assertion::always});
                const char32_t typical = part.contains(all.typical) ? all.typical : part.sample();
                machine_.states[from].arcs.push_back(
                    {classes_.add({part, typical, all.offset}), to});
            }
        };
        add(newline != 0 ? all.members & U'\n' : symbol_set(), neighbour_kind::newline);
        add(other != 0 ? all.members - U'\n' : symbol_set(), neighbour_kind::other);
    }

    const compiled_pattern* pattern_;
    stack_machine machine_;
    class_list classes_;
    heap_vector<place> places_;
    hash_map<std::uint64_t, state_id> numbers_;
};

template <class = lazy>
language_side side_of(const compiled_pattern& pattern, const options& /*settings*/ = {}) {
    if (!pattern.zones.empty()) {
        throw argument_error("a motif chain needs a text, and cannot be compared with a language");
    }
    const nfa& given = pattern.forward;
    language_side side{{}, true, given.longest().value_or(endless_gap)};
    if (given.has_assertions()) {
        side.machine = anchor_resolver<>::resolve(pattern);
        return side;
    }
    side.machine.states.resize(given.size());
    side.machine.states[given.final()].final = true;
    side.machine.terminals = pattern.classes;
    for (const arc& each : given.arcs()) {
        if (each.kind == move::symbol) {
            side.machine.states[each.from].arcs.push_back({each.label, each.to});
        } else {
            side.machine.states[each.from].calls.push_back({each.to, no_state});
        }
    }
    return side;
}

/// The machine of stack_machine.hpp has the fewest calls, and so the fewest items. But a grammar is
/// taken rule by rule if it is too tangled for that, or has no recursion, so that writing its rules
/// out gains little.
template <class = lazy>
language_side side_of(const compiled_grammar& pattern, const options& settings) {
    const grammar_form& form = pattern.plain_form("a second language");
    const rule_network& network = form.network();
    language_side side{
        {}, false, static_cast<std::size_t>(std::min<double>(network.longest, endless_gap))};
    if (!is_finite(network.longest)) {
        side.machine = form.machine(settings).value_or(stack_machine());
    }
    if (side.machine.states.empty()) {
        side.machine.terminals = network.terminals;
        for (const rule_state& given : network.states) {
            stack_machine::state& made = side.machine.states.emplace_back();
            made.final = given.final;
            for (const rule_arc each : given.arcs) {
                if (each.calls()) {
                    made.calls.push_back({network.starts[each.rule()], each.to});
                } else {
                    made.arcs.push_back(each);
                }
            }
        }
    }
    return side;
}

} // namespace nearmatch::detail
