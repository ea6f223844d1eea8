// Calls that do nearly the same work in two forms, and so should take nearly the same time.
#include "comparison.hpp"
#include "data.hpp"

#include <nearmatch/regex.hpp>

#include <memory>

namespace nm = nearmatch;

namespace bench {
namespace {

const nm::affine_cost gapped{nm::substitution{4}, nm::gap_open{6}, nm::gap_extend{2}};
constexpr int gapped_bound = 12;
constexpr std::string_view plain_primer = "AGAGTTTGATCCTGGCTCAG";
constexpr std::string_view primer_expression = "AGAGTTTGATC[AC]TGGCTCA[AG]";

template <class Matches>
answer digest_of(const Matches& all, answer so_far = 0) {
    for (const auto& each : all) {
        so_far = digest(digest(so_far, static_cast<std::int64_t>(each.end)), each.cost);
    }
    return so_far;
}

/// Reads of 150 bases. Every second one holds the primer, with up to two substitutions.
const std::vector<std::string>& primed_reads() {
    static const std::vector<std::string> all = [] {
        std::vector<std::string> made;
        for (std::size_t k = 0; k < 20000; ++k) {
            std::string copy(plain_primer);
            for (std::size_t error = 0; error < k / 2 % 3; ++error) {
                copy[(k + 7 * error) % copy.size()] = "ACGT"[k / 6 % 4];
            }
            made.push_back(genome("E.Coli", "MG1655-K12").substr(150 * k, 150));
            if (k % 2 == 0) {
                made.back().replace(k % 127, copy.size(), copy);
            }
        }
        return made;
    }();
    return all;
}

std::string joined(const std::vector<std::string>& parts, char separator) {
    std::string all;
    for (const std::string& each : parts) {
        all.append(each) += separator;
    }
    return all;
}

template <class Ready>
peer read_by_read(const std::string& name, const Ready& ready) {
    return {name, [ready] {
                answer all = 0;
                for (const std::string& read : primed_reads()) {
                    all = digest_of(nm::search(ready, read), all);
                }
                return all;
            }};
}

template <class Pattern, class Costs = nm::unit_cost>
peer at_once(const std::string& name, const Pattern& pattern, const std::string& text, int bound,
             const Costs& costs = {}, bool by_line = false) {
    return {name, [=, kept = std::make_shared<std::string>(text)] {
                return digest_of(nm::search(pattern, *kept, bound, costs, {.by_line = by_line}));
            }};
}

peer in_chunks(const std::string& name, const std::string& text, std::size_t size,
               std::size_t chunk) {
    return {
        name + " in chunks of " + std::to_string(chunk), [=, &text] {
            answer all = 0;
            const auto take = [&](const auto& found) { all = digest_of(std::array{found}, all); };
            auto stream = nm::stream_search(text.substr(megabyte, size), size / 20);
            for (std::size_t at = 0; at < 4 * megabyte; at += chunk) {
                stream.feed(std::string_view(text).substr(at, std::min(chunk, 4 * megabyte - at)),
                            take);
            }
            stream.finish(take);
            return all;
        }};
}

void add_reads(std::vector<target>& all) {
    const nm::regex expression{primer_expression};
    const peer unit = read_by_read("a primer in each read", nm::prepare(plain_primer, 2));
    all.push_back(
        {"prepared, affine",
         "5",
         unit,
         {read_by_read("prepared, affine", nm::prepare(plain_primer, gapped_bound, gapped))}});
    all.push_back({"prepared expression",
                   "3",
                   unit,
                   {read_by_read("prepared expression", nm::prepare(expression, 2))}});
    all.push_back({"prepared expression, affine",
                   "10",
                   unit,
                   {read_by_read("prepared expression, affine",
                                 nm::prepare(expression, gapped_bound, gapped))}});
    all.push_back({"search_each",
                   "1.5",
                   at_once("the reads by line", plain_primer, joined(primed_reads(), '\n'), 2,
                           nm::unit_cost{}, true),
                   {{"search_each",
                     [] { return digest_of(nm::search_each(plain_primer, primed_reads(), 2)); }}}});
}

void add_literals(std::vector<target>& all) {
    const std::string& coli = genome("E.Coli", "MG1655-K12");
    const std::string gene = coli.substr(megabyte, 100);
    all.push_back({"a literal expression, search",
                   "1.3",
                   at_once("a gene, affine", gene, coli, 60, gapped),
                   {at_once("a literal expression", nm::regex{gene}, coli, 60, gapped)}});
    const string_pair pair = reads(1, 1000, 0.05)[0];
    const auto apart = [=](const std::string& name, const auto& pattern) -> peer {
        return {name, [=] { return digest(0, nm::distance(pattern, pair.second, gapped)); }};
    };
    all.push_back({"a literal expression, distance",
                   "1.3",
                   apart("two reads, affine", pair.first),
                   {apart("a literal expression and a read", nm::regex{pair.first})}});
}

void add_sets(std::vector<target>& all) {
    const std::string prose = english().substr(0, 2 * megabyte);
    for (const std::size_t count : {std::size_t{12}, std::size_t{100}}) {
        std::vector<std::string> endings;
        for (std::size_t k = 0; endings.size() < count; k += 97) {
            const std::string& word = words().at(30000 + k);
            if (word.size() > 7 && word.find_first_not_of("abcdefghijklmnopqrstuvwxyz") > 99) {
                endings.push_back("\\w+" + word.substr(word.size() - 5));
            }
        }
        const std::string name = std::to_string(count) + " expressions with a loop";
        std::string either = joined(endings, '|');
        either.pop_back();
        const nm::pattern_set set{std::vector<nm::regex>(endings.begin(), endings.end())};
        all.push_back(
            {name,
             "5",
             at_once(name + ", joined", nm::regex{either}, prose, 0, nm::unit_cost{}, true),
             {at_once(name, set, prose, 0, nm::unit_cost{}, true)}});
    }
    std::vector<std::string> names;
    std::vector<std::string> addresses;
    std::string log;
    for (std::size_t k = 0; k < 50000; ++k) {
        const std::string& word = words().at(k * 7919 % words().size());
        log += "GET https://example.com/docs/" + word + " 200\n";
        if (word.size() > 7 && names.size() < 1000) {
            names.push_back(word);
            addresses.push_back("https://example.com/docs/" + word);
        }
    }
    for (const int bound : {0, 1}) {
        const std::string name = "1,000 URLs, k = " + std::to_string(bound);
        all.push_back(
            {name,
             "3",
             at_once(name + ", last words", nm::pattern_set{names}, log, bound, nm::unit_cost{},
                     true),
             {at_once(name, nm::pattern_set{addresses}, log, bound, nm::unit_cost{}, true)}});
    }
}

} // namespace

std::vector<target> searcher_targets() {
    std::vector<target> all;
    add_reads(all);
    add_literals(all);
    add_sets(all);
    const std::string& coli = genome("E.Coli", "MG1655-K12");
    for (const std::size_t size : {std::size_t{100}, std::size_t{1000}}) {
        for (const std::string* text : {&coli, &english()}) {
            const std::string name =
                "a stream, " + std::to_string(size) + (text == &coli ? " bases" : " letters");
            all.push_back({name,
                           "5",
                           in_chunks(name, *text, size, 65536),
                           {in_chunks(name, *text, size, 60)}});
        }
    }
    const nm::weighted_cost blind{nm::accent_blind{}, nm::insertion{1}, nm::deletion{1}};
    const std::string word = "nécessary";
    all.push_back({"accent_blind by line",
                   "2",
                   at_once("accent_blind", word, english(), 1, blind),
                   {at_once("accent_blind by line", word, english(), 1, blind, true)}});
    return all;
}

} // namespace bench
