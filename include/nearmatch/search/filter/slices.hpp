// The filter for a string on vector lanes. It lays the relaxed prices out for slice_kernel.hpp.
#pragma once

#include <nearmatch/search/filter/relaxed_prices.hpp>
#include <nearmatch/search/filter/slice_kernel.hpp>

namespace nearmatch::detail {

template <class = lazy>
class slices final : public end_finder {
    static constexpr std::size_t block = simd::tile_columns;

public:
    /// The automaton is a chain whose labels first appear in their order. Matches have a `longest`.
    slices(const relaxed_prices<>& prices, workspace& work)
        : problem_(work), flags_(&work), work_(&work) {
        const int beyond = prices.bound() + 1;
        // A side whose gaps are all beyond the bound has no opening price.
        const int inserting =
            prices.least_insertion() < beyond ? prices.open(gap_side::insertion) : 255;
        const int deleting =
            prices.least_deletion() < beyond ? prices.open(gap_side::deletion) : 255;
        const int open = prices.linear() ? 0 : std::min(inserting, deleting);
        // Forbidden edits take what room is left, which is at least as much as any other needs.
        const int room = 255 - beyond - 16 * prices.least_insertion() - 2 * open;
        narrow_ = room >= std::min(2 * prices.dearest(), beyond) && room > 0;
        most_ = static_cast<std::uint8_t>(narrow_ ? room : 255);

        problem_.bound = prices.bound();
        problem_.longest = *prices.longest();
        problem_.open = static_cast<std::uint8_t>(open);
        problem_.insertion = static_cast<std::uint8_t>(prices.least_insertion());
        problem_.swaps = prices.swaps();
        problem_.symbols = prices.labels() - 1;
        problem_.rows.reserve(prices.automaton().arcs().size());
        for (const arc& each : prices.automaton().arcs()) {
            problem_.rows.push_back({each.label, std::min(prices.deletion(each), most_)});
        }
        if (!list_free_codes(prices)) {
            fill_tables(prices);
        }
    }

    void find(span<const std::uint8_t> codes, hit_list& hits) override {
        mark(codes);
        for_each_flag([&](std::size_t at) { add_hit(at, codes.size(), hits); });
    }

    /// The blocks around the begins are laid end to end. A joint can add a hit, but not hide one.
    void find_from(span<const begin_range> begins, span<const std::uint8_t> codes,
                   hit_list& hits) override {
        scratch_vector<std::size_t> blocks(work_);
        for (const auto& [first, last] : begins) {
            const std::size_t end = std::min(last + problem_.longest, codes.size());
            for (std::size_t at = std::max(first / block, blocks.empty() ? 0 : blocks.back() + 1);
                 at * block < end; ++at) {
                blocks.push_back(at);
            }
        }
        scratch_vector<std::uint8_t> joined(blocks.size() * block, work_);
        for (std::size_t k = 0; k < blocks.size(); ++k) {
            const std::size_t at = blocks[k] * block;
            simd::copy_piece(&joined[k * block], &codes[at], std::min(block, codes.size() - at));
        }
        mark(joined);
        for_each_flag([&](std::size_t at) { add_hit(blocks[at], codes.size(), hits); });
    }

private:
    /// If each symbol is free against at most two codes and has one price against the others, the
    /// kernel needs no table.
    bool list_free_codes(const relaxed_prices<>& prices) {
        problem_.mismatch = std::min(static_cast<std::uint8_t>(prices.least_mismatch()), most_);
        for (std::size_t label = 0; label < problem_.symbols && prices.uniform(); ++label) {
            const std::string_view row(
                static_cast<const char*>(static_cast<const void*>(prices.prices(label).data())),
                prices.codes());
            // Where none is free, this frees the last code, which hides no match.
            const std::size_t first = row.find('\0');
            const std::size_t second = row.find('\0', first + 1);
            if (second != std::string_view::npos && row.find('\0', second + 1) < row.size()) {
                return false;
            }
            problem_.prices.push_back(static_cast<std::uint8_t>(first));
            problem_.prices.push_back(
                static_cast<std::uint8_t>(second < row.size() ? second : first));
        }
        return prices.uniform();
    }

    /// The tables cover the codes that the text has shown. A newline that is a wall may lie outside
    /// them, and then gets some other price.
    void fill_tables(const relaxed_prices<>& prices) {
        const auto [low, high] = prices.seen();
        problem_.first_code = static_cast<std::uint8_t>(std::min(low, high));
        const std::size_t count = high + 1 - problem_.first_code;
        problem_.chunks = round_up(count, 16) / 16;
        problem_.prices.assign(16 * problem_.chunks * problem_.symbols + 256, 0);
        for (std::size_t label = 0; label < problem_.symbols; ++label) {
            for (std::size_t k = 0; k < count; ++k) {
                problem_.prices[16 * problem_.chunks * label + k] =
                    std::min(prices.prices(label)[problem_.first_code + k], most_);
            }
        }
    }

    /// Sets a flag for each block in which a match may end.
    void mark(span<const std::uint8_t> codes) {
        flags_.assign(round_up(codes.size(), block) / block, 0);
        if (!codes.empty()) {
            !narrow_             ? run<std::int16_t, true>(codes)
            : problem_.open == 0 ? run<std::uint8_t, false>(codes)
                                 : run<std::uint8_t, true>(codes);
        }
    }

    template <class T, bool Affine>
    void run(span<const std::uint8_t> codes) {
        const std::size_t bytes = simd::vector_bytes(work_->settings());
        const std::size_t vectors = 2 * problem_.rows.size() + (block + 1) * (problem_.symbols + 1);
        const scratch_array<std::uint8_t> room(vectors * bytes, *work_, simd::widest_vector);
        slice_kernel<T, Affine> kernel{&problem_,   codes.data(),  codes.size(),
                                       room.data(), flags_.data(), work_};
        simd::dispatch(bytes, kernel);
    }

    template <class Visit>
    void for_each_flag(Visit visit) const {
        const std::string_view flags(flags_.data(), flags_.size());
        for (std::size_t at = flags.find('\1'); at < flags.size(); at = flags.find('\1', at + 1)) {
            visit(at);
        }
    }

    static void add_hit(std::size_t number, std::size_t size, hit_list& hits) {
        const std::size_t end = std::min((number + 1) * block, size);
        hits.push_back(
            {static_cast<std::uint32_t>(end), 0, static_cast<std::uint8_t>(end - number * block)});
    }

    slice_problem problem_;
    scratch_vector<char> flags_;
    workspace* work_;
    /// The highest price that the kernel is given.
    std::uint8_t most_ = 0;
    /// Whether the sums fit a byte.
    bool narrow_ = false;
};

} // namespace nearmatch::detail
