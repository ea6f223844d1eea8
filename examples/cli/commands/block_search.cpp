#include "cli/commands/block_search.hpp"

#include "cli/text/byte_counts.hpp"

#include <tuple>

namespace cli {
namespace {

constexpr number none = std::numeric_limits<number>::infinity();

/// Of matches that overlap, keeps the cheapest, then the leftmost, then the longest.
void keep_apart(std::vector<finding>& findings) {
    std::stable_sort(findings.begin(), findings.end(), [](const finding& a, const finding& b) {
        return std::tuple(a.cost, a.begin, b.end) < std::tuple(b.cost, b.begin, a.end);
    });
    std::map<std::size_t, finding> by_end;
    for (const finding& each : findings) {
        if (const auto next = by_end.upper_bound(each.begin);
            next == by_end.end() || next->second.begin >= each.end) {
            by_end.emplace(each.end, each);
        }
    }
    findings.clear();
    for (const auto& [end, each] : by_end) {
        findings.push_back(each);
    }
}

} // namespace

block_search::block_search(const request& asked, const language_operands& languages, bool sequences,
                           char thymine, report& out)
    : asked_(&asked), sequences_(sequences), out_(&out),
      spell_(speller_for(asked, sequences, thymine)),
      verbs_(searcher_of(asked, languages, spell_, sequences)) {
    // A request that no text can serve fails here.
    static_cast<void>(verbs_->search("", listing::occurrences, none));
    // As in grep, -o selects lines, though it prints only what is not empty.
    const bool selects_lines =
        !out.lists_matches(sequences) ||
        (asked.search.only_matches && !asked.json && !asked.search.best && !sequences);
    // An assertion tells only these three kinds of line apart.
    may_be_empty_ = selects_lines && (empty_cost("") || empty_cost("a") || empty_cost(" "));
    least_empty_ = may_be_empty_
                       ? std::min({empty_cost("").value_or(none), empty_cost("a").value_or(none),
                                   empty_cost(" ").value_or(none)})
                       : none;
    // Under a matrix the search is due even so, since it may find a symbol that has no price.
    always_empty_ = may_be_empty_ && !asked.costs.matrix && empty_cost("") && empty_cost("a") &&
                    empty_cost(" ");
}

std::optional<number> block_search::empty_cost(std::string_view line) {
    if (asked_->settings.mode == nm::mode::suffix && !line.empty()) {
        return std::nullopt;
    }
    line = line.substr(0, !line.empty() && static_cast<unsigned char>(line[0]) < 0x80 ? 1 : 4);
    auto known = empty_costs_.find(line);
    if (known == empty_costs_.end()) {
        known = empty_costs_.emplace(line, verbs_->empty_cost(line)).first;
    }
    return known->second;
}

void block_search::search_lines(std::string_view lines) {
    block_ = spell_.lines(lines);
    search({});
}

void block_search::search_records(std::span<const record> records) {
    out_->add_references(records);
    while (!records.empty() && !out_->has_enough()) {
        std::string spelled;
        std::size_t count = 0;
        for (; count < records.size() && spelled.size() < 1U << 22U; ++count) {
            spelled.append(spell_(records[count].text).spelling()) += '\n';
        }
        block_ = spelled_text(spelled);
        search(records.first(count));
        for (const record& each : records.first(count)) {
            if (std::optional<selection> chosen = take_line(); chosen && !out_->has_enough()) {
                chosen->place = {"record", each.name};
                chosen->entry = &each;
                hand_on(*chosen, each.text);
            }
        }
        out_->flush();
        records = records.subspan(count);
    }
}

void block_search::search(std::span<const record> records) {
    position_ = 0;
    try {
        search_strands(block_.spelling());
    } catch (const nm::symbol_error&) {
        // Line by line, the error names an offset that users can find.
        std::size_t index = 0;
        for_each_line(block_.spelling(), [&](std::string_view line) {
            try {
                static_cast<void>(
                    verbs_->search(std::string(line) + '\n', listing::cheapest_end_per_line, none));
            } catch (const nm::symbol_error& fault) {
                throw place_failure(
                    (sequences_ ? "record " + records[index].name
                                : "line " + std::to_string(out_->lines_read() + index + 1)) +
                    ": " + fault.what());
            }
            ++index;
        });
        throw;
    }
}

void block_search::search_strands(std::string_view spelled) {
    const search_flags& flags = asked_->search;
    const bool lists = out_->lists_matches(sequences_);
    const bool occurrences = out_->shows_occurrences(sequences_);
    std::optional<listing> ends;
    const bool needs_cost = flags.best || flags.show_cost;
    if (lists ? !occurrences : needs_cost || !always_empty_) {
        // Under a matrix, the rest of a line may hold a symbol that has no price.
        ends = lists                                ? listing::all_ends
               : needs_cost || asked_->costs.matrix ? listing::cheapest_end_per_line
                                                    : listing::any_end_per_line;
    }
    const std::string reversed = asked_->both_strands ? spell_.other_strand(spelled, true) : "";
    const auto finds = [&](number cap) {
        std::vector<match_queue> found;
        for (int strand = 0; strand < (asked_->both_strands ? 2 : 1); ++strand) {
            const std::string_view lines = strand == 1 ? reversed : spelled;
            if (ends) {
                found.push_back({verbs_->search(lines, *ends, cap), strand == 1, lists});
            }
            if (occurrences) {
                found.push_back(
                    {verbs_->search(lines, listing::occurrences, cap), strand == 1, true});
            }
        }
        // Freeing the last matches only now keeps the allocator from returning their pages.
        queues_ = std::move(found);
        counts_empty_ = may_be_empty_ && least_empty_ <= cap;
        return next_end() != std::string::npos;
    };
    // Under --best nothing dearer than the best so far is shown. Until there is one, the bounds
    // rise as in `nm::search_best`.
    const number ceiling = std::min(least_empty_, asked_->bound.value_or(none));
    if (!flags.best || out_->least() || !nm::detail::try_rising_bounds(ceiling, finds)) {
        finds(out_->least().value_or(none));
    }
}

std::size_t block_search::next_end() const {
    std::size_t end = std::string::npos;
    for (const match_queue& each : queues_) {
        end = std::min(end, each.next_end());
    }
    return end;
}

void block_search::arrange(selection& chosen, std::size_t size) const {
    std::vector<finding>& findings = chosen.findings;
    // What is marked in a line or cut from it cannot overlap, though it be of several patterns.
    if (findings.size() > 1 && !asked_->patterns.empty() && !sequences_ && !asked_->json &&
        !asked_->search.all_ends && !asked_->both_strands && !asked_->settings.overlapping) {
        keep_apart(findings);
    }
    const auto rank = [&](const finding& f) {
        return std::pair(asked_->top > 0 ? f.cost : 0, f.reverse ? size - f.end : f.begin);
    };
    if (findings.size() > 1 && (asked_->both_strands || asked_->top > 0)) {
        std::stable_sort(findings.begin(), findings.end(),
                         [&](const finding& a, const finding& b) { return rank(a) < rank(b); });
    }
    if (asked_->top > 0 && findings.size() > asked_->top) {
        if (asked_->mapping != mapping_format::none) {
            chosen.dropped.assign(findings.begin() + static_cast<std::ptrdiff_t>(asked_->top),
                                  findings.end());
        }
        findings.resize(asked_->top);
    }
    // A line that is shown whole has its marks from left to right.
    if (asked_->top > 0 && !out_->lists_matches(sequences_)) {
        std::sort(findings.begin(), findings.end(),
                  [](const finding& a, const finding& b) { return a.begin < b.begin; });
    }
}

std::optional<selection> block_search::take_line() {
    const std::size_t begin = position_;
    const std::size_t end = block_.spelling().find('\n', begin);
    const std::string_view line = block_.spelling().substr(begin, end - begin);
    position_ = end + 1;
    number cost = counts_empty_ ? empty_cost(line).value_or(none) : none;
    std::vector<finding> findings;
    for (match_queue& queue : queues_) {
        for (; queue.next_end() <= end; ++queue.next) {
            const occurrence& each = queue.all[queue.next];
            cost = std::min(cost, each.cost);
            if (queue.shown) {
                findings.push_back({{each.begin - begin, each.end - begin, each.cost, each.pattern},
                                    queue.reverse});
            }
        }
    }
    if ((cost < none) == asked_->search.invert) {
        return std::nullopt;
    }
    std::optional chosen = selection{.cost = cost, .findings = std::move(findings)};
    arrange(*chosen, line.size());
    return chosen;
}

void block_search::hand_on(selection& chosen, std::string_view original) {
    const std::string reverse = asked_->both_strands ? spell_.other_strand(original) : "";
    // Only matches need the spelling.
    chosen.text = chosen.findings.empty() || !(sequences_ || block_.is_respelled())
                      ? spelled_text(original)
                      : spell_(original);
    chosen.reverse = spell_(reverse);
    out_->add(chosen, *verbs_);
}

void block_search::select_lines(const line_block& lines) {
    const std::string_view spelled = block_.spelling();
    const auto first = static_cast<std::size_t>(lines.text.data() - block_.original().data());
    const auto in_lines = [&](std::size_t offset) { return block_.offset(offset) - first; };
    // Under a matrix, an error may have to name its line.
    const bool numbers = out_->shows_line_numbers() || asked_->costs.matrix;
    const bool skips = !asked_->search.invert && !counts_empty_;
    out_->begin_lines(lines);

    // The lines before this offset have gone to the report.
    std::size_t done = 0;
    const auto pass_to = [&](std::size_t end) {
        const std::string_view passed = lines.text.substr(done, end - done);
        out_->pass(passed, numbers
                               ? count_bytes<128>(passed, [](const char* c) { return *c == '\n'; })
                               : 0);
    };
    // The file before may have been left early.
    while (block_.offset(position_) < first) {
        position_ = block_.is_respelled() ? spelled.find('\n', position_) + 1 : first;
    }
    for (match_queue& queue : queues_) {
        while (queue.next_end() < position_) {
            ++queue.next;
        }
    }
    while (!out_->has_selected_enough()) {
        if (const std::size_t next = std::min(next_end(), spelled.size());
            skips && next > position_) {
            position_ = spelled.rfind('\n', next - 1) + 1;
        }
        const std::size_t begin = in_lines(position_);
        if (begin >= lines.text.size()) {
            break;
        }
        if (std::optional<selection> chosen = take_line()) {
            pass_to(begin);
            done = in_lines(position_);
            chosen->place = {"line", out_->lines_read() + 1};
            hand_on(*chosen, lines.text.substr(begin, done - 1 - begin));
        }
    }
    pass_to(lines.text.size());
}

} // namespace cli
