#include "support/grammar_checks.hpp"

#include "reference/strings.hpp"
#include "support/faults.hpp"

#include <algorithm>
#include <array>

namespace nm = nearmatch;
using reference::never;

namespace support {
namespace {

nm::grammar to_grammar(const reference::grammar& given) {
    std::vector<nm::production> rules;
    for (std::size_t k = 0; k < given.nonterminals; ++k) {
        rules.push_back({std::to_string(k), nm::phrase::one_of({})});
    }
    for (const reference::grammar::rule& rule : given.rules) {
        nm::phrase body;
        for (const reference::grammar::symbol& each : rule.body) {
            body = body + (each.members.empty()
                               ? nm::phrase::rule(std::to_string(each.nonterminal))
                               : nm::phrase::one_of(nm::symbol_set::of(each.members)));
        }
        rules.push_back({std::to_string(rule.head), body});
    }
    return nm::grammar(rules);
}

/// Each node must follow a rule, so a tree without a fault proves that its string is a member.
std::string tree_fault(const reference::grammar& rules, const grammar_alignment& found) {
    const nm::derivation& tree = found.tree;
    if (tree.name(0) != "0" || tree.nodes[0].pattern_begin != 0 ||
        tree.nodes[0].pattern_end != found.pattern_string.size()) {
        return "the root is wrong";
    }
    for (std::size_t k = 0; k < tree.nodes.size(); ++k) {
        const nm::derivation_node& node = tree.nodes[k];
        std::vector<reference::grammar::symbol> parts;
        std::size_t at = node.pattern_begin;
        const auto spell_up_to = [&](std::size_t end) {
            for (; at < end; ++at) {
                parts.push_back({found.pattern_string.substr(at, 1)});
            }
            return at == end;
        };
        std::size_t in_text = node.text_begin;
        for (const std::size_t child : tree.children(k)) {
            const nm::derivation_node& below = tree.nodes[child];
            if (!spell_up_to(below.pattern_begin) || below.depth != node.depth + 1 ||
                below.text_begin < in_text) {
                return "a node is out of place";
            }
            parts.push_back({"", std::stoul(tree.name(child))});
            at = below.pattern_end;
            in_text = below.text_end;
        }
        if (!spell_up_to(node.pattern_end) || node.text_end < in_text ||
            !reference::has_rule(rules, std::stoul(tree.name(k)), parts)) {
            return say("node ", k, " of '", found.pattern_string, "' follows no rule");
        }
    }
    return "";
}

std::string repair_fault(const grammar_subject& model, const grammar_case& tried,
                         std::string_view text, const grammar_alignment& found, nm::mode kind) {
    return tree_fault(tried.rules, found) +
           replay_fault(found, found.pattern_string, text, model.definition, kind);
}

/// Prices an edit by the rules for ties, with a hundred to each rank.
double tie_price(nm::operation kind, char member, char symbol) {
    if (kind == nm::operation::deletion) {
        return member == ' ' ? 1 : 10001;
    }
    if (kind == nm::operation::insertion) {
        return symbol == ' ' ? 99 : 10099;
    }
    return member == symbol ? 0 : 10100;
}

double ties_of(const grammar_alignment& found, std::string_view text) {
    double sum = 0;
    for (const nm::edit& run : found.runs) {
        for (std::size_t k = 0; k < run.length; ++k) {
            const bool spelled = run.operation != nm::operation::insertion;
            const bool read = run.operation != nm::operation::deletion;
            sum += tie_price(run.operation,
                             spelled ? found.pattern_string[run.pattern_begin + k] : ' ',
                             read ? text[run.text_begin + k] : ' ');
        }
    }
    return sum;
}

/// The same lines, at prices that also hold the ties.
reference::costs with_ties(const reference::costs& model, double scale) {
    reference::costs both = model;
    both.pair = [=](char a, char b) {
        return scale * model.pair(a, b) + tie_price(nm::operation::substitution, a, b);
    };
    for (reference::gap* side : {&both.insertion, &both.deletion}) {
        const auto kind =
            side == &both.deletion ? nm::operation::deletion : nm::operation::insertion;
        for (reference::line& line : side->lines) {
            line = {scale * line.open, [=, extend = line.extend](char symbol) {
                        return scale * extend(symbol) + tie_price(kind, symbol, symbol);
                    }};
        }
    }
    return both;
}

std::vector<double> costs_of_members(const grammar_case& tried, std::string_view text,
                                     const reference::costs& model, nm::mode kind) {
    std::vector<double> all;
    for (const std::string& member : tried.members) {
        all.push_back(reference::distance(member, text, model, to_reference(kind)));
    }
    all.push_back(never);
    std::sort(all.begin(), all.end());
    return all;
}

/// Where edits are free the stack search has no end, so it gets a small budget, and may give up.
std::string try_grammar_engines(const nm::options& how, engine_counts& served,
                                const std::function<std::string(const nm::options&)>& attempt) {
    return try_engines({nm::engine::automatic, nm::engine::table, nm::engine::sweep,
                        nm::engine::cubic, nm::engine::lanes},
                       how, served, [&](nm::options settings) {
                           if (settings.engine != nm::engine::sweep) {
                               return attempt(settings);
                           }
                           try {
                               settings.memory_limit = std::size_t{4} << 20U;
                               return attempt(settings);
                           } catch (const nm::limit_error& fault) {
                               throw nm::argument_error(
                                   std::string("the forced engine gives up: ") + fault.what());
                           }
                       });
}

double distance_or_bottom(const grammar_subject& model, const grammar_case& tried,
                          std::string_view text, const nm::options& settings) {
    try {
        return model.distance(tried.pattern, text, never, settings);
    } catch (const nm::unbounded_error&) {
        return -never;
    }
}

std::string bound_fault(const grammar_subject& model, const grammar_case& tried,
                        std::string_view text, double cost, const nm::options& settings) {
    const double step = model.grain > 0 ? model.grain : 1e-3;
    for (const double bound : {cost - step, model.grain > 0 ? cost : cost + step}) {
        if (!close(model.distance(tried.pattern, text, bound, settings),
                   bound < cost ? never : cost) ||
            model.repairs(tried.pattern, text, 1, bound, settings).empty() != (bound < cost)) {
            return say("a wrong answer within ", bound);
        }
    }
    return "";
}

std::string grammar_pair_fault(const grammar_subject& model, const grammar_case& tried,
                               std::string_view text, nm::mode kind, std::optional<double> known,
                               engine_counts& served) {
    const double listed = costs_of_members(tried, text, model.definition, kind)[0];
    std::optional<std::array<double, 3>> first_ties;
    return try_grammar_engines({.mode = kind}, served, [&](const nm::options& how) -> std::string {
        const double cost = distance_or_bottom(model, tried, text, how);
        if (cost > listed + 1e-7 || !close(cost, known.value_or(cost))) {
            return say("distance ", cost, " with a member at ", known.value_or(listed));
        }
        known = cost;
        if (cost == -never) {
            return "";
        }
        const auto found = model.repairs(tried.pattern, text, 1, never, how);
        if (!close(found.empty() ? never : found[0].cost, cost)) {
            return say("align and distance ", cost, " differ");
        }
        if (found.empty()) {
            return "";
        }
        const std::array ties{ties_of(found[0], text), static_cast<double>(found[0].text_begin),
                              static_cast<double>(found[0].text_end)};
        if (model.grain > 0 && first_ties.value_or(ties) != ties) {
            return "the ties depend on the engine: '" + found[0].pattern_string + "'";
        }
        const double scale = 1e6 / model.grain;
        if (!std::exchange(first_ties, ties) && model.grain > 0 && std::abs(cost) < 1e6 &&
            !model.definition.deletion.by_length &&
            costs_of_members(tried, found[0].text_string, with_ties(model.definition, scale),
                             nm::mode::global)[0] < scale * cost + ties[0] - 0.5) {
            return "a member wins the tie against '" + found[0].pattern_string + "'";
        }
        return repair_fault(model, tried, text, found[0], kind) +
               bound_fault(model, tried, text, cost, how);
    });
}

std::string circumstances(const grammar_subject& model, const grammar_case& tried, nm::mode kind) {
    return say("model ", model.name, "\nmode ", static_cast<int>(kind), "\ngrammar ", tried.name);
}

occurrences substrings_of(const grammar_subject& model, const grammar_case& tried,
                          std::string_view text, const nm::options& how, double bound) {
    const nm::mode kind = how.mode == nm::mode::global ? nm::mode::infix : how.mode;
    const auto border = [&](std::size_t at) { return how.by_line && text[at] == '\n'; };
    occurrences all;
    for (std::size_t end = 1; end <= text.size(); ++end) {
        for (std::size_t begin = end; !border(end - 1); --begin) {
            const bool first = begin == 0 || border(begin - 1);
            const double cost =
                distance_or_bottom(model, tried, text.substr(begin, end - begin), {});
            if (cost <= bound && (first || kind != nm::mode::prefix) &&
                (end == text.size() || border(end) || kind != nm::mode::suffix)) {
                all.push_back({begin, end, cost});
            }
            if (first) {
                break;
            }
        }
    }
    return all;
}

} // namespace

grammar_case::grammar_case(reference::grammar given, std::size_t longest)
    : rules(std::move(given)), pattern(to_grammar(rules)),
      members(reference::members(rules, longest)[0]) {
    for (const reference::grammar::rule& rule : rules.rules) {
        name += say("N", rule.head, " ::=");
        for (const reference::grammar::symbol& each : rule.body) {
            name += each.members.empty() ? say(" N", each.nonterminal) : " [" + each.members + "]";
        }
        name += "; ";
    }
}

reference::grammar random_grammar(generator& random) {
    reference::grammar made{1 + random.below(4)};
    for (std::size_t k = made.nonterminals + 1 + random.below(5); k-- > 0;) {
        made.rules.push_back({k % made.nonterminals, {}});
        for (std::size_t size = random.pick({0U, 1U, 1U, 2U, 2U, 3U, 3U, 4U}); size > 0; --size) {
            made.rules.back().body.push_back(
                {random.pick({"", "", "", "", "a", "a", "b", "b", " ", "ab", "b "}),
                 random.below(made.nonterminals)});
        }
    }
    return made;
}

reference::grammar linear_grammar(const reference::machine& machine, bool left) {
    // Read from the left, the final state is the start.
    const auto number = [&](std::size_t state) { return left && state < 2 ? 1 - state : state; };
    reference::grammar made{machine.states, {{1, {}}}};
    for (const reference::machine::arc& each : machine.arcs) {
        made.rules.push_back(
            {number(left ? each.to : each.from), {{"", number(left ? each.from : each.to)}}});
        if (auto& body = made.rules.back().body; !each.members.empty()) {
            body.insert(left ? body.end() : body.begin(), {each.members});
        }
    }
    return made;
}

std::string near_member(const reference::grammar& rules, std::size_t size, std::size_t spacing,
                        generator& random) {
    std::vector<std::string> longest(rules.nonterminals);
    std::vector<bool> known(rules.nonterminals);
    for (std::size_t round = 0; round < 20 * (size + 1); ++round) {
        const reference::grammar::rule& rule = rules.rules[random.below(rules.rules.size())];
        std::string spelled;
        bool whole = true;
        for (const reference::grammar::symbol& each : rule.body) {
            spelled +=
                each.members.empty() ? longest[each.nonterminal] : random.text(1, each.members);
            whole = whole && (!each.members.empty() || known[each.nonterminal]);
        }
        if (whole && spelled.size() <= size && spelled.size() >= longest[rule.head].size()) {
            longest[rule.head] = spelled;
            known[rule.head] = true;
        }
    }
    return random.mutate(longest[0], spacing, grammar_letters).substr(0, size + 2);
}

void check_pair(const grammar_subject& model, const grammar_case& tried, std::string text,
                nm::mode kind, std::optional<double> known, engine_counts& served) {
    const std::string given = text;
    require_no_fault({&text}, circumstances(model, tried, kind), [&] {
        return grammar_pair_fault(model, tried, text, kind, text == given ? known : std::nullopt,
                                  served);
    });
}

bool check_repairs(const grammar_subject& model, const grammar_case& tried, std::string text,
                   std::size_t count) {
    bool made = false;
    require_no_fault({&text}, circumstances(model, tried, nm::mode::global), [&]() -> std::string {
        std::vector<grammar_alignment> found;
        try {
            found = model.repairs(tried.pattern, text, count, never, {.memory_limit = 4U << 20U});
        } catch (const nm::argument_error&) {
            return "";
        } catch (const nm::limit_error&) {
            return "";
        }
        made = true;
        const std::vector<double> listed =
            costs_of_members(tried, text, model.definition, nm::mode::global);
        std::set<std::string> seen;
        std::string fault;
        for (std::size_t k = 0; k < count; ++k) {
            const double cost = k < found.size() ? found[k].cost : never;
            if (cost > listed[std::min(k, listed.size() - 1)] + 1e-7 ||
                (k < found.size() && (!seen.insert(found[k].pattern_string).second ||
                                      cost < found[k - (k > 0 ? 1 : 0)].cost - 1e-7))) {
                return say("repair ", k, " of ", count, " is out of place");
            }
            fault += k < found.size() ? repair_fault(model, tried, text, found[k], nm::mode::global)
                                      : "";
        }
        return fault;
    });
    return made;
}

void check_search(const grammar_subject& model, const grammar_case& tried, std::string text,
                  const nm::options& how, double bound, engine_counts& served) {
    // Keep clear of sums that rounding could put on either side of the bound.
    bound += model.grain > 0 ? 0 : 0.00123;
    const auto fault = [&] {
        const occurrences all = substrings_of(model, tried, text, how, bound);
        const occurrences ends = reference::least_per_end(all);
        const occurrences picked = reference::pick_occurrences(all);
        return try_grammar_engines(how, served, [&](const nm::options& settings) -> std::string {
            const std::size_t chunk = settings.engine == nm::engine::automatic ? 3 : 0;
            const auto found_ends = model.search(tried.pattern, text, bound, true, chunk, settings);
            if (!same(found_ends, ends)) {
                return say("ends", say_all(found_ends), "\nnot", say_all(ends));
            }
            const auto found = model.search(tried.pattern, text, bound, false, chunk, settings);
            return (model.grain > 0 ? found == picked : greedy(found, all))
                       ? overlapping_fault(all, model.grain, settings,
                                           [&](const nm::options& each) {
                                               return model.search(tried.pattern, text, bound,
                                                                   false, chunk, each);
                                           })
                       : say("matches", say_all(found), "\nnot", say_all(picked));
        });
    };
    if (distance_or_bottom(model, tried, text, {.mode = nm::mode::infix}) > -never) {
        require_no_fault({&text},
                         say(circumstances(model, tried, how.mode), "\nby line ", how.by_line,
                             ", bound ", bound),
                         fault);
    }
}

} // namespace support
