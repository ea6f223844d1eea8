// Turns the rules that the start can reach into productions.
#pragma once

#include <nearmatch/grammar/notation/grammar_source.hpp>
#include <nearmatch/grammar/notation/rule_book.hpp>
#include <nearmatch/grammar/phrase.hpp>

namespace nearmatch::detail {

/// Builds the phrase of a rule's steps, which must hold no difference.
template <class = lazy>
phrase to_phrase(span<const written_step> steps, const std::string& rule,
                 const grammar_source& source) {
    struct operand {
        phrase value;
        std::size_t repeats = 0;
    };
    heap_vector<operand> stack;
    for (const auto& [step, position, kind] : steps) {
        if (kind == written_step::form::prose) {
            source.fail("the prose " + quoted_name(step.text) + " must be replaced by a rule",
                        position, rule);
        }
        if (step.kind == phrase_kind::literal || step.kind == phrase_kind::mark) {
            stack.push_back({phrase_access::of(step)});
        } else if (step.kind == phrase_kind::symbols) {
            stack.push_back({phrase::one_of(step.members)});
        } else if (step.kind == phrase_kind::rule) {
            stack.push_back({phrase::rule(step.text)});
        } else if (step.mistake || step.condition) {
            stack.back().value = phrase_access::enclose(std::move(stack.back().value), step);
        } else if (step.kind == phrase_kind::repeat) {
            if (++stack.back().repeats > deepest_phrase) {
                source.fail(too_deep(), position, rule);
            }
            stack.back().value = stack.back().value.repeat(step.least, step.most);
        } else {
            operand second = std::move(stack.back());
            stack.pop_back();
            operand& first = stack.back();
            first.repeats = std::max(first.repeats, second.repeats);
            first.value = step.kind == phrase_kind::choice
                              ? std::move(first.value) | std::move(second.value)
                              : std::move(first.value) + std::move(second.value);
        }
    }
    return std::move(stack.back().value);
}

/// The start comes first, and each name is written as its definition writes it.
template <class = lazy>
written_grammar
reachable_rules(const rule_book<>& book, std::string_view start, const grammar_source& source,
                const callback<heap_vector<written_step>, std::size_t>& steps_of_rule) {
    const std::optional<std::size_t> first = book.find(start);
    if (!first) {
        throw grammar_error({"the start rule " + quoted_name(start) +
                                 " is not defined; the first rule is " + quoted_name(book[0].name),
                             1, 1},
                            "");
    }
    written_grammar out{{}, book[*first].name};

    heap_vector<std::size_t> reached{*first};
    heap_vector<bool> seen(book.size());
    seen[*first] = true;
    for (std::size_t next = 0; next < reached.size(); ++next) {
        const std::size_t rule = reached[next];
        heap_vector<written_step> steps = steps_of_rule(rule);
        for (written_step& each : steps) {
            if (each.is(phrase_kind::rule)) {
                const std::size_t used = book.named_by(each, rule, source);
                each.step.text = book[used].name;
                if (!seen[used]) {
                    seen[used] = true;
                    reached.push_back(used);
                }
            }
        }
        out.rules.push_back({book[rule].name, to_phrase(steps, book[rule].name, source)});
    }
    return out;
}

} // namespace nearmatch::detail
