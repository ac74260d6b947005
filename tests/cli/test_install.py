"""The installed tree, moved elsewhere, serves a C host and the command line."""

import re
import subprocess
import unittest

from host import BUILD, ROOT, Case

HOST = f"""
cmake_minimum_required(VERSION 3.21)
project(host C)
find_package(gamewarden REQUIRED)
foreach(library gamewarden gamewarden_static)
  add_executable(with_${{library}} "{ROOT}/bindings/c/plan.c")
  target_link_libraries(with_${{library}} gamewarden::${{library}})
endforeach()
"""


class Install(Case):
    def output(self, *command):
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def test_hosts_link_both_libraries(self):
        self.output("cmake", "--install", BUILD, "--prefix", self.folder / "first")
        prefix = (self.folder / "first").rename(self.folder / "moved")
        self.assertRegex(self.output(prefix / "bin/gamewarden", "--version"), r"^gamewarden \d")

        self.write("CMakeLists.txt", HOST)
        self.output("cmake", "-B", "host", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.output("cmake", "--build", "host")
        expected = self.output(BUILD / "gamewarden_example_plan")
        self.assertEqual(self.output("host/with_gamewarden"), expected)
        self.assertEqual(self.output("host/with_gamewarden_static"), expected)

    def test_just_the_header_is_exported(self):
        declared = re.findall(
            r"^GW_API .*?(gw_\w+)\(", (ROOT / "include/gamewarden.h").read_text(), re.MULTILINE
        )
        exported = self.output("nm", "-D", "--defined-only", BUILD / "libgamewarden.so").split()[2::3]
        self.assertEqual(sorted(exported), sorted(declared))


if __name__ == "__main__":
    unittest.main()
