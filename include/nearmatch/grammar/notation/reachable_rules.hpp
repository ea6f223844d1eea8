// Turns the rules that the start can reach into productions.
#pragma once

#include <nearmatch/grammar/notation/grammar_source.hpp>
#include <nearmatch/grammar/notation/rule_book.hpp>
#include <nearmatch/grammar/phrase.hpp>

namespace nearmatch::detail {

/// Builds the phrase of a rule's steps, which must hold no difference. Both are in postfix order,
/// so only mistakes and conditions change their form.
template <class = lazy>
phrase to_phrase(span<written_step> written, const std::string& rule,
                 const grammar_source& source) {
    struct operand {
        std::size_t first_step;
        std::size_t repeats;
    };
    heap_vector<operand> stack;
    heap_vector<phrase_step> steps;
    const auto add = [&](phrase_kind kind, const phrase_step& from) {
        steps.push_back(from).kind = kind;
    };
    for (written_step& each : written) {
        if (each.kind == written_step::form::prose) {
            source.fail(
                join_text("the prose ", quoted_name(each.step.text), " must be replaced by a rule"),
                each.position, rule);
        }
        if (each.operands() == 0) {
            stack.push_back({steps.size(), 0});
        } else if (each.operands() == 2) {
            stack.end()[-2].repeats = std::max(stack.end()[-2].repeats, stack.back().repeats);
            stack.pop_back();
        } else if (each.is(phrase_kind::repeat) && ++stack.back().repeats > deepest_phrase) {
            source.fail(too_deep(), each.position, rule);
        }
        if (!each.step.mistake && !each.step.condition) {
            steps.push_back(std::move(each.step));
            continue;
        }
        heap_vector<phrase_step> inside(
            span<const phrase_step>(steps).subspan(stack.back().first_step));
        steps.truncate(steps.begin() + stack.back().first_step);
        if (each.step.condition) {
            written_condition made = *each.step.condition;
            made.sought = std::move(inside);
            steps.push_back(each.step).condition =
                std::make_shared<const written_condition>(std::move(made));
        } else {
            add(phrase_kind::misreading, each.step);
            steps.append(inside);
            add(phrase_kind::sequence, {});
            add(phrase_kind::mistake, each.step);
            add(phrase_kind::sequence, {});
        }
    }
    return phrase_access::of(std::move(steps));
}

/// The start comes first, and each name is written as its definition writes it.
template <class = lazy>
written_grammar
reachable_rules(const rule_book<>& book, std::string_view start, const grammar_source& source,
                const callback<heap_vector<written_step>, std::size_t>& steps_of_rule) {
    const std::optional<std::size_t> first = book.find(start);
    if (!first) {
        throw grammar_error(
            {join_text("the start rule ", quoted_name(start), " is not defined; the first rule is ",
                       quoted_name(book[0].name)),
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
