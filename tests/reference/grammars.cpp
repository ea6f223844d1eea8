#include "reference/grammars.hpp"

#include <algorithm>

namespace reference {
namespace {

std::set<std::string> joined(const std::set<std::string>& firsts,
                             const std::set<std::string>& seconds, std::size_t longest) {
    std::vector<std::string> by_size(seconds.begin(), seconds.end());
    std::sort(by_size.begin(), by_size.end(),
              [](const std::string& a, const std::string& b) { return a.size() < b.size(); });
    std::set<std::string> all;
    for (const std::string& first : firsts) {
        for (const std::string& second : by_size) {
            if (first.size() + second.size() > longest) {
                break;
            }
            all.insert(first + second);
        }
    }
    return all;
}

} // namespace

std::vector<std::set<std::string>> members(const grammar& pattern, std::size_t longest) {
    std::vector<std::set<std::string>> derived(pattern.nonterminals);
    for (bool grown = true; grown;) {
        grown = false;
        for (const grammar::rule& rule : pattern.rules) {
            std::set<std::string> spelled{""};
            for (const grammar::symbol& each : rule.body) {
                std::set<std::string> characters;
                for (const char member : each.members) {
                    characters.emplace(1, member);
                }
                spelled = joined(
                    spelled, characters.empty() ? derived[each.nonterminal] : characters, longest);
            }
            const std::size_t known = derived[rule.head].size();
            derived[rule.head].merge(spelled);
            grown = grown || derived[rule.head].size() > known;
        }
    }
    return derived;
}

bool has_rule(const grammar& pattern, std::size_t head, const std::vector<grammar::symbol>& parts) {
    const std::vector<std::set<std::string>> empty = members(pattern, 0);
    return std::any_of(pattern.rules.begin(), pattern.rules.end(), [&](const grammar::rule& rule) {
        std::set<std::size_t> spelled{0};
        for (const grammar::symbol& each : rule.body) {
            const bool calls = each.members.empty();
            std::set<std::size_t> further;
            for (const std::size_t k : spelled) {
                if (calls && !empty[each.nonterminal].empty()) {
                    further.insert(k);
                }
                if (k < parts.size() && calls == parts[k].members.empty() &&
                    (calls ? each.nonterminal == parts[k].nonterminal
                           : each.members.find(parts[k].members) != std::string::npos)) {
                    further.insert(k + 1);
                }
            }
            spelled = further;
        }
        return rule.head == head && spelled.contains(parts.size());
    });
}

} // namespace reference
