#pragma once

#include <nearmatch/strings/input/codes.hpp>

#include <map>

namespace nearmatch::detail {

template <class Symbol>
concept hashable = requires(const Symbol& symbol) {
    { std::hash<Symbol>{}(symbol) } -> std::convertible_to<std::size_t>;
};

/// Numbers symbols from 0, in the order in which they are added. It finds them by hash or by order
/// where the type has one, and else by trying each.
template <class Symbol>
class alphabet {
public:
    static constexpr code absent = std::numeric_limits<code>::max();

    explicit alphabet(workspace& work) : entries_(&work), slots_(&work), ordered_(&work) {
        small_.fill(absent);
    }

    [[nodiscard]] std::size_t size() const { return entries_.size(); }
    const Symbol& operator[](std::size_t index) const { return entries_[index].symbol; }

    [[nodiscard]] code find(const Symbol& symbol) const {
        if constexpr (std::is_integral_v<Symbol> || std::is_enum_v<Symbol>) {
            if (is_small(symbol)) {
                return small_[static_cast<std::uint8_t>(symbol)];
            }
        }
        return find_large(symbol);
    }

    /// The symbol must be absent.
    code add(const Symbol& symbol) {
        const auto added = static_cast<code>(size());
        entries_.push_back({symbol});
        if constexpr (std::is_integral_v<Symbol> || std::is_enum_v<Symbol>) {
            if (is_small(symbol)) {
                return small_[static_cast<std::uint8_t>(symbol)] = added;
            }
        }
        if constexpr (hashable<Symbol>) {
            if (2 * size() > slots_.size()) {
                slots_.assign(std::bit_ceil(8 * size()), absent);
                for (code known = 0; known < added; ++known) {
                    slots_[slot_of((*this)[known])] = known;
                }
            }
            slots_[slot_of(symbol)] = added;
        } else if constexpr (std::totally_ordered<Symbol>) {
            ordered_.emplace(symbol, added);
        }
        return added;
    }

private:
    /// The wrapper keeps `std::vector<bool>` out.
    struct entry {
        Symbol symbol;
    };

    static bool is_small(const Symbol& symbol) {
        return sizeof(Symbol) == 1 || static_cast<std::uint64_t>(symbol) < 256;
    }

    [[nodiscard]] code find_large(const Symbol& symbol) const {
        if constexpr (hashable<Symbol>) {
            return slots_.empty() ? absent : slots_[slot_of(symbol)];
        } else if constexpr (std::totally_ordered<Symbol>) {
            const auto found = ordered_.find(symbol);
            return found == ordered_.end() ? absent : found->second;
        } else {
            for (code known = 0; known < size(); ++known) {
                if ((*this)[known] == symbol) {
                    return known;
                }
            }
            return absent;
        }
    }

    /// The slot that holds the symbol, or the free one where it belongs.
    [[nodiscard]] std::size_t slot_of(const Symbol& symbol) const {
        const std::uint64_t spread = std::hash<Symbol>{}(symbol)*std::uint64_t{0x9E3779B97F4A7C15};
        std::size_t slot = static_cast<std::size_t>(spread >> 32U) & (slots_.size() - 1);
        while (slots_[slot] != absent && !((*this)[slots_[slot]] == symbol)) {
            slot = (slot + 1) & (slots_.size() - 1);
        }
        return slot;
    }

    std::array<code, 256> small_{};
    scratch_vector<entry> entries_;
    scratch_vector<code> slots_;
    std::conditional_t<hashable<Symbol> || !std::totally_ordered<Symbol>, workspace*,
                       std::pmr::map<Symbol, code>>
        ordered_;
};

} // namespace nearmatch::detail
