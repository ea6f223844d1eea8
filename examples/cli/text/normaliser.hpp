// Brings text into Unicode's composed form, NFC, so that canonically equivalent texts are equal.
#pragma once

#include "cli/output/messages.hpp"
#include "cli/text/offset_map.hpp"

#include <nearmatch/regex.hpp>

namespace cli {

inline std::string to_utf8(std::u32string_view symbols) {
    std::string text;
    for (const char32_t each : symbols) {
        nm::append_utf8(text, each);
    }
    return text;
}

enum class normal_form : std::uint8_t {
    none,
    composed,
    unaccented, ///< Composed, and then without the accents that `accent_blind` ignores.
};

/// Whether a symbol stays as it is, and combines with no other. `normal` is its form when it stands
/// alone, which for a combining mark is the mark.
using symbol_keeper = std::function<bool(char32_t symbol, std::u32string_view normal)>;

/// Bytes that are not UTF-8 stay as they are.
class normaliser {
public:
    explicit normaliser(normal_form form, symbol_keeper keeps = {})
        : form_(form), keeps_(std::move(keeps)) {}

    [[nodiscard]] normal_form form() const { return form_; }

    /// Appends the normal form to `out` and notes the changes, unless the text is in that form.
    void rewrite(std::string_view text, std::string& out, offset_map& changes);
    std::string operator()(std::string_view text);

private:
    /// What the quick check of Unicode's annex 15 asks of a code point.
    struct traits {
        std::uint8_t combining_class = 0;
        /// It may combine with what goes before it, or trade places with that.
        bool follows = false;
        /// The form may not keep it as it is.
        bool may_change = false;
        bool known = false;
        bool kept = false;
    };
    struct symbol {
        char32_t value;
        std::size_t width;
        traits kind;
    };

    symbol read(std::string_view text, std::size_t at);
    traits traits_of(char32_t value);
    /// Where the first cluster from `at` on that may change begins; the text's size if none does.
    /// A cluster is a symbol and those that follow it.
    std::size_t next_doubt(std::string_view text, std::size_t at);
    /// Appends the normal form of the cluster that begins here, and returns where it ends.
    std::size_t add_cluster(std::string_view text, std::size_t at, std::string& out);

    normal_form form_;
    symbol_keeper keeps_;
    /// By code point.
    std::vector<traits> traits_;
};

/// The text composed, and without the accents that are left over: a symbol for each one that
/// `normal_form::unaccented` has.
std::string without_loose_accents(std::string_view text);

/// An expression whose literals are in the form of the texts. Unless `thymine` is 0, that letter
/// stands in them for both T and U.
nm::regex normal_expression(std::string_view source, normaliser& normal,
                            const nm::regex_options& flags, char thymine = 0);

} // namespace cli
