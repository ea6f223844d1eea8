// The engines for blocks and repeats, which NEARMATCH_COMPILED declares `extern`.
#include <nearmatch/blocks.hpp>
#include <nearmatch/repeats.hpp>

namespace nearmatch::detail {

template std::vector<std::uint8_t> dot_grid<>(code_view, code_view, std::size_t, std::size_t,
                                              workspace&);
template block_answer match_blocks<>(const span_prices&, const span_prices&, const block_options&);
template block_answer match_by_table(const gotoh_table&, const coded_pair&, double,
                                     const block_options&);
template block_answer match_by_table(const cost_table<double, length_table, length_table>&,
                                     const coded_pair&, double, const block_options&);
template std::vector<tandem_repeat> repeats_of<>(code_view, const repeat_options&, workspace&);

} // namespace nearmatch::detail
