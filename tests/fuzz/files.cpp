#include "cli/input/records.hpp"
#include "cli/patterns/pattern_file.hpp"
#include "cli/text/normaliser.hpp"
#include "fuzz/targets.hpp"
#include "support/faults.hpp"

#include <nearmatch/strings.hpp>

#include <algorithm>
#include <string>

namespace {

template <class Score>
void check_matrix(std::string_view input) {
    try {
        const auto matrix = nearmatch::read_matrix<Score>(input);
        auto wanted = matrix.scores().begin();
        for (const char32_t a : matrix.letters()) {
            for (const char32_t b : matrix.letters()) {
                support::judge(matrix.score(a, b) == *wanted++ ? "" : "a score is out of place");
            }
        }
    } catch (const nearmatch::syntax_error& fault) {
        support::judge(fault.line() > 0 && fault.column() > 0 ? "" : "a fault has no place");
    }
}

/// A guess of the format, if it is this one, gives the same records.
void check_records(std::string_view input, cli::file_format format, char mark) {
    try {
        const cli::source read = cli::to_source("input", std::string(input), {format});
        const cli::source guessed = cli::to_source("input", std::string(input), {});
        const auto same = [](const cli::record& a, const cli::record& b) {
            return a.name == b.name && a.text == b.text;
        };
        // Residues without a header may begin with the letter L too.
        const bool marked =
            mark == 'L' ? input.starts_with("LOCUS x 9 bp DNA") : input.starts_with(mark);
        if (guessed.is_sequence_file && marked &&
            !std::equal(read.records.begin(), read.records.end(), guessed.records.begin(),
                        guessed.records.end(), same)) {
            support::judge("the guess changes the records");
        }
        // A parser that gets the file in two parts reads the same. Only a file with LF is cut.
        if (marked && input.substr(0, input.size() / 2).find('\n') != std::string_view::npos &&
            input.ends_with('\n')) {
            cli::source parts{"input", true, {}};
            cli::record_parser parser(format, {});
            parser.parse(
                input.substr(parser.parse(input.substr(0, input.size() / 2), false, parts)), true,
                parts);
            support::judge(std::equal(read.records.begin(), read.records.end(),
                                      parts.records.begin(), parts.records.end(), same)
                               ? ""
                               : "the cut changes the records");
        }
        for (const cli::record& each : read.records) {
            support::judge(each.text.find_first_of(" \t\n") == std::string::npos
                               ? ""
                               : "a blank is a residue");
        }
    } catch (const cli::failure& fault) {
        support::judge(
            std::string_view(fault.what()).starts_with("input") ? "" : "a fault names no file");
    }
}

} // namespace

void fuzz::matrix(std::string_view input) {
    check_matrix<int>(input);
    check_matrix<double>(input);
}

void fuzz::prices(std::string_view input) {
    try {
        const auto prices = nearmatch::read_prices(input);
        const nearmatch::price_list<> list(prices);
        for (const auto& [from, to, cost] : prices) {
            support::judge(list.find(from, to, 0.5).value_or(HUGE_VAL) == cost ? ""
                                                                               : "a price is lost");
        }
    } catch (const nearmatch::syntax_error& fault) {
        support::judge(fault.line() > 0 && fault.column() > 0 ? "" : "a fault has no place");
    }
}

void fuzz::fasta(std::string_view input) {
    check_records(input, cli::file_format::fasta, '>');
}

void fuzz::fastq(std::string_view input) {
    check_records(input, cli::file_format::fastq, '@');
}

void fuzz::flat_file(std::string_view input) {
    check_records(input, cli::file_format::flat_file, 'L');
}

void fuzz::pattern_list(std::string_view input) {
    try {
        for (const cli::listed_pattern& each : cli::patterns_in("input", std::string(input))) {
            support::judge(each.value.empty() || each.value.find('\n') != std::string::npos
                               ? "a pattern is no line"
                               : "");
        }
    } catch (const cli::failure& fault) {
        support::judge(
            std::string_view(fault.what()).starts_with("input") ? "" : "a fault names no file");
    }
}

void fuzz::unicode(std::string_view input) {
    for (const auto form : {cli::normal_form::composed, cli::normal_form::unaccented}) {
        cli::normaliser normal(form);
        std::string out;
        cli::offset_map changes;
        normal.rewrite(input, out, changes);
        for (std::size_t at = 0, original = 0; (at = out.find('\n', at) + 1) > 0;) {
            original = input.find('\n', original) + 1;
            support::judge(changes.original(at) == original ? "" : "a line has moved");
        }
        try {
            static_cast<void>(cli::normal_expression(input, normal, {.size_limit = 1000}));
        } catch (const nearmatch::error& fault) {
            support::judge(*fault.what() != 0 ? "" : "a fault has no message");
        }
    }
}
