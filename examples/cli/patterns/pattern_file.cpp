#include "cli/patterns/pattern_file.hpp"

#include "cli/input/format_guess.hpp"
#include "cli/input/records.hpp"
#include "cli/output/messages.hpp"

namespace cli {
namespace {

std::vector<listed_pattern> patterns_of_records(const source& file) {
    std::vector<listed_pattern> patterns;
    for (const record& each : file.records) {
        const std::string place = file.name + ", record " + each.name;
        if (each.text.empty()) {
            throw failure(place + ": the pattern is empty");
        }
        if (const auto stray = std::find_if_not(each.text.begin(), each.text.end(), is_residue);
            stray != each.text.end()) {
            throw failure(place + ": '" + *stray + "' is no residue" +
                          (*stray == '^' || *stray == '$'
                               ? "; for a pattern at one end give --mode prefix or --mode suffix"
                               : ""));
        }
        patterns.push_back({each.name, each.text, place, false, each.qualities});
    }
    return patterns;
}

/// Whether a sequence file has just one short record, which is not of bases.
bool may_be_words(const source& file) {
    return file.is_sequence_file && file.records.size() == 1 && file.records[0].text.size() < 20 &&
           file.records[0].text.find_first_not_of("ACGTURYKMSWBDHVNacgtun") != std::string::npos;
}

std::vector<listed_pattern> patterns_of_lines(const source& file) {
    std::vector<listed_pattern> patterns;
    bool hinted = false;
    line_reader lines(file.records[0].text);
    while (const auto line = lines.next()) {
        const std::string place = file.name + ", line " + std::to_string(lines.number());
        if (line->find('\0') != std::string_view::npos) {
            throw failure(place + ": a NUL byte is no part of a pattern; save the file as UTF-8");
        }
        if (line->find_first_not_of(" \t\x1A") != std::string_view::npos) {
            patterns.push_back({std::string(*line), std::string(*line), place, true});
            if ((line->ends_with(' ') || line->ends_with('\t')) && !std::exchange(hinted, true)) {
                hint(place + ": the blank at its end is part of the pattern");
            }
        }
    }
    return patterns;
}

} // namespace

std::vector<listed_pattern> patterns_in(const std::string& path, std::string bytes,
                                        bool prefers_text, bool of_bytes) {
    const bool named = guess_format("", path, true).format != file_format::text;
    source file =
        to_source(path, std::move(bytes),
                  {.format = prefers_text && !named ? file_format::text : file_format::guess,
                   .as_list = true,
                   .keep = {.qualities = true}});
    if (!file.is_sequence_file && !of_bytes) {
        check_utf8(file.name, file.records[0].text, true);
    }
    if (!named && file.doubts.empty() && may_be_words(file)) {
        file.doubts.push_back(format_guess{file_format::fasta}.doubt(file.name));
    }
    std::for_each(file.doubts.begin(), file.doubts.end(), hint);
    std::vector<listed_pattern> patterns =
        file.is_sequence_file ? patterns_of_records(file) : patterns_of_lines(file);
    if (patterns.empty()) {
        throw failure(file.name + ": the file has no pattern");
    }
    return patterns;
}

} // namespace cli
