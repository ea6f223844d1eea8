// A grammar keeps its tables between calls, so that each shape of text is worked out once.
//
// Whether a table has room for a text must not depend on the texts before it, or else the last ties
// would. So the room bounds all that a table holds, and a call that fills a used table begins again
// with an empty one.
#pragma once

#include <nearmatch/grammar/compile/compiled_grammar.hpp>
#include <nearmatch/grammar/plan.hpp>
#include <nearmatch/grammar/table/stack_table.hpp>

namespace nearmatch::detail {

/// Calls `use(table)` with a table of the form, whose machine must exist, for a text of so many
/// symbols. Returns false if the table has no room for that.
template <class = lazy>
bool with_table_of(const grammar_form& form, const repair_prices& prices, std::size_t symbols,
                   workspace& work, const callback<void, stack_table<>&>& use) {
    const options& settings = work.settings();
    const table_limits limits =
        plan_table(form.network().readings, symbols, table_room::cell_bytes, settings);
    const stack_machine& machine = *form.machine(settings);
    const grammar_alphabet& alphabet = form.alphabet(settings);
    if (alphabet.size() * machine.states.size() > limits.cells * table_room::cell_bytes / 4) {
        return false;
    }
    cache_pool::cache held = form.tables().take([&](const interface_base& each) {
        // NOLINTNEXTLINE(*-static-cast-downcast): the pool holds nothing else
        const auto& table = static_cast<const stack_table<>&>(each);
        return table.room.used <= limits.cells && table.graph.prices.like(prices);
    });
    for (bool fresh = !held;; fresh = true) {
        try {
            if (fresh) {
                held = make_owner<interface_base, stack_table<>>(
                    form.network(), machine, alphabet, prices, limits.labels,
                    table_room{0, limits.cells, &work});
            }
            auto& table = static_cast<stack_table<>&>(*held); // NOLINT(*-static-cast-downcast)
            table.room.most = limits.cells;
            table.room.work = &work;
            use(table);
            if (table.room.used <= limits.kept_cells) {
                form.tables().give_back(std::move(held));
            }
            return true;
        } catch (const table_full&) {
            if (fresh) {
                return false;
            }
            held.reset();
        }
    }
}

} // namespace nearmatch::detail
