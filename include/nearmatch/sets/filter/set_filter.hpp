// The index of a set under one bound and one cost model. Each probe goes to piece_index.hpp or to
// probe_lanes.hpp, as sets/plan.hpp says.
#pragma once

#include <nearmatch/sets/filter/piece_index.hpp>
#include <nearmatch/sets/filter/probe_lanes.hpp>
#include <nearmatch/sets/plan.hpp>

namespace nearmatch::detail {

template <class = lazy>
class set_filter {
public:
    /// `known` may be null. Otherwise its classes are kept, so that the texts that it served are
    /// served too.
    set_filter(const probe_list& set, edit_terms<> given, set_planner plan, const set_filter* known,
               const free_letters& free)
        : terms(std::move(given)), planner(plan),
          classes(set, known == nullptr ? nullptr : &known->classes, free),
          edits(set.patterns.size()), leads(set.patterns.size()), pieces_(terms.swaps),
          short_lanes_(classes.size(), terms.swaps), long_lanes_(classes.size(), terms.swaps) {
        weigh_letters(set);
        heap_vector<probe_filter> filters;
        for (std::uint32_t k = 0; k < set.patterns.size(); ++k) {
            const probe_list::pattern& pattern = set.patterns[k];
            const auto probes = span(set.probes).subspan(pattern.first_probe, pattern.probes);
            const auto most = terms.most_edits(set.letters_of(probes[0]), pattern.whole);
            const auto [lead, size] = core_of(pattern, probes[0].size, most.value_or(0));
            const auto core = [&, first = lead, count = size](const probe_list::probe& each) {
                return set.letters_of(each).subspan(first, count);
            };
            filters.clear();
            double share = 0;
            for (const probe_list::probe& each : probes) {
                filters.push_back(most ? filter_for(core(each), *most) : probe_filter::none);
                share += most && pattern.longest == probe_list::unbounded
                             ? share_of(core(each), *most)
                             : 0;
            }
            if (std::find(filters.begin(), filters.end(), probe_filter::none) != filters.end() ||
                !planner.filters_lines(share)) {
                unfiltered.push_back(k);
                continue;
            }
            edits[k] = *most;
            leads[k] = lead;
            for (std::size_t each = 0; each < probes.size(); ++each) {
                add(k, core(probes[each]), filters[each]);
                stages.insert(filters[each] == probe_filter::pieces ? stage::piece_index
                                                                    : stage::probe_lanes);
            }
            head = pattern.at_start ? std::max(head, lead + size + *most) : probe_list::unbounded;
            tail = std::max(tail, std::max(pattern.longest, pattern.longest + *most));
        }
        pieces_.close();
    }

    /// Appends a hit for each match whose probe lies within [from, to), or has its piece or its end
    /// there and begins at `floor` or later.
    void find(const classed_text& text, std::size_t floor, std::size_t from, std::size_t to,
              scratch_vector<probe_hit>& hits, const options& settings) const {
        pieces_.find(text, from, to, hits);
        const std::size_t first =
            std::max(floor, excess(from, 2 * probe_lanes<std::uint32_t>::rows));
        short_lanes_.find(text.forwards, first, to, hits, settings);
        long_lanes_.find(text.forwards, first, to, hits, settings);
    }

    edit_terms<> terms;
    set_planner planner;
    letter_classes<> classes;
    /// The most edits in a match of each pattern that is filtered, and the patterns that are not.
    heap_vector<std::size_t> edits;
    heap_vector<std::uint32_t> unfiltered;
    /// So many first letters of each pattern's probes are not looked for.
    heap_vector<std::size_t> leads;
    stage_set stages;
    /// The probe of a match at the start of a line lies within so many symbols from there, and all
    /// of a match at its end within so many from there.
    std::size_t head = 0;
    std::size_t tail = 0;

private:
    /// The first letter and the size of the part of a pattern's probes that tells it from others.
    static std::pair<std::size_t, std::size_t> core_of(const probe_list::pattern& pattern,
                                                       std::size_t size, std::size_t most) {
        const std::size_t fewest = std::min(set_planner::shortest_core(most), size);
        const std::size_t end =
            std::min(std::max(size - pattern.shared[1], pattern.shared[0] + fewest), size);
        const std::size_t begin = std::min(pattern.shared[0], end - fewest);
        return {begin, end - begin};
    }

    /// A guess at the share of a text's places at which a probe stands with so many edits.
    [[nodiscard]] double share_of(span<const letter_id> probe, std::size_t most) const {
        double exact = 1;
        for (const letter_id each : probe) {
            exact *= std::clamp(chances_[each], 1e-3, 1.0);
        }
        const auto size = static_cast<double>(probe.size());
        double share = std::pow(exact, 1 - static_cast<double>(most) / size);
        for (std::size_t k = 1; k <= most; ++k) {
            share *= 2 * size / static_cast<double>(k);
        }
        return share;
    }

    /// Takes the classes to be as frequent in a text as they are in the probes.
    void weigh_letters(const probe_list& set) {
        std::array<double, 256> shares{};
        for (const letter_id each : set.spelling) {
            for (const std::uint8_t matched : classes.of(each)) {
                shares[matched] +=
                    1 / static_cast<double>(classes.of(each).size() * set.spelling.size());
            }
        }
        chances_.resize(set.letters);
        for (letter_id each = 0; each < set.letters; ++each) {
            for (const std::uint8_t matched : classes.of(each)) {
                chances_[each] += shares[matched];
            }
        }
        // A longer key would save little, and each size of key takes a pass over the text.
        const double agree = std::inner_product(shares.begin(), shares.end(), shares.begin(), 0.0);
        for (auto hits = static_cast<double>(set.probes.size()) * agree;
             hits > 0.03 && key_size_ < piece_index<>::longest_key; hits *= agree) {
            ++key_size_;
        }
    }

    [[nodiscard]] probe_filter filter_for(span<const letter_id> probe, std::size_t most) const {
        const std::size_t size = std::min(probe.size(), piece_index<>::longest_probe);
        set_planner::piece_load load;
        if (most < size) {
            piece_index<>::cut(size, most, key_size_, [&](const piece_index<>::piece& part) {
                double readings = 1;
                double own = 1;
                for (const letter_id each : probe.subspan(part.begin, part.size)) {
                    readings *= static_cast<double>(classes.of(each).size());
                    own *= chances_[each];
                }
                // Each symbol beside the key can be wrong or missing, or have another before it.
                double beside = 1;
                double ways = 1;
                for (std::size_t k = 0; k < std::min(part.beside, piece_index<>::longest_key);
                     ++k) {
                    const double chance = chances_[probe[part.beside_at(k)]];
                    beside *= chance;
                    ways += chance > 0 ? 1.5 / chance : 0;
                }
                load.entries += readings;
                load.hits += own;
                load.passes += own * std::min(beside * ways, 1.0);
            });
        }
        return planner.filter_for(size, most, load);
    }

    void add(std::uint32_t pattern, span<const letter_id> probe, probe_filter filter) {
        if (filter == probe_filter::pieces) {
            piece_index<>::cut(std::min(probe.size(), piece_index<>::longest_probe), edits[pattern],
                               key_size_, [&](const piece_index<>::piece& part) {
                                   pieces_.add(pattern, probe, part, classes);
                               });
        } else if (probe.size() <= probe_lanes<std::uint16_t>::rows) {
            short_lanes_.add(pattern, probe, edits[pattern], classes);
        } else {
            long_lanes_.add(pattern, probe, edits[pattern], classes);
        }
    }

    /// How likely a symbol of a text is to match each letter.
    heap_vector<double> chances_;
    std::size_t key_size_ = 1;
    piece_index<> pieces_;
    probe_lanes<std::uint16_t> short_lanes_;
    probe_lanes<std::uint32_t> long_lanes_;
};

} // namespace nearmatch::detail
