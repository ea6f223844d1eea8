#include "support/catch.hpp"
#include "support/generate.hpp"

#include <nearmatch/nearmatch.hpp>

#include <regex>
#include <string>
#include <vector>

namespace nm = nearmatch;
using support::check_throws;

namespace {

using texts = std::vector<std::string>;

void check_members(const nm::regex& pattern, const texts& members, const texts& others) {
    for (const std::string& text : members) {
        CAPTURE(text);
        CHECK(nm::distance(pattern, text, 0));
    }
    for (const std::string& text : others) {
        CAPTURE(text);
        CHECK_FALSE(nm::distance(pattern, text, 0));
    }
}

void check_regex(const std::string& source, const texts& members, const texts& others) {
    CAPTURE(source);
    check_members(nm::regex(source), members, others);
}

void check_prosite(const std::string& source, const texts& members, const texts& others) {
    CAPTURE(source);
    check_members(nm::regex::from_prosite(source), members, others);
}

texts exact_matches(const nm::regex& pattern, const std::string& text) {
    texts found;
    for (const auto& m : nm::search(pattern, text, 0)) {
        found.push_back(text.substr(m.begin, m.end - m.begin));
    }
    return found;
}

std::string times(std::size_t count, const std::string& part) {
    std::string all;
    while (count-- > 0) {
        all += part;
    }
    return all;
}

} // namespace

TEST_CASE("repeats, choices and groups have their usual members") {
    check_regex("", {""}, {"a"});
    check_regex("a|", {"a", ""}, {"aa"});
    check_regex("ab|cd", {"ab", "cd"}, {"abd", "acd"});
    check_regex("a{2}b{1,}c{,2}d{0}", {"aab", "aabbbcc"}, {"ab", "aa", "aabccc", "aabd"});
    check_regex("a{,}", {"", "aa"}, {"a{,}"});
    check_regex("(ab){2,3}", {"abab", "ababab"}, {"ab", "abababab"});
    check_regex("((a*)*)+(|b)*", {"", "aabb"}, {"ba"});
    check_regex("a+?b*?c??", {"a", "aabc"}, {"", "b"});
    check_regex("(?:a)(?<x>b)(?P<y>c)(?'z'd)(?#e)", {"abcd"}, {"abcde"});
    check_regex(R"({"a":{}]})", {R"({"a":{}]})"}, {});
}

TEST_CASE("brackets hold code points, ranges, escapes and named classes") {
    check_regex("[]a-c-]", {"]", "b", "-"}, {"d", ""});
    check_regex("[^]а-я]", {"a", "\n", "Ж", "\xFF"}, {"]", "ж"});
    check_regex(R"([\d\]\\\x{1F600}-\x{1F602}\b])", {"7", "]", "\\", "😁", "\b"}, {"d", "b"});
    check_regex(R"([\w-.])", {"a", "-", "."}, {","});
    check_regex("[[:alpha:]][[:upper:]][[:lower:]][[:digit:][:space:]]", {"éЖж1", "中Aa\t"},
                {"1Aa1", "aaa1", "aAA1", "aAaa"});
    check_regex("[[:punct:]][[:xdigit:]][[.-.][=a=][]", {"!f-", "«0["}, {"af-", "!g-"});
}

TEST_CASE("escapes stand for symbols and classes") {
    check_regex(R"(\t\n\x41\u00e9\x{10FFFF}\.\e\012)", {"\t\nAé\xF4\x8F\xBF\xBF.\x1B\n"}, {});
    check_regex(R"(\d\w\s\D\W\S)", {"1_ a-x", "9é\u00A0\n\n\xFF"}, {"a_ a-x", "1_ aéx"});
    check_regex(".", {"a", "😀", "\xFF", std::string(1, '\0')}, {"\n", "", "é "});
    const std::string odd = "a.b*[c]{1}(d)|^$\\ #\n";
    check_members(nm::regex(nm::regex::escape(odd), {.extended = true}), {odd}, {"a"});
}

TEST_CASE("flags hold to the end of their group") {
    check_regex("a(?i)b(?-i)c(?i:d)e((?i)f)g", {"aBcDeFg"},
                {"Abcdefg", "abCdefg", "abcdEfg", "abcdefG"});
    check_regex("(?s).(?-s).", {"\na"}, {"a\n"});
    check_regex("(?x) a b # c\n [ ]\\ +", {"ab  "}, {"a b  "});
    CHECK(exact_matches(nm::regex("^.$"), "a\nb") == texts{"a", "b"});
    CHECK(exact_matches(nm::regex("(?-m)^.|.$"), "a\nb\nc").size() == 2);
    CHECK(exact_matches(nm::regex("cat|-", {.whole_words = true}), "cat cats écat - a-") ==
          texts{"cat", "-"});
}

TEST_CASE("case is folded in Latin, Greek and Cyrillic, and before a class is negated") {
    check_regex("(?i)éσж[k-l]", {"ÉΣЖK", "éςж\u212A"}, {"eσжk"});
    check_regex("(?i)[^σa]", {"b"}, {"Σ", "ς", "A"});
    CHECK(nm::align(nm::regex("(?i)Paris"), "xARIS").pattern_string == "PARIS");
}

TEST_CASE("PROSITE patterns have anchors, exclusions and counts") {
    check_prosite("<A-x(2,4)-{PG}-[ST](2)>.", {"AKKAST", "akkkkcts"},
                  {"AKAST", "AKKPST", "AKKgST", "AKKAS"});
    check_prosite("A-\n  C x", {"ACD"}, {"AC", "AC\n"});
    const auto ends = nm::regex::from_prosite("F-[GSTV]-P-R-L-[G>]");
    CHECK(exact_matches(ends, "FGPRLAFSPRLGFTPRL") == texts{"FSPRLG", "FTPRL"});
    CHECK(exact_matches(nm::regex::from_prosite("[<M]-K"), "KAKMK") == texts{"K", "MK"});
    CHECK(nm::align(nm::regex::from_prosite("C-x-[DE]-{X}"), "").pattern_string == "CXDA");
}

TEST_CASE("a syntax error gives the cause, the offset and a caret") {
    const auto check_fault = [](const auto& compile, std::size_t offset, const std::string& words) {
        check_throws<nm::pattern_error>(words, compile);
        check_throws<nm::pattern_error>("(offset " + std::to_string(offset) + ")", compile);
    };
    using fault = std::tuple<std::string, std::size_t, std::string>;
    for (const fault& each : std::vector<fault>{{"é(a", 2, "never closed"},
                                                {"a)", 1, "closes no group"},
                                                {"a[b", 1, "never closed"},
                                                {"a|*", 2, "nothing to repeat"},
                                                {"a{2", 1, "never closed"},
                                                {"a{3,2}", 1, "above"},
                                                {"[:alpha:]", 0, "inside brackets"},
                                                {"[z-a]", 1, "backwards"},
                                                {"[a-\\d]", 1, "class"},
                                                {"[[:nope:]]", 1, "unknown name"},
                                                {"a\\", 1, "backslash"},
                                                {"\\q", 0, "unknown escape \\q"},
                                                {"\\x4", 0, "hexadecimal"},
                                                {"\\x{110000}", 0, "beyond Unicode"},
                                                {"(?y)", 2, "unknown flag"},
                                                {"(?#", 0, "comment"},
                                                {"(?<1>a)", 3, "name"},
                                                {"(?<a>)(?<a>)", 9, "two groups"},
                                                {"\\p{Greek}", 0, "scripts and other properties"},
                                                {"a\\p", 1, "general category"},
                                                {"\\p{L", 2, "never closed"},
                                                {"(a)\\1", 3, "back-references"},
                                                {"(?P=a)", 0, "back-references"},
                                                {"a(?=b)", 1, "look-ahead"},
                                                {"(?<!b)", 0, "look-behind"},
                                                {"(?>a)", 0, "atomic"}}) {
        check_fault([&] { return nm::regex(std::get<0>(each)); }, std::get<1>(each),
                    std::get<2>(each));
    }
    for (const fault& each : std::vector<fault>{{"", 0, "a residue"},
                                                {"A-", 2, "a residue"},
                                                {"A-[CD", 5, "']'"},
                                                {"x(3,2)", 2, "above"},
                                                {"x(", 2, "a count"},
                                                {"A.C", 2, "after its end"}}) {
        check_fault([&] { return nm::regex::from_prosite(std::get<0>(each)); }, std::get<1>(each),
                    std::get<2>(each));
    }
    CHECK(support::message_of<nm::syntax_error>([] { return nm::regex("a\n中\x1B)b"); }) ==
          "line 2, column 3: this ')' closes no group (offset 6)\n  中\\x1B)b\n        ^");
    CHECK(support::message_of<nm::error>([] { return nm::regex(times(9999, "a") + ")"); }).size() <
          200);
}

TEST_CASE("nesting and size are limited, far above real patterns") {
    const auto nested = [](std::size_t depth) { return times(depth, "(a|b") + times(depth, ")*"); };
    CHECK(nm::align(nm::regex(nested(1000)), "bbax").groups.size() == 1001);
    CHECK(nm::distance(nm::regex("(a{100}){500}"), "ab") == 49999);
    for (const std::string& deep : {nested(1001), times(50000, "("), "a" + times(50000, "*")}) {
        check_throws<nm::limit_error>("nested more than 1000", [&] { return nm::regex(deep); });
    }
    for (const char* large :
         {"((a{1000}){1000}){1000}", "(((){1000}){1000}){1000}", "a{99999999999999999999}"}) {
        check_throws<nm::limit_error>("size limit of 1000000", [&] { return nm::regex(large); });
    }
    check_throws<nm::limit_error>("size limit",
                                  [] { return nm::regex::from_prosite("x(2000000)"); });
    check_throws<nm::limit_error>("limit of 10",
                                  [] { return nm::regex("a{11}", {.size_limit = 10}); });
}

TEST_CASE("groups are greedy, keep their last round, and leave out insertions at their borders") {
    const auto groups_of = [](const std::string& source, const std::string& text) {
        texts all;
        for (const auto& group : nm::align(nm::regex(source), text).groups) {
            all.push_back(
                group ? text.substr(group->text_begin, group->text_end - group->text_begin) : "-");
        }
        return all;
    };
    CHECK(groups_of("(un)?([a-z]+)", "undo") == texts{"undo", "un", "do"});
    CHECK(groups_of("(un)?([a-z]+)", "und0") == texts{"und0", "un", "d0"});
    CHECK(groups_of("(a|ab)(c|bcd)(d*?)(d*)", "abcdd") == texts{"abcdd", "a", "bcd", "", "d"});
    CHECK(groups_of("(a*)(a*)", "aaa") == texts{"aaa", "aaa", ""});
    CHECK(groups_of(R"((\w+)(\d*)(x)?)", "ab12") == texts{"ab12", "ab12", "", "-"});
    CHECK(groups_of("(?:(a)|(b))+", "aba") == texts{"aba", "a", "b"});
    CHECK(groups_of("(abc)(def)", "xabcydxefz") == texts{"xabcydxefz", "abc", "dxef"});

    const nm::regex date(R"((?<year>\d{4})-(?<month>0\d|1[0-2])\b)");
    const std::string text = "é 2O26-12.";
    const auto found = nm::align_match(date, text, nm::search(date, text, 1).at(0));
    CHECK(found.pattern_string == "2026-12");
    CHECK(found.group("year") == nm::capture{3, 7, 0, 4});
    CHECK(found.group("month") == nm::capture{8, 10, 5, 7});
    CHECK(date.group_names() == texts{"year", "month"});
    check_throws<nm::argument_error>("no group named 'day'", [&] { return found.group("day"); });
}

TEST_CASE("at cost 0 the groups are those of a backtracking matcher, under any gaps") {
    support::generator random(91);
    const nm::affine_cost affine{nm::substitution{1}, nm::gap_open{2}, nm::gap_extend{1}};
    for (int round = 0; round < 60; ++round) {
        std::string source;
        for (std::size_t count = 2 + random.below(3); count > 0; --count) {
            source += random.pick({"(a)", "(b|a)", "(a|ab)", "([ab]+)", "(a+?)", "(ab|b)"});
            source += random.pick({"", "?", "?", "??", "*", "*?", "{0,2}"});
        }
        const nm::regex ours(source);
        const std::regex theirs(source);
        for (const std::string& text : support::all_strings(3, "ab")) {
            std::smatch wanted;
            if (std::regex_match(text, wanted, theirs)) {
                const auto found =
                    round % 2 == 0 ? nm::align(ours, text) : nm::align(ours, text, affine);
                for (std::size_t k = 1; k < wanted.size(); ++k) {
                    const nm::capture group = found.group(k).value_or(nm::capture{});
                    CAPTURE(source, text, k);
                    REQUIRE(text.substr(group.text_begin, group.text_end - group.text_begin) ==
                            wanted.str(k));
                }
            }
        }
    }
}

TEST_CASE("with whole words, no edit lets a match touch a letter") {
    const nm::regex cat("cat", {.whole_words = true});
    CHECK(nm::search_ends(cat, "cat food", 1) == std::vector<nm::match_end<std::int64_t>>{{3, 0}});
    CHECK(nm::search(nm::regex("a", {.whole_words = true}), "a, bcdef", 2).size() == 1);
}

TEST_CASE("with whole lines, a match costs the distance to its line") {
    const nm::regex cat("cat|dog", {.whole_lines = true});
    CHECK(nm::search(cat, "cats\na cat\nxdog\ndog", 1, {.by_line = true}) ==
          std::vector<nm::match<std::int64_t>>{{0, 4, 1}, {11, 15, 1}, {16, 19, 0}});
}

TEST_CASE("a quoted stretch stands for itself") {
    const auto holds = [](const char* source, const char* text) {
        return nm::distance(nm::regex(source), text, 0).has_value();
    };
    CHECK(holds(R"(\Qa+b\E)", "a+b"));
    CHECK(holds(R"(x\Q(.\\E+y\E)", R"(x(.\\y)"));
    CHECK(holds(R"((?x) \Qa #b)", "a #b"));
    CHECK(holds(R"([\Q^]-\E]+)", "]-^"));
    CHECK_FALSE(holds(R"(\Qa.\E)", "ab"));
}

TEST_CASE("a general category has its members, under either name") {
    const auto members = [](const char* source) {
        const std::string text = "A\u01C5\u00E9\u4E2D\u0301"
                                 "7\u0663\u2167_\u00AB\u20AC+ \u00AD\U0001F600\U0010FFFF";
        std::string found;
        for (const auto& each : nm::search(nm::regex(source), text, 0)) {
            found += text.substr(each.begin, each.end - each.begin);
        }
        return found;
    };
    CHECK(members(R"(\pL)") == "A\u01C5\u00E9\u4E2D");
    CHECK(members(R"(\p{L&})") == "A\u01C5\u00E9");
    CHECK(members(R"(\p{gc=Decimal_Number})") == "7\u0663");
    CHECK(members(R"([\p{Mn}\p{Nl}\p{Pi}\p{Cf}])") == "\u0301\u2167\u00AB\u00AD");
    CHECK(members(R"(\P{^symbol})") == "\u20AC+\U0001F600");
    CHECK(members(R"([^\P{Cn}])") == "\U0010FFFF");
    CHECK(members(R"((?i)\p{Lu})") == "A\u01C5\u00E9");
}

TEST_CASE("literals are normalised after parsing, so classes and repeats stay whole") {
    // In this form "e'" is é, and ß is "ss".
    const auto normalise = [](std::u32string_view literals) {
        std::u32string form;
        for (const char32_t each : literals) {
            if (each == U'\'' && form.ends_with(U'e')) {
                form.back() = U'é';
            } else {
                form += each == U'ß' ? std::u32string(U"ss") : std::u32string(1, each);
            }
        }
        return form;
    };
    const auto normal = [&](const char* source) { return nm::regex(source, {}, normalise); };
    check_members(normal(R"(e\x27\Qe'\E\xDF)"), {"ééss"}, {"e'e'ß"});
    check_members(normal("aß{2}"), {"assss"}, {"asss"});
    check_members(normal("[ßx]+"), {"ssx"}, {"s", "xs"});
    check_members(normal("[^ß]"), {"s"}, {"ß"});
    check_members(normal("ae'?b"), {"aeb", "aéb"}, {"ab", "ae'b"});
    check_members(normal("e'{2,3}"), {"é'", "é''"}, {"é", "e''"});
    check_members(normal("(e)'|(?i:ß)x"), {"e'", "SSx"}, {"é", "SSX"});
    check_throws<nm::pattern_error>("offset 4", [&] { return normal("ße'("); });
}

TEST_CASE("under nucleotide codes a negated class excludes its bases") {
    const nm::weighted_cost codes{nm::iupac_pattern{}, nm::insertion{1}, nm::deletion{1}};
    const auto matched = [&](const nm::regex& pattern, std::string letters) {
        std::erase_if(letters, [&](char each) {
            return nm::distance(pattern, std::string(1, each), codes) > 0;
        });
        return letters;
    };
    CHECK(matched(nm::regex("[^G]"), "ACGT") == "ACT");
    CHECK(matched(nm::regex("[^A]"), "ACGT") == "CGT");
    CHECK(matched(nm::regex("[^ac]"), "acgt") == "gt");
    CHECK(matched(nm::regex("."), "ACGTN") == "ACGTN");
    CHECK(matched(nm::regex("[^T]", {.nucleotide_codes = true}), "ACGTtUNR") == "ACGR");
    CHECK(matched(nm::regex("[^R]", {.nucleotide_codes = true}), "ACGTY") == "CTY");
}
