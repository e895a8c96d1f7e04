"""The connection to dfs: one JSON message on each line.

dfs sends rows only when it is asked for them, and always reads what it is sent. So neither side
can block the other, and neither holds more than a few batches.
"""
import json
import os
import signal
import threading

MESSAGES_FD = 3
LIFELINE_FD = 4


class StepError(Exception):
    """A fault that is explained in full, so it is shown without a traceback."""

    def __init__(self, message, hint=None):
        super().__init__(message)
        self.hint = hint


def _end_with_dfs():
    # dfs writes nothing here, so the read returns only when dfs has ended, for whatever reason.
    try:
        os.read(LIFELINE_FD, 1)
    finally:
        os._exit(1)


class Channel:
    def __init__(self):
        for fd in (MESSAGES_FD, LIFELINE_FD):
            os.set_inheritable(fd, False)
            os.set_blocking(fd, True)
        # Ctrl-C then stops Python at once, even inside a library's C code, and with no traceback.
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        threading.Thread(target=_end_with_dfs, daemon=True).start()
        self._incoming = open(MESSAGES_FD, 'rb', closefd=False)
        self._outgoing = open(MESSAGES_FD, 'wb', closefd=False)
        self._batches = {}

    def send(self, kind, **content):
        line = json.dumps({'kind': kind, **content}, separators=(',', ':')) + '\n'
        try:
            self._outgoing.write(line.encode('ascii'))
            self._outgoing.flush()
        except ConnectionError:
            os._exit(1)

    def receive(self):
        try:
            line = self._incoming.readline()
        except ConnectionError:
            os._exit(1)
        if not line.endswith(b'\n'):
            os._exit(1)
        return json.loads(line)

    def receive_batch(self, resource):
        """The batch that was asked for. One of another resource is kept until its turn."""
        while resource not in self._batches:
            batch = self.receive()
            self._batches[batch['resource']] = batch
        return self._batches.pop(resource)
