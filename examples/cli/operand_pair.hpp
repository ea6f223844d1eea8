// The two operands of a comparison, read and spelled.
#pragma once

#include "output.hpp"
#include "records.hpp"
#include "request.hpp"
#include "symbols.hpp"

#include <nearmatch/strings.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace cli {

struct side {
    source from;
    std::vector<spelled_text> texts = {};

    [[nodiscard]] const std::string& name(std::size_t k) const { return from.records[k].name; }
};

class operand_pair {
public:
    explicit operand_pair(const request& asked);
    operand_pair(const operand_pair&) = delete;
    operand_pair& operator=(const operand_pair&) = delete;

    /// The pairs of records: all against all, or first with first.
    [[nodiscard]] std::size_t size() const {
        return texts.texts.size() * (paired_ ? 1 : patterns.texts.size());
    }
    [[nodiscard]] std::size_t pattern_of(std::size_t pair) const {
        return paired_ ? pair : pair / texts.texts.size();
    }
    [[nodiscard]] std::size_t text_of(std::size_t pair) const { return pair % texts.texts.size(); }

    /// The keys that name the records of sequence files.
    [[nodiscard]] std::vector<field> names(std::size_t p, std::size_t t) const;

    /// Also sets the strings. A language's member stays as it is.
    void to_users_offsets(std::size_t p, std::size_t t, nearmatch::alignment<number>& a) const;

    side patterns;
    side texts;
    bool sequences;

private:
    bool paired_;
    bool language_;
};

} // namespace cli
