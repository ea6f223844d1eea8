// Writes a repair of tokens back into the characters.
//
// All between the tokens stays, and a new token stands right after the one before it. The result is
// then cut again, and a separator goes where two tokens would run together.
#pragma once

#include <nearmatch/grammar/lexer/spellings.hpp>

namespace nearmatch::detail {

template <class = lazy>
class token_writer {
public:
    token_writer(span<const char32_t> source, span<const source_token> old,
                 const token_spellings<>& spell, span<const repair_step> steps, workspace& work)
        : text(&work), tokens(&work), source_(source), spell_(&spell), origins_(&work) {
        const repair_step* step = steps.begin();
        for (std::size_t k = 0; k <= old.size(); ++k) {
            keep_up_to(k == 0 && !old.empty() ? old[0].begin : done_);
            for (; step != steps.end() && step->offset == k && step->kind == operation::deletion;
                 ++step) {
                write(step->member);
            }
            keep_up_to(k < old.size() ? old[k].begin : source.size());
            if (step != steps.end() && step->offset == k) {
                if (step->kind == operation::substitution) {
                    old[k].lost_quote != 0 && step->member == old[k].type ? add_quote(old[k])
                                                                          : write(step->member);
                }
                done_ = old[k].end;
                ++step;
            } else if (k < old.size()) {
                tokens.push_back({text.size(), text.size() + (old[k].end - done_), old[k].type});
                keep_up_to(old[k].end);
            }
        }
    }

    /// Adds the separators, up to the end of so many tokens or if that is all of them, of the text.
    /// Returns whether the lexer then finds just those tokens. With `guessed`, it need not have
    /// found those of the source either, so it is asked only where an edit has joined two.
    bool separate(scanner<>& lexer, std::size_t count, bool guessed) {
        std::size_t added = 0;
        std::size_t at = 0;
        bool as_planned = true;
        for (std::size_t k = 0; k < count || (k == tokens.size() && at < text.size());) {
            const source_token wanted =
                k < count
                    ? source_token{tokens[k].begin + added, tokens[k].end + added, tokens[k].type}
                    : source_token{text.size(), text.size(), 0};
            const std::uint32_t modes = lexer.modes;
            source_token found = at < wanted.end ? lexer.next(text, at) : wanted;
            if (at == wanted.begin && found.end > wanted.end && (!guessed || is_seam(wanted.end))) {
                lexer.modes = modes;
                added += insert_separator(lexer, wanted);
                found = lexer.next(text, at);
            }
            if (at < wanted.begin
                    ? !found.hidden || found.end > wanted.begin
                    : found.hidden || found.end != wanted.end || found.type != wanted.type) {
                if (!guessed) {
                    return false;
                }
                as_planned = false;
                found.end = at < wanted.begin ? wanted.begin : wanted.end;
            }
            if (at == wanted.begin) {
                tokens[k++] = wanted;
            }
            at = found.end;
        }
        return as_planned;
    }

    /// The part of the source, widened to hold all that [from, to) of `text` keeps of it.
    [[nodiscard]] text_part with_origins(std::size_t from, std::size_t to, text_part part) const {
        for (std::size_t k = from; k < to; ++k) {
            if (origins_[k] != written) {
                part = {std::min(part.from, origins_[k]), std::max(part.to, origins_[k] + 1)};
            }
        }
        return part;
    }

    /// The edits that lead from the characters in [from, to) of `text` to that part of the source.
    [[nodiscard]] scratch_vector<repair_step> steps(std::size_t from, std::size_t to,
                                                    const text_part& part) const {
        scratch_vector<repair_step> all(text.memory());
        std::size_t next = part.from;
        for (std::size_t k = from; k <= to; ++k) {
            if (k < to && origins_[k] == written) {
                all.push_back({next, text[k], operation::deletion});
                continue;
            }
            for (const std::size_t kept = k < to ? origins_[k] : part.to; next < kept; ++next) {
                all.push_back({next, 0, operation::insertion});
            }
            ++next;
        }
        return all;
    }

    scratch_vector<char32_t> text;
    /// The tokens of `text`.
    scratch_vector<source_token> tokens;

private:
    static constexpr std::size_t written = ~std::size_t{0};

    /// Whether the characters on the two sides of this offset were no neighbours in the source.
    [[nodiscard]] bool is_seam(std::size_t at) const {
        return origins_[at - 1] == written || origins_[at] != origins_[at - 1] + 1;
    }

    void add_quote(const source_token& token) {
        tokens.push_back({text.size(), text.size() + (token.end - token.begin) + 1, token.type});
        keep_up_to(token.lacks_opening ? token.begin : token.end);
        text.push_back(static_cast<char32_t>(token.lost_quote));
        origins_.push_back(written);
        keep_up_to(token.end);
    }

    void keep_up_to(std::size_t end) {
        for (; done_ < end; ++done_) {
            text.push_back(source_[done_]);
            origins_.push_back(done_);
        }
    }

    void write(char32_t type) {
        const std::u32string* const spelling = spell_->of(type);
        if (spelling == nullptr) {
            throw no_answer_error(
                "the cheapest repair needs a token for which the lexer has no text");
        }
        tokens.push_back({text.size(), text.size() + spelling->size(), type});
        text.append(*spelling);
        origins_.resize(text.size(), written);
    }

    /// Puts it after the token, and returns its size.
    std::size_t insert_separator(scanner<>& lexer, const source_token& token) {
        const std::u32string& separator = spell_->separator(lexer.mode());
        text.append(separator);
        origins_.resize(text.size(), written);
        std::rotate(text.begin() + token.end, text.end() - separator.size(), text.end());
        std::rotate(origins_.begin() + token.end, origins_.end() - separator.size(),
                    origins_.end());
        lexer.forget();
        return separator.size();
    }

    span<const char32_t> source_;
    const token_spellings<>* spell_;
    /// For each character of `text`, its offset in the source, or `written`.
    scratch_vector<std::size_t> origins_;
    std::size_t done_ = 0;
};

} // namespace nearmatch::detail
