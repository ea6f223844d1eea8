#include "cli/bridge/cost_models.hpp"

#include "cli/input/files.hpp"

#include <filesystem>
#include <map>

namespace cli {
namespace {

/// Returns `parse(text)` for the text of a file, and notes its path.
template <class Parse>
auto parse_cost_file(const std::string& path, cost_flags& to, Parse parse) {
    to.files.push_back(path);
    try {
        return parse(decode_text(read_file(path), path));
    } catch (const nm::syntax_error& fault) {
        throw failure(display_name(path) + ", " + fault.what());
    }
}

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

/// The listed prices, for each symbol that stands for a listed one.
nm::price_list<> listed_prices(const call_flags& asked, bool sequences) {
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

bool all_whole(const cost_flags& flags, const std::vector<double>& further) {
    std::vector prices{flags.match, flags.mismatch, flags.insertion, flags.deletion,
                       flags.open,  flags.block,    flags.swap};
    for (const cost_flags::line& piece : flags.pieces) {
        prices.insert(prices.end(), {piece.open, piece.extend});
    }
    if (flags.matrix) {
        prices.insert(prices.end(), flags.matrix->scores().begin(), flags.matrix->scores().end());
    }
    prices.insert(prices.end(), further.begin(), further.end());
    return std::all_of(prices.begin(), prices.end(),
                       [](number price) { return price == std::floor(price); });
}

} // namespace

void set_matrix(const std::string& name, cost_flags& to) {
    if (const auto known = nm::find_matrix(name)) {
        to.matrix = {std::u32string(known->letters()),
                     {known->scores().begin(), known->scores().end()}};
    } else if (std::error_code ignored; name == "-" || std::filesystem::exists(name, ignored)) {
        to.matrix = parse_cost_file(name, to,
                                    [](const auto& text) { return nm::read_matrix<number>(text); });
    } else {
        throw failure("--matrix: '" + name +
                      "' is neither a built-in matrix nor a file; see --help");
    }
}

void add_prices(const std::string& path, cost_flags& to) {
    const auto more =
        parse_cost_file(path, to, [](const auto& text) { return nm::read_prices(text); });
    to.prices.insert(to.prices.end(), more.begin(), more.end());
}

cost_model::cost_model(const call_flags& asked, bool sequences, const std::vector<double>& mistakes)
    : asked_(&asked), list_(listed_prices(asked, sequences)),
      whole_(all_whole(asked.costs, mistakes)) {}

} // namespace cli
