// The commands `blocks` and `dotplot`.
#include "cli/bridge/cost_models.hpp"
#include "cli/bridge/matcher.hpp"
#include "cli/commands/commands.hpp"
#include "cli/commands/operand_pair.hpp"

#include <cerrno>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <system_error>

namespace cli {
namespace {

/// With the users' offsets. Nothing if there is no answer, which is said, or it is beyond the
/// bound.
std::optional<block_trace> trace_of(const request& asked, const cost_model& model,
                                    const operand_pair& operands, std::size_t pair,
                                    progress_line& progress) {
    const std::size_t p = operands.pattern_of(pair);
    const std::size_t t = operands.text_of(pair);
    block_trace trace;
    try {
        trace = match_blocks(operands.patterns.texts[p].spelling(),
                             operands.texts.texts[t].spelling(), model, asked.blocks);
        progress.erase();
    } catch (const nm::no_answer_error& fault) {
        progress.erase();
        complain(operands.patterns.name(p) + " against " + operands.texts.name(t) + ": " +
                 fault.what());
        return std::nullopt;
    }
    for (auto& [a, b, cost, aligned] : trace.blocks) {
        operands.to_users_offsets(p, t, aligned);
        a = {aligned.pattern_begin, aligned.pattern_end};
        b = {aligned.text_begin, aligned.text_end};
    }
    // A real cost is the `double` nearest to its decimal, which may lie just above the bound.
    const number bound = asked.bound.value_or(trace.cost);
    const auto within = [bound](number cost) {
        return cost <= bound || (cost != std::floor(cost) && cost == static_cast<double>(bound));
    };
    if (within(trace.cost)) {
        return trace;
    }
    if (!within(trace.lower_bound)) {
        return std::nullopt;
    }
    throw failure(operands.patterns.name(p) + " against " + operands.texts.name(t) +
                  ": no matching within the bound is found, and none is ruled out: the least cost "
                  "lies from " +
                  to_text(trace.lower_bound) + " to " + to_text(trace.cost) +
                  "; raise --budget or -k");
}

/// Returns `draw(pattern, text, names)` for the only pair of records, in the users' symbols.
template <class Draw>
std::string picture_of(const request& asked, const operand_pair& operands, Draw draw) {
    const std::string_view text = operands.texts.texts[0].original();
    return with_symbols(asked.symbols, operands.patterns.texts[0].original(),
                        [&]<class Symbols>(const Symbols& pattern) {
                            return draw(
                                pattern, as_symbols<Symbols>(text),
                                nm::svg_names{operands.patterns.name(0), operands.texts.name(0)});
                        });
}

void require_one_pair(const operand_pair& operands) {
    for (const side* each : {&operands.patterns, &operands.texts}) {
        if (each->texts.size() != 1) {
            throw failure("a picture shows one record of each side, but " + each->from.name +
                          " has " + std::to_string(each->texts.size()));
        }
    }
}

void write_picture(const std::string& path, const std::string& svg) {
    std::ofstream file(path, std::ios::binary);
    file << svg;
    file.close();
    if (file.fail()) {
        throw failure(path + ": " + std::generic_category().message(errno));
    }
}

void print_as_json(std::vector<field> fields, const block_trace& trace) {
    field::objects pairs;
    for (const auto& [a, b, cost, aligned] : trace.blocks) {
        pairs.push_back({{"pattern_begin", a.begin},
                         {"pattern_end", a.end},
                         {"text_begin", b.begin},
                         {"text_end", b.end},
                         {"cost", cost},
                         {"cigar", aligned.cigar()}});
    }
    fields.insert(fields.end(), {{"cost", trace.cost},
                                 {"optimal", trace.optimal},
                                 {"lower_bound", trace.lower_bound},
                                 {"blocks", std::move(pairs)}});
    std::cout << to_json_line(fields);
}

void print_trace(const block_trace& trace, bool colours) {
    const auto place = [](nm::block_span span) {
        return '[' + std::to_string(span.begin) + ", " + std::to_string(span.end) + ')';
    };
    std::size_t width = 9;
    for (const auto& each : trace.blocks) {
        width = std::max(width, 2 + std::max(place(each.pattern).size(), place(each.text).size()));
    }
    const auto column = std::setw(static_cast<int>(width));
    std::cout << "cost      " << to_text(trace.cost)
              << (trace.optimal ? ""
                                : " (not proved least; the lower bound is " +
                                      to_text(trace.lower_bound) + ")")
              << "\n\n"
              << std::left << column << "pattern" << column << "text"
              << "cost\n";
    for (std::size_t k = 0; k < trace.blocks.size(); ++k) {
        const auto& [a, b, cost, aligned] = trace.blocks[k];
        const auto quoted = [&](const std::string& block) {
            const std::string shown = '"' + first_symbols(block, 40) + '"';
            return colours ? "\x1B[" + std::to_string(31 + k % 6) + 'm' + shown + "\x1B[m" : shown;
        };
        std::cout << column << place(a) << column << place(b) << std::setw(5) << to_text(cost)
                  << ' ' << quoted(aligned.pattern_string)
                  << (aligned.pattern_string == aligned.text_string
                          ? ""
                          : " -> " + quoted(aligned.text_string))
                  << '\n';
    }
}

} // namespace

exit_status blocks(const request& asked, progress_line& progress) {
    const operand_pair operands(asked);
    operands.check_signs();
    if (asked.svg) {
        require_one_pair(operands);
    }
    const cost_model model(asked, operands.sequences);
    exit_status status = nothing_found;
    for (std::size_t pair = 0; pair < operands.size(); ++pair) {
        const std::optional<block_trace> trace = trace_of(asked, model, operands, pair, progress);
        if (!trace) {
            continue;
        }
        const std::size_t p = operands.pattern_of(pair);
        const std::size_t t = operands.text_of(pair);
        if (asked.json) {
            print_as_json(operands.names(p, t), *trace);
        } else {
            std::cout << (status == found ? "\n" : "") << "pattern   "
                      << for_table(operands.patterns.name(p)) << "\ntext      "
                      << for_table(operands.texts.name(t)) << '\n';
            print_trace(*trace, wants_colour(asked.search.colour));
        }
        flush_output();
        status = found;
        if (asked.svg) {
            write_picture(
                *asked.svg,
                picture_of(asked, operands,
                           [&](const auto& pattern, const auto& text, const nm::svg_names& names) {
                               return nm::to_svg(*trace, pattern, text, names);
                           }));
        }
    }
    return status;
}

exit_status dotplot(const request& asked, progress_line& progress) {
    const operand_pair operands(asked);
    operands.check_signs();
    require_one_pair(operands);
    nm::dot_options wanted = asked.dots;
    wanted.ignore_case = asked.costs.ignore_case || operands.sequences;
    const std::string svg = picture_of(
        asked, operands, [&](const auto& pattern, const auto& text, const nm::svg_names& names) {
            nm::dot_plot plot(pattern, text, wanted, asked.settings);
            if (asked.drawn == overlay::blocks) {
                plot.draw(
                    trace_of(asked, cost_model(asked, operands.sequences), operands, 0, progress)
                        .value_or(block_trace()));
            } else if (asked.drawn == overlay::alignment) {
                const auto verbs = string_matcher(operands.patterns.texts[0].spelling(),
                                                  cost_model(asked, operands.sequences));
                for (repaired& each :
                     verbs->align(operands.texts.texts[0].spelling(), false).found) {
                    operands.to_users_offsets(0, 0, each.aligned);
                    plot.draw(each.aligned);
                }
            }
            return nm::to_svg(plot, names);
        });
    progress.erase();
    std::cout << svg;
    return found;
}

} // namespace cli
