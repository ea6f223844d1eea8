// Walks the operands of `search`, and hands on their lines or records.
#include "block_search.hpp"
#include "commands.hpp"
#include "format_guess.hpp"
#include "line_blocks.hpp"
#include "output.hpp"
#include "source_reader.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <optional>

namespace fs = std::filesystem;

namespace cli {
namespace {

bool is_directory(const request& asked, const operand& from) {
    std::error_code ignored;
    return asked.search.recursive && from.kind == operand::form::file && from.value != "-" &&
           (from.value.empty() || fs::is_directory(from.value, ignored));
}

class file_walk {
public:
    explicit file_walk(const request& asked)
        : asked_(&asked),
          make_matcher_(asked.patterns.empty() ? matchers_for(asked) : matcher_factory()),
          out_(asked, asked.operands.size() > 2 || is_directory(asked, asked.operands[1])) {
        // A fault of the pattern comes before any of a file.
        blocks_of(false);
    }

    exit_status run() {
        for (std::size_t k = 1; k < asked_->operands.size(); ++k) {
            const operand& from = asked_->operands[k];
            is_directory(*asked_, from) ? visit_directory(from.value) : visit(from);
        }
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
    block_search& blocks_of(bool sequences) {
        std::optional<block_search>& kept = searchers_.at(sequences ? 1 : 0);
        return kept ? *kept : kept.emplace(*asked_, make_matcher_, sequences, out_);
    }

    /// In the order of the names. As with grep -r, links and devices inside are passed over.
    void visit_directory(const fs::path& path) {
        std::error_code fault;
        std::vector<fs::directory_entry> entries;
        for (fs::directory_iterator next(path.empty() ? "." : path, fault), end;
             !fault && next != end; next.increment(fault)) {
            entries.push_back(*next);
        }
        if (fault) {
            complain(path.string() + ": " + fault.message());
            troubled_ = true;
        }
        std::sort(entries.begin(), entries.end());
        for (const fs::directory_entry& entry : entries) {
            const fs::path inner = path / entry.path().filename();
            const fs::file_type type = entry.symlink_status(fault).type();
            if (type == fs::file_type::directory) {
                visit_directory(inner);
            } else if (type == fs::file_type::regular || fault) {
                visit({operand::form::file, inner == "-" ? "./-" : inner.string()});
            }
        }
    }

    /// As with grep, a bad file does not keep the others from being searched.
    void visit(const operand& from) {
        const bool is_file = from.kind == operand::form::file;
        const std::string name = is_file ? display_name(from.value) : "(string)";
        out_.begin_file(name);
        std::string fault;
        try {
            is_file ? search_file(from.value) : search_batch(load(from, *asked_), true);
        } catch (const place_failure& inside) {
            fault = name + ", " + inside.what();
        } catch (const failure& outside) {
            fault = outside.what();
        }
        out_.end_file(fault.empty());
        if (!fault.empty()) {
            complain(fault);
            troubled_ = true;
        }
    }

    void search_file(const std::string& path) {
        input file(path);
        line_blocks blocks(file, std::min<std::size_t>(asked_->settings.threads, 16) << 21U);
        const bool utf16 =
            blocks.start().starts_with("\xFF\xFE") || blocks.start().starts_with("\xFE\xFF");
        format_guess guess{asked_->format};
        while (!utf16 && guess.format == file_format::guess &&
               (guess = guess_format(blocks.first_lines(), path, blocks.ended())).format ==
                   file_format::guess) {
            blocks.look_further();
        }
        if (utf16 || guess.format != file_format::text) {
            source_reader reader(std::move(file), std::string(blocks.start()), path, *asked_);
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
        std::size_t before = 0;
        for (std::string_view lines; !out_.has_enough() && !(lines = blocks.next()).empty();) {
            before += blocks_of(false).search_lines(lines, before);
        }
    }

    void search_batch(source from, bool given_in_place) {
        if (asked_->mapping != mapping_format::none) {
            mapping_writer::require_sequences(from, given_in_place, false);
        }
        if (from.is_sequence_file || asked_->mapping != mapping_format::none) {
            blocks_of(true).search_records(from.records);
        } else {
            normalise_lines(from.records[0].text, true);
            blocks_of(false).search_lines(from.records[0].text, 0);
        }
    }

    const request* asked_;
    matcher_factory make_matcher_;
    report out_;
    /// For text, and for sequences.
    std::array<std::optional<block_search>, 2> searchers_;
    bool troubled_ = false;
};

} // namespace

exit_status search(const request& asked) {
    return file_walk(asked).run();
}

} // namespace cli
