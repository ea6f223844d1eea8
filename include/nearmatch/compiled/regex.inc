// What the compiled form holds ready for regular patterns; see core/config.hpp.
namespace nearmatch::detail {

NEARMATCH_INSTANCE std::shared_ptr<const compiled_pattern> compile_graph<>(const state_graph&);
NEARMATCH_INSTANCE state_graph word_graph<>(std::vector<std::u32string>);
NEARMATCH_INSTANCE bool searches_positions<>(const compiled_pattern&, const plain_prices&,
                                             std::int64_t, std::size_t, const options&);
NEARMATCH_INSTANCE void search_positions<edit_set::standard>(const compiled_pattern&,
                                                             const symbol_text&,
                                                             const plain_prices&, std::int64_t,
                                                             bool, const match_sink<std::int64_t>&,
                                                             workspace&);
NEARMATCH_INSTANCE void add_probes<>(const compiled_pattern&, span<const letter_id>, probe_list&);
NEARMATCH_INSTANCE struct regular_engines<double>;
NEARMATCH_INSTANCE struct regular_engines<wide_number>;
NEARMATCH_INSTANCE std::shared_ptr<const compiled_pattern> compile_regex(span<const char>,
                                                                         const regex_options&);
NEARMATCH_INSTANCE std::shared_ptr<const compiled_pattern> compile_prosite(span<const char>,
                                                                           std::size_t);
NEARMATCH_INSTANCE class prepared<compiled_pattern, char, unit_cost>;

} // namespace nearmatch::detail
#undef NEARMATCH_INSTANCE
