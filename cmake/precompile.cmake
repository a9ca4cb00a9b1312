# Most of a file's time would go to reading the same headers of the standard library and of FLINT.
# -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON turns this off.
set(standard_headers <algorithm> <array> <chrono> <cmath> <complex> <filesystem> <functional> <map>
  <memory> <mutex> <optional> <random> <set> <span> <stop_token> <string> <thread> <vector>
  <fmt/core.h>)
set(flint_headers <flint/fmpq_poly.h> <flint/fmpz_mat.h> <flint/acb_poly.h> <flint/arb_mat.h>)
if(ARB_LIBRARY)
  list(TRANSFORM flint_headers REPLACE "flint/a" "a")
endif()

# ccache keeps nothing that uses a precompiled header, unless it is told so.
if(CMAKE_CXX_COMPILER_LAUNCHER MATCHES "(^|/)ccache$")
  list(PREPEND CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_SLOPPINESS=pch_defines,time_macros)
  add_compile_options("$<$<CXX_COMPILER_ID:Clang>:SHELL:-Xclang -fno-pch-timestamp>")
endif()

# Precompiles the standard headers and any further ones. Clang's tools cannot read what GCC
# precompiles, so compile_commands.json describes TARGET_plain, a twin that is built only on request.
function(compile_quickly target)
  get_target_property(sources ${target} SOURCES)
  add_library(${target}_plain OBJECT EXCLUDE_FROM_ALL ${sources})
  foreach(property INCLUDE_DIRECTORIES COMPILE_DEFINITIONS)
    set_property(TARGET ${target}_plain PROPERTY ${property} $<TARGET_PROPERTY:${target},${property}>)
  endforeach()
  set_property(TARGET ${target} PROPERTY EXPORT_COMPILE_COMMANDS OFF)
  target_precompile_headers(${target} PRIVATE ${standard_headers} ${ARGN})
endfunction()
