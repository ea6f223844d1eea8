// Solves the gaps of one row or column of the table, as its cells become known:
//
//     y[q] = min over p < q of  x[p] + (cost of a gap from p to q).
//
// A track takes each x[p] through `open` and gives each y[q] through `close`.
//
// - Lines (Gotoh, 1982): one running minimum per line. O(K) per cell for K lines.
// - Concave g (Miller and Myers, 1988): the curves x[p] + g(q - p) of two candidates cross at most
//   once, and the older one wins afterwards. So the candidates that will ever win form a stack, the
//   newest on top, each with the last q that it owns. A new one pops those that it beats
//   throughout, and finds its crossing with the next by bisection. O(log n) per cell, amortised.
// - Convex g: the mirror image. The newer candidate wins afterwards, so they form a queue.
// - Any other g (Waterman, Smith and Beyer, 1976): try every p. O(n) per cell.
#pragma once

#include <nearmatch/pricing/cost_table.hpp>
#include <nearmatch/strings/input/codes.hpp>

namespace nearmatch::detail {

/// A cost, and what the caller wants to know of the alignment that has it. Tags break ties.
template <class Number, class Tag>
struct tagged {
    Number cost = infinity<Number>();
    [[no_unique_address]] Tag tag{};

    tagged operator+(const Number& more) const { return {cost + more, tag}; }

    bool operator<(const tagged& other) const {
        return cost < other.cost || (tag < other.tag && !(other.cost < cost));
    }
};

template <class Table, class Cell>
class gap_tracks;

template <class Number, class Cell>
class gap_tracks<line_table<Number>, Cell> {
public:
    gap_tracks(const line_table<Number>& gaps, std::size_t tracks, std::size_t /*last*/,
               workspace& work)
        : gaps_(&gaps), lines_(gaps.size()), running_(tracks * lines_, &work) {}

    void clear(std::size_t track) { std::fill_n(running_.data() + track * lines_, lines_, Cell{}); }

    void open(std::size_t track, std::size_t /*position*/, const Cell& x) {
        Cell* running = running_.data() + track * lines_;
        for (std::size_t k = 0; k < lines_; ++k) {
            running[k] = std::min(running[k], x + gaps_->opens[k]);
        }
    }

    /// `symbol` is the one just before the position.
    Cell close(std::size_t track, std::size_t /*position*/, code symbol) {
        Cell* running = running_.data() + track * lines_;
        const Number* extend = gaps_->extend(symbol);
        Cell y;
        for (std::size_t k = 0; k < lines_; ++k) {
            running[k] = running[k] + extend[k];
            y = std::min(y, running[k]);
        }
        return y;
    }

private:
    const line_table<Number>* gaps_;
    std::size_t lines_;
    scratch_vector<Cell> running_;
};

template <class Number, class Cell>
class gap_tracks<length_table<Number>, Cell> {
public:
    /// No position lies beyond `last`.
    gap_tracks(const length_table<Number>& gaps, std::size_t tracks, std::size_t last,
               workspace& work)
        : g_(gaps.by_length.data()), last_(last), shape_(gaps.shape),
          lists_(tracks, list(&work), &work), heads_(tracks, &work) {}

    void clear(std::size_t track) {
        lists_[track].clear();
        heads_[track] = 0;
    }

    void open(std::size_t track, std::size_t position, const Cell& x) {
        if (!is_finite(x.cost) || position == last_) {
            return;
        }
        const candidate fresh{x, position, last_};
        if (shape_ == gap_shape::concave) {
            push_on_stack(lists_[track], fresh);
        } else if (shape_ == gap_shape::convex) {
            push_on_queue(lists_[track], heads_[track], fresh);
        } else {
            lists_[track].push_back(fresh);
        }
    }

    Cell close(std::size_t track, std::size_t position, code /*symbol*/) {
        list& candidates = lists_[track];
        Cell y;
        if (shape_ == gap_shape::arbitrary) {
            for (const candidate& each : candidates) {
                y = std::min(y, value(each, position));
            }
        } else if (!candidates.empty()) {
            y = value(shape_ == gap_shape::concave ? top(candidates, position)
                                                   : front(candidates, heads_[track], position),
                      position);
        }
        return y;
    }

private:
    struct candidate {
        Cell x;
        std::size_t position;
        std::size_t owns_to; ///< The last position where it is the cheapest.
    };
    using list = scratch_vector<candidate>;

    [[nodiscard]] Cell value(const candidate& c, std::size_t at) const {
        return c.x + g_[at - c.position];
    }

    [[nodiscard]] bool beats(const candidate& a, const candidate& b, std::size_t at) const {
        return value(a, at) < value(b, at);
    }

    /// The last position where `a` beats `b`, given that it does at `from` and not at `to`.
    [[nodiscard]] std::size_t crossing(const candidate& a, const candidate& b, std::size_t from,
                                       std::size_t to) const {
        while (to - from > 1) {
            const std::size_t middle = from + (to - from) / 2;
            (beats(a, b, middle) ? from : to) = middle;
        }
        return from;
    }

    // The oldest candidate of a stack and the newest of a queue own up to `last_`, so neither
    // runs empty.
    static const candidate& top(list& stack, std::size_t position) {
        while (stack.back().owns_to < position) {
            stack.pop_back();
        }
        return stack.back();
    }

    static const candidate& front(list& queue, std::size_t& head, std::size_t position) {
        while (queue[head].owns_to < position) {
            ++head;
        }
        if (2 * head > queue.size()) {
            queue.drop_front(head);
            head = 0;
        }
        return queue[head];
    }

    void push_on_stack(list& stack, candidate fresh) const {
        std::size_t wins_at = fresh.position + 1;
        if (!stack.empty() && !beats(fresh, top(stack, wins_at), wins_at)) {
            return;
        }
        while (!stack.empty() && beats(fresh, stack.back(), stack.back().owns_to)) {
            wins_at = stack.back().owns_to;
            stack.pop_back();
        }
        if (!stack.empty()) {
            fresh.owns_to = crossing(fresh, stack.back(), wins_at, stack.back().owns_to);
        }
        stack.push_back(fresh);
    }

    void push_on_queue(list& queue, std::size_t head, const candidate& fresh) const {
        if (queue.size() > head && beats(queue.back(), fresh, last_)) {
            return;
        }
        std::size_t wins_at = last_;
        while (queue.size() > head) {
            const std::size_t previous = queue.size() > head + 1 ? queue.end()[-2].owns_to : 0;
            const std::size_t owns_from = std::max(previous, fresh.position) + 1;
            if (owns_from <= wins_at && beats(queue.back(), fresh, owns_from)) {
                queue.back().owns_to = crossing(queue.back(), fresh, owns_from, wins_at + 1);
                break;
            }
            wins_at = owns_from - 1;
            queue.pop_back();
        }
        queue.push_back(fresh);
    }

    const Number* g_;
    std::size_t last_;
    gap_shape shape_;
    scratch_vector<list> lists_;
    scratch_vector<std::size_t> heads_;
};

} // namespace nearmatch::detail
