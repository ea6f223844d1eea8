#pragma once

#include <nearmatch/core/workspace.hpp>

namespace nearmatch::detail {

/// A step through the table: down and right, right, or down.
enum class step : std::uint8_t { pair, insertion, deletion };

struct cell_index {
    std::size_t row = 0;
    std::size_t column = 0;
};

/// An alignment as an engine finds it: backwards, from the cell where it ends.
class path {
public:
    struct run {
        step kind;
        std::size_t length;
    };

    explicit path(workspace& work) : runs_(&work), work_(&work) {}

    [[nodiscard]] workspace& work() const { return *work_; }

    void end_at(cell_index cell) {
        runs_.clear();
        runs_.reserve(16);
        begin_ = cell;
    }

    void prepend(step kind, std::size_t length = 1) {
        if (length == 0) {
            return;
        }
        begin_.row -= kind == step::insertion ? 0 : length;
        begin_.column -= kind == step::deletion ? 0 : length;
        if (!runs_.empty() && runs_.back().kind == kind) {
            runs_.back().length += length;
        } else {
            runs_.push_back({kind, length});
        }
    }

    /// Makes a global path that was found between common ends cover them too.
    void add_common_ends(std::size_t prefix, std::size_t suffix) {
        std::reverse(runs_.begin(), runs_.end());
        prepend(step::pair, suffix);
        std::reverse(runs_.begin(), runs_.end());
        prepend(step::pair, prefix);
        begin_ = {};
    }

    void transpose() {
        std::swap(begin_.row, begin_.column);
        for (run& each : runs_) {
            if (each.kind != step::pair) {
                each.kind = each.kind == step::insertion ? step::deletion : step::insertion;
            }
        }
    }

    /// The cell that the steps so far lead back to.
    [[nodiscard]] cell_index begin() const { return begin_; }
    /// The last run comes first.
    [[nodiscard]] const scratch_vector<run>& runs() const { return runs_; }

private:
    scratch_vector<run> runs_;
    cell_index begin_;
    workspace* work_;
};

/// The result of an engine that is fast on similar strings, and gives up on others.
struct attempt {
    enum class outcome : std::uint8_t { found, beyond_limit, gave_up };
    outcome status = outcome::gave_up;
    /// The least cost, or after giving up a guess at it.
    std::int64_t cost = 0;

    [[nodiscard]] bool found() const { return status == outcome::found; }
    [[nodiscard]] bool gave_up() const { return status == outcome::gave_up; }
};

/// Where an engine writes the alignment: a `path*`, or `nullptr` for the cost alone. The latter is
/// a type of its own, so that a file that asks only for distances compiles no traceback.
template <class Out>
concept path_or_null = std::same_as<Out, path*> || std::same_as<Out, std::nullptr_t>;

template <path_or_null Out>
inline constexpr bool traces = std::same_as<Out, path*>;

} // namespace nearmatch::detail
