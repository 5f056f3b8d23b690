"""Compares a call with the command on Katsura-n: `python benchmark.py PATH_OF_GROBCERT [N] [RUNS]`.

Each side computes and checks the basis over ZZ on one thread, and makes its text. The figures are
CPU seconds, the median of runs that alternate.
"""

import resource
import statistics
import subprocess
import sys

import grobcert


def katsura(n: int) -> str:
    """In n + 1 variables."""

    def u(index: int) -> str:
        return f"u{abs(index)}" if abs(index) <= n else "0"

    indices = range(-n, n + 1)
    lines = [" + ".join(map(u, indices)) + " - 1"]
    lines += [" + ".join(f"{u(i)}*{u(m - i)}" for i in indices) + f" - {u(m)}" for m in range(n)]
    return f"vars: u0..u{n}\n" + "\n".join(lines)


def spent() -> float:
    usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in usages)


def main(program: str, n: str = "6", runs: str = "11") -> None:
    text, commands, calls = katsura(int(n)), [], []
    for _ in range(int(runs)):
        start = spent()
        arguments = [program, "basis", "-", "--threads", "1"]
        printed = subprocess.run(arguments, input=text, capture_output=True, text=True, check=True)
        middle = spent()
        basis = grobcert.Ideal(text).basis(threads=1).basis
        commands.append(middle - start)
        calls.append(spent() - middle)
        if basis != printed.stdout.splitlines():
            sys.exit("the two bases differ")
    command, call = statistics.median(commands), statistics.median(calls)
    print(f"Katsura-{n}: command {command:.3f} s, call {call:.3f} s, ratio {call / command:.2f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
