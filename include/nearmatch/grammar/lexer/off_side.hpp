// The off-side rule, as Python has it, for a lexer whose code would make INDENT and DEDENT.
//
// A NEWLINE counts only outside brackets, and after some token of its line. Before the first token
// of a line stands an INDENT if the line is indented more than the block, or a DEDENT for each
// block that it leaves. The end of the text ends the line and all blocks. The added tokens are
// empty.
#pragma once

#include <nearmatch/grammar/input/indentation.hpp>
#include <nearmatch/grammar/lexer/scanner.hpp>

namespace nearmatch::detail {

struct line_state {
    /// The stack of the indentations of the open blocks.
    std::uint32_t blocks = 0;
    std::uint32_t brackets = 0;
    /// The line has had a token.
    bool begun = false;
};

template <class = lazy>
class off_side {
public:
    off_side(span<const char32_t> text, const std::optional<layout_types>& types, workspace& work)
        : text_(text), types_(types), blocks_(work), out_(&work) {}

    /// What the parser sees for a token that is not hidden. It lasts until the next call.
    span<const source_token> pass(const source_token& token, line_state& line) {
        out_.clear();
        if (types_ && token.type == types_->newline) {
            const bool breaks =
                std::any_of(text_.begin() + token.begin, text_.begin() + token.end, ends_line);
            if (breaks && line.brackets == 0 && std::exchange(line.begun, false)) {
                out_.push_back(token);
            }
            return out_;
        }
        if (types_) {
            if (!std::exchange(line.begun, true)) {
                add_blocks(indentation(token.begin), token.begin, line);
            }
            const auto is = [&](std::u32string_view some) {
                return some.find(token.type) != std::u32string_view::npos;
            };
            line.brackets += is(U"([{") ? 1U : 0U;
            line.brackets -= is(U")]}") && line.brackets > 0 ? 1U : 0U;
        }
        out_.push_back(token);
        return out_;
    }

    /// What the parser sees at the end of the text.
    span<const source_token> finish(line_state line) {
        out_.clear();
        if (types_ && line.begun) {
            add(types_->newline, text_.size());
        }
        if (types_) {
            add_blocks(0, text_.size(), line);
        }
        return out_;
    }

    static bool ends_line(char32_t symbol) { return symbol == U'\n' || symbol == U'\r'; }

private:
    void add(char32_t type, std::size_t at) { out_.push_back({at, at, type}); }

    /// The width of the blanks right before an offset.
    [[nodiscard]] std::size_t indentation(std::size_t end) const {
        const std::u32string_view before(text_.data(), end);
        return columns_of(before.substr(before.find_last_not_of(U" \t") + 1));
    }

    /// A line that falls between two blocks gets a DEDENT and an INDENT, which no grammar takes.
    void add_blocks(std::size_t width, std::size_t at, line_state& line) {
        const auto [closed, opens] = indent_to(width, blocks_, line.blocks);
        for (std::size_t k = 0; k < closed + (opens ? 1 : 0); ++k) {
            add(k < closed ? types_->dedent : types_->indent, at);
        }
    }

    span<const char32_t> text_;
    std::optional<layout_types> types_;
    shared_stacks<> blocks_;
    scratch_vector<source_token> out_;
};

} // namespace nearmatch::detail
