// What `search` prints.
#pragma once

#include "cli/bridge/matcher.hpp"
#include "cli/input/records.hpp"
#include "cli/output/context_lines.hpp"
#include "cli/output/mapping_writer.hpp"
#include "cli/output/output.hpp"
#include "cli/patterns/pattern_flags.hpp"

namespace cli {

/// A match, with offsets in the spelling of its own strand.
struct finding : occurrence {
    bool reverse;
};

/// A line or a record that is selected.
struct selection {
    field place = {};
    spelled_text text = spelled_text();
    /// Set only under --both-strands.
    spelled_text reverse = spelled_text();
    /// What its cheapest substring costs, unless -v selects it.
    number cost;
    /// The ends or the occurrences, where the output shows them.
    std::vector<finding> findings;
    /// Those that --top leaves out of SAM or PAF.
    std::vector<finding> dropped = {};
    /// Null for a line.
    const record* entry = nullptr;
};

class report {
public:
    report(const pattern_flags& asked, const print_flags& shown, bool several_files);

    [[nodiscard]] bool prints_lines() const { return !flags_.count && !flags_.names_only(); }
    /// Whether there is a line of output for each match, not for each line.
    [[nodiscard]] bool lists_matches(bool sequences) const;
    /// Whether the occurrences are needed, to list or to colour them.
    [[nodiscard]] bool shows_occurrences(bool sequences) const;
    [[nodiscard]] bool shows_line_numbers() const;
    /// Whether no further line or record of the file is to be selected.
    [[nodiscard]] bool has_selected_enough() const;
    /// Whether the rest of the file can change nothing.
    [[nodiscard]] bool has_enough() const;

    /// Under --best, the least cost so far.
    [[nodiscard]] std::optional<number> least() const { return least_; }

    [[nodiscard]] bool any() const { return any_; }
    /// In the current file, if `pass` is told of them.
    [[nodiscard]] std::size_t lines_read() const { return files_.back().lines; }

    void begin_file(const std::string& name);
    /// The block must stay while its lines are added or passed.
    void begin_lines(const line_block& block);
    /// Takes `count` lines of the block that are not selected.
    void pass(std::string_view lines, std::size_t count);
    /// SAM lists them all, whether they match or not.
    void add_references(std::span<const record> records);
    void add(const selection& chosen, const searcher& verbs);
    /// Prints what is certain, which under --best is nothing.
    void flush();
    /// A file that could not be read whole has no count.
    void end_file(bool whole);
    /// Returns whether anything was selected.
    bool finish();

private:
    struct file {
        std::string name;
        std::size_t count = 0;
        std::string output = {};
        bool whole = false;
        std::size_t lines = 0;
        /// A NUL byte has been seen, and the lines from its block on are not printed.
        bool binary = false;
        bool binary_matches = false;
    };

    [[nodiscard]] std::string painted(std::string_view style, std::string_view text) const;

    /// The mark is `:` for a line that is selected, and `-` for one of context.
    [[nodiscard]] std::string name_prefix(const file& in, char mark) const;
    [[nodiscard]] std::string line_prefix(std::size_t line, std::size_t offset, char mark) const;
    /// For a line or record, or for its part from a byte on.
    [[nodiscard]] std::string prefix(const selection& chosen, std::size_t offset,
                                     number cost) const;
    void add_context(const context_lines::line& line);
    [[nodiscard]] std::string marked(const spelled_text& text, const finding& match,
                                     const searcher& verbs) const;
    [[nodiscard]] std::string whole_line(const selection& chosen, const searcher& verbs) const;
    [[nodiscard]] std::string match_line(const selection& chosen, const finding& match,
                                         const searcher& verbs) const;
    void add_mappings(const selection& chosen, const searcher& verbs);
    void print_files();

    const pattern_flags* asked_;
    search_flags flags_;
    bool json_;
    bool names_files_;
    bool colours_;
    /// Those that are not printed yet.
    std::vector<file> files_;
    /// Under --sam and --paf.
    std::optional<mapping_writer> mappings_;
    std::vector<record> queries_;
    context_lines context_;
    const line_block* block_ = nullptr;
    std::optional<number> least_;
    bool any_ = false;
};

} // namespace cli
