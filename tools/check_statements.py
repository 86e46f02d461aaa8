"""Check that C statements are plain steps (CONTRIBUTING.md, "Style").

Usage: python3 -m tools.check_statements [--count] FILE...
With --count it also prints how many conditional expressions the files have in 1,000 lines.
"""

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

TOKEN = re.compile(
    r"""(?P<ignored>/\*.*?\*/ | ^[ ]*\#(?:\\\n|[^\n])* | "(?:\\.|[^"\\])*" | '(?:\\.|[^'\\])*')
      | \w+ | <<= | >>= | [-+*/%&|^<>=!]= | !! | \S""",
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)
ASSIGNMENTS = {"=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>="}


@dataclass
class Bracket:
    """An open parenthesis, square bracket or brace."""

    opener: str
    before: str  # The token in front of it.
    is_in_conditional: bool = False
    has_conditional: bool = False
    semicolons: int = 0

    def allows_assignment(self) -> bool:
        is_loop_step = self.before == "for" and self.semicolons != 1
        return self.opener == "{" or is_loop_step


def tokens(source: str) -> Iterator[tuple[str, int]]:
    """Each token and its offset, without comments, literals and the preprocessor's lines."""
    for match in TOKEN.finditer(source):
        if not match["ignored"]:
            yield match[0], match.start()


def fault(token: str, previous: str, brackets: list[Bracket], closed: Bracket | None) -> str | None:
    """What is wrong with the token here. `closed` is the bracket that the previous token ended."""
    if token == "?" and any(bracket.is_in_conditional for bracket in brackets):
        return "a conditional expression inside another; use if, switch or a table"
    if token == "!!":
        return "a truth value made into a number; use if"
    if token not in ASSIGNMENTS:
        return None
    if closed and closed.opener == "(" and closed.has_conditional:
        return "an assignment to a conditional expression; use if or switch"
    is_designator = previous == "]" or brackets[-1].before.isupper()
    if not brackets[-1].allows_assignment() and not is_designator:
        return "an assignment inside an expression; make it a statement"
    return None


def faults(source: str) -> Iterator[tuple[int, str]]:
    brackets = [Bracket("{", "")]
    previous = ""
    closed = None
    for token, offset in tokens(source):
        cause = fault(token, previous, brackets, closed)
        if cause:
            yield source.count("\n", 0, offset) + 1, cause

        closed = None
        innermost = brackets[-1]
        if token in ("(", "[", "{"):
            brackets.append(Bracket(token, previous))
        elif token in (")", "]", "}") and len(brackets) > 1:
            closed = brackets.pop()
        elif token == "?":
            innermost.is_in_conditional = True
            innermost.has_conditional = True
        elif token in (",", ";"):
            innermost.is_in_conditional = False
            innermost.semicolons += token.count(";")
        previous = token


def main() -> int:
    paths = [Path(argument) for argument in sys.argv[1:] if argument != "--count"]
    status = 0
    lines = 0
    conditionals = 0
    for path in paths:
        source = path.read_text()
        for line, cause in faults(source):
            print(f"{path}:{line}: {cause}", file=sys.stderr)
            status = 1
        lines += source.count("\n")
        conditionals += sum(token == "?" for token, _ in tokens(source))
    if "--count" in sys.argv:
        print(f"{conditionals} conditional expressions in {lines} lines: {1000 * conditionals / lines:.1f} in 1,000")
    return status


if __name__ == "__main__":
    sys.exit(main())
