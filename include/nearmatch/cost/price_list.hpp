// Prices for single edits, over those of another policy.
#pragma once

#include <nearmatch/core/hash_map.hpp>
#include <nearmatch/cost/matrix_reader.hpp>
#include <nearmatch/cost/models.hpp>

namespace nearmatch {

/// The price of one edit from the pattern to the text. An insertion has no `from`, and a deletion
/// no `to`.
struct listed_price {
    std::optional<char32_t> from; ///< The pattern's symbol.
    std::optional<char32_t> to;   ///< The text's symbol.
    double cost = 0;              ///< Infinity forbids the edit.
};

/// Prices that can be looked up. Copies share them.
template <class = detail::lazy>
class price_list {
public:
    /// Of two prices for one edit, the later counts.
    explicit price_list(const std::vector<listed_price>& prices = {}) {
        table made;
        for (const listed_price& each : prices) {
            made.costs[key(each.from, each.to)] = each.cost;
            made.least = std::min(made.least, each.cost);
            made.symbols.append(each.from ? 1 : 0, each.from.value_or(0))
                .append(each.to ? 1 : 0, each.to.value_or(0));
        }
        made.listed = symbol_set::of(made.symbols);
        table_ = std::make_shared<const table>(std::move(made));
    }

    /// The listed price of an edit, or else `usual`; nothing if it is forbidden.
    [[nodiscard]] std::optional<double> find(std::optional<char32_t> from,
                                             std::optional<char32_t> to,
                                             std::optional<double> usual) const {
        const double* const cost = table_->costs.find(key(from, to));
        return cost == nullptr            ? usual
               : detail::is_finite(*cost) ? std::optional(*cost)
                                          : std::nullopt;
    }

    /// The symbols that any listed price names.
    [[nodiscard]] const symbol_set& symbols() const { return table_->listed; }
    /// The lowest price; infinity if there is none.
    [[nodiscard]] double least() const { return table_->least; }

private:
    struct table {
        detail::hash_map<std::uint64_t, double> costs;
        std::u32string symbols;
        symbol_set listed;
        double least = detail::infinity<double>();
    };

    static std::uint64_t key(std::optional<char32_t> from, std::optional<char32_t> to) {
        return std::uint64_t{from.value_or(detail::last_symbol)} << 32U |
               to.value_or(detail::last_symbol);
    }

    std::shared_ptr<const table> table_;
};

/// A substitution policy: the list's price for a pair, or else that of another policy, which also
/// prices words.
template <class Policy = substitution<int>>
struct listed_pairs {
    detail::lazily<Policy, price_list<>> list; ///< The exceptions.
    Policy policy{1};                          ///< Prices all other pairs.

    /// The price of turning `a` into `b`.
    template <class Symbol>
    std::optional<double> operator()(const Symbol& a, const Symbol& b) const {
        const auto usual = detail::read_price<double>(std::invoke(policy, a, b), "a substitution");
        if constexpr (std::integral<Symbol>) {
            return list.find(static_cast<char32_t>(a), static_cast<char32_t>(b), usual);
        } else {
            return usual;
        }
    }

    /// Whether the other policy holds the two symbols equal.
    template <class Symbol>
    [[nodiscard]] bool equal(const Symbol& a, const Symbol& b) const {
        return detail::holds_equal(policy, a, b);
    }
    /// Whether the other policy accepts the symbol.
    template <class Symbol>
    [[nodiscard]] bool accepts(const Symbol& symbol) const {
        return detail::accepts(policy, symbol);
    }

    /// The best of the listed symbols, and of the other policy's choices among the rest.
    [[nodiscard]] symbol_pair
    cheapest_pair(const symbol_set& from,
                  const symbol_set& to) const requires detail::class_policy<Policy> {
        symbol_set firsts = from & list.symbols();
        symbol_set seconds = to & list.symbols();
        for (const auto& [some, others] :
             {std::pair(from - list.symbols(), to), std::pair(from, to - list.symbols())}) {
            if (!some.empty() && !others.empty()) {
                const symbol_pair best = policy.cheapest_pair(some, others);
                firsts = firsts | best.first;
                seconds = seconds | best.second;
            }
        }
        return cheapest_pair_among(*this, firsts, seconds, firsts | seconds);
    }

    /// The other policy's special symbols, and the listed ones.
    [[nodiscard]] symbol_set special() const {
        return detail::special_symbols(policy) | list.symbols();
    }
    /// A number that no price is below.
    [[nodiscard]] double least() const {
        return std::min(list.least(), detail::declared_floor(policy));
    }
};
template <class Policy>
listed_pairs(price_list<>, Policy) -> listed_pairs<Policy>;

/// What a symbol adds to a gap, for a `gap_line`: the list's price, or else `usual`.
template <class Lazy = detail::lazy>
struct listed_gap {
    price_list<Lazy> list; ///< The exceptions.
    bool inserts = false;  ///< The gap is of the text's symbols, and not of the pattern's.
    std::optional<double> usual = 1; ///< Nothing forbids the others.

    /// The price of a symbol.
    template <class Symbol>
    std::optional<double> operator()([[maybe_unused]] const Symbol& symbol) const {
        if constexpr (std::integral<Symbol>) {
            const auto own = static_cast<char32_t>(symbol);
            return inserts ? list.find({}, own, usual) : list.find(own, {}, usual);
        } else {
            return usual;
        }
    }

    /// The listed symbols. All others have the usual price.
    [[nodiscard]] symbol_set special() const { return list.symbols(); }
    /// Non-negative if all prices are.
    [[nodiscard]] cost_properties properties() const {
        return {.non_negative = list.least() >= 0 && usual.value_or(0) >= 0};
    }
};

/// A cost model in which each edit costs 1, unless it is listed.
template <class Lazy = detail::lazy>
[[nodiscard]] auto listed_cost(const std::vector<listed_price>& prices) {
    const price_list<Lazy> list(prices);
    return edit_cost{listed_pairs{list, detail::lazily<Lazy, substitution<int>>{1}},
                     gap_line{0, listed_gap<Lazy>{list, true}},
                     gap_line{0, listed_gap<Lazy>{list, false}}};
}

namespace detail {

/// A character, `U+` and its number, or for none `nothing`.
template <class = lazy>
std::optional<char32_t> listed_symbol(const matrix_field& field) {
    if (field.text == "nothing") {
        return std::nullopt;
    }
    const decoded first = decode(span<const char>(field.text), 0);
    const bool numbered =
        field.text.starts_with("U+") && field.text.size() > 2 && field.text.size() <= 8 &&
        field.text.find_first_not_of("0123456789ABCDEFabcdef", 2) == std::string_view::npos;
    const auto symbol =
        numbered ? static_cast<char32_t>(std::stoul(std::string(field.text.substr(2)), nullptr, 16))
                 : first.symbol;
    if ((!numbered && first.width != field.text.size()) || !is_character(symbol)) {
        field.refuse("expected a character, its number as in U+0020, or the word nothing; found " +
                     field.quoted());
    }
    return symbol;
}

} // namespace detail

/// Reads lines of `FROM TO COST`, as docs/costs.md describes them. Throws `syntax_error`.
template <class Lazy = detail::lazy>
[[nodiscard]] std::vector<listed_price> read_prices(std::string_view source) {
    detail::lazily<Lazy, std::vector<listed_price>> prices;
    detail::hash_map<std::u32string, detail::lazily<Lazy, double>> known;
    for (const auto& fields : detail::matrix_lines<Lazy>(source, false)) {
        const bool whole = fields.size() == 3 || (fields.size() > 3 && fields[3].text[0] == '#');
        const std::optional<long double> cost = !whole ? std::nullopt
                                                : fields[2].text == "inf"
                                                    ? detail::infinity<long double>()
                                                    : detail::read_decimal(fields[2].text);
        if (fields[0].text[0] == '#') {
            if (fields[0].text == "#" && cost &&
                (fields[1].text.size() == 1 || fields[1].text == "nothing")) {
                fields[0].refuse("this could be a comment or a price; write ## for a comment, or "
                                 "U+0023 for the character");
            }
            continue;
        }
        if (!whole || !cost || (fields[2].text != "inf" && std::abs(*cost) > 1e18L)) {
            whole ? fields[2].refuse("expected a cost up to 1e18, or inf; found " +
                                     fields[2].quoted())
                  : fields[0].refuse("expected three fields: FROM TO COST");
        }
        const listed_price price{detail::listed_symbol(fields[0]), detail::listed_symbol(fields[1]),
                                 static_cast<double>(cost.value_or(0))};
        if (!price.from && !price.to) {
            fields[0].refuse("an edit needs a symbol on one side");
        }
        if (known
                .add({price.from.value_or(detail::last_symbol),
                      price.to.value_or(detail::last_symbol)},
                     price.cost)
                .value != price.cost) {
            fields[0].refuse("this edit already has another price");
        }
        prices.push_back(price);
    }
    if (prices.empty()) {
        throw syntax_error("there is no price: expected lines of FROM TO COST", 1, 1);
    }
    return prices;
}

} // namespace nearmatch
