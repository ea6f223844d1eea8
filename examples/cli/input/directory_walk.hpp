// Which files the operands of `search` name.
#pragma once

#include "cli/input/reading.hpp"

namespace cli {

/// A pattern of --include or --exclude.
struct name_rule {
    std::string glob;
    bool includes;
};

struct walk_flags {
    bool recursive = false;
    std::vector<name_rule> name_rules;
    std::vector<std::string> excluded_directories;
};

class directory_walk {
public:
    /// It hands on each file, and each fault of a directory.
    directory_walk(const walk_flags& flags, std::function<void(const operand&)> visit,
                   std::function<void(const std::string&)> report_fault)
        : flags_(&flags), visit_(std::move(visit)), report_fault_(std::move(report_fault)) {}

    /// Whether it is one that -r enters.
    static bool is_directory(const walk_flags& flags, const operand& from);

    void walk(const operand& from) const;

private:
    void enter(const std::string& path) const;
    [[nodiscard]] bool admits(const std::string& name, bool directory) const;

    const walk_flags* flags_;
    std::function<void(const operand&)> visit_;
    std::function<void(const std::string&)> report_fault_;
};

} // namespace cli
