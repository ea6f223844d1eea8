#include "support/faults.hpp"

#include <nearmatch/strings.hpp>

#include <algorithm>
#include <cmath>
#include <memory_resource>

namespace nm = nearmatch;

namespace support {

namespace {

/// Runs a call again without each optional stage that it has run, and those before that one.
std::string fault_without_stages(nm::stage_set ran, nm::options settings,
                                 const std::function<std::string(const nm::options&)>& attempt) {
    for (auto number = static_cast<int>(nm::stage::shortcut);
         number <= static_cast<int>(nm::stage::table); ++number) {
        if (const auto each = static_cast<nm::stage>(number); ran.contains(each)) {
            settings.skipped.insert(each);
            if (const std::string fault = attempt(settings); !fault.empty()) {
                return say("without stage ", number, ": ", fault);
            }
        }
    }
    return "";
}

} // namespace

bool close(double a, double b) {
    return a == b || std::abs(a - b) < 1e-7;
}

std::string say_all(const occurrences& found) {
    std::string out;
    for (const auto& each : found) {
        out += say(" [", each.begin, ",", each.end, ")=", each.cost);
    }
    return out;
}

std::string overlapping_fault(const occurrences& within, double grain, nm::options settings,
                              const std::function<occurrences(const nm::options&)>& search) {
    if (settings.engine == nm::engine::bit_vector) {
        return "";
    }
    settings.overlapping = true;
    const occurrences wanted = reference::longest_per_end(within);
    occurrences found = search(settings);
    for (std::size_t k = 0; grain == 0 && k < std::min(found.size(), wanted.size()); ++k) {
        found[k].begin = wanted[k].begin;
    }
    return same(found, wanted) ? "" : say("overlapping", say_all(found), "\nnot", say_all(wanted));
}

std::string
set_fault(const std::vector<std::string>& names, const nm::options& how,
          const std::function<occurrences(std::size_t, bool)>& alone,
          const std::function<std::vector<occurrences>(bool, const nm::options&)>& together) {
    std::array<std::vector<occurrences>, 2> wanted;
    for (std::size_t k = 0; k < 2 * names.size(); ++k) {
        wanted.at(k % 2).push_back(alone(k / 2, k % 2 == 1));
    }
    engine_counts served;
    return try_engines(
        {nm::engine::automatic, nm::engine::pieces, nm::engine::lanes}, how, served,
        [&](nm::options settings) -> std::string {
            settings.overlapping = how.overlapping;
            settings.threads = how.threads;
            for (const bool all_ends : {false, true}) {
                const std::vector<occurrences> found = together(all_ends, settings);
                for (std::size_t k = 0; k < names.size(); ++k) {
                    occurrences own = found[k];
                    std::stable_sort(own.begin(), own.end(),
                                     [](const auto& a, const auto& b) { return a.end < b.end; });
                    if (const occurrences& right = wanted.at(all_ends ? 1 : 0)[k];
                        !same(own, right)) {
                        return say("pattern '", names[k], "', mode ", static_cast<int>(how.mode),
                                   ", by line ", how.by_line, ":", say_all(own), "\nnot",
                                   say_all(right));
                    }
                }
            }
            return "";
        });
}

std::string try_engines(const std::vector<nm::engine>& engines, const nm::options& how,
                        engine_counts& served,
                        const std::function<std::string(const nm::options&)>& attempt) {
    for (const nm::engine engine : engines) {
        const bool scalar = engine == nm::engine::sweep || engine == nm::engine::cubic ||
                            engine == nm::engine::four_russians || engine == nm::engine::table;
        for (const nm::instruction_set instructions : instruction_sets()) {
            // Memory from the heap, so that AddressSanitizer sees each array by itself.
            nm::stage_log log;
            const nm::options settings{.mode = how.mode,
                                       .by_line = how.by_line,
                                       .scratch = engine == nm::engine::automatic
                                                      ? nullptr
                                                      : std::pmr::new_delete_resource(),
                                       .engine = engine,
                                       .instructions = instructions,
                                       .free_ends = how.free_ends,
                                       .log = &log};
            try {
                if (const std::string fault = attempt(settings); !fault.empty()) {
                    return say("engine ", static_cast<int>(engine), ", instructions ",
                               static_cast<int>(instructions), ": ", fault);
                }
                ++served[engine];
                if (engine == nm::engine::automatic && instructions == instruction_sets().back()) {
                    if (std::string fault = fault_without_stages(log.ran(), settings, attempt);
                        !fault.empty()) {
                        return fault;
                    }
                }
            } catch (const nm::argument_error& refusal) {
                if (engine == nm::engine::automatic ||
                    !std::string_view(refusal.what()).starts_with("the forced engine")) {
                    return refusal.what();
                }
                break;
            }
            if (scalar) {
                break;
            }
        }
    }
    return "";
}

void require_no_fault(const std::vector<std::string*>& inputs, const std::string& circumstances,
                      const std::function<std::string()>& fault) {
    std::string found = fault();
    for (std::size_t piece = std::max(inputs.front()->size(), inputs.back()->size());
         !found.empty() && piece > 0; piece /= 2) {
        for (std::string* side : inputs) {
            for (std::size_t at = 0, tries = 0; at < side->size() && tries < 100; ++tries) {
                const std::string whole = *side;
                side->erase(at, piece);
                if (std::string smaller = fault(); smaller.empty()) {
                    *side = whole;
                    at += piece;
                } else {
                    found = std::move(smaller);
                }
            }
        }
    }
    if (!found.empty()) {
        for (const std::string* side : inputs) {
            found += "\ninput '" + *side + "'";
        }
        found += say("\n", circumstances, "\nseed shift ", generator::shift());
    }
    judge(found);
}

bool same(const occurrences& a, const occurrences& b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(), [](const auto& x, const auto& y) {
        return x.begin == y.begin && x.end == y.end && close(x.cost, y.cost);
    });
}

bool greedy(const occurrences& found, const occurrences& within) {
    const auto covers = [&](const reference::occurrence& s) {
        return s.begin == s.end || std::any_of(found.begin(), found.end(), [&](const auto& m) {
                   return m.begin < s.end && s.begin < m.end && m.cost < s.cost + 1e-7;
               });
    };
    const auto real = [&](const reference::occurrence& m) {
        return std::any_of(within.begin(), within.end(),
                           [&](const auto& s) { return same({s}, {m}); });
    };
    return std::all_of(within.begin(), within.end(), covers) &&
           std::all_of(found.begin(), found.end(), real) &&
           std::adjacent_find(found.begin(), found.end(), [](const auto& a, const auto& b) {
               return a.end > b.begin;
           }) == found.end();
}

} // namespace support
