// Reads PROSITE patterns, such as <A-x(2,4)-{P}-[ST](2)-[G>]. Hyphens, white space and the final
// stop may be left out. Residues match in either case.
//
// B is N or D, and Z is Q or E. As in ps_scan, a B or Z in the sequence matches each of its two,
// and an X in brackets is any residue.
#pragma once

#include <nearmatch/core/case_folding.hpp>
#include <nearmatch/regex/source_reader.hpp>
#include <nearmatch/regex/syntax_tree.hpp>
#include <nearmatch/regex/thompson.hpp>

namespace nearmatch::detail {

template <class = lazy>
class prosite_parser {
    using node_id = syntax_tree<>::node_id;

public:
    static state_graph parse(source_reader& in, std::size_t size_limit) {
        prosite_parser parser(in, size_limit);
        const node_id root = parser.read_all();
        return thompson<>::build(parser.tree_, root);
    }

private:
    prosite_parser(source_reader& in, std::size_t size_limit) : in_(&in), tree_(size_limit) {}

    bool accept(std::u32string_view mark) {
        in_->skip_white_space();
        const bool found = in_->accept(mark);
        in_->skip_white_space();
        return found;
    }

    node_id read_all() {
        heap_vector<node_id> items;
        if (accept(U"<")) {
            items.push_back(tree_.assertion(assertion::line_begin));
        }
        do {
            items.push_back(read_count(read_element()));
        } while (accept(U"-") || !(in_->done() || in_->sees_one_of(U">.")));
        if (accept(U">")) {
            items.push_back(tree_.assertion(assertion::line_end));
        }
        accept(U".");
        if (!in_->done()) {
            in_->fail("the pattern goes on after its end", in_->position());
        }
        return tree_.sequence(std::move(items));
    }

    /// Reads a residue, and returns it in upper case.
    char32_t read_residue(std::string_view expected) {
        if (in_->done() || (in_->rest()[0] | 0x20U) - U'a' >= 26) {
            in_->fail(join_text("expected ", expected), in_->position());
        }
        return in_->take() & ~0x20U;
    }

    node_id add_class(const std::u32string& residues, bool negated, std::size_t at) {
        const symbol_set written = symbol_set::of(residues);
        if (!negated && written.contains(U'X')) {
            return add_class(U"", true, at);
        }
        symbol_set listed = written;
        for (const std::u32string_view letters : {U"BND", U"ZQE"}) {
            const symbol_set both = symbol_set::of(letters.substr(1));
            listed = written.contains(letters[0])          ? listed | both
                     : negated || (written & both).empty() ? listed
                                                           : listed | letters[0];
        }
        const symbol_set shown = negated ? symbol_set::range(U'A', U'Z') - listed : written;
        return tree_.symbol({negated ? ~in_all_cases(listed | U'\n') : in_all_cases(listed),
                             shown.contains(U'X') ? U'X'
                             : shown.empty()      ? U'*'
                                                  : shown.sample(),
                             in_->offset_of(at)});
    }

    node_id read_element() {
        const std::size_t at = in_->position();
        const bool negated = accept(U"{");
        if (!negated && !accept(U"[")) {
            const char32_t residue = read_residue("a residue, 'x', '[' or '{'");
            return add_class({residue}, false, at);
        }
        std::u32string residues;
        heap_vector<node_id> branches;
        do {
            if (!negated && accept(U"<")) {
                branches.push_back(tree_.assertion(assertion::line_begin));
            } else if (!negated && accept(U">")) {
                branches.push_back(tree_.assertion(assertion::line_end));
            } else {
                residues += read_residue(negated ? "a residue or '}'" : "a residue or ']'");
            }
        } while (!accept(negated ? U"}" : U"]"));
        if (!residues.empty()) {
            branches.push_back(add_class(residues, negated, at));
        }
        return tree_.choice(std::move(branches));
    }

    node_id read_count(node_id element) {
        if (!accept(U"(")) {
            return element;
        }
        const std::size_t at = in_->position();
        const auto least = in_->count();
        const auto most = accept(U",") ? in_->count() : least;
        if (!least || !most || !accept(U")")) {
            in_->fail("expected a count such as (3) or (2,4)", at);
        }
        if (*most < *least) {
            in_->fail("the lower count is above the upper one", at);
        }
        return tree_.repeat(element, {*least, *most});
    }

    source_reader* in_;
    syntax_tree<> tree_;
};

} // namespace nearmatch::detail
