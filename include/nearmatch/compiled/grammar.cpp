// The engines for grammars, which NEARMATCH_COMPILED declares `extern`.
#include <nearmatch/grammar.hpp>

namespace nearmatch::detail {

template const symbol_set& letters_and_digits<>();
template rule_network build_network<>(std::span<const production>, const grammar_options&, bool);
template std::shared_ptr<const compiled_grammar> compile_grammar<>(std::vector<production>&&,
                                                                   const grammar_options&);
template written_grammar read_abnf<>(std::string_view, std::string_view);
template written_grammar read_ebnf<>(std::string_view, std::string_view);
template written_grammar read_gbnf<>(std::string_view, std::string_view);
template written_grammar read_nltk<>(std::string_view, std::string_view);
template std::shared_ptr<const compiled_grammar>
compile_notation<>(notation_reader, std::string_view, const grammar_options&);
template coded_text::coded_text(const symbol_text&, workspace&);
template struct grammar_engines<double>;
template struct grammar_engines<wide_number>;
template derivation derive<>(const grammar_problem&, std::span<const char32_t>, workspace&);
template class repair_applier<std::int64_t, char>;
template class repair_applier<double, char>;

} // namespace nearmatch::detail
