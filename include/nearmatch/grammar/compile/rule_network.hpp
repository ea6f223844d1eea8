// A grammar as one small automaton for each of the user's rules. All engines start from this.
#pragma once

#include <nearmatch/core/case_folding.hpp>
#include <nearmatch/core/number.hpp>
#include <nearmatch/grammar/compile/phrase_builder.hpp>
#include <nearmatch/grammar/compile/rule_automaton.hpp>
#include <nearmatch/grammar/compile/strong_components.hpp>
#include <nearmatch/grammar/phrase.hpp>

namespace nearmatch::detail {

/// Tokens that are not a single character are numbered from here on.
inline constexpr char32_t first_word = 0x200000;

enum class case_rule : std::uint8_t { exact, ascii, any };

struct word_literal {
    std::string text;
    case_rule cases;
};

/// Rule 0 is the start. Every state has a path to the end of its rule, except the start of a rule
/// that derives nothing; no arc calls such a rule.
struct rule_network {
    std::vector<std::string> names;
    /// The states of all rules in a row. Those of rule r begin with its start, `starts[r]`.
    heap_vector<rule_state> states;
    heap_vector<state_id> starts;
    heap_vector<bool> nullable;
    heap_vector<symbol_class> terminals;
    /// In the form for tokens, the literals that are numbered from `first_word`.
    heap_vector<word_literal> words;
    /// The length of the longest member, or infinity if the language is infinite.
    double longest = 0;

    [[nodiscard]] state_id end_of(std::size_t rule) const {
        return rule + 1 < starts.size() ? starts[rule + 1] : static_cast<state_id>(states.size());
    }
};

/// Drops the terminals that no arc reads, and renumbers the others.
template <class States>
heap_vector<symbol_class> used_terminals(States& states, const class_list& all) {
    class_list used;
    heap_vector<std::uint32_t> numbers(all.all().size(), rule_arc::epsilon);
    for (auto& state : states) {
        for (rule_arc& each : state.arcs) {
            if (!each.calls()) {
                std::uint32_t& number = numbers[each.label];
                number = number == rule_arc::epsilon ? used.add(all.all()[each.label]) : number;
                each.label = number;
            }
        }
    }
    return used.all();
}

/// The length of the longest member. The states of a strong component share their longest
/// continuation, which is infinite if a cycle among them reads anything.
template <class = lazy>
double longest_member(const rule_network& network) {
    adjacency edges(network.states.size());
    for (std::size_t q = 0; q < edges.size(); ++q) {
        for (const rule_arc each : network.states[q].arcs) {
            edges[q].push_back(each.to);
            if (each.calls()) {
                edges[q].push_back(network.starts[each.rule()]);
            }
        }
    }
    constexpr double unknown = -1;
    constexpr double huge = 1e300;
    heap_vector<double> longest(edges.size(), unknown);
    for (const heap_vector<std::uint32_t>& group : strong_components(edges)) {
        double length = 0;
        bool grows = false;
        bool doubles = false;
        for (const state_id q : group) {
            for (const rule_arc each : network.states[q].arcs) {
                const double head = each.calls() ? longest[network.starts[each.rule()]] : 1;
                const double rest = longest[each.to];
                if (head == unknown || rest == unknown) {
                    grows = grows || head > 0 || rest > 0;
                    doubles = doubles || head == rest;
                } else {
                    const double sum = head + rest;
                    length = std::max(length, detail::is_infinite(sum) ? sum : std::min(sum, huge));
                }
            }
        }
        for (const state_id q : group) {
            longest[q] = grows || (doubles && length > 0) ? infinity<double>() : length;
        }
    }
    return longest[0];
}

template <class = lazy>
class network_builder {
public:
    /// With `tokens`, each literal is one terminal.
    network_builder(span<const production> rules, const grammar_options& flags, bool tokens)
        : flags_(&flags), tokens_(tokens),
          limit_message_("the grammar is larger than its size limit of " +
                         std::to_string(flags.size_limit) + " states"),
          simplify_(terminals_, 64 * std::min<std::uint64_t>(flags.size_limit, 1U << 30U),
                    limit_message_) {
        if (rules.empty()) {
            throw argument_error("a grammar needs at least one rule");
        }
        for (const production& each : rules) {
            const std::size_t name = defined_.number(each.name).value;
            definitions_.resize(defined_.size());
            definitions_[name].push_back(&each.body);
        }
        number_of(flags.start.empty() ? rules[0].name : flags.start);
    }

    rule_network build() {
        while (rules_.size() < out_.names.size()) {
            phrase_builder<> builder([this](const phrase_step& step) { return labels_of(step); },
                                     [this](std::size_t count) { claim(count); });
            for (const phrase* body : definitions_[defined_[out_.names[rules_.size()]]]) {
                builder.add_alternative(*body);
            }
            rules_.push_back(simplify_(builder.finish()));
        }
        const heap_vector<bool> productive = rules_that_end(true);
        for (rule_automaton& rule : rules_) {
            std::size_t dropped = 0;
            for (rule_state& state : rule) {
                dropped += state.arcs.erase_if(
                    [&](rule_arc each) { return each.calls() && !productive[each.rule()]; });
            }
            if (dropped > 0) {
                rule = simplify_(std::move(rule));
            }
            out_.starts.push_back(append_states(out_.states, rule, 0, rule.size()));
        }
        out_.nullable = rules_that_end(false);
        out_.terminals = used_terminals(out_.states, terminals_);
        for (symbol_class& each : out_.terminals) {
            each.tag |=
                each.members.size() >= terminal_tag::least_catch_all ? terminal_tag::catch_all : 0;
        }
        out_.longest = longest_member(out_);
        return std::move(out_);
    }

private:
    std::uint32_t number_of(const std::string& name) {
        if (defined_.find(name) == nullptr) {
            throw argument_error(out_.names.empty()
                                     ? "the start rule '" + describe(name) + "' is undefined"
                                     : "the rule '" + describe(name) + "', which '" +
                                           describe(out_.names[rules_.size()]) +
                                           "' uses, is undefined");
        }
        const auto [found, added] = numbers_.add(name, out_.names.size());
        if (added) {
            out_.names.push_back(name);
        }
        return static_cast<std::uint32_t>(found);
    }

    void claim(std::size_t count) {
        claimed_ += count;
        if (claimed_ > std::min<std::size_t>(flags_->size_limit, 1U << 28U)) {
            throw limit_error(limit_message_);
        }
    }

    std::uint32_t terminal(const symbol_set& members, case_rule cases) {
        if (members.empty()) {
            return phrase_builder<>::nothing;
        }
        // A missing letter is supplied in the case in which it is written.
        symbol_class fresh = terminal_class(members, letters_and_digits());
        const symbol_set ascii = symbol_set::range(0, 0x7F);
        fresh.members = cases == case_rule::any ? in_all_cases(members)
                        : cases == case_rule::ascii
                            ? members | (in_all_cases(members & ascii) & ascii)
                            : members;
        return terminals_.add(fresh);
    }

    heap_vector<std::uint32_t> labels_of(const phrase_step& step) {
        const case_rule cases = flags_->ignore_case ? case_rule::any
                                : !step.ignore_case ? case_rule::exact
                                : step.ascii_case   ? case_rule::ascii
                                                    : case_rule::any;
        if (step.kind == phrase_kind::rule) {
            return {rule_arc::first_call + number_of(step.text)};
        }
        if (step.kind == phrase_kind::symbols) {
            return {terminal(tokens_ ? step.members & symbol_set::range(0, invalid_byte(0xFF))
                                     : step.members,
                             cases)};
        }
        heap_vector<std::uint32_t> labels;
        constexpr std::string_view spaces = " \t\n\v\f\r";
        const std::string& text = step.text;
        for (std::size_t at = 0, end = 0;
             tokens_ && flags_->split_literals &&
             (at = text.find_first_not_of(spaces, end)) != std::string::npos;) {
            end = text.find_first_of(spaces, at);
            add_literal(text.substr(at, end - at), cases, labels);
        }
        if (labels.empty()) {
            add_literal(text, cases, labels);
        }
        return labels;
    }

    void add_literal(const std::string& text, case_rule cases, heap_vector<std::uint32_t>& labels) {
        const std::u32string symbols = to_symbols(text);
        if (tokens_ && symbols.size() > 1) {
            const auto [found, added] =
                word_numbers_.add(text + static_cast<char>(cases), out_.words.size());
            if (added) {
                out_.words.push_back({text, cases});
            }
            labels.push_back(terminal(first_word + static_cast<char32_t>(found), case_rule::exact));
            return;
        }
        for (const char32_t symbol : symbols) {
            labels.push_back(terminal(symbol, cases));
        }
    }

    /// Marks the rules that derive some string, or without `terminals` the empty string.
    [[nodiscard]] heap_vector<bool> rules_that_end(bool terminals) const {
        struct place {
            std::size_t rule;
            state_id state;
        };
        heap_vector<bool> ends(rules_.size());
        heap_vector<heap_vector<place>> waiting(rules_.size());
        heap_vector<heap_vector<bool>> seen;
        heap_vector<place> open;
        for (std::size_t rule = 0; rule < rules_.size(); ++rule) {
            seen.emplace_back(rules_[rule].size());
            open.push_back({rule, 0});
        }
        while (!open.empty()) {
            const auto [rule, q] = open.back();
            open.pop_back();
            if (seen[rule][q]) {
                continue;
            }
            seen[rule][q] = true;
            if (rules_[rule][q].final && !ends[rule]) {
                ends[rule] = true;
                open.append(waiting[rule]);
            }
            for (const rule_arc each : rules_[rule][q].arcs) {
                if (each.calls() ? ends[each.rule()] : terminals) {
                    open.push_back({rule, each.to});
                } else if (each.calls()) {
                    waiting[each.rule()].push_back({rule, each.to});
                }
            }
        }
        return ends;
    }

    const grammar_options* flags_;
    bool tokens_;
    std::string limit_message_;
    class_list terminals_;
    rule_simplifier<> simplify_;
    /// For each defined name, its place in `definitions_`.
    hash_map<std::string, std::size_t> defined_;
    heap_vector<heap_vector<const phrase*>> definitions_;
    hash_map<std::string, std::size_t> numbers_;
    hash_map<std::string, std::size_t> word_numbers_;
    heap_vector<rule_automaton> rules_;
    std::size_t claimed_ = 0;
    rule_network out_;
};

} // namespace nearmatch::detail
