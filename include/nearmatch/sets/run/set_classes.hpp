// Finds the index of a set that suits a text's prices, and the class of each of its codes there.
#pragma once

#include <nearmatch/search/symbol_text.hpp>
#include <nearmatch/sets/filter/filter_cache.hpp>

namespace nearmatch::detail {

struct set_classes {
    std::shared_ptr<const set_filter<>> filter;
    scratch_vector<std::uint8_t> by_code;
    /// The index serves lines of up to so many symbols.
    std::size_t longest;
};

/// The text has so many symbols.
template <class Lazy = lazy>
set_classes classify_for_set(const probe_list& set, const filter_cache<Lazy>& filters,
                             const letter_prices& prices, double limit, std::size_t symbols,
                             workspace& work) {
    free_letters free(&work);
    scratch_vector<std::uint8_t> classes(&work);
    const lazily<Lazy, edit_terms<>> terms(set, prices, limit, symbols, free, work);
    auto filter = filters.get(set, terms, set_planner(work.settings()), free, classes);
    return {std::move(filter), std::move(classes),
            prices.source->insertions.by_length ? symbols : ~std::size_t{0}};
}

/// The classes of the bytes that earlier windows have shown. A window of just those needs no
/// encoder, and asks the policy nothing.
///
/// Line k of a window lies in [offsets[k], offsets[k + 1] - 1) of the text, and in
/// [starts[k], starts[k + 1]) of its codes.
template <class = lazy>
class byte_classes {
public:
    explicit byte_classes(workspace& work)
        : classes_{nullptr, scratch_vector<std::uint8_t>(256, &work), 0}, codes_(&work) {}

    [[nodiscard]] const set_classes& classes() const { return classes_; }

    /// If it knows all bytes of the lines, returns them as codes and appends to `starts`.
    std::optional<code_view> encode(const symbol_text& text, span<const std::size_t> offsets,
                                    scratch_vector<std::size_t>& starts) {
        if (!classes_.filter || offsets.back() - 1 - offsets[0] > classes_.longest) {
            return std::nullopt;
        }
        codes_.clear();
        for (std::size_t k = 0; k + 1 < offsets.size(); ++k) {
            codes_.append(text.bytes(offsets[k]), offsets[k + 1] - 1 - offsets[k]);
            starts.push_back(codes_.size());
        }
        unsigned known = 1;
        for (const std::uint8_t each : codes_) {
            known &= known_[each];
        }
        starts.resize(known != 0 ? starts.size() : 1);
        return known != 0 ? std::optional(code_view(codes_.data(), codes_.size())) : std::nullopt;
    }

    void learn(const set_classes& found, const symbol_text& text, span<const std::size_t> offsets,
               span<const std::size_t> starts, code_view codes) {
        if (!text.is_bytes()) {
            return;
        }
        if (found.filter != classes_.filter) {
            classes_.filter = found.filter;
            known_ = {};
        }
        classes_.longest = found.longest;
        const std::size_t plain = text.is_utf8() ? 128 : 256;
        for (std::size_t k = 0; k + 1 < offsets.size(); ++k) {
            // The bytes of a line are its symbols up to the first beyond ASCII.
            const std::uint8_t* byte = text.bytes(offsets[k]);
            for (std::size_t at = starts[k]; at < starts[k + 1] && *byte < plain; ++at, ++byte) {
                if (known_[*byte] == 0) {
                    known_[*byte] = 1;
                    classes_.by_code[*byte] = found.by_code[codes[at]];
                }
            }
        }
    }

private:
    set_classes classes_;
    std::array<std::uint8_t, 256> known_{};
    scratch_vector<std::uint8_t> codes_;
};

} // namespace nearmatch::detail
