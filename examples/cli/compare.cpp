#include "commands.hpp"
#include "matcher.hpp"
#include "operand_pair.hpp"
#include "output.hpp"
#include "records.hpp"
#include "repair_output.hpp"
#include "symbols.hpp"

#include <nearmatch/strings.hpp>

#include <algorithm>
#include <atomic>
#include <future>
#include <iomanip>
#include <iostream>
#include <limits>
#include <map>

namespace nm = nearmatch;

namespace cli {
namespace {

using alignment = nm::alignment<number>;

class comparison {
public:
    comparison(const request& asked, progress_line& progress)
        : asked_(&asked), progress_(&progress), operands_(asked),
          two_languages_(asked.operands[1].is_language()),
          make_matcher_(two_languages_ ? language_comparers(asked, operands_.sequences)
                                       : comparer_factory(matchers_for(asked))) {
        if (asked.operands[0].is_language()) {
            language_ = make_matcher_(asked.operands[0].value, operands_.sequences);
        }
        if (asked.verb == command::repair && asked.symbols != symbol_kind::bytes &&
            !operands_.sequences) {
            refuse_utf16(operands_.texts.from);
        }
    }

    exit_status run() {
        const std::size_t count = operands_.texts.texts.size();
        if (asked_->verb == command::distance && !asked_->paired && count > 1) {
            one_against_many();
        } else {
            pair_by_pair();
        }
        return status_;
    }

private:
    [[nodiscard]] std::shared_ptr<const comparer> verbs(std::size_t p) const {
        return language_
                   ? language_
                   : make_matcher_(operands_.patterns.texts[p].spelling(), operands_.sequences);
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
        const std::vector<std::string_view> texts = spellings();
        for (std::size_t p = 0; p < operands_.patterns.texts.size(); ++p) {
            const auto costs = naming(operands_.patterns.name(p), operands_.texts.from.name,
                                      [&] { return verbs(p)->distances(texts); });
            progress_->erase();
            for (std::size_t t = 0; t < costs.size(); ++t) {
                print_distance(p, t, costs[t]);
            }
            flush_output();
        }
    }

    /// Threads take a round of pairs at a time, which is then printed in order.
    void pair_by_pair() {
        const std::size_t pairs = operands_.size();
        const std::size_t threads = asked_->settings.threads;
        const std::size_t round = threads > 1 ? 1024 : 1;
        for (std::size_t first = 0; first < pairs; first += round) {
            std::vector<std::vector<repaired>> results(std::min(round, pairs - first));
            prepare_round(first, results.size());
            std::atomic<std::size_t> next = 0;
            const auto take_pairs = [&] {
                for (std::size_t k = next++; k < results.size(); k = next++) {
                    results[k] =
                        solve(operands_.pattern_of(first + k), operands_.text_of(first + k));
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
                print(operands_.pattern_of(first + k), operands_.text_of(first + k), results[k]);
            }
        }
    }

    /// Keeps the patterns of these pairs ready, and no others.
    void prepare_round(std::size_t first, std::size_t count) {
        ready_.erase(ready_.begin(), ready_.lower_bound(operands_.pattern_of(first)));
        for (std::size_t p = operands_.pattern_of(first);
             p <= operands_.pattern_of(first + count - 1); ++p) {
            if (const auto [place, added] = ready_.try_emplace(p); added) {
                place->second.verbs = verbs(p);
                place->second.costs = worth_sifting() ? sift(*place->second.verbs)
                                                      : std::vector<std::optional<number>>();
            }
        }
    }

    /// Distances to many texts share vector lanes, so they tell quickly which texts are beyond the
    /// bound.
    [[nodiscard]] bool worth_sifting() const {
        return asked_->bound && !language_ && !two_languages_ && !asked_->paired &&
               operands_.texts.texts.size() >= 16;
    }

    [[nodiscard]] std::vector<std::optional<number>> sift(const comparer& pattern) const {
        try {
            return pattern.distances(spellings());
        } catch (const nm::error&) {
            // The pair that has the fault reports it, after those before it.
            return {};
        }
    }

    [[nodiscard]] std::vector<std::string_view> spellings() const {
        std::vector<std::string_view> texts;
        for (const spelled_text& text : operands_.texts.texts) {
            texts.push_back(text.spelling());
        }
        return texts;
    }

    /// For `distance`, only the cost is set.
    [[nodiscard]] std::vector<repaired> solve(std::size_t p, std::size_t t) const {
        return naming(operands_.patterns.name(p), operands_.texts.name(t),
                      [&]() -> std::vector<repaired> {
                          const std::string_view text = operands_.texts.texts[t].spelling();
                          const auto& [pattern, costs] = ready_.at(p);
                          if (!costs.empty() && !costs[t]) {
                              return {};
                          }
                          if (asked_->verb != command::distance) {
                              return pattern->align(text);
                          }
                          const std::optional<number> cost = pattern->distances({text}).front();
                          return std::vector<repaired>(
                              cost ? 1 : 0, {{cost.value_or(0), 0, 0, 0, 0, "", "", {}}});
                      });
    }

    void print(std::size_t p, std::size_t t, std::vector<repaired>& results) {
        if (asked_->verb == command::distance) {
            print_distance(p, t,
                           results.empty() ? std::nullopt : std::optional(results[0].aligned.cost));
        } else if (!results.empty()) {
            for (std::size_t k = 0; k < results.size(); ++k) {
                if (!two_languages_) {
                    operands_.to_users_offsets(p, t, results[k].aligned);
                    for (nm::found_mistake& each : results[k].mistakes) {
                        each.text_begin = operands_.texts.texts[t].offset(each.text_begin);
                        each.text_end = operands_.texts.texts[t].offset(each.text_end);
                    }
                }
                if (asked_->verb == command::repair && !asked_->json) {
                    print_repair(*asked_, operands_.texts.from, t, results[k], k);
                } else {
                    print_alignment(p, t, results[k]);
                }
            }
            status_ = found;
        } else if (!asked_->bound) {
            const std::string cause = "every alignment needs a forbidden edit";
            complain(asked_->inner
                         ? "no answer: the language has fewer than two members, or " + cause
                     : two_languages_ ? "no answer: a language has no member, or " + cause
                     : language_      ? operands_.texts.name(t) +
                                       ": no answer: the pattern has no member, or " + cause
                                 : operands_.patterns.name(p) + " against " +
                                       operands_.texts.name(t) + ": no answer: " + cause);
        }
    }

    void print_distance(std::size_t p, std::size_t t, std::optional<number> cost) {
        if (!cost && asked_->bound) {
            return;
        }
        status_ = cost ? found : status_;
        const number shown = cost.value_or(std::numeric_limits<number>::infinity());
        if (asked_->json) {
            std::vector<field> fields = operands_.names(p, t);
            fields.push_back({"cost", shown});
            std::cout << to_json_line(fields);
            return;
        }
        if (operands_.patterns.texts.size() > 1 || operands_.texts.texts.size() > 1) {
            std::cout << for_table(operands_.patterns.name(p)) << '\t'
                      << for_table(operands_.texts.name(t)) << '\t';
        }
        std::cout << to_text(shown) << '\n';
    }

    void print_alignment(std::size_t p, std::size_t t, const repaired& result) const {
        const alignment& a = result.aligned;
        if (asked_->json) {
            std::vector<field> fields = operands_.names(p, t);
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
                  << for_table(operands_.patterns.name(p)) << " [" << a.pattern_begin << ", "
                  << a.pattern_end << ")\ntext      " << for_table(operands_.texts.name(t)) << " ["
                  << a.text_begin << ", " << a.text_end << ")\ncost      " << to_text(a.cost)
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
    operand_pair operands_;
    /// A text before a language counts as one.
    bool two_languages_;
    comparer_factory make_matcher_;
    /// A language is compiled once.
    std::shared_ptr<const comparer> language_;
    struct ready_pattern {
        std::shared_ptr<const comparer> verbs;
        /// By text, if they have been sifted.
        std::vector<std::optional<number>> costs;
    };
    std::map<std::size_t, ready_pattern> ready_;
    exit_status status_ = nothing_found;
};

} // namespace

exit_status compare(const request& asked, progress_line& progress) {
    return comparison(asked, progress).run();
}

} // namespace cli
