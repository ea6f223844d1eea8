#include "cli/text/symbols.hpp"

#include "cli/input/residues.hpp"

#include <nearmatch/strings.hpp>

#include <algorithm>
#include <cstring>
#include <utility>

namespace cli {
namespace {

bool is_lower(char c) {
    return c >= 'a' && c <= 'z';
}

/// Eight bytes at a time: most reads have none, and all are looked at.
bool has_lower(std::string_view text) {
    std::uint64_t seen = 0;
    std::size_t at = 0;
    for (std::uint64_t word = 0; at + sizeof word <= text.size(); at += sizeof word) {
        std::memcpy(&word, &text[at], sizeof word);
        seen |= word;
    }
    // A letter in lower case has this bit, and one in upper case has not.
    const std::string_view rest = text.substr((seen & 0x2020202020202020U) == 0 ? at : 0);
    return std::any_of(rest.begin(), rest.end(), is_lower);
}

char upper(char c) {
    return is_lower(c) ? static_cast<char>(c - 'a' + 'A') : c;
}

/// The bytes of the white space with which the text begins, or 0.
std::size_t space_width(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    if (lead < 0x80) {
        return lead == ' ' || (lead >= '\t' && lead <= '\r') ? 1 : 0;
    }
    if (lead == 0xC2) {
        return text.starts_with("\xC2\x85") || text.starts_with("\u00A0") ? 2 : 0;
    }
    const std::string_view three = text.substr(0, 3);
    return lead >= 0xE1 && lead <= 0xE3 && three.size() == 3 &&
                   ((three >= "\u2000" && three <= "\u200A" && three[1] == '\x80' &&
                     (three[2] & 0xC0) == 0x80) ||
                    three == "\u1680" || three == "\u2028" || three == "\u2029" ||
                    three == "\u202F" || three == "\u205F" || three == "\u3000")
               ? 3
               : 0;
}

} // namespace

std::vector<std::string_view> words_of(std::string_view text) {
    std::vector<std::string_view> words;
    for (std::size_t begin = 0, at = 0; at <= text.size();) {
        const std::size_t width = at < text.size() ? space_width(text.substr(at)) : 1;
        if (width > 0 && at > begin) {
            words.push_back(text.substr(begin, at - begin));
        }
        at += std::max<std::size_t>(width, 1);
        begin = width > 0 ? at : begin;
    }
    return words;
}

char written_thymine(const request& asked) {
    std::string letters;
    bool prosite = false;
    for (const operand& each : asked.operands) {
        // A string takes either letter. Its own suits what is shown of the other strand.
        const bool shown = asked.both_strands && &each == asked.operands.data();
        letters += !each.is_file() && (each.is_language() || shown) ? each.value : "";
        prosite = prosite || each.kind == operand::form::prosite;
    }
    for (const nearmatch::listed_price& each : asked.costs.prices) {
        nearmatch::append_utf8(letters, each.from.value_or(0));
        nearmatch::append_utf8(letters, each.to.value_or(0));
    }
    if (count_letters(letters, "U") == 0) {
        return 'T';
    }
    return count_letters(letters, "T") == 0 ? 'U' : prosite ? '\0' : 'T';
}

char thymine_in(std::string_view expression, const request& asked, bool sequences) {
    const bool nucleotides = expression.find_first_of("EFILPQ") == std::string_view::npos;
    return (sequences || asked.both_strands) && nucleotides ? written_thymine(asked) : '\0';
}

std::size_t spelled_text::byte_at(std::size_t offset) const {
    return offset < words_.size()
               ? static_cast<std::size_t>(words_[offset].data() - original_.data())
               : offset;
}

std::size_t spelled_text::offset(std::size_t in_spelling) const {
    return starts_.empty() ? changes_.original(in_spelling / width_)
                           : static_cast<std::size_t>(
                                 std::lower_bound(starts_.begin(), starts_.end(), in_spelling) -
                                 starts_.begin());
}

std::string spelled_text::part(std::size_t begin, std::size_t end) const {
    if (words_.empty()) {
        return std::string(original_.substr(begin, end - begin));
    }
    std::string joined;
    for (std::size_t k = begin; k < end; ++k) {
        joined += joined.empty() ? "" : " ";
        joined += words_[k];
    }
    return joined;
}

std::string spelled_text::as_written(std::size_t begin, std::size_t end) const {
    const std::size_t first = std::min(changes_.part_around(begin).second, end);
    const std::size_t last = std::max(changes_.part_around(end).first, first);
    return std::string(spelling().substr(begin, first - begin))
        .append(part(offset(first), offset(last)))
        .append(spelling().substr(last, end - last));
}

spelled_text speller::characters(std::string_view text) {
    spelled_text out(text);
    if (sequences_ && has_lower(text)) {
        out.spelling_ = text;
        std::transform(text.begin(), text.end(), out.spelling_.begin(), upper);
        out.respelled_ = true;
    } else if (!sequences_) {
        normal_.rewrite(text, out.spelling_, out.changes_);
        out.respelled_ = !out.changes_.empty();
    }
    const char other = thymine_ == 'T' ? 'U' : 'T';
    const auto has = [&](char letter) {
        return out.spelling().find(letter) != std::string_view::npos;
    };
    if (thymine_ != 0 && (has(other) || (!sequences_ && has(static_cast<char>(other | ' ')))) &&
        !(sequences_ && is_protein(text))) {
        if (!std::exchange(out.respelled_, true)) {
            out.spelling_ = text;
        }
        const char shift = static_cast<char>(thymine_ - other);
        for (char& c : out.spelling_) {
            c = static_cast<char>(c + ((c & ~' ') == other ? shift : 0));
        }
    }
    return out;
}

spelled_text speller::operator()(std::string_view text) {
    if (kind_ == symbol_kind::characters || text.empty()) {
        return characters(text);
    }
    spelled_text out(text);
    out.respelled_ = true;
    out.width_ = 4;
    if (kind_ == symbol_kind::bytes) {
        const spelled_text plain = characters(text);
        for (const char byte : plain.spelling()) {
            nearmatch::append_utf8(out.spelling_,
                                   first_stand_in + static_cast<unsigned char>(byte));
        }
        return out;
    }
    out.words_ = words_of(text);
    for (const std::string_view word : out.words_) {
        if (for_language_) {
            out.starts_.push_back(out.spelling_.size());
            out.spelling_.append(normal_(word)) += ' ';
        } else {
            nearmatch::append_utf8(out.spelling_, stand_in(normal_(word)));
        }
    }
    return out;
}

spelled_text speller::lines(std::string_view text) {
    if (kind_ == symbol_kind::characters) {
        return (*this)(text);
    }
    spelled_text out(text);
    out.respelled_ = true;
    for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
        end = text.find('\n', begin);
        const std::size_t at = out.spelling_.size();
        out.spelling_ += (*this)(text.substr(begin, end - begin)).spelling();
        out.changes_.add(at, out.spelling_.size(), end);
        out.spelling_ += '\n';
    }
    return out;
}

std::string speller::other_strand(std::string_view bases) const {
    std::string other = nearmatch::reverse_complement(bases);
    if (thymine_ == 'U' && bases.find_first_of("Tt") == std::string_view::npos) {
        std::replace(other.begin(), other.end(), 'T', 'U');
        std::replace(other.begin(), other.end(), 't', 'u');
    }
    return other;
}

char32_t speller::stand_in(std::string_view word) {
    const char32_t next = first_stand_in + static_cast<char32_t>(words_.size());
    const char32_t found =
        words_
            .try_emplace(
                ignore_case_ || sequences_ ? nearmatch::fold_case(word) : std::string(word), next)
            .first->second;
    if (found > 0x10FFFF) {
        throw failure("--tokens takes up to 1048576 different words");
    }
    return found;
}

} // namespace cli
