#include "cli/output/mapping_writer.hpp"

#include <iostream>

namespace cli {
namespace {

nm::named_sequence sequence_of(const record& entry, const char* unnamed) {
    return {entry.name == "(string)" ? unnamed : std::string_view(entry.name), entry.text,
            entry.qualities};
}

/// Writes 0 into the column of the mapping quality.
void mark_tie(std::string& row, mapping_format format) {
    std::size_t begin = 0;
    for (int before = format == mapping_format::sam ? 4 : 11; before > 0; --before) {
        begin = row.find('\t', begin) + 1;
    }
    row.replace(begin, row.find('\t', begin) - begin, 1, '0');
}

} // namespace

void mapping_writer::require_sequences(const source& from, bool given_in_place,
                                       bool beside_sequences) {
    if (from.is_sequence_file) {
        return;
    }
    if (!given_in_place) {
        throw failure(from.name +
                      ": SAM and PAF need sequences, but this is text; give FASTA or FASTQ");
    }
    const auto is_base = [&](unsigned char c) {
        return beside_sequences ? std::isalpha(c) != 0 : nm::iupac<>::special().contains(c);
    };
    for (const record& each : from.records) {
        if (!std::all_of(each.text.begin(), each.text.end(), is_base)) {
            throw failure("SAM and PAF need sequences, but '" + first_symbols(each.text, 30) +
                          "' is none");
        }
    }
}

void mapping_writer::begin() {
    if (format_ == mapping_format::sam && !std::exchange(begun_, true)) {
        std::cout << nm::sam_header();
    }
}

void mapping_writer::add_references(std::span<const record> references) {
    if (format_ != mapping_format::sam) {
        return;
    }
    std::string lines;
    for (const record& each : references) {
        if (!references_.insert(each.name).second) {
            throw failure("SAM needs a name of its own for each text, but two are named '" +
                          each.name + "'; --paf does not");
        }
        lines += nm::sam_reference(sequence_of(each, "text"));
    }
    begin();
    std::cout << lines;
}

void mapping_writer::add_query(const record& query) {
    constexpr std::size_t longest_name = 254;
    if (format_ == mapping_format::sam &&
        !queries_.insert(query.name.substr(0, longest_name)).second) {
        throw failure("SAM needs a name of its own for each query, but two are named '" +
                      query.name + "'; --paf does not");
    }
}

void mapping_writer::add_rival(std::size_t query_index, number cost) {
    number& least = rivals_.try_emplace(query_index, cost).first->second;
    least = std::min(least, cost);
}

void mapping_writer::add(std::size_t query_index, const record& query, const record& reference,
                         nm::alignment<number> aligned, bool reverse) {
    if (reverse) {
        // These formats turn the query round, and not the reference.
        nm::detail::to_other_strand(0, query.text.size(), aligned.pattern_begin,
                                    aligned.pattern_end);
        nm::detail::to_other_strand(0, reference.text.size(), aligned.text_begin, aligned.text_end);
        std::reverse(aligned.runs.begin(), aligned.runs.end());
    }
    const auto row = [&](bool secondary) {
        const nm::named_sequence pattern = sequence_of(query, "pattern");
        const nm::named_sequence text = sequence_of(reference, "text");
        return format_ == mapping_format::sam
                   ? nm::to_sam(aligned, pattern, text, {reverse, secondary})
                   : nm::to_paf(aligned, pattern, text, {reverse, secondary});
    };
    const auto [best, first] = best_.try_emplace(query_index);
    if (first || aligned.cost < best->second.cost) {
        best->second = {aligned.cost, rows_, row(false)};
    } else {
        add_rival(query_index, aligned.cost);
    }
    keep(row(true));
}

void mapping_writer::add_unmapped(const record& query) {
    keep(format_ == mapping_format::sam ? nm::to_sam(sequence_of(query, "pattern")) : "");
}

/// An empty row waits as an empty line.
void mapping_writer::keep(std::string_view row) {
    waiting_ += row.empty() ? "\n" : row;
    ++rows_;
    if (waiting_.size() > 1U << 23U) {
        if (!overflow_) {
            overflow_.reset(std::tmpfile());
        }
        if (!overflow_ || std::fwrite(waiting_.data(), waiting_.size(), 1, overflow_.get()) != 1) {
            throw failure("cannot keep the rows in a temporary file: " +
                          std::generic_category().message(errno));
        }
        waiting_.clear();
    }
}

void mapping_writer::settle() {
    begin();
    std::map<std::size_t, const std::string*> primary;
    for (auto& [query, row] : best_) {
        if (const auto rival = rivals_.find(query);
            rival != rivals_.end() && rival->second <= row.cost && !row.text.empty()) {
            mark_tie(row.text, format_);
        }
        primary[row.index] = &row.text;
    }
    std::size_t index = 0;
    std::string line;
    const auto print = [&](std::string_view bytes) {
        for (std::size_t end = 0; (end = bytes.find('\n')) != std::string_view::npos;
             bytes.remove_prefix(end + 1)) {
            line += bytes.substr(0, end + 1);
            const auto best = primary.find(index++);
            std::cout << (best != primary.end() ? std::string_view(*best->second)
                          : line.size() > 1     ? std::string_view(line)
                                                : "");
            line.clear();
        }
        line += bytes;
    };
    if (overflow_) {
        std::rewind(overflow_.get());
        std::string block(1U << 16U, ' ');
        while (const std::size_t size =
                   std::fread(block.data(), 1, block.size(), overflow_.get())) {
            print({block.data(), size});
        }
    }
    print(waiting_);
    if (index != rows_) {
        throw failure("cannot read the rows back from their temporary file");
    }
    drop_rows();
}

void mapping_writer::drop_rows() {
    overflow_.reset();
    waiting_.clear();
    best_.clear();
    rivals_.clear();
    rows_ = 0;
}

} // namespace cli
