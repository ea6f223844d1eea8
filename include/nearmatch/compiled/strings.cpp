// The engines for strings, which NEARMATCH_COMPILED declares `extern`.
#include <nearmatch/strings.hpp>

namespace nearmatch::detail {

template void run_tasks<>(std::size_t, workspace&, const task_function&);
template std::u32string representatives<>(const symbol_set&, const symbol_set&, const symbol_set&);
template void simd::dispatch(std::size_t, word_lanes<false>&);
template void simd::dispatch(std::size_t, word_lanes<true>&);
template struct table_engines<cost_table<double, line_table, line_table>>;
template struct table_engines<cost_table<double, length_table, length_table>>;
template struct table_engines<cost_table<wide_number, line_table, line_table>>;
template struct table_engines<cost_table<wide_number, length_table, length_table>>;
template alignment<std::int64_t> to_alignment(std::span<const char>, std::span<const char>,
                                              code_view, code_view,
                                              const std::function<bool(code, code)>&, const path&,
                                              const std::int64_t&);
template alignment<double> to_alignment(std::span<const char>, std::span<const char>, code_view,
                                        code_view, const std::function<bool(code, code)>&,
                                        const path&, const double&);
template std::optional<std::int64_t> unit_distance<false>(const coded_pair&, std::int64_t, path*);
template std::optional<std::int64_t> unit_distance<false>(const coded_pair&, std::int64_t,
                                                          std::nullptr_t);
template std::optional<std::int64_t> unit_distance<true>(const coded_pair&, std::int64_t,
                                                         std::nullptr_t);
template class window_search<char, std::int64_t>;
template class window_search<char, double>;

} // namespace nearmatch::detail
