// Runs the tool as a user would, through a shell, in a folder of its own.
#pragma once

#include "support/catch.hpp"

#include <nlohmann/json.hpp>

#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace support {

using nlohmann::json;

struct outcome {
    int status;
    std::string out;
    std::string errors;
};

inline std::string read_whole(const std::filesystem::path& file) {
    std::ostringstream bytes;
    bytes << std::ifstream(file, std::ios::binary).rdbuf();
    return bytes.str();
}

class folder {
public:
    folder() { std::filesystem::create_directories(path_); }
    folder(const folder&) = delete;
    folder& operator=(const folder&) = delete;
    ~folder() {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }

    void write(const std::string& name, const std::string& bytes) const {
        std::ofstream(path_ / name, std::ios::binary) << bytes;
    }

    /// In the command, `nearmatch` is the tool and $DATA the example sequences.
    [[nodiscard]] outcome run(const std::string& command) const {
        const std::string line = "cd '" + path_.string() +
                                 "' && PATH='" NEARMATCH_TOOL_DIR
                                 "':$PATH DATA='" NEARMATCH_SOURCE_DIR "/examples/data' && { " +
                                 command + "; } >out 2>errors </dev/null";
        const int status = std::system(line.c_str()); // NOLINT(cert-env33-c, concurrency-mt-unsafe)
        return {WEXITSTATUS(status), read_whole(path_ / "out"), read_whole(path_ / "errors")};
    }

    /// The output of a command that succeeds.
    [[nodiscard]] std::string out(const std::string& command) const {
        const outcome result = run(command);
        CAPTURE(command, result.errors);
        CHECK(result.status == 0);
        return result.out;
    }

    /// Each line of the output has at least the keys and values of its wanted object.
    void check_json(const std::string& command, const std::string& wanted) const {
        std::istringstream lines(out(command + " --json"));
        CAPTURE(command, lines.str());
        std::string line;
        for (const json& keys : json::parse(wanted)) {
            REQUIRE(std::getline(lines, line));
            json merged = json::parse(line);
            merged.update(keys);
            CHECK(merged == json::parse(line));
        }
        CHECK_FALSE(std::getline(lines, line));
    }

    void check_error(const std::string& command, const std::string& words) const {
        const outcome result = run(command);
        CAPTURE(command, result.errors);
        CHECK(result.status == 2);
        CHECK(result.errors.find(words) != std::string::npos);
    }

private:
    std::filesystem::path path_ =
        std::filesystem::temp_directory_path() / ("nearmatch-test-" + std::to_string(getpid()));
};

} // namespace support
