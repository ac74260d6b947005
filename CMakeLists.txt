cmake_minimum_required(VERSION 3.21)

file(STRINGS include/gamewarden.h version REGEX "^#define GW_VERSION_")
list(TRANSFORM version REPLACE "^.* " "")
list(JOIN version "." version)
project(gamewarden VERSION ${version} DESCRIPTION "Where to send too few patrols" LANGUAGES C CXX)

option(GAMEWARDEN_BUILD_CLI "Build the command line and the C examples" ${PROJECT_IS_TOP_LEVEL})
option(GAMEWARDEN_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(GAMEWARDEN_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(GAMEWARDEN_WARNINGS_AS_ERRORS "Fail on a compiler warning" $ENV{GAMEWARDEN_WARNINGS_AS_ERRORS})

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()
set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-psabi
                    $<$<BOOL:${GAMEWARDEN_WARNINGS_AS_ERRORS}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict) # it fires inside std::string's own operator+
endif()

include(GNUInstallDirs)
include(cmake/library.cmake)
include(cmake/install.cmake)

if(GAMEWARDEN_BUILD_CLI)
  add_subdirectory(bindings/c)
  add_subdirectory(bindings/cli)
endif()
if(GAMEWARDEN_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(GAMEWARDEN_BUILD_BENCHMARKS)
  add_subdirectory(tests/bench)
endif()
