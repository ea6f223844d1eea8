#pragma once

#include <nearmatch/core/workspace.hpp>

#include <atomic>
#include <exception>

#include <thread>

namespace nearmatch::detail {

using task_function = callback<void, std::size_t, workspace&>;

/// Runs `task(0, work)` to `task(count - 1, work)` on up to `threads` threads, which share the
/// memory limit evenly. If tasks fail, the error is that of the lowest one, as with one thread.
template <class Lazy = lazy>
void run_tasks(std::size_t count, workspace& work, const task_function& task) {
    const options& settings = work.settings();
    const std::size_t threads = std::min(settings.threads, count);
    if (threads <= 1) {
        for (std::size_t index = 0; index < count; ++index) {
            if (count > 1) {
                work.begin_stage(index, index + 1, count);
            }
            task(index, work);
        }
        return;
    }

    lazily<Lazy, std::vector<std::exception_ptr>> failures(count);
    lazily<Lazy, std::atomic<std::size_t>> next{0};
    lazily<Lazy, std::atomic<bool>> failed{false};
    lazily<Lazy, std::atomic<bool>> cancelled{false};
    lazily<Lazy, std::atomic<std::size_t>> finished{0};
    const auto drain = [&](const options& own) {
        workspace own_work(own);
        while (!failed && !cancelled) {
            const std::size_t index = next++;
            if (index >= count) {
                return;
            }
            try {
                own_work.begin_stage(index, index + 1, count);
                task(index, own_work);
            } catch (...) {
                failures[index] = std::current_exception();
                failed = true;
            }
        }
    };

    std::exception_ptr interruption;
    options helper = settings;
    helper.threads = 1;
    helper.memory_limit /= threads;
    options caller = helper;
    helper.scratch = nullptr;
    helper.progress = [&](double) { return !cancelled; };
    caller.progress = [&](double part) {
        try {
            cancelled = cancelled || (settings.progress && !settings.progress(part));
        } catch (...) {
            cancelled = true;
            interruption = std::current_exception();
        }
        return !cancelled;
    };

    lazily<Lazy, std::vector<std::thread>> helpers;
    helpers.reserve(threads - 1);
    try {
        while (helpers.size() + 1 < threads) {
            helpers.emplace_back([&] {
                drain(helper);
                ++finished;
            });
        }
    } catch (const std::exception&) { // The system has no more threads or no memory to give; those
                                      // that started do all the work.
    }
    drain(caller);
    // Only this thread may call back, so it goes on doing that while it waits.
    for (std::size_t waited = 0; settings.progress && !cancelled && finished < helpers.size();) {
        const std::size_t microseconds = std::min<std::size_t>(20 + waited / 8, 5000);
        std::this_thread::sleep_for(lazily<Lazy, std::chrono::microseconds>(microseconds));
        if ((waited += microseconds) > 5000) {
            caller.progress(static_cast<double>(count - 1) / static_cast<double>(count));
        }
    }
    for (std::thread& thread : helpers) {
        thread.join();
    }
    if (interruption) {
        std::rethrow_exception(interruption);
    }
    for (const std::exception_ptr& failure : failures) {
        if (failure) {
            std::rethrow_exception(failure);
        }
    }
    if (cancelled) {
        refuse_cancelled();
    }
}

} // namespace nearmatch::detail
