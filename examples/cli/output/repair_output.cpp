#include "cli/output/repair_output.hpp"

#include "cli/output/output.hpp"

#include <iostream>

namespace cli {
namespace {

/// Returns a function that turns a range of the text's words into one of its bytes.
auto word_places(std::string_view text) {
    return [text, words = words_of(text)](std::size_t& begin, std::size_t& end) {
        const auto at = [&](const char* place) {
            return static_cast<std::size_t>(place - text.data());
        };
        const auto past = [&](std::size_t word) {
            return at(words[word].data()) + words[word].size();
        };
        const bool empty = begin == end;
        begin = begin < words.size() ? at(words[begin].data())
                : words.empty()      ? 0
                                     : past(begin - 1);
        end = empty ? begin : past(end - 1);
    };
}

/// Each stretch of edits becomes one run.
nm::grammar_alignment<number> in_bytes(nm::grammar_alignment<number> a, std::string_view text) {
    const auto in_member = word_places(a.pattern_string);
    const auto in_text = word_places(text);
    const auto equal = [](const nm::edit& run) { return run.operation == nm::operation::equal; };
    std::vector<nm::edit> runs;
    for (const nm::edit& run : a.runs) {
        if (runs.empty() || equal(run) || equal(runs.back())) {
            runs.push_back(run);
            runs.back().pattern_begin -= a.pattern_begin;
        }
        runs.back().pattern_end = run.pattern_end - a.pattern_begin;
        runs.back().text_end = run.text_end;
    }
    for (nm::edit& run : runs) {
        in_member(run.pattern_begin, run.pattern_end);
        in_text(run.text_begin, run.text_end);
    }
    for (nm::found_mistake& each : a.mistakes) {
        in_member(each.pattern_begin, each.pattern_end);
        in_text(each.text_begin, each.text_end);
    }
    a.pattern_begin = 0;
    a.runs = std::move(runs);
    return a;
}

/// A terminal gets the lines as lines.
void print_lines(std::string_view text) {
    for (std::size_t end = 0; on_terminal() && (end = text.find('\n')) != std::string_view::npos;
         text.remove_prefix(end + 1)) {
        std::cout << for_output(text.substr(0, end > 0 && text[end - 1] == '\r' ? end - 1 : end))
                  << '\n';
    }
    std::cout << for_output(text);
}

} // namespace

void repair_printer::write(std::string_view text, bool as_saved) {
    // A record that follows begins on a line of its own.
    const std::string lines = std::string(line_is_open_ ? "\n" : "").append(text);
    line_is_open_ = last_line_end(text).empty();
    if (as_saved && !on_terminal()) {
        std::cout << encode_text(lines, texts_->saved_as, !std::exchange(begun_, true));
    } else {
        print_lines(lines);
    }
    flush_output();
}

void repair_printer::print_unrepaired(std::size_t index) {
    const record& entry = texts_->records[index];
    complain(entry.name + ": it has no repair" + (asked_->bound ? " within the bound" : "") +
             ", and stays as it is");
    write(texts_->is_sequence_file ? entry.as_read : entry.text + std::string(entry.line_end),
          true);
    left_some_ = true;
}

void repair_printer::print(std::size_t index, const repaired& result, std::size_t rank) {
    const record& entry = texts_->records[index];
    const bool several = asked_->alternatives > 1;
    const bool tokens = asked_->symbols == symbol_kind::tokens;
    if (several) {
        std::cerr << "alternative " << rank + 1 << ", cost " << to_text(result.aligned.cost)
                  << '\n';
    }
    nm::grammar_alignment<number> changes{result.aligned, {}, result.mistakes};
    if (tokens) {
        changes = in_bytes(std::move(changes), entry.text);
    }
    std::cerr << nm::edit_report(changes, entry.text, entry.name);

    // In other modes the member is cut out of a text.
    const bool whole = asked_->settings.mode == nm::mode::global && asked_->operands[1].is_file();
    std::string shown = result.tree.empty() ? result.aligned.pattern_string : result.tree;
    const bool rewrites = result.tree.empty() && (texts_->is_sequence_file || whole);
    if (rewrites && texts_->is_sequence_file) {
        shown = tokens ? '>' + entry.name + '\n' + shown + '\n'
                       : repaired_record(entry, result.aligned);
    } else if (rewrites && tokens) {
        shown = repaired_words(entry.text, changes).append(entry.line_end);
    } else if (rewrites && (texts_->has_lines || !makes_own_line_end(result.aligned))) {
        shown.append(entry.text, result.aligned.text_end).append(entry.line_end);
    }
    if ((several || on_terminal() || (tokens && !rewrites)) && !shown.ends_with('\n')) {
        shown += '\n';
    }
    write(shown, rewrites && !several);
}

} // namespace cli
