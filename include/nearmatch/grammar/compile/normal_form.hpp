// A grammar in Myers's pseudo Chomsky normal form: each rule has two symbols on its right, and a
// symbol may derive the empty string, so that unit rules stay as they are.
//
// An arc q -X-> p of the rule network is the rule q = X p. A terminal is either paired, together
// with the insertions before it, or deleted. If a gap of deletions costs something to open, a
// symbol (q, s, t) also says on which line s that gap is before it and on which line t after it;
// 0 is outside a gap. K lines make (K + 1)^3 rules of one.
#pragma once

#include <nearmatch/grammar/compile/elimination.hpp>
#include <nearmatch/grammar/compile/rule_network.hpp>
#include <nearmatch/grammar/cyk/closure.hpp>

namespace nearmatch::detail {

/// The symbols are numbered: the paired terminals, `gap`, `top`, the states, `spanning` for the
/// empty string, the deleted terminals, and the markers. Only those below `spanning` can cover any
/// text.
template <class = lazy>
class normal_form {
public:
    struct deleted_terminal {
        std::size_t terminal;
        std::size_t line;
        bool opens;
    };

    normal_form(const rule_network& network, std::size_t lines, bool layered, workspace& work)
        : gap(static_cast<std::uint32_t>(network.terminals.size())), top(gap + 1), rules(&work),
          nullable(&work), network_(&network), lines_(lines), statuses_(layered ? lines + 1 : 1),
          first_symbols_(&work) {
        std::uint64_t next = top + 1;
        for (const rule_state& state : network.states) {
            first_symbols_.push_back(next);
            next += state.arcs.empty() ? 0 : std::uint64_t{statuses_} * statuses_;
        }
        if (next + std::uint64_t{gap} * (2 * lines + 1) >= std::uint64_t{1} << 30U) {
            throw limit_error(
                "the grammar and the lines of its gaps pass the limit of 2^30 symbols");
        }
        spanning = static_cast<std::uint32_t>(next);
        first_marker = deletion(gap, 0, false);
        symbols = first_marker + (network.mistakes.empty() ? 0 : gap);
        nullable.append(std::array{gap, spanning});
        for (std::size_t t = 0; t < statuses_; ++t) {
            add(top, symbol(0, 0, t), gap);
            for (state_id q = 0; q < network.states.size(); ++q) {
                for (std::size_t s = 0; s < statuses_; ++s) {
                    add_rules(q, s, t);
                }
            }
        }
    }

    /// Decodes the symbol of a deleted terminal, which is numbered above `spanning`.
    [[nodiscard]] deleted_terminal deleted(std::uint32_t number) const {
        const std::size_t place = number - spanning - 1;
        return {place / 2 / lines_, place / 2 % lines_, place % 2 != 0};
    }

    /// The symbol that stands for the insertions after the last pair.
    std::uint32_t gap;
    /// The start symbol, which stands for a whole alignment.
    std::uint32_t top;
    std::uint32_t spanning = 0;
    /// A terminal that is a marker has this symbol plus its own number.
    std::uint32_t first_marker = 0;
    std::uint32_t symbols = 0;
    scratch_vector<binary_rule> rules;
    scratch_vector<std::uint32_t> nullable;

private:
    using maybe = std::optional<std::uint32_t>;

    [[nodiscard]] std::uint32_t deletion(std::size_t terminal, std::size_t line, bool opens) const {
        return static_cast<std::uint32_t>(spanning + 1 + 2 * (terminal * lines_ + line) +
                                          (opens ? 1 : 0));
    }

    [[nodiscard]] maybe symbol(state_id q, std::size_t s, std::size_t t) const {
        if (network_->states[q].arcs.empty()) {
            return only_ends(network_->states[q]) && s == t ? maybe(spanning) : std::nullopt;
        }
        return static_cast<std::uint32_t>(first_symbols_[q] + s * statuses_ + t);
    }

    void add(maybe head, maybe left, maybe right) {
        if (head && left && right) {
            rules.push_back({*head, *left, *right});
        }
    }

    void add_rules(state_id q, std::size_t s, std::size_t t) {
        const maybe head = symbol(q, s, t);
        if (head && network_->states[q].final && s == t) {
            nullable.push_back(*head);
        }
        for (const rule_arc each : network_->states[q].arcs) {
            if (each.calls()) {
                for (std::size_t u = 0; u < statuses_; ++u) {
                    add(head, symbol(network_->starts[each.rule()], s, u), symbol(each.to, u, t));
                }
                continue;
            }
            if (network_->is_marker(each)) {
                add(head, first_marker + each.label, symbol(each.to, s, t));
                continue;
            }
            add(head, each.label, symbol(each.to, 0, t));
            for (std::size_t line = 0; line < lines_; ++line) {
                if (s == 0 || s == line + 1) {
                    add(head, deletion(each.label, line, s == 0),
                        symbol(each.to, statuses_ > 1 ? line + 1 : 0, t));
                }
            }
        }
    }

    const rule_network* network_;
    std::size_t lines_;
    std::size_t statuses_;
    scratch_vector<std::uint64_t> first_symbols_;
};

} // namespace nearmatch::detail
