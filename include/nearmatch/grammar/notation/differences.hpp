// Context-free languages are not closed under difference, but sets of characters and regular
// languages are. A phrase is such a set if it is built from single characters by choices,
// differences and rules that are sets. It is regular if none of the rules in it leads back to
// itself.
#pragma once

#include <nearmatch/grammar/notation/grammar_source.hpp>
#include <nearmatch/grammar/notation/regular_difference.hpp>
#include <nearmatch/grammar/notation/rule_book.hpp>

namespace nearmatch::detail {

template <class = lazy>
class difference_solver {
public:
    difference_solver(const rule_book<>& book, const grammar_source& source)
        : book_(&book), source_(&source), entered_(book.size()), sets_(book.size()) {}

    /// The steps of a rule, with a phrase in the place of each difference.
    heap_vector<written_step> solved(std::size_t rule) {
        heap_vector<written_step> steps;
        heap_vector<std::size_t> starts;
        for (const written_step& next : (*book_)[rule].steps) {
            starts.resize(starts.size() + 1 - next.operands(), steps.size());
            steps.push_back(next);
            if (next.kind == written_step::form::difference) {
                const auto both = span(steps).subspan(starts.back());
                settle_rules_in(both, rule);
                std::optional<symbol_set> set = set_of(both, rule);
                const heap_vector<written_step> phrase =
                    set ? heap_vector<written_step>{{{.kind = phrase_kind::symbols,
                                                      .members = std::move(*set)},
                                                     next.position}}
                        : written_out(both, rule, next.position, 0);
                steps.resize(starts.back());
                steps.append(phrase);
            }
        }
        return steps;
    }

private:
    using steps_view = span<const written_step>;
    using ranges = std::vector<symbol_range>;

    /// Each use of a rule copies its set, so a short source could otherwise fill the memory.
    static constexpr std::size_t most_ranges = 10000000;
    static constexpr std::size_t most_steps = 1000000;

    /// The steps without any name or difference. A fault is at `position` in the rule `user`.
    heap_vector<written_step> written_out(steps_view given, std::size_t user, std::size_t position,
                                          std::size_t depth) {
        const auto fail = [&](std::string_view cause) {
            source_->fail(cause, position, (*book_)[user].name);
        };
        if (depth > deepest_phrase) {
            fail("a difference must be between regular parts, in which no rule leads back to "
                 "itself; any other need not be context-free");
        }
        heap_vector<written_step> steps;
        heap_vector<std::size_t> starts;
        for (const written_step& next : given) {
            const std::size_t second = starts.empty() ? 0 : starts.back();
            starts.resize(starts.size() + 1 - next.operands(), steps.size());
            if (next.is(phrase_kind::rule)) {
                const std::size_t used = book_->named_by(next, user, *source_);
                steps.append(sets_[used]
                                 ? heap_vector<written_step>{{{.kind = phrase_kind::symbols,
                                                               .members = *sets_[used]},
                                                              next.position}}
                                 : written_out((*book_)[used].steps, user, position, depth + 1));
            } else if (next.kind == written_step::form::difference) {
                try {
                    const auto phrase = regular_difference<>::of(
                        span(steps).subspan(starts.back(), second - starts.back()),
                        span(steps).subspan(second), position);
                    steps.resize(starts.back());
                    steps.append(phrase);
                } catch (const limit_error&) {
                    written_ = most_steps;
                }
            } else {
                steps.push_back(next);
            }
            if ((written_ += 1 + (steps.size() - starts.back()) * (next.operands() == 0 ? 1 : 0)) >
                most_steps) {
                fail(join_text("written out, the differences pass the limit of ", most_steps,
                               " steps, or one that of ", regular_difference<>::most_states,
                               " states"));
            }
        }
        return steps;
    }

    /// Depth first, on a stack of its own. A rule in a cycle is still open when it is asked for,
    /// and so counts as no set.
    void settle_rules_in(steps_view steps, std::size_t user) {
        struct visit {
            std::size_t rule;
            steps_view rest;
        };
        heap_vector<visit> open{{user, steps}};
        while (open.size() > 1 || !open.back().rest.empty()) {
            const auto [rule, rest] = open.back();
            if (rest.empty()) {
                sets_[rule] = set_of((*book_)[rule].steps, rule);
                open.pop_back();
                continue;
            }
            open.back().rest = rest.subspan(1);
            if (rest.front().is(phrase_kind::rule)) {
                const std::size_t used = book_->named_by(rest.front(), rule, *source_);
                if (!entered_[used]) {
                    entered_[used] = true;
                    open.push_back({used, (*book_)[used].steps});
                }
            }
        }
    }

    [[nodiscard]] std::optional<symbol_set> set_of(const written_step& leaf,
                                                   std::size_t user) const {
        if (leaf.is(phrase_kind::symbols)) {
            return leaf.step.members;
        }
        if (leaf.is(phrase_kind::rule)) {
            return sets_[book_->named_by(leaf, user, *source_)];
        }
        const std::u32string text = to_symbols(leaf.step.text);
        return leaf.is(phrase_kind::literal) && text.size() == 1
                   ? std::optional(symbol_set(text.front()))
                   : std::nullopt;
    }

    std::optional<symbol_set> set_of(steps_view steps, std::size_t user) {
        // A choice only gathers ranges: sorting them at each alternative would be quadratic.
        heap_vector<ranges> values;
        for (const written_step& next : steps) {
            std::optional<symbol_set> value;
            if (next.is(phrase_kind::choice) || next.kind == written_step::form::difference) {
                ranges second = std::move(values.back());
                values.pop_back();
                if (next.is(phrase_kind::choice)) {
                    values.back().insert(values.back().end(), second.begin(), second.end());
                    continue;
                }
                value = symbol_set(std::move(values.back())) - symbol_set(std::move(second));
                values.pop_back();
            } else if (value = set_of(next, user); !value) {
                return std::nullopt;
            }
            values.push_back(ranges_of(*value));
            copied_ += values.back().size();
            if (copied_ > most_ranges) {
                source_->fail(join_text("the differences take more than ", most_ranges,
                                        " ranges of characters"),
                              next.position, (*book_)[user].name);
            }
        }
        return symbol_set(std::move(values.back()));
    }

    const rule_book<>* book_;
    const grammar_source* source_;
    heap_vector<bool> entered_;
    heap_vector<std::optional<symbol_set>> sets_;
    std::size_t copied_ = 0;
    std::size_t written_ = 0;
};

} // namespace nearmatch::detail
