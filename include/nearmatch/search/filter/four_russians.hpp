// Wu, Manber and Myers (1995): small integer weights, several states at a time.
//
// Under the bound k a state has one of k + 2 values. The states are cut into modules of r
// neighbours, whose values make up one small number, and tables give what a symbol and the
// deletions do to that number. Only the arcs between modules are followed one by one. With r in the
// order of log n / log (k + 2), the tables take o(n) space and a text O(mn / r) time. An entry is
// computed when it is first needed.
//
// A value is a state's slack: k + 1 less its cost. So a module that is out of reach is 0.
#pragma once

#include <nearmatch/search/filter/symbol_scan.hpp>

#include <numeric>

namespace nearmatch::detail {

template <class = lazy>
class four_russians final : public symbol_scan {
    using number = std::uint16_t;
    static constexpr number unknown = 0xFFFF;

public:
    static bool serves(const relaxed_prices<>& problem) {
        return !problem.swaps() &&
               problem.automaton().size() * problem.labels() << width_of(problem) <= 1U << 22U;
    }

    /// Sizes the modules for texts of about `size` symbols.
    four_russians(const relaxed_prices<>& problem, std::size_t size, workspace& work)
        : problem_(&problem), width_(width_of(problem)), kinds_(problem.samples()), steps_(&work),
          closures_(&work), bridges_(&work), first_bridge_(&work), now_(&work), before_(&work) {
        const std::size_t states = problem.automaton().size();
        const std::size_t room = 8 * std::min<std::size_t>(size, 1U << 18U) / kinds_.size();
        while ((span_ + 1) * width_ <= 12 &&
               (states / (span_ + 1) + 1) << (span_ + 1) * width_ <= room) {
            ++span_;
        }
        bits_ = span_ * width_;
        const std::size_t modules = (states + span_ - 1) / span_;
        steps_.assign(modules * kinds_.size() << bits_, unknown);
        closures_.assign(modules << bits_, unknown);
        now_.resize(modules);
        before_.resize(modules);
        first_bridge_.resize(modules + 1);
        for (const arc& each : problem.automaton().arcs()) {
            if (each.from / span_ != each.to / span_) {
                bridges_.push_back(
                    {consumes(each.kind) ? &problem.prices(problem.label_of(each)) : nullptr,
                     place_of(each.from).shift, place_of(each.to), problem.deletion(each)});
                ++first_bridge_[each.from / span_ + 1];
            }
        }
        std::partial_sum(first_bridge_.begin(), first_bridge_.end(), first_bridge_.begin());
    }

    [[nodiscard]] bool exact() const override { return problem_->linear(); }

private:
    void clear() override {
        std::fill_n(now_.begin(), reach_, 0);
        std::fill_n(before_.begin(), std::exchange(reach_, 0), 0);
    }

    void read(const std::uint8_t* codes, std::size_t from, std::size_t to, bool starting,
              hit_list& hits) override {
        const int start = starting ? problem_->beyond() : 0;
        const place final = place_of(problem_->automaton().final());
        std::fill_n(before_.begin(), reach_, 0);
        raise({0, 0}, start);
        cross_bridges(0);
        for (std::size_t at = from; at < to && reach_ > 0; ++at) {
            const std::size_t kind = problem_->kinds()[codes[at]];
            for (std::size_t module = 0; module < reach_; ++module) {
                before_[module] = now_[module];
                number& next = steps_[(module * kinds_.size() + kind) << bits_ | now_[module]];
                next = next == unknown ? step(module, kinds_[kind], now_[module]) : next;
                now_[module] = next;
            }
            raise({0, 0}, start);
            cross_bridges(codes[at]);
            if (const int left = slack(now_[final.module], final.shift); left > 0) {
                hits.push_back({static_cast<std::uint32_t>(at + 1),
                                static_cast<std::uint8_t>(problem_->beyond() - left)});
            }
        }
    }

    struct place {
        std::size_t module;
        unsigned shift;
    };

    /// An arc from one module to another.
    struct bridge {
        const relaxed_prices<>::code_prices* prices;
        unsigned from_shift;
        place to;
        int deletion;
    };

    static unsigned width_of(const relaxed_prices<>& problem) {
        return static_cast<unsigned>(std::bit_width(unsigned{problem.beyond()}));
    }

    [[nodiscard]] place place_of(std::size_t state) const {
        return {state / span_, static_cast<unsigned>(state % span_) * width_};
    }

    [[nodiscard]] int slack(number values, unsigned shift) const {
        return static_cast<int>(unsigned{values} >> shift & ((1U << width_) - 1));
    }

    [[nodiscard]] number raised(number values, unsigned shift, int offered) const {
        return static_cast<number>(values + (std::max(offered - slack(values, shift), 0) << shift));
    }

    /// Calls `visit(arc, its source's shift, its target's shift)` for the arcs within a module.
    template <class Visit>
    void for_each_inner_arc(std::size_t module, Visit visit) const {
        const nfa& automaton = problem_->automaton();
        const std::size_t end = std::min((module + 1) * span_, automaton.size());
        for (auto state = static_cast<state_id>(module * span_); state < end; ++state) {
            for (const arc& each : automaton.from(state)) {
                if (const place to = place_of(each.to); to.module == module) {
                    visit(each, place_of(state).shift, to.shift);
                }
            }
        }
    }

    number close(std::size_t module, number values) {
        number& closed = closures_[module << bits_ | values];
        while (closed == unknown) {
            const number old = values;
            for_each_inner_arc(module, [&](const arc& each, unsigned from, unsigned to) {
                values = raised(values, to, slack(values, from) - problem_->deletion(each));
            });
            closed = values == old ? values : unknown;
        }
        return closed;
    }

    number step(std::size_t module, std::uint8_t symbol_code, number old) {
        number values = 0;
        for (unsigned shift = 0; shift < bits_; shift += width_) {
            values = raised(values, shift, slack(old, shift) - problem_->insertions()[symbol_code]);
        }
        for_each_inner_arc(module, [&](const arc& each, unsigned from, unsigned to) {
            if (consumes(each.kind)) {
                const int price = problem_->prices(problem_->label_of(each))[symbol_code];
                values = raised(values, to, slack(old, from) - price);
            }
        });
        return close(module, values);
    }

    /// Raises a state's slack to the offered one. Returns whether that was higher.
    bool raise(place at, int offered) {
        if (offered <= slack(now_[at.module], at.shift)) {
            return false;
        }
        now_[at.module] = close(at.module, raised(now_[at.module], at.shift, offered));
        reach_ = std::max(reach_, at.module + 1);
        return true;
    }

    void cross_bridges(std::uint8_t symbol_code) {
        for (std::size_t module = 0; module < reach_;) {
            std::size_t next = module + 1;
            const std::size_t end = (now_[module] | before_[module]) == 0 ? 0 : first_bridge_[next];
            for (std::size_t k = first_bridge_[module]; k < end; ++k) {
                const bridge& each = bridges_[k];
                int offered = slack(now_[module], each.from_shift) - each.deletion;
                if (each.prices != nullptr) {
                    offered = std::max(offered, slack(before_[module], each.from_shift) -
                                                    (*each.prices)[symbol_code]);
                }
                next = raise(each.to, offered) ? std::min(next, each.to.module) : next;
            }
            module = next;
        }
        for (; reach_ > 0 && now_[reach_ - 1] == 0; --reach_) {
            before_[reach_ - 1] = 0;
        }
    }

    const relaxed_prices<>* problem_;
    /// The bits of a value, the states of a module, and the bits of a module.
    unsigned width_;
    unsigned span_ = 1;
    unsigned bits_ = 0;
    /// One code of each kind; the codes of a kind share their tables.
    span<const std::uint8_t> kinds_;
    /// The lazy tables: `steps_` by module, kind and values, and `closures_` by module and values.
    scratch_vector<number> steps_;
    scratch_vector<number> closures_;
    scratch_vector<bridge> bridges_;
    scratch_vector<std::size_t> first_bridge_;
    /// The modules' values after and before the symbol. Both are 0 from the module `reach_` on.
    scratch_vector<number> now_;
    scratch_vector<number> before_;
    std::size_t reach_ = 0;
};

} // namespace nearmatch::detail
