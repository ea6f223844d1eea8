#pragma once

#include <nearmatch/core/stage.hpp>

namespace nearmatch {

/// Which parts of the pattern and the text are aligned. The cost is the least over all parts that
/// the mode allows, empty ones included.
enum class mode : std::uint8_t {
    global,  ///< All of both.
    infix,   ///< All of the pattern and any substring of the text.
    prefix,  ///< All of the pattern and a prefix of the text.
    suffix,  ///< All of the pattern and a suffix of the text.
    overlap, ///< Substrings of both; at least one starts at its start, and one ends at its end.
    local,   ///< Any substrings of both.
    extend,  ///< Any prefixes of both, as when a seed is extended.
};

/// Ends at which a string may leave symbols out for free. At each end of an alignment, at most one
/// of the two strings does so. `infix` is the text's two, and `overlap` is all four.
struct end_set {
    bool pattern_begin = false; ///< The pattern may hang over the start of the text.
    bool pattern_end = false;   ///< It may hang over the end of the text.
    bool text_begin = false;    ///< The text may begin before the pattern.
    bool text_end = false;      ///< It may go on after the pattern.

    /// Compares all fields.
    friend bool operator==(const end_set&, const end_set&) = default;
};

/// Where a gap lies in an alignment of strings, among the places that give the same cost.
enum class gap_placement : std::uint8_t {
    left,  ///< As near the start as it can, as in VCF.
    right, ///< As near the end as it can, as in HGVS.
};

/// An algorithm. All give the same costs, so only tests and benchmarks need to name one.
enum class engine : std::uint8_t {
    automatic,     ///< Chosen from the costs and the sizes.
    sweep,         ///< The plain recurrence, or for a grammar the search over stacks.
    cubic,         ///< The plain recurrence, trying every length of every gap, or scalar CYK.
    band,          ///< Gotoh's rows within a band that follows the cost.
    wavefront,     ///< Diagonal transitions.
    bit_vector,    ///< Myers's bit-vectors, or for an automaton Wu and Manber's.
    lanes,         ///< One target, one slice of the text, or one cell of CYK per vector lane.
    four_russians, ///< Wu, Manber and Myers's tables over parts of an automaton.
    pieces,        ///< A scan for exact pieces of the pattern.
    table,         ///< For a grammar, a table of the sets of stacks that a text can lead to.
};

/// A family of vector instructions, narrowest first.
enum class instruction_set : std::uint8_t {
    baseline, ///< What the compiler targets by itself, such as SSE2 or NEON.
    avx2,     ///< AVX2 and BMI2.
    avx512,   ///< AVX-512 F, BW, DQ and VL.
};

/// The last argument of every verb. Name the fields that you need: `{.mode = nm::mode::local}`.
struct options {
    /// The parts that are aligned.
    nearmatch::mode mode = nearmatch::mode::global;

    /// Makes a search treat each line as a text of its own, in one pass. Only "\n" ends a line.
    bool by_line = false;

    /// How many threads `distances`, `nearest` and searches may use. It changes no result. With
    /// more than one, the policies must be safe to call from several threads.
    std::size_t threads = 1;

    /// The most working memory of one call, in bytes. Beyond it the call throws `limit_error`.
    std::size_t memory_limit = static_cast<std::size_t>(
        sizeof(std::size_t) > 4 ? std::uint64_t{4} << 30U : std::uint64_t{1} << 30U);

    /// Called now and then during long work, on the caller's thread, with the part of the current
    /// pass that is done, from 0 to 1. Return false to end the call with `cancelled_error`.
    std::function<bool(double)> progress = nullptr;

    /// Where the caller's thread takes working memory from; null is `new` and `delete`. Pass a
    /// `std::pmr::unsynchronized_pool_resource` to reuse it across calls.
    std::pmr::memory_resource* scratch = nullptr;

    /// Forces an engine. One that cannot serve the call throws `argument_error`.
    nearmatch::engine engine = nearmatch::engine::automatic;

    /// The widest instructions to use. Those that the processor lacks are never used.
    instruction_set instructions = instruction_set::avx512;

    /// Whether a repair by a grammar gets its derivation tree. That takes most of the memory, and
    /// half of the time, for a long text.
    bool trees = true;
    /// Ends that are free besides those of the mode. Only a string has free ends as a pattern.
    end_set free_ends = {};
    /// Where equally cheap gaps lie in an alignment of strings.
    gap_placement gaps = gap_placement::left;
    /// Makes `search` give, for each end within the bound, the cheapest and then longest match that
    /// ends there. Such matches may overlap.
    bool overlapping = false;

    /// The automatic choice leaves these stages out. Costs stay the same.
    stage_set skipped = {};
    /// If not null, it learns of each stage that runs. It must outlive the call.
    stage_log* log = nullptr;
};

} // namespace nearmatch
