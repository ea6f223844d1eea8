#include "cli/bridge/cost_models.hpp"

#include "cli/input/files.hpp"

#include <nearmatch/strings.hpp>

#include <filesystem>

namespace cli {

matrix load_matrix(const std::string& name) {
    if (const auto known = nm::find_matrix(name)) {
        return {std::u32string(known->letters()), {known->scores().begin(), known->scores().end()}};
    }
    if (std::error_code ignored; name != "-" && !std::filesystem::exists(name, ignored)) {
        throw failure("--matrix: '" + name +
                      "' is neither a built-in matrix nor a file; see --help");
    }
    try {
        return nm::read_matrix<number>(decode_text(read_file(name), name));
    } catch (const nm::syntax_error& fault) {
        throw failure(name + ", " + fault.what());
    }
}

bool all_whole(const cost_flags& flags, const std::optional<matrix>& scores,
               const std::vector<double>& further) {
    std::vector prices{flags.match, flags.mismatch, flags.insertion, flags.deletion,
                       flags.open,  flags.block,    flags.swap};
    for (const cost_flags::line& piece : flags.pieces) {
        prices.insert(prices.end(), {piece.open, piece.extend});
    }
    if (scores) {
        prices.insert(prices.end(), scores->scores().begin(), scores->scores().end());
    }
    prices.insert(prices.end(), further.begin(), further.end());
    return std::all_of(prices.begin(), prices.end(),
                       [](number price) { return price == std::floor(price); });
}

} // namespace cli
