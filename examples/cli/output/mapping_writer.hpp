// Writes SAM or PAF. The header of SAM names every reference, and a row says whether it is the best
// of its query. So rows wait, on disk if they are many, until both are known.
#pragma once

#include "cli/input/records.hpp"
#include "cli/output/output.hpp"

#include <cstdio>
#include <map>
#include <unordered_set>

namespace cli {

class mapping_writer {
public:
    explicit mapping_writer(mapping_format format) : format_(format) {}

    /// Throws `failure` unless the source holds sequences. A string must be of nucleotides, unless
    /// it stands `beside_sequences`.
    static void require_sequences(const source& from, bool given_in_place, bool beside_sequences);

    /// They must come before the first `settle`.
    void add_references(std::span<const record> references);
    /// Once for each query. Throws `failure` if SAM would have two of its name.
    void add_query(const record& query);
    /// The index tells the queries apart. A `reverse` alignment is with the reverse complement of
    /// the reference, and counts along that.
    void add(std::size_t query_index, const record& query, const record& reference,
             nm::alignment<number> aligned, bool reverse);
    /// Notes a further place of a query that gets no row. If it is as cheap as the best, that is a
    /// tie.
    void add_rival(std::size_t query_index, number cost);
    void add_unmapped(const record& query);
    /// Forgets the rows that wait.
    void drop_rows();
    /// Prints the rows that wait. No more may come for their queries.
    void settle();

private:
    /// Each row waits as a secondary one. The best of a query has its other form here.
    struct best_row {
        number cost;
        std::size_t index;
        std::string text;
    };

    void begin();
    void keep(std::string_view row);

    mapping_format format_;
    bool begun_ = false;
    std::unordered_set<std::string> references_;
    std::unordered_set<std::string> queries_;
    std::string waiting_;
    std::unique_ptr<std::FILE, int (*)(std::FILE*)> overflow_{nullptr, std::fclose};
    std::size_t rows_ = 0;
    std::map<std::size_t, best_row> best_;
    /// By query, the least cost of a place other than that of its best row.
    std::map<std::size_t, number> rivals_;
};

} // namespace cli
