#pragma once

#include <nearmatch/core/sequence.hpp>
#include <nearmatch/cost/shape.hpp>

namespace nearmatch {
namespace detail {

/// Tries a model's promises and keeps the first counterexample to each.
template <class Cost, class Symbol>
class cost_checker {
public:
    cost_checker(std::vector<Symbol> symbols, std::size_t longest_gap)
        : symbols_(std::move(symbols)), longest_gap_(longest_gap) {}

    template <class Policy>
    void check_pairs(const Policy& policy) {
        const cost_properties declared = properties_of(policy);
        std::erase_if(symbols_, [&](const Symbol& symbol) { return !accepts(policy, symbol); });
        for (const Symbol& a : symbols_) {
            for (const Symbol& b : symbols_) {
                const std::string where = pair_name(a, b);
                const auto cost = read(std::invoke(policy, a, b), "a substitution", where);
                if (declared.non_negative && negative(cost)) {
                    note("the substitution is declared non-negative but is negative", where);
                }
                if (declared.symmetric &&
                    cost != read(std::invoke(policy, b, a), "a substitution", pair_name(b, a))) {
                    note("the substitution is declared symmetric but is not", where);
                }
                if constexpr (requires { policy.least(); } && std::is_arithmetic_v<Cost>) {
                    if (cost && static_cast<double>(*cost) < declared_floor(policy)) {
                        note("the substitution is below its least()", where);
                    }
                }
            }
        }
    }

    template <class Policy>
    void check_gap(const Policy& policy, const std::string& name) {
        const cost_properties declared = properties_of(policy);
        const auto try_price = [&](const auto& value, const std::string& where) {
            auto cost = read(value, ("the " + name).c_str(), where);
            if (declared.non_negative && negative(cost)) {
                note("the " + name + " is declared non-negative but is negative", where);
            }
            return cost;
        };
        if constexpr (line_gap_policy<Policy>) {
            for (const auto& line : policy.lines()) {
                try_price(line.open, "in its opening price");
                for (const Symbol& symbol : symbols_) {
                    try_price(extension(line, symbol), "for '" + describe(symbol) + "'");
                }
            }
        } else {
            using number = std::conditional_t<std::integral<Cost>, wide_number, number_for<Cost>>;
            std::vector<number> g(1);
            for (std::size_t h = 1; h <= longest_gap_; ++h) {
                const auto cost =
                    try_price(std::invoke(policy, h), "at length " + std::to_string(h));
                g.push_back(cost ? to_number<number>(*cost) : infinity<number>());
            }
            if (const auto fault =
                    shape_fault<number>(g, declared.shape, epsilon_of<Cost, number>())) {
                note("the " + name, *fault);
            }
        }
    }

    [[nodiscard]] const std::vector<std::string>& faults() const { return faults_; }

private:
    static std::string pair_name(const Symbol& a, const Symbol& b) {
        return "for '" + describe(a) + "' and '" + describe(b) + "'";
    }

    static bool negative(const std::optional<Cost>& cost) { return cost && *cost < Cost(0); }

    template <class Price>
    std::optional<Cost> read(const Price& value, const char* edit, const std::string& where) {
        try {
            return read_price<Cost>(value, edit);
        } catch (const error& fault) {
            note(fault.what(), where);
            return std::nullopt;
        }
    }

    void note(const std::string& law, const std::string& where) {
        if (std::find(broken_.begin(), broken_.end(), law) == broken_.end()) {
            broken_.push_back(law);
            faults_.push_back(law + " " + where);
        }
    }

    std::vector<Symbol> symbols_;
    std::size_t longest_gap_;
    std::vector<std::string> broken_;
    std::vector<std::string> faults_;
};

} // namespace detail

/// Tests what a model's policies declare, on every pair of the sample's symbols and on gaps up to
/// `longest_gap`. Returns one sentence with a counterexample for each promise that is broken, and
/// for each kind of price that is NaN or too large; none if all is well.
template <cost_model Costs, sequence Sample>
[[nodiscard]] std::vector<std::string> check_costs(const Costs& costs, Sample&& sample,
                                                   std::size_t longest_gap = 1000) {
    using symbol = symbol_t<Sample>;
    std::vector<symbol> symbols;
    const auto held = detail::elements(sample);
    detail::for_each_symbol<detail::element_t<Sample>>(held, [&](const symbol& next, std::size_t) {
        if (std::find(symbols.begin(), symbols.end(), next) == symbols.end()) {
            symbols.push_back(next);
        }
    });
    detail::cost_checker<cost_t<Costs, symbol>, symbol> checker(std::move(symbols), longest_gap);
    checker.check_pairs(costs.substitution);
    checker.check_gap(costs.insertion, "insertion");
    checker.check_gap(costs.deletion, "deletion");
    return checker.faults();
}

/// @cond
template <class Costs, sequence Sample>
requires(!cost_model<Costs>) auto check_costs(const Costs& /*costs*/, Sample&& /*sample*/,
                                              std::size_t /*longest_gap*/ = 0) {
    return detail::explain<detail::slip::no_model, Costs>();
}
/// @endcond

} // namespace nearmatch
