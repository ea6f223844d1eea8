#pragma once

#include "support/subject.hpp"

#include <nearmatch/nearmatch.hpp>

#include <algorithm>
#include <utility>

namespace support {

/// As `subject::search`.
template <class Costs, class Pattern>
occurrences search_with(const Costs& costs, const Pattern& pattern, std::string_view text,
                        double bound, bool all_ends, std::size_t chunk,
                        const nearmatch::options& settings) {
    occurrences all;
    const auto keep_end = [&](const auto& m) {
        all.push_back({0, m.end, static_cast<double>(m.cost)});
    };
    const auto keep = [&](const auto& m) {
        all.push_back({m.begin, m.end, static_cast<double>(m.cost)});
    };
    const auto take = [](const auto& found, const auto& callback) {
        std::for_each(found.begin(), found.end(), callback);
    };
    const auto feed = [&](auto stream, const auto& callback) {
        for (std::size_t at = 0; at < text.size(); at += chunk) {
            stream.feed(text.substr(at, chunk), callback);
        }
        stream.finish(callback);
    };
    if (chunk == 0) {
        all_ends ? take(nearmatch::search_ends(pattern, text, bound, costs, settings), keep_end)
                 : take(nearmatch::search(pattern, text, bound, costs, settings), keep);
    } else {
        all_ends ? feed(nearmatch::stream_search_ends(pattern, bound, costs, settings), keep_end)
                 : feed(nearmatch::stream_search(pattern, bound, costs, settings), keep);
    }
    return all;
}

/// As `subject::search_set`.
template <class Costs, class Set>
std::vector<occurrences> search_set_with(const Costs& costs, const Set& patterns,
                                         std::string_view text, double bound, bool all_ends,
                                         const nearmatch::options& settings) {
    std::vector<occurrences> all(patterns.size());
    if (all_ends) {
        for (const auto& m : nearmatch::search_ends(patterns, text, bound, costs, settings)) {
            all.at(m.pattern).push_back({0, m.end, static_cast<double>(m.cost)});
        }
        return all;
    }
    for (const auto& m : nearmatch::search(patterns, text, bound, costs, settings)) {
        all.at(m.pattern).push_back({m.begin, m.end, static_cast<double>(m.cost)});
    }
    return all;
}

template <class Costs>
class subject_of final : public subject {
public:
    explicit subject_of(Costs costs) : costs_(std::move(costs)) {}

    [[nodiscard]] double distance(std::string_view pattern, std::string_view text, double bound,
                                  const nearmatch::options& settings) const override {
        if (bound < reference::never) {
            return plain(nearmatch::distance(pattern, text, bound, costs_, settings));
        }
        try {
            return static_cast<double>(nearmatch::distance(pattern, text, costs_, settings));
        } catch (const nearmatch::no_answer_error&) {
            return reference::never;
        }
    }

    [[nodiscard]] std::optional<nearmatch::alignment<double>>
    align(std::string_view pattern, std::string_view text, double bound,
          const nearmatch::options& settings) const override {
        const auto a = nearmatch::align(pattern, text, bound, costs_, settings);
        if (!a) {
            return std::nullopt;
        }
        return {{static_cast<double>(a->cost), a->pattern_begin, a->pattern_end, a->text_begin,
                 a->text_end, a->pattern_string, a->text_string, a->runs}};
    }

    [[nodiscard]] std::vector<double> distances(std::string_view pattern,
                                                const std::vector<std::string>& texts, double bound,
                                                const nearmatch::options& settings) const override {
        std::vector<double> all;
        for (const auto& cost : nearmatch::distances(pattern, texts, bound, costs_, settings)) {
            all.push_back(plain(cost));
        }
        return all;
    }

    [[nodiscard]] occurrences search(std::string_view pattern, std::string_view text, double bound,
                                     bool all_ends, std::size_t chunk,
                                     const nearmatch::options& settings) const override {
        return search_with(costs_, pattern, text, bound, all_ends, chunk, settings);
    }

    [[nodiscard]] std::vector<occurrences>
    search_set(const nearmatch::pattern_set<>& patterns, std::string_view text, double bound,
               bool all_ends, const nearmatch::options& settings) const override {
        return search_set_with(costs_, patterns, text, bound, all_ends, settings);
    }

private:
    template <class Cost>
    static double plain(const std::optional<Cost>& cost) {
        return cost ? static_cast<double>(*cost) : reference::never;
    }

    Costs costs_;
};

template <class Costs>
subject_pointer make_subject(Costs costs, reference::costs definition, std::string name,
                             double grain = 1) {
    subject_pointer made = std::make_unique<subject_of<Costs>>(std::move(costs));
    made->definition = std::move(definition);
    made->name = std::move(name);
    made->grain = grain;
    return made;
}

/// Prices by symbol that look random but follow from a few numbers, which name them in a failure.
struct scattered {
    int low;
    int high;
    unsigned salt;
    /// One price in so many is forbidden; 0 for none.
    unsigned forbidden = 0;

    [[nodiscard]] double at(unsigned key) const {
        const unsigned mixed = (key * 40503U + salt) * 2654435761U >> 12U;
        return forbidden != 0 && mixed / 1024 % forbidden == 0
                   ? reference::never
                   : low + static_cast<int>(mixed % static_cast<unsigned>(high - low + 1));
    }

    [[nodiscard]] std::string name() const {
        return "[" + std::to_string(low) + ".." + std::to_string(high) + " salt " +
               std::to_string(salt) + " forbidden " + std::to_string(forbidden) + "]";
    }
};

} // namespace support
