#pragma once

#include "cli/output/output.hpp"
#include "cli/patterns/pattern_flags.hpp"

namespace cli {

/// The records of a sequence file, or the lines of a text that are not blank, as they are compared.
class word_list {
public:
    word_list(const pattern_flags& asked, const std::string& path);

    [[nodiscard]] const std::vector<std::string>& words() const { return words_; }
    /// The first word that is listed a second time, or null.
    [[nodiscard]] const std::string* first_duplicate() const;

    /// Two different entries that have these words.
    [[nodiscard]] std::array<std::size_t, 2> entries_of(const std::string& first,
                                                        const std::string& second) const;
    /// The name of its record, or its file and line.
    [[nodiscard]] std::string name(std::size_t entry) const;
    /// The keys that name two entries.
    [[nodiscard]] std::vector<field> keys(std::array<std::size_t, 2> entries) const;

private:
    std::string file_;
    std::vector<std::string> words_;
    /// One of these two has an element for each word.
    std::vector<std::string> records_;
    std::vector<std::size_t> lines_;
};

} // namespace cli
