"""The two ARM targets, under qemu-user."""

import shutil
import unittest

from outside import BUILD, FIELD_TESTS, ROOT, Case


class Arm(Case):
    def check_target(self, triple, emulator, *flags):
        toolchain = ROOT / f"cmake/{triple}.cmake"
        self.output(
            "cmake", "-S", ROOT, "-B", ".", "--toolchain", toolchain, "-DGAMEWARDEN_BUILD_TESTS=ON", *flags
        )
        self.output("cmake", "--build", ".", "--target", "gamewarden_field")
        run = [emulator, "-L", f"/usr/{triple}", "-E", f"LD_LIBRARY_PATH=/usr/{triple}/lib:{self.folder}"]
        self.output(*run, self.folder / "gamewarden_field", FIELD_TESTS, cwd=ROOT / "tests")
        self.check_exports(self.folder / "libgamewarden.so")

        # The office makes a planner, and the device goes on with it.
        self.output(f"{triple}-gcc", ROOT / "bindings/c/device.c", f"-I{ROOT}/include", "-L.", "-lgamewarden")
        office = BUILD / "gamewarden_example_device"
        self.output(office, "office.gw")
        shutil.copy(self.folder / "office.gw", self.folder / "device.gw")
        self.assertEqual(
            self.output(*run, "a.out", "device.gw", "0110100101"),
            self.output(office, "office.gw", "0110100101"),
        )
        self.output("cmp", "office.gw", "device.gw")

        self.output(f"{triple}-strip", "libgamewarden.so", "-o", "stripped.so")
        size = (self.folder / "stripped.so").stat().st_size
        print(f"{triple}: {size:,} bytes, stripped")
        self.assertLess(size, 1_500_000)

    def test_aarch64(self):
        self.check_target("aarch64-linux-gnu", "qemu-aarch64")

    def test_armv7(self):
        self.check_target("arm-linux-gnueabihf", "qemu-arm", "-DCMAKE_BUILD_TYPE=MinSizeRel")


if __name__ == "__main__":
    unittest.main()
