// What the compiled form holds ready for blocks; see core/config.hpp.
namespace nearmatch::detail {

NEARMATCH_INSTANCE std::vector<std::uint8_t> dot_grid<>(code_view, code_view, std::size_t,
                                                        std::size_t, workspace&);
NEARMATCH_INSTANCE block_answer match_blocks<>(const span_prices&, const span_prices&,
                                               const block_options&);
NEARMATCH_INSTANCE block_answer match_by_table(const gotoh_table&, const coded_pair&, double,
                                               const block_options&);
NEARMATCH_INSTANCE block_answer
match_by_table(const cost_table<double, length_table, length_table>&, const coded_pair&, double,
               const block_options&);

} // namespace nearmatch::detail
#undef NEARMATCH_INSTANCE
