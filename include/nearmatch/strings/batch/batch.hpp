// One string against many: shares the targets out among threads, and encodes them.
#pragma once

#include <nearmatch/strings/batch/unit_batch.hpp>
#include <nearmatch/strings/input/encoder.hpp>
#include <nearmatch/strings/run/prepared_string.hpp>
#include <nearmatch/strings/run/table_engines.hpp>
#include <nearmatch/strings/run/with_table.hpp>

#include <numeric>

namespace nearmatch::detail {

/// `target(k)` is a span of `T`. `store(k, cost)` takes the results, on any thread; the last for a
/// k counts.
template <class P, class T, class Costs, class Target, class Store>
class batch {
    using symbol = common_symbol<P, T>;
    using cost = cost_t<Costs, symbol>;

public:
    batch(const prepared<span<const P>, T, Costs>& ready, Target target, Store store,
          std::size_t before)
        : ready_(&ready), target_(target), store_(store), before_(before) {}

    void run(std::size_t count, workspace& work) const {
        // Unit costs run fastest on a share of targets that fits the cache. Weighted costs sort
        // their targets by length, and a large share fills the lanes more evenly.
        const std::size_t threads = std::clamp<std::size_t>(work.settings().threads, 1, count + 1);
        const std::size_t share =
            std::min({count / threads + 1, std::size_t{counts_edits() ? 2048U : 32768U},
                      work.available() / threads / 256 + 1});

        run_tasks(round_up(count, share) / share, work, [&](std::size_t task, workspace& own) {
            const std::size_t begin = task * share;
            scratch_vector<std::size_t> pending(&own);
            if (!run_in_place(begin, std::min(share, count - begin), pending, own)) {
                pending.resize(std::min(share, count - begin));
                std::iota(pending.begin(), pending.end(), begin);
            }
            for (span<const std::size_t> rest = pending; !rest.empty();) {
                rest = rest.subspan(run_any_encoded(rest, own));
            }
            // The engines count nothing for the set-up, or for a text that its length rules out.
            own.report(1024 + 16 * std::min(share, count - begin), 1, 1);
        });
    }

private:
    /// Whether the costs are a multiple of unit costs.
    [[nodiscard]] bool counts_edits() const {
        return with_edit_set([](auto /*edits*/, const auto& /*prices*/) {});
    }

    /// If the model just counts edits, calls `use(edits, plain_terms)` with the `edit_set` as a
    /// constant, and returns true.
    template <class Use>
    [[nodiscard]] bool with_edit_set([[maybe_unused]] Use use) const {
        if constexpr (unit_model<Costs>) {
            use(std::integral_constant<edit_set, edits_of<Costs>>(), plain_terms<cost>());
            return true;
        } else if constexpr (plain_model<Costs>) {
            const auto prices = plain_prices_of(*ready_->call.costs);
            if (!prices || !ready_->planner.takes_shortcuts() ||
                prices->limit(ready_->call.bound) < 0 ||
                !(prices->alike() || prices->counts_indels())) {
                return false;
            }
            prices->alike() ? use(std::integral_constant<edit_set, edit_set::standard>(), *prices)
                            : use(std::integral_constant<edit_set, edit_set::indels>(), *prices);
            return true;
        } else {
            return false;
        }
    }

    /// If possible, takes the bytes of the targets as their codes, and lists those that need more.
    bool run_in_place(std::size_t begin, std::size_t count, scratch_vector<std::size_t>& pending,
                      workspace& work) const {
        if constexpr (plain_model<Costs> && !folding_model<Costs> && byte_pair<P, T>) {
            const coded_pair call =
                ready_->coded({bytes_of(ready_->pattern), ready_->pattern.size()}, {}, work);
            bool solved = false;
            const auto solve = [&](auto edits, const plain_terms<cost>& prices) {
                const std::int64_t most = prices.limit(ready_->call.bound) / prices.insertion;
                const batch_plan plan =
                    call.planner.unit_batch(call.pattern, count, call.ends, most);
                solved = plan.lanes && bytes_are_symbols(ready_->pattern);
                if (solved) {
                    solve_words<decltype(edits)::value, utf8_unit<T>>(
                        call, plan, count,
                        [begin, target = target_](std::size_t k) {
                            const span<const T> text = target(begin + k);
                            return code_view(bytes_of(text), text.size());
                        },
                        most,
                        [begin, prices, bound = ready_->call.bound,
                         store = store_](std::size_t k, std::int64_t found) {
                            store(begin + k, prices.cost(found * prices.insertion, bound));
                        },
                        [&](std::size_t k) { pending.push_back(begin + k); });
                }
            };
            return with_edit_set(solve) && solved;
        } else {
            return false;
        }
    }

    std::size_t run_any_encoded(span<const std::size_t> indices, workspace& work) const {
        if constexpr (plain_model<Costs> && !unit_model<Costs>) {
            if (counts_edits()) {
                return run_encoded<true>(indices, work);
            }
        }
        return run_encoded<unit_model<Costs>>(indices, work);
    }

    /// Solves as many of these targets as make a fair load, and returns how many.
    template <bool CountsEdits>
    std::size_t run_encoded(span<const std::size_t> indices, workspace& work) const {
        const std::size_t load =
            std::min(std::size_t{32} << 20U, work.settings().memory_limit / 16);
        std::size_t elements = target_(indices[0]).size();
        std::size_t count = 1;
        for (; count < indices.size() && elements + target_(indices[count]).size() <= load;
             ++count) {
            elements += target_(indices[count]).size();
        }

        // The lanes for a table of prices need codes without holes.
        std::conditional_t<CountsEdits, encoder<symbol, Costs>, symbol_encoder<symbol, Costs>>
            input(*ready_->call.costs, work);
        input.set_pattern(ready_->pattern);
        input.reserve_text(elements);
        scratch_vector<std::size_t> starts(1, &work);
        std::size_t longest = 0;
        for (const std::size_t k : indices.first(count)) {
            try {
                input.add_text(target_(k));
            } catch (const symbol_error& fault) {
                throw symbol_error(std::string(fault.what()) + " at index " +
                                       std::to_string(before_ + k),
                                   fault.offset());
            }
            longest = std::max(longest, input.text().size() - starts.back());
            starts.push_back(input.text().size());
        }
        check_pair_size(input.pattern().size(), longest);

        const coded_pair all = ready_->coded(input.pattern(), input.text(), work);
        const std::optional<cost>& bound = ready_->call.bound;
        if constexpr (CountsEdits) {
            [[maybe_unused]] const bool counted =
                with_edit_set([&](auto edits, const plain_terms<cost>& prices) {
                    solve_many_unit<decltype(edits)::value>(
                        all, starts, prices.limit(bound) / prices.insertion,
                        [&](std::size_t k, std::int64_t found) {
                            store_(indices[k], prices.cost(found * prices.insertion, bound));
                        });
                });
        } else {
            with_table(input, all, longest, [&]<class Table>(const Table& table) {
                using number = typename Table::number;
                const price_units& units = table.units();
                table_engines<Table>::distances(table, all, starts, units.limit<number>(bound),
                                                [&](std::size_t k, const number& found) {
                                                    store_(indices[k], units.within(found, bound));
                                                });
            });
        }
        return count;
    }

    const prepared<span<const P>, T, Costs>* ready_;
    Target target_;
    Store store_;
    /// An error adds this to the index that it names.
    std::size_t before_;
};

} // namespace nearmatch::detail
