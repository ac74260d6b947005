"""Prints src/lib.rs from the C header. Pass the output through rustfmt."""

import re
from pathlib import Path

TYPES = {"double": "f64", "size_t": "usize", "char": "c_char", "void": "c_void"}
TYPES |= {"int32_t": "i32", "int64_t": "i64", "uint8_t": "u8"}

HEAD = """//! The C interface of libgamewarden, as `gamewarden.h` documents it. Written by `generate.py`.
#![no_std]
#![allow(non_camel_case_types)]

use core::ffi::{c_char, c_void};

#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct gw_error {
    pub index: i64,
    pub code: gw_status,
    pub argument: [c_char; 60],
    pub message: [c_char; 256],
}

pub type gw_progress_callback = Option<unsafe extern "C" fn(context: *mut c_void, done: f64) -> i32>;
"""


def declared(text: str) -> tuple[str, str]:
    """The name and Rust type of a C declaration."""
    *words, name = re.findall(r"\w+|\*", text)
    base = next(word for word in words if word != "const")
    rust, constant = TYPES.get(base, base), words[0] == "const"
    for word in words[words.index(base) + 1 :]:
        if word == "*":
            rust = f"*{'const' if constant else 'mut'} {rust}"
        constant = word == "const"
    return name, rust


def main() -> None:
    header = (Path(__file__).resolve().parents[3] / "include/gamewarden.h").read_text()
    header = re.sub(r"/\*.*?\*/", "", header, flags=re.DOTALL)
    print(HEAD)
    for name in re.findall(r"typedef struct (\w+) \w+;", header):
        print(f"#[repr(C)]\npub struct {name} {{ _opaque: [u8; 0] }}\n")
    for name in re.findall(r"typedef int32_t (\w+);", header):
        print(f"pub type {name} = i32;")
    print()
    for name, value in re.findall(r"(GW_\w+)(?:\s+=)?\s+(-?\d+)", header):
        print(f"pub const {name}: i32 = {value};")
    print('\nextern "C" {')
    for start, inputs in re.findall(r"^GW_API ([^(]+)\(([^)]*)\);", header, re.MULTILINE):
        name, result = declared(start)
        parameters = [] if inputs == "void" else [": ".join(declared(text)) for text in inputs.split(",")]
        print(f"pub fn {name}({', '.join(parameters)}){'' if result == 'c_void' else f' -> {result}'};")
    print("}")


if __name__ == "__main__":
    main()
