// Turns the steps of a repair into an alignment: the nearest member, the runs and the tree.
#pragma once

#include <nearmatch/core/offset_cursor.hpp>
#include <nearmatch/grammar/derivation.hpp>
#include <nearmatch/grammar/input/coded_text.hpp>
#include <nearmatch/grammar/input/grammar_input.hpp>
#include <nearmatch/grammar/tree/lookahead.hpp>
#include <nearmatch/grammar/tree/tree_parser.hpp>

namespace nearmatch::detail {

/// The derivation tree of a member. The pattern's offsets count symbols, and the text's are unset.
template <class = lazy>
derivation derive(const grammar_problem& problem, span<const char32_t> member, workspace& work) {
    const rule_network& network = problem.form->network();
    const heap_vector<symbol_class> terminals = problem.adapt(network.terminals);
    const coded_text coded(symbol_text(member), work);
    const lookahead<> ahead(
        network, coded.symbols.size(),
        [&](std::size_t row, std::size_t terminal) {
            return terminals[terminal].members.contains(coded.symbols[row].symbol);
        },
        work);
    tree_parser<> parser(network, ahead, coded.rows, work);
    parser.parse(std::numeric_limits<std::size_t>::max());
    return {parser.nodes(), network.names};
}

/// `equal(member, text)` tells whether the policy holds a pair equal.
template <class Cost, class Element>
class repair_applier {
public:
    using result =
        grammar_alignment<Cost, typename grammar_input<Element>::member, string_of<Element>>;

    /// The elements of the input stand at `base` in the whole text.
    repair_applier(const grammar_input<Element>& input,
                   std::function<bool(char32_t, char32_t)> equal, std::size_t base, workspace& work)
        : input_(&input), equal_(std::move(equal)), base_(base), work_(&work),
          offset_of_(input.elements, input.text.size()), member_(&work), places_(&work),
          gaps_(&work) {}

    result apply(const text_part& part, span<const repair_step> steps, Cost cost) &&;

private:
    /// Where a symbol of the member ends.
    struct symbol_end {
        std::size_t in_member;
        std::size_t in_text;
    };

    void keep_up_to(std::size_t offset) {
        while (next_ < offset) {
            add(operation::substitution, input_->text[next_]);
        }
    }

    void add(operation kind, char32_t symbol) {
        if (kind == operation::substitution && equal_(symbol, input_->text[next_])) {
            kind = operation::equal;
        }
        if (kind != operation::insertion) {
            input_->append(out_.pattern_string, symbol);
        }
        next_ += kind == operation::deletion ? 0 : 1;
        append_columns(out_, kind, 1, out_.pattern_string.size(), base_ + offset_of_(next_));
        if (kind != operation::insertion) {
            member_.push_back(symbol);
            places_.push_back({out_.pattern_end, out_.text_end});
        } else if (gaps_.empty() || gaps_.back().in_member != out_.pattern_end) {
            gaps_.push_back({out_.pattern_end, out_.text_end});
        } else {
            gaps_.back().in_text = out_.text_end;
        }
    }

    /// Turns a node's symbol numbers into offsets. Nodes must come in the order of their begins.
    void place(derivation_node& node) {
        const auto end_before = [&](std::size_t symbol) {
            return symbol == 0 ? symbol_end{0, out_.text_begin} : places_[symbol - 1];
        };
        symbol_end begin = end_before(node.pattern_begin);
        const symbol_end end = end_before(node.pattern_end);
        while (next_gap_ < gaps_.size() && gaps_[next_gap_].in_member < begin.in_member) {
            ++next_gap_;
        }
        if (next_gap_ < gaps_.size() && gaps_[next_gap_].in_member == begin.in_member) {
            begin = gaps_[next_gap_];
        }
        node.pattern_begin = begin.in_member;
        node.pattern_end = end.in_member;
        node.text_begin = std::min(begin.in_text, end.in_text);
        node.text_end = end.in_text;
    }

    const grammar_input<Element>* input_;
    std::function<bool(char32_t, char32_t)> equal_;
    std::size_t base_;
    workspace* work_;
    offset_cursor<Element> offset_of_;
    std::size_t next_ = 0;
    result out_;
    scratch_vector<char32_t> member_;
    scratch_vector<symbol_end> places_;
    /// Where the runs of insertions end.
    scratch_vector<symbol_end> gaps_;
    std::size_t next_gap_ = 0;
};

template <class Cost, class Element>
auto repair_applier<Cost, Element>::apply(const text_part& part, span<const repair_step> steps,
                                          Cost cost) && -> result {
    next_ = part.from;
    out_.cost = std::move(cost);
    out_.text_begin = out_.text_end = base_ + offset_of_(next_);
    member_.reserve(part.to - part.from + steps.size());
    places_.reserve(part.to - part.from + steps.size());
    for (const repair_step& step : steps) {
        keep_up_to(step.offset);
        add(step.kind, step.member);
    }
    keep_up_to(part.to);
    const Element* const elements = input_->elements.data();
    out_.text_string.assign(elements + (out_.text_begin - base_),
                            elements + (out_.text_end - base_));
    out_.tree = derive(input_->problem, member_, *work_);
    for (derivation_node& node : out_.tree.nodes) {
        place(node);
    }
    return std::move(out_);
}

} // namespace nearmatch::detail
