"""Cells as Python values, and back. No digit is lost either way."""
import json
import numbers
import re
from collections.abc import Mapping
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from .channel import StepError

CLOCK = re.compile(r'(\d+):(\d+)(?::(\d+)(?:[.,](\d+))?)?(?:([Zz])|([+-]\d\d):?(\d\d)?)?$')
ELAPSED = re.compile(
    r'(-?)P(?:([\d.]+)W)?(?:([\d.]+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$'
)
SECONDS_IN = (604800, 86400, 3600, 60, 1)


class FineTime(time):
    """A time with digits past the microsecond, which a copy of it keeps in `text`."""


class FineDatetime(datetime):
    """A datetime with digits past the microsecond, which a copy of it keeps in `text`."""


def _with_clock(plain_class, fine_class, day, clock):
    hour, minute, second, fraction, utc, zone_hour, zone_minute = CLOCK.match(clock).groups('')
    zone = '+00:00' if utc else zone_hour and f'{zone_hour}:{zone_minute or "00"}'
    iso = f'{day}{hour:0>2}:{minute}:{second or "00"}.{fraction[:6]:0<6}{zone}'
    if len(fraction) <= 6:
        return plain_class.fromisoformat(iso)
    value = fine_class.fromisoformat(iso)
    value.text = day + clock
    return value


def _read_time(text):
    return _with_clock(time, FineTime, '', text)


def _read_datetime(text):
    return _with_clock(datetime, FineDatetime, text[:10] + 'T', text[11:])


def _read_duration(text):
    """A timedelta has no months and no nanoseconds, so a duration with those stays text."""
    match = ELAPSED.match(text)
    if match is None:
        return text
    sign, *amounts = match.groups('0')
    microseconds = sum(Decimal(n) * unit for n, unit in zip(amounts, SECONDS_IN)) * 10**6
    if microseconds != int(microseconds):
        return text
    return timedelta(microseconds=-int(microseconds) if sign else int(microseconds))


def _read_json(text):
    return json.loads(text, parse_float=Decimal)


READERS = {
    'integer': int,
    'year': int,
    'number': Decimal,
    'boolean': lambda text: text.lower() in ('true', '1'),
    'date': date.fromisoformat,
    'time': _read_time,
    'datetime': _read_datetime,
    'duration': _read_duration,
    'array': _read_json,
    'object': _read_json,
    'geojson': _read_json,
    'geopoint': lambda text: [Decimal(part) for part in text.split(',')],
}


def reader_of(field):
    """The function that reads the field's cells, or None if their text is their value."""
    if field['type'] != 'list':
        return READERS.get(field['type'])
    read_item = READERS.get(field.get('itemType'))

    def read_list(text):
        items = text.split(field.get('delimiter', ',')) if text else []
        return [read_item(item.strip()) for item in items] if read_item else items

    return read_list


def _number_text(value):
    """A float has the shortest digits that give it back, as `print` shows it."""
    number = Decimal(float.__repr__(value)) if isinstance(value, float) else value
    if number.is_finite():
        return str(number)
    return 'NaN' if number.is_nan() else '-INF' if number < 0 else 'INF'


def _duration_text(value):
    size = abs(value)
    sign = '-' if value < timedelta(0) else ''
    return f'{sign}P{size.days}DT{size.seconds}.{size.microseconds:06}S'


def _checked_text(text):
    try:
        text.isascii() or text.encode()
    except UnicodeEncodeError:
        raise StepError(f'{text!a} is not valid Unicode') from None
    return text


def json_text(value):
    """JSON with every digit. Dates and the like become their text."""
    if isinstance(value, Mapping):
        members = (f'{json.dumps(str(key))}:{json_text(item)}' for key, item in value.items())
        return '{' + ','.join(members) + '}'
    if isinstance(value, (list, tuple)):
        return '[' + ','.join(map(json_text, value)) + ']'
    if isinstance(value, (set, frozenset)):
        # A set's own order differs from run to run.
        return '[' + ','.join(sorted(map(json_text, value))) + ']'
    if value is None:
        return 'null'
    type_name, text = typed_cell(value)
    is_number = type_name in ('integer', 'number') and text[-1].isdigit()
    return text if is_number or type_name == 'boolean' else json.dumps(text)


def typed_cell(value):
    """The type and the text of a value that is not None."""
    if isinstance(value, str):
        return 'string', _checked_text(value)
    if isinstance(value, (Decimal, float)):
        return 'number', _number_text(value)
    if isinstance(value, bool):
        return 'boolean', 'true' if value else 'false'
    if isinstance(value, (int, numbers.Integral)):
        return 'integer', str(int(value))
    if isinstance(value, (datetime, time)):
        type_name = 'time' if isinstance(value, time) else 'datetime'
        return type_name, getattr(value, 'text', None) or value.isoformat()
    if isinstance(value, date):
        return 'date', value.isoformat()
    if isinstance(value, timedelta):
        return 'duration', _duration_text(value)
    if isinstance(value, Mapping):
        return 'object', json_text(value)
    if isinstance(value, (list, tuple, set, frozenset)):
        return 'array', json_text(value)
    library = type(value).__module__.split('.')[0]
    if library == 'isodate':
        from isodate import duration_isoformat

        return 'string', duration_isoformat(value)
    if library == 'numpy' and value.shape == () and value.dtype.kind in 'bf':
        return typed_cell(bool(value) if value.dtype.kind == 'b' else Decimal(str(value)))
    raise StepError(
        f'a cell cannot hold a value of type {type(value).__name__}',
        'Convert it to text, a number, a date, a list or a dict.',
    )
