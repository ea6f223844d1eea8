// Turns a pattern and its texts into codes, so that the string engines need not know their types.
#pragma once

#include <nearmatch/core/pattern_kinds.hpp>
#include <nearmatch/pricing/model_kinds.hpp>
#include <nearmatch/strings/input/alphabet.hpp>
#include <nearmatch/strings/input/block_codes.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

/// Under a uniform model, a text symbol takes the code of the pattern symbol that it equals, and
/// all others share one. Under any other, each side has an alphabet of its own, so that a policy
/// is asked only about the symbols that occur, each in its role.
///
/// A `Dense` encoder numbers the symbols from 0 without holes. Any other serves characters and
/// small numbers under a model that only asks whether they are equal. It keeps the codes of
/// `block_codes` where the pattern has such, and has little to clear, since it serves the shortest
/// calls.
template <class Symbol, class Costs, bool Dense = true>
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
    [[nodiscard]] const key_type& in_pattern(code a) const { return pattern_side_.symbols[a]; }
    [[nodiscard]] const key_type& in_text(code b) const { return text_side_.symbols[b]; }

    symbol_encoder(const Costs& costs, workspace& work)
        : costs_(&costs), pattern_side_(work), text_side_(work) {}

    template <class Element>
    void set_pattern(span<const Element> pattern) {
        in_block_ = by_block(pattern, pattern_side_.codes);
        if (!in_block_) {
            if constexpr (!Dense) {
                pattern_side_.symbols.expect(pattern.size());
            }
            encode(pattern, pattern_side_, 0);
        }
        pattern_ = pattern_side_.codes.view();
    }

    void reserve_text(std::size_t symbols) {
        text_side_.codes.reserve_more(symbols + block_codes::overshoot);
    }

    /// Appends to the text. An error adds `base` to the offset that it names.
    template <class Element>
    void add_text(span<const Element> text, std::size_t base = 0) {
        if (!in_block_ || !by_block(text, text_side_.codes)) {
            encode(text, text_side_, base);
        }
        text_ = text_side_.codes.view();
    }

    /// The code of one symbol of a text, which is not added to `text()`.
    code text_code(const Symbol& symbol, [[maybe_unused]] std::size_t offset) requires Dense {
        if constexpr (uniform_model<Costs>) {
            return std::min(pattern_side_.symbols.find(key(symbol)), other_code());
        } else {
            const code known = text_side_.symbols.find(key(symbol));
            return known != text_side_.symbols.absent ? known : admit(symbol, text_side_, offset);
        }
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
    [[nodiscard]] std::size_t pattern_alphabet() const { return pattern_side_.symbols.size(); }
    [[nodiscard]] std::size_t text_alphabet() const { return text_side_.symbols.size(); }

    /// A test of whether the policy holds a pair equal; null if equal codes say so.
    [[nodiscard]] auto equality() const {
        if constexpr (uniform_model<Costs>) {
            return nullptr;
        } else {
            return std::function<bool(code, code)>([this](code a, code b) {
                return holds_equal(costs_->substitution, in_pattern(a), in_text(b));
            });
        }
    }

private:
    struct side {
        explicit side(workspace& work) : symbols(work), codes(work) { by_byte.fill(0xFFFF); }

        alphabet<key_type, Dense> symbols;
        code_string codes;
        /// The codes that one-byte symbols have had so far.
        std::array<std::uint16_t, Dense ? 256 : 0> by_byte{};
    };

    /// Appends the codes of `block_codes`, or returns false if they do not serve this input.
    template <class Element>
    bool by_block([[maybe_unused]] span<const Element> input, [[maybe_unused]] code_string& to) {
        if constexpr (!Dense && (utf8_unit<Element> ||
                                 (sizeof(Element) > 1 && sizeof(Element) == sizeof(Symbol)) ||
                                 std::same_as<Element, char16_t>)) {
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

    /// The code of the text symbols that the pattern lacks, under a uniform model.
    code other_code() {
        if (Dense || !in_block_) {
            return static_cast<code>(pattern_alphabet());
        }
        if (!unused_) {
            std::array<bool, 257> used{};
            for (const std::uint8_t each : pattern_.byte_span()) {
                used[each] = true;
            }
            for (unused_ = 0; used[*unused_]; ++*unused_) {
            }
        }
        return *unused_;
    }

    template <class Element>
    NEARMATCH_NOINLINE void encode(span<const Element> input, side& to, std::size_t base) {
        to.codes.reserve_more(input.size());
        const bool adds = !uniform_model<Costs> || &to == &pattern_side_;
        const auto& known = (adds ? to : pattern_side_).symbols;
        const code other = adds ? known.absent : other_code();
        const bool in_block = in_block_;
        const block_codes block = block_;
        // Codes are written in place while they are bytes.
        std::uint8_t* const bytes = to.codes.view().narrow() ? to.codes.next_byte() : nullptr;
        code widest = bytes != nullptr ? 0 : ~code{0};
        std::size_t count = 0;
        const auto put = [&](const Symbol& symbol, std::size_t at) {
            code found = 0;
            if constexpr (!Dense) {
                // NOLINTNEXTLINE(*-signed-char-misuse, cert-str34-c)
                found = in_block ? block.code_of(static_cast<std::uint32_t>(symbol), other) : 0;
            }
            if (Dense || !in_block) {
                found = std::min(known.find(key(symbol)), other);
            }
            if (found == known.absent) {
                found = admit(symbol, to, base + at);
            }
            if ((widest |= found) <= 0xFF) {
                bytes[count++] = static_cast<std::uint8_t>(found);
            } else {
                to.codes.commit(std::exchange(count, 0));
                to.codes.push_back(found);
            }
            return found;
        };
        if constexpr (Dense && byte_pair<Element, Element>) {
            const std::uint8_t* const from = bytes_of(input);
            for (std::size_t at = 0; at < input.size();) {
                if (widest <= 0xFF && to.by_byte[from[at]] <= 0xFF) {
                    const std::size_t run =
                        translate_bytes(from + at, input.size() - at, to.by_byte, bytes + count);
                    at += run;
                    count += run;
                    continue;
                }
                const auto [symbol, width] = symbol_at(input, at);
                const code found = put(symbol, at);
                if (found <= 0xFF && (!utf8_unit<Element> || from[at] < 0x80)) {
                    to.by_byte[from[at]] = static_cast<std::uint16_t>(found);
                }
                at += width;
            }
        } else {
            for_each_symbol(input, put);
        }
        to.codes.commit(count);
    }

    code admit(const Symbol& symbol, side& in, [[maybe_unused]] std::size_t offset) {
        if constexpr (Dense) {
            if (!accepts(costs_->substitution, symbol)) {
                refuse_symbol(describe(symbol), offset, &in == &text_side_ ? "text" : "pattern");
            }
        }
        return in.symbols.add(key(symbol));
    }

    const Costs* costs_;
    side pattern_side_;
    side text_side_;
    code_view pattern_;
    code_view text_;
    block_codes block_;
    /// Whether the pattern has the codes of `block_`.
    bool in_block_ = false;
    /// A code of the block that the pattern does not use, once a text needs one.
    std::optional<code> unused_;
};

/// The fastest encoder that serves the model.
template <class Symbol, class Costs>
using encoder =
    symbol_encoder<Symbol, Costs,
                   !uniform_model<Costs> || folding_model<Costs> || !numeric_element<Symbol>>;

} // namespace nearmatch::detail
