"""A file that defines process_row or process_rows."""
import inspect
import json
import re
import sys
from collections.abc import Iterable, Mapping
from decimal import Decimal

from .cells import json_text
from .channel import StepError
from .step import Word, read_arguments, read_source, run_source

NUMBER = re.compile(r'(0|-?[1-9][0-9]*)|-?(0|[1-9][0-9]*)\.[0-9]+')
READS_ARGV = re.compile(rb'\b(argv|argparse)\b')
EXAMPLE = "For example:\ndef process_row(row):\n    row['name'] = row['name'].strip()"


def _value_of(given, parameter):
    """A word is a number only if nothing is lost by that, so 007 stays text."""
    if not isinstance(given, Word):
        return given
    word = str(given)
    if parameter.annotation in (str, 'str') or isinstance(parameter.default, str):
        return word
    if word in ('true', 'false', 'True', 'False'):
        return word.lower() == 'true'
    number = NUMBER.fullmatch(word)
    if number:
        if parameter.annotation in (float, 'float'):
            return float(word)
        return int(word) if number.group(1) else Decimal(word)
    try:
        return json.loads(word, parse_float=Decimal) if word[:1] in ('[', '{') else word
    except ValueError:
        return word


def _with_arguments(function, positional, named):
    """The function of one argument that calls `function` with the command's arguments after it."""
    signature = inspect.signature(function)
    try:
        bound = signature.bind(None, *positional, **named)
    except TypeError as error:
        raise StepError(
            f'{function.__name__}{signature}: {error}',
            "The command's arguments go to the parameters after the first.",
        ) from None
    for name, given in bound.arguments.items():
        parameter = signature.parameters[name]
        if parameter.kind is parameter.VAR_POSITIONAL:
            bound.arguments[name] = tuple(_value_of(each, parameter) for each in given)
        elif parameter.kind is parameter.VAR_KEYWORD:
            bound.arguments[name] = {key: _value_of(each, parameter) for key, each in given.items()}
        else:
            bound.arguments[name] = _value_of(given, parameter)
    args, kwargs = bound.args[1:], bound.kwargs
    return lambda first: function(first, *args, **kwargs)


def _argv(path, positional, named):
    def text(given):
        return str(given) if isinstance(given, str) else json_text(given)

    options = [f'--{k}' if v is True else f'--{k}={text(v)}' for k, v in named.items()]
    return [path, *map(text, positional), *options]


def _each_row(process_row, rows):
    for row in rows:
        result = process_row(row)
        if result is not None and not isinstance(result, Mapping):
            raise StepError(
                f'process_row returned {type(result).__name__}, not a dict or None',
                'To leave rows out or add some, define process_rows(rows) and yield those you want.',
            )
        yield row if result is None else result


def _all_rows(process_rows, rows):
    result = process_rows(rows)
    if isinstance(result, Iterable) and not isinstance(result, (str, Mapping)):
        return result
    raise StepError('process_rows gave no rows', 'Yield each row, or return a list of them.')


def run(step, job):
    path, source = job['path'], read_source(job['path'])
    positional, named = read_arguments(job['arguments'])
    sys.argv = _argv(path, positional, named)
    module = run_source(source, path, '__dfs_step__')
    takes_all = hasattr(module, 'process_rows')
    function = getattr(module, 'process_rows' if takes_all else 'process_row', None)
    if not callable(function):
        raise StepError('it defines neither process_row(row) nor process_rows(rows)', EXAMPLE)
    if len(inspect.signature(function).parameters) == 1 and READS_ARGV.search(source):
        positional, named = [], {}
    named = {name.replace('-', '_'): given for name, given in named.items()}
    call = _with_arguments(function, positional, named)
    for rows in step.sources:
        step.give_rows(rows.index, rows.fields, (_all_rows if takes_all else _each_row)(call, rows))
