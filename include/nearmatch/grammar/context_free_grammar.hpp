#pragma once

#include <nearmatch/core/sequence.hpp>
#include <nearmatch/grammar/compile/compiled_grammar.hpp>
#include <nearmatch/grammar/notation/abnf.hpp>
#include <nearmatch/grammar/notation/ebnf.hpp>
#include <nearmatch/grammar/notation/gbnf.hpp>
#include <nearmatch/grammar/notation/json_rules.hpp>
#include <nearmatch/grammar/notation/nltk.hpp>
#include <nearmatch/grammar/phrase.hpp>

#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace nearmatch {

/// A context-free grammar, which is a pattern for every verb. It may be ambiguous or recursive in
/// any way. It never changes, and copies share their data.
///
/// The readers take UTF-8. They throw `grammar_error` for a fault, which includes an undefined
/// rule that the start can reach, and `limit_error` beyond the size limit.
class grammar {
public:
    /// Throws `argument_error` if the start, or a rule that it can reach, is undefined.
    explicit grammar(std::vector<production> rules, const grammar_options& flags = {})
        : compiled_(std::make_shared<const detail::compiled_grammar>(std::move(rules), flags)) {}

    /// Reads ABNF, as in RFC 5234 and RFC 7405. The core rules are known.
    [[nodiscard]] static grammar from_abnf(std::string_view source,
                                           const grammar_options& flags = {}) {
        return from(detail::read_abnf(source, flags.start), flags);
    }

    /// Reads GBNF, as llama.cpp does.
    [[nodiscard]] static grammar from_gbnf(std::string_view source,
                                           const grammar_options& flags = {}) {
        return from(detail::read_gbnf(source, flags.start), flags);
    }

    /// Reads the EBNF of the W3C's specifications.
    [[nodiscard]] static grammar from_ebnf(std::string_view source,
                                           const grammar_options& flags = {}) {
        return from(detail::read_ebnf(source, flags.start), flags);
    }

    /// Reads the notation of NLTK's `CFG.fromstring`.
    [[nodiscard]] static grammar from_nltk(std::string_view source,
                                           const grammar_options& flags = {}) {
        return from(detail::read_nltk(source, flags.start), flags);
    }

    /// JSON, with just the members that RFC 8259 has.
    [[nodiscard]] static grammar json(const grammar_options& flags = {}) {
        return from_gbnf(detail::json_rules, {flags.start.empty() ? "json" : flags.start,
                                              flags.ignore_case, flags.size_limit});
    }

    /// The rules that the start can reach, with the start first.
    [[nodiscard]] const std::vector<std::string>& rule_names() const {
        return compiled(*this).names();
    }

private:
    friend const detail::compiled_grammar& compiled(const grammar& pattern) {
        return pattern.compiled_ ? *pattern.compiled_
                                 : throw argument_error("the pattern has been moved from");
    }

    static grammar from(detail::written_grammar written, grammar_options flags) {
        flags.start = std::move(written.start);
        return grammar(std::move(written.rules), flags);
    }

    std::shared_ptr<const detail::compiled_grammar> compiled_;
};

} // namespace nearmatch
