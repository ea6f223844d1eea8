// Myers's bit-vectors for one probe, over the classes of a text.
#pragma once

#include <nearmatch/core/begin_picker.hpp>
#include <nearmatch/sets/filter/letter_classes.hpp>
#include <nearmatch/strings/bit_vector/word_scan.hpp>

namespace nearmatch::detail {

/// An `Engine` of begin_picker.hpp, for the first 64 letters of a probe.
template <class Lazy = lazy>
class probe_word {
public:
    probe_word(span<const letter_id> probe, const lazily<Lazy, letter_classes<>>& classes,
               bool swaps)
        : scan_(std::min(probe.size(), word_bits), classes.size(), swaps) {
        for (std::size_t i = 0; i < scan_.size(); ++i) {
            for (const std::uint8_t each : classes.of(probe[i])) {
                scan_.allow(i, each);
            }
        }
    }

    /// Places count from here.
    const std::uint8_t* text = nullptr;

    void begins(std::size_t from, std::size_t to, std::int64_t limit,
                scratch_vector<costed_place>& list) const {
        scan_.run<true>(text + to, to - from, limit, false,
                        [&](std::size_t read, std::int64_t cost) {
                            list.push_back({to - read, cost});
                        });
    }

    void ends(std::size_t from, std::size_t to, std::int64_t limit, bool anchored,
              scratch_vector<costed_place>& list) const {
        const std::size_t count =
            anchored ? std::min(to - from, scan_.size() + static_cast<std::size_t>(limit))
                     : to - from;
        scan_.run<false>(text + from, count, limit, anchored,
                         [&](std::size_t read, std::int64_t cost) {
                             list.push_back({from + read, cost});
                         });
    }

private:
    word_scan scan_;
};

} // namespace nearmatch::detail
