#include "records.hpp"

#include "files.hpp"
#include "format_guess.hpp"
#include "messages.hpp"

#include <algorithm>
#include <filesystem>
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
    fasta_parser(std::string_view text, source& out) : lines_(text), out_(&out) {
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
        end_record();
    }

private:
    void read_line(std::string_view line) {
        const auto plain = static_cast<std::size_t>(
            std::find_if_not(line.begin(), line.end(), is_residue) - line.begin());
        if (plain == line.size()) {
            out_->records.back().text += line;
        } else if (line[plain] == '>') {
            // Joining a file that lacks its last newline puts the next header behind the residues.
            if (plain > 0) {
                out_->records.back().text += line.substr(0, plain);
            }
            end_record();
            out_->records.push_back(start_record(line.substr(plain)));
        } else {
            read_groups(line);
        }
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
            residues += group.substr(is_place ? digits : 0);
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
    void end_record() {
        if (!out_->records.empty() && out_->records.back().text.empty()) {
            out_->records.back().text = numbers_;
        }
        numbers_.clear();
    }

    line_reader lines_;
    source* out_;
    std::string numbers_;
    bool doubted_ = false;
};

std::vector<record> parse_fastq(std::string_view text, const std::string& name) {
    std::vector<record> records;
    line_reader lines(text);
    while (const auto header = lines.next_filled()) {
        if (records.empty() && is_comment(*header)) {
            continue;
        }
        if (header->front() != '@') {
            throw fault_at(name, lines, "expected a FASTQ header, which begins with '@'");
        }
        record& read = records.emplace_back(start_record(*header));
        auto line = lines.next_filled();
        for (; line && line->front() != '+' && line->front() != '@'; line = lines.next_filled()) {
            add_residues(read, *line);
        }
        if (!line || line->front() != '+') {
            throw fault_at(name, lines,
                           "the FASTQ record '" + read.name + "' is cut off before its '+' line");
        }
        std::size_t qualities = 0;
        while (qualities < read.text.size() && (line = lines.next_filled())) {
            qualities += line->size();
        }
        if (qualities != read.text.size()) {
            throw fault_at(name, lines,
                           "the FASTQ record '" + read.name + "' has " +
                               std::to_string(read.text.size()) + " bases but " +
                               std::to_string(qualities) + " qualities" +
                               (line ? "" : ": it is cut off"));
        }
    }
    return records;
}

/// Counts the symbols of a text that is still arriving, or of its last record.
class symbol_counter {
public:
    symbol_counter(bool sequences, symbol_kind kind) : sequences_(sequences), kind_(kind) {}

    std::size_t count(std::string_view bytes) {
        for (const char c : bytes.substr(std::exchange(seen_, bytes.size()))) {
            const bool blank = static_cast<unsigned char>(c) <= ' ';
            if (sequences_ && last_ == '\n' && (c == '>' || c == '@' || c == '+')) {
                symbols_ = 0;
            }
            const bool begins =
                kind_ == symbol_kind::tokens ? !blank && static_cast<unsigned char>(last_) <= ' '
                : sequences_
                    ? is_residue(c)
                    : kind_ == symbol_kind::bytes || (c & 0xC0) != 0x80 || (last_ & 0x80) == 0;
            symbols_ += begins ? 1 : 0;
            last_ = c;
        }
        return symbols_;
    }

private:
    bool sequences_;
    symbol_kind kind_;
    std::size_t seen_ = 0;
    std::size_t symbols_ = 0;
    char last_ = '\n';
};

std::string read_within_limit(const std::string& path, const request& asked) {
    constexpr std::size_t most_symbols = (std::size_t{1} << 30U) - 1;
    input file(path);
    std::string bytes;
    std::optional<symbol_counter> counter;
    while (file.read_more(bytes)) {
        if (bytes.size() > most_symbols && !counter) {
            const file_format format =
                asked.format == file_format::guess
                    ? guess_format(bytes.substr(0, 1U << 20U), path, true).format
                    : asked.format;
            counter.emplace(format != file_format::text, asked.symbols);
        }
        if (counter && counter->count(bytes) > most_symbols) {
            throw failure(display_name(path) + ": a text passes the limit of " +
                          std::to_string(most_symbols) + " symbols; `search` has no such limit");
        }
    }
    return bytes;
}

} // namespace

source load(const operand& from, const request& asked, bool limited) {
    if (from.kind != operand::form::file) {
        const std::string name = from.is_language() ? "(nearest member)" : "(string)";
        return {name, false, {{name, from.value}}};
    }
    if (std::error_code fault; from.value != "-" &&
                               from.value.find_first_of("./") == std::string::npos &&
                               !std::filesystem::exists(from.value, fault) && !fault) {
        throw failure(from.value + ": No such file or directory; put -s before a string");
    }
    source loaded = to_source(
        from.value, limited ? read_within_limit(from.value, asked) : read_file(from.value),
        asked.format, false);
    std::for_each(loaded.doubts.begin(), loaded.doubts.end(), hint);
    return loaded;
}

source to_source(const std::string& path, std::string bytes, file_format format, bool decode) {
    source loaded{display_name(path), false, {}};
    // Bytes that only look like UTF-16 are no error in a text that is taken as it is.
    const bool marked = bytes.starts_with("\xEF\xBB\xBF") ||
                        ((bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) &&
                         (decode || bytes.size() % 2 == 0));
    std::string decoded =
        marked && (decode || format != file_format::text) ? decode_text(bytes, loaded.name) : "";
    std::string& text = marked ? decoded : bytes;

    if (format == file_format::guess) {
        const format_guess guess = guess_format(text, path, true);
        format = guess.format;
        loaded.doubts.resize(guess.doubtful ? 1 : 0, guess.doubt(loaded.name));
    }
    loaded.is_sequence_file = format != file_format::text;
    if (format == file_format::fasta) {
        const fasta_parser parser(text, loaded);
    } else if (format == file_format::fastq) {
        loaded.records = parse_fastq(text, loaded.name);
    } else {
        loaded.records.push_back({loaded.name, std::move(decode ? text : bytes)});
    }
    return loaded;
}

} // namespace cli
