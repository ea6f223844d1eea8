#include "flat_files.hpp"

#include "residues.hpp"

#include <algorithm>
#include <iterator>

namespace cli {
namespace {

bool has_keyword(std::string_view line, std::string_view keyword) {
    return line.starts_with(keyword) &&
           (line.size() == keyword.size() || line[keyword.size()] == ' ' ||
            line[keyword.size()] == '\t');
}

/// The word after the keyword.
std::string entry_name(std::string_view line) {
    line.remove_prefix(std::min(line.find_first_of(" \t"), line.size()));
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    return std::string(line.substr(0, line.find_first_of(" \t;")));
}

/// Reads up to the line "//", and returns false if there is none.
bool read_entry(line_reader& lines, record& entry) {
    bool in_sequence = false;
    while (const auto line = lines.next()) {
        if (line->starts_with("//")) {
            return true;
        }
        if (has_keyword(*line, "LOCUS") || has_keyword(*line, "ID")) {
            return false;
        }
        if (in_sequence) {
            std::copy_if(line->begin(), line->end(), std::back_inserter(entry.text), is_residue);
        }
        in_sequence = in_sequence || has_keyword(*line, "ORIGIN") || has_keyword(*line, "SQ");
    }
    return false;
}

} // namespace

bool begins_flat_file(std::string_view line) {
    const auto has = [&](std::string_view part) {
        return line.find(part) != std::string_view::npos;
    };
    return (has_keyword(line, "LOCUS") && (has(" bp") || has(" aa"))) ||
           (has_keyword(line, "ID") && (line.ends_with(" BP.") || line.ends_with(" AA."))) ||
           (line.starts_with("GB") && line.ends_with("Genetic Sequence Data Bank"));
}

std::size_t parse_flat_file(std::string_view text, bool last, kept_parts keep,
                            std::size_t& lines_before, source& out) {
    if (keep.between) {
        throw failure(out.name + ": a repair would misplace the features of GenBank or EMBL; "
                                 "convert the file to FASTA, or give --format text");
    }
    const bool first = lines_before == 0;
    line_reader lines(text, lines_before);
    std::size_t taken = 0;
    while (const auto header = lines.next_filled()) {
        if (!has_keyword(*header, "LOCUS") && !has_keyword(*header, "ID")) {
            continue;
        }
        record entry{entry_name(*header), ""};
        if (!read_entry(lines, entry)) {
            if (last || !lines.rest().empty()) {
                throw failure(out.name + ", line " + std::to_string(lines.number()) +
                              ": the entry '" + entry.name + "' is cut off before its line '//'");
            }
            break;
        }
        if (keep.as_read) {
            entry.as_read.assign(header->data(), lines.rest().data());
        }
        out.records.push_back(std::move(entry));
        taken = text.size() - lines.rest().size();
        lines_before = lines.number();
    }
    if (first && last && taken == 0 && lines.number() > 0) {
        throw failure(out.name +
                      ": no line begins with LOCUS or ID, as an entry of GenBank or EMBL does");
    }
    return taken;
}

} // namespace cli
