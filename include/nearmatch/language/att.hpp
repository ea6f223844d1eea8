// Acceptors in the AT&T text format, as OpenFst's `fstcompile --acceptor` reads it:
//
//     0 1 97      a move from state 0 to state 1; the first line begins with the start
//     1 2 0       an epsilon move
//     2           a final state
#pragma once

#include <nearmatch/automata/automaton.hpp>
#include <nearmatch/grammar/notation/grammar_source.hpp>
#include <nearmatch/language/compile/side.hpp>

namespace nearmatch {

/// What the labels of an AT&T text are.
enum class att_labels : std::uint8_t {
    guess,      ///< Numbers if all are, as without a symbol table; else characters.
    numbers,    ///< Code points, with 0 for epsilon.
    characters, ///< Single characters, and the names that OpenFst, foma and HFST use.
};

namespace detail {

template <class = lazy>
class att_reader {
public:
    att_reader(std::string_view source, att_labels labels) : in_(source, false) {
        std::vector<std::vector<field>> lines;
        for (in_.skip_white_space(); !in_.done(); in_.skip_white_space()) {
            lines.push_back(read_line());
        }
        // Without --acceptor, fstprint writes each label twice. A line alone cannot tell the label
        // 0 from a weight.
        const bool two_labels =
            std::any_of(lines.begin(), lines.end(), [](const std::vector<field>& fields) {
                return fields.size() > 4 ||
                       (fields.size() == 4 && fields[3].text == fields[2].text &&
                        !is_plain_weight(fields[3]));
            });
        for (const std::vector<field>& fields : lines) {
            add_line(fields, two_labels);
        }
        for (const auto& [final, marked] : finals_.entries()) {
            if (marked) {
                builder.set_final(final);
            }
        }
        if (states_.size() == 0) {
            fail("there is no start state: the text has no move and no final state", 0);
        }
        const bool numbers =
            labels == att_labels::guess
                ? std::all_of(moves_.begin(), moves_.end(),
                              [](const labelled& each) { return number(each.label); })
                : labels == att_labels::numbers;
        add_moves(numbers);
    }

    automaton_builder builder;

private:
    struct field {
        std::u32string_view text;
        std::size_t position;
    };

    struct labelled {
        std::size_t from;
        std::size_t to;
        field label;
    };

    [[noreturn]] void fail(const std::string& cause, std::size_t position) const {
        throw fault_in(in_.whole(), position, cause);
    }

    /// Parses a number below 2^31, which is OpenFst's limit.
    static std::optional<std::uint32_t> number(const field& given) {
        std::uint64_t value = 0;
        for (const char32_t digit : given.text) {
            value = 10 * value + (digit - U'0');
            if (digit < U'0' || digit > U'9' || value >= std::uint64_t{1} << 31U) {
                return std::nullopt;
            }
        }
        return static_cast<std::uint32_t>(value);
    }

    [[nodiscard]] std::optional<char32_t> code_point(const field& label) const {
        const std::optional<std::uint32_t> value = number(label);
        if (!value) {
            fail("a label must be a number below 2^31", label.position);
        }
        return *value == 0 ? std::nullopt : std::optional<char32_t>(*value);
    }

    [[nodiscard]] std::optional<char32_t> character(const field& label) const {
        const std::u32string_view name = label.text;
        if (name == U"<eps>" || name == U"<epsilon>" || name == U"@0@" ||
            name == U"@_EPSILON_SYMBOL_@") {
            return std::nullopt;
        }
        if (name == U"<space>" || name == U"@_SPACE_@") {
            return U' ';
        }
        if (name.size() > 1 && name != U"@_TAB_@") {
            fail("a label must be one character, <space>, <eps> or @0@, unless all are numbers",
                 label.position);
        }
        return name.size() > 1 ? U'\t' : name[0];
    }

    void add_moves(bool numbers) {
        // In foma and HFST, this label reads each symbol that no other label names.
        const auto reads_others = [&](const labelled& move) {
            return !numbers && move.label.text == U"@_IDENTITY_SYMBOL_@";
        };
        std::u32string named;
        for (const labelled& move : moves_) {
            if (reads_others(move)) {
                continue;
            }
            if (const auto symbol = numbers ? code_point(move.label) : character(move.label)) {
                builder.add_transition(move.from, move.to, *symbol);
                named += *symbol;
            } else {
                builder.add_epsilon(move.from, move.to);
            }
        }
        std::optional<symbol_set> others;
        for (const labelled& move : moves_) {
            if (reads_others(move)) {
                others = others ? others : ~symbol_set::of(named);
                builder.add_transition(move.from, move.to, *others);
            }
        }
    }

    std::size_t state(const field& given) {
        const std::optional<std::uint32_t> name = number(given);
        if (!name) {
            fail("a state must be a number below 2^31", given.position);
        }
        const auto [found, added] = states_.add(*name, 0);
        return found = added ? builder.add_state() : found;
    }

    static bool is_plain_weight(const field& weight) {
        return weight.text == U"Infinity" ||
               (weight.text.find_first_not_of(U"-+0.") > weight.text.size() &&
                weight.text.find(U'0') < weight.text.size());
    }

    /// True for the weight 0, and false for Infinity, which marks what is absent. Others fail.
    [[nodiscard]] bool weighs_nothing(const field& weight) const {
        if (!is_plain_weight(weight)) {
            fail("this is a weight or an output label, and only plain acceptors are read",
                 weight.position);
        }
        return weight.text != U"Infinity";
    }

    /// foma writes a space as it is, between tabs. After a label that is no space, blanks at the
    /// end of the line are only that.
    [[nodiscard]] bool sees_space_label(const std::vector<field>& before) const {
        return (before.size() == 2 && in_.sees(U"\t \t")) ||
               (before.size() == 3 && before[2].text == U" " && in_.sees(U"\t "));
    }

    std::vector<field> read_line() {
        std::vector<field> fields;
        while (!in_.done() && !in_.sees(U"\n")) {
            const std::size_t size = in_.sees(U" ") ? 1 : in_.rest().find_first_of(U" \t\n");
            fields.push_back({in_.rest().substr(0, size), in_.position()});
            in_.skip(fields.back().text.size());
            in_.skip(sees_space_label(fields) ? 1 : in_.past(U" \t"));
        }
        return fields;
    }

    void add_line(const std::vector<field>& fields, bool two_labels) {
        const std::size_t from = state(fields[0]);
        if (fields.size() <= 2) {
            // As in OpenFst, the last such line of a state counts.
            finals_[from] = fields.size() == 1 || weighs_nothing(fields[1]);
            return;
        }
        const std::size_t to = state(fields[1]);
        const std::size_t weight = two_labels ? 4 : 3;
        if (two_labels &&
            (fields.size() == 3 || fields.size() > 5 || fields[3].text != fields[2].text)) {
            fail("only plain acceptors are read, whose moves all have one label, or all the same "
                 "label twice",
                 fields[std::min<std::size_t>(fields.size() - 1, 3)].position);
        }
        if (fields.size() == weight || weighs_nothing(fields[weight])) {
            moves_.push_back({from, to, fields[2]});
        }
    }

    grammar_source in_;
    hash_map<std::uint32_t, std::size_t> states_;
    std::vector<labelled> moves_;
    hash_map<std::size_t, bool> finals_;
};

template <class = lazy>
std::string write_att(const automaton& written, const symbol_set& alphabet) {
    constexpr std::uint64_t most_lines = 1'000'000;
    const stack_machine machine = side_of(compiled(written)).machine;
    std::string out;
    std::uint64_t lines = 0;
    for (std::size_t from = 0; from < machine.states.size(); ++from) {
        const auto add = [&](state_id to, char32_t label) {
            out += std::to_string(from) + '\t' + std::to_string(to) + '\t' + std::to_string(label) +
                   '\n';
        };
        for (const stack_machine::call each : machine.states[from].calls) {
            add(each.to, 0);
        }
        for (const rule_arc each : machine.states[from].arcs) {
            const symbol_set members = machine.terminals[each.label].members & alphabet;
            lines += members.size();
            if (lines > most_lines) {
                throw limit_error("the classes need more than the limit of 1000000 lines of AT&T "
                                  "text; narrow them to an alphabet");
            }
            if (!(members - symbol_set::range(1, 0x7FFFFFFF)).empty()) {
                throw argument_error("a label of AT&T text cannot be NUL, or 2^31 and above");
            }
            for_each_member(members, [&](char32_t label) { add(each.to, label); });
        }
        if (machine.states[from].final) {
            out += std::to_string(from) + '\n';
        } else if (out.empty()) {
            out += "0\tInfinity\n";
        }
    }
    return out;
}

} // namespace detail

/// Reads an acceptor without weights. Throws `syntax_error` for a fault.
[[nodiscard]] inline automaton from_att(std::string_view source,
                                        att_labels labels = att_labels::guess);

/// Writes the members over the alphabet, with code points as labels and a line for each member of
/// a class. Throws `limit_error` beyond a million lines, and `argument_error` for a word boundary
/// or a symbol that is no label: 0, or one from 2^31 on.
[[nodiscard]] inline std::string to_att(const automaton& written,
                                        const symbol_set& alphabet = symbol_set::all());

/// @cond
/// The bodies of the functions above; see `detail::lazy`.
template <class = detail::lazy>
struct lazy_att {
    friend automaton from_att(std::string_view source, att_labels labels) {
        return detail::att_reader<>(source, labels).builder.build();
    }
    friend std::string to_att(const automaton& written, const symbol_set& alphabet) {
        return detail::write_att(written, alphabet);
    }
};
static_assert(std::is_empty_v<lazy_att<>>);
/// @endcond

} // namespace nearmatch
