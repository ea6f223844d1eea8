// The calls whose pattern is a regular expression, an automaton or a motif chain. They hide the
// policies behind a `class_source`, and go on in regular_engines.hpp. A pattern that is no more
// than a string goes to the engines for strings, wherever those give the very same answer.
#pragma once

#include <nearmatch/automata/myers_miller/traceback.hpp>
#include <nearmatch/automata/run/regular_engines.hpp>
#include <nearmatch/strings/run/prepared_string.hpp>

namespace nearmatch::detail {

template <class Element, class Costs>
class prepared<compiled_pattern, Element, Costs> {
public:
    using symbol = char32_t;
    using terms = call_terms<Costs, symbol>;
    using cost = typename terms::cost;
    using result = alignment_for<cost, Element>;
    class search;

private:
    using as_string = prepared<span<const char>, char, Costs>;
    /// Under other models the two kinds of engine may round, or refuse, differently.
    static constexpr bool has_literals =
        std::same_as<Element, char> && std::is_arithmetic_v<cost> &&
        !ignoring_policy<substitution_of<Costs>> && line_gap_policy<insertion_of<Costs>> &&
        line_gap_policy<deletion_of<Costs>> && (std::integral<cost> || uniform_model<Costs>);

public:
    struct memory {
        memory(const Costs& costs, workspace& work)
            : source(costs), prices{&work}, of_literal(costs, work) {}

        policy_classes<number_for<cost>, Costs> source;
        kept_prices<number_for<cost>> prices;
        typename as_string::memory of_literal;
    };

    prepared(const compiled_pattern& pattern, terms given)
        : pattern_(&pattern), call_(std::move(given)) {}

    void keep_in(memory& kept) { kept_ = &kept; }

    [[nodiscard]] std::optional<cost> distance(span<const Element> text, workspace& work) const {
        if constexpr (has_literals) {
            if (is_literal()) {
                work.note(stage::literal);
                as_string plain(pattern_->literal, call_);
                kept_ != nullptr ? plain.keep_in(kept_->of_literal) : void();
                return plain.distance(text, work);
            }
        }
        return with_call(text, work, [&]<class Number>(const regular_call<Number>& call) {
            return call.source->units.within(regular_engines<Number>::distance(call), call_.bound);
        });
    }

    [[nodiscard]] std::optional<result> align(span<const Element> text, workspace& work) const {
        return align_span(text, std::nullopt, work);
    }

    [[nodiscard]] std::optional<result>
    align_match(span<const Element> text, const match<cost>& found, workspace& work) const {
        return align_span(text, found, work);
    }

private:
    /// A symbol without a price is left to the engines that know its place in the expression.
    [[nodiscard]] bool is_literal() const {
        return takes_as_string(*pattern_, *call_.settings) &&
               constant_units<cost>(*call_.costs).all_whole() &&
               std::all_of(pattern_->classes.begin(), pattern_->classes.end(),
                           [&](const symbol_class& each) {
                               return accepts(call_.costs->substitution, each.typical);
                           });
    }

    /// Without rewards and opening prices, the filters for automata skip more of a text if the
    /// policy compares whole classes, or if the literal is short.
    [[nodiscard]] bool suits_string_filters() const {
        const policy_classes<number_for<cost>, Costs> source(*call_.costs);
        const auto opens = [&](gap_side side) {
            return source.terms(side).lines > 0 && source.open(side, 0) != 0;
        };
        return (uniform_model<Costs> && !folding_model<Costs> && is_long_literal(*pattern_)) ||
               !source.knows_classes || !source.non_negative || opens(gap_side::insertion) ||
               opens(gap_side::deletion);
    }

    template <class Number>
    [[nodiscard]] regular_call<Number> call_of(const class_source<Number>& source,
                                               const symbol_text& text, workspace& work) const {
        return {pattern_, &source, text, source.units.template limit<Number>(call_.bound), &work};
    }

    /// Returns `solve(call)`, in a number type in which its sums are exact.
    template <class Solve>
    auto with_call(span<const Element> text, workspace& work, Solve solve) const {
        return with_exact_sums<cost, unit_model<Costs>>(
            [&]<class Number>(std::type_identity<Number> /*number*/) {
                const policy_classes<Number, Costs> source(*call_.costs);
                regular_call<Number> call = call_of(source, symbol_text(text), work);
                if constexpr (std::same_as<Number, number_for<cost>>) {
                    if (kept_ != nullptr) {
                        call.source = &kept_->source;
                        call.kept = &kept_->prices;
                    }
                }
                return solve(call);
            });
    }

    std::optional<result> align_span(span<const Element> text,
                                     const std::optional<match<cost>>& part, workspace& work) const;

    const compiled_pattern* pattern_;
    terms call_;
    memory* kept_ = nullptr;
};

template <class Element, class Costs>
class prepared<compiled_pattern, Element, Costs>::search {
public:
    search(const prepared& ready, search_request request, workspace& work)
        : ready_(&ready), request_(request), work_(&work) {}

    std::size_t advance(span<const Element> elements, std::size_t base, bool last,
                        const match_sink<cost>& report);

private:
    /// The first chunk decides in which number type the search adds. This base hides that type.
    struct running : metered {
        /// See `search_driver`.
        virtual bool serves(const symbol_text& /*text*/) { return true; }
        virtual bool search_short(const symbol_text& /*text*/, const match_sink<cost>& /*report*/) {
            return false;
        }
        virtual std::size_t advance(const symbol_text& text, bool last,
                                    const match_sink<cost>& report) = 0;
    };

    template <class Number>
    struct running_in final : running {
        running_in(const search& parent, const symbol_text& text, bool whole)
            : call(&parent.ready_->call_), source(*call->costs),
              driver(regular_engines<Number>::search(
                  parent.ready_->call_of(source, text, *parent.work_), whole, parent.request_)) {}

        bool serves(const symbol_text& text) override { return driver->serves(text); }
        bool search_short(const symbol_text& text, const match_sink<cost>& report) override {
            return driver->search_short(text, converter(report));
        }
        std::size_t advance(const symbol_text& text, bool last,
                            const match_sink<cost>& report) override {
            return driver->advance(text, last, converter(report));
        }

        [[nodiscard]] auto converter(const match_sink<cost>& report) const {
            return [this, &report](const match<Number>& found) {
                if (const auto price = source.units.within(found.cost, call->bound)) {
                    report({found.begin, found.end, *price});
                }
            };
        }

        const terms* call;
        policy_classes<Number, Costs> source;
        owner<search_driver<match<Number>>> driver;
    };

    template <class String>
    struct running_as final : running {
        explicit running_as(const search& parent)
            : plain(parent.ready_->pattern_->literal, parent.ready_->call_),
              engine(plain, parent.request_, *parent.work_) {}

        std::size_t advance(const symbol_text& text, bool last,
                            const match_sink<cost>& report) override {
            note_stage(*plain.call.settings, stage::literal);
            return engine.advance(text.elements<char>(text.begin(), text.end()), text.begin(), last,
                                  report);
        }

        String plain;
        typename String::search engine;
    };

    /// Makes `running_` ready for a text, of which this is the first chunk or the `whole`.
    void run_on(const symbol_text& text, bool whole) {
        if (running_ && whole && running_->serves(text)) {
            return;
        }
        running_.reset();
        // Under unit costs the filters of the two kinds are alike, and a file compiles just one.
        if constexpr (has_literals && !unit_model<Costs>) {
            if (ready_->is_literal() && ready_->suits_string_filters()) {
                running_ = make_metered<running, running_as<as_string>>(*work_, *this);
                return;
            }
        }
        with_exact_sums<cost, unit_model<Costs>>(
            [&]<class Number>(std::type_identity<Number> /*number*/) {
                running_ = make_metered<running, running_in<Number>>(*work_, *this, text, whole);
            });
    }

    /// Returns false, and reports nothing, unless the plan is for search/position_search.hpp.
    [[nodiscard]] bool search_by_positions([[maybe_unused]] const symbol_text& text,
                                           [[maybe_unused]] const match_sink<cost>& report) const {
        if constexpr (plain_model<Costs> && !folding_model<Costs>) {
            const std::optional<cost>& bound = ready_->call_.bound;
            if (const auto prices = plain_prices_of(*ready_->call_.costs);
                prices && searches_positions(*ready_->pattern_, *prices, prices->limit(bound),
                                             text.end(), work_->settings())) {
                const auto take = [&](const match<std::int64_t>& found) {
                    if (const auto sum = prices->cost(found.cost, bound)) {
                        report({found.begin, found.end, *sum});
                    }
                };
                search_positions<edits_of<Costs>>(*ready_->pattern_, text, *prices,
                                                  prices->limit(bound),
                                                  request_.goal == search_goal::ends, take, *work_);
                return true;
            }
        }
        return false;
    }

    const prepared* ready_;
    search_request request_;
    workspace* work_;
    owner<running> running_;
    /// A chunk of the current text has come.
    bool in_text_ = false;
};

template <class Element, class Costs>
auto prepared<compiled_pattern, Element, Costs>::align_span(span<const Element> text,
                                                            const std::optional<match<cost>>& part,
                                                            workspace& work) const
    -> std::optional<result> {
    return with_call(
        text, work, [&]<class Number>(const regular_call<Number>& call) -> std::optional<result> {
            const price_units& units = call.source->units;
            std::optional<candidate<Number>> known;
            if (part) {
                known = {part->begin, part->end, units.of(to_number<Number>(part->cost))};
            }
            const traced_path<Number> path = regular_engines<Number>::align(call, known);
            const std::optional<cost> found = units.within(path.part.cost, call_.bound);
            if (!found) {
                return std::nullopt;
            }
            regular_traceback<cost, Element> builder(*pattern_, text, path.part.begin);
            for (const edit_step& each : path.steps) {
                builder.take(each, call_.costs->substitution);
            }
            return builder.finish(path.part.end, *found);
        });
}

template <class Element, class Costs>
std::size_t prepared<compiled_pattern, Element, Costs>::search::advance(
    span<const Element> elements, std::size_t base, bool last, const match_sink<cost>& report) {
    const symbol_text text(elements, base);
    const bool first = !std::exchange(in_text_, !last);
    // Where more texts follow, tables for their kind repay their making.
    if (first && last && request_.lasting) {
        run_on(text, true);
        if (running_->search_short(text, report)) {
            return text.end();
        }
    }
    if (first && last && search_by_positions(text, report)) {
        return text.end();
    }
    if (first && !(last && request_.lasting)) {
        run_on(text, last);
    }
    return running_->advance(text, last, report);
}

} // namespace nearmatch::detail
