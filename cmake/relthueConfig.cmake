# find_package(relthue) gives the target relthue::relthue.
include(${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake)
if(relthue_unmet)
  set(relthue_FOUND FALSE)
  set(relthue_NOT_FOUND_MESSAGE "relthue cannot be linked here.\n${relthue_unmet}")
  return()
endif()
include(${CMAKE_CURRENT_LIST_DIR}/relthueTargets.cmake)
