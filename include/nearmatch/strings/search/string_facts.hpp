// A string as the filters of search/filter/ take it: a chain with one label for each distinct
// symbol.
#pragma once

#include <nearmatch/search/filter/slices.hpp>
#include <nearmatch/strings/run/priced_symbols.hpp>

namespace nearmatch::detail {

/// The part that knows neither the symbols nor the policies.
template <class = lazy>
class chain_facts : public pattern_facts {
public:
    /// The source takes the codes of an encoder, and the pattern has so many.
    chain_facts(const price_source<double>& source, code_view pattern, std::size_t labels,
                double most, workspace& work);
    ~chain_facts() override;

    [[nodiscard]] const nfa& automaton(bool backwards) override;

    void price(char32_t symbol, std::size_t offset, span<double> column) override {
        const code b = code_of(symbol, offset);
        const std::size_t labels = deleted.size();
        for (code a = 0; a < labels; ++a) {
            column[a] = source_->pair(a, b);
            if (column[a] < 0 && source_->non_negative) {
                throw cost_error("the substitution is declared non-negative but is negative");
            }
            if (is_finite(swap)) {
                column[labels + 1 + a] = source_->equal(a, b) ? 0 : 1;
            }
        }
        column[labels] = insertions.least_for(b);
    }

    [[nodiscard]] stage_set finders(const relaxed_prices<>& prices) const override {
        // The worst case of the slices grows with the pattern, and an exact search must stay
        // linear.
        return prices.longest() && (prices.bound() > 0 || labels_.size() <= 256)
                   ? stage_set{stage::slices}
                   : stage_set{};
    }
    [[nodiscard]] owner<end_finder> make_finder(stage which, const relaxed_prices<>& prices,
                                                std::size_t size) const override;

private:
    /// The encoder's code for a symbol of the text.
    virtual code code_of(char32_t symbol, std::size_t offset) = 0;

    const price_source<double>* source_;
    workspace* work_;
    scratch_vector<std::uint32_t> labels_;
    std::array<slot<nfa>, 2> chains_;
};

template <class Lazy>
chain_facts<Lazy>::chain_facts(const price_source<double>& source, code_view pattern,
                               std::size_t labels, double most, workspace& work)
    : pattern_facts(source, most, source.non_negative, work), source_(&source), work_(&work),
      labels_(pattern.size(), &work) {
    highest_bound = 16000;
    for (std::size_t k = 0; k < pattern.size(); ++k) {
        labels_[k] = pattern[k];
    }
    for (code a = 0; a < labels; ++a) {
        deleted.push_back(deletions.least_for(a));
    }
}

template <class Lazy>
chain_facts<Lazy>::~chain_facts() = default;

template <class Lazy>
const nfa& chain_facts<Lazy>::automaton(bool backwards) {
    slot<nfa>& chain = chains_[backwards ? 1 : 0];
    return chain ? *chain : chain.emplace(labels_, backwards);
}

template <class Lazy>
owner<end_finder> chain_facts<Lazy>::make_finder(stage /*which*/, const relaxed_prices<>& prices,
                                                 std::size_t /*size*/) const {
    return make_metered<end_finder, slices<>>(*work_, prices, *work_);
}

/// The filters read a text of characters or small numbers as it is. Of any other they read the
/// codes of `symbols.input`.
template <class T, class Symbol, class Costs>
class string_facts final : public chain_facts<lazily<T, lazy>> {
public:
    /// The symbols must outlive this object.
    string_facts(priced_symbols<Symbol, Costs>& symbols, double most, workspace& work)
        : chain_facts<lazily<T, lazy>>(symbols.source, symbols.input.pattern(),
                                       symbols.input.pattern_alphabet(), most, work),
          symbols_(&symbols) {}

    [[nodiscard]] bool may_price_ascii(std::size_t /*size*/) const override {
        return uniform_model<Costs> && numeric_element<T>;
    }

    [[nodiscard]] std::size_t group_of(char32_t symbol) override { return code_of(symbol, 0); }

    [[nodiscard]] double unequal() const override {
        return by_equality && symbols_->source.pair(0, 0) == 0
                   ? std::min(symbols_->source.pair(0, 1), this->swap)
                   : -1;
    }

    [[nodiscard]] std::u32string members([[maybe_unused]] std::size_t label) const override {
        if constexpr (by_equality) {
            return {symbols_->input.in_pattern(static_cast<code>(label))};
        } else {
            return {};
        }
    }

private:
    static constexpr bool by_equality =
        uniform_model<Costs> && !folding_model<Costs> && std::same_as<Symbol, char32_t>;

    code code_of(char32_t number, [[maybe_unused]] std::size_t offset) override {
        if constexpr (numeric_element<T>) {
            return symbols_->input.text_code(
                static_cast<Symbol>(static_cast<element_symbol_t<T>>(number)), offset);
        } else {
            return number;
        }
    }

    priced_symbols<Symbol, Costs>* symbols_;
};

} // namespace nearmatch::detail
