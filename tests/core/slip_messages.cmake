# Compiles slips.in. Each slip must get its message, and no list of overloads.
set(source ${CMAKE_CURRENT_LIST_DIR}/slips.in)
execute_process(COMMAND ${COMPILER} -std=c++20 -fsyntax-only -I${INCLUDE} -x c++ ${source}
  ERROR_VARIABLE output)

file(READ ${source} text)
string(REGEX MATCHALL "=> [^\n]+" marks "${text}")
# A compiler also quotes lines of the source, so only the first line of each error counts.
string(REGEX MATCHALL "error: static[^\n]+" errors "${output}")
foreach(mark ${marks})
  string(SUBSTRING "${mark}" 3 -1 words)
  string(FIND "${errors}" "${words}" place)
  if(place EQUAL -1)
    message(FATAL_ERROR "no message says '${words}':\n${output}")
  endif()
endforeach()

string(REGEX MATCHALL "\n" lines "${output}")
list(LENGTH lines count)
list(LENGTH marks slips)
math(EXPR most "15 * ${slips} + 10")
if(count GREATER most OR output MATCHES "candidate")
  message(FATAL_ERROR "${slips} slips take ${count} lines:\n${output}")
endif()
