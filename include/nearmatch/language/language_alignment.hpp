#pragma once

#include <nearmatch/core/alignment.hpp>
#include <nearmatch/core/sequence.hpp>

#include <iterator>

namespace nearmatch {

/// A pair of symbols, or one symbol in a gap.
struct alignment_column {
    nearmatch::operation operation = nearmatch::operation::equal; ///< What happens.
    char32_t pattern = 0; ///< The first string's symbol, unless this is an insertion.
    char32_t text = 0;    ///< The second string's symbol, unless this is a deletion.

    /// Compares all fields.
    friend bool operator==(const alignment_column&, const alignment_column&) = default;
};

namespace detail {

struct witness_piece {
    static constexpr std::size_t no_rule = std::numeric_limits<std::size_t>::max();

    alignment_column column = {};
    /// The rule that stands in place of the column, if there is one.
    std::size_t rule = no_rule;
};

/// A straight-line program: a grammar of one string of columns. A rule names only earlier ones, and
/// the last is the whole. No other is empty.
using witness_rules = std::vector<std::vector<witness_piece>>;

/// Folds each rule once: `join` takes what stands left and right, and `Value{}` is nothing.
template <class Value, class Leaf, class Join>
Value fold_witness(const witness_rules& rules, Leaf leaf, Join join) {
    std::vector<Value> values;
    for (const std::vector<witness_piece>& rule : rules) {
        Value all{};
        for (const witness_piece& piece : rule) {
            all = join(all, piece.rule == witness_piece::no_rule ? leaf(piece.column)
                                                                 : values[piece.rule]);
        }
        values.push_back(std::move(all));
    }
    return values.back();
}

} // namespace detail

/// The columns of an alignment, read from left to right without holding them all.
class column_reader {
public:
    /// An input iterator. It keeps its columns alive.
    class iterator {
    public:
        using value_type = alignment_column;    ///< What it reads.
        using difference_type = std::ptrdiff_t; ///< As every iterator has one.

        /// The current column.
        const alignment_column& operator*() const { return current().column; }

        /// Goes on to the next column.
        iterator& operator++() {
            ++path_.back().next;
            descend();
            return *this;
        }
        /// Moves to the next column.
        void operator++(int) { ++*this; }

        /// Whether all columns have been read.
        bool operator==(std::default_sentinel_t /*end*/) const { return path_.empty(); }

    private:
        friend class column_reader;

        struct position {
            std::size_t rule;
            std::size_t next;
        };

        [[nodiscard]] const detail::witness_piece& current() const {
            return (*rules_)[path_.back().rule][path_.back().next];
        }

        void descend() {
            while (!path_.empty()) {
                if (path_.back().next == (*rules_)[path_.back().rule].size()) {
                    path_.pop_back();
                } else if (const std::size_t rule = current().rule;
                           rule != detail::witness_piece::no_rule) {
                    ++path_.back().next;
                    path_.push_back({rule, 0});
                } else {
                    return;
                }
            }
        }

        std::shared_ptr<const detail::witness_rules> rules_;
        std::vector<position> path_;
    };

    /// The library makes its results with this constructor.
    explicit column_reader(std::shared_ptr<const detail::witness_rules> rules)
        : rules_(std::move(rules)) {}

    /// An iterator at the first column.
    [[nodiscard]] iterator begin() const {
        iterator first;
        first.rules_ = rules_;
        first.path_.push_back({rules_->size() - 1, 0});
        first.descend();
        return first;
    }
    /// The sentinel after the last column.
    [[nodiscard]] static std::default_sentinel_t end() { return {}; }

private:
    std::shared_ptr<const detail::witness_rules> rules_;
};

/// The result of `align` between two languages: a nearest pair of members, and their alignment. The
/// pair may be exponentially long, so it is held compressed. The first member is called the
/// pattern, and the second the text.
template <class Cost>
class language_alignment {
public:
    /// The most columns that `expand` writes out, unless told otherwise.
    static constexpr std::size_t default_limit = 10'000'000;

    /// The library makes its results with this constructor.
    language_alignment(Cost least, detail::witness_rules rules)
        : cost(std::move(least)),
          rules_(std::make_shared<const detail::witness_rules>(std::move(rules))) {}

    Cost cost; ///< The least cost.

    /// The number of columns, without expanding them. Throws `overflow_error` if it does not fit;
    /// `Count` may be a class of unbounded integers.
    template <cost_number Count = std::uint64_t>
    [[nodiscard]] Count length() const {
        return count<Count>([](operation) { return true; });
    }
    /// The length of the first member, counted as in `length`.
    template <cost_number Count = std::uint64_t>
    [[nodiscard]] Count pattern_length() const {
        return count<Count>([](operation kind) { return kind != operation::insertion; });
    }
    /// The length of the second member, counted as in `length`.
    template <cost_number Count = std::uint64_t>
    [[nodiscard]] Count text_length() const {
        return count<Count>([](operation kind) { return kind != operation::deletion; });
    }

    /// A range of `alignment_column`, which are made as they are read.
    [[nodiscard]] column_reader columns() const { return column_reader(rules_); }

    /// Both members and their runs, in UTF-8 or the encoding of another `Unit`. Throws
    /// `limit_error` at once if there are more than `limit` columns.
    template <detail::text_unit Unit = char>
    [[nodiscard]] alignment<Cost, std::basic_string<Unit>>
    expand(std::size_t limit = default_limit) const {
        if (const auto size = length<double>(); size > static_cast<double>(limit)) {
            throw limit_error("the nearest pair has " +
                              (size < 1e19 ? std::to_string(length()) : "over 10^19") +
                              " columns, which is more than the limit of " + std::to_string(limit));
        }
        alignment<Cost, std::basic_string<Unit>> out;
        out.cost = cost;
        for (const auto& [kind, first, second] : columns()) {

            if (kind != operation::insertion) {
                detail::append_symbol(out.pattern_string, first);
            }
            if (kind != operation::deletion) {
                detail::append_symbol(out.text_string, second);
            }
            detail::append_columns(out, kind, 1, out.pattern_string.size(), out.text_string.size());
        }
        return out;
    }

private:
    template <class Count, class Counts>
    [[nodiscard]] Count count(Counts counts) const {
        return detail::fold_witness<Count>(
            *rules_,
            [&](const alignment_column& each) { return Count(counts(each.operation) ? 1 : 0); },
            [](const Count& a, const Count& b) {
                if constexpr (std::is_integral_v<Count>) {
                    if (a > std::numeric_limits<Count>::max() - b) {
                        throw overflow_error("the length of the nearest pair overflows its type");
                    }
                }
                return Count(a + b);
            });
    }

    std::shared_ptr<const detail::witness_rules> rules_;
};

} // namespace nearmatch
