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
};

template <class = lazy>
class scanner {
public:
    scanner(lexer_dfa<>& automaton, workspace& work)
        : dfa_(&automaton), failed_(&work), trail_(&work) {}

    /// The token at an offset before the end. A character that begins none is a stray.
    source_token next(span<const char32_t> text, std::size_t begin) {
        if (begin == 0 && text[0] == U'\uFEFF') {
            return {0, 1, token_types<>::stray, true};
        }
        std::size_t at = begin;
        // An empty match may change the mode, but not for ever.
        for (std::size_t empty = 0; at < text.size() && empty < 64;) {
            const std::size_t from = at;
            const lexer_dfa<>::verdict found = longest_match(text, at);
            if (!found.accepts ||
                (at == from && (found.command == nullptr || found.command->changes.empty()))) {
                break;
            }
            change_modes(found.command, modes);
            if (at > begin && (found.command == nullptr || !found.command->more)) {
                return {begin, at, found.type, found.hidden};
            }
            empty = at == from ? empty + 1 : 0;
        }
        return {begin, std::max(at, begin + 1), token_types<>::stray};
    }

    /// Call this when the text has changed.
    void forget() {
        failed_.clear();
        failed_until_ = 0;
    }

    static void change_modes(const lexer_command* command, std::u32string& stack) {
        for (const lexer_command::mode_change& each :
             command != nullptr ? command->changes : span<const lexer_command::mode_change>()) {
            if (each.kind == lexer_command::change::push) {
                stack += static_cast<char32_t>(each.mode);
            } else if (each.kind == lexer_command::change::set) {
                stack.back() = each.mode;
            } else if (stack.size() > 1) {
                stack.pop_back();
            }
        }
    }

    /// The stack of modes, with the present one last.
    std::u32string modes = std::u32string(1, 0);

private:
    /// Moves `end` past the match.
    lexer_dfa<>::verdict longest_match(span<const char32_t> text, std::size_t& end) {
        lexer_dfa<>::state state = dfa_->start(modes.back());
        lexer_dfa<>::state best = state;
        const auto key = [](std::size_t offset, lexer_dfa<>::state each) {
            return std::uint64_t{offset} << 32U | each;
        };
        trail_.clear();
        for (std::size_t at = end; at <= text.size(); ++at) {
            state = dfa_->step(state, at < text.size() ? text[at] : lexer_dfa<>::end_of_text);
            if (state == lexer_dfa<>::dead ||
                (at < failed_until_ && failed_.find(key(at, state)) != nullptr)) {
                break;
            }
            trail_.push_back(key(at, state));
            if (dfa_->verdict_of(state).accepts) {
                best = state;
                end = std::min(at + 1, text.size());
                trail_.clear();
            }
        }
        // Only every 16th offset is kept, at which a later look stops soon enough.
        for (const std::uint64_t each : trail_.size() > 16 ? trail_ : span<const std::uint64_t>()) {
            if (const auto offset = static_cast<std::size_t>(each >> 32U); offset % 16 == 0) {
                failed_.add(each, true);
                failed_until_ = std::max(failed_until_, offset + 1);
            }
        }
        return dfa_->verdict_of(best);
    }

    lexer_dfa<>* dfa_;
    hash_map<std::uint64_t, bool> failed_;
    std::size_t failed_until_ = 0;
    scratch_vector<std::uint64_t> trail_;
};

} // namespace nearmatch::detail
