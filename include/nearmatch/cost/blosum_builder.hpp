// Builds a BLOSUM matrix from blocks of aligned sequences (Henikoff and Henikoff, 1992).
//
// Every two sequences of a block give one pair of letters per column. With q(a, b) the share of
// ordered pairs that are (a, b), and p(a) the sum of q(a, b) over b, the score in half bits is
//
//     s(a, b) = 2 log2( q(a, b) / (p(a) p(b)) ).
//
// Clustering keeps close relatives from swamping the counts. Sequences that are linked by a chain
// of at least the given identity form a cluster. Pairs within a cluster are not counted, and each
// cluster weighs as one sequence. BLOSUM62 is named after its identity of 62%.
#pragma once

#include <nearmatch/cost/matrix.hpp>

#include <map>
#include <numeric>

namespace nearmatch {

/// The members of `blosum_builder`.
template <class Builder>
class blosum_counts {
    template <class Key>
    using map = detail::lazily<Builder, std::map<Key, double>>;
    template <class T>
    using list = detail::lazily<Builder, std::vector<T>>;

public:
    /// Counts every pair of sequences.
    blosum_counts() = default;

    /// Clusters sequences with at least this share of equal columns, such as 0.62. Throws
    /// `argument_error` unless it is above 0 and at most 1.
    explicit blosum_counts(double identity) : identity_(identity) {
        if (!(identity > 0 && identity <= 1)) {
            throw argument_error("the identity for clustering must be above 0 and at most 1");
        }
    }

    /// Adds a block: UTF-8 sequences of one length, without gaps. It takes O(s^2 w) for s sequences
    /// of w symbols. Throws `argument_error` if the lengths differ.
    Builder& add(const std::vector<std::string>& block) {
        const list<std::u32string> rows = decoded_rows(block);
        const list<std::size_t> cluster = clusters(rows);
        list<double> members(rows.size());
        for (const std::size_t id : cluster) {
            ++members[id];
        }
        for (std::size_t r = 0; r < rows.size(); ++r) {
            for (std::size_t s = 0; s < r; ++s) {
                if (cluster[r] != cluster[s]) {
                    count(rows[r], rows[s], 1 / (members[cluster[r]] * members[cluster[s]]));
                }
            }
        }
        return static_cast<Builder&>(*this);
    }

    /// The scores in half bits, over the letters that were counted. A pair that was never seen
    /// scores minus infinity, which forbids it. Throws `argument_error` if nothing was counted.
    [[nodiscard]] score_matrix<double> matrix() const {
        if (pairs_.empty()) {
            throw argument_error("the blocks hold no pair of sequences from different clusters");
        }
        map<char32_t> singles;
        double total = 0;
        for (const auto& [pair, weight] : pairs_) {
            singles[pair.first] += weight;
            total += weight;
        }
        std::u32string letters;
        list<double> scores;
        for (const auto& [a, weight_a] : singles) {
            letters += a;
            for (const auto& [b, weight_b] : singles) {
                const auto seen = pairs_.find({a, b});
                scores.push_back(seen == pairs_.end()
                                     ? -detail::infinity<double>()
                                     : 2 * std::log2(seen->second * total / (weight_a * weight_b)));
            }
        }
        return {std::move(letters), std::move(scores)};
    }

    /// The scores as whole numbers, as matrices are published. A pair that was never seen takes
    /// the lowest score of those that were.
    [[nodiscard]] score_matrix<int> rounded_matrix() const {
        const detail::lazily<Builder, score_matrix<double>> exact = matrix();
        auto lowest = detail::infinity<double>();
        for (const double score : exact.scores()) {
            lowest = !detail::is_infinite(score) ? std::min(lowest, score) : lowest;
        }
        list<int> scores;
        for (const double score : exact.scores()) {
            scores.push_back(static_cast<int>(std::lround(std::max(score, lowest))));
        }
        return {std::u32string(exact.letters()), std::move(scores)};
    }

private:
    static list<std::u32string> decoded_rows(const std::vector<std::string>& block) {
        list<std::u32string> rows;
        for (const std::string& text : block) {
            const std::u32string& row = rows.emplace_back(to_symbols(text));
            if (row.size() != rows.front().size()) {
                throw argument_error("sequence " + std::to_string(rows.size()) +
                                     " of the block has " + std::to_string(row.size()) +
                                     " symbols, but the first has " +
                                     std::to_string(rows.front().size()));
            }
        }
        return rows;
    }

    [[nodiscard]] bool related(const std::u32string& a, const std::u32string& b) const {
        double equal = 0;
        for (std::size_t column = 0; column < a.size(); ++column) {
            equal += a[column] == b[column] ? 1 : 0;
        }
        return identity_ && !a.empty() && equal / static_cast<double>(a.size()) >= *identity_;
    }

    /// The number of each row's cluster.
    [[nodiscard]] list<std::size_t> clusters(const list<std::u32string>& rows) const {
        list<std::size_t> cluster(rows.size());
        std::iota(cluster.begin(), cluster.end(), std::size_t{0});
        for (std::size_t r = 0; r < rows.size(); ++r) {
            for (std::size_t s = 0; s < r; ++s) {
                const std::size_t from = cluster[r];
                const std::size_t to = cluster[s];
                if (from != to && related(rows[r], rows[s])) {
                    std::replace(cluster.begin(), cluster.end(), from, to);
                }
            }
        }
        return cluster;
    }

    void count(const std::u32string& a, const std::u32string& b, double weight) {
        for (std::size_t column = 0; column < a.size(); ++column) {
            pairs_[{a[column], b[column]}] += weight;
            pairs_[{b[column], a[column]}] += weight;
        }
    }

    std::optional<double> identity_;
    map<std::pair<char32_t, char32_t>> pairs_;
};

/// Counts the pairs in aligned blocks and turns them into a BLOSUM matrix.
class blosum_builder : public blosum_counts<blosum_builder> {
public:
    using blosum_counts::blosum_counts;
};

} // namespace nearmatch
