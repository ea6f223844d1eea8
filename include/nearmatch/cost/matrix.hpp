#pragma once

#include <nearmatch/cost/iupac.hpp>

namespace nearmatch {
namespace detail {

/// Says that a matrix's letters and scores live as long as the program.
struct static_storage {};

} // namespace detail

/// A similarity matrix such as BLOSUM62, as a substitution policy: a pair costs minus its score.
/// Rows are pattern symbols. Copies share their data.
///
/// A letter that the matrix lacks is looked up in its other case. Among nucleotides, U and T stand
/// in for each other. Failing that it counts as X, or in a matrix of nucleotide codes as N. Failing
/// that too, the call throws `symbol_error`.
template <class Score = int>
requires std::is_arithmetic_v<Score> && std::is_signed_v<Score>
class score_matrix {
public:
    /// `scores` holds one row after another. Throws `cost_error` if it is not a square of the
    /// letters, or a letter stands twice.
    score_matrix(std::u32string letters, std::vector<Score> scores) {
        if (letters.empty() || scores.size() != letters.size() * letters.size()) {
            throw cost_error(detail::join_text("a matrix of ", letters.size(),
                                               " letters cannot have ", scores.size(), " scores"));
        }
        for (std::size_t i = 0; i < letters.size(); ++i) {
            if (letters.find(letters[i]) != i) {
                throw cost_error(detail::join_text("the matrix has the letter '",
                                                   detail::printable(letters[i]), "' twice"));
            }
        }
        owner_ = std::make_shared<const storage>(std::move(letters), std::move(scores));
        letters_ = owner_->first;
        scores_ = owner_->second;
        index_ascii();
    }

    /// The built-in matrices use this constructor, which copies nothing.
    constexpr score_matrix(detail::static_storage /*tag*/, std::u32string_view letters,
                           detail::span<const Score> scores)
        : letters_(letters), scores_(scores) {
        index_ascii();
    }

    /// A move copies too, so that the source stays whole.
    score_matrix(const score_matrix&) = default;
    /// Assignment copies too, even from a temporary.
    score_matrix& operator=(const score_matrix&) = default;
    ~score_matrix() = default;

    /// The letters, in the order of the rows and columns.
    [[nodiscard]] std::u32string_view letters() const { return letters_; }
    /// The scores, one row after another.
    [[nodiscard]] std::span<const Score> scores() const { return {scores_.data(), scores_.size()}; }

    /// The similarity of two symbols. Throws `cost_error` if the matrix has none for them.
    [[nodiscard]] Score score(char32_t a, char32_t b) const {
        return scores_[checked_index(a) * letters_.size() + checked_index(b)];
    }

    /// The cost of a pair, which is minus its score.
    auto operator()(char32_t a, char32_t b) const { return cost_of(score(a, b)); }

    /// Whether the symbols are one letter, in whichever case the matrix does not tell apart.
    [[nodiscard]] bool equal(char32_t a, char32_t b) const {
        return a == b ||
               (index(a) == index(b) && (fold_case(a) == fold_case(b) ||
                                         (is_thymine(a) && is_thymine(b) && of_nucleotides())));
    }

    /// Whether the symbol has a score.
    [[nodiscard]] bool accepts(char32_t symbol) const { return index(symbol) != absent; }

    /// The letters, in either case.
    [[nodiscard]] symbol_set special() const {
        return symbol_set::of(letters_) | symbol_set::range(U'A', U'Z') |
               symbol_set::range(U'a', U'z');
    }

    /// A cheapest pair from two classes.
    [[nodiscard]] symbol_pair cheapest_pair(const symbol_set& from, const symbol_set& to) const {
        return cheapest_pair_among(*this, from, to, special());
    }

    /// The lowest cost, which is minus the highest score.
    [[nodiscard]] auto least() const {
        return cost_of(*std::max_element(scores_.begin(), scores_.end()));
    }

    /// The properties that the scores show.
    [[nodiscard]] cost_properties properties() const {
        const std::size_t size = letters_.size();
        bool symmetric = true;
        for (std::size_t a = 0; a < size; ++a) {
            for (std::size_t b = 0; b < a; ++b) {
                symmetric = symmetric && scores_[a * size + b] == scores_[b * size + a];
            }
        }
        return {.non_negative = std::none_of(scores_.begin(), scores_.end(),
                                             [](Score each) { return each > 0; }),
                .symmetric = symmetric};
    }

private:
    using storage = std::pair<std::u32string, std::vector<Score>>;
    static constexpr std::size_t absent = std::u32string_view::npos;

    static auto cost_of(Score value) { return detail::negated<detail::widened<Score>>(value); }

    constexpr void index_ascii() {
        for (std::size_t i = 0; i < letters_.size() && i < 255; ++i) {
            if (letters_[i] < after_ascii_.size()) {
                after_ascii_[letters_[i]] = static_cast<std::uint8_t>(i + 1);
            }
        }
    }

    [[nodiscard]] std::size_t index_in_any_case(char32_t symbol) const {
        std::size_t found = letters_.find(symbol);
        if (found == absent && fold_case(symbol) >= U'a' && fold_case(symbol) <= U'z') {
            found = letters_.find(symbol ^ (U'a' ^ U'A'));
        }
        return found;
    }

    [[nodiscard]] std::size_t index(char32_t symbol) const {
        return symbol < after_ascii_.size() && after_ascii_[symbol] > 0
                   ? after_ascii_[symbol] - std::size_t{1}
                   : search(symbol);
    }

    [[nodiscard]] bool of_nucleotides() const {
        return std::all_of(letters_.begin(), letters_.end(), [](char32_t letter) {
            return detail::nucleotide_bases(letter) != 0 ||
                   std::u32string_view(U"Xx*-").find(letter) < 4;
        });
    }
    static bool is_thymine(char32_t symbol) { return detail::nucleotide_bases(symbol) == 8; }

    [[nodiscard]] NEARMATCH_NOINLINE std::size_t search(char32_t symbol) const {
        std::size_t found = index_in_any_case(symbol);
        const bool nucleotides = found == absent && of_nucleotides();
        if (nucleotides && is_thymine(symbol)) {
            found = index_in_any_case(symbol ^ (U't' ^ U'u'));
        }
        if (found == absent) {
            found = index_in_any_case(U'X');
        }
        // Among amino acids N is asparagine, which stands in for nothing.
        if (found == absent && nucleotides) {
            found = index_in_any_case(U'N');
        }
        return found;
    }

    [[nodiscard]] std::size_t checked_index(char32_t symbol) const {
        const std::size_t found = index(symbol);
        if (found == absent) {
            refuse_letter(symbol);
        }
        return found;
    }

    [[noreturn]] NEARMATCH_NOINLINE static void refuse_letter(char32_t symbol) {
        throw cost_error(
            detail::join_text("the matrix has no letter '", detail::printable(symbol), "'"));
    }

    std::u32string_view letters_;
    detail::span<const Score> scores_;
    std::shared_ptr<const storage> owner_;
    /// For each ASCII letter of the matrix, its index plus 1.
    std::array<std::uint8_t, 128> after_ascii_{};
};

} // namespace nearmatch
