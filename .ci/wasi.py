"""Runs a WASI program in the current folder.

usage: wasi.py PROGRAM.wasm COMPILED NAME [ARGUMENT]...
The first run leaves the machine code in COMPILED, for the later ones.
"""

import os
import sys

import wasmtime


def run(program: str, compiled: str, command_line: list[str]) -> int:
    engine = wasmtime.Engine()
    if not os.path.exists(compiled):
        with open(compiled, "wb") as file:
            file.write(wasmtime.Module.from_file(engine, program).serialize())
    settings = wasmtime.WasiConfig()
    settings.argv = command_line
    settings.inherit_env()
    settings.inherit_stdout()
    settings.inherit_stderr()
    settings.preopen_dir(".", ".")
    store = wasmtime.Store(engine)
    store.set_wasi(settings)
    linker = wasmtime.Linker(engine)
    linker.define_wasi()
    instance = linker.instantiate(store, wasmtime.Module.deserialize_file(engine, compiled))
    try:
        instance.exports(store)["_start"](store)
    except wasmtime.ExitTrap as trap:
        return trap.code
    return 0


sys.exit(run(sys.argv[1], sys.argv[2], sys.argv[3:]))
