// The pieces of piece_choice.hpp as UTF-8. Coding a text beyond ASCII takes many times as long as
// a scan for pieces, so this scan goes first, and only the text around its hits is coded.
#pragma once

#include <nearmatch/search/filter/piece_choice.hpp>

namespace nearmatch::detail {

template <class = lazy>
class utf8_pieces : public metered {
public:
    /// The pieces hold for symbols that the text has not shown yet only if the policy asks no more
    /// than whether two are equal.
    utf8_pieces(const pattern_facts& facts, const relaxed_prices<>& prices,
                const piece_choice<>& pieces)
        : facts_(&facts), reach_(widest_symbol<char> * (prices.longest().value_or(0) + 1)),
          labels_(facts.deleted.size()) {
        const double unequal = facts.unequal();
        usable_ = prices.longest() && unequal >= 0 &&
                  (unequal > facts.limit || unequal >= prices.cost_of(prices.least_mismatch()));
        for (const piece_choice<>::chosen_piece& each : pieces.chosen()) {
            usable_ = usable_ && add(each);
        }
    }

    /// Lists stretches of the bytes, in order and apart, within which all their matches lie.
    /// Returns false if those would be much of the text.
    bool find(span<const std::uint8_t> bytes, scratch_vector<begin_range>& stretches,
              const workspace& work) const {
        if (!usable_ || !find_stretches(tables_, bytes, 2 * reach_, reach_, stretches, work)) {
            return false;
        }
        work.note(stage::utf8_pieces);
        return true;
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
            const std::u32string members = label < labels_ ? facts_->members(label) : U"";
            if (members.empty()) {
                break;
            }
            spelling scratch;
            const std::size_t width = spell(members[0], scratch, 0);
            for (const char32_t member : members) {
                // One of another width, as case folding brings them, is a piece by itself.
                spelling alone;
                if (const std::size_t own = spell(member, alone, 0); own == width) {
                    spell(member, places, size);
                } else {
                    add(alone, own, reach_);
                }
            }
            size = std::min(size + width, places.size());
        }
        add(places, size, widest_symbol<char> * (piece.before.most + 1));
        return size > 0;
    }

    const pattern_facts* facts_;
    /// More bytes than a match can have.
    std::size_t reach_;
    std::size_t labels_;
    bool usable_ = false;
    piece_tables tables_;
};

} // namespace nearmatch::detail
