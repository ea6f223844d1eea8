#include "cli/commands/pair_printer.hpp"

#include <iomanip>
#include <iostream>

namespace cli {

using alignment = nm::alignment<number>;

pair_printer::pair_printer(const request& asked, const operand_pair& operands)
    : asked_(&asked), operands_(&operands), two_languages_(asked.operands[1].is_language()),
      repairs_(asked, operands.texts.from) {
    if (asked.mapping != mapping_format::none) {
        mapping_writer::require_sequences(operands.patterns.from, !asked.operands[0].is_file(),
                                          operands.sequences);
        mapping_writer::require_sequences(operands.texts.from, !asked.operands[1].is_file(),
                                          operands.sequences);
        mappings_.emplace(asked.mapping);
    }
}

void pair_printer::begin_batch(std::size_t known_texts) {
    if (mappings_) {
        mappings_->add_references(std::span(operands_->texts.from.records).subspan(known_texts));
    }
}

void pair_printer::end_pattern(std::size_t p) {
    if (mappings_) {
        mappings_->add_query(operands_->patterns.from.records[p]);
        if (!std::exchange(mapped_, false)) {
            mappings_->add_unmapped(operands_->patterns.from.records[p]);
        }
        if (operands_->texts.reader.done()) {
            mappings_->settle();
        }
    }
}

void pair_printer::finish() {
    if (mappings_) {
        mappings_->settle();
    }
}

void pair_printer::print_distance(record_pair pair, std::optional<number> cost) {
    if (!cost && asked_->bound) {
        return;
    }
    status_ = cost ? found : status_;
    const number shown = cost.value_or(std::numeric_limits<number>::infinity());
    if (asked_->json) {
        std::vector<field> fields = operands_->names(pair.p, pair.t);
        fields.push_back({"cost", shown});
        if (asked_->both_strands) {
            fields.push_back({"strand", strand_name(pair.reverse)});
        }
        std::cout << to_json_line(fields);
        return;
    }
    if (operands_->patterns.has_several() || operands_->texts.has_several()) {
        std::cout << for_table(operands_->patterns.name(pair.p)) << '\t'
                  << for_table(operands_->texts.name(pair.t)) << '\t';
    }
    std::cout << to_text(shown) << (asked_->both_strands ? '\t' + strand_name(pair.reverse) : "")
              << '\n';
}

void pair_printer::to_users_terms(record_pair pair, repaired& result) const {
    if (two_languages_) {
        return;
    }
    // Under --json a string pattern is shown as it was given.
    const bool restores = asked_->verb == command::repair &&
                          asked_->symbols != symbol_kind::tokens &&
                          (operands_->languages.first || !asked_->json);
    const std::vector<nm::edit> spelled = restores ? result.aligned.runs : std::vector<nm::edit>();
    const spelled_text& text = operands_->texts.texts[pair.t];
    operands_->to_users_offsets(pair.p, pair.t, result.aligned, pair.reverse);
    for (nm::found_mistake& each : result.mistakes) {
        each.text_begin = text.offset(each.text_begin);
        each.text_end = text.offset(each.text_end);
    }
    if (restores) {
        restore_unchanged_parts(operands_->languages.first ? nullptr
                                                           : &operands_->patterns.texts[pair.p],
                                text, spelled, operands_->sequences, result);
    }
}

void pair_printer::print_alignments(record_pair pair, repair_list& all) {
    auto& [results, why_none] = all;
    const bool repairs = asked_->verb == command::repair && !asked_->json;
    if (results.empty() && !asked_->bound) {
        why_none.empty() ? explain_no_answer(pair)
                         : complain(operands_->texts.name(pair.t) + ": " + why_none);
    }
    if (results.empty() && repairs && operands_->texts.has_several() &&
        (asked_->paired || !operands_->patterns.has_several())) {
        repairs_.print_unrepaired(pair.t);
    }
    for (std::size_t k = 0; k < results.size(); ++k, status_ = found) {
        const std::string drawn =
            mappings_ || repairs || asked_->json ? "" : rows(pair, results[k].aligned);
        to_users_terms(pair, results[k]);
        if (mappings_) {
            const std::size_t query = operands_->patterns.before + pair.p;
            mappings_->add(query, operands_->patterns.from.records[pair.p],
                           operands_->texts.from.records[pair.t], results[k].aligned, pair.reverse);
            if (pair.tied) {
                mappings_->add_rival(query, results[k].aligned.cost);
            }
            mapped_ = true;
        } else if (repairs) {
            repairs_.print(pair.t, results[k], k);
        } else {
            print_alignment(pair, results[k], drawn);
        }
    }
}

void pair_printer::explain_no_answer(record_pair pair) const {
    const std::size_t p = pair.p;
    const std::size_t t = pair.t;
    const std::string cause = "every alignment needs a forbidden edit";
    complain(asked_->inner    ? "no answer: the language has fewer than two members, or " + cause
             : two_languages_ ? "no answer: a language has no member, or " + cause
             : asked_->operands[0].is_language()
                 ? operands_->texts.name(t) + ": no answer: the pattern has no member, or " + cause
                 : operands_->patterns.name(p) + " against " + operands_->texts.name(t) +
                       ": no answer: " + cause);
}

void pair_printer::print_alignment(record_pair pair, const repaired& result,
                                   const std::string& drawn) const {
    const auto [p, t, reverse, tied] = pair;
    const alignment& a = result.aligned;
    // Offsets count along the forward strand.
    const std::size_t size = operands_->texts.from.records[t].text.size();
    const std::size_t text_begin = reverse ? size - a.text_end : a.text_begin;
    const std::size_t text_end = reverse ? size - a.text_begin : a.text_end;
    const word_list* const words = asked_->inner ? operands_->languages.first->words() : nullptr;
    const auto entries = words != nullptr ? words->entries_of(a.pattern_string, a.text_string)
                                          : std::array<std::size_t, 2>{};
    if (asked_->json) {
        std::vector<field> fields =
            words != nullptr ? words->keys(entries) : operands_->names(p, t);
        fields.insert(fields.end(), {{"cost", a.cost},
                                     {"cigar", a.cigar()},
                                     {"identity", number{a.identity()}},
                                     {"pattern_begin", a.pattern_begin},
                                     {"pattern_end", a.pattern_end},
                                     {"text_begin", text_begin},
                                     {"text_end", text_end},
                                     {"pattern_string", a.pattern_string},
                                     {"text_string", a.text_string}});
        if (asked_->both_strands) {
            fields.push_back({"strand", strand_name(reverse)});
        }
        if (!result.tree.empty()) {
            fields.push_back({"tree", result.tree});
        }
        if (!result.mistakes.empty()) {
            field::objects mistakes;
            for (const nm::found_mistake& each : result.mistakes) {
                mistakes.push_back({{"name", each.name},
                                    {"cost", number{each.cost}},
                                    {"pattern_begin", each.pattern_begin},
                                    {"pattern_end", each.pattern_end},
                                    {"text_begin", each.text_begin},
                                    {"text_end", each.text_end}});
            }
            fields.push_back({"mistakes", std::move(mistakes)});
        }
        std::cout << to_json_line(fields);
        return;
    }
    std::cout << (status_ == found ? "\n" : "") << "pattern   "
              << for_table(words != nullptr ? words->name(entries[0]) : operands_->patterns.name(p))
              << " [" << a.pattern_begin << ", " << a.pattern_end << ")\ntext      "
              << for_table(words != nullptr ? words->name(entries[1]) : operands_->texts.name(t))
              << " [" << text_begin << ", " << text_end << ")"
              << (asked_->both_strands ? "\nstrand    " + strand_name(reverse) : "")
              << "\ncost      " << to_text(a.cost)
              << (asked_->costs.matrix ? " (score " + to_text(a.score()) + ")" : "")
              << "\nidentity  " << a.count(nm::operation::equal) << '/' << a.length() << " ("
              << std::fixed << std::setprecision(1) << 100 * a.identity() << "%)\ncigar     "
              << a.cigar() << "\n\n"
              << drawn;
}

std::string pair_printer::rows(record_pair pair, const alignment& spelled) const {
    alignment a = spelled;
    if (!two_languages_) {
        operands_->to_users_offsets(pair.p, pair.t, a, pair.reverse);
    }
    // A row has a column for each symbol that was compared: a composed letter, and under
    // --ignore-accents no loose accent. Where that changes a row, its offsets would be wrong.
    const auto shown = [&](const std::string& written, const spelled_text& whole, std::size_t begin,
                           std::size_t end) {
        if (asked_->symbols != symbol_kind::characters || operands_->sequences ||
            asked_->both_strands || two_languages_) {
            return written;
        }
        return asked_->costs.ignore_accents
                   ? without_loose_accents(written)
                   : std::string(whole.spelling().substr(begin, end - begin));
    };
    const std::string pattern = operands_->languages.first
                                    ? a.pattern_string
                                    : shown(a.pattern_string, operands_->patterns.texts[pair.p],
                                            spelled.pattern_begin, spelled.pattern_end);
    const std::string text =
        shown(a.text_string, operands_->texts.texts[pair.t], spelled.text_begin, spelled.text_end);
    const auto draw = [&]<class String>(String upper, String lower) {
        return nm::layout(nm::alignment<number, String>{a.cost, a.pattern_begin, a.pattern_end,
                                                        a.text_begin, a.text_end, std::move(upper),
                                                        std::move(lower), a.runs},
                          {.width = asked_->width,
                           .offsets = pattern == a.pattern_string && text == a.text_string});
    };
    if (asked_->symbols == symbol_kind::tokens) {
        return draw(words_of(a.pattern_string), words_of(a.text_string));
    }
    if (asked_->symbols == symbol_kind::bytes) {
        using bytes = std::vector<unsigned char>;
        return draw(bytes(a.pattern_string.begin(), a.pattern_string.end()),
                    bytes(a.text_string.begin(), a.text_string.end()));
    }
    return draw(pattern, text);
}

} // namespace cli
