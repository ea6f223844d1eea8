#include "repair_output.hpp"

#include "output.hpp"
#include "symbols.hpp"

#include <nearmatch/grammar.hpp>

#include <algorithm>
#include <iostream>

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
nearmatch::grammar_alignment<number> in_bytes(nearmatch::grammar_alignment<number> a,
                                              std::string_view text) {
    const word_places member(a.pattern_string);
    const word_places whole(text);
    const auto equal = [](const nearmatch::edit& run) {
        return run.operation == nearmatch::operation::equal;
    };
    std::vector<nearmatch::edit> runs;
    for (const nearmatch::edit& run : a.runs) {
        if (runs.empty() || equal(run) || equal(runs.back())) {
            runs.push_back(run);
            runs.back().pattern_begin -= a.pattern_begin;
        }
        runs.back().pattern_end = run.pattern_end - a.pattern_begin;
        runs.back().text_end = run.text_end;
    }
    for (nearmatch::edit& run : runs) {
        member.to_bytes(run.pattern_begin, run.pattern_end);
        whole.to_bytes(run.text_begin, run.text_end);
    }
    for (nearmatch::found_mistake& each : a.mistakes) {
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

void refuse_utf16(const source& texts) {
    const std::string& text = texts.records.at(0).text;
    if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")) {
        throw failure(texts.name + ": the text is UTF-16; save it as UTF-8, or give --bytes");
    }
}

void print_repair(const request& asked, const source& texts, std::size_t record,
                  const repaired& result, std::size_t rank) {
    const std::string& name = texts.records[record].name;
    const std::string& text = texts.records[record].text;
    const bool several = asked.grammar.alternatives > 1;
    const bool tokens = asked.symbols == symbol_kind::tokens;
    if (several) {
        std::cerr << "alternative " << rank + 1 << ", cost " << to_text(result.aligned.cost)
                  << '\n';
    }
    if (tokens || !result.mistakes.empty()) {
        const nearmatch::grammar_alignment<number> whole{result.aligned, {}, result.mistakes};
        std::cerr << nearmatch::edit_report(tokens ? in_bytes(whole, text) : whole, text, name);
    } else {
        std::cerr << nearmatch::edit_report(result.aligned, text, name);
    }
    const std::string& shown = result.tree.empty() ? result.aligned.pattern_string : result.tree;
    if (texts.is_sequence_file && result.tree.empty()) {
        std::cout << '>' << for_output(name) << '\n';
    }
    print_lines(shown);
    // A lone text in a pipe is just the member, byte for byte.
    if ((several || tokens || texts.is_sequence_file || on_terminal()) && !shown.ends_with('\n')) {
        std::cout << '\n';
    }
    flush_output();
}

} // namespace cli
