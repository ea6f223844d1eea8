// Wu and Manber (1992), over Glushkov's automaton: unit costs, with one word per number of edits.
//
// Bit 0 is the start, and each further bit an arc that takes a symbol. R[e] holds those that an
// alignment with at most e edits has just passed, and follow(R) the arcs that can come next. After
// the symbol c:
//
//     R'[e] = follow(R[e]) & equal[c]                 a match
//           | follow(R[e-1]) & substitutable[c]       a substitution
//           | R[e-1], if c can be inserted            an insertion
//           | follow(R'[e-1]) & deletable             a deletion
//           | R'[e-1]
//           | follow(R[e] & equal[c]) & equal[b]    the second half of a swap, after the symbol b
//
// `follow` is looked up a byte at a time. A text takes O(kn m / 8) steps.
#pragma once

#include <nearmatch/automata/filter/counter_problem.hpp>
#include <nearmatch/simd/target.hpp>

namespace nearmatch::detail {

template <class = lazy>
class wu_manber final : public counter_scan {
    using word = std::uint64_t;
    static constexpr std::size_t most_levels = 32;

public:
    /// Whether the pattern has at most 63 symbols, and every edit costs 1 or is ruled out.
    static bool serves(const counter_problem<>& problem) {
        const auto arcs = problem.automaton().arcs();
        const auto plain = [&](int price) { return price <= 1 || price == problem.beyond(); };
        std::size_t symbols = 0;
        for (const arc& each : arcs) {
            if (consumes(each.kind) && (++symbols > 63 || !plain(problem.deletion(each)))) {
                return false;
            }
        }
        for (std::size_t label = 0; label <= problem.labels(); ++label) {
            if (!std::all_of(problem.prices(label).begin(), problem.prices(label).end(), plain)) {
                return false;
            }
        }
        return arcs.size() < 1024 && problem.beyond() <= most_levels &&
               problem.least_insertion() > 0 && problem.least_deletion() > 0;
    }

    wu_manber(const counter_problem<>& problem, workspace& work)
        : levels_(problem.beyond()), swaps_(problem.swaps()), masks_(problem.codes(), &work),
          follow_(&work) {
        const nfa& automaton = problem.automaton();
        scratch_vector<word> bit_of(automaton.arcs().size(), &work);
        scratch_vector<state_id> targets(1, 0, &work);
        for (std::size_t k = 0; k < bit_of.size(); ++k) {
            if (const arc& each = automaton.arcs()[k]; consumes(each.kind)) {
                bit_of[k] = word{1} << targets.size();
                targets.push_back(each.to);
                add_masks(problem, each, bit_of[k]);
            }
        }
        for (std::size_t symbol_code = 0; symbol_code < masks_.size(); ++symbol_code) {
            masks_[symbol_code].insertable = problem.insertions()[symbol_code] == 1 ? ~word{0} : 0;
        }

        follow_.resize((targets.size() + 7) / 8);
        for (std::size_t bit = 0; bit < targets.size(); ++bit) {
            word next = 0;
            const bool final =
                for_each_next_symbol(automaton, targets[bit], work, [&](const arc& a) {
                    next |= bit_of[static_cast<std::size_t>(&a - automaton.arcs().data())];
                });
            finals_ |= final ? word{1} << bit : 0;
            std::array<word, 256>& table = follow_[bit / 8];
            const std::size_t own = std::size_t{1} << bit % 8;
            for (std::size_t lower = 0; lower < own; ++lower) {
                table[own + lower] = table[lower] | next;
            }
        }
    }

    void clear() override { now_ = {}; }

    void read(const std::uint8_t* codes, std::size_t from, std::size_t to, bool starting,
              hit_list& hits) override {
        if (starting) {
            word below = 1;
            for (std::size_t e = 0; e < levels_; ++e) {
                now_[e].passed |= below;
                now_[e].next = follow<8>(now_[e].passed);
                below = now_[e].passed | (now_[e].next & deletable_);
            }
        }
        const word start = starting ? 1 : 0;
        follow_.size() <= 2   ? run<2>(codes, from, to, start, hits)
        : follow_.size() <= 4 ? run<4>(codes, from, to, start, hits)
                              : run<8>(codes, from, to, start, hits);
    }

private:
    struct code_masks {
        word equal = 0;
        word substitutable = 0;
        word insertable = 0;
    };

    struct level {
        word passed = 0;
        word next = 0;
    };

    void add_masks(const counter_problem<>& problem, const arc& taken, word bit) {
        const auto& prices = problem.prices(problem.label_of(taken));
        for (std::size_t symbol_code = 0; symbol_code < masks_.size(); ++symbol_code) {
            masks_[symbol_code].equal |= prices[symbol_code] == 0 ? bit : 0;
            masks_[symbol_code].substitutable |= prices[symbol_code] == 1 ? bit : 0;
        }
        deletable_ |= problem.deletion(taken) == 1 ? bit : 0;
    }

    template <std::size_t MostBytes>
    [[nodiscard]] word follow(word passed) const {
        word next = 0;
        NEARMATCH_UNROLL
        for (std::size_t k = 0; k < MostBytes; ++k) {
            next |= k < follow_.size() ? follow_[k][passed >> 8 * k & 0xFFU] : 0;
        }
        return next;
    }

    template <std::size_t MostBytes>
    void run(const std::uint8_t* codes, std::size_t at, std::size_t to, word start,
             hit_list& hits) {
        const std::size_t levels = levels_;
        for (; at < to && now_[levels - 1].passed != 0; ++at) {
            const code_masks masks = masks_[codes[at]];
            word below = start;
            for (std::size_t e = 0; e < levels; ++e) {
                const level old = now_[e];
                word passed = (old.next & masks.equal) | below;
                if (swaps_ && (old.passed & masks.equal) != 0) {
                    passed |= follow<MostBytes>(old.passed & masks.equal) & last_equal_;
                }
                const word next = follow<MostBytes>(passed);
                now_[e] = {passed, next};
                below = (old.next & masks.substitutable) | (old.passed & masks.insertable) |
                        (next & deletable_) | passed;
            }
            last_equal_ = masks.equal;
            if ((now_[levels - 1].passed & finals_) != 0) {
                std::uint8_t cost = 0;
                while ((now_[cost].passed & finals_) == 0) {
                    ++cost;
                }
                hits.push_back({static_cast<std::uint32_t>(at + 1), cost});
            }
        }
    }

    std::size_t levels_;
    bool swaps_;
    word last_equal_ = 0;
    scratch_vector<code_masks> masks_;
    scratch_vector<std::array<word, 256>> follow_;
    word deletable_ = 0;
    word finals_ = 0;
    std::array<level, most_levels> now_{};
};

} // namespace nearmatch::detail
