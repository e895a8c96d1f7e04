"""The rows that dfs gives to a step."""
from .cells import reader_of


class Origin:
    """A row as it came. A cell is its text, None, or a list that holds the marker of a null."""

    __slots__ = ('source', 'row', 'cells', 'values', 'is_given_back')

    def __init__(self, source, row, cells, values):
        self.source = source
        self.row = row
        self.cells = cells
        self.values = values
        self.is_given_back = False


class TracingKey(str):
    """The first key of a row. A copy such as dict(row) has the same keys, and so can be traced."""

    __slots__ = ('origin',)

    def __reduce__(self):
        return str, (str(self),)


class Row(dict):
    """A dict that knows where it came from, so that untouched cells keep their text and marker."""

    __slots__ = ('origin',)

    def copy(self):
        row = Row(self)
        row.origin = getattr(self, 'origin', None)
        return row

    __copy__ = copy

    def __or__(self, changes):
        row = self.copy()
        row.update(changes)
        return row

    def __deepcopy__(self, memo):
        from copy import deepcopy

        return self | {k: deepcopy(v, memo) for k, v in self.items() if type(v) in (list, dict)}

    def __reduce__(self):
        return dict, (dict(self),)

    @property
    def inner(self):
        """The rows of datapackage-pipelines give their dict under this name."""
        return self


def _values_of(column, read):
    cells, unreadable = column['cells'], set(column['unreadable'])
    values = [cell if type(cell) is str else None for cell in cells]
    if read is None:
        return values
    for i, text in enumerate(values):
        if text is not None and i not in unreadable:
            try:
                values[i] = read(text)
            except (ArithmeticError, ValueError):
                # Python's type has no room for the value, as with the year 0, so it stays text.
                pass
    return values


class Source:
    """The rows of one resource, which can be read once."""

    def __init__(self, step, index, spec):
        self.index = index
        # The descriptor, under the name that datapackage-pipelines gives it. A step may change it.
        self.spec = spec
        self.fields = [dict(field) for field in spec['schema']['fields']]
        self.positions = {field['name']: i for i, field in enumerate(self.fields)}
        self.readers = [reader_of(field) for field in self.fields]
        self.rows_read = 0
        self.has_markers = False
        self._step = step
        self._rows = self._read_rows()

    def __iter__(self):
        return self

    def __next__(self):
        return next(self._rows)

    def _read_batches(self):
        channel = self._step.channel
        channel.send('read', resource=self.index)
        while True:
            batch = channel.receive_batch(self.index)
            if batch['length'] == 0:
                return
            # dfs prepares the next batch while this one is worked on.
            channel.send('read', resource=self.index)
            yield batch

    def _read_rows(self):
        step, names = self._step, list(self.positions)
        for batch in self._read_batches():
            self.has_markers = self.has_markers or batch['hasMarkers']
            columns = batch['columns']
            cells = zip(*(column['cells'] for column in columns))
            values = zip(*map(_values_of, columns, self.readers))
            pairs = zip(cells, values) if columns else [((), ())] * batch['length']
            for row_cells, row_values in pairs:
                origin = Origin(self, self.rows_read, row_cells, row_values)
                if names:
                    names[0] = TracingKey(names[0])
                    names[0].origin = origin
                row = Row(zip(names, row_values))
                row.origin = step.latest = origin
                self.rows_read += 1
                step.unanswered += 1
                yield row
        step.latest = None
