#include "commands.hpp"
#include "matcher.hpp"
#include "output.hpp"
#include "records.hpp"
#include "repair_output.hpp"
#include "symbols.hpp"

#include <nearmatch/core/error.hpp>
#include <nearmatch/render/layout.hpp>

#include <algorithm>
#include <atomic>
#include <future>
#include <iomanip>
#include <iostream>
#include <limits>

namespace nm = nearmatch;

namespace cli {
namespace {

using alignment = nm::alignment<number>;

struct side {
    source from;
    std::vector<spelled_text> texts = {};

    [[nodiscard]] const std::string& name(std::size_t k) const { return from.records[k].name; }
};

class comparison {
public:
    comparison(const request& asked, progress_line& progress)
        : asked_(&asked), progress_(&progress),
          make_matcher_(matchers_for(asked)), patterns_{load(asked.operands[0], asked.format)},
          texts_{load(asked.operands[1], asked.format)},
          sequences_(patterns_.from.is_sequence_file || texts_.from.is_sequence_file) {
        speller spell(asked, sequences_);
        if (asked.operands[0].is_language()) {
            language_ = make_matcher_(asked.operands[0].value, sequences_);
        }
        for (side* each : {&patterns_, &texts_}) {
            for (const record& entry : each->from.records) {
                each->texts.push_back(spell(entry.text));
            }
        }
        if (asked.verb == command::repair && asked.symbols != symbol_kind::bytes && !sequences_) {
            refuse_utf16(texts_.from);
        }
        if (asked.paired && patterns_.texts.size() != texts_.texts.size()) {
            throw failure("--paired needs as many records on each side, but " +
                          patterns_.from.name + " has " + std::to_string(patterns_.texts.size()) +
                          " and " + texts_.from.name + " has " +
                          std::to_string(texts_.texts.size()));
        }
    }

    exit_status run() {
        const std::size_t count = texts_.texts.size();
        if (asked_->verb == command::distance && !asked_->paired && count > 1) {
            one_against_many();
        } else {
            pair_by_pair(asked_->paired ? count : patterns_.texts.size() * count);
        }
        return status_;
    }

private:
    [[nodiscard]] std::shared_ptr<const matcher> verbs(std::size_t p) const {
        return language_ ? language_ : make_matcher_(patterns_.texts[p].spelling(), sequences_);
    }

    /// Says which records an error is about.
    template <class Call>
    [[nodiscard]] auto naming(const std::string& pattern, const std::string& text,
                              Call call) const {
        try {
            return call();
        } catch (const nm::symbol_error& fault) {
            throw failure(pattern + " against " + text + ": " + fault.what());
        }
    }

    void one_against_many() {
        std::vector<std::string_view> texts;
        for (const spelled_text& text : texts_.texts) {
            texts.push_back(text.spelling());
        }
        for (std::size_t p = 0; p < patterns_.texts.size(); ++p) {
            const auto costs = naming(patterns_.name(p), texts_.from.name,
                                      [&] { return verbs(p)->distances(texts); });
            progress_->erase();
            for (std::size_t t = 0; t < costs.size(); ++t) {
                print_distance(p, t, costs[t]);
            }
            flush_output();
        }
    }

    /// Threads take a round of pairs at a time, which is then printed in order.
    void pair_by_pair(std::size_t pairs) {
        const std::size_t count = texts_.texts.size();
        const auto pattern_of = [&](std::size_t pair) {
            return asked_->paired ? pair : pair / count;
        };
        const std::size_t threads = asked_->settings.threads;
        const std::size_t round = threads > 1 ? 1024 : 1;
        for (std::size_t first = 0; first < pairs; first += round) {
            std::vector<std::vector<repaired>> results(std::min(round, pairs - first));
            std::atomic<std::size_t> next = 0;
            const auto take_pairs = [&] {
                for (std::size_t k = next++; k < results.size(); k = next++) {
                    results[k] = solve(pattern_of(first + k), (first + k) % count);
                }
            };
            std::vector<std::future<void>> helpers(std::min(threads, results.size()) - 1);
            std::generate(helpers.begin(), helpers.end(),
                          [&] { return std::async(std::launch::async, take_pairs); });
            take_pairs();
            for (std::future<void>& helper : helpers) {
                helper.get();
            }
            progress_->erase();
            for (std::size_t k = 0; k < results.size(); ++k) {
                print(pattern_of(first + k), (first + k) % count, results[k]);
            }
        }
    }

    /// For `distance`, only the cost is set.
    [[nodiscard]] std::vector<repaired> solve(std::size_t p, std::size_t t) const {
        return naming(patterns_.name(p), texts_.name(t), [&]() -> std::vector<repaired> {
            const std::string_view text = texts_.texts[t].spelling();
            if (asked_->verb != command::distance) {
                return verbs(p)->align(text);
            }
            const std::optional<number> cost = verbs(p)->distances({text}).front();
            return std::vector<repaired>(cost ? 1 : 0,
                                         {{cost.value_or(0), 0, 0, 0, 0, "", "", {}}});
        });
    }

    void print(std::size_t p, std::size_t t, std::vector<repaired>& results) {
        if (asked_->verb == command::distance) {
            print_distance(p, t,
                           results.empty() ? std::nullopt : std::optional(results[0].aligned.cost));
        } else if (!results.empty()) {
            for (std::size_t k = 0; k < results.size(); ++k) {
                to_users_offsets(patterns_.texts[p], texts_.texts[t], results[k].aligned);
                if (asked_->verb == command::repair && !asked_->json) {
                    print_repair(*asked_, texts_.from, t, results[k], k);
                } else {
                    print_alignment(p, t, results[k]);
                }
            }
            status_ = found;
        } else if (!asked_->bound) {
            complain(patterns_.name(p) + " against " + texts_.name(t) +
                     ": no answer: " + (language_ ? "the pattern has no member, or " : "") +
                     "every alignment needs a forbidden edit");
        }
    }

    [[nodiscard]] std::vector<field> names(std::size_t p, std::size_t t) const {
        std::vector<field> fields;
        if (patterns_.from.is_sequence_file) {
            fields.push_back({"pattern_record", patterns_.name(p)});
        }
        if (texts_.from.is_sequence_file) {
            fields.push_back({"record", texts_.name(t)});
        }
        return fields;
    }

    void print_distance(std::size_t p, std::size_t t, std::optional<number> cost) {
        if (!cost && asked_->bound) {
            return;
        }
        status_ = cost ? found : status_;
        const number shown = cost.value_or(std::numeric_limits<number>::infinity());
        if (asked_->json) {
            std::vector<field> fields = names(p, t);
            fields.push_back({"cost", shown});
            std::cout << to_json_line(fields);
            return;
        }
        if (patterns_.texts.size() > 1 || texts_.texts.size() > 1) {
            std::cout << for_output(patterns_.name(p)) << '\t' << for_output(texts_.name(t))
                      << '\t';
        }
        std::cout << to_text(shown) << '\n';
    }

    /// Also sets the strings.
    void to_users_offsets(const spelled_text& pattern, const spelled_text& text,
                          alignment& a) const {
        for (nm::edit& run : a.runs) {
            run.text_begin = text.offset(run.text_begin);
            run.text_end = text.offset(run.text_end);
            run.pattern_begin = language_ ? run.pattern_begin : pattern.offset(run.pattern_begin);
            run.pattern_end = language_ ? run.pattern_end : pattern.offset(run.pattern_end);
        }
        if (!language_) {
            a.pattern_begin = pattern.offset(a.pattern_begin);
            a.pattern_end = pattern.offset(a.pattern_end);
            a.pattern_string = pattern.part(a.pattern_begin, a.pattern_end);
        }
        a.text_begin = text.offset(a.text_begin);
        a.text_end = text.offset(a.text_end);
        a.text_string = text.part(a.text_begin, a.text_end);
    }

    void print_alignment(std::size_t p, std::size_t t, const repaired& result) const {
        const alignment& a = result.aligned;
        if (asked_->json) {
            std::vector<field> fields = names(p, t);
            fields.insert(fields.end(), {{"cost", a.cost},
                                         {"cigar", a.cigar()},
                                         {"identity", number{a.identity()}},
                                         {"pattern_begin", a.pattern_begin},
                                         {"pattern_end", a.pattern_end},
                                         {"text_begin", a.text_begin},
                                         {"text_end", a.text_end},
                                         {"pattern_string", a.pattern_string},
                                         {"text_string", a.text_string}});
            if (!result.tree.empty()) {
                fields.push_back({"tree", result.tree});
            }
            std::cout << to_json_line(fields);
            return;
        }
        std::cout << (status_ == found ? "\n" : "") << "pattern   " << for_output(patterns_.name(p))
                  << " [" << a.pattern_begin << ", " << a.pattern_end << ")\ntext      "
                  << for_output(texts_.name(t)) << " [" << a.text_begin << ", " << a.text_end
                  << ")\ncost      " << to_text(a.cost)
                  << (asked_->costs.matrix ? " (score " + to_text(a.score()) + ")" : "")
                  << "\nidentity  " << a.count(nm::operation::equal) << '/' << a.length() << " ("
                  << std::fixed << std::setprecision(1) << 100 * a.identity() << "%)\ncigar     "
                  << a.cigar() << "\n\n"
                  << rows(a);
    }

    [[nodiscard]] std::string rows(const alignment& a) const {
        const auto draw = [&]<class String>(String upper, String lower) {
            return nm::layout(nm::alignment<number, String>{a.cost, a.pattern_begin, a.pattern_end,
                                                            a.text_begin, a.text_end,
                                                            std::move(upper), std::move(lower),
                                                            a.runs},
                              {.width = asked_->width});
        };
        if (asked_->symbols == symbol_kind::tokens) {
            return draw(words_of(a.pattern_string), words_of(a.text_string));
        }
        if (asked_->symbols == symbol_kind::bytes) {
            using bytes = std::vector<unsigned char>;
            return draw(bytes(a.pattern_string.begin(), a.pattern_string.end()),
                        bytes(a.text_string.begin(), a.text_string.end()));
        }
        return draw(a.pattern_string, a.text_string);
    }

    const request* asked_;
    progress_line* progress_;
    matcher_factory make_matcher_;
    side patterns_;
    side texts_;
    bool sequences_;
    /// A language is compiled once.
    std::shared_ptr<const matcher> language_;
    exit_status status_ = nothing_found;
};

} // namespace

exit_status compare(const request& asked) {
    progress_line progress;
    request watched = asked;
    watched.settings.progress = [&](double part) { return progress.show(part); };
    return comparison(watched, progress).run();
}

} // namespace cli
