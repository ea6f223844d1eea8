// How far a text agrees with itself d symbols later.
#pragma once

#include <nearmatch/strings/input/codes.hpp>

#include <map>

namespace nearmatch::detail {

/// Long stretches are remembered, so that each is read once however often it is asked about.
template <class = lazy>
class self_matches {
public:
    self_matches(code_view text, workspace& work) : t_(text), known_(&work) {}

    /// The first offset from i on that has no equal symbol d later. i + d is at most the size.
    std::size_t forward(std::size_t i, std::size_t d) {
        const std::size_t most = std::min(t_.size() - d - i, short_stretch);
        const std::size_t length =
            t_.narrow() ? common_prefix(t_.bytes() + i, t_.bytes() + i + d, most)
                        : common_prefix(t_.slice(i, i + most), t_.slice(i + d, i + d + most));
        return length < short_stretch ? i + length : around(i, d).end;
    }

    /// The least offset from which all symbols before i have an equal one d later.
    std::size_t backward(std::size_t i, std::size_t d) {
        if (std::endian::native == std::endian::little && t_.narrow() && i >= 8) {
            const auto differ = load_word<std::uint64_t>(t_.bytes() + i - 8) ^
                                load_word<std::uint64_t>(t_.bytes() + i + d - 8);
            if (differ != 0) {
                return i - static_cast<std::size_t>(std::countl_zero(differ)) / 8;
            }
        }
        const std::size_t most = std::min(i, short_stretch);
        const std::size_t length =
            common_suffix(t_.slice(i - most, i), t_.slice(i + d - most, i + d));
        return length < short_stretch ? i - length : around(i - 1, d).begin;
    }

    /// No smaller shift will be asked about.
    void forget_below(std::size_t d) { known_.erase(known_.begin(), known_.lower_bound(d)); }

private:
    static constexpr std::size_t short_stretch = 32;

    struct stretch {
        std::size_t begin;
        std::size_t end;
    };

    stretch around(std::size_t i, std::size_t d) {
        scratch_vector<stretch>& all =
            known_.try_emplace(d, known_.get_allocator().resource()).first->second;
        const stretch* const next = std::partition_point(
            all.begin(), all.end(), [i](stretch each) { return each.end <= i; });
        if (next != all.end() && next->begin <= i) {
            return *next;
        }
        const std::ptrdiff_t place = next - all.begin();
        all.push_back({i - common_suffix(t_.slice(0, i), t_.slice(0, i + d)),
                       i + common_prefix(t_.slice(i, t_.size()), t_.slice(i + d, t_.size()))});
        std::rotate(all.begin() + place, all.end() - 1, all.end());
        return all.begin()[place];
    }

    code_view t_;
    /// The long stretches found so far, by shift and from left to right.
    std::pmr::map<std::size_t, scratch_vector<stretch>> known_;
};

} // namespace nearmatch::detail
