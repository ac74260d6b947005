//! Links the installed library, or else builds it from the repository around this crate.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

fn link_installed() -> Option<()> {
    let program = env::var("PKG_CONFIG").unwrap_or("pkg-config".into());
    if env::var("HOST") != env::var("TARGET") && env::var_os("PKG_CONFIG_ALLOW_CROSS").is_none() {
        return None;
    }
    let wanted = format!("gamewarden >= {}", env!("CARGO_PKG_VERSION"));
    let output = Command::new(program).args(["--variable=libdir", &wanted]).output().ok()?;
    let folder = String::from_utf8(output.stdout).ok().filter(|_| output.status.success())?;
    println!("cargo:rerun-if-changed={}/pkgconfig/gamewarden.pc", folder.trim());
    link(Path::new(folder.trim()));
    Some(())
}

/// The static library is preferred, so that a program runs wherever the library was installed.
fn link(folder: &Path) {
    println!("cargo:rustc-link-search=native={}", folder.display());
    if !folder.join("libgamewarden.a").exists() {
        return println!("cargo:rustc-link-lib=gamewarden");
    }
    let apple = env::var("CARGO_CFG_TARGET_VENDOR").is_ok_and(|vendor| vendor == "apple");
    println!("cargo:rustc-link-lib=static=gamewarden");
    println!("cargo:rustc-link-lib={}", if apple { "c++" } else { "stdc++" });
}

fn cmake(command: &mut Command) {
    let worked = command.status().is_ok_and(|status| status.success());
    assert!(worked, "building libgamewarden needs CMake, a C++20 compiler, Eigen, Boost.Math and fmt");
}

fn main() {
    println!("cargo:rerun-if-env-changed=PKG_CONFIG_PATH");
    if link_installed().is_some() {
        return;
    }
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../..");
    assert!(
        root.join("include/gamewarden.h").exists(),
        "pkg-config does not find gamewarden: install it, set PKG_CONFIG_PATH, or depend on its git repository"
    );
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets this")).join("build");
    let only_library = ["-DGAMEWARDEN_BUILD_CLI=OFF", "-DGAMEWARDEN_BUILD_TESTS=OFF"];
    cmake(Command::new("cmake").arg("-S").arg(&root).arg("-B").arg(&out).args(only_library));
    let jobs = env::var("NUM_JOBS").unwrap_or("1".into());
    cmake(Command::new("cmake").arg("--build").arg(&out).args([
        "--target",
        "gamewarden_static",
        "-j",
        &jobs,
    ]));
    for folder in ["src", "include", "cmake"] {
        println!("cargo:rerun-if-changed={}", root.join(folder).display());
    }
    link(&out);
}
