#pragma once

#include <nearmatch/core/source_cursor.hpp>
#include <nearmatch/core/symbol_offsets.hpp>
#include <nearmatch/render/excerpt.hpp>

namespace nearmatch::detail {

/// A cursor over the symbols of a pattern's source.
class source_reader : public source_cursor {
public:
    template <text_unit Unit>
    explicit source_reader(span<const Unit> source)
        : source_cursor(to_symbols(source)), offsets_(source) {}

    [[nodiscard]] std::size_t offset_of(std::size_t position) const {
        return offsets_.offset(position);
    }

    [[noreturn]] NEARMATCH_NOINLINE void fail(std::string_view cause, std::size_t position) const {
        const std::size_t offset = offset_of(position);
        throw pattern_error(fault_in(whole(), position, join_text(cause, " (offset ", offset, ")")),
                            offset);
    }

private:
    symbol_offsets offsets_;
};

} // namespace nearmatch::detail
