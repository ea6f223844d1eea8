// The two operands of a comparison, read and spelled.
#pragma once

#include "cli/arguments/request.hpp"
#include "cli/input/records.hpp"
#include "cli/input/source_reader.hpp"
#include "cli/output/output.hpp"
#include "cli/patterns/languages.hpp"

namespace cli {

/// The records of an operand that are at hand.
struct side {
    side(const operand& given, const request& asked, bool limited)
        : reader(given, asked.how_to_read(), limited), from(reader.next()) {}

    [[nodiscard]] const std::string& name(std::size_t k) const { return from.records[k].name; }
    [[nodiscard]] bool has_several() const {
        return before > 0 || from.records.size() > 1 || !reader.done();
    }

    source_reader reader;
    source from;
    std::vector<spelled_text> texts;
    /// How many records have been let go.
    std::size_t before = 0;
};

class operand_pair {
public:
    /// If it `streams`, long files come in batches as far as the order of the pairs allows: the
    /// patterns always, and the texts if they are paired or there is one pattern.
    explicit operand_pair(const request& asked, bool streams = false);
    operand_pair(const operand_pair&) = delete;
    operand_pair& operator=(const operand_pair&) = delete;

    /// Moves on to the next batch, or returns false at the end. The texts that are listed stay, in
    /// this order, before the new ones.
    bool advance(const std::vector<std::size_t>& kept_texts = {});
    /// Whether the pattern at hand is yet to meet more texts.
    [[nodiscard]] bool texts_follow() const { return !asked_->paired && !texts.reader.done(); }
    /// The text as one of its strands reads.
    [[nodiscard]] const spelled_text& text_on(std::size_t t, bool reverse) const {
        return reverse ? reversed_[t] : texts.texts[t];
    }

    /// The pairs of records at hand: all against all, or first with first.
    [[nodiscard]] std::size_t size() const {
        return asked_->paired ? std::min(patterns.texts.size(), texts.texts.size())
                              : patterns.texts.size() * texts.texts.size();
    }
    [[nodiscard]] std::size_t pattern_of(std::size_t pair) const {
        return asked_->paired ? pair : pair / texts.texts.size();
    }
    [[nodiscard]] std::size_t text_of(std::size_t pair) const { return pair % texts.texts.size(); }

    /// The keys that name the records of sequence files, or a pair of lines.
    [[nodiscard]] std::vector<field> names(std::size_t p, std::size_t t) const;

    /// Also sets the strings. A language's member stays as it is.
    void to_users_offsets(std::size_t p, std::size_t t, nm::alignment<number>& a,
                          bool reverse = false) const;

    /// Throws `failure` if a string, a text or an expression meets sequences, and has signs that
    /// they lack.
    void check_signs() const;

    language_operands languages;
    side patterns;
    side texts;
    bool sequences;

private:
    /// Says or refuses what is odd about a text, and settles where it ends.
    void settle_text(side& one, const operand& given, const operand& other) const;
    [[nodiscard]] char thymine() const;
    void spell(side& one);
    /// Throws `failure` once it is known that paired files differ in their numbers of records.
    void check_pairing();

    const request* asked_;
    speller spell_;
    std::vector<std::string> other_strands_;
    std::vector<spelled_text> reversed_;
};

} // namespace cli
