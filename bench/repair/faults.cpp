// Real documents with one fault each, of the kinds that people and language models make.
#include "damage.hpp"
#include "repairers.hpp"
#include "tables.hpp"

#include <functional>
#include <iostream>
#include <regex>

namespace bench {
namespace {

/// Makes the faults. Each returns nothing if the document has no place for it.
class fault_maker {
public:
    using result = std::optional<damaged>;

    fault_maker(json document, std::mt19937_64& random)
        : document_(std::move(document)), random_(&random), indent_(random() % 3 == 0 ? -1 : 2) {}

    std::string any_of(const std::vector<std::string>& all) {
        return all[(*random_)() % all.size()];
    }

    /// Replaces one token that the expression matches, with the sign after it, by `format`.
    result token(const std::string& expression, const std::string& format, bool indented = false) {
        static const std::regex tokens(R"("([^"\\]|\\.)*":?|[^"])");
        const std::regex wanted(expression);
        const std::string text = document_.dump(indented ? 2 : indent_);
        std::vector<std::smatch> places;
        std::copy_if(std::sregex_iterator(text.begin(), text.end(), tokens), {},
                     std::back_inserter(places),
                     [&](const std::smatch& each) { return std::regex_match(each.str(), wanted); });
        if (places.empty()) {
            return std::nullopt;
        }
        const std::smatch& chosen = places[(*random_)() % places.size()];
        return intact(std::string(text.begin(), chosen[0].first) +
                      std::regex_replace(chosen.str(), wanted, format) + chosen.suffix().str());
    }

    /// One member gets the value `meant`, which is written as `written`.
    result value(const json& meant, const std::string& written) {
        std::vector<json::json_pointer> members;
        const json flat = document_.flatten();
        for (const auto& each : flat.items()) {
            if (const json::json_pointer place(each.key());
                document_[place.parent_pointer()].is_object()) {
                members.push_back(place);
            }
        }
        if (members.empty()) {
            return std::nullopt;
        }
        json& member = document_[members[(*random_)() % members.size()]] = "@@";
        std::string text = document_.dump(indent_);
        member = meant;
        return intact(text.replace(text.find("\"@@\""), 4, written));
    }

    result in_quotes(const std::string& raw) { return value(raw, '"' + raw + '"'); }

    result all_quotes(const std::string& format) {
        return intact(std::regex_replace(document_.dump(indent_), std::regex("\""), format));
    }

    result around(const std::string& before, const std::string& after) {
        return intact(before + document_.dump(indent_) + after);
    }

    result two_fences() {
        document_ = json::array({json::object({{"example", 1}}), document_});
        return intact("Like this:\n```json\n" + document_[0].dump() + "\n```\nSo:\n```json\n" +
                      document_[1].dump(indent_) + "\n```\n");
    }

private:
    result intact(std::string text) { return damaged{std::move(text), document_, std::nullopt}; }

    json document_;
    std::mt19937_64* random_;
    int indent_;
};

struct fault {
    const char* name;
    std::function<fault_maker::result(fault_maker&)> make;
};

std::vector<fault> faults_in_strings() {
    using maker = fault_maker;
    return {
        {"a key lacks a quote",
         [](maker& m) {
             return m.token("\"(.*)\":", m.any_of({"$1\":", "\"$1:"}));
         }},
        {"a value lacks a quote",
         [](maker& m) {
             return m.token("\"(.*)\"", m.any_of({"$1\"", "\"$1"}));
         }},
        {"a bare URL, time or path",
         [](maker& m) {
             const std::string bare = m.any_of({"https://example.org/a?b=1#c", "12:30", "3/4",
                                                "2024-05-01T10:00:00Z", "/usr/bin", R"(C:\tmp\a)"});
             return m.value(bare, bare);
         }},
        {"all quotes escaped or doubled",
         [](maker& m) {
             return m.all_quotes(m.any_of({"\\\"", "\"\""}));
         }},
        {"a control character or a stray backslash",
         [](maker& m) {
             return m.in_quotes(m.any_of({"\x1B[1mbold", "a\tb\x01", R"(C:\Users\new)", R"(\d+)"}));
         }},
        {"code in a string", [](maker& m) {
             return m.in_quotes(
                 m.any_of({R"(x = d["k"])", R"(f("a", "b"))", R"(y = {"a": 1})",
                           R"(<a href="b.html">c</a>)", "if (a) {\n  g(\"b\");\n}"}));
         }}};
}

std::vector<fault> faults_in_structure() {
    using maker = fault_maker;
    return {{"a missing value", [](maker& m) { return m.value(nullptr, ""); }},
            {"a tuple",
             [](maker& m) {
                 return m.value(json::array({1, "b"}), R"((1, "b"))");
             }},
            {"`=` for `:`",
             [](maker& m) {
                 return m.token("(\".*\"):", m.any_of({"$1=", "$1 ="}));
             }},
            {"a surplus closer",
             [](maker& m) {
                 return m.token("([\\]}])", m.any_of({"$1$1", "$1]", "$1}"}));
             }},
            {"a missing closer, in indented text",
             [](maker& m) { return m.token("[\\]}]", "", true); }},
            {"prose or a `<think>` block with quotes or brackets",
             [](maker& m) {
                 return m.around(m.any_of({"Here is the \"user\" object:\n", "See [1] and {name}: ",
                                           "<think>Maybe {\"a\": [1 or \"b\".</think>\n"}),
                                 m.any_of({"", "\nIs \"this\" [all] right?"}));
             }},
            {"two fences", [](maker& m) { return m.two_fences(); }}};
}

/// The runs of letters and digits of a document, but for `null`.
std::string words_in(const json& document) {
    static const std::regex others(R"((\\u....|\\.|\bnull\b|[^0-9A-Za-z])+)");
    return std::regex_replace(' ' + document.dump() + ' ', others, " ");
}

struct fault_tally {
    std::size_t tried = 0;
    /// For `lenient_json`, and then for the peer.
    std::array<std::size_t, 2> intended{};
    std::array<std::size_t, 2> lawless{};

    void add(const damaged& made, const std::array<std::string, 2>& repairs) {
        ++tried;
        for (std::size_t k = 0; k < repairs.size(); ++k) {
            const json value = json::parse(repairs.at(k), nullptr, false);
            intended.at(k) += made.is_restored_by(repairs.at(k)) ? 1U : 0U;
            lawless.at(k) +=
                !value.is_discarded() && words_in(value) != words_in(made.intended) ? 1U : 0U;
        }
    }

    void print(const std::string& name) const {
        std::cout << "| " << name << " | " << tried;
        for (std::size_t k = 0; k < intended.size(); ++k) {
            std::cout << " | " << percent(intended.at(k), tried) << "% | " << lawless.at(k);
        }
        std::cout << " |\n" << std::flush;
    }
};

} // namespace

void print_faults(std::uint64_t seed, const std::string& jsonrepair,
                  const std::vector<std::string>& folders) {
    std::mt19937_64 random(seed);
    const std::vector<json> documents = documents_in(folders, 100, random);
    const nearmatch::grammar lenient = nearmatch::grammar::lenient_json();
    std::cout << "| fault | documents | `lenient_json` | other words | jsonrepair | other words |\n"
                 "|---|---|---|---|---|---|\n";
    fault_tally all;
    for (const std::vector<fault>& group : {faults_in_strings(), faults_in_structure()}) {
        for (const auto& [name, make] : group) {
            fault_tally own;
            for (const json& document : documents) {
                fault_maker maker(document, random);
                if (const std::optional<damaged> made = make(maker)) {
                    const std::array repairs{
                        repair_of(lenient, made->text),
                        jsonrepair.empty() ? "" : by_command(jsonrepair, made->text)};
                    if (!made->is_restored_by(repairs[0])) {
                        std::clog << "missed: " << made->text << "\nbecame\n" << repairs[0] << '\n';
                    }
                    own.add(*made, repairs);
                    all.add(*made, repairs);
                }
            }
            own.print(name);
        }
    }
    all.print("all");
}

} // namespace bench
