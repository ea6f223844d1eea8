#include "cli/commands/sequence_checks.hpp"

#include "cli/input/residues.hpp"
#include "cli/output/output.hpp"

namespace cli {
namespace {

bool has_member_over(const nm::automaton& machine, const nm::symbol_set& alphabet) {
    std::vector<std::vector<std::size_t>> moves(machine.state_count());
    for (const nm::transition& each : machine.transitions()) {
        if (each.symbols.empty() || !(each.symbols & alphabet).empty()) {
            moves[each.from].push_back(each.to);
        }
    }
    for (std::vector<std::size_t> open{machine.start()}; !open.empty();) {
        const std::size_t state = open.back();
        open.pop_back();
        if (machine.is_final(state)) {
            return true;
        }
        open.insert(open.end(), moves[state].begin(), moves[state].end());
        moves[state].clear();
    }
    return false;
}

/// The residues, and whatever else these records hold.
nm::symbol_set signs_of(std::span<const record> records) {
    std::string others = "*";
    for (const record& each : records) {
        std::copy_if(each.text.begin(), each.text.end(), std::back_inserter(others),
                     [](char c) { return !is_residue(c); });
    }
    return nm::symbol_set::range(U'A', U'Z') | nm::symbol_set::range(U'a', U'z') |
           nm::symbol_set::of(others);
}

void require_residues_in_expression(const listed_pattern& pattern, const source& texts) {
    try {
        const nm::automaton machine(nm::regex(pattern.value));
        if (!has_member_over(machine, signs_of({})) &&
            !has_member_over(machine, signs_of(texts.records))) {
            throw failure(pattern.place + ": every match of '" + first_symbols(pattern.value, 40) +
                          "' needs a sign that is no residue, and " + texts.name +
                          " holds sequences");
        }
    } catch (const nm::syntax_error&) { // It is reported where the expression is compiled.
    }
}

/// The string that a pattern stands for. The list of -f holds it escaped if it has expressions, and
/// otherwise the blanks around it do not count.
std::string literal_of(const request& asked, const listed_pattern& pattern) {
    std::string literal = pattern.value;
    if (!asked.patterns.empty() && asked.operands[0].is_language()) {
        std::erase(literal, '\\');
        return literal;
    }
    return asked.patterns.empty() ? literal : trimmed(literal, " \t");
}

bool is_like_nucleotides(std::string_view pattern) {
    const auto letters =
        static_cast<std::size_t>(std::count_if(pattern.begin(), pattern.end(), is_letter));
    return letters >= 4 && letters == count_letters(pattern, "ACGTUNRYKMSWBDHV") &&
           2 * count_bases(pattern) > letters;
}

bool needs_nucleotides(const request& asked) {
    return asked.both_strands || asked.mapping == mapping_format::sam;
}

} // namespace

void require_residues(const request& asked, const listed_pattern& pattern, const source& texts) {
    // A search for words in a directory may well pass a sequence file.
    if (std::all_of(pattern.value.begin(), pattern.value.end(), is_letter) ||
        (asked.files.recursive && !is_like_nucleotides(pattern.value))) {
        return;
    }
    if (pattern.is_expression) {
        return require_residues_in_expression(pattern, texts);
    }
    const std::string literal = literal_of(asked, pattern);
    if (std::all_of(literal.begin(), literal.end(), is_residue)) {
        return;
    }
    const nm::symbol_set signs = signs_of(texts.records);
    for (const char32_t symbol : nm::to_symbols(literal)) {
        if (signs.contains(symbol)) {
            continue;
        }

        const bool line_end = symbol == U'\n' || symbol == U'\r';
        throw failure(pattern.place + ": a pattern for sequences has no " +
                      (line_end                            ? "line end"
                       : symbol == U' ' || symbol == U'\t' ? "blank"
                                                           : "'" + to_utf8({&symbol, 1}) + "'") +
                      " in it, since that is no residue of " + texts.name +
                      (line_end ? "; put a FASTA header such as '>name' above each sequence"
                       : asked.patterns.empty()
                           ? "; to search the lines as they stand, give --format text"
                           : "; to name patterns, list them as FASTA"));
    }
}

bool hint_at_codes(const request& asked, const listed_pattern& pattern) {
    const cost_flags& costs = asked.costs;
    const std::string_view value = pattern.value;
    // A pattern of N alone looks for the gaps of an assembly.
    const bool unread = costs.iupac == nucleotide_codes::literal && !costs.matrix &&
                        costs.prices.empty() && count_letters(value, "NRYKMSWBDHV") > 0 &&
                        count_letters(value, "ACGTU") > 0 && is_like_nucleotides(value) &&
                        value.find_first_of("\\^") == std::string_view::npos;
    if (unread) {
        hint(pattern.place + ": IUPAC codes such as N and R match only themselves; give "
                             "--iupac-pattern to read them as a choice of bases");
    }
    return unread;
}

void require_nucleotides(const request& asked, const std::string& place,
                         std::string_view residues) {
    if (needs_nucleotides(asked) && is_protein(residues)) {
        throw failure(place + ": '" + first_symbols(residues, 20) + "' is no DNA or RNA, so " +
                      (asked.both_strands ? "it has no other strand for --both-strands"
                                          : "SAM cannot hold it; --paf takes proteins"));
    }
}

void require_nucleotides(const request& asked, const source& from) {
    // A file of proteins shows in the first records of any batch.
    const std::size_t count =
        needs_nucleotides(asked) ? std::min<std::size_t>(from.records.size(), 256) : 0;
    for (const record& each : std::span(from.records).first(count)) {
        require_nucleotides(asked,
                            from.is_sequence_file ? from.name + ", record " + each.name : each.name,
                            each.text);
    }
}

} // namespace cli
