// What the compiled form holds ready for grammars; see core/config.hpp.
namespace nearmatch::detail {

NEARMATCH_INSTANCE const symbol_set& letters_and_digits<>();
NEARMATCH_INSTANCE rule_network build_network<>(span<const production>, const grammar_options&,
                                                network_kind, const options&);
NEARMATCH_INSTANCE std::shared_ptr<const compiled_grammar>
compile_grammar<>(std::vector<production>&&, const grammar_options&);
NEARMATCH_INSTANCE written_grammar read_abnf<>(std::string_view, std::string_view);
NEARMATCH_INSTANCE written_grammar read_ebnf<>(std::string_view, std::string_view);
NEARMATCH_INSTANCE written_grammar read_gbnf<>(std::string_view, std::string_view);
NEARMATCH_INSTANCE written_grammar read_nltk<>(std::string_view, std::string_view);
NEARMATCH_INSTANCE std::shared_ptr<const compiled_grammar>
compile_notation<>(notation_reader, std::string_view, const grammar_options&);
NEARMATCH_INSTANCE std::shared_ptr<const compiled_grammar>
compile_antlr<>(std::string_view, std::optional<std::string_view>, const grammar_options&);
NEARMATCH_INSTANCE std::string antlr_vocabulary<>(std::string_view);
NEARMATCH_INSTANCE std::shared_ptr<const compiled_grammar>
compile_ebnf_with_lexer<>(std::string_view, const grammar_options&);
NEARMATCH_INSTANCE coded_text::coded_text(const symbol_text&, workspace&);
NEARMATCH_INSTANCE struct grammar_engines<double>;
NEARMATCH_INSTANCE struct grammar_engines<wide_number>;
NEARMATCH_INSTANCE derivation derive<>(const grammar_problem&, span<const char32_t>,
                                       span<const mistake_use>, workspace&);
NEARMATCH_INSTANCE class repair_applier<std::int64_t, char>;
NEARMATCH_INSTANCE class repair_applier<double, char>;
NEARMATCH_INSTANCE class prepared<compiled_grammar, char, unit_cost>;

} // namespace nearmatch::detail
#undef NEARMATCH_INSTANCE
