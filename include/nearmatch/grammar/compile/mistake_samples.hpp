// Checks that a grammar's known mistakes write members.
//
// Whether they always do is undecidable: it is the inclusion of one context-free language in
// another. So this tries each mistake in the shortest text around it, and tree/apply_repair.hpp
// checks each repair.
#pragma once

#include <nearmatch/grammar/compile/rule_endings.hpp>
#include <nearmatch/grammar/tree/parse_member.hpp>

namespace nearmatch::detail {

template <class = lazy>
class mistake_samples {
public:
    explicit mistake_samples(const rule_network& network)
        : network_(&network), rest_(network.states.size()), before_(rest_.size()),
          after_(rest_.size()) {
        before_[0] = after_[0] = {0};
        for (std::size_t round = 0; round < most_rounds && shorten(); ++round) {
        }
    }

    /// What is written along a short path over this arc of the state q; nothing if that is too
    /// long.
    [[nodiscard]] std::optional<std::u32string> through(state_id q, rule_arc each) const {
        const sample whole = before_[q] + written_by(each) + rest_[each.to] + after_[q];
        return is_finite(whole.size) ? std::optional(whole.symbols) : std::nullopt;
    }

private:
    static constexpr std::size_t most_rounds = 64;
    static constexpr std::size_t longest = 1000;

    struct sample {
        /// A mistake counts as a long text, so that a sample has no other that it could avoid.
        double size = infinity<double>();
        std::u32string symbols = {};

        bool operator<(const sample& other) const { return size < other.size; }

        NEARMATCH_NOINLINE sample operator+(const sample& next) const {
            return symbols.size() + next.symbols.size() > longest
                       ? sample()
                       : sample{size + next.size, symbols + next.symbols};
        }
    };

    [[nodiscard]] NEARMATCH_NOINLINE sample written_by(rule_arc each) const {
        if (each.calls()) {
            return rest_[network_->starts[each.rule()]];
        }
        const symbol_class& terminal = network_->terminals[each.label];
        if (network_->is_marker(each)) {
            return (terminal.tag & terminal_tag::condition) != 0
                       ? sample{0}
                       : sample{longest,
                                network_->mistakes[terminal_tag::number_in(terminal.tag)].symbols};
        }
        return {1, std::u32string((terminal.tag & terminal_tag::misread) != 0 ? 0 : 1,
                                  terminal.typical)};
    }

    /// A round of Bellman and Ford's algorithm. Returns whether any sample has changed.
    bool shorten() {
        bool changed = shorten_endings(
            *network_, rest_, {0}, [this](rule_arc each) { return written_by(each); },
            [](std::size_t, const rule_arc*) {});
        const auto offer = [&](state_id q, const sample& before, const sample& after) {
            if (before.size + after.size < before_[q].size + after_[q].size) {
                before_[q] = before;
                after_[q] = after;
                changed = true;
            }
        };
        for (std::size_t q = 0; q < rest_.size(); ++q) {
            for (const rule_arc each : network_->states[q].arcs) {
                offer(each.to, before_[q] + written_by(each), after_[q]);
                if (each.calls()) {
                    offer(network_->starts[each.rule()], before_[q], rest_[each.to] + after_[q]);
                }
            }
        }
        return changed;
    }

    const rule_network* network_;
    /// Each state has three samples: the text from it to the end of its rule, the text before it,
    /// and the text after its rule.
    heap_vector<sample> rest_;
    heap_vector<sample> before_;
    heap_vector<sample> after_;
};

/// Throws `grammar_error` for a mistake whose sample the `strict` network does not derive.
template <class = lazy>
void check_mistakes(const rule_network& network, const rule_network& strict) {
    const mistake_samples<> samples(network);
    const options settings;
    workspace work(settings);
    heap_vector<bool> tried(network.terminals.size());
    for (state_id q = 0; q < network.states.size(); ++q) {
        for (const rule_arc each : network.states[q].arcs) {
            const std::uint32_t tag = each.calls() ? 0 : network.terminals[each.label].tag;
            if (tag < terminal_tag::marker || (tag & terminal_tag::condition) != 0 ||
                std::exchange(tried[each.label], true)) {
                continue;
            }
            const std::optional<std::u32string> written = samples.through(q, each);
            if (written && parse_member(strict, strict.terminals, *written, work).nodes.empty()) {
                std::string shown;
                for (const char32_t symbol : written->substr(0, 100)) {
                    shown += printable(symbol);
                }
                network.mistakes[terminal_tag::number_in(tag)].refuse(
                    join_text("can write '", shown,
                              "', which is no member of the grammar without its mistakes"));
            }
        }
    }
}

} // namespace nearmatch::detail
