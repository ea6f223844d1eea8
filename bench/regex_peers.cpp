#include "regex_peers.hpp"

#ifdef NEARMATCH_HAVE_HYPERSCAN
#include <hs/hs.h>
#endif
#ifdef NEARMATCH_HAVE_TRE
#include <tre/tre.h>
#endif

#include <algorithm>
#include <memory>
#include <stdexcept>
#include <vector>

namespace bench {

#ifdef NEARMATCH_HAVE_HYPERSCAN
namespace {

/// Compiles on first use, which can take seconds, and keeps the result as its users would.
class hyperscan {
public:
    hyperscan(std::string pattern, unsigned bound) : pattern_(std::move(pattern)), bound_(bound) {}

    answer ends(const std::string& text) {
        if (!database_) {
            compile();
        }
        std::vector<std::int64_t> found;
        const auto keep = [](unsigned, unsigned long long, unsigned long long end, unsigned,
                             void* list) {
            static_cast<std::vector<std::int64_t>*>(list)->push_back(
                static_cast<std::int64_t>(end));
            return 0;
        };
        hs_scan(database_.get(), text.data(), static_cast<unsigned>(text.size()), 0, scratch_.get(),
                keep, &found);
        answer all = 0;
        for (const std::int64_t end : found) {
            all = digest(all, end);
        }
        return all;
    }

private:
    void compile() {
        hs_expr_ext_t extension{};
        extension.flags = HS_EXT_FLAG_EDIT_DISTANCE;
        extension.edit_distance = bound_;
        const hs_expr_ext_t* const extensions = &extension;
        const char* const source = pattern_.c_str();
        hs_database_t* database = nullptr;
        hs_compile_error_t* fault = nullptr;
        hs_scratch_t* scratch = nullptr;
        if (hs_compile_ext_multi(&source, nullptr, nullptr, &extensions, 1, HS_MODE_BLOCK, nullptr,
                                 &database, &fault) != HS_SUCCESS) {
            throw std::runtime_error("Hyperscan: " + std::string(fault->message));
        }
        hs_alloc_scratch(database, &scratch);
        database_.reset(database, hs_free_database);
        scratch_.reset(scratch, hs_free_scratch);
    }

    std::string pattern_;
    unsigned bound_;
    std::shared_ptr<hs_database_t> database_;
    std::shared_ptr<hs_scratch_t> scratch_;
};

} // namespace

void add_hyperscan_ends(comparison& row, const std::string& pattern, const std::string& text,
                        unsigned bound) {
    const auto scanner = std::make_shared<hyperscan>(pattern, bound);
    row.peers.push_back({"Hyperscan", [scanner, &text] { return scanner->ends(text); },
                         [scanner] { scanner->ends(""); }});
}
#else
void add_hyperscan_ends(comparison& /*row*/, const std::string& /*pattern*/,
                        const std::string& /*text*/, unsigned /*bound*/) {}
#endif

#ifdef NEARMATCH_HAVE_TRE
void add_tre_lines(comparison& row, const std::string& pattern, const std::string& text,
                   int bound) {
    regex_t compiled{};
    if (tre_regcomp(&compiled, pattern.c_str(), REG_EXTENDED | REG_NOSUB) != REG_OK) {
        throw std::runtime_error("TRE cannot compile " + pattern);
    }
    const std::shared_ptr<regex_t> kept(new regex_t(compiled), [](regex_t* old) {
        const std::unique_ptr<regex_t> owner(old);
        tre_regfree(old);
    });
    regaparams_t costs{};
    tre_regaparams_default(&costs);
    costs.cost_subst = 3;
    costs.cost_ins = costs.cost_del = 2;
    costs.max_cost = bound;
    const auto run = [kept, costs, &text] {
        answer all = 0;
        for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
            end = std::min(text.find('\n', begin), text.size());
            regamatch_t found{};
            if (tre_reganexec(kept.get(), &text[begin], end - begin, &found, costs, 0) == REG_OK) {
                all = digest(digest(all, static_cast<std::int64_t>(begin)), found.cost);
            }
        }
        return all;
    };
    row.peers.push_back({"TRE", run});
}
#else
void add_tre_lines(comparison& /*row*/, const std::string& /*pattern*/, const std::string& /*text*/,
                   int /*bound*/) {}
#endif

} // namespace bench
