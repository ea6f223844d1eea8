#include "cost_models.hpp"

#include "files.hpp"

#include <nearmatch/strings.hpp>

#include <filesystem>
#include <limits>
#include <numeric>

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

std::optional<number> whole_scale(const cost_flags& flags, const std::optional<matrix>& scores,
                                  const std::vector<double>& further) {
    std::vector prices{flags.match, flags.mismatch, flags.insertion, flags.deletion,
                       flags.open,  flags.block,    flags.swap};
    for (const cost_flags::line& piece : flags.pieces) {
        prices.insert(prices.end(), {piece.open, piece.extend});
    }
    if (scores) {
        prices.insert(prices.end(), scores->scores().begin(), scores->scores().end());
    }
    // These were read as a `double`, and are only as precise.
    const std::size_t first_double = prices.size();
    prices.insert(prices.end(), further.begin(), further.end());
    for (const nm::listed_price& each : flags.prices) {
        prices.push_back(each.cost);
    }
    constexpr std::int64_t million = 1000000;
    std::int64_t common = million;
    for (std::size_t k = 0; k < prices.size(); ++k) {
        const number price = prices[k];
        const number epsilon = k < first_double ? std::numeric_limits<number>::epsilon()
                                                : std::numeric_limits<double>::epsilon();
        const number fraction = std::isinf(price) ? 0 : (price - std::floor(price)) * million;
        const number whole = std::round(fraction);
        if (std::abs(fraction - whole) > 4 * million * std::abs(price) * epsilon) {
            return std::nullopt;
        }
        common = std::gcd(common, static_cast<std::int64_t>(whole));
    }
    return static_cast<number>(million) / static_cast<number>(common);
}

} // namespace cli
