// Grows exact repeats into loci. docs/repeats.md states the rule. Offsets count symbols.
//
// The periods are taken from the least up. A *seed* is a stretch that equals the text one period
// later. Its first period is aligned outwards as a unit, the copies vote on a consensus, and that
// is aligned again. Seeds inside a known locus are passed over, so each locus is aligned about
// once.
#pragma once

#include <nearmatch/repeats/loci/unit_alignment.hpp>
#include <nearmatch/repeats/repeat_locus.hpp>
#include <nearmatch/strings/run/to_alignment.hpp>

namespace nearmatch::detail {

struct coded_locus {
    std::size_t begin;
    std::size_t end;
    double copies;
    double identity;
    /// The score without that of one copy, which matches itself.
    std::int64_t rank;
    heap_vector<code> consensus;
    /// How many symbols differ from the one a period later.
    std::size_t mismatches;
};

template <class Lazy = lazy>
class locus_finder {
    using aligner = lazily<Lazy, unit_alignment<>>;

public:
    locus_finder(code_view text, const locus_options& wanted, workspace& work)
        : text_(text), wanted_(&wanted), work_(&work), aligned_(text, work) {}

    /// The loci, in the order of their begins.
    heap_vector<coded_locus> run() {
        const std::size_t last = std::min(wanted_->max_period, text_.size() / 2);
        for (std::size_t period = wanted_->min_period; period <= last; ++period) {
            work_->begin_stage(period - 1, period, last);
            const std::size_t known = found_.size();
            scan(period);
            if (found_.size() > known) {
                std::sort(found_.begin(), found_.end(), by_begin);
            }
        }
        return winners();
    }

private:
    /// The trial of a seed ends sooner than the alignments of a consensus.
    static constexpr std::int64_t trial_drop = 30;
    static constexpr std::int64_t full_drop = 150;

    static bool by_begin(const coded_locus& a, const coded_locus& b) {
        return std::tuple(a.begin, a.end, a.consensus.size()) <
               std::tuple(b.begin, b.end, b.consensus.size());
    }

    [[nodiscard]] std::uint64_t repeated(std::size_t at, std::size_t period,
                                         std::size_t end) const {
        const std::size_t size = std::min<std::size_t>(end - at - period, 64);
        return equal_pairs(text_.slice(at, at + size), text_.slice(at + period, at + period + size),
                           by_code_);
    }

    [[nodiscard]] std::size_t mismatches(std::size_t begin, std::size_t end,
                                         std::size_t period) const {
        std::size_t count = excess(end - begin, period);
        for (std::size_t at = begin; at + period < end; at += 64) {
            count -= static_cast<std::size_t>(std::popcount(repeated(at, period, end)));
        }
        return count;
    }

    /// Whether a locus repeats so much better with this period that it is worth a second look.
    [[nodiscard]] bool challenges(const coded_locus& known, std::size_t period) const {
        const std::size_t size = known.end - known.begin;
        return known.mismatches > 0 && 3 * period <= size &&
               2 * mismatches(known.begin, known.end, period) * (size - known.consensus.size()) <
                   known.mismatches * (size - period);
    }

    void scan(std::size_t period) {
        const std::size_t seed =
            std::clamp(static_cast<unsigned>(std::bit_width(period)) + 1U, 6U, 12U);
        const std::size_t known = found_.size();
        std::size_t passed = 0;
        // The furthest end of the known loci so far that this period does not challenge.
        std::size_t covered = 0;
        for (std::size_t at = 0; at + seed + period <= text_.size();) {
            std::uint64_t starts = repeated(at, period, text_.size());
            starts &= starts >> 1U;
            starts &= starts >> 2U;
            starts &= starts >> 2U;
            starts &= starts >> (seed - 6);
            work_->report(8, at, text_.size());
            if (starts == 0) {
                at += 65 - seed;
                continue;
            }
            at += static_cast<std::size_t>(std::countr_zero(starts));
            for (; passed < known && found_[passed].begin <= at; ++passed) {
                if (const coded_locus& each = found_[passed];
                    each.end > std::max(covered, at) && !challenges(each, period)) {
                    covered = each.end;
                }
            }
            if (at + seed + period <= covered) {
                at = covered + 1 - seed - period;
            } else {
                at = std::max(at + seed, excess(grow(at, period), period));
            }
        }
    }

    /// Keeps the locus of a seed, if it has one. Returns the end of what it has aligned.
    std::size_t grow(std::size_t at, std::size_t period) {
        heap_vector<code> unit(period);
        for (std::size_t k = 0; k < period; ++k) {
            unit[k] = text_[at + k];
        }
        aligned_.grow(unit, at, trial_drop, true);
        if (3 * aligned_.score < 2 * wanted_->min_score || 4 * aligned_.unit_symbols < 5 * period) {
            return aligned_.end;
        }
        // After each vote the locus is aligned from its begin, so that all gaps lie to one side.
        for (int round = 0; round < 6 && (vote(unit, round == 0) || round == 0); ++round) {
            aligned_.grow(unit, aligned_.begin, full_drop);
        }
        period = unit.size();
        std::rotate(unit.begin(), unit.begin() + aligned_.phase, unit.end());
        // A consensus that repeats itself stands for its own unit. If that is shorter than the
        // least period, the locus is kept only so that it hides others in its place.
        for (std::size_t root = 1; 2 * root <= period; ++root) {
            if (period % root == 0 && std::equal(unit.begin() + root, unit.end(), unit.begin())) {
                unit.resize(period = root);
            }
        }
        if (aligned_.score >= wanted_->min_score && 10 * aligned_.unit_symbols >= 18 * period) {
            found_.push_back(
                {aligned_.begin, aligned_.end,
                 static_cast<double>(aligned_.unit_symbols) / static_cast<double>(period),
                 static_cast<double>(aligned_.matches) / static_cast<double>(aligned_.columns),
                 aligned_.score - aligner::reward * static_cast<std::int64_t>(period),
                 std::move(unit), mismatches(aligned_.begin, aligned_.end, period)});
        }
        return aligned_.end;
    }

    /// The symbol with the most votes in a slot, and the number of all votes there. A tie keeps
    /// `old`.
    std::pair<code, std::size_t> tally(std::uint64_t slot, code old) {
        const scratch_vector<std::uint64_t>& votes = aligned_.votes;
        const std::uint64_t* const first =
            std::lower_bound(votes.begin(), votes.end(), slot << 32U);
        const std::uint64_t* next = first;
        code winner = old;
        for (std::ptrdiff_t most = 0; next != votes.end() && *next >> 32U == slot;) {
            const std::uint64_t* const last = std::upper_bound(next, votes.end(), *next);
            const auto symbol = static_cast<code>(*next);
            if (const std::ptrdiff_t halves = 2 * (last - next) + (symbol == old ? 1 : 0);
                halves > most) {
                most = halves;
                winner = symbol;
            }
            next = last;
        }
        return {winner, static_cast<std::size_t>(next - first)};
    }

    /// Makes the unit what most copies have, as it stands at the begin of the alignment. It gains
    /// and loses symbols too, but not in the `trial`, whose own copy has no vote. Returns whether
    /// the copies have changed it.
    bool vote(heap_vector<code>& unit, bool trial) {
        std::sort(aligned_.votes.begin(), aligned_.votes.end());
        heap_vector<code> next;
        bool changed = false;
        std::size_t size = unit.size();
        for (std::size_t k = 0; k < unit.size(); ++k) {
            const std::size_t place = (aligned_.phase + k) % unit.size();
            const auto [added, adders] = tally(2 * place, aligner::nothing);
            auto [symbol, copies] = tally(2 * place + 1, unit[place]);
            if (!trial && 2 * adders > copies && size < wanted_->max_period) {
                next.push_back(added);
                ++size;
                changed = true;
            }
            if (symbol == aligner::nothing && !trial && size > wanted_->min_period) {
                --size;
                changed = true;
                continue;
            }
            symbol = symbol == aligner::nothing ? unit[place] : symbol;
            changed = changed || symbol != unit[place];
            next.push_back(symbol);
        }
        if (changed || trial) {
            unit = std::move(next);
        }
        return changed;
    }

    /// The loci that remain when, of two that share more than half of the shorter, the one of lower
    /// rank is dropped.
    heap_vector<coded_locus> winners() {
        heap_vector<coded_locus> kept;
        for (coded_locus* first = found_.begin(); first != found_.end();) {
            coded_locus* last = first + 1;
            for (std::size_t end = first->end; last != found_.end() && last->begin < end; ++last) {
                end = std::max(end, last->end);
            }
            std::sort(first, last, [](const coded_locus& a, const coded_locus& b) {
                return a.rank != b.rank ? a.rank > b.rank : by_begin(a, b);
            });
            for (const std::size_t apart = kept.size(); first != last; ++first) {
                if (std::none_of(kept.begin() + apart, kept.end(), [&](const coded_locus& better) {
                        return 2 * excess(std::min(first->end, better.end),
                                          std::max(first->begin, better.begin)) >
                               std::min(first->end - first->begin, better.end - better.begin);
                    })) {
                    kept.push_back(std::move(*first));
                }
            }
        }
        kept.erase_if([&](const coded_locus& each) {
            return each.end - each.begin < wanted_->min_length ||
                   each.consensus.size() < wanted_->min_period;
        });
        std::sort(kept.begin(), kept.end(), by_begin);
        return kept;
    }

    code_view text_;
    const locus_options* wanted_;
    workspace* work_;
    code_equality by_code_;
    aligner aligned_;
    heap_vector<coded_locus> found_;
};

template <class Lazy = lazy>
heap_vector<coded_locus> loci_of(code_view text, const locus_options& wanted, workspace& work) {
    return locus_finder<Lazy>(text, wanted, work).run();
}

} // namespace nearmatch::detail
