// Turns a pattern and its texts into codes, so that the string engines need not know their types.
#pragma once

#include <nearmatch/core/pattern_kinds.hpp>
#include <nearmatch/pricing/model_kinds.hpp>
#include <nearmatch/strings/input/alphabet.hpp>
#include <nearmatch/strings/input/codes.hpp>
#include <nearmatch/strings/input/equality_encoder.hpp>

namespace nearmatch::detail {

/// Under a uniform model, a text symbol takes the code of the pattern symbol that it equals, and
/// all others share one. Under any other, each side has an alphabet of its own, so that a policy
/// is asked only about the symbols that occur, each in its role.
template <class Symbol, class Costs>
class symbol_encoder {
    static decltype(auto) key(const Symbol& symbol) {
        if constexpr (folding_model<Costs>) {
            return folded(symbol);
        } else {
            return symbol;
        }
    }
    using key_type = std::remove_cvref_t<decltype(key(std::declval<const Symbol&>()))>;

public:
    /// These four members make the encoder the `Symbols` of `policy_prices`.
    using symbol_type = Symbol;
    static constexpr bool equal_by_code = uniform_model<Costs>;
    [[nodiscard]] const key_type& in_pattern(code a) const { return pattern_symbols()[a]; }
    [[nodiscard]] const key_type& in_text(code b) const { return text_symbols()[b]; }

    symbol_encoder(const Costs& costs, workspace& work)
        : costs_(&costs), pattern_side_(work), text_side_(work) {}

    template <class Element>
    void set_pattern(span<const Element> pattern) {
        encode(pattern, pattern_side_, 0);
        pattern_ = pattern_side_.codes.view();
    }

    void reserve_text(std::size_t symbols) { text_side_.codes.reserve_more(symbols); }

    /// Appends to the text. An error adds `base` to the offset that it names.
    template <class Element>
    void add_text(span<const Element> text, std::size_t base = 0) {
        encode(text, text_side_, base);
        text_ = text_side_.codes.view();
    }

    /// The code of one symbol of a text, which is not added to `text()`.
    code text_code(const Symbol& symbol, std::size_t offset) {
        return code_of(symbol, text_side_, offset);
    }

    /// Takes a pattern and its only text. Where their bytes can serve as codes, nothing is copied.
    template <class PatternElement, class TextElement>
    void set_pair(span<const PatternElement> pattern, span<const TextElement> text,
                  std::size_t base = 0) {
        if constexpr (uniform_model<Costs> && !folding_model<Costs> &&
                      byte_pair<PatternElement, TextElement>) {
            if (bytes_are_symbols(pattern) && bytes_are_symbols(text)) {
                pattern_ = {bytes_of(pattern), pattern.size()};
                text_ = {bytes_of(text), text.size()};
                return;
            }
        }
        set_pattern(pattern);
        add_text(text, base);
    }

    [[nodiscard]] const Costs& costs() const { return *costs_; }
    [[nodiscard]] code_view pattern() const { return pattern_; }
    [[nodiscard]] code_view text() const { return text_; }
    [[nodiscard]] const alphabet<key_type>& pattern_symbols() const {
        return pattern_side_.symbols;
    }
    [[nodiscard]] const alphabet<key_type>& text_symbols() const { return text_side_.symbols; }

    [[nodiscard]] std::size_t pattern_alphabet() const { return pattern_symbols().size(); }
    [[nodiscard]] std::size_t text_alphabet() const { return text_symbols().size(); }

    /// A test of whether the policy holds a pair equal; null if equal codes say so.
    [[nodiscard]] std::function<bool(code, code)> equality() const {
        if constexpr (uniform_model<Costs>) {
            return nullptr;
        } else {
            return [this](code a, code b) {
                return holds_equal(costs_->substitution, in_pattern(a), in_text(b));
            };
        }
    }

private:
    struct side {
        explicit side(workspace& work) : symbols(work), codes(work) { by_byte.fill(0xFFFF); }

        alphabet<key_type> symbols;
        code_string codes;
        /// The codes that one-byte symbols have had so far.
        std::array<std::uint16_t, 256> by_byte{};
    };

    code code_of(const Symbol& symbol, side& in, std::size_t offset) {
        const code known = (uniform_model<Costs> ? pattern_side_ : in).symbols.find(key(symbol));
        if (uniform_model<Costs> && &in == &text_side_) {
            return std::min(known, static_cast<code>(pattern_symbols().size()));
        }
        return known != in.symbols.absent ? known : admit(symbol, in, offset);
    }

    template <class Element>
    void encode(span<const Element> input, side& to, std::size_t base) {
        to.codes.reserve_more(input.size());
        if constexpr (byte_pair<Element, Element>) {
            const std::uint8_t* const bytes = bytes_of(input);
            for (std::size_t at = 0; (at += to.codes.translate(bytes + at, input.size() - at,
                                                               to.by_byte)) < input.size();) {
                const auto [symbol, width] = symbol_at(input, at);
                const code found = code_of(symbol, to, base + at);
                to.codes.push_back(found);
                if (found <= 0xFF && (!utf8_unit<Element> || bytes[at] < 0x80)) {
                    to.by_byte[bytes[at]] = static_cast<std::uint16_t>(found);
                }
                at += width;
            }
        } else {
            for_each_symbol(input, [&](const Symbol& symbol, std::size_t at) {
                to.codes.push_back(code_of(symbol, to, base + at));
            });
        }
    }

    NEARMATCH_NOINLINE code admit(const Symbol& symbol, side& in, std::size_t offset) {
        if (!accepts(costs_->substitution, symbol)) {
            refuse_symbol(describe(symbol), offset, &in == &text_side_ ? "text" : "pattern");
        }
        return in.symbols.add(key(symbol));
    }

    const Costs* costs_;
    side pattern_side_;
    side text_side_;
    code_view pattern_;
    code_view text_;
};

template <class Symbol, class Costs>
using encoder =
    std::conditional_t<uniform_model<Costs> && !folding_model<Costs> && numeric_element<Symbol>,
                       equality_encoder<Symbol, Costs>, symbol_encoder<Symbol, Costs>>;

} // namespace nearmatch::detail
