// Real inputs from Debian's packages. Each file is read once.
#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace bench {

using string_pair = std::pair<std::string, std::string>;

/// A whole text file.
std::string text_file(const std::string& path);
/// The American word list.
const std::vector<std::string>& words();
/// The first 10 MB of the dictionary `dict-gcide`. The peers count bytes, so all are made ASCII.
const std::string& english();
/// A genome of `ragout-examples`, such as "E.Coli" and "MG1655-K12".
const std::string& genome(const std::string& species, const std::string& strain);
/// The first bases of S. aureus COL and N315.
string_pair aureus(std::size_t bases);
/// The first bases of H. pylori G27 and SJM180.
string_pair pylori(std::size_t bases);
/// Stretches of E. coli beside copies with seeded errors: four substitutions to each gap symbol.
std::vector<string_pair> reads(std::size_t count, std::size_t length, double error_rate);
/// The proteins of `mmseqs2-examples`: "DB" or "QUERY".
const std::vector<std::string>& proteins(const std::string& set);

} // namespace bench
