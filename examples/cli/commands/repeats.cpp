#include "cli/commands/commands.hpp"
#include "cli/input/residues.hpp"
#include "cli/input/source_reader.hpp"

#include <iostream>

namespace cli {
namespace {

constexpr std::size_t unit_room = 40;

/// Its first period, as far as a table has room. The repeat has the offsets of the spelling.
std::string unit_of(const spelled_text& text, const nm::tandem_repeat& repeat) {
    const std::size_t shown = std::min(repeat.period, unit_room + 1);
    const std::string unit =
        to_utf8(nm::to_symbols(text.spelling().substr(repeat.begin, 4 * shown)).substr(0, shown));
    return first_symbols(
        text.part(text.offset(repeat.begin), text.offset(repeat.begin + unit.size())), unit_room);
}

/// In sequences U is T, and a record without T keeps its U.
speller speller_of(const request& asked, const record& entry, bool sequences) {
    const auto has = [&](char letter) { return entry.text.find(letter) != std::string::npos; };
    return speller_for(asked, sequences, !sequences ? '\0' : has('T') || has('t') ? 'T' : 'U');
}

/// Prints the rows of both kinds as JSON, as BED, or as a table whose header is their keys.
class row_printer {
public:
    explicit row_printer(const request& asked) : json_(asked.json), bed_(asked.repeats.bed) {}

    [[nodiscard]] bool any() const { return any_; }

    /// The fields begin with the record, the begin, the end and the period. BED shows one more.
    void print(const std::vector<field>& fields) {
        const bool first = !std::exchange(any_, true);
        if (json_) {
            std::cout << to_json_line(fields);
            return;
        }
        for (std::size_t k = 0; first && !bed_ && k < fields.size(); ++k) {
            std::cout << fields[k].key << (k + 1 < fields.size() ? '\t' : '\n');
        }
        std::string row = nm::escape_controls(to_text(fields[0]));
        std::replace(row.begin(), row.end(), ' ', bed_ ? '_' : ' ');
        for (std::size_t k = 1; k < (bed_ ? 5 : fields.size()); ++k) {
            row += bed_ && k == 4 ? ',' : '\t';
            row += (bed_ && k > 2 ? fields[k].key + std::string("=") : "") + to_text(fields[k]);
        }
        std::cout << row << '\n';
    }

private:
    bool json_;
    bool bed_;
    bool any_ = false;
};

void print_repeats(const request& asked, const record& entry, bool sequences, row_printer& out,
                   progress_line& progress) {
    repeat_flags wanted = asked.repeats;
    wanted.ignore_case =
        asked.costs.ignore_case && !sequences && asked.symbols != symbol_kind::tokens;
    // A run whose period is no more than its errors would cover everything, and so drop it.
    const bool periods_tell = wanted.kind == nm::repeat_kind::repetition ||
                              std::cmp_greater(wanted.min_period, wanted.errors);
    wanted.drop_multiples =
        wanted.drop_multiples || (sequences && periods_tell && !wanted.keeps_multiples);
    // Bytes need no stand-ins here.
    const bool bytes = asked.symbols == symbol_kind::bytes;
    speller spell = speller_of(asked, entry, sequences);
    const spelled_text text = bytes ? spell.characters(entry.text) : spell(entry.text);
    const auto all =
        bytes ? nm::tandem_repeats(as_symbols<std::vector<unsigned char>>(text.spelling()), wanted,
                                   asked.settings)
              : nm::tandem_repeats(text.spelling(), wanted, asked.settings);
    progress.erase();
    for (const nm::tandem_repeat& each : all) {
        const std::size_t begin = text.offset(each.begin);
        std::vector<field> fields{{"record", entry.name},
                                  {"begin", begin},
                                  {"end", text.offset(each.end)},
                                  {"period", each.period},
                                  {"errors", each.errors}};
        if (!asked.json && !wanted.bed) {
            fields.push_back(
                {"unit", bytes ? first_symbols(text.part(begin, begin + each.period), unit_room)
                               : unit_of(text, each)});
        }
        out.print(fields);
    }
}

void print_loci(const request& asked, const record& entry, bool sequences, row_printer& out,
                progress_line& progress) {
    const spelled_text text = speller_of(asked, entry, sequences)(entry.text);
    // In a protein, N is asparagine.
    const bool nucleotides = !is_protein(entry.text);
    const auto all = nm::repeat_loci(
        text.spelling(),
        {asked.repeats.min_period, asked.repeats.max_period, asked.repeats.min_length,
         asked.repeats.min_score.value_or(nm::locus_options().min_score), asked.costs.ignore_case,
         nucleotides},
        asked.settings);
    progress.erase();
    const auto shown = [&](double value, number scale) {
        return asked.json ? value : std::round(value * scale) / scale;
    };
    for (const auto& [begin, end, period, copies, identity, consensus] : all) {
        out.print({{"record", entry.name},
                   {"begin", text.offset(begin)},
                   {"end", text.offset(end)},
                   {"period", period},
                   {"copies", shown(copies, 10)},
                   {"identity", shown(identity, 1000)},
                   {"consensus", asked.json ? consensus : nm::escape_controls(consensus)}});
    }
}

} // namespace

exit_status repeats(const request& asked, progress_line& progress) {
    row_printer out(asked);
    for (source_reader file(asked.operands[0], asked.how_to_read(), false); !file.done();) {
        const source batch = file.next();
        for (const record& entry : batch.records) {
            if (!batch.is_sequence_file && asked.symbols != symbol_kind::bytes) {
                check_utf8(entry.name, entry.text);
            }
            (asked.repeats.loci ? print_loci : print_repeats)(asked, entry, batch.is_sequence_file,
                                                              out, progress);
            flush_output();
        }
    }
    return out.any() ? found : nothing_found;
}

} // namespace cli
