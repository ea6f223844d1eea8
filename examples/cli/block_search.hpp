#pragma once

#include "matcher.hpp"
#include "records.hpp"
#include "report.hpp"
#include "request.hpp"
#include "symbols.hpp"

#include <array>
#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

/// A fault in a file, whose message begins with the line or record and lacks the file's name.
class place_failure : public failure {
public:
    using failure::failure;
};

/// Searches many lines, or many records, in one call of the library, and selects among them.
class block_search {
public:
    block_search(const request& asked, const matcher_factory& make_matcher, bool sequences,
                 report& out);

    /// The next lines of a file, each ending in LF, of which `before` have gone before. Returns how
    /// many there are, if the report needs to know.
    std::size_t search_lines(std::string_view lines, std::size_t before);
    void search_records(std::span<const record> records);

private:
    class strand;

    /// `spelled` has a line for each of the originals, or without them is the text itself.
    std::size_t search(std::string_view spelled, std::span<const record> originals,
                       std::size_t before);
    std::size_t select(std::string_view spelled, std::span<const record> originals,
                       std::size_t before);
    /// Searches both strands, under a bound that it may lower to `cap`.
    std::array<strand, 2> search_strands(std::string_view spelled, number& cap) const;
    /// Puts the findings of a line in the order of the output, and keeps those that --top does.
    void arrange(std::vector<finding>& findings, std::size_t size) const;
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
};

} // namespace cli
