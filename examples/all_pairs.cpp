// The distances between all lines of a file, spread over the processes of MPI:
//     mpirun -n 2 example_all_pairs lines.txt
// Each round, every process computes one row of the table, and the first prints them in order.
#include <nearmatch/nearmatch.hpp>

#include <mpi.h>

#include <cstddef>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

namespace {

std::vector<std::string> read_lines(const char* path) {
    std::ifstream file(path);
    std::vector<std::string> lines;
    for (std::string line; std::getline(file, line);) {
        const std::size_t mark = lines.empty() && line.starts_with("\xEF\xBB\xBF") ? 3 : 0;
        lines.push_back(line.substr(mark, line.size() - mark - (line.ends_with('\r') ? 1 : 0)));
    }
    return lines;
}

void print_table(const std::vector<std::string>& lines, std::size_t rank, std::size_t processes) {
    const std::size_t n = lines.size();
    std::vector<std::int64_t> rows(rank == 0 ? processes * n : 0);
    for (std::size_t first = 0; first < n; first += processes) {
        const std::vector<std::int64_t> row = first + rank < n
                                                  ? nearmatch::distances(lines[first + rank], lines)
                                                  : std::vector<std::int64_t>(n);
        MPI_Gather(row.data(), static_cast<int>(n), MPI_INT64_T, rows.data(), static_cast<int>(n),
                   MPI_INT64_T, 0, MPI_COMM_WORLD);
        for (std::size_t k = 0; k < rows.size() && first + k / n < n; ++k) {
            std::cout << rows[k] << (k % n + 1 < n ? '\t' : '\n');
        }
    }
}

} // namespace

int main(int argc, char** argv) {
    MPI_Init(&argc, &argv);
    int rank = 0;
    int processes = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &processes);
    const std::vector<std::string> lines = read_lines(argc == 2 ? argv[1] : "");
    if (lines.empty()) {
        std::cerr << "usage: example_all_pairs FILE, which has lines that every process can read\n";
        MPI_Abort(MPI_COMM_WORLD, 2);
    }
    print_table(lines, static_cast<std::size_t>(rank), static_cast<std::size_t>(processes));
    MPI_Finalize();
}
