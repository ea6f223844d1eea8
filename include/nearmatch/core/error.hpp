#pragma once

#include <nearmatch/core/join_text.hpp>
#include <nearmatch/core/span.hpp>

#include <cstdio>
#include <stdexcept>

namespace nearmatch {

/// The base of every exception that the library throws.
class error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A call without a bound has no answer: every alignment needs a forbidden edit.
class no_answer_error : public error {
public:
    using error::error;
};

/// There is no least cost, because ever cheaper alignments exist.
class unbounded_error : public error {
public:
    using error::error;
};

/// A cost model is unusable: a cost is NaN, or a declared property does not hold.
class cost_error : public error {
public:
    using error::error;
};

/// A cost does not fit the cost type.
class overflow_error : public error {
public:
    using error::error;
};

/// The work needs more memory, or a longer input, than a limit allows.
class limit_error : public error {
public:
    using error::error;
};

/// The progress callback asked to stop.
class cancelled_error : public error {
public:
    using error::error;
};

/// An argument makes no sense, or a forced engine cannot serve the call.
class argument_error : public error {
public:
    using error::error;
};

/// The cost model has no price for a symbol of the input.
class symbol_error : public error {
public:
    /// `offset` counts elements.
    symbol_error(const std::string& message, std::size_t offset)
        : error(message), offset_(offset) {}

    /// Where the symbol first stands, in elements of its sequence.
    [[nodiscard]] std::size_t offset() const noexcept { return offset_; }

private:
    std::size_t offset_;
};

/// A text that should follow a format does not.
class syntax_error : public error {
public:
    /// `excerpt` is empty, or the faulty text over a line with a caret. It ends the message.
    syntax_error(const std::string& cause, std::size_t line, std::size_t column,
                 const std::string& excerpt = "")
        : error(detail::join_text("line ", line, ", column ", column, ": ", cause,
                                  excerpt.empty() ? "" : "\n", excerpt)),
          line_(line), column_(column) {}

    /// The line of the fault, from 1.
    [[nodiscard]] std::size_t line() const noexcept { return line_; }
    /// The column of the fault in symbols, from 1.
    [[nodiscard]] std::size_t column() const noexcept { return column_; }

private:
    std::size_t line_;
    std::size_t column_;
};

/// A regular expression or a PROSITE pattern is malformed, or uses what is not regular.
class pattern_error : public syntax_error {
public:
    /// Adds the offset to a fault.
    pattern_error(const syntax_error& fault, std::size_t offset)
        : syntax_error(fault), offset_(offset) {}

    /// Where the fault stands, in elements of the pattern, from 0.
    [[nodiscard]] std::size_t offset() const noexcept { return offset_; }

private:
    std::size_t offset_;
};

/// The source of a grammar is malformed.
class grammar_error : public syntax_error {
public:
    /// Adds the name of the rule to a fault.
    grammar_error(const syntax_error& fault, const std::string& rule)
        : syntax_error(fault), rule_(rule) {}

    /// The rule in which the fault stands; empty if it stands in none.
    [[nodiscard]] std::string rule() const { return rule_.what(); }

private:
    /// Unlike a string, this is copied without throwing.
    std::runtime_error rule_;
};

namespace detail {

/// Throws `limit_error` with a message around one number. Nearly every call can reach this, so it
/// does without `std::string`, which would take a tenth of the time to compile the smallest.
[[noreturn]] NEARMATCH_NOINLINE inline void refuse_beyond(const char* before, std::size_t number,
                                                          const char* after) {
    std::array<char, 256> message{};
    std::snprintf(message.data(), message.size(), "%s%llu%s", before,
                  static_cast<unsigned long long>(number), after);
    throw limit_error(message.data());
}

/// `role` names the sequence in which the symbol stands.
[[noreturn]] inline void refuse_symbol(const std::string& shown, std::size_t offset,
                                       const char* role) {
    throw symbol_error(join_text("the substitution costs have no symbol '", shown,
                                 "', which stands at offset ", offset, " of the ", role),
                       offset);
}

} // namespace detail

} // namespace nearmatch
