// What the compiled form holds ready for strings; see core/config.hpp.
namespace nearmatch::detail {

NEARMATCH_INSTANCE void run_tasks<>(std::size_t, workspace&, const task_function&, std::size_t);
NEARMATCH_INSTANCE std::u32string representatives<>(const symbol_set&, const symbol_set&,
                                                    const symbol_set&);
NEARMATCH_INSTANCE void simd::dispatch(std::size_t, word_lanes<edit_set::standard>&);
NEARMATCH_INSTANCE void simd::dispatch(std::size_t, word_lanes<edit_set::indels>&);
NEARMATCH_INSTANCE void simd::dispatch(std::size_t, word_lanes<edit_set::swaps>&);
NEARMATCH_INSTANCE void word_matrix<edit_set::standard>(const coded_list&, const coded_list&,
                                                        std::size_t, std::int64_t,
                                                        const cost_row_sink&, workspace&);
NEARMATCH_INSTANCE void word_matrix<edit_set::indels>(const coded_list&, const coded_list&,
                                                      std::size_t, std::int64_t,
                                                      const cost_row_sink&, workspace&);
NEARMATCH_INSTANCE void word_matrix<edit_set::swaps>(const coded_list&, const coded_list&,
                                                     std::size_t, std::int64_t,
                                                     const cost_row_sink&, workspace&);

NEARMATCH_INSTANCE struct table_engines<cost_table<double, line_table, line_table>>;
NEARMATCH_INSTANCE struct table_engines<cost_table<double, length_table, length_table>>;
NEARMATCH_INSTANCE struct table_engines<cost_table<wide_number, line_table, line_table>>;
NEARMATCH_INSTANCE struct table_engines<cost_table<wide_number, length_table, length_table>>;
NEARMATCH_INSTANCE void settle_ties(const plain_steps&, code_view, code_view, free_ends, path&);
NEARMATCH_INSTANCE void fill_alignment(span<const char>, span<const char>, cell_index, const path&,
                                       alignment<std::int64_t>&);
NEARMATCH_INSTANCE void to_alignment(span<const char>, span<const char>, code_view, code_view,
                                     const std::function<bool(code, code)>&, const path&,
                                     alignment<std::int64_t>&);
NEARMATCH_INSTANCE void to_alignment(span<const char>, span<const char>, code_view, code_view,
                                     const std::function<bool(code, code)>&, const path&,
                                     alignment<double>&);

NEARMATCH_INSTANCE std::int64_t unit_distance<edit_set::standard>(const coded_pair&, std::int64_t,
                                                                  path*);
NEARMATCH_INSTANCE std::int64_t unit_distance<edit_set::standard>(const coded_pair&, std::int64_t,
                                                                  std::nullptr_t);
NEARMATCH_INSTANCE std::int64_t unit_distance<edit_set::swaps>(const coded_pair&, std::int64_t,
                                                               std::nullptr_t);
NEARMATCH_INSTANCE std::int64_t unit_distance<edit_set::indels>(const coded_pair&, std::int64_t,
                                                                path*);
NEARMATCH_INSTANCE std::int64_t unit_distance<edit_set::indels>(const coded_pair&, std::int64_t,
                                                                std::nullptr_t);
NEARMATCH_INSTANCE void search_text_bits<edit_set::standard>(code_view, code_view, std::int64_t,
                                                             bool, const match_sink<std::int64_t>&,
                                                             workspace&);
NEARMATCH_INSTANCE set_classes classify_for_set<>(const probe_list&, const filter_cache<>&,
                                                  const letter_prices&, double, std::size_t,
                                                  workspace&);
NEARMATCH_INSTANCE void scan_set<>(const set_call&, const callback<void, const set_finding&>&,
                                   workspace&);
NEARMATCH_INSTANCE class filter_tables<>;
NEARMATCH_INSTANCE class end_filter<>;
NEARMATCH_INSTANCE class chain_facts<>;
NEARMATCH_INSTANCE class price_memo<>;
NEARMATCH_INSTANCE class byte_profile<>;
NEARMATCH_INSTANCE class string_scanner<std::int64_t>;
NEARMATCH_INSTANCE class string_scanner<double>;
NEARMATCH_INSTANCE class search_driver<match<std::int64_t>>;
NEARMATCH_INSTANCE class search_driver<match<double>>;
NEARMATCH_INSTANCE class search_driver<set_match<std::int64_t>>;
NEARMATCH_INSTANCE auto prepared<span<const char>, char, unit_cost>::distance(span<const char>,
                                                                              workspace&) const
    -> std::optional<cost>;

} // namespace nearmatch::detail
#undef NEARMATCH_INSTANCE
