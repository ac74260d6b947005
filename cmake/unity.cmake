# Compiles the sources of each folder as one, in a third of the time. Kernels stay apart, and so do the files that
# bring in a large library or open a namespace.
function(gamewarden_unite target)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources EXCLUDE REGEX "\\.kernel\\.cpp$|/(text|matrix|normal|arguments|arms_file|main|large_pages|global_logit|regret)\\.cpp$")
  foreach(source ${sources})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${GAMEWARDEN_UNITY} UNITY_BUILD_MODE GROUP)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    target_compile_options(${target} PRIVATE -Wno-subobject-linkage) # it takes the sources for headers
  endif()
endfunction()
