#include "operand_pair.hpp"

#include "format_guess.hpp"

#include <algorithm>
#include <iterator>

namespace cli {
namespace {

/// A regular pattern takes a text of any length.
bool has_limit(const request& asked) {
    const operand& pattern = asked.operands[0];
    return asked.verb <= command::repair &&
           (!pattern.is_language() || pattern.kind == operand::form::grammar);
}

void hint_at_bare_sequence(const operand& given, const source& text, const source& other) {
    if (given.kind == operand::form::file && !text.is_sequence_file && other.is_sequence_file &&
        text.records[0].text.find('\n') != std::string::npos &&
        is_bare_sequence(text.records[0].text)) {
        hint(text.name + " has no FASTA header, so it is text, and each newline counts as a "
                         "symbol; add a line such as '>name', or give --format fasta");
    }
}

void append(side& to, source more) {
    std::move(more.records.begin(), more.records.end(), std::back_inserter(to.from.records));
}

void read_rest(side& of) {
    if (!of.reader.done()) {
        append(of, of.reader.rest());
    }
}

/// Lets so many records go, and reads on if no others are at hand.
void let_go(side& of, std::size_t count) {
    of.from.records.erase(of.from.records.begin(),
                          of.from.records.begin() + static_cast<std::ptrdiff_t>(count));
    of.before += count;
    while (of.from.records.empty() && !of.reader.done()) {
        append(of, of.reader.next());
    }
}

} // namespace

operand_pair::operand_pair(const request& asked, bool streams)
    : patterns(asked.operands[0], asked, has_limit(asked)),
      texts(asked.operands[1], asked, has_limit(asked)),
      sequences(patterns.from.is_sequence_file || texts.from.is_sequence_file),
      paired_(asked.paired), language_(asked.operands[0].is_language()),
      both_strands_(asked.both_strands), spell_(asked, sequences) {
    hint_at_bare_sequence(asked.operands[0], patterns.from, texts.from);
    hint_at_bare_sequence(asked.operands[1], texts.from, patterns.from);
    if (!streams) {
        read_rest(patterns);
    }
    if (!streams || (!paired_ && patterns.has_several())) {
        read_rest(texts);
    }
    for (side* each : {&patterns, &texts}) {
        let_go(*each, 0);
        if (each->from.records.empty()) {
            hint(each->from.name + " has no record");
        }
        spell(*each);
    }
    check_pairing();
}

void operand_pair::spell(side& one) {
    one.texts.clear();
    for (const record& entry : one.from.records) {
        one.texts.push_back(spell_(entry.text));
    }
    if (both_strands_ && &one == &texts) {
        other_strands_.clear();
        reversed_.clear();
        other_strands_.reserve(one.texts.size());
        for (const record& entry : one.from.records) {
            reversed_.push_back(
                spell_(other_strands_.emplace_back(spell_.other_strand(entry.text))));
        }
    }
}

void operand_pair::check_pairing() {
    const auto count = [](const side& one) { return one.before + one.from.records.size(); };
    const auto falls_short = [&](const side& one, const side& other) {
        return one.reader.done() && count(one) < count(other);
    };
    if (paired_ && (falls_short(patterns, texts) || falls_short(texts, patterns))) {
        for (side* each : {&patterns, &texts}) {
            while (!each->reader.done()) {
                let_go(*each, each->from.records.size());
            }
        }
        throw failure("--paired needs as many records on each side, but " + patterns.from.name +
                      " has " + std::to_string(count(patterns)) + " and " + texts.from.name +
                      " has " + std::to_string(count(texts)));
    }
}

bool operand_pair::advance(const std::vector<std::size_t>& kept_texts) {
    if (paired_) {
        const std::size_t done = size();
        for (side* each : {&patterns, &texts}) {
            let_go(*each, done);
            spell(*each);
        }
        check_pairing();
        return size() > 0;
    }
    side& moving = texts_follow() ? texts : patterns;
    if (moving.reader.done()) {
        return false;
    }
    std::vector<record> kept;
    kept.reserve(kept_texts.size());
    for (const std::size_t t : kept_texts) {
        kept.push_back(std::move(texts.from.records[t]));
    }
    let_go(moving, moving.from.records.size());
    texts.from.records.insert(texts.from.records.begin(), kept.begin(), kept.end());
    spell(moving);
    return true;
}

std::vector<field> operand_pair::names(std::size_t p, std::size_t t) const {
    std::vector<field> fields;
    if (patterns.from.is_sequence_file) {
        fields.push_back({"pattern_record", patterns.name(p)});
    }
    if (texts.from.is_sequence_file) {
        fields.push_back({"record", texts.name(t)});
    }
    return fields;
}

void operand_pair::to_users_offsets(std::size_t p, std::size_t t, nearmatch::alignment<number>& a,
                                    bool reverse) const {
    const spelled_text& pattern = patterns.texts[p];
    const spelled_text& text = text_on(t, reverse);
    for (nearmatch::edit& run : a.runs) {
        run.text_begin = text.offset(run.text_begin);
        run.text_end = text.offset(run.text_end);
        run.pattern_begin = language_ ? run.pattern_begin : pattern.offset(run.pattern_begin);
        run.pattern_end = language_ ? run.pattern_end : pattern.offset(run.pattern_end);
    }
    if (!language_) {
        a.pattern_begin = pattern.offset(a.pattern_begin);
        a.pattern_end = pattern.offset(a.pattern_end);
        a.pattern_string = pattern.part(a.pattern_begin, a.pattern_end);
    }
    a.text_begin = text.offset(a.text_begin);
    a.text_end = text.offset(a.text_end);
    a.text_string = text.part(a.text_begin, a.text_end);
}

} // namespace cli
