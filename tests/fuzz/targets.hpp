// The fuzz targets. Each returns unless it finds a fault.
#pragma once

#include <string_view>

namespace fuzz {

// A parser may refuse its input. What it accepts must work.
void regex(std::string_view input);
void prosite(std::string_view input);
void abnf(std::string_view input);
void gbnf(std::string_view input);
void ebnf(std::string_view input);
void nltk(std::string_view input);
void antlr(std::string_view input);
void prices(std::string_view input);
void att(std::string_view input);
void matrix(std::string_view input);
void fasta(std::string_view input);
void fastq(std::string_view input);
void flat_file(std::string_view input);
void pattern_list(std::string_view input);
void unicode(std::string_view input);

/// The input picks costs, a pattern and a text, on which every engine must equal the reference.
void engines(std::string_view input);

} // namespace fuzz
