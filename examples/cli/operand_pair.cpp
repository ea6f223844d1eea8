#include "operand_pair.hpp"

#include "format_guess.hpp"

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

} // namespace

operand_pair::operand_pair(const request& asked)
    : patterns{load(asked.operands[0], asked, has_limit(asked))}, texts{load(asked.operands[1],
                                                                             asked,
                                                                             has_limit(asked))},
      sequences(patterns.from.is_sequence_file || texts.from.is_sequence_file),
      paired_(asked.paired), language_(asked.operands[0].is_language()) {
    hint_at_bare_sequence(asked.operands[0], patterns.from, texts.from);
    hint_at_bare_sequence(asked.operands[1], texts.from, patterns.from);
    speller spell(asked, sequences);
    for (side* each : {&patterns, &texts}) {
        if (each->from.records.empty()) {
            hint(each->from.name + " has no record");
        }
        for (const record& entry : each->from.records) {
            each->texts.push_back(spell(entry.text));
        }
    }
    if (asked.paired && patterns.texts.size() != texts.texts.size()) {
        throw failure("--paired needs as many records on each side, but " + patterns.from.name +
                      " has " + std::to_string(patterns.texts.size()) + " and " + texts.from.name +
                      " has " + std::to_string(texts.texts.size()));
    }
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

void operand_pair::to_users_offsets(std::size_t p, std::size_t t,
                                    nearmatch::alignment<number>& a) const {
    const spelled_text& pattern = patterns.texts[p];
    const spelled_text& text = texts.texts[t];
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
