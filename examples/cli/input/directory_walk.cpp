#include "cli/input/directory_walk.hpp"

#include <dirent.h>
#include <fnmatch.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <memory>
#include <utility>
#include <vector>

namespace fs = std::filesystem;

namespace cli {
namespace {

/// As in grep, the glob must fit the path, or what follows one of its slashes.
bool fits(const std::string& glob, const std::string& path) {
    for (std::size_t at = 0; fnmatch(glob.c_str(), &path[at], 0) != 0; ++at) {
        if ((at = path.find('/', at)) == std::string::npos) {
            return false;
        }
    }
    return true;
}

/// For a file system whose directories do not tell. What cannot be asked is tried as a file, and so
/// reports its own fault.
unsigned char kind_of(const std::string& path) {
    std::error_code fault;
    const fs::file_type type = fs::symlink_status(path, fault).type();
    return type == fs::file_type::directory          ? DT_DIR
           : type == fs::file_type::regular || fault ? DT_REG
                                                     : DT_UNKNOWN;
}

} // namespace

bool directory_walk::is_directory(const search_flags& flags, const operand& from) {
    std::error_code ignored;
    return flags.recursive && from.kind == operand::form::file && from.value != "-" &&
           (from.value.empty() || fs::is_directory(from.value, ignored));
}

bool directory_walk::admits(const std::string& name, bool directory) const {
    if (directory) {
        return std::none_of(flags_->excluded_directories.begin(),
                            flags_->excluded_directories.end(),
                            [&](const std::string& glob) { return fits(glob, name); });
    }
    const std::vector<name_rule>& rules = flags_->name_rules;
    const auto last = std::find_if(rules.rbegin(), rules.rend(),
                                   [&](const name_rule& each) { return fits(each.glob, name); });
    return last != rules.rend() ? last->includes : rules.empty() || !rules.front().includes;
}

void directory_walk::walk(const operand& from) const {
    const bool directory = is_directory(*flags_, from);
    const bool named = from.kind == operand::form::file && from.value != "-" && !from.value.empty();
    // A file that is missing is a fault, whatever its name.
    if (std::error_code ignored;
        !named || admits(from.value, directory) || !fs::exists(from.value, ignored)) {
        directory ? enter(from.value) : visit_(from);
    }
}

/// In the order of the names. As with grep -r, links and devices inside are passed over.
void directory_walk::enter(const std::string& path) const {
    const std::string prefix = path.empty() || path.ends_with('/') ? path : path + '/';
    std::vector<std::pair<std::string, bool>> entries;
    int fault = 0;
    // std::filesystem would parse each path, which shows in a search of small files.
    if (const std::unique_ptr<DIR, int (*)(DIR*)> open(opendir(path.empty() ? "." : path.c_str()),
                                                       closedir);
        open) {
        // NOLINTNEXTLINE(concurrency-mt-unsafe): each stream has one reader
        for (const dirent* next = nullptr; errno = 0, (next = readdir(open.get())) != nullptr;) {
            const std::string_view name = &next->d_name[0];
            const unsigned char kind =
                next->d_type == DT_UNKNOWN ? kind_of(prefix + std::string(name)) : next->d_type;
            if (kind == DT_REG || (kind == DT_DIR && name != "." && name != "..")) {
                entries.emplace_back(name, kind == DT_DIR);
            }
        }
        fault = errno;
    } else {
        fault = errno;
    }
    if (fault != 0) {
        report_fault_(path + ": " + std::generic_category().message(fault));
    }
    std::sort(entries.begin(), entries.end());
    for (const auto& [name, directory] : entries) {
        if (admits(name, directory)) {
            const std::string inner = prefix + name;
            directory ? enter(inner) : visit_({operand::form::file, inner == "-" ? "./-" : inner});
        }
    }
}

} // namespace cli
