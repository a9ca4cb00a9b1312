# fuzz_NAME for each target. With the preset `fuzz`, libFuzzer drives them, and is guided by what
# they cover. Otherwise driver.cpp does, with the same flags. .ci/run shows how they are called.
add_custom_target(fuzzers)
file(GLOB targets CONFIGURE_DEPENDS targets/*.cpp)
add_library(fuzz_support OBJECT EXCLUDE_FROM_ALL mutation.cpp)
if(CMAKE_CXX_FLAGS MATCHES fuzzer-no-link)
  target_link_options(fuzz_support INTERFACE -fsanitize=fuzzer)
else()
  target_sources(fuzz_support PRIVATE driver.cpp)
endif()

foreach(source IN LISTS targets)
  get_filename_component(name ${source} NAME_WE)
  add_executable(fuzz_${name} EXCLUDE_FROM_ALL ${source})
  target_link_libraries(fuzz_${name} PRIVATE fuzz_support relthue_internal)
  add_dependencies(fuzzers fuzz_${name})
endforeach()
