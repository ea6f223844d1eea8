#include "reference/regular.hpp"

#include <algorithm>
#include <cctype>
#include <deque>
#include <map>
#include <tuple>
#include <utility>

namespace reference {
namespace {

bool holds(char assertion, std::string_view text, std::size_t at) {
    const auto word = [&](std::size_t k) { return k < text.size() && std::isalnum(text[k]) != 0; };
    const bool behind = at > 0 && word(at - 1);
    switch (assertion) {
    case '^':
        return at == 0 || text[at - 1] == '\n';
    case '$':
        return at == text.size() || text[at] == '\n';
    case 'A':
        return at == 0;
    case 'z':
        return at == text.size();
    case 'b':
        return behind != word(at);
    case 'B':
        return behind == word(at);
    case '<':
        return !behind && word(at);
    case '>':
        return behind && !word(at);
    default:
        return true;
    }
}

/// A state, and for the deletion and the insertion that are open their line from 1, or their
/// length.
using place = std::tuple<std::size_t, std::size_t, std::size_t>;
using column = std::map<place, double>;

/// Calls `take(status, price)` for each way to add the symbol to a gap.
template <class Take>
void lengthen(const gap& prices, std::size_t status, char symbol, Take take) {
    if (prices.by_length) {
        take(status + 1,
             prices.by_length(status + 1) - (status > 0 ? prices.by_length(status) : 0));
    }
    for (std::size_t k = 0; k < prices.lines.size(); ++k) {
        if (status == 0 || status == k + 1) {
            take(k + 1, (status == 0 ? prices.lines[k].open : 0) + prices.lines[k].extend(symbol));
        }
    }
}

bool lower(column& cells, const place& at, double cost) {
    if (!(cost < never)) {
        return false;
    }
    double& known = cells.try_emplace(at, never).first->second;
    const bool better = cost < known - 1e-10;
    known = better ? cost : known;
    return better;
}

using arcs_by_state = std::vector<std::vector<machine::arc>>;

void close(column& cells, const arcs_by_state& arcs, std::string_view text, std::size_t at,
           const gap& deletion) {
    // A function that grows gains nothing from passing a state twice. One that falls has fallen
    // below any honest cost by the length 70.
    const bool falls = deletion.by_length && deletion.by_length(70) < deletion.by_length(69);
    const std::size_t longest = falls ? 70 : arcs.size() + 4;
    std::deque<place> queue;
    for (const auto& entry : cells) {
        queue.push_back(entry.first);
    }
    std::map<place, int> gains;
    const auto offer = [&](const place& to, double cost) {
        if (std::get<1>(to) <= longest && lower(cells, to, cost)) {
            cells[to] = ++gains[to] > 300 || (falls && cost < -3000) ? -never : cost;
            queue.push_back(to);
        }
    };
    for (; !queue.empty(); queue.pop_front()) {
        const place from = queue.front();
        const double cost = cells[from];
        for (const machine::arc& each : arcs[std::get<0>(from)]) {
            if (each.members.empty() && holds(each.assertion, text, at)) {
                offer({each.to, std::get<1>(from), std::get<2>(from)}, cost);
            }
            for (const char member : each.members) {
                const std::size_t status = falls && cost == -never ? 0 : std::get<1>(from);
                lengthen(deletion, status, member, [&](std::size_t longer, double price) {
                    offer({each.to, longer, std::get<2>(from)}, cost + price);
                });
            }
        }
    }
}

column read(const column& cells, const arcs_by_state& arcs, char symbol, const costs& model) {
    column next;
    for (const auto& entry : cells) {
        const place& from = entry.first;
        lengthen(model.insertion, std::get<2>(from), symbol, [&](std::size_t longer, double price) {
            lower(next, {std::get<0>(from), std::get<1>(from), longer}, entry.second + price);
        });
        for (const machine::arc& each : arcs[std::get<0>(from)]) {
            for (const char member : each.members) {
                lower(next, {each.to, 0, 0}, entry.second + model.pair(member, symbol));
            }
        }
    }
    return next;
}

/// Adds the swaps of the two symbols before `at`. `older` is the column before those.
void swap(column& cells, const column& older, const arcs_by_state& arcs, std::string_view text,
          std::size_t at, const costs& model) {
    const auto pairing = [&](char symbol, double price) {
        return costs{[=](char a, char) { return model.equal(a, symbol) ? price : never; }, {}, {}};
    };
    column half = read(older, arcs, 0, pairing(text[at - 1], model.transposition));
    close(half, arcs, text, at - 1, {});
    for (const auto& [where, cost] : read(half, arcs, 0, pairing(text[at - 2], 0))) {
        lower(cells, where, cost);
    }
}

} // namespace

std::set<std::string> members(const machine& pattern, std::size_t longest) {
    std::set<std::pair<std::size_t, std::string>> seen{{0, ""}};
    std::set<std::string> found;
    for (std::deque queue(seen.begin(), seen.end()); !queue.empty(); queue.pop_front()) {
        const auto [state, word] = queue.front();
        const auto visit = [&](std::size_t to, const std::string& longer) {
            if (longer.size() <= longest && seen.emplace(to, longer).second) {
                queue.emplace_back(to, longer);
            }
        };
        if (state == 1) {
            found.insert(word);
        }
        for (const machine::arc& each : pattern.arcs) {
            if (each.from == state && each.members.empty()) {
                visit(each.to, word);
            }
            for (std::size_t k = 0; each.from == state && k < each.members.size(); ++k) {
                visit(each.to, word + each.members[k]);
            }
        }
    }
    return found;
}

std::vector<double> costs_by_end(const machine& pattern, std::string_view text, const costs& model,
                                 std::size_t first, std::size_t last) {
    std::vector<double> least(text.size() + 1, never);
    arcs_by_state arcs(pattern.states);
    for (const machine::arc& each : pattern.arcs) {
        arcs[each.from].push_back(each);
    }
    column cells;
    column older;
    for (std::size_t at = first; at <= text.size(); ++at) {
        column next = at == first ? cells : read(cells, arcs, text[at - 1], model);
        if (at >= first + 2 && model.transposition < never) {
            swap(next, older, arcs, text, at, model);
        }
        older = std::exchange(cells, next);
        lower(cells, {0, 0, 0}, at <= last ? 0 : never);
        close(cells, arcs, text, at, model.deletion);
        for (const auto& [where, cost] : cells) {
            least[at] = std::get<0>(where) == 1 ? std::min(least[at], cost) : least[at];
        }
    }
    return least;
}

double distance(const machine& pattern, std::string_view text, const costs& model, mode kind) {
    const std::size_t n = text.size();
    const std::vector<double> least =
        costs_by_end(pattern, text, model, 0, allows(kind, {0, 0}, 0, {n, n}, n) ? n : 0);
    return allows(kind, {0, 0}, 0, {0, 0}, n) ? *std::min_element(least.begin(), least.end())
                                              : least.back();
}

std::vector<occurrence> substrings(const machine& pattern, std::string_view text,
                                   const costs& model, mode kind) {
    std::vector<occurrence> found;
    for (std::size_t begin = 0; begin <= text.size(); ++begin) {
        const std::vector<double> least = costs_by_end(pattern, text, model, begin, begin);
        for (std::size_t end = begin; end <= text.size(); ++end) {
            if (least[end] < never && allows(kind, {0, 0}, 0, {begin, end}, text.size())) {
                found.push_back({begin, end, least[end]});
            }
        }
    }
    return found;
}

std::vector<occurrence> substrings(const std::vector<motif>& chain, std::string_view text,
                                   const costs& model) {
    std::map<std::pair<std::size_t, std::size_t>, double> so_far;
    for (std::size_t at = 0; at <= text.size(); ++at) {
        so_far[{at, at}] = 0;
    }
    for (const motif& each : chain) {
        decltype(so_far) longer;
        for (const occurrence& part : substrings(each.pattern, text, model, mode::infix)) {
            for (const auto& [span, cost] : so_far) {
                if (part.cost <= each.max_cost && part.begin >= span.second + each.least &&
                    part.begin - span.second <= each.most) {
                    double& known = longer.try_emplace({span.first, part.end}, never).first->second;
                    known = std::min(known, cost + part.cost);
                }
            }
        }
        so_far = longer;
    }
    std::vector<occurrence> found;
    found.reserve(so_far.size());
    for (const auto& [span, cost] : so_far) {
        found.push_back({span.first, span.second, cost});
    }
    return found;
}

} // namespace reference
