"""Builds the playground into target/playground-site, and serves it on this machine."""

from __future__ import annotations

import argparse
import base64
import functools
import hashlib
import http.server
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
SITE = ROOT / "target" / "playground-site"
TARGET = "wasm32-unknown-unknown"

# The page's button for each command that it has.
ACTIONS = {name: name for name in ("run", "type", "trace", "normalize", "compile", "check")}
ACTIONS["crosscheck"] = "run"

# The values of the page's controls, by name.
Settings = dict[str, str]


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def settings_of(command: str) -> Settings | None:
    """The controls that stand for an `lrec` command, if the page can do what it does."""
    _, name, *words = shlex.split(command)
    parser = argparse.ArgumentParser(allow_abbrev=False, argument_default=argparse.SUPPRESS)
    parser.add_argument("file", nargs="?")
    parser.add_argument("-e", dest="program")
    for flag in ("calculus", "strategy", "goal", "fuel"):
        parser.add_argument(f"--{flag}")
    parser.add_argument("--fast", dest="strategy", action="store_const", const="fast")
    parser.add_argument("--untyped", action="store_const", const="yes")
    parser.add_argument("--seed", dest="implied")
    parser.add_argument("--fold", "--explain", "--derivation", dest="implied", action="store_true")
    given, unknown = parser.parse_known_args(words)
    if name not in ACTIONS or unknown:
        return None
    settings = {key: value for key, value in vars(given).items() if key != "implied"}
    if "file" in settings:
        path = ROOT / settings.pop("file")
        # A file's comments show what commands print for it, which the page shows itself.
        program = re.sub(r"(^--\n)?^-- \$ .*\n(--.*\n)*", "", read(path), flags=re.MULTILINE)
        settings = {"calculus": path.suffix[1:], "program": program.strip(), **settings}
    return {"action": ACTIONS[name], **settings}


def commands_in(text: str) -> Iterator[Settings]:
    for command in re.findall(r"^(?:-- )?\$ (lrec .*)", text, flags=re.MULTILINE):
        if settings := settings_of(command):
            yield settings


def examples() -> Iterator[tuple[str, str, Settings]]:
    """The group, the title and the settings of each example."""
    for section in read(ROOT / "docs" / "tutorial.md").split("\n## ")[1:]:
        heading, found = section.split("\n", 1)[0], list(commands_in(section))
        for number, example in enumerate(found, 1):
            yield "The tutorial", f"{heading} ({number})" if len(found) > 1 else heading, example
    for group, folder, action in [
        ("The paper", "examples", "run"),
        ("The errata", "examples/errata", "run"),
        ("Claims", "claims", "check"),
    ]:
        for path in sorted((ROOT / "spec" / folder).glob("*.*")):
            # The file's own commands say which flags it needs.
            stated = (it for it in commands_in(read(path)) if it["action"] == action)
            plain = settings_of(f"lrec {action} {shlex.quote(str(path))}")
            if settings := next(stated, plain):
                yield group, path.name, settings


def build() -> None:
    cargo = [os.environ.get("CARGO", "cargo"), "rustc", "--locked", "--lib", "--target", TARGET]
    cargo += ["--crate-type", "cdylib", "--profile", "playground"]
    cargo += ["--no-default-features", "--features", "playground"]
    if subprocess.run(cargo, cwd=ROOT, check=False).returncode != 0:
        sys.exit(f"The build failed. If the target is missing: rustup target add {TARGET}")
    built = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / TARGET / "playground"

    SITE.mkdir(parents=True, exist_ok=True)
    for path in [built / "lrec.wasm", *HERE.glob("*.js"), *HERE.glob("*.css")]:
        shutil.copy(path, SITE)
    listed = [{"group": group, "title": title, "settings": it} for group, title, it in examples()]
    (SITE / "examples.json").write_text(json.dumps(listed), encoding="utf-8")
    # The stepper's script is the only inline one that the page's policy lets run.
    script = f"\n{read(ROOT / 'src' / 'render' / 'page' / 'page.js').rstrip()}\n"
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    page = read(HERE / "index.html").replace("STEPPER_DIGEST", digest)
    (SITE / "index.html").write_text(page, encoding="utf-8")


def serve(port: int) -> None:
    files = http.server.SimpleHTTPRequestHandler
    # Windows takes these from its registry, where they may be wrong.
    files.extensions_map.update({".js": "text/javascript", ".wasm": "application/wasm"})
    handler = functools.partial(files, directory=str(SITE))
    try:
        server = http.server.ThreadingHTTPServer(("127.0.0.1", port), handler)
    except (OSError, OverflowError) as error:
        sys.exit(f"Cannot serve on port {port}: {error}. Choose another with --port.")
    print(f"The playground is at http://127.0.0.1:{server.server_port}/", flush=True)
    try:
        server.serve_forever()
    except KeyboardInterrupt:
        server.server_close()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--port", type=int, default=8000, help="0 takes any free one")
    parser.add_argument("--build-only", action="store_true", help="do not serve the files")
    arguments = parser.parse_args()
    build()
    if not arguments.build_only:
        serve(arguments.port)


if __name__ == "__main__":
    main()
