// What a prepared call keeps for `distance` and `align` on two strings.
#pragma once

#include <nearmatch/pricing/price_memo.hpp>
#include <nearmatch/strings/run/coded_pair.hpp>
#include <nearmatch/strings/run/priced_symbols.hpp>
#include <nearmatch/strings/striped/byte_profile.hpp>

namespace nearmatch::detail {

/// A file that prepares no call compiles only this.
template <class P, class T>
class kept_for_pairs : public interface_base {
public:
    virtual price_keeper& prices() = 0;
    /// The least cost in the mode `local`, if striped/byte_profile.hpp finds it.
    virtual std::optional<int> local_cost(span<const P> pattern, span<const T> text,
                                          workspace& work) = 0;
};

template <class P, class T, class Costs>
class pair_memory final : public kept_for_pairs<P, T> {
    using symbol = common_symbol<P, T>;
    static constexpr bool has_profile =
        byte_pair<T, T> && std::integral<cost_t<Costs, symbol>> && !unit_model<Costs>;

public:
    pair_memory(const Costs& costs, workspace& work) : costs_(&costs), work_(&work), memo_(work) {}

    price_keeper& prices() override { return memo_; }

    std::optional<int> local_cost([[maybe_unused]] span<const P> pattern,
                                  [[maybe_unused]] span<const T> text,
                                  [[maybe_unused]] workspace& work) override {
        if constexpr (has_profile) {
            if (!profile_) {
                auto& [input, source] = symbols_.emplace(pattern, *costs_, *work_);
                profile_.emplace(source, input.pattern(), input.pattern_alphabet(), *work_);
            }
            const auto code_of = [&](std::size_t at) -> std::optional<code> {
                if (utf8_unit<T> && bytes_of(text)[at] >= 0x80) {
                    return std::nullopt;
                }
                return symbols_->input.text_code(static_cast<element_symbol_t<T>>(text[at]), at);
            };
            if (const auto score = profile_->score({bytes_of(text), text.size()}, code_of, work)) {
                return -*score;
            }
        }
        return std::nullopt;
    }

private:
    const Costs* costs_;
    workspace* work_;
    price_memo<lazily<P, lazy>> memo_;
    slot<std::conditional_t<has_profile, priced_symbols<symbol, Costs>, bool>> symbols_;
    slot<std::conditional_t<has_profile, byte_profile<>, bool>> profile_;
};

} // namespace nearmatch::detail
