#include "support/subject_of.hpp"

#include <cstdint>
#include <functional>

namespace nm = nearmatch;

namespace support {
namespace {

using whole = std::optional<std::int64_t>;

whole to_whole(double price) {
    return price < reference::never ? whole(static_cast<std::int64_t>(price)) : nm::forbidden;
}

reference::line constant_line(double open, double extend) {
    return {open, [extend](char) { return extend; }};
}

std::function<double(char, char)> two_prices(double match, double mismatch) {
    return [=](char a, char b) { return a == b ? match : mismatch; };
}

/// Mostly one line with an ordinary opening price, as the fast engines need.
std::vector<double> draw_opens(generator& random) {
    std::vector<double> opens(random.pick<std::size_t>({1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 3, 0}));
    for (double& open : opens) {
        open = random.pick({0, 0, 0, 1, 2, 3, 6, 11, 24, -1, -3});
    }
    return opens;
}

/// Prices per pair and per symbol, as the reference takes them.
reference::costs draw_table(generator& random, double factor, std::string& name) {
    const auto salt = [&] { return random.between(0U, 999U); };
    const scattered equal{random.pick({0, 0, -1, -5}), 0, salt()};
    const int least = random.pick({1, 1, 0, -2, 4});
    const scattered unequal{least, least + random.pick({0, 0, 1, 4, 300}), salt(),
                            random.pick({0U, 0U, 0U, 3U})};
    // Sometimes letters match in classes, as under case folding, or in no classes at all.
    const unsigned classes = random.pick({256U, 256U, 256U, 3U, 0U});
    name += " classes " + std::to_string(classes) + " equal " + equal.name() + " unequal " +
            unequal.name();

    reference::costs model;
    model.pair = [=](char x, char y) {
        const unsigned a = static_cast<unsigned char>(x);
        const unsigned b = static_cast<unsigned char>(y);
        const bool match = classes == 0 ? (a & b & 7U) != 0 : a % classes == b % classes;
        return factor * (match ? equal.at(a) : unequal.at(a * 256 + b));
    };
    std::vector<double> opens = draw_opens(random);
    for (reference::gap* side : {&model.insertion, &model.deletion}) {
        opens = random.one_in(6) ? draw_opens(random) : opens;
        for (const double open : opens) {
            const int low = random.pick({1, 1, 1, 1, 2, 2, 4, 0, -1});
            const scattered extend{low, low + random.pick({0, 0, 2}), salt(),
                                   random.one_in(12) ? 3U : 0U};
            side->lines.push_back({factor * open, [=](char s) {
                                       return factor * extend.at(static_cast<unsigned char>(s));
                                   }});
            name += " line " + std::to_string(open) + " " + extend.name();
        }
        name += ";";
    }
    return model;
}

template <class Price, class Convert>
auto to_library(const reference::costs& model, Convert convert) {
    using extend = std::function<Price(char32_t)>;
    const auto side = [&](const reference::gap& gap) {
        std::vector<nm::gap_line<Price, extend>> lines;
        for (const reference::line& line : gap.lines) {
            lines.push_back({convert(line.open), [=](char32_t s) {
                                 return convert(line.extend(static_cast<char>(s)));
                             }});
        }
        return nm::piecewise_gap<Price, extend>(lines);
    };
    const auto pair = [=](char32_t a, char32_t b) {
        return convert(model.pair(static_cast<char>(a), static_cast<char>(b)));
    };
    return nm::with_transposition{nm::edit_cost{pair, side(model.insertion), side(model.deletion)},
                                  nm::transposition{convert(model.transposition)}};
}

} // namespace

subject_pointer unit_subject() {
    const reference::gap gap{{constant_line(0, 1)}};
    return make_subject(nm::unit_cost{}, {two_prices(0, 1), gap, gap}, "unit");
}

subject_pointer typing_subject() {
    reference::costs model = unit_subject()->definition;
    model.transposition = 1;
    return make_subject(nm::transposition_cost{}, model, "transposition");
}

subject_pointer uniform_subject(generator& random, double swap) {
    const double factor = random.pick({1, 1, 1, 1, 1, 1, 3, 50, 10000000});
    const double match = factor * random.pick({0, 0, 0, -1, -2, -5, 1});
    const double mismatch =
        factor * random.pick({1.0, 1.0, 2.0, 3.0, 4.0, 4.0, 0.0, -1.0, 90.0, reference::never});
    reference::costs model{two_prices(match, mismatch), {}, {}};
    std::string name = "uniform " + std::to_string(match) + " " + std::to_string(mismatch);
    std::vector<double> opens = draw_opens(random);
    const auto side = [&](reference::gap& gap) {
        std::vector<nm::gap_line<whole>> lines;
        opens = random.one_in(8) ? draw_opens(random) : opens;
        for (const double open : opens) {
            const double extend = factor * random.pick({1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 4, 0, -1});
            gap.lines.push_back(constant_line(factor * open, extend));
            lines.push_back({to_whole(factor * open), to_whole(extend)});
            name += " line " + std::to_string(factor * open) + " " + std::to_string(extend);
        }
        name += ";";
        return nm::piecewise_gap<whole>(lines);
    };
    const nm::edit_cost costs{nm::substitution{to_whole(mismatch), nm::match_cost{to_whole(match)}},
                              side(model.insertion), side(model.deletion)};
    model.transposition = swap * factor;
    return make_subject(nm::with_transposition{costs, nm::transposition{to_whole(swap * factor)}},
                        model, name);
}

subject_pointer table_subject(generator& random, double swap) {
    std::string name = "table";
    reference::costs model = draw_table(random, 1, name);
    model.transposition = swap;
    return make_subject(to_library<whole>(model, to_whole), model, name);
}

subject_pointer real_subject(generator& random, double swap) {
    const double factor = random.pick({0.5, 0.25, 0.3, 0.1});
    std::string name = "real " + std::to_string(factor);
    reference::costs model = draw_table(random, factor, name);
    model.transposition = swap * factor;
    return make_subject(to_library<double>(model, [](double price) { return price; }), model, name,
                        factor == 0.5 || factor == 0.25 ? factor : 0);
}

subject_pointer line_subject(generator& random) {
    return random.one_in(2)   ? uniform_subject(random)
           : random.one_in(3) ? real_subject(random)
                              : table_subject(random);
}

subject_pointer swapping_subject(generator& random) {
    const double swap = random.pick({1, 1, 1, 2, 3, 0});
    subject_pointer made = random.one_in(2)   ? uniform_subject(random, swap)
                           : random.one_in(3) ? real_subject(random, swap)
                                              : table_subject(random, swap);
    made->name += " swap " + std::to_string(swap);
    return made;
}

} // namespace support
