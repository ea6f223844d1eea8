#pragma once

#include "cli/arguments/request.hpp"
#include "cli/bridge/matcher.hpp"
#include "cli/input/line_blocks.hpp"
#include "cli/input/records.hpp"
#include "cli/output/report.hpp"
#include "cli/patterns/languages.hpp"

#include <map>

namespace cli {

/// A fault in a file, whose message begins with the line or record and lacks the file's name.
class place_failure : public failure {
public:
    using failure::failure;
};

/// Searches many lines, or many records, in one call of the library, and selects among them.
class block_search {
public:
    /// `thymine` is as in `spelling_rules`.
    block_search(const request& asked, const language_operands& languages, bool sequences,
                 char thymine, report& out);

    /// Searches lines that each end in LF, of one file or of several. They must stay until all are
    /// selected from.
    void search_lines(std::string_view lines);
    /// Hands on the next of those lines, which are of the report's current file.
    void select_lines(const line_block& lines);
    void search_records(std::span<const record> records);

private:
    /// The ends or the occurrences in one strand of the block, to be taken line by line.
    struct match_queue {
        [[nodiscard]] std::size_t next_end() const {
            return next < all.size() ? all[next].end : std::string::npos;
        }

        std::vector<occurrence> all;
        bool reverse;
        /// Otherwise they only give the cost of their line.
        bool shown;
        std::size_t next = 0;
    };

    /// Searches `block_`, which has a line for each of the records if there are any.
    void search(std::span<const record> records);
    void search_strands(std::string_view spelled);
    [[nodiscard]] std::size_t next_end() const;
    /// Moves on by a line. If that is selected, it returns its cost and findings.
    std::optional<selection> take_line();
    void hand_on(selection& chosen, std::string_view original);
    /// Puts the findings of a line in the order of the output, and keeps those that --top does.
    void arrange(selection& chosen, std::size_t size) const;
    /// What an empty match at the start of the line costs. Like grep, the tool counts it.
    std::optional<number> empty_cost(std::string_view line);

    const request* asked_;
    bool sequences_;
    report* out_;
    speller spell_;
    std::shared_ptr<const searcher> verbs_;
    /// By the first symbol of the line.
    std::map<std::string, std::optional<number>, std::less<>> empty_costs_;
    /// Whether some lines, or all, begin with an empty match.
    bool may_be_empty_ = false;
    bool always_empty_ = false;
    /// The least that such a match costs in any line.
    number least_empty_ = 0;

    spelled_text block_;
    std::vector<match_queue> queues_;
    /// Where the next line begins in the block's spelling.
    std::size_t position_ = 0;
    /// Whether an empty match may be within the bound of this block.
    bool counts_empty_ = false;
};

} // namespace cli
