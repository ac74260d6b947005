find_package(CLI11 2.1 REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp commands/*.cpp)
add_executable(gamewarden_cli ${sources})
target_link_libraries(gamewarden_cli PRIVATE gamewarden CLI11::CLI11 nlohmann_json::nlohmann_json)
target_include_directories(gamewarden_cli PRIVATE .)
gamewarden_unite(gamewarden_cli)
# Optimising CLI11 takes half a minute, and gains nothing.
set_source_files_properties(arguments.cpp PROPERTIES COMPILE_OPTIONS -O0)

file(RELATIVE_PATH lib_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
if(APPLE)
  set(origin @loader_path)
else()
  set(origin $ORIGIN)
endif()
set_target_properties(gamewarden_cli PROPERTIES OUTPUT_NAME gamewarden INSTALL_RPATH ${origin}/${lib_from_bin})
install(TARGETS gamewarden_cli)
