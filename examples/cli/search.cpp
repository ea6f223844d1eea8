#include "commands.hpp"
#include "output.hpp"
#include "records.hpp"
#include "symbols.hpp"

#include <nearmatch/core/error.hpp>

#include <iostream>

namespace nm = nearmatch;

namespace cli {
namespace {

/// Searches the records, or the lines, of one operand.
class source_search {
public:
    source_search(const request& asked, const matcher& verbs, const source& from)
        : asked_(&asked), verbs_(&verbs), from_(&from),
          spell_(asked.symbols, asked.costs.ignore_case, from.is_sequence_file),
          pattern_(spell_(asked.operands.front().value)) {}

    bool run() {
        if (from_->is_sequence_file) {
            for (const record& entry : from_->records) {
                search_in(entry.text, {"record", entry.name});
            }
        } else {
            search_lines(from_->records.front().text);
        }
        return any_;
    }

private:
    /// A match within a line is also a match in the whole text. So where one pass over all of it
    /// is fast and cannot fail, it tells which lines need a look.
    void search_lines(std::string_view text) {
        const nm::mode mode = asked_->settings.mode;
        const bool sift = asked_->symbols == symbol_kind::characters && !asked_->costs.matrix &&
                          asked_->costs.gap_function.empty() &&
                          (mode == nm::mode::global || mode == nm::mode::infix);
        const auto ends = sift ? verbs_->search(pattern_.spelling(), text, true)
                               : std::vector<nm::match<number>>{};
        auto next_end = ends.begin();
        line_reader lines(text);
        while (const auto line = lines.next()) {
            const auto begin = static_cast<std::size_t>(line->data() - text.data());
            while (next_end != ends.end() && next_end->end <= begin) {
                ++next_end;
            }
            if (!sift || (next_end != ends.end() && next_end->end <= begin + line->size())) {
                search_in(*line, {"line", lines.number()});
            }
        }
    }

    static std::string place_text(const field& place) {
        const auto* line = std::get_if<std::size_t>(&place.value);
        return line != nullptr ? std::to_string(*line) : std::get<std::string>(place.value);
    }

    void search_in(std::string_view original, const field& place) {
        const spelled_text text = spell_(original);
        std::vector<nm::match<number>> matches;
        try {
            matches = verbs_->search(pattern_.spelling(), text.spelling(), asked_->all_ends);
        } catch (const nm::symbol_error& fault) {
            throw failure(from_->name + ", " + place.key + " " + place_text(place) + ": " +
                          fault.what());
        }
        any_ = any_ || !matches.empty();
        const bool whole_lines = !asked_->json && !asked_->all_ends && !from_->is_sequence_file;
        if (whole_lines && !matches.empty()) {
            std::cout << file_prefix(':') << for_output(original) << '\n';
            return;
        }
        for (const nm::match<number>& each : matches) {
            print(text, {text.offset(each.begin), text.offset(each.end), each.cost}, place);
        }
    }

    [[nodiscard]] std::string file_prefix(char separator) const {
        return asked_->operands.size() > 2 ? for_output(from_->name) + separator : "";
    }

    void print(const spelled_text& text, const nm::match<number>& m, const field& place) const {
        if (asked_->json && asked_->all_ends) {
            print_json({{"file", from_->name}, place, {"end", m.end}, {"cost", m.cost}});
        } else if (asked_->json) {
            print_json({{"file", from_->name},
                        place,
                        {"begin", m.begin},
                        {"end", m.end},
                        {"cost", m.cost},
                        {"text", text.part(m.begin, m.end)}});
        } else {
            std::cout << file_prefix('\t') << for_output(place_text(place)) << '\t';
            if (asked_->all_ends) {
                std::cout << m.end << '\t' << to_text(m.cost) << '\n';
            } else {
                std::cout << m.begin << '\t' << m.end << '\t' << to_text(m.cost) << '\t'
                          << for_output(text.part(m.begin, m.end)) << '\n';
            }
        }
    }

    const request* asked_;
    const matcher* verbs_;
    const source* from_;
    speller spell_;
    spelled_text pattern_;
    bool any_ = false;
};

} // namespace

exit_status search(const request& asked, const matcher& verbs) {
    exit_status status = nothing_found;
    for (std::size_t k = 1; k < asked.operands.size(); ++k) {
        // As with grep, a bad file does not keep the others from being searched.
        try {
            const source from = load(asked.operands[k], asked.format, true);
            status = source_search(asked, verbs, from).run() && status != trouble ? found : status;
        } catch (const failure& fault) {
            complain(fault.what());
            status = trouble;
        }
        flush_output();
    }
    return status;
}

} // namespace cli
