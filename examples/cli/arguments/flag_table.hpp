// The flags of one command. `getopt_long` reads them, as it does for grep, and --help lists them.
#pragma once

#include "cli/bridge/call_flags.hpp"

#include <deque>

namespace cli {

using value_taker = std::function<void(const std::string&)>;

struct flag {
    /// With their dashes. Messages use the first.
    std::vector<std::string> names;
    /// What stands for the value in the help. It is empty if the flag takes none.
    std::string form;
    std::string meaning;
    std::string group;
    value_taker take;
    /// The flags that it contradicts.
    std::vector<std::string> excludes = {};
    /// If the value may be left out, all that it can be. The first is the default.
    std::vector<std::string> optional_values = {};
    /// It is taken after the flags that do not override, wherever it stands on the command line.
    bool overrides = false;
};

/// Reads a whole number up to a billion, or throws `failure`, which names the flag.
std::size_t parse_count(const std::string& name, const std::string& text, std::size_t least);

/// Each function that adds a flag takes its names with commas between them.
class flag_table {
public:
    /// Begins a part of the help.
    void group(std::string heading) { group_ = std::move(heading); }

    flag& text(const std::string& names, const std::string& form, const std::string& meaning,
               value_taker take);
    /// The value has as many numbers as the form, such as "A,B".
    flag& numbers(const std::string& names, const std::string& form, const std::string& meaning,
                  const std::function<void(const std::vector<number>&)>& take);

    flag& price(const std::string& names, const std::string& form, const std::string& meaning,
                number& target) {
        return numbers(names, form, meaning, [&target](const auto& v) { target = v[0]; });
    }

    /// A flag without a value. Of several for one target, the last on the command line wins.
    template <class Value = bool>
    flag& sets(const std::string& names, const std::string& meaning, Value& target,
               Value value = true) {
        return text(names, "", meaning, [&target, value](const std::string&) { target = value; });
    }

    template <class Count>
    flag& count(const std::string& names, const std::string& meaning, std::size_t least,
                Count& target) {
        return text(names, "N", meaning, [=, &target](const std::string& value) {
            target =
                static_cast<Count>(parse_count(names.substr(0, names.find(',')), value, least));
        });
    }

    /// The form lists the words, with bars between them, in the order of their values.
    template <class Enum>
    flag& choice(const std::string& names, const std::string& form, const std::string& meaning,
                 Enum& target, const std::vector<std::type_identity_t<Enum>>& values) {
        return text(names, form, meaning, [=, &target](const std::string& word) {
            target = values.at(place_in(form, word, names.substr(0, names.find(','))));
        });
    }

    /// Takes the words from the command's name on, and hands each flag its value and `take_operand`
    /// each other word. Returns false, having done nothing, if they ask for --help.
    [[nodiscard]] bool read(int argc, char** argv, const value_taker& take_operand) const;
    [[nodiscard]] std::string help() const;

private:
    /// The flag is null for an operand.
    using given_flag = std::pair<const flag*, std::string>;

    static std::size_t place_in(const std::string& form, const std::string& word,
                                const std::string& name);
    [[nodiscard]] const flag* find(const std::string& name) const;
    [[nodiscard]] std::vector<given_flag> scan(int argc, char** argv) const;

    std::deque<flag> flags_;
    std::string group_;
};

/// A line of a help: the meaning stands in a column beside the name.
std::string help_row(const std::string& name, const std::string& meaning);

} // namespace cli
