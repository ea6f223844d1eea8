// At -k 0 the tool prints what GNU grep does. These run only when asked for by their tag.
#include "cli/folder.hpp"

#include <random>

using namespace std::literals;
using namespace support;

namespace {

/// `then` takes the output of both. Messages differ only in the program's name.
void check_like_grep(const folder& here, const std::string& arguments,
                     const std::string& then = "cat") {
    const auto run = [&](const std::string& program) {
        return here.out("{ " + program + arguments + " 2>said; echo \"status $?\"; } | " + then +
                        "; sed 's/^[a-z]*: //' said");
    };
    CAPTURE(arguments);
    REQUIRE(run("nearmatch search -k0 ") == run(arguments.find("-F") == std::string::npos
                                                    ? "LC_ALL=C.UTF-8 grep -E "
                                                    : "LC_ALL=C.UTF-8 grep "));
}

std::string_view pick(std::mt19937& random, std::initializer_list<std::string_view> choices) {
    return choices.begin()[random() % choices.size()];
}

std::string some_lines(std::mt19937& random, std::size_t count) {
    std::string text;
    for (std::size_t line = 0; line < count; ++line) {
        for (std::size_t words = random() % 4; words > 0; --words) {
            text += pick(
                random, {"lamp", "Lamp", "lamps", "oak", "é", "the", "of", "no", "or", "so", "it"});
            text += words > 1 ? " " : "";
        }
        text += '\n';
    }
    return text;
}

} // namespace

TEST_CASE("any mixture of flags prints what grep does", "[.grep]") {
    const folder here;
    std::mt19937 random(16); // NOLINT(cert-msc32-c, cert-msc51-cpp)
    here.write("list", "lamp\noak\nlamps\n");
    here.write("empty", "");
    here.write("long", some_lines(random, 30000));
    for (int round = 0; round < 250; ++round) {
        here.write("one", some_lines(random, 30));
        here.write("two", some_lines(random, 8) + "lamp");
        std::string arguments;
        for (const std::string_view flag : {"-n ", "-b ", "-Z ", "-i ", "--line-buffered "}) {
            arguments += random() % 4 == 0 ? flag : "";
        }
        arguments += pick(random, {"", "", "", "-v ", "-o ", "-c ", "-vc ", "-l ", "-L ", "-vL ",
                                   "-l -L ", "-q "});
        arguments += pick(random, {"", "", "-w ", "-x "});
        arguments += pick(random, {"", "", "-H ", "-h ", "-h -H "});
        arguments += pick(random, {"", "", "-m1 ", "--max-count=3 ", "-m 2000 ", "-m 0 "});
        arguments +=
            pick(random, {"", "", "-A1 ", "-B 2 ", "-C1 ", "-A0 ", "-A3 -C1 ", "--context=40 "});
        arguments += pick(random, {"lamp", "'lamps?|é'", "-F oak", "-e oak -e 'the.*'", "-f list",
                                   "-F -f list", "'^$'", "zebra"});
        arguments += pick(random, {" one", " one two", " two empty one", " <one", " one long two",
                                   " one missing two"});
        check_like_grep(here, arguments, "cksum");
    }
}

TEST_CASE("the same files are searched as by grep", "[.grep]") {
    const folder here;
    CHECK(
        here.out(
                "mkdir -p d/src/deep d/.git d/build && for f in a.c a.h b.txt src/c.c src/deep/d.c "
                ".git/e.c build/f.h; do echo lamp >d/$f; done")
            .empty());
    for (const std::string rules :
         {"--include='*.c'", "--exclude='*.c'", "--include='*.[ch]' --exclude='a*'",
          "--exclude='a*' --include='*.h'", "--include='*.c' --include=b.txt", "--exclude-dir=.git",
          "--exclude-dir='[bd]?*/' --include='*.?'", "--exclude-dir=src --exclude-dir=build",
          "--exclude-dir=d", "--exclude=src/c.c"}) {
        for (const char* files : {" d", " d/", " d/a.c d/src d/src/c.c d/b.txt"}) {
            check_like_grep(here, "-r lamp " + rules + files, "sort");
        }
    }
}

TEST_CASE("a binary file is reported as by grep", "[.grep]") {
    const folder here;
    here.write("binary", "a lamp\n\0\1\2\nlamp\n"s);
    here.write("text", "lamp\n");
    for (const std::string flags :
         {"", "-n", "-o", "-c", "-l", "-L", "-I", "-Ic", "-Il", "-IL", "--text", "-C1", "-q"}) {
        for (const char* rest : {" lamp binary", " lamp binary text", " zebra binary text"}) {
            check_like_grep(here, flags + rest);
        }
    }
}
