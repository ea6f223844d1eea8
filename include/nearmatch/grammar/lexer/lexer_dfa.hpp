// A lexer's automaton, made deterministic as far as a text needs it, with the meaning that ANTLR
// gives its rules.
//
// A state is a list of threads in the order of preference. A thread has a stack, since rules may
// call each other. Once a thread has reached the end of its token rule, the later threads of that
// rule end too if they have passed a repeat that is not greedy. Greedy threads go on, for the
// longest match.
#pragma once

#include <nearmatch/grammar/lexer/lexer_network.hpp>

namespace nearmatch::detail {

template <class = lazy>
class lexer_dfa {
public:
    using state = std::uint32_t;
    static constexpr state dead = 0;
    /// It stands for EOF, and takes no room in the text.
    static constexpr char32_t end_of_text = 0xFFFFFFFF;

    /// What a state does with the text that has led to it.
    struct verdict {
        bool accepts = false;
        bool hidden = false;
        char32_t type = 0;
        const lexer_command* command = nullptr;
    };

    lexer_dfa(const lexer_network<>& network, workspace& work)
        : network_(&network), work_(&work), states_(&work), verdicts_(&work), by_ascii_(&work),
          by_symbol_(&work), stacks_(&work), depths_(1, 0, &work),
          starts_(network.modes, unknown, &work), open_(&work), seen_(&work), next_(&work) {
        stacks_.number(~std::uint64_t{0});
        intern();
    }

    state start(std::uint32_t mode) {
        if (starts_[mode] == unknown) {
            for (std::uint32_t k = 0; k < network_->tokens.size(); ++k) {
                if (network_->tokens[k].mode == mode) {
                    close({network_->tokens[k].start, 0, k, 0, 0});
                }
            }
            starts_[mode] = intern();
        }
        return starts_[mode];
    }

    state step(state from, char32_t symbol) {
        const std::uint64_t key = std::uint64_t{from} << 32U | symbol;
        if (symbol >= ascii) {
            const state* const known = by_symbol_.find(key);
            return known != nullptr ? *known : by_symbol_.add(key, compute(from, symbol)).value;
        }
        if (by_ascii_[from * ascii + symbol] == unknown) {
            const state to = compute(from, symbol);
            by_ascii_[from * ascii + symbol] = to;
        }
        return by_ascii_[from * ascii + symbol];
    }

    [[nodiscard]] const verdict& verdict_of(state each) const { return verdicts_[each]; }

    /// A member of each class that the state can read, small letters first.
    [[nodiscard]] std::u32string samples(state from) const {
        std::u32string all;
        for (const thread& each : states_.entries()[from].key) {
            const lexer_node& node = network_->nodes[each.node];
            if (node.does == kind::read && !network_->classes[node.value].empty()) {
                all += network_->classes[node.value].sample();
            }
        }
        std::sort(all.begin(), all.end(), [](char32_t a, char32_t b) {
            return std::pair(a < U'a', a) < std::pair(b < U'a', b);
        });
        return all;
    }

private:
    using kind = lexer_node::kind;
    static constexpr std::size_t ascii = 128;
    static constexpr state unknown = 0xFFFFFFFF;
    static constexpr std::uint32_t deepest = 200;
    static constexpr std::size_t most_threads = 1000000;

    struct thread {
        std::uint32_t node;
        std::uint32_t stack;
        std::uint32_t token;
        /// The number of its command from 1, or 0.
        std::uint32_t command;
        std::uint32_t is_lazy;

        [[nodiscard]] std::uint64_t hash() const {
            return ((std::uint64_t{stack} * 8191 + token) * 131071 + node) * 2 + is_lazy;
        }
        bool operator==(const thread&) const = default;
    };

    state compute(state from, char32_t symbol) {
        for (const thread& each : states_.entries()[from].key) {
            const lexer_node& node = network_->nodes[each.node];
            if ((symbol == end_of_text
                     ? node.does == kind::end_of_text
                     : node.does == kind::read && network_->classes[node.value].contains(symbol)) &&
                !is_cut_off(each)) {
                close({node.next, each.stack, each.token, each.command, each.is_lazy});
            }
        }
        return intern();
    }

    [[nodiscard]] bool is_cut_off(const thread& each) const {
        return each.is_lazy != 0 && each.token == finished_;
    }

    /// Appends the threads that this one leads to without reading.
    void close(thread first) {
        for (open_.push_back(first); !open_.empty();) {
            thread each = open_.back();
            open_.pop_back();
            const lexer_node& node = network_->nodes[each.node];
            if (!seen_.add(each, true).added) {
                continue;
            }
            if (seen_.size() > most_threads) {
                refuse_beyond("the lexer's rules match in more ways at once than the limit of ",
                              most_threads, "");
            }
            if (node.does == kind::stop && each.stack == 0) {
                next_.push_back(each);
                finished_ = each.token;
            } else if (node.does == kind::read || node.does == kind::end_of_text) {
                next_.append(&each, is_cut_off(each) ? 0 : 1);
            } else {
                pass(each, node);
            }
        }
    }

    void pass(thread each, const lexer_node& node) {
        each.node = node.next;
        if (node.does == kind::stop) {
            const std::uint64_t frame = stacks_.entries()[each.stack].key;
            each.node = static_cast<std::uint32_t>(frame);
            each.stack = static_cast<std::uint32_t>(frame >> 32U);
        } else if (node.does == kind::call) {
            if (depths_[each.stack] == deepest) {
                refuse_beyond("the lexer's rules call each other deeper than the limit of ",
                              deepest, "");
            }
            const auto [stack, added] =
                stacks_.number(std::uint64_t{each.stack} << 32U | node.next);
            if (added) {
                depths_.push_back(depths_[each.stack] + 1);
            }
            each.node = node.value;
            each.stack = stack;
        } else if (node.does == kind::command) {
            // A rule that another calls gives no command.
            each.command = each.stack == 0 ? node.value + 1 : each.command;
        } else if (node.does != kind::jump) {
            each.is_lazy |= node.does == kind::lazy_split ? 1U : 0U;
            open_.push_back(each).node = node.value;
        }
        open_.push_back(each);
    }

    /// Returns the state of the threads that have been gathered.
    state intern() {
        work_->report(64 * seen_.size(), 0, 1);
        const auto [number, added] = states_.number(next_);
        if (added) {
            by_ascii_.resize(by_ascii_.size() + ascii, unknown);
            verdict& made = verdicts_.push_back({});
            for (const thread& each : next_) {
                if (!made.accepts && network_->nodes[each.node].does == kind::stop) {
                    const auto& rule = network_->tokens[each.token];
                    const lexer_command* const command =
                        each.command == 0 ? nullptr : &network_->commands[each.command - 1];
                    made = {true, rule.hidden || (command != nullptr && command->hidden),
                            command != nullptr && !command->type_name.empty() ? command->type
                                                                              : rule.type,
                            command};
                }
            }
        }
        next_.clear();
        seen_.clear();
        finished_ = unknown;
        return number;
    }

    const lexer_network<>* network_;
    workspace* work_;
    hash_map<scratch_vector<thread>, state> states_;
    scratch_vector<verdict> verdicts_;
    scratch_vector<state> by_ascii_;
    hash_map<std::uint64_t, state> by_symbol_;
    /// A stack is the number of the one below it and the node to return to. Stack 0 is empty.
    hash_map<std::uint64_t, std::uint32_t> stacks_;
    scratch_vector<std::uint32_t> depths_;
    scratch_vector<state> starts_;

    scratch_vector<thread> open_;
    hash_map<thread, bool> seen_;
    scratch_vector<thread> next_;
    /// The token rule that a gathered thread has last finished.
    std::uint32_t finished_ = unknown;
};

} // namespace nearmatch::detail
