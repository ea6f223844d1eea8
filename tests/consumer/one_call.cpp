#include <nearmatch/nearmatch.hpp>

int main() {
    return nearmatch::distance("kitten", "sitting") == 3 ? 0 : 1;
}
