// Sorts the words of a command line into flags and operands before CLI11 sees them. CLI11 would
// take `[id]` for a list, `++` for the end of the command, and `-2` for an operand.
#pragma once

#include "cli/arguments/request.hpp"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

class command_words {
public:
    /// The first of the words names the command, if there is one.
    command_words(const CLI::App& app, std::vector<std::string> words) : words_(std::move(words)) {
        const auto named = app.get_subcommands(
            [&](const CLI::App* each) { return !words_.empty() && each->check_name(words_[0]); });
        if (named.empty()) {
            sorted_ = words_;
            return;
        }
        command_ = named[0];
        sorted_.push_back(take());
        for (bool flags = true; next_ < words_.size();) {
            const std::string word = take();
            if (!flags || word.size() < 2 || word[0] != '-') {
                add_operand(word);
            } else if (word == "--") {
                flags = false;
            } else if (word[1] == '-') {
                add_long_flag(word);
            } else {
                add_short_flags(word);
            }
        }
    }

    /// The last word comes first, and each operand is its number.
    [[nodiscard]] std::vector<std::string> for_parser() const {
        return {sorted_.rbegin(), sorted_.rend()};
    }
    [[nodiscard]] const std::string& operand(const std::string& place) const {
        return operands_.at(std::stoul(place));
    }

private:
    static constexpr std::string_view digits = "0123456789";

    std::string take() { return words_[next_++]; }

    void add_operand(const std::string& word) {
        sorted_.push_back(std::to_string(operands_.size()));
        operands_.push_back(word);
    }

    [[nodiscard]] bool takes_value(const std::string& flag) const {
        const CLI::Option* const option = command_->get_option_no_throw(flag);
        return option != nullptr && option->get_items_expected_min() > 0;
    }

    void add_with_value(const std::string& flag) {
        sorted_.push_back(flag);
        if (takes_value(flag) && next_ < words_.size()) {
            sorted_.push_back(take());
        }
    }

    /// Two flags may have a value. A word of its own is that, unless it is needed as the pattern.
    void add_long_flag(const std::string& word) {
        const std::string next = next_ < words_.size() ? words_[next_] : "";
        const bool colours = (word == "--color" || word == "--colour") &&
                             (next == "auto" || next == "always" || next == "never");
        const bool tree = word == "--tree" && (next == "outline" || next == "dot");
        if ((colours || tree) && (!operands_.empty() || words_.size() > 3)) {
            sorted_.push_back(word + '=' + take());
        } else if (word.ends_with('=') && takes_value(word.substr(0, word.size() - 1))) {
            sorted_.insert(sorted_.end(), {word.substr(0, word.size() - 1), ""});
        } else {
            add_with_value(word);
        }
    }

    [[noreturn]] void refuse_flag(const std::string& flag, const std::string& word) const {
        throw failure(flag + (word == flag ? "" : ", in '" + word + "',") + " is no flag of " +
                      command_->get_name() +
                      "; put -- before an operand that begins with -, or see --help");
    }

    /// As in agrep, digits among them are a bound.
    void add_short_flags(const std::string& word) {
        const auto is_flag_letter = [](unsigned char c) { return std::isalnum(c) != 0; };
        const bool has_bound = command_->get_option_no_throw("-k") != nullptr;
        if (!is_flag_letter(static_cast<unsigned char>(word[1])) ||
            (digits.find(word[1]) != std::string_view::npos &&
             !(has_bound && std::all_of(word.begin() + 1, word.end(), is_flag_letter)))) {
            return add_operand(word);
        }
        for (std::size_t at = 1; at < word.size();) {
            const std::size_t end = std::min(word.find_first_not_of(digits, at), word.size());
            const std::string flag{'-', word[at]};
            if (end > at && has_bound) {
                sorted_.insert(sorted_.end(), {"-k", word.substr(at, end - at)});
                at = end;
            } else if (++at < word.size() && takes_value(flag)) {
                sorted_.insert(sorted_.end(), {flag, word.substr(at)});
                return;
            } else if (command_->get_option_no_throw(flag) != nullptr) {
                add_with_value(flag);
            } else {
                refuse_flag(flag, word);
            }
        }
    }

    std::vector<std::string> words_;
    std::size_t next_ = 0;
    const CLI::App* command_ = nullptr;
    std::vector<std::string> sorted_;
    std::vector<std::string> operands_;
};

} // namespace cli
