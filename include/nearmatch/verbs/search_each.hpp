// Searches a list of texts. Short texts are laid end to end as lines, so that one pass of the
// filters serves thousands of them.
#pragma once

#include <nearmatch/verbs/search.hpp>

namespace nearmatch {

/// A `match` or a `set_match` in one text of a list. Its offsets count from the start of that text.
template <class Match>
struct listed : Match {
    std::size_t index = 0; ///< The text's place in the list, from 0.

    /// Compares all fields.
    friend bool operator==(const listed&, const listed&) = default;
};

namespace detail {

/// Texts of a list that follow each other, as lines.
template <class Element>
class joined_texts {
public:
    explicit joined_texts(const options& settings)
        : room_(search_planner(settings).joined_texts()) {}

    /// Returns false, and adds nothing, unless the text is short and could be a line.
    bool add(span<const Element> text, bool by_line) {
        if (text.size() > room_ / 16 ||
            (!by_line && symbol_text(text).line_end(0, text.size()) < text.size())) {
            return false;
        }
        starts_.push_back(lines_.size());
        lines_.append(text);
        lines_.push_back(static_cast<Element>('\n'));
        return true;
    }

    [[nodiscard]] bool full() const { return lines_.size() >= room_; }
    [[nodiscard]] std::size_t size() const { return starts_.size(); }
    [[nodiscard]] span<const Element> lines() const { return lines_; }
    [[nodiscard]] std::size_t start(std::size_t k) const {
        return k < size() ? starts_[k] : lines_.size();
    }
    [[nodiscard]] span<const Element> text(std::size_t k) const {
        return lines().subspan(start(k), start(k + 1) - 1 - start(k));
    }

    void clear() {
        lines_.clear();
        starts_.clear();
    }

private:
    std::size_t room_;
    heap_vector<Element> lines_;
    heap_vector<std::size_t> starts_;
};

struct search_each_verb : required_bound {
    template <class Pattern, class Texts>
    static constexpr bool accepts = requires {
        requires std::ranges::input_range<Texts>;
        requires searchable<Pattern, std::ranges::range_reference_t<Texts>>;
    };

    template <class Pattern, class Texts, class Bound, class Costs>
    static auto run(Pattern& pattern, Texts& texts, const Bound& max_cost, const Costs& costs,
                    const options& settings) {
        using text_type = std::ranges::range_reference_t<Texts&>;
        using element = element_t<text_type>;
        using found = match_of<Pattern, cost_for<Pattern, text_type, Costs>>;
        constexpr bool joins =
            numeric_element<element> && !std::same_as<element, bool> &&
            (std::integral<element> || raw_byte<element>)&&!grammar_pattern<Pattern>;
        constexpr search_request request{search_goal::occurrences, true};
        const auto& form = engine_form(pattern);
        std::vector<listed<found>> results;
        std::size_t index = 0;

        workspace work(settings);
        running_search<Pattern, element, Costs> each(form, max_cost, costs, request, work);
        const auto search_alone = [&](span<const element> text) {
            try {
                each.search.advance(text, 0, true, [&](const found& one) {
                    results.push_back({one, index});
                });
            } catch (const symbol_error& fault) {
                throw symbol_error(std::string(fault.what()) + " at index " + std::to_string(index),
                                   fault.offset());
            }
            work.report(64 + text.size(), 0, 1);
            ++index;
        };
        if constexpr (joins) {
            options by_line = settings;
            by_line.by_line = true;
            by_line.scratch = nullptr;
            workspace in_lines(by_line, &work);
            running_search<Pattern, element, Costs> all(form, max_cost, costs, request, in_lines);
            joined_texts<element> joined(settings);
            const auto flush = [&] {
                std::size_t k = 0;
                try {
                    all.search.advance(joined.lines(), 0, true, [&](found one) {
                        while (joined.start(k + 1) <= one.begin) {
                            ++k;
                        }
                        one.begin -= joined.start(k);
                        one.end -= joined.start(k);
                        results.push_back({std::move(one), index + k});
                    });
                } catch (const symbol_error&) {
                    // Alone, the text has an error that names its own offset.
                    for (k = 0; k < joined.size(); ++k) {
                        search_alone(joined.text(k));
                    }
                    throw;
                }
                index += joined.size();
                joined.clear();
            };
            for (auto&& text : texts) {
                const auto held = entry_elements(text);
                if (!joined.add(held, settings.by_line)) {
                    joined.size() > 0 ? flush() : void();
                    search_alone(held);
                } else if (joined.full()) {
                    flush();
                }
            }
            flush();
        } else {
            for (auto&& text : texts) {
                search_alone(entry_elements(text));
            }
        }
        return results;
    }
};

} // namespace detail

/// `search_each(pattern, texts, max_cost, [costs], [options])`: the results of `search` in each of
/// a range of texts, in their order, as one `std::vector` of `listed` matches. It is far faster
/// than a loop over short texts, and reads the range just once.
inline constexpr detail::verb<detail::search_each_verb> search_each{};

} // namespace nearmatch
