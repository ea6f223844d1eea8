// The bound on the size of a table, which is also one on the time to fill it.
#pragma once

#include <nearmatch/core/workspace.hpp>

namespace nearmatch::detail {

/// A table has no room for what a text needs. It is then of no further use.
class table_full : public error {
public:
    table_full() : error("a table of stacks is full") {}
};

/// Sizes count in cells. A cell takes about 16 bytes, and a few tens of nanoseconds to work out.
struct table_room {
    static constexpr std::size_t cell_bytes = 16;

    void take(std::size_t cells) {
        used += cells;
        if (used > most) {
            throw table_full();
        }
        work->report(32 * cells, used, most);
    }

    std::size_t used = 0;
    /// The limit and the workspace are those of the call that has borrowed the table.
    std::size_t most = 0;
    workspace* work = nullptr;
};

} // namespace nearmatch::detail
