// What `repair` prints without --json.
#pragma once

#include "cli/arguments/request.hpp"
#include "cli/bridge/matcher.hpp"
#include "cli/input/records.hpp"

#include <cstddef>
#include <string_view>

namespace cli {

class repair_printer {
public:
    repair_printer(const request& asked, const source& texts) : asked_(&asked), texts_(&texts) {}

    /// The alternative of this rank, from 0, for a record. Its offsets are those that users count.
    void print(std::size_t index, const repaired& result, std::size_t rank);
    /// One of several records has no repair. It is printed as it was, so that the file loses none.
    void print_unrepaired(std::size_t index);

    [[nodiscard]] bool left_some() const { return left_some_; }

private:
    /// With `as_saved` it has the file's encoding, unless it goes to a terminal.
    void write(std::string_view text, bool as_saved);

    const request* asked_;
    const source* texts_;
    bool begun_ = false;
    bool line_is_open_ = false;
    bool left_some_ = false;
};

} // namespace cli
