// What search/driver.hpp needs of a kind of pattern. A scanner holds the tables of one thread, and
// goes through a text from left to right.
#pragma once

#include <nearmatch/search/symbol_text.hpp>
#include <nearmatch/verbs/prepared.hpp>

namespace nearmatch::detail {

/// For one pattern an `Item` is the *candidate* of an end: the cheapest, and then the longest,
/// substring within the bound that ends there. For a set it is a finished result.
template <class Item>
class window_scanner : public metered {
public:
    using sink = callback<void, const Item&>;

    /// A scanner for the same search, on another thread.
    [[nodiscard]] virtual owner<window_scanner> twin(const symbol_text& text, workspace& work) = 0;

    /// Whether its tables can serve this further whole text.
    virtual bool serves(const symbol_text& /*text*/) { return true; }
    /// Reports the finished results in all of a text, if there is a way for one so short.
    virtual bool search_short(const symbol_text& text, const sink& report) = 0;

    /// Moves to `offset`, given that no match which ends later begins before `from`. If `whole`, no
    /// more text will come.
    virtual void start(const symbol_text& text, std::size_t from, std::size_t offset,
                       bool whole) = 0;
    /// Where a window from `offset` can end: near `wanted`, and not beyond `end`, which is the end
    /// of the text if `last`. It is `offset` if more text must come first.
    virtual std::size_t window_end(const symbol_text& text, std::size_t /*offset*/,
                                   std::size_t wanted, std::size_t end, bool /*last*/) {
        return wanted >= end ? end : text.boundary(wanted);
    }
    /// Hands over the items that end in the window up to `to`. If `last`, no window follows.
    virtual void scan(const symbol_text& text, std::size_t to, bool last, const sink& take) = 0;
    /// If it can tell at once that nothing ends in (offset, to], returns a `from` for `start` at
    /// `to`.
    virtual std::optional<std::size_t> pass_quiet(const symbol_text& /*text*/,
                                                  std::size_t /*offset*/, std::size_t /*to*/) {
        return std::nullopt;
    }

    /// The offset before which no item to come begins, now that those up to `offset` have been
    /// handed over. It may be asked during a scan.
    virtual std::size_t horizon(const symbol_text& text, std::size_t offset) = 0;
    /// A `from` for `start` at the end of a window, if one is near.
    virtual std::optional<std::size_t> context(const symbol_text& text, std::size_t offset) {
        return horizon(text, offset);
    }
    /// For search/picker.hpp: the candidates within [from, to). It may be asked during a scan.
    virtual void rescan(const symbol_text& /*text*/, std::size_t /*from*/, std::size_t /*to*/,
                        const sink& /*take*/) {}

    /// The elements in a window.
    std::size_t window = 0;
    /// No match has fewer elements.
    std::size_t shortest = 1;
    /// Its `horizon` follows from the offset alone, wherever the scanner stands.
    bool bounded = false;
    /// It looks at the symbols beside a match.
    bool looks_around = false;
    /// `rescan` gives the best substring of each begin, not of each end.
    bool rescans_backwards = false;
};

/// A `window_end` after a newline. No newline lies between `offset` and `searched`, which it moves
/// on, so that a long line in short chunks is read only once.
inline std::size_t end_of_lines(const symbol_text& text, std::size_t offset, std::size_t wanted,
                                std::size_t end, bool last, std::size_t& searched) {
    if (const std::size_t newline = text.line_end(std::min(wanted, end), end);
        newline < end || last) {
        return std::min(newline + 1, end);
    }
    const std::size_t floor = std::clamp(std::exchange(searched, end), offset, end);
    const std::size_t found = text.line_begin(end, floor);
    return found > floor ? found : offset;
}

template <class Element>
void require_lines(const options& settings) {
    if (settings.by_line && !std::integral<Element> && !raw_byte<Element>) {
        throw argument_error("a search by line needs a text of characters or bytes");
    }
}

} // namespace nearmatch::detail
