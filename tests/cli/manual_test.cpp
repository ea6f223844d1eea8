// The manual shows only what the programs do.
#include "cli/folder.hpp"

#include <map>

using support::folder;
using support::read_whole;

namespace {

const std::filesystem::path checkout = NEARMATCH_SOURCE_DIR;

struct fenced_block {
    std::filesystem::path page;
    std::string language;
    std::string text;
};

std::vector<std::filesystem::path> files_in(const char* name, const char* extension) {
    std::vector<std::filesystem::path> found;
    for (const auto& entry : std::filesystem::directory_iterator(checkout / name)) {
        if (entry.path().extension() == extension) {
            found.push_back(entry.path());
        }
    }
    return found;
}

std::vector<fenced_block> fenced_blocks() {
    std::vector<fenced_block> blocks;
    auto pages = files_in("docs", ".md");
    pages.push_back(checkout / "README.md");
    for (const auto& page : pages) {
        std::istringstream lines(read_whole(page));
        bool inside = false;
        for (std::string line; std::getline(lines, line);) {
            if (!line.starts_with("```")) {
                if (inside) {
                    blocks.back().text += line + '\n';
                }
            } else if ((inside = !inside)) {
                blocks.push_back({page, line.substr(3), ""});
            }
        }
    }
    return blocks;
}

} // namespace

TEST_CASE("each C++ snippet is an example program, and is followed by its output") {
    std::map<std::string, std::string> names;
    for (const auto& file : files_in("examples", ".cpp")) {
        names[read_whole(file)] = file.stem().string();
    }
    const folder here;
    const std::vector<fenced_block> blocks = fenced_blocks();
    int checked = 0;
    for (std::size_t k = 0; k < blocks.size(); ++k) {
        CAPTURE(blocks[k].page, blocks[k].text);
        if (blocks[k].language == "cpp") {
            REQUIRE(names.contains(blocks[k].text));
            CHECK(here.out("example_" + names[blocks[k].text]) == blocks.at(k + 1).text);
            ++k;
            ++checked;
        } else {
            CHECK(blocks[k].language != "text");
        }
    }
    CHECK(checked > 0);
}

TEST_CASE("each command that is shown prints what is shown") {
    int checked = 0;
    for (const fenced_block& block : fenced_blocks()) {
        if (block.language != "console") {
            continue;
        }
        const folder here;
        static_cast<void>(here.out("ln -s '" + checkout.string() + "/examples' ."));
        std::istringstream lines(block.text);
        std::string session;
        for (std::string line; std::getline(lines, line);) {
            if (line.starts_with("$ ")) {
                session += line + '\n' + here.run("exec 2>&1; " + line.substr(2)).out;
                ++checked;
            }
        }
        CAPTURE(block.page);
        CHECK(session == block.text);
    }
    CHECK(checked > 0);
}

TEST_CASE("the picture is the one that the tool draws") {
    const folder here;
    CHECK(here.out("printf 'The quick brown fox jumps over the lazy dog.' > pattern; "
                   "printf 'Jump over the brown fox, lazy dog. Quick!' > text; "
                   "nearmatch blocks pattern text -i --block-cost 2 "
                   "--svg trace.svg >/dev/null; cat trace.svg") ==
          read_whole(checkout / "docs/trace.svg"));
}

TEST_CASE("the help of each command has an example") {
    const folder here;
    for (const std::string command :
         {"distance", "align", "search", "repair", "convert", "blocks", "dotplot", "repeats"}) {
        CHECK(here.out("nearmatch " + command + " --help").find("\n  nearmatch " + command) !=
              std::string::npos);
    }
}
