#pragma once

#include "cli/folder.hpp"

namespace support {

inline std::string fastq_of(const std::string& name, const std::string& bases) {
    std::string qualities;
    while (qualities.size() < bases.size()) {
        qualities += static_cast<char>('@' + qualities.size() % 40);
    }
    return '@' + name + '\n' + bases + "\n+\n" + qualities + '\n';
}

/// Each line that is no part of a header, cut down to these columns.
inline std::string cut_rows(const folder& here, const std::string& command,
                            const std::string& columns) {
    return here.out(command + " >rows; grep -v '^@' rows | cut -f " + columns + " | tr '\\t' ' '");
}

} // namespace support
