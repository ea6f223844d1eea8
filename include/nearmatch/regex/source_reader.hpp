#pragma once

#include <nearmatch/core/source_cursor.hpp>
#include <nearmatch/render/excerpt.hpp>

namespace nearmatch::detail {

/// A cursor over the symbols of a pattern's source.
class source_reader : public source_cursor {
public:
    template <text_unit Unit>
    explicit source_reader(span<const Unit> source) : source_cursor(to_symbols(source)) {
        for_each_symbol(source, [&](char32_t, std::size_t offset) { offsets_.push_back(offset); });
        offsets_.push_back(source.size());
    }

    [[nodiscard]] std::size_t offset_of(std::size_t position) const { return offsets_[position]; }

    [[noreturn]] void fail(const std::string& cause, std::size_t position) const {
        const std::string place = " (offset " + std::to_string(offsets_[position]) + ")";
        throw pattern_error(fault_in(whole(), position, cause + place), offsets_[position]);
    }

private:
    std::vector<std::size_t> offsets_;
};

} // namespace nearmatch::detail
