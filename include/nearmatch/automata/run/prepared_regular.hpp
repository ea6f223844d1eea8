// The calls whose pattern is a regular expression, an automaton or a motif chain. They hide the
// policies behind a `class_source`, and go on in regular_engines.hpp.
#pragma once

#include <nearmatch/automata/compile/compiled_pattern.hpp>
#include <nearmatch/automata/myers_miller/traceback.hpp>
#include <nearmatch/automata/run/regular_engines.hpp>
#include <nearmatch/automata/search/symbol_text.hpp>
#include <nearmatch/pricing/policy_prices.hpp>
#include <nearmatch/verbs/prepared.hpp>

namespace nearmatch::detail {

template <class Element, class Costs>
class prepared<compiled_pattern, Element, Costs> {
public:
    using terms = call_terms<Costs, char32_t>;
    using cost = typename terms::cost;
    using result = alignment_for<cost, Element>;
    class search;

    prepared(const compiled_pattern& pattern, terms given)
        : pattern_(&pattern), call_(std::move(given)) {}

    [[nodiscard]] std::optional<cost> distance(span<const Element> text, workspace& work) const {
        return in_exact_number([&]<class Number>(std::type_identity<Number> /*number*/) {
            const policy_classes<Number, Costs> source(*call_.costs);
            return source.units.within(
                regular_engines<Number>::distance(request(source, symbol_text(text), work)),
                call_.bound);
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
    template <class Solve>
    static auto in_exact_number(Solve solve) {
        return with_exact_sums<cost, unit_model<Costs>>(solve);
    }

    template <class Number>
    [[nodiscard]] regular_call<Number> request(const class_source<Number>& source,
                                               const symbol_text& text, workspace& work) const {
        return {pattern_, &source, text, source.units.template limit<Number>(call_.bound), &work};
    }

    std::optional<result> align_span(span<const Element> text,
                                     const std::optional<match<cost>>& part, workspace& work) const;

    const compiled_pattern* pattern_;
    terms call_;
};

template <class Element, class Costs>
class prepared<compiled_pattern, Element, Costs>::search {
public:
    search(const prepared& ready, bool all_ends, workspace& work)
        : ready_(&ready), all_ends_(all_ends), work_(&work) {}

    std::size_t advance(span<const Element> elements, std::size_t base, bool last,
                        const match_sink<cost>& report);

private:
    /// The first chunk decides in which number type the search adds. This base hides that type.
    struct running : interface_base {
        virtual std::size_t advance(const symbol_text& text, std::size_t end, bool last,
                                    const match_sink<cost>& report) = 0;
    };

    template <class Number>
    struct running_in final : running {
        running_in(const search& owner, const symbol_text& text, bool whole)
            : call(&owner.ready_->call_), source(*call->costs),
              engine(regular_engines<Number>::search(
                  owner.ready_->request(source, text, *owner.work_), whole, owner.all_ends_)) {}

        std::size_t advance(const symbol_text& text, std::size_t end, bool last,
                            const match_sink<cost>& report) override {
            return engine->advance(text, end, last, [&](const candidate<Number>& found) {
                if (const auto price = source.units.within(found.cost, call->bound)) {
                    report({found.begin, found.end, *price});
                }
            });
        }

        const terms* call;
        policy_classes<Number, Costs> source;
        owner<chunk_search<Number>> engine;
    };

    const prepared* ready_;
    bool all_ends_;
    workspace* work_;
    owner<running> running_;
};

template <class Element, class Costs>
auto prepared<compiled_pattern, Element, Costs>::align_span(span<const Element> text,
                                                            const std::optional<match<cost>>& part,
                                                            workspace& work) const
    -> std::optional<result> {
    return in_exact_number(
        [&]<class Number>(std::type_identity<Number> /*number*/) -> std::optional<result> {
            const policy_classes<Number, Costs> source(*call_.costs);
            std::optional<candidate<Number>> known;
            if (part) {
                known = {part->begin, part->end, source.units.of(to_number<Number>(part->cost))};
            }
            const traced_path<Number> path =
                regular_engines<Number>::align(request(source, symbol_text(text), work), known);
            const std::optional<cost> found = source.units.within(path.part.cost, call_.bound);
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
    // An assertion looks at the symbol after it, which a chunk may hold only a part of.
    constexpr std::size_t held_back = widest_symbol<Element>;
    if (!last && elements.size() < held_back) {
        return base;
    }
    const symbol_text text(elements, base);
    if (!running_) {
        if constexpr (plain_model<Costs> && !folding_model<Costs>) {
            const std::optional<cost>& bound = ready_->call_.bound;
            if (const auto prices = plain_prices_of(*ready_->call_.costs);
                prices && last && base == 0 &&
                searches_positions(*ready_->pattern_, *prices, prices->limit(bound),
                                   elements.size(), work_->settings())) {
                const auto take = [&](const match<std::int64_t>& found) {
                    if (const auto sum = prices->cost(found.cost, bound)) {
                        report({found.begin, found.end, *sum});
                    }
                };
                search_positions<edits_of<Costs>>(*ready_->pattern_, text, *prices,
                                                  prices->limit(bound), all_ends_, take, *work_);
                return elements.size();
            }
        }
        in_exact_number([&]<class Number>(std::type_identity<Number> /*number*/) {
            running_ = make_owner<running, running_in<Number>>(*this, text, last);
        });
    }
    return running_->advance(text, last ? text.end() : text.boundary(text.end() - held_back), last,
                             report);
}

} // namespace nearmatch::detail
