// Turns the cost flags into one of four cost models. The engines behind them are shared.
#include "matcher.hpp"

#include "files.hpp"
#include "symbols.hpp"

#include <nearmatch/nearmatch.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <filesystem>
#include <limits>
#include <numeric>

namespace nm = nearmatch;

namespace cli {
namespace {

using matrix = nm::score_matrix<number>;
constexpr number unbounded = std::numeric_limits<number>::infinity();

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

/// The least factor, up to a million, that makes all prices whole. Counting in such units keeps
/// decimals exact, so that three edits of 0.1 are within 0.3, and takes them to the integer
/// kernels.
std::optional<number> whole_scale(const cost_flags& flags, const std::optional<matrix>& scores) {
    std::vector prices{flags.match, flags.mismatch, flags.insertion, flags.deletion, flags.open};
    for (const cost_flags::line& piece : flags.pieces) {
        prices.insert(prices.end(), {piece.open, piece.extend});
    }
    if (scores) {
        prices.insert(prices.end(), scores->scores().begin(), scores->scores().end());
    }
    constexpr std::int64_t million = 1000000;
    std::int64_t common = million;
    for (const number price : prices) {
        const number fraction = std::isinf(price) ? 0 : (price - std::floor(price)) * million;
        const number whole = std::round(fraction);
        if (std::abs(fraction - whole) >
            4 * million * std::abs(price) * std::numeric_limits<number>::epsilon()) {
            return std::nullopt;
        }
        common = std::gcd(common, static_cast<std::int64_t>(whole));
    }
    return static_cast<number>(million) / static_cast<number>(common);
}

template <class Cost>
std::optional<Cost> to_price(number value, number scale) {
    if (std::isinf(value)) {
        return value > 0 ? nm::forbidden : throw failure("a cost cannot be minus infinity");
    }
    if constexpr (std::integral<Cost>) {
        value = std::round(value * scale);
        if (std::abs(value) >= 0x1p63L) {
            throw failure("a cost overflows a 64-bit integer");
        }
    }
    return static_cast<Cost>(value);
}

/// Whatever the flags say of a pair.
template <class Cost>
class pair_flags {
public:
    pair_flags(const request& asked, std::optional<matrix> scores, number scale)
        : flags_(asked.costs), scores_(std::move(scores)), scale_(scale),
          bytes_(asked.symbols == symbol_kind::bytes),
          folds_(flags_.ignore_case && asked.symbols != symbol_kind::tokens) {}

    std::optional<Cost> operator()(char32_t a, char32_t b) const {
        return to_price<Cost>(scores_       ? (*scores_)(plain(a), plain(b))
                              : equal(a, b) ? flags_.match
                                            : flags_.mismatch,
                              scale_);
    }

    [[nodiscard]] bool equal(char32_t a, char32_t b) const {
        return scores_        ? scores_->equal(plain(a), plain(b))
               : flags_.iupac ? nm::iupac<>::equal(plain(a), plain(b))
                              : plain(a) == plain(b);
    }

    [[nodiscard]] bool accepts(char32_t symbol) const {
        return !scores_ || scores_->accepts(plain(symbol));
    }

    [[nodiscard]] number least() const {
        return scale_ * (scores_ ? scores_->least() : std::min(flags_.match, flags_.mismatch));
    }

private:
    [[nodiscard]] char32_t plain(char32_t symbol) const {
        if (bytes_) {
            const auto byte = static_cast<unsigned char>(symbol - first_stand_in);
            symbol = byte < 0x80 ? byte : nm::invalid_byte(byte);
        }
        return folds_ ? nm::fold_case(symbol) : symbol;
    }

    cost_flags flags_;
    std::optional<matrix> scores_;
    number scale_;
    bool bytes_;
    bool folds_;
};

/// --gap-log or --gap-power.
class gap_function {
public:
    explicit gap_function(const cost_flags& flags) : logarithmic_(flags.gap_function.size() == 2) {
        const auto value = [&](std::size_t k) {
            return static_cast<double>(flags.gap_function[k]);
        };
        log_ = {value(0) + static_cast<double>(flags.open), value(1)};
        power_ = {log_.open, log_.scale, logarithmic_ ? 0 : value(2)};
    }

    double operator()(std::size_t h) const { return logarithmic_ ? log_(h) : power_(h); }
    [[nodiscard]] nm::cost_properties properties() const {
        return logarithmic_ ? log_.properties() : power_.properties();
    }

private:
    bool logarithmic_;
    nm::log_gap log_;
    nm::power_gap power_;
};

template <class Costs>
class matcher_for final : public matcher {
    using cost = nm::cost_t<Costs>;

public:
    matcher_for(Costs costs, number scale, const request& asked)
        : costs_(std::move(costs)), scale_(scale), settings_(asked.settings),
          bound_(asked.bound.value_or(unbounded) * scale) {
        // A decimal such as 0.3 may be stored just below itself.
        if (std::integral<cost> && std::abs(bound_ - std::round(bound_)) < 1e-9L) {
            bound_ = std::round(bound_);
        }
    }

    [[nodiscard]] std::vector<std::optional<number>>
    distances(std::string_view pattern, const std::vector<std::string_view>& texts) const override {
        std::vector<std::optional<number>> all;
        for (const std::optional<cost>& found :
             nm::distances(pattern, texts, bound_, costs_, settings_)) {
            all.push_back(found ? std::optional(unscaled(*found)) : std::nullopt);
        }
        return all;
    }

    [[nodiscard]] std::optional<nm::alignment<number>> align(std::string_view pattern,
                                                             std::string_view text) const override {
        auto found = nm::align(pattern, text, bound_, costs_, settings_);
        if (!found) {
            return std::nullopt;
        }
        return {{unscaled(found->cost), found->pattern_begin, found->pattern_end, found->text_begin,
                 found->text_end, "", "", std::move(found->runs)}};
    }

    [[nodiscard]] std::vector<nm::match<number>>
    search(std::string_view pattern, std::string_view text, bool all_ends) const override {
        std::vector<nm::match<number>> all;
        if (all_ends) {
            for (const auto& found : nm::search_ends(pattern, text, bound_, costs_, settings_)) {
                all.push_back({found.end, found.end, unscaled(found.cost)});
            }
        } else {
            for (const auto& found : nm::search(pattern, text, bound_, costs_, settings_)) {
                all.push_back({found.begin, found.end, unscaled(found.cost)});
            }
        }
        return all;
    }

private:
    [[nodiscard]] number unscaled(cost value) const { return static_cast<number>(value) / scale_; }

    Costs costs_;
    number scale_;
    nm::options settings_;
    number bound_;
};

template <class Costs>
std::unique_ptr<matcher> matcher_with(Costs costs, number scale, const request& asked) {
    return std::make_unique<matcher_for<Costs>>(std::move(costs), scale, asked);
}

template <class Cost, class Substitution>
std::unique_ptr<matcher> with_lines(Substitution pairs, number scale, const request& asked) {
    const cost_flags& flags = asked.costs;
    const auto side = [&](number extend) {
        std::vector<nm::gap_line<std::optional<Cost>>> lines{
            {to_price<Cost>(flags.open, scale), to_price<Cost>(extend, scale)}};
        for (const cost_flags::line& piece : flags.pieces) {
            lines.push_back(
                {to_price<Cost>(piece.open, scale), to_price<Cost>(piece.extend, scale)});
        }
        return nm::piecewise_gap<std::optional<Cost>>(lines);
    };
    return matcher_with(
        nm::edit_cost{std::move(pairs), side(flags.insertion), side(flags.deletion)}, scale, asked);
}

} // namespace

std::unique_ptr<matcher> make_matcher(const request& asked) {
    const cost_flags& flags = asked.costs;
    const std::optional<matrix> scores =
        flags.matrix ? std::optional(load_matrix(*flags.matrix)) : std::nullopt;
    if (!flags.gap_function.empty()) {
        return matcher_with(
            nm::general_cost{pair_flags<double>(asked, scores, 1), gap_function(flags)}, 1, asked);
    }
    const std::optional<number> scale = whole_scale(flags, scores);
    if (!scale) {
        return with_lines<double>(pair_flags<double>(asked, scores, 1), 1, asked);
    }
    using whole = std::int64_t;
    if (scores || flags.iupac || (flags.ignore_case && asked.symbols != symbol_kind::tokens)) {
        return with_lines<whole>(pair_flags<whole>(asked, scores, *scale), *scale, asked);
    }
    return with_lines<whole>(nm::substitution{to_price<whole>(flags.mismatch, *scale),
                                              nm::match_cost{to_price<whole>(flags.match, *scale)}},
                             *scale, asked);
}

} // namespace cli
