// A cost model as the grammar engines see it: the weight of each edit between a terminal and a
// symbol of the text, and the member of the terminal that has it.
#pragma once

#include <nearmatch/grammar/compile/rule_network.hpp>
#include <nearmatch/grammar/input/token_layer.hpp>
#include <nearmatch/pricing/class_pricer.hpp>
#include <nearmatch/pricing/gap_prices.hpp>
#include <nearmatch/pricing/tie_rules.hpp>

namespace nearmatch::detail {

/// The prices of one call, for any list of terminals.
template <class Number>
struct grammar_costs : class_pricer<Number>, tie_rules {
    grammar_costs(const class_source<Number>& source, const rule_network& network,
                  const symbol_set& letter_set, std::size_t text_size, workspace& work)
        : class_pricer<Number>(
              source, text_size,
              static_cast<std::size_t>(std::min<double>(network.longest, endless_gap)), work),
          tie_rules(network, letter_set), mistakes(network.mistakes), readings(network.readings) {}

    span<const compiled_mistake> mistakes;
    span<const look_alike> look_alikes;
    /// Whether the grammar has readings, under which every edit but a known mistake is forbidden.
    bool readings;
    /// No alignment passes a newline, so it needs no price.
    bool by_line = false;
};

/// A gap function counts as one line, on which each symbol costs nothing more.
template <class Number>
std::size_t line_count(const gap_prices<Number>& gaps) {
    return gaps.function ? 1 : gaps.opens.size();
}

/// What a gap of one symbol pays on this line, besides the price of that symbol.
template <class Number>
Number opening(gap_prices<Number>& gaps, std::size_t line) {
    return gaps.function ? gaps.owed(1) : gaps.opens[line];
}

template <class Number>
struct priced_member {
    weight<Number> price;
    char32_t member;
    /// Whether the edit is part of a known mistake.
    bool of_mistake = false;
};

template <class Number>
class terminal_prices {
public:
    using entry = priced_member<Number>;

    terminal_prices(grammar_costs<Number>& costs, heap_vector<symbol_class> terminals,
                    const coded_text& text, workspace& work)
        : costs_(&costs), terminals_(std::move(terminals)), text_(&text),
          insertion_lines_(line_count(costs.insertions)),
          deletion_lines_(line_count(costs.deletions)), pairs_(&work), inserted_(&work),
          deleted_(&work), markers_(&work) {
        negative_deletions_ = !costs.readings && !costs.deletions.growing;
        negative_ = !costs.readings && !costs.insertions.growing;
        for (const symbol_class& terminal : terminals_) {
            markers_.push_back(price_marker(terminal));
            for (std::size_t line = 0; line < deletion_lines_; ++line) {
                deleted_.push_back(read_by(terminal, best_deletion(terminal, line)));
                note_gap(opening(costs.deletions, line), deleted_.back().price.cost,
                         negative_deletions_);
            }
        }
        pairs_.reserve(text.symbols.size() * terminals_.size());
        for (const auto [symbol, offset] : text.symbols) {
            add_row(symbol, offset);
            work.report(64 * terminals_.size(), 0, 1);
        }
        for (const look_alike& each : costs.look_alikes) {
            prefer(each);
        }
    }

    [[nodiscard]] grammar_costs<Number>& costs() const { return *costs_; }
    [[nodiscard]] const coded_text& text() const { return *text_; }
    [[nodiscard]] std::size_t terminals() const { return terminals_.size(); }

    /// The best pair of a text symbol with each terminal.
    [[nodiscard]] const entry* pairs(std::size_t row) const {
        return pairs_.data() + row * terminals_.size();
    }
    /// The prices of inserted and deleted symbols leave out the cost of opening the gap, and all
    /// that a gap function charges.
    [[nodiscard]] const weight<Number>& inserted(std::size_t row, std::size_t line) const {
        return inserted_[row * insertion_lines_ + line];
    }
    [[nodiscard]] weight<Number> inserted_at(std::size_t offset, std::size_t line) const {
        weight<Number> price = inserted(text_->rows[offset], line);
        if (costs_->doubles_sign(text_->rows, offset, price.content)) {
            price.tie = tie::doubled;
        }
        return price;
    }
    [[nodiscard]] const entry& deleted(std::size_t terminal, std::size_t line) const {
        return deleted_[terminal * deletion_lines_ + line];
    }

    /// The known mistake that a marker ends. It neither opens a gap nor ends one.
    [[nodiscard]] const entry& marker(std::size_t terminal) const { return markers_[terminal]; }

    /// Whether a gap of deletions can cost less than nothing, or less as it grows.
    [[nodiscard]] bool negative_deletions() const { return negative_deletions_; }
    /// Whether any edit or gap can do so.
    [[nodiscard]] bool negative() const { return negative_ || negative_deletions_; }
    /// No repair with an edit costs less, unless a price is negative.
    [[nodiscard]] const Number& cheapest_edit() const { return cheapest_edit_; }
    /// The greatest magnitude of a price, if `Number` is a floating-point type.
    [[nodiscard]] double largest() const { return largest_; }

    /// The price of pairing a row's symbol with the terminal's member of this rank. The cheapest
    /// member has rank 0.
    entry ranked_pair(std::size_t row, std::size_t terminal, std::size_t rank) {
        return ranked(row * terminals_.size() + terminal, terminal, rank,
                      [&](const symbol_class& rest) {
                          const entry& best = pairs(row)[terminal];
                          return rest.members.contains(best.member)
                                     ? best
                                     : read_by(terminals_[terminal],
                                               best_pair(rest, text_->symbols[row].symbol));
                      });
    }

    entry ranked_deletion(std::size_t terminal, std::size_t line, std::size_t rank) {
        return ranked(pairs_.size() + terminal * deletion_lines_ + line, terminal, rank,
                      [&](const symbol_class& rest) {
                          return read_by(terminals_[terminal], best_deletion(rest, line));
                      });
    }

private:
    struct ranking {
        symbol_set rest;
        heap_vector<entry> found;
    };

    static entry read_by(const symbol_class& terminal, entry symbol) {
        symbol.price.content += tie_rules::read_by(terminal).content;
        return symbol;
    }

    entry price_marker(const symbol_class& terminal) {
        if (terminal.tag < terminal_tag::marker) {
            return {weight<Number>::never(), 0};
        }
        if ((terminal.tag & terminal_tag::condition) != 0) {
            return {{}, 0};
        }
        const char32_t number = terminal_tag::number_in(terminal.tag);
        const compiled_mistake& mistake = costs_->mistakes[number];
        const double price = mistake_price(costs_->source(), mistake);
        Number cost{};
        if constexpr (std::floating_point<Number>) {
            cost = price;
        } else {
            cost = to_number<Number>(static_cast<std::int64_t>(price));
        }
        note(cost);
        return {tie_rules::undone(mistake).at(cost), number, true};
    }

    /// Asks again about a part of a class, of which the policy may know no member.
    template <class Ask>
    [[nodiscard]] auto ask_part(const symbol_set& part, Ask ask) const {
        using result = decltype(ask(terminals_[0]));
        try {
            return part.empty()
                       ? std::nullopt
                       : std::optional<result>(ask(terminal_class(part, *costs_->letters)));
        } catch (const symbol_error&) {
            return std::optional<result>();
        }
    }

    /// Prefers a member that is no letter or digit, if there is one at the same price.
    template <class Ask>
    [[nodiscard]] class_price<Number> plainest(const symbol_class& from, class_price<Number> best,
                                               Ask ask) const {
        if (best.member == from.typical || !costs_->letters->contains(best.member)) {
            return best;
        }
        const auto plain = ask_part(from.members - *costs_->letters, ask);
        return plain && !(best.cost < plain->cost) ? *plain : best;
    }

    [[nodiscard]] entry best_pair(const symbol_class& from, char32_t b) const {
        if (from.tag >= terminal_tag::misread) {
            return from.tag < terminal_tag::marker && from.members.contains(b)
                       ? entry{tie_rules::misread.at(Number{}), b, true}
                       : entry{weight<Number>::never(), 0};
        }
        if (costs_->readings) {
            return {from.members.contains(b) ? weight<Number>{costs_->source().pair(b, b)}
                                             : weight<Number>::never(),
                    b};
        }
        const auto ask = [&](const symbol_class& part) { return costs_->pair(part, b); };
        class_price<Number> best = ask(from);
        if (best.member == b) {
            return {{best.cost, 0}, b};
        }
        best = plainest(from, best, ask);
        return {costs_->replaced(best.member, b).at(best.cost), best.member};
    }

    [[nodiscard]] entry best_deletion(const symbol_class& from, std::size_t line) const {
        if (from.tag >= terminal_tag::misread || costs_->readings) {
            return {weight<Number>::never(), 0};
        }
        const auto ask = [&](const symbol_class& part) {
            return costs_->extend(costs_->deletions, part, line);
        };
        const class_price<Number> best = plainest(from, ask(from), ask);
        return {costs_->supplied(best.member).at(best.cost), best.member};
    }

    template <class Best>
    entry ranked(std::size_t key, std::size_t terminal, std::size_t rank, Best best) {
        const auto [known, added] = rankings_.add(key, {});
        if (added) {
            known.found.push_back(best(terminals_[terminal]));
            known.rest = known.found[0].of_mistake ? symbol_set() : terminals_[terminal].members;
        }
        while (known.found.size() <= rank && is_finite(known.found.back().price.cost)) {
            known.rest = known.rest - known.found.back().member;
            known.found.push_back(
                ask_part(known.rest, best).value_or(entry{weight<Number>::never(), 0}));
        }
        return known.found[std::min(rank, known.found.size() - 1)];
    }

    void add_row(char32_t symbol, std::size_t offset) {
        if (costs_->by_line && symbol == U'\n') {
            pairs_.resize(pairs_.size() + terminals_.size(), {weight<Number>::never(), 0});
            inserted_.resize(inserted_.size() + insertion_lines_, weight<Number>::never());
            return;
        }
        costs_->require_known(symbol, offset);
        for (const symbol_class& terminal : terminals_) {
            pairs_.push_back(read_by(terminal, best_pair(terminal, symbol)));
            const entry& pair = pairs_.back();
            negative_ = note(pair.price.cost) || negative_;
            if (pair.price.tie != 0 && !pair.of_mistake) {
                cheapest_edit_ = std::min(cheapest_edit_, pair.price.cost);
            }
        }
        for (std::size_t line = 0; line < insertion_lines_; ++line) {
            inserted_.push_back(costs_->removed(symbol).at(
                costs_->readings ? infinity<Number>() : costs_->insertions.extend(symbol, line)));
            note_gap(opening(costs_->insertions, line), inserted_.back().cost, negative_);
        }
    }

    /// Lets the look-alike win the ties, where it costs no more than the best member.
    void prefer(const look_alike& alike) {
        const std::int64_t content = alike.letters * tie::letter;
        if (alike.type == look_alike::nothing) {
            for (std::size_t line = 0; line < insertion_lines_; ++line) {
                inserted_[alike.row * insertion_lines_ + line].content = content;
            }
            return;
        }
        const Number cost =
            costs_->pair({alike.type, alike.type, 0}, text_->symbols[alike.row].symbol).cost;
        for (std::size_t terminal = 0; terminal < terminals_.size(); ++terminal) {
            entry& known = pairs_[alike.row * terminals_.size() + terminal];
            const entry fresh =
                read_by(terminals_[terminal], {{cost, known.price.tie, content}, alike.type});
            if (terminals_[terminal].members.contains(alike.type) &&
                std::less{}(fresh.price, known.price)) {
                known = fresh;
            }
        }
    }

    /// Records the price's magnitude, and returns whether the price is negative.
    bool note(const Number& price) {
        largest_ = std::max(largest_, magnitude_of(price));
        return price < Number{};
    }

    void note_gap(const Number& open, const Number& extend, bool& negative) {
        note(open);
        cheapest_edit_ = std::min(cheapest_edit_, open + extend);
        negative = note(extend) || open + extend < Number{} || negative;
    }

    grammar_costs<Number>* costs_;
    heap_vector<symbol_class> terminals_;
    const coded_text* text_;
    std::size_t insertion_lines_;
    std::size_t deletion_lines_;
    scratch_vector<entry> pairs_;
    scratch_vector<weight<Number>> inserted_;
    scratch_vector<entry> deleted_;
    scratch_vector<entry> markers_;
    hash_map<std::size_t, ranking> rankings_;
    bool negative_ = false;
    bool negative_deletions_ = false;
    double largest_ = 0;
    Number cheapest_edit_ = infinity<Number>();
};

} // namespace nearmatch::detail
