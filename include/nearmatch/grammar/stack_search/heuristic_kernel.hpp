// Computes one column of the A* heuristic (heuristic.hpp) from the column to its right.
//
// H[j][q][l] is the least cost of the text from j on, in state q with a stack of class l:
//
//     H[j][q][l] = min( pair(t, text[j]) + H[j+1][p][l]      for an arc q -t-> p,
//                       insertion(text[j]) + H[j+1][q][l],
//                       deletion(t) + H[j][p][l]             for an arc q -t-> p,
//                       mistake(t) + H[j][p][l]              if t is the marker of a known mistake,
//                       H[j][p][pushed(r, l)]                for a call of p that returns to r,
//                       H[j][r][k] with pushed(r, k) = l     if q is final and returns to r )
//
// The last four stay within the column, and are repeated until nothing changes. If gaps cost
// something to open, each of their lines has a layer of its own, as in Gotoh's algorithm.
#pragma once

#include <nearmatch/simd/native.hpp>

namespace nearmatch::detail {

/// The greatest value of a cell, which stands for every greater one too. The sum of two fits.
inline constexpr std::int16_t heuristic_cap = 0x3FFE;

/// An edge along which a node's value lowers that of the node `to`.
struct heuristic_edge {
    enum class kind : std::uint8_t { terminal, same, push, pop };

    kind how;
    std::uint32_t to;
    std::uint32_t terminal;
    const std::uint16_t* pushed;
    /// For `same`: the cost of a known mistake, or 0.
    std::int16_t price = 0;
};

/// A column has its layers and then one more row, for ending the match here. A layer has a row of
/// stack classes for each node: the states, and each rule's exit.
struct heuristic_kernel {
    std::size_t nodes;
    std::size_t classes;
    std::size_t terminals;
    /// The node in which a match ends: the exit of the start state's box.
    std::size_t goal;
    /// Node v's edges begin at `first_edge[v]`. Most lead to later places of `order`.
    const heuristic_edge* edges;
    const std::uint32_t* first_edge;
    const std::uint32_t* order;
    std::uint8_t* changed;

    /// Without layers, each side has at most one line, which costs nothing to open.
    bool layered;
    std::size_t insertion_lines;
    std::size_t deletion_lines;
    /// The opening prices by line, the insertions first.
    const std::int16_t* opens;
    /// The prices of deletions, by line and terminal.
    const std::int16_t* deletions;
    /// No value is kept further above the least. That is still a lower bound, and columns that
    /// differ only in hopeless cells become equal.
    std::int16_t ceiling;
    /// The text symbol's prices: its pairs by terminal, and then its insertion by line.
    const std::int16_t* prices = nullptr;
    /// The cost of ending the match at this offset.
    std::int16_t ending = 0;

    const std::int16_t* next = nullptr;
    std::int16_t* out = nullptr;
    /// On return, what was subtracted from all of `out` to make its least value 0.
    std::int16_t least = 0;

    [[nodiscard]] NEARMATCH_INLINE std::size_t layer_size() const { return nodes * classes; }
    [[nodiscard]] NEARMATCH_INLINE std::size_t column_size() const {
        return (layered ? 1 + insertion_lines + deletion_lines : 1) * layer_size() + classes;
    }

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() {
        const std::size_t size = layer_size();
        fill<Bytes>(out, column_size() - classes, heuristic_cap);
        fill<Bytes>(out + column_size() - classes, classes, ending);
        for (std::size_t line = 0; line < insertion_lines; ++line) {
            const int first = opens[line] + prices[terminals + line];
            lower<Bytes>(out, next + (layered ? 1 + line : 0) * size, size,
                         static_cast<std::int16_t>(first < heuristic_cap ? first : heuristic_cap));
        }
        for (std::size_t v = 0; v < nodes; ++v) {
            for (std::size_t e = first_edge[v]; e < first_edge[v + 1]; ++e) {
                if (edges[e].how == heuristic_edge::kind::terminal) {
                    lower<Bytes>(out + edges[e].to * classes, next + v * classes, classes,
                                 prices[edges[e].terminal]);
                }
            }
        }
        out[goal * classes] = ending < out[goal * classes] ? ending : out[goal * classes];
        for (std::size_t line = 0; layered && line < deletion_lines; ++line) {
            std::int16_t* const layer = out + (1 + insertion_lines + line) * size;
            lower<Bytes>(layer, out, size, 0);
            close<Bytes>(layer, deletions + line * terminals);
        }
        close<Bytes>(out, layered || deletion_lines == 0 ? nullptr : deletions);
        for (std::size_t line = insertion_lines; layered && line < insertion_lines + deletion_lines;
             ++line) {
            lower<Bytes>(out, out + (1 + line) * size, size, opens[line]);
        }
        for (std::size_t line = 0; layered && line < insertion_lines; ++line) {
            const std::size_t layer = (1 + line) * size;
            lower<Bytes>(out + layer, out, size, 0);
            lower<Bytes>(out + layer, next + layer, size, prices[terminals + line]);
        }
        normalise<Bytes>();
    }

private:
    template <std::size_t Bytes>
    using vector = simd::lanes<std::int16_t, Bytes>;

    template <std::size_t Bytes>
    NEARMATCH_INLINE static void fill(std::int16_t* to, std::size_t count, std::int16_t value) {
        const vector<Bytes> all = simd::splat<Bytes>(value);
        for (std::size_t k = 0; k < count; k += Bytes / 2) {
            all.store(to + k);
        }
    }

    /// to = min(to, from + price). Returns whether that changed anything.
    template <std::size_t Bytes>
    NEARMATCH_INLINE static bool lower(std::int16_t* to, const std::int16_t* from,
                                       std::size_t count, std::int16_t price) {
        const vector<Bytes> added = simd::splat<Bytes>(price);
        vector<Bytes> gain = simd::splat<Bytes>(std::int16_t{0});
        for (std::size_t k = 0; k < count; k += Bytes / 2) {
            const auto old = vector<Bytes>::load(to + k);
            const auto now = simd::min(old, vector<Bytes>::load(from + k) + added);
            now.store(to + k);
            gain = gain | (old ^ now);
        }
        return simd::at_most(simd::splat<Bytes>(std::int16_t{1}), gain) != 0;
    }

    template <std::size_t Bytes>
    NEARMATCH_INLINE bool follow(const heuristic_edge& edge, std::int16_t* to,
                                 const std::int16_t* from, const std::int16_t* deleted) const {
        if (edge.how == heuristic_edge::kind::terminal) {
            return deleted != nullptr && lower<Bytes>(to, from, classes, deleted[edge.terminal]);
        }
        if (edge.how == heuristic_edge::kind::same) {
            return lower<Bytes>(to, from, classes, edge.price);
        }
        int gain = 0;
        const bool push = edge.how == heuristic_edge::kind::push;
        for (std::size_t below = 0; below < classes; ++below) {
            const std::size_t above = edge.pushed[below];
            std::int16_t& old = to[push ? below : above];
            const std::int16_t offered = from[push ? above : below];
            const std::int16_t now = offered < old ? offered : old;
            gain |= old ^ now;
            old = now;
        }
        return gain != 0;
    }

    template <std::size_t Bytes>
    NEARMATCH_INLINE void close(std::int16_t* layer, const std::int16_t* deleted) const {
        for (std::size_t v = 0; v < nodes; ++v) {
            changed[v] = 1;
        }
        for (bool any = true; any;) {
            any = false;
            for (std::size_t place = 0; place < nodes; ++place) {
                const std::size_t v = order[place];
                if (changed[v] == 0) {
                    continue;
                }
                changed[v] = 0;
                for (std::size_t e = first_edge[v]; e < first_edge[v + 1]; ++e) {
                    const heuristic_edge& edge = edges[e];
                    if (follow<Bytes>(edge, layer + edge.to * classes, layer + v * classes,
                                      deleted)) {
                        changed[edge.to] = 1;
                        any = true;
                    }
                }
            }
        }
    }

    template <std::size_t Bytes>
    NEARMATCH_INLINE void normalise() {
        const std::size_t size = column_size();
        vector<Bytes> lowest = simd::splat<Bytes>(heuristic_cap);
        for (std::size_t k = 0; k < size; k += Bytes / 2) {
            lowest = simd::min(lowest, vector<Bytes>::load(out + k));
        }
        least = heuristic_cap;
        for (std::size_t lane = 0; lane < Bytes / 2; ++lane) {
            least = lowest.raw[lane] < least ? lowest.raw[lane] : least;
        }
        const vector<Bytes> taken = simd::splat<Bytes>(least);
        const vector<Bytes> most = simd::splat<Bytes>(ceiling);
        for (std::size_t k = 0; k < size; k += Bytes / 2) {
            simd::min(vector<Bytes>::load(out + k) - taken, most).store(out + k);
        }
    }
};

} // namespace nearmatch::detail
