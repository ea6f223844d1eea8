// Real JSON documents with seeded, everyday damage.
#pragma once

#include <nlohmann/json.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <random>
#include <string>
#include <vector>

namespace bench {

using json = nlohmann::ordered_json;

/// Those up to `inner_quotes` can occur at every place.
enum class damage : std::uint8_t {
    trailing_commas,
    missing_commas,
    single_quotes,
    typographic_quotes,
    bare_keys,
    comments,
    python_words,
    raw_newlines,
    inner_quotes,
    fence,
    cut_off,
    missing_bracket,
    mixed
};

inline constexpr std::array damage_names{"trailing commas",
                                         "missing commas",
                                         "single quotes",
                                         "typographic quotes",
                                         "bare keys",
                                         "comments",
                                         "Python's words",
                                         "raw newlines",
                                         "unescaped quotes",
                                         "a fence in prose",
                                         "cut off",
                                         "a missing bracket",
                                         "mixed"};

struct damaged {
    std::string text;
    json intended;
    /// If the text is cut off: how many values that are no containers it has whole.
    std::optional<std::size_t> whole_values;

    /// Of a text that is cut off, that asks for its whole values and at most one more.
    [[nodiscard]] bool is_restored_by(const std::string& repaired) const;
};

/// Parts of 300 to 2,000 bytes of the JSON files under these folders.
std::vector<json> documents_in(const std::vector<std::string>& folders, std::size_t count,
                               std::mt19937_64& random);

/// Nothing if the document has no place for that damage.
std::optional<damaged> with_damage(const json& document, damage kind, bool everywhere,
                                   std::mt19937_64& random);

} // namespace bench
