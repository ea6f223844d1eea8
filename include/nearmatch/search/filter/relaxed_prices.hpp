// A cost model as the filters take it: small whole numbers that are never negative, and one affine
// price for the gaps of each side. No price is raised and assertions are taken to hold, so no match
// is lost. Where nothing had to be lowered, the filters' costs are the true ones.
//
// Rewards go first. Each symbol of a chain is paired or deleted exactly once, so its best reward
// can be added to both of those prices and to the bound.
//
// A swap's first pair pays for it: no pair costs more than a swap, and an equal pair nothing. The
// filters take a pair to be free if its arc matches the symbol before, and an arc that can come
// before matches its own symbol.
#pragma once

#include <nearmatch/pricing/cost_table.hpp>
#include <nearmatch/search/filter/code_book.hpp>

#include <numeric>

namespace nearmatch::detail {

template <class>
class relaxed_prices {
public:
    using code_prices = std::array<std::uint8_t, 256>;

    /// The book has a column, and the limit is finite. No gap has more than `longest` symbols.
    relaxed_prices(pattern_facts& facts, const code_book<>& book, std::size_t longest,
                   workspace& work)
        : automaton_(&facts.automaton(false)), labels_(facts.deleted.size() + 1),
          codes_(book.codes()), prices_(labels_ + 1, &work), deletions_(&work), samples_(&work) {
        real_prices real = lower(facts, book, longest, work);
        if (!usable_) {
            return;
        }
        const bool whole = choose_unit(real, facts.highest_bound);
        for (const double price : real.deletions) {
            deletions_.push_back(count(price));
        }
        opens_ = {count(real.opens[0]), count(real.opens[1])};
        fill(real, book, work);
        exact_ = whole && !book.overflowed() && facts.insertions.exact() &&
                 facts.deletions.exact() && !automaton_->has_assertions() &&
                 !automaton_->has_zones();
        counts_edits_ = exact_ && uniform_ && linear() && mismatch_ == 1 && least_insertion_ == 1 &&
                        least_deletion_ == 1 &&
                        (!swaps_ || (count(facts.swap) == 1 && real.swaps_like_edits));
        exact_ = exact_ && !swaps_;
        if (swaps_) {
            price_predecessors(work);
        }
        if (automaton_->has_assertions() && std::min(least_insertion_, least_deletion_) > bound_) {
            last_contexts_ = automaton_->last_contexts();
        }
    }

    /// False if a gap can lower the cost, or an automaton has rewards. Then the rest means nothing.
    [[nodiscard]] bool usable() const { return usable_; }
    /// A gap function has been looked at for gaps of up to so many symbols.
    [[nodiscard]] std::size_t holds_up_to() const { return holds_up_to_; }

    [[nodiscard]] const nfa& automaton() const { return *automaton_; }
    [[nodiscard]] int bound() const { return bound_; }
    /// The count that stands for all beyond the bound, as far as a byte holds it.
    [[nodiscard]] std::uint8_t beyond() const {
        return static_cast<std::uint8_t>(std::min(bound_ + 1, 255));
    }
    /// The cost that a count stands for.
    [[nodiscard]] double cost_of(std::int64_t counted) const {
        return static_cast<double>(counted) * unit_ - rewards_;
    }

    /// The counts are the true prices, and there are no swaps.
    [[nodiscard]] bool exact() const { return exact_; }
    /// Each kind of edit has one count, whatever its symbols.
    [[nodiscard]] bool uniform() const { return uniform_; }
    /// The true price of every edit, swaps too, is one count.
    [[nodiscard]] bool counts_edits() const { return counts_edits_; }
    [[nodiscard]] bool linear() const { return opens_[0] == 0 && opens_[1] == 0; }
    [[nodiscard]] bool swaps() const { return swaps_; }
    /// The contexts in which a match can end. Without gaps, its last assertions hold right there.
    [[nodiscard]] contexts last_contexts() const { return last_contexts_; }

    /// All codes of the text are below this number. Those that it has shown lie in `seen`, but for
    /// the `wall`, which is a newline that no match may hold or else 256.
    [[nodiscard]] std::size_t codes() const { return codes_; }
    [[nodiscard]] std::pair<std::size_t, std::size_t> seen() const { return seen_; }
    [[nodiscard]] std::size_t wall() const { return wall_; }
    /// Codes of one *kind* have the same prices. `samples` has a code of each kind.
    [[nodiscard]] const code_prices& kinds() const { return kinds_; }
    [[nodiscard]] span<const std::uint8_t> samples() const { return samples_; }

    /// The labels of the pattern, and one for spacers. The label after them is for insertions.
    [[nodiscard]] std::size_t labels() const { return labels_; }
    [[nodiscard]] std::size_t label_of(const arc& taken) const {
        return taken.kind == move::skip ? labels_ - 1 : taken.label;
    }
    /// With swaps: a further label, which has the least prices of those that can come before this
    /// one.
    [[nodiscard]] std::size_t before(std::size_t label) const { return labels_ + 1 + label; }
    [[nodiscard]] std::size_t all_labels() const { return prices_.size(); }
    [[nodiscard]] const code_prices& prices(std::size_t label) const { return prices_[label]; }
    [[nodiscard]] const code_prices& insertions() const { return prices_[labels_]; }
    /// The price of taking the arc without a text symbol.
    [[nodiscard]] std::uint8_t deletion(const arc& taken) const {
        return consumes(taken.kind) ? deletions_[label_of(taken)] : 0;
    }
    [[nodiscard]] int open(gap_side side) const { return opens_[static_cast<std::size_t>(side)]; }

    /// The least price of a pair that is not free, and of a symbol in a gap.
    [[nodiscard]] int least_mismatch() const { return mismatch_; }
    [[nodiscard]] int least_insertion() const { return least_insertion_; }
    [[nodiscard]] int least_deletion() const { return least_deletion_; }
    /// The highest price within the bound.
    [[nodiscard]] int dearest() const { return dearest_; }

    /// The most edits in a match, unless some are free.
    [[nodiscard]] std::optional<std::size_t> most_edits() const {
        const int cheapest = std::min(mismatch_, std::min(least_insertion_, least_deletion_));
        if (cheapest == 0) {
            return std::nullopt;
        }
        const int open = least_insertion_ > bound_  ? opens_[1]
                         : least_deletion_ > bound_ ? opens_[0]
                                                    : std::min(opens_[0], opens_[1]);
        return static_cast<std::size_t>(std::max(bound_ / mismatch_, (bound_ - open) / cheapest));
    }
    /// The most symbols that a match inserts for a price, and that it deletes.
    [[nodiscard]] std::size_t most_inserted() const {
        return static_cast<std::size_t>(std::max(bound_ - opens_[0], 0) / paid_insertion_);
    }
    [[nodiscard]] std::size_t most_deleted() const {
        return least_deletion_ == 0
                   ? automaton_->size()
                   : static_cast<std::size_t>(std::max(bound_ - opens_[1], 0) / least_deletion_);
    }
    /// The most symbols in a match, if there is such a number.
    [[nodiscard]] std::optional<std::size_t> longest() const {
        return automaton_->longest() && least_insertion_ > 0
                   ? std::optional(*automaton_->longest() + most_inserted())
                   : std::nullopt;
    }
    /// The fewest symbols in a match.
    [[nodiscard]] std::size_t shortest() const {
        return excess(automaton_->shortest(), most_deleted());
    }

private:
    /// Prices count as whole if they are multiples of 1 / grain.
    static constexpr double grain = 1024;

    /// The lowered prices, before they are counted. A column has those of a kind of code against
    /// each label, and last that of its insertion.
    struct real_prices {
        scratch_vector<double> columns;
        scratch_vector<double> deletions;
        std::array<double, 2> opens{};
        /// The pairs that are free are just those that can be swapped.
        bool swaps_like_edits = true;
        bool whole_rewards = true;
    };

    real_prices lower(const pattern_facts& facts, const code_book<>& book, std::size_t longest,
                      workspace& work) {
        const std::size_t own = labels_ - 1;
        scratch_vector<double> rewards(own, &work);
        for (const auto& column : book.columns()) {
            for (std::size_t label = 0; label < own; ++label) {
                rewards[label] = std::max(rewards[label], -column[label]);
            }
        }
        for (const arc& each : automaton_->arcs()) {
            rewards_ += each.kind == move::symbol ? rewards[each.label] : 0;
        }
        // The margin covers the rounding of real sums.
        budget_ = std::max(facts.limit + rewards_, 0.0);
        margin_ = 1e-9 * (std::abs(facts.limit) + rewards_);
        swaps_ = facts.swap <= budget_ + margin_;
        const auto insertion =
            facts.insertions.slope(budget_ + margin_, longest, facts.rising_gaps);
        const std::optional<std::size_t> member = automaton_->longest();
        const auto deletion = facts.deletions.slope(
            budget_ + margin_, member.value_or(~std::size_t{0}), facts.rising_gaps);
        holds_up_to_ = insertion.holds_up_to;
        usable_ = (rewards_ == 0 || automaton_->is_chain()) && budget_ < 0x1p1000;

        real_prices real{scratch_vector<double>(&work), scratch_vector<double>(&work)};
        // Filters that know no opening price gain most from ruling out gaps that cannot be opened.
        const auto in_gap = [&](std::size_t side, double open, double price, double reward) {
            usable_ = usable_ && price >= 0;
            const bool affordable = open + price + reward <= budget_ + margin_;
            real.opens[side] = affordable ? open : real.opens[side];
            return affordable ? price + reward : infinity<double>();
        };
        real.columns.reserve(book.columns().size() * (labels_ + 1));
        for (std::size_t kind = 0; kind < book.columns().size(); ++kind) {
            const auto& column = book.columns()[kind];
            const bool wall = book.is_wall(kind);
            for (std::size_t label = 0; label < own; ++label) {
                double price = column[label] + rewards[label];
                if (swaps_ && !wall) {
                    const bool equal = column[own + 1 + label] == 0;
                    real.swaps_like_edits =
                        real.swaps_like_edits && price == (equal ? 0 : facts.swap);
                    price = equal ? 0 : std::min(price, facts.swap);
                }
                real.columns.push_back(price);
            }
            real.columns.push_back(wall ? infinity<double>() : 0);
            real.columns.push_back(
                in_gap(0, facts.insertions.open(), column[own] + insertion.slope, 0));
        }
        for (std::size_t label = 0; label < own; ++label) {
            real.whole_rewards = real.whole_rewards && is_whole(rewards[label] * grain);
            real.deletions.push_back(in_gap(1, facts.deletions.open(),
                                            facts.deleted[label] + deletion.slope, rewards[label]));
        }
        real.deletions.push_back(infinity<double>());
        return real;
    }

    /// Sets `unit_` and `bound_`. Returns whether each price within the budget is whole in units.
    bool choose_unit(const real_prices& real, int highest) {
        std::int64_t common = 0;
        double dearest = 0;
        bool whole = (budget_ + rewards_) * grain < 0x1p52 && real.whole_rewards;
        for (const span<const double>& part :
             {span<const double>(real.columns), span<const double>(real.deletions),
              span<const double>(real.opens)}) {
            for (const double price : part) {
                if (price > 0 && price <= budget_ + margin_ && price != dearest) {
                    dearest = std::max(dearest, price);
                    whole = whole && is_whole(price * grain);
                    common = whole ? std::gcd(common, static_cast<std::int64_t>(price * grain)) : 0;
                }
            }
        }
        unit_ = common == 0 ? 2 * budget_ + 1 : static_cast<double>(common) / grain;
        whole = whole && budget_ / unit_ < highest + 1 && dearest / unit_ <= 255;
        if (!whole) {
            budget_ += margin_;
            // The half unit to spare covers the rounding of the divisions.
            unit_ = std::max(budget_ / (highest + 0.5), dearest / 255);
        }
        bound_ = whole       ? static_cast<int>(budget_ / unit_)
                 : unit_ > 0 ? std::min(static_cast<int>(budget_ / unit_ + 0.25), highest)
                             : 0;
        return whole;
    }

    [[nodiscard]] std::uint8_t count(double price) const {
        return price > budget_
                   ? beyond()
                   : static_cast<std::uint8_t>(price > 0 ? std::min(price / unit_, 255.0) : 0);
    }

    /// A code that the text lacks takes the prices of one that it has, and so disturbs nothing.
    void fill(const real_prices& real, const code_book<>& book, workspace& work) {
        const std::size_t kinds = book.columns().size();
        samples_.resize(kinds);
        std::uint8_t kind = kinds > 1 && book.is_wall(0) ? 1 : 0;
        for (std::size_t symbol_code = 0; symbol_code < codes_; ++symbol_code) {
            kinds_[symbol_code] = book.has(symbol_code) ? book.column_of(symbol_code) : kind;
            samples_[kinds_[symbol_code]] = static_cast<std::uint8_t>(symbol_code);
            if (symbol_code == '\n' && book.is_wall(kinds_[symbol_code])) {
                wall_ = symbol_code;
            } else if (book.has(symbol_code)) {
                kind = kinds_[symbol_code];
                seen_ = {std::min(seen_.first, symbol_code), symbol_code};
            }
        }
        mismatch_ = least_insertion_ = least_deletion_ = paid_insertion_ = beyond();
        std::array<int, 3> most{};
        scratch_vector<std::uint8_t> counts(kinds, &work);
        for (std::size_t label = 0; label <= labels_; ++label) {
            for (std::size_t each = 0; each < kinds; ++each) {
                const int price = counts[each] = count(real.columns[each * (labels_ + 1) + label]);
                if (label == labels_ && !book.is_wall(each)) {
                    note(price, least_insertion_, most[1]);
                    paid_insertion_ = std::min(paid_insertion_, price > 0 ? price : 255);
                } else if (price > 0 && !book.is_wall(each)) {
                    note(price, mismatch_, most[0]);
                }
            }
            std::uint8_t* const row = prices_[label].data();
            const std::uint8_t* const by_kind = counts.data();
            for (std::size_t symbol_code = 0, end = codes_; symbol_code < end; ++symbol_code) {
                row[symbol_code] = by_kind[kinds_[symbol_code]];
            }
        }
        for (std::size_t label = 0; label + 1 < labels_; ++label) {
            note(deletions_[label], least_deletion_, most[2]);
        }
        uniform_ =
            most[0] <= mismatch_ && most[1] <= least_insertion_ && most[2] <= least_deletion_;
    }

    void note(int price, int& least, int& most) {
        least = std::min(least, price);
        most = std::max(most, price);
        dearest_ = std::max(dearest_, price <= bound_ ? price : 0);
    }

    void price_predecessors(workspace& work) {
        // In a large automaton, any label is taken to come before any other.
        const bool small = automaton_->arcs().size() <= 4096;
        code_prices none{};
        none.fill(small ? beyond() : 0);
        prices_.resize(2 * labels_ + 1, none);
        for (const arc& first : automaton_->arcs()) {
            if (small && first.kind == move::symbol) {
                for_each_next_symbol(*automaton_, first.to, work, [&](const arc& next) {
                    code_prices& least = prices_[before(label_of(next))];
                    std::transform(least.begin(), least.begin() + codes_,
                                   prices_[first.label].begin(), least.begin(),
                                   [](std::uint8_t a, std::uint8_t b) { return std::min(a, b); });
                });
            }
        }
    }

    const nfa* automaton_;
    std::size_t labels_;
    std::size_t codes_;
    scratch_vector<code_prices> prices_;
    scratch_vector<std::uint8_t> deletions_;
    scratch_vector<std::uint8_t> samples_;
    code_prices kinds_{};
    std::pair<std::size_t, std::size_t> seen_{255, 0};
    std::size_t wall_ = 256;
    std::size_t holds_up_to_ = 0;
    /// The sum of the rewards, the limit with those, and how far rounding may move a sum.
    double rewards_ = 0;
    double budget_ = 0;
    double margin_ = 0;
    double unit_ = 1;
    int bound_ = 0;
    std::array<int, 2> opens_{};
    int mismatch_ = 0;
    int least_insertion_ = 0;
    int paid_insertion_ = 0;
    int least_deletion_ = 0;
    int dearest_ = 0;
    bool usable_ = false;
    bool swaps_ = false;
    bool exact_ = false;
    bool uniform_ = false;
    bool counts_edits_ = false;
    contexts last_contexts_ = assertion::always;
};

} // namespace nearmatch::detail
