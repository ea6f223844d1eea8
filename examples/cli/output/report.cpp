#include "cli/output/report.hpp"

#include <iostream>

namespace cli {
namespace {

// Select Graphic Rendition codes. Those of a match, a file and a number are grep's.
constexpr std::string_view file_style = "35";
constexpr std::string_view number_style = "32";
constexpr std::string_view equal_style = "01;31";
constexpr std::string_view substituted_style = "01;31;07";
constexpr std::string_view inserted_style = "01;33;07";
constexpr std::string_view beside_missing_style = "01;31;04";

bool is_record(const field& place) {
    return std::holds_alternative<std::string>(place.value);
}

/// A style for each byte of a match. A deletion takes no room, so it shows on its neighbour.
std::vector<std::string_view> styles_of(const spelled_text& text, std::string_view shown,
                                        const nm::alignment<number>& aligned) {
    std::vector styles(shown.size(), equal_style);
    const auto within = [&](std::size_t offset) {
        return text.offset(offset) - text.offset(aligned.text_begin);
    };
    const std::string_view spelling = text.spelling();
    const auto continues = [&](std::size_t at) {
        return at < aligned.text_end && (static_cast<unsigned char>(spelling[at]) & 0xC0U) == 0x80;
    };
    for (const nm::edit& run : aligned.edits()) {
        std::size_t first = run.text_begin;
        std::size_t last = run.text_end;
        if (run.operation == nm::operation::deletion) {
            for (first = std::min(first, aligned.text_end - 1);
                 first > aligned.text_begin && continues(first);) {
                --first;
            }
            for (last = first + 1; continues(last);) {
                ++last;
            }
        }
        for (std::size_t at = within(first), end = within(last); at < end; ++at) {
            styles[at] = run.operation == nm::operation::substitution ? substituted_style
                         : run.operation == nm::operation::insertion  ? inserted_style
                         : styles[at] == equal_style                  ? beside_missing_style
                                                                      : styles[at];
        }
    }
    return styles;
}

} // namespace

report::report(const pattern_flags& asked, const print_flags& shown, bool several_files)
    : asked_(&asked), flags_(shown.search), json_(shown.json),
      names_files_(flags_.file_names == when::automatic ? several_files
                                                        : flags_.file_names == when::always),
      colours_(wants_colour(flags_.colour) && !json_ && asked.symbols != symbol_kind::tokens),
      context_(flags_) {
    if (shown.mapping != mapping_format::none && !flags_.quiet) {
        mappings_.emplace(shown.mapping);
        for (const listed_pattern& each : asked.patterns) {
            queries_.push_back({each.name, each.value, each.qualities});
        }
        queries_.resize(std::max<std::size_t>(queries_.size(), 1),
                        {"(string)", asked.operands[0].value});
        mapping_writer::require_sequences({"", false, queries_}, true, true);
        for (const record& each : queries_) {
            mappings_->add_query(each);
        }
    }
}

bool report::lists_matches(bool sequences) const {
    return prints_lines() && !flags_.invert && !flags_.records &&
           (sequences || json_ || flags_.only_matches || flags_.all_ends);
}

bool report::shows_occurrences(bool sequences) const {
    return lists_matches(sequences) ? !flags_.all_ends
                                    : colours_ && !sequences && prints_lines() && !flags_.invert;
}

bool report::shows_line_numbers() const {
    return flags_.line_numbers || flags_.all_ends || json_ || flags_.has_context();
}

bool report::has_selected_enough() const {
    const file& current = files_.back();
    return current.count >= flags_.max_count ||
           (current.binary && flags_.binary == binary_files::skipped) ||
           (!flags_.best && (current.binary_matches || (flags_.names_only() && current.count > 0)));
}

bool report::has_enough() const {
    return has_selected_enough() && (!context_.awaits_lines() || files_.back().binary);
}

void report::begin_file(const std::string& name) {
    files_.push_back({name});
    context_.begin_file();
}

void report::begin_lines(const line_block& block) {
    block_ = &block;
    // JSON escapes what it prints, and --bytes asks for such files.
    const bool matters = flags_.binary == binary_files::skipped ||
                         (flags_.binary == binary_files::reported && prints_lines() && !json_ &&
                          !flags_.all_ends && asked_->symbols != symbol_kind::bytes);
    file& current = files_.back();
    if (matters && !current.binary && block.text.find('\0') != std::string_view::npos) {
        current.binary = true;
        current.count = flags_.binary == binary_files::skipped ? 0 : current.count;
    }
}

void report::pass(std::string_view lines, std::size_t count) {
    if (flags_.has_context() && prints_lines() && !files_.back().binary) {
        context_.pass(*block_, lines, lines_read(), count,
                      [&](const auto& line) { add_context(line); });
    }
    files_.back().lines += count;
}

void report::add_context(const context_lines::line& line) {
    if (!flags_.only_matches) {
        files_.back().output +=
            line_prefix(line.number, line.offset, '-') + for_output(line.text) + '\n';
    }
}

void report::add_references(std::span<const record> records) {
    if (mappings_) {
        mappings_->add_references(records);
    }
}

void report::add_mappings(const selection& chosen, const searcher& verbs) {
    for (const finding& each : chosen.dropped) {
        mappings_->add_rival(each.pattern, each.cost);
    }
    for (const finding& each : chosen.findings) {
        if (!flags_.best || each.cost <= chosen.cost) {
            const spelled_text& text = each.reverse ? chosen.reverse : chosen.text;
            mappings_->add(each.pattern, queries_[each.pattern], *chosen.entry,
                           verbs.align_match(text.spelling(), each, each.reverse), each.reverse);
        }
    }
}

void report::add(const selection& chosen, const searcher& verbs) {
    ++files_.back().lines;
    if (flags_.best && least_ && *least_ < chosen.cost) {
        return;
    }
    if (flags_.best && least_ != chosen.cost) {
        least_ = chosen.cost;
        if (mappings_) {
            mappings_->drop_rows();
        }
        for (file& each : files_) {
            each.count = 0;
            each.output.clear();
            each.binary_matches = false;
        }
    }
    any_ = true;
    file& current = files_.back();
    ++current.count;
    if (current.binary) {
        current.binary_matches = true;
        context_.select([](const auto& /*line*/) {});
        return;
    }
    if (flags_.has_context() && prints_lines() && chosen.entry == nullptr) {
        current.output += context_.begins_group() ? "--\n" : "";
        context_.select([&](const auto& line) { add_context(line); });
    }
    if (mappings_) {
        add_mappings(chosen, verbs);
    } else if (lists_matches(is_record(chosen.place))) {
        for (const finding& each : chosen.findings) {
            current.output +=
                flags_.best && each.cost > chosen.cost ? "" : match_line(chosen, each, verbs);
        }
    } else if (prints_lines() && !flags_.only_matches) {
        current.output += whole_line(chosen, verbs);
    }
}

void report::flush() {
    if (!flags_.best && !files_.empty()) {
        std::cout << std::exchange(files_.back().output, {});
    }
    flush_output();
}

void report::end_file(bool whole) {
    files_.back().whole = whole;
    if (!flags_.best) {
        print_files();
    }
}

bool report::finish() {
    print_files();
    if (mappings_) {
        mappings_->settle();
    }
    return any_;
}

void report::print_files() {
    for (const file& each : files_) {
        std::cout << each.output;
        if (each.binary_matches) {
            flush_output();
            complain(each.name + ": binary file matches");
        }
        const bool listed = each.count > 0 ? flags_.names == listed_files::matching && !flags_.quiet
                                           : flags_.names == listed_files::others && each.whole;
        if (listed) {
            std::cout << (json_ ? to_json_line({{"file", each.name}})
                                : painted(file_style, each.name) +
                                      (flags_.null_after_names ? '\0' : '\n'));
        } else if (flags_.count && !flags_.names_only() && each.whole) {
            std::cout << (json_ ? to_json_line({{"file", each.name}, {"count", each.count}})
                                : name_prefix(each, ':') + std::to_string(each.count) + '\n');
        }
    }
    files_.clear();
}

std::string report::painted(std::string_view style, std::string_view text) const {
    return colours_ ? "\x1B[" + std::string(style) + 'm' + for_output(text) + "\x1B[m"
                    : for_output(text);
}

std::string report::name_prefix(const file& in, char mark) const {
    return names_files_ ? painted(file_style, in.name) + (flags_.null_after_names ? '\0' : mark)
                        : "";
}

std::string report::line_prefix(std::size_t line, std::size_t offset, char mark) const {
    std::string start = name_prefix(files_.back(), mark);
    if (flags_.line_numbers) {
        start += painted(number_style, std::to_string(line)) + mark;
    }
    if (flags_.byte_offsets) {
        start += painted(number_style, std::to_string(offset)) + mark;
    }
    return start;
}

std::string report::prefix(const selection& chosen, std::size_t offset, number cost) const {
    const std::string shown_cost =
        flags_.show_cost ? painted(number_style, to_text(cost)) + ':' : "";
    if (chosen.entry != nullptr) {
        return name_prefix(files_.back(), ':') + shown_cost;
    }
    const auto line = static_cast<std::size_t>(chosen.text.original().data() - block_->text.data());
    return line_prefix(lines_read(), flags_.byte_offsets ? block_->file_offset(line) + offset : 0,
                       ':') +
           shown_cost;
}

std::string report::marked(const spelled_text& text, const finding& match,
                           const searcher& verbs) const {
    const std::string shown = text.part(text.offset(match.begin), text.offset(match.end));
    if (!colours_) {
        return for_output(shown);
    }
    const std::vector<std::string_view> styles =
        styles_of(text, shown, verbs.align_match(text.spelling(), match, match.reverse));
    std::string out;
    for (std::size_t begin = 0, end = 0; begin < shown.size(); begin = end) {
        while (end < shown.size() && styles[end] == styles[begin]) {
            ++end;
        }
        out += painted(styles[begin], std::string_view(shown).substr(begin, end - begin));
    }
    return out;
}

std::string report::whole_line(const selection& chosen, const searcher& verbs) const {
    const file& in = files_.back();
    const spelled_text& text = chosen.text;
    if (json_) {
        return to_json_line(
            {{"file", in.name}, chosen.place, {"text", std::string(text.original())}});
    }
    if (flags_.records && chosen.entry != nullptr) {
        const std::string& bytes = chosen.entry->as_read;
        std::string out;
        line_reader lines(bytes);
        while (const auto line = on_terminal() ? lines.next() : std::nullopt) {
            out += for_output(*line) + '\n';
        }
        return on_terminal()                                    ? out
               : bytes.ends_with('\n') || bytes.ends_with('\r') ? bytes
                                                                : bytes + '\n';
    }
    std::string out = prefix(chosen, 0, chosen.cost);
    if (is_record(chosen.place)) {
        return out + for_output(to_text(chosen.place)) + '\n';
    }
    std::size_t at = 0;
    for (const finding& each : chosen.findings) {
        if (!each.reverse && text.offset(each.begin) >= at &&
            (!flags_.best || each.cost <= chosen.cost)) {
            out += for_output(text.part(at, text.offset(each.begin))) + marked(text, each, verbs);
            at = text.offset(each.end);
        }
    }
    return out + for_output(text.original().substr(at)) + '\n';
}

std::string report::match_line(const selection& chosen, const finding& match,
                               const searcher& verbs) const {
    const file& in = files_.back();
    const spelled_text& text = match.reverse ? chosen.reverse : chosen.text;
    if (flags_.only_matches && !json_) {
        return prefix(chosen, text.byte_at(text.offset(match.begin)), match.cost) +
               marked(text, match, verbs) + '\n';
    }
    // Offsets count along the forward strand.
    std::size_t begin = match.reverse ? match.begin : text.offset(match.begin);
    std::size_t end = match.reverse ? match.end : text.offset(match.end);
    if (match.reverse) {
        nm::detail::to_other_strand(0, text.spelling().size(), begin, end);
    }
    const std::string strand = strand_name(match.reverse);
    const bool listed = !asked_->patterns.empty();
    if (json_) {
        std::vector<field> fields{{"file", in.name}, chosen.place};
        if (!flags_.all_ends) {
            fields.push_back({"begin", begin});
        }
        fields.insert(fields.end(), {{"end", end}, {"cost", match.cost}});
        if (!flags_.all_ends) {
            fields.push_back({"text", text.part(text.offset(match.begin), text.offset(match.end))});
            fields.push_back(
                {"cigar", verbs.align_match(text.spelling(), match, match.reverse).cigar()});
        }
        if (asked_->both_strands) {
            fields.push_back({"strand", strand});
        }
        if (listed) {
            fields.push_back({"pattern", asked_->patterns[match.pattern].name});
        }
        return to_json_line(fields);
    }
    return (names_files_
                ? painted(file_style, for_table(in.name)) + (flags_.null_after_names ? '\0' : '\t')
                : "") +
           painted(number_style, to_text(chosen.place)) + '\t' +
           (flags_.all_ends ? "" : std::to_string(begin) + '\t') + std::to_string(end) + '\t' +
           to_text(match.cost) + (flags_.all_ends ? "" : '\t' + marked(text, match, verbs)) +
           (asked_->both_strands ? '\t' + strand : "") +
           (listed ? '\t' + for_table(asked_->patterns[match.pattern].name) : "") + '\n';
}

} // namespace cli
