// Takes EOF out of a parser's rules, so that no engine needs a token that cannot be edited.
//
// A phrase p has the part N(p) that passes no EOF, and the part E(p) that does and reads nothing
// after it. Z(p) says whether it can read nothing at the end of the text:
//
//     E(a b) = N(a) E(b) | E(a) if Z(b),    E(a | b) = E(a) | E(b),    E(a*) = N(a)* E(a).
//
// A rule keeps its name for N, and gets a copy for E. The new start is N | E of the old.
#pragma once

#include <nearmatch/grammar/compile/compiled_grammar.hpp>
#include <nearmatch/grammar/notation/rule_book.hpp>

namespace nearmatch::detail {

template <class = lazy>
class end_remover {
public:
    explicit end_remover(rule_book<>& book)
        : book_(&book), ends_(book.size()), empty_(book.size()) {}

    /// Returns the name of the new start.
    std::string remove(const std::string& start) {
        heap_vector<parts> all(book_->size());
        for (bool changed = true; std::exchange(changed, false);) {
            for (std::size_t rule = all.size(); rule-- > 0;) {
                all[rule] = split((*book_)[rule].steps);
                changed = changed || ends_[rule] != !all[rule].ending.empty() ||
                          empty_[rule] != all[rule].empty;
                ends_[rule] = !all[rule].ending.empty();
                empty_[rule] = all[rule].empty;
            }
        }
        for (std::size_t rule = 0; rule < all.size(); ++rule) {
            (*book_)[rule].steps = all[rule].inner;
            if (ends_[rule]) {
                (*book_)[book_->enter(copy_of((*book_)[rule].name))].steps = all[rule].ending;
            }
        }
        const std::optional<std::size_t> first = book_->find(start);
        if (!first || !ends_[*first]) {
            return start;
        }
        std::string both = start + compiled_grammar::copy_mark;
        (*book_)[book_->enter(both)].steps =
            joined(all[*first].inner, all[*first].ending, phrase_kind::choice);
        return both;
    }

private:
    using steps = heap_vector<written_step>;

    /// N, E and Z. E has no steps if it derives nothing.
    struct parts {
        steps inner;
        steps ending;
        bool empty = false;
    };

    static std::string copy_of(const std::string& name) {
        return name + compiled_grammar::copy_mark + '$';
    }

    static steps joined(steps first, const steps& second, phrase_kind kind) {
        const bool both = !first.empty() && !second.empty();
        first.append(second);
        if (both) {
            first.push_back({{.kind = kind}});
        }
        return first;
    }

    [[nodiscard]] parts of_leaf(const written_step& leaf) const {
        if (leaf.kind == written_step::form::end_of_text) {
            return {{{{.kind = phrase_kind::symbols}}}, {written_step{}}, true};
        }
        parts made{{leaf}, {}, leaf.is(phrase_kind::literal)};
        const std::size_t rule = leaf.is(phrase_kind::rule)
                                     ? book_->find(leaf.step.text).value_or(ends_.size())
                                     : ends_.size();
        if (rule < ends_.size()) {
            made.empty = empty_[rule];
            if (ends_[rule]) {
                made.ending.push_back(leaf).step.text = copy_of(leaf.step.text);
            }
        }
        return made;
    }

    [[nodiscard]] parts split(const steps& given) const {
        heap_vector<parts> operands;
        for (const written_step& each : given) {
            if (each.operands() == 0) {
                operands.push_back(of_leaf(each));
                continue;
            }
            if (each.operands() == 1) {
                parts& body = operands.back();
                if (!each.step.most && !body.ending.empty()) {
                    steps before = body.inner;
                    before.push_back({{.kind = phrase_kind::repeat}});
                    body.ending = joined(std::move(before), body.ending, phrase_kind::sequence);
                }
                body.inner.push_back(each);
                body.empty = body.empty || each.step.least == 0;
                continue;
            }
            parts second = std::move(operands.back());
            operands.pop_back();
            parts& first = operands.back();
            const bool sequence = each.is(phrase_kind::sequence);
            if (sequence && !second.ending.empty()) {
                second.ending = joined(first.inner, second.ending, phrase_kind::sequence);
            }
            first.ending = joined(sequence && !second.empty ? steps() : std::move(first.ending),
                                  second.ending, phrase_kind::choice);
            first.inner = joined(std::move(first.inner), second.inner, each.step.kind);
            first.empty = sequence ? first.empty && second.empty : first.empty || second.empty;
            if (first.ending.size() > most_steps) {
                refuse_beyond("a rule with EOF, written out, passes the limit of ", most_steps,
                              " steps");
            }
        }
        return std::move(operands.back());
    }

    static constexpr std::size_t most_steps = 100000;

    rule_book<>* book_;
    heap_vector<bool> ends_;
    heap_vector<bool> empty_;
};

} // namespace nearmatch::detail
