#include "support/catch.hpp"
#include "support/checks.hpp"

#include <nearmatch/strings.hpp>

#include <memory_resource>

namespace nm = nearmatch;
using namespace support;
using reference::never;

namespace {

class counting_resource final : public std::pmr::memory_resource {
public:
    std::size_t allocations = 0;

private:
    void* do_allocate(std::size_t bytes, std::size_t alignment) override {
        ++allocations;
        return std::pmr::new_delete_resource()->allocate(bytes, alignment);
    }
    void do_deallocate(void* block, std::size_t bytes, std::size_t alignment) override {
        std::pmr::new_delete_resource()->deallocate(block, bytes, alignment);
    }
    [[nodiscard]] bool do_is_equal(const memory_resource& other) const noexcept override {
        return this == &other;
    }
};

} // namespace

TEST_CASE("work beyond the memory limit is refused, and the error names the limit") {
    generator random(61);
    const std::string a = random.text(50000, "ACGT");
    const std::string b = random.text(50000, "ACGT");
    for (int round = 0; round < 12; ++round) {
        const auto model = any_subject(random);
        CAPTURE(model->name);
        check_throws<nm::limit_error>("memory limit of 20000 bytes", [&] {
            return model->align(a, b, never, {.memory_limit = 20000});
        });
    }
}

TEST_CASE("the progress callback cancels every verb") {
    generator random(62);
    const std::string a = random.text(100000, "ACGT");
    const std::string b = random.text(2000000, "ACGT");
    const std::vector<std::string> texts(40, b.substr(0, 30000));
    for (int round = 0; round < 8; ++round) {
        const auto model = round == 0 ? unit_subject() : any_subject(random);
        CAPTURE(model->name);
        double part = -1;
        const nm::options settings{.mode = nm::mode::infix,
                                   .threads = round % 2 == 0 ? 1U : 2U,
                                   .progress = [&](double done) { return (part = done) < 0; }};
        CHECK_THROWS_AS(model->align(a, b.substr(0, a.size()), never, settings),
                        nm::cancelled_error);
        CHECK_THROWS_AS(model->distances(a.substr(0, 3000), texts, never, settings),
                        nm::cancelled_error);
        CHECK_THROWS_AS(model->search(a.substr(0, 200), b, 1e12, true, 0, settings),
                        nm::cancelled_error);
        CHECK((part >= 0 && part <= 1));
    }
}

TEST_CASE("a pool that is passed as scratch is reused") {
    generator random(63);
    const std::string a = random.text(3000, "ACGT");
    const std::string b = random.mutate(a, 5, "ACGT");
    counting_resource heap;
    std::pmr::unsynchronized_pool_resource pool(
        {.max_blocks_per_chunk = 0, .largest_required_pool_block = 1U << 20U}, &heap);
    const auto model = unit_subject();
    const auto first = model->align(a, b, never, {.scratch = &pool});
    const std::size_t after_first = heap.allocations;
    CHECK(after_first > 0);
    CHECK(model->align(a, b, never, {.scratch = &pool}) == first);
    CHECK(heap.allocations == after_first);
}
