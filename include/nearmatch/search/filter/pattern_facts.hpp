// What the filters know of a pattern and its cost model, and what they all do. A string and an
// automaton each implement `pattern_facts`, so both have the same filters.
#pragma once

#include <nearmatch/automata/compile/nfa.hpp>
#include <nearmatch/pricing/gap_floor.hpp>
#include <nearmatch/search/filter/teddy.hpp>

namespace nearmatch::detail {

template <class = lazy>
class relaxed_prices;

/// A match may end after any of the `width` symbols up to `end`, counted from the start of a
/// window. If that is one symbol and the finder is `exact`, the cost is that of the relaxed prices.
struct hit {
    std::uint32_t end;
    std::uint8_t cost;
    std::uint8_t width = 1;
};
using hit_list = scratch_vector<hit>;

/// A filter that says where matches can end.
class end_finder : public metered {
public:
    /// Appends hits, in order, for all matches that lie within the codes.
    virtual void find(span<const std::uint8_t> codes, hit_list& hits) = 0;
    /// The same, if no match begins outside these ranges.
    virtual void find_from(span<const begin_range> /*begins*/, span<const std::uint8_t> codes,
                           hit_list& hits) {
        find(codes, hits);
    }
    [[nodiscard]] virtual bool exact() const { return false; }
};

/// A *label* numbers a distinct symbol of a string, or a class of an automaton.
class pattern_facts : public metered {
public:
    /// `limit` is in the units of the source, which must outlive this object. With `monotone`, no
    /// price is negative.
    pattern_facts(const price_source<double>& source, double most, bool monotone, workspace& work)
        : limit(most), swap(source.swap), by_line(work.settings().by_line),
          insertions(source, gap_side::insertion, monotone ? most : infinity<double>(), work),
          deletions(source, gap_side::deletion, monotone ? most : infinity<double>(), work),
          deleted(&work) {}

    [[nodiscard]] virtual const nfa& automaton(bool backwards) = 0;
    /// Writes the price of a text symbol against each label, and then its least price in a gap.
    /// With swaps, a 0 follows for each label that equals it, and a 1 for each other. A
    /// `symbol_error` names the offset.
    virtual void price(char32_t symbol, std::size_t offset, span<double> column) = 0;
    /// Whether all of ASCII may be priced before a text with so many elements shows it.
    [[nodiscard]] virtual bool may_price_ascii(std::size_t size) const = 0;
    /// A number below 256 that ASCII symbols share only if their prices are the same.
    [[nodiscard]] virtual std::size_t group_of(char32_t symbol) { return symbol; }
    /// If the policy asks no more than whether two symbols are equal, and equal ones are free: the
    /// least price of two others. Otherwise it is negative.
    [[nodiscard]] virtual double unequal() const = 0;
    /// Under such a policy, the symbols that a label equals, or none if they are many.
    [[nodiscard]] virtual std::u32string members(std::size_t label) const = 0;

    /// The finders that this kind of pattern has for these prices, and one of them for a text of
    /// about this size.
    [[nodiscard]] virtual stage_set finders(const relaxed_prices<>& prices) const = 0;
    [[nodiscard]] virtual owner<end_finder> make_finder(stage which, const relaxed_prices<>& prices,
                                                        std::size_t size) const = 0;

    double limit;
    double swap;
    bool by_line;
    lazily<lazy, gap_floor<>> insertions;
    lazily<lazy, gap_floor<>> deletions;
    /// The least price of each label in a gap.
    scratch_vector<double> deleted;
    /// The gap functions are known never to fall.
    bool rising_gaps = false;
    /// The highest bound that the finders can count to.
    int highest_bound = 126;
};

} // namespace nearmatch::detail
