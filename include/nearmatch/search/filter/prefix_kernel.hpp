// Wu and Manber's recurrence with a bit for each place of the text, and a step for each arc, as in
// Parabix (Cameron and others, 2014). It runs backwards over a graph without loops, so B(u, e) has
// the places from which the text can be read from node u to the end, with e edits. For an arc from
// u to v, and with N = B >> 1:
//
//     B(u, e) |= N(v, e) & matching  |  N(v, e - 1)  |  B(v, e - 1)  |  N(u, e - 1)
//
// Each lane of 64 bits has a stretch of its own. Stretches overlap, so no bit crosses a lane.
#pragma once

#include <nearmatch/search/filter/teddy.hpp>
#include <nearmatch/simd/dispatch.hpp>

namespace nearmatch::detail {

struct prefix_graph {
    static constexpr std::size_t most_nodes = 48;
    static constexpr std::size_t most_arcs = 64;
    static constexpr std::size_t most_classes = 24;
    static constexpr std::size_t most_edits = 3;

    /// A path of arcs whose inner nodes have no others. Node 0 is the end.
    struct chain {
        std::uint8_t from;
        std::uint8_t to;
        std::uint8_t length;
        /// No chain before it in the list leaves the same node.
        bool first;
        /// The class of each arc, from the first.
        std::array<std::uint8_t, 8 + 3 * most_edits> symbols;
    };

    std::size_t edits = 0;
    /// The symbols on each path.
    std::size_t depth = 0;
    std::size_t nodes = 0;
    std::size_t classes = 0;
    /// With swaps, half of them. The other half has what can come before each.
    std::size_t swapping = 0;
    std::size_t size = 0;
    /// From the end to the start.
    std::array<chain, most_arcs> chains{};
    /// The tables of `simd::native::lookup` for low nibbles and for high ones. Each pair serves
    /// eight classes, with a bit
    /// for each, from the top.
    std::array<std::array<std::uint8_t, 32>, most_classes / 8> nibbles{};
};

struct prefix_kernel {
    static constexpr std::size_t widest = 32;
    /// The lanes that an arc takes at a time.
    static constexpr std::size_t block = 32;

    const prefix_graph* graph;
    span<const std::uint8_t> codes;
    /// Room for blocks of words: one for each class, and then `edits + 1` for each node. One
    /// further node stays 0.
    std::uint64_t* words;
    /// The scan gives up where begins lie closer than this on average.
    std::size_t spacing;
    scratch_vector<begin_range>* found;
    bool crowded = false;

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() {
        if constexpr (Bytes == 32) {
            const std::size_t stride = 64 - graph->depth - graph->edits;
            std::array<std::uint8_t, 64 * block> tail; // NOLINT(*-member-init)
            for (std::size_t at = 0; at < codes.size() && !crowded; at += block * stride) {
                const std::uint8_t* text = codes.data() + at;
                if (codes.size() - at < tail.size()) {
                    tail.fill(0);
                    text = static_cast<std::uint8_t*>(
                        std::memcpy(tail.data(), text, codes.size() - at));
                }
                classify<Bytes>(text, stride);
                for (std::size_t k = 0, half = graph->swapping * block; k < half; k += Bytes / 8) {
                    using vector = simd::lanes<std::uint64_t, Bytes>;
                    const vector own = vector::load(words + k);
                    (own | ((own + own) & vector::load(words + half + k))).store(words + k);
                }
                graph->edits == 1   ? follow<Bytes, 2>()
                : graph->edits == 2 ? follow<Bytes, 3>()
                                    : follow<Bytes, 4>();
                collect(at, stride);
            }
        } else {
            crowded = true;
        }
    }

private:
    [[nodiscard]] NEARMATCH_INLINE std::uint64_t* node(std::size_t number) const {
        return words + (round_up(graph->classes, 2) + number * (graph->edits + 1)) * block;
    }

    template <std::size_t Bytes>
    NEARMATCH_INLINE void classify(const std::uint8_t* text, std::size_t stride) const {
        using native = simd::native<Bytes>;
        const auto nibble = simd::splat<Bytes, std::uint8_t>(15);
        for (std::size_t first = 0, classes = graph->classes; first < classes; first += 8) {
            const auto low = native::table(graph->nibbles[first / 8].data());
            const auto high = native::table(&graph->nibbles[first / 8][16]);
            std::uint64_t* const matching = words + first * block;
            for (std::size_t lane = 0; lane < block; ++lane) {
                std::array<simd::bytes<Bytes>, 2> bits;
                NEARMATCH_UNROLL
                for (std::size_t half = 0; half < 2; ++half) {
                    const std::uint8_t* const symbols = text + lane * stride + half * Bytes;

                    bits[half] = native::lookup(low, simd::bytes<Bytes>::load(symbols) & nibble) &
                                 simd::by_high_nibble(high, symbols);
                }
                simd::prefetch(text + lane * stride, next_window);
                NEARMATCH_UNROLL
                for (std::size_t k = 0; k < 8; ++k) {
                    if (k % 2 == 0 && first + k >= classes) {
                        break;
                    }
                    matching[k * block + lane] =
                        native::top_bits(bits[0]) | std::uint64_t{native::top_bits(bits[1])} << 32U;
                    bits = {bits[0] + bits[0], bits[1] + bits[1]};
                }
            }
        }
    }

    template <std::size_t Bytes, std::size_t Levels>
    NEARMATCH_INLINE void follow() const {
        using vector = simd::lanes<std::uint64_t, Bytes>;
        for (std::size_t k = 0; k < graph->size; ++k) {
            const prefix_graph::chain path = graph->chains[k];
            const std::uint64_t* const matching = words;
            const std::uint64_t* const after = node(path.to);
            const std::uint64_t* const others = node(path.first ? graph->nodes : path.from);
            std::uint64_t* const own = node(path.from);
            for (std::size_t at = 0; at < block; at += vector::count) {
                std::array<vector, Levels> places;
                std::array<vector, Levels> moved;
                NEARMATCH_UNROLL
                for (std::size_t e = 0; e < Levels; ++e) {
                    places[e] = vector::load(after + e * block + at);
                    moved[e] = places[e] >> 1;
                }
                for (std::size_t step = path.length; step-- > 0;) {
                    const vector matches = vector::load(matching + path.symbols[step] * block + at);
                    vector edited = simd::splat<Bytes, std::uint64_t>(0);
                    NEARMATCH_UNROLL
                    for (std::size_t e = 0; e < Levels; ++e) {
                        const vector passed = moved[e] | places[e];
                        places[e] = (moved[e] & matches) | edited;
                        moved[e] = places[e] >> 1;
                        edited = passed | moved[e];
                    }
                }
                NEARMATCH_UNROLL
                for (std::size_t e = 0; e < Levels; ++e) {
                    (places[e] | vector::load(others + e * block + at)).store(own + e * block + at);
                }
            }
        }
    }

    NEARMATCH_INLINE void collect(std::size_t at, std::size_t stride) {
        const std::uint64_t* const begins =
            node(graph->chains[graph->size - 1].from) + graph->edits * block;
        std::uint64_t any = 0;
        for (std::size_t lane = 0; lane < block; ++lane) {
            any |= begins[lane];
        }
        for (std::size_t lane = 0; lane < block && any != 0; ++lane) {
            for (std::uint64_t rest = begins[lane] & ((std::uint64_t{1} << stride) - 1); rest != 0;
                 rest &= rest - 1) {
                const std::size_t begin =
                    at + lane * stride + static_cast<std::size_t>(std::countr_zero(rest));
                if (begin >= codes.size()) {
                    return;
                }
                if (found->empty() || found->back().second + 1 < begin) {
                    found->emplace_back(begin, begin);
                }
                found->back().second = begin;
            }
        }
        crowded = are_crowded(found->size(), spacing, at, codes.size());
    }
};

} // namespace nearmatch::detail
