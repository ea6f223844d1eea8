// The tokens that a lexer could make at an offset, when its code cannot be run. The guesses are:
//
// - A predicate holds or fails.
// - An action on a closing bracket leaves the mode that the opening one has entered, and perhaps
//   hides the bracket, as at the end of an expression within a string.
// - A token that ends in such a bracket, and that no rule of the parser reads, is there for the
//   code, which leaves the mode, and hides the token or ends a statement, as PHP's `?>` does.
// - A word that begins a line ends a mode that no command leaves, as that of a here-document does.
// - Code goes from the default mode to one to which no command leads, or back. This is tried
//   only where that mode makes more of the tokens that the parser expects than the present one, and
//   all that this makes (after Van Wyk and Schwerdfeger's context-aware scanning). After a
//   quote, the mode must have that quote as a token.
//
// Each guess could hide an error, so each is as narrow as real grammars allow.
#pragma once

#include <nearmatch/grammar/earley/prefix_parser.hpp>
#include <nearmatch/grammar/lexer/compiled_lexer.hpp>
#include <nearmatch/grammar/lexer/off_side.hpp>

namespace nearmatch::detail {

struct token_guess {
    source_token token;
    /// The stack of modes after it.
    std::uint32_t modes;
};

template <class = lazy>
class token_guesses {
public:
    token_guesses(span<const char32_t> text, const compiled_lexer<>& lexer, scanner<>& scan,
                  prefix_parser<>& parser, workspace& work)
        : text_(text), lexer_(&lexer), scan_(&scan), stacks_(&scan.stacks), parser_(&parser),
          switches_(std::count(lexer.entered_by_code.begin(), lexer.entered_by_code.end(), true) >
                    0),
          differences_(lexer.network.modes, nullptr, &work), all_(&work), hidden_(&work) {}

    /// The likeliest come first, and those that hide text last. They last until the next call. The
    /// token `before` is empty if the parser has not read it.
    span<const token_guess> at(std::size_t offset, std::uint32_t modes,
                               const source_token& before) {
        all_.clear();
        hidden_.clear();
        if (!switches_ || before.begin == before.end ||
            !add_switches(offset, modes, spelled(before))) {
            add_matches(offset, modes);
        }
        all_.append(hidden_);
        return all_;
    }

    /// The token that `scanner::next` takes.
    token_guess plain(std::size_t offset, std::uint32_t modes) {
        scan_->modes = modes;
        const source_token token = scan_->next(text_, offset);
        return {token, modes_after(token, modes)};
    }

private:
    /// The bracket that closes this one, or 0 if the symbol opens nothing.
    static char32_t closer_of(char32_t symbol) {
        const std::size_t place = std::u32string_view(U"([{<").find(symbol);
        return place == std::u32string_view::npos ? 0 : std::u32string_view(U")]}>")[place];
    }

    [[nodiscard]] std::u32string_view spelled(const source_token& token) const {
        return {text_.data() + token.begin, token.end - token.begin};
    }

    /// A frame of the stack also holds the bracket that may end its mode, or 0.
    std::uint32_t pushed(std::uint32_t below, std::uint32_t mode, char32_t closer) {
        return (below | mode | closer) == 0
                   ? 0
                   : stacks_->push(below, mode | closer << scanner<>::mode_bits);
    }
    [[nodiscard]] char32_t closer_on(std::uint32_t modes) const {
        return stacks_->top(modes) >> scanner<>::mode_bits;
    }

    /// The scanner's modes, in which one that the token has pushed has the partner of its bracket.
    std::uint32_t modes_after(const source_token& token, std::uint32_t before) {
        if (scan_->modes == before || stacks_->below(scan_->modes) != before) {
            return scan_->modes;
        }
        const char32_t closer = closer_of(text_[token.end - 1]);
        return stacks_->push(before,
                             scan_->mode() | (closer != 0 ? closer : closer_of(text_[token.begin]))
                                                 << scanner<>::mode_bits);
    }

    bool suits_better(std::size_t mode, std::uint32_t present) {
        if (differences_[present] == nullptr) {
            heap_vector<symbol_set> sets;
            for (const symbol_set& types : lexer_->types_by_mode) {
                sets.push_back(types - lexer_->types_by_mode[present]);
                sets.push_back(lexer_->types_by_mode[present] - types);
            }
            differences_[present] = &parser_->sights_of(sets);
        }
        return parser_->expects(differences_[present]->before(2 * mode)) &&
               !parser_->expects(differences_[present]->before(2 * mode + 1));
    }

    /// Adds the matches of the modes that suit better, and returns whether there are such modes.
    bool add_switches(std::size_t offset, std::uint32_t modes, std::u32string_view before) {
        const std::uint32_t present = scan_->mode_of(modes);
        const std::u32string_view quotes = before.substr(before.find_last_not_of(U"'\"`") + 1);
        const char32_t closer = closer_of(before.back());
        bool any = false;
        // The bracket that ends a mode leads back to the one before, and to no other.
        for (std::uint32_t mode = 0;
             before.back() != closer_on(modes) && mode < differences_.size(); ++mode) {
            if ((mode == 0 || present == 0) && lexer_->entered_by_code[mode + present] &&
                suits_better(mode, present) &&
                (mode == 0 || quotes.empty() || scan_->is_whole_token(quotes, mode))) {
                add_matches(offset, mode == 0 && closer != 0
                                        ? pushed(modes, mode, closer)
                                        : pushed(stacks_->below(modes), mode, closer_on(modes)));
                any = true;
            }
        }
        return any;
    }

    void add(const source_token& token, char32_t type, bool hidden, std::uint32_t modes) {
        (hidden ? hidden_ : all_).push_back({{token.begin, token.end, type, hidden}, modes});
    }

    /// The guesses in which a closing bracket ends the mode. The last guess so far is that it does
    /// not.
    void add_exits(const source_token& token, bool acts, std::uint32_t modes) {
        const char32_t last = text_[token.end - 1];
        const std::uint32_t present = scan_->mode_of(modes);
        if (token.end > token.begin + 1) {
            // A comment may have a mode of its own within the brackets.
            modes = closer_on(modes) == 0 ? stacks_->below(modes) : modes;
            if (last != 0 && last == closer_on(modes) && !parser_->knows(token.type)) {
                add(token, U';', false, stacks_->below(modes));
                add(token, token.type, true, stacks_->below(modes));
            }
        } else if (last != 0 && last == closer_on(modes) &&
                   (acts || (switches_ && (present == 0 || lexer_->entered_by_code[present])))) {
            // A mode that the code has entered has no brackets of its own.
            if (lexer_->entered_by_code[present]) {
                all_.pop_back();
            }
            add(token, token.type, false, stacks_->below(modes));
            for (std::uint32_t mode = 0; acts && mode < differences_.size(); ++mode) {
                if (mode == 0) {
                    add(token, token.type, true, stacks_->below(modes));
                } else if (lexer_->entered_by_code[mode]) {
                    add(token, token.type, false, pushed(stacks_->below(modes), mode, 0));
                }
            }
        }
    }

    /// The guess in which a word at the start of a line, perhaps with a `;`, ends the mode.
    void add_end_word(const source_token& token, std::uint32_t modes) {
        std::u32string_view word = spelled(token);
        word = word.substr(0, word.find_last_not_of(U" \t\r\n") + 1);
        word.remove_prefix(std::min(word.find_first_not_of(U" \t"), word.size()));
        const bool ends_statement = word.ends_with(U';');
        word.remove_suffix(ends_statement ? 1 : 0);
        if (!word.empty() && token.begin > 0 && off_side<>::ends_line(text_[token.begin - 1]) &&
            std::all_of(word.begin(), word.end(), is_word_character<>)) {
            add(token, U';', !ends_statement, stacks_->below(modes));
        }
    }

    void add_matches(std::size_t offset, std::uint32_t modes) {
        const std::uint32_t present = scan_->mode_of(modes);
        const std::size_t first_hidden = hidden_.size();
        scan_->modes = modes;
        for (const scanner<>::match& each : scan_->matches(text_, offset)) {
            scan_->modes = modes;
            const source_token token = scan_->finish(text_, offset, each);
            if (token.type == token_types<>::stray && !token.hidden) {
                continue;
            }
            add(token, token.type, token.hidden, modes_after(token, modes));
            if (scan_->modes == modes && !token.hidden) {
                add_exits(token, each.found.acts, modes);
            }
            if (present != 0 && lexer_->left_by_code[present] &&
                !lexer_->entered_by_code[present] && !lexer_->code.empty()) {
                add_end_word(token, modes);
            }
        }
        // The shortest guess comes first, since it hides the least.
        std::reverse(hidden_.begin() + first_hidden, hidden_.end());
    }

    span<const char32_t> text_;
    const compiled_lexer<>* lexer_;
    scanner<>* scan_;
    shared_stacks<>* stacks_;
    prefix_parser<>* parser_;
    /// The lexer has a mode that only code enters.
    bool switches_;
    /// For each present mode, two lookaheads for every other mode: one over the types that only the
    /// other makes, and one over those that only the present one makes.
    scratch_vector<const lookahead<>*> differences_;
    scratch_vector<token_guess> all_;
    scratch_vector<token_guess> hidden_;
};

} // namespace nearmatch::detail
