"""The rows that a step gives back to dfs."""
from collections.abc import Mapping

from .cells import json_text, typed_cell
from .channel import StepError
from .reading import TracingKey

CELLS_IN_BATCH = 8192
CHARACTERS_IN_BATCH = 1 << 20


def _is_shared(value):
    """Whether Python uses one object for every such value, so that it does not tell rows apart."""
    if isinstance(value, int):
        return -5 <= value <= 256
    return value is None or (isinstance(value, str) and len(value) < 2)


def _values_from(row, origin):
    """Those of the row's values that are the very objects that came in `origin`."""
    positions = origin.source.positions
    return [v for k, v in row.items() if k in positions and v is origin.values[positions[k]]]


def _is_copy_of(row, origin):
    same = _values_from(row, origin)
    return 2 * len(same) > len(origin.values) and not all(map(_is_shared, same))


def _origin_of_keys(row):
    """Only a lead, since one row's keys may be used to build another."""
    return next((key.origin for key in row if type(key) is TracingKey), None)


def _is_unchanged(nested, text, read):
    """A list or a dict may have been changed in place."""
    return json_text(nested) == json_text(read(text))


def _is_written_alike(old, new):
    return all(old.get(key) == new.get(key) for key in ('type', 'delimiter', 'itemType'))


class Sink:
    """Sends the rows of one resource. An untouched cell goes as it came, others as [type, text]."""

    def __init__(self, step, fields):
        self._step = step
        self._fields = {field['name']: field for field in fields}
        self._names = self._source = None
        self._places = []
        self._dropped = []
        self._rows = []
        self._characters = 0
        self._is_in_step = True
        self._rows_written = 0
        # Whether each row so far was the row at the same position in one source.
        self._keeps_order = True
        # The fields that got a null which cannot be traced to its cell.
        self._unmarked = set()

    def write_all(self, rows):
        step = self._step
        step.unanswered = 0
        for row in rows:
            self._write(row)
        self._flush()
        has_markers = any(source.has_markers for source in step.sources)
        unmarked = sorted(self._unmarked) if has_markers else []
        source = self._source.index if self._source and self._keeps_order else None
        step.channel.send('end', unmarked=unmarked, inOrderOf=source)

    def _origin_of(self, row):
        """A new dict, such as {**row}, is traced to a row that was read only on good evidence."""
        step = self._step
        self._is_in_step = self._is_in_step and step.unanswered <= 1
        step.unanswered = 0
        origin = getattr(row, 'origin', None)
        if origin is not None:
            return origin
        lead, latest = _origin_of_keys(row), step.latest
        if lead is not None and lead is not latest:
            same = len(_values_from(row, lead))
            if latest is None or same > len(_values_from(row, latest)):
                is_whole = same == len(lead.values) and not lead.is_given_back
                return lead if is_whole or _is_copy_of(row, lead) else None
        if latest is not None and (self._is_in_step or _is_copy_of(row, latest)):
            return latest
        return None

    def _start_batch(self, names, source):
        self._flush()
        for name in names:
            if not isinstance(name, str):
                raise StepError(f'the key {name!r} is not text, so it cannot name a field')
        self._names, self._source = names, source
        gone = source.positions.keys() - set(names) if source else ()
        self._dropped = [source.positions[name] for name in gone]
        self._places = []
        for name in names:
            i = source.positions.get(name) if source else None
            field = self._fields.get(name)
            keeps_text = i is not None and field and _is_written_alike(source.fields[i], field)
            self._places.append((name, i, keeps_text))

    def _drops_marker(self, origin):
        """If so, a null under a new key may be that cell, moved."""
        return any(type(origin.cells[i]) is list for i in self._dropped)

    def _write(self, row):
        if not isinstance(row, (dict, Mapping)):
            raise StepError(f'expected a row, which is a dict, got {type(row).__name__}')
        origin = self._origin_of(row)
        if origin is not None:
            origin.is_given_back = True
        names, source = list(row), origin and origin.source
        if origin is None or origin.row != self._rows_written or self._source not in (None, source):
            self._keeps_order = False
        self._rows_written += 1
        if names != self._names or source is not self._source:
            self._start_batch(names, source)
        cells, characters = [], 0
        for (name, i, keeps_text), value in zip(self._places, row.values()):
            is_same = i is not None and value is origin.values[i]
            if value is None:
                cells.append(origin.cells[i] if is_same else None)
                if origin is None or (i is None and self._drops_marker(origin)):
                    self._unmarked.add(name)
                continue
            try:
                if is_same and type(value) in (list, dict):
                    is_same = _is_unchanged(value, origin.cells[i], source.readers[i])
                if is_same and keeps_text:
                    cell = text = origin.cells[i]
                else:
                    _, text = cell = typed_cell(value)
            except StepError as error:
                raise StepError(f'field "{name}": {error}', error.hint) from None
            cells.append(cell)
            characters += len(text)
        self._rows.append(cells)
        self._characters += characters
        is_full = len(self._rows) * (len(names) + 1) >= CELLS_IN_BATCH
        if is_full or self._characters >= CHARACTERS_IN_BATCH:
            self._flush()

    def _flush(self):
        if self._rows:
            self._step.channel.send('rows', names=self._names, rows=self._rows)
        self._rows, self._characters = [], 0
