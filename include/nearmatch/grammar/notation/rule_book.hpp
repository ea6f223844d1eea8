// Rules as they were written. Names are looked up only when all have been read, since a rule may
// be used before its definition, and a fault counts only where the start can reach it.
#pragma once

#include <nearmatch/core/case_folding.hpp>
#include <nearmatch/core/hash_map.hpp>
#include <nearmatch/core/holders.hpp>
#include <nearmatch/core/scratch_vector.hpp>
#include <nearmatch/grammar/notation/grammar_source.hpp>
#include <nearmatch/grammar/phrase.hpp>

namespace nearmatch::detail {

/// How deep groups may lie in groups, and repeats in repeats. The first bounds the readers'
/// recursion, and both how often a step is copied.
inline constexpr std::size_t deepest_phrase = 200;

template <class = lazy>
std::string too_deep() {
    return join_text("this is nested more than ", deepest_phrase, " deep");
}

/// A step in postfix order, and where it stands in the source.
struct written_step {
    enum class form : std::uint8_t {
        plain,      ///< Just `step`.
        difference, ///< Takes two operands.
        prose,      ///< Takes none, and has no meaning.
        // The rest are for grammars with a lexer.
        non_greedy,  ///< A repeat that ends as soon as the token can.
        command,     ///< What the lexer does with the token; `step.least` is its number.
        action,      ///< Code of the target language, in a rule of the lexer.
        predicate,   ///< The same, with a result that decides whether the rule goes on.
        end_of_text, ///< EOF.
        other_token, ///< Any token but those that `step.text` names, each before a NUL.
    };

    [[nodiscard]] bool is(phrase_kind wanted) const {
        return kind == form::plain && step.kind == wanted;
    }

    [[nodiscard]] std::size_t operands() const {
        if (kind == form::difference || is(phrase_kind::sequence) || is(phrase_kind::choice)) {
            return 2;
        }
        return is(phrase_kind::repeat) || step.mistake || step.condition || kind == form::non_greedy
                   ? 1
                   : 0;
    }

    phrase_step step;
    std::size_t position = 0;
    form kind = form::plain;
};

struct written_rule {
    /// The name as its first definition writes it.
    std::string name;
    /// Where the rule is defined; empty while alternatives have only been added to it.
    std::optional<std::size_t> position = {};
    /// All the rule's alternatives, as one phrase.
    heap_vector<written_step> steps = {};
};

template <class = lazy>
class rule_book {
public:
    explicit rule_book(bool folds_names) : folds_names_(folds_names) {}

    [[nodiscard]] std::size_t size() const { return rules_.size(); }
    [[nodiscard]] const written_rule& operator[](std::size_t rule) const { return rules_[rule]; }
    written_rule& operator[](std::size_t rule) { return rules_[rule]; }

    [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const {
        const std::size_t* found = places_.find(key(name));
        return found == nullptr ? std::nullopt : std::optional(*found);
    }

    /// The rule of this name, which is added without steps if it is new.
    std::size_t enter(const std::string& name) {
        const auto [place, fresh] = places_.add(key(name), rules_.size());
        if (fresh) {
            rules_.push_back({name});
        }
        return place;
    }

    /// The rule that a step of the rule `user` names.
    [[nodiscard]] std::size_t named_by(const written_step& use, std::size_t user,
                                       const grammar_source& source) const {
        const std::optional<std::size_t> found = find(use.step.text);
        if (!found) {
            source.fail(join_text("the rule ", quoted_name(use.step.text), " is not defined"),
                        use.position, rules_[user].name);
        }
        return *found;
    }

private:
    [[nodiscard]] std::string key(std::string_view name) const {
        return folds_names_ ? fold_ascii(std::string(name)) : std::string(name);
    }

    heap_vector<written_rule> rules_;
    hash_map<std::string, std::size_t> places_;
    bool folds_names_;
};

} // namespace nearmatch::detail
