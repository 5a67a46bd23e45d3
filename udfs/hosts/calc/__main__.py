"""The process that serves Calc.

The `bridge` starts this module once and trades JSON lines with it. A line is
a request, ``{"ask": ..., "args": [...]}``, or the reply to the latest open one: ``{"value": ...}``
or ``{"error": ...}``. Requests nest, since a macro's write makes Calc call worksheet functions.
"""

import json
import os
import sys
from pathlib import Path
from typing import IO, Any

from ..answers import button_message, cell_value
from .host import CalcHost


class Server:
    """Answers the bridge's requests until it closes the pipe."""

    def __init__(self, requests: IO[str], replies: IO[str]) -> None:
        self._requests, self._replies = requests, replies

    def serve(self) -> dict[str, Any] | None:
        """Answer requests; return at the first line that is a reply, or None at the end."""
        for line in self._requests:
            message = json.loads(line)
            if "ask" not in message:
                return message
            self._send({"value": self._answer(message["ask"], *message["args"])})
        return None

    def _answer(self, request: str, path: str, name: str, *args: Any) -> Any:
        if request == "function":
            return cell_value(name, args, Path(path).parent if path else None)
        return button_message(name, CalcHost(self._ask))

    def _ask(self, method: str, *args: Any) -> Any:
        self._send({"ask": method, "args": args})
        reply = self.serve()
        if reply is None:
            raise SystemExit  # Calc has gone
        if "error" in reply:
            raise RuntimeError(f"Calc said: {reply['error']}")
        return reply["value"]

    def _send(self, message: dict[str, Any]) -> None:
        self._replies.write(json.dumps(message) + "\n")
        self._replies.flush()


def main() -> None:
    # The pipes get descriptors of their own, so that no library's print or child process can reach them.
    requests, replies = os.fdopen(os.dup(0), encoding="ascii"), os.fdopen(os.dup(1), "w", encoding="ascii")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(sys.stderr.fileno(), 1)
    Server(requests, replies).serve()


if __name__ == "__main__":
    main()
