#include "cli/text/symbols.hpp"
#include "cli/text/byte_counts.hpp"

#include "cli/input/residues.hpp"

namespace cli {
namespace {

bool is_lower(char c) {
    return c >= 'a' && c <= 'z';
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

std::vector<std::string> parts_of(std::string_view text, char sign) {
    std::vector<std::string> parts;
    for (std::size_t at = 0; at <= text.size(); at += parts.back().size() + 1) {
        parts.emplace_back(text.substr(at, text.find(sign, at) - at));
    }
    return parts;
}

std::string trimmed(std::string text, const char* signs) {
    text.erase(text.find_last_not_of(signs) + 1);
    return text.erase(0, text.find_first_not_of(signs));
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
    if (sequences && count_bytes<32>(text, [](const char* c) { return is_lower(*c); }) > 0) {
        out.spelling_ = text;
        std::transform(text.begin(), text.end(), out.spelling_.begin(), upper);
        out.respelled_ = true;
    } else if (!sequences) {
        normal_.rewrite(text, out.spelling_, out.changes_);
        out.respelled_ = !out.changes_.empty();
    }
    const char other = thymine == 'T' ? 'U' : 'T';
    const auto has = [&](char letter) {
        return out.spelling().find(letter) != std::string_view::npos;
    };
    if (thymine != 0 && (has(other) || (!sequences && has(static_cast<char>(other | ' ')))) &&
        !(sequences && is_protein(text))) {
        if (!std::exchange(out.respelled_, true)) {
            out.spelling_ = text;
        }
        const char shift = static_cast<char>(thymine - other);
        for (char& c : out.spelling_) {
            c = static_cast<char>(c + ((c & ~' ') == other ? shift : 0));
        }
    }
    return out;
}

spelled_text speller::operator()(std::string_view text) {
    if (kind == symbol_kind::characters || text.empty()) {
        return characters(text);
    }
    spelled_text out(text);
    out.respelled_ = true;
    out.width_ = 4;
    if (kind == symbol_kind::bytes) {
        const spelled_text plain = characters(text);
        for (const char byte : plain.spelling()) {
            nm::append_utf8(out.spelling_, first_stand_in + static_cast<unsigned char>(byte));
        }
        return out;
    }
    out.words_ = words_of(text);
    for (const std::string_view word : out.words_) {
        if (for_language) {
            out.starts_.push_back(out.spelling_.size());
            out.spelling_.append(normal_(word)) += ' ';
        } else {
            nm::append_utf8(out.spelling_, stand_in(normal_(word)));
        }
    }
    return out;
}

spelled_text speller::lines(std::string_view text) {
    if (kind == symbol_kind::characters) {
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

char32_t speller::stand_in(std::string_view word) {
    const char32_t next = first_stand_in + static_cast<char32_t>(words_.size());
    const char32_t found =
        words_.try_emplace(ignore_case || sequences ? nm::fold_case(word) : std::string(word), next)
            .first->second;
    if (found > 0x10FFFF) {
        throw failure("--tokens takes up to 1048576 different words");
    }
    return found;
}

} // namespace cli
