// The library's verbs behind interfaces, so that the commands know no type of pattern or of costs.
#pragma once

#include "cli/bridge/call_flags.hpp"

namespace cli {

class cost_model;
class language_operands;
class language_source;
struct pattern_flags;

enum class listing : std::uint8_t {
    occurrences,
    all_ends,
    cheapest_end_per_line,
    any_end_per_line, ///< It may leave the rest of a line unread.
};

struct repaired {
    nm::alignment<number> aligned;
    /// As the request wants it drawn, if it does.
    std::string tree = {};
    /// Their offsets are as those of `aligned`.
    std::vector<nm::found_mistake> mistakes = {};
};

struct repair_list {
    /// There are none beyond the bound.
    std::vector<repaired> found;
    /// If there are none under no bound, the library's message, where it can say why.
    std::string why_none = {};
};

/// The library's verbs for one pattern, under a request's costs, bound and settings.
class comparer {
public:
    comparer() = default;
    comparer(const comparer&) = delete;
    comparer& operator=(const comparer&) = delete;
    virtual ~comparer() = default;

    /// Minus infinity where the cost is unbounded below.
    [[nodiscard]] virtual std::vector<std::optional<number>>
    distances(const std::vector<std::string_view>& texts) const = 0;
    /// The nearest members. Of their strings only a language's `pattern_string` is set; under
    /// --tokens its offsets count words. The gaps of a `reverse` strand lie to the other side.
    [[nodiscard]] virtual repair_list align(std::string_view text, bool reverse) const = 0;
    /// Whether a search finds the pattern in the text at this cost or less. Between two languages
    /// there is none.
    [[nodiscard]] virtual bool occurs(std::string_view /*text*/, number /*cost*/) const {
        return false;
    }
};

/// A match, and which pattern of -f has it.
using occurrence = nm::set_match<number>;

/// The library's search, for one pattern or for those of -f.
class searcher {
public:
    searcher() = default;
    searcher(const searcher&) = delete;
    searcher& operator=(const searcher&) = delete;
    virtual ~searcher() = default;

    /// By line. An end is a match that begins where it ends. `cap` lowers the bound.
    [[nodiscard]] virtual std::vector<occurrence> search(std::string_view lines, listing wanted,
                                                         number cap) const = 0;
    /// The gaps of a `reverse` strand lie to the other side.
    [[nodiscard]] virtual nm::alignment<number>
    align_match(std::string_view line, const occurrence& found, bool reverse) const = 0;
    /// What an empty match at the start of the line costs, if that is within the bound and leaves
    /// out no part of the pattern.
    [[nodiscard]] virtual std::optional<number> empty_cost(std::string_view line) const = 0;
};

/// For a text that is no language.
class matcher : public comparer, public searcher {};

std::shared_ptr<const matcher> string_matcher(std::string_view pattern, const cost_model& model);
std::shared_ptr<const matcher> language_matcher(const language_source& source,
                                                const call_flags& asked, bool sequences);

/// For the patterns of -f: as they are spelled, or compiled.
std::shared_ptr<const searcher> set_searcher(const std::vector<std::string>& patterns,
                                             const cost_model& model);
std::shared_ptr<const searcher> set_searcher(const std::vector<nm::regex>& patterns,
                                             const cost_model& model);

/// Whichever of those suits the pattern of `search`, or those of -f.
std::shared_ptr<const searcher> searcher_of(const pattern_flags& asked,
                                            const language_operands& languages, speller& spell,
                                            bool sequences);

/// Takes the spelling of a pattern that is a string.
using comparer_factory = std::function<std::shared_ptr<const comparer>(std::string_view)>;

/// For a second operand that is a language. They ignore the texts, and set both strings.
comparer_factory language_comparers(const call_flags& asked, const language_operands& languages,
                                    bool sequences);

/// For a language against a file, whose last line end counts only where the language takes it.
/// `file` is the spelling with that end, and must outlive the result.
std::shared_ptr<const comparer> with_optional_line_end(const pattern_flags& asked,
                                                       std::string_view file,
                                                       const comparer_factory& make);

/// Whether an edit leaves a line end at the end of the member, so that the file needs no second.
bool makes_own_line_end(const nm::alignment<number>& aligned);

using block_trace = nm::block_matching<number>;

/// The block edit distance of two spellings. The strings of the alignments stay empty.
block_trace match_blocks(std::string_view pattern, std::string_view text, const cost_model& model,
                         const nm::block_options& rules);

} // namespace cli
