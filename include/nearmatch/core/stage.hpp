// The names of the engines and filters, by which a caller learns what ran and switches parts off.
#pragma once

#include <nearmatch/core/config.hpp>

#include <atomic>
#include <initializer_list>

namespace nearmatch {

/// One engine or filter. A plan tries some of them in turn; see `options::log` and
/// `options::skipped`. Those before `shortcut` serve whatever the others leave, and cannot be
/// skipped.
enum class stage : std::uint8_t {
    sweep,        ///< The plain recurrence, on a string or an automaton.
    stripes,      ///< Myers's bit-vectors on lanes, within a band.
    band,         ///< Gotoh's rows within a band.
    stack_search, ///< The best-first search over a grammar's stacks.
    cyk,          ///< CYK's table.
    earley,       ///< Earley's chart over the tokens of a lexer.

    shortcut,     ///< Two strings under plain prices, without a table or a workspace.
    words,        ///< Myers's bit-vectors in a few machine words.
    wavefronts,   ///< Diagonal transitions.
    diagonals,    ///< 64 or 128 fixed diagonals in registers.
    columns,      ///< Farrar's striped columns.
    byte_profile, ///< Those in bytes, for the local scores of a prepared call.
    swap_bound,   ///< An engine without a table, or without swaps, limits the sweep with swaps.
    target_lanes, ///< One text of a list in each lane.
    packed_words, ///< Many short patterns against one table of the texts.
    literal,      ///< An expression with one member goes to the engines for strings.

    text_bits,     ///< A search with the text as the rows of the bit-vectors.
    positions,     ///< A search of a short text by Wu and Manber's sets.
    whole_text,    ///< A search by whole passes of `stripes` or `columns`.
    line_lanes,    ///< The distances of short lines tell which ones to search.
    pieces,        ///< Teddy's scan for exact pieces of the pattern.
    utf8_pieces,   ///< That scan over UTF-8 that has not been decoded.
    prefixes,      ///< A scan for near copies of the pattern's first symbols.
    slices,        ///< One slice of the text in each lane, for a string.
    lanes,         ///< The same for an automaton.
    wu_manber,     ///< Wu and Manber's sets as a filter.
    four_russians, ///< Wu, Manber and Myers's tables as a filter.
    dfa,           ///< A lazily built automaton whose states are columns of costs.
    word_scan,     ///< Myers's bit-vectors find the costs and the begins of matches.
    kmp,           ///< Knuth, Morris and Pratt's exact search.
    watch,         ///< A running scan lets a stream pass over short chunks.
    piece_index,   ///< The exact pieces of a set's patterns in a hash table.
    probe_lanes,   ///< One pattern of a set in each lane.
    table,         ///< A grammar's table of sets of stacks.
};

/// A set of stages: `{nm::stage::pieces, nm::stage::dfa}`.
class stage_set {
public:
    /// The empty set.
    constexpr stage_set() = default;
    /// The set of these stages.
    constexpr stage_set(std::initializer_list<stage> stages) {
        for (const stage each : stages) {
            insert(each);
        }
    }

    /// Adds a stage.
    constexpr void insert(stage one) { bits_ |= bit(one); }
    /// Whether the stage is in the set.
    [[nodiscard]] constexpr bool contains(stage one) const { return (bits_ & bit(one)) != 0; }

    /// Compares the members.
    friend bool operator==(const stage_set&, const stage_set&) = default;

private:
    friend class stage_log;

    static constexpr std::uint64_t bit(stage one) {
        return std::uint64_t{1} << static_cast<unsigned>(one);
    }

    std::uint64_t bits_ = 0;
};

/// Collects the stages that calls have run. Threads may share it.
class stage_log {
public:
    /// Notes that the stage has run.
    void add(stage one) { bits_.fetch_or(stage_set::bit(one), std::memory_order_relaxed); }

    /// The stages so far.
    [[nodiscard]] stage_set ran() const {
        stage_set all;
        all.bits_ = bits_.load(std::memory_order_relaxed);
        return all;
    }

private:
    std::atomic<std::uint64_t> bits_{0};
};

} // namespace nearmatch
