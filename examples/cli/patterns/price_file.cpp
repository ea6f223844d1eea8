#include "cli/patterns/price_file.hpp"

#include "cli/input/files.hpp"
#include "cli/text/symbols.hpp"

#include <map>

namespace nm = nearmatch;

namespace cli {
namespace {

std::vector<std::optional<char32_t>> spellings_of(std::optional<char32_t> symbol, bool bytes,
                                                  bool folds) {
    if (!symbol) {
        return {symbol};
    }
    if (bytes && *symbol > 0xFF) {
        throw failure("--prices: under --bytes a symbol is a byte, up to U+00FF");
    }
    std::vector<std::optional<char32_t>> all;
    const nm::symbol_set cases =
        folds && (!bytes || *symbol < 0x80) ? nm::in_all_cases(*symbol) : *symbol;
    for (const auto [first, last] : cases.ranges()) {
        for (char32_t each = first; each <= last && (!bytes || each <= 0xFF); ++each) {
            all.emplace_back(each);
            all.insert(all.end(), bytes ? 1 : 0, first_stand_in + each);
        }
    }
    return all;
}

} // namespace

void add_prices(const std::string& path, std::vector<nm::listed_price>& prices) {
    try {
        const std::vector<nm::listed_price> more =
            nm::read_prices(decode_text(read_file(path), path));
        prices.insert(prices.end(), more.begin(), more.end());
    } catch (const nm::syntax_error& fault) {
        throw failure(display_name(path) + ", " + fault.what());
    }
}

nm::price_list<> listed_prices(const request& asked, bool sequences) {
    const bool bytes = asked.symbols == symbol_kind::bytes;
    const bool folds = asked.costs.ignore_case || sequences;
    std::vector<nm::listed_price> all;
    std::map<std::pair<std::optional<char32_t>, std::optional<char32_t>>, double> known;
    for (const nm::listed_price& each : asked.costs.prices) {
        if ((!each.from || !each.to) && !asked.costs.gap_function.empty()) {
            throw failure(
                "--prices: under --gap-log or --gap-power a gap has no price for each symbol");
        }
        for (const std::optional<char32_t> from : spellings_of(each.from, bytes, folds)) {
            for (const std::optional<char32_t> to : spellings_of(each.to, bytes, folds)) {
                if (known.try_emplace({from, to}, each.cost).first->second != each.cost) {
                    throw failure(folds ? "--prices: an edit has two prices when case is ignored"
                                        : "--prices: an edit has two prices");
                }
                all.push_back({from, to, each.cost});
            }
        }
    }
    return nm::price_list<>(all);
}

} // namespace cli
