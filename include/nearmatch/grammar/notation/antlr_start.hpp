// ANTLR leaves the choice of the start rule to its caller. By custom that rule ends in EOF.
#pragma once

#include <nearmatch/grammar/notation/rule_book.hpp>

namespace nearmatch::detail {

/// Whether some, and whether all, of the alternatives of a phrase end in EOF.
struct eof_ending {
    bool some = false;
    bool all = false;
    /// The phrase reads nothing, as an action or a label.
    bool empty = false;
};

template <class = lazy>
eof_ending ending_of(span<const written_step> steps) {
    heap_vector<eof_ending> operands;
    for (const written_step& each : steps) {
        if (each.operands() == 0) {
            const bool ends = each.kind == written_step::form::end_of_text;
            operands.push_back(
                {ends, ends, each.is(phrase_kind::literal) && each.step.text.empty()});
        } else if (each.operands() == 1) {
            operands.back().all = operands.back().all && each.step.least > 0;
        } else {
            const eof_ending second = operands.back();
            operands.pop_back();
            eof_ending& first = operands.back();
            if (each.is(phrase_kind::choice)) {
                first = {first.some || second.some, first.all && second.all,
                         first.empty && second.empty};
            } else if (!second.empty) {
                first = second;
            }
        }
    }
    return operands.back();
}

/// Marks the rules that these use, directly or not.
template <class = lazy>
heap_vector<bool> rules_used_by(heap_vector<std::size_t> users, const rule_book<>& parser) {
    heap_vector<bool> used(parser.size());
    for (std::size_t k = 0; k < users.size(); ++k) {
        for (const written_step& each : parser[users[k]].steps) {
            const std::size_t rule = each.is(phrase_kind::rule)
                                         ? parser.find(each.step.text).value_or(users[k])
                                         : users[k];
            if (rule != users[k] && !std::exchange(used[rule], true)) {
                users.push_back(rule);
            }
        }
    }
    return used;
}

/// The first rule, unless it is only a small part of another, as `literal` is of a program. Then it
/// is the rule that no other uses, and that leads to the most.
template <class = lazy>
std::size_t first_or_whole(const rule_book<>& parser, const heap_vector<bool>& used) {
    constexpr std::ptrdiff_t times_larger = 10;
    constexpr std::size_t most_tried = 100;
    const auto size_of = [](const heap_vector<bool>& rules) {
        return 1 + std::count(rules.begin(), rules.end(), true);
    };
    std::size_t best = 0;
    std::ptrdiff_t most = times_larger * size_of(rules_used_by({0}, parser));
    for (std::size_t rule = 1, tried = 0; used[0] && rule < parser.size() && tried < most_tried;
         ++rule) {
        if (!used[rule]) {
            ++tried;
            if (const heap_vector<bool> parts = rules_used_by({rule}, parser);
                parts[0] && size_of(parts) > most) {
                best = rule;
                most = size_of(parts);
            }
        }
    }
    return best;
}

/// The one rule that ends in EOF, or else `first_or_whole`. The first `own` rules, which no import
/// has brought, are asked before all. EOF may also end a part, as in `end : ';' | EOF`; so a rule
/// that another uses counts only if it always ends so, and the first rule does not lead to it.
template <class = lazy>
std::string antlr_start(const rule_book<>& parser, std::size_t own) {
    heap_vector<std::size_t> all;
    for (std::size_t rule = 0; rule < parser.size(); ++rule) {
        all.push_back(rule);
    }
    const heap_vector<bool> used = rules_used_by(all, parser);
    const heap_vector<bool> within_first = rules_used_by({0}, parser);
    heap_vector<std::size_t> found;
    for (std::size_t rule = 0; rule < parser.size() && (rule != own || found.empty()); ++rule) {
        const eof_ending ending = ending_of(parser[rule].steps);
        if (used[rule] ? ending.all && (rule == 0 || !within_first[rule]) : ending.some) {
            found.push_back(rule);
        }
    }
    return parser[found.size() == 1 ? found[0] : first_or_whole(parser, used)].name;
}

} // namespace nearmatch::detail
