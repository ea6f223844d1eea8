#pragma once

#include "cli/arguments/numbers.hpp"
#include "cli/arguments/request.hpp"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <functional>
#include <string>
#include <utility>
#include <vector>

namespace cli {

/// The kinds of flag that commands have. Each joins the current group of the help.
class option_adder {
protected:
    option_adder(CLI::App& app, request& out) : app_(&app), out_(&out) {}

    CLI::Option* text(const std::string& name, const std::string& form,
                      const std::string& description,
                      const std::function<void(const std::string&)>& take) {
        const CLI::callback_t each = [take](const CLI::results_t& values) {
            std::for_each(values.begin(), values.end(), take);
            return true;
        };
        return app_->add_option(name, each, description)
            ->type_name(form)
            ->take_all()
            ->group(group_);
    }

    CLI::Option* flag(const std::string& name, bool& target, const std::string& meaning) {
        return app_->add_flag(name, target, meaning)->group(group_);
    }

    template <class Count>
    CLI::Option* count(const std::string& name, const std::string& description, std::size_t least,
                       Count& target) {
        return text(name, "N", description, [=, &target](const std::string& value) {
            target = static_cast<Count>(parse_count(name.substr(0, name.find(',')), value, least));
        });
    }

    CLI::Option* numbers(const std::string& name, const std::string& form,
                         const std::string& description,
                         const std::function<void(const std::vector<number>&)>& take) {
        return text(name, form, description, [=](const std::string& value) {
            take(parse_numbers(name.substr(0, name.find(',')), form, value));
        });
    }

    CLI::Option* price(const std::string& name, const std::string& form,
                       const std::string& description, number& target) {
        return numbers(name, form, description, [&target](const auto& v) { target = v[0]; });
    }

    template <class Enum>
    void choice(const std::string& name, const std::string& description, Enum& target,
                const std::vector<std::pair<std::string, Enum>>& names) {
        std::string form;
        for (const auto& each : names) {
            form += (form.empty() ? "" : "|") + each.first;
        }
        text(name, form, description, [=, &target](const std::string& value) {
            const auto found = std::find_if(names.begin(), names.end(),
                                            [&](const auto& each) { return each.first == value; });
            if (found == names.end()) {
                throw failure(name + " takes " + form + ", not '" + value + "'");
            }
            target = found->second;
        });
    }

    /// A flag that gives the target a value. Of several for one target, the last on the line wins.
    template <class Value>
    CLI::Option* setting(const std::string& name, Value& target, Value value,
                         const std::string& meaning) {
        return app_
            ->add_flag_callback(
                name, [&target, value] { target = value; }, meaning)
            ->group(group_)
            ->trigger_on_parse();
    }

    static void exclude(CLI::Option* option, std::initializer_list<const char*> others) {
        for (const char* other : others) {
            option->excludes(other);
        }
    }

    void colour() {
        search_flags& flags = out_->search;
        app_->add_flag("--color{auto},--colour{auto}")
            ->description("Mark matches and edits: auto (on a terminal), always or never")
            ->group(group_)
            ->each([&flags](const std::string& value) {
                if (value != "auto" && value != "always" && value != "never") {
                    throw failure("--color takes auto|always|never, not '" + value + "'");
                }
                flags.colour = value == "auto"     ? when::automatic
                               : value == "always" ? when::always
                                                   : when::never;
            });
    }

    CLI::App* app_;
    request* out_;
    std::string group_;
};

} // namespace cli
