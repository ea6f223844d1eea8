// The search for a string. A short text under unit costs goes to text_bits.hpp. Otherwise it
// encodes and prices each stretch that window_search.hpp asks for, and hands it to sellers.hpp.
#pragma once

#include <nearmatch/core/offset_cursor.hpp>
#include <nearmatch/pricing/plain_prices.hpp>
#include <nearmatch/strings/input/encoder.hpp>
#include <nearmatch/strings/run/coded_pair.hpp>
#include <nearmatch/strings/run/table_engines.hpp>
#include <nearmatch/strings/run/with_table.hpp>
#include <nearmatch/strings/search/match_lengths.hpp>
#include <nearmatch/strings/search/text_bits.hpp>
#include <nearmatch/strings/search/utf8_stretches.hpp>
#include <nearmatch/strings/search/window_search.hpp>
#include <nearmatch/verbs/prepared.hpp>

namespace nearmatch::detail {

template <class P, class T, class Costs>
class priced_windows final : public window_search<T, cost_t<Costs, common_symbol<P, T>>> {
    using symbol = common_symbol<P, T>;
    using cost = cost_t<Costs, symbol>;
    using prepared_string = prepared<span<const P>, T, Costs>;

public:
    priced_windows(const prepared_string& ready, bool all_ends, workspace& work)
        : window_search<T, cost>(measure(ready), all_ends || work.settings().overlapping, work),
          ready_(&ready), empty_counts_(all_ends) {}

private:
    static match_lengths measure(const prepared_string& ready) {
        if (!free_ends::of_search(*ready.call.settings).infix()) {
            return {};
        }
        return lengths_within(*ready.call.costs, count_symbols(ready.pattern), *ready.call.bound);
    }

    [[nodiscard]] bool prices_newline() const override {
        if constexpr (std::integral<T> || raw_byte<T>) {
            return accepts(ready_->call.costs->substitution,
                           static_cast<symbol>(static_cast<T>('\n')));
        } else {
            return false;
        }
    }

    void scan_stretch(span<const T> stretch, std::size_t base, std::size_t after, free_ends ends,
                      bool whole, const match_sink<cost>& sink, workspace& work) const override {
        scratch_vector<begin_range> parts(&work);
        if (whole || !ends.infix() || !narrow_down(stretch, parts, work)) {
            return scan_all(stretch, base, after, ends, whole, sink, work);
        }
        for (const auto& [from, to] : parts) {
            const std::size_t begin = symbol_start(stretch, from);
            const std::size_t end = to < stretch.size() ? symbol_start(stretch, to) : to;
            scan_all(stretch.subspan(begin, end - begin), base + begin, after, ends, false, sink,
                     work);
        }
    }

    /// Lists the parts of a long text beyond ASCII that hold its matches, or returns false.
    bool narrow_down([[maybe_unused]] span<const T> text,
                     [[maybe_unused]] scratch_vector<begin_range>& parts,
                     [[maybe_unused]] const workspace& work) const {
        if constexpr (std::same_as<P, char> && std::same_as<T, char> && uniform_model<Costs> &&
                      !folding_model<Costs> && std::is_arithmetic_v<cost>) {
            if (ready_->planner.narrows_utf8(text.size()) &&
                !(bytes_are_symbols(ready_->pattern) && bytes_are_symbols(text.first(1024)))) {
                const Costs& costs = *ready_->call.costs;
                const double edits = edits_within(costs, static_cast<double>(*ready_->call.bound));
                return edits < 0x1p20 &&
                       find_utf8_stretches(ready_->pattern, static_cast<std::size_t>(edits),
                                           is_finite(price_as<double, double>(swap_price(costs),
                                                                              "a transposition")),
                                           {bytes_of(text), text.size()}, parts, work);
            }
        }
        return false;
    }

    void scan_all(span<const T> stretch, std::size_t base, std::size_t after, free_ends ends,
                  bool whole, const match_sink<cost>& sink, workspace& work) const {
        stretch = ready_->head_of(stretch, ready_->call.bound);
        encoder<symbol, Costs> input(*ready_->call.costs, work);
        input.set_pair(ready_->pattern, stretch, base);
        const coded_pair pair{input.pattern(), input.text(), ends, ready_->planner, &work};
        offset_cursor<T> begin_offset(stretch, pair.text.size());
        offset_cursor<T> end_offset(stretch, pair.text.size());
        const std::optional<cost>& bound = ready_->call.bound;
        with_table(input, pair, pair.text.size(), [&]<class Table>(const Table& table) {
            using number = typename Table::number;
            const price_units& units = table.units();
            const auto take = [&](const match<number>& found) {
                const std::size_t end = base + end_offset(found.end);
                if (const auto price = units.within(found.cost, bound); price && end > after) {
                    sink({base + begin_offset(found.begin), end, *price});
                }
            };
            const auto limit = units.limit<number>(bound);
            if (!whole ||
                !table_engines<Table>::search_whole(table, pair, limit, empty_counts_, take)) {
                table_engines<Table>::scan(table, pair, limit, empty_counts_, take);
            }
        });
    }

    const prepared_string* ready_;
    bool empty_counts_;
};

template <class P, class T, class Costs>
class string_search {
    using symbol = common_symbol<P, T>;
    using cost = cost_t<Costs, symbol>;

public:
    string_search(const prepared<span<const P>, T, Costs>& ready, bool all_ends, workspace& work)
        : ready_(&ready), all_ends_(all_ends), work_(&work) {}

    std::size_t advance(span<const T> text, std::size_t base, bool last,
                        const match_sink<cost>& report) {
        if (!windows_) {
            if (last && search_whole(text, report)) {
                return text.size();
            }
            windows_.emplace(*ready_, all_ends_, *work_);
        }
        return windows_->advance(text, base, last, report);
    }

private:
    /// Returns false, and reports nothing, unless the plan is for text_bits.hpp.
    bool search_whole([[maybe_unused]] span<const T> text,
                      [[maybe_unused]] const match_sink<cost>& report) {
        if constexpr (plain_model<Costs>) {
            const auto prices = plain_prices_of(*ready_->call.costs);
            const std::optional<cost>& bound = ready_->call.bound;
            if (!prices || !prices->alike() || prices->limit(bound) < 0) {
                return false;
            }
            const std::int64_t price = prices->mismatch;
            const std::int64_t edits = prices->limit(bound) / price;
            if (!ready_->planner.searches_by_bits(
                    ready_->pattern.size(), text.size(),
                    static_cast<std::size_t>(std::min<std::int64_t>(edits, longest_pair)))) {
                return false;
            }
            encoder<symbol, Costs> input(*ready_->call.costs, *work_);
            input.set_pair(ready_->pattern, text);
            if (!input.pattern().narrow() || !input.text().narrow()) {
                return false;
            }
            offset_cursor<T> offset(text, input.text().size());
            search_text_bits<edits_of<Costs>>(
                input.pattern(), input.text(), edits, all_ends_,
                [&](const match<std::int64_t>& found) {
                    if (const auto sum = prices->cost(found.cost * price, bound)) {
                        report({all_ends_ ? 0 : offset(found.begin), offset(found.end), *sum});
                    }
                },
                *work_);
            return true;
        } else {
            return false;
        }
    }

    const prepared<span<const P>, T, Costs>* ready_;
    bool all_ends_;
    workspace* work_;
    slot<priced_windows<P, T, Costs>> windows_;
};

} // namespace nearmatch::detail
