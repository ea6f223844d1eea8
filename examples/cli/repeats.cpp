#include "commands.hpp"
#include "source_reader.hpp"
#include "symbols.hpp"

#include <nearmatch/repeats.hpp>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <utility>

namespace nm = nearmatch;

namespace cli {
namespace {

/// Its first period, as far as a table has room.
std::string unit_of(const spelled_text& text, const nm::tandem_repeat& repeat, symbol_kind kind) {
    constexpr std::size_t room = 40;
    const std::size_t shown = std::min(repeat.period, room + 1);
    if (kind != symbol_kind::characters) {
        return first_symbols(text.part(repeat.begin, repeat.begin + shown), room);
    }
    std::string unit;
    for (const char32_t symbol :
         nm::to_symbols(text.original().substr(repeat.begin, 4 * shown)).substr(0, shown)) {
        nm::append_utf8(unit, symbol);
    }
    return first_symbols(unit, room);
}

std::string name_in_table(const request& asked, const record& entry) {
    std::string name = nm::escape_controls(entry.name);
    std::replace(name.begin(), name.end(), ' ', asked.bed ? '_' : ' ');
    return name;
}

/// Both return how many rows they have printed. The `first` of all has the header before it.
std::size_t print_repeats(const request& asked, const record& entry, bool any_case, bool first,
                          progress_line& progress) {
    nm::repeat_options wanted = asked.repeats;
    wanted.ignore_case = any_case;
    const auto all = with_symbols(asked.symbols, entry.text, [&](const auto& symbols) {
        return nm::tandem_repeats(symbols, wanted, asked.settings);
    });
    progress.erase();
    const spelled_text text = speller(asked, false)(entry.text);
    const std::string name = name_in_table(asked, entry);
    for (const nm::tandem_repeat& each : all) {
        const auto [begin, end, period, errors] = each;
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
                      << '\t' << unit_of(text, each, asked.symbols) << '\n';
        }
    }
    return all.size();
}

std::size_t print_loci(const request& asked, const record& entry, bool sequences, bool first,
                       progress_line& progress) {
    const spelled_text text = speller(asked, sequences)(entry.text);
    // In a protein, N is asparagine.
    const bool nucleotides = std::none_of(entry.text.begin(), entry.text.end(), [](char c) {
        return (c | ' ') == 'e' || (c | ' ') == 'l' || (c | ' ') == 'i';
    });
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
    for (const auto& [begin, end, period, copies, identity, consensus] : all) {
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
            rows +=
                asked.loci
                    ? print_loci(asked, entry, batch.is_sequence_file, rows == 0, progress)
                    : print_repeats(asked, entry, asked.costs.ignore_case || batch.is_sequence_file,
                                    rows == 0, progress);
            flush_output();
        }
    }
    return rows > 0 ? found : nothing_found;
}

} // namespace cli
