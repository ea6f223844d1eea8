// Searches a window with one slice of it per lane.
//
// A loop in the pattern leaves the length of a match unbounded, so slices cannot simply overlap.
// Each is first read as if the text began there. Then it is read again from the column in which its
// neighbour ended, until all lanes agree with the pass before, which mostly takes a tile or two.
// Each further pass makes at least one more lane right.
#pragma once

#include <nearmatch/search/filter/lane_kernel.hpp>
#include <nearmatch/search/filter/lane_layout.hpp>
#include <nearmatch/search/filter/relaxed_prices.hpp>

namespace nearmatch::detail {

struct lane_kernel {
    static constexpr std::size_t columns = lane_buffers::columns;

    const lane_layout<>* layout;
    lane_buffers* buffers;
    const std::uint8_t* codes;
    std::size_t size;
    std::size_t tiles;
    /// The cost of each state before the first symbol.
    const std::uint8_t* first_column;
    /// The column after 1, 2, 4, ... tiles and after the last, as the pass before left them.
    std::uint8_t* checkpoints;
    /// A flag for each 16 symbols with a hit, and there the cost of each.
    char* flags;
    std::uint8_t* costs;
    workspace* work;

    template <std::size_t Bytes>
    NEARMATCH_INLINE void run() const {
        const std::size_t states = layout->problem().automaton().size();
        lane_tile<Bytes> table(*layout, *buffers);
        for (bool first_pass = true;; first_pass = false) {
            for (std::size_t state = 1; state < states; ++state) {
                std::uint8_t* const column = table.row(state);
                std::memmove(column + 1, column, Bytes - 1);
                std::memset(column, table.zero() + first_column[state], first_pass ? Bytes : 1);
            }
            table.resume();
            std::uint8_t* checkpoint = checkpoints;
            for (std::size_t tile = 1; tile <= tiles; ++tile) {
                advance(table, (tile - 1) * columns);
                if (std::has_single_bit(tile) || tile == tiles) {
                    if (!replace(checkpoint, table, states, first_pass)) {
                        return;
                    }
                    checkpoint += states * Bytes;
                }
            }
        }
    }

private:
    template <std::size_t Bytes>
    NEARMATCH_INLINE void advance(lane_tile<Bytes>& table, std::size_t at) const {
        const std::size_t stride = tiles * columns;
        if ((Bytes - 1) * stride + at + columns <= size) {
            NEARMATCH_UNROLL
            for (std::size_t lane = 0; lane < Bytes; ++lane) {
                std::memcpy(table.text.piece(lane), codes + lane * stride + at, columns);
            }
        } else {
            for (std::size_t lane = 0; lane < Bytes; ++lane) {
                const std::size_t from = lane * stride + at;
                if (from + columns <= size) {
                    std::memcpy(table.text.piece(lane), codes + from, columns);
                } else {
                    std::memset(table.text.piece(lane), codes[0], columns);
                    simd::copy_piece(table.text.piece(lane), codes + std::min(from, size),
                                     excess(size, from));
                }
            }
        }
        table.text.transpose();
        const std::uint8_t* const last = table.row(layout->problem().automaton().final());
        for (std::uint64_t lanes = table.advance(); lanes != 0; lanes &= lanes - 1) {
            const auto lane = static_cast<std::size_t>(std::countr_zero(lanes));
            const std::size_t from = lane * stride + at;
            flags[from / columns] = 1;
            for (std::size_t c = 0; c < columns; ++c) {
                costs[from + c] =
                    static_cast<std::uint8_t>(last[(c + 1) * Bytes + lane] - table.zero());
            }
        }
        work->report(32 * table.live_rows() + 64, at, stride);
    }

    /// Stores the column as a checkpoint. Returns whether it changed, or `differs` was set.
    template <std::size_t Bytes>
    NEARMATCH_INLINE static bool replace(std::uint8_t* checkpoint, const lane_tile<Bytes>& table,
                                         std::size_t states, bool differs) {
        for (std::size_t state = 1; state < states; ++state) {
            differs =
                differs || std::memcmp(checkpoint + state * Bytes, table.row(state), Bytes) != 0;
            std::memcpy(checkpoint + state * Bytes, table.row(state), Bytes);
        }
        return differs;
    }
};

/// What a search on lanes takes of memory, at most.
template <class = lazy>
std::size_t lane_memory(const relaxed_prices<>& problem) {
    return (problem.automaton().size() + problem.labels()) * 40 * simd::widest_vector;
}

/// The longest head of so many symbols that fills every lane to its end.
inline std::size_t head_in_lanes(std::size_t symbols, const options& settings) {
    const std::size_t tile = simd::vector_bytes(settings) * lane_buffers::columns;
    const std::size_t tiles = symbols / tile;
    return tile * (tiles % 16 == 0 ? excess(tiles, 1) : tiles);
}

/// Appends the hits in a window, in the order of their ends. A `column` that is not empty has the
/// cost of each state before the window, and gets those after it; the window must then be a
/// `head_in_lanes`.
template <class = lazy>
void search_on_lanes(const lane_layout<>& layout, span<const std::uint8_t> codes, hit_list& hits,
                     workspace& work, span<std::uint8_t> column = {}) {
    constexpr std::size_t columns = lane_buffers::columns;
    const std::size_t bytes = simd::vector_bytes(work.settings());
    std::size_t tiles = round_up(codes.size(), bytes * columns) / (bytes * columns);
    // Slices a large power of two apart would fight for the same few lines of the cache.
    tiles += tiles % 16 == 0 ? 1 : 0;

    lane_buffers buffers(layout.problem(), bytes, work);
    const std::size_t column_size = layout.problem().automaton().size() * bytes;
    const auto last_checkpoint = static_cast<std::size_t>(std::bit_width(excess(tiles, 1)));
    const scratch_array<std::uint8_t> checkpoints(column_size * (last_checkpoint + 1), work);
    const scratch_array<std::uint8_t> costs(tiles * bytes * columns, work);
    scratch_vector<char> flags(tiles * bytes, &work);
    lane_kernel kernel{&layout,
                       &buffers,
                       codes.data(),
                       codes.size(),
                       tiles,
                       column.empty() ? layout.first_column().data() : column.data(),
                       checkpoints.data(),
                       flags.data(),
                       costs.data(),
                       &work};
    simd::dispatch(bytes, kernel);
    for (std::size_t state = 1; state < column.size(); ++state) {
        const int counter = checkpoints[last_checkpoint * column_size + (state + 1) * bytes - 1];
        column[state] =
            static_cast<std::uint8_t>(std::min(counter, 128) - 127 + layout.problem().bound());
    }

    const std::string_view marks(flags.data(), flags.size());
    for (std::size_t block = marks.find('\1'); block != std::string_view::npos;
         block = marks.find('\1', block + 1)) {
        const std::size_t end = std::min((block + 1) * columns, codes.size());
        for (std::size_t at = block * columns; at < end; ++at) {
            if (costs[at] <= layout.problem().bound()) {
                hits.push_back({static_cast<std::uint32_t>(at + 1), costs[at]});
            }
        }
    }
}

/// That search as a finder. It leaves out the prices of opening a gap.
template <class = lazy>
class lane_finder final : public end_finder {
public:
    lane_finder(const relaxed_prices<>& prices, workspace& work)
        : layout(prices, work), work_(&work) {}

    void find(span<const std::uint8_t> codes, hit_list& hits) override {
        search_on_lanes(layout, codes, hits, *work_);
    }
    [[nodiscard]] bool exact() const override { return layout.problem().linear(); }

    lane_layout<> layout;

private:
    workspace* work_;
};

} // namespace nearmatch::detail
