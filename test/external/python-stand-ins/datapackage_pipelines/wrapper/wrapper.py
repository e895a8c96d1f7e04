import json
import sys


def process_input(*_args):
    raise AssertionError('dfs replaces this')


def spew(*_args):
    raise AssertionError('dfs replaces this')


class ingest:
    """Unpacks into the step's three inputs. As a context, it spews them when the block ends."""

    def __init__(self):
        self.parameters = json.loads(sys.argv[2])
        self.datapackage, self.resource_iterator, _ = process_input(sys.stdin)

    def __iter__(self):
        return iter((self.parameters, self.datapackage, self.resource_iterator))

    def __enter__(self):
        return self

    def __exit__(self, *_error):
        spew(self.datapackage, self.resource_iterator)
