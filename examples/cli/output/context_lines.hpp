// The lines that -A, -B and -C show around those that are selected.
#pragma once

#include "cli/input/line_blocks.hpp"
#include "cli/output/print_flags.hpp"

#include <cstddef>
#include <deque>
#include <string>
#include <string_view>
#include <utility>

namespace cli {

class context_lines {
public:
    struct line {
        std::string text;
        std::size_t number;
        /// In the file.
        std::size_t offset;
    };

    explicit context_lines(const search_flags& flags)
        : before_(flags.before.value_or(0)), after_(flags.after.value_or(0)) {}

    void begin_file() {
        held_.clear();
        due_ = 0;
        gap_ = true;
    }

    /// Whether the last selected line still lacks some of those after it.
    [[nodiscard]] bool awaits_lines() const { return due_ > 0; }

    /// Takes `count` lines of the block that are not selected, after `index` others. It calls
    /// `show` for those that follow a selected one, and holds the last of the rest.
    template <class Show>
    void pass(const line_block& block, std::string_view lines, std::size_t index, std::size_t count,
              Show show) {
        const std::size_t last = index + count;
        const auto next = [&](std::string_view& from) {
            const std::string_view text = from.substr(0, from.find('\n'));
            from.remove_prefix(text.size() + 1);
            return line{
                std::string(text), ++index,
                block.file_offset(static_cast<std::size_t>(text.data() - block.text.data()))};
        };
        for (; due_ > 0 && !lines.empty(); --due_) {
            show(next(lines));
        }
        std::size_t begin = lines.size();
        for (index = last; begin > 0 && last - index < before_; --index) {
            begin = lines.substr(0, begin - 1).rfind('\n') + 1;
        }
        for (lines.remove_prefix(begin); !lines.empty();) {
            held_.push_back(next(lines));
        }
        gap_ = gap_ || begin > 0 || held_.size() > before_;
        while (held_.size() > before_) {
            held_.pop_front();
        }
    }

    /// Whether a group of lines ends before those that are held, so that a separator is due.
    [[nodiscard]] bool begins_group() const { return gap_ && any_; }

    /// For a selected line: calls `show` for those before it.
    template <class Show>
    void select(Show show) {
        for (; !held_.empty(); held_.pop_front()) {
            show(held_.front());
        }
        due_ = after_;
        gap_ = false;
        any_ = true;
    }

private:
    std::size_t before_;
    std::size_t after_;
    std::deque<line> held_;
    std::size_t due_ = 0;
    /// Whether a line has been left out since the last one shown.
    bool gap_ = false;
    bool any_ = false;
};

} // namespace cli
