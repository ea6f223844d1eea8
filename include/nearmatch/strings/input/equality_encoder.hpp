// The encoder for characters and small numbers under a model that only asks whether they are equal.
// It has little to clear, since it serves the shortest calls.
#pragma once

#include <nearmatch/core/sequence.hpp>
#include <nearmatch/pricing/model_kinds.hpp>
#include <nearmatch/strings/input/block_codes.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

/// A pattern that `block_codes` can encode keeps those codes. Otherwise its symbols are numbered
/// from 1, and all others get 0. The members are those of `symbol_encoder`.
template <class Symbol, class Costs>
class equality_encoder {
public:
    using symbol_type = Symbol;
    static constexpr bool equal_by_code = true;

    equality_encoder(const Costs& costs, workspace& work)
        : costs_(&costs), slots_(&work), pattern_codes_(work), text_codes_(work) {}

    template <class Element>
    void set_pattern(span<const Element> pattern) {
        in_block_ = by_block(pattern, pattern_codes_);
        if (!in_block_) {
            slots_.resize(std::bit_ceil(std::clamp<std::size_t>(4 * pattern.size(), 16, 1024)));
            encode(pattern, pattern_codes_, true);
        }
        pattern_ = pattern_codes_.view();
    }

    void reserve_text(std::size_t symbols) {
        text_codes_.reserve_more(symbols + block_codes::overshoot);
    }

    template <class Element>
    void add_text(span<const Element> text, std::size_t /*base*/ = 0) {
        if (!in_block_ || !by_block(text, text_codes_)) {
            encode(text, text_codes_, false);
        }
        text_ = text_codes_.view();
    }

    template <class PatternElement, class TextElement>
    void set_pair(span<const PatternElement> pattern, span<const TextElement> text,
                  std::size_t /*base*/ = 0) {
        if constexpr (byte_pair<PatternElement, TextElement>) {
            if (bytes_are_symbols(pattern) && bytes_are_symbols(text)) {
                pattern_ = {bytes_of(pattern), pattern.size()};
                text_ = {bytes_of(text), text.size()};
                return;
            }
        }
        set_pattern(pattern);
        add_text(text);
    }

    [[nodiscard]] const Costs& costs() const { return *costs_; }
    [[nodiscard]] code_view pattern() const { return pattern_; }
    [[nodiscard]] code_view text() const { return text_; }
    [[nodiscard]] static std::size_t pattern_alphabet() { return 0; }
    [[nodiscard]] static std::size_t text_alphabet() { return 0; }
    [[nodiscard]] static std::nullptr_t equality() { return nullptr; }

private:
    struct entry {
        std::uint32_t symbol;
        code number;
    };

    /// The slot that holds the symbol, or the free one where it belongs.
    static entry& find(span<entry> slots, std::uint32_t symbol) {
        const std::uint32_t spread = symbol * 0x9E3779B9U;
        auto at = static_cast<std::size_t>(std::uint64_t{spread} * slots.size() >> 32U);
        while (slots[at].symbol != symbol && slots[at].number != 0) {
            at = (at + 1) & (slots.size() - 1);
        }
        return slots[at];
    }

    NEARMATCH_NOINLINE code add(std::uint32_t symbol) {
        if (4 * count_ >= slots_.size()) {
            scratch_vector<entry> larger(4 * slots_.size(), slots_.memory());
            for (const entry each : slots_) {
                if (each.number != 0) {
                    find(larger, each.symbol) = each;
                }
            }
            slots_.swap(larger);
        }
        find(slots_, symbol) = {symbol, ++count_};
        return count_;
    }

    template <class Element>
    bool by_block([[maybe_unused]] span<const Element> input, [[maybe_unused]] code_string& to) {
        if constexpr (utf8_unit<Element> ||
                      (sizeof(Element) > 1 && sizeof(Element) == sizeof(Symbol)) ||
                      std::same_as<Element, char16_t>) {
            to.reserve_more(input.size() + block_codes::overshoot);
            const std::size_t count =
                to.view().narrow() ? block_.encode(units_of(input), input.size(), to.next_byte())
                                   : block_codes::failed;
            to.commit(count == block_codes::failed ? 0 : count);
            return count != block_codes::failed;
        } else {
            return false;
        }
    }

    /// A code that no symbol of the pattern has in the block.
    NEARMATCH_NOINLINE code unused_code() {
        std::array<bool, 257> used{};
        for (std::size_t i = 0; i < pattern_.size(); ++i) {
            used[pattern_.bytes()[i]] = true;
        }
        code unused = 0;
        while (used[unused]) {
            ++unused;
        }
        return unused;
    }

    template <class Element>
    NEARMATCH_NOINLINE void encode(span<const Element> input, code_string& to, bool adds) {
        to.reserve_more(input.size());
        if (in_block_ && !other_) {
            other_ = unused_code();
        }
        const code other = other_.value_or(0);
        const bool in_block = in_block_;
        const block_codes block = block_;
        span<entry> slots = slots_;
        // Codes are written in place while they are bytes.
        std::uint8_t* const bytes = to.view().narrow() ? to.next_byte() : nullptr;
        code widest = bytes != nullptr ? 0 : ~code{0};
        std::size_t count = 0;
        for (std::size_t at = 0; at < input.size();) {
            const auto [each, width] = symbol_at(input, at);
            at += width;
            // NOLINTNEXTLINE(*-signed-char-misuse, cert-str34-c)
            const auto symbol = static_cast<std::uint32_t>(static_cast<Symbol>(each));
            code number = in_block ? block.code_of(symbol, other) : find(slots, symbol).number;
            if (adds && number == 0) {
                number = add(symbol);
                slots = slots_;
            }
            if ((widest |= number) <= 0xFF) {
                bytes[count++] = static_cast<std::uint8_t>(number);
            } else {
                to.commit(std::exchange(count, 0));
                to.push_back(number);
            }
        }
        to.commit(count);
    }

    const Costs* costs_;
    block_codes block_;
    bool in_block_ = false;
    std::optional<code> other_;
    /// A hash table, which is filled only if the symbols have to be numbered.
    scratch_vector<entry> slots_;
    code count_ = 0;

    code_string pattern_codes_;
    code_string text_codes_;
    code_view pattern_;
    code_view text_;
};

} // namespace nearmatch::detail
