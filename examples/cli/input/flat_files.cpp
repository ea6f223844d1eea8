// GenBank and EMBL files, and those of proteins in the same layouts: GenPept and UniProt. Of an
// entry, only the name and the residues are read.
#include "cli/input/records.hpp"
#include "cli/input/residues.hpp"

#include <iterator>

namespace cli {
namespace {

/// A page that is pasted from the web has no-break spaces.
constexpr std::string_view field_blanks = " \t\xC2\xA0";

bool has_keyword(std::string_view line, std::string_view keyword) {
    return line.starts_with(keyword) &&
           (line.size() == keyword.size() ||
            field_blanks.find(line[keyword.size()]) != std::string_view::npos);
}

bool begins_entry(std::string_view line) {
    return has_keyword(line, "LOCUS") || has_keyword(line, "ID");
}

bool begins_residues(std::string_view line) {
    return has_keyword(line, "ORIGIN") || has_keyword(line, "SQ");
}

/// The word after the keyword.
std::string entry_name(std::string_view line) {
    line.remove_prefix(std::min(line.find_first_of(field_blanks), line.size()));
    line.remove_prefix(std::min(line.find_first_not_of(field_blanks), line.size()));
    return std::string(line.substr(0, std::min({line.find_first_of(" \t;"), line.find("\u00A0")})));
}

/// Reads up to the line "//", and returns false if there is none.
bool read_entry(line_reader& lines, record& entry) {
    bool in_sequence = false;
    while (const auto line = lines.next()) {
        if (line->starts_with("//")) {
            return true;
        }
        if (begins_entry(*line)) {
            return false;
        }
        if (in_sequence) {
            std::copy_if(line->begin(), line->end(), std::back_inserter(entry.text), is_residue);
        }
        in_sequence = in_sequence || begins_residues(*line);
    }
    return false;
}

} // namespace

bool begins_flat_file(std::string_view line, line_reader rest) {
    if (!begins_entry(line)) {
        return line.starts_with("GB") && line.ends_with("Genetic Sequence Data Bank");
    }
    // The first line gives the length, unless it has been edited. The residues may be far away.
    const auto has = [&](std::string_view part) {
        return line.find(part) != std::string_view::npos;
    };
    if (line.starts_with("ID") ? line.ends_with(" BP.") || line.ends_with(" AA.")
                               : has(" bp ") || has(" aa ")) {
        return true;
    }
    bool residues = false;
    while (const auto next = rest.next()) {
        if (next->starts_with("//")) {
            return residues;
        }
        residues = residues || begins_residues(*next);
    }
    return false;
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
        if (!begins_entry(*header)) {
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
        if (entry.text.empty() && out.doubts.empty()) {
            out.doubts.push_back(out.name + ": the entry '" + entry.name + "' lists no residues");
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
