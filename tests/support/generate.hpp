// Seeded inputs. Only the raw generator is used, so they are the same with every standard library.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <initializer_list>
#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace support {

class generator {
public:
    /// NEARMATCH_TEST_SEED in the environment shifts every seed, for a longer hunt.
    explicit generator(std::uint64_t seed) : engine_(seed + shift()) {}

    static std::uint64_t shift() {
        const char* text = std::getenv("NEARMATCH_TEST_SEED"); // NOLINT(concurrency-mt-unsafe)
        return text == nullptr ? 0 : std::stoull(text) * 1000003;
    }

    /// From `low` to `high`, both included.
    template <class Integer>
    Integer between(Integer low, Integer high) {
        return low + static_cast<Integer>(engine_() % static_cast<std::uint64_t>(high - low + 1));
    }

    std::size_t below(std::size_t count) { return between<std::size_t>(0, count - 1); }
    bool one_in(std::size_t count) { return below(count) == 0; }

    template <class T>
    T pick(std::initializer_list<T> choices) {
        return choices.begin()[below(choices.size())];
    }

    std::string text(std::size_t size, std::string_view letters) {
        std::string out;
        while (out.size() < size) {
            out += letters[below(letters.size())];
        }
        return out;
    }

    /// A copy with about one edit in `spacing` symbols: substitutions, swaps, and gaps of any size.
    std::string mutate(std::string_view source, std::size_t spacing, std::string_view letters) {
        std::string out;
        for (std::size_t at = 0; at < source.size(); ++at) {
            if (!one_in(spacing)) {
                out += source[at];
                continue;
            }
            const std::size_t length = one_in(8) ? 1 + below(40) : 1;
            const std::size_t kind = below(5);
            if (kind == 0) {
                out += text(length, letters) + source[at];
            } else if (kind == 1) {
                at += length - 1;
            } else if (kind == 2 && !out.empty()) {
                out.insert(out.size() - 1, 1, source[at]);
            } else {
                out += text(1, letters);
            }
        }
        return out;
    }

    /// With one swap of neighbours in so many symbols.
    std::string with_swaps(std::string source, std::size_t spacing) {
        for (std::size_t at = 1; at < source.size(); ++at) {
            std::swap(source[at], source[one_in(spacing) ? at - 1 : at]);
        }
        return source;
    }

private:
    std::mt19937_64 engine_;
};

/// Every string of up to `longest` of the letters, shortest first.
inline std::vector<std::string> all_strings(std::size_t longest, std::string_view letters) {
    std::vector<std::string> all{""};
    for (std::size_t k = 0; all[k].size() < longest; ++k) {
        for (const char letter : letters) {
            all.push_back(all[k] + letter);
        }
    }
    return all;
}

} // namespace support
