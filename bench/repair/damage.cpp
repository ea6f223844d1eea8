#include "damage.hpp"

#include "../data.hpp"

#include <algorithm>
#include <filesystem>
#include <set>
#include <utility>

// NOLINTBEGIN(misc-no-recursion): the documents are shallow
namespace bench {
namespace {

/// Drops members, or descends, until the value is small.
json part_of(json value, std::mt19937_64& random) {
    const std::size_t most = 600 + random() % 1400;
    while (value.dump().size() > most && value.is_structured()) {
        auto chosen = value.begin();
        for (std::size_t k = random() % value.size(); k > 0; --k) {
            ++chosen;
        }
        if (value.size() > 40 && chosen != value.begin()) {
            value.erase(chosen, value.end());
        } else if (chosen->dump().size() > most / 2 && chosen->is_structured() &&
                   (value.size() == 1 || random() % 4 != 0)) {
            *chosen = part_of(*chosen, random);
            if (value.dump().size() > most && value.size() == 1) {
                return *value.begin();
            }
        } else {
            value.erase(chosen);
        }
    }
    return value;
}

/// Prints a document, and damages it on the way.
class damaging_printer {
public:
    /// With `only`, just that one of the places is damaged.
    damaging_printer(std::set<damage> kinds, std::optional<std::size_t> only, bool indents,
                     std::uint64_t seed)
        : kinds_(std::move(kinds)), only_(only), indents_(indents), random_(seed) {}

    /// Some damage changes the value that is meant.
    void print(json& value, std::size_t depth = 0) {
        if (value.is_structured()) {
            print_container(value, depth);
            return;
        }
        if (value.is_string()) {
            print_string(value.get_ref<std::string&>(), true);
        } else if (!value.is_number() && strikes(damage::python_words)) {
            text += value.is_null() ? "None" : value.get<bool>() ? "True" : "False";
        } else {
            text += value.dump();
        }
        value_ends.push_back(text.size());
    }

    std::string text;
    std::size_t places = 0;
    std::vector<std::size_t> value_ends;

private:
    bool strikes(damage kind) {
        return kinds_.contains(kind) &&
               (places++ == only_ || (!only_ && kind != damage::missing_bracket));
    }

    void new_line(std::size_t depth) {
        if (strikes(damage::comments)) {
            const std::string words =
                std::array{" the \"old\" one ", " it's optional, see [1] ", " check again "}.at(
                    random_() % 3);
            text += indents_ && random_() % 2 == 0 ? " //" + words : " /*" + words + "*/";
        }
        text += indents_ ? '\n' + std::string(2 * depth, ' ') : "";
    }

    void print_container(json& value, std::size_t depth) {
        text += value.is_object() ? '{' : '[';
        for (auto each = value.begin(); each != value.end(); ++each) {
            if (each != value.begin()) {
                text += strikes(damage::missing_commas) ? "" : ",";
                text += indents_ ? "" : " ";
            }
            new_line(depth + 1);
            if (value.is_object()) {
                print_key(each.key());
            }
            print(*each, depth + 1);
        }
        if (!value.empty()) {
            text += strikes(damage::trailing_commas) ? "," : "";
            new_line(depth);
        }
        text += strikes(damage::missing_bracket) ? "" : value.is_object() ? "}" : "]";
    }

    void print_key(std::string key) {
        const auto in_name = [](unsigned char c) {
            return std::isalnum(c) != 0 || c == '_' || c == '$';
        };
        if (!key.empty() && std::all_of(key.begin(), key.end(), in_name) &&
            strikes(damage::bare_keys)) {
            text += key;
        } else {
            print_string(key, false);
        }
        text += ": ";
    }

    void print_string(std::string& value, bool may_change) {
        const bool single = strikes(damage::single_quotes);
        const bool typographic = !single && strikes(damage::typographic_quotes);
        const std::size_t space = may_change ? value.find(' ', 1) : std::string::npos;
        const bool quotes = space != std::string::npos && strikes(damage::inner_quotes);
        const bool breaks = space != std::string::npos && strikes(damage::raw_newlines);
        if (breaks) {
            value[value.rfind(' ')] = '\n';
        }
        if (quotes && value.find('"') == std::string::npos) {
            value.insert(std::min(value.find_first_of(" \n,.", space + 1), value.size()), "\"");
            value.insert(space + 1, random_() % 4 == 0 ? "" : "\"");
        }
        text += single ? "'" : typographic ? "“" : "\"";
        for (const char each : value) {
            if ((each & 0x80) != 0 || (each == '\n' && breaks) ||
                (each == '"' && (quotes || single))) {
                text += each;
            } else {
                const std::string quoted = json(std::string{each}).dump();
                text += each == '\'' && single ? "\\'" : quoted.substr(1, quoted.size() - 2);
            }
        }
        text += single ? "'" : typographic ? "”" : "\"";
    }

    std::set<damage> kinds_;
    std::optional<std::size_t> only_;
    bool indents_;
    std::mt19937_64 random_;
};

void list_values(const json& value, const std::string& path, std::vector<std::string>& out) {
    if (!value.is_structured()) {
        out.push_back(path + '=' + value.dump());
        return;
    }
    for (const auto& each : value.items()) {
        list_values(each.value(), path + '/' + each.key(), out);
    }
}

} // namespace

bool damaged::is_restored_by(const std::string& repaired) const {
    const json value = json::parse(repaired, nullptr, false);
    if (value.is_discarded() || !whole_values) {
        return !value.is_discarded() && value == intended;
    }
    std::vector<std::string> wanted;
    std::vector<std::string> found;
    list_values(intended, "", wanted);
    list_values(value, "", found);
    wanted.resize(*whole_values);
    return found.size() - wanted.size() <= 1 &&
           std::equal(wanted.begin(), wanted.end(), found.begin());
}

std::vector<json> documents_in(const std::vector<std::string>& folders, std::size_t count,
                               std::mt19937_64& random) {
    std::vector<std::string> paths;
    for (const std::string& folder : folders) {
        for (const auto& file : std::filesystem::recursive_directory_iterator(folder)) {
            if (file.is_regular_file() && file.path().extension() == ".json" &&
                file.file_size() < 100000) {
                paths.push_back(file.path().string());
            }
        }
    }
    std::sort(paths.begin(), paths.end());
    std::vector<json> all;
    for (std::size_t tries = 0; all.size() < count && !paths.empty() && tries < 100 * count;
         ++tries) {
        const json whole = json::parse(text_file(paths[random() % paths.size()]), nullptr, false);
        if (json part = whole.is_structured() ? part_of(whole, random) : json();
            part.is_structured() && part.dump().size() >= 300) {
            all.push_back(std::move(part));
        }
    }
    return all;
}

std::optional<damaged> with_damage(const json& document, damage kind, bool everywhere,
                                   std::mt19937_64& random) {
    std::set<damage> kinds{kind};
    while (kind == damage::mixed && kinds.size() < 5) {
        kinds.insert(
            static_cast<damage>(random() % static_cast<std::size_t>(damage::missing_bracket)));
    }
    const bool indents = random() % 3 != 0;
    damaged out{"", document, std::nullopt};
    damaging_printer printer(kinds, std::nullopt, indents, random());
    printer.print(out.intended);
    if (printer.places == 0 && kind != damage::fence && kind != damage::cut_off) {
        return std::nullopt;
    }
    if (printer.places > 0 && (!everywhere || kind == damage::missing_bracket)) {
        printer = damaging_printer(kinds, random() % printer.places, indents, random());
        printer.print(out.intended = document);
    }
    out.text = printer.text;
    if (kinds.contains(damage::cut_off)) {
        std::size_t size = 10 + random() % (out.text.size() - 10);
        while ((out.text[size] & 0xC0) == 0x80) {
            --size;
        }
        out.text.resize(size);
        out.whole_values =
            std::ranges::count_if(printer.value_ends, [&](std::size_t end) { return end <= size; });
    }
    if (kinds.contains(damage::fence)) {
        out.text =
            std::array{"", "Here is the JSON:\n\n", "Sure! It has \"all\" of it [as asked]:\n"}.at(
                random() % 3) +
            std::string(random() % 4 == 0 ? "```\n" : "```json\n") + out.text;
        out.text +=
            out.whole_values
                ? ""
                : std::array{"\n```", "\n```\n", "\n```\n\nLet me know if {more} is needed."}.at(
                      random() % 3);
    }
    return out;
}

} // namespace bench
// NOLINTEND(misc-no-recursion)
