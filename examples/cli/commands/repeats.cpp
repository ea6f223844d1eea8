#include "cli/commands/commands.hpp"
#include "cli/input/residues.hpp"
#include "cli/input/source_reader.hpp"
#include "cli/text/symbols.hpp"

#include <nearmatch/repeats.hpp>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <utility>

namespace nm = nearmatch;

namespace cli {
namespace {

constexpr std::size_t unit_room = 40;

/// Its first period, as far as a table has room. The repeat has the offsets of the spelling.
std::string unit_of(const spelled_text& text, const nm::tandem_repeat& repeat) {
    const std::size_t shown = std::min(repeat.period, unit_room + 1);
    std::string unit;
    for (const char32_t symbol :
         nm::to_symbols(text.spelling().substr(repeat.begin, 4 * shown)).substr(0, shown)) {
        nm::append_utf8(unit, symbol);
    }
    return first_symbols(
        text.part(text.offset(repeat.begin), text.offset(repeat.begin + unit.size())), unit_room);
}

/// In sequences U is T, and a record without T keeps its U.
speller speller_of(const request& asked, const record& entry, bool sequences) {
    const auto has = [&](char letter) { return entry.text.find(letter) != std::string::npos; };
    return {asked, sequences, !sequences ? '\0' : has('T') || has('t') ? 'T' : 'U'};
}

std::string name_in_table(const request& asked, const record& entry) {
    std::string name = nm::escape_controls(entry.name);
    std::replace(name.begin(), name.end(), ' ', asked.bed ? '_' : ' ');
    return name;
}

/// Both return how many rows they have printed. The `first` of all has the header before it.
std::size_t print_repeats(const request& asked, const record& entry, bool sequences, bool first,
                          progress_line& progress) {
    nm::repeat_options wanted = asked.repeats;
    wanted.ignore_case =
        asked.costs.ignore_case && !sequences && asked.symbols != symbol_kind::tokens;
    // A run whose period is no more than its errors would cover everything, and so drop it.
    const bool periods_tell = wanted.kind == nm::repeat_kind::repetition ||
                              std::cmp_greater(wanted.min_period, wanted.errors);
    wanted.drop_multiples =
        wanted.drop_multiples || (sequences && periods_tell && !asked.keeps_multiples);
    // Bytes need no stand-ins here.
    const bool bytes = asked.symbols == symbol_kind::bytes;
    speller spell = speller_of(asked, entry, sequences);
    const spelled_text text = bytes ? spell.characters(entry.text) : spell(entry.text);
    const auto all =
        bytes ? nm::tandem_repeats(as_symbols<std::vector<unsigned char>>(text.spelling()), wanted,
                                   asked.settings)
              : nm::tandem_repeats(text.spelling(), wanted, asked.settings);
    progress.erase();
    const std::string name = name_in_table(asked, entry);
    for (const nm::tandem_repeat& each : all) {
        const auto [begin, end, period, errors] = nm::tandem_repeat{
            text.offset(each.begin), text.offset(each.end), each.period, each.errors};
        if (asked.json) {
            std::cout << to_json_line({{"record", entry.name},
                                       {"begin", begin},
                                       {"end", end},
                                       {"period", period},
                                       {"errors", errors}});
        } else if (asked.bed) {
            std::cout << name << '\t' << begin << '\t' << end << "\tperiod=" << period
                      << ",errors=" << errors << '\n';
        } else {
            std::cout << (std::exchange(first, false) ? "record\tbegin\tend\tperiod\terrors\tunit\n"
                                                      : "")
                      << name << '\t' << begin << '\t' << end << '\t' << period << '\t' << errors
                      << '\t'
                      << (bytes ? first_symbols(text.part(begin, begin + period), unit_room)
                                : unit_of(text, each))
                      << '\n';
        }
    }
    return all.size();
}

std::size_t print_loci(const request& asked, const record& entry, bool sequences, bool first,
                       progress_line& progress) {
    const spelled_text text = speller_of(asked, entry, sequences)(entry.text);
    // In a protein, N is asparagine.
    const bool nucleotides = !is_protein(entry.text);
    const auto all = nm::repeat_loci(text.spelling(),
                                     {asked.repeats.min_period, asked.repeats.max_period,
                                      asked.repeats.min_length, asked.min_score,
                                      asked.costs.ignore_case, nucleotides},
                                     asked.settings);
    progress.erase();
    const std::string name = name_in_table(asked, entry);
    const auto rounded = [](double value, number scale) {
        return std::round(value * scale) / scale;
    };
    for (const auto& [from, to, period, copies, identity, consensus] : all) {
        const std::size_t begin = text.offset(from);
        const std::size_t end = text.offset(to);
        if (asked.json) {
            std::cout << to_json_line({{"record", entry.name},
                                       {"begin", begin},
                                       {"end", end},
                                       {"period", period},
                                       {"copies", number{copies}},
                                       {"identity", number{identity}},
                                       {"consensus", consensus}});
        } else if (asked.bed) {
            std::cout << name << '\t' << begin << '\t' << end << "\tperiod=" << period
                      << ",copies=" << to_text(rounded(copies, 10)) << '\n';
        } else {
            std::cout << (std::exchange(first, false)
                              ? "record\tbegin\tend\tperiod\tcopies\tidentity\tconsensus\n"
                              : "")
                      << name << '\t' << begin << '\t' << end << '\t' << period << '\t'
                      << to_text(rounded(copies, 10)) << '\t' << to_text(rounded(identity, 1000))
                      << '\t' << nm::escape_controls(consensus) << '\n';
        }
    }
    return all.size();
}

} // namespace

exit_status repeats(const request& asked, progress_line& progress) {
    std::size_t rows = 0;
    for (source_reader file(asked.operands[0], asked, false); !file.done();) {
        const source batch = file.next();
        for (const record& entry : batch.records) {
            if (!batch.is_sequence_file && asked.symbols != symbol_kind::bytes) {
                if (const auto fault = utf8_fault(entry.name, entry.text)) {
                    hint(*fault);
                }
            }
            rows += asked.loci
                        ? print_loci(asked, entry, batch.is_sequence_file, rows == 0, progress)
                        : print_repeats(asked, entry, batch.is_sequence_file, rows == 0, progress);
            flush_output();
        }
    }
    return rows > 0 ? found : nothing_found;
}

} // namespace cli
