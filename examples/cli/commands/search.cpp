// Reads the files of `search`, and hands on their lines or records.
#include "cli/commands/block_search.hpp"
#include "cli/commands/commands.hpp"
#include "cli/commands/sequence_checks.hpp"
#include "cli/input/directory_walk.hpp"
#include "cli/input/format_guess.hpp"
#include "cli/input/line_blocks.hpp"
#include "cli/input/source_reader.hpp"
#include "cli/output/output.hpp"
#include "cli/patterns/languages.hpp"

namespace cli {
namespace {

/// Whether the pattern may hold a symbol beyond ASCII, which a text in another encoding would spell
/// differently.
bool depends_on_encoding(const request& asked) {
    const operand& pattern = asked.operands[0];
    const auto has = [&](std::string_view part) {
        return pattern.value.find(part) != std::string::npos;
    };
    return asked.symbols != symbol_kind::bytes &&
           (asked.costs.ignore_accents || pattern.is_file() ||
            (pattern.is_language() && (has("\\x") || has("\\u") || has("\\p"))) ||
            std::any_of(pattern.value.begin(), pattern.value.end(),
                        [](char c) { return (c & 0x80) != 0; }));
}

enum class content : std::uint8_t { text, nucleotides, proteins };

class file_search {
public:
    explicit file_search(const request& asked)
        : asked_(&asked), languages_(asked),
          out_(asked, asked,
               asked.operands.size() > 2 ||
                   directory_walk::is_directory(asked.files, asked.operands[1])),
          // Under a matrix or with words, one file's fault would stop the others of its batch.
          batches_(!asked.search.line_buffered && !asked.search.quiet && !asked.costs.matrix &&
                   asked.symbols != symbol_kind::tokens),
          encoding_matters_(depends_on_encoding(asked)) {
        // A fault of the pattern comes before any of a file.
        blocks_of(content::text);
        if (asked.both_strands) {
            require_nucleotide_patterns();
        }
        const std::string& typed = asked.operands[0].value;
        if (const auto at = first_invalid_byte(typed);
            at && encoding_matters_ && !asked.operands[0].is_file()) {
            hint(not_utf8("the pattern", typed[*at]));
        }
    }

    exit_status run() {
        if (asked_->search.max_count == 0 && asked_->search.names != listed_files::others) {
            return nothing_found;
        }
        const directory_walk files(
            asked_->files, [&](const operand& from) { visit(from); },
            [&](const std::string& fault) { report_fault(fault); });
        for (const operand& from : std::span(asked_->operands).subspan(1)) {
            files.walk(from);
        }
        search_small_files();
        const bool any = out_.finish();
        if (troubled_ && !(any && asked_->search.quiet)) {
            return trouble;
        }
        if (!any && asked_->search.best && asked_->default_bound && !asked_->search.quiet) {
            hint("--best keeps to the bound, which is 1 by default; give a higher -k, or -k inf");
        }
        return any ? found : nothing_found;
    }

private:
    /// A whole file whose lines wait in `small_lines_`.
    struct small_file {
        std::string name;
        std::size_t size;
        /// Its text is set when the batch is complete.
        line_block lines;
    };

    block_search& blocks_of(content kind) {
        std::optional<block_search>& kept = searchers_.at(static_cast<std::size_t>(kind));
        if (!kept) {
            const bool nucleotides = kind == content::nucleotides || asked_->both_strands;
            kept.emplace(*asked_, languages_, kind != content::text,
                         nucleotides ? languages_.thymine() : '\0', out_);
        }
        return *kept;
    }

    [[nodiscard]] const std::vector<listed_pattern>& patterns() const {
        return asked_->patterns.empty() ? asked_->typed_patterns : asked_->patterns;
    }

    /// Another encoding shows in the first few symbols beyond ASCII, so the rest of a block is not
    /// looked at. A binary file has no encoding.
    void check_encoding(const std::string& name, std::string_view lines) {
        const auto at =
            encoding_matters_ && !checked_ ? first_invalid_byte(lines, 64) : std::nullopt;
        checked_ = checked_ || at;
        if (at && lines.find('\0') == std::string_view::npos) {
            hint(not_utf8(name, lines[*at]));
        }
    }

    void require_nucleotide_patterns() const {
        for (const listed_pattern& each : patterns()) {
            require_nucleotides(*asked_, each.place, each.is_expression ? "" : each.value);
        }
    }

    void check_records(const source& from, bool proteins) {
        require_nucleotides(*asked_, from);
        if (std::exchange(checked_, true)) {
            return;
        }
        require_nucleotide_patterns();
        for (const listed_pattern& each : patterns()) {
            require_residues(*asked_, each, from);
            hinted_at_codes_ = hinted_at_codes_ || (!proteins && hint_at_codes(*asked_, each));
        }
    }

    void report_fault(const std::string& fault) {
        search_small_files();
        complain(fault);
        troubled_ = true;
    }

    /// As with grep, a bad file does not keep the others from being searched.
    void visit(const operand& from) {
        if (asked_->search.quiet && out_.any()) {
            return;
        }
        const bool is_file = from.kind == operand::form::file;
        const std::string name = is_file ? display_name(from.value) : "(string)";
        if (from.value == "-") {
            search_small_files();
        }
        std::string fault;
        checked_ = false;
        try {
            if (is_file) {
                search_file(from.value);
            } else {
                begin(name);
                search_batch(source_reader(from, asked_->how_to_read(), false).next(), true);
            }
        } catch (const place_failure& inside) {
            fault = name + ", " + inside.what();
        } catch (const unread_format& binary) {
            if (asked_->search.binary != binary_files::skipped) {
                fault = binary.what();
            } else if (!begun_) {
                begin(name);
            }
        } catch (const failure& outside) {
            fault = outside.what();
        }
        if (std::exchange(begun_, false)) {
            out_.end_file(fault.empty());
            out_.flush();
        }
        if (!fault.empty()) {
            report_fault(fault);
        }
    }

    /// For a file that is searched by itself.
    void begin(const std::string& name) {
        search_small_files();
        out_.begin_file(name);
        begun_ = true;
    }

    void search_file(const std::string& path) {
        input file(path);
        // Each line that is printed would be found again.
        if (file.is_output() && out_.prints_lines()) {
            throw failure(display_name(path) + ": input file is also the output");
        }
        const reading how = asked_->how_to_read();
        const bool bytes = how.symbols == symbol_kind::bytes;
        line_blocks blocks(file, buffer_,
                           std::min<std::size_t>(asked_->settings.threads, 16) << 21U, bytes);
        const bool utf16 = !bytes && marked_encoding(blocks.start()) > encoding::utf8;
        format_guess guess{asked_->format};
        while (!utf16 && guess.format == file_format::guess &&
               (guess = guess_format(blocks.first_lines(), path, blocks.ended(), how.as_list))
                       .format == file_format::guess) {
            blocks.look_further();
        }
        if (utf16 || guess.format != file_format::text) {
            begin(display_name(path));
            source_reader reader(std::move(file), std::string(blocks.start()), path, how);
            while (!reader.done() && !out_.has_enough()) {
                search_batch(reader.next(), false);
            }
            return;
        }
        if (asked_->mapping != mapping_format::none) {
            mapping_writer::require_sequences({display_name(path), false, {}}, false, false);
        }
        if (guess.doubtful) {
            hint(guess.doubt(display_name(path)));
        }
        const bool offsets = asked_->search.byte_offsets;
        if (batches_ && blocks.ended() && blocks.start().size() < batch_bytes) {
            return add_small_file(display_name(path), blocks.next(offsets));
        }
        begin(display_name(path));
        for (line_block lines;
             !out_.has_enough() && !(lines = blocks.next(offsets)).text.empty();) {
            check_encoding(display_name(path), lines.text);
            search_lines(lines);
        }
    }

    void search_lines(const line_block& lines) {
        blocks_of(content::text).search_lines(lines.text);
        blocks_of(content::text).select_lines(lines);
        out_.flush();
    }

    void search_batch(source from, bool given_in_place) {
        if (asked_->mapping != mapping_format::none) {
            mapping_writer::require_sequences(from, given_in_place, false);
        }
        if (from.is_sequence_file || asked_->mapping != mapping_format::none) {
            const bool proteins = holds_proteins(from.records);
            check_records(from, proteins);
            blocks_of(proteins ? content::proteins : content::nucleotides)
                .search_records(from.records);
        } else {
            search_lines(normalise_lines(from.records[0].text, true, asked_->search.byte_offsets));
        }
    }

    /// Setting up a search takes longer than reading a small file, so many share one.
    void add_small_file(std::string name, line_block lines) {
        check_encoding(name, lines.text);
        small_lines_ += lines.text;
        small_files_.push_back({std::move(name), lines.text.size(), std::move(lines)});
        if (small_lines_.size() >= batch_bytes) {
            search_small_files();
        }
    }

    void search_small_files() {
        if (small_files_.empty()) {
            return;
        }
        blocks_of(content::text).search_lines(small_lines_);
        std::size_t at = 0;
        for (small_file& each : std::exchange(small_files_, {})) {
            each.lines.text = std::string_view(small_lines_).substr(at, each.size);
            at += each.size;
            out_.begin_file(each.name);
            blocks_of(content::text).select_lines(each.lines);
            out_.end_file(true);
        }
        small_lines_.clear();
        out_.flush();
    }

    static constexpr std::size_t batch_bytes = 1U << 19U;

    const request* asked_;
    language_operands languages_;

    report out_;
    bool batches_;
    bool encoding_matters_;
    /// By content.
    std::array<std::optional<block_search>, 3> searchers_;
    std::vector<char> buffer_;
    std::vector<small_file> small_files_;
    std::string small_lines_;
    /// Whether the report has a file open.
    bool begun_ = false;
    /// Whether the file at hand has had its note on the encoding, or its check of the patterns.
    bool checked_ = false;
    bool hinted_at_codes_ = false;
    bool troubled_ = false;
};

} // namespace

exit_status search(const request& asked) {
    return file_search(asked).run();
}

} // namespace cli
