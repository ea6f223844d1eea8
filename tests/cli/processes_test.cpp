#include "cli/folder.hpp"

TEST_CASE("two processes of MPI print the table that one prints", "[.][mpi]") {
    const support::folder here;
    here.write("words", "kitten\r\nsitting\r\nmitten");
    // The processes talk through shared memory and the loopback device only.
    const std::string mpirun = "mpirun --allow-run-as-root --oversubscribe --mca btl self,vader "
                               "--mca oob_tcp_if_include lo -n ";
    CHECK(here.out(mpirun + "2 example_all_pairs words") == "0\t3\t1\n3\t0\t3\n1\t3\t0\n");
    const std::string lines = " example_all_pairs \"$DATA/pylori_g27.fa\"";
    CHECK(here.out(mpirun + "2" + lines) == here.out(mpirun + "1" + lines));
}
