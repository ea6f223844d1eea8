// A regular pattern as the filters of search/filter/ take it. Its labels are its classes.
#pragma once

#include <nearmatch/pricing/price_table.hpp>
#include <nearmatch/search/filter/four_russians.hpp>
#include <nearmatch/search/filter/lane_search.hpp>
#include <nearmatch/search/filter/wu_manber.hpp>

namespace nearmatch::detail {

template <std::same_as<double> Number>
class regular_facts final : public pattern_facts {
public:
    /// The prices are monotone, and must outlive this object.
    regular_facts(price_table<Number>& prices, Number most, workspace& work)
        : pattern_facts(prices.source(), most, true, work), prices_(&prices),
          pattern_(&prices.pattern()), work_(&work) {
        by_line = prices.by_line();
        rising_gaps = true;
        for (std::size_t label = 0; label < pattern_->classes.size(); ++label) {
            deleted.push_back(deletions.least(
                [&](std::size_t line) { return prices.deletion(label, line).cost; }));
        }
    }

    [[nodiscard]] const nfa& automaton(bool backwards) override {
        return backwards ? pattern_->backward : pattern_->forward;
    }

    void price(char32_t symbol, std::size_t offset, span<double> column) override {
        const auto row = (*prices_)[prices_->row_of(symbol, offset)];
        const std::size_t labels = deleted.size();
        for (std::size_t label = 0; label < labels; ++label) {
            column[label] = row.pairs[label].cost;
            if (row.equals != nullptr) {
                column[labels + 1 + label] = row.equals[label] == prices_->no_member ? 1 : 0;
            }
        }
        column[labels] = insertions.least([&](std::size_t line) { return row.insertions[line]; });
    }

    [[nodiscard]] bool may_price_ascii(std::size_t size) const override {
        return size > 16384 && prices_->takes_any_symbol();
    }

    [[nodiscard]] double unequal() const override {
        const class_source<Number>& source = prices_->source();
        return source.knows_classes && !prices_->insertions.per_symbol &&
                       source.special().empty() && !source.equal(0, 1)
                   ? std::min(source.pair(0, 1), swap)
                   : -1;
    }

    [[nodiscard]] std::u32string members(std::size_t label) const override {
        std::u32string all;
        if (const symbol_set& set = pattern_->classes[label].members;
            !set.empty() && set.size() <= 16 && ranges_of(set).back().last <= 0x10FFFF) {
            all += pattern_->classes[label].typical;
            for_each_member(set, [&](char32_t member) { all += member; });
        }
        return all;
    }

    [[nodiscard]] stage_set finders(const relaxed_prices<>& prices) const override {
        stage_set able;
        if (lane_memory(prices) < work_->settings().memory_limit / 4) {
            able.insert(stage::lanes);
        }
        if (suits_position_sets(prices) && pattern_->positions().usable()) {
            able.insert(stage::wu_manber);
        }
        if (four_russians<>::serves(prices)) {
            able.insert(stage::four_russians);
        }
        return able;
    }

    [[nodiscard]] owner<end_finder> make_finder(stage which, const relaxed_prices<>& prices,
                                                std::size_t size) const override {
        workspace& work = *work_;
        if (which == stage::wu_manber) {
            const position_automaton& positions = pattern_->positions();
            return prices.swaps()
                       ? make_metered<end_finder, wu_manber<true>>(work, prices, positions, work)
                       : make_metered<end_finder, wu_manber<false>>(work, prices, positions, work);
        }
        return which == stage::lanes
                   ? make_metered<end_finder, lane_finder<>>(work, prices, work)
                   : make_metered<end_finder, four_russians<>>(work, prices, size, work);
    }

private:
    price_table<Number>* prices_;
    const compiled_pattern* pattern_;
    workspace* work_;
};

} // namespace nearmatch::detail
