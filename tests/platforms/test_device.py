"""Life on a small machine, with a locale of its own."""

import re
import subprocess
import unittest

from outside import BUILD, ROOT, Case


class Device(Case):
    def test_a_comma_locale_changes_nothing(self):
        self.output("localedef", "-i", "de_DE", "-f", "UTF-8", self.folder / "comma")
        where = {"LOCPATH": str(self.folder), "GAMEWARDEN_COMMA_LOCALE": "comma"}
        self.output(BUILD / "gamewarden_field", "--test-case=*locale*", cwd=ROOT / "tests", **where)

    def test_a_day_takes_under_eight_megabytes(self):
        device = [BUILD / "gamewarden_example_device", "park.gw"]
        first = self.output(*device)
        watched = self.env | {"LD_PRELOAD": "libmemusage.so"}
        day = subprocess.run(
            [*device, "0" * 10], cwd=self.folder, env=watched, capture_output=True, text=True, check=True
        )
        self.assertNotEqual(day.stdout, first)
        peak = int(re.search(r"heap peak: (\d+)", day.stderr)[1])
        print(f"a day: {peak:,} bytes of heap, and a file of {(self.folder / 'park.gw').stat().st_size:,}")
        self.assertLess(peak, 8_000_000)

    def test_under_a_cap_on_memory_and_time(self):
        capped = ["prlimit", "--as=400000000", "--cpu=10"]
        self.output(*capped, BUILD / "gamewarden_field", "--test-case=sizes*")
        self.write("sites.csv", "site,penalty\n" + "".join(f"s{k},-1\n" for k in range(10_000)))
        command = [
            *capped,
            BUILD / "gamewarden",
            "extraction",
            "next",
            "sites.csv",
            "--lambda=1",
            "--horizon=9",
        ]
        for flags, words in (
            ("--levels=1001", "above the limit"),
            ("--levels=1000 --memory-limit=1000000", "needs about"),
            ("--levels=1000 --planner=exact", "too large"),
            ("--levels=1000", "out of memory"),
        ):
            done = subprocess.run(
                [*command, *flags.split()], cwd=self.folder, capture_output=True, text=True, check=False
            )
            self.assertEqual(done.returncode, 1, done.stderr)
            self.assertIn(words, done.stderr)


if __name__ == "__main__":
    unittest.main()
