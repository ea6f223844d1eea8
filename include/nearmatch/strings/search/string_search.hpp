// The search for a string, as far as it knows the caller's types. A short text under unit costs
// goes to text_bits.hpp. All else goes to search/driver.hpp, with a string_scanner.hpp for which
// this file encodes and prices the text.
#pragma once

#include <nearmatch/core/offset_cursor.hpp>
#include <nearmatch/pricing/plain_prices.hpp>
#include <nearmatch/strings/run/with_table.hpp>
#include <nearmatch/strings/search/string_facts.hpp>
#include <nearmatch/strings/search/string_scanner.hpp>
#include <nearmatch/strings/search/text_bits.hpp>

namespace nearmatch::detail {

template <class P, class T, class Costs>
class priced_scanner final : public string_scanner<cost_t<Costs, common_symbol<P, T>>> {
    using symbol = common_symbol<P, T>;
    using cost = cost_t<Costs, symbol>;
    using base = string_scanner<cost>;
    using base::work_;
    using prepared_string = prepared<span<const P>, T, Costs>;
    static constexpr bool has_filter = std::same_as<number_for<cost>, double>;

public:
    priced_scanner(const prepared_string& ready, search_request request, workspace& work)
        : priced_scanner(ready, count_symbols(ready.pattern), request, work) {}
    /// The filter refers to the symbols.
    ~priced_scanner() override { this->drop_filter(); }

    [[nodiscard]] owner<window_scanner<match<cost>>> twin(const symbol_text& /*text*/,
                                                          workspace& work) override {
        auto made = make_metered<priced_scanner>(work, *ready_, this->request_, work);
        this->copy_way(*made);
        return owner<window_scanner<match<cost>>>(made.release());
    }

private:
    priced_scanner(const prepared_string& ready, std::size_t size, search_request request,
                   workspace& work)
        : base(size,
               free_ends::of_search(work.settings()).infix()
                   ? lengths_within(*ready.call.costs, size, *ready.call.bound)
                   : match_lengths(),
               request, work),
          ready_(&ready), memo_(work) {
        this->reads_text_ = numeric_element<T>;
    }

    std::optional<symbol_text> open_filter([[maybe_unused]] const symbol_text& text,
                                           [[maybe_unused]] std::size_t from,
                                           [[maybe_unused]] std::size_t to) override {
        if constexpr (has_filter) {
            // The codes of other elements hold for one window, since words may be views of a chunk.
            if (!symbols_ || !numeric_element<T>) {
                make_filter(text);
            }
            if constexpr (numeric_element<T>) {
                return this->filter_ ? std::optional(text) : std::nullopt;
            } else if (this->filter_ && !work_->settings().by_line) {
                symbols_->input.add_text(text.elements<T>(from, to), from);
                if (const code_view codes = symbols_->input.text(); codes.narrow()) {
                    return symbol_text(codes.byte_span(), from);
                }
            }
        }
        return std::nullopt;
    }

    void make_filter(const symbol_text& text) {
        this->drop_filter();
        auto& symbols = symbols_.emplace(ready_->pattern, *ready_->call.costs, *work_);
        const auto limit = symbols.source.units.template limit<double>(ready_->call.bound);
        if (const code_view pattern = symbols.input.pattern(); string_planner::has_filter(
                pattern.size(), symbols.input.pattern_alphabet(), limit, work_->available())) {
            this->set_filter(make_metered<pattern_facts, string_facts<T, symbol, Costs>>(
                                 *work_, symbols, limit, *work_),
                             numeric_element<T> ? text : symbol_text(pattern.byte_span()),
                             numeric_element<T> && this->request_.lasting);
        }
    }

    [[nodiscard]] std::optional<cost> cost_of([[maybe_unused]] double found) const override {
        if constexpr (has_filter) {
            return symbols_->source.units.within(found, ready_->call.bound);
        } else {
            return std::nullopt;
        }
    }

    void verify(const symbol_text& text, const typename base::stretch& part,
                const callback<bool>& filtered, const match_sink<cost>& report) override {
        const std::optional<cost>& bound = ready_->call.bound;
        const span<const T> elements = ready_->head_of(text.elements<T>(part.from, part.to), bound);
        encoder<symbol, Costs> input(*ready_->call.costs, *work_);
        input.set_pair(ready_->pattern, elements, part.from);
        const coded_pair pair{input.pattern(), input.text(), part.ends, ready_->planner, work_};
        offset_cursor<T> begin_offset(elements, pair.text.size());
        offset_cursor<T> end_offset(elements, pair.text.size());
        const bool all_ends = this->request_.goal == search_goal::ends;
        const auto solve = [&]<class Table>(const Table& table) {
            using number = typename Table::number;
            const price_units& units = table.units();
            const auto take = [&](const match<number>& found) {
                const std::size_t end = part.from + end_offset(found.end);
                if (const auto price = units.within(found.cost, bound); price && end > part.after) {
                    report({part.from + begin_offset(found.begin), end, *price});
                }
            };
            const auto limit = units.limit<number>(bound);
            if (!(part.whole &&
                  table_engines<Table>::search_whole(table, pair, limit, all_ends, take)) &&
                !filtered()) {
                table_engines<Table>::scan(table, pair, limit, all_ends, take);
            }
        };
        with_table(input, pair, pair.text.size(), solve, &memo_);
    }

    void keep_near(const symbol_text& text, scratch_vector<begin_range>& lines) override {
        // The lanes for a table of prices need codes without holes.
        symbol_encoder<symbol, Costs> input(*ready_->call.costs, *work_);
        input.set_pattern(ready_->pattern);
        input.reserve_text(lines.back().second - lines[0].first);
        scratch_vector<std::size_t> starts(1, work_);
        std::size_t longest = 0;
        for (const auto& [from, to] : lines) {
            input.add_text(text.elements<T>(from, to), from);
            longest = std::max(longest, input.text().size() - starts.back());
            starts.push_back(input.text().size());
        }
        const coded_pair all = ready_->coded(input.pattern(), input.text(), *work_);
        const auto solve = [&]<class Table>(const Table& table) {
            const auto limit =
                table.units().template limit<typename Table::number>(ready_->call.bound);
            table_engines<Table>::keep_near(table, all, starts, limit, lines);
        };
        with_table(input, all, longest, solve, &memo_);
    }

    const prepared_string* ready_;
    slot<std::conditional_t<has_filter, priced_symbols<symbol, Costs>, bool>> symbols_;
    price_memo<lazily<P, lazy>> memo_;
};

template <class P, class T, class Costs>
class string_search {
    using symbol = common_symbol<P, T>;
    using cost = cost_t<Costs, symbol>;

public:
    string_search(const prepared<span<const P>, T, Costs>& ready, search_request request,
                  workspace& work)
        : ready_(&ready), request_(request), work_(&work) {}

    std::size_t advance(span<const T> elements, std::size_t base, bool last,
                        const match_sink<cost>& report) {
        const bool whole = last && !std::exchange(in_text_, false);
        in_text_ = !last;
        if (whole && search_by_bits(elements, report)) {
            return elements.size();
        }
        if (!driver_) {
            require_lines<T>(work_->settings());
            driver_.emplace(make_metered<window_scanner<match<cost>>, priced_scanner<P, T, Costs>>(
                                *work_, *ready_, request_, *work_),
                            request_.goal, *work_);
        }
        const symbol_text text(elements, base);
        return whole && driver_->search_short(text, report) ? elements.size()
                                                            : driver_->advance(text, last, report);
    }

private:
    /// Returns false, and reports nothing, unless the plan is for text_bits.hpp.
    bool search_by_bits([[maybe_unused]] span<const T> text,
                        [[maybe_unused]] const match_sink<cost>& report) {
        if constexpr (plain_model<Costs>) {
            const auto prices = plain_prices_of(*ready_->call.costs);
            const std::optional<cost>& bound = ready_->call.bound;
            if (!prices || !prices->alike() || prices->limit(bound) < 0) {
                return false;
            }
            const std::int64_t price = prices->mismatch;
            const std::int64_t edits =
                price == 1 ? prices->limit(bound) : prices->limit(bound) / price;
            if (!ready_->planner.searches_by_bits(
                    ready_->pattern.size(), text.size(),
                    static_cast<std::size_t>(std::min<std::int64_t>(edits, longest_pair)),
                    request_)) {
                return false;
            }
            // What it takes from here lies on the stack.
            workspace local(work_->settings(), work_);
            encoder<symbol, Costs> input(*ready_->call.costs, local);
            input.set_pair(ready_->pattern, text);
            if (!input.pattern().narrow() || !input.text().narrow()) {
                return false;
            }
            const bool all_ends = request_.goal == search_goal::ends;
            offset_cursor<T> offset(text, input.text().size());
            search_text_bits<edits_of<Costs>>(
                input.pattern(), input.text(), edits, all_ends,
                [&](const match<std::int64_t>& found) {
                    if (const auto sum = prices->cost(found.cost * price, bound)) {
                        report({all_ends ? 0 : offset(found.begin), offset(found.end), *sum});
                    }
                },
                local);
            return true;
        } else {
            return false;
        }
    }

    const prepared<span<const P>, T, Costs>* ready_;
    search_request request_;
    workspace* work_;
    slot<search_driver<match<cost>>> driver_;
    /// A chunk of the current text has come.
    bool in_text_ = false;
};

} // namespace nearmatch::detail
