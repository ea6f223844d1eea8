// Cuts a text with the parser at its side: a depth-first search over the guesses of
// token_guesses.hpp, for tokens that the parser can read.
//
// Two ways that come to the same place, with the lexer and the parser in the same states, have the
// same future. So only the first goes on, and guesses that lie apart add their work and do not
// multiply it.
#pragma once

#include <nearmatch/grammar/lexer/off_side.hpp>
#include <nearmatch/grammar/lexer/token_guesses.hpp>

namespace nearmatch::detail {

/// The state of a lexer between two tokens.
struct reading {
    std::size_t at = 0;
    std::uint32_t modes = 0;
    line_state line = {};
};

struct read_token {
    source_token token;
    /// The tokens of the off-side rule share it with the token after them.
    reading before;
};

template <class = lazy>
class guided_reader {
public:
    /// `parser` must have begun.
    guided_reader(span<const char32_t> text, const compiled_lexer<>& lexer, scanner<>& scan,
                  prefix_parser<>& parser, workspace& work)
        : text_(text), work_(&work), parser_(&parser), guesses_(text, lexer, scan, parser, work),
          layout_(text, lexer.layout, work), path_(&work), choices_(&work), seen_(&work) {}

    [[nodiscard]] span<const read_token> path() const { return path_; }
    /// The first token of the path that the parser has read since it last began.
    [[nodiscard]] std::size_t base() const { return base_; }

    /// Reads on until the text ends as a member does, or the path has `enough` tokens and is beyond
    /// the offset `past`. If no way does, it returns false, and `place` is where the way with the
    /// most tokens breaks.
    bool follow(reading& place, std::size_t enough = ~std::size_t{0}, std::size_t past = 0) {
        constexpr std::size_t most_wasted = 100000;
        choices_.clear();
        seen_.clear();
        // The best way is the path up to `first`, and then `best`. They agree up to `shared`.
        const std::size_t first = path_.size();
        std::size_t shared = first;
        scratch_vector<read_token> best(work_);
        std::optional<reading> broken;
        for (std::size_t wasted = 0, next = 0;;) {
            if ((path_.size() >= enough && place.at > past) ||
                (place.at == text_.size() && finish(place))) {
                return true;
            }
            if (place.at < text_.size() && step(place, std::exchange(next, 0))) {
                continue;
            }
            if (!broken || path_.size() > first + best.size()) {
                best.resize(shared - first);
                best.append(path().subspan(shared, path_.size() - shared));
                shared = path_.size();
                broken = place;
                wasted = 0;
            }
            if (choices_.empty() || wasted > most_wasted) {
                break;
            }
            const choice last = choices_.back();
            choices_.pop_back();
            wasted += 1 + path_.size() - last.tokens;
            rewind(last.tokens);
            shared = std::min(shared, last.tokens);
            place = last.place;
            next = last.next;
        }
        rewind(shared);
        replay(span(best).subspan(shared - first, best.size() - (shared - first)));
        place = *broken;
        return false;
    }

    /// Takes a token if the parser can read it, and moves `place` past it.
    bool take(const token_guess& guess, reading& place) {
        const std::size_t count = path_.size();
        const reading after = append(guess, place);
        place = feed(count) ? after : place;
        return place.at == after.at;
    }

    void rewind(std::size_t tokens) {
        path_.resize(tokens);
        parser_->rewind(tokens - base_);
    }

    /// Appends tokens that the parser has read from here before.
    void replay(span<const read_token> tokens) {
        path_.append(tokens);
        feed(path_.size() - tokens.size());
    }

    /// Takes the lexer's own token without asking the parser, which must then begin again.
    void force(reading& place) { place = append(guesses_.plain(place.at, place.modes), place); }

    /// Like `force`, for the tokens that stand at the end of the text.
    void force_end(const reading& place) { append(layout_.finish(place.line), place); }

    /// Lets the parser go on in any context.
    void begin_anywhere() {
        base_ = path_.size();
        parser_->begin(true);
    }

private:
    struct choice {
        reading place;
        std::size_t tokens;
        /// The first guess that has not been tried.
        std::size_t next;
    };

    void append(span<const source_token> tokens, const reading& before) {
        for (const source_token& each : tokens) {
            path_.push_back({each, before});
        }
    }

    reading append(const token_guess& guess, const reading& before) {
        reading after{guess.token.end, guess.modes, before.line};
        if (!guess.token.hidden) {
            append(layout_.pass(guess.token, after.line), before);
        }
        work_->report(8 * (after.at - before.at), after.at, text_.size());
        return after;
    }

    /// Gives the parser the path from `first` on. If it cannot read all that, that is dropped.
    bool feed(std::size_t first) {
        for (std::size_t k = first; k < path_.size(); ++k) {
            if (!parser_->push(path_[k].token.type)) {
                rewind(first);
                return false;
            }
        }
        return true;
    }

    bool finish(const reading& place) {
        const std::size_t count = path_.size();
        force_end(place);
        if (feed(count) && parser_->accepts()) {
            return true;
        }
        rewind(count);
        return false;
    }

    /// Takes the first guess from `next` on that the parser can read.
    bool step(reading& place, std::size_t next) {
        const choice here{place, path_.size(), 0};
        const span<const token_guess> all = guesses_.at(
            place.at, place.modes, path_.size() > base_ ? path_.back().token : source_token{});
        if (next == 0 && all.size() > 1 && !seen_.add(hash_at(place), true).added) {
            return false;
        }
        while (next < all.size()) {
            if (take(all[next++], place)) {
                if (next < all.size()) {
                    choices_.push_back(here).next = next;
                }
                return true;
            }
        }
        return false;
    }

    [[nodiscard]] std::uint64_t hash_at(const reading& place) const {
        std::uint64_t hash = parser_->signature();
        for (const std::uint64_t part :
             std::array<std::uint64_t, 5>{place.at, place.modes, place.line.blocks,
                                          place.line.brackets, place.line.begun ? 1U : 0U}) {
            hash = mixed(hash, part);
        }
        return hash;
    }

    span<const char32_t> text_;
    workspace* work_;
    prefix_parser<>* parser_;
    token_guesses<> guesses_;
    off_side<> layout_;
    scratch_vector<read_token> path_;
    std::size_t base_ = 0;
    scratch_vector<choice> choices_;
    hash_map<std::uint64_t, bool> seen_;
};

} // namespace nearmatch::detail
