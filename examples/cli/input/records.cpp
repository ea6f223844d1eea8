#include "cli/input/records.hpp"

#include "cli/input/files.hpp"
#include "cli/input/format_guess.hpp"
#include "cli/output/messages.hpp"

#include <iterator>

namespace cli {
namespace {

bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\r';
}

/// The name is the header's first word.
record start_record(std::string_view header) {
    header.remove_prefix(std::min(header.find_first_not_of(" \t", 1), header.size()));
    return {std::string(header.substr(0, header.find_first_of(" \t"))), ""};
}

void add_residues(record& to, std::string_view line) {
    if (line.find(' ') == std::string_view::npos && line.find('\t') == std::string_view::npos) {
        to.text += line;
    } else {
        std::remove_copy_if(line.begin(), line.end(), std::back_inserter(to.text), is_blank);
    }
}

failure fault_at(const std::string& name, const line_reader& lines, const std::string& cause) {
    return failure{name + ", line " + std::to_string(lines.number()) + ": " + cause};
}

/// Calls `visit(word)` for what blanks and no-break spaces separate.
template <class Visit>
void for_each_group(std::string_view line, Visit visit) {
    while (!line.empty()) {
        const std::size_t end = std::min(line.find_first_of(" \t\r"), line.size());
        const std::size_t no_break = line.substr(0, end).find("\xC2\xA0");
        visit(line.substr(0, std::min(end, no_break)));
        line.remove_prefix(std::min(no_break < end ? no_break + 2 : end + 1, line.size()));
    }
}

class fasta_parser {
public:
    /// `lines` and `doubted` carry on from the text before.
    fasta_parser(std::string_view text, kept_parts keep, std::size_t& lines, bool& doubted,
                 source& out)
        : lines_(text, lines), keep_(keep), out_(&out), start_(text.data()), doubted_(doubted) {
        while (auto line = lines_.next_filled()) {
            if (is_comment(*line)) {
                continue;
            }
            if (out.records.empty() && !line->starts_with('>')) {
                if (!is_bare_sequence(text)) {
                    throw fault_at(out.name, lines_,
                                   "expected a FASTA header, which begins with '>'; for other text "
                                   "give --format text");
                }
                out.records.push_back({out.name, ""});
            }
            read_line(*line);
        }
        end_record(text.data() + text.size());
        lines = lines_.number();
        doubted = doubted_;
    }

private:
    void read_line(std::string_view line) {
        const auto plain = static_cast<std::size_t>(
            std::find_if_not(line.begin(), line.end(), is_residue) - line.begin());
        if (plain == line.size()) {
            out_->records.back().text += line;
            return;
        }
        const auto aligned = static_cast<std::size_t>(
            std::find_if_not(line.begin() + plain, line.end(), is_residue_or_gap) - line.begin());
        if (aligned < line.size() && line[aligned] != '>') {
            return read_groups(line);
        }
        if (aligned > 0) {
            add_without_gaps(line.substr(0, aligned));
        }
        // Joining a file that lacks its last newline puts the next header behind the residues.
        if (aligned < line.size()) {
            end_record(line.data() + aligned);
            out_->records.push_back(start_record(line.substr(aligned)));
        }
    }

    void add_without_gaps(std::string_view group) {
        std::remove_copy_if(group.begin(), group.end(),
                            std::back_inserter(out_->records.back().text), is_gap_mark);
    }

    /// Numbers that stand alone, or before the first residue, give places.
    void read_groups(std::string_view line) {
        std::string& residues = out_->records.back().text;
        const std::size_t before = residues.size();
        for_each_group(line, [&](std::string_view group) {
            const std::size_t digits =
                std::min(group.find_first_not_of("0123456789"), group.size());
            const bool is_place = digits == group.size() || residues.size() == before;
            numbers_ += group.substr(0, digits == group.size() ? digits : 0);
            add_without_gaps(group.substr(is_place ? digits : 0));
        });
        const auto stray = std::find_if_not(residues.begin() + static_cast<std::ptrdiff_t>(before),
                                            residues.end(), is_residue);
        if (!doubted_ && (stray != residues.end() || !looks_like_residues(line))) {
            doubted_ = true;
            out_->doubts.emplace_back(fault_at(out_->name, lines_,
                                               "this does not look like residues, but counts as "
                                               "such; for text give --format text")
                                          .what());
        }
    }

    /// In a record without letters, the digits are the sequence.
    void end_record(const char* end) {
        if (out_->records.empty()) {
            start_ = keep_.between ? start_ : end;
            return;
        }
        record& last = out_->records.back();
        if (const char* const begin = std::exchange(start_, end); keep_.as_read) {
            last.as_read.assign(begin, end);
        }
        if (last.text.empty()) {
            last.text = numbers_;
        }
        numbers_.clear();
    }

    line_reader lines_;
    kept_parts keep_;
    source* out_;
    /// Where the last record begins.
    const char* start_;
    std::string numbers_;
    bool doubted_;
};

/// As `record_parser::parse`, for whole lines. `lines_before` moves on by those that are taken.
std::size_t parse_fastq(std::string_view text, bool last, kept_parts keep,
                        std::size_t& lines_before, source& out) {
    line_reader lines(text, lines_before);
    const bool first = lines_before == 0;
    std::size_t taken = 0;
    while (const auto header = lines.next_filled()) {
        if (first && taken == 0 && is_comment(*header)) {
            continue;
        }
        if (header->front() != '@') {
            throw fault_at(out.name, lines, "expected a FASTQ header, which begins with '@'");
        }
        record read = start_record(*header);
        auto line = lines.next_filled();
        for (; line && line->front() != '+' && line->front() != '@'; line = lines.next_filled()) {
            add_residues(read, *line);
        }
        if (line ? line->front() != '+' : last) {
            throw fault_at(out.name, lines,
                           "the FASTQ record '" + read.name + "' is cut off before its '+' line");
        }
        std::size_t qualities = 0;
        while (qualities < read.text.size() && (line = lines.next_filled())) {
            qualities += line->size();
            read.qualities += keep.qualities ? *line : "";
        }
        if (!line && !last) {
            break;
        }
        if (qualities != read.text.size()) {
            throw fault_at(out.name, lines,
                           "the FASTQ record '" + read.name + "' has " +
                               std::to_string(read.text.size()) + " bases but " +
                               std::to_string(qualities) + " qualities" +
                               (line ? "" : ": it is cut off"));
        }
        if (keep.between) {
            read.as_read.assign(text.data() + taken, lines.rest().data());
        } else if (keep.as_read) {
            // The qualities of an empty read are a blank line, which is not read.
            read.as_read.assign(header->data(), lines.rest().data())
                .append(read.text.empty() ? "\n" : "");
        }
        out.records.push_back(std::move(read));
        taken = text.size() - lines.rest().size();
        lines_before = lines.number();
    }
    if (keep.between && last && !out.records.empty()) {
        out.records.back().as_read += text.substr(taken);
    }
    return taken;
}

} // namespace

std::size_t record_parser::parse(std::string_view text, bool last, source& out) {
    if (format_ != file_format::fasta) {
        return (format_ == file_format::fastq ? parse_fastq : parse_flat_file)(
            last ? text : text.substr(0, text.rfind('\n') + 1), last, keep_, lines_, out);
    }
    const std::string_view whole = last ? text : text.substr(0, text.rfind("\n>") + 1);
    const fasta_parser parser(whole, keep_, lines_, doubted_, out);
    return whole.size();
}

bool holds_proteins(std::span<const record> records) {
    bool proteins = false;
    for (const record& each : records.first(std::min<std::size_t>(records.size(), 16))) {
        const std::string_view start = std::string_view(each.text).substr(0, 100);
        if (start.size() >= 10 && 10 * count_bases(start) >= 9 * start.size()) {
            return false;
        }
        proteins = proteins || is_protein(start);
    }
    return proteins;
}

source to_source(const std::string& path, std::string bytes, const reading& how) {
    source loaded{display_name(path), false, {}};
    if (how.symbols != symbol_kind::bytes) {
        loaded.saved_as = marked_encoding(bytes);
        bytes = decode_text(std::move(bytes), loaded.name);
    }
    file_format format = how.format;
    if (format == file_format::guess) {
        const format_guess guess = guess_format(bytes, path, true, how.as_list);
        format = guess.format;
        loaded.doubts.resize(guess.doubtful ? 1 : 0, guess.doubt(loaded.name));
    }
    loaded.is_sequence_file = format != file_format::text;
    if (loaded.is_sequence_file) {
        record_parser(format, how.keep).parse(bytes, true, loaded);
    } else {
        loaded.records.push_back({loaded.name, std::move(bytes)});
    }
    return loaded;
}

} // namespace cli
