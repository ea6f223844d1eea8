// What `distance`, `align` and `repair` print.
#pragma once

#include "commands.hpp"
#include "mapping_writer.hpp"
#include "matcher.hpp"
#include "operand_pair.hpp"

#include <optional>
#include <vector>

namespace cli {

/// A pattern and a strand of a text, among the records at hand.
struct record_pair {
    std::size_t p;
    std::size_t t;
    bool reverse = false;
};

class pair_printer {
public:
    pair_printer(const request& asked, const operand_pair& operands);

    /// Call this for each batch, with the number of texts that were in the one before too.
    void begin_batch(std::size_t known_texts);
    void print_distance(record_pair pair, std::optional<number> cost);
    /// The results have the offsets of the spellings. There are none beyond the bound.
    void print_alignments(record_pair pair, std::vector<repaired>& results);
    /// The pattern has met all its texts.
    void end_pattern(std::size_t p);

    void finish();

    [[nodiscard]] exit_status status() const { return status_; }

private:
    void print_alignment(record_pair pair, const repaired& result) const;
    void explain_no_answer(record_pair pair) const;
    [[nodiscard]] std::string rows(const nearmatch::alignment<number>& a) const;

    const request* asked_;
    const operand_pair* operands_;
    /// A text before a language counts as one.
    bool two_languages_;
    std::optional<mapping_writer> mappings_;
    /// Whether the pattern at hand has had a row of SAM or PAF.
    bool mapped_ = false;
    exit_status status_ = nothing_found;
};

} // namespace cli
