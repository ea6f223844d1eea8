#include "support/expressions.hpp"

#include <algorithm>

namespace support {
namespace {

using reference::machine;

/// Copies a machine between two states of another.
void splice(machine& whole, const machine& part, std::size_t from, std::size_t to) {
    const std::size_t first = whole.states;
    whole.states += part.states;
    for (const machine::arc& each : part.arcs) {
        whole.arcs.push_back({first + each.from, first + each.to, each.members, each.assertion});
    }
    whole.arcs.push_back({from, first});
    whole.arcs.push_back({first + 1, to});
}

expression leaf(std::string source, std::string members, char assertion = 0) {
    return {std::move(source), {2, {{0, 1, std::move(members), assertion}}}};
}

expression both(const expression& a, const expression& b) {
    expression joined{a.source + b.source, {3}};
    splice(joined.machine, a.machine, 0, 2);
    splice(joined.machine, b.machine, 2, 1);
    return joined;
}

expression either(const expression& a, const expression& b) {
    expression joined{"(" + a.source + "|" + b.source + ")", {}};
    splice(joined.machine, a.machine, 0, 1);
    splice(joined.machine, b.machine, 0, 1);
    return joined;
}

expression repeated(const expression& a, char mark) {
    const bool atom = a.source.size() == 1 || a.source == "[ab]";
    expression more{(atom ? a.source : "(?:" + a.source + ")") + mark, {}};
    splice(more.machine, a.machine, 0, 1);
    if (mark != '+') {
        more.machine.arcs.push_back({0, 1});
    }
    if (mark != '?') {
        more.machine.arcs.push_back({1, 0});
    }
    return more;
}

expression counted(const expression& a, std::size_t least, std::size_t most) {
    expression all = leaf("", "");
    for (std::size_t k = 0; k < std::max(least, most); ++k) {
        all = both(all, k < least ? a : repeated(a, '?'));
    }
    all = most < least ? both(all, repeated(a, '*')) : all;
    all.source = "(" + a.source + "){" + std::to_string(least) + "," +
                 (most < least ? "" : std::to_string(most)) + "}";
    return all;
}

expression random_leaf(generator& random, const expression_kinds& kinds) {
    if (kinds.assertions && random.one_in(7)) {
        const char mark = "^$bBAz<>"[random.below(8)];
        return leaf((mark == '^' || mark == '$' ? "" : "\\") + std::string{mark}, "", mark);
    }
    if (kinds.wide_classes && random.one_in(6)) {
        return random.one_in(2) ? leaf(".", "abcz ") : leaf("[^a]", "bcz \n");
    }
    const std::string members =
        random.text(random.pick<std::size_t>({1, 1, 1, 1, 1, 1, 2, 3}), kinds.letters);
    return random.one_in(25) ? leaf("()", "")
                             : leaf(members.size() > 1 ? "[" + members + "]" : members, members);
}

} // namespace

std::vector<expression> all_expressions(std::size_t nodes) {
    if (nodes == 1) {
        return {leaf("a", "a"), leaf("b", "b"), leaf("", "")};
    }
    std::vector<expression> all;
    for (const expression& a : all_expressions(nodes - 1)) {
        all.insert(all.end(), {repeated(a, '*'), repeated(a, '+'), repeated(a, '?')});
    }
    for (std::size_t left = 1; left + 1 < nodes; ++left) {
        for (const expression& a : all_expressions(left)) {
            for (const expression& b : all_expressions(nodes - 1 - left)) {
                all.insert(all.end(), {both(a, b), either(a, b)});
            }
        }
    }
    return all;
}

expression random_expression(generator& random, std::size_t leaves, const expression_kinds& kinds) {
    expression made;
    if (leaves <= 1) {
        made = random_leaf(random, kinds);
    } else {
        const std::size_t left = 1 + random.below(leaves - 1);
        const expression a = random_expression(random, left, kinds);
        const expression b = random_expression(random, leaves - left, kinds);
        made = random.one_in(leaves > 8 ? 8 : 4) ? either(a, b) : both(a, b);
    }
    if (leaves <= 2 && random.one_in(16)) {
        const std::size_t least = random.below(3);
        return counted(made, least, random.below(4));
    }
    return random.one_in(3 + leaves) ? repeated(made, "*+?"[random.below(3)]) : made;
}

machine random_machine(generator& random, std::size_t states, std::string_view letters) {
    machine made{states};
    for (std::size_t count = random.below(3 * states); count > 0; --count) {
        made.arcs.push_back(
            {random.below(states), random.below(states), random.text(random.below(3), letters)});
    }
    return made;
}

std::string random_walk(const machine& machine, generator& random) {
    std::string word;
    for (std::size_t state = 0, steps = 0; steps < 1000; ++steps) {
        std::vector<const machine::arc*> choices;
        for (const machine::arc& each : machine.arcs) {
            if (each.from == state) {
                choices.push_back(&each);
            }
        }
        if (choices.empty() || (state == 1 && random.one_in(2))) {
            break;
        }
        const machine::arc& taken = *choices[random.below(choices.size())];
        word += taken.members.empty() ? "" : random.text(1, taken.members);
        state = taken.to;
    }
    return word;
}

} // namespace support
