// What `distance`, `align` and `repair` print.
#pragma once

#include "cli/bridge/matcher.hpp"
#include "cli/commands/commands.hpp"
#include "cli/commands/operand_pair.hpp"
#include "cli/output/mapping_writer.hpp"
#include "cli/output/repair_output.hpp"

namespace cli {

/// A pattern and a strand of a text, among the records at hand.
struct record_pair {
    std::size_t p;
    std::size_t t;
    bool reverse = false;
    /// Another place is known to be as cheap.
    bool tied = false;
};

class pair_printer {
public:
    pair_printer(const request& asked, const operand_pair& operands);

    /// Call this for each batch, with the number of texts that were in the one before too.
    void begin_batch(std::size_t known_texts);
    void print_distance(record_pair pair, std::optional<number> cost);
    /// The results have the offsets of the spellings.
    void print_alignments(record_pair pair, repair_list& all);
    /// The pattern has met all its texts.
    void end_pattern(std::size_t p);

    void finish();

    [[nodiscard]] exit_status status() const {
        return repairs_.left_some() ? nothing_found : status_;
    }

private:
    /// `drawn` has the rows of the layout, unless the output is JSON.
    void print_alignment(record_pair pair, const repaired& result, const std::string& drawn) const;
    /// Gives it the offsets that users count, and its strings.
    void to_users_terms(record_pair pair, repaired& result) const;
    void explain_no_answer(record_pair pair) const;
    /// `spelled` has the offsets of the spellings.
    [[nodiscard]] std::string rows(record_pair pair, const nm::alignment<number>& spelled) const;

    const request* asked_;
    const operand_pair* operands_;
    /// A text before a language counts as one.
    bool two_languages_;
    repair_printer repairs_;
    std::optional<mapping_writer> mappings_;
    /// Whether the pattern at hand has had a row of SAM or PAF.
    bool mapped_ = false;
    exit_status status_ = nothing_found;
};

} // namespace cli
