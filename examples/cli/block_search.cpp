#include "block_search.hpp"

#include <nearmatch/strings.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>

namespace nm = nearmatch;

namespace cli {
namespace {

constexpr number none = std::numeric_limits<number>::infinity();

std::vector<nm::regex> listed_expressions(const request& asked, bool sequences) {
    std::vector<nm::regex> all;
    for (const listed_pattern& each : asked.patterns) {
        try {
            all.emplace_back(each.value,
                             nm::regex_options{.ignore_case = asked.costs.ignore_case || sequences,
                                               .whole_words = asked.search.whole_words});
        } catch (const nm::syntax_error& fault) {
            throw source_fault(each.place, fault);
        }
    }
    return all;
}

std::vector<std::string> listed_strings(const request& asked, speller& spell, bool sequences) {
    std::vector<std::string> all;
    for (const listed_pattern& each : asked.patterns) {
        // No sequence has a blank or a comma, so each would silently cost an edit.
        const std::vector<std::string_view> words = words_of(each.value);
        if (sequences &&
            (words.size() > 1 || each.value.find_first_of(",;") != std::string::npos)) {
            throw failure(each.place +
                          ": a pattern for sequences has no blank in it, nor a comma; to name "
                          "patterns, list them as FASTA");
        }
        all.emplace_back(spell(sequences && !words.empty() ? words[0] : each.value).spelling());
    }
    return all;
}

std::shared_ptr<const searcher> searcher_of(const request& asked,
                                            const matcher_factory& make_matcher, speller& spell,
                                            bool sequences) {
    const operand& pattern = asked.operands[0];
    if (asked.patterns.empty()) {
        return make_matcher(pattern.is_language() ? pattern.value : spell(pattern.value).spelling(),
                            sequences);
    }
    return pattern.is_language()
               ? regular_set_searcher(asked, listed_expressions(asked, sequences), sequences)
               : string_set_searcher(asked, listed_strings(asked, spell, sequences), sequences);
}

/// Calls `visit(line)` for lines that each end in LF.
template <class Visit>
void for_each_line(std::string_view lines, Visit visit) {
    for (std::size_t end = 0; !lines.empty(); lines.remove_prefix(end + 1)) {
        end = lines.find('\n');
        visit(lines.substr(0, end));
    }
}

} // namespace

/// The matches in one strand of a block, to be taken line by line.
class block_search::strand {
public:
    strand() = default;
    strand(const searcher& verbs, std::string_view lines, bool reverse, std::optional<listing> ends,
           bool occurrences, number cap)
        : reverse_(reverse), shows_ends_(ends == listing::all_ends) {
        ends_ = ends ? verbs.search(lines, *ends, cap) : matches();
        occurrences_ = occurrences ? verbs.search(lines, listing::occurrences, cap) : matches();
    }

    [[nodiscard]] std::size_t next_end() const {
        return std::min(next_end_ < ends_.size() ? ends_[next_end_].end : std::string::npos,
                        next_occurrence_ < occurrences_.size() ? occurrences_[next_occurrence_].end
                                                               : std::string::npos);
    }

    /// Lowers `cost` by the matches of the line [begin, end), and adds those that may be shown.
    void take(std::size_t begin, std::size_t end, number& cost, std::vector<finding>& shown) {
        const auto drain = [&](const matches& all, std::size_t& next, bool show) {
            for (; next < all.size() && all[next].end <= end; ++next) {
                cost = std::min(cost, all[next].cost);
                if (show) {
                    shown.push_back({{all[next].begin - begin, all[next].end - begin,
                                      all[next].cost, all[next].pattern},
                                     reverse_});
                }
            }
        };
        drain(ends_, next_end_, shows_ends_);
        drain(occurrences_, next_occurrence_, true);
    }

private:
    using matches = std::vector<occurrence>;

    matches ends_;
    matches occurrences_;
    std::size_t next_end_ = 0;
    std::size_t next_occurrence_ = 0;
    bool reverse_ = false;
    bool shows_ends_ = false;
};

block_search::block_search(const request& asked, const matcher_factory& make_matcher,
                           bool sequences, report& out)
    : asked_(&asked), sequences_(sequences), out_(&out), spell_(asked, sequences),
      verbs_(searcher_of(asked, make_matcher, spell_, sequences)) {
    // A request that no text can serve fails here.
    static_cast<void>(verbs_->search("", listing::occurrences, none));
    // An assertion tells only these three kinds of line apart.
    may_be_empty_ =
        !out.lists_matches(sequences) && (empty_cost("") || empty_cost("a") || empty_cost(" "));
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

std::size_t block_search::search_lines(std::string_view lines, std::size_t before) {
    if (spell_.keeps_text()) {
        return search(lines, {}, before);
    }
    std::vector<record> originals;
    std::string spelled;
    for_each_line(lines, [&](std::string_view line) {
        originals.push_back({"", std::string(line)});
        spelled.append(spell_(line).spelling()) += '\n';
    });
    return search(spelled, originals, before);
}

void block_search::search_records(std::span<const record> records) {
    out_->add_references(records);
    while (!records.empty() && !out_->has_enough()) {
        std::string spelled;
        std::size_t count = 0;
        for (; count < records.size() && spelled.size() < 1U << 22U; ++count) {
            spelled.append(spell_(records[count].text).spelling()) += '\n';
        }
        search(spelled, records.first(count), 0);
        records = records.subspan(count);
    }
}

std::size_t block_search::search(std::string_view spelled, std::span<const record> originals,
                                 std::size_t before) {
    try {
        const std::size_t lines = select(spelled, originals, before);
        out_->flush();
        return lines;
    } catch (const nm::symbol_error&) {
        // Line by line, the error names an offset that users can find.
        std::size_t index = 0;
        for_each_line(spelled, [&](std::string_view line) {
            try {
                static_cast<void>(verbs_->search(line, listing::cheapest_end_per_line, none));
            } catch (const nm::symbol_error& fault) {
                throw place_failure((sequences_ ? "record " + originals[index].name
                                                : "line " + std::to_string(before + index + 1)) +
                                    ": " + fault.what());
            }
            ++index;
        });
        throw;
    }
}

std::array<block_search::strand, 2> block_search::search_strands(std::string_view spelled,
                                                                 number& cap) const {
    const search_flags& flags = asked_->search;
    const bool lists = out_->lists_matches(sequences_);
    const bool occurrences = out_->shows_occurrences(sequences_);
    std::optional<listing> ends;
    if (lists ? !occurrences : flags.best || !always_empty_) {
        // Under a matrix, the rest of a line may hold a symbol that has no price.
        ends = lists                                ? listing::all_ends
               : flags.best || asked_->costs.matrix ? listing::cheapest_end_per_line
                                                    : listing::any_end_per_line;
    }
    std::string reversed;
    for_each_line(asked_->both_strands ? spelled : "",
                  [&](std::string_view line) { reversed += spell_.other_strand(line) + '\n'; });

    // Under --best nothing dearer than the best so far is shown. Until there is one, low bounds go
    // first, since they are far quicker.
    const bool deepens = flags.best && !flags.invert;
    const number most = deepens ? out_->least().value_or(none) : none;
    for (cap = deepens && !out_->least() ? 0 : most;;
         cap = std::max(cap + 1, std::floor(1.5L * cap))) {
        cap = cap >= std::min({most, least_empty_, asked_->bound.value_or(none), number{1e6}})
                  ? most
                  : cap;
        std::array strands{strand(*verbs_, spelled, false, ends, occurrences, cap),
                           asked_->both_strands
                               ? strand(*verbs_, reversed, true, ends, occurrences, cap)
                               : strand()};
        if (cap == most ||
            std::min(strands[0].next_end(), strands[1].next_end()) != std::string::npos) {
            return strands;
        }
    }
}

void block_search::arrange(std::vector<finding>& findings, std::size_t size) const {
    const auto rank = [&](const finding& f) {
        return std::pair(asked_->top > 0 ? f.cost : 0, f.reverse ? size - f.end : f.begin);
    };
    if (findings.size() > 1 && (asked_->both_strands || asked_->top > 0)) {
        std::stable_sort(findings.begin(), findings.end(),
                         [&](const finding& a, const finding& b) { return rank(a) < rank(b); });
        findings.resize(asked_->top > 0 ? std::min(asked_->top, findings.size()) : findings.size());
    }
    // A line that is shown whole has its marks from left to right.
    if (asked_->top > 0 && !out_->lists_matches(sequences_)) {
        std::sort(findings.begin(), findings.end(),
                  [](const finding& a, const finding& b) { return a.begin < b.begin; });
    }
}

std::size_t block_search::select(std::string_view spelled, std::span<const record> originals,
                                 std::size_t before) {
    const search_flags& flags = asked_->search;
    number cap = none;
    std::array<strand, 2> strands = search_strands(spelled, cap);
    const bool counts_empty = may_be_empty_ && least_empty_ <= cap;
    const bool skips =
        originals.empty() && !flags.invert && !counts_empty && !out_->shows_line_numbers();

    std::size_t index = 0;
    for (std::size_t begin = 0, end = 0; begin < spelled.size(); begin = end + 1, ++index) {
        if (skips) {
            const std::size_t next = std::min(strands[0].next_end(), strands[1].next_end());
            if (next == std::string::npos) {
                break;
            }
            begin = spelled.rfind('\n', next - 1) + 1;
        }
        end = spelled.find('\n', begin);
        const std::string_view line = spelled.substr(begin, end - begin);
        number cost = counts_empty ? empty_cost(line).value_or(none) : none;
        std::vector<finding> findings;
        for (strand& each : strands) {
            each.take(begin, end, cost, findings);
        }
        if ((cost < none) == flags.invert) {
            continue;
        }
        arrange(findings, line.size());
        const std::string_view original = originals.empty() ? line : originals[index].text;
        const std::string reverse = asked_->both_strands ? spell_.other_strand(original) : "";
        out_->add({sequences_ ? field{"record", originals[index].name}
                              : field{"line", before + index + 1},
                   spell_(original), spell_(reverse), cost, std::move(findings),
                   sequences_ ? &originals[index] : nullptr},
                  *verbs_);
    }
    return index;
}

} // namespace cli
