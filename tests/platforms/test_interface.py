"""The interface only grows. After adding to it, run this with --renew to add the same to the baseline."""

import json
import re
import shutil
import sys
import unittest

from outside import BUILD, CONSTANTS, HEADER, ROOT, Case

BASELINE = ROOT / "tests/data/interface"
RENEW = "--renew" in sys.argv
LIBRARY = BUILD / "libgamewarden.so"
# Memory, arithmetic, threads, exceptions and containers. fmt can call snprintf, which only fills a buffer.
HARMLESS = re.compile(
    r"""malloc|calloc|realloc|free|madvise|operator\ (new|delete).*|str(len|cmp)|(__)?(mem\w+|snprintf)(_chk)?
    |erfc?|exp|log|sqrt|frexp|ldexp|nextafter|floor|ceil|round|fe[gs]etenv|pthread_mutex_\w+|_(ITM|Unwind)_\w+
    |__(cxa_\w+|gxx_\w+|dynamic_cast|gmon_start__|libc_single_threaded|u?div\w+|stack_chk_\w+)
    |std::condition_variable::(~?condition_variable|wait|notify_one)\(.*
    |(typeinfo\ for\ |vtable\ for\ )?(__cxxabiv1::.*|std::(\w+_error|bad_\w+|\w*exception\w*|thread|nothrow
    |terminate|__throw_\w+|_Rb_tree_\w+|__detail|_Hash_bytes|allocator|__cxx11::basic_string)\b.*)""",
    re.VERBOSE,
)


class Interface(Case):
    def described(self, header):
        """The library is compiled against the header, so empty functions have just its public types."""
        self.write("stub.c", re.sub(r"^(GW_API [^;]*);", r"\1 {}", header, flags=re.MULTILINE))
        self.output(
            "cc", "-w", "-g", "-shared", "-fPIC", "-Wl,-soname,libgamewarden.so.0", "stub.c", "-o", "stub.so"
        )
        return "stub.so"

    def compare(self, library):
        self.output(
            "abidiff",
            "--no-added-syms",
            "--harmless",
            "--no-architecture",
            BASELINE / "gamewarden.abi",
            library,
        )

    def test_nothing_has_changed_but_by_addition(self):
        if BASELINE.exists():
            self.compare(self.described(HEADER))
            self.compare(LIBRARY)
            self.assertLessEqual(
                json.loads((BASELINE / "constants.json").read_text()).items(), CONSTANTS.items()
            )
        if RENEW:
            bare = [
                f"--no-{part}"
                for part in (
                    "corpus-path",
                    "comp-dir-path",
                    "show-locs",
                    "architecture",
                    "elf-needed",
                    "parameter-names",
                )
            ]
            self.write("new/gamewarden.abi", self.output("abidw", *bare, self.described(HEADER)))
            self.write("new/constants.json", json.dumps(CONSTANTS, indent=1) + "\n")
            shutil.copytree(self.folder / "new", BASELINE, dirs_exist_ok=True)
        self.assertTrue(BASELINE.exists())

    def test_the_comparison_sees_a_change(self):
        for old, new in (
            ("char message[256]", "char message[128]"),
            ("double beta", "float beta"),
            ("gw_fit_aic", "gw_aic"),
        ):
            self.assertRaises(AssertionError, self.compare, self.described(HEADER.replace(old, new)))
        self.compare(self.described(HEADER + "GW_API void gw_more(void);"))

    def test_nothing_imported_prints_exits_or_reads(self):
        imported = self.output("nm", "-DuC", "--format=just-symbols", "--without-symbol-versions", LIBRARY)
        self.assertEqual(
            [name for name in imported.splitlines() if not HARMLESS.fullmatch(name.split("@")[0])], []
        )


if __name__ == "__main__":
    unittest.main(argv=[word for word in sys.argv if word != "--renew"])
