// The form in which the string engines see their input: each symbol as a small number.
//
// Engines that take codes need not be built again for each symbol type and policy.
#pragma once

#include <nearmatch/core/unicode.hpp>
#include <nearmatch/core/workspace.hpp>

namespace nearmatch::detail {

using code = std::uint32_t;

/// A view of codes, which are bytes whenever they all fit one. It has two words, so that it is
/// passed in registers.
class code_view {
public:
    code_view() = default;
    code_view(const std::uint8_t* bytes, std::size_t size) : first_(bytes), extent_(2 * size) {}
    code_view(const code* wide, std::size_t size) : first_(wide), extent_(2 * size + 1) {}

    [[nodiscard]] std::size_t size() const { return extent_ / 2; }
    [[nodiscard]] bool empty() const { return extent_ < 2; }
    [[nodiscard]] bool narrow() const { return extent_ % 2 == 0; }
    /// The bytes of the view, which must be narrow.
    [[nodiscard]] const std::uint8_t* bytes() const {
        return static_cast<const std::uint8_t*>(first_);
    }

    [[nodiscard]] span<const std::uint8_t> byte_span() const { return {bytes(), size()}; }

    code operator[](std::size_t i) const { return narrow() ? bytes()[i] : wide()[i]; }

    [[nodiscard]] code_view slice(std::size_t begin, std::size_t end) const {
        return narrow() ? code_view(bytes() + begin, end - begin)
                        : code_view(wide() + begin, end - begin);
    }

    /// A number above every code.
    [[nodiscard]] NEARMATCH_NOINLINE std::size_t code_limit() const {
        return narrow() || empty() ? 256
                                   : std::size_t{*std::max_element(wide(), wide() + size())} + 1;
    }

private:
    [[nodiscard]] const code* wide() const { return static_cast<const code*>(first_); }

    const void* first_ = nullptr;
    /// Twice the size, and 1 more if the codes are wide.
    std::size_t extent_ = 0;
};

/// Owns codes. It holds bytes until a code needs more.
class code_string {
public:
    explicit code_string(workspace& work) : bytes_(0, work), wide_(0, work) {}

    NEARMATCH_NOINLINE void reserve_more(std::size_t count) {
        room_ = size_ + count;
        is_wide_ ? wide_.reserve(room_, size_) : bytes_.reserve(room_, size_);
    }

    /// While the codes are bytes, more may be written from here on, and then be committed.
    std::uint8_t* next_byte() { return bytes_.data() + size_; }
    void commit(std::size_t count) { size_ += count; }

    NEARMATCH_NOINLINE void push_back(code next) {
        if (next > 0xFF && !is_wide_) {
            wide_.reserve(room_);
            std::copy_n(bytes_.data(), size_, wide_.data());
            is_wide_ = true;
        }
        if (is_wide_) {
            wide_[size_++] = next;
        } else {
            bytes_[size_++] = static_cast<std::uint8_t>(next);
        }
    }

    [[nodiscard]] code_view view() const {
        return is_wide_ ? code_view(wide_.data(), size_) : code_view(bytes_.data(), size_);
    }

private:
    scratch_array<std::uint8_t> bytes_;
    scratch_array<code> wide_;
    std::size_t size_ = 0;
    std::size_t room_ = 0;
    bool is_wide_ = false;
};

/// Writes `table[byte]` for each byte, up to the first whose entry is no byte. Returns how many.
inline std::size_t translate_bytes(const std::uint8_t* from, std::size_t count,
                                   const std::array<std::uint16_t, 256>& table, std::uint8_t* to) {
    std::size_t done = 0;
    for (; done + 4 <= count; done += 4) {
        const std::array four{table[from[done]], table[from[done + 1]], table[from[done + 2]],
                              table[from[done + 3]]};
        if ((four[0] | four[1] | four[2] | four[3]) > 0xFF) {
            break;
        }
        std::transform(four.begin(), four.end(), to + done,
                       [](std::uint16_t c) { return static_cast<std::uint8_t>(c); });
    }
    for (; done < count && table[from[done]] <= 0xFF; ++done) {
        to[done] = static_cast<std::uint8_t>(table[from[done]]);
    }
    return done;
}

/// Reverses eight bytes at a time: compilers turn these shifts into one instruction.
inline void reverse_bytes(const std::uint8_t* from, std::size_t size, std::uint8_t* to) {
    for (; size >= 8; size -= 8, to += 8) {
        auto word = load_word<std::uint64_t>(from + size - 8);
        word = word << 32U | word >> 32U;
        word = (word & 0x0000FFFF0000FFFFU) << 16U | (word >> 16U & 0x0000FFFF0000FFFFU);
        word = (word & 0x00FF00FF00FF00FFU) << 8U | (word >> 8U & 0x00FF00FF00FF00FFU);
        std::memcpy(to, &word, sizeof word);
    }
    std::reverse_copy(from, from + size, to);
}

/// How many bytes agree at the start, up to `most`.
inline std::size_t common_prefix(const std::uint8_t* a, const std::uint8_t* b, std::size_t most) {
    std::size_t length = 0;
    for (; length + 8 <= most; length += 8) {
        const auto differ =
            load_word<std::uint64_t>(a + length) ^ load_word<std::uint64_t>(b + length);
        if (differ != 0) {
            return length + static_cast<std::size_t>(std::endian::native == std::endian::little
                                                         ? std::countr_zero(differ)
                                                         : std::countl_zero(differ)) /
                                8;
        }
    }
    while (length < most && a[length] == b[length]) {
        ++length;
    }
    return length;
}

inline std::size_t common_prefix(code_view a, code_view b) {
    const std::size_t most = std::min(a.size(), b.size());
    if (a.narrow() && b.narrow()) {
        return common_prefix(a.bytes(), b.bytes(), most);
    }
    std::size_t length = 0;
    while (length < most && a[length] == b[length]) {
        ++length;
    }
    return length;
}

/// How many bytes agree before these ends, up to `most`.
inline std::size_t common_suffix(const std::uint8_t* a, const std::uint8_t* b, std::size_t most) {
    std::size_t length = 0;
    if constexpr (std::endian::native == std::endian::little) {
        for (; length + 8 <= most; length += 8) {
            const auto differ =
                load_word<std::uint64_t>(a - length - 8) ^ load_word<std::uint64_t>(b - length - 8);
            if (differ != 0) {
                return length + static_cast<std::size_t>(std::countl_zero(differ)) / 8;
            }
        }
    }
    while (length < most && *(a - length - 1) == *(b - length - 1)) {
        ++length;
    }
    return length;
}

inline std::size_t common_suffix(code_view a, code_view b) {
    const std::size_t most = std::min(a.size(), b.size());
    if (a.narrow() && b.narrow()) {
        return common_suffix(a.bytes() + a.size(), b.bytes() + b.size(), most);
    }
    std::size_t length = 0;
    while (length < most && a[a.size() - 1 - length] == b[b.size() - 1 - length]) {
        ++length;
    }
    return length;
}

struct common_ends {
    std::size_t prefix = 0;
    std::size_t suffix = 0;
};

/// Drops the codes that agree at both ends, and returns how many.
NEARMATCH_NOINLINE inline common_ends trim_common_ends(code_view& a, code_view& b) {
    const std::size_t prefix = common_prefix(a, b);
    const std::size_t suffix = common_suffix(a.slice(prefix, a.size()), b.slice(prefix, b.size()));
    a = a.slice(prefix, a.size() - suffix);
    b = b.slice(prefix, b.size() - suffix);
    return {prefix, suffix};
}

} // namespace nearmatch::detail
