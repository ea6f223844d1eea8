#pragma once

#include <nearmatch/automata/compile/assertions.hpp>
#include <nearmatch/automata/compile/compiled_pattern.hpp>
#include <nearmatch/automata/compile/constructions.hpp>
#include <nearmatch/automata/compile/graph.hpp>
#include <nearmatch/automata/compile/word_graph.hpp>
#include <nearmatch/search/symbol_text.hpp>

namespace nearmatch {

class regex;

namespace detail {

template <numeric_sequence Word>
std::u32string symbols_of(Word& word) {
    const auto held = elements(word);
    const symbol_text text{span<const element_t<Word>>(held)};
    std::u32string symbols;
    for (std::size_t at = 0; at < text.end(); at += text.at(at).width) {
        symbols += text.at(at).symbol;
    }
    return symbols;
}

} // namespace detail

/// A move of an `automaton`.
struct transition {
    std::size_t from = 0; ///< The state that it leaves.
    std::size_t to = 0;   ///< The state that it enters.
    symbol_set symbols;   ///< It reads one of these; if there are none, it is an epsilon move.
    /// For an epsilon move from a regular expression, what must hold in the text, such as `\b`.
    std::string_view assertion;

    /// Compares all fields.
    friend bool operator==(const transition&, const transition&) = default;
};

/// A finite automaton over classes of symbols, with any cycles and epsilon moves. It is a pattern
/// for every verb. It never changes, and copies share their data. `automaton_builder` makes one by
/// hand.
class automaton {
public:
    /// The empty language.
    template <class = detail::lazy>
    automaton() : automaton(detail::state_graph{}) {}

    /// The language of a regular expression, with its assertions but without its groups.
    template <std::same_as<regex> Regex>
    automaton(const Regex& expression) // NOLINT(*-explicit-*): it is the same language

        : automaton(graph_of(detail::compiled(expression))) {}

    /// The library's own constructions make their results with this constructor.
    template <class = detail::lazy>
    explicit automaton(detail::state_graph given) {
        given.add_states(given.states == 0 ? 1 : 0);
        detail::sort_unique(given.finals);
        compiled_ = detail::compile_graph(given);
        graph_ = std::make_shared<const detail::state_graph>(std::move(given));
    }

    /// Just this word.
    template <detail::numeric_sequence Word>
    [[nodiscard]] static automaton from_string(Word&& word) {
        return automaton(detail::word_graph({detail::symbols_of(word)}));
    }

    /// The smallest deterministic automaton of these words, which may come in any order.
    template <std::ranges::input_range Words = std::vector<std::string_view>>
    requires detail::numeric_sequence<std::ranges::range_reference_t<Words>>
    [[nodiscard]] static automaton from_words(Words&& words) {
        std::vector<std::u32string> all;
        for (auto&& word : words) {
            // NOLINTNEXTLINE(*-inefficient-vector-operation): an input range has no size
            const auto held = detail::entry_elements(word);
            const detail::span<const detail::element_t<decltype(word)>> entry = held;
            all.push_back(detail::symbols_of(entry));
        }
        return automaton(detail::word_graph(std::move(all)));
    }

    /// States are numbered from 0.
    [[nodiscard]] std::size_t state_count() const { return graph().states; }
    /// The state where every member begins.
    [[nodiscard]] std::size_t start() const { return graph().start; }

    /// Whether a member may end in this state.
    [[nodiscard]] bool is_final(std::size_t state) const {
        return std::binary_search(graph().finals.begin(), graph().finals.end(), state);
    }

    /// The transitions, in the order in which they were added.
    [[nodiscard]] std::vector<transition> transitions() const {
        std::vector<transition> all;
        all.reserve(graph().arcs.size());
        for (const detail::arc& each : graph().arcs) {
            transition& added = all.emplace_back(transition{each.from, each.to, {}, {}});
            if (each.kind == detail::move::symbol) {
                added.symbols = graph().classes.all()[each.label].members;
            }
            for (const auto& [holds, spelling] : detail::assertion::spellings) {
                if (each.kind == detail::move::assertion && holds == each.label) {
                    added.assertion = spelling;
                }
            }
        }
        return all;
    }

private:
    friend struct detail::pattern_access;

    [[nodiscard]] const detail::state_graph& graph() const { return detail::unless_moved(graph_); }

    template <class = detail::lazy>
    static detail::state_graph graph_of(const detail::compiled_pattern& pattern) {
        detail::state_graph made;
        detail::append(made, pattern.forward.size(), pattern.forward.arcs(), pattern.classes);
        made.finals = {pattern.forward.final()};
        return made;
    }

    std::shared_ptr<const detail::state_graph> graph_;
    std::shared_ptr<const detail::compiled_pattern> compiled_;
};

/// The last step of an `automaton_builder`.
template <class Builder>
class automaton_finisher {
public:
    /// The automaton so far. Without any state, that is the empty language.
    [[nodiscard]] automaton build() const {
        return automaton(static_cast<const Builder&>(*this).graph_);
    }
};

/// Makes an `automaton` state by state. A state that does not exist throws `argument_error`.
class automaton_builder : public automaton_finisher<automaton_builder> {
public:
    /// Returns the number of the new state. State 0 is the start, unless `set_start` names another.
    std::size_t add_state() { return graph_.add_states(); }

    /// Makes this state the start.
    automaton_builder& set_start(std::size_t state) {
        graph_.start = checked(state);
        return *this;
    }

    /// Lets members end in this state.
    automaton_builder& set_final(std::size_t state) {
        graph_.finals.push_back(checked(state));
        return *this;
    }

    /// A move that reads one of these symbols. An empty set adds nothing.
    automaton_builder& add_transition(std::size_t from, std::size_t to, const symbol_set& symbols) {
        graph_.add_symbols(checked(from), checked(to), symbols);
        return *this;
    }

    /// A move that reads nothing.
    automaton_builder& add_epsilon(std::size_t from, std::size_t to) {
        graph_.add_epsilon(checked(from), checked(to));
        return *this;
    }

private:
    friend automaton_finisher;

    [[nodiscard]] detail::state_id checked(std::size_t state) const {
        return detail::checked_state(state, graph_.states);
    }

    detail::state_graph graph_;
};

} // namespace nearmatch
