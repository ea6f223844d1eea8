#include "support/subject_of.hpp"

#include <cmath>
#include <functional>

namespace nm = nearmatch;

namespace support {
namespace {

struct drawn_gap {
    nm::shaped_gap<std::function<double(std::size_t)>> policy;
    bool exact;
};

drawn_gap draw_function(generator& random, std::string& name) {
    using enum nm::gap_shape;
    const double open = random.pick({0, 1, 3, 6, -2});
    const std::size_t kind = random.below(10);
    const scattered noise{random.pick({0, 1, -2}), 9, random.between(0U, 999U),
                          random.pick({0U, 4U})};
    name +=
        " function " + std::to_string(kind) + " open " + std::to_string(open) + " " + noise.name();
    const auto with = [open](auto g, nm::gap_shape shape, bool exact = true) {
        return drawn_gap{{[=](std::size_t h) { return open + g(static_cast<double>(h)); }, shape},
                         exact};
    };
    switch (kind) {
    case 0:
        return with([](double h) { return 2 * std::log(h); }, concave, false);
    case 1:
        return with([](double h) { return std::sqrt(h); }, concave, false);
    case 2:
        return with([](double h) { return std::min({3 * h, 4 + h, 14.0}); }, concave);
    case 3:
        return with([](double h) { return h * (9 - h); }, concave);
    case 4:
        return with([](double h) { return h * h; }, convex);
    case 5:
        return with([](double h) { return std::max({0.0, 3 - h, 2 * h - 8}); }, convex);
    case 6:
        return with([](double h) { return h > 3 ? reference::never : h; }, convex);
    case 7:
        return with([](double h) { return h; }, random.pick({concave, convex}));
    case 8:
        return with([](double h) { return std::pow(h, 1.5) / 3; }, convex, false);
    default:
        return with([=](double h) { return noise.at(static_cast<unsigned>(h)); }, arbitrary);
    }
}

template <class Insertion>
subject_pointer with_insertions(generator& random, Insertion policy, reference::gap definition,
                                bool exact, std::string name) {
    const double match = random.pick({0, 0, -1, -3});
    const double mismatch = random.pick({1.0, 2.0, 4.0, 9.0, reference::never});
    name += " pairs " + std::to_string(match) + " " + std::to_string(mismatch);
    const drawn_gap deletion = draw_function(random, name);
    return make_subject(nm::edit_cost{nm::substitution{mismatch, nm::match_cost{match}},
                                      std::move(policy), deletion.policy},
                        {[=](char a, char b) { return a == b ? match : mismatch; },
                         std::move(definition),
                         {.by_length = deletion.policy.function}},
                        name, exact && deletion.exact ? 1 : 0);
}

} // namespace

subject_pointer function_subject(generator& random) {
    std::string name = "functions";
    const drawn_gap insertion = draw_function(random, name);
    return with_insertions(random, insertion.policy, {.by_length = insertion.policy.function},
                           insertion.exact, name);
}

subject_pointer mixed_subject(generator& random) {
    const double open = random.pick({0, 2, -1});
    return with_insertions(random, nm::gap_line{open, 1.0}, {{{open, [](char) { return 1.0; }}}},
                           true, "mixed " + std::to_string(open));
}

subject_pointer any_subject(generator& random) {
    if (random.one_in(3)) {
        return random.one_in(5) ? mixed_subject(random) : function_subject(random);
    }
    return random.one_in(8) ? unit_subject() : line_subject(random);
}

} // namespace support
