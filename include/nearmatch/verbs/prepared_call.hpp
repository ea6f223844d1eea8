#pragma once

#include <nearmatch/core/pattern_kinds.hpp>
#include <nearmatch/verbs/call_cache.hpp>

namespace nearmatch {
namespace detail {

struct no_bound {};

/// What a `prepared_call` keeps of a pattern. Words that are only views become strings.
template <class Pattern>
struct kept_pattern {
    using type = Pattern;
};
template <sequence Pattern>
struct kept_pattern<Pattern> {
    using element = element_t<Pattern>;
    using type = std::conditional_t<std::same_as<element_symbol_t<element>, std::string_view>,
                                    std::vector<std::string>, string_of<element>>;
};

} // namespace detail

/// A call with all but its text: what `prepare` returns. It stands for the pattern, the bound, the
/// costs and the options in every verb but `distance_matrix`.
///
/// It owns its arguments, and keeps the tables and the working memory of its calls for the next. So
/// the policies must always give the same prices. Threads can share it, as its copies share all
/// that it holds. They then share the policies too, and `options::progress` and `options::scratch`.
template <class Pattern, class Bound, class Costs>
class prepared_call {
public:
    /// For `prepare`.
    prepared_call(Pattern pattern, Bound max_cost, Costs costs, options settings)
        : held_(std::make_shared<const arguments>(std::move(pattern), std::move(max_cost),
                                                  std::move(costs), std::move(settings))) {}
    /// A move copies too, so no prepared call is ever empty.
    prepared_call(const prepared_call&) = default;
    /// Likewise.
    prepared_call& operator=(const prepared_call&) = default;
    ~prepared_call() = default;

    /// The pattern. A string is held as a `std::basic_string` or a `std::vector`.
    [[nodiscard]] const Pattern& pattern() const { return held_->pattern; }
    /// The bound as it was given, or an empty tag.
    [[nodiscard]] const Bound& max_cost() const { return held_->max_cost; }
    /// The cost model.
    [[nodiscard]] const Costs& costs() const { return held_->costs; }
    /// The options.
    [[nodiscard]] const options& settings() const { return held_->settings; }

private:
    struct arguments {
        arguments(Pattern symbols, Bound bound, Costs model, options given)
            : pattern(std::move(symbols)), max_cost(std::move(bound)), costs(std::move(model)),
              settings(std::move(given)) {}

        Pattern pattern;
        Bound max_cost;
        Costs costs;
        /// Its caches refer to the rest, so it comes last.
        detail::kept_options settings;
    };

    friend const detail::kept_options& kept_options_of(const prepared_call& ready) {
        return ready.held_->settings;
    }

    std::shared_ptr<const arguments> held_;
};

} // namespace nearmatch
