// Gives each distinct symbol a number, whatever its type.
#pragma once

#include <nearmatch/simd/target.hpp>
#include <nearmatch/strings/input/codes.hpp>

#include <map>

namespace nearmatch::detail {

template <class Symbol>
concept hashable = requires(const Symbol& symbol) {
    { std::hash<Symbol>{}(symbol) } -> std::convertible_to<std::size_t>;
};

/// Numbers symbols from 0, in the order in which they are added. It finds them by hash or by order
/// where the type has one, and else by trying each. Only a `Listed` alphabet can tell the symbol of
/// a number.
template <class Symbol, bool Listed = true>
class alphabet {
    /// Whether a symbol can serve as its own hash, so that equal hashes mean equal symbols.
    static constexpr bool own_hash =
        (std::is_integral_v<Symbol> || std::is_enum_v<Symbol>)&&sizeof(Symbol) <= 4;

public:
    static constexpr code absent = std::numeric_limits<code>::max();

    explicit alphabet(workspace& work) : entries_(&work), slots_(&work), ordered_(&work) {}

    [[nodiscard]] std::size_t size() const { return size_; }
    const Symbol& operator[](std::size_t index) const { return entries_[index].symbol; }

    /// Makes room for this many symbols, or for 256 if that is less. The alphabet must be empty.
    void expect(std::size_t symbols) {
        if constexpr (hashed) {
            slots_.resize(std::bit_ceil(std::clamp<std::size_t>(4 * symbols, 16, 1024)));
        }
    }

    [[nodiscard]] NEARMATCH_INLINE code find(const Symbol& symbol) const {
        if constexpr (hashed) {
            return slots_.empty() ? absent : slots_[slot_of(hash_of(symbol), &symbol)].after - 1;
        } else if constexpr (std::totally_ordered<Symbol>) {
            const auto found = ordered_.find(symbol);
            return found == ordered_.end() ? absent : found->second;
        } else {
            for (code known = 0; known < size_; ++known) {
                if ((*this)[known] == symbol) {
                    return known;
                }
            }
            return absent;
        }
    }

    /// Adds a symbol, which must be absent, and returns its number.
    NEARMATCH_NOINLINE code add(const Symbol& symbol) {
        if constexpr (Listed || !own_hash) {
            entries_.push_back({symbol});
        }
        if constexpr (hashed) {
            if (4 * std::size_t{size_} >= slots_.size()) {
                scratch_vector<slot> old(std::max<std::size_t>(4 * slots_.size(), 64),
                                         slots_.memory());
                slots_.swap(old);
                for (const slot each : old) {
                    if (each.after != 0) {
                        slots_[slot_of(each.hash, nullptr)] = each;
                    }
                }
            }
            const std::uint32_t hash = hash_of(symbol);
            slots_[slot_of(hash, nullptr)] = {hash, size_ + 1};
        } else if constexpr (std::totally_ordered<Symbol>) {
            ordered_.emplace(symbol, size_);
        }
        return size_++;
    }

private:
    static constexpr bool hashed = own_hash || hashable<Symbol>;

    /// The wrapper keeps `std::vector<bool>` out.
    struct entry {
        Symbol symbol;
    };
    struct slot {
        std::uint32_t hash;
        /// The symbol's number plus 1, or 0 in a free slot.
        code after;
    };

    static std::uint32_t hash_of(const Symbol& symbol) {
        if constexpr (own_hash) {
            // NOLINTNEXTLINE(*-signed-char-misuse, cert-str34-c)
            return static_cast<std::uint32_t>(symbol);
        } else {
            const std::uint64_t hash = std::hash<Symbol>{}(symbol);
            return static_cast<std::uint32_t>(hash * std::uint64_t{0x9E3779B97F4A7C15} >> 32U);
        }
    }

    /// The slot that holds the symbol, or the free one where it belongs. Null stands for a symbol
    /// that is known to be absent.
    [[nodiscard]] NEARMATCH_INLINE std::size_t slot_of(std::uint32_t hash,
                                                       const Symbol* symbol) const {
        const std::uint32_t spread = hash * 0x9E3779B9U;
        auto at = static_cast<std::size_t>(std::uint64_t{spread} * slots_.size() >> 32U);
        for (;; at = (at + 1) & (slots_.size() - 1)) {
            const slot here = slots_[at];
            if constexpr (own_hash) {
                if (here.hash == hash || here.after == 0) {
                    return at;
                }
            } else if (here.after == 0 || (here.hash == hash && symbol != nullptr &&
                                           (*this)[here.after - 1] == *symbol)) {
                return at;
            }
        }
    }

    scratch_vector<entry> entries_;
    scratch_vector<slot> slots_;
    std::conditional_t<hashed || !std::totally_ordered<Symbol>, workspace*,
                       std::pmr::map<Symbol, code>>
        ordered_;
    code size_ = 0;
};

} // namespace nearmatch::detail
