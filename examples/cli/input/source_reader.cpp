#include "cli/input/source_reader.hpp"

#include "cli/input/format_guess.hpp"
#include "cli/output/messages.hpp"

#include <filesystem>

namespace cli {
namespace {

constexpr std::size_t batch_bytes = 1U << 22U;

/// Counts the symbols of a text that is still arriving, or of its last record.
class symbol_counter {
public:
    symbol_counter(bool sequences, symbol_kind kind) : sequences_(sequences), kind_(kind) {}

    std::size_t count(std::string_view bytes) {
        for (const char c : bytes.substr(std::exchange(seen_, bytes.size()))) {
            const bool blank = static_cast<unsigned char>(c) <= ' ';
            if (sequences_ && last_ == '\n' && (c == '>' || c == '@' || c == '+')) {
                symbols_ = 0;
            }
            const bool begins =
                kind_ == symbol_kind::tokens ? !blank && static_cast<unsigned char>(last_) <= ' '
                : sequences_
                    ? is_residue(c)
                    : kind_ == symbol_kind::bytes || (c & 0xC0) != 0x80 || (last_ & 0x80) == 0;
            symbols_ += begins ? 1 : 0;
            last_ = c;
        }
        return symbols_;
    }

private:
    bool sequences_;
    symbol_kind kind_;
    std::size_t seen_ = 0;
    std::size_t symbols_ = 0;
    char last_ = '\n';
};

} // namespace

source_reader::source_reader(const operand& from, const reading& how, bool limited)
    : from_(from), limited_(limited), how_(how) {
    if (from.kind != operand::form::file) {
        return;
    }
    if (std::error_code fault; from.value != "-" &&
                               from.value.find_first_of("./") == std::string::npos &&
                               !std::filesystem::exists(from.value, fault) && !fault) {
        throw failure(from.value + ": No such file or directory; put -s before a string");
    }
    file_.emplace(from.value);
}

source_reader::source_reader(input file, std::string start, std::string path, const reading& how)
    : from_{operand::form::file, std::move(path)}, how_(how), file_(std::move(file)),
      bytes_(std::move(start)) {}

void source_reader::fill(std::size_t size) {
    constexpr std::size_t most_symbols = (std::size_t{1} << 30U) - 1;
    std::optional<symbol_counter> counter;
    while (!ended_ && bytes_.size() < size) {
        ended_ = !file_->read_more(bytes_);
        if (limited_ && bytes_.size() > most_symbols && !counter) {
            const file_format format =
                how_.format == file_format::guess
                    ? guess_format(bytes_.substr(0, 1U << 20U), from_.value, true).format
                    : how_.format;
            counter.emplace(format != file_format::text, how_.symbols);
        }
        if (counter && counter->count(bytes_) > most_symbols) {
            throw failure(display_name(from_.value) + ": a text passes the limit of " +
                          std::to_string(most_symbols) + " symbols; `search` has no such limit");
        }
    }
}

void source_reader::choose_parser(source& first) {
    const std::string_view start =
        std::string_view(bytes_).substr(bytes_.starts_with("\xEF\xBB\xBF") ? 3 : 0);
    if (ended_ || marked_encoding(start) > encoding::utf8 ||
        start.find('\n') == std::string_view::npos) {
        return;
    }
    // The last line may be cut short. But where it is the first of the residues, it must be seen.
    const std::size_t lines = start.rfind('\n') + 1;
    const format_guess guess =
        how_.format != file_format::guess
            ? format_guess{how_.format}
            : guess_format(start.substr(0, lines > start.size() / 2 ? lines : start.size()),
                           from_.value, false, how_.as_list);
    if (guess.format > file_format::text) {
        parser_.emplace(guess.format, how_.keep);
        first.doubts.resize(guess.doubtful ? 1 : 0, guess.doubt(first.name));
    }
}

source source_reader::next() {
    if (!file_) {
        done_ = true;
        const std::string name = from_.is_language() ? "(nearest member)" : "(string)";
        return {name, false, {{name, from_.value}}};
    }
    source batch{display_name(from_.value), true, {}};
    fill(batch_bytes);
    if (!parser_) {
        choose_parser(batch);
    }
    if (parser_) {
        std::size_t taken = 0;
        while ((taken = parser_->parse(bytes_, ended_, batch)) == 0 && !ended_) {
            fill(2 * bytes_.size());
        }
        bytes_.erase(0, taken);
    } else {
        fill(std::string::npos);
        batch = to_source(from_.value, std::move(bytes_), how_);
    }
    done_ = ended_;
    if (done_) {
        std::string().swap(bytes_);
    }
    std::for_each(batch.doubts.begin(), batch.doubts.end(), hint);
    return batch;
}

} // namespace cli
