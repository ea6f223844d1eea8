#include "symbols.hpp"

#include <nearmatch/strings.hpp>

#include <algorithm>
#include <cstring>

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

} // namespace

std::vector<std::string_view> words_of(std::string_view text) {
    constexpr std::string_view spaces = " \t\n\v\f\r";
    std::vector<std::string_view> words;
    for (std::size_t at = 0; (at = text.find_first_not_of(spaces, at)) != std::string_view::npos;
         at += words.back().size()) {
        words.push_back(text.substr(at, text.find_first_of(spaces, at) - at));
    }
    return words;
}

normal_form form_for(const request& asked, bool sequences) {
    if (sequences || asked.both_strands || asked.symbols == symbol_kind::bytes) {
        return normal_form::none;
    }
    return asked.costs.ignore_accents      ? normal_form::unaccented
           : asked.verb == command::search ? normal_form::composed
                                           : normal_form::none;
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

spelled_text speller::operator()(std::string_view text) {
    spelled_text out(text);
    if (text.empty()) {
        return out;
    }
    out.respelled_ = true;
    out.width_ = kind_ == symbol_kind::characters ? 1 : 4;
    if (kind_ == symbol_kind::tokens) {
        out.words_ = words_of(text);
        for (const std::string_view word : out.words_) {
            if (for_language_) {
                out.starts_.push_back(out.spelling_.size());
                out.spelling_.append(normal_(word)) += ' ';
            } else {
                nearmatch::append_utf8(out.spelling_, stand_in(normal_(word)));
            }
        }
    } else if (kind_ == symbol_kind::bytes) {
        for (const char byte : text) {
            nearmatch::append_utf8(out.spelling_,
                                   first_stand_in +
                                       static_cast<unsigned char>(sequences_ ? upper(byte) : byte));
        }
    } else if (sequences_ && has_lower(text)) {
        out.spelling_ = text;
        std::transform(text.begin(), text.end(), out.spelling_.begin(), upper);
    } else {
        normal_.rewrite(text, out.spelling_, out.changes_);
        out.respelled_ = !out.changes_.empty();
    }
    const char other = thymine_ == 'T' ? 'U' : 'T';
    const auto is_other = [&](char c) { return upper(c) == other; };
    if (thymine_ != 0 && (text.find(other) != std::string_view::npos ||
                          text.find(static_cast<char>(other | ' ')) != std::string_view::npos)) {
        out.spelling_ = out.spelling();
        out.respelled_ = true;
        for (char& c : out.spelling_) {
            c = is_other(c) ? static_cast<char>(c - other + thymine_) : c;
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

char speller::thymine_of(const request& asked) {
    const operand& pattern = asked.operands[0];
    if (!asked.both_strands || (pattern.is_file() && pattern.is_language())) {
        return 0;
    }
    if (pattern.is_file()) {
        return 'T';
    }
    const bool has_t = pattern.value.find_first_of("Tt") != std::string::npos;
    const bool has_u = pattern.value.find_first_of("Uu") != std::string::npos;
    // A string with both is respelled too, but a language keeps them apart.
    return has_t && has_u && pattern.is_language() ? '\0' : has_u && !has_t ? 'U' : 'T';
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
