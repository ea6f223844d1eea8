// Turns the steps of a path through an automaton into an alignment: the nearest member, the runs
// and the groups.
#pragma once

#include <nearmatch/automata/compile/compiled_pattern.hpp>
#include <nearmatch/automata/compile/graph.hpp>
#include <nearmatch/automata/myers_miller/edit_step.hpp>
#include <nearmatch/automata/regular_alignment.hpp>
#include <nearmatch/cost/policy.hpp>
#include <nearmatch/search/symbol_text.hpp>

namespace nearmatch::detail {

template <class Cost, class Element>
using alignment_for = regular_alignment<Cost, member_string<Element>, string_of<Element>>;

template <class Cost, class Element>
class regular_traceback {
public:
    regular_traceback(const compiled_pattern& pattern, span<const Element> text, std::size_t begin)
        : elements_(text), text_(text), open_(pattern.group_names.size() + 1) {
        out_.text_begin = out_.text_end = begin;
        out_.groups.resize(open_.size());
        out_.group_names.emplace_back();
        out_.group_names.insert(out_.group_names.end(), pattern.group_names.begin(),
                                pattern.group_names.end());
    }

    template <class Policy>
    void take(const edit_step& next, const Policy& pairs) {
        const std::uint32_t label = next.taken->label;
        if (next.taken->kind == move::open) {
            open_[label] = {out_.text_end, 0, out_.pattern_end, 0};
            unpaired_.push_back(label);
        } else if (next.taken->kind == move::close) {
            out_.groups[label] = {open_[label].text_begin, out_.text_end,
                                  open_[label].pattern_begin, out_.pattern_end};
        } else if (next.deleted) {
            append_symbol(out_.pattern_string, next.member);
            add(operation::deletion, 0);
        } else {
            insert_up_to(next.offset);
            for (const std::uint32_t group : unpaired_) {
                open_[group].text_begin = next.offset;
            }
            unpaired_.clear();
            const auto [symbol, width] = text_.at(next.offset);
            const bool spacer = next.taken->kind == move::skip;
            append_symbol(out_.pattern_string, spacer ? symbol : next.member);
            add(spacer || holds_equal(pairs, next.member, symbol) ? operation::equal
                                                                  : operation::substitution,
                width);
        }
    }

    alignment_for<Cost, Element> finish(std::size_t end, Cost cost) {
        insert_up_to(end);
        out_.cost = std::move(cost);
        out_.text_string.assign(elements_.data() + out_.text_begin, elements_.data() + end);
        out_.groups[0] = {out_.text_begin, end, 0, out_.pattern_end};
        return std::move(out_);
    }

private:
    void insert_up_to(std::size_t offset) {
        while (out_.text_end < offset) {
            add(operation::insertion, text_.at(out_.text_end).width);
        }
    }

    /// Adds one column. Its symbol of the member must already be appended.
    void add(operation kind, std::size_t text_width) {
        append_columns(out_, kind, 1, out_.pattern_string.size(), out_.text_end + text_width);
    }

    span<const Element> elements_;
    symbol_text text_;
    alignment_for<Cost, Element> out_;
    std::vector<capture> open_;
    /// The groups that have opened since the last pair.
    std::vector<std::uint32_t> unpaired_;
};

} // namespace nearmatch::detail
