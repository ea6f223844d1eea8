#include "records.hpp"

#include "files.hpp"

#include <algorithm>
#include <iterator>

namespace cli {
namespace {

bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\r';
}

/// The next line that is not blank, without the blanks at its end.
std::optional<std::string_view> next_filled(line_reader& lines) {
    while (const auto line = lines.next()) {
        if (const std::size_t last = line->find_last_not_of(" \t\r");
            last != std::string_view::npos) {
            return line->substr(0, last + 1);
        }
    }
    return std::nullopt;
}

bool is_residues(std::string_view line) {
    return std::all_of(line.begin(), line.end(), [](char c) {
        return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || c == '*' || c == '-' || c == '.';
    });
}

bool named_like(std::string_view path, std::initializer_list<std::string_view> endings) {
    path.remove_suffix(path.ends_with(".gz") ? 3 : 0);
    return std::any_of(endings.begin(), endings.end(),
                       [&](std::string_view ending) { return path.ends_with(ending); });
}

/// A sequence file is named like one, or has a first record whose lines hold only residues.
file_format guess_format(std::string_view text, std::string_view path) {
    line_reader lines(text);
    auto line = next_filled(lines);
    if (!line || (line->front() != '>' && line->front() != '@')) {
        return file_format::text;
    }
    const bool fasta = line->front() == '>';
    const file_format format = fasta ? file_format::fasta : file_format::fastq;
    if (fasta ? named_like(path, {".fa", ".fasta", ".fna", ".faa", ".fas"})
              : named_like(path, {".fq", ".fastq"})) {
        return format;
    }
    // Records may be empty, but a run of lines that begin with "> " is a quotation.
    do {
        line = next_filled(lines);
    } while (fasta && line && line->size() > 1 && line->front() == '>' && (*line)[1] != ' ');
    bool has_residues = false;
    for (; line && is_residues(*line); line = next_filled(lines)) {
        has_residues = true;
    }
    const bool record_ends = fasta ? !line || line->front() == '>' : line && line->front() == '+';
    return has_residues && record_ends ? format : file_format::text;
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

std::vector<record> parse_fasta(std::string_view text, const std::string& name) {
    std::vector<record> records;
    line_reader lines(text);
    while (const auto line = next_filled(lines)) {
        if (line->front() == '>') {
            records.push_back(start_record(*line));
        } else if (line->front() == ';') {
            continue;
        } else if (records.empty()) {
            throw fault_at(name, lines, "expected a FASTA header, which begins with '>'");
        } else {
            add_residues(records.back(), *line);
        }
    }
    return records;
}

std::vector<record> parse_fastq(std::string_view text, const std::string& name) {
    std::vector<record> records;
    line_reader lines(text);
    while (const auto header = next_filled(lines)) {
        if (header->front() != '@') {
            throw fault_at(name, lines, "expected a FASTQ header, which begins with '@'");
        }
        record& read = records.emplace_back(start_record(*header));
        auto line = next_filled(lines);
        for (; line && line->front() != '+' && line->front() != '@'; line = next_filled(lines)) {
            add_residues(read, *line);
        }
        if (!line || line->front() != '+') {
            throw fault_at(name, lines,
                           "the FASTQ record '" + read.name + "' is cut off before its '+' line");
        }
        std::size_t qualities = 0;
        while (qualities < read.text.size() && (line = next_filled(lines))) {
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

} // namespace

line_reader::line_reader(std::string_view text)
    : rest_(text), separator_(text.find('\n') == std::string_view::npos ? '\r' : '\n') {}

std::optional<std::string_view> line_reader::next() {
    if (rest_.empty()) {
        return std::nullopt;
    }
    std::string_view line = rest_.substr(0, rest_.find(separator_));
    rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
    line.remove_suffix(line.ends_with('\r') ? 1 : 0);
    ++number_;
    return line;
}

bool may_be_sequences(std::string_view start) {
    const std::size_t first = start.find_first_not_of(" \t\r\n");
    return first != std::string_view::npos && (start[first] == '>' || start[first] == '@');
}

source load(const operand& from, file_format format) {
    if (from.kind != operand::form::file) {
        const std::string name = from.is_language() ? "(nearest member)" : "(string)";
        return {name, false, {{name, from.value}}};
    }
    return to_source(from.value, read_file(from.value), format, false);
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

    format = format == file_format::guess ? guess_format(text, path) : format;
    loaded.is_sequence_file = format != file_format::text;
    if (loaded.is_sequence_file) {
        loaded.records = format == file_format::fasta ? parse_fasta(text, loaded.name)
                                                      : parse_fastq(text, loaded.name);
    } else {
        loaded.records.push_back({loaded.name, std::move(decode ? text : bytes)});
    }
    return loaded;
}

} // namespace cli
