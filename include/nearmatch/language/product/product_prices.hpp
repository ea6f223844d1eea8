// The price of each step of two machines that run side by side. One of them, the flat one, has no
// stack; it may be either argument of the call.
#pragma once

#include <nearmatch/automata/compile/graph.hpp>
#include <nearmatch/pricing/chords.hpp>
#include <nearmatch/pricing/class_pricer.hpp>

namespace nearmatch::detail {

[[noreturn]] inline void refuse_negative(const std::string& what) {
    throw cost_error("negative costs cannot be served between two languages, and " + what);
}

/// The gaps of one side as lines. Those of a function are its chords at some lengths.
template <class Number>
class side_gaps {
public:
    struct entry {
        /// The symbol's price as the first of a gap, and as a further one.
        Number first;
        Number further;
        char32_t member;
    };

    side_gaps(class_pricer<Number>& prices, gap_prices<Number>& gaps,
              span<const symbol_class> classes, const length_set& lengths, workspace& work)
        : entries_(&work) {

        if (!gaps.growing || (gaps.function && gaps.owed(1) < Number{})) {
            refuse_negative("the gap function is negative, or falls");
        }
        const heap_vector<gap_chord<Number>> all =
            lines_of(gaps, lengths, !prices.source().rounded);
        lines = all.size();
        layered = is_layered(all);
        for (const symbol_class& each : classes) {
            for (const gap_chord<Number>& line : all) {
                const class_price<Number> symbol = prices.extend(gaps, each, line.source);
                const Number further = symbol.cost + line.slope;
                if (!gaps.function && (further < Number{} || line.open + further < Number{})) {
                    refuse_negative("a gap of '" + printable(symbol.member) + "' has one");
                }
                // A chord can be rounded to just below 0.
                entries_.push_back({std::max(line.open + further, Number{}),
                                    std::max(further, Number{}), symbol.member});
                least = std::min({least, entries_.back().first, entries_.back().further});
            }
        }
    }

    [[nodiscard]] const entry& at(std::size_t label, std::size_t line) const {
        return entries_[label * lines + line];
    }

    std::size_t lines = 0;
    /// Without layers, a gap is just the sum of its symbols.
    bool layered = false;
    /// The least price of any entry.
    Number least = infinity<Number>();

private:
    scratch_vector<entry> entries_;
};

/// A row is priced when it is first needed, if the policy has promised that none is negative.
template <class Number>
class class_pair_table {
public:
    class_pair_table(class_pricer<Number>& costs, span<const symbol_class> flat,
                     span<const symbol_class> nested, bool flat_first, workspace& work)
        : costs_(&costs), flat_(flat), nested_(nested), flat_first_(flat_first), work_(&work),
          rows_(flat.size(), scratch_vector<pair_price<Number>>(&work), &work) {
        for (std::size_t label = 0; !costs.source().non_negative && label < flat.size(); ++label) {
            row(label);
        }
    }

    /// The prices of a flat class with each nested class. Members are in the order of the call.
    const pair_price<Number>* row(std::size_t label) {
        if (rows_[label].empty()) {
            fill(label);
        }
        return rows_[label].data();
    }

private:
    void fill(std::size_t label) {
        rows_[label].reserve(nested_.size());
        for (const symbol_class& other : nested_) {
            const auto& [cost, members] =
                rows_[label].emplace_back(flat_first_ ? costs_->pair(flat_[label], other)
                                                      : costs_->pair(other, flat_[label]));
            if (cost < Number{}) {
                refuse_negative("the pair of '" + printable(members.first) + "' and '" +
                                printable(members.second) + "' has one");
            }
        }
        work_->report(64 * nested_.size(), 0, 1);
    }

    class_pricer<Number>* costs_;
    span<const symbol_class> flat_;
    span<const symbol_class> nested_;
    bool flat_first_;
    workspace* work_;
    scratch_vector<scratch_vector<pair_price<Number>>> rows_;
};

} // namespace nearmatch::detail
