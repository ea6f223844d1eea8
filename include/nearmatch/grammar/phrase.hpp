#pragma once

#include <nearmatch/core/symbol_set.hpp>
#include <nearmatch/grammar/grammar_options.hpp>

namespace nearmatch {

/// What a repair does about something that people are known to write. See `phrase::mistake`.
struct known_mistake {
    /// What stands in the member in its place, in UTF-8.
    std::string writes = {};
    /// The price of the mistake, from 0 on. Under whole costs it must be whole.
    double cost = 1;
    /// How reports call it. By default that is the name of its rule.
    std::string name = {};
    /// Among equally cheap repairs, that with the least doubt in all wins. It is at most 1,000.
    unsigned doubt = 0;
};

/// What a condition can see in a text besides its symbols. Indentation is that of the lines that
/// are not blank.
enum class text_mark : std::uint8_t {
    end,      ///< The end of the text.
    indent,   ///< A line feed before a line that is indented more than the last.
    outdent,  ///< A line feed before a line that is indented less than the last.
    outdents, ///< One of those at which two or more levels of indentation end.
};

namespace detail {

inline constexpr unsigned most_doubt = 1000;

/// Conditions read a mark as this symbol.
constexpr char32_t mark_symbol(text_mark mark) {
    return last_symbol - static_cast<char32_t>(mark);
}

/// A mistake, and where a source has it.
struct written_mistake : known_mistake {
    std::size_t line = 1;
    std::size_t column = 1;
};

struct written_condition;

/// What a mistake reads stands between a `misreading` and its `mistake`. What a condition looks for
/// lies in its step.
enum class phrase_kind : std::uint8_t {
    literal,
    symbols,
    rule,
    sequence,
    choice,
    repeat,
    misreading,
    mistake,
    condition,
    mark
};

/// A step of a phrase in postfix order. A sequence and a choice take two operands, a repeat one.
struct phrase_step {
    phrase_kind kind = phrase_kind::literal;
    /// A literal, or the name of a rule, in UTF-8.
    std::string text = {};
    bool ignore_case = false;
    symbol_set members = {};
    std::size_t least = 0;
    std::optional<std::size_t> most = {};
    /// With `ignore_case`, only the letters of ASCII have another case.
    bool ascii_case = false;
    std::shared_ptr<const written_mistake> mistake = {};
    std::shared_ptr<const written_condition> condition = {};
};

struct written_condition {
    bool negated;
    std::size_t line = 1;
    std::size_t column = 1;
    heap_vector<phrase_step> sought = {};
};

struct phrase_access;

} // namespace detail

/// The right side of a rule: `phrase::literal("(") + phrase::rule("sum") + phrase::literal(")")`.
class phrase {
public:
    /// The empty string.
    phrase() : steps_(1) {}

    /// The characters of this UTF-8 text, or against a text of tokens, one token.
    [[nodiscard]] static phrase literal(std::string_view text, bool ignore_case = false) {
        return phrase({.text = std::string(text), .ignore_case = ignore_case});
    }

    /// One of these symbols, or against tokens, a token that is just one of them.
    [[nodiscard]] static phrase one_of(symbol_set members) {
        return phrase({.kind = detail::phrase_kind::symbols, .members = std::move(members)});
    }

    /// Whatever the rule of this name derives.
    [[nodiscard]] static phrase rule(std::string_view name) {
        return phrase({.kind = detail::phrase_kind::rule, .text = std::string(name)});
    }

    /// A known mistake: where the text has just what `reads` derives, the member has
    /// `what.writes`. Throws `argument_error` for a cost that is negative or not finite, or a doubt
    /// above 1,000.
    template <class = detail::lazy>
    [[nodiscard]] static phrase mistake(phrase reads, known_mistake what) {
        if (!(what.cost >= 0 && what.cost < 0x1p53)) { // NOLINT(*-simplify-boolean-expr): NaN
            throw argument_error("the cost of a mistake lies between 0 and 2^53");
        }
        if (what.doubt > detail::most_doubt) {
            throw argument_error("the doubt of a mistake is at most 1000");
        }
        const auto written = std::make_shared<const detail::written_mistake>(
            detail::written_mistake{std::move(what)});
        return phrase({.kind = detail::phrase_kind::misreading, .mistake = written}) +
               std::move(reads) +
               phrase({.kind = detail::phrase_kind::mistake, .mistake = written});
    }

    /// A condition, for a reading: the text goes on with something that `sought` derives. It reads
    /// nothing. `sought` holds no recursion, mistake or condition.
    [[nodiscard]] static phrase before(const phrase& sought) { return where(sought, {false}); }

    /// The opposite condition.
    [[nodiscard]] static phrase not_before(const phrase& sought) { return where(sought, {true}); }

    /// A mark of the text, which only a condition can look for.
    [[nodiscard]] static phrase mark(text_mark kind) {
        return phrase({.kind = detail::phrase_kind::mark, .members = detail::mark_symbol(kind)});
    }

    /// The first phrase followed by the second.
    template <class = detail::lazy>
    friend phrase operator+(phrase first, phrase second) {
        first.join(std::move(second), detail::phrase_kind::sequence);
        return first;
    }

    /// A choice of the two phrases.
    template <class = detail::lazy>
    friend phrase operator|(phrase first, phrase second) {
        first.join(std::move(second), detail::phrase_kind::choice);
        return first;
    }

    /// Repeats the phrase from `least` to `most` times, or without `most` any number of times from
    /// `least` on. Throws `argument_error` if `most` is below `least`.
    [[nodiscard]] phrase repeat(std::size_t least, std::optional<std::size_t> most = {}) const {
        if (most && *most < least) {
            throw argument_error("a repeat's upper count is below its lower one");
        }
        phrase repeated = *this;
        repeated.steps_.push_back(
            {.kind = detail::phrase_kind::repeat, .least = least, .most = most});
        return repeated;
    }

    /// Once or not at all.
    [[nodiscard]] phrase optional() const { return repeat(0, 1); }
    /// Any number of times.
    [[nodiscard]] phrase star() const { return repeat(0); }
    /// Repeats the phrase at least once.
    [[nodiscard]] phrase plus() const { return repeat(1); }

private:
    friend detail::span<const detail::phrase_step> steps_of(const phrase& whole) {
        return whole.steps_.empty() ? throw argument_error("the phrase has been moved from")
                                    : detail::span(whole.steps_);
    }

    friend struct detail::phrase_access;

    explicit phrase(detail::phrase_step leaf) { steps_.push_back(std::move(leaf)); }
    template <std::same_as<detail::heap_vector<detail::phrase_step>> Steps>
    explicit phrase(Steps steps) : steps_(std::move(steps)) {}

    template <class Lazy = detail::lazy>
    static phrase where(const phrase& sought, detail::written_condition made) {
        made.sought.append(steps_of(sought));
        return phrase(
            {.kind = detail::phrase_kind::condition,
             .condition = std::make_shared<detail::lazily<Lazy, const detail::written_condition>>(
                 std::move(made))});
    }

    template <class = detail::lazy>
    void join(phrase second, detail::phrase_kind kind) {
        for (detail::phrase_step& each : second.steps_) {
            steps_.push_back(std::move(each));
        }
        steps_.push_back({.kind = kind});
    }

    detail::heap_vector<detail::phrase_step> steps_;
};

/// A rule of a grammar. Several with one name are alternatives.
struct production {
    std::string name; ///< The left side.
    phrase body;      ///< The right side.
    /// The rule says how a damaged text is read, in the place of the other rules of its name, which
    /// say what the members are. A grammar with readings makes no edit but its known mistakes.
    bool reading = false;
};

namespace detail {

struct phrase_access {
    /// The steps must be those of one whole phrase.
    static phrase of(heap_vector<phrase_step> steps) { return phrase(std::move(steps)); }
};

struct written_grammar {
    std::vector<production> rules;
    std::string start;
};

} // namespace detail
} // namespace nearmatch
