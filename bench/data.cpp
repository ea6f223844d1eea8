#include "data.hpp"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <map>
#include <memory>
#include <random>
#include <sstream>
#include <stdexcept>

namespace bench {
namespace {

/// The lines of a file, gzipped or not.
std::vector<std::string> read_lines(const std::string& path) {
    const std::unique_ptr<gzFile_s, int (*)(gzFile)> file(gzopen(path.c_str(), "rb"), gzclose);
    if (!file) {
        throw std::runtime_error("cannot open " + path + "; bench/run installs the data on Debian");
    }
    std::stringstream text;
    std::array<char, 65536> block{};
    for (int size = 0; (size = gzread(file.get(), block.data(), block.size())) > 0;) {
        text.write(block.data(), size);
    }
    std::vector<std::string> lines;
    for (std::string line; std::getline(text, line);) {
        lines.push_back(line);
    }
    return lines;
}

const std::vector<std::string>& fasta(const std::string& path) {
    static std::map<std::string, std::vector<std::string>> cache;
    std::vector<std::string>& records = cache[path];
    if (records.empty()) {
        for (const std::string& line : read_lines(NEARMATCH_BENCH_DATA "/doc/" + path)) {
            if (line.starts_with('>')) {
                records.emplace_back();
            } else {
                records.back() += line;
            }
        }
    }
    return records;
}

} // namespace

std::string text_file(const std::string& path) {
    std::string text;
    for (const std::string& line : read_lines(path)) {
        text += line + '\n';
    }
    return text;
}

const std::vector<std::string>& words() {
    static const auto list = read_lines(NEARMATCH_BENCH_DATA "/dict/american-english");
    return list;
}

const std::string& english() {
    static const std::string text = [] {
        std::string all;
        for (const std::string& line : read_lines(NEARMATCH_BENCH_DATA "/dictd/gcide.dict.dz")) {
            all += all.size() < 10000000 ? line + '\n' : "";
        }
        std::replace_if(
            all.begin(), all.end(), [](unsigned char byte) { return byte >= 0x80; }, '?');
        return all;
    }();
    return text;
}

const std::string& genome(const std::string& species, const std::string& strain) {
    return fasta("ragout/examples/" + species + "/references/" + strain + ".fasta.gz").front();
}

string_pair aureus(std::size_t bases) {
    return {genome("S.Aureus", "COL").substr(0, bases),
            genome("S.Aureus", "N315").substr(0, bases)};
}

string_pair pylori(std::size_t bases) {
    return {genome("H.Pylori", "G27").substr(0, bases),
            genome("H.Pylori", "SJM180").substr(0, bases)};
}

std::vector<string_pair> reads(std::size_t count, std::size_t length, double error_rate) {
    const std::string& source = genome("E.Coli", "MG1655-K12");
    std::mt19937_64 random(1); // NOLINT(cert-msc32-c, cert-msc51-cpp): runs must be comparable
    std::bernoulli_distribution fails(error_rate);
    std::vector<string_pair> pairs(count);
    for (auto& [read, original] : pairs) {
        original = source.substr(random() % (source.size() - length), length);
        for (const char base : original) {
            const std::string_view bases = "ACGTACG";
            const char other = bases[bases.find(base) + 1 + random() % 3];
            const auto kind = random() % 10;
            read += !fails(random) ? std::string{base}
                    : kind == 0    ? ""
                    : kind == 1    ? std::string{base, other}
                                   : std::string{other};
        }
    }
    return pairs;
}

const std::vector<std::string>& proteins(const std::string& set) {
    return fasta("mmseqs2/example-data/" + set + ".fasta.gz");
}

} // namespace bench
