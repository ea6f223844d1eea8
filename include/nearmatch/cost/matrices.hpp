#pragma once

#include <nearmatch/cost/matrix.hpp>
#include <nearmatch/cost/matrix_scores.hpp>

namespace nearmatch {

/// NCBI's BLOSUM45.
inline constinit const score_matrix<int> blosum45{
    {}, detail::amino_acid_letters, detail::blosum45_scores};
/// NCBI's BLOSUM50.
inline constinit const score_matrix<int> blosum50{
    {}, detail::amino_acid_letters, detail::blosum50_scores};
/// NCBI's BLOSUM62.
inline constinit const score_matrix<int> blosum62{
    {}, detail::amino_acid_letters, detail::blosum62_scores};
/// NCBI's BLOSUM80, in half bits.
inline constinit const score_matrix<int> blosum80{
    {}, detail::amino_acid_letters, detail::blosum80_scores};
/// NCBI's BLOSUM90.
inline constinit const score_matrix<int> blosum90{
    {}, detail::amino_acid_letters, detail::blosum90_scores};
/// NCBI's PAM30.
inline constinit const score_matrix<int> pam30{
    {}, detail::amino_acid_letters, detail::pam30_scores};
/// NCBI's PAM70.
inline constinit const score_matrix<int> pam70{
    {}, detail::amino_acid_letters, detail::pam70_scores};
/// NCBI's PAM250.
inline constinit const score_matrix<int> pam250{
    {}, detail::amino_acid_letters, detail::pam250_scores};
/// NCBI's NUC.4.4, for nucleotides and their IUPAC codes.
inline constinit const score_matrix<int> nuc44{
    {}, detail::nucleotide_letters, detail::nuc44_scores};

/// The built-in matrix of this name, in either case and with or without dots, as "blosum62" or
/// "NUC.4.4"; nothing if there is none.
inline std::optional<score_matrix<int>> find_matrix(std::string_view name) {
    std::string plain = fold_case(name);
    std::erase(plain, '.');
    struct named {
        std::string_view name;
        const score_matrix<int>* matrix;
    };
    const std::array<named, 9> known{{{"blosum45", &blosum45},
                                      {"blosum50", &blosum50},
                                      {"blosum62", &blosum62},
                                      {"blosum80", &blosum80},
                                      {"blosum90", &blosum90},
                                      {"pam30", &pam30},
                                      {"pam70", &pam70},
                                      {"pam250", &pam250},
                                      {"nuc44", &nuc44}}};
    for (const auto& entry : known) {
        if (entry.name == plain) {
            return *entry.matrix;
        }
    }
    return std::nullopt;
}

} // namespace nearmatch
