#pragma once

#include <nearmatch/automata/compile/compiled_pattern.hpp>
#include <nearmatch/regex/parser.hpp>
#include <nearmatch/regex/prosite.hpp>
#include <nearmatch/regex/regex_options.hpp>
#include <nearmatch/regex/source_reader.hpp>

namespace nearmatch {
namespace detail {

template <class T>
concept text_sequence = sequence<T> && text_unit<element_t<T>>;

template <text_unit Unit>
std::shared_ptr<const compiled_pattern> compile_regex(span<const Unit> source,
                                                      const regex_options& flags) {
    source_reader in(source);
    return compile_graph(regex_parser<>::parse(in, flags));
}

template <text_unit Unit>
std::shared_ptr<const compiled_pattern> compile_prosite(span<const Unit> source,
                                                        std::size_t size_limit) {
    source_reader in(source);
    return compile_graph(prosite_parser<>::parse(in, size_limit));
}

} // namespace detail

/// A compiled regular expression, which is a pattern for every verb. It never changes, and copies
/// share their data.
class regex {
public:
    /// Reads POSIX extended syntax with Perl's common additions. Throws `pattern_error` for a
    /// fault, and `limit_error` beyond 1000 levels of nesting or the size limit.
    template <detail::text_sequence Source>
    explicit regex(Source&& source, const regex_options& flags = {}) // NOLINT(*-forwarding-*)
        : compiled_(
              detail::compile_regex<detail::element_t<Source>>(detail::elements(source), flags)) {}

    /// Compiles an expression for texts that are brought into a normal form, such as Unicode's NFC.
    /// `normalise` turns a `std::u32string_view` into a `std::u32string` of that form. It gets each
    /// run of literals after parsing, so escapes count, and no class or repeat falls apart. A class
    /// in brackets gains the forms of its symbols, and of its ranges of up to 4096.
    template <detail::text_sequence Source, std::invocable<std::u32string_view> Normalise>
    regex(Source&& source, const regex_options& flags,
          Normalise normalise) { // NOLINT(*-forwarding-*)
        const auto held = detail::elements(source);
        detail::source_reader in{detail::span<const detail::element_t<Source>>(held)};
        compiled_ =
            detail::compile_graph(detail::regex_parser<Normalise>::parse(in, flags, &normalise));
    }

    /// Reads a PROSITE pattern, such as `C-x(2,4)-[LIVM]-{P}-H.`, and throws as above.
    template <detail::text_sequence Source>
    [[nodiscard]] static regex from_prosite(Source&& source,
                                            std::size_t size_limit = detail::default_size_limit) {
        return regex(detail::compile_prosite<detail::element_t<Source>>(detail::elements(source),
                                                                        size_limit));
    }

    /// The UTF-8 expression whose only member is this UTF-8 text.
    [[nodiscard]] static std::string escape(std::string_view text) {
        constexpr std::string_view special = "\\^$.|?*+()[]{}# \t\n\v\f\r";
        std::string escaped;
        for (const char c : text) {
            escaped += special.find(c) == std::string_view::npos ? "" : "\\";
            escaped += c;
        }
        return escaped;
    }

    /// The names of the capture groups from 1 on; an empty string for a group without one.
    [[nodiscard]] const std::vector<std::string>& group_names() const {
        return detail::unless_moved(compiled_).group_names;
    }

private:
    friend struct detail::pattern_access;

    explicit regex(std::shared_ptr<const detail::compiled_pattern> compiled)
        : compiled_(std::move(compiled)) {}

    std::shared_ptr<const detail::compiled_pattern> compiled_;
};

} // namespace nearmatch
