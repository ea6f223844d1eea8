// Puts a repair back into its file, so that all that needs no repair stays as it was written.
#include "cli/input/format_guess.hpp"
#include "cli/output/repair_output.hpp"

namespace cli {
namespace {

bool is_match(const nm::edit& run) {
    return run.operation == nm::operation::equal;
}

std::string_view member_part(const nm::alignment<number>& aligned, const nm::edit& run) {
    return std::string_view(aligned.pattern_string)
        .substr(run.pattern_begin - aligned.pattern_begin, run.pattern_end - run.pattern_begin);
}

/// The letter that new bases must not have: T in RNA and U in DNA. It is 0 where that is unknown.
char foreign_base(std::string_view residues) {
    const bool thymine = residues.find_first_of("Tt") != std::string_view::npos;
    const bool uracil = residues.find_first_of("Uu") != std::string_view::npos;
    return thymine == uracil || is_protein(residues) ? '\0' : thymine ? 'U' : 'T';
}

/// The lines that hold a record's residues or qualities, among line ends, blanks, gaps and
/// comments.
class record_lines {
public:
    record_lines(std::string_view lines, std::string_view symbols, bool has_comments)
        : lines_(lines) {
        for (line_reader reader(lines); const auto line = reader.next_filled();) {
            for (const char& c : has_comments&& is_comment(*line) ? std::string_view() : *line) {
                if (places_.size() < symbols.size() && c == symbols[places_.size()]) {
                    places_.push_back(static_cast<std::size_t>(&c - lines.data()));
                }
            }
        }
    }

    /// The lines after the edits. `fresh(run)` is what an edit writes, and `line_end` ends a new
    /// line.
    template <class Fresh>
    [[nodiscard]] std::string edited(const nm::alignment<number>& aligned, Fresh fresh,
                                     std::string_view line_end) const {
        const std::size_t begin = places_.empty() ? 0 : places_.front();
        const std::size_t end = places_.empty() ? 0 : places_.back() + 1;
        const std::string_view old = lines_.substr(begin, end - begin);
        // Lines of nothing else are wrapped again, since an index needs them equally long.
        const auto is_line_end = [](char c) { return c == '\n' || c == '\r'; };
        const bool wraps =
            places_.size() +
                static_cast<std::size_t>(std::count_if(old.begin(), old.end(), is_line_end)) ==
            old.size();
        std::string body;
        std::size_t at = begin;
        std::size_t next = 0;
        const auto pass_layout = [&] {
            body += wraps ? "" : lines_.substr(at, places_[next] - at);
            at = places_[next];
        };
        const auto pass_to = [&](std::size_t stop, bool keeps) {
            for (; next < stop; ++next, ++at) {
                pass_layout();
                body.append(keeps ? 1 : 0, lines_[at]);
            }
        };
        pass_to(aligned.text_begin, false);
        for (const nm::edit& run : aligned.runs) {
            if (run.text_begin < run.text_end) {
                pass_layout();
            }
            body += is_match(run) ? "" : fresh(run);
            pass_to(run.text_end, is_match(run));
        }
        pass_to(places_.size(), false);
        const std::string_view after = lines_.substr(end);
        return std::string(lines_.substr(0, begin))
            .append(wrapped(body, wraps ? old.find_first_of("\r\n") : std::string::npos, line_end))
            .append(old.empty() && (after.empty() || !is_line_end(after[0])) ? line_end : "")
            .append(after);
    }

private:
    static std::string wrapped(std::string_view symbols, std::size_t width,
                               std::string_view line_end) {
        std::string lines;
        for (; symbols.size() > width; symbols.remove_prefix(width)) {
            lines.append(symbols.substr(0, width)).append(line_end);
        }
        return lines.append(symbols);
    }

    std::string_view lines_;
    /// Where each symbol stands.
    std::vector<std::size_t> places_;
};

} // namespace

void restore_unchanged_parts(const spelled_text* pattern, const spelled_text& text,
                             std::span<const nm::edit> spelled, bool sequences, repaired& result) {
    nm::alignment<number>& aligned = result.aligned;
    const char foreign = sequences ? foreign_base(text.original()) : '\0';
    std::string member;
    // It leads from the old offsets of the member to the new.
    offset_map moved;
    for (std::size_t k = 0; k < spelled.size(); ++k) {
        nm::edit& run = aligned.runs[k];
        const std::size_t begin = aligned.pattern_begin + member.size();
        if (is_match(run)) {
            member += text.as_written(spelled[k].text_begin, spelled[k].text_end);
            moved.add(run.pattern_begin, run.pattern_end, aligned.pattern_begin + member.size());
        } else {
            const std::string fresh =
                pattern != nullptr
                    ? pattern->as_written(spelled[k].pattern_begin, spelled[k].pattern_end)
                    : std::string(member_part(aligned, run));
            for (const char c : fresh) {
                // T and U differ in their last bit, in either case.
                member += static_cast<char>(foreign != 0 && (c & ~' ') == foreign ? c ^ 1 : c);
            }
        }
        run.pattern_begin = begin;
        run.pattern_end = aligned.pattern_begin + member.size();
    }
    for (nm::found_mistake& each : result.mistakes) {
        each.pattern_begin = moved.original(each.pattern_begin);
        each.pattern_end = moved.original(each.pattern_end);
    }
    aligned.pattern_end = aligned.pattern_begin + member.size();
    aligned.pattern_string = std::move(member);
}

std::string repaired_record(const record& entry, const nm::alignment<number>& aligned) {
    if (aligned.pattern_string == entry.text) {
        return entry.as_read;
    }
    const std::string_view whole = entry.as_read;
    const auto has = [&](std::string_view part) {
        return whole.find(part) != std::string_view::npos;
    };
    const std::string_view line_end = has("\r\n") ? "\r\n" : has("\r") && !has("\n") ? "\r" : "\n";
    line_reader lines(whole);
    auto line = lines.next_filled();
    while (line && is_comment(*line)) {
        line = lines.next_filled();
    }
    const bool fastq = line && line->starts_with('@');
    // A bare sequence has no header.
    std::string_view residues = fastq || (line && line->starts_with('>')) ? lines.rest() : whole;
    std::string out(whole.substr(0, whole.size() - residues.size()));
    const auto end_line = [&] {
        out += out.empty() || !last_line_end(out).empty() ? "" : line_end;
    };
    end_line();
    while (fastq && (line = lines.next_filled()) && !line->starts_with('+')) {
    }
    residues = fastq && line ? std::string_view(residues.data(), line->data()) : residues;
    const auto new_bases = [&](const nm::edit& run) {
        return std::string(member_part(aligned, run));
    };
    out += record_lines(residues, entry.text, !fastq).edited(aligned, new_bases, line_end);
    if (fastq && line) {
        out.append(line->data(), lines.rest().data());
        end_line();
        const auto new_qualities = [](const nm::edit& run) {
            return std::string(run.pattern_end - run.pattern_begin, '!');
        };
        out += record_lines(lines.rest(), entry.qualities, false)
                   .edited(aligned, new_qualities, line_end);
    }
    return out;
}

std::string repaired_words(std::string_view text, const nm::alignment<number>& aligned) {
    std::string out;
    std::size_t at = 0;
    for (const nm::edit& run : aligned.runs) {
        if (is_match(run)) {
            continue;
        }
        const std::string_view fresh = member_part(aligned, run);
        out += text.substr(at, run.text_begin - at);
        at = run.text_end;
        if (fresh.empty()) {
            // The blanks to one side go with the words, and a line end stays.
            const std::size_t next = std::min(text.find_first_not_of(" \t", at), text.size());
            if (next == at) {
                out.erase(out.find_last_not_of(" \t") + 1);
            }
            at = next;
        } else if (run.text_begin < run.text_end || aligned.runs.size() == 1) {
            out += fresh;
        } else {
            // New words stand before the next old one, or after the last.
            &run == &aligned.runs.back() ? out.append(" ").append(fresh)
                                         : out.append(fresh).append(" ");
        }
    }
    return out.append(text.substr(at));
}

} // namespace cli
