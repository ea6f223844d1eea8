// `distance`, `align` and `repair`: which pairs of records are compared, and in what order.
#include "cli/bridge/cost_models.hpp"
#include "cli/bridge/matcher.hpp"
#include "cli/commands/commands.hpp"
#include "cli/commands/operand_pair.hpp"
#include "cli/commands/pair_printer.hpp"
#include "cli/commands/sequence_checks.hpp"
#include "cli/output/output.hpp"

#include <atomic>
#include <future>
#include <numeric>

namespace cli {
namespace {

/// The better strand of a text, and its cost if that is within the bound.
struct stranded_cost {
    std::optional<number> cost;
    bool reverse = false;
    /// The other strand is as cheap.
    bool tied = false;
};

class comparison {
public:
    comparison(const request& asked, progress_line& progress)
        : asked_(&asked), progress_(&progress), operands_(asked, asked.verb != command::repair),
          out_(asked, operands_), model_(asked, operands_.sequences) {
        const language_operands& languages = operands_.languages;
        if (asked.operands[1].is_language()) {
            against_language_ = language_comparers(asked, languages, operands_.sequences);
        }
        if (languages.first) {
            language_ = against_language_
                            ? against_language_("")
                            : language_matcher(*languages.first, asked, operands_.sequences);
        }
        operands_.check_signs();
    }

    exit_status run() {
        // Under --top, the cheapest texts so far stay while more are to come. One more shows a tie.
        std::vector<std::size_t> kept;
        for (std::size_t known = 0;;) {
            for (std::size_t k = 0; k < 2; ++k) {
                if (!asked_->operands[k].is_language()) {
                    require_nucleotides(*asked_,
                                        (k == 0 ? operands_.patterns : operands_.texts).from);
                }
            }
            out_.begin_batch(known);
            if (asked_->top > 0 && operands_.texts_follow()) {
                kept = operands_.patterns.texts.empty()
                           ? kept
                           : cheapest(costs_of(0, *verbs(0)), asked_->top + 1);
            } else {
                kept.clear();
                compare_batch();
            }
            known = asked_->paired             ? operands_.texts.texts.size() - operands_.size()
                    : operands_.texts_follow() ? kept.size()
                                               : operands_.texts.texts.size();
            if (!operands_.advance(kept)) {
                out_.finish();
                return out_.status();
            }
        }
    }

private:
    /// A pair that is due, or just the end of a pattern.
    struct task {
        record_pair pair;
        std::shared_ptr<const comparer> verbs = nullptr;
        /// Whether `pair` has the better strand.
        bool ranked = false;
        std::optional<number> cost = {};
        repair_list results = {};
    };

    [[nodiscard]] std::shared_ptr<const comparer> verbs(std::size_t p) const {
        const auto make = [&](std::string_view pattern) {
            return language_           ? language_
                   : against_language_ ? against_language_(pattern)
                                       : string_matcher(pattern, model_);
        };
        const side& other = language_ ? operands_.texts : operands_.patterns;
        if ((language_ || operands_.languages.second) &&
            asked_->symbols == symbol_kind::characters &&
            asked_->operands[language_ ? 1 : 0].kind == operand::form::file &&
            !operands_.sequences && !asked_->both_strands &&
            !last_line_end(other.texts[0].spelling()).empty()) {
            return with_optional_line_end(*asked_, other.texts[0].spelling(), make);
        }
        return make(operands_.patterns.texts[p].spelling());
    }

    /// Says which records an error is about.
    template <class Call>
    [[nodiscard]] auto naming(std::size_t p, const std::string& text, Call call) const {
        try {
            return call();
        } catch (const nm::symbol_error& fault) {
            throw failure(operands_.patterns.name(p) + " against " + text + ": " + fault.what());
        }
    }

    /// Of the texts from `first` to `end`.
    [[nodiscard]] std::vector<stranded_cost>
    costs_between(const comparer& pattern, std::size_t first, std::size_t end) const {
        std::vector<stranded_cost> best(end - first);
        for (int strand = 0; strand < (asked_->both_strands ? 2 : 1); ++strand) {
            std::vector<std::string_view> texts;
            for (std::size_t t = first; t < end; ++t) {
                texts.push_back(operands_.text_on(t, strand == 1).spelling());
            }
            const std::vector<std::optional<number>> costs = pattern.distances(texts);
            for (std::size_t k = 0; k < costs.size(); ++k) {
                if (costs[k] && (!best[k].cost || *costs[k] < *best[k].cost)) {
                    best[k] = {costs[k], strand == 1};
                } else if (costs[k] && costs[k] == best[k].cost) {
                    best[k].tied = true;
                }
            }
        }
        return best;
    }

    [[nodiscard]] std::vector<stranded_cost> costs_of(std::size_t p,
                                                      const comparer& pattern) const {
        return naming(p, operands_.texts.from.name,
                      [&] { return costs_between(pattern, 0, operands_.texts.texts.size()); });
    }

    /// So many of the texts, cheapest first and ties in their order.
    [[nodiscard]] static std::vector<std::size_t> cheapest(const std::vector<stranded_cost>& costs,
                                                           std::size_t count) {
        std::vector<std::size_t> order(costs.size());
        std::iota(order.begin(), order.end(), 0);
        std::erase_if(order, [&](std::size_t t) { return !costs[t].cost; });
        const auto end = order.begin() + static_cast<std::ptrdiff_t>(std::min(count, order.size()));
        std::partial_sort(order.begin(), end, order.end(), [&](std::size_t a, std::size_t b) {
            return std::pair(*costs[a].cost, a) < std::pair(*costs[b].cost, b);
        });
        return {order.begin(), end};
    }

    /// The texts that --top keeps. The first is marked if another is as cheap.
    [[nodiscard]] std::vector<std::size_t> top_texts(std::vector<stranded_cost>& costs) const {
        std::vector<std::size_t> best = cheapest(costs, asked_->top + 1);
        if (best.size() > 1 && costs[best[0]].cost == costs[best[1]].cost) {
            costs[best[0]].tied = true;
        }
        best.resize(std::min(best.size(), asked_->top));
        return best;
    }

    /// The costs of all texts, if they are worth having first. They share vector lanes, so they
    /// tell quickly which texts need an alignment.
    [[nodiscard]] std::vector<stranded_cost> costs_in_advance(std::size_t p,
                                                              const comparer& pattern) const {
        const std::size_t texts = asked_->paired ? 1 : operands_.texts.texts.size();
        if (texts > 1 && (asked_->verb == command::distance || asked_->top > 0)) {
            return costs_of(p, pattern);
        }
        try {

            return texts >= 16 && !asked_->has_language && asked_->verb != command::repair &&
                           (asked_->bound || asked_->both_strands)
                       ? costs_between(pattern, 0, texts)
                       : std::vector<stranded_cost>();
        } catch (const nm::error&) {
            // The pair that has the fault reports it, after those before it.
            return {};
        }
    }

    void compare_batch() {
        const std::size_t texts = operands_.texts.texts.size();
        for (std::size_t p = 0;
             p < (asked_->paired ? operands_.size() : operands_.patterns.texts.size()); ++p) {
            const std::shared_ptr<const comparer> pattern = verbs(p);
            std::vector<stranded_cost> costs = costs_in_advance(p, *pattern);
            const auto take = [&](std::size_t t) {
                if (costs.empty()) {
                    add({{p, t}, pattern});
                } else if (asked_->verb == command::distance) {
                    out_.print_distance({p, t, costs[t].reverse}, costs[t].cost);
                } else if (costs[t].cost || !asked_->bound) {
                    add({{p, t, costs[t].reverse, costs[t].tied}, pattern, true});
                }
            };
            progress_->erase();
            if (asked_->top > 0 && !costs.empty()) {
                const std::vector<std::size_t> best = top_texts(costs);
                std::for_each(best.begin(), best.end(), take);
            } else {
                for (std::size_t t = asked_->paired ? p : 0; t < (asked_->paired ? p + 1 : texts);
                     ++t) {
                    take(t);
                }
            }
            if (!operands_.texts_follow()) {
                add({{p, 0}});
            }
            if (!costs.empty()) {
                run_round();
                flush_output();
            }
        }
        run_round();
    }

    void add(task next) {
        round_.push_back(std::move(next));
        if (asked_->settings.threads <= 1 || round_.size() >= 2048) {
            run_round();
        }
    }

    /// Threads take a round of pairs at a time, which is then printed in order.
    void run_round() {
        std::atomic<std::size_t> next = 0;
        const auto take_pairs = [&] {
            for (std::size_t k = next++; k < round_.size(); k = next++) {
                if (task& due = round_[k]; due.verbs) {
                    naming(due.pair.p, operands_.texts.name(due.pair.t), [&] { solve(due); });
                }
            }
        };
        std::vector<std::future<void>> helpers(
            std::clamp<std::size_t>(round_.size(), 1, asked_->settings.threads) - 1);
        std::generate(helpers.begin(), helpers.end(),
                      [&] { return std::async(std::launch::async, take_pairs); });
        take_pairs();
        for (std::future<void>& helper : helpers) {
            helper.get();
        }
        progress_->erase();
        for (task& each : round_) {
            if (!each.verbs) {
                out_.end_pattern(each.pair.p);
            } else if (asked_->verb == command::distance) {
                out_.print_distance(each.pair, each.cost);
            } else {
                out_.print_alignments(each.pair, each.results);
            }
        }
        round_.clear();
    }

    void solve(task& due) const {
        const std::size_t t = due.pair.t;
        if (asked_->verb == command::distance || (asked_->both_strands && !due.ranked)) {
            const stranded_cost best = costs_between(*due.verbs, t, t + 1).front();
            due.pair.reverse = best.reverse;
            due.pair.tied = best.tied;
            due.cost = best.cost;
            if (asked_->verb == command::distance || !best.cost) {
                return;
            }
        }
        const std::string_view text = operands_.text_on(t, due.pair.reverse).spelling();
        due.results = due.verbs->align(text, due.pair.reverse);
        const nm::mode mode = asked_->settings.mode;
        if (asked_->mapping != mapping_format::none && !due.pair.tied &&
            !due.results.found.empty() && (mode == nm::mode::infix || mode == nm::mode::local)) {
            // A second place in this text lies mostly to one side of the first.
            const nm::alignment<number>& best = due.results.found[0].aligned;
            const std::size_t middle = (best.text_begin + best.text_end) / 2;
            due.pair.tied =
                (middle > best.text_begin && due.verbs->occurs(text.substr(middle), best.cost)) ||
                due.verbs->occurs(text.substr(0, middle), best.cost);
        }
    }

    const request* asked_;
    progress_line* progress_;
    operand_pair operands_;
    pair_printer out_;
    cost_model model_;
    /// Set if the second operand is a language.
    comparer_factory against_language_;
    /// A language is compiled once.
    std::shared_ptr<const comparer> language_;
    std::vector<task> round_;
};

} // namespace

exit_status compare(const request& asked, progress_line& progress) {
    return comparison(asked, progress).run();
}

} // namespace cli
