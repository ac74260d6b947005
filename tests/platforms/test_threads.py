"""Shared handles and the library's own threads, under ThreadSanitizer."""

import platform
import unittest

from outside import ROOT, Case


class Threads(Case):
    def test_there_are_no_races(self):
        flags = ["-DCMAKE_BUILD_TYPE=None", "-DGAMEWARDEN_SANITIZE=thread", "-DCMAKE_CXX_FLAGS=-O0"]
        self.output("cmake", "-S", ROOT, "-B", ".", *flags, CC="clang", CXX="clang++")
        self.output("cmake", "--build", ".", "--target", "gamewarden_field")
        # Older sanitizers cannot cope with the addresses that newer kernels choose.
        fixed = ["setarch", platform.machine(), "--addr-no-randomize"]
        try:
            self.output(*fixed, "true")
        except AssertionError:
            fixed = []
        self.output(*fixed, self.folder / "gamewarden_field", "--test-case=*threads*", cwd=ROOT / "tests")


if __name__ == "__main__":
    unittest.main()
