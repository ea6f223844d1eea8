#include "support/regular_subject.hpp"

#include "support/borrowed.hpp"
#include "support/subject_of.hpp"

#include <cmath>
#include <cstdint>
#include <functional>

namespace nm = nearmatch;

namespace support {
namespace {

template <class Costs>
class regular_subject_of final : public regular_subject {
public:
    explicit regular_subject_of(Costs costs) : costs_(std::move(costs)) {}

    [[nodiscard]] double distance(const regular& pattern, std::string_view text, double bound,
                                  const nm::options& settings) const override {
        const auto cost = std::visit(
            [&](const auto& p) { return nm::distance(p, text, bound, costs_, settings); }, pattern);
        return cost ? static_cast<double>(*cost) : reference::never;
    }

    [[nodiscard]] std::optional<regular_alignment>
    align(const regular& pattern, std::string_view text, double bound,
          const nm::options& settings) const override {
        const auto found = std::visit(
            [&](const auto& p) { return nm::align(p, text, bound, costs_, settings); }, pattern);
        return found ? std::optional(plain(*found)) : std::nullopt;
    }

    [[nodiscard]] regular_alignment align_match(const regular& pattern, std::string_view text,
                                                const reference::occurrence& found,
                                                const nm::options& settings) const override {
        const nm::match<double> match{found.begin, found.end, found.cost};
        return plain(std::visit(
            [&](const auto& p) { return nm::align_match(p, text, match, costs_, settings); },
            pattern));
    }

    [[nodiscard]] occurrences search(const regular& pattern, std::string_view text, double bound,
                                     bool all_ends, std::size_t chunk,
                                     const nm::options& settings) const override {
        if (const auto* expression = std::get_if<nm::regex>(&pattern)) {
            return search_with(costs_, *expression, text, bound, all_ends, chunk, settings);
        }
        if (const auto* machine = std::get_if<nm::automaton>(&pattern)) {
            return search_with(costs_, *machine, text, bound, all_ends, chunk, settings);
        }
        return search_with(costs_, std::get<nm::motif_chain>(pattern), text, bound, all_ends, chunk,
                           settings);
    }

    [[nodiscard]] std::vector<occurrences> search_set(const nm::pattern_set<nm::regex>& patterns,
                                                      std::string_view text, double bound,
                                                      bool all_ends,
                                                      const nm::options& settings) const override {
        return search_set_with(costs_, patterns, text, bound, all_ends, settings);
    }

private:
    static regular_alignment plain(const nm::regular_alignment<nm::cost_t<Costs>>& a) {
        return {{static_cast<double>(a.cost), a.pattern_begin, a.pattern_end, a.text_begin,
                 a.text_end, a.pattern_string, a.text_string, a.runs},
                a.groups,
                a.group_names};
    }

    Costs costs_;
};

template <class Costs>
regular_pointer make_regular(Costs costs, reference::costs definition, std::string name,
                             double grain) {
    regular_pointer made = std::make_unique<regular_subject_of<Costs>>(std::move(costs));
    made->definition = std::move(definition);
    made->name = std::move(name);
    made->grain = grain;
    return made;
}

template <class Number>
regular_pointer of_lines(const reference::costs& model, const std::string& name, double grain,
                         bool declares) {
    return make_regular(
        nm::with_transposition{nm::edit_cost{to_pairs<Number>(model, declares),
                                             to_lines<Number>(model.insertion, declares),
                                             to_lines<Number>(model.deletion, declares)},
                               nm::transposition{to_price<Number>(model.transposition)}},
        model, name + (declares ? " declared" : ""), grain);
}

std::function<double(std::size_t)> draw_concave(generator& random, std::string& name) {
    const double open = random.pick({0, 1, 3, 6, -2});
    const std::size_t kind = random.below(6);
    name += " function " + std::to_string(kind) + " open " + std::to_string(open);
    return [=](std::size_t length) {
        const auto h = static_cast<double>(length);
        const std::array shapes{
            2 * std::log(h), std::sqrt(h), std::min({3 * h, 4 + h, 14.0}), h * (9 - h), h, 1.0};
        return open + shapes.at(kind);
    };
}

} // namespace

regular_pointer regular_unit_subject() {
    return make_regular(nm::unit_cost{}, unit_subject()->definition, "unit", 1);
}

regular_pointer regular_typing_subject() {
    return make_regular(nm::transposition_cost{}, typing_subject()->definition, "transposition", 1);
}

regular_pointer filterable_subject(generator& random, double swap) {
    const auto draw = [&](unsigned forbidden) {
        const int low = random.pick({1, 1, 1, 2, 3, 0});
        return scattered{low, low + random.pick({0, 0, 2, 9}), random.between(0U, 999U),
                         random.one_in(4) ? forbidden : 0};
    };
    const std::array prices{draw(3), draw(2), draw(2)};
    const double open = random.pick({0, 0, 0, 0, 2});
    const double factor = random.pick({1.0, 1.0, 7.0, 0.25});
    const auto side = [&](const scattered& extend) {
        return reference::gap{{{factor * open, [=](char s) {
                                    return factor * extend.at(static_cast<unsigned>(s));
                                }}}};
    };
    reference::costs model{
        [=](char a, char b) {
            return a == b ? 0 : factor * prices[0].at(static_cast<unsigned>(a * 256 + b));
        },
        side(prices[1]), side(prices[2])};
    model.transposition = swap * factor;
    const std::string name = "filterable, swap " + std::to_string(swap) + prices[0].name() +
                             prices[1].name() + prices[2].name() + " open " + std::to_string(open) +
                             " times " + std::to_string(factor);
    return factor < 1 ? of_lines<double>(model, name, factor, true)
                      : of_lines<std::int64_t>(model, name, factor, true);
}

regular_pointer regular_twin(const subject& model, generator& random) {
    const bool declares = random.one_in(2);
    return model.grain == 1 ? of_lines<std::int64_t>(model.definition, model.name, 1, declares)
                            : of_lines<double>(model.definition, model.name, model.grain, declares);
}

regular_pointer concave_subject(generator& random) {
    const double match = random.pick({0, 0, 0, -1});
    const double mismatch = random.pick({1.0, 2.0, 4.0, 9.0, reference::never});
    std::string name = "concave, pairs " + std::to_string(match) + " " + std::to_string(mismatch);
    reference::costs model{[=](char a, char b) { return a == b ? match : mismatch; }, {}, {}};
    model.deletion.by_length = draw_concave(random, name);
    const auto with = [&](const auto& insertion) {
        return make_regular(
            nm::edit_cost{to_pairs<double>(model, true), insertion,
                          nm::shaped_gap{model.deletion.by_length, nm::gap_shape::concave}},
            model, name, 0);
    };
    if (random.one_in(4)) {
        model.insertion.lines = {{random.pick({0.0, 2.0, -1.0}), [](char) { return 1.0; }}};
        name += " and insertions open at " + std::to_string(model.insertion.lines[0].open);
        return with(to_lines<double>(model.insertion, true));
    }
    model.insertion.by_length = draw_concave(random, name);
    return with(nm::shaped_gap{model.insertion.by_length, nm::gap_shape::concave});
}

} // namespace support
