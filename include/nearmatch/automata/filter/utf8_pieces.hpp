// The pieces of piece_choice.hpp as UTF-8. Coding a text beyond ASCII takes many times as long as
// a scan for pieces, so this scan goes first, and only the text around its hits is coded.
#pragma once

#include <nearmatch/automata/filter/piece_choice.hpp>

namespace nearmatch::detail {

template <class = lazy>
class utf8_pieces {
public:
    /// The pieces hold for symbols that the text has not shown yet only if the policy asks no more
    /// than whether two are equal.
    utf8_pieces(const price_table<double>& prices, const counter_problem<>& problem,
                const piece_choice<>& pieces)
        : classes_(prices.pattern().classes),
          reach_(widest_symbol<char> * (problem.longest().value_or(0) + 1)) {
        const class_source<double>& source = prices.source();
        usable_ =
            problem.longest() && source.knows_classes && !prices.insertions.per_symbol &&
            source.special().empty() && !source.equal(0, 1) &&
            std::min(source.pair(0, 1), source.swap) >= problem.cheapest_edit() * problem.unit();
        for (const piece_choice<>::chosen_piece& each : pieces.chosen()) {
            usable_ = usable_ && add(each);
        }
    }

    /// Lists stretches of the bytes, in order and apart, within which all their matches lie.
    /// Returns false if those would be much of the text.
    bool find(span<const std::uint8_t> bytes, scratch_vector<begin_range>& stretches,
              const workspace& work) const {
        return usable_ && find_stretches(tables_, bytes, 2 * reach_, reach_, stretches, work);
    }

private:
    /// A string of bytes, with a choice in each place.
    using spelling = std::array<std::string, piece_tables::widest>;

    void add(const spelling& places, std::size_t size, std::size_t lead) {
        tables_.add(size, {0, lead}, 256, [&](std::size_t place, std::size_t byte) {
            return places[place].find(static_cast<char>(byte)) != std::string::npos;
        });
    }

    static std::size_t spell(char32_t symbol, spelling& places, std::size_t at) {
        std::string bytes;
        append_utf8(bytes, symbol);
        for (std::size_t k = 0; k < bytes.size() && at + k < places.size(); ++k) {
            places[at + k] += bytes[k];
        }
        return bytes.size();
    }

    /// A piece ends before its first wide class. Returns false if nothing is left of it.
    bool add(const piece_choice<>::chosen_piece& piece) {
        spelling places;
        std::size_t size = 0;
        for (std::size_t k = piece.touches ? 1 : 0; k < piece.width && size < places.size(); ++k) {
            const std::size_t label = piece.labels >> 8 * k & 0xFFU;
            if (label >= classes_.size() || classes_[label].members.empty() ||
                classes_[label].members.size() > 16 ||
                ranges_of(classes_[label].members).back().last > 0x10FFFF) {
                break;
            }
            spelling scratch;
            const std::size_t width = spell(classes_[label].typical, scratch, 0);
            for_each_member(classes_[label].members, [&](char32_t member) {
                // One of another width, as case folding brings them, is a piece by itself.
                spelling alone;
                if (const std::size_t own = spell(member, alone, 0); own == width) {
                    spell(member, places, size);
                } else {
                    add(alone, own, reach_);
                }
            });
            size = std::min(size + width, places.size());
        }
        add(places, size, widest_symbol<char> * (piece.before.most + 1));
        return size > 0;
    }

    span<const symbol_class> classes_;
    /// More bytes than a match can have.
    std::size_t reach_;
    piece_tables tables_;
    bool usable_ = false;
};

} // namespace nearmatch::detail
