#include "support/regular_checks.hpp"

#include "support/faults.hpp"

#include <algorithm>

namespace nm = nearmatch;
using reference::never;

namespace support {
namespace {

const std::vector all_engines{nm::engine::automatic,     nm::engine::sweep, nm::engine::bit_vector,
                              nm::engine::four_russians, nm::engine::lanes, nm::engine::pieces};

/// Calls `attempt`, and turns `unbounded_error` into a fault unless it is due.
std::string unless_unbounded(bool due, const std::function<std::string()>& attempt) {
    try {
        const std::string fault = attempt();
        return due ? "no unbounded_error" : fault;
    } catch (const nm::unbounded_error&) {
        return due ? "" : "an unbounded_error";
    }
}

/// The nearest member must be one, and the runs must lead from it to the text at that cost.
std::string alignment_fault(const regular_subject& model, reference::machine machine,
                            std::string_view text, const regular_alignment& found, nm::mode kind) {
    std::string member = found.pattern_string;
    std::replace_if(
        member.begin(), member.end(),
        [](char c) { return c > 'h' || (c < 'a' && c != ' ' && c != '\n'); }, 'z');
    for (reference::machine::arc& each : machine.arcs) {
        each.assertion = 0;
    }
    const reference::costs exact{[](char a, char b) { return a == b ? 0 : never; }, {}, {}};
    if (reference::distance(machine, member, exact, reference::mode::global) != 0) {
        return "'" + found.pattern_string + "' is no member";
    }
    for (const auto& group : found.groups) {
        if (group && (group->text_begin < found.text_begin || group->text_end < group->text_begin ||
                      found.text_end < group->text_end || found.pattern_end < group->pattern_end)) {
            return "a group lies outside the alignment";
        }
    }
    return replay_fault(found, found.pattern_string, text, model.definition, kind);
}

std::string pair_fault(const regular_subject& model, const regular_case& tried,
                       std::string_view text, nm::mode kind, engine_counts& served) {
    const double wanted =
        reference::distance(tried.machine, text, model.definition, to_reference(kind));
    const double step = model.grain > 0 ? model.grain : 1e-3;
    std::optional<regular_alignment> first;
    const auto attempt = [&](const nm::options& settings) -> std::string {
        // The filters need a bound.
        const bool forced =
            settings.engine != nm::engine::automatic && settings.engine != nm::engine::sweep;
        const double ample = forced ? std::clamp(wanted, 0.0, 1e9) + 2 : never;
        const double cost = model.distance(tried.pattern, text, ample, settings);
        const auto aligned = model.align(tried.pattern, text, ample, settings);
        if (!close(cost, wanted) || (aligned ? aligned->cost : never) != cost) {
            return say("distance ", cost, " and align ", aligned ? aligned->cost : never, ", not ",
                       wanted);
        }
        if (!aligned) {
            return "";
        }
        for (const double bound : {cost - step, cost, cost + step}) {
            if (model.distance(tried.pattern, text, bound, settings) !=
                    (bound < cost ? never : cost) ||
                model.align(tried.pattern, text, bound, settings).has_value() == (bound < cost)) {
                return say("a wrong answer within ", bound);
            }
        }
        if (first) {
            return first == aligned ? "" : "the alignment depends on the engine";
        }
        first = aligned;
        return alignment_fault(model, tried.machine, text, *aligned, kind);
    };
    return try_engines(all_engines, {.mode = kind}, served, [&](const nm::options& settings) {
        return unless_unbounded(wanted == -never, [&] { return attempt(settings); });
    });
}

/// Calls `visit(line, offset)` for the whole text, or for each line.
void for_each_part(std::string_view text, bool by_line,
                   const std::function<void(std::string_view, std::size_t)>& visit) {
    for (std::size_t begin = 0, end = 0; begin <= text.size(); begin = end + 1) {
        end = std::min(by_line ? text.find('\n', begin) : text.size(), text.size());
        visit(text.substr(begin, end - begin), begin);
    }
}

std::vector<std::size_t> chunk_sizes(std::size_t size, const nm::options& settings) {
    if (settings.instructions != nm::instruction_set::baseline) {
        return {0};
    }
    return {0, settings.engine == nm::engine::automatic ? size / 40 + 1 : size / 3 + 2};
}

} // namespace

regular_case::regular_case(const expression& given)
    : name(given.source), pattern(nm::regex(given.source)), machine(given.machine) {}

regular_case::regular_case(const reference::machine& given)
    : pattern(to_automaton(given)), machine(given) {
    for (const reference::machine::arc& each : machine.arcs) {
        name += say(each.from, "-", each.members, "->", each.to, " ");
    }
}

void check_pair(const regular_subject& model, const regular_case& pattern, std::string text,
                nm::mode kind, engine_counts& served) {
    require_no_fault(
        {&text},
        say("model ", model.name, "\nmode ", static_cast<int>(kind), "\npattern ", pattern.name),
        [&] { return pair_fault(model, pattern, text, kind, served); });
}

std::string search_fault(const regular_subject& model, const regular& pattern,
                         std::string_view text, const nm::options& how, double bound,
                         occurrences substrings, engine_counts& served) {
    std::erase_if(substrings, [&](const reference::occurrence& s) { return s.cost > bound; });
    if (std::any_of(substrings.begin(), substrings.end(),
                    [](const auto& s) { return s.cost == -never; })) {
        return unless_unbounded(
            true, [&] { return say_all(model.search(pattern, text, bound, true, 0, how)); });
    }
    const occurrences picked = reference::pick_occurrences(substrings);
    occurrences ends = reference::least_per_end(substrings);
    std::erase_if(ends, [&](const auto& s) { return how.by_line && text[s.end - 1] == '\n'; });
    return try_engines(all_engines, how, served, [&](const nm::options& settings) -> std::string {
        for (const std::size_t chunk : chunk_sizes(text.size(), settings)) {
            if (const auto found = model.search(pattern, text, bound, true, chunk, settings);
                !same(found, ends)) {
                return say("chunk ", chunk, ": ends", say_all(found), "\nnot", say_all(ends));
            }
            const auto found = model.search(pattern, text, bound, false, chunk, settings);
            if (model.grain > 0 ? found != picked : !greedy(found, substrings)) {
                return say("chunk ", chunk, ": matches", say_all(found), "\nnot", say_all(picked));
            }
            if (std::string fault = overlapping_fault(substrings, model.grain, settings,
                                                      [&](const nm::options& each) {
                                                          return model.search(pattern, text, bound,
                                                                              false, chunk, each);
                                                      });
                !fault.empty()) {
                return fault;
            }
        }
        return "";
    });
}

void check_search(const regular_subject& model, const regular_case& pattern, std::string text,
                  const nm::options& how, double bound, engine_counts& served) {
    // Keep clear of sums that rounding could put on either side of the bound.
    bound += model.grain > 0 ? 0 : 0.00123;
    const auto kind = to_reference(how.mode == nm::mode::global ? nm::mode::infix : how.mode);
    const auto fault = [&] {
        occurrences all;
        for_each_part(text, how.by_line, [&](std::string_view part, std::size_t offset) {
            for (const auto& s :
                 reference::substrings(pattern.machine, part, model.definition, kind)) {
                all.push_back({offset + s.begin, offset + s.end, s.cost});
            }
        });
        std::string found = search_fault(model, pattern.pattern, text, how, bound, all, served);
        if (found.empty() &&
            std::none_of(all.begin(), all.end(), [](const auto& s) { return s.cost == -never; })) {
            for (const auto& each : model.search(pattern.pattern, text, bound, false, 0, how)) {
                const regular_alignment aligned =
                    model.align_match(pattern.pattern, text, each, how);
                found +=
                    same({each}, {{aligned.text_begin, aligned.text_end, aligned.cost}})
                        ? alignment_fault(model, pattern.machine, text, aligned, nm::mode::infix)
                        : "the alignment of a match has another cost";
            }
        }
        return found;
    };
    require_no_fault({&text},
                     say("model ", model.name, "\nmode ", static_cast<int>(how.mode), ", by line ",
                         how.by_line, ", bound ", bound, "\npattern ", pattern.name),
                     fault);
}

void check_long_search(const regular_subject& model, const regular_case& pattern, std::string text,
                       bool by_line, double bound, engine_counts& served) {
    const auto fault = [&] {
        occurrences ends;
        for_each_part(text, by_line, [&](std::string_view part, std::size_t offset) {
            const auto least =
                reference::costs_by_end(pattern.machine, part, model.definition, 0, part.size());
            for (std::size_t end = 1; end <= part.size(); ++end) {
                if (least[end] <= bound) {
                    ends.push_back({0, offset + end, least[end]});
                }
            }
        });
        const occurrences picked = model.search(pattern.pattern, text, bound, false, 0,
                                                {.by_line = by_line, .engine = nm::engine::sweep});
        return try_engines(
            all_engines, {.by_line = by_line}, served, [&](const nm::options& settings) {
                std::string found;
                for (const std::size_t chunk : chunk_sizes(text.size(), settings)) {
                    for (const bool all_ends : {true, false}) {
                        const auto got =
                            model.search(pattern.pattern, text, bound, all_ends, chunk, settings);
                        const occurrences& wanted = all_ends ? ends : picked;
                        found = same(got, wanted) ? found
                                                  : say("chunk ", chunk, ":", say_all(got), "\nnot",
                                                        say_all(wanted));
                    }
                }
                return found;
            });
    };
    require_no_fault({&text},
                     say("model ", model.name, "\nby line ", by_line, ", bound ", bound,
                         "\npattern ", pattern.name),
                     fault);
}

std::string text_with_members(const reference::machine& machine, std::size_t size,
                              std::string_view letters, generator& random) {
    std::string text;
    while (text.size() < size) {
        text += random.text(random.one_in(3) ? 0 : 1 + random.below(size / 5 + 1), letters);
        text += random.mutate(random_walk(machine, random), 7, letters);
    }
    return text.substr(0, size);
}

} // namespace support
