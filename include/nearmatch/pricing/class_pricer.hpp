// The prices of edits between classes of symbols. Automata, grammars and pairs of languages fill
// their tables from it.
//
// A class costs what its cheapest member costs. The policy's `cheapest_pair` finds that member if
// there is one; otherwise the members are tried, up to a limit.
#pragma once

#include <nearmatch/core/symbol_class.hpp>
#include <nearmatch/pricing/gap_prices.hpp>
#include <nearmatch/pricing/price_source.hpp>

namespace nearmatch::detail {

/// Tries the members of classes one by one, for policies that know no better way.
class member_trial {
public:
    explicit member_trial(workspace& work, std::uint64_t limit = std::uint64_t{1} << 28U)
        : work_(&work), limit_(limit) {}

    template <class Visit>
    void for_each(const symbol_set& members, Visit visit) {
        const symbol_set tried = tried_of(members);
        expect(members, 1);
        spent_ += tried.size();
        for_each_member(tried, visit);
        work_->report(static_cast<std::size_t>(tried.size()), 0, 1);
    }

    /// Throws if the limit does not allow so many rounds through the members.
    template <class = lazy>
    void expect(const symbol_set& members, std::uint64_t rounds) const {
        if (spent_ + rounds * tried_of(members).size() > limit_) {
            throw limit_error("pricing the pattern's classes takes more than the limit of " +
                              std::to_string(limit_) +
                              " tries; give the substitution policy a member cheapest_pair");
        }
    }

private:
    /// A class as wide as `.` is tried only as far as text has symbols.
    template <class = lazy>
    static symbol_set tried_of(const symbol_set& members) {
        return members.size() <= 2 * std::uint64_t{invalid_byte(0)}
                   ? members
                   : members & symbol_set::range(0, invalid_byte(0xFF));
    }

    workspace* work_;
    std::uint64_t limit_;
    std::uint64_t spent_ = 0;
};

/// The least price among the members of a class, and a member that has it.
template <class Number>
struct class_price {
    Number cost = infinity<Number>();
    char32_t member = 0;
};

/// The least price among the pairs of members of two classes, and a pair that has it.
template <class Number>
struct pair_price {
    Number cost = infinity<Number>();
    symbol_pair members;
};

/// The size of a finite floating-point price, and 0 for any other.
template <class Number>
double magnitude_of([[maybe_unused]] const Number& price) {
    if constexpr (std::floating_point<Number>) {
        if (is_finite(price)) {
            const auto size = static_cast<double>(std::abs(price));
            return size <= 1e280
                       ? size
                       : throw overflow_error(
                             "sums of these costs could overflow their floating-point type");
        }
    }
    return 0;
}

template <class Number>
class class_pricer {
public:
    /// Serves texts and members of up to so many symbols. The source must outlive the pricer.
    class_pricer(const class_source<Number>& source, std::size_t longest_text,
                 std::size_t longest_member, workspace& work)
        : insertions(source, gap_side::insertion, longest_text, work),
          deletions(source, gap_side::deletion, longest_member, work), source_(&source),
          trial_(work) {}

    gap_prices<Number> insertions;
    gap_prices<Number> deletions;

    [[nodiscard]] const class_source<Number>& source() const { return *source_; }

    /// Whether the policies declare that no text symbol can bring a negative price.
    [[nodiscard]] bool promises_non_negative() const {
        if (insertions.per_symbol) {
            return source_->non_negative && source_->insertions.declared.non_negative;
        }
        bool promised = source_->non_negative;
        for (std::size_t line = 0; line < insertions.opens.size(); ++line) {
            const Number extend = insertions.extend(0, line);
            promised =
                promised && !(extend < Number{}) && !(insertions.opens[line] + extend < Number{});
        }
        return promised;
    }

    /// Throws `symbol_error`, with the offset, for a text symbol that has no price.
    void require_known(char32_t symbol, std::size_t offset) const {
        if (!source_->accepts(symbol)) {
            refuse_symbol(printable(symbol), offset, "text");
        }
    }

    /// Prices a class of the pattern against the text symbol b.
    class_price<Number> pair(const symbol_class& from, char32_t b) {
        class_price<Number> best{infinity<Number>(), from.typical};
        bool accepted = false;
        const auto consider = [&](char32_t a) {
            if (source_->accepts(a)) {
                accepted = true;
                if (Number price = source_->pair(a, b); price < best.cost) {
                    best = {std::move(price), a};
                }
            }
        };
        if (from.members.contains(b)) {
            consider(b);
        }
        consider(from.typical);
        if (!unbeatable(best.cost) && from.members.size() > 1) {
            if (source_->knows_classes) {
                consider(source_->cheapest_pair(from.members, b).first);
            } else {
                trial_.for_each(from.members, consider);
            }
        }
        if (!accepted) {
            refuse_symbol(printable(from.typical), from.offset, "pattern");
        }
        if (source_->non_negative && best.cost < Number{}) {
            throw cost_error("the substitution is declared non-negative but is negative");
        }
        return best;
    }

    /// The member of a class that can swap places with the text symbol b. `cheapest` is that of
    /// their pair.
    [[nodiscard]] std::optional<char32_t> equal_member(const symbol_class& from, char32_t cheapest,
                                                       char32_t b) const {
        const char32_t member = from.members.contains(b) && source_->equal(b, b) ? b : cheapest;
        return source_->accepts(member) && source_->equal(member, b) ? std::optional(member)
                                                                     : std::nullopt;
    }

    /// Prices a class of the first language against a class of the second.
    pair_price<Number> pair(const symbol_class& from, const symbol_class& to) {
        pair_price<Number> best;
        bool accepted = false;
        const auto consider = [&](char32_t b) {
            if (!unbeatable(best.cost) && source_->accepts(b)) {
                accepted = true;
                if (class_price<Number> found = pair(from, b); found.cost < best.cost) {
                    best = {std::move(found.cost), {found.member, b}};
                }
            }
        };
        if (to.members.size() > 1 && !from.members.contains(to.typical)) {
            if (const symbol_set common = from.members & to.members; !common.empty()) {
                consider(common.contains(from.typical) ? from.typical : common.sample());
            }
        }
        consider(to.typical);
        if (!unbeatable(best.cost) && to.members.size() > 1) {
            if (source_->knows_classes) {
                consider(source_->cheapest_pair(from.members, to.members).second);
            } else {
                std::uint64_t rounds = 0;
                trial_.for_each(to.members,
                                [&](char32_t b) { rounds += source_->accepts(b) ? 1U : 0U; });
                trial_.expect(from.members, rounds);
                trial_.for_each(to.members, consider);
            }
        }
        if (!accepted) {
            refuse_symbol(printable(to.typical), to.offset, "text");
        }
        return best;
    }

    /// What a class adds to a gap on this line of `insertions` or `deletions`.
    class_price<Number> extend(const gap_prices<Number>& gaps, const symbol_class& from,
                               std::size_t line) {
        class_price<Number> best{gaps.extend(from.typical, line), from.typical};
        if (gaps.per_symbol) {
            const symbol_set special = source_->special_in_gaps(
                &gaps == &insertions ? gap_side::insertion : gap_side::deletion);
            const symbol_set plain = from.members - special;
            trial_.for_each((from.members & special) | (plain.empty() ? plain : plain.sample()),
                            [&](char32_t member) {
                                if (Number price = gaps.extend(member, line); price < best.cost) {
                                    best = {std::move(price), member};
                                }
                            });
        }
        return best;
    }

private:
    [[nodiscard]] bool unbeatable(const Number& cost) const {
        return source_->non_negative && !(Number{} < cost);
    }

    const class_source<Number>* source_;
    member_trial trial_;
};

} // namespace nearmatch::detail
