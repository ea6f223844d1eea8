#include "support/grammar_subject.hpp"

#include "support/borrowed.hpp"
#include "support/regular_subject.hpp"
#include "support/subject_of.hpp"

#include <cmath>
#include <cstdint>

namespace nm = nearmatch;

namespace support {
namespace {

template <class Costs>
class grammar_subject_of final : public grammar_subject {
public:
    explicit grammar_subject_of(Costs costs) : costs_(std::move(costs)) {}

    [[nodiscard]] double distance(const nm::grammar& pattern, std::string_view text, double bound,
                                  const nm::options& settings) const override {
        const auto cost = nm::distance(pattern, text, bound, costs_, settings);
        return cost ? static_cast<double>(*cost) : reference::never;
    }

    [[nodiscard]] std::vector<grammar_alignment>
    repairs(const nm::grammar& pattern, std::string_view text, std::size_t count, double bound,
            const nm::options& settings) const override {
        std::vector<grammar_alignment> all;
        for (const auto& a : nm::repairs(pattern, text, count, bound, costs_, settings)) {
            all.push_back({{static_cast<double>(a.cost), a.pattern_begin, a.pattern_end,
                            a.text_begin, a.text_end, a.pattern_string, a.text_string, a.runs},
                           a.tree});
        }
        return all;
    }

    [[nodiscard]] occurrences search(const nm::grammar& pattern, std::string_view text,
                                     double bound, bool all_ends, std::size_t chunk,
                                     const nm::options& settings) const override {
        return search_with(costs_, pattern, text, bound, all_ends, chunk, settings);
    }

    [[nodiscard]] std::optional<nm::alignment<double>>
    nearest_pair(const language& first, const std::optional<language>& second,
                 double bound) const override {
        const auto* finite = std::get_if<nm::automaton>(&first);
        const auto found =
            !second ? nm::inner_align(*finite, bound, costs_)
            : finite == nullptr
                ? nm::align(std::get<nm::grammar>(first), std::get<nm::automaton>(*second), bound,
                            costs_)
                : std::visit(
                      [&](const auto& other) { return nm::align(*finite, other, bound, costs_); },
                      *second);
        if (!found) {
            return std::nullopt;
        }
        const auto a = found->expand();
        return nm::alignment<double>{static_cast<double>(a.cost),
                                     0,
                                     a.pattern_end,
                                     0,
                                     a.text_end,
                                     a.pattern_string,
                                     a.text_string,
                                     a.runs};
    }

private:
    Costs costs_;
};

template <class Number>
auto to_function(const reference::gap& gap) {
    return nm::shaped_gap{
        [function = gap.by_length](std::size_t h) { return static_cast<Number>(function(h)); },
        nm::gap_shape::concave};
}

template <class Number>
grammar_pointer in_numbers(const reference::costs& model) {
    const auto with = [&](const auto& insertion, const auto& deletion) -> grammar_pointer {
        const nm::edit_cost costs{to_pairs<Number>(model, true), insertion, deletion};
        return std::make_unique<grammar_subject_of<std::remove_const_t<decltype(costs)>>>(costs);
    };
    if (model.insertion.by_length) {
        return with(to_function<Number>(model.insertion), to_function<Number>(model.deletion));
    }
    if constexpr (std::floating_point<Number>) {
        if (model.deletion.by_length) {
            return with(to_lines<Number>(model.insertion, true),
                        to_function<Number>(model.deletion));
        }
    }
    return with(to_lines<Number>(model.insertion, true), to_lines<Number>(model.deletion, true));
}

/// Its steps shrink from `first` to `last`. Times 2^41, the sums need more than a `double`.
grammar_pointer whole_concave_subject(generator& random) {
    const double factor = random.one_in(4) ? 0x1p41 : 1;
    std::string name = "whole concave times " + std::to_string(factor);
    const auto draw = [&] {
        const double open = random.pick({0, 0, 2, 5});
        const double first = random.between(1, 7);
        const double last = factor > 1 ? 0 : random.pick({1, 1, 1, 0, -99});
        name += " open " + std::to_string(open) + " steps " + std::to_string(first) + " to " +
                std::to_string(last);
        // The reference sees a fall only if it is steep.
        const double steep = factor * (last < 0 ? 4 : 1);
        return reference::gap{{}, [=](std::size_t length) {
                                  const auto h = static_cast<double>(length);
                                  const double bent = std::min(h, first - last);
                                  return steep * (open + bent * first - bent * (bent - 1) / 2 +
                                                  (h - bent) * last);
                              }};
    };
    const double mismatch = factor * random.pick({2, 6, 20});
    const reference::costs model{[=](char a, char b) { return a == b ? 0 : mismatch; }, draw(),
                                 draw()};
    return grammar_twin(model, name + " mismatch " + std::to_string(mismatch), 1);
}

} // namespace

grammar_pointer grammar_twin(const reference::costs& model, const std::string& name, double grain) {
    grammar_pointer made = grain == 1 ? in_numbers<std::int64_t>(model) : in_numbers<double>(model);
    made->definition = model;
    made->name = name;
    made->grain = grain;
    return made;
}

grammar_pointer any_grammar_subject(generator& random) {
    const auto twin = [](const auto& model) {
        return grammar_twin(model->definition, model->name, model->grain);
    };
    switch (random.below(8)) {
    case 0:
    case 1:
        return twin(unit_subject());
    case 2:
    case 3:
        return twin(filterable_subject(random));
    case 4:
        return twin(concave_subject(random));
    case 5:
        return whole_concave_subject(random);
    default:
        return twin(line_subject(random));
    }
}

} // namespace support
