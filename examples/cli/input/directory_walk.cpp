#include "cli/input/directory_walk.hpp"

#include <fnmatch.h>

#include <filesystem>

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

} // namespace

bool directory_walk::is_directory(const walk_flags& flags, const operand& from) {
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
    std::error_code fault;
    for (fs::directory_iterator next(path.empty() ? "." : path, fault);
         !fault && next != fs::directory_iterator(); next.increment(fault)) {
        // What cannot be asked for its kind is tried as a file, and so reports its own fault.
        std::error_code unknown;
        if (!next->is_symlink(unknown) && (unknown || !next->is_other(unknown))) {
            const std::string& inner = next->path().native();
            entries.emplace_back(inner.substr(inner.rfind('/') + 1), next->is_directory(unknown));
        }
    }
    if (fault) {
        report_fault_(path + ": " + fault.message());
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
