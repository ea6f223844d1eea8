#include "reference/blocks.hpp"
#include "reference/strings.hpp"
#include "support/borrowed.hpp"
#include "support/catch.hpp"
#include "support/faults.hpp"

#include <nearmatch/blocks.hpp>

#include <map>
#include <set>

namespace nm = nearmatch;
using namespace support;

namespace {

using matching = nm::block_matching<double>;
using block_prices = std::function<double(reference::part, reference::part)>;
using block_solver = std::function<matching(const nm::block_options&, const nm::options&)>;

reference::block_rule rule_of(nm::block_kind kind) {
    using enum nm::block_kind;
    return {kind == cover || kind == partition, kind == disjoint || kind == partition};
}

nm::block_options constraints(int number) {
    return {static_cast<nm::block_kind>(number / 4 % 4), static_cast<nm::block_kind>(number % 4)};
}

/// Holds the trace to its constraints, and prices it again.
void check_trace(const matching& found, std::size_t m, std::size_t n, const block_prices& dist,
                 const nm::block_options& rules) {
    std::set<std::array<std::size_t, 4>> seen;
    std::array uses{std::vector<int>(m), std::vector<int>(n)};
    double sum = 0;
    double magnitude = 0;
    bool valid = true;
    for (const auto& [a, b, cost, aligned] : found.blocks) {
        valid = valid && a.begin < a.end && b.begin < b.end &&
                seen.insert({a.begin, a.end, b.begin, b.end}).second &&
                close(cost, dist({a.begin, a.end}, {b.begin, b.end}));
        for (std::size_t side = 0; side < 2; ++side) {
            for (std::size_t at = (side == 0 ? a : b).begin; at < (side == 0 ? a : b).end; ++at) {
                ++uses[side].at(at);
            }
        }
        sum += cost;
        magnitude += std::abs(cost);
    }
    for (std::size_t side = 0; side < 2; ++side) {
        const reference::block_rule rule = rule_of(side == 0 ? rules.pattern : rules.text);
        for (const int count : uses[side]) {
            valid = valid && (count > 0 || !rule.covers) && (count < 2 || !rule.disjoint);
        }
    }
    REQUIRE(valid);
    // Where large costs cancel, this sum is less exact than the library's sum of decimals.
    REQUIRE(std::abs(sum - found.cost) <= 1e-13 * magnitude);
}

/// Returns whether a small budget left the optimum unproved.
bool check_blocks(const block_solver& solve, std::size_t m, std::size_t n, const block_prices& dist,
                  nm::block_options rules) {
    const double wanted =
        reference::block_distance(m, n, dist, rule_of(rules.pattern), rule_of(rules.text));
    CAPTURE(m, n, rules.pattern, rules.text, wanted);
    if (wanted == reference::never) {
        REQUIRE_THROWS_AS(solve(rules, {}), nm::no_answer_error);
        return false;
    }
    for (const nm::engine engine : {nm::engine::automatic, nm::engine::cubic}) {
        const matching found = solve(rules, {.engine = engine});
        CAPTURE(engine, found.cost);
        check_trace(found, m, n, dist, rules);
        REQUIRE((found.optimal && close(found.cost, wanted) && found.lower_bound == found.cost));
    }
    rules.budget = 0;
    try {
        const matching found = solve(rules, {});
        check_trace(found, m, n, dist, rules);
        REQUIRE(
            (found.lower_bound <= wanted + 1e-9 && (!found.optimal || close(found.cost, wanted))));
        return !found.optimal;
    } catch (const nm::limit_error&) {
        return true;
    }
}

block_solver solver_for(const reference::costs& model, double charge, const std::string& a,
                        const std::string& b) {
    const auto with = [&](const auto& insertion, const auto& deletion) -> block_solver {
        const nm::block_cost dist{
            charge, nm::edit_cost{to_pairs<double>(model, true), insertion, deletion}};
        return [=](const nm::block_options& rules, const nm::options& how) {
            return nm::block_edit(a, b, dist, rules, how);
        };
    };
    const auto function = [](const reference::gap& gap) {
        return std::function<double(std::size_t)>(
            [gap](std::size_t h) { return gap(std::string(h, 'a')); });
    };
    return model.insertion.by_length ? with(function(model.insertion), function(model.deletion))
                                     : with(to_lines<double>(model.insertion, true),
                                            to_lines<double>(model.deletion, true));
}

/// Any lines, or a function on both sides.
subject_pointer block_subject(generator& random) {
    for (;;) {
        subject_pointer model = random.one_in(4)   ? unit_subject()
                                : random.one_in(4) ? function_subject(random)
                                                   : line_subject(random);
        if (!model->definition.insertion.by_length == !model->definition.deletion.by_length) {
            return model;
        }
    }
}

block_prices edit_prices(const reference::costs& model, double charge, const std::string& a,
                         const std::string& b) {
    return [=](reference::part x, reference::part y) {
        return charge + reference::distance(a.substr(x.begin, x.end - x.begin),
                                            b.substr(y.begin, y.end - y.begin), model,
                                            reference::mode::global);
    };
}

} // namespace

TEST_CASE("all pairs of constraints agree with brute force under any prices of blocks") {
    generator random(91);
    int unproved = 0;
    for (int round = 0; round < 1600; ++round) {
        CAPTURE(round);
        const std::size_t m = random.below(7);
        const std::size_t n = random.below(7);
        const int lowest = random.pick({-9, -1, 0, 1});
        const double unit = random.pick({1.0, 3.0, 0.37});
        const auto gaps = random.pick<std::size_t>({1000, 3, 1});
        std::map<std::array<std::size_t, 4>, double> drawn;
        const block_prices dist = [&](reference::part a, reference::part b) {
            const auto [found, added] =
                drawn.try_emplace({a.begin, a.end, b.begin, b.end}, reference::never);
            if (added && (!random.one_in(gaps) || random.one_in(8))) {
                found->second =
                    unit *
                    (random.between(lowest, 12) *
                     (random.one_in(2) ? 1.0
                                       : static_cast<double>(a.end - a.begin + b.end - b.begin)));
            }
            return found->second;
        };
        const block_solver solve = [&](const nm::block_options& rules, const nm::options& how) {
            const auto function = [&](nm::block_span a, nm::block_span b) {
                return dist({a.begin, a.end}, {b.begin, b.end});
            };
            return nm::block_edit(std::string(m, 'a'), std::string(n, 'b'), function, rules, how);
        };
        unproved += check_blocks(solve, m, n, dist, constraints(round)) ? 1 : 0;
    }
    CHECK(unproved > 100);
}

TEST_CASE("and under every cost model, with a charge of either sign") {
    generator random(92);
    for (int round = 0; round < 1600; ++round) {
        const auto model = block_subject(random);
        const std::string a = random.text(random.below(6), "abc");
        const std::string b = random.text(random.below(6), "abc");
        const double charge = random.pick({1.0, 1.0, 0.0, 4.0, 0.5, 0.3, -1.0});
        CAPTURE(round, model->name, a, b, charge);
        const block_solver solve = solver_for(model->definition, charge, a, b);
        check_blocks(solve, a.size(), b.size(), edit_prices(model->definition, charge, a, b),
                     constraints(round));
        if (!a.empty() && !b.empty()) {
            for (const auto& each : solve({nm::block_kind::disjoint}, {}).blocks) {
                REQUIRE(
                    replay_fault(each.alignment, a, b, model->definition, nm::mode::local).empty());
            }
        }
    }
}

TEST_CASE("the jump recurrence agrees with the table of cheapest pairs on longer strings") {
    generator random(93);
    int on_lanes = 0;
    for (int round = 0; round < 150; ++round) {
        const auto model = block_subject(random);
        const std::string b = random.text(1 + random.below(90), "abcd");
        const std::size_t cut = random.below(b.size());
        const std::string a = random.mutate(b.substr(cut) + b.substr(0, cut), 15, "abcd") + 'a';
        const double charge = random.pick({1.0, 6.0, 20.0, 2.5, 0.3});
        const nm::block_options rules = constraints(random.pick({2, 3, 8, 12}));
        CAPTURE(round, model->name, a, b, charge, rules.pattern, rules.text);
        const auto attempt = [&](const nm::options& how) -> std::optional<matching> {
            try {
                return solver_for(model->definition, charge, a, b)(rules, how);
            } catch (const nm::no_answer_error&) {
                return matching{reference::never, 0, true, {}};
            } catch (const nm::argument_error&) {
                return std::nullopt;
            }
        };
        const double wanted = attempt({.engine = nm::engine::cubic}).value().cost;
        const matching plain = attempt({.engine = nm::engine::sweep}).value();
        REQUIRE(close(plain.cost, wanted));
        if (wanted < reference::never) {
            check_trace(plain, a.size(), b.size(), edit_prices(model->definition, charge, a, b),
                        rules);
        }
        for (const auto instructions : {nm::instruction_set::baseline, nm::instruction_set::avx2,
                                        nm::instruction_set::avx512}) {
            if (const auto found =
                    attempt({.engine = nm::engine::lanes, .instructions = instructions})) {
                REQUIRE(found->cost == plain.cost);
                REQUIRE(std::equal(found->blocks.begin(), found->blocks.end(), plain.blocks.begin(),
                                   plain.blocks.end(), [](const auto& x, const auto& y) {
                                       return x.pattern == y.pattern && x.text == y.text;
                                   }));
                ++on_lanes;
            }
        }
    }
    CHECK(on_lanes > 90);
}

TEST_CASE("a budget that ends within the search leaves a valid matching and a true bound") {
    generator random(94);
    const reference::costs unit = unit_subject()->definition;
    int unproved = 0;
    for (int round = 0; round < 30; ++round) {
        const std::string a = random.text(10, "abcd");
        const std::string b = random.text(12, "abcd");
        // With a small charge many matchings nearly tie, which makes the proof long.
        constexpr double charge = 0.25;
        const block_solver solve = solver_for(unit, charge, a, b);
        nm::block_options rules = constraints(random.pick({5, 7, 15, 15}));
        CAPTURE(a, b, rules.pattern, rules.text);
        const matching best = solve(rules, {});
        rules.budget = 1100000;
        const matching found = solve(rules, {});
        check_trace(found, a.size(), b.size(), edit_prices(unit, charge, a, b), rules);
        REQUIRE((best.optimal && found.lower_bound <= best.cost && best.cost <= found.cost));
        REQUIRE(found.optimal == (found.lower_bound == found.cost));
        unproved += found.optimal ? 0 : 1;
    }
    CHECK(unproved > 0);
}
