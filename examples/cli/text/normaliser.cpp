#include "cli/text/normaliser.hpp"

#include "cli/text/byte_counts.hpp"

#include <utf8proc.h>

namespace cli {
namespace {

/// Ordering marks takes quadratic time, so a cluster is cut as in Unicode's stream-safe format.
constexpr std::size_t longest_cluster = 32;
constexpr std::size_t longest_decomposition = 4;

std::size_t decompose(char32_t value, utf8proc_int32_t* to) {
    return static_cast<std::size_t>(utf8proc_decompose_char(static_cast<utf8proc_int32_t>(value),
                                                            to, longest_decomposition,
                                                            UTF8PROC_DECOMPOSE, nullptr));
}

int combining_class(utf8proc_int32_t value) {
    return utf8proc_get_property(value)->combining_class;
}

/// The code points that stand behind the first in some decomposition. Only those can compose with
/// what goes before them.
std::vector<bool> find_second_parts() {
    std::vector<bool> seconds(0x20000);
    std::array<utf8proc_int32_t, longest_decomposition> parts{};
    for (char32_t value = 0xC0; value < seconds.size(); ++value) {
        for (std::size_t k = decompose(value, parts.data()); k-- > 1;) {
            seconds.at(static_cast<std::size_t>(parts.at(k))) = true;
        }
    }
    return seconds;
}

bool composes_backward(utf8proc_int32_t value) {
    const utf8proc_category_t category = utf8proc_category(value);
    const bool jamo = value >= 0x1100 && value < 0x1200;
    if (category != UTF8PROC_CATEGORY_MN && category != UTF8PROC_CATEGORY_MC && !jamo) {
        return false;
    }
    static const std::vector<bool> seconds = find_second_parts();
    return std::cmp_less(value, seconds.size()) && seconds[static_cast<std::size_t>(value)];
}

/// Appends a cluster of valid UTF-8, or one symbol, in a form other than `none`.
void append_normal(std::string_view cluster, normal_form form, std::string& out) {
    std::array<utf8proc_int32_t, longest_cluster * longest_decomposition>
        parts; // NOLINT(*-member-init): most stay unused
    constexpr auto options = static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | UTF8PROC_STABLE);
    const utf8proc_ssize_t size = utf8proc_decompose(
        static_cast<const utf8proc_uint8_t*>(static_cast<const void*>(cluster.data())),
        std::ssize(cluster), parts.data(), longest_cluster * longest_decomposition, options);
    for (const utf8proc_int32_t part : std::span(parts).first(
             static_cast<std::size_t>(utf8proc_normalize_utf32(parts.data(), size, options)))) {
        const auto value = static_cast<char32_t>(part);
        if (form == normal_form::composed || !nm::is_accent(value)) {
            nm::append_utf8(out, form == normal_form::composed ? value : nm::base_letter(value));
        }
    }
}

constexpr std::uint8_t byte_at(const char* bytes, std::size_t place) {
    return static_cast<std::uint8_t>(bytes[place]);
}

constexpr bool within(std::uint8_t byte, int first, int last) {
    return static_cast<std::uint8_t>(byte - first) <= last - first;
}

/// Unlike `&&` it has no branch, so a compiler can test many bytes at once.
constexpr bool all_of(std::same_as<bool> auto... truths) {
    return (static_cast<unsigned>(truths) & ...) != 0;
}

/// The usual letters are U+0000 to U+02FF, U+0400 to U+047F, and U+4000 to U+9FFF: those of Latin,
/// Cyrillic and Chinese text. They are composed, and combine with nothing before them.
constexpr auto begins_other_letter = [](const char* at) {
    const std::uint8_t lead = byte_at(at, 0);
    return all_of(lead >= 0xCC, !within(lead, 0xD0, 0xD1), !within(lead, 0xE4, 0xE9));
};

/// The same holds for the usual signs: U+2002 to U+2029, U+2340 to U+2ABF, U+3002 to U+3029, and
/// U+FF00 to U+FF3F.
constexpr auto begins_other_symbol = [](const char* at) {
    const std::uint8_t lead = byte_at(at, 0);
    const std::uint8_t second = byte_at(at, 1);
    return all_of(
        begins_other_letter(at),
        !all_of(within(lead, 0xE2, 0xE3), second == 0x80, within(byte_at(at, 2), 0x82, 0xA9)),
        !all_of(lead == 0xE2, within(second, 0x8D, 0xAA)), !all_of(lead == 0xEF, second == 0xBC));
};

constexpr std::uint8_t screened_block = 64;

/// Passes over the blocks from `at` on that are ASCII, or with `usual_too` have only usual symbols.
std::size_t skip_usual(std::string_view text, std::size_t at, bool usual_too) {
    for (at = skip_ascii(text, at); usual_too && text.size() - at >= screened_block + 2;
         at = skip_ascii(text, at)) {
        // The dearer test is used alone once a block has needed it, and ASCII is tried again now
        // and then.
        bool signs = false;
        for (int blocks = 0; blocks < 16 && text.size() - at >= screened_block + 2;
             ++blocks, at += screened_block) {
            signs = signs || count_in_block<screened_block>(&text[at], begins_other_letter) > 0;
            if (signs && count_in_block<screened_block>(&text[at], begins_other_symbol) > 0) {
                return at;
            }
        }
    }
    return at;
}

/// Where the symbol begins that has this byte, if the text is valid there.
std::size_t symbol_begin(std::string_view text, std::size_t at, std::size_t least) {
    for (std::size_t steps = 0;
         steps < 3 && at > least && (byte_at(text.data(), at) & 0xC0U) == 0x80; ++steps) {
        --at;
    }
    return at;
}

} // namespace

normaliser::traits normaliser::traits_of(char32_t value) {
    std::array<utf8proc_int32_t, longest_decomposition> parts{};
    decompose(value, parts.data());
    const std::string alone = to_utf8({&value, 1});
    std::string normal;
    append_normal(alone, form_, normal);
    const bool composes = composes_backward(parts[0]);
    if ((composes || normal != alone) && keeps_ && keeps_(value, nm::to_symbols(normal))) {
        return {.known = true, .kept = true};
    }
    return {static_cast<std::uint8_t>(combining_class(static_cast<utf8proc_int32_t>(value))),
            composes || combining_class(parts[0]) != 0 || normal.empty(),
            composes || normal != alone, true};
}

normaliser::symbol normaliser::read(std::string_view text, std::size_t at) {
    const auto* const bytes =
        static_cast<const utf8proc_uint8_t*>(static_cast<const void*>(&text[at]));
    utf8proc_int32_t value = *bytes;
    const utf8proc_ssize_t width =
        value < 0x80 ? 1 : utf8proc_iterate(bytes, std::ssize(text.substr(at)), &value);
    if (value < 0x80) {
        return {width < 0 ? 0 : static_cast<char32_t>(value), 1, {}};
    }
    const auto index = static_cast<std::size_t>(value);
    if (index >= traits_.size()) {
        traits_.resize(index + 0x100);
    }
    if (!traits_[index].known) {
        traits_[index] = traits_of(static_cast<char32_t>(value));
    }
    return {static_cast<char32_t>(value), static_cast<std::size_t>(width), traits_[index]};
}

std::size_t normaliser::next_doubt(std::string_view text, std::size_t at) {
    for (std::size_t cluster = at, last_class = 0; at < text.size();) {
        const std::size_t from = at;
        at = skip_usual(text, at, form_ == normal_form::composed);
        // The last symbol that passed may yet be followed by a mark.
        at = at > from ? symbol_begin(text, at - 1, from) : at;
        for (const std::size_t stop = std::min(at + screened_block + 4, text.size()); at < stop;) {
            const std::uint8_t lead = byte_at(text.data(), at);
            const auto [value, width, kind] = lead < 0x80 ? symbol{lead, 1, {}} : read(text, at);
            cluster = kind.follows ? cluster : at;

            if (kind.may_change ||
                (kind.combining_class != 0 && last_class > kind.combining_class)) {
                return cluster;
            }
            last_class = kind.combining_class;
            at += width;
            // No cluster holds a control, an invalid byte or a symbol that is kept.
            cluster = value < ' ' || kind.kept ? at : cluster;
        }
    }
    return text.size();
}

std::size_t normaliser::add_cluster(std::string_view text, std::size_t at, std::string& out) {
    std::size_t end = at + read(text, at).width;
    for (std::size_t count = 1; count < longest_cluster && end < text.size(); ++count) {
        const symbol next = read(text, end);
        if (!next.kind.follows) {
            break;
        }
        end += next.width;
    }
    append_normal(text.substr(at, end - at), form_, out);
    return end;
}

void normaliser::rewrite(std::string_view text, std::string& out, offset_map& changes) {
    std::size_t copied = 0;
    std::string normal;
    for (std::size_t at = 0;
         form_ != normal_form::none && (at = next_doubt(text, at)) < text.size();) {
        normal.clear();
        const std::size_t end = add_cluster(text, at, normal);
        if (normal != text.substr(at, end - at)) {
            out.reserve(text.size());
            out.append(text, copied, at - copied) += normal;
            changes.add(out.size() - normal.size(), out.size(), end);
            copied = end;
        }
        at = end;
    }
    out.append(text, copied > 0 ? copied : text.size());
}

std::string normaliser::operator()(std::string_view text) {
    std::string out;
    offset_map changes;
    rewrite(text, out, changes);
    return changes.empty() ? std::string(text) : out;
}

std::string without_loose_accents(std::string_view text) {
    std::u32string symbols = nm::to_symbols(normaliser(normal_form::composed)(text));
    std::erase_if(symbols, [](char32_t each) { return nm::is_accent(each); });
    return to_utf8(symbols);
}

} // namespace cli
