// Two languages have one engine, the search over the product of their machines. What is left to
// choose is which side runs without a stack.
#pragma once

#include <nearmatch/core/engine_choice.hpp>
#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/language/compile/side.hpp>

namespace nearmatch::detail {

struct language_plan {
    /// The first language is the flat side of the product, which must be regular.
    bool flat_first;
};

/// Throws `argument_error` for options that the engine cannot serve.
inline language_plan plan_languages(const language_side& first, const options& settings) {
    if (!is_global(settings)) {
        throw argument_error("two languages are compared in the mode global only");
    }
    if (!engine_choice{settings.engine}.allows(engine::sweep)) {
        refuse_engine();
    }
    return {first.regular};
}

} // namespace nearmatch::detail
