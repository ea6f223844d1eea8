// Turns the steps of a repair into an alignment: the nearest member, the runs and the tree.
#pragma once

#include <nearmatch/core/offset_cursor.hpp>
#include <nearmatch/grammar/derivation.hpp>
#include <nearmatch/grammar/input/coded_text.hpp>
#include <nearmatch/grammar/input/grammar_input.hpp>
#include <nearmatch/grammar/tree/parse_member.hpp>

namespace nearmatch::detail {

/// A known mistake of a repair, which writes the member's symbols from `first` on.
struct mistake_use {
    const compiled_mistake* mistake;
    std::size_t first;
};

/// The derivation tree of a member. The pattern's offsets count symbols, and the text's are unset.
/// Throws `grammar_error` if the known mistakes have written something else.
template <class = lazy>
derivation derive(const grammar_problem& problem, span<const char32_t> member,
                  span<const mistake_use> uses, workspace& work) {
    const rule_network& network = problem.strict->network();
    member_parse parse = parse_member(network, problem.adapt(network.terminals), member, work);
    for (std::size_t k = uses.size(); parse.nodes.empty() && k-- > 0;) {
        if (k == 0 || uses[k].first <= parse.viable) {
            uses[k].mistake->refuse(
                "makes a repair that is no member of the grammar without its mistakes");
        }
    }
    if (parse.nodes.empty() && problem.form->network().readings) {
        throw grammar_error({"the readings take a text as it is, though it is no member", 1, 1},
                            network.names[0]);
    }
    return {std::move(parse.nodes), network.names};
}

/// `equal(member, text)` tells whether the policy holds a pair equal.
template <class Cost, class Element>
class repair_applier {
public:
    using result =
        grammar_alignment<Cost, typename grammar_input<Element>::member, string_of<Element>>;

    /// The elements of the input stand at `base` in the whole text.
    repair_applier(const grammar_input<Element>& input, callback<bool, char32_t, char32_t> equal,
                   std::size_t base, workspace& work)
        : input_(&input), equal_(equal), base_(base), work_(&work),
          offset_of_(input.elements, input.text.size()), member_(&work), places_(&work),
          gaps_(&work), uses_(&work) {}

    /// `checked` says that the repaired text is known to be a member of the grammar without its
    /// mistakes.
    result apply(const text_part& part, span<const repair_step> steps, bool checked, Cost cost) &&;

private:
    /// Without a `tree`, the member is parsed for one.
    void apply_to_symbols(const text_part& part, span<const repair_step> steps, derivation* tree);

    /// Where a symbol of the member ends.
    struct symbol_end {
        std::size_t in_member;
        std::size_t in_text;
    };

    void keep_up_to(std::size_t offset) {
        if constexpr (text_unit<Element>) {
            if (copies_ && next_ < offset) {
                const std::size_t end = offset_of_(offset);
                out_.pattern_string.append(input_->elements.data() + (out_.text_end - base_),
                                           base_ + end - out_.text_end);
                append_columns(out_, operation::equal, offset - std::exchange(next_, offset),
                               out_.pattern_string.size(), base_ + end);
            }
        }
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
        if (!parses_) {
            return;
        }
        if (kind != operation::insertion) {
            member_.push_back(symbol);
            places_.push_back({out_.pattern_end, out_.text_end});
        } else if (gaps_.empty() || gaps_.back().in_member != out_.pattern_end) {
            gaps_.push_back({out_.pattern_end, out_.text_end});
        } else {
            gaps_.back().in_text = out_.text_end;
        }
    }

    void add_to_mistake(const repair_step& step) {
        if (!std::exchange(in_mistake_, step.kind == operation::insertion)) {
            out_.mistakes.push_back({"", 0, out_.pattern_end, 0, out_.text_end, out_.text_end});
        }
        found_mistake& found = out_.mistakes.back();
        if (in_mistake_) {
            add(operation::insertion, 0);
            found.text_end = out_.text_end;
            return;
        }
        const compiled_mistake& mistake = input_->problem.form->network().mistakes[step.member];
        uses_.push_back({&mistake, member_.size()});
        for (const char32_t symbol : mistake.symbols) {
            add(operation::deletion, symbol);
        }
        found.name = mistake.name;
        found.cost = mistake.cost;
        found.pattern_end = out_.pattern_end;
        // A free mistake that reads and writes nothing only adds doubt, so it is not reported.
        if (mistake.cost == 0 && mistake.symbols.empty() && found.text_begin == found.text_end) {
            out_.mistakes.pop_back();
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
    callback<bool, char32_t, char32_t> equal_;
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
    scratch_vector<mistake_use> uses_;
    bool in_mistake_ = false;
    /// The member is parsed, for its tree or to check what the mistakes wrote.
    bool parses_ = true;
    /// The stretches between the steps are equal pairs, and are copied whole.
    bool copies_ = false;
};

template <class Cost, class Element>
auto repair_applier<Cost, Element>::apply(const text_part& part, span<const repair_step> steps,
                                          bool checked, Cost cost) && -> result {
    out_.cost = std::move(cost);
    const auto of_mistake = [](const repair_step& step) { return step.of_mistake; };
    parses_ = work_->settings().trees ||
              (!checked && (input_->problem.form->network().readings ||
                            std::any_of(steps.begin(), steps.end(), of_mistake)));
    const auto equals_itself = [this](const coded_text::distinct_symbol& each) {
        return equal_(each.symbol, each.symbol);
    };
    copies_ = !parses_ &&
              std::all_of(input_->text.symbols.begin(), input_->text.symbols.end(), equals_itself);
    if (input_->problem.tokens != nullptr) {
        written_repair written = input_->problem.tokens->write_back(part, steps);
        apply_to_symbols(written.part, written.steps, &written.tree);
    } else {
        apply_to_symbols(part, steps, nullptr);
    }
    return std::move(out_);
}

template <class Cost, class Element>
void repair_applier<Cost, Element>::apply_to_symbols(const text_part& part,
                                                     span<const repair_step> steps,
                                                     derivation* tree) {
    next_ = part.from;
    out_.text_begin = out_.text_end = base_ + offset_of_(next_);
    const bool trees = work_->settings().trees;
    const std::size_t symbols = part.to - part.from + steps.size();
    out_.pattern_string.reserve(
        symbols +
        (part.to - part.from == input_->text.size() ? input_->elements.size() - part.to : 0) + 16);
    member_.reserve(parses_ ? symbols : 0);
    places_.reserve(parses_ ? symbols : 0);
    for (const repair_step& step : steps) {
        keep_up_to(step.offset);
        step.of_mistake ? add_to_mistake(step) : add(step.kind, step.member);
    }
    keep_up_to(part.to);
    const Element* const elements = input_->elements.data();
    out_.text_string.assign(elements + (out_.text_begin - base_),
                            elements + (out_.text_end - base_));
    if (parses_) {
        derivation made =
            tree != nullptr ? std::move(*tree) : derive(input_->problem, member_, uses_, *work_);
        out_.tree = trees ? std::move(made) : derivation();
    }
    for (derivation_node& node : out_.tree.nodes) {
        place(node);
    }
}

} // namespace nearmatch::detail
