#pragma once

#include <nearmatch/core/workspace.hpp>
#include <nearmatch/simd/target.hpp>

namespace nearmatch::detail {

/// A step through the table. The first four are numbered as in `operation`.
enum class step : std::uint32_t {
    match,     ///< Down and right, over equal codes.
    mismatch,  ///< The same over unequal ones.
    insertion, ///< Right.
    deletion,  ///< Down.
    pair,      ///< Either of the first two.
};

struct cell_index {
    std::size_t row = 0;
    std::size_t column = 0;
};

/// An alignment as an engine finds it: backwards, from the cell where it ends. Neighbouring runs
/// differ in kind, and between two pairs lies at most one gap of each kind.
class path {
public:
    struct run {
        step kind;
        std::uint32_t length;
    };

    explicit path(workspace& work, std::size_t room = 64) : runs_(room, work), work_(&work) {}

    [[nodiscard]] workspace& work() const { return *work_; }

    void end_at(cell_index cell) {
        runs_.reserve(32);
        runs_[0] = {step::pair, 0};
        runs_[1] = {step::match, suffix_};
        size_ = suffix_ > 0 ? 1 : 0;
        has_pairs_ = false;
        begin_ = cell;
    }

    void prepend(step kind, std::size_t length = 1) {
        if (length == 0) {
            return;
        }
        begin_.row -= kind == step::insertion ? 0 : length;
        begin_.column -= kind == step::deletion ? 0 : length;
        has_pairs_ = has_pairs_ || kind == step::pair;
        const std::size_t last =
            size_ -
            (is_gap(kind) && is_gap(runs_[size_].kind) && runs_[size_].kind != kind ? 1 : 0);
        if (last > 0 && runs_[last].kind == kind) {
            runs_[last].length += static_cast<std::uint32_t>(length);
        } else {
            runs_.reserve(size_ + 2, size_ + 1);
            runs_[++size_] = {kind, static_cast<std::uint32_t>(length)};
        }
    }

    /// Prepends 1 to 64 pairs. Bit k of `equal` is set if the one at place k is a match.
    void prepend_pairs(std::uint64_t equal, std::size_t count) {
        runs_.reserve(size_ + count + 1, size_ + 1);
        auto kind = static_cast<step>(~equal >> (count - 1) & 1U);
        run* next = &runs_[size_];
        if (next->kind != kind) {
            *++next = {kind, 0};
        }
        // A bit for each pair that differs in kind from the one after it.
        std::size_t end = count;
        for (std::uint64_t changes =
                 (equal ^ equal >> 1U) & ((std::uint64_t{1} << (count - 1)) - 1);
             changes != 0;) {
            const auto begin = static_cast<std::size_t>(std::bit_width(changes));
            next->length += static_cast<std::uint32_t>(end - begin);
            kind = static_cast<step>(static_cast<unsigned>(kind) ^ 1U);
            *++next = {kind, 0};
            changes ^= std::uint64_t{1} << (begin - 1);
            end = begin;
        }
        next->length += static_cast<std::uint32_t>(end);
        size_ = static_cast<std::size_t>(next - runs_.data());
        begin_ = {begin_.row - count, begin_.column - count};
    }

    /// Prepends single steps without a branch, which on unlike strings is several times faster.
    /// `next(i, j)` is the step into a cell; it goes on until the row or the column is that of
    /// `stop`. It must take no `pair`, and no gap twice between two pairs. Returns the number of
    /// edits.
    template <class Next>
    NEARMATCH_INLINE std::size_t walk(cell_index stop, Next next) {
        auto [i, j] = begin_;
        runs_.reserve(size_ + 2 +
                          std::min(i - stop.row + j - stop.column,
                                   3 * std::min(i - stop.row, j - stop.column) + 2),
                      size_ + 1);
        run* const runs = runs_.data();
        std::size_t size = size_;
        std::size_t edits = 0;
        auto [last, length] = runs[size];
        while (i > stop.row && j > stop.column) {
            const step kind = next(i, j);
            const auto fresh = static_cast<std::uint32_t>(kind != last);
            length = (length & (fresh - 1)) + 1;
            runs[size += fresh] = {last = kind, length};
            edits += static_cast<std::size_t>(kind != step::match);
            i -= static_cast<std::size_t>(kind != step::insertion);
            j -= static_cast<std::size_t>(kind != step::deletion);
        }
        size_ = size;
        begin_ = {i, j};
        return edits;
    }

    /// An engine that runs between the common ends of two strings is called between the next two
    /// functions.
    void expect_suffix(std::size_t length) { suffix_ = static_cast<std::uint32_t>(length); }
    void add_prefix(std::size_t length) {
        prepend(step::match, length);
        begin_ = {};
    }

    void transpose() {
        std::swap(begin_.row, begin_.column);
        for (std::size_t k = 1; k <= size_; ++k) {
            runs_[k].kind = static_cast<step>(static_cast<unsigned>(runs_[k].kind) ^
                                              static_cast<unsigned>(is_gap(runs_[k].kind)));
        }
    }

    /// The cell that the steps so far lead back to.
    [[nodiscard]] cell_index begin() const { return begin_; }
    /// The last run comes first. The run at index -1 may be read, and is no gap.
    [[nodiscard]] span<const run> runs() const { return {&runs_[1], size_}; }
    [[nodiscard]] bool has_gaps() const {
        bool found = false;
        for (const run each : runs()) {
            found = found || is_gap(each.kind);
        }
        return found;
    }
    /// Whether some step is a `pair`.
    [[nodiscard]] bool has_pairs() const { return has_pairs_; }

private:
    static constexpr bool is_gap(step kind) { return (static_cast<unsigned>(kind) & 2U) != 0; }

    /// The runs are stored from index 1.
    scratch_array<run> runs_;
    std::size_t size_ = 0;
    cell_index begin_;
    std::uint32_t suffix_ = 0;
    bool has_pairs_ = false;
    workspace* work_;
};

/// Stands for a number of edits beyond the limit. A `std::optional` that passes through memory
/// takes seven nanoseconds, which shows in the shortest calls.
inline constexpr std::int64_t too_dear = -1;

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
