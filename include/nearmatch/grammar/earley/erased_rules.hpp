#pragma once

#include <nearmatch/grammar/compile/rule_endings.hpp>
#include <nearmatch/pricing/terminal_prices.hpp>

namespace nearmatch::detail {

/// The cheapest way to delete all that a rule derives. Gaps must be linear, and no price negative.
template <class = lazy>
class erased_rules {
public:
    erased_rules(const rule_network& network, const terminal_prices<double>& prices,
                 workspace& work)
        : network_(&network), prices_(&prices),
          rest_(network.states.size(), weight<double>::never(), &work),
          first_(rest_.size(), nullptr, &work) {
        while (shorten_endings(
            network, rest_, {}, [this](rule_arc each) { return over(each); },
            [this](std::size_t q, const rule_arc* first) { first_[q] = first; })) {
            work.report(32 * rest_.size(), 0, 1);
        }
    }

    /// What it costs to pass an arc without reading a symbol.
    [[nodiscard]] weight<double> over(rule_arc each) const {
        return each.calls()                               ? rest_[network_->starts[each.rule()]]
               : prices_->costs().deletions.opens.empty() ? weight<double>::never()
                                                          : prices_->deleted(each.label, 0).price;
    }

    /// The terminal that this deletes, if it is just one.
    [[nodiscard]] std::optional<std::uint32_t> only_terminal(rule_arc each) const {
        if (over(each).tie != tie::longer) {
            return std::nullopt;
        }
        while (each.calls()) {
            for (each = *first_[network_->starts[each.rule()]]; over(each).tie == 0;) {
                each = *first_[each.to];
            }
        }
        return each.label;
    }

    /// Appends the deletions that erase a label at the least cost.
    void add_steps(std::uint32_t label, std::size_t offset,
                   scratch_vector<repair_step>& steps) const {
        check_missing(over({label, 0}));
        scratch_vector<const rule_arc*> open(steps.memory());
        const rule_arc whole{label, no_state};
        for (open.push_back(&whole); !open.empty();) {
            const rule_arc* const each = open.back();
            open.pop_back();
            if (each == nullptr) {
                continue;
            }
            open.push_back(each->to == no_state ? nullptr : first_[each->to]);
            if (!each->calls()) {
                steps.push_back(
                    {offset, prices_->deleted(each->label, 0).member, operation::deletion});
            } else if (over(*each).tie != 0) {
                open.push_back(first_[network_->starts[each->rule()]]);
            }
        }
    }

private:
    const rule_network* network_;
    const terminal_prices<double>* prices_;
    /// By state: the cost to the end of its rule, and the first arc on that way, if any.
    scratch_vector<weight<double>> rest_;
    scratch_vector<const rule_arc*> first_;
};

} // namespace nearmatch::detail
