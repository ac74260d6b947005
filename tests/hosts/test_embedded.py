"""The library inside a host's CMake project. These builds also stand for Clang, in debug and in release."""

import unittest

from outside import ROOT, Case


class Embedded(Case):
    def build(self, lines, build_type):
        self.write(
            "CMakeLists.txt",
            f"""cmake_minimum_required(VERSION 3.21)
            project(host C)
            {lines}
            add_executable(host "{ROOT}/bindings/c/plan.c")
            target_link_libraries(host gamewarden::gamewarden)""",
        )
        self.output("cmake", "-B", "build", f"-DCMAKE_BUILD_TYPE={build_type}", CC="clang", CXX="clang++")
        self.assertNotRegex(self.output("cmake", "--build", "build"), "_cli|_tests|_example")
        self.check_example("plan", "build/host")
        library = next((self.folder / "build").rglob("libgamewarden.so"))
        self.check_exports(library)
        self.check_bits(library)

    def test_add_subdirectory(self):
        self.build(f'add_subdirectory("{ROOT}" gamewarden)', "Debug")

    def test_fetch_content(self):
        self.build(
            f"""include(FetchContent)
            FetchContent_Declare(gamewarden GIT_REPOSITORY "{self.publish().as_uri()}" GIT_TAG main)
            FetchContent_MakeAvailable(gamewarden)""",
            "Release",
        )


if __name__ == "__main__":
    unittest.main()
