// Chooses exact pieces of a pattern, of which every match holds one.
//
// A match has at most e edits. Take e + 1 ranges of places that do not overlap, all within the
// shortest member. Whichever member a match is near, one of those ranges is left untouched, so the
// text holds what some member has there. The ranges are chosen so that their pieces are rarest, by
// the frequencies in a sample of the text. A swap across two ranges counts against the first, so
// the second may begin with a symbol from before it.
#pragma once

#include <nearmatch/search/filter/relaxed_prices.hpp>
#include <nearmatch/search/filter/teddy.hpp>

namespace nearmatch::detail {

template <class = lazy>
class piece_choice : public metered {
public:
    static constexpr std::size_t widest = piece_tables::widest;

    struct chosen_piece {
        /// A byte for each, the first lowest.
        std::uint64_t labels;
        std::size_t width;
        /// A swap may have changed its first symbol.
        bool touches;
        piece_tables::lead before;
    };

    /// Pieces are `found` only if a search by them would take at most `most_time` nanoseconds for
    /// each symbol of the sample.
    piece_choice(const relaxed_prices<>& problem, span<const std::uint8_t> sample, double most_time,
                 workspace& work)
        : problem_(&problem), memory_(&work), chances_(&memory_), pieces_(&memory_),
          chosen_(&memory_), time_(most_time) {
        const nfa& automaton = problem.automaton();
        if (!problem.most_edits() || problem.labels() > 256 ||
            (!automaton.is_chain() && automaton.arcs().size() > 1024)) {
            return;
        }
        count_ = *problem.most_edits() + 1;
        reach_ = std::min({automaton.shortest(), 8 + (automaton.is_chain() ? 8 : 6) * count_,
                           std::size_t{automaton.is_chain() ? 256U : 128U}});
        if (count_ <= reach_) {
            weigh_labels(sample);
            if (!automaton.is_chain() || !is_hopeless()) {
                list_pieces(reach_);
                choose(reach_);
            }
        }
    }

    [[nodiscard]] bool found() const { return tables_.count > 0; }
    [[nodiscard]] const piece_tables& tables() const { return tables_; }
    [[nodiscard]] span<const chosen_piece> chosen() const { return chosen_; }
    /// The pieces lie within so many first symbols of a member.
    [[nodiscard]] std::size_t reach() const { return reach_; }

private:
    static constexpr double time_per_place = 0.01;
    static constexpr double time_per_piece = 150;

    /// A piece is its labels, a byte each, the first lowest. Those of a chain are not listed.
    struct piece_set {
        scratch_vector<std::uint64_t> pieces;
        double chance = infinity<double>();
    };

    void weigh_labels(span<const std::uint8_t> text) {
        std::array<double, 256> share{};
        const std::size_t stride = text.size() / (text.size() < 200000 ? 512 : 4096) | 1U;
        for (std::size_t at = 0; at < text.size(); at += stride) {
            share[text[at]] += static_cast<double>(stride) / static_cast<double>(text.size());
        }
        chances_.assign(problem_->labels(), 1e-4);
        for (std::size_t label = 0; label < chances_.size(); ++label) {
            for (std::size_t symbol_code = 0; symbol_code < problem_->codes(); ++symbol_code) {
                chances_[label] +=
                    problem_->prices(label)[symbol_code] == 0 ? share[symbol_code] : 0;
            }
        }
    }

    /// In real text, a symbol makes the next more likely than it is on its own.
    [[nodiscard]] double chance_of(std::uint64_t piece, std::size_t width) const {
        double chance = 0.5;
        for (std::size_t place = 0; place < width; ++place) {
            chance *= std::min(1.5 * chances_[piece >> 8 * place & 0xFFU], 1.0);
        }
        return chance;
    }

    [[nodiscard]] std::uint64_t piece_of_chain(std::size_t begin, std::size_t width) const {
        std::uint64_t piece = 0;
        for (std::size_t place = 0; place < width; ++place) {
            piece |= std::uint64_t{problem_->automaton().arcs()[begin + place].label} << 8 * place;
        }
        return piece;
    }

    /// Whether equal pieces of a chain are so frequent that no others will do.
    [[nodiscard]] bool is_hopeless() const {
        const std::size_t stride = reach_ / count_;
        const std::size_t width = std::min(stride, widest);
        double chance = 0;
        for (std::size_t k = 0; k < count_; ++k) {
            chance += chance_of(piece_of_chain(k * stride, width), width);
        }
        return time_per_piece * chance > 8 * time_;
    }

    using path = std::pair<std::uint64_t, state_id>;

    [[nodiscard]] scratch_vector<path> extended(span<const path> paths, std::size_t length) {
        scratch_vector<path> longer(&memory_);
        longer.reserve(2 * paths.size() + 2);
        for (const path& each : paths) {
            for_each_next_symbol(problem_->automaton(), each.second, memory_, [&](const arc& next) {
                const std::uint64_t label = problem_->label_of(next);
                longer.emplace_back(length < widest ? each.first | label << 8 * length : 0,
                                    next.to);
            });
        }
        std::sort(longer.begin(), longer.end());
        longer.truncate(std::unique(longer.begin(), longer.end()));
        return longer;
    }

    /// Lists the pieces that the members have in each range of places, unless they are too many.
    void list_pieces(std::size_t length) {
        constexpr std::size_t most_paths = 32;
        const bool chain = problem_->automaton().is_chain();
        scratch_vector<path> layer(1, &memory_);
        pieces_.reserve(length * widest);
        for (std::size_t begin = 0; begin < length; ++begin) {
            scratch_vector<path> paths = layer;
            for (std::size_t width = 1; width <= widest; ++width) {
                piece_set& set =
                    pieces_.emplace_back(piece_set{scratch_vector<std::uint64_t>(&memory_)});
                if (begin + width <= length && chain) {
                    set.chance = chance_of(piece_of_chain(begin, width), width);
                } else if (begin + width <= length && paths.size() <= most_paths) {
                    paths = extended(paths, width - 1);
                    fill(set, paths, width);
                }
            }
            if (!chain && layer.size() <= most_paths) {
                layer = extended(layer, widest);
            }
        }
    }

    void fill(piece_set& set, span<const path> paths, std::size_t width) const {
        set.chance = 0;
        set.pieces.reserve(paths.size());
        for (const path& each : paths) {
            if (set.pieces.empty() || set.pieces.back() != each.first) {
                set.pieces.push_back(each.first);
                set.chance += chance_of(each.first, width);
            }
        }
    }

    /// `least[j][i]` is the lowest chance of j ranges within the first i places.
    void choose(std::size_t length) {
        std::size_t best = 0;
        scratch_vector<double> least((count_ + 1) * (length + 1), &memory_);
        const auto at = [&](std::size_t j, std::size_t i) -> double& {
            return least[j * (length + 1) + i];
        };
        const auto with_range = [&](std::size_t j, std::size_t i, std::size_t width) {
            return at(j - 1, i - width) + pieces_[(i - width) * widest + width - 1].chance;
        };
        const auto solve = [&](std::size_t most) {
            for (std::size_t j = 1; j <= count_; ++j) {
                at(j, 0) = infinity<double>();
                for (std::size_t i = 1; i <= length; ++i) {
                    at(j, i) = at(j, i - 1);
                    for (std::size_t width = 1; width <= std::min(most, i); ++width) {
                        at(j, i) = std::min(at(j, i), with_range(j, i, width));
                    }
                }
            }
            return time_per_place * static_cast<double>(most) + time_per_piece * at(count_, length);
        };
        for (std::size_t most = 1; most <= widest; ++most) {
            if (const double time = solve(most); time < time_) {
                time_ = time;
                best = most;
            }
        }
        if (best == 0) {
            return;
        }
        solve(best);
        for (std::size_t j = count_, i = length; j > 0; --j) {
            while (at(j, i) == at(j, i - 1)) {
                --i;
            }
            std::size_t width = 1;
            for (std::size_t other = 2; other <= std::min(best, i); ++other) {
                width = with_range(j, i, other) < with_range(j, i, width) ? other : width;
            }
            i -= width;
            const bool touches = problem_->swaps() && j > 1 && at(j - 1, i) != at(j - 1, i - 1);
            if (problem_->automaton().is_chain()) {
                add_piece(piece_of_chain(i, width), i, width, touches);
            }
            for (const std::uint64_t piece : pieces_[i * widest + width - 1].pieces) {
                add_piece(piece, i, width, touches);
            }
        }
    }

    void add_piece(std::uint64_t piece, std::size_t begin, std::size_t width, bool touches) {
        const piece_tables::lead before{excess(begin, problem_->most_deleted()),
                                        begin + problem_->most_inserted()};
        chosen_.push_back({piece, width, touches, before});
        tables_.add(width, before, problem_->codes(),
                    [&](std::size_t place, std::size_t symbol_code) {
                        const std::size_t label = piece >> 8 * place & 0xFFU;
                        return problem_->prices(label)[symbol_code] == 0 ||
                               (touches && place == 0 &&
                                problem_->prices(problem_->before(label))[symbol_code] == 0);
                    });
    }

    const relaxed_prices<>* problem_;
    /// Planning makes many short lists, so they come from an arena.
    std::pmr::monotonic_buffer_resource memory_;
    /// The number of ranges, e + 1.
    std::size_t count_ = 0;
    std::size_t reach_ = 0;
    /// By label, how likely a text symbol matches it.
    scratch_vector<double> chances_;
    /// The pieces of each range, by first place and then width.
    scratch_vector<piece_set> pieces_;
    scratch_vector<chosen_piece> chosen_;
    /// An estimate, on the high side, of the nanoseconds per symbol of a search by the best pieces.
    double time_;
    piece_tables tables_;
};

} // namespace nearmatch::detail
