// A part of any text in the codes of code_book.hpp, and the way back to its offsets.
#pragma once

#include <nearmatch/search/filter/code_book.hpp>

namespace nearmatch::detail {

template <class = lazy>
class coded_window {
public:
    /// Names the only stretches of some bytes that matter, or returns false.
    using narrowing = callback<bool, span<const std::uint8_t>, scratch_vector<begin_range>&>;

    /// Codes the elements in [from, to), which must be whole symbols. If they are UTF-8 beyond
    /// ASCII, `narrow` may leave parts out. The others are laid end to end, so a filter may find
    /// more than there is.
    coded_window(const symbol_text& text, std::size_t from, std::size_t to, code_book<>& book,
                 workspace& work, const narrowing* narrow = nullptr)
        : text_(text), from_(from), to_(to), copy_(0, work), marks_(&work),
          parts_(&work), cursor_{0, from} {
        const std::uint8_t* const bytes = text.bytes(from);
        if (from == to || (bytes != nullptr && book.learn(bytes, to - from, from))) {
            codes_ = {bytes, to - from};
            return;
        }
        copy_.reserve(to - from);
        scratch_vector<begin_range> stretches(&work);
        whole_ = narrow == nullptr || !text.is_utf8() || !(*narrow)({bytes, to - from}, stretches);
        // A filter needs at least one symbol.
        const std::size_t first_end = append(from, whole_ ? to : from + 1, book);
        parts_.push_back({from, first_end, codes_.size()});
        for (std::size_t k = 0; !whole_ && k < stretches.size(); ++k) {
            if (const std::size_t begin = text.boundary(from + stretches[k].first);
                begin > parts_.back().to) {
                parts_.push_back({begin, begin, 0});
            }
            parts_.back().to = append(parts_.back().to, from + stretches[k].second, book);
            parts_.back().symbols = codes_.size();
        }
        marks_.push_back({codes_.size(), parts_.back().to});
    }

    /// A stretch that has been coded, and the symbols up to its end.
    struct part {
        std::size_t from;
        std::size_t to;
        std::size_t symbols;
    };

    /// Ask only if it is not `whole`.
    [[nodiscard]] span<const part> parts() const { return parts_; }
    /// Whether every symbol has been coded.
    [[nodiscard]] bool whole() const { return whole_; }
    [[nodiscard]] std::size_t begin() const { return from_; }
    [[nodiscard]] std::size_t end() const { return to_; }
    [[nodiscard]] span<const std::uint8_t> codes() const { return codes_; }

    /// The offset in the text after this many symbols. They must be asked for in rising order.
    std::size_t offset_of(std::size_t symbols) {
        return codes_.size() == to_ - from_ ? from_ + symbols : walk_to(symbols);
    }

private:
    static constexpr std::size_t block = 128;

    struct mark {
        std::size_t symbols;
        std::size_t offset;
    };

    std::size_t walk_to(std::size_t symbols) {
        for (; next_mark_ < marks_.size() && marks_[next_mark_].symbols <= symbols; ++next_mark_) {
            cursor_ = marks_[next_mark_];
        }
        if (next_mark_ < marks_.size() && marks_[next_mark_].symbols - cursor_.symbols ==
                                              marks_[next_mark_].offset - cursor_.offset) {
            return cursor_.offset + (symbols - cursor_.symbols);
        }
        for (; cursor_.symbols < symbols; ++cursor_.symbols) {
            cursor_.offset += text_.at(cursor_.offset).width;
        }
        return cursor_.offset;
    }

    /// Codes the symbols that begin in [at, to), and returns where the last ends.
    std::size_t append(std::size_t at, std::size_t to, code_book<>& book) {
        std::uint8_t* const first = copy_.data();
        std::uint8_t* out = first + codes_.size();
        while (at < to) {
            marks_.push_back({static_cast<std::size_t>(out - first), at});
            const std::size_t stop = std::min(at + block, to);
            const std::uint8_t* byte = text_.bytes(at);
            if (byte != nullptr && book.knows(byte, stop - at)) {
                out = std::copy_n(byte, stop - at, out);
                at = stop;
            }
            // Most alphabets take up to two bytes for a letter.
            for (; byte != nullptr && at + 1 < stop; ++out) {
                const unsigned lead = byte[0];
                const std::size_t two = lead >> 7U;
                if (lead >= 0xE0 || (lead >= 0x80 && (lead < 0xC2 || byte[1] >> 6U != 2))) {
                    break;
                }
                *out = book.code_of(two != 0 ? (lead & 0x1FU) << 6U | (byte[1] & 0x3FU) : lead, at);
                byte += 1 + two;
                at += 1 + two;
            }
            while (at < stop) {
                const auto [symbol, width] = text_.at(at);
                *out++ = book.code_of(symbol, at);
                at += width;
            }
        }
        codes_ = {first, static_cast<std::size_t>(out - first)};
        return at;
    }

    symbol_text text_;
    bool whole_ = true;
    std::size_t from_;
    std::size_t to_;
    scratch_array<std::uint8_t> copy_;
    span<const std::uint8_t> codes_;
    scratch_vector<mark> marks_;
    scratch_vector<part> parts_;
    std::size_t next_mark_ = 0;
    mark cursor_;
};

} // namespace nearmatch::detail
