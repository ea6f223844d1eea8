#include "report.hpp"

#include <iostream>

namespace nm = nearmatch;

namespace cli {
namespace {

// Select Graphic Rendition codes. Those of a match, a file and a number are grep's.
constexpr std::string_view file_style = "35";
constexpr std::string_view number_style = "32";
constexpr std::string_view equal_style = "01;31";
constexpr std::string_view substituted_style = "01;31;07";
constexpr std::string_view inserted_style = "01;33;07";
constexpr std::string_view beside_missing_style = "01;31;04";

std::string place_text(const field& place) {
    const auto* line = std::get_if<std::size_t>(&place.value);
    return line != nullptr ? std::to_string(*line) : std::get<std::string>(place.value);
}

bool is_record(const field& place) {
    return std::holds_alternative<std::string>(place.value);
}

std::size_t length(const spelled_text& text) {
    return text.offset(text.spelling().size());
}

/// A style for each byte of a match. A deletion takes no room, so it shows on its neighbour.
std::vector<std::string_view> styles_of(const spelled_text& text, std::string_view shown,
                                        const nm::alignment<number>& aligned) {
    std::vector styles(shown.size(), equal_style);
    const auto within = [&](std::size_t offset) {
        return text.offset(offset - aligned.text_begin);
    };
    const auto continues = [&](std::size_t at) {
        return at < shown.size() && (static_cast<unsigned char>(shown[at]) & 0xC0U) == 0x80;
    };
    for (const nm::edit& run : aligned.edits()) {
        std::size_t begin = within(run.text_begin);
        std::size_t end = within(run.text_end);
        if (run.operation == nm::operation::deletion) {
            for (begin = std::min(begin, shown.size() - 1); begin > 0 && continues(begin);) {
                --begin;
            }
            for (end = begin + 1; continues(end);) {
                ++end;
            }
        }
        for (std::size_t at = begin; at < end; ++at) {
            styles[at] = run.operation == nm::operation::substitution ? substituted_style
                         : run.operation == nm::operation::insertion  ? inserted_style
                         : styles[at] == equal_style                  ? beside_missing_style
                                                                      : styles[at];
        }
    }
    return styles;
}

} // namespace

report::report(const request& asked, bool several_files)
    : asked_(&asked), flags_(asked.search),
      names_files_(flags_.file_names == when::automatic ? several_files
                                                        : flags_.file_names == when::always),
      colours_(wants_colour(flags_.colour) && !asked.json && asked.symbols != symbol_kind::tokens) {
    if (asked.mapping != mapping_format::none && !flags_.quiet) {
        mappings_.emplace(asked);
        for (const listed_pattern& each : asked.patterns) {
            queries_.push_back({each.name, each.value, each.qualities});
        }
        queries_.resize(std::max<std::size_t>(queries_.size(), 1),
                        {"(string)", asked.operands[0].value});
        mapping_writer::require_sequences({"", false, queries_}, true, true);
    }
}

bool report::lists_matches(bool sequences) const {
    return !flags_.count && !flags_.list_files && !flags_.invert && !flags_.records &&
           (sequences || asked_->json || flags_.only_matches || flags_.all_ends);
}

bool report::shows_occurrences(bool sequences) const {
    return lists_matches(sequences)
               ? !flags_.all_ends
               : colours_ && !sequences && !flags_.count && !flags_.list_files && !flags_.invert;
}

bool report::shows_line_numbers() const {
    return flags_.line_numbers || flags_.all_ends || asked_->json;
}

bool report::has_enough() const {
    return flags_.list_files && !flags_.best && files_.back().count > 0;
}

void report::begin_file(const std::string& name) {
    files_.push_back({name});
}

void report::add_references(std::span<const record> records) {
    if (mappings_) {
        mappings_->add_references(records);
    }
}

void report::add_mappings(const selection& chosen, const searcher& verbs) {
    for (const finding& each : chosen.findings) {
        if (!flags_.best || each.cost <= chosen.cost) {
            const spelled_text& text = each.reverse ? chosen.reverse : chosen.text;
            mappings_->add(each.pattern, queries_[each.pattern], *chosen.entry,
                           verbs.align_match(text.spelling(), each, each.reverse), each.reverse);
        }
    }
}

void report::add(const selection& chosen, const searcher& verbs) {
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
        }
    }
    any_ = true;
    file& current = files_.back();
    ++current.count;
    if (mappings_) {
        add_mappings(chosen, verbs);
    } else if (lists_matches(is_record(chosen.place))) {
        for (const finding& each : chosen.findings) {
            current.output +=
                flags_.best && each.cost > chosen.cost ? "" : match_line(chosen, each, verbs);
        }
    } else if (!flags_.count && !flags_.list_files && !flags_.only_matches) {
        current.output += whole_line(chosen, verbs);
    }
}

void report::flush() {
    if (!flags_.best && !files_.back().output.empty()) {
        std::cout << std::exchange(files_.back().output, {});
        flush_output();
    }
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
    for (const file& each : std::exchange(files_, {})) {
        std::cout << each.output;
        if (flags_.list_files && each.count > 0 && !flags_.quiet) {
            std::cout << (asked_->json ? to_json_line({{"file", each.name}})
                                       : painted(file_style, each.name) + '\n');
        } else if (flags_.count && !flags_.list_files && each.whole) {
            std::cout << (asked_->json ? to_json_line({{"file", each.name}, {"count", each.count}})
                                       : prefix(each, nullptr) + std::to_string(each.count) + '\n');
        }
    }
    flush_output();
}

std::string report::painted(std::string_view style, std::string_view text) const {
    return colours_ ? "\x1B[" + std::string(style) + 'm' + for_output(text) + "\x1B[m"
                    : for_output(text);
}

std::string report::prefix(const file& in, const field* place) const {
    std::string start = names_files_ ? painted(file_style, in.name) + ':' : "";
    if (place != nullptr && flags_.line_numbers && !is_record(*place)) {
        start += painted(number_style, place_text(*place)) + ':';
    }
    return start;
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
    if (asked_->json) {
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
    std::string out = prefix(in, &chosen.place);
    if (is_record(chosen.place)) {
        return out + for_output(place_text(chosen.place)) + '\n';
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
    if (flags_.only_matches && !asked_->json) {
        return prefix(in, &chosen.place) + marked(text, match, verbs) + '\n';
    }
    // Offsets count along the forward strand.
    const std::size_t begin = match.reverse ? length(text) - match.end : text.offset(match.begin);
    const std::size_t end = match.reverse ? length(text) - match.begin : text.offset(match.end);
    const std::string strand = strand_name(match.reverse);
    const bool listed = !asked_->patterns.empty();
    if (asked_->json) {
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
    return (names_files_ ? painted(file_style, for_table(in.name)) + '\t' : "") +
           painted(number_style, place_text(chosen.place)) + '\t' +
           (flags_.all_ends ? "" : std::to_string(begin) + '\t') + std::to_string(end) + '\t' +
           to_text(match.cost) + (flags_.all_ends ? "" : '\t' + marked(text, match, verbs)) +
           (asked_->both_strands ? '\t' + strand : "") +
           (listed ? '\t' + for_table(asked_->patterns[match.pattern].name) : "") + '\n';
}

} // namespace cli
