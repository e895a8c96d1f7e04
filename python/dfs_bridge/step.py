"""What every kind of step works with."""
import json
import os
import sys
import types
from datetime import date, datetime
from decimal import Decimal

from .reading import Source
from .writing import Sink


class Word(str):
    """An argument as it was typed on the command line."""


TAGS = {
    'type{word}': Word,
    'type{float}': float,
    'type{date}': date.fromisoformat,
    'type{datetime}': datetime.fromisoformat,
}


def _untagged(members):
    tag = next(iter(members)) if len(members) == 1 else None
    return TAGS[tag](members[tag]) if tag in TAGS else members


def read_arguments(text, parse_float=Decimal):
    """Reads JSON in which {"type{date}": "2024-03-09"} is a date, as in datapackage-pipelines."""
    return json.loads(text, object_hook=_untagged, parse_float=parse_float)


def run_source(source, path, name):
    """Runs a file's code as a module, with the file's folder first on the path as Python has it."""
    module = sys.modules[name] = types.ModuleType(name)
    module.__file__ = path
    sys.path.insert(0, os.path.dirname(os.path.realpath(path)))
    exec(compile(source, path, 'exec'), module.__dict__)
    return module


def read_source(path):
    with open(path, 'rb') as file:
        return file.read()


class Step:
    def __init__(self, channel, descriptor):
        self.channel = channel
        self.descriptor = descriptor
        self.sources = [Source(self, i, spec) for i, spec in enumerate(descriptor['resources'])]
        # The origin of the row last read, until its resource ends.
        self.latest = None
        # How many rows were read since one was last given back.
        self.unanswered = 0

    def give_rows(self, index, fields, rows):
        """Sends the rows of the result's resource at `index`. Unread ones need not travel."""
        if isinstance(rows, Source) and rows.rows_read == 0 and rows.fields == fields:
            self.channel.send('unchanged', resource=index, source=rows.index)
        else:
            self.channel.send('start', resource=index)
            Sink(self, fields).write_all(rows)
        self.latest = None
