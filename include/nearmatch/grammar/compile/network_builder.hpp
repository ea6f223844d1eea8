// Makes the `rule_network` of some productions.
#pragma once

#include <nearmatch/core/case_folding.hpp>
#include <nearmatch/core/price_units.hpp>
#include <nearmatch/grammar/compile/phrase_builder.hpp>
#include <nearmatch/grammar/compile/rule_definitions.hpp>
#include <nearmatch/grammar/compile/rule_network.hpp>
#include <nearmatch/grammar/phrase.hpp>

namespace nearmatch::detail {

/// Which of a grammar's networks is meant.
struct network_kind {
    /// Each literal is one terminal.
    bool tokens = false;
    /// Whether to build the known mistakes and the readings. If not, a mistake derives nothing.
    bool mistakes = false;
};

template <class = lazy>
class network_builder {
public:
    network_builder(span<const production> rules, const grammar_options& flags, network_kind kind,
                    workspace& work)
        : flags_(&flags), tokens_(kind.tokens), mistakes_(kind.mistakes),
          limit_message_(join_text("the grammar is larger than its size limit of ",
                                   flags.size_limit, " states")),
          simplify_(terminals_, 64 * std::min<std::uint64_t>(flags.size_limit, 1U << 30U),
                    limit_message_, work),
          defined_(rules, kind.mistakes) {
        if (rules.empty()) {
            throw argument_error("a grammar needs at least one rule");
        }
        for (const production& each : rules) {
            out_.readings = out_.readings || (each.reading && mistakes_);
            // Numbering all literals first gives a word the same number with mistakes as without.
            for (const phrase_step& step :
                 tokens_ ? steps_of(each.body) : span<const phrase_step>()) {
                labels_of_literal(step.mistake                        ? step.mistake->writes
                                  : step.kind == phrase_kind::literal ? step.text
                                                                      : "",
                                  cases_of(step));
            }
        }
        if (tokens_ && out_.readings) {
            throw argument_error("a grammar with readings takes characters, and no list of words");
        }
        number_of(flags.start.empty() ? rules[0].name : flags.start);
    }

    rule_network build() {
        while (rules_.size() < out_.names.size()) {
            misreading_ = misread_rules_[rules_.size()];
            heap_vector<span<const phrase_step>> bodies;
            for (const phrase* body : defined_.bodies(out_.names[rules_.size()])) {
                bodies.push_back(steps_of(*body));
            }
            rules_.push_back(automaton_of(bodies));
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
    rule_automaton automaton_of(span<const span<const phrase_step>> alternatives) {
        const auto labels = [this](const phrase_step& step) { return labels_of(step); };
        const auto claims = [this](std::size_t count) { claim(count); };
        phrase_builder<> builder(labels, claims);
        for (const span<const phrase_step>& each : alternatives) {
            builder.add_alternative(each);
        }
        return simplify_(builder.finish());
    }

    std::uint32_t number_of(const std::string& name) {
        if (defined_.bodies(name).empty()) {
            throw argument_error(
                out_.names.empty()
                    ? join_text("the start rule '", describe(name), "' is undefined")
                    : join_text("the rule '", describe(name), "', which '",
                                describe(out_.names[rules_.size()]), "' uses, is undefined"));
        }
        const auto [found, added] =
            numbers_.add(name + (misreading_ ? '1' : '0'), out_.names.size());
        if (added) {
            misread_rules_.push_back(misreading_);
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
        fresh.tag = misreading_ ? terminal_tag::misread : 0;
        return terminals_.add(fresh);
    }

    [[nodiscard]] case_rule cases_of(const phrase_step& step) const {
        return flags_->ignore_case ? case_rule::any
               : !step.ignore_case ? case_rule::exact
               : step.ascii_case   ? case_rule::ascii
                                   : case_rule::any;
    }

    /// Begins or ends what a mistake reads, and returns the label of that step.
    std::uint32_t pass_border(const phrase_step& step) {
        const bool begins = step.kind == phrase_kind::misreading;
        compiled_mistake made{*step.mistake, out_.names[rules_.size()], {}};
        made.name = made.name.empty() ? made.rule : made.name;
        made.cost = decimal_sum(0.0, made.cost, flags_->mistake_scale);
        if (std::exchange(misreading_, begins) && begins) {
            made.refuse("stands in what another mistake reads");
        }
        if (begins || !mistakes_) {
            return mistakes_ ? rule_arc::epsilon : phrase_builder<>::nothing;
        }
        if (!(made.cost >= 0 && made.cost < 0x1p53)) { // NOLINT(*-simplify-boolean-expr): NaN
            made.refuse("has a scaled cost that does not lie between 0 and 2^53");
        }
        for (const std::uint32_t label : labels_of_literal(made.writes, cases_of(step))) {
            const char32_t symbol = terminals_.all()[label].typical;
            // A word has several numbers if its literals differ in their rule for case. The first
            // stands for all.
            std::size_t first = 0;
            while (symbol >= first_word &&
                   out_.words[first].text != out_.words[symbol - first_word].text) {
                ++first;
            }
            made.symbols +=
                symbol >= first_word ? first_word + static_cast<char32_t>(first) : symbol;
        }
        out_.mistakes.push_back(std::move(made));
        return marker_for(out_.mistakes.size(), 0);
    }

    std::uint32_t marker_for(std::size_t count, std::uint32_t flags) {
        return terminals_.add(
            {U'\0', U'\0', 0, terminal_tag::marker * static_cast<std::uint32_t>(count) + flags});
    }

    std::uint32_t condition_for(const written_condition& written) {
        const std::string& rule = out_.names[rules_.size()];
        if (!out_.readings) {
            throw argument_error(
                join_text("the rule '", describe(rule), "' has a condition, but is no reading"));
        }
        const heap_vector<phrase_step> steps =
            defined_.written_out(written, rule, [this](std::size_t count) { claim(count); });
        const span<const phrase_step> sought = steps;
        in_condition_ = true;
        compiled_condition made{automaton_of({&sought, 1}), {}, written.negated};
        in_condition_ = false;
        made.terminals = used_terminals(made.states, terminals_);
        out_.conditions.push_back(std::move(made));
        return marker_for(out_.conditions.size(), terminal_tag::condition);
    }

    heap_vector<std::uint32_t> labels_of(const phrase_step& step) {
        const case_rule cases = cases_of(step);
        if (step.mistake) {
            return {pass_border(step)};
        }
        if (misreading_ && !mistakes_) {
            return {phrase_builder<>::nothing};
        }
        if (step.condition) {
            return {condition_for(*step.condition)};
        }
        if (step.kind == phrase_kind::mark) {
            return {in_condition_ ? terminal(step.members, case_rule::exact)
                                  : throw argument_error(join_text(
                                        "the rule '", describe(out_.names[rules_.size()]),
                                        "' has a mark such as @end outside a condition"))};
        }
        if (step.kind == phrase_kind::rule) {
            return {rule_arc::first_call + number_of(step.text)};
        }
        if (step.kind == phrase_kind::symbols) {
            return {terminal(tokens_ ? step.members & symbol_set::range(0, invalid_byte(0xFF))
                                     : step.members,
                             cases)};
        }
        return labels_of_literal(step.text, cases);
    }

    heap_vector<std::uint32_t> labels_of_literal(const std::string& text, case_rule cases) {
        heap_vector<std::uint32_t> labels;
        constexpr std::string_view spaces = " \t\n\v\f\r";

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
    bool mistakes_;
    /// The steps that are being labelled are read by a mistake. A rule that one calls has a copy
    /// for that.
    bool misreading_ = false;
    bool in_condition_ = false;
    heap_vector<bool> misread_rules_;
    std::string limit_message_;
    class_list terminals_;
    rule_simplifier<> simplify_;
    rule_definitions<> defined_;
    hash_map<std::string, std::size_t> numbers_;
    hash_map<std::string, std::size_t> word_numbers_;
    heap_vector<rule_automaton> rules_;
    std::size_t claimed_ = 0;
    rule_network out_;
};

} // namespace nearmatch::detail
