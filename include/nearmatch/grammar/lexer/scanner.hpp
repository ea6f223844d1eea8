// Cuts a text into tokens by the longest match.
//
// A look past the end of a token may fail far ahead, as in a comment that is never closed. The
// states on that way are remembered with their offsets, so no look repeats it and the time stays
// linear (Reps, 1998).
#pragma once

#include <nearmatch/grammar/lexer/lexer_dfa.hpp>

namespace nearmatch::detail {

struct source_token {
    std::size_t begin;
    std::size_t end;
    char32_t type;
    bool hidden = false;
    /// The quote that the text lacks to be a token of its type, or 0; see lost_quotes.hpp.
    char lost_quote = 0;
    bool lacks_opening = false;
};

/// The stack of modes after a command, which may be null. The empty stack stands for the default
/// mode.
template <class = lazy>
std::uint32_t change_modes(const lexer_command* command, shared_stacks<>& stacks,
                           std::uint32_t modes) {
    using change = lexer_command::change;
    for (const lexer_command::mode_change& each :
         command != nullptr ? command->changes : span<const lexer_command::mode_change>()) {
        modes = each.kind == change::push  ? stacks.push(modes, each.mode)
                : each.kind == change::set ? stacks.push(stacks.below(modes), each.mode)
                                           : stacks.below(modes);
    }
    return modes;
}

template <class = lazy>
class scanner {
public:
    struct match {
        std::size_t end;
        lexer_dfa<>::verdict found;
    };

    scanner(lexer_dfa<>& automaton, workspace& work)
        : stacks(work), dfa_(&automaton), failed_(&work), trail_(&work), accepted_(&work),
          matches_(&work) {}

    /// The token at an offset before the end. A character that begins none is a stray. A rule with
    /// a predicate wins only if it matches more than all without.
    source_token next(span<const char32_t> text, std::size_t begin) {
        return finish(text, begin, longest_match<false>(text, begin));
    }

    /// The token that begins with this match, and goes on as far as the command `more` says.
    source_token finish(span<const char32_t> text, std::size_t begin, match last) {
        if (begin == 0 && text[0] == U'\uFEFF') {
            return {0, 1, token_types<>::stray, true};
        }
        std::size_t at = begin;
        // An empty match may change the mode, but not for ever.
        for (std::size_t empty = 0; empty < 64; last = longest_match<false>(text, at)) {
            const lexer_command* const command = last.found.command;
            if (!last.found.accepts ||
                (last.end == at && (command == nullptr || command->changes.empty()))) {
                break;
            }
            empty = std::exchange(at, last.end) == last.end ? empty + 1 : 0;
            modes = change_modes(command, stacks, modes);
            if (at > begin && (command == nullptr || !command->more)) {
                return {begin, command != nullptr && command->ends_text ? text.size() : at,
                        last.found.type, last.found.hidden};
            }
            if (at == text.size()) {
                break;
            }
        }
        return {begin, std::max(at, begin + 1), token_types<>::stray};
    }

    /// The matches that win under some outcome of the predicates, in ANTLR's order. The last needs
    /// no predicate, and may not accept. They last until the next call.
    span<const match> matches(span<const char32_t> text, std::size_t begin) {
        constexpr std::size_t most = 16;
        accepted_.clear();
        matches_.clear();
        longest_match<true>(text, begin);
        for (std::size_t k = accepted_.size(); k-- > 0;) {
            for (const lexer_dfa<>::verdict& found : dfa_->verdicts_of(accepted_[k].state)) {
                // If a predicate fails for one match of a rule, it fails for the shorter ones too.
                const auto same = [&](const match& longer) {
                    return longer.found.token == found.token && longer.found.guard == found.guard;
                };
                if (found.guard == 0 || (matches_.size() < most &&
                                         std::none_of(matches_.begin(), matches_.end(), same))) {
                    matches_.push_back({accepted_[k].end, found});
                }
            }
        }
        if (matches_.empty() || matches_.back().found.guard != 0) {
            matches_.push_back({begin, {}});
        }
        return matches_;
    }

    /// Whether a mode has a token that is just this text, and none that goes on from it.
    bool is_whole_token(std::u32string_view text, std::uint32_t mode) {
        lexer_dfa<>::state state = dfa_->start(mode);
        for (const char32_t symbol : text) {
            state = dfa_->step(state, symbol);
        }
        return dfa_->accepts(state) && dfa_->samples(state).empty();
    }

    /// Call this when the text has changed.
    void forget() {
        failed_.clear();
        failed_until_ = 0;
    }

    /// The low `mode_bits` bits of a frame are its mode. token_guesses.hpp uses the others.
    static constexpr std::uint32_t mode_bits = 24;
    [[nodiscard]] std::uint32_t mode_of(std::uint32_t stack) const {
        return stacks.top(stack) & ((1U << mode_bits) - 1);
    }
    [[nodiscard]] std::uint32_t mode() const { return mode_of(modes); }

    shared_stacks<> stacks;
    /// The stack of modes, with the present one on top.
    std::uint32_t modes = 0;

private:
    struct accepting_state {
        std::size_t end;
        lexer_dfa<>::state state;
    };

    /// Keeps the states from the last one on that accepts without a predicate.
    void note(accepting_state next) {
        if (dfa_->accepts(next.state) && dfa_->verdict_of(next.state).guard == 0) {
            accepted_.clear();
        }
        accepted_.push_back(next);
    }

    template <bool Notes>
    match longest_match(span<const char32_t> text, std::size_t begin) {
        lexer_dfa<>::state state = dfa_->start(mode());
        accepting_state best{begin, state};
        if constexpr (Notes) {
            note(best);
        }
        const auto key = [](std::size_t offset, lexer_dfa<>::state each) {
            return std::uint64_t{offset} << 32U | each;
        };
        trail_.clear();
        for (std::size_t at = begin; at <= text.size(); ++at) {
            state = dfa_->step(state, at < text.size() ? text[at] : lexer_dfa<>::end_of_text);
            if (state == lexer_dfa<>::dead ||
                (at < failed_until_ && failed_.find(key(at, state)) != nullptr)) {
                break;
            }
            trail_.push_back(key(at, state));
            if (dfa_->accepts(state)) {
                best = {std::min(at + 1, text.size()), state};
                if constexpr (Notes) {
                    note(best);
                }
                trail_.clear();
            }
        }
        // Keeping every 16th offset suffices, since a later scan then reads at most 15 symbols in
        // vain.
        for (const std::uint64_t each : trail_.size() > 16 ? trail_ : span<const std::uint64_t>()) {
            if (const auto offset = static_cast<std::size_t>(each >> 32U); offset % 16 == 0) {
                failed_.add(each, true);
                failed_until_ = std::max(failed_until_, offset + 1);
            }
        }
        return {best.end, dfa_->verdict_of(best.state)};
    }

    lexer_dfa<>* dfa_;
    hash_map<std::uint64_t, bool> failed_;
    std::size_t failed_until_ = 0;
    scratch_vector<std::uint64_t> trail_;
    scratch_vector<accepting_state> accepted_;
    scratch_vector<match> matches_;
};

} // namespace nearmatch::detail
