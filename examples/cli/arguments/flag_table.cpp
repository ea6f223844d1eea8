#include "cli/arguments/flag_table.hpp"

#include <getopt.h>

#include <cctype>
#include <cerrno>
#include <cstdlib>

namespace cli {
namespace {

/// A decimal, a ratio such as 1/3, or inf.
number parse_number(const std::string& name, const std::string& text) {
    if (const std::size_t slash = text.find('/'); slash != std::string::npos) {
        const number below = parse_number(name, text.substr(slash + 1));
        const number above = parse_number(name, text.substr(0, slash));
        if (below == 0 || std::isinf(below)) {
            throw failure(name + ": '" + text + "' is not a number");
        }
        return above / below;
    }
    char* end = nullptr;
    errno = 0;
    const number value = std::strtold(text.c_str(), &end);
    if (text.empty() || *end != '\0' || std::isnan(value)) {
        throw failure(name + ": '" + text + "' is not a number");
    }
    if (errno == ERANGE ||
        (std::isfinite(value) && std::abs(value) > std::numeric_limits<double>::max())) {
        throw failure(name + ": " + text + " overflows the range of costs");
    }
    return value;
}

bool lists(const std::vector<std::string>& all, const std::string& word) {
    return std::find(all.begin(), all.end(), word) != all.end();
}

/// Words such as `->` and `-1.5` are operands. As in agrep, `-2` and `-2i` give a bound.
bool holds_flags(const std::string& word, bool has_bound) {
    const auto is_alnum = [](unsigned char c) { return std::isalnum(c) != 0; };
    return word.size() > 1 && word[0] == '-' &&
           (word[1] == '-' || std::isalpha(static_cast<unsigned char>(word[1])) != 0 ||
            (has_bound && std::all_of(word.begin() + 1, word.end(), is_alnum)));
}

failure no_flag(const std::string& name, const std::string& word, const std::string& command) {
    return failure{name + (word.starts_with(name) ? "" : ", in '" + word + "',") +
                   " is no flag of " + command +
                   "; put -- before an operand that begins with -, or see --help"};
}

/// The flags as `getopt_long` takes them.
struct getopt_tables {
    getopt_tables(const std::deque<flag>& flags, bool has_bound)
        : letters(has_bound ? "+:0123456789" : "+:") {
        for (const flag& each : flags) {
            const int value = each.form.empty()              ? no_argument
                              : each.optional_values.empty() ? required_argument
                                                             : optional_argument;
            for (const std::string& name : each.names) {
                if (name.starts_with("--")) {
                    words.push_back({&name[2], value, nullptr, 0});
                } else {
                    letters += name.substr(1) + (value == no_argument ? "" : ":");
                }
            }
        }
        words.emplace_back();
    }

    /// Returns the name of the next flag, which stands in this word. Its value is in `optarg`.
    [[nodiscard]] std::string next(const std::string& word, int argc, char** argv,
                                   bool& faulty) const {
        const int code = getopt_long(argc, argv, letters.c_str(), words.data(), nullptr);
        faulty = code == '?' || code == ':';
        // The name is taken as it was typed, so that no abbreviation passes for a flag.
        return word[1] == '-' ? word.substr(0, word.find('='))
                              : std::string{'-', static_cast<char>(faulty ? optopt : code)};
    }

    std::string letters;
    std::vector<option> words;
};

} // namespace

std::size_t parse_count(const std::string& name, const std::string& text, std::size_t least) {
    const number value = parse_number(name, text);
    if (value < least || value > 1e9L || value != std::floor(value)) {
        throw failure(name + " takes a whole number from " + std::to_string(least) +
                      " to 1000000000, not " + text);
    }
    return static_cast<std::size_t>(value);
}

flag& flag_table::text(const std::string& names, const std::string& form,
                       const std::string& meaning, value_taker take) {
    return flags_.emplace_back(flag{parts_of(names, ','), form, meaning, group_, std::move(take)});
}

flag& flag_table::numbers(const std::string& names, const std::string& form,
                          const std::string& meaning,
                          const std::function<void(const std::vector<number>&)>& take) {
    return text(names, form, meaning, [=](const std::string& value) {
        const std::string name = names.substr(0, names.find(','));
        const std::size_t wanted = parts_of(form, ',').size();
        std::vector<number> values;
        for (const std::string& each : parts_of(value, ',')) {
            values.push_back(parse_number(name, each));
        }
        if (values.size() != wanted) {
            throw failure(name + " takes " +
                          (wanted == 1 ? "one number, with a point for decimals" : form) +
                          ", not '" + value + "'");
        }
        take(values);
    });
}

std::size_t flag_table::place_in(const std::string& form, const std::string& word,
                                 const std::string& name) {
    const std::vector<std::string> words = parts_of(form, '|');
    if (!lists(words, word)) {
        throw failure(name + " takes " + form + ", not '" + word + "'");
    }
    return static_cast<std::size_t>(std::find(words.begin(), words.end(), word) - words.begin());
}

const flag* flag_table::find(const std::string& name) const {
    const auto found = std::find_if(flags_.begin(), flags_.end(),
                                    [&](const flag& each) { return lists(each.names, name); });
    return found == flags_.end() ? nullptr : &*found;
}

std::vector<flag_table::given_flag> flag_table::scan(int argc, char** argv) const {
    const flag* const bound = find("-k");
    const getopt_tables tables(flags_, bound != nullptr);
    std::vector<given_flag> given;
    bool has_operand = false;
    // The word whose digit was the last flag. A further digit of it belongs to the same number.
    int in_number = 0;
    while (optind < argc && std::string_view(argv[optind]) != "--") {
        const int at = optind;
        const std::string word = argv[at];
        if (!holds_flags(word, bound != nullptr)) {
            given.emplace_back(nullptr, argv[optind++]);
            has_operand = true;
            continue;
        }
        bool faulty = false;
        const std::string name = tables.next(word, argc, argv, faulty);
        const bool digit = !faulty && name[1] >= '0' && name[1] <= '9';
        const flag* const known = digit ? bound : find(name);
        if (known == nullptr) {
            throw no_flag(name, word, argv[0]);
        }
        if (faulty) {
            throw failure(name + (known->form.empty() ? " takes no value" : " needs a value") +
                          "; see --help");
        }
        if (!digit || in_number != at) {
            given.emplace_back(known, "");
        }
        in_number = digit ? at : 0;
        std::string& value = given.back().second;
        value += digit ? name.substr(1) : optarg != nullptr ? optarg : "";
        if (value.empty() && !known->optional_values.empty()) {
            // The next word is the value if it can be, and is not needed as the pattern.
            const bool follows = word == name && optind < argc && (has_operand || argc > 3) &&
                                 lists(known->optional_values, argv[optind]);
            value = follows ? argv[optind++] : known->optional_values[0];
        }
    }
    while (++optind < argc) {
        given.emplace_back(nullptr, argv[optind]);
    }
    return given;
}

bool flag_table::read(int argc, char** argv, const value_taker& take_operand) const {
    const std::vector<given_flag> given = scan(argc, argv);
    const auto has = [&](const std::string& name) {
        return std::any_of(given.begin(), given.end(), [&](const given_flag& each) {
            return each.first != nullptr && lists(each.first->names, name);
        });
    };
    if (has("--help")) {
        return false;
    }
    for (const flag& each : flags_) {
        const auto other = std::find_if(each.excludes.begin(), each.excludes.end(), has);
        if (other != each.excludes.end() && has(each.names[0])) {
            throw failure(each.names.back() + " excludes " + find(*other)->names.back() +
                          "; see --help");
        }
    }
    for (const bool overriding : {false, true}) {
        for (const auto& [known, value] : given) {
            if ((known != nullptr && known->overrides) == overriding) {
                (known != nullptr ? known->take : take_operand)(value);
            }
        }
    }
    return true;
}

std::string flag_table::help() const {
    std::string lines;
    std::string heading;
    for (const flag& each : flags_) {
        lines += each.group == heading ? "" : '\n' + each.group + ":\n";
        heading = each.group;
        std::string names;
        for (const std::string& name : each.names) {
            names += (names.empty() ? "" : ",") + name;
        }
        names += each.optional_values.empty() ? ' ' + each.form : "[=" + each.form + ']';
        lines += help_row(names, each.meaning);
    }
    return lines;
}

std::string help_row(const std::string& name, const std::string& meaning) {
    constexpr std::size_t width = 28;
    return "  " + name +
           (name.size() < width ? std::string(width - name.size(), ' ')
                                : '\n' + std::string(width + 2, ' ')) +
           meaning + '\n';
}

} // namespace cli
