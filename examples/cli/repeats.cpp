#include "commands.hpp"
#include "records.hpp"
#include "symbols.hpp"

#include <nearmatch/repeats.hpp>

#include <algorithm>
#include <iostream>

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

} // namespace

exit_status repeats(const request& asked, progress_line& progress) {
    const source file = load(asked.operands[0], asked);
    nm::repeat_options wanted = asked.repeats;
    wanted.ignore_case = asked.costs.ignore_case || file.is_sequence_file;
    exit_status status = nothing_found;
    for (const record& entry : file.records) {
        const auto all = with_symbols(asked.symbols, entry.text, [&](const auto& symbols) {
            return nm::tandem_repeats(symbols, wanted, asked.settings);
        });
        progress.erase();
        const spelled_text text = speller(asked, false)(entry.text);
        std::string name = nm::escape_controls(entry.name);
        std::replace(name.begin(), name.end(), ' ', asked.bed ? '_' : ' ');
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
                std::cout << (status == found ? "" : "record\tbegin\tend\tperiod\terrors\tunit\n")
                          << name << '\t' << begin << '\t' << end << '\t' << period << '\t'
                          << errors << '\t' << unit_of(text, each, asked.symbols) << '\n';
            }
            status = found;
        }
        flush_output();
    }
    return status;
}

} // namespace cli
