// Finds the places of many probes by their exact pieces, in time that hardly grows with their
// number (Navarro and Baeza-Yates, 1999).
//
// A probe with k edits is cut into k + 1 pieces, and neighbours are taken in twos. Then one of the
// twos has at most one edit, or a piece that is left over has none. So some piece stands in the
// text as it is, and the symbols beside it, towards its partner, are within one edit. A hash table
// finds the piece. A few operations on one word then test those symbols, and rule out all but a
// hundredth of the chance hits in DNA.
//
// A swap across two pieces counts against the first. So a key may begin with the symbol before it,
// and the first symbol of a piece is not tested.
#pragma once

#include <nearmatch/sets/filter/letter_classes.hpp>

#include <numeric>

namespace nearmatch::detail {

/// The classes of a text, forwards and backwards. Both may be read `margin` bytes beyond their
/// ends.
struct classed_text {
    static constexpr std::size_t margin = 24;

    const std::uint8_t* forwards;
    const std::uint8_t* backwards;
    std::size_t size;
};

template <class = lazy>
class piece_index {
public:
    /// A key is the classes of up to so many symbols of a piece.
    static constexpr std::size_t longest_key = 8;

    /// Of a longer probe, only so many symbols are cut into pieces.
    static constexpr std::size_t longest_probe = 65536;

    /// The part of a piece that is looked up, and how many symbols beside it are tested.
    struct piece {
        std::size_t begin;
        std::size_t size;
        std::size_t beside;
        bool backwards;

        [[nodiscard]] std::size_t beside_at(std::size_t k) const {
            return backwards ? begin - 1 - k : begin + size + k;
        }
    };

    /// Calls `visit(piece)` for each piece of a probe, which has more symbols than edits.
    template <class Visit>
    static void cut(std::size_t size, std::size_t edits, std::size_t key_size, Visit visit) {
        const std::size_t count = edits + 1;
        const auto begin = [&](std::size_t k) { return k * size / count; };
        for (std::size_t k = 0; k < count; ++k) {
            const std::size_t end = begin(k + 1);
            const std::size_t key = std::min(end - begin(k), key_size);
            if (k % 2 == 1) {
                visit(piece{begin(k), key, begin(k) - begin(k - 1), true});
            } else if (k + 1 < count) {
                visit(piece{end - key, key, begin(k + 2) - end, false});
            } else {
                visit(piece{begin(k), key, end - begin(k) - key, false});
            }
        }
    }

    explicit piece_index(bool swaps) : swaps_(swaps) {}

    /// Adds an entry for each way to read the piece.
    void add(std::uint32_t pattern, span<const letter_id> probe, const piece& part,
             const letter_classes<>& classes) {
        entry made{0, 0, 0, pattern, static_cast<std::uint16_t>(part.begin), part.backwards};
        const std::size_t beside =
            part.beside - (swaps_ && part.backwards && part.beside < part.begin ? 1 : 0);
        for (std::size_t k = 0; k < std::min(beside, longest_key); ++k) {
            // A letter that matches several classes is not tested.
            if (const auto one = classes.of(probe[part.beside_at(k)]); one.size() == 1) {
                made.beside |= std::uint64_t{one[0]} << 8 * k;
                made.tested |= std::uint64_t{0xFF} << 8 * k;
            }
        }
        for (std::size_t back = 0; back <= (swaps_ && part.begin > 0 ? 1 : 0); ++back) {
            for (const std::uint64_t first : classes.of(probe[part.begin - back])) {
                made.key = first;
                add_readings(made, probe.subspan(part.begin, part.size), 1, classes,
                             tables_.at(part.size - 1));
            }
        }
    }

    /// Call this after the last `add`.
    void close() {
        for (table& each : tables_) {
            const std::size_t count = each.entries.size();
            each.shift =
                64 - std::clamp(static_cast<unsigned>(std::bit_width(count)) + 4U, 12U, 24U);
            each.firsts.resize(count == 0 ? 0 : (std::size_t{1} << (64 - each.shift)) + 2);
            for (const entry& made : each.entries) {
                ++each.firsts[each.bucket(made.key) + 2];
            }
            std::partial_sum(each.firsts.begin(), each.firsts.end(), each.firsts.begin());
            heap_vector<entry> sorted(count);
            for (const entry& made : each.entries) {
                sorted[each.firsts[each.bucket(made.key) + 1]++] = made;
            }
            each.entries = std::move(sorted);
        }
    }

    /// Appends the hits of the pieces that begin in [from, to).
    void find(const classed_text& text, std::size_t from, std::size_t to,
              scratch_vector<probe_hit>& hits) const {
        for (std::size_t size = 1; size <= longest_key; ++size) {
            if (!tables_[size - 1].entries.empty()) {
                scan(size, text, from, std::min(to, excess(text.size + 1, size)), hits);
            }
        }
    }

private:
    struct entry {
        std::uint64_t key;
        /// The classes beside the key, the nearest lowest, and a byte of ones for each that counts.
        std::uint64_t beside;
        std::uint64_t tested;
        std::uint32_t pattern;
        std::uint16_t offset;
        bool backwards;
    };

    /// The entries whose keys have one size, by their hash.
    struct table {
        [[nodiscard]] std::size_t bucket(std::uint64_t key) const {
            return static_cast<std::size_t>(key * 0x9E3779B97F4A7C15U >> shift);
        }

        heap_vector<entry> entries;
        heap_vector<std::uint32_t> firsts;
        unsigned shift = 0;
    };

    static std::uint64_t word_at(const std::uint8_t* bytes) { return load_bytes(bytes, 0, 8); }

    static void add_readings(entry made, span<const letter_id> key, std::size_t done,
                             const letter_classes<>& classes, table& to) {
        if (done == key.size()) {
            to.entries.push_back(made);
            return;
        }
        const std::uint64_t before = made.key;
        for (const std::uint64_t each : classes.of(key[done])) {
            made.key = before | each << 8 * done;
            add_readings(made, key, done + 1, classes, to);
        }
    }

    /// Whether the text begins with the symbols beside a key, but for one edit. That can be taken
    /// to lie at the first difference.
    static bool within_one_edit(const entry& wanted, const std::uint8_t* text, bool swaps) {
        const std::uint64_t here = word_at(text);
        const std::uint64_t differ = (wanted.beside ^ here) & wanted.tested;
        const std::uint64_t from = ~std::uint64_t{0}
                                   << (static_cast<unsigned>(std::countr_zero(differ)) & 56U);
        const std::uint64_t substituted = differ & from << 8U;
        const std::uint64_t deleted = (wanted.beside >> 8U ^ here) & wanted.tested >> 8U & from;
        const std::uint64_t inserted = (wanted.beside ^ word_at(text + 1)) & wanted.tested & from;
        std::uint64_t least = std::min(substituted, std::min(deleted, inserted));
        if (swaps) {
            least =
                std::min(least, (differ & from << 16U) | ((deleted | inserted) & ~(from << 8U)));
        }
        return least == 0;
    }

    /// It first lists the entries to look at, so that neither loop has a branch that is hard to
    /// foretell.
    void scan(std::size_t size, const classed_text& text, std::size_t from, std::size_t to,
              scratch_vector<probe_hit>& hits) const {
        constexpr std::size_t block = 256;
        struct pending {
            std::uint32_t at;
            std::uint32_t first;
            std::uint32_t end;
        };
        const table& keys = tables_[size - 1];
        const std::uint32_t* const firsts = keys.firsts.data();
        const entry* const entries = keys.entries.data();
        const std::uint64_t mask = ~std::uint64_t{0} >> 8 * (longest_key - size);
        std::array<pending, block + 1> list; // NOLINT(*-member-init)
        for (; from < to; from += block) {
            const std::uint8_t* const ahead = text.forwards + from;
            const std::uint8_t* const behind = text.backwards + (text.size - from);
            std::size_t count = 0;
            for (std::uint32_t at = 0, end = static_cast<std::uint32_t>(std::min(block, to - from));
                 at < end; ++at) {
                const std::uint32_t* const bucket =
                    firsts + keys.bucket(word_at(ahead + at) & mask);
                list[count] = {at, bucket[0], bucket[1]};
                count += static_cast<std::size_t>(bucket[0] != bucket[1]);
            }
            // Each round takes one entry from every bucket that has any left.
            while (count > 0) {
                std::size_t left = 0;
                for (std::size_t k = 0; k < count; ++k) {
                    const auto [at, first, end] = list[k];
                    const entry& each = entries[first];
                    const std::array sides{ahead + at + size, behind - at};
                    if (within_one_edit(each, sides[each.backwards ? 1 : 0], swaps_) &&
                        (word_at(ahead + at) & mask) == each.key) {
                        hits.push_back({each.pattern,
                                        static_cast<std::int64_t>(from + at) - each.offset,
                                        from + at});
                    }
                    list[left] = {at, first + 1, end};
                    left += static_cast<std::size_t>(first + 1 != end);
                }
                count = left;
            }
        }
    }

    bool swaps_;
    std::array<table, longest_key> tables_;
};

} // namespace nearmatch::detail
