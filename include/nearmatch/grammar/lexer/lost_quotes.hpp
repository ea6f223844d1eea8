// Finds the string that has lost a quote, where a text breaks.
//
// Without its quote a string falls apart into code, or runs on to the quote of the next string,
// which turns all the rest inside out. So each token just before the break is tried as the start of
// a string, with the quote at each place where it could stand. The trial after which the parser
// reads furthest wins, and of equal ones that with the quote at a blank or a separator, and then
// the shortest string. That is then one token, which the engines must edit like a stray; the edit
// that they prefer writes the quote.
#pragma once

#include <nearmatch/grammar/lexer/guided_reader.hpp>

namespace nearmatch::detail {

template <class = lazy>
class lost_quotes {
public:
    lost_quotes(span<const char32_t> text, lexer_dfa<>& automaton, scanner<>& scan,
                guided_reader<>& reader, workspace& work)
        : text_(text), dfa_(&automaton), scan_(&scan), reader_(&reader), saved_(&work) {}

    /// Whether a token hints at a lost quote: it is a lone one, or a word follows right on its own.
    static bool is_suspect(span<const char32_t> text, const source_token& token) {
        const char32_t last = text[token.end - 1];
        return token.end == token.begin + 1
                   ? is_quote(last) || (closer_of(last) != 0 && token.type != last)
                   : is_quote(last) && token.end < text.size() &&
                         is_word_character(text[token.end]);
    }

    /// The reader has broken at `place`. If a quote mends that, the string is the last token of its
    /// path, and `place` lies after it. Otherwise both stay.
    bool mend(reading& place) {
        save_tokens(place);
        const bool closing = looks_closing(place.at);
        for (const bool at_borders : {true, false}) {
            at_borders_ = at_borders;
            if (closing && is_word(place.at - 1)) {
                try_openings();
            }
            if (closing) {
                try_dropping();
            }
            try_closings();
            if (!closing || !is_word(place.at - 1)) {
                try_openings();
            }
        }
        try_dropping();
        if (!best_) {
            restore(saved_.size() - 1);
            return false;
        }
        place = restore(best_->first);
        return reader_->take(best_->second, place);
    }

private:
    /// A trial is proved by so many tokens that the parser reads after it.
    static constexpr std::size_t horizon = 32;
    /// The trials that one break may take. A whole text may take twenty times as many.
    static constexpr std::size_t most_trials = 1000;
    static constexpr std::size_t longest_string = 20000;
    static constexpr std::size_t proved = ~std::size_t{0};

    static bool is_quote(char32_t symbol) {
        return symbol == U'\'' || symbol == U'"' || symbol == U'`';
    }
    /// The sign that closes what this symbol opens, or 0 if it opens nothing.
    static char32_t closer_of(char32_t symbol) {
        return is_quote(symbol) ? symbol : symbol == U'[' ? U']' : symbol == U'<' ? U'>' : 0;
    }

    [[nodiscard]] bool is_word(std::size_t at) const {
        return at < text_.size() && is_word_character(text_[at]);
    }
    [[nodiscard]] bool done() const { return reach_ == proved || trials_ >= last_trial_; }

    [[nodiscard]] bool looks_closing(std::size_t at) const {
        return at > 0 && at < text_.size() && is_quote(text_[at]) && !is_word(at + 1) &&
               (is_word(at - 1) || text_[at - 1] == U')' || text_[at - 1] == text_[at]);
    }

    /// Whether a string is likely to have this neighbour. The ends of the text are such too.
    [[nodiscard]] bool is_border(std::size_t at) const {
        return at >= text_.size() || text_[at] <= U' ' ||
               std::u32string_view(U",;()[]{}=+|").find(text_[at]) != std::u32string_view::npos;
    }

    /// The end of the first line from an offset on that is not blank.
    [[nodiscard]] std::size_t line_end(std::size_t at) const {
        const char32_t* const end = text_.begin() + std::min(text_.size(), at + longest_string);
        const char32_t* const first =
            std::find_if(text_.begin() + at, end, [](char32_t symbol) { return symbol > U' '; });
        return static_cast<std::size_t>(std::find_if(first, end, off_side<>::ends_line) -
                                        text_.begin());
    }

    /// Keeps the last few tokens, the others of their line, and last the place of the break.
    void save_tokens(const reading& place) {
        constexpr std::size_t few = 8;
        const span<const read_token> path = reader_->path();
        first_ = path.size();
        while (first_ > reader_->base() && path.size() - first_ < 2 * horizon &&
               (path.size() - first_ < few || line_end(path[first_ - 1].token.begin) >= place.at)) {
            --first_;
        }
        saved_.clear();
        saved_.append(path.subspan(first_, path.size() - first_));
        intact_ = saved_.size();
        saved_.push_back({{}, place});
        best_.reset();
        reach_ = 0;
        last_trial_ = std::min(trials_ + most_trials, 20 * most_trials);
    }

    /// Takes the reader to where the saved token k begins.
    reading restore(std::size_t k) {
        const std::size_t kept = std::min(std::exchange(intact_, k), k);
        reader_->rewind(first_ + kept);
        reader_->replay(span(saved_).subspan(kept, k - kept));
        return saved_[k].before;
    }

    /// Whether the saved token k is not just the second that the off-side rule has made of one.
    [[nodiscard]] bool is_start(std::size_t k) const {
        return first_ + k == reader_->base() ||
               (k > 0 && saved_[k - 1].before.at != saved_[k].before.at);
    }

    /// Reads on after a guess in the place of the saved token k, and keeps it if it is the best.
    void trial(std::size_t k, const token_guess& guess) {
        const std::size_t broken = saved_.back().before.at;
        reading place = restore(k);
        ++trials_;
        if (!reader_->take(guess, place)) {
            return;
        }
        const std::size_t reach =
            reader_->follow(place, first_ + k + horizon, broken) ? proved : place.at;
        // Another error may follow soon. That excuses only a trial of the very token that broke.
        const bool stray = k + 1 == saved_.size() && !guess.token.lacks_opening;
        if (reach > std::max(reach_, broken) &&
            reach >= (stray ? line_end(broken) : text_.size())) {
            reach_ = reach;
            best_ = guess.token.hidden ? std::nullopt : std::optional(std::pair(k, guess));
        }
    }

    /// Tries the text from the saved token k to `end` as a token, if this state of the lexer says
    /// so.
    void try_string(std::size_t k, std::size_t end, lexer_dfa<>::state state, char32_t quote,
                    bool opening) {
        const lexer_dfa<>::verdict found = dfa_->verdict_of(state);
        const reading& before = saved_[k].before;
        if (found.accepts && !found.hidden && (found.command == nullptr || !found.command->more)) {
            trial(k, {{before.at, end, found.type, false, static_cast<char>(quote), opening},
                      change_modes(found.command, scan_->stacks, before.modes)});
        }
    }

    lexer_dfa<>::state start_of(std::size_t k) {
        return dfa_->start(scan_->mode_of(saved_[k].before.modes));
    }

    /// A quote that is just a stray needs no partner.
    void try_dropping() {
        const reading& place = saved_.back().before;
        if (!done() && place.at < text_.size() && closer_of(text_[place.at]) != 0) {
            trial(saved_.size() - 1, {{place.at, place.at + 1, 0, true}, place.modes});
        }
    }

    void try_closings() {
        for (std::size_t k = 0; k < saved_.size() && !done(); ++k) {
            // A string may have a prefix, as in X'00' or rb"".
            const std::size_t begin = saved_[k].before.at;
            lexer_dfa<>::state state = start_of(k);
            for (std::size_t at = begin; is_start(k) && at < std::min(begin + 3, text_.size());
                 ++at) {
                state = dfa_->step(state, text_[at]);
                if (closer_of(text_[at]) != 0) {
                    // The apostrophe of "it's" opens nothing.
                    if (at > begin || !is_quote(text_[at]) || !is_word(at - 1) ||
                        !is_word(at + 1)) {
                        close_from(k, at + 1, state);
                    }
                    break;
                }
            }
        }
    }

    /// The string of the saved token k has its content from `first` on.
    void close_from(std::size_t k, std::size_t first, lexer_dfa<>::state state) {
        const char32_t quote = closer_of(text_[first - 1]);
        for (std::size_t at = first; state != lexer_dfa<>::dead && !done(); ++at) {
            const bool likely =
                is_border(at) && (at > first || at == text_.size() || text_[at] != U' ');
            if (likely == at_borders_ &&
                (at == first || (text_[at - 1] > U' ' && !(is_word(at - 1) && is_word(at))))) {
                try_string(k, at, dfa_->step(state, quote), quote, false);
            }
            // The string takes in another line only if the text breaks there too.
            if (at == std::min(text_.size(), first + longest_string) ||
                (off_side<>::ends_line(text_[at]) &&
                 (k + 1 < saved_.size() || reach_ > line_end(at)))) {
                return;
            }
            state = dfa_->step(state, text_[at]);
        }
    }

    void try_openings() {
        for (std::size_t k = saved_.size(); k-- > 0 && !done();) {
            const std::size_t begin = saved_[k].before.at;
            if (is_start(k) && is_border(begin - 1) == at_borders_) {
                const std::u32string_view line(text_.begin() + begin, line_end(begin) - begin);
                for (const char32_t quote : {U'\'', U'"', U'`'}) {
                    open_before(k, line.substr(0, line.find(quote) + 1));
                }
            }
        }
    }

    /// `rest` is all of the string but its first quote, or else empty.
    void open_before(std::size_t k, std::u32string_view rest) {
        const std::size_t end = saved_[k].before.at + rest.size();
        if (rest.size() > 1 && !is_word(end) && !done()) {
            lexer_dfa<>::state state = dfa_->step(start_of(k), rest.back());
            for (const char32_t symbol : rest) {
                state = dfa_->step(state, symbol);
            }
            try_string(k, end, state, rest.back(), true);
        }
    }

    span<const char32_t> text_;
    lexer_dfa<>* dfa_;
    scanner<>* scan_;
    guided_reader<>* reader_;
    /// The path from its token `first_` on. So many of them are still in the reader.
    scratch_vector<read_token> saved_;
    std::size_t first_ = 0;
    std::size_t intact_ = 0;
    /// The trials so far, and the number at which those for this break end.
    std::size_t trials_ = 0;
    std::size_t last_trial_ = 0;
    /// The trials of this round put the quote next to a border, or those of the second elsewhere.
    bool at_borders_ = true;
    /// The offset up to which the parser reads after the best trial, and that trial, unless it has
    /// dropped the quote.
    std::size_t reach_ = 0;
    std::optional<std::pair<std::size_t, token_guess>> best_;
};

} // namespace nearmatch::detail
