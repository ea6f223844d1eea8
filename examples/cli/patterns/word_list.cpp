#include "cli/patterns/word_list.hpp"

#include "cli/input/files.hpp"
#include "cli/input/records.hpp"
#include "cli/text/symbols.hpp"

#include <unordered_set>

namespace cli {

word_list::word_list(const pattern_flags& asked, const std::string& path)
    : file_(display_name(path)) {
    const source file = to_source(path, read_file(path), {.format = asked.format, .as_list = true});
    std::for_each(file.doubts.begin(), file.doubts.end(), hint);
    if (file.is_sequence_file) {
        speller spell =
            speller_for(asked, true, holds_proteins(file.records) ? '\0' : written_thymine(asked));
        for (const record& each : file.records) {
            words_.emplace_back(spell(each.text).spelling());
            records_.push_back(each.name);
        }
        return;
    }
    check_utf8(file_, file.records[0].text);
    const std::string text = normaliser_for(asked, false)(file.records[0].text);
    for (line_reader lines(text); const auto line = lines.next();) {
        const std::string_view word = line->substr(0, line->find_last_not_of(" \t\x1A") + 1);
        if (!word.empty()) {
            words_.push_back(asked.costs.ignore_case ? nm::fold_case(word) : std::string(word));
            lines_.push_back(lines.number());
        }
    }
}

const std::string* word_list::first_duplicate() const {
    std::unordered_set<std::string_view> seen;
    const auto found = std::find_if(words_.begin(), words_.end(), [&](const std::string& each) {
        return !seen.insert(each).second;
    });
    return found == words_.end() ? nullptr : &*found;
}

std::array<std::size_t, 2> word_list::entries_of(const std::string& first,
                                                 const std::string& second) const {
    const auto one = std::find(words_.begin(), words_.end(), first);
    const auto other = std::find(first == second ? one + 1 : words_.begin(), words_.end(), second);
    return {static_cast<std::size_t>(one - words_.begin()),
            static_cast<std::size_t>(other - words_.begin())};
}

std::string word_list::name(std::size_t entry) const {
    return lines_.empty() ? records_.at(entry) : file_ + ':' + std::to_string(lines_.at(entry));
}

std::vector<field> word_list::keys(std::array<std::size_t, 2> entries) const {
    if (lines_.empty()) {
        return {{"pattern_record", name(entries[0])}, {"record", name(entries[1])}};
    }
    return {{"pattern_line", lines_.at(entries[0])}, {"line", lines_.at(entries[1])}};
}

} // namespace cli
