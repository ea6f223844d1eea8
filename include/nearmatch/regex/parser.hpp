// Reads POSIX extended expressions and the common parts of Perl's. Open groups wait on a stack of
// their own, so that nesting takes no room on the call stack.
#pragma once

#include <nearmatch/cost/nucleotide_codes.hpp>
#include <nearmatch/regex/class_parser.hpp>
#include <nearmatch/regex/normal_literals.hpp>
#include <nearmatch/regex/regex_options.hpp>
#include <nearmatch/regex/source_reader.hpp>
#include <nearmatch/regex/syntax_tree.hpp>
#include <nearmatch/regex/thompson.hpp>

namespace nearmatch::detail {

/// `Normalise` is the function for its literals, or `lazy` if there is none.
template <class Normalise = lazy>
class regex_parser {
    using node_id = syntax_tree<>::node_id;
    static constexpr bool normalises = !std::same_as<Normalise, lazy>;

public:
    static state_graph parse(source_reader& in, const regex_options& flags,
                             Normalise* normalise = nullptr) {
        regex_parser parser(in, flags, normalise);
        node_id root = parser.read_all();
        syntax_tree<>& tree = parser.tree_;
        const contexts begins = flags.whole_lines   ? assertion::line_begin
                                : flags.whole_words ? assertion::no_word_behind
                                                    : assertion::always;
        const contexts ends = flags.whole_lines   ? assertion::line_end
                              : flags.whole_words ? assertion::no_word_ahead
                                                  : assertion::always;
        if (flags.whole_lines || flags.whole_words) {
            root = tree.sequence({tree.assertion(begins), root, tree.assertion(ends)});
        }
        state_graph graph = thompson<>::build(tree, root);
        // An insertion may fall outside an assertion, but not outside the borders that
        // `whole_lines` and `whole_words` ask for.
        graph.begins = begins;
        graph.ends = ends;
        return graph;
    }

private:
    struct open_group {
        regex_options flags;
        std::size_t position = 0;
        /// The group's number from 1, or 0 if it does not capture.
        std::uint32_t number = 0;
        heap_vector<node_id> branches = {};
        heap_vector<node_id> items = {};
    };

    regex_parser(source_reader& in, const regex_options& flags, Normalise* normalise)
        : in_(&in), tree_(flags.size_limit), literals_(normalise, tree_), open_{{flags}} {}

    [[nodiscard]] const regex_options& flags() const { return open_.back().flags; }

    void append(node_id item) {
        end_literals();
        open_.back().items.push_back(item);
    }

    auto symbol_adder() {
        return [this](char32_t symbol, std::size_t at) { return add_class({symbol}, at); };
    }

    void append_literal(char32_t symbol, std::size_t at) {
        if constexpr (normalises) {
            literals_.push(symbol, at);
        } else {
            append(add_class({symbol}, at));
        }
    }

    void end_literals() {
        if constexpr (normalises) {
            literals_.finish(open_.back().items, symbol_adder());
        }
    }

    void repeat_last(repeat_count count, std::size_t at) {
        heap_vector<node_id>& items = open_.back().items;
        if constexpr (normalises) {
            if (literals_.waiting()) {
                return literals_.finish(count, items, symbol_adder());
            }
        }
        if (items.empty()) {
            in_->fail("there is nothing to repeat", at);
        }
        items.back() = tree_.repeat(items.back(), count);
    }

    node_id read_all() {
        for (skip_ignored(); !in_->done(); skip_ignored()) {
            const std::size_t at = in_->position();
            if (auto count = read_repeat()) {
                count->lazy = in_->accept(U"?");
                repeat_last(*count, at);
            } else if (const auto quoted = read_quotation(*in_)) {
                for (std::size_t k = 0; k < quoted->size(); ++k) {
                    append_literal((*quoted)[k], at + 2 + k);
                }
            } else if (in_->accept(U"|")) {
                end_branch();
            } else if (in_->accept(U"(")) {
                begin_group(at);
            } else if (in_->accept(U")")) {
                if (open_.size() == 1) {
                    in_->fail("this ')' closes no group", at);
                }
                append(end_group());
            } else {
                read_atom();
            }
        }
        if (open_.size() > 1) {
            in_->fail("this '(' is never closed", open_.back().position);
        }
        return end_group();
    }

    void skip_ignored() {
        while (flags().extended && (in_->skip_white_space(), in_->accept(U"#"))) {
            while (!in_->done() && in_->take() != U'\n') {
            }
        }
    }

    /// A brace that no number follows is a literal.
    std::optional<repeat_count> read_repeat() {
        const std::size_t at = in_->position();
        if (in_->sees_one_of(U"*+?")) {
            const char32_t mark = in_->take();
            return repeat_count{mark == U'+' ? 1U : 0U, mark == U'?' ? 1 : repeat_count::endless};
        }
        if (in_->accept(U"{,}")) {
            return repeat_count{};
        }
        if (!in_->sees_digit(in_->sees_one_of(U",", 1) ? 2 : 1) || !in_->accept(U"{")) {
            return std::nullopt;
        }
        const std::size_t least = in_->count().value_or(0);
        const std::size_t most =
            in_->accept(U",") ? in_->count().value_or(repeat_count::endless) : least;
        if (!in_->accept(U"}")) {
            in_->fail("this '{' is never closed; write \\{ for a brace", at);
        }
        if (most < least) {
            in_->fail("the repeat's lower count is above its upper one", at);
        }
        return repeat_count{least, most};
    }

    void read_atom() {
        const std::size_t at = in_->position();
        const char32_t symbol = in_->take();
        if (symbol == U'^') {
            append(
                tree_.assertion(flags().multiline ? assertion::line_begin : assertion::text_begin));
        } else if (symbol == U'$') {
            append(tree_.assertion(flags().multiline ? assertion::line_end : assertion::text_end));
        } else if (symbol == U'.') {
            append(add_class({flags().dot_matches_newline ? symbol_set() : U'\n', true}, at));
        } else if (symbol == U'[') {
            append(add_brackets(read_brackets(*in_), at));
        } else if (symbol == U'\\') {
            read_escaped_atom(at);
        } else {
            append_literal(symbol, at);
        }
    }

    void read_escaped_atom(std::size_t at) {
        for (const auto& [holds, spelling] : assertion::spellings) {
            if (spelling[0] == '\\' &&
                in_->accept(std::u32string(1, static_cast<char32_t>(spelling[1])))) {
                return append(tree_.assertion(holds));
            }
        }
        if (in_->sees_one_of(U"pP")) {
            append(add_class(read_category(*in_), at));
        } else if (in_->sees_one_of(U"dswDSW")) {
            // These classes are the same in all cases, so there is no need to fold them.
            append(add_class({read_escape(*in_)}, at, false));
        } else {
            append_literal(read_escape(*in_).sample(), at);
        }
    }

    node_id add_brackets(bracket_expression written, std::size_t at) {
        heap_vector<node_id> branches;
        if constexpr (normalises) {
            branches = literals_.widen(written, at, symbol_adder());
        }
        branches.push_back(add_class(written, at));
        return tree_.choice(std::move(branches));
    }

    node_id add_class(const bracket_expression& written, std::size_t at, bool folds = true) {
        symbol_set members =
            folds && flags().ignore_case ? in_all_cases(written.listed) : written.listed;
        if (written.negated) {
            members = flags().nucleotide_codes ? without_excluded_bases(~members) : ~members;
        }
        const char32_t typical = members.empty()   ? 0
                                 : written.negated ? typical_of_negation(members, written.listed)
                                                   : written.listed.sample();
        return tree_.symbol({members, typical, in_->offset_of(at)});
    }

    void end_branch() {
        end_literals();
        open_group& group = open_.back();
        group.branches.push_back(tree_.sequence(std::exchange(group.items, {})));
    }

    node_id end_group() {
        end_branch();
        const std::uint32_t number = open_.back().number;
        const node_id body = tree_.choice(std::move(open_.back().branches));
        open_.pop_back();
        return number == 0 ? body : tree_.group(body, number);
    }

    void begin_group(std::size_t at) {
        end_literals();
        open_group group{flags(), at};
        refuse_irregular(at);
        if (in_->accept(U"?#")) {
            while (!in_->accept(U")")) {
                in_->done() ? in_->fail("this comment is never closed", at) : void(in_->take());
            }
            return;
        }
        if (in_->accept(U"?P<") || in_->accept(U"?<")) {
            group.number = add_group(read_name(U">"));
        } else if (in_->accept(U"?'")) {
            group.number = add_group(read_name(U"'"));
        } else if (!in_->accept(U"?")) {
            group.number = add_group("");
        } else if (!read_flags(group.flags, at)) {
            open_.back().flags = group.flags;
            return;
        }
        if (open_.size() > nesting_limit) {
            syntax_tree<>::refuse_nesting();
        }
        open_.push_back(std::move(group));
    }

    void refuse_irregular(std::size_t at) {
        const auto refuse = [&](std::u32string_view start, std::string_view what) {
            if (in_->accept(start)) {
                in_->fail(join_text(what, " not supported"), at);
            }
        };
        for (const char32_t* start : {U"?=", U"?!"}) {
            refuse(start, "look-around (a look-ahead) is");
        }
        for (const char32_t* start : {U"?<=", U"?<!"}) {
            refuse(start, "look-around (a look-behind) is");
        }
        for (const char32_t* start : {U"?R", U"?&", U"?P>", U"?0", U"?1"}) {
            refuse(start, "recursion is");
        }
        refuse(U"?P=", "back-references are");
        refuse(U"?>", "atomic groups are");
        refuse(U"?(", "conditional groups are");
    }

    /// Returns whether a group follows, as in `(?i:`.
    bool read_flags(regex_options& changed, std::size_t at) {
        for (bool on = true; !in_->accept(U")");) {
            if (in_->accept(U":")) {
                return true;
            }
            if (in_->done()) {
                in_->fail("this '(' is never closed", at);
            }
            const char32_t letter = in_->take();
            bool* const flag = letter == U'i'   ? &changed.ignore_case
                               : letter == U's' ? &changed.dot_matches_newline
                               : letter == U'm' ? &changed.multiline
                               : letter == U'x' ? &changed.extended
                                                : nullptr;
            if (flag != nullptr) {
                *flag = on;
            } else if (letter != U'-' || !std::exchange(on, false)) {
                in_->fail(
                    join_text("unknown flag '", printable(letter), "'; there are i, m, s and x"),
                    in_->position() - 1);
            }
        }
        return false;
    }

    std::string read_name(std::u32string_view closing) {
        const std::size_t at = in_->position();
        const bool digit_first = in_->sees_digit();
        std::string name;
        while (!in_->done() && is_word_character(in_->rest()[0])) {
            append_utf8(name, in_->take());
        }
        if (name.empty() || digit_first || !in_->accept(closing)) {
            in_->fail(join_text("expected the group's name, and '", printable(closing[0]), "'"),
                      at);
        }
        if (!names_.number(name).added) {
            in_->fail(join_text("two groups have the name '", name, "'"), at);
        }
        return name;
    }

    std::uint32_t add_group(std::string name) {
        tree_.group_names.push_back(std::move(name));
        return static_cast<std::uint32_t>(tree_.group_names.size());
    }

    source_reader* in_;
    syntax_tree<> tree_;
    std::conditional_t<normalises, normal_literals<Normalise>, written_literals> literals_;
    heap_vector<open_group> open_;
    hash_map<std::string, std::size_t> names_;
};

} // namespace nearmatch::detail
