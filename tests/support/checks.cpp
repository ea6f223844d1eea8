#include "support/checks.hpp"

#include "reference/ties.hpp"
#include "support/faults.hpp"

#include <algorithm>

namespace nm = nearmatch;
using reference::never;

namespace support {
namespace {

std::string bounds_fault(const subject& model, std::string_view pattern, std::string_view text,
                         double cost, const nm::options& settings) {
    const double step = model.grain > 0 ? model.grain : 1e-3;
    for (const double bound : {cost - step, cost, cost + step}) {
        const double wanted = bound < cost ? never : cost;
        if (const double found = model.distance(pattern, text, bound, settings); found != wanted) {
            return say("within ", bound, " the distance is ", found, ", not ", wanted);
        }
    }
    return model.align(pattern, text, cost - step, settings) ? "an alignment beyond the bound" : "";
}

/// A tie that has not gone as the options say.
std::string tie_fault(const nm::alignment<double>& found, std::string_view pattern,
                      std::string_view text, const reference::costs& model, scope kind,
                      nm::gap_placement gaps) {
    reference::columns steps{found.pattern_begin, found.text_begin, ""};
    for (const nm::edit& run : found.runs) {
        steps.kinds.append(run.length, "MMDI"[static_cast<std::size_t>(run.operation)]);
    }
    // Each try prices the whole alignment.
    const auto better = steps.kinds.size() > 150
                            ? std::nullopt
                            : reference::preferred_tie(pattern, text, model, to_reference(kind),
                                                       steps, gaps == nm::gap_placement::right);
    return better
               ? say(found.cigar(), " ties with ", better->kinds, ", gaps ", static_cast<int>(gaps))
               : "";
}

std::string pair_fault(const subject& model, std::string_view pattern, std::string_view text,
                       scope kind, engine_counts& served) {
    const double wanted = reference::distance(pattern, text, model.definition, to_reference(kind));
    std::map<nm::engine, nm::alignment<double>> first;
    using enum nm::engine;
    const auto attempt = [&](const nm::options& settings) -> std::string {
        const double cost = model.distance(pattern, text, never, settings);
        const auto aligned = model.align(pattern, text, never, settings);
        if (!close(cost, wanted) || (aligned ? aligned->cost : never) != cost) {
            return say("distance ", cost, " and align ", aligned ? aligned->cost : never, ", not ",
                       wanted);
        }
        if (!aligned) {
            return model.distance(pattern, text, 1e12, settings) < never
                       ? "an answer under a bound only"
                       : "";
        }
        if (settings.skipped == nm::stage_set() &&
            first.try_emplace(settings.engine, *aligned).first->second != *aligned) {
            return "the alignment depends on the instruction set";
        }
        nm::options right = settings;
        right.gaps = nm::gap_placement::right;
        const auto bounded = model.align(pattern, text, cost, right);
        if (!bounded || bounded->cost != cost) {
            return "no alignment at its own cost";
        }
        return replay_fault(*aligned, pattern, text, model.definition, kind) +
               replay_fault(*bounded, pattern, text, model.definition, kind) +
               tie_fault(*aligned, pattern, text, model.definition, kind, settings.gaps) +
               tie_fault(*bounded, pattern, text, model.definition, kind, right.gaps) +
               bounds_fault(model, pattern, text, cost, settings);
    };
    // The sweep is slow, and has no branch that only long strings take.
    return pattern.size() * text.size() > 40000
               ? try_engines({automatic, band, wavefront, bit_vector, lanes}, kind.settings(),
                             served, attempt)
               : try_engines({automatic, sweep, cubic, band, wavefront, bit_vector, lanes},
                             kind.settings(), served, attempt);
}

std::string search_fault(const subject& model, std::string_view pattern, std::string_view text,
                         scope kind, double bound, std::size_t longest, engine_counts& served) {
    const occurrences within = reference::substrings_within(pattern, text, model.definition,
                                                            to_reference(kind), bound, longest);
    const occurrences picked = reference::pick_occurrences(within);
    const occurrences ends = reference::least_per_end(within);
    using enum nm::engine;
    // Forced lanes refuse the short stretches that are scanned again, so they report ends only.
    return try_engines(
        {automatic, sweep, cubic, lanes, pieces, bit_vector}, kind.settings(), served,
        [&](const nm::options& settings) -> std::string {
            const bool chunked = settings.engine == automatic &&
                                 settings.instructions == nm::instruction_set::baseline;
            for (const std::size_t chunk :
                 {std::size_t{0}, text.size() / 40 + 1, text.size() / 3 + 2}) {
                if (chunk > 0 && !chunked) {
                    break;
                }
                if (const auto found = model.search(pattern, text, bound, true, chunk, settings);
                    !same(found, ends)) {
                    return say("chunk ", chunk, ", bound ", bound, ": ends", say_all(found),
                               "\nnot", say_all(ends));
                }
                if (std::string fault = overlapping_fault(
                        within, model.grain, settings,
                        [&](const nm::options& each) {
                            return model.search(pattern, text, bound, false, chunk, each);
                        });
                    !fault.empty()) {
                    return fault;
                }
                if (settings.engine == lanes) {
                    break;
                }
                const auto found = model.search(pattern, text, bound, false, chunk, settings);
                if (model.grain > 0 ? found != picked : !greedy(found, within)) {
                    return say("chunk ", chunk, ", bound ", bound, ": matches", say_all(found),
                               "\nnot", say_all(picked));
                }
            }
            return "";
        });
}

} // namespace

std::string scope::name() const {
    return say(static_cast<int>(mode), ", free ends ", ends.pattern_begin, ends.pattern_end,
               ends.text_begin, ends.text_end);
}

reference::mode to_reference(scope kind) {
    using named = reference::mode;
    named all = std::array{named::global,  named::infix, named::prefix, named::suffix,
                           named::overlap, named::local, named::extend}
                    .at(static_cast<std::size_t>(kind.mode));
    all.pattern_begin = all.pattern_begin || kind.ends.pattern_begin;
    all.pattern_end = all.pattern_end || kind.ends.pattern_end;
    all.text_begin = all.text_begin || kind.ends.text_begin;
    all.text_end = all.text_end || kind.ends.text_end;
    return all;
}

std::string replay_fault(const nm::alignment<double>& found, std::string_view pattern,
                         std::string_view text, const reference::costs& model, scope kind) {
    if (!reference::allows(to_reference(kind), {found.pattern_begin, found.pattern_end},
                           pattern.size(), {found.text_begin, found.text_end}, text.size()) ||
        found.pattern_string !=
            pattern.substr(found.pattern_begin, found.pattern_end - found.pattern_begin) ||
        found.text_string != text.substr(found.text_begin, found.text_end - found.text_begin)) {
        return "wrong spans for " + found.cigar();
    }
    // The definition knows only pairs: what lies between two of them is one gap on each side.
    double cost = 0;
    reference::part p{found.pattern_begin, found.pattern_begin};
    reference::part t{found.text_begin, found.text_begin};
    std::size_t pairs = 0;
    const auto close_gaps = [&] {
        cost += model.pairs(pattern.substr(p.begin - pairs, pairs),
                            text.substr(t.begin - pairs, pairs)) +
                model.deletion(pattern.substr(p.begin, p.end - p.begin)) +
                model.insertion(text.substr(t.begin, t.end - t.begin));
        pairs = 0;
    };
    for (const nm::edit& run : found.runs) {
        bool right = run.length > 0 && run.pattern_begin == p.end && run.text_begin == t.end;
        for (std::size_t k = 0; k < run.length; ++k) {
            if (run.operation == nm::operation::insertion) {
                ++t.end;
            } else if (run.operation == nm::operation::deletion) {
                ++p.end;
            } else {
                if (p.begin < p.end || t.begin < t.end) {
                    close_gaps();
                }
                ++pairs;
                right = right && model.equal(pattern.at(p.end), text.at(t.end)) ==
                                     (run.operation == nm::operation::equal);
                p.begin = ++p.end;
                t.begin = ++t.end;
            }
        }
        if (!right || run.pattern_end != p.end || run.text_end != t.end) {
            return "a wrong run in " + found.cigar();
        }
    }
    close_gaps();
    if (p.end != found.pattern_end || t.end != found.text_end || !close(cost, found.cost)) {
        return say(found.cigar(), " replays to ", cost, ", not ", found.cost);
    }
    return "";
}

void check_pair(const subject& model, std::string pattern, std::string text, scope kind,
                engine_counts& served) {
    require_no_fault({&pattern, &text}, say("model ", model.name, "\nmode ", kind.name()),
                     [&] { return pair_fault(model, pattern, text, kind, served); });
}

void check_search(const subject& model, std::string pattern, std::string text, scope kind,
                  double bound, engine_counts& served, std::size_t longest) {
    // Keep clear of sums that rounding could put on either side of the bound.
    bound += model.grain > 0 ? 0 : 0.00123;
    require_no_fault({&pattern, &text}, say("model ", model.name, "\nmode ", kind.name()), [&] {
        return search_fault(model, pattern, text, kind, bound, longest, served);
    });
}

void check_set(const subject& model, const std::vector<std::string>& patterns, std::string text,
               const nm::options& how, double bound) {
    bound += model.grain > 0 ? 0 : 0.00123;
    const nm::pattern_set all{patterns};
    require_no_fault({&text}, say("model ", model.name, "\nbound ", bound), [&] {
        return set_fault(
            patterns, how,
            [&](std::size_t k, bool all_ends) {
                return model.search(patterns[k], text, bound, all_ends, 0, how);
            },
            [&](bool all_ends, const nm::options& settings) {
                return model.search_set(all, text, bound, all_ends, settings);
            });
    });
}

void check_batch(const subject& model, const std::string& pattern,
                 const std::vector<std::string>& texts, scope kind, engine_counts& served) {
    std::vector<double> wanted;
    wanted.reserve(texts.size());
    for (const std::string& text : texts) {
        wanted.push_back(reference::distance(pattern, text, model.definition, to_reference(kind)));
    }
    const double some =
        wanted.empty() ? 0 : wanted[wanted.size() / 2] + (model.grain > 0 ? 0 : 0.00123);
    const std::string fault = try_engines(
        {nm::engine::automatic, nm::engine::lanes}, kind.settings(), served,
        [&](const nm::options& settings) -> std::string {
            for (const double bound : {never, some - model.grain, some, some + model.grain}) {
                const std::vector<double> found = model.distances(pattern, texts, bound, settings);
                for (std::size_t k = 0; k < texts.size(); ++k) {
                    if (!close(found.at(k), wanted[k] <= bound ? wanted[k] : never)) {
                        return say("within ", bound, " text ", k, " ", texts[k], " is at ",
                                   found[k], ", not ", wanted[k]);
                    }
                }
            }
            return "";
        });
    judge(fault.empty() ? fault
                        : say(fault, "\n", model.name, ", pattern '", pattern, "', mode ",
                              kind.name(), "\nseed shift ", generator::shift()));
}

} // namespace support
