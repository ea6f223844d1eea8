#include "cli/commands/operand_pair.hpp"

#include "cli/commands/sequence_checks.hpp"

#include <iterator>

namespace cli {
namespace {

/// A regular pattern takes a text of any length.
bool has_limit(const request& asked) {
    const operand& pattern = asked.operands[0];
    return asked.verb <= command::repair &&
           (!pattern.is_language() || pattern.kind == operand::form::grammar);
}

/// Makes a record of each line of a text.
void split_into_lines(source& text) {
    const std::string whole = std::move(text.records[0].text);
    text.records.clear();
    text.has_lines = true;
    for (line_reader lines(whole); const auto line = lines.next();) {
        const char* const end = line->data() + line->size();
        text.records.push_back({.name = text.name + ':' + std::to_string(lines.number()),
                                .text = std::string(*line),
                                .line_end = last_line_end({end, lines.rest().data()})});
    }
}

/// Blank lines at the end of the longer text have no partner, and are no fault.
void drop_surplus_lines(source& text, const source& other) {
    while (text.has_lines && other.has_lines && text.records.size() > other.records.size() &&
           words_of(text.records.back().text).empty()) {
        text.records.pop_back();
    }
}

/// Empty if the text is not compared whole, or has no line end.
std::string kind_of_line_ends(const source& text) {
    const auto has = [&](std::string_view end) {
        return text.records.size() == 1 && text.records[0].text.find(end) != std::string::npos;
    };
    return has("\r\n") ? "CRLF" : has("\n") ? "LF" : has("\r") ? "CR" : "";
}

void hint_at_line_ends(const source& one, const source& other) {
    const std::string first = kind_of_line_ends(one);
    const std::string second = kind_of_line_ends(other);
    if (!first.empty() && !second.empty() && first != second) {
        hint("the lines of " + one.name + " end in " + first + " and those of " + other.name +
             " in " + second + ", which counts; --paired and --tokens pass over line ends");
    }
}

void read_batch(side& to) {
    source more = to.reader.next();
    std::move(more.records.begin(), more.records.end(), std::back_inserter(to.from.records));
}

void read_rest(side& of) {
    while (!of.reader.done()) {
        read_batch(of);
    }
}

/// Lets so many records go, and reads on if no others are at hand.
void let_go(side& of, std::size_t count) {
    of.from.records.erase(of.from.records.begin(),
                          of.from.records.begin() + static_cast<std::ptrdiff_t>(count));
    of.before += count;
    while (of.from.records.empty() && !of.reader.done()) {
        read_batch(of);
    }
}

} // namespace

operand_pair::operand_pair(const request& asked, bool streams)
    : languages(asked), patterns(asked.operands[0], asked, has_limit(asked)),
      texts(asked.operands[1], asked, has_limit(asked)),
      sequences(patterns.from.is_sequence_file || texts.from.is_sequence_file), asked_(&asked),
      spell_(speller_for(asked, sequences, thymine())) {
    settle_text(patterns, asked.operands[0], asked.operands[1]);
    settle_text(texts, asked.operands[1], asked.operands[0]);
    if (!sequences && !languages.first && !languages.second &&
        asked.symbols == symbol_kind::characters) {
        hint_at_line_ends(patterns.from, texts.from);
    }
    drop_surplus_lines(patterns.from, texts.from);
    // A repair loses no line.
    if (asked.verb != command::repair) {
        drop_surplus_lines(texts.from, patterns.from);
    }
    if (!streams) {
        read_rest(patterns);
    }
    if (!streams || (!asked_->paired && patterns.has_several())) {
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

char operand_pair::thymine() const {
    const auto proteins = [](const side& one) {
        return one.from.is_sequence_file && holds_proteins(one.from.records);
    };
    return asked_->both_strands || (sequences && !proteins(patterns) && !proteins(texts))
               ? languages.thymine()
               : '\0';
}

void operand_pair::settle_text(side& one, const operand& given, const operand& other) const {
    if (given.is_language() || one.from.is_sequence_file) {
        return;
    }
    record& whole = one.from.records[0];
    if (asked_->symbols != symbol_kind::bytes) {
        check_utf8(whole.name, whole.text, asked_->verb == command::repair);
    }
    if (given.kind != operand::form::file) {
        return;
    }
    if (asked_->paired && !other.is_language()) {
        return split_into_lines(one.from);
    }
    // Whether a language takes the line end shows only in the alignment.
    const bool meets_string =
        other.kind == operand::form::string && last_line_end(other.value).empty();
    if (sequences || asked_->both_strands ||
        (meets_string && asked_->symbols == symbol_kind::characters)) {
        whole.line_end = last_line_end(whole.text);
        whole.text.resize(sequences ? whole.text.find_last_not_of(" \t\r\n") + 1
                                    : whole.text.size() - whole.line_end.size());
    }
}

void operand_pair::check_signs() const {
    for (std::size_t k = 0; k < 2; ++k) {
        const operand& given = asked_->operands[k];
        const source& one = k == 0 ? patterns.from : texts.from;
        const source& other = k == 0 ? texts.from : patterns.from;
        const bool expression = given.kind == operand::form::regex;
        if (one.is_sequence_file || !other.is_sequence_file ||
            (given.is_language() && !expression)) {
            continue;
        }
        bool hinted = holds_proteins(other.records);
        for (const record& each : one.records) {
            const listed_pattern pattern{each.name, each.text,
                                         expression ? "the pattern" : each.name, expression};
            require_residues(*asked_, pattern, other);
            hinted = hinted || (k == 0 && hint_at_codes(*asked_, pattern));
        }
    }
}

void operand_pair::spell(side& one) {
    one.texts.clear();
    for (record& entry : one.from.records) {
        if (asked_->verb == command::dotplot) {
            // A dot plot compares the symbols that it shows.
            entry.text = std::string(spell_.characters(entry.text).spelling());
        }
        one.texts.push_back(spell_(entry.text));
    }
    if (asked_->both_strands && &one == &texts) {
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
    if (asked_->paired && (falls_short(patterns, texts) || falls_short(texts, patterns))) {
        for (side* each : {&patterns, &texts}) {
            while (!each->reader.done()) {
                let_go(*each, each->from.records.size());
            }
        }
        throw failure("--paired needs as many records or lines on each side, but " +
                      patterns.from.name + " has " + std::to_string(count(patterns)) + " and " +
                      texts.from.name + " has " + std::to_string(count(texts)));
    }
}

bool operand_pair::advance(const std::vector<std::size_t>& kept_texts) {
    if (asked_->paired) {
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
    if (patterns.from.has_lines || texts.from.has_lines) {
        fields.push_back({"line", texts.before + t + 1});
    }
    return fields;
}

void operand_pair::to_users_offsets(std::size_t p, std::size_t t, nm::alignment<number>& a,
                                    bool reverse) const {
    const bool of_language = languages.first.has_value();
    const spelled_text& pattern = patterns.texts[p];
    const spelled_text& text = text_on(t, reverse);
    for (nm::edit& run : a.runs) {
        run.text_begin = text.offset(run.text_begin);
        run.text_end = text.offset(run.text_end);
        run.pattern_begin = of_language ? run.pattern_begin : pattern.offset(run.pattern_begin);
        run.pattern_end = of_language ? run.pattern_end : pattern.offset(run.pattern_end);
    }
    if (!of_language) {
        a.pattern_begin = pattern.offset(a.pattern_begin);
        a.pattern_end = pattern.offset(a.pattern_end);
        a.pattern_string = pattern.part(a.pattern_begin, a.pattern_end);
    }
    a.text_begin = text.offset(a.text_begin);
    a.text_end = text.offset(a.text_end);
    a.text_string = text.part(a.text_begin, a.text_end);
}

} // namespace cli
