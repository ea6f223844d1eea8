// The engines for regular patterns, which NEARMATCH_COMPILED declares `extern`.
#include <nearmatch/regex.hpp>

namespace nearmatch::detail {

template std::shared_ptr<const compiled_pattern> compile_graph<>(const state_graph&);
template state_graph word_graph<>(std::vector<std::u32string>);
template struct regular_engines<double>;
template struct regular_engines<wide_number>;
template std::shared_ptr<const compiled_pattern> compile_regex<>(source_reader,
                                                                 const regex_options&);
template std::shared_ptr<const compiled_pattern> compile_prosite<>(source_reader, std::size_t);

} // namespace nearmatch::detail
