// A lexer's automaton, made deterministic as far as a text needs it, with the meaning that ANTLR
// gives its rules.
//
// A state is a list of threads in the order of preference. A thread has a stack, since rules may
// call each other. Once a thread has reached the end of its token rule, the later threads of that
// rule end too if they have passed a repeat that is not greedy. Greedy threads go on, for the
// longest match.
//
// A predicate cannot be run, so a thread passes it and is then *guarded*. A state has a verdict for
// each guarded thread that has finished, and last for the first one that is not guarded.
#pragma once

#include <nearmatch/grammar/input/shared_stacks.hpp>
#include <nearmatch/grammar/lexer/lexer_network.hpp>

namespace nearmatch::detail {

template <class = lazy>
class lexer_dfa {
public:
    using state = std::uint32_t;
    static constexpr state dead = 0;
    /// The symbol for ANTLR's EOF, which takes no room in the text.
    static constexpr char32_t end_of_text = 0xFFFFFFFF;

    /// What a state does with the text that has led to it.
    struct verdict {
        bool accepts = false;
        bool hidden = false;
        /// The rule has an action on this way.
        bool acts = false;
        char32_t type = 0;
        const lexer_command* command = nullptr;
        /// The place of the rule in `lexer_network::tokens`.
        std::uint32_t token = 0;
        /// The node of the last predicate on this way, or 0.
        std::uint32_t guard = 0;
    };

    lexer_dfa(const lexer_network<>& network, workspace& work)
        : network_(&network), work_(&work), states_(&work), verdicts_(1, &work),
          verdict_ends_(1, 1, &work), by_ascii_(&work), by_symbol_(&work), stacks_(work),
          depths_(1, 0, &work), starts_(network.modes, unknown, &work), open_(&work), seen_(&work),
          next_(&work) {
        intern();
    }

    state start(std::uint32_t mode) {
        if (starts_[mode] == unknown) {
            for (std::uint32_t k = 0; k < network_->tokens.size(); ++k) {
                if (network_->tokens[k].mode == mode) {
                    close({network_->tokens[k].start, 0, k, 0, 0, 0});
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

    [[nodiscard]] bool accepts(state each) const {
        return verdict_ends_[each] != verdict_ends_[each + 1];
    }

    [[nodiscard]] span<const verdict> verdicts_of(state each) const {
        return span(verdicts_).subspan(verdict_ends_[each],
                                       verdict_ends_[each + 1] - verdict_ends_[each]);
    }

    /// The verdict that needs no predicate, or else the first. It may not accept.
    [[nodiscard]] const verdict& verdict_of(state each) const {
        const span<const verdict> all = verdicts_of(each);
        return all.empty() ? verdicts_[0] : all.back().guard == 0 ? all.back() : all.front();
    }

    /// How many threads have been followed, as a measure of the work so far.
    [[nodiscard]] std::size_t threads() const { return threads_; }

    /// Whether the state has a thread of one of these rules of `lexer_network::tokens`.
    [[nodiscard]] bool serves(state from, span<const bool> rules) const {
        const scratch_vector<thread>& all = states_.entries()[from].key;
        return std::any_of(all.begin(), all.end(),
                           [rules](const thread& each) { return rules[each.token]; });
    }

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
        all.erase(std::unique(all.begin(), all.end()), all.end());
        return all;
    }

private:
    using kind = lexer_node::kind;
    static constexpr std::size_t ascii = 128;
    static constexpr state unknown = 0xFFFFFFFF;
    static constexpr std::uint32_t deepest = 200;
    static constexpr std::size_t most_threads = 1000000;

    /// The marks of a thread: it has passed a repeat that is not greedy, or an action.
    static constexpr std::uint32_t is_lazy = 1;
    static constexpr std::uint32_t has_acted = 2;

    struct thread {
        std::uint32_t node;
        std::uint32_t stack;
        std::uint32_t token;
        /// The number of its command from 1, or 0.
        std::uint32_t command;
        /// The guard that the thread's verdict will have.
        std::uint32_t guard;
        std::uint32_t marks;

        [[nodiscard]] std::uint64_t hash() const {
            return ((std::uint64_t{stack} * 8191 + token) * 131071 + node) * 4 + marks;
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
                close({node.next, each.stack, each.token, each.command, each.guard, each.marks});
            }
        }
        return intern();
    }

    [[nodiscard]] bool is_cut_off(const thread& each) const {
        return (each.marks & is_lazy) != 0 &&
               (each.token == finished_ || (each.guard != 0 && each.token == finished_guarded_));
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
                (each.guard == 0 ? finished_ : finished_guarded_) = each.token;
            } else if (node.does == kind::read || node.does == kind::end_of_text) {
                next_.append(&each, is_cut_off(each) ? 0 : 1);
            } else {
                pass(each, node);
            }
        }
    }

    void pass(thread each, const lexer_node& node) {
        each.guard = node.does == kind::predicate ? each.node : each.guard;
        each.node = node.next;
        if (node.does == kind::stop) {
            each.node = stacks_.top(each.stack);
            each.stack = stacks_.below(each.stack);
        } else if (node.does == kind::call) {
            if (depths_[each.stack] == deepest) {
                refuse_beyond("the lexer's rules call each other deeper than the limit of ",
                              deepest, "");
            }
            const std::uint32_t stack = stacks_.push(each.stack, node.next);
            if (stack == depths_.size()) {
                depths_.push_back(depths_[each.stack] + 1);
            }
            each.node = node.value;
            each.stack = stack;
        } else if (node.does == kind::command) {
            // A rule that another calls gives no command.
            each.command = each.stack == 0 ? node.value + 1 : each.command;
        } else if (node.does == kind::action) {
            each.marks |= each.stack == 0 ? has_acted : 0;
        } else if (node.does == kind::split || node.does == kind::lazy_split) {
            each.marks |= node.does == kind::lazy_split ? is_lazy : 0;
            open_.push_back(each).node = node.value;
        }
        open_.push_back(each);
    }

    /// Returns the state of the threads that have been gathered.
    state intern() {
        work_->report(64 * seen_.size(), 0, 1);
        threads_ += seen_.size();
        const auto [number, added] = states_.number(next_);
        if (added) {
            by_ascii_.resize(by_ascii_.size() + ascii, unknown);
            add_verdicts();
        }
        next_.clear();
        seen_.clear();
        finished_ = finished_guarded_ = unknown;
        return number;
    }

    void add_verdicts() {
        for (const thread& each : next_) {
            if (network_->nodes[each.node].does != kind::stop) {
                continue;
            }
            const auto& rule = network_->tokens[each.token];
            const lexer_command* const command =
                each.command == 0 ? nullptr : &network_->commands[each.command - 1];
            verdicts_.push_back(
                {true, rule.hidden || (command != nullptr && command->hidden),
                 (each.marks & has_acted) != 0,
                 command != nullptr && !command->type_name.empty() ? command->type : rule.type,
                 command, each.token, each.guard});
            if (each.guard == 0) {
                break;
            }
        }
        verdict_ends_.push_back(static_cast<std::uint32_t>(verdicts_.size()));
    }

    const lexer_network<>* network_;
    workspace* work_;
    hash_map<scratch_vector<thread>, state> states_;
    /// Verdict 0 accepts nothing. Those of state q lie from `verdict_ends_[q]` to the next end.
    scratch_vector<verdict> verdicts_;
    scratch_vector<std::uint32_t> verdict_ends_;
    scratch_vector<state> by_ascii_;
    hash_map<std::uint64_t, state> by_symbol_;
    /// The nodes to return to.
    shared_stacks<> stacks_;
    scratch_vector<std::uint32_t> depths_;
    scratch_vector<state> starts_;

    std::size_t threads_ = 0;
    scratch_vector<thread> open_;
    hash_map<thread, bool> seen_;
    scratch_vector<thread> next_;
    /// The token rule that a gathered thread has last finished, without a guard and with one.
    std::uint32_t finished_ = unknown;
    std::uint32_t finished_guarded_ = unknown;
};

} // namespace nearmatch::detail
