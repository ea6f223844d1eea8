#include "cli/output/repair_output.hpp"

#include "cli/output/output.hpp"

#include <algorithm>
#include <iostream>
#include <utility>

namespace cli {
namespace {

/// Turns a range of words into the bytes of the text that holds them.
class word_places {
public:
    explicit word_places(std::string_view text) : text_(text), words_(words_of(text)) {}

    void to_bytes(std::size_t& begin, std::size_t& end) const {
        const bool empty = begin == end;
        begin = begin < words_.size() ? start(begin) : words_.empty() ? 0 : past(begin - 1);
        end = empty ? begin : past(end - 1);
    }

private:
    [[nodiscard]] std::size_t start(std::size_t word) const {
        return static_cast<std::size_t>(words_[word].data() - text_.data());
    }
    [[nodiscard]] std::size_t past(std::size_t word) const {
        return start(word) + words_[word].size();
    }

    std::string_view text_;
    std::vector<std::string_view> words_;
};

/// Each stretch of edits becomes one run.
nm::grammar_alignment<number> in_bytes(nm::grammar_alignment<number> a, std::string_view text) {
    const word_places member(a.pattern_string);
    const word_places whole(text);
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
        member.to_bytes(run.pattern_begin, run.pattern_end);
        whole.to_bytes(run.text_begin, run.text_end);
    }
    for (nm::found_mistake& each : a.mistakes) {
        member.to_bytes(each.pattern_begin, each.pattern_end);
        whole.to_bytes(each.text_begin, each.text_end);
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
