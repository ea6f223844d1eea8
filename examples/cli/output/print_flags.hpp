// The flags that say what is printed, and how.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>

namespace cli {

enum class when : std::uint8_t { automatic, always, never };

/// What becomes of a file that has a NUL byte.
enum class binary_files : std::uint8_t { reported, skipped, shown };

enum class listed_files : std::uint8_t { none, matching, others };

/// Most of these are grep's.
struct search_flags {
    /// Whether only the names of files are printed, or nothing.
    [[nodiscard]] bool names_only() const { return names != listed_files::none; }
    [[nodiscard]] bool has_context() const { return before || after; }

    bool all_ends = false;
    bool line_numbers = false;
    bool byte_offsets = false;
    bool show_cost = false;
    bool count = false;
    listed_files names = listed_files::none;
    bool null_after_names = false;
    bool only_matches = false;
    bool invert = false;
    bool best = false;
    bool records = false;
    bool quiet = false;
    bool line_buffered = false;
    std::size_t max_count = std::numeric_limits<std::size_t>::max();
    /// Lines of context.
    std::optional<std::size_t> before;
    std::optional<std::size_t> after;
    binary_files binary = binary_files::reported;
    when file_names = when::automatic;
    when colour = when::automatic;
};

enum class mapping_format : std::uint8_t { none, sam, paf };

struct print_flags {
    search_flags search;
    mapping_format mapping = mapping_format::none;
    bool json = false;
    std::size_t width = 60;
};

} // namespace cli
