#include "operand_pair.hpp"

namespace cli {

operand_pair::operand_pair(const request& asked)
    : patterns{load(asked.operands[0], asked.format)}, texts{load(asked.operands[1], asked.format)},
      sequences(patterns.from.is_sequence_file || texts.from.is_sequence_file),
      paired_(asked.paired), language_(asked.operands[0].is_language()) {
    speller spell(asked, sequences);
    for (side* each : {&patterns, &texts}) {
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
