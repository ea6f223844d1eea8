// Brings the literals of an expression into a normal form while it is parsed, so that its syntax
// keeps its meaning. Neighbouring literals may combine, as a letter does with an accent. So they
// wait in a run until something else comes.
#pragma once

#include <nearmatch/regex/class_parser.hpp>
#include <nearmatch/regex/syntax_tree.hpp>

namespace nearmatch::detail {

/// Each `Add` makes the node of one symbol: `add(symbol, position)`.
template <class Normalise>
class normal_literals {
    using node_id = syntax_tree<>::node_id;

public:
    normal_literals(Normalise* normalise, syntax_tree<>& tree)
        : normalise_(normalise), tree_(&tree) {}

    [[nodiscard]] bool waiting() const { return !run_.empty(); }

    void push(char32_t symbol, std::size_t position) {
        run_ += symbol;
        positions_.push_back(position);
    }

    /// Ends the run, and appends its nodes to `items`.
    template <class Add>
    void finish(heap_vector<node_id>& items, Add add) {
        const std::u32string symbols = waiting() ? normal(run_) : U"";
        for (std::size_t k = 0; k < symbols.size(); ++k) {
            items.push_back(add(symbols[k], positions_[std::min(k, positions_.size() - 1)]));
        }
        run_.clear();
        positions_.clear();
    }

    /// Ends a run whose last symbol is repeated. All of that symbol's normal form is repeated. If
    /// it combines with what goes before, only its first round does.
    template <class Add>
    void finish(repeat_count count, heap_vector<node_id>& items, Add add) {
        const std::size_t position = positions_.back();
        const std::u32string whole = normal(run_);
        const std::u32string last = normal(run_.substr(run_.size() - 1));
        run_.pop_back();
        const std::u32string head = normal(run_);
        if (whole == head + last || count.most == 0) {
            finish(items, add);
            items.push_back(tree_->repeat(spell(last, position, add), count));
            return;
        }
        const repeat_count rest{count.least - (count.least > 0 ? 1 : 0),
                                count.most - (count.most == repeat_count::endless ? 0 : 1),
                                count.lazy};
        const node_id first = spell(whole, position, add);
        const node_id some =
            rest.most == 0
                ? first
                : tree_->sequence({first, tree_->repeat(spell(last, position, add), rest)});
        if (count.least > 0) {
            items.push_back(some);
        } else {
            const node_id none = spell(head, position, add);
            items.push_back(tree_->choice({count.lazy ? none : some, count.lazy ? some : none}));
        }
        run_.clear();
        positions_.clear();
    }

    /// Adds the normal forms of the written members to the class. Those of several symbols come
    /// back as nodes instead, unless the class is negated.
    template <class Add>
    heap_vector<node_id> widen(bracket_expression& brackets, std::size_t position, Add add) {
        constexpr char32_t widest_range = 4096;
        std::u32string gained;
        heap_vector<node_id> strings;
        for (const symbol_range range : brackets.written) {
            for (char32_t member = range.first;
                 member <= range.last && range.last - range.first < widest_range; ++member) {
                const std::u32string form = normal(std::u32string(1, member));
                if (form.size() == 1) {
                    gained += form;
                } else if (!form.empty() && !brackets.negated) {
                    strings.push_back(spell(form, position, add));
                }
            }
        }
        brackets.listed = brackets.listed | symbol_set::of(gained);
        return strings;
    }

private:
    std::u32string normal(std::u32string_view symbols) { return (*normalise_)(symbols); }

    template <class Add>
    node_id spell(const std::u32string& symbols, std::size_t position, Add add) {
        heap_vector<node_id> parts;
        for (const char32_t symbol : symbols) {
            parts.push_back(add(symbol, position));
        }
        return tree_->sequence(std::move(parts));
    }

    Normalise* normalise_;
    syntax_tree<>* tree_;
    std::u32string run_;
    heap_vector<std::size_t> positions_;
};

/// Stands for `normal_literals` in a parser that takes its literals as they are written.
struct written_literals {
    written_literals(const void* /*normalise*/, const syntax_tree<>& /*tree*/) {}
};

} // namespace nearmatch::detail
